// A drawing, stretched over a grid of squares.
#include "solve/sketch.h"

#include "base/abi.h"

// A place on the line between two pixels belongs to the one before it, so that every cell that
// shares the place reads the same ink.
static size_t pixel_of(uint64_t steps, const tgi_axis *axis, uint32_t pixels) {
    uint64_t quarters = steps * 4 / TG_SPOT_STEPS;
    if (quarters == 0)
        return axis->wraps ? pixels - 1 : 0;
    return (size_t)((quarters * pixels - 1) / (4 * (uint64_t)axis->count));
}

static tg_status check_sketch(const tg_tiling *tiling, const tg_sketch *sketch, tg_error *error) {
    TG_TRY(tgi_check_reserved(sketch->reserved, error));
    TG_TRY(tgi_check_area(tgi_tiling_context(tiling), sketch->width, sketch->height, "the sketch",
                          error));
    TG_REQUIRE(sketch->inks, error);
    if (!tgi_is_square(tiling->tileset->topology) || tiling->graph != NULL)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "a sketch needs a grid of squares; use a guide, or allowances");
    if (sketch->ink_count > TG_MOST_INKS)
        return TG_FAIL(error, TG_E_LIMIT, "the sketch has %u inks; the most is %d",
                       sketch->ink_count, TG_MOST_INKS);
    for (size_t i = 0; i < (size_t)sketch->width * sketch->height; i++) {
        if (sketch->pixels[i] > sketch->ink_count)
            return TG_FAIL(error, TG_E_ARGUMENT, "the sketch has a pixel of %u, but only %u inks",
                           sketch->pixels[i], sketch->ink_count);
    }
    return TG_OK;
}

tg_status tgi_read_sketch(const tg_sketch *sketch, const tgi_rules *rules, const tg_tiling *tiling,
                          tgi_pool *pool, tgi_inking *inking, tg_error *error) {
    TG_TRY(check_sketch(tiling, sketch, error));
    tgi_inks *inks;
    uint8_t *spots;
    TG_ALLOC(pool, inks, 1, error);
    TG_TRY(tgi_inks_create(inks, pool, rules, sketch->inks, sketch->ink_count, false, error));
    TG_ALLOC(pool, spots, (uint64_t)tiling->x.count * tiling->y.count * inks->spot_count, error);
    *inking = (tgi_inking){inks, spots};
    tgi_spot_place places[TG_MOST_SPOTS];
    tgi_place_spots(TG_TOPOLOGY_SQUARE, 0, 0, places);
    for (uint64_t y = 0; y < tiling->y.count; y++) {
        for (uint64_t x = 0; x < tiling->x.count; x++) {
            for (uint32_t spot = 0; spot < inks->spot_count; spot++) {
                size_t row =
                    pixel_of(y * TG_SPOT_STEPS + places[spot].y, &tiling->y, sketch->height);
                size_t column =
                    pixel_of(x * TG_SPOT_STEPS + places[spot].x, &tiling->x, sketch->width);
                *spots++ = sketch->pixels[row * sketch->width + column];
            }
        }
    }
    return TG_OK;
}
