// The maths that the library needs, from basic operations alone, so that it is the same everywhere.
#ifndef TG_BASE_MATHS_H
#define TG_BASE_MATHS_H

#include "base/compiler.h"

TG_INLINE uint64_t tgi_double_bits(double value) {
    uint64_t bits;
    tgi_memcpy(&bits, &value, sizeof bits);
    return bits;
}

TG_INLINE double tgi_bits_double(uint64_t bits) {
    double value;
    tgi_memcpy(&value, &bits, sizeof value);
    return value;
}

TG_INLINE uint32_t tgi_float_bits(float value) {
    uint32_t bits;
    tgi_memcpy(&bits, &value, sizeof bits);
    return bits;
}

TG_INLINE float tgi_bits_float(uint32_t bits) {
    float value;
    tgi_memcpy(&value, &bits, sizeof value);
    return value;
}

TG_INLINE double tgi_abs(double value) {
    return tgi_bits_double(tgi_double_bits(value) & (UINT64_MAX >> 1));
}

TG_INLINE bool tgi_is_finite(double value) {
    return tgi_abs(value) <= DBL_MAX;
}

// False for NaN.
TG_INLINE bool tgi_within(double value, double low, double high) {
    return value >= low && value <= high;
}

// `value` lies within ±2^62.
TG_INLINE int64_t tgi_floor(double value) {
    int64_t whole = (int64_t)value;
    return whole - ((double)whole > value);
}

TG_INLINE int64_t tgi_ceil(double value) {
    return -tgi_floor(-value);
}

// Rounds down, also for a negative value.
TG_INLINE int64_t tgi_divide(int64_t value, int64_t divisor) {
    return value / divisor - (value % divisor < 0);
}

// From 0 to period - 1, also for a negative value.
TG_INLINE int64_t tgi_modulo(int64_t value, int64_t period) {
    int64_t rest = value % period;
    return rest < 0 ? rest + period : rest;
}

TG_INLINE size_t tgi_min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

TG_INLINE size_t tgi_max_size(size_t a, size_t b) {
    return a > b ? a : b;
}

TG_INLINE int64_t tgi_clamp_int(int64_t value, int64_t low, int64_t high) {
    return value < low ? low : value > high ? high : value;
}

TG_INLINE double tgi_min(double a, double b) {
    return a < b ? a : b;
}

TG_INLINE double tgi_max(double a, double b) {
    return a > b ? a : b;
}

TG_INLINE double tgi_clamp(double value, double low, double high) {
    return tgi_min(tgi_max(value, low), high);
}

// From (x, y) to the segment between the origin and (dx, dy).
TG_INLINE double tgi_squared_distance_to_segment(double x, double y, double dx, double dy) {
    double along = x * dx + y * dy;
    if (along > 0) {
        double length = dx * dx + dy * dy;
        double share = along < length ? along / length : 1;
        x -= share * dx;
        y -= share * dy;
    }
    return x * x + y * y;
}

// Within 1 ulp, for a finite value. 0 for anything below the least normal number.
double tgi_sqrt(double value);

// Rounded as a processor's own, for any value that is not negative. It is much slower.
double tgi_rounded_sqrt(double value);

// Within 1e-12, for a positive normal number. Exact for powers of two.
double tgi_log2(double value);

// Of an angle in turns, within ±2^50. It is within 1e-11.
double tgi_sine_of_turns(double turns);

#endif
