// The search: choose a tile, pass that on, and get out of dead ends.
//
// A dead end is first met by taking back the latest choices. If that does not help soon, the cause
// lies further back, and the cells round the trouble are opened again: a repair. Repairs at one
// place grow until they cover everything, which is a fresh start with more patience. So a large map
// finishes in linear time, and a small one is searched completely.
//
// Every step here depends on domains only after they have settled, and so the result does not
// depend on the order in which changes are passed on.
#include "base/maths.h"
#include "solve/choose.h"
#include "solve/propagate.h"
#include "solve/watchers.h"
#include "solve/wishes.h"

enum {
    FIRST_PATIENCE = 8,  // Dead ends without progress before a repair.
    FIRST_HISTORY = 256, // Choices that can be taken back.
    MOST_DOUBLINGS = 22,
    HEAT_RADIUS = 2,
    FIRST_DROPPED_WISHES = 5,
    HEAT_OF_A_RESTART = 3,
    FREE_MISFITS = 128, // What an impatient search puts up with.
    CELLS_PER_MISFIT = 8,
    REPORT_INTERVAL = 1 << 14,
};

typedef struct search {
    uint64_t random; // Of the seed and the dead ends so far.
    uint64_t patience, failures;
    uint64_t next_report;
    uint64_t misfits;  // Dead ends among neighbours.
    uint32_t furthest; // That the cursor had come at one.
    uint32_t history, deepest;
    uint32_t trouble; // The cell where the present failures began.
    bool complete;    // Nothing has been given up that might lead to a solution.
} search;

static tg_status begin_round(tgi_solver *solver, search *state) {
    uint32_t doublings = (uint32_t)tgi_min_size(2 * (size_t)solver->restarts, MOST_DOUBLINGS);
    state->patience = (uint64_t)FIRST_PATIENCE << doublings;
    state->history = (uint32_t)FIRST_HISTORY << doublings / 4;
    state->complete = !solver->wishful && (solver->paths == NULL || !tgi_paths_are_choosy(solver));
    tgi_commit(solver);
    TG_GROW(&solver->pool, solver->decisions, state->history, solver->error);
    return TG_OK;
}

// False if every cell is decided. `plain` promises one word, four sides, one table of weights, and
// no graph or watchers.
TG_INLINE bool next_decision(tgi_solver *solver, const search *state, tgi_decision *next,
                             bool plain) {
    size_t words = plain ? 1 : solver->words;
    *next = (tgi_decision){.trail_size = solver->trail_size, .cursor = solver->cursor};
    if (!plain && solver->quotas != NULL && tgi_quotas_seed(solver, state->random, next))
        return true;
    if (!plain && solver->fewest != NULL) {
        next->cell = tgi_fewest_cell(solver);
    } else {
        uint32_t cursor = solver->cursor;
        while (cursor < solver->active &&
               !tgi_bits_several(solver->domains + solver->order[cursor] * words, words))
            cursor++;
        solver->cursor = cursor;
        next->cursor = cursor;
        next->cell = cursor < solver->active ? solver->order[cursor] : TG_NO_CELL;
    }
    if (next->cell == TG_NO_CELL)
        return false;
    uint64_t random = tgi_mix(state->random + next->cell * TG_GOLDEN_RATIO);
    next->tile = plain ? tgi_choose_tile(solver->domains + next->cell, 1, solver->weights, random)
                       : tgi_choose_for_cell(solver, next->cell, random);
    return true;
}

bool tgi_apply_decision(tgi_solver *solver, const tgi_decision *decision, bool holds) {
    const uint64_t *tiles = decision->tiles;
    if (tiles == NULL) {
        tgi_bits_clear(solver->spare, solver->words);
        tgi_set_bit(solver->spare, decision->tile);
        tiles = solver->spare;
    }
    tgi_narrow(solver, decision->cell, tiles, holds);
    return tgi_settle(solver);
}

TG_INLINE bool apply_plain_decision(tgi_solver *solver, const tgi_decision *decision) {
    uint64_t *entry = solver->trail + solver->trail_size;
    entry[0] = decision->cell;
    entry[1] = solver->domains[decision->cell];
    solver->trail_size += 2;
    solver->domains[decision->cell] = UINT64_C(1) << decision->tile;
    return tgi_propagate(solver, 1, true);
}

typedef enum advance { ADVANCE_DONE, ADVANCE_STUCK, ADVANCE_PAUSED } advance;

TG_INLINE advance decide_cells(tgi_solver *solver, search *state, bool plain) {
    for (; solver->work < state->next_report; solver->work++) {
        if (solver->depth == state->history) {
            tgi_commit(solver);
            state->complete = false;
            state->deepest = 0;
        }
        tgi_decision *next = &solver->decisions[solver->depth];
        if (!next_decision(solver, state, next, plain))
            return ADVANCE_DONE;
        solver->depth++;
        if (!(plain ? apply_plain_decision(solver, next)
                    : tgi_apply_decision(solver, next, true))) {
            state->trouble = solver->depth > state->deepest || state->failures == 0
                                 ? next->cell
                                 : state->trouble;
            return ADVANCE_STUCK;
        }
        if (solver->depth > state->deepest) {
            state->deepest = solver->depth;
            state->failures = 0;
        }
    }
    return ADVANCE_PAUSED;
}

static advance decide_any_cells(tgi_solver *solver, search *state) {
    bool plain = solver->words == 1 && solver->sides == TG_SIDES && solver->relations == NULL &&
                 solver->weights_of == NULL && solver->fewest == NULL && solver->quotas == NULL &&
                 solver->paths == NULL;
    return plain ? decide_cells(solver, state, true) : decide_cells(solver, state, false);
}

static uint32_t repair_radius(uint32_t heat) {
    uint32_t radius = 3;
    for (uint32_t i = 0; i < heat && radius < 1U << 24; i++)
        radius += radius / 4 + 1;
    return radius;
}

// Those nearest the trouble go first, and twice as many each time.
static void give_up_wishes(tgi_solver *solver, tgi_window window, uint32_t heat) {
    if (heat < solver->wish_heat)
        return;
    uint64_t count = (uint64_t)FIRST_DROPPED_WISHES << tgi_min_size(heat - solver->wish_heat, 32);
    tgi_drop_wishes(solver, window.cells, count < window.inside ? (uint32_t)count : window.inside);
    solver->wishful = count < window.inside || window.inside < solver->active;
}

// Notes that there is trouble here, and finds the cells to open for it.
static tg_status find_repair(tgi_solver *solver, uint32_t trouble, tgi_window *window) {
    if (solver->heat == NULL)
        TG_ALLOC(&solver->pool, solver->heat, solver->cell_count, solver->error);
    uint32_t heat = solver->heat[trouble];
    TG_TRY(tgi_find_window(solver, trouble, HEAT_RADIUS, window));
    for (uint32_t i = 0; i < window->inside; i++)
        solver->heat[window->cells[i]] =
            (uint8_t)tgi_min_size(solver->heat[window->cells[i]] + 1U, UINT8_MAX);
    TG_TRY(tgi_find_window(solver, trouble, repair_radius(heat), window));
    if (solver->wishful)
        give_up_wishes(solver, *window, heat + HEAT_OF_A_RESTART * solver->restarts);
    return TG_OK;
}

static tg_status start_afresh(tgi_solver *solver, search *state, bool *settled) {
    solver->restarts++;
    solver->work += solver->active;
    *settled = tgi_solver_start(solver);
    return *settled ? begin_round(solver, state) : TG_OK;
}

// The domains are settled. `*settled` says whether they are afterwards.
static tg_status repair(tgi_solver *solver, search *state, bool *settled) {
    tgi_window window;
    TG_TRY(find_repair(solver, state->trouble, &window));
    solver->repairs++;
    state->failures = 0;
    state->deepest = 0;
    if (window.inside == window.with_rim)
        return start_afresh(solver, state, settled);
    solver->work += window.inside;
    state->complete = false;
    tgi_open_window(solver, window);
    *settled = tgi_settle(solver) && (solver->paths == NULL || tgi_paths_review(solver, window));
    return TG_OK;
}

static bool loses_patience(const tgi_solver *solver, search *state) {
    state->misfits += solver->dead_end.cause == TG_CAUSE_NEIGHBOURS;
    state->furthest = solver->cursor > state->furthest ? solver->cursor : state->furthest;
    return solver->impatient && state->misfits > FREE_MISFITS + state->furthest / CELLS_PER_MISFIT;
}

// From a dead end to settled domains.
static tg_status escape(tgi_solver *solver, search *state) {
    size_t safe = solver->trail_size;
    for (bool settled = false; !settled;) {
        if (solver->out_of_memory)
            return TG_E_MEMORY;
        solver->dead_ends++;
        state->random = tgi_hash(solver->seed, solver->dead_ends);
        if (solver->depth == 0 && state->complete)
            return TG_E_UNSOLVABLE;
        if (++solver->work >= solver->budget || loses_patience(solver, state))
            return TG_E_BUDGET;
        const tgi_decision *last = solver->depth > 0 ? &solver->decisions[--solver->depth] : NULL;
        if (last != NULL) {
            safe = last->trail_size;
            solver->cursor = last->cursor;
        }
        tgi_undo(solver, safe);
        if (last != NULL && ++state->failures <= state->patience) {
            settled = tgi_apply_decision(solver, last, false);
        } else {
            TG_TRY(repair(solver, state, &settled));
            safe = 0;
        }
    }
    return TG_OK;
}

static tg_status report_progress(tgi_solver *solver, search *state) {
    if (solver->work >= solver->budget) {
        solver->dead_end.cause = TG_CAUSE_NONE;
        return TG_E_BUDGET;
    }
    state->next_report = solver->budget - solver->work < REPORT_INTERVAL
                             ? solver->budget
                             : solver->work + REPORT_INTERVAL;
    if (solver->progress == NULL)
        return TG_OK;
    uint32_t done =
        solver->fewest != NULL ? solver->active - tgi_fewest_open_cells(solver) : solver->cursor;
    return solver->progress(solver->progress_user, (double)done / solver->active) != 0
               ? TG_E_CANCELLED
               : TG_OK;
}

tg_status tgi_solver_run(tgi_solver *solver) {
    solver->work = solver->dead_ends = solver->repairs = solver->restarts = 0;
    solver->dead_end = (tgi_dead_end){TG_CAUSE_NONE, 0, solver->order[0]};
    search state = {.random = tgi_hash(solver->seed, 0)};
    TG_TRY(begin_round(solver, &state));
    for (;;) {
        advance outcome = decide_any_cells(solver, &state);
        if (outcome == ADVANCE_DONE) {
            if (solver->paths == NULL || tgi_paths_hold(solver))
                return TG_OK;
            state.trouble = solver->dead_end.cell;
        }
        TG_TRY(outcome == ADVANCE_PAUSED ? report_progress(solver, &state)
                                         : escape(solver, &state));
    }
}
