// The picture of one tile.
#ifndef TOOLS_DRAW_SPRITE_H
#define TOOLS_DRAW_SPRITE_H

#include "image.h"
#include "import/kit.h"

// A colour that stands for a name, the same every time.
uint32_t colour_of_name(const char *name, size_t length);

// The colour of an edge at `along`, from 0 to 1 clockwise. Each part of "a/b" has its own.
uint32_t colour_of_edge(const char *edge, double along);

// Draws the tile's preview colour, water, paths and points. Without any, it shows its edge and
// corner colours.
bool draw_sprite(const tile_kit *kit, uint32_t tile, uint32_t size, image *sprite);

#endif
