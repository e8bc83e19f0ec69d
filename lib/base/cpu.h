// Which instruction sets this build can use on this processor.
#ifndef TG_BASE_CPU_H
#define TG_BASE_CPU_H

#include "base/compiler.h"
#include "tilegen/context.h"

// Define TG_NO_SIMD to build the scalar kernels alone.
#if defined(TG_NO_SIMD)
#elif TG_X86
#define TG_X86_KERNELS 1
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#define TG_NEON_KERNELS 1
#elif defined(__wasm_simd128__)
#define TG_WASM_KERNELS 1
#endif

// Turns TG_SIMD_AUTO into the best that runs here, and refuses one that does not.
tg_status tgi_choose_simd(uint32_t *simd, tg_error *error);

#endif
