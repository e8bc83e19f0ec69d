#ifndef TOOLS_DRAW_MARKS_H
#define TOOLS_DRAW_MARKS_H

#include "export/tiling.h"

// Paints the map's route and placed points over its squares, which are `size` pixels wide.
void paint_marks(const tile_map *map, uint32_t size, image *picture);

#endif
