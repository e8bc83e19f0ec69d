// The solver's domains: changing them, passing changes on, and taking them back.
#include "base/maths.h"
#include "solve/colours.h"
#include "solve/propagate.h"
#include "solve/watchers.h"

// The memo has room for about a cell's worth of domains, within these bounds on its bits and bytes.
enum {
    LEAST_MEMO_BITS = 6,
    MOST_MEMO_BITS = 12,
    MOST_MEMO_BYTES = 1 << 21,
    FIRST_TRAIL_ENTRIES = 1024
};

static size_t trail_margin(const tgi_solver *solver) {
    return (TG_MOST_SIDES + 1) * (solver->words + 1);
}

tg_status tgi_solver_create(tgi_solver *solver, tg_context *context, const tgi_rules *rules,
                            uint32_t cell_count, tg_error *error) {
    size_t words = rules->words;
    *solver = (tgi_solver){.rules = rules,
                           .cell_count = cell_count,
                           .sides = tgi_side_count(rules->set->topology),
                           .pool = {context, NULL},
                           .error = error,
                           .words = words};
    tgi_pool *pool = &solver->pool;
    uint64_t cells = (uint64_t)cell_count + 1;
    size_t entry = words * (rules->relation_count + 1);
    uint32_t bits = LEAST_MEMO_BITS;
    while (bits < MOST_MEMO_BITS && rules->colours == NULL && 1U << bits < 4 * cells &&
           (entry * sizeof(uint64_t) << (bits + 1)) <= MOST_MEMO_BYTES)
        bits++;
    solver->memo_shift = 64 - bits;
    solver->trail_room = FIRST_TRAIL_ENTRIES * (words + 1);
    TG_ALLOC(pool, solver->trail, solver->trail_room + trail_margin(solver), error);
    // One block for the rest: heaps give many middling blocks back to the system after each solve,
    // and fetching their pages again would take longer than the solving.
    uint64_t sets = (entry << bits) + 4 * words + 2 * cells * words;
    TG_ALLOC(pool, solver->memo, sets + (cells * (solver->sides + 2) + 1) / 2, error);
    solver->spare = solver->memo + (entry << bits);
    solver->roots = solver->spare + 4 * words;
    solver->domains = solver->roots + cells * words;
    solver->order = (uint32_t *)(solver->memo + sets);
    solver->ranks = solver->order + cells;
    solver->links = solver->ranks + cells;
    return rules->colours != NULL ? tgi_colours_prepare(solver, error) : TG_OK;
}

bool tgi_grow_trail(tgi_solver *solver) {
    size_t room = 2 * solver->trail_room;
    uint64_t *trail = tgi_grow(&solver->pool, solver->trail, (uint64_t)room + trail_margin(solver),
                               sizeof *trail, solver->error);
    if (trail == NULL) {
        solver->out_of_memory = true;
        return false;
    }
    solver->trail = trail;
    solver->trail_room = room;
    return true;
}

void tgi_remember(tgi_solver *solver, const uint64_t *domain, uint64_t *entry) {
    tgi_bits_copy(entry, domain, solver->words);
    tgi_rules_support(solver->rules, domain, entry + solver->words,
                      solver->spare + 3 * solver->words);
}

const uint64_t *tgi_supports(tgi_solver *solver, const uint64_t *domain) {
    return tgi_recall(solver, domain, solver->words, solver->rules->relation_count);
}

static bool is_watched(const tgi_solver *solver) {
    return solver->fewest != NULL || solver->quotas != NULL || solver->paths != NULL;
}

// With `checking`, the watchers may find a dead end or narrow other cells.
static bool show_watchers(tgi_solver *solver, uint32_t cell, bool checking) {
    if (solver->fewest != NULL)
        tgi_fewest_watch(solver, cell);
    if (solver->quotas != NULL)
        tgi_quotas_watch(solver, cell);
    return solver->paths == NULL || tgi_paths_watch(solver, cell, checking);
}

void tgi_solver_reset(tgi_solver *solver) {
    tgi_memcpy(solver->domains, solver->roots,
               solver->cell_count * solver->words * sizeof *solver->domains);
    if (solver->heat != NULL)
        tgi_memset(solver->heat, 0, solver->cell_count);
    tgi_commit(solver);
    solver->cursor = 0;
    for (uint32_t i = 0; is_watched(solver) && i < solver->active; i++)
        show_watchers(solver, solver->order[i], false);
}

void tgi_touch(tgi_solver *solver, uint32_t cell) {
    if (solver->trail_size > solver->trail_room && !tgi_grow_trail(solver))
        return;
    solver->trail[solver->trail_size] = cell;
    tgi_bits_copy(solver->trail + solver->trail_size + 1, tgi_domain(solver, cell), solver->words);
    solver->trail_size += solver->words + 1;
}

bool tgi_narrow(tgi_solver *solver, uint32_t cell, const uint64_t *tiles, bool keep) {
    uint64_t *domain = tgi_domain(solver, cell);
    bool some = tgi_bits_meet(domain, tiles, solver->words);
    bool all = tgi_bits_within(domain, tiles, solver->words);
    if (some && !all) {
        tgi_touch(solver, cell);
        for (size_t i = 0; i < solver->words; i++)
            domain[i] &= keep ? tiles[i] : ~tiles[i];
    }
    return keep ? some : !all;
}

static bool propagate_any(tgi_solver *solver) {
    bool square = solver->sides == TG_SIDES && solver->relations == NULL;
    if (solver->debts != NULL)
        return tgi_propagate_by_colour(solver);
    if (solver->words == 1)
        return square ? tgi_propagate(solver, 1, true) : tgi_propagate(solver, 1, false);
    if (square && solver->words <= 3)
        return solver->words == 2 ? tgi_propagate(solver, 2, true) : tgi_propagate(solver, 3, true);
    return tgi_propagate(solver, solver->words, false);
}

bool tgi_settle(tgi_solver *solver) {
    do {
        if (solver->out_of_memory || !propagate_any(solver))
            return false;
        for (; is_watched(solver) && solver->watched < solver->head;
             solver->watched += solver->words + 1) {
            if (!show_watchers(solver, (uint32_t)solver->trail[solver->watched], true))
                return false;
        }
        if (solver->quotas != NULL && solver->head == solver->trail_size &&
            !tgi_quotas_enforce(solver))
            return false;
    } while (solver->head < solver->trail_size);
    return !solver->out_of_memory;
}

void tgi_undo(tgi_solver *solver, size_t trail_size) {
    size_t step = solver->words + 1;
    for (size_t end = solver->trail_size; end > trail_size; end -= step)
        tgi_bits_copy(tgi_domain(solver, (uint32_t)solver->trail[end - step]),
                      solver->trail + end - solver->words, solver->words);
    for (size_t at = trail_size; is_watched(solver) && at < solver->trail_size; at += step)
        show_watchers(solver, (uint32_t)solver->trail[at], false);
    solver->trail_size = trail_size;
    solver->head = trail_size;
    solver->watched = trail_size;
}

void tgi_commit(tgi_solver *solver) {
    solver->trail_size = 0;
    solver->head = 0;
    solver->watched = 0;
    solver->depth = 0;
}

bool tgi_try_narrowing(tgi_solver *solver, uint32_t cell, const uint64_t *tiles, bool keep) {
    tgi_commit(solver);
    if (tgi_narrow(solver, cell, tiles, keep) && tgi_settle(solver))
        return true;
    tgi_undo(solver, 0);
    return false;
}

// Most cells start with the same `quiet` tiles, which all support each other. Such a cell has
// nothing to pass on, unless a neighbour has other tiles besides.
static void wake_neighbours(tgi_solver *solver, uint32_t cell, const uint64_t *quiet) {
    size_t words = solver->words;
    if (tgi_bits_within(tgi_domain(solver, cell), quiet, words))
        return;
    for (uint32_t side = 0; side < solver->sides; side++) {
        uint32_t neighbour = tgi_link(solver, cell, side);
        if (!tgi_bits_empty(tgi_domain(solver, neighbour), words))
            tgi_touch(solver, neighbour);
    }
}

bool tgi_solver_start(tgi_solver *solver) {
    tgi_solver_reset(solver);
    uint64_t *quiet = solver->spare;
    tgi_bits_copy(quiet, tgi_domain(solver, solver->order[solver->active / 2]), solver->words);
    const uint64_t *supports = tgi_supports(solver, quiet);
    for (uint32_t i = 0; i < solver->rules->relation_count; i++) {
        if (!tgi_bits_within(quiet, supports + i * solver->words, solver->words))
            tgi_bits_clear(quiet, solver->words);
    }
    const size_t words = solver->words;
    for (uint32_t i = 0; i < solver->active; i++) {
        uint32_t cell = solver->order[i];
        if (words == 1 ? solver->domains[cell] == *quiet
                       : tgi_memcmp(tgi_domain(solver, cell), quiet, words * sizeof *quiet) == 0)
            continue;
        tgi_touch(solver, cell);
        if (!tgi_bits_empty(quiet, words))
            wake_neighbours(solver, cell, quiet);
    }
    solver->starting = !is_watched(solver);
    bool settled = tgi_settle(solver);
    solver->starting = false;
    return settled && (solver->paths == NULL || tgi_paths_hold(solver));
}
