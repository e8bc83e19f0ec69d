// Choosing Quilt's background and the size of its patches, from the set alone: never from the seed,
// which would then decide the mix of the whole world.
//
// A background is good if patches can get away from it. So a square of it is opened and settled.
// How many tiles are then possible in the middle is its *freedom*, and how far in from the rim that
// many are possible is its *depth*, which is about the size of the set's largest structures.
#include "base/keys.h"
#include "world/world.h"

enum {
    MOST_PLAIN_BACKGROUNDS = 4,
    FIRST_SURVEY_SIDE = 16,
    USUAL_SURVEY_SIDE = 64,
    LAST_SURVEY_SIDE = 128,
    SURVEY_SEED = 0x50e7,
    LEAST_BLOCK = 24,
    LARGEST_CHOSEN_BLOCK = 128,
    BLOCK_IN_DEPTHS = 4
};

// A patterned background may hold lines that can never end, so it must be much the freer to win.
#define PLAIN_ADVANTAGE 1.5
#define NEARLY_ALL 0.97

typedef struct background_rating {
    double freedom; // From 0, where only the background's own tiles are possible, to 1.
    uint32_t depth;
} background_rating;

typedef struct background_survey {
    tg_chunk_world *world;
    tg_tiling *best;
    background_rating rating; // The best one's, with a patterned one's handicap.
} background_survey;

static uint32_t ring_of(uint32_t side, uint32_t x, uint32_t y) {
    return (uint32_t)tgi_min_size(tgi_min_size(x, side - 1 - x), tgi_min_size(y, side - 1 - y));
}

static background_rating rate_domains(const tg_chunk_world *world, const tgi_solver *solver,
                                      uint32_t side) {
    uint64_t possible[LAST_SURVEY_SIDE / 2] = {0};
    uint64_t most[LAST_SURVEY_SIDE / 2] = {0};
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        uint32_t ring = ring_of(side, cell % side, cell / side % side);
        // The innermost rings are few cells, and count as one.
        ring = (uint32_t)tgi_min_size(ring, side / 2 - 2);
        possible[ring] += tgi_bits_count(tgi_domain(solver, cell), solver->words) - 1;
        most[ring] += tgi_bits_count(tgi_first_tiles(world, cell % side, cell / side % side,
                                                     cell / side / side),
                                     solver->words) -
                      1;
    }
    background_rating rating = {0, 1};
    uint32_t middle = side / 2 - 2;
    if (possible[middle] > 0)
        rating.freedom = (double)possible[middle] / (double)most[middle];
    while (rating.depth < middle && (double)possible[rating.depth] <
                                        NEARLY_ALL * rating.freedom * (double)most[rating.depth])
        rating.depth++;
    return rating;
}

static tg_status settle_square(const tg_chunk_world *world, const tg_tiling *background,
                               const tg_tiling *layout, tgi_solver *solver, tg_error *error) {
    TG_TRY(tgi_solver_for(solver, world->outer, &world->rules, layout, error));
    for (uint32_t index = 0; index < solver->cell_count; index++) {
        tg_cell cell = tgi_cell_at_index(layout, index);
        if (ring_of(layout->x.count, (uint32_t)cell.x, (uint32_t)cell.y) > 0)
            tgi_bits_copy(tgi_root(solver, index),
                          tgi_first_tiles(world, cell.x, cell.y, cell.level), solver->words);
        else
            tgi_set_bit(tgi_root(solver, index),
                        tg_tiling_tile_3d(background, cell.x, cell.y, cell.level));
    }
    return tgi_start_status(solver);
}

static tg_status rate_square(const tg_chunk_world *world, const tg_tiling *background,
                             uint32_t side, background_rating *rating, tg_error *error) {
    tg_stored_desc desc = {.rect = {0, 0, side, side}, .levels = world->desc.levels};
    tg_tiling *layout = NULL;
    tgi_solver solver = {0};
    TG_TRY(tgi_stored_begin(world->set, &desc, &layout, error));
    tg_status status = settle_square(world, background, layout, &solver, error);
    if (status == TG_OK)
        *rating = rate_domains(world, &solver, side);
    tgi_pool_clear(&solver.pool);
    tg_tiling_release(layout);
    return status;
}

// In ever larger squares, while they show more.
static tg_status rate_background(const tg_chunk_world *world, const tg_tiling *background,
                                 uint32_t largest, background_rating *rating, tg_error *error) {
    *rating = (background_rating){0, 1};
    for (uint32_t side = FIRST_SURVEY_SIDE; side <= largest; side *= 2) {
        double before = rating->freedom;
        TG_TRY(rate_square(world, background, side, rating, error));
        if (rating->freedom >= NEARLY_ALL || (side >= USUAL_SURVEY_SIDE && rating->freedom > 0 &&
                                              before >= NEARLY_ALL * rating->freedom))
            break;
    }
    return TG_OK;
}

// Takes over the reference. Of those that are not free at all, the last has the largest period.
static tg_status consider_background(background_survey *survey, tg_tiling *background,
                                     double handicap, tg_error *error) {
    background_rating rating;
    const background_rating best = survey->rating;
    // No need to look further in than it takes to beat one that is quite free.
    uint32_t largest = best.freedom >= NEARLY_ALL
                           ? (uint32_t)tgi_max_size(FIRST_SURVEY_SIDE, 4 * (size_t)best.depth)
                           : LAST_SURVEY_SIDE;
    tg_status status =
        rate_background(survey->world, background,
                        (uint32_t)tgi_min_size(largest, LAST_SURVEY_SIDE), &rating, error);
    rating.freedom /= handicap;
    if (status == TG_OK &&
        (best.freedom == 0 || NEARLY_ALL * rating.freedom > best.freedom ||
         (rating.freedom >= NEARLY_ALL * best.freedom && rating.depth < best.depth))) {
        tg_tiling *loser = survey->best;
        survey->best = background;
        survey->rating = rating;
        background = loser;
    }
    tg_tiling_release(background);
    return status;
}

static bool is_plain_tile(const tg_chunk_world *world, uint32_t tile) {
    bool plain = tgi_bit(tgi_first_tiles(world, 0, 0, 0), tile);
    for (uint32_t side = 0; plain && side < tgi_sides_round(world->set->topology); side++)
        plain = tg_tileset_fits(world->set, tile, side, tile) != 0;
    return plain;
}

static bool has_the_sides_of(const tg_chunk_world *world, uint32_t tile, uint32_t other) {
    bool same = true;
    for (uint32_t side = 0; side < tgi_side_count(world->set->topology); side++)
        same &= world->rules.relations[side].class_of[tile] ==
                world->rules.relations[side].class_of[other];
    return same;
}

static bool guide_asks_for(const tgi_guide *guide, uint32_t tile) {
    for (uint32_t ink = 1; guide != NULL && ink <= guide->desc.ink_count; ink++) {
        if (guide->inks.governed[ink] != 0 &&
            tgi_bit(guide->inks.filled + ink * guide->inks.words, tile))
            return true;
    }
    return false;
}

// The heaviest tiles that fit themselves, but only one of those that fit alike. Those that the
// guide asks for come first: where it does, patches then agree with each other through the
// background.
static tg_status list_plain_tiles(tg_chunk_world *world, tgi_pool *scratch, uint32_t *tiles,
                                  uint32_t *count, tg_error *error) {
    const uint32_t tile_count = world->set->tile_count;
    uint64_t *keys;
    float *weights;
    size_t key_count = 0;
    TG_ALLOC(scratch, keys, tile_count, error);
    TG_ALLOC(scratch, weights, tile_count, error);
    tgi_memcpy(weights, world->weights, tile_count * sizeof *weights);
    tgi_weigh_for_all_biomes(world, 0, 0, 0, weights, tile_count);
    for (uint32_t tile = 0; tile < tile_count; tile++) {
        if (weights[tile] > 0 && is_plain_tile(world, tile))
            keys[key_count++] =
                tgi_key(~tgi_float_bits(weights[tile]) >> guide_asks_for(world->guide, tile), tile);
    }
    tgi_keys_sort(keys, key_count);
    for (size_t i = 0; i < key_count && *count < MOST_PLAIN_BACKGROUNDS; i++) {
        bool known = false;
        for (uint32_t k = 0; k < *count; k++)
            known |= has_the_sides_of(world, (uint32_t)keys[i], tiles[k]);
        tiles[*count] = (uint32_t)keys[i];
        *count += !known;
    }
    return TG_OK;
}

// Cubes get whatever stacks on the plain tile.
static tg_status survey_plain_backgrounds(background_survey *survey,
                                          const tg_chunk_world_desc *desc, tg_error *error) {
    tgi_pool scratch = {survey->world->outer, NULL};
    uint32_t tiles[MOST_PLAIN_BACKGROUNDS];
    uint32_t count = 0;
    tg_status status = list_plain_tiles(survey->world, &scratch, tiles, &count, error);
    tgi_pool_clear(&scratch);
    for (uint32_t i = 0; status == TG_OK && i < count; i++) {
        tg_rect rect = {0, 0, tgi_is_square(survey->world->set->topology) ? 1 : 2, 1};
        tg_solve_desc problem = tgi_torus_problem(survey->world, desc, rect, SURVEY_SEED);
        problem.allowances = &(tg_allowance){rect, 0, 1, &tiles[i], 1};
        problem.allowance_count = 1;
        tg_tiling *background = NULL;
        status = tgi_try_torus(survey->world, &problem, &background, error);
        if (background != NULL)
            status = consider_background(survey, background, 1, error);
    }
    return status;
}

static tg_status survey_backgrounds(background_survey *survey, const tg_chunk_world_desc *desc,
                                    tg_error *error) {
    static const uint8_t periods[] = {2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 24, 30};
    TG_TRY(survey_plain_backgrounds(survey, desc, error));
    for (size_t i = 0;
         i < TG_COUNT_OF(periods) && survey->rating.freedom < NEARLY_ALL / PLAIN_ADVANTAGE; i++) {
        if (!tgi_is_square(survey->world->set->topology) && periods[i] % 2 != 0)
            continue;
        tg_solve_desc problem = tgi_torus_problem(
            survey->world, desc, (tg_rect){0, 0, periods[i], periods[i]}, SURVEY_SEED);
        tg_tiling *background = NULL;
        TG_TRY(tgi_try_torus(survey->world, &problem, &background, error));
        if (background != NULL)
            TG_TRY(consider_background(survey, background, PLAIN_ADVANTAGE, error));
    }
    return TG_OK;
}

tg_status tgi_survey_backgrounds(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                 tg_error *error) {
    background_survey survey = {.world = world};
    tg_status status = survey_backgrounds(&survey, desc, error);
    world->background = survey.best;
    return status;
}

// The least number of such steps after which the background is as it was.
static uint32_t least_period(const tg_tiling *background, int64_t east, int64_t south) {
    size_t count = (size_t)background->x.count * background->y.count * background->levels;
    for (uint32_t period = 1;; period++) {
        bool same = true;
        for (uint32_t index = 0; same && index < count; index++) {
            tg_cell cell = tgi_cell_at_index(background, index);
            same =
                background->cells[index] == tg_tiling_tile_3d(background, cell.x + east * period,
                                                              cell.y + south * period, cell.level);
        }
        if (same)
            return period;
    }
}

tg_status tgi_size_blocks(tg_chunk_world *world, tg_error *error) {
    background_rating rating;
    TG_TRY(rate_background(world, world->background, LAST_SURVEY_SIDE, &rating, error));
    world->counts.freedom = (float)rating.freedom;
    if (rating.freedom == 0) {
        world->counts.repeat_width = least_period(world->background, 1, 0);
        world->counts.repeat_height = least_period(world->background, 0, 1);
    }
    if (world->desc.block_size == 0)
        world->desc.block_size =
            (uint32_t)tgi_clamp_int((BLOCK_IN_DEPTHS * (int64_t)rating.depth + 7) / 8 * 8,
                                    LEAST_BLOCK, LARGEST_CHOSEN_BLOCK);
    return TG_OK;
}
