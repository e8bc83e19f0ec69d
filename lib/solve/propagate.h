// Arc consistency: the inner loop. Its callers pass constants, to get a copy for the usual case.
#ifndef TG_SOLVE_PROPAGATE_H
#define TG_SOLVE_PROPAGATE_H

#include "base/hash.h"
#include "solve/solver.h"

// Makes room for a cell's neighbours on the trail. False without memory.
bool tgi_grow_trail(tgi_solver *solver);

// Computes the supports of `domain` into a memo entry.
void tgi_remember(tgi_solver *solver, const uint64_t *domain, uint64_t *entry);

// A set's domains come again and again, so their supports are seldom computed.
TG_INLINE const uint64_t *tgi_recall(tgi_solver *solver, const uint64_t *domain, size_t words,
                                     size_t relations) {
    uint64_t hash = domain[0] * TG_GOLDEN_RATIO;
    TG_UNROLL_SHORT
    for (size_t i = 1; i < words; i++)
        hash = (hash ^ hash >> 32 ^ domain[i]) * TG_GOLDEN_RATIO;
    uint64_t *entry = solver->memo + (size_t)(hash >> solver->memo_shift) * words * (relations + 1);
    uint64_t difference = 0;
    TG_UNROLL_SHORT
    for (size_t i = 0; i < words; i++)
        difference |= entry[i] ^ domain[i];
    if (difference != 0)
        tgi_remember(solver, domain, entry);
    return entry + words;
}

// `square` promises four sides and no graph.
TG_INLINE bool tgi_propagate(tgi_solver *solver, size_t words, bool square) {
    const uint32_t sides = square ? TG_SIDES : solver->sides;
    const size_t relations = square ? TG_SIDES : solver->rules->relation_count;
    const uint8_t *relation_of = square ? NULL : solver->relations;
    const uint32_t *links = solver->links;
    uint64_t *domains = solver->domains;
    uint64_t *trail = solver->trail;
    size_t size = solver->trail_size;
    size_t room = solver->trail_room;
    for (size_t head = solver->head; head < size; head += words + 1) {
        if (size > room) {
            solver->trail_size = size;
            if (!tgi_grow_trail(solver))
                return false;
            trail = solver->trail;
            room = solver->trail_room;
        }
        size_t cell = (size_t)trail[head];
        const uint64_t *supports = tgi_recall(solver, domains + cell * words, words, relations);
        TG_UNROLL
        for (size_t side = 0; side < sides; side++) {
            size_t neighbour = links[cell * sides + side];
            const uint64_t *support =
                supports + (relation_of != NULL ? relation_of[cell * sides + side] : side) * words;
            uint64_t *domain = domains + neighbour * words;
            uint64_t lost = 0;
            uint64_t left = 0;
            // The entry is always written, and only kept if something changed: that needs no
            // branch.
            trail[size] = neighbour;
            TG_UNROLL_SHORT
            for (size_t i = 0; i < words; i++) {
                uint64_t before = domain[i];
                uint64_t after = before & support[i];
                trail[size + 1 + i] = before;
                domain[i] = after;
                lost |= before ^ after;
                left |= after;
            }
            size += (words + 1) & (0 - (size_t)(lost != 0));
            if ((left == 0) & (lost != 0)) {
                solver->trail_size = size;
                return tgi_stop_at(solver, (uint32_t)neighbour, TG_CAUSE_NEIGHBOURS, 0);
            }
        }
    }
    solver->trail_size = size;
    solver->head = size;
    return true;
}

#endif
