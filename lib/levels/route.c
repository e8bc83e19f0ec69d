#include "tilegen/route.h"

#include "base/abi.h"
#include "levels/regions.h"
#include "tiles/query.h"
#include "tiles/sample.h"

enum { SIDES_UNKNOWN = 0xff };

static tg_status check_walked_tiling(const tg_tiling *tiling, tg_error *error) {
    TG_TRY(tgi_check_query(tiling, TG_QUERY_PATHS, error));
    if (tiling->cells == NULL || !tgi_is_square(tiling->tileset->topology))
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "regions and routes need a stored tiling of squares");
    return TG_OK;
}

// In the order of the TG_OPEN_* bits, and then the middle.
static tg_status find_open_sides(const tg_tileset *set, uint32_t tile, uint8_t *sides,
                                 tg_error *error) {
    const float edge = 1.0F / 1024;
    const uint32_t tiles[] = {tile, tile, tile, tile, tile};
    const float u[] = {edge, 0.5F, 1 - edge, 0.5F, 0.5F};
    const float v[] = {0.5F, 1 - edge, 0.5F, edge, 0.5F};
    uint8_t flags[5];
    TG_TRY(tgi_provider_outcome(tgi_sample_tiles(set, TG_QUERY_PATHS, &(tg_samples){tiles, u, v, 5},
                                                 (tgi_answers){flags, NULL}),
                                TG_QUERY_PATHS, error));
    *sides = 0;
    for (uint32_t i = 0; i < 5; i++)
        *sides |= (uint8_t)(flags[i] != 0 ? 1U << i | TG_WALKED : 0);
    return TG_OK;
}

static tg_status map_open_sides(const tg_tiling *tiling, tgi_pool *scratch, uint8_t **sides,
                                tg_error *error) {
    uint8_t *by_tile;
    TG_ALLOC(scratch, by_tile, tiling->tileset->tile_count, error);
    TG_ALLOC(scratch, *sides, (uint64_t)tiling->x.count * tiling->y.count, error);
    tgi_memset(by_tile, SIDES_UNKNOWN, tiling->tileset->tile_count);
    for (size_t cell = 0; cell < (size_t)tiling->x.count * tiling->y.count; cell++) {
        tg_cell at = tgi_cell_at_index(tiling, cell);
        uint32_t tile = tg_tiling_tile(tiling, at.x, at.y);
        if (tile != TG_NO_TILE && by_tile[tile] == SIDES_UNKNOWN)
            TG_TRY(find_open_sides(tiling->tileset, tile, &by_tile[tile], error));
        (*sides)[cell] = tile != TG_NO_TILE ? by_tile[tile] : 0;
    }
    return TG_OK;
}

static tg_status label_tiling(const tg_tiling *tiling, tgi_pool *scratch,
                              const tgi_listing *listing, uint32_t *regions, tg_error *error) {
    size_t cells = (size_t)tiling->x.count * tiling->y.count;
    uint8_t *sides;
    uint32_t *labels;
    TG_TRY(map_open_sides(tiling, scratch, &sides, error));
    TG_ALLOC(scratch, labels, cells, error);
    *regions = tgi_label_regions(sides, tiling->x.count, tiling->y.count, labels);
    for (size_t cell = 0; cell < cells; cell++)
        tgi_listing_add(listing, &labels[cell]);
    return tgi_listing_end(listing, error);
}

tg_status tg_tiling_regions(const tg_tiling *tiling, uint32_t *labels, size_t capacity,
                            size_t *count, uint32_t *regions, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, labels, sizeof *labels, capacity, count, error));
    TG_TRY(check_walked_tiling(tiling, error));
    tgi_pool scratch = {tgi_tiling_context(tiling), NULL};
    tg_status status =
        label_tiling(tiling, &scratch, &listing, regions != NULL ? regions : &(uint32_t){0}, error);
    tgi_pool_clear(&scratch);
    return status;
}

// It searches from the end, so that following the steps back lists them in order.
static tg_status find_route(const tg_tiling *tiling, uint32_t start, uint32_t end,
                            tgi_pool *scratch, const tgi_listing *listing, tg_error *error) {
    uint32_t width = tiling->x.count;
    uint32_t cells = width * tiling->y.count;
    uint8_t *sides;
    uint32_t *queue;
    uint32_t *onward; // Plus 1.
    TG_TRY(map_open_sides(tiling, scratch, &sides, error));
    TG_ALLOC(scratch, queue, cells, error);
    TG_ALLOC(scratch, onward, cells, error);
    onward[queue[0] = end] = end + 1;
    for (uint32_t i = 0, count = 1; i < count && onward[start] == 0; i++) {
        uint32_t cell = queue[i];
        const uint32_t beside[] = {
            cell - (cell % width > 0), cell < cells - width ? cell + width : cell,
            cell + (cell % width + 1 < width), cell >= width ? cell - width : cell};
        for (uint32_t side = 0; side < 4; side++) {
            if (onward[beside[side]] == 0 &&
                (sides[cell] >> side & sides[beside[side]] >> (side ^ 2) & 1) != 0)
                onward[queue[count++] = beside[side]] = cell + 1;
        }
    }
    if (onward[start] == 0)
        return TG_FAIL(error, TG_E_UNSOLVABLE, "no path leads from the one cell to the other");
    for (uint32_t cell = start, last = UINT32_MAX; cell != last;
         last = cell, cell = onward[cell] - 1) {
        tg_cell at = tgi_cell_at_index(tiling, cell);
        at.tile = tg_tiling_tile(tiling, at.x, at.y);
        tgi_listing_add(listing, &at);
    }
    return tgi_listing_end(listing, error);
}

tg_status tg_tiling_route(const tg_tiling *tiling, const tg_cell *from, const tg_cell *to,
                          tg_cell *cells, size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, cells, sizeof *cells, capacity, count, error));
    TG_REQUIRE(from, error);
    TG_REQUIRE(to, error);
    TG_TRY(check_walked_tiling(tiling, error));
    const tg_cell ends[] = {{from->x, from->y, 0, 0}, {to->x, to->y, 0, 0}};
    TG_TRY(tgi_check_cell(tiling, ends[0], error));
    TG_TRY(tgi_check_cell(tiling, ends[1], error));
    tgi_pool scratch = {tgi_tiling_context(tiling), NULL};
    tg_status status =
        find_route(tiling, (uint32_t)tgi_cell_index(tiling, ends[0]),
                   (uint32_t)tgi_cell_index(tiling, ends[1]), &scratch, &listing, error);
    tgi_pool_clear(&scratch);
    return status;
}
