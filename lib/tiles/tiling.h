#ifndef TG_TILES_TILING_H
#define TG_TILES_TILING_H

#include "base/maths.h"
#include "tilegen/query.h"
#include "tilegen/tiling.h"
#include "tiles/hashed.h"

#define TG_EMPTY_CELL UINT16_MAX
#define TG_NO_LINK UINT32_MAX

// One axis of a tiling. A *coordinate* is a position in tiles: (world - origin) / tile size.
typedef struct tgi_axis {
    double origin, tile_size;
    double pitch;     // From one cell to the next, in tiles.
    double low, high; // The valid coordinates, both included.
    double last;      // The greatest coordinate that lies in a cell. `high` is clamped to it.
    int64_t first_cell, last_cell;
    int64_t start;  // Of the stored cells.
    uint32_t count; // Of the stored cells, or of one period. 0 if neither.
    bool wraps;
} tgi_axis;

// A point that belongs to a cell, whatever tile is there.
typedef struct tgi_placed_point {
    uint32_t cell; // Its index in a level.
    tg_tile_point point;
} tgi_placed_point;

struct tg_tiling {
    tgi_object object;
    tg_tileset *tileset;
    tgi_axis x, y;
    uint64_t seed;
    uint16_t *cells;    // Of a stored tiling.
    tgi_hashed *hashed; // Of a hashed one.
    uint32_t levels;
    tgi_placed_point *placed; // In the order of their cells. NULL if it is no such tiling.
    uint32_t placed_count;
    // Of a graph: for each cell and each of TG_MOST_SIDES, the neighbour times TG_MOST_SIDES plus
    // its facing side, or TG_NO_LINK.
    uint32_t *graph;
    uint32_t link_count;
    bool has_empty_cells; // Or may have, as any tiling of other shapes than squares does.
    // A level, or a tiling shown with another set, borrows `cells` or `hashed` from `base`.
    tg_tiling *base;
    uint16_t *translation; // From the tiles in those to the tiles of `tileset`, or NULL.
    const struct tgi_composition *composition; // Of a composed tiling. It answers the queries.
};

TG_INLINE tg_context *tgi_tiling_context(const tg_tiling *tiling) {
    return tiling->object.pool.context;
}

// The provider that can be given this tiling's tiles as they are, or NULL.
TG_INLINE const tg_provider *tgi_direct_provider(const tg_tiling *tiling, tgi_query_kind kind) {
    return tiling->has_empty_cells ? NULL : tiling->tileset->direct[kind];
}

TG_INLINE double tgi_coordinate(const tgi_axis *axis, double world) {
    return axis->tile_size == 1 ? world - axis->origin : (world - axis->origin) / axis->tile_size;
}

// False for NaN.
TG_INLINE bool tgi_axis_has(const tgi_axis *axis, double coordinate) {
    return coordinate >= axis->low && coordinate <= axis->high;
}

TG_INLINE bool tgi_axis_has_cell(const tgi_axis *axis, int64_t cell) {
    return cell >= axis->first_cell && cell <= axis->last_cell;
}

// The cell's index among the stored cells, or in the period.
TG_INLINE int64_t tgi_axis_index(const tgi_axis *axis, int64_t cell) {
    return axis->wraps ? tgi_modulo(cell - axis->start, axis->count) : cell - axis->start;
}

tg_status tgi_check_placement(tg_placement placement, double usual_size, tg_error *error);

// A tiling with no cells yet. An axis of `rect` with size 0 is endless.
tg_status tgi_tiling_begin(tg_tileset *set, tg_rect rect, uint32_t wrap, tg_placement placement,
                           tg_tiling **tiling, tg_error *error);

// A stored tiling whose cells all hold tile 0. It ignores desc->tiles.
tg_status tgi_stored_begin(tg_tileset *set, const tg_stored_desc *desc, tg_tiling **tiling,
                           tg_error *error);

// A stored tiling with a byte for each cell's tile, in rows `stride` apart.
tg_status tgi_stored_from_bytes(tg_tileset *set, const tg_stored_desc *layout, const uint8_t *tiles,
                                size_t stride, tg_tiling **tiling, tg_error *error);

TG_INLINE size_t tgi_cell_count(const tg_tiling *tiling) {
    return (size_t)tiling->x.count * tiling->y.count * tiling->levels;
}

// Where a cell of a stored tiling is in `cells`.
TG_INLINE size_t tgi_cell_index(const tg_tiling *tiling, tg_cell cell) {
    return ((size_t)cell.level * tiling->y.count + (size_t)tgi_axis_index(&tiling->y, cell.y)) *
               tiling->x.count +
           (size_t)tgi_axis_index(&tiling->x, cell.x);
}

TG_INLINE tg_cell tgi_cell_at_index(const tg_tiling *tiling, size_t index) {
    size_t row = index / tiling->x.count;
    return (tg_cell){tiling->x.start + (int64_t)(index % tiling->x.count),
                     tiling->y.start + (int64_t)(row % tiling->y.count),
                     (uint32_t)(row / tiling->y.count), TG_NO_TILE};
}

TG_INLINE bool tgi_has_cell(const tg_tiling *tiling, tg_cell cell) {
    return tgi_axis_has_cell(&tiling->x, cell.x) && tgi_axis_has_cell(&tiling->y, cell.y) &&
           cell.level < tiling->levels;
}

// The TG_HAS_* bits.
TG_INLINE uint32_t tgi_tiling_queries(const tg_tiling *tiling) {
    return tiling->tileset->queries | (tiling->placed != NULL ? TG_HAS_POINTS : 0U);
}

// Gives a stored tiling of squares its placed points. Their x and y count cells from its first.
tg_status tgi_place_points(tg_tiling *tiling, const tg_point *points, size_t count,
                           tg_error *error);

// Finds the cell on one side, but not its tile. False if the tiling has none there.
bool tgi_find_neighbour(const tg_tiling *tiling, tg_cell cell, uint32_t side,
                        tg_neighbour *neighbour);

// Refuses a cell that the tiling does not have.
tg_status tgi_check_cell(const tg_tiling *tiling, tg_cell cell, tg_error *error);

// Refuses NULL, and a graph.
tg_status tgi_check_positioned(const tg_tiling *tiling, tg_error *error);

// A copy for the stack, which takes positions up to `margin` tiles outside. It finds no cells
// there, and only distances may be asked of it.
void tgi_widen_tiling(const tg_tiling *tiling, double margin, tg_tiling *wider);

// Returns `status`. If that is a failure, releases and clears the tiling.
tg_status tgi_tiling_end(tg_tiling **tiling, tg_status status);

// Refuses a position that is not finite or lies outside the tiling.
tg_status tgi_check_position(const tg_tiling *tiling, double x, double y, tg_error *error);

// Refuses a rectangle that is empty, too large, or not within ±TG_MAX_CELL.
tg_status tgi_check_rect(const tg_context *context, const tg_rect *rect, tg_error *error);

// Replaces a stride of 0 with the width, and refuses one that cannot be right.
tg_status tgi_check_stride(size_t *stride, uint32_t width, uint32_t height, tg_error *error);

#endif
