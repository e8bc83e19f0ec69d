// Eight lanes, with AVX2.
#ifndef TG_SIMD_AVX2_H
#define TG_SIMD_AVX2_H

#include "simd/define.h"

enum { LANES = 8, VECTORS_AT_ONCE = 2 };
typedef __m256 vf;
typedef __m256i vi;
typedef struct {
    __m256d low, high;
} vd;

TG_UNARY(vf, vf_set, float, _mm256_set1_ps(a))
TG_UNARY(vf, vf_load, const float *, _mm256_loadu_ps(a))
TG_BINARY(vf, vf_add, _mm256_add_ps(a, b))
TG_BINARY(vf, vf_sub, _mm256_sub_ps(a, b))
TG_BINARY(vf, vf_min, _mm256_min_ps(a, b))
TG_BINARY(vf, vf_max, _mm256_max_ps(a, b))
TG_UNARY(vi, vf_truncate, vf, _mm256_cvttps_epi32(a))
TG_UNARY(vf, vf_from_int, vi, _mm256_cvtepi32_ps(a))
TG_UNARY(vi, vf_bits, vf, _mm256_castps_si256(a))
TG_UNARY(vf, vf_from_bits, vi, _mm256_castsi256_ps(a))

TG_INLINE vf vf_mul(vf a, vf b) {
    vf product = _mm256_mul_ps(a, b);
    TG_KEEP_ROUNDED(product);
    return product;
}

TG_INLINE void vf_store(float *to, vf value) {
    _mm256_storeu_ps(to, value);
}

TG_UNARY(vi, vi_set, uint32_t, _mm256_set1_epi32((int)a))
TG_UNARY(vi, vi_load, const uint32_t *, _mm256_loadu_si256((const void *)a))
TG_BINARY(vi, vi_add, _mm256_add_epi32(a, b))
TG_BINARY(vi, vi_sub, _mm256_sub_epi32(a, b))
TG_BINARY(vi, vi_and, _mm256_and_si256(a, b))
TG_BINARY(vi, vi_or, _mm256_or_si256(a, b))
TG_BINARY(vi, vi_xor, _mm256_xor_si256(a, b))

TG_INLINE void vi_store(uint32_t *to, vi value) {
    _mm256_storeu_si256((void *)to, value);
}

TG_INLINE vi vi_shift_left(vi value, int bits) {
    return _mm256_slli_epi32(value, bits);
}

TG_INLINE vi vi_shift_right(vi value, int bits) {
    return _mm256_srli_epi32(value, bits);
}

TG_UNARY(vd, vd_set, double, ((vd){_mm256_set1_pd(a), _mm256_set1_pd(a)}))
TG_UNARY(vd, vd_load, const double *, ((vd){_mm256_loadu_pd(a), _mm256_loadu_pd(a + LANES / 2)}))
TG_PAIRED(vd_add, _mm256_add_pd)
TG_PAIRED(vd_sub, _mm256_sub_pd)
TG_PAIRED(vd_div, _mm256_div_pd)
TG_PAIRED(vd_min, _mm256_min_pd)
TG_PAIRED(vd_max, _mm256_max_pd)

TG_INLINE vd vd_mul(vd a, vd b) {
    vd product = {_mm256_mul_pd(a.low, b.low), _mm256_mul_pd(a.high, b.high)};
    TG_KEEP_ROUNDED(product.low);
    TG_KEEP_ROUNDED(product.high);
    return product;
}

TG_INLINE void vd_store(double *to, vd value) {
    _mm256_storeu_pd(to, value.low);
    _mm256_storeu_pd(to + LANES / 2, value.high);
}

TG_UNARY(vd, vd_floor, vd, ((vd){_mm256_floor_pd(a.low), _mm256_floor_pd(a.high)}))
TG_UNARY(vi, vd_truncate, vd,
         _mm256_set_m128i(_mm256_cvttpd_epi32(a.high), _mm256_cvttpd_epi32(a.low)))

// The shuffle works within each half of a register, so the middle quarters change places after it.
TG_UNARY(vi, vd_low_words, vd,
         _mm256_permute4x64_epi64(vf_bits(_mm256_shuffle_ps(_mm256_castpd_ps(a.low),
                                                            _mm256_castpd_ps(a.high), 0x88)),
                                  0xd8))
TG_UNARY(vi, vd_high_words, vd,
         _mm256_permute4x64_epi64(vf_bits(_mm256_shuffle_ps(_mm256_castpd_ps(a.low),
                                                            _mm256_castpd_ps(a.high), 0xdd)),
                                  0xd8))

TG_BINARY(vi, vi_mul, _mm256_mullo_epi32(a, b))
TG_UNARY(uint32_t, vi_first, vi, (uint32_t)_mm_cvtsi128_si32(_mm256_castsi256_si128(a)))
TG_UNARY(bool, vi_is_zero, vi, _mm256_testz_si256(a, a) != 0)
TG_UNARY(vi, vi_window, vi, vi_add(vi_add(a, vi_shift_left(a, 8)), vi_set(0x100)))

TG_INLINE vi vi_gather_pairs(const uint8_t *bytes, vi offsets) {
    return _mm256_i32gather_epi32((const void *)bytes, offsets, 1);
}

TG_INLINE vi vi_window_pairs(const uint8_t *bytes, vi window) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)bytes)),
                               window);
}

// A register holds the first half. Its entries are stored with the low three bits of their own
// index folded in, so that one exclusive-or with the shifted index restores them and sets the sign.
typedef vf vlut;
TG_UNARY(vlut, vlut_load, const float *,
         vf_from_bits(vi_xor(vf_bits(vf_load(a)),
                             vi_shift_left(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), 28))))

TG_INLINE vf vlut_get(vlut table, vi index) {
    vi entries = vf_bits(_mm256_permutevar8x32_ps(table, index));
    return vf_from_bits(vi_xor(entries, vi_shift_left(index, 28)));
}

TG_PAIRED(vd_and, _mm256_and_pd)
TG_PAIRED(vd_or, _mm256_or_pd)
TG_PAIRED(vd_xor, _mm256_xor_pd)
TG_UNARY(vd, vd_sqrt, vd, ((vd){_mm256_sqrt_pd(a.low), _mm256_sqrt_pd(a.high)}))
TG_UNARY(vd, vd_from_floats, vf,
         ((vd){_mm256_cvtps_pd(_mm256_castps256_ps128(a)),
               _mm256_cvtps_pd(_mm256_extractf128_ps(a, 1))}))
TG_UNARY(vf, vd_to_floats, vd, _mm256_set_m128(_mm256_cvtpd_ps(a.high), _mm256_cvtpd_ps(a.low)))
TG_UNARY(vd, vd_from_int, vi,
         ((vd){_mm256_cvtepi32_pd(_mm256_castsi256_si128(a)),
               _mm256_cvtepi32_pd(_mm256_extracti128_si256(a, 1))}))
TG_UNARY(vd, vd_to_exponent, vd,
         ((vd){_mm256_castsi256_pd(_mm256_slli_epi64(_mm256_castpd_si256(a.low), 52)),
               _mm256_castsi256_pd(_mm256_slli_epi64(_mm256_castpd_si256(a.high), 52))}))
TG_UNARY(vd, vd_from_exponent, vd,
         ((vd){_mm256_castsi256_pd(_mm256_srli_epi64(_mm256_castpd_si256(a.low), 52)),
               _mm256_castsi256_pd(_mm256_srli_epi64(_mm256_castpd_si256(a.high), 52))}))

typedef struct {
    __m256d low, high;
} vm;

TG_COMPARISON(vd_less, ((vm){_mm256_cmp_pd(a.low, b.low, _CMP_LT_OQ),
                             _mm256_cmp_pd(a.high, b.high, _CMP_LT_OQ)}))
TG_COMPARISON(vd_equal, ((vm){_mm256_cmp_pd(a.low, b.low, _CMP_EQ_OQ),
                              _mm256_cmp_pd(a.high, b.high, _CMP_EQ_OQ)}))
TG_UNARY(bool, vm_any, vm, _mm256_movemask_pd(_mm256_or_pd(a.low, a.high)) != 0)

TG_INLINE vd vd_select(vm where, vd a, vd b) {
    return (vd){_mm256_blendv_pd(b.low, a.low, where.low),
                _mm256_blendv_pd(b.high, a.high, where.high)};
}

#include "simd/common.h"

#endif
