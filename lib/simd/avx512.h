// Sixteen lanes, with AVX-512 F, BW, DQ and VL.
#ifndef TG_SIMD_AVX512_H
#define TG_SIMD_AVX512_H

#include "simd/define.h"

enum { LANES = 16, VECTORS_AT_ONCE = 4 };
typedef __m512 vf;
typedef __m512i vi;
typedef struct {
    __m512d low, high;
} vd;

TG_UNARY(vf, vf_set, float, _mm512_set1_ps(a))
TG_UNARY(vf, vf_load, const float *, _mm512_loadu_ps(a))
TG_BINARY(vf, vf_add, _mm512_add_ps(a, b))
TG_BINARY(vf, vf_sub, _mm512_sub_ps(a, b))
TG_BINARY(vf, vf_min, _mm512_min_ps(a, b))
TG_BINARY(vf, vf_max, _mm512_max_ps(a, b))
TG_UNARY(vi, vf_truncate, vf, _mm512_cvttps_epi32(a))
TG_UNARY(vf, vf_from_int, vi, _mm512_cvtepi32_ps(a))
TG_UNARY(vi, vf_bits, vf, _mm512_castps_si512(a))
TG_UNARY(vf, vf_from_bits, vi, _mm512_castsi512_ps(a))

TG_INLINE vf vf_mul(vf a, vf b) {
    vf product = _mm512_mul_ps(a, b);
    TG_KEEP_ROUNDED(product);
    return product;
}

TG_INLINE void vf_store(float *to, vf value) {
    _mm512_storeu_ps(to, value);
}

TG_UNARY(vi, vi_set, uint32_t, _mm512_set1_epi32((int)a))
TG_UNARY(vi, vi_load, const uint32_t *, _mm512_loadu_si512((const void *)a))
TG_BINARY(vi, vi_add, _mm512_add_epi32(a, b))
TG_BINARY(vi, vi_sub, _mm512_sub_epi32(a, b))
TG_BINARY(vi, vi_and, _mm512_and_si512(a, b))
TG_BINARY(vi, vi_or, _mm512_or_si512(a, b))
TG_BINARY(vi, vi_xor, _mm512_xor_si512(a, b))

TG_INLINE void vi_store(uint32_t *to, vi value) {
    _mm512_storeu_si512((void *)to, value);
}

TG_INLINE vi vi_shift_left(vi value, int bits) {
    return _mm512_slli_epi32(value, (uint8_t)bits);
}

TG_INLINE vi vi_shift_right(vi value, int bits) {
    return _mm512_srli_epi32(value, (uint8_t)bits);
}

TG_UNARY(vd, vd_set, double, ((vd){_mm512_set1_pd(a), _mm512_set1_pd(a)}))
TG_UNARY(vd, vd_load, const double *, ((vd){_mm512_loadu_pd(a), _mm512_loadu_pd(a + LANES / 2)}))
TG_PAIRED(vd_add, _mm512_add_pd)
TG_PAIRED(vd_sub, _mm512_sub_pd)
TG_PAIRED(vd_div, _mm512_div_pd)
TG_PAIRED(vd_min, _mm512_min_pd)
TG_PAIRED(vd_max, _mm512_max_pd)

TG_INLINE vd vd_mul(vd a, vd b) {
    vd product = {_mm512_mul_pd(a.low, b.low), _mm512_mul_pd(a.high, b.high)};
    TG_KEEP_ROUNDED(product.low);
    TG_KEEP_ROUNDED(product.high);
    return product;
}

TG_INLINE void vd_store(double *to, vd value) {
    _mm512_storeu_pd(to, value.low);
    _mm512_storeu_pd(to + LANES / 2, value.high);
}

TG_UNARY(vd, vd_floor, vd, ((vd){_mm512_floor_pd(a.low), _mm512_floor_pd(a.high)}))
TG_UNARY(vi, vd_truncate, vd,
         _mm512_inserti64x4(_mm512_castsi256_si512(_mm512_cvttpd_epi32(a.low)),
                            _mm512_cvttpd_epi32(a.high), 1))

TG_INLINE vi every_other_word_avx512(vd value, uint32_t first) {
    vi even = _mm512_set_epi32(30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4, 2, 0);
    return _mm512_permutex2var_epi32(_mm512_castpd_si512(value.low), vi_add(even, vi_set(first)),
                                     _mm512_castpd_si512(value.high));
}

TG_UNARY(vi, vd_low_words, vd, every_other_word_avx512(a, 0))
TG_UNARY(vi, vd_high_words, vd, every_other_word_avx512(a, 1))

TG_BINARY(vi, vi_mul, _mm512_mullo_epi32(a, b))
TG_UNARY(uint32_t, vi_first, vi, (uint32_t)_mm_cvtsi128_si32(_mm512_castsi512_si128(a)))
TG_UNARY(bool, vi_is_zero, vi, _mm512_test_epi32_mask(a, a) == 0)
TG_UNARY(vi, vi_window, vi, vi_add(vi_add(a, vi_shift_left(a, 8)), vi_set(0x100)))

TG_INLINE vi vi_gather_pairs(const uint8_t *bytes, vi offsets) {
    return _mm512_i32gather_epi32(offsets, bytes, 1);
}

TG_INLINE vi vi_window_pairs(const uint8_t *bytes, vi window) {
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128((const void *)bytes)),
                               window);
}

typedef vf vlut;
TG_UNARY(vlut, vlut_load, const float *, vf_load(a))

TG_INLINE vf vlut_get(vlut table, vi index) {
    return _mm512_permutexvar_ps(index, table);
}

TG_PAIRED(vd_and, _mm512_and_pd)
TG_PAIRED(vd_or, _mm512_or_pd)
TG_PAIRED(vd_xor, _mm512_xor_pd)
TG_UNARY(vd, vd_sqrt, vd, ((vd){_mm512_sqrt_pd(a.low), _mm512_sqrt_pd(a.high)}))
TG_UNARY(vd, vd_from_floats, vf,
         ((vd){_mm512_cvtps_pd(_mm512_castps512_ps256(a)),
               _mm512_cvtps_pd(_mm256_castpd_ps(_mm512_extractf64x4_pd(_mm512_castps_pd(a), 1)))}))
TG_UNARY(vf, vd_to_floats, vd,
         _mm512_castpd_ps(
             _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_castps_pd(_mm512_cvtpd_ps(a.low))),
                                _mm256_castps_pd(_mm512_cvtpd_ps(a.high)), 1)))
TG_UNARY(vd, vd_from_int, vi,
         ((vd){_mm512_cvtepi32_pd(_mm512_castsi512_si256(a)),
               _mm512_cvtepi32_pd(_mm512_extracti64x4_epi64(a, 1))}))
TG_UNARY(vd, vd_to_exponent, vd,
         ((vd){_mm512_castsi512_pd(_mm512_slli_epi64(_mm512_castpd_si512(a.low), 52)),
               _mm512_castsi512_pd(_mm512_slli_epi64(_mm512_castpd_si512(a.high), 52))}))
TG_UNARY(vd, vd_from_exponent, vd,
         ((vd){_mm512_castsi512_pd(_mm512_srli_epi64(_mm512_castpd_si512(a.low), 52)),
               _mm512_castsi512_pd(_mm512_srli_epi64(_mm512_castpd_si512(a.high), 52))}))

typedef struct {
    __mmask8 low, high;
} vm;

TG_COMPARISON(vd_less, ((vm){_mm512_cmp_pd_mask(a.low, b.low, _CMP_LT_OQ),
                             _mm512_cmp_pd_mask(a.high, b.high, _CMP_LT_OQ)}))
TG_COMPARISON(vd_equal, ((vm){_mm512_cmp_pd_mask(a.low, b.low, _CMP_EQ_OQ),
                              _mm512_cmp_pd_mask(a.high, b.high, _CMP_EQ_OQ)}))
TG_UNARY(bool, vm_any, vm, (a.low | a.high) != 0)

TG_INLINE vd vd_select(vm where, vd a, vd b) {
    return (vd){_mm512_mask_blend_pd(where.low, b.low, a.low),
                _mm512_mask_blend_pd(where.high, b.high, a.high)};
}

#include "simd/common.h"

#endif
