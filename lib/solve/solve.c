// tg_tiling_create_solved: the steps from the rules to a solution.
#include "base/abi.h"
#include "solve/finite.h"
#include "solve/sketch.h"
#include "solve/watchers.h"
#include "solve/winding.h"
#include "solve/wishes.h"

enum {
    WORK_PER_CELL = 64,
    WORK_BESIDES = 1000000,
    OUTWARD_STRIP = 6,
    WISH_HEAT = 6,
    ORDER_PURPOSE = 0x07de7
};

// The winding order falls back on those after it, where a set meets too many dead ends in it.
typedef enum cell_order { ALONG_A_CURVE, OUTWARDS, BY_ROWS } cell_order;

static uint64_t sides_that_touch(const tg_solve_desc *desc) {
    uint64_t pairs = 0;
    for (uint32_t i = 0; i < desc->link_count; i++) {
        const tg_link *link = &desc->links[i];
        pairs |= UINT64_C(1) << (link->side * TG_MOST_SIDES + link->neighbour_side) |
                 UINT64_C(1) << (link->neighbour_side * TG_MOST_SIDES + link->side);
    }
    return pairs;
}

static void list_level(const tgi_finite *problem, cell_order order, uint32_t level,
                       uint32_t *cells) {
    const uint32_t width = problem->tiling->x.count;
    const uint32_t height = problem->tiling->y.count;
    tgi_random random = {tgi_hash(tgi_hash(problem->desc->seed, ORDER_PURPOSE), level)};
    // A curve runs the long way, or it would leave a deep pocket between its ends.
    uint32_t turned = width == height ? tgi_random_below(&random, 2) : width > height;
    tgi_sweep sweep = tgi_sweep_over(level * width * height, width, height, width,
                                     4 * turned + tgi_random_below(&random, 4));
    if (order == OUTWARDS)
        tgi_list_outwards(sweep, OUTWARD_STRIP, &random, cells);
    else if (problem->set->topology == TG_TOPOLOGY_HEXAGON)
        tgi_list_hexagons(width, height, problem->tiling->x.start % 2 != 0, &random, cells);
    else
        tgi_list_winding(sweep, &random, cells);
}

static void put_in_order(tgi_finite *problem, cell_order order) {
    tgi_solver *solver = &problem->solver;
    for (uint32_t level = 0; order != BY_ROWS && level < problem->tiling->levels; level++)
        list_level(problem, order, level, solver->order + (size_t)level * tgi_level_cells(problem));
    for (uint32_t rank = 0; rank < solver->active; rank++) {
        solver->order[rank] = order == BY_ROWS ? rank : solver->order[rank];
        solver->ranks[solver->order[rank]] = rank;
    }
    solver->impatient = order != BY_ROWS;
}

static tg_status read_guides(tgi_finite *problem, tg_error *error) {
    const tg_solve_desc *desc = problem->desc;
    tgi_pool *pool = &problem->pool;
    if (desc->guide == NULL && desc->biome_guide == NULL)
        return TG_OK;
    if (desc->links != NULL)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "the cells of a graph have no places for a guide; use allowances");
    if (desc->biome_guide != NULL && desc->biome != NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "give either biome or biome_guide");
    TG_TRY(tgi_guide_create(desc->guide, &problem->rules, desc->placement, pool, &problem->guide,
                            error));
    TG_TRY(tgi_biome_guide_create(desc->biome_guide, &problem->rules, desc->placement, pool,
                                  &problem->biome_guide, error));
    tgi_guide_reader *reader;
    TG_ALLOC(pool, reader, 1, error);
    if (problem->biome_guide != NULL) {
        TG_ALLOC(pool, problem->biomes, tgi_level_cells(problem), error);
        TG_TRY(
            tgi_read_biome_guide(problem->biome_guide, reader, desc->rect, problem->biomes, error));
    }
    if (problem->guide == NULL)
        return TG_OK;
    uint8_t *spots;
    TG_ALLOC(pool, spots, (uint64_t)tgi_level_cells(problem) * problem->guide->inks.spot_count,
             error);
    problem->guided = (tgi_inking){&problem->guide->inks, spots};
    return tgi_read_guide(problem->guide, reader, desc->rect, spots, desc->rect.width, error);
}

// With blunt steering, what a sketch gets is a rule from then on, and not a wish.
static tg_status follow_sketch(tgi_finite *problem, tg_error *error) {
    tgi_solver *solver = &problem->solver;
    TG_TRY(tgi_read_sketch(&problem->desc->sketch, &problem->rules, problem->tiling, &problem->pool,
                           &problem->sketched, error));
    if (problem->desc->steering == TG_STEERING_LIGHT)
        TG_TRY(tgi_wishes_begin(solver));
    const tgi_inks *inks = problem->sketched.inks;
    for (uint32_t cell = 0; cell < tgi_level_cells(problem); cell++)
        problem->outcome.sketch_misses += tgi_wish_for_spots(
            solver, inks, problem->sketched.spots + (size_t)cell * inks->spot_count, cell);
    return TG_OK;
}

static const uint64_t *tiles_of_own_biome(const void *user, uint32_t cell, uint64_t *room) {
    const tgi_finite *problem = user;
    uint32_t count = problem->set->tile_count;
    size_t biome = problem->biomes[cell % tgi_level_cells(problem)];
    tgi_bits_clear(room, problem->rules.words);
    tgi_add_weighty_tiles(problem->set->weights + (biome + 1) * count, count, room);
    return room;
}

// The first wishes have the best chance.
static tg_status make_wishes(tgi_finite *problem, tg_error *error) {
    const tg_solve_desc *desc = problem->desc;
    tgi_solver *solver = &problem->solver;
    if (desc->sketch.pixels != NULL)
        TG_TRY(follow_sketch(problem, error));
    if (problem->guide != NULL || problem->biomes != NULL)
        TG_TRY(tgi_wishes_begin(solver));
    if (problem->guide != NULL)
        TG_TRY(
            tgi_wish_for_inks(solver, problem->guided, tgi_level_cells(problem), &(uint32_t){0}));
    if (problem->biomes != NULL)
        tgi_wish_for_all(solver, solver->order, solver->active, tiles_of_own_biome, problem);
    if (desc->steering == TG_STEERING_LIGHT && solver->paths != NULL)
        TG_TRY(tgi_lay_roads(solver, problem->tiling, problem->path_cells, desc->paths.cell_count));
    if (desc->steering == TG_STEERING_LIGHT && desc->paths.one_network != 0)
        TG_TRY(tgi_keep_one_network(solver));
    return solver->out_of_memory ? TG_E_MEMORY : TG_OK;
}

// Moves the solver's counts to the outcome, and takes its work from the budget.
static tg_status end_round(tgi_finite *problem, tg_status status) {
    tgi_solver *solver = &problem->solver;
    problem->outcome.work += solver->work;
    problem->outcome.dead_ends += solver->dead_ends;
    problem->outcome.repairs += solver->repairs;
    solver->budget -= solver->work < solver->budget ? solver->work : solver->budget;
    solver->work = solver->dead_ends = solver->repairs = 0;
    return status;
}

// Wishes may stand in the way of a start, where the rules do not.
static tg_status start_again(tgi_solver *solver) {
    tg_status status = tgi_start_status(solver);
    if (status != TG_E_UNSOLVABLE || !solver->wishful)
        return status;
    tgi_drop_wishes(solver, solver->order, solver->active);
    solver->wishful = false;
    return tgi_start_status(solver);
}

// The domains are settled, and the cells are in `*order`.
static tg_status search_in_orders(tgi_finite *problem, cell_order *order) {
    tgi_solver *solver = &problem->solver;
    for (;;) {
        tg_status status = end_round(problem, tgi_solver_run(solver));
        if (status != TG_E_BUDGET || *order == BY_ROWS || solver->budget == 0)
            return status;
        put_in_order(problem, ++*order);
        problem->outcome.order = *order == BY_ROWS ? TG_ORDER_ROWS : TG_ORDER_WINDING;
        TG_TRY(start_again(solver));
    }
}

// Where topping up comes to a stop, the search sees to the counts, and can tell if nothing would.
static tg_status meet_least_counts(tgi_finite *problem, cell_order *order) {
    tgi_solver *solver = &problem->solver;
    uint64_t budget = solver->budget;
    solver->budget /= 2;
    tg_status status = tgi_top_up(solver, problem->desc->quotas, problem->desc->quota_count);
    solver->budget = budget;
    if (end_round(problem, status) != TG_E_BUDGET)
        return status;
    tgi_quotas_demand(solver, true);
    TG_TRY(start_again(solver));
    return search_in_orders(problem, order);
}

static uint64_t budget_of(const tgi_finite *problem) {
    return problem->desc->budget != 0
               ? problem->desc->budget
               : (uint64_t)WORK_PER_CELL * problem->solver.cell_count + WORK_BESIDES;
}

static tg_status prepare_solver(tgi_finite *problem, tg_error *error) {
    const tg_solve_desc *desc = problem->desc;
    tgi_solver *solver = &problem->solver;
    TG_TRY(tgi_rules_build(&problem->rules, &problem->pool, problem->set, sides_that_touch(desc),
                           error));
    TG_TRY(tgi_solver_for(solver, problem->pool.context, &problem->rules, problem->tiling, error));
    solver->seed = desc->seed;
    solver->wish_heat = WISH_HEAT;
    solver->budget = budget_of(problem);
    solver->progress = desc->progress;
    solver->progress_user = desc->user;
    if (desc->order == TG_ORDER_FEWEST)
        TG_TRY(tgi_fewest_create(solver, error));
    TG_TRY(read_guides(problem, error));
    return tgi_apply_rules(problem, error);
}

static tg_status solve_problem(tgi_finite *problem, tg_error *error) {
    const tg_solve_desc *desc = problem->desc;
    tgi_solver *solver = &problem->solver;
    TG_TRY(prepare_solver(problem, error));
    cell_order order = desc->order == TG_ORDER_WINDING ? ALONG_A_CURVE : BY_ROWS;
    if (order != BY_ROWS)
        put_in_order(problem, order);
    bool tops_up = desc->steering == TG_STEERING_LIGHT && solver->quotas != NULL;
    // The first start has the least counts, and so finds those that can plainly not be met.
    TG_TRY(tgi_start_status(solver));
    if (tops_up)
        tgi_quotas_demand(solver, false);
    TG_TRY(make_wishes(problem, error));
    TG_TRY(search_in_orders(problem, &order));
    if (tops_up)
        TG_TRY(meet_least_counts(problem, &order));
    tgi_store_solution(solver, problem->tiling);
    return TG_OK;
}

static tgi_ink_count count_inks_of(const tgi_finite *problem, tgi_inking inking) {
    tgi_ink_count count = {0, 0};
    for (uint32_t cell = 0; inking.inks != NULL && cell < tgi_level_cells(problem); cell++)
        tgi_count_inks(inking.inks, inking.spots + (size_t)cell * inking.inks->spot_count,
                       problem->tiling->cells[cell], &count);
    return count;
}

static tg_status report_outcome(tgi_finite *problem, tg_status status, tg_error *error) {
    tgi_solver *solver = &problem->solver;
    tg_solve_info *outcome = &problem->outcome;
    if (status == TG_E_CANCELLED)
        return TG_FAIL(error, TG_E_CANCELLED, "the progress callback cancelled the work");
    if (status == TG_OK) {
        tgi_ink_count guided = count_inks_of(problem, problem->guided);
        outcome->guide_spots = guided.spots;
        outcome->guide_misses = guided.misses;
        outcome->sketch_misses = (uint32_t)count_inks_of(problem, problem->sketched).misses;
    } else if (tgi_is_defeat(status)) {
        solver->budget = problem->whole_budget != 0 ? problem->whole_budget : budget_of(problem);
        solver->dead_ends = outcome->dead_ends;
        outcome->cell = tgi_cell_at_index(problem->tiling, solver->dead_end.cell);
        tgi_explain(solver, outcome->cell, status, error);
        outcome->cause = solver->dead_end.cause;
        outcome->culprit = solver->dead_end.culprit;
    }
    return status;
}

// `outcome` brings the counts of any earlier attempt.
static tg_status attempt_solution(const tg_solve_desc *desc, uint64_t whole_budget,
                                  tg_tiling *tiling, tg_solve_info *outcome, tg_error *error) {
    tgi_finite problem = {.desc = desc,
                          .whole_budget = whole_budget,
                          .set = tiling->tileset,
                          .tiling = tiling,
                          .pool = {tiling->tileset->object.pool.context, NULL},
                          .outcome = {.work = outcome->work,
                                      .dead_ends = outcome->dead_ends,
                                      .repairs = outcome->repairs,
                                      .order = desc->order}};
    tg_status status = report_outcome(&problem, solve_problem(&problem, error), error);
    *outcome = problem.outcome;
    tgi_guide_release(problem.guide);
    tgi_guide_release(problem.biome_guide);
    tgi_pool_clear(&problem.solver.pool);
    tgi_pool_clear(&problem.pool);
    return status;
}

// Rules that leave little room may be met only if they come first. So where light steering finds
// nothing, blunt steering gets as much work again, row by row.
static tg_status solve_with_either_steering(tg_solve_desc desc, tg_tiling *tiling,
                                            tg_solve_info *outcome, tg_error *error) {
    const uint64_t budget = desc.budget;
    bool steers = desc.quota_count > 0 || desc.paths.cell_count > 0 || desc.paths.one_network != 0;
    if (!steers || desc.steering != TG_STEERING_LIGHT || desc.budget == 1)
        return attempt_solution(&desc, budget, tiling, outcome, error);
    const tg_error untouched = error != NULL ? *error : (tg_error){0};
    desc.budget /= 2;
    tg_status status = attempt_solution(&desc, budget, tiling, outcome, error);
    if (status != TG_E_BUDGET)
        return status;
    if (error != NULL)
        *error = untouched;
    desc.steering = TG_STEERING_BLUNT;
    desc.order = desc.order == TG_ORDER_WINDING ? TG_ORDER_ROWS : desc.order;
    desc.budget = budget - desc.budget;
    return attempt_solution(&desc, budget, tiling, outcome, error);
}

static tg_status complete_solve_desc(tg_solve_desc *desc, uint32_t edition, tg_error *error) {
    TG_TRY(tgi_check_reserved(desc->reserved, error));
    if (desc->order > TG_ORDER_WINDING)
        return TG_FAIL(error, TG_E_ARGUMENT, "order is %u; use a TG_ORDER_* value", desc->order);
    if (desc->steering > TG_STEERING_LIGHT)
        return TG_FAIL(error, TG_E_ARGUMENT, "steering is %u; use a TG_STEERING_* value",
                       desc->steering);
    if (desc->cell_sides != NULL && desc->links == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "cell_sides is for a graph; give its links too");
    if (desc->order == TG_ORDER_AUTO)
        desc->order = edition == 1 ? TG_ORDER_ROWS : TG_ORDER_WINDING;
    if (desc->order == TG_ORDER_WINDING && desc->links != NULL)
        desc->order = TG_ORDER_ROWS;
    if (desc->steering == TG_STEERING_AUTO)
        desc->steering = edition == 1 ? TG_STEERING_BLUNT : TG_STEERING_LIGHT;
    return TG_OK;
}

tg_status tg_tiling_create_solved(tg_tileset *tileset, const tg_solve_desc *desc,
                                  tg_tiling **tiling, tg_solve_info *info, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(tileset, error);
    tg_solve_desc options;
    TG_TRY(TG_READ_DESC(tg_solve_desc, &options, desc, error));
    if (info != NULL)
        TG_TRY(TG_WRITE_INFO(tg_solve_info, info, &(tg_solve_info){0}, error));
    TG_TRY(complete_solve_desc(&options, tileset->object.pool.context->edition, error));
    tg_stored_desc layout = {.wrap = options.wrap,
                             .rect = options.rect,
                             .placement = options.placement,
                             .links = options.links,
                             .link_count = options.link_count,
                             .levels = options.levels};
    TG_TRY(tgi_stored_begin(tileset, &layout, tiling, error));
    tg_solve_info outcome = {0};
    tg_status status = solve_with_either_steering(options, *tiling, &outcome, error);
    if (info != NULL && status != TG_E_CANCELLED)
        TG_WRITE_INFO(tg_solve_info, info, &outcome, NULL);
    return tgi_tiling_end(tiling, status);
}
