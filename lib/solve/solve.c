// tg_tiling_create_solved: from the host's rules to the solver's first domains.
#include "base/abi.h"
#include "solve/problem.h"
#include "solve/watchers.h"

enum { WORK_PER_CELL = 64, WORK_BESIDES = 1000000 };

typedef struct finite_problem {
    const tg_solve_desc *desc;
    const tg_tileset *set;
    tg_tiling *tiling;
    tgi_pool pool;
    tgi_rules rules;
    tgi_solver solver;
    uint64_t *sets; // One set of tiles for each side, and one more.
    float *cell_weights;
    uint32_t sketch_misses;
} finite_problem;

// Gives up with a dead end, which the caller puts into words.
static tg_status stop_with(finite_problem *problem, uint32_t cell, uint32_t cause,
                           uint32_t culprit) {
    tgi_stop_at(&problem->solver, cell, cause, culprit);
    return TG_E_UNSOLVABLE;
}

static tg_status narrow_root(finite_problem *problem, uint32_t cell, const uint64_t *tiles,
                             uint32_t cause, uint32_t culprit) {
    tgi_solver *solver = &problem->solver;
    tgi_bits_and(tgi_root(solver, cell), tiles, solver->words);
    return tgi_bits_empty(tgi_root(solver, cell), solver->words)
               ? stop_with(problem, cell, cause, culprit)
               : TG_OK;
}

static const float *weights_of_cell(void *user, uint32_t index, const uint64_t *domain) {
    (void)domain;
    finite_problem *problem = user;
    tg_cell cell = tgi_cell_at_index(problem->tiling, index);
    tgi_memcpy(problem->cell_weights, problem->solver.weights,
               problem->set->tile_count * sizeof(float));
    problem->desc->weigh(problem->desc->user, cell.x, cell.y, cell.level, problem->cell_weights,
                         problem->set->tile_count);
    return problem->cell_weights;
}

static bool tile_suits_cell(const finite_problem *problem, uint32_t tile, uint32_t index) {
    uint32_t sides = tgi_tile_sides(problem->set, tile);
    if (problem->tiling->graph != NULL)
        return problem->desc->cell_sides == NULL || problem->desc->cell_sides[index] == sides;
    tg_cell cell = tgi_cell_at_index(problem->tiling, index);
    return tgi_cell_sides(problem->set->topology, cell.x, cell.y) == sides;
}

static tg_status weigh_cell(finite_problem *problem, uint32_t cell, tg_error *error) {
    tgi_solver *solver = &problem->solver;
    const float *weights =
        solver->weights_of != NULL ? weights_of_cell(problem, cell, NULL) : solver->weights;
    for (uint32_t tile = 0; tile < problem->set->tile_count; tile++) {
        if (weights[tile] != 0 && !tgi_within((double)weights[tile], 1e-30, 1.1e30))
            return TG_FAIL(error, TG_E_CALLBACK,
                           "weigh gave a weight of %g; it must be 0, or from 1e-30 to 1e30",
                           (double)weights[tile]);
        if (weights[tile] > 0 && tile_suits_cell(problem, tile, cell))
            tgi_set_bit(tgi_root(solver, cell), tile);
    }
    return TG_OK;
}

static tg_status apply_weights(finite_problem *problem, tg_error *error) {
    tgi_solver *solver = &problem->solver;
    const tg_solve_desc *desc = problem->desc;
    TG_TRY(tgi_tileset_weights(problem->set, desc->biome, &solver->weights, error));
    if (desc->weigh != NULL) {
        TG_ALLOC(&problem->pool, problem->cell_weights, problem->set->tile_count, error);
        solver->weights_of = weights_of_cell;
        solver->user = problem;
    }
    bool alike = desc->weigh == NULL && desc->cell_sides == NULL &&
                 problem->set->topology != TG_TOPOLOGY_TRIANGLE;
    for (uint32_t cell = 0; cell < (alike ? 1 : solver->cell_count); cell++)
        TG_TRY(weigh_cell(problem, cell, error));
    size_t total = solver->cell_count * solver->words;
    for (size_t done = solver->words; alike && done < total; done *= 2)
        tgi_memcpy(solver->roots + done, solver->roots,
                   tgi_min_size(done, total - done) * sizeof *solver->roots);
    return TG_OK;
}

static tg_status index_of_cell(const finite_problem *problem, tg_cell cell, uint32_t *index,
                               tg_error *error) {
    TG_TRY(tgi_check_cell(problem->tiling, cell, error));
    *index = (uint32_t)tgi_cell_index(problem->tiling, cell);
    return TG_OK;
}

// A pin replaces the cell's tiles, so that it can place one of weight 0.
static tg_status apply_pins(finite_problem *problem, tg_error *error) {
    tgi_solver *solver = &problem->solver;
    const tg_solve_desc *desc = problem->desc;
    if (desc->pin_count > 0)
        TG_REQUIRE(desc->pins, error);
    for (uint32_t i = 0; i < 2 * (uint64_t)desc->pin_count; i++) {
        uint32_t number = i % desc->pin_count;
        uint32_t tile = desc->pins[number].tile;
        uint32_t cell = 0;
        TG_TRY_AT(index_of_cell(problem, desc->pins[number], &cell, error), error, "pins[%u]",
                  number);
        TG_TRY_AT(tgi_check_tile(problem->set, tile, error), error, "pins[%u]", number);
        // The second time round, a pin that a later one replaced is found out.
        if (i == number) {
            tgi_bits_clear(tgi_root(solver, cell), solver->words);
            tgi_set_bit(tgi_root(solver, cell), tile);
        } else if (!tgi_bit(tgi_root(solver, cell), tile) ||
                   !tile_suits_cell(problem, tile, cell)) {
            return stop_with(problem, cell, TG_CAUSE_PIN, number);
        }
    }
    return TG_OK;
}

static tg_status refuse_empty_roots(finite_problem *problem, uint32_t cause) {
    const tgi_solver *solver = &problem->solver;
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        if (solver->words == 1 ? solver->roots[cell] == 0
                               : tgi_bits_empty(tgi_root(solver, cell), solver->words))
            return stop_with(problem, cell, cause, 0);
    }
    return TG_OK;
}

static tg_status apply_allowance(finite_problem *problem, uint32_t number, tg_error *error) {
    const tg_allowance *allowance = &problem->desc->allowances[number];
    const tg_tiling *tiling = problem->tiling;
    tgi_bits_clear(problem->sets, problem->solver.words);
    TG_TRY(tgi_add_tile_list(problem->set, allowance->tiles, allowance->tile_count, problem->sets,
                             error));
    TG_TRY(tgi_check_rect(problem->pool.context, &allowance->rect, error));
    const tg_rect *rect = &allowance->rect;
    int64_t west = tgi_clamp_int(rect->x - tiling->x.start, 0, tiling->x.count);
    int64_t east = tgi_clamp_int(rect->x + rect->width - tiling->x.start, 0, tiling->x.count);
    int64_t north = tgi_clamp_int(rect->y - tiling->y.start, 0, tiling->y.count);
    int64_t south = tgi_clamp_int(rect->y + rect->height - tiling->y.start, 0, tiling->y.count);
    for (int64_t level = allowance->level;
         level < tiling->levels &&
         (allowance->levels == 0 || level - allowance->level < allowance->levels);
         level++) {
        for (int64_t y = north; y < south; y++) {
            for (int64_t x = west; x < east; x++)
                TG_TRY(narrow_root(problem,
                                   (uint32_t)((level * tiling->y.count + y) * tiling->x.count + x),
                                   problem->sets, TG_CAUSE_ALLOWANCE, number));
        }
    }
    return TG_OK;
}

static tg_status apply_border(finite_problem *problem, uint32_t number, tg_error *error) {
    const tgi_solver *solver = &problem->solver;
    tgi_memset(problem->sets, 0xff, solver->sides * solver->words * sizeof *problem->sets);
    TG_TRY(tgi_limit_by_border(&problem->rules, &problem->desc->borders[number], problem->sets,
                               error));
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        for (uint32_t side = 0; side < solver->sides; side++) {
            if (tgi_link(solver, cell, side) == solver->cell_count)
                TG_TRY(narrow_root(problem, cell, problem->sets + side * solver->words,
                                   TG_CAUSE_BORDER, number));
        }
    }
    return TG_OK;
}

static tg_status apply_paths(finite_problem *problem, tg_error *error) {
    const tg_paths *paths = &problem->desc->paths;
    if (paths->cell_count == 0 && paths->one_network == 0)
        return TG_OK;
    if (paths->cell_count > 0)
        TG_REQUIRE(paths->cells, error);
    uint32_t *cells;
    TG_ALLOC(&problem->pool, cells, paths->cell_count, error);
    for (uint32_t i = 0; i < paths->cell_count; i++)
        TG_TRY_AT(index_of_cell(problem, paths->cells[i], &cells[i], error), error,
                  "paths.cells[%u]", i);
    TG_TRY(tgi_paths_create(&problem->solver, paths, cells, error));
    return refuse_empty_roots(problem, TG_CAUSE_PATHS);
}

static tg_status apply_rules(finite_problem *problem, tg_error *error) {
    const tg_solve_desc *desc = problem->desc;
    if (desc->allowance_count > 0)
        TG_REQUIRE(desc->allowances, error);
    if (desc->border_count > 0)
        TG_REQUIRE(desc->borders, error);
    TG_ALLOC(&problem->pool, problem->sets, TG_MOST_SIDES * problem->rules.words, error);
    TG_TRY(apply_weights(problem, error));
    TG_TRY(apply_pins(problem, error));
    TG_TRY(refuse_empty_roots(problem, TG_CAUSE_WEIGHTS));
    for (uint32_t i = 0; i < desc->allowance_count; i++)
        TG_TRY_AT(apply_allowance(problem, i, error), error, "allowances[%u]", i);
    for (uint32_t i = 0; i < desc->border_count; i++)
        TG_TRY_AT(apply_border(problem, i, error), error, "borders[%u]", i);
    if (desc->quota_count > 0)
        TG_TRY(tgi_quotas_create(&problem->solver, desc->quotas, desc->quota_count, error));
    return apply_paths(problem, error);
}

static uint64_t sides_that_touch(const tg_solve_desc *desc) {
    uint64_t pairs = 0;
    for (uint32_t i = 0; i < desc->link_count; i++) {
        const tg_link *link = &desc->links[i];
        pairs |= UINT64_C(1) << (link->side * TG_MOST_SIDES + link->neighbour_side) |
                 UINT64_C(1) << (link->neighbour_side * TG_MOST_SIDES + link->side);
    }
    return pairs;
}

static tg_status solve_problem(finite_problem *problem, tg_error *error) {
    const tg_solve_desc *desc = problem->desc;
    tgi_solver *solver = &problem->solver;
    TG_TRY(tgi_rules_build(&problem->rules, &problem->pool, problem->set, sides_that_touch(desc),
                           error));
    TG_TRY(tgi_solver_for(solver, problem->pool.context, &problem->rules, problem->tiling, error));
    solver->seed = desc->seed;
    solver->budget = desc->budget != 0
                         ? desc->budget
                         : (uint64_t)WORK_PER_CELL * solver->cell_count + WORK_BESIDES;
    solver->progress = desc->progress;
    solver->progress_user = desc->user;
    if (desc->order == TG_ORDER_FEWEST)
        TG_TRY(tgi_fewest_create(solver, error));
    TG_TRY(apply_rules(problem, error));
    TG_TRY(tgi_start_status(solver));
    if (desc->sketch.pixels != NULL)
        TG_TRY(tgi_follow_sketch(solver, problem->tiling, &desc->sketch, &problem->sketch_misses,
                                 error));
    TG_TRY(tgi_solver_run(solver));
    tgi_store_solution(solver, problem->tiling);
    return TG_OK;
}

static tg_status report_outcome(finite_problem *problem, tg_status status, tg_solve_info *info,
                                tg_error *error) {
    tgi_solver *solver = &problem->solver;
    tg_solve_info ours = {.sketch_misses = problem->sketch_misses,
                          .work = solver->work,
                          .dead_ends = solver->dead_ends,
                          .repairs = solver->repairs};
    if (status == TG_E_CANCELLED)
        return TG_FAIL(error, TG_E_CANCELLED, "the progress callback cancelled the work");
    if (status == TG_E_UNSOLVABLE || status == TG_E_BUDGET) {
        ours.cell = tgi_cell_at_index(problem->tiling, solver->dead_end.cell);
        tgi_explain(solver, ours.cell, status, error);
        ours.cause = solver->dead_end.cause;
        ours.culprit = solver->dead_end.culprit;
    }
    if (info != NULL)
        TG_WRITE_INFO(tg_solve_info, info, &ours, NULL);
    return status;
}

tg_status tg_tiling_create_solved(tg_tileset *tileset, const tg_solve_desc *desc,
                                  tg_tiling **tiling, tg_solve_info *info, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(tileset, error);
    tg_solve_desc options;
    TG_TRY(TG_READ_DESC(tg_solve_desc, &options, desc, error));
    TG_TRY(tgi_check_reserved(options.reserved, error));
    if (info != NULL)
        TG_TRY(TG_WRITE_INFO(tg_solve_info, info, &(tg_solve_info){0}, error));
    if (options.order > TG_ORDER_WINDING)
        return TG_FAIL(error, TG_E_ARGUMENT, "order is %u; use a TG_ORDER_* value", options.order);
    if (options.cell_sides != NULL && options.links == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "cell_sides is for a graph; give its links too");
    tg_stored_desc layout = {.wrap = options.wrap,
                             .rect = options.rect,
                             .placement = options.placement,
                             .links = options.links,
                             .link_count = options.link_count,
                             .levels = options.levels};
    TG_TRY(tgi_stored_begin(tileset, &layout, tiling, error));
    finite_problem problem = {.desc = &options,
                              .set = tileset,
                              .tiling = *tiling,
                              .pool = {tileset->object.pool.context, NULL}};
    tg_status status = report_outcome(&problem, solve_problem(&problem, error), info, error);
    tgi_pool_clear(&problem.solver.pool);
    tgi_pool_clear(&problem.pool);
    return tgi_tiling_end(tiling, status);
}
