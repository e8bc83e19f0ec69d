// What lies under the lowest layer: a periodic background or empty cells, and the pins.
#include "tiles/describe.h"
#include "world/block.h"

// Periods to try for the background. A large one has the set's natural mix of tiles, and none is a
// multiple of the usual chunk sizes, so that the two do not line up.
static const uint8_t background_periods[][2] = {{30, 30}, {12, 12}, {14, 14}, {10, 10},
                                                {8, 8},   {6, 6},   {9, 9},   {4, 4},
                                                {5, 5},   {7, 7},   {3, 3},   {2, 2}};

enum { BACKGROUND_WORK_PER_CELL = 32, BACKGROUND_WORK_BESIDES = 4000 };

tg_solve_desc tgi_ground_problem(const tg_chunk_world_desc *desc, tg_rect rect) {
    return (tg_solve_desc){.size = sizeof(tg_solve_desc),
                           .order = TG_ORDER_ROWS,
                           .steering = TG_STEERING_BLUNT,
                           .seed = desc->seed,
                           .rect = rect,
                           .levels = desc->levels,
                           .borders = desc->borders,
                           .border_count = desc->border_count,
                           .biome = desc->biome,
                           .cut_large_tiles = 1};
}

void tgi_weigh_for_all_biomes(void *user, int64_t x, int64_t y, uint32_t level, float *weights,
                              size_t count) {
    (void)x;
    (void)y;
    (void)level;
    const tg_chunk_world *world = user;
    for (uint32_t tile = 0; world->biome_count > 0 && tile < count; tile++) {
        float weight = world->weights[tile];
        for (size_t i = 1; i < world->biome_count; i++) {
            float other = world->weights[i * count + tile];
            weight = (other < weight) == world->strict_biomes ? other : weight;
        }
        weights[tile] = weight;
    }
}

static bool cuts_large_tile(const tg_tileset *set, uint32_t tile, uint32_t level, uint32_t levels) {
    uint32_t outside = (level == 0 ? 1U << TG_DOWN : 0) | (level + 1 == levels ? 1U << TG_UP : 0);
    return set->topology == TG_TOPOLOGY_CUBE && (tgi_inner_sides(set, tile) & outside) != 0;
}

static tg_status allow_first_tiles(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                   tgi_solver *solver, const tg_tiling *torus, tg_error *error) {
    const tg_tileset *set = world->set;
    size_t words = world->rules.words;
    uint64_t *allowed;
    TG_ALLOC(&solver->pool, allowed, (TG_MOST_SIDES + 1) * words, error);
    uint64_t *weighty = allowed + TG_MOST_SIDES * words;
    tgi_memset(allowed, 0xff, TG_MOST_SIDES * words * sizeof *allowed);
    for (uint32_t i = 0; i < desc->border_count; i++) {
        uint32_t sides = desc->borders[i].sides;
        if (set->topology != TG_TOPOLOGY_CUBE || sides == 0 ||
            (sides & ~(1U << TG_UP | 1U << TG_DOWN)) != 0)
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "borders[%u]: an endless world has borders only above and below cubes",
                           i);
        TG_TRY_AT(tgi_limit_by_border(&world->rules, &desc->borders[i], allowed, error), error,
                  "borders[%u]", i);
    }
    for (size_t table = 0; table == 0 || table < world->biome_count; table++)
        tgi_add_weighty_tiles(world->weights + table * set->tile_count, set->tile_count, weighty);
    for (uint32_t index = 0; index < solver->cell_count; index++) {
        tg_cell cell = tgi_cell_at_index(torus, index);
        uint64_t *root = tgi_root(solver, index);
        TG_EACH_BIT (tile, weighty, words) {
            bool suits =
                tgi_tile_sides(set, tile) == tgi_cell_sides(set->topology, cell.x, cell.y) &&
                !cuts_large_tile(set, tile, cell.level, desc->levels) &&
                (cell.level > 0 || tgi_bit(allowed + TG_DOWN * words, tile)) &&
                (cell.level + 1 < desc->levels || tgi_bit(allowed + TG_UP * words, tile));
            if (suits)
                tgi_set_bit(root, tile);
        }
        if (tgi_bits_empty(root, words))
            return TG_FAIL(error, TG_E_UNSOLVABLE,
                           "no tile with a weight above 0 has the shape and borders of level %u",
                           cell.level);
    }
    return TG_OK;
}

// Says which tile started the trouble, where there is one that fits nothing.
static tg_status report_no_plane(const tg_chunk_world *world, tgi_solver *solver,
                                 const tg_tiling *torus, tg_error *error) {
    tg_unplaceable first[1];
    size_t count = 0;
    tg_status listed = tg_tileset_unplaceable(world->set, first, 1, &count, error);
    if (listed == TG_E_MEMORY)
        return listed;
    if (count > 0 && first->reason == TG_UNPLACEABLE_NO_NEIGHBOUR)
        tgi_report_lonely_side(world->set, first->tile, first->side, error);
    else
        tgi_explain(solver, tgi_cell_at_index(torus, solver->dead_end.cell), TG_E_UNSOLVABLE,
                    error);
    tgi_add_context(error, "the tiles cannot cover the plane");
    if (error != NULL)
        error->status = TG_E_UNSOLVABLE;
    return TG_E_UNSOLVABLE;
}

// Settling a tiny torus, with nothing decided, is the same as settling the whole plane.
static tg_status settle_first_tiles(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                    tgi_solver *solver, const tg_tiling *torus, tg_error *error) {
    TG_TRY(tgi_solver_for(solver, world->outer, &world->rules, torus, error));
    TG_TRY(allow_first_tiles(world, desc, solver, torus, error));
    tg_status status = tgi_start_status(solver);
    if (status != TG_OK)
        return status == TG_E_UNSOLVABLE ? report_no_plane(world, solver, torus, error) : status;
    TG_ALLOC(&world->object.pool, world->first_tiles, solver->cell_count * solver->words, error);
    tgi_bits_copy(world->first_tiles, solver->domains, solver->cell_count * solver->words);
    return TG_OK;
}

static tg_status find_first_tiles(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                  tg_error *error) {
    tg_stored_desc layout = {.rect = {0, 0, 2, 2},
                             .wrap = TG_WRAP_X | TG_WRAP_Y,
                             .levels = desc->levels,
                             .placement = desc->placement};
    tg_tiling *torus = NULL;
    tgi_solver solver = {0};
    TG_TRY(tgi_stored_begin(world->set, &layout, &torus, error));
    tg_status status = settle_first_tiles(world, desc, &solver, torus, error);
    tgi_pool_clear(&solver.pool);
    tg_tiling_release(torus);
    return status;
}

tg_solve_desc tgi_torus_problem(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                tg_rect rect, uint64_t seed) {
    tg_solve_desc problem = tgi_ground_problem(desc, rect);
    problem.seed = seed;
    problem.wrap = TG_WRAP_X | TG_WRAP_Y;
    problem.budget = (uint64_t)BACKGROUND_WORK_PER_CELL * rect.width * rect.height * desc->levels +
                     BACKGROUND_WORK_BESIDES;
    problem.weigh = world->biome_count > 0 ? tgi_weigh_for_all_biomes : NULL;
    problem.user = world;
    problem.cut_large_tiles = 0;
    return problem;
}

tg_status tgi_try_torus(const tg_chunk_world *world, const tg_solve_desc *problem,
                        tg_tiling **torus, tg_error *error) {
    tg_error cause;
    tg_status status = tg_tiling_create_solved(world->set, problem, torus, NULL, &cause);
    return status == TG_OK || tgi_is_defeat(status) ? TG_OK
                                                    : TG_FAIL(error, status, "%s", cause.message);
}

// Leaves world->background NULL if there is none to be found.
static tg_status search_background(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                   tg_error *error) {
    if (world->desc.schedule == TG_SCHEDULE_QUILT)
        TG_TRY(tgi_survey_backgrounds(world, desc, error));
    for (size_t i = 0; i < TG_COUNT_OF(background_periods) && world->background == NULL; i++) {
        tg_rect rect = {0, 0, background_periods[i][0], background_periods[i][1]};
        if (!tgi_is_square(world->set->topology) && rect.width % 2 != 0)
            continue;
        tg_solve_desc problem = tgi_torus_problem(world, desc, rect, desc->seed);
        TG_TRY(tgi_try_torus(world, &problem, &world->background, error));
    }
    return TG_OK;
}

static tg_status check_background_cell(tg_chunk_world *world, tg_cell cell, tg_error *error) {
    size_t words = world->rules.words;
    if (cell.tile == TG_NO_TILE)
        return TG_FAIL(error, TG_E_ARGUMENT, "the background has an empty cell at (%lld, %lld)",
                       (long long)cell.x, (long long)cell.y);
    for (uint32_t i = 0; i < world->biome_count; i++)
        world->strict_biomes &= tgi_bit(world->biome_tiles + i * words, cell.tile);
    if (!tgi_bit(tgi_first_tiles(world, cell.x, cell.y, cell.level), cell.tile))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "the background has \"%.*s\" at (%lld, %lld), which its weight, its shape "
                       "or a border forbids there",
                       TG_TEXT(tgi_tile_name(world->set, cell.tile)), (long long)cell.x,
                       (long long)cell.y);
    return TG_OK;
}

static tg_status take_background(tg_chunk_world *world, tg_tiling *given, tg_error *error) {
    if (given->tileset != world->set || !given->x.wraps || !given->y.wraps ||
        given->levels != world->desc.levels)
        return TG_FAIL(
            error, TG_E_ARGUMENT,
            "the background must be a tiling of the same set and levels that wraps both ways");
    tg_bad_pair bad;
    size_t count = 0;
    tg_status status = tg_tiling_check(given, NULL, &bad, 1, &count, error);
    if (count > 0)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "the background's tile at (%lld, %lld) does not fit its %s neighbour",
                       (long long)bad.cell.x, (long long)bad.cell.y,
                       tg_side_name(world->set->topology, bad.neighbour.side));
    TG_TRY(status);
    for (size_t i = 0; i < tgi_cell_count(given); i++) {
        tg_cell cell = tgi_cell_at_index(given, i);
        cell.tile = tg_tiling_tile_3d(given, cell.x, cell.y, cell.level);
        TG_TRY(check_background_cell(world, cell, error));
    }
    world->background = given;
    tg_tiling_retain(given);
    return TG_OK;
}

// Biomes can be strict only if one background suits them all.
static tg_status find_background(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                 tg_error *error) {
    world->strict_biomes = true;
    if (desc->background != NULL)
        return take_background(world, desc->background, error);
    TG_TRY(search_background(world, desc, error));
    if (world->background != NULL)
        return TG_OK;
    world->strict_biomes = false;
    return world->biome_count > 0 ? search_background(world, desc, error) : TG_OK;
}

static void drop_background(tg_chunk_world *world) {
    tg_tiling_release(world->background);
    world->background = NULL;
}

// For Blocks or Quilt. After a defeat, the next schedule can be tried.
static tg_status lay_ground_for(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                uint32_t schedule, tg_error *error) {
    world->desc.schedule = schedule;
    TG_TRY(find_background(world, desc, error));
    if (world->background == NULL)
        return TG_FAIL(error, TG_E_BUDGET,
                       "no periodic background was found; give one, or use the Hierarchy schedule");
    return tgi_pins_join_background(world, desc, error);
}

// Pins that cannot be joined to Quilt's background may still be joined to that of Blocks.
static tg_status lay_valid_ground(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                  tg_error *error) {
    uint32_t schedule = desc->schedule != TG_SCHEDULE_AUTO                  ? desc->schedule
                        : world->outer->edition == 1 && desc->guide == NULL ? TG_SCHEDULE_BLOCKS
                                                                            : TG_SCHEDULE_QUILT;
    tg_status status = lay_ground_for(world, desc, schedule, error);
    if (schedule == TG_SCHEDULE_QUILT && tgi_is_defeat(status) && world->background != NULL &&
        desc->background == NULL) {
        drop_background(world);
        tgi_pins_forget(world);
        TG_TRY(tgi_pins_create(world, desc, error));
        status = lay_ground_for(world, desc, TG_SCHEDULE_BLOCKS, error);
        world->desc.schedule = schedule;
    }
    return status == TG_OK && schedule == TG_SCHEDULE_QUILT ? tgi_size_blocks(world, error)
                                                            : status;
}

tg_status tgi_ground_create(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                            tg_error *error) {
    TG_TRY(find_first_tiles(world, desc, error));
    TG_TRY(tgi_pins_create(world, desc, error));
    if (desc->schedule != TG_SCHEDULE_HIERARCHY) {
        tg_status status = lay_valid_ground(world, desc, error);
        if (!tgi_is_defeat(status) || desc->schedule != TG_SCHEDULE_AUTO ||
            desc->background != NULL)
            return status;
    } else if (world->biome_count > 0) {
        TG_TRY(find_background(world, desc, error));
    }
    world->desc.schedule = TG_SCHEDULE_HIERARCHY;
    drop_background(world);
    return TG_OK;
}

void tgi_background_cells(const tg_chunk_world *world, tg_rect rect, uint16_t *cells) {
    const tg_tiling *background = world->background;
    int64_t west = background->x.start + tgi_axis_index(&background->x, rect.x);
    for (uint32_t row = 0; row < rect.height * world->desc.levels; row++) {
        int64_t y =
            background->y.start + tgi_axis_index(&background->y, rect.y + row % rect.height);
        uint16_t *line = cells + (size_t)row * rect.width;
        const uint16_t *stored =
            background->translation == NULL && background->cells != NULL
                ? background->cells + tgi_cell_index(background, (tg_cell){background->x.start, y,
                                                                           row / rect.height, 0})
                : NULL;
        for (int64_t column = 0, x = west - background->x.start; column < rect.width;
             column++, x = x + 1 == background->x.count ? 0 : x + 1)
            line[column] = stored != NULL
                               ? stored[x]
                               : (uint16_t)tg_tiling_tile_3d(background, background->x.start + x, y,
                                                             row / rect.height);
    }
}

void tgi_ground_cells(const tg_chunk_world *world, tg_rect rect, uint16_t *cells) {
    uint32_t levels = world->desc.levels;
    if (world->background != NULL)
        tgi_background_cells(world, rect, cells);
    else
        tgi_memset(cells, 0xff, (size_t)rect.width * rect.height * levels * sizeof *cells);
    for (uint32_t i = 0; i < world->patch_count; i++) {
        const tgi_pin_patch *patch = &world->patches[i];
        tgi_copy_cells(cells, rect, world->background != NULL ? patch->solved->cells : patch->pins,
                       patch->rect, levels);
    }
}
