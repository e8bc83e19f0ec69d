// Fills as much of an unsolvable block as one pass can. An empty cell binds none of its neighbours,
// so one hole takes up a flaw, such as a road with no partner, that would cost the whole block.
#include "base/hash.h"
#include "solve/choose.h"

static bool is_fixed(const tgi_solver *solver, uint32_t cell) {
    return !tgi_bits_several(tgi_root(solver, cell), solver->words);
}

static void meet_fixed_neighbours(tgi_solver *solver, uint32_t cell) {
    uint64_t *fitting = solver->spare;
    tgi_bits_copy(fitting, tgi_root(solver, cell), solver->words);
    for (uint32_t side = 0; side < solver->sides; side++) {
        const uint64_t *theirs = tgi_root(solver, tgi_link(solver, cell, side));
        if (tgi_bits_count(theirs, solver->words) == 1)
            tgi_bits_and(fitting,
                         tgi_supports(solver, theirs) +
                             tgi_link_relation(solver, cell, side)->facing * solver->words,
                         solver->words);
    }
    if (!tgi_try_narrowing(solver, cell, fitting, true))
        tgi_bits_clear(tgi_domain(solver, cell), solver->words);
}

static void decide_or_abandon(tgi_solver *solver, uint32_t cell) {
    tgi_random random = {tgi_hash(solver->seed, cell)};
    uint64_t *chosen = solver->spare;
    while (tgi_bits_several(tgi_domain(solver, cell), solver->words)) {
        uint32_t tile = tgi_choose_for_cell(solver, cell, tgi_random_bits(&random));
        tgi_bits_clear(chosen, solver->words);
        tgi_set_bit(chosen, tile);
        solver->work++;
        if (!tgi_try_narrowing(solver, cell, chosen, true) &&
            !tgi_try_narrowing(solver, cell, chosen, false))
            tgi_bits_clear(tgi_domain(solver, cell), solver->words);
    }
}

bool tgi_solver_salvage(tgi_solver *solver) {
    tgi_solver_reset(solver);
    for (uint32_t i = 0; i < solver->active; i++) {
        if (is_fixed(solver, solver->order[i]))
            tgi_bits_clear(tgi_domain(solver, solver->order[i]), solver->words);
        else
            tgi_touch(solver, solver->order[i]);
    }
    if (!tgi_settle(solver))
        return false;
    for (uint32_t i = 0; i < solver->active; i++) {
        if (!is_fixed(solver, solver->order[i]))
            meet_fixed_neighbours(solver, solver->order[i]);
    }
    for (uint32_t i = 0; i < solver->active; i++)
        decide_or_abandon(solver, solver->order[i]);
    for (uint32_t i = 0; i < solver->active; i++) {
        if (is_fixed(solver, solver->order[i]))
            tgi_bits_copy(tgi_domain(solver, solver->order[i]), tgi_root(solver, solver->order[i]),
                          solver->words);
    }
    return !solver->out_of_memory;
}
