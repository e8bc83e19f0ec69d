// Numbers that are not negative, and too large or too small for a double.
#ifndef TG_GRAMMAR_WIDE_H
#define TG_GRAMMAR_WIDE_H

#include "base/maths.h"

// mantissa * 2^exponent. The mantissa is 0, or at least 1 and below 2.
typedef struct tgi_wide {
    double mantissa;
    int64_t exponent;
} tgi_wide;

// `value` is 0 or a normal number.
TG_INLINE tgi_wide tgi_wide_of(double value, int64_t exponent) {
    uint64_t bits = tgi_double_bits(value);
    if (value == 0)
        return (tgi_wide){0, 0};
    return (tgi_wide){tgi_bits_double((bits & (UINT64_MAX >> 12)) | UINT64_C(1023) << 52),
                      exponent + (int64_t)(bits >> 52) - 1023};
}

// In units of 2^exponent, which is at least its own. What is far smaller than one is still above 0.
TG_INLINE double tgi_wide_in(tgi_wide number, int64_t exponent) {
    return number.mantissa *
           tgi_bits_double((uint64_t)(1023 - tgi_clamp_int(exponent - number.exponent, 0, 500))
                           << 52);
}

TG_INLINE tgi_wide tgi_wide_product(tgi_wide a, tgi_wide b) {
    return tgi_wide_of(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

TG_INLINE tgi_wide tgi_wide_sum(tgi_wide a, tgi_wide b) {
    if (a.mantissa == 0 || b.mantissa == 0)
        return a.mantissa == 0 ? b : a;
    int64_t exponent = a.exponent > b.exponent ? a.exponent : b.exponent;
    return tgi_wide_of(tgi_wide_in(a, exponent) + tgi_wide_in(b, exponent), exponent);
}

#endif
