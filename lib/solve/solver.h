// The one solver behind finite tilings and worlds: a set of possible tiles for each cell, kept arc
// consistent while cells are decided one by one.
//
// Its user fills in the links, the first domains and the order, and then starts and runs it.
#ifndef TG_SOLVE_SOLVER_H
#define TG_SOLVE_SOLVER_H

#include "solve/rules.h"
#include "tilegen/solve.h"

#define TG_NO_CELL UINT32_MAX

// A choice that can be taken back: `cell` holds `tile`, or one of a quota's tiles.
typedef struct tgi_decision {
    size_t trail_size;
    uint32_t cell, cursor;
    uint32_t tile;
    const uint64_t *tiles; // If not NULL, in place of `tile`.
} tgi_decision;

typedef struct tgi_dead_end {
    uint32_t cause, culprit; // As in tg_solve_info.
    uint32_t cell;
} tgi_dead_end;

typedef struct tgi_solver {
    // The problem. A cell with no tiles at all takes no part, and missing links lead to such a one:
    // the cell after the last.
    const tgi_rules *rules;
    uint32_t cell_count, sides;
    uint32_t *links;    // By cell and side.
    uint8_t *relations; // The same, for a graph. Otherwise NULL, and the relation is the side.
    uint64_t *roots;    // By cell: the tiles that it may have, whatever its neighbours.
    uint64_t *limits;   // While it is `wishful`: the same without the wishes.
    bool wishful;
    bool impatient;     // Gives up, with TG_E_BUDGET, on an order in which tiles often do not fit.
    uint32_t wish_heat; // Repairs at one place, before wishes there are given up.
    uint32_t *order;    // The cells that take part, in the order of their turns.
    uint32_t *ranks;    // Each one's place in `order`.
    uint32_t active;    // How many they are.
    const float *weights; // By tile.
    // If set, gives a cell's weights instead. Only those of `domain` are read.
    const float *(*weights_of)(void *user, uint32_t cell, const uint64_t *domain);
    void *user;
    uint64_t seed, budget;
    tg_progress_fn progress;
    void *progress_user;
    // These watch the domains. Each is NULL unless the problem has it.
    struct tgi_fewest *fewest;
    struct tgi_quotas *quotas;
    struct tgi_paths *paths;

    // The search.
    tgi_pool pool;
    tg_error *error;
    bool out_of_memory;
    bool starting; // Nothing will be taken back.
    size_t words;
    uint64_t *domains;
    // Each change is a cell and its domain before. The changes from `head` on still have to be
    // passed to neighbours, and those from `watched` on to the watchers. All four count words.
    uint64_t *trail;
    size_t trail_size, trail_room, head, watched;
    tgi_decision *decisions;
    uint32_t depth, cursor;
    uint32_t restarts;
    uint32_t memo_shift;
    uint64_t *memo;          // Recent domains, each followed by its supports.
    struct tgi_debts *debts; // If it propagates by colour.
    uint64_t *spare;         // Three sets of tiles, for whoever needs them briefly.
    uint8_t *heat;           // By cell: how many repairs were centred near it.
    uint32_t *window, *marks, mark;

    // The outcome.
    uint64_t work, dead_ends, repairs;
    tgi_dead_end dead_end;
} tgi_solver;

// Allocates for `cell_count` cells, all without tiles or links. Free it with tgi_pool_clear on its
// pool, also after a failure.
tg_status tgi_solver_create(tgi_solver *solver, tg_context *context, const tgi_rules *rules,
                            uint32_t cell_count, tg_error *error);

TG_INLINE uint64_t *tgi_domain(const tgi_solver *solver, uint32_t cell) {
    return solver->domains + cell * solver->words;
}

TG_INLINE uint64_t *tgi_root(const tgi_solver *solver, uint32_t cell) {
    return solver->roots + cell * solver->words;
}

TG_INLINE uint32_t tgi_link(const tgi_solver *solver, uint32_t cell, uint32_t side) {
    return solver->links[(size_t)cell * solver->sides + side];
}

TG_INLINE const tgi_relation *tgi_link_relation(const tgi_solver *solver, uint32_t cell,
                                                uint32_t side) {
    return &solver->rules->relations[solver->relations != NULL
                                         ? solver->relations[(size_t)cell * solver->sides + side]
                                         : side];
}

// Of a decided cell. TG_NO_BIT if it is empty.
TG_INLINE uint32_t tgi_solved_tile(const tgi_solver *solver, uint32_t cell) {
    return tgi_next_bit(tgi_domain(solver, cell), solver->words, 0);
}

// Notes a dead end, and returns false.
TG_INLINE bool tgi_stop_at(tgi_solver *solver, uint32_t cell, uint32_t cause, uint32_t culprit) {
    solver->dead_end = (tgi_dead_end){cause, culprit, cell};
    return false;
}

// For each relation, what fits the domain. It lasts until the next call.
const uint64_t *tgi_supports(tgi_solver *solver, const uint64_t *domain);

// Sets every domain to its root, and forgets the last search.
void tgi_solver_reset(tgi_solver *solver);

// Has the cell's domain passed on to its neighbours and the watchers, and saved for undoing.
void tgi_touch(tgi_solver *solver, uint32_t cell);

// Keeps the cell's tiles that are among `tiles`, or those that are not. False if none would be
// left.
bool tgi_narrow(tgi_solver *solver, uint32_t cell, const uint64_t *tiles, bool keep);

// Passes on all changes until nothing more follows. False at a dead end, or without memory.
bool tgi_settle(tgi_solver *solver);

// Takes back the changes since the trail had that size.
void tgi_undo(tgi_solver *solver, size_t trail_size);

// Commits, narrows and settles. If that leads to a dead end, it is taken back.
bool tgi_try_narrowing(tgi_solver *solver, uint32_t cell, const uint64_t *tiles, bool keep);

// Makes a decision come true, or false, and settles.
bool tgi_apply_decision(tgi_solver *solver, const tgi_decision *decision, bool holds);

// The cells within some links of a centre, nearest first, and then their neighbours.
typedef struct tgi_window {
    const uint32_t *cells;
    uint32_t inside, with_rim;
} tgi_window;

// It lasts until the next is found.
tg_status tgi_find_window(tgi_solver *solver, uint32_t centre, uint32_t radius, tgi_window *found);

// The same for several centres, which go into solver->window between these two calls.
tg_status tgi_begin_window(tgi_solver *solver);
tgi_window tgi_spread_window(tgi_solver *solver, uint32_t count, uint32_t radius);

// Commits, and gives the cells inside their roots again. It does not settle.
void tgi_open_window(tgi_solver *solver, tgi_window window);

// Forgets how to take anything back.
void tgi_commit(tgi_solver *solver);

// Resets, touches every cell, and settles.
bool tgi_solver_start(tgi_solver *solver);

// Decides every cell of a settled problem. It reports nothing but TG_E_MEMORY: after
// TG_E_UNSOLVABLE and TG_E_BUDGET, `dead_end` and the domains show the last dead end.
tg_status tgi_solver_run(tgi_solver *solver);

// For a problem that could not be solved: decides the cells without taking anything back, and
// leaves empty those that it must. Cells whose root is one tile keep it. False if even that fails.
bool tgi_solver_salvage(tgi_solver *solver);

#endif
