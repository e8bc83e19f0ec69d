#ifndef TOOLS_EXPORT_TILED_H
#define TOOLS_EXPORT_TILED_H

#include "export/tiling.h"

// A TMX or TMJ map with a layer for each level. It refers to the Tiled sets that the kit came from.
// For another kit it holds a set of its own, whose picture goes beside it.
bool write_tiled_map(const tile_map *map, const char *path);

#endif
