#include "base/cpu.h"

#include "base/error.h"

const char *tg_simd_name(uint32_t simd) {
    static const char names[][8] = {"auto", "scalar", "sse2", "avx2", "avx512", "neon", "wasm"};
    return simd < TG_COUNT_OF(names) ? names[simd] : NULL;
}

#if defined(TG_X86_KERNELS)

static bool has_bits(uint32_t value, uint32_t bits) {
    return (value & bits) == bits;
}

static uint32_t best_simd(void) {
    const uint32_t sse2 = 1U << 26;
    const uint32_t osxsave_and_avx = 1U << 27 | 1U << 28;
    const uint32_t avx2 = 1U << 5;
    const uint32_t avx512_f_dq_bw_vl = 1U << 16 | 1U << 17 | 1U << 30 | 1U << 31;
    const uint32_t ymm_state = 0x06;
    const uint32_t zmm_state = 0xe6;

    uint32_t leaves[4];
    uint32_t basic[4];
    uint32_t extended[4];
    tgi_cpuid(0, leaves);
    tgi_cpuid(1, basic);
    if (!has_bits(basic[3], sse2))
        return TG_SIMD_SCALAR;
    if (leaves[0] < 7 || !has_bits(basic[2], osxsave_and_avx))
        return TG_SIMD_SSE2;
    tgi_cpuid(7, extended);
    uint32_t saved = tgi_saved_registers();
    if (!has_bits(saved, ymm_state) || !has_bits(extended[1], avx2))
        return TG_SIMD_SSE2;
    if (!has_bits(saved, zmm_state) || !has_bits(extended[1], avx512_f_dq_bw_vl))
        return TG_SIMD_AVX2;
    return TG_SIMD_AVX512;
}

#else

static uint32_t best_simd(void) {
#if defined(TG_NEON_KERNELS)
    return TG_SIMD_NEON;
#elif defined(TG_WASM_KERNELS)
    return TG_SIMD_WASM;
#else
    return TG_SIMD_SCALAR;
#endif
}

#endif

tg_status tgi_choose_simd(uint32_t *simd, tg_error *error) {
    if (tg_simd_name(*simd) == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "simd is %u; use a TG_SIMD_* value", *simd);
    uint32_t best = best_simd();
    if (*simd == TG_SIMD_AUTO)
        *simd = best;
    // Each of x86's sets includes those before it.
    if (*simd != best && *simd > (best <= TG_SIMD_AVX512 ? best : TG_SIMD_SCALAR))
        return TG_FAIL(error, TG_E_UNSUPPORTED, "%s cannot run here; the best that can is %s",
                       tg_simd_name(*simd), tg_simd_name(best));
    return TG_OK;
}
