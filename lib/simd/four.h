// Four lanes in the compiler's own vector types. neon.h and wasm.h include this, and add what those
// cannot say: floor_pair, sqrt_pair and pick_bytes.
#include "simd/define.h"

enum { LANES = 4, VECTORS_AT_ONCE = 4 };
typedef float vf TG_VECTOR(16);
typedef uint32_t vi TG_VECTOR(16);
typedef int32_t tgi_signed_lanes TG_VECTOR(16);
typedef double tgi_double_pair TG_VECTOR(16);
typedef uint64_t tgi_word_pair TG_VECTOR(16);
typedef struct {
    tgi_double_pair low, high;
} vd;
typedef struct {
    tgi_word_pair low, high;
} vm;

TG_INLINE tgi_double_pair floor_pair(tgi_double_pair a);
TG_INLINE tgi_double_pair sqrt_pair(tgi_double_pair a);
// Each byte of `b`, from 0 to 15, becomes that byte of `a`.
TG_INLINE vi pick_bytes(vi a, vi b);

#define TG_MOVES(type, item, load, store)        \
    TG_INLINE type load(const item *from) {      \
        type value;                              \
        tgi_memcpy(&value, from, sizeof value);  \
        return value;                            \
    }                                            \
    TG_INLINE void store(item *to, type value) { \
        tgi_memcpy(to, &value, sizeof value);    \
    }

TG_MOVES(vf, float, vf_load, vf_store)
TG_MOVES(vi, uint32_t, vi_load, vi_store)
TG_MOVES(vd, double, vd_load, vd_store)

TG_INLINE vf choose_floats(tgi_signed_lanes where, vf a, vf b) {
    return (vf)(((vi)where & (vi)a) | (~(vi)where & (vi)b));
}

TG_UNARY(vf, vf_set, float, ((vf){a, a, a, a}))
TG_BINARY(vf, vf_add, a + b)
TG_BINARY(vf, vf_sub, a - b)
TG_BINARY(vf, vf_mul, (a * b))
TG_BINARY(vf, vf_min, choose_floats(a < b, a, b))
TG_BINARY(vf, vf_max, choose_floats(a > b, a, b))
TG_UNARY(vi, vf_truncate, vf, (vi)TG_CONVERT(a, tgi_signed_lanes))
TG_UNARY(vf, vf_from_int, vi, TG_CONVERT((tgi_signed_lanes)a, vf))
TG_UNARY(vi, vf_bits, vf, (vi)a)
TG_UNARY(vf, vf_from_bits, vi, (vf)a)

TG_UNARY(vi, vi_set, uint32_t, ((vi){a, a, a, a}))
TG_BINARY(vi, vi_add, a + b)
TG_BINARY(vi, vi_sub, a - b)
TG_BINARY(vi, vi_mul, (a * b))
TG_BINARY(vi, vi_and, (a & b))
TG_BINARY(vi, vi_or, a | b)
TG_BINARY(vi, vi_xor, a ^ b)
TG_UNARY(uint32_t, vi_first, vi, a[0])
TG_UNARY(bool, vi_is_zero, vi, (((tgi_word_pair)a)[0] | ((tgi_word_pair)a)[1]) == 0)

TG_INLINE vi vi_shift_left(vi value, int bits) {
    return value << vi_set((uint32_t)bits);
}

TG_INLINE vi vi_shift_right(vi value, int bits) {
    return value >> vi_set((uint32_t)bits);
}

TG_INLINE vi vi_gather_pairs(const uint8_t *bytes, vi at) {
    return (vi){tgi_read_pair(bytes + at[0]), tgi_read_pair(bytes + at[1]),
                tgi_read_pair(bytes + at[2]), tgi_read_pair(bytes + at[3])};
}

TG_UNARY(vi, vi_window, vi, a + vi_shift_left(a, 8) + vi_set(0x100))

TG_INLINE vi vi_window_pairs(const uint8_t *bytes, vi window) {
    vi all;
    tgi_memcpy(&all, bytes, sizeof all);
    return pick_bytes(all, window);
}

// Two registers hold the first half, and the fourth bit of an index gives the sign.
typedef struct {
    vf low, high;
} vlut;

TG_UNARY(vlut, vlut_load, const float *, ((vlut){vf_load(a), vf_load(a + LANES)}))

TG_INLINE vf vlut_get(vlut table, vi index) {
    vi bytes = (index & vi_set(3)) * vi_set(0x04040404) + vi_set(0x03020100);
    vf value = choose_floats((index & vi_set(4)) == vi_set(0), (vf)pick_bytes((vi)table.low, bytes),
                             (vf)pick_bytes((vi)table.high, bytes));
    return (vf)((vi)value ^ vi_shift_left(index & vi_set(8), 28));
}

#define TG_BOTH(operation) ((vd){a.low operation b.low, a.high operation b.high})
#define TG_BOTH_BITS(operation)                                                   \
    ((vd){(tgi_double_pair)((tgi_word_pair)a.low operation(tgi_word_pair) b.low), \
          (tgi_double_pair)((tgi_word_pair)a.high operation(tgi_word_pair) b.high)})

TG_UNARY(vd, vd_set, double, ((vd){{a, a}, {a, a}}))
TG_BINARY(vd, vd_add, TG_BOTH(+))
TG_BINARY(vd, vd_sub, TG_BOTH(-))
TG_BINARY(vd, vd_mul, TG_BOTH(*))
TG_BINARY(vd, vd_div, TG_BOTH(/))
TG_BINARY(vd, vd_and, TG_BOTH_BITS(&))
TG_BINARY(vd, vd_or, TG_BOTH_BITS(|))
TG_BINARY(vd, vd_xor, TG_BOTH_BITS(^))
TG_COMPARISON(vd_less, ((vm){(tgi_word_pair)(a.low < b.low), (tgi_word_pair)(a.high < b.high)}))
TG_COMPARISON(vd_equal, ((vm){(tgi_word_pair)(a.low == b.low), (tgi_word_pair)(a.high == b.high)}))
TG_UNARY(bool, vm_any, vm, !vi_is_zero((vi)(a.low | a.high)))

TG_INLINE vd vd_select(vm where, vd a, vd b) {
    return vd_xor(
        b, vd_and((vd){(tgi_double_pair)where.low, (tgi_double_pair)where.high}, vd_xor(a, b)));
}

TG_BINARY(vd, vd_min, vd_select(vd_less(a, b), a, b))
TG_BINARY(vd, vd_max, vd_select(vd_less(b, a), a, b))
TG_UNARY(vd, vd_floor, vd, ((vd){floor_pair(a.low), floor_pair(a.high)}))
TG_UNARY(vd, vd_sqrt, vd, ((vd){sqrt_pair(a.low), sqrt_pair(a.high)}))
TG_UNARY(vi, vd_truncate, vd,
         ((vi)(tgi_signed_lanes){(int32_t)a.low[0], (int32_t)a.low[1], (int32_t)a.high[0],
                                 (int32_t)a.high[1]}))
TG_UNARY(vi, vd_low_words, vd,
         ((vi){((vi)a.low)[0], ((vi)a.low)[2], ((vi)a.high)[0], ((vi)a.high)[2]}))
TG_UNARY(vi, vd_high_words, vd,
         ((vi){((vi)a.low)[1], ((vi)a.low)[3], ((vi)a.high)[1], ((vi)a.high)[3]}))
TG_UNARY(vd, vd_from_int, vi,
         ((vd){{(int32_t)a[0], (int32_t)a[1]}, {(int32_t)a[2], (int32_t)a[3]}}))
TG_UNARY(vd, vd_from_floats, vf, ((vd){{(double)a[0], (double)a[1]}, {(double)a[2], (double)a[3]}}))
TG_UNARY(vf, vd_to_floats, vd,
         ((vf){(float)a.low[0], (float)a.low[1], (float)a.high[0], (float)a.high[1]}))
TG_UNARY(vd, vd_to_exponent, vd,
         ((vd){(tgi_double_pair)((tgi_word_pair)a.low << 52),
               (tgi_double_pair)((tgi_word_pair)a.high << 52)}))
TG_UNARY(vd, vd_from_exponent, vd,
         ((vd){(tgi_double_pair)((tgi_word_pair)a.low >> 52),
               (tgi_double_pair)((tgi_word_pair)a.high >> 52)}))

#include "simd/common.h"
