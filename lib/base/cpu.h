// Which instruction sets this build can use on this processor.
#ifndef TG_BASE_CPU_H
#define TG_BASE_CPU_H

#include "base/compiler.h"
#include "tilegen/context.h"

// Define TG_NO_SIMD to build the scalar kernels alone.
#if TG_X86 && !defined(TG_NO_SIMD)
#define TG_X86_KERNELS 1
#else
#define TG_X86_KERNELS 0
#endif

// Turns TG_SIMD_AUTO into the best that runs here, and refuses one that does not.
tg_status tgi_choose_simd(uint32_t *simd, tg_error *error);

#endif
