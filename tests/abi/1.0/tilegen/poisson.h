/// Tiles of Poisson-disc points: evenly scattered, and never too close, across any edge or corner.
#ifndef TILEGEN_POISSON_H
#define TILEGEN_POISSON_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// The counts of colours and variants are as in `tg_noise_desc`.
typedef struct tg_poisson_desc {
    uint32_t size;
    /// The least distance between points, in tiles, from 1/128 to 1/4. Default 1/16.
    /// A tile holds about 0.65 / distance^2 points.
    float distance;
    uint64_t seed;
    uint32_t edge_colours;
    uint32_t corner_colours;
    uint32_t variants;
    uint32_t point_kind; ///< The `kind` of every point.
} tg_poisson_desc;

/// Makes a complete set whose tiles have points.
TG_API tg_status tg_tileset_create_poisson(tg_context *context, const tg_poisson_desc *desc,
                                           tg_tileset **tileset, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
