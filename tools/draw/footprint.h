// Where the parts of a large tile lie, for drawing it as one thing.
#ifndef TOOLS_DRAW_FOOTPRINT_H
#define TOOLS_DRAW_FOOTPRINT_H

#include "import/kit.h"

typedef struct placed_part {
    uint32_t tile;
    int32_t level;
    double east, south; // Where its frame starts, in tiles.
} placed_part;

typedef struct footprint {
    placed_part *parts; // For the caller to free.
    size_t count;
    double width, height; // From spread_footprint.
} footprint;

// As seen from `tile`, which lies at 0 on level 0. An ordinary tile has itself alone.
footprint footprint_of(const tile_kit *kit, uint32_t tile);

// Lays the levels side by side, and moves the north-west of it all to 0.
void spread_footprint(footprint *whole);

// Bevels a part along the outline of its large tile. An ordinary tile stays as it is.
void paint_rim(const tile_kit *kit, uint32_t tile, image *sprite);

#endif
