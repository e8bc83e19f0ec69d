/// The sixteen edge tiles, and mazes on them.
#ifndef TILEGEN_MAZE_H
#define TILEGEN_MAZE_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// An edge tile's number is the sum of its open sides, and its name is that as a hexadecimal digit.
enum { TG_OPEN_WEST = 1, TG_OPEN_SOUTH = 2, TG_OPEN_EAST = 4, TG_OPEN_NORTH = 8 };

/// Makes the sixteen, with the edge colours "open" and "wall". A path runs from the middle of a
/// tile to each open side. Its width is in tiles, from 0.01 to 0.9, or 0 for 0.5.
TG_API tg_status tg_tileset_create_edge_tiles(tg_context *context, float path_width,
                                              tg_tileset **tileset, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
