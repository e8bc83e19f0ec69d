// Complete Wang sets whose content is generated: every choice of corner and edge colours, some
// variants of each. A tile's number has the digits: four corners, four edges, variant.
#ifndef TG_TILES_WANG_H
#define TG_TILES_WANG_H

#include "tiles/hashed.h"

typedef struct tgi_wang_tile {
    uint32_t corners[TG_SIDES];
    // Neighbours share an edge's content, which also depends on the corners at its ends. So these
    // number all three together, below tgi_wang_seam_count.
    uint32_t seams[TG_SIDES];
    uint32_t edges[TG_SIDES];
    uint32_t variant;
} tgi_wang_tile;

// Applies the defaults of tg_noise_desc, and refuses too many tiles.
tg_status tgi_wang_check(tgi_wang_counts *counts, tg_error *error);

uint32_t tgi_wang_tile_count(tgi_wang_counts counts);

// Of each axis.
TG_INLINE uint32_t tgi_wang_seam_count(tgi_wang_counts counts) {
    return counts.corners * counts.corners * counts.edges;
}

// The corner colour at the north or west end of a seam (`end` 0), or at the other (`end` 1).
TG_INLINE uint32_t tgi_wang_seam_corner(tgi_wang_counts counts, uint32_t seam, uint32_t end) {
    return end == 0 ? seam / counts.edges / counts.corners : seam / counts.edges % counts.corners;
}

tgi_wang_tile tgi_wang_tile_of(tgi_wang_counts counts, uint32_t tile);

// Makes the set, with the provider attached, and releases the caller's reference to the provider.
// Colours carry `identity`, so that sets with other content do not seem to fit.
tg_status tgi_wang_tileset(tgi_wang_counts counts, uint64_t identity, tg_provider *provider,
                           tg_tileset **set, tg_error *error);

#endif
