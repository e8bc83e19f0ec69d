// The points of a composed tiling. Those of an inner scene are listed among them, so that finding
// points never nests.
#ifndef TG_SCENE_SCATTERS_H
#define TG_SCENE_SCATTERS_H

#include "tilegen/scene.h"
#include "tiles/composition.h"

typedef struct tgi_scatter {
    tg_tiling *tiling; // Never a composed one.
    tg_program *keep;  // Or NULL. It takes the positions that `frame` gives.
    tg_placement frame;
    tgi_range across, down; // It has no points outside.
} tgi_scatter;

// Starts as {0}, and holds a reference to each tiling and program.
typedef struct tgi_scatters {
    tgi_scatter *items;
    uint32_t count;
} tgi_scatters;

// Adds a tiling's points, or if `inner` is not NULL those, which are a composed tiling's.
tg_status tgi_add_scatter(tgi_scatters *scatters, tgi_pool *pool, tg_scatter scatter,
                          const tgi_scatters *inner, tg_error *error);

void tgi_release_scatters(const tgi_scatters *scatters);

// The part of `range` in which the scatter has points.
TG_INLINE tgi_range tgi_shared_range(tgi_range range, tgi_range bounds) {
    return (tgi_range){tgi_max(range.low, bounds.low), tgi_min(range.high, bounds.high)};
}

// Where a frame takes the positions in `range` from, with room for rounding.
tgi_range tgi_range_before_frame(tgi_range range, double origin, double size);

tg_status tgi_find_scattered(const tgi_scatters *scatters, tgi_range across, tgi_range down,
                             const tgi_point_sink *sink, tg_error *error);

#endif
