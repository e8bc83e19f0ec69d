#include "solve/wishes.h"

#include "base/maths.h"

enum { FIRST_WISH_BATCH = 64, LARGEST_WISH_BATCH = 1024 };

tg_status tgi_wishes_begin(tgi_solver *solver) {
    size_t count = solver->cell_count * solver->words;
    if (solver->limits == NULL)
        TG_ALLOC(&solver->pool, solver->limits, count, solver->error);
    if (!solver->wishful)
        tgi_memcpy(solver->limits, solver->roots, count * sizeof *solver->roots);
    solver->wishful = true;
    return TG_OK;
}

bool tgi_wish(tgi_solver *solver, uint32_t cell, const uint64_t *tiles) {
    bool granted = tgi_try_narrowing(solver, cell, tiles, true);
    if (granted)
        tgi_bits_and(tgi_root(solver, cell), tiles, solver->words);
    return granted;
}

bool tgi_wish_together(tgi_solver *solver, const uint32_t *cells, uint32_t count,
                       tgi_wish_fn wish_of, const void *user, uint32_t *refused) {
    uint64_t *room = solver->spare + 2 * solver->words;
    tgi_commit(solver);
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t *tiles = wish_of(user, cells[i], room);
        if (tiles != NULL)
            tgi_narrow(solver, cells[i], tiles, true);
    }
    if (!tgi_settle(solver)) {
        tgi_undo(solver, 0);
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t *tiles = wish_of(user, cells[i], room);
        if (tiles != NULL && tgi_bits_meet(tgi_domain(solver, cells[i]), tiles, solver->words))
            tgi_bits_and(tgi_root(solver, cells[i]), tiles, solver->words);
        else
            *refused += tiles != NULL;
    }
    return true;
}

uint32_t tgi_wish_for_all(tgi_solver *solver, const uint32_t *cells, uint32_t count,
                          tgi_wish_fn wish_of, const void *user) {
    uint32_t refused = 0;
    for (uint32_t done = 0, batch = FIRST_WISH_BATCH; done < count && !solver->out_of_memory;) {
        uint32_t some = (uint32_t)tgi_min_size(batch, count - done);
        if (tgi_wish_together(solver, cells + done, some, wish_of, user, &refused)) {
            done += some;
            batch = (uint32_t)tgi_min_size(2 * (size_t)batch, LARGEST_WISH_BATCH);
        } else if (some == 1) {
            done++;
            refused++;
        } else {
            batch = (some + 3) / 4;
        }
    }
    return refused;
}

void tgi_drop_wishes(tgi_solver *solver, const uint32_t *cells, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        tgi_bits_copy(tgi_root(solver, cells[i]), solver->limits + cells[i] * solver->words,
                      solver->words);
}
