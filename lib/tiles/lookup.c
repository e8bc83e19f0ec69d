#include "tiles/lookup.h"

#include "tiles/orientation.h"

#define TG_KERNEL_SOURCE "tiles/lookup_kernel.h"
#include "simd/each.h"

// Single cells use the scalar kernel's parts.
#define TG_CURRENT_ISA scalar

static uint32_t choose(const tgi_choice *choices, uint32_t draw) {
    while (choices->end <= draw)
        choices++;
    return choices->value;
}

static uint32_t tabled_tile(const tgi_hashed *hashed, cell_keys keys) {
    const uint32_t x_keys[TG_SIDES] = {keys.west, keys.east, keys.east, keys.west};
    const uint32_t y_keys[TG_SIDES] = {keys.north, keys.north, keys.south, keys.south};
    uint32_t corners[TG_SIDES];
    for (uint32_t corner = 0; corner < TG_SIDES; corner++)
        corners[corner] = choose(hashed->corners,
                                 draw_at(hashed, TG_SALT_CORNER, x_keys[corner], y_keys[corner]));
    uint32_t edges[TG_SIDES];
    for (uint32_t side = 0; side < TG_SIDES; side++) {
        uint32_t axis = side == TG_EAST || side == TG_WEST ? TG_HORIZONTAL : TG_VERTICAL;
        uint32_t draw = draw_at(
            hashed, axis == TG_HORIZONTAL ? TG_SALT_WEST_EDGE : TG_SALT_NORTH_EDGE,
            side == TG_EAST ? keys.east : keys.west, side == TG_SOUTH ? keys.south : keys.north);
        uint32_t seam = choose(
            hashed->seams[axis] + hashed->seam_starts[axis][tgi_span(hashed, corners, side)], draw);
        edges[side] = side == TG_EAST || side == TG_SOUTH ? seam & 0xffff : seam >> 16;
    }
    uint32_t first = hashed->candidate_starts[tgi_slot(hashed, corners, edges)];
    return choose(hashed->candidates + first,
                  draw_at(hashed, TG_SALT_VARIANT, keys.west, keys.north));
}

TG_INLINE uint32_t key_of_line(const tgi_hashed *hashed, uint32_t salt, int64_t line) {
    return line_key(hashed, salt, (uint32_t)line, (uint32_t)((uint64_t)line >> 32));
}

TG_INLINE cell_keys keys_of_lines(const tgi_hashed *hashed, int64_t west, int64_t east,
                                  int64_t north, int64_t south) {
    return (cell_keys){key_of_line(hashed, TG_SALT_X, west), key_of_line(hashed, TG_SALT_X, east),
                       key_of_line(hashed, TG_SALT_Y, north),
                       key_of_line(hashed, TG_SALT_Y, south)};
}

TG_INLINE bool is_plain_and_regular(const tg_tiling *tiling) {
    return tiling->hashed != NULL && tiling->hashed->regular.variants != 0 && !tiling->x.wraps &&
           !tiling->y.wraps;
}

TG_NOINLINE static uint32_t irregular_tile(const tg_tiling *tiling, tg_cell cell) {
    if (tiling->hashed != NULL)
        return tabled_tile(tiling->hashed,
                           keys_of_lines(tiling->hashed, tgi_axis_index(&tiling->x, cell.x),
                                         tgi_axis_index(&tiling->x, cell.x + 1),
                                         tgi_axis_index(&tiling->y, cell.y),
                                         tgi_axis_index(&tiling->y, cell.y + 1)));
    uint32_t tile = tiling->cells[tgi_cell_index(tiling, cell)];
    return tile != TG_EMPTY_CELL ? tile : TG_NO_TILE;
}

// The cell lies within the tiling.
TG_INLINE uint32_t tile_in_cell(const tg_tiling *tiling, int64_t x, int64_t y, uint32_t level) {
    uint32_t tile =
        is_plain_and_regular(tiling)
            ? regular_tile(tiling->hashed, keys_of_lines(tiling->hashed, x, x + 1, y, y + 1))
            : irregular_tile(tiling, (tg_cell){x, y, level, 0});
    return tiling->translation != NULL && tile != TG_NO_TILE ? tiling->translation[tile] : tile;
}

uint32_t tg_tiling_tile_3d(const tg_tiling *tiling, int64_t x, int64_t y, uint32_t level) {
    if (tiling == NULL || !tgi_has_cell(tiling, (tg_cell){x, y, level, 0}))
        return TG_NO_TILE;
    return tile_in_cell(tiling, x, y, level);
}

uint32_t tg_tiling_tile(const tg_tiling *tiling, int64_t x, int64_t y) {
    return tg_tiling_tile_3d(tiling, x, y, 0);
}

// The same as split_coordinate. Near the origin, one addition leaves the answer in a double's low
// bits, and the hash that waits for it starts much sooner.
TG_INLINE float locate_on_axis(const tgi_axis *axis, double coordinate, int64_t *cell) {
    const double bias = TG_ROUNDING_BIAS * 0x1p-24;
    if (tgi_abs(coordinate) < 0x1p26 && coordinate < axis->last) {
        double nearest = coordinate + bias;
        uint64_t steps = tgi_double_bits(nearest) - (nearest - bias > coordinate);
        *cell = (int64_t)(steps >> 24) - (int64_t)(tgi_double_bits(bias) >> 24);
        return (float)(int32_t)(steps & 0xffffff) * 0x1p-24F;
    }
    uint32_t low;
    uint32_t high;
    float fraction = split_coordinate(axis, coordinate, &low, &high);
    *cell = (int64_t)((uint64_t)high << 32 | low);
    return fraction;
}

// False if the position is not in the tiling.
TG_INLINE bool locate_position(const tg_tiling *tiling, double x, double y, tg_location *at) {
    double column = tgi_coordinate(&tiling->x, x);
    double row = tgi_coordinate(&tiling->y, y);
    if (!tgi_axis_has(&tiling->x, column) || !tgi_axis_has(&tiling->y, row))
        return false;
    at->u = locate_on_axis(&tiling->x, column, &at->cell.x);
    at->v = locate_on_axis(&tiling->y, row, &at->cell.y);
    at->cell.level = 0;
    at->cell.tile = tile_in_cell(tiling, at->cell.x, at->cell.y, 0);
    return true;
}

tg_status tg_tiling_locate(const tg_tiling *tiling, double x, double y, tg_location *location,
                           tg_error *error) {
    TG_TRY(tgi_check_positioned(tiling, error));
    TG_REQUIRE(location, error);
    uint32_t topology = tiling->tileset->topology;
    if (tgi_is_square(topology) && locate_position(tiling, x, y, location))
        return TG_OK;
    TG_TRY(tgi_check_position(tiling, x, y, error));
    tgi_spot spot = {tgi_coordinate(&tiling->x, x), tgi_coordinate(&tiling->y, y)};
    tg_cell cell = tgi_cell_under(topology, spot);
    tgi_spot corner = tgi_frame_corner(topology, cell.x, cell.y);
    cell.tile = tg_tiling_tile(tiling, cell.x, cell.y);
    *location = (tg_location){cell, tgi_within_tile((float)(spot.x - corner.x)),
                              tgi_within_tile((float)(spot.y - corner.y))};
    return TG_OK;
}

tg_status tgi_direct_height(const tg_tiling *tiling, const tg_provider *provider, double x,
                            double y, float *height, tg_error *error) {
    tg_location at;
    if (!locate_position(tiling, x, y, &at))
        return tgi_check_position(tiling, x, y, error);
    *height = provider->height_at(provider->slots.user, at.cell.tile, at.u, at.v);
    return TG_OK;
}

#undef TG_CURRENT_ISA

bool tgi_axis_has_all(uint32_t simd, const tgi_axis *axis, const double *world, size_t count) {
    double least = 0;
    double greatest = 0;
    TG_DISPATCH(simd, find_extent)(world, count, &least, &greatest);
    return tgi_axis_has(axis, tgi_coordinate(axis, least)) &&
           tgi_axis_has(axis, tgi_coordinate(axis, greatest));
}

void tgi_locate(uint32_t simd, const tgi_axis *axis, const double *world, size_t count,
                tgi_places *places) {
    TG_DISPATCH(simd, locate_batch)(axis, world, count, places);
}

void tgi_look_up(const tg_tiling *tiling, const tgi_places *x, const tgi_places *y, size_t count,
                 uint32_t *tiles) {
    if (is_plain_and_regular(tiling)) {
        TG_DISPATCH(tgi_tiling_context(tiling)->simd, regular_batch)
        (tiling->hashed, x, y, count, tiles);
        for (size_t i = 0; tiling->translation != NULL && i < count; i++)
            tiles[i] = tiling->translation[tiles[i]];
        return;
    }
    for (size_t i = 0; i < count; i++) {
        int64_t column = tgi_place_cell(x, i);
        int64_t row = tgi_place_cell(y, i);
        bool same = i > 0 && column == tgi_place_cell(x, i - 1) && row == tgi_place_cell(y, i - 1);
        tiles[i] = same ? tiles[i - 1] : tg_tiling_tile(tiling, column, row);
    }
}
