// One lane in plain C. It is the definition that the other instruction sets must equal.
#ifndef TG_SIMD_SCALAR_H
#define TG_SIMD_SCALAR_H

#include "simd/define.h"

enum { LANES = 1, VECTORS_AT_ONCE = 2 };
typedef float vf;
typedef uint32_t vi;
typedef double vd;
typedef const float *vlut;

TG_UNARY(vf, vf_set, float, a)
TG_UNARY(vf, vf_load, const float *, *a)
TG_BINARY(vf, vf_add, a + b)
TG_BINARY(vf, vf_sub, a - b)
TG_BINARY(vf, vf_mul, (a * b))
TG_BINARY(vf, vf_min, a < b ? a : b)
TG_BINARY(vf, vf_max, a > b ? a : b)
TG_UNARY(vi, vf_truncate, vf, (uint32_t)(int32_t)a)
TG_UNARY(vf, vf_from_int, vi, (float)(int32_t)a)
TG_UNARY(vi, vf_bits, vf, tgi_float_bits(a))
TG_UNARY(vf, vf_from_bits, vi, tgi_bits_float(a))

TG_INLINE void vf_store(float *to, vf value) {
    *to = value;
}

TG_UNARY(vi, vi_set, uint32_t, a)
TG_BINARY(vi, vi_add, a + b)
TG_BINARY(vi, vi_sub, a - b)
TG_BINARY(vi, vi_mul, (a * b))
TG_BINARY(vi, vi_and, (a & b))
TG_BINARY(vi, vi_or, a | b)
TG_BINARY(vi, vi_xor, a ^ b)
TG_UNARY(uint32_t, vi_first, vi, a)
TG_UNARY(bool, vi_is_zero, vi, a == 0)
TG_UNARY(vi, vi_window, vi, a)

// As with real vectors, the memory may have been written as words of another size.
TG_INLINE vi vi_load(const uint32_t *from) {
    vi value;
    tgi_memcpy(&value, from, sizeof value);
    return value;
}

TG_INLINE void vi_store(uint32_t *to, vi value) {
    tgi_memcpy(to, &value, sizeof value);
}

TG_INLINE vi vi_shift_left(vi value, int bits) {
    return value << bits;
}

TG_INLINE vi vi_shift_right(vi value, int bits) {
    return value >> bits;
}

TG_INLINE vi vi_gather_pairs(const uint8_t *bytes, vi offsets) {
    return tgi_read_pair(bytes + offsets);
}

TG_INLINE vi vi_window_pairs(const uint8_t *bytes, vi window) {
    return vi_gather_pairs(bytes, window);
}

TG_UNARY(vlut, vlut_load, const float *, a)

TG_INLINE vf vlut_get(vlut table, vi index) {
    return table[index & 15];
}

TG_UNARY(vd, vd_set, double, a)
TG_UNARY(vd, vd_load, const double *, *a)
TG_BINARY(vd, vd_add, a + b)
TG_BINARY(vd, vd_sub, a - b)
TG_BINARY(vd, vd_mul, (a * b))
TG_BINARY(vd, vd_div, a / b)
TG_BINARY(vd, vd_min, a < b ? a : b)
TG_BINARY(vd, vd_max, a > b ? a : b)
TG_UNARY(vd, vd_floor, vd, tgi_abs(a) < 0x1p52 && a != 0 ? (double)tgi_floor(a) : a)
TG_UNARY(vi, vd_truncate, vd, (uint32_t)(int32_t)a)
TG_UNARY(vi, vd_low_words, vd, (uint32_t)tgi_double_bits(a))
TG_UNARY(vi, vd_high_words, vd, (uint32_t)(tgi_double_bits(a) >> 32))

TG_INLINE void vd_store(double *to, vd value) {
    *to = value;
}

TG_BINARY(vd, vd_and, tgi_bits_double(tgi_double_bits(a) & tgi_double_bits(b)))
TG_BINARY(vd, vd_or, tgi_bits_double(tgi_double_bits(a) | tgi_double_bits(b)))
TG_BINARY(vd, vd_xor, tgi_bits_double(tgi_double_bits(a) ^ tgi_double_bits(b)))
TG_UNARY(vd, vd_sqrt, vd, tgi_rounded_sqrt(a))
TG_UNARY(vd, vd_from_floats, vf, (double)a)
TG_UNARY(vf, vd_to_floats, vd, (float)a)
TG_UNARY(vd, vd_from_int, vi, (int32_t)a)
TG_UNARY(vd, vd_to_exponent, vd, tgi_bits_double(tgi_double_bits(a) << 52))
TG_UNARY(vd, vd_from_exponent, vd, tgi_bits_double(tgi_double_bits(a) >> 52))

typedef bool vm;
TG_COMPARISON(vd_less, a < b)
TG_COMPARISON(vd_equal, a == b)
TG_UNARY(bool, vm_any, vm, a)

TG_INLINE vd vd_select(vm where, vd a, vd b) {
    return where ? a : b;
}

#include "simd/common.h"

#endif
