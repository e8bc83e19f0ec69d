// The weighted choice of a tile.
#ifndef TG_SOLVE_CHOOSE_H
#define TG_SOLVE_CHOOSE_H

#include "solve/watchers.h"

// A draw from 0 up to 1 picks among the weights in the order of the tiles.
TG_INLINE uint32_t tgi_choose_tile(const uint64_t *domain, size_t words, const float *weights,
                                   uint64_t random) {
    float total = 0;
    for (size_t word = 0; word < words; word++) {
        for (uint64_t bits = domain[word]; bits != 0; bits &= bits - 1)
            total += weights[word * 64 + tgi_lowest_bit(bits)];
    }
    float draw = (float)(int32_t)(random >> 40) * 0x1p-24F * total;
    float before = 0;
    uint32_t chosen = 0;
    for (uint32_t word = 0; word < words; word++) {
        for (uint64_t bits = domain[word]; bits != 0; bits &= bits - 1) {
            uint32_t tile = word * 64 + tgi_lowest_bit(bits);
            chosen = before <= draw ? tile : chosen;
            before += weights[tile];
        }
    }
    return chosen;
}

TG_INLINE uint32_t tgi_choose_for_cell(tgi_solver *solver, uint32_t cell, uint64_t random) {
    const uint64_t *domain = tgi_domain(solver, cell);
    const float *weights = solver->weights_of != NULL
                               ? solver->weights_of(solver->user, cell, domain)
                               : solver->weights;
    if (solver->quotas != NULL)
        domain = tgi_quotas_ration(solver, cell, weights, random);
    return tgi_choose_tile(domain, solver->words, weights, random);
}

#endif
