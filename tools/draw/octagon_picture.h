// The picture of a map of octagons and squares.
#ifndef TOOLS_DRAW_OCTAGON_PICTURE_H
#define TOOLS_DRAW_OCTAGON_PICTURE_H

#include "export/tiling.h"
#include "octagons.h"

// A tile has its preview colour. Without one it has a colour of its prototype's own, and if sides
// can differ, a band of their colours.
bool draw_octagons(const tile_map *map, const octagon_grid *grid, image *picture);

#endif
