// The polygon of a tile, in the unit square that frames it.
#ifndef TOOLS_DRAW_OUTLINE_H
#define TOOLS_DRAW_OUTLINE_H

#include "import/kit.h"

typedef struct outline {
    uint32_t count;
    uint32_t sides[8]; // The library's number for each side that the tile has.
    double normals[8][2];
    double corners[8][2]; // Where each side starts, from the middle.
    double apothem, side_length;
} outline;

// Where a place lies, as seen from the side that it is nearest to, or furthest outside of.
typedef struct outline_place {
    uint32_t side, corner; // The corner is the nearer of that side's.
    double along;          // From 0 to 1, clockwise.
    double outside;        // Negative within the tile.
} outline_place;

outline outline_of_tile(const tile_kit *kit, uint32_t tile);
outline_place place_in_outline(const outline *shape, double u, double v);

#endif
