// Sets of small numbers, as arrays of 64-bit words.
#ifndef TG_BASE_BITS_H
#define TG_BASE_BITS_H

#include "base/compiler.h"

#define TG_NO_BIT UINT32_MAX

TG_INLINE size_t tgi_words_for(size_t bits) {
    return (bits + 63) / 64;
}

TG_INLINE bool tgi_bit(const uint64_t *set, uint32_t bit) {
    return (set[bit / 64] >> bit % 64 & 1) != 0;
}

TG_INLINE void tgi_set_bit(uint64_t *set, uint32_t bit) {
    set[bit / 64] |= UINT64_C(1) << bit % 64;
}

TG_INLINE void tgi_clear_bit(uint64_t *set, uint32_t bit) {
    set[bit / 64] &= ~(UINT64_C(1) << bit % 64);
}

TG_INLINE void tgi_bits_clear(uint64_t *set, size_t words) {
    for (size_t i = 0; i < words; i++)
        set[i] = 0;
}

TG_INLINE void tgi_bits_copy(uint64_t *to, const uint64_t *from, size_t words) {
    for (size_t i = 0; i < words; i++)
        to[i] = from[i];
}

TG_INLINE void tgi_bits_and(uint64_t *to, const uint64_t *with, size_t words) {
    for (size_t i = 0; i < words; i++)
        to[i] &= with[i];
}

TG_INLINE void tgi_bits_or(uint64_t *to, const uint64_t *with, size_t words) {
    for (size_t i = 0; i < words; i++)
        to[i] |= with[i];
}

TG_INLINE bool tgi_bits_meet(const uint64_t *a, const uint64_t *b, size_t words) {
    uint64_t common = 0;
    for (size_t i = 0; i < words; i++)
        common |= a[i] & b[i];
    return common != 0;
}

TG_INLINE bool tgi_bits_empty(const uint64_t *set, size_t words) {
    return !tgi_bits_meet(set, set, words);
}

TG_INLINE bool tgi_bits_within(const uint64_t *inner, const uint64_t *outer, size_t words) {
    uint64_t outside = 0;
    for (size_t i = 0; i < words; i++)
        outside |= inner[i] & ~outer[i];
    return outside == 0;
}

// Whether it has two members or more.
TG_INLINE bool tgi_bits_several(const uint64_t *set, size_t words) {
    uint64_t more = 0;
    size_t used = 0;
    for (size_t i = 0; i < words; i++) {
        more |= set[i] & (set[i] - 1);
        used += set[i] != 0;
    }
    return more != 0 || used > 1;
}

TG_INLINE uint32_t tgi_bits_count(const uint64_t *set, size_t words) {
    uint32_t count = 0;
    for (size_t i = 0; i < words; i++) {
        uint64_t pairs = set[i] - (set[i] >> 1 & UINT64_C(0x5555555555555555));
        uint64_t fours =
            (pairs & UINT64_C(0x3333333333333333)) + (pairs >> 2 & UINT64_C(0x3333333333333333));
        count += (uint32_t)(((fours + (fours >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f)) *
                                UINT64_C(0x0101010101010101) >>
                            56);
    }
    return count;
}

// The least member from `from` on, or TG_NO_BIT.
TG_INLINE uint32_t tgi_next_bit(const uint64_t *set, size_t words, uint32_t from) {
    uint64_t mask = UINT64_MAX << from % 64;
    for (uint32_t i = from / 64; i < words; i++, mask = UINT64_MAX) {
        if ((set[i] & mask) != 0)
            return i * 64 + tgi_lowest_bit(set[i] & mask);
    }
    return TG_NO_BIT;
}

#define TG_EACH_BIT(bit, set, words)                                     \
    for (uint32_t bit = tgi_next_bit(set, words, 0); (bit) != TG_NO_BIT; \
         (bit) = tgi_next_bit(set, words, (bit) + 1))

#endif
