// A finite problem on the cells of a stored tiling.
#ifndef TG_SOLVE_PROBLEM_H
#define TG_SOLVE_PROBLEM_H

#include "solve/solver.h"
#include "tiles/tiling.h"

// The weight of a tile that is a last resort.
#define TG_LEAST_WEIGHT 1e-30F

// No tiling was found, though nothing else went wrong.
TG_INLINE bool tgi_is_defeat(tg_status status) {
    return status == TG_E_UNSOLVABLE || status == TG_E_BUDGET;
}

// Makes a solver whose cells are those of `tiling`, linked and in scanline order, but without
// tiles.
tg_status tgi_solver_for(tgi_solver *solver, tg_context *context, const tgi_rules *rules,
                         const tg_tiling *tiling, tg_error *error);

// Copies the decided cells into the tiling.
void tgi_store_solution(const tgi_solver *solver, tg_tiling *tiling);

// Adds the tiles whose weight is above 0.
void tgi_add_weighty_tiles(const float *weights, uint32_t count, uint64_t *tiles);

// Where `tiles` has one part of a large tile, adds the others.
void tgi_add_fellow_parts(const tg_tileset *set, uint64_t *tiles);

// border.c: for each side in turn, keeps the tiles in `allowed` that may have it on the border.
tg_status tgi_limit_by_border(const tgi_rules *rules, const tg_border *border, uint64_t *allowed,
                              tg_error *error);

// explain.c: reports `status` with the solver's dead end in words, and fills in its culprit.
// `cell` is the dead end's.
tg_status tgi_explain(tgi_solver *solver, tg_cell cell, tg_status status, tg_error *error);

// Starts the solver, with the statuses of tgi_solver_run.
TG_INLINE tg_status tgi_start_status(tgi_solver *solver) {
    return tgi_solver_start(solver) ? TG_OK : solver->out_of_memory ? TG_E_MEMORY : TG_E_UNSOLVABLE;
}

#endif
