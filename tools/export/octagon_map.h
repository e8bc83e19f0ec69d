// A map of octagons and squares, in the formats that can hold one.
#ifndef TOOLS_EXPORT_OCTAGON_MAP_H
#define TOOLS_EXPORT_OCTAGON_MAP_H

#include "export/tiling.h"
#include "octagons.h"

// The map's rect counts octagons, or is the graph's own. In both cases it is all of the tiling.
bool write_octagon_map(const tile_map *map, const octagon_grid *grid, const text_list *paths);

#endif
