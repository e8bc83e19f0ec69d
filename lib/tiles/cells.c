// Questions about the cells of any tiling.
#include "base/abi.h"
#include "tiles/tiling.h"

bool tgi_find_neighbour(const tg_tiling *tiling, tg_cell cell, uint32_t side,
                        tg_neighbour *neighbour) {
    uint32_t topology = tiling->tileset->topology;
    if (tiling->graph != NULL) {
        uint32_t link = tiling->graph[(size_t)cell.x * TG_MOST_SIDES + side];
        *neighbour =
            (tg_neighbour){{link / TG_MOST_SIDES, 0, 0, TG_NO_TILE}, side, link % TG_MOST_SIDES};
        return link != TG_NO_LINK;
    }
    *neighbour = (tg_neighbour){tgi_step(topology, cell, side), side, tgi_opposite(topology, side)};
    return (tgi_cell_sides(topology, cell.x, cell.y) >> side & 1) &&
           tgi_has_cell(tiling, neighbour->cell);
}

// False if no tile lies there.
static bool find_neighbouring_tile(const tg_tiling *tiling, tg_cell cell, uint32_t side,
                                   tg_neighbour *neighbour) {
    if (!tgi_find_neighbour(tiling, cell, side, neighbour))
        return false;
    neighbour->cell.tile =
        tg_tiling_tile_3d(tiling, neighbour->cell.x, neighbour->cell.y, neighbour->cell.level);
    return neighbour->cell.tile != TG_NO_TILE;
}

tg_status tg_tiling_locate_3d(const tg_tiling *tiling, double x, double y, double height,
                              tg_location *location, tg_error *error) {
    TG_REQUIRE(tiling, error);
    double level = height / tiling->x.tile_size;
    if (!tgi_within(level, 0, tiling->levels))
        return TG_FAIL(error, tgi_is_finite(height) ? TG_E_RANGE : TG_E_ARGUMENT,
                       "height %g lies outside the tiling, whose levels reach from 0 to %g", height,
                       tiling->levels * tiling->x.tile_size);
    TG_TRY(tg_tiling_locate(tiling, x, y, location, error));
    tg_cell *cell = &location->cell;
    cell->level = (uint32_t)tgi_min(level, tiling->levels - 1);
    cell->tile = tg_tiling_tile_3d(tiling, cell->x, cell->y, cell->level);
    return TG_OK;
}

tg_status tg_tiling_cell_centre(const tg_tiling *tiling, int64_t x, int64_t y, double *world_x,
                                double *world_y, tg_error *error) {
    TG_TRY(tgi_check_positioned(tiling, error));
    TG_REQUIRE(world_x, error);
    TG_REQUIRE(world_y, error);
    TG_TRY(tgi_check_cell(tiling, (tg_cell){x, y, 0, 0}, error));
    tgi_spot corner = tgi_frame_corner(tiling->tileset->topology, x, y);
    *world_x = tiling->x.origin + (corner.x + 0.5) * tiling->x.tile_size;
    *world_y = tiling->y.origin + (corner.y + 0.5) * tiling->y.tile_size;
    return TG_OK;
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

tg_status tg_tiling_neighbours(const tg_tiling *tiling, int64_t x, int64_t y, uint32_t level,
                               tg_neighbour *neighbours, size_t capacity, size_t *count,
                               tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, neighbours, sizeof *neighbours, capacity, count, error));
    tg_cell cell = {x, y, level, TG_NO_TILE};
    TG_TRY(tgi_check_cell(tiling, cell, error));
    for (uint32_t side = 0; side < tgi_side_count(tiling->tileset->topology); side++) {
        tg_neighbour neighbour;
        if (find_neighbouring_tile(tiling, cell, side, &neighbour))
            tgi_listing_add(&listing, &neighbour);
    }
    return tgi_listing_end(&listing, error);
}

// Each pair is seen from both its cells, and belongs to one.
static bool owns_pair(const tg_tiling *tiling, const tg_bad_pair *pair) {
    const tg_neighbour *other = &pair->neighbour;
    if (tiling->graph == NULL)
        return tgi_side_leads(tiling->tileset->topology, other->side);
    return pair->cell.x != other->cell.x ? pair->cell.x < other->cell.x
                                         : other->side < other->facing;
}

static void list_bad_pairs(const tg_tiling *tiling, int64_t x, int64_t y, uint32_t level,
                           const tgi_listing *listing) {
    const tg_tileset *set = tiling->tileset;
    tg_bad_pair pair = {.cell = {x, y, level, tg_tiling_tile_3d(tiling, x, y, level)}};
    for (uint32_t side = 0; pair.cell.tile != TG_NO_TILE && side < tgi_side_count(set->topology);
         side++) {
        if (find_neighbouring_tile(tiling, pair.cell, side, &pair.neighbour) &&
            owns_pair(tiling, &pair) &&
            !tgi_tiles_fit(set, pair.cell.tile, side, pair.neighbour.cell.tile,
                           pair.neighbour.facing))
            tgi_listing_add(listing, &pair);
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
    for (uint32_t level = 0; level < tiling->levels; level++) {
        for (uint32_t row = 0; row < rect->height; row++) {
            for (uint32_t column = 0; column < rect->width; column++)
                list_bad_pairs(tiling, rect->x + column, rect->y + row, level, &listing);
        }
    }
    return tgi_listing_end(&listing, error);
}
