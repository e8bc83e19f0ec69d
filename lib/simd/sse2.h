// Four lanes, for every x86-64 processor. It has no shuffle by index, so tables are read by lane.
#ifndef TG_SIMD_SSE2_H
#define TG_SIMD_SSE2_H

#include "simd/define.h"

enum { LANES = 4, VECTORS_AT_ONCE = 2 };
typedef __m128 vf;
typedef __m128i vi;
typedef struct {
    __m128d low, high;
} vd;

TG_UNARY(vf, vf_set, float, _mm_set1_ps(a))
TG_UNARY(vf, vf_load, const float *, _mm_loadu_ps(a))
TG_BINARY(vf, vf_add, _mm_add_ps(a, b))
TG_BINARY(vf, vf_sub, _mm_sub_ps(a, b))
TG_BINARY(vf, vf_min, _mm_min_ps(a, b))
TG_BINARY(vf, vf_max, _mm_max_ps(a, b))
TG_UNARY(vi, vf_truncate, vf, _mm_cvttps_epi32(a))
TG_UNARY(vf, vf_from_int, vi, _mm_cvtepi32_ps(a))
TG_UNARY(vi, vf_bits, vf, _mm_castps_si128(a))
TG_UNARY(vf, vf_from_bits, vi, _mm_castsi128_ps(a))

TG_INLINE vf vf_mul(vf a, vf b) {
    vf product = _mm_mul_ps(a, b);
    TG_KEEP_ROUNDED(product);
    return product;
}

TG_INLINE void vf_store(float *to, vf value) {
    _mm_storeu_ps(to, value);
}

TG_UNARY(vi, vi_set, uint32_t, _mm_set1_epi32((int)a))
TG_UNARY(vi, vi_load, const uint32_t *, _mm_loadu_si128((const void *)a))
TG_BINARY(vi, vi_add, _mm_add_epi32(a, b))
TG_BINARY(vi, vi_sub, _mm_sub_epi32(a, b))
TG_BINARY(vi, vi_and, _mm_and_si128(a, b))
TG_BINARY(vi, vi_or, _mm_or_si128(a, b))
TG_BINARY(vi, vi_xor, _mm_xor_si128(a, b))

TG_INLINE void vi_store(uint32_t *to, vi value) {
    _mm_storeu_si128((void *)to, value);
}

TG_INLINE vi vi_shift_left(vi value, int bits) {
    return _mm_slli_epi32(value, bits);
}

TG_INLINE vi vi_shift_right(vi value, int bits) {
    return _mm_srli_epi32(value, bits);
}

TG_UNARY(vd, vd_set, double, ((vd){_mm_set1_pd(a), _mm_set1_pd(a)}))
TG_UNARY(vd, vd_load, const double *, ((vd){_mm_loadu_pd(a), _mm_loadu_pd(a + LANES / 2)}))
TG_PAIRED(vd_add, _mm_add_pd)
TG_PAIRED(vd_sub, _mm_sub_pd)
TG_PAIRED(vd_div, _mm_div_pd)
TG_PAIRED(vd_min, _mm_min_pd)
TG_PAIRED(vd_max, _mm_max_pd)

TG_INLINE vd vd_mul(vd a, vd b) {
    vd product = {_mm_mul_pd(a.low, b.low), _mm_mul_pd(a.high, b.high)};
    TG_KEEP_ROUNDED(product.low);
    TG_KEEP_ROUNDED(product.high);
    return product;
}

TG_INLINE void vd_store(double *to, vd value) {
    _mm_storeu_pd(to, value.low);
    _mm_storeu_pd(to + LANES / 2, value.high);
}

// Adding 2^52 with the value's sign rounds it. From there up, every double is whole already.
TG_INLINE __m128d floor_pair_sse2(__m128d value) {
    __m128d sign = _mm_and_pd(value, _mm_set1_pd(-0.0));
    __m128d small = _mm_cmplt_pd(_mm_xor_pd(value, sign), _mm_set1_pd(0x1p52));
    __m128d bias = _mm_or_pd(_mm_and_pd(small, _mm_set1_pd(0x1p52)), sign);
    __m128d nearest = _mm_or_pd(_mm_sub_pd(_mm_add_pd(value, bias), bias), sign);
    return _mm_sub_pd(nearest, _mm_and_pd(_mm_cmpgt_pd(nearest, value), _mm_set1_pd(1)));
}

TG_UNARY(vd, vd_floor, vd, ((vd){floor_pair_sse2(a.low), floor_pair_sse2(a.high)}))
TG_UNARY(vi, vd_truncate, vd, _mm_unpacklo_epi64(_mm_cvttpd_epi32(a.low), _mm_cvttpd_epi32(a.high)))
TG_UNARY(vi, vd_low_words, vd,
         vf_bits(_mm_shuffle_ps(_mm_castpd_ps(a.low), _mm_castpd_ps(a.high), 0x88)))
TG_UNARY(vi, vd_high_words, vd,
         vf_bits(_mm_shuffle_ps(_mm_castpd_ps(a.low), _mm_castpd_ps(a.high), 0xdd)))

TG_UNARY(uint32_t, vi_first, vi, (uint32_t)_mm_cvtsi128_si32(a))
TG_UNARY(bool, vi_is_zero, vi, _mm_movemask_epi8(_mm_cmpeq_epi32(a, _mm_setzero_si128())) == 0xffff)
TG_UNARY(vi, vi_window, vi, a)

TG_INLINE vi vi_mul(vi a, vi b) {
    vi even = _mm_mul_epu32(a, b);
    vi odd = _mm_mul_epu32(_mm_srli_epi64(a, 32), _mm_srli_epi64(b, 32));
    return _mm_unpacklo_epi32(_mm_shuffle_epi32(even, 0x08), _mm_shuffle_epi32(odd, 0x08));
}

TG_INLINE vi vi_gather_pairs(const uint8_t *bytes, vi offsets) {
    uint32_t at[LANES];
    int words[LANES];
    vi_store(at, offsets);
    TG_UNROLL
    for (int lane = 0; lane < LANES; lane++)
        tgi_memcpy(&words[lane], bytes + at[lane], sizeof words[lane]);
    return _mm_setr_epi32(words[0], words[1], words[2], words[3]);
}

TG_INLINE vi vi_window_pairs(const uint8_t *bytes, vi window) {
    return vi_gather_pairs(bytes, window);
}

typedef const float *vlut;
TG_UNARY(vlut, vlut_load, const float *, a)

TG_INLINE vf vlut_get(vlut table, vi index) {
    uint32_t at[LANES];
    vi_store(at, vi_and(index, vi_set(15)));
    return _mm_setr_ps(table[at[0]], table[at[1]], table[at[2]], table[at[3]]);
}

TG_PAIRED(vd_and, _mm_and_pd)
TG_PAIRED(vd_or, _mm_or_pd)
TG_PAIRED(vd_xor, _mm_xor_pd)
TG_UNARY(vd, vd_sqrt, vd, ((vd){_mm_sqrt_pd(a.low), _mm_sqrt_pd(a.high)}))
TG_UNARY(vd, vd_from_floats, vf, ((vd){_mm_cvtps_pd(a), _mm_cvtps_pd(_mm_movehl_ps(a, a))}))
TG_UNARY(vf, vd_to_floats, vd, _mm_movelh_ps(_mm_cvtpd_ps(a.low), _mm_cvtpd_ps(a.high)))
TG_UNARY(vd, vd_from_int, vi, ((vd){_mm_cvtepi32_pd(a), _mm_cvtepi32_pd(_mm_unpackhi_epi64(a, a))}))
TG_UNARY(vd, vd_to_exponent, vd,
         ((vd){_mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(a.low), 52)),
               _mm_castsi128_pd(_mm_slli_epi64(_mm_castpd_si128(a.high), 52))}))
TG_UNARY(vd, vd_from_exponent, vd,
         ((vd){_mm_castsi128_pd(_mm_srli_epi64(_mm_castpd_si128(a.low), 52)),
               _mm_castsi128_pd(_mm_srli_epi64(_mm_castpd_si128(a.high), 52))}))

typedef struct {
    __m128d low, high;
} vm;

TG_COMPARISON(vd_less, ((vm){_mm_cmplt_pd(a.low, b.low), _mm_cmplt_pd(a.high, b.high)}))
TG_COMPARISON(vd_equal, ((vm){_mm_cmpeq_pd(a.low, b.low), _mm_cmpeq_pd(a.high, b.high)}))
TG_UNARY(bool, vm_any, vm, _mm_movemask_pd(_mm_or_pd(a.low, a.high)) != 0)

TG_INLINE vd vd_select(vm where, vd a, vd b) {
    return (vd){_mm_or_pd(_mm_and_pd(where.low, a.low), _mm_andnot_pd(where.low, b.low)),
                _mm_or_pd(_mm_and_pd(where.high, a.high), _mm_andnot_pd(where.high, b.high))};
}

#include "simd/common.h"

#endif
