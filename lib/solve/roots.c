// From the host's rules for a finite tiling to the solver's roots and watchers.
#include "solve/finite.h"
#include "solve/watchers.h"

// Gives up with a dead end, which the caller puts into words.
static tg_status stop_with(tgi_finite *problem, uint32_t cell, uint32_t cause, uint32_t culprit) {
    tgi_stop_at(&problem->solver, cell, cause, culprit);
    return TG_E_UNSOLVABLE;
}

static tg_status narrow_root(tgi_finite *problem, uint32_t cell, const uint64_t *tiles,
                             uint32_t cause, uint32_t culprit) {
    tgi_solver *solver = &problem->solver;
    tgi_bits_and(tgi_root(solver, cell), tiles, solver->words);
    return tgi_bits_empty(tgi_root(solver, cell), solver->words)
               ? stop_with(problem, cell, cause, culprit)
               : TG_OK;
}

static const float *weights_of_cell(void *user, uint32_t index, const uint64_t *domain) {
    (void)domain;
    tgi_finite *problem = user;
    const uint32_t count = problem->set->tile_count;
    const float *weights = problem->solver.weights;
    if (problem->biomes != NULL)
        weights += (size_t)count * problem->biomes[index % tgi_level_cells(problem)];
    if (problem->desc->weigh == NULL)
        return weights;
    tg_cell cell = tgi_cell_at_index(problem->tiling, index);
    tgi_memcpy(problem->cell_weights, weights, count * sizeof *weights);
    problem->desc->weigh(problem->desc->user, cell.x, cell.y, cell.level, problem->cell_weights,
                         count);
    return problem->cell_weights;
}

// Where a guide picks the biome, a tile of the guide's other biomes is a last resort, so that the
// biomes can always join.
static tg_status make_last_resorts(tgi_finite *problem, tg_error *error) {
    const tgi_guide *guide = problem->biome_guide;
    const size_t count = problem->set->tile_count;
    const float *own = problem->set->weights + count;
    float *weights;
    TG_ALLOC(&problem->pool, weights, count * problem->set->biomes.count, error);
    for (size_t tile = 0; tile < count; tile++) {
        bool anywhere = false;
        for (uint32_t ink = 1; ink <= guide->desc.ink_count; ink++)
            anywhere |= own[guide->biomes[ink] * count + tile] > 0;
        for (size_t i = tile; anywhere && i < count * problem->set->biomes.count; i += count)
            weights[i] = own[i] > 0 ? own[i] : TG_LEAST_WEIGHT;
    }
    problem->solver.weights = weights;
    return TG_OK;
}

static bool tile_suits_cell(const tgi_finite *problem, uint32_t tile, uint32_t index) {
    uint32_t sides = tgi_tile_sides(problem->set, tile);
    if (problem->tiling->graph != NULL)
        return problem->desc->cell_sides == NULL || problem->desc->cell_sides[index] == sides;
    tg_cell cell = tgi_cell_at_index(problem->tiling, index);
    return tgi_cell_sides(problem->set->topology, cell.x, cell.y) == sides;
}

static tg_status weigh_cell(tgi_finite *problem, uint32_t cell, tg_error *error) {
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

static tg_status apply_weights(tgi_finite *problem, tg_error *error) {
    tgi_solver *solver = &problem->solver;
    const tg_solve_desc *desc = problem->desc;
    TG_TRY(tgi_tileset_weights(problem->set, desc->biome, &solver->weights, error));
    if (problem->biomes != NULL)
        TG_TRY(make_last_resorts(problem, error));
    if (desc->weigh != NULL || problem->biomes != NULL) {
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

static tg_status index_of_cell(const tgi_finite *problem, tg_cell cell, uint32_t *index,
                               tg_error *error) {
    TG_TRY(tgi_check_cell(problem->tiling, cell, error));
    *index = (uint32_t)tgi_cell_index(problem->tiling, cell);
    return TG_OK;
}

// A pin replaces the cell's tiles, so that it can place one of weight 0. When it is applied
// `again`, one that a later pin replaced is found out.
static tg_status apply_pin(tgi_finite *problem, tg_cell pin, uint32_t number, bool again) {
    uint32_t cell = (uint32_t)tgi_cell_index(problem->tiling, pin);
    uint64_t *root = tgi_root(&problem->solver, cell);
    if (again)
        return tgi_bit(root, pin.tile) && tile_suits_cell(problem, pin.tile, cell)
                   ? TG_OK
                   : stop_with(problem, cell, TG_CAUSE_PIN, number);
    tgi_bits_clear(root, problem->solver.words);
    tgi_set_bit(root, pin.tile);
    return TG_OK;
}

static tg_status apply_pins(tgi_finite *problem, tg_error *error) {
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
        uint32_t parts = problem->tiling->graph == NULL ? tgi_part_count(problem->set, tile) : 1;
        for (uint32_t k = 0; k < parts; k++) {
            tg_cell part =
                parts > 1 ? tgi_part_cell(problem->set, desc->pins[number], k) : desc->pins[number];
            if (tgi_has_cell(problem->tiling, part))
                TG_TRY(apply_pin(problem, part, number, i != number));
        }
    }
    return TG_OK;
}

static tg_status refuse_empty_roots(tgi_finite *problem, uint32_t cause) {
    const tgi_solver *solver = &problem->solver;
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        if (solver->words == 1 ? solver->roots[cell] == 0
                               : tgi_bits_empty(tgi_root(solver, cell), solver->words))
            return stop_with(problem, cell, cause, 0);
    }
    return TG_OK;
}

static tg_status apply_allowance(tgi_finite *problem, uint32_t number, tg_error *error) {
    const tg_allowance *allowance = &problem->desc->allowances[number];
    const tg_tiling *tiling = problem->tiling;
    tgi_bits_clear(problem->sets, problem->solver.words);
    TG_TRY(tgi_add_tile_list(problem->set, allowance->tiles, allowance->tile_count, problem->sets,
                             error));
    tgi_add_fellow_parts(problem->set, problem->sets);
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

// Cells that lack a neighbour keep the tiles of that side's set.
static tg_status narrow_at_border(tgi_finite *problem, uint32_t cause, uint32_t culprit) {
    const tgi_solver *solver = &problem->solver;
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        for (uint32_t side = 0; side < solver->sides; side++) {
            if (tgi_link(solver, cell, side) == solver->cell_count)
                TG_TRY(narrow_root(problem, cell, problem->sets + side * solver->words, cause,
                                   culprit));
        }
    }
    return TG_OK;
}

static tg_status apply_border(tgi_finite *problem, uint32_t number, tg_error *error) {
    const tgi_solver *solver = &problem->solver;
    tgi_memset(problem->sets, 0xff, solver->sides * solver->words * sizeof *problem->sets);
    TG_TRY(tgi_limit_by_border(&problem->rules, &problem->desc->borders[number], problem->sets,
                               error));
    return narrow_at_border(problem, TG_CAUSE_BORDER, number);
}

// A large tile cannot go on where there is no cell.
static tg_status keep_large_tiles_whole(tgi_finite *problem) {
    const tgi_solver *solver = &problem->solver;
    tgi_bits_clear(problem->sets, solver->sides * solver->words);
    for (uint32_t i = 0; i < problem->set->tile_count * solver->sides; i++) {
        if (!(tgi_inner_sides(problem->set, i / solver->sides) >> i % solver->sides & 1))
            tgi_set_bit(problem->sets + i % solver->sides * solver->words, i / solver->sides);
    }
    return narrow_at_border(problem, TG_CAUSE_LARGE_TILE, 0);
}

static tg_status apply_paths(tgi_finite *problem, tg_error *error) {
    const tg_paths *paths = &problem->desc->paths;
    if (paths->cell_count == 0 && paths->one_network == 0)
        return TG_OK;
    if (paths->cell_count > 0)
        TG_REQUIRE(paths->cells, error);
    TG_ALLOC(&problem->pool, problem->path_cells, paths->cell_count, error);
    uint32_t *cells = problem->path_cells;
    for (uint32_t i = 0; i < paths->cell_count; i++)
        TG_TRY_AT(index_of_cell(problem, paths->cells[i], &cells[i], error), error,
                  "paths.cells[%u]", i);
    TG_TRY(tgi_paths_create(&problem->solver, paths, cells,
                            problem->desc->steering == TG_STEERING_LIGHT, error));
    return refuse_empty_roots(problem, TG_CAUSE_PATHS);
}

tg_status tgi_apply_rules(tgi_finite *problem, tg_error *error) {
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
    if (problem->set->part_count > 0 && desc->cut_large_tiles == 0)
        TG_TRY(keep_large_tiles_whole(problem));
    if (desc->quota_count > 0)
        TG_TRY(tgi_quotas_create(&problem->solver, desc->quotas, desc->quota_count, error));
    return apply_paths(problem, error);
}
