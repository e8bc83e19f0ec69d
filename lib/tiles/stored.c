// Tilings that hold their cells: grids with levels, and graphs.
#include "base/abi.h"
#include "base/keys.h"
#include "tiles/tiling.h"

enum { MOST_GRAPH_CELLS = 1 << 28, MOST_LEVELS = 1 << 16 };

static tg_status check_layout(const tg_tileset *set, const tg_stored_desc *desc, tg_error *error) {
    const tg_rect *rect = &desc->rect;
    TG_TRY(tgi_check_rect(set->object.pool.context, rect, error));
    if (desc->levels > 1 && set->topology != TG_TOPOLOGY_CUBE)
        return TG_FAIL(error, TG_E_ARGUMENT, "only cubes have levels, and these tiles are %ss",
                       tgi_topology_name(set->topology));
    if (desc->levels > MOST_LEVELS)
        return TG_FAIL(error, TG_E_LIMIT, "levels is %u; the most is %d", desc->levels,
                       MOST_LEVELS);
    if (desc->levels > 1)
        TG_TRY(tgi_check_area(set->object.pool.context, rect->width,
                              (uint64_t)rect->height * desc->levels, "the stack of levels", error));
    if (desc->link_count > 0)
        TG_REQUIRE(desc->links, error);
    if (desc->links != NULL) {
        if (rect->x != 0 || rect->y != 0 || rect->height != 1 || rect->width > MOST_GRAPH_CELLS ||
            desc->levels > 1 || desc->wrap != 0 || desc->link_count == 0)
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "a graph has links, the rect {0, 0, cells, 1} with up to 2^28 cells, "
                           "and no levels or wrap");
        return TG_OK;
    }
    if (set->topology == TG_TOPOLOGY_OCTAGON)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "octagons have no grid of their own; give the links of a graph");
    if (!tgi_is_square(set->topology) && (desc->wrap & TG_WRAP_X) && rect->width % 2 != 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "%ss wrap only at an even width, not %u",
                       tgi_topology_name(set->topology), rect->width);
    if (set->topology == TG_TOPOLOGY_TRIANGLE && (desc->wrap & TG_WRAP_Y) && rect->height % 2 != 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "triangles wrap only at an even height, not %u",
                       rect->height);
    return TG_OK;
}

static tg_status add_half_link(tg_tiling *tiling, tg_link link, tg_error *error) {
    uint32_t topology = tiling->tileset->topology;
    if (link.cell >= tiling->x.count || link.side >= tgi_side_count(topology))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "there is no side %u of cell %u; the graph has %u cells of %u sides",
                       link.side, link.cell, tiling->x.count, tgi_side_count(topology));
    if (link.side >= tgi_sides_round(topology) &&
        link.neighbour_side != tgi_opposite(topology, link.side))
        return TG_FAIL(error, TG_E_ARGUMENT, "a cube's top can only touch a bottom");
    uint32_t *slot = &tiling->graph[(size_t)link.cell * TG_MOST_SIDES + link.side];
    if (*slot != TG_NO_LINK)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "side %u of cell %u is linked twice; a link holds both ways", link.side,
                       link.cell);
    *slot = link.neighbour * TG_MOST_SIDES + link.neighbour_side;
    return TG_OK;
}

static tg_status add_links(tg_tiling *tiling, const tg_stored_desc *desc, tg_error *error) {
    size_t slots = (size_t)tiling->x.count * TG_MOST_SIDES;
    TG_ALLOC(&tiling->object.pool, tiling->graph, slots, error);
    tgi_memset(tiling->graph, 0xff, slots * sizeof *tiling->graph);
    tiling->link_count = desc->link_count;
    tiling->has_empty_cells = true;
    for (uint32_t i = 0; i < desc->link_count; i++) {
        tg_link link = desc->links[i];
        TG_TRY_AT(add_half_link(tiling, link, error), error, "links[%u]", i);
        TG_TRY_AT(add_half_link(
                      tiling, (tg_link){link.neighbour, link.neighbour_side, link.cell, link.side},
                      error),
                  error, "links[%u]", i);
    }
    return TG_OK;
}

static tg_status lay_out_cells(tg_tiling *tiling, const tg_stored_desc *desc, tg_error *error) {
    tiling->levels = desc->levels != 0 ? desc->levels : 1;
    TG_ALLOC(&tiling->object.pool, tiling->cells, tgi_cell_count(tiling), error);
    return desc->links != NULL ? add_links(tiling, desc, error) : TG_OK;
}

tg_status tgi_stored_begin(tg_tileset *set, const tg_stored_desc *desc, tg_tiling **tiling,
                           tg_error *error) {
    TG_TRY(check_layout(set, desc, error));
    TG_TRY(tgi_tiling_begin(set, desc->rect, desc->wrap, desc->placement, tiling, error));
    return tgi_tiling_end(tiling, lay_out_cells(*tiling, desc, error));
}

static tg_status store_cells(tg_tiling *tiling, const uint32_t *tiles, tg_error *error) {
    TG_REQUIRE(tiles, error);
    size_t width = tiling->x.count;
    for (size_t i = 0; i < tgi_cell_count(tiling); i++) {
        if (tiles[i] == TG_NO_TILE)
            tiling->has_empty_cells = true;
        else
            TG_TRY_AT(tgi_check_tile(tiling->tileset, tiles[i], error), error,
                      "row %zu, column %zu", i / width, i % width);
        tiling->cells[i] = (uint16_t)tiles[i];
    }
    return TG_OK;
}

tg_status tg_tiling_create_stored(tg_tileset *tileset, const tg_stored_desc *desc,
                                  tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(tileset, error);
    tg_stored_desc options;
    TG_TRY(TG_READ_DESC(tg_stored_desc, &options, desc, error));
    TG_TRY(tgi_stored_begin(tileset, &options, tiling, error));
    return tgi_tiling_end(tiling, store_cells(*tiling, options.tiles, error));
}

tg_status tgi_place_points(tg_tiling *tiling, const tg_point *points, size_t count,
                           tg_error *error) {
    tgi_pool *pool = &tiling->object.pool;
    uint64_t *order;
    TG_ALLOC(pool, tiling->placed, count, error);
    TG_ALLOC(pool, order, count, error);
    for (uint32_t i = 0; i < count; i++)
        order[i] =
            tgi_key((uint32_t)tgi_clamp(points[i].y, 0, tiling->y.count - 1) * tiling->x.count +
                        (uint32_t)tgi_clamp(points[i].x, 0, tiling->x.count - 1),
                    i);
    tgi_keys_sort(order, count);
    for (; tiling->placed_count < count; tiling->placed_count++) {
        const tg_point *point = &points[(uint32_t)order[tiling->placed_count]];
        uint32_t cell = (uint32_t)(order[tiling->placed_count] >> 32);
        uint32_t row = cell / tiling->x.count;
        tiling->placed[tiling->placed_count] =
            (tgi_placed_point){cell,
                               {(float)tgi_clamp(point->x - cell % tiling->x.count, 0, 1 - 0x1p-24),
                                (float)tgi_clamp(point->y - row, 0, 1 - 0x1p-24), point->kind}};
    }
    tgi_free(pool, order);
    return TG_OK;
}

tg_status tgi_stored_from_bytes(tg_tileset *set, const tg_stored_desc *layout, const uint8_t *tiles,
                                size_t stride, tg_tiling **tiling, tg_error *error) {
    TG_TRY(tgi_stored_begin(set, layout, tiling, error));
    uint16_t *cell = (*tiling)->cells;
    for (size_t y = 0; y < layout->rect.height; y++) {
        for (size_t x = 0; x < layout->rect.width; x++)
            *cell++ = tiles[y * stride + x];
    }
    return TG_OK;
}
