#ifndef TG_TILES_TILING_H
#define TG_TILES_TILING_H

#include "base/maths.h"
#include "tilegen/tiling.h"
#include "tiles/hashed.h"

#define TG_EMPTY_CELL UINT16_MAX

// One axis of a tiling. A *coordinate* is a position in tiles: (world - origin) / tile size.
typedef struct tgi_axis {
    double origin, tile_size;
    double low, high; // The valid coordinates, both included.
    double last;      // The greatest coordinate that lies in a cell. `high` is clamped to it.
    int64_t first_cell, last_cell;
    int64_t start;  // Of the stored cells.
    uint32_t count; // Of the stored cells, or of one period. 0 if neither.
    bool wraps;
} tgi_axis;

struct tg_tiling {
    tgi_object object;
    tg_tileset *tileset;
    tgi_axis x, y;
    uint64_t seed;
    uint16_t *cells;    // Of a stored tiling.
    tgi_hashed *hashed; // Of a hashed one.
    bool has_empty_cells;
    // A tiling shown with another set borrows `cells` or `hashed` from `base`, and translates.
    tg_tiling *base;
    uint16_t *translation;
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

// A tiling with no cells yet. An axis of `rect` with size 0 is endless.
tg_status tgi_tiling_begin(tg_tileset *set, tg_rect rect, uint32_t wrap, tg_placement placement,
                           tg_tiling **tiling, tg_error *error);

// Returns `status`. If that is a failure, releases and clears the tiling.
tg_status tgi_tiling_end(tg_tiling **tiling, tg_status status);

// Refuses a position that is not finite or lies outside the tiling.
tg_status tgi_check_position(const tg_tiling *tiling, double x, double y, tg_error *error);

// Refuses a rectangle that is empty, too large, or not within ±TG_MAX_CELL.
tg_status tgi_check_rect(const tg_context *context, const tg_rect *rect, tg_error *error);

// Replaces a stride of 0 with the width, and refuses one that cannot be right.
tg_status tgi_check_stride(size_t *stride, uint32_t width, uint32_t height, tg_error *error);

#endif
