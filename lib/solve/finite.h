// What the parts of tg_tiling_create_solved share.
#ifndef TG_SOLVE_FINITE_H
#define TG_SOLVE_FINITE_H

#include "solve/guide.h"
#include "solve/problem.h"

typedef struct tgi_finite {
    const tg_solve_desc *desc; // With its order and steering named.
    uint64_t whole_budget;     // As the host gave it. The desc may have only a share.
    const tg_tileset *set;
    tg_tiling *tiling;
    tgi_pool pool;
    tgi_rules rules;
    tgi_solver solver;
    uint64_t *sets; // One set of tiles for each side.
    float *cell_weights;
    uint32_t *path_cells;
    tgi_guide *guide, *biome_guide;
    uint8_t *biomes; // By cell of a level, if a guide picks them.
    tgi_inking sketched, guided;
    tg_solve_info outcome;
} tgi_finite;

TG_INLINE uint32_t tgi_level_cells(const tgi_finite *problem) {
    return problem->tiling->x.count * problem->tiling->y.count;
}

// roots.c: from the host's rules to the solver's roots and watchers. After TG_E_UNSOLVABLE, the
// solver has the dead end.
tg_status tgi_apply_rules(tgi_finite *problem, tg_error *error);

// roads.c: wishes for a short road between the cells that paths must join.
tg_status tgi_lay_roads(tgi_solver *solver, const tg_tiling *tiling, const uint32_t *cells,
                        uint32_t count);

// Where water or walls part the map, wishes that only one part has paths.
tg_status tgi_keep_one_network(tgi_solver *solver);

// top_up.c: changes a solution here and there until it meets the least counts. TG_E_BUDGET if that
// comes to a stop.
tg_status tgi_top_up(tgi_solver *solver, const tg_quota *quotas, uint32_t count);

#endif
