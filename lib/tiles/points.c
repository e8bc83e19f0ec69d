// The public queries for points.
#include "base/abi.h"
#include "base/hash.h"
#include "tiles/composition.h"
#include "tiles/grid.h"
#include "tiles/orientation.h"
#include "tiles/query.h"

static const tgi_range whole_world = {-DBL_MAX, DBL_MAX};

static double world_position(const tgi_axis *axis, double corner, float fraction) {
    return axis->origin + (corner + (double)fraction) * axis->tile_size;
}

static tg_status borrow_points(const tg_tileset *set, uint32_t tile, const tg_tile_point **points,
                               size_t *count, tg_error *error) {
    uint32_t prototype = set->tiles[tile].prototype;
    uint32_t number = set->prototypes[prototype].layers[TG_QUERY_POINTS];
    if (number == TG_NO_LAYER)
        return TG_OK;
    const tgi_layer *layer = &set->layers[number];
    const tg_provider_desc *slots = &layer->provider->slots;
    TG_TRY(tgi_provider_outcome(slots->points(slots->user, prototype - layer->first, points, count),
                                TG_QUERY_POINTS, error));
    if (*count > 0 && *points == NULL)
        return TG_FAIL(error, TG_E_CALLBACK, "the provider gave a count of points, but no points");
    return TG_OK;
}

// Cells of a wrapping tiling give the same ids in every period.
static uint64_t cell_id(const tg_tiling *tiling, int64_t x, int64_t y) {
    x = tiling->x.start + tgi_axis_index(&tiling->x, x);
    y = tiling->y.start + tgi_axis_index(&tiling->y, y);
    return tgi_hash(tgi_hash(tiling->seed, (uint64_t)x), (uint64_t)y);
}

static tg_status list_placed_points(const tg_tiling *tiling, tg_cell cell, tgi_range across,
                                    tgi_range down, const tgi_point_sink *sink, tg_error *error) {
    size_t index = tgi_cell_index(tiling, cell);
    uint32_t first = 0;
    for (uint32_t end = tiling->placed_count; first < end;) {
        uint32_t middle = first + (end - first) / 2;
        first = tiling->placed[middle].cell < index ? middle + 1 : first;
        end = tiling->placed[middle].cell < index ? end : middle;
    }
    for (uint32_t i = first; i < tiling->placed_count && tiling->placed[i].cell == index; i++) {
        tg_tile_point placed = tiling->placed[i].point;
        tg_point point = {world_position(&tiling->x, (double)cell.x, placed.u),
                          world_position(&tiling->y, (double)cell.y, placed.v),
                          tgi_hash(cell_id(tiling, cell.x, cell.y), ~(uint64_t)(i - first)),
                          placed.kind, cell.tile};
        if (tgi_range_has(across, point.x) && tgi_range_has(down, point.y))
            TG_TRY(sink->take(sink->user, &point, error));
    }
    return TG_OK;
}

static tg_status list_cell_points(const tg_tiling *tiling, int64_t x, int64_t y, tgi_range across,
                                  tgi_range down, const tgi_point_sink *sink, tg_error *error) {
    uint32_t tile = tg_tiling_tile(tiling, x, y);
    if (tiling->placed_count > 0)
        TG_TRY(list_placed_points(tiling, (tg_cell){x, y, 0, tile}, across, down, sink, error));
    if (tile == TG_NO_TILE)
        return TG_OK;
    const tg_tile_point *points = NULL;
    size_t count = 0;
    TG_TRY(borrow_points(tiling->tileset, tile, &points, &count, error));
    uint32_t orientation = tiling->tileset->tiles[tile].orientation;
    uint32_t topology = tiling->tileset->topology;
    tgi_spot corner = tgi_frame_corner(topology, x, y);
    uint64_t id = cell_id(tiling, x, y);
    for (size_t i = 0; i < count; i++) {
        if (!tgi_within((double)points[i].u, 0, 1) || !tgi_within((double)points[i].v, 0, 1))
            return TG_FAIL(error, TG_E_CALLBACK,
                           "the provider put a point at (%g, %g); the tile runs from 0 to 1",
                           (double)points[i].u, (double)points[i].v);
        tgi_uv at =
            tgi_from_prototype(topology, orientation, (tgi_uv){points[i].u, points[i].v}, 1);
        tg_point point = {world_position(&tiling->x, corner.x, at.u),
                          world_position(&tiling->y, corner.y, at.v), tgi_hash(id, i),
                          points[i].kind, tile};
        if (tgi_range_has(across, point.x) && tgi_range_has(down, point.y))
            TG_TRY(sink->take(sink->user, &point, error));
    }
    return TG_OK;
}

// The cells whose points can lie in the range. The margin takes in those on a square's far border,
// and the frames of other shapes, which overlap.
static void cells_of_range(const tgi_axis *axis, tgi_range range, int64_t *first, int64_t *end) {
    double margin = axis->pitch == 1 ? 1.0 / 64 : 3;
    double low = (double)axis->first_cell;
    double high = (double)axis->last_cell + 1;
    *first =
        tgi_floor(tgi_clamp(tgi_coordinate(axis, range.low) / axis->pitch - margin, low, high));
    *end = tgi_ceil(tgi_clamp(tgi_coordinate(axis, range.high) / axis->pitch + margin, low, high));
}

tg_status tgi_find_points(const tg_tiling *tiling, tgi_range across, tgi_range down,
                          const tgi_point_sink *sink, tg_error *error) {
    if (tiling->composition != NULL)
        return tiling->composition->find_points(tiling, across, down, sink, error);
    int64_t west, east, north, south;
    cells_of_range(&tiling->x, across, &west, &east);
    cells_of_range(&tiling->y, down, &north, &south);
    if (west == east || north == south)
        return TG_OK;
    TG_TRY(tgi_check_area(tgi_tiling_context(tiling), (uint64_t)(east - west),
                          (uint64_t)(south - north), "the grid's cover of cells", error));
    for (int64_t y = north; y < south; y++) {
        for (int64_t x = west; x < east; x++)
            TG_TRY(list_cell_points(tiling, x, y, across, down, sink, error));
    }
    return TG_OK;
}

static tg_status list_point(void *listing, const tg_point *point, tg_error *error) {
    (void)error;
    tgi_listing_add(listing, point);
    return TG_OK;
}

tg_status tg_tiling_points(const tg_tiling *tiling, const tg_grid *grid, tg_point *points,
                           size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, points, sizeof *points, capacity, count, error));
    TG_TRY(tgi_check_query(tiling, TG_QUERY_POINTS, error));
    TG_TRY(tgi_check_grid(grid, error));
    tgi_range across = {tgi_grid_position(grid->x, 0, grid->step),
                        tgi_grid_position(grid->x, grid->width, grid->step)};
    tgi_range down = {tgi_grid_position(grid->y, 0, grid->step),
                      tgi_grid_position(grid->y, grid->height, grid->step)};
    TG_TRY(tgi_find_points(tiling, across, down, &(tgi_point_sink){list_point, &listing}, error));
    return tgi_listing_end(&listing, error);
}

static tgi_range range_of_cell(const tgi_axis *axis, int64_t cell) {
    return (tgi_range){world_position(axis, (double)cell, 0),
                       world_position(axis, (double)cell, 1)};
}

tg_status tg_tiling_points_array(const tg_tiling *tiling, const double *x, const double *y,
                                 size_t position_count, tg_point *points, size_t capacity,
                                 size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, points, sizeof *points, capacity, count, error));
    TG_TRY(tgi_check_query(tiling, TG_QUERY_POINTS, error));
    TG_TRY(tgi_check_positions(tiling, x, y, position_count, error));
    for (size_t i = 0; i < position_count; i++) {
        tg_location at;
        TG_TRY(tg_tiling_locate(tiling, x[i], y[i], &at, error));
        tgi_point_sink sink = {list_point, &listing};
        TG_TRY(tiling->composition != NULL
                   ? tgi_find_points(tiling, range_of_cell(&tiling->x, at.cell.x),
                                     range_of_cell(&tiling->y, at.cell.y), &sink, error)
                   : list_cell_points(tiling, at.cell.x, at.cell.y, whole_world, whole_world, &sink,
                                      error));
    }
    return tgi_listing_end(&listing, error);
}

tg_status tg_tiling_points_at(const tg_tiling *tiling, double x, double y, tg_point *points,
                              size_t capacity, size_t *count, tg_error *error) {
    return tg_tiling_points_array(tiling, &x, &y, 1, points, capacity, count, error);
}
