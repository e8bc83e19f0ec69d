#include "base/maths.h"

double tgi_sqrt(double value) {
    if (value < DBL_MIN)
        return 0;
    // Halving the exponent is right to 7%, and each of Newton's steps doubles the right digits.
    double root = tgi_bits_double((tgi_double_bits(value) + (UINT64_C(1023) << 52)) >> 1);
    for (int step = 0; step < 4; step++)
        root = 0.5 * (root + value / root);
    return root;
}

double tgi_rounded_sqrt(double value) {
    if (value == 0 || !tgi_is_finite(value))
        return value;
    bool tiny = value < DBL_MIN;
    uint64_t bits = tgi_double_bits(tiny ? value * 0x1p108 : value);
    uint64_t exponent = (bits >> 52) + (tiny ? 1023 - 108 : 1023);
    uint64_t rest = ((bits & ((UINT64_C(1) << 52) - 1)) | UINT64_C(1) << 52) << (1 + exponent % 2);
    // One bit at a time, and one more to round by. A root is never half way between two doubles.
    uint64_t root = 0;
    for (uint64_t bit = UINT64_C(1) << 53; bit != 0; bit >>= 1, rest <<= 1) {
        if (2 * root + bit <= rest) {
            rest -= 2 * root + bit;
            root += bit;
        }
    }
    return tgi_bits_double(((exponent / 2 - 1) << 52) + (root + 1) / 2);
}

double tgi_log2(double value) {
    // value = mantissa * 2^exponent, with the mantissa between sqrt(1/2) and sqrt(2).
    uint64_t bits = tgi_double_bits(value);
    int64_t exponent = (int64_t)(bits >> 52) - 1023;
    double mantissa = tgi_bits_double((bits & ((UINT64_C(1) << 52) - 1)) | UINT64_C(1023) << 52);
    if (mantissa > 1.4142135623730951) {
        mantissa *= 0.5;
        exponent++;
    }
    // ln m = 2 atanh((m - 1) / (m + 1)), by its series.
    double ratio = (mantissa - 1) / (mantissa + 1);
    double series = 0;
    for (int term = 15; term > 0; term -= 2)
        series = series * (ratio * ratio) + 1.0 / term;
    return (double)exponent + ratio * series * 2.8853900817779268;
}

double tgi_sine_of_turns(double turns) {
    turns -= (double)tgi_floor(turns + 0.25);
    double angle = 0x1.921fb54442d18p2 * (turns > 0.25 ? 0.5 - turns : turns);
    double series = 1;
    for (int term = 15; term > 1; term -= 2)
        series = 1 - series * (angle * angle) / (term * (term - 1));
    return angle * series;
}
