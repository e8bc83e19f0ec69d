/// Race tracks: one closed road on the tiles "straight", "bend" and "field", after Maung (2016).
#ifndef TILEGEN_TRACK_H
#define TILEGEN_TRACK_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_track_desc {
    uint32_t size;
    uint32_t width, height; ///< In cells, from 2 to 1024. Default 8.
    float road_width;       ///< In tiles, from 0.01 to 0.9. Default 0.3.
    uint64_t seed;
    /// Which of the grid's loops, from 1 to `tg_track_count`. Default: a random one, from the seed.
    uint64_t number;
    tg_placement placement;
} tg_track_desc;

/// A stored tiling with a set of its own, whose paths are the road.
TG_API tg_status tg_tiling_create_track(tg_context *context, const tg_track_desc *desc,
                                        tg_tiling **tiling, tg_error *error);

/// How many loops a grid has. This and `number` need (width - 1) * (height - 1) to be at most 25,
/// and take time that doubles with it.
TG_API tg_status tg_track_count(uint32_t width, uint32_t height, uint64_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
