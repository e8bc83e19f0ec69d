// Compiles the file named by TG_KERNEL_SOURCE once for each instruction set in this build.
// A kernel's own names go through TG_ISA, and TG_DISPATCH(simd, name) picks one of them.
// To add an instruction set: write its header, add a block here, and detect it in base/cpu.c.
#include "base/cpu.h"
#include "simd/names.h"

#define TG_CURRENT_ISA scalar
#include "simd/scalar.h"
#include TG_KERNEL_SOURCE
#undef TG_CURRENT_ISA

#if defined(TG_X86_KERNELS)
#include <immintrin.h>
#if defined(__clang__) && defined(_MSC_VER)
// For that target, Clang's header leaves out what the compiler's flags do not enable. The order
// matters.
// clang-format off
#include <smmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <avx512fintrin.h>
#include <avx512vlintrin.h>
#include <avx512bwintrin.h>
#include <avx512dqintrin.h>
// clang-format on
#endif

TG_TARGET_BEGIN("sse2")
#define TG_CURRENT_ISA sse2
#include "simd/sse2.h"
#include TG_KERNEL_SOURCE
#undef TG_CURRENT_ISA
TG_TARGET_END

TG_TARGET_BEGIN("avx2")
#define TG_CURRENT_ISA avx2
#include "simd/avx2.h"
#include TG_KERNEL_SOURCE
#undef TG_CURRENT_ISA
TG_TARGET_END

TG_TARGET_BEGIN("avx512f,avx512dq,avx512bw,avx512vl")
#define TG_CURRENT_ISA avx512
#include "simd/avx512.h"
#include TG_KERNEL_SOURCE
#undef TG_CURRENT_ISA
TG_TARGET_END

#define TG_DISPATCH(simd, name)               \
    ((simd) == TG_SIMD_AVX512 ? name##_avx512 \
     : (simd) == TG_SIMD_AVX2 ? name##_avx2   \
     : (simd) == TG_SIMD_SSE2 ? name##_sse2   \
                              : name##_scalar)
#elif defined(TG_NEON_KERNELS)
#define TG_CURRENT_ISA neon
#include "simd/neon.h"
#include TG_KERNEL_SOURCE
#undef TG_CURRENT_ISA
#define TG_DISPATCH(simd, name) ((simd) == TG_SIMD_NEON ? name##_neon : name##_scalar)
#elif defined(TG_WASM_KERNELS)
#define TG_CURRENT_ISA wasm
#include "simd/wasm.h"
#include TG_KERNEL_SOURCE
#undef TG_CURRENT_ISA
#define TG_DISPATCH(simd, name) ((simd) == TG_SIMD_WASM ? name##_wasm : name##_scalar)
#else
#define TG_DISPATCH(simd, name) ((void)(simd), name##_scalar)
#endif

#undef TG_KERNEL_SOURCE
