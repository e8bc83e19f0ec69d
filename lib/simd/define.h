// Shorthand for the many vector operations that are one expression of `a`, or of `a` and `b`.
#ifndef TG_SIMD_DEFINE_H
#define TG_SIMD_DEFINE_H

#include "base/maths.h"
#include "simd/names.h"

#define TG_UNARY(result, name, operand, expression) \
    TG_INLINE result name(operand a) {              \
        return expression;                          \
    }

#define TG_BINARY(type, name, expression) \
    TG_INLINE type name(type a, type b) { \
        return expression;                \
    }

#define TG_COMPARISON(name, expression) \
    TG_INLINE vm name(vd a, vd b) {     \
        return expression;              \
    }

// For a vd that is two registers, `low` and `high`.
#define TG_PAIRED(name, operation)                                       \
    TG_INLINE vd name(vd a, vd b) {                                      \
        return (vd){operation(a.low, b.low), operation(a.high, b.high)}; \
    }

// bytes[0] | bytes[1] << 8, which compilers make one load.
TG_INLINE uint32_t tgi_read_pair(const uint8_t *bytes) {
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

// Adding this rounds a double below 2^51 to a whole number, which then stands in the low bits.
#define TG_ROUNDING_BIAS 0x1.8p52
#define TG_ROUNDING_BIAS_HIGH_WORD 0x43380000U

#endif
