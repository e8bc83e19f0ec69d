// Sorted arrays of 64-bit keys, which serve as sets and, with a value in the low bits, as maps.
#ifndef TG_BASE_KEYS_H
#define TG_BASE_KEYS_H

#include "base/compiler.h"

TG_INLINE uint64_t tgi_key(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

// The same whichever comes first.
TG_INLINE uint64_t tgi_pair_key(uint32_t a, uint32_t b) {
    return a < b ? tgi_key(a, b) : tgi_key(b, a);
}

// Sorts, drops repeats, and returns how many keys are left.
size_t tgi_keys_sort(uint64_t *keys, size_t count);

// The index of the first key that is not less than `key`, or `count`.
size_t tgi_keys_search(const uint64_t *keys, size_t count, uint64_t key);

bool tgi_keys_have(const uint64_t *keys, size_t count, uint64_t key);

// A heap of `count` keys, whose greatest comes out first. The caller keeps the count.
void tgi_heap_push(uint64_t *keys, size_t count, uint64_t key);
uint64_t tgi_heap_pop(uint64_t *keys, size_t count);

#endif
