// Questions about the cells of any tiling.
#include "base/abi.h"
#include "tiles/tiling.h"

static const int8_t side_steps[TG_SIDES][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

static tg_neighbour neighbour_of(const tg_tiling *tiling, int64_t x, int64_t y, uint32_t side) {
    x += side_steps[side][0];
    y += side_steps[side][1];
    return (tg_neighbour){x, y, side, tg_tiling_tile(tiling, x, y)};
}

tg_status tg_tiling_tiles(const tg_tiling *tiling, const tg_rect *rect, uint32_t *tiles,
                          size_t stride, tg_error *error) {
    TG_REQUIRE(tiling, error);
    TG_REQUIRE(tiles, error);
    TG_TRY(tgi_check_rect(tgi_tiling_context(tiling), rect, error));
    TG_TRY(tgi_check_stride(&stride, rect->width, rect->height, error));
    for (uint32_t row = 0; row < rect->height; row++) {
        for (uint32_t column = 0; column < rect->width; column++)
            tiles[row * stride + column] = tg_tiling_tile(tiling, rect->x + column, rect->y + row);
    }
    return TG_OK;
}

tg_status tg_tiling_neighbours(const tg_tiling *tiling, int64_t x, int64_t y,
                               tg_neighbour *neighbours, size_t capacity, size_t *count,
                               tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, neighbours, sizeof *neighbours, capacity, count, error));
    TG_REQUIRE(tiling, error);
    if (!tgi_axis_has_cell(&tiling->x, x) || !tgi_axis_has_cell(&tiling->y, y))
        return TG_FAIL(error, TG_E_RANGE, "cell (%lld, %lld) lies outside the tiling", (long long)x,
                       (long long)y);
    for (uint32_t side = 0; side < TG_SIDES; side++) {
        tg_neighbour neighbour = neighbour_of(tiling, x, y, side);
        if (neighbour.tile != TG_NO_TILE)
            tgi_listing_add(&listing, &neighbour);
    }
    return tgi_listing_end(&listing, error);
}

static void list_bad_pairs(const tg_tiling *tiling, int64_t x, int64_t y,
                           const tgi_listing *listing) {
    uint32_t tile = tg_tiling_tile(tiling, x, y);
    for (uint32_t side = TG_EAST; tile != TG_NO_TILE && side <= TG_SOUTH; side++) {
        uint32_t neighbour = neighbour_of(tiling, x, y, side).tile;
        if (neighbour != TG_NO_TILE && !tg_tileset_fits(tiling->tileset, tile, side, neighbour))
            tgi_listing_add(listing, &(tg_bad_pair){x, y, side, tile, neighbour, 0});
    }
}

tg_status tg_tiling_check(const tg_tiling *tiling, const tg_rect *rect, tg_bad_pair *pairs,
                          size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, pairs, sizeof *pairs, capacity, count, error));
    TG_REQUIRE(tiling, error);
    tg_rect own = {tiling->x.start, tiling->y.start, tiling->x.count, tiling->y.count};
    if (rect == NULL && (own.width == 0 || own.height == 0))
        return TG_FAIL(error, TG_E_ARGUMENT, "the tiling is endless; give a rectangle to check");
    rect = rect != NULL ? rect : &own;
    TG_TRY(tgi_check_rect(tgi_tiling_context(tiling), rect, error));
    for (uint32_t row = 0; row < rect->height; row++) {
        for (uint32_t column = 0; column < rect->width; column++)
            list_bad_pairs(tiling, rect->x + column, rect->y + row, &listing);
    }
    return tgi_listing_end(&listing, error);
}
