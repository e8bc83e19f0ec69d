// The picture of one tile.
#ifndef TOOLS_DRAW_SPRITE_H
#define TOOLS_DRAW_SPRITE_H

#include "draw/palette.h"

// Fills the square that frames the tile, also outside a hexagon or triangle. It is the tile's own
// picture if it has one, or its mesh from above. Otherwise it is its ground, water, paths and
// points; or with none of those, its edge and corner colours. A large tile has a rim.
bool draw_sprite(const palette *colours, uint32_t tile, uint32_t size, image *sprite);

#endif
