// Disjoint sets. `parents` starts with each number as its own parent.
#ifndef TG_BASE_FOREST_H
#define TG_BASE_FOREST_H

#include "base/compiler.h"

TG_INLINE uint32_t tgi_root_of(uint32_t *parents, uint32_t member) {
    for (; parents[member] != member; member = parents[member])
        parents[member] = parents[parents[member]];
    return member;
}

// The lesser root stays one. False if they were one set already.
TG_INLINE bool tgi_unite(uint32_t *parents, uint32_t a, uint32_t b) {
    a = tgi_root_of(parents, a);
    b = tgi_root_of(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

#endif
