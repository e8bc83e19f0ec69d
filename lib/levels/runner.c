#include "tilegen/runner.h"

#include "automata/ground.h"
#include "base/abi.h"
#include "base/hash.h"
#include "tiles/tiling.h"

enum { RUNNER_KNOTS, RUNNER_STEPS, RUNNER_MOODS, RUNNER_GAPS, MOOD_PERIOD = 7 };

static tg_status read_runner_desc(tg_runner_desc *desc, const tg_runner_desc *given, int64_t x,
                                  tg_error *error) {
    TG_TRY(TG_READ_DESC(tg_runner_desc, desc, given, error));
    TG_TRY(tgi_default_count(&desc->height, 24, 4096, "height", error));
    TG_TRY(tgi_default_count(&desc->view, 64, 1 << 20, "view", error));
    TG_TRY(tgi_default_count(&desc->player, 2, 4096, "player", error));
    TG_TRY(tgi_default_count(&desc->spacing, 12, 1 << 20, "spacing", error));
    TG_TRY(tgi_default_count(&desc->thickness, 2, 1 << 20, "thickness", error));
    TG_TRY(tgi_default_count(&desc->climb, desc->spacing / 2, 1 << 20, "climb", error));
    TG_TRY(tgi_default_count(&desc->ramp, 50, UINT32_MAX, "ramp", error));
    if (desc->player > desc->height || desc->thickness + desc->player > desc->spacing)
        return TG_FAIL(
            error, TG_E_ARGUMENT,
            "a player of %u does not fit a height of %u, or between walls of %u that are %u apart",
            desc->player, desc->height, desc->thickness, desc->spacing);
    if (x < -TG_MAX_CELL || x > TG_MAX_CELL - desc->view)
        return TG_FAIL(error, TG_E_RANGE, "column %lld is more than 2^40 from the start",
                       (long long)x);
    return TG_OK;
}

// The top row of a way through that wall. It is random at knots, which are far enough apart for any
// climb, and between them it wanders as far as it can and still reach the next.
static int64_t way_through_wall(const tg_runner_desc *desc, int64_t number) {
    int64_t lowest = desc->height - desc->player;
    int64_t climb = desc->climb;
    int64_t period = lowest / climb + 2;
    int64_t knots[2];
    for (int64_t i = 0; i < 2; i++)
        knots[i] = (int64_t)(tgi_hash(tgi_hash(desc->seed, RUNNER_KNOTS),
                                      (uint64_t)(number / period + i)) %
                             (uint64_t)(lowest + 1));
    int64_t row = knots[0];
    tgi_random random = {tgi_hash(tgi_hash(desc->seed, RUNNER_STEPS), (uint64_t)(number / period))};
    for (int64_t step = 1; step <= number % period; step++) {
        int64_t slack = climb * (period - step);
        row = tgi_clamp_int(row - climb + tgi_random_below(&random, 2 * desc->climb + 1),
                            knots[1] - slack, knots[1] + slack);
        row = tgi_clamp_int(row, 0, lowest);
    }
    return row;
}

static tg_runner_wall runner_wall(const tg_runner_desc *desc, int64_t number) {
    double mood = tgi_value_noise(tgi_hash(desc->seed, RUNNER_MOODS), number, 0, MOOD_PERIOD);
    double difficulty = tgi_min(1, (double)number / desc->ramp) * (0.4 + 0.6 * mood);
    int64_t extra = tgi_ceil((1 - difficulty) * (desc->height - desc->player) / 2);
    int64_t above = (int64_t)(tgi_hash(tgi_hash(desc->seed, RUNNER_GAPS), (uint64_t)number) %
                              (uint64_t)(extra + 1));
    int64_t top = tgi_clamp_int(way_through_wall(desc, number) - above, 0,
                                desc->height - desc->player - extra);
    return (tg_runner_wall){number,
                            number * desc->spacing,
                            (uint32_t)(number % (desc->view / desc->spacing + 2)),
                            (uint32_t)top,
                            desc->player + (uint32_t)extra,
                            (float)difficulty};
}

static int64_t first_wall_in_view(const tg_runner_desc *desc, int64_t x) {
    return tgi_clamp_int(tgi_divide(x - desc->thickness, desc->spacing) + 1, 1, INT64_MAX);
}

tg_status tg_runner_walls(const tg_runner_desc *desc, int64_t x, tg_runner_wall *walls,
                          size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    tg_runner_desc options;
    TG_TRY(tgi_listing_begin(&listing, walls, sizeof *walls, capacity, count, error));
    TG_TRY(read_runner_desc(&options, desc, x, error));
    for (int64_t number = first_wall_in_view(&options, x);
         number * options.spacing < x + options.view; number++) {
        tg_runner_wall wall = runner_wall(&options, number);
        tgi_listing_add(&listing, &wall);
    }
    return tgi_listing_end(&listing, error);
}

tg_status tg_tiling_create_runner(tg_context *context, const tg_runner_desc *desc, int64_t x,
                                  tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(context, error);
    tg_runner_desc options;
    TG_TRY(read_runner_desc(&options, desc, x, error));
    TG_TRY(tgi_begin_ground(
        context, &(tg_stored_desc){.rect = {x, 0, options.view, options.height}}, tiling, error));
    for (int64_t number = first_wall_in_view(&options, x);
         number * options.spacing < x + options.view; number++) {
        tg_runner_wall wall = runner_wall(&options, number);
        for (int64_t column = wall.x > x ? wall.x - x : 0;
             column < wall.x - x + options.thickness && column < options.view; column++) {
            for (uint32_t row = 0; row < options.height; row++)
                (*tiling)->cells[(int64_t)row * options.view + column] =
                    row - wall.gap_top < wall.gap_height ? TG_GROUND_FLOOR : TG_GROUND_WALL;
        }
    }
    return TG_OK;
}
