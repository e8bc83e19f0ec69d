// Hashes and random numbers. Every world depends on these bits, so they never change.
#ifndef TG_BASE_HASH_H
#define TG_BASE_HASH_H

#include "base/bits.h"
#include "base/text.h"

#define TG_GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

// A bijection in which every bit affects every other, with Stafford's 13th set of constants.
TG_INLINE uint64_t tgi_mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

// Folds one more value into a hash. The order of the values matters.
TG_INLINE uint64_t tgi_hash(uint64_t hash, uint64_t value) {
    return tgi_mix(tgi_mix(hash + TG_GOLDEN_RATIO) ^ value);
}

TG_INLINE uint64_t tgi_hash_text(tgi_text text) {
    uint64_t hash = tgi_mix(text.length + TG_GOLDEN_RATIO);
    for (size_t i = 0; i < text.length; i++)
        hash = tgi_mix(hash + (unsigned char)text.bytes[i]);
    return hash;
}

// A stream for one place and purpose. Start it from a hash of those and the seed.
typedef struct tgi_random {
    uint64_t state;
} tgi_random;

TG_INLINE uint64_t tgi_random_bits(tgi_random *random) {
    random->state += TG_GOLDEN_RATIO;
    return tgi_mix(random->state);
}

// From 0 to count - 1.
TG_INLINE uint32_t tgi_random_below(tgi_random *random, uint32_t count) {
    return (uint32_t)(((tgi_random_bits(random) >> 32) * count) >> 32);
}

// The number of one of the bits that are set. If there is only one, no random number is drawn.
TG_INLINE uint32_t tgi_random_member(tgi_random *random, uint64_t set) {
    for (uint32_t skipped =
             (set & (set - 1)) != 0 ? tgi_random_below(random, tgi_bits_count(&set, 1)) : 0;
         skipped > 0; skipped--)
        set &= set - 1;
    return tgi_lowest_bit(set);
}

// At least 0 and below 1.
TG_INLINE double tgi_share_of(uint64_t bits) {
    return (double)(bits >> 11) * 0x1p-53;
}

TG_INLINE double tgi_random_share(tgi_random *random) {
    return tgi_share_of(tgi_random_bits(random));
}

// Noise from 0 to 1 that runs smoothly between random values at whole places, `period` cells apart.
double tgi_value_noise(uint64_t seed, int64_t x, int64_t y, int64_t period);

// Puts `values` in a uniformly random order.
TG_INLINE void tgi_shuffle(tgi_random *random, uint32_t *values, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        uint32_t other = tgi_random_below(random, i + 1);
        uint32_t value = values[i];
        values[i] = values[other];
        values[other] = value;
    }
}

#endif
