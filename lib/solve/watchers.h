// Rules and orders that depend on the whole map. Each keeps its own summary of the domains, which
// its `watch` brings up to date for one cell, whether that gained tiles or lost them.
#ifndef TG_SOLVE_WATCHERS_H
#define TG_SOLVE_WATCHERS_H

#include "solve/solver.h"

// fewest.c: the order of fewest choices.

tg_status tgi_fewest_create(tgi_solver *solver, tg_error *error);
void tgi_fewest_watch(tgi_solver *solver, uint32_t cell);
// TG_NO_CELL if all are decided.
uint32_t tgi_fewest_cell(const tgi_solver *solver);
uint32_t tgi_fewest_open_cells(const tgi_solver *solver);

// quotas.c: least and most counts.

enum { TG_MOST_QUOTAS = 64 };

tg_status tgi_quotas_create(tgi_solver *solver, const tg_quota *quotas, uint32_t count,
                            tg_error *error);
void tgi_quotas_watch(tgi_solver *solver, uint32_t cell);
// Whether the search itself sees to the least counts. At first it does.
void tgi_quotas_demand(tgi_solver *solver, bool demanded);
const uint64_t *tgi_quota_tiles(const tgi_solver *solver, uint32_t quota);
// How many cells are sure to count.
uint32_t tgi_quota_count(const tgi_solver *solver, uint32_t quota);

// Another quota whose most is below the least of this one, and covers its tiles. Else this one.
uint32_t tgi_quota_rival(const tgi_solver *solver, uint32_t quota);
// Narrows the undecided cells if a count has reached its bound. False if it has passed it.
bool tgi_quotas_enforce(tgi_solver *solver);
// If a quota is short, decides to give it a cell at a random place, and returns true.
bool tgi_quotas_seed(const tgi_solver *solver, uint64_t random, tgi_decision *decision);
// The tiles to choose from, without those that would use up a quota too early in the map.
const uint64_t *tgi_quotas_ration(tgi_solver *solver, uint32_t cell, const float *weights,
                                  uint64_t random);

// paths.c: connected paths.

// `cells` are the solver's. Their roots lose the tiles that have no path.
tg_status tgi_paths_create(tgi_solver *solver, const tg_paths *paths, const uint32_t *cells,
                           bool hasty, tg_error *error);
// The tiles that a path can cross on that side, or for the count of sides, on any.
const uint64_t *tgi_open_tiles(const tgi_solver *solver, uint32_t side);
bool tgi_paths_watch(tgi_solver *solver, uint32_t cell, bool checking);
// A repair may open cells that no path can reach, and no cut would show that. This takes their
// paths away, and settles. False at a dead end.
bool tgi_paths_review(tgi_solver *solver, tgi_window window);
// Lists the cells that may have a path, but not in the piece with the most cells that must be
// joined, or else the largest. Returns their count.
uint32_t tgi_paths_list_strays(tgi_solver *solver, uint32_t *cells);
// Whether all cells that must be joined still can be. It looks at the whole map.
bool tgi_paths_hold(tgi_solver *solver);
// Whether they now refuse some valid tilings, for being poor ones.
bool tgi_paths_are_choosy(const tgi_solver *solver);

// Adds tiles to a set of bits, and refuses a list that is NULL or has a tile that does not exist.
tg_status tgi_add_tile_list(const tg_tileset *set, const uint32_t *tiles, size_t count,
                            uint64_t *bits, tg_error *error);

#endif
