#ifndef TOOLS_DRAW_MAP_H
#define TOOLS_DRAW_MAP_H

#include "export/tiling.h"
#include "image.h"

// Draws each cell's tile. The caller frees the picture, also if it fails.
bool draw_map(const tile_map *map, image *picture);

uint32_t choose_tile_pixels(const tile_map *map);

// Of a picture that covers `area` tiles of `size` pixels.
bool check_picture_size(const tile_map *map, double area, uint32_t size);

#endif
