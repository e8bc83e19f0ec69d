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

enum {
    TG_MAZE_PERFECT = 0, ///< There is one way between any two cells.
    TG_MAZE_FOREST = 1 ///< Maung's (2016): random openings, and then what joins them. It has loops.
};

typedef struct tg_maze_desc {
    uint32_t size;
    uint32_t kind; ///< A TG_MAZE_* value.
    uint64_t seed;
    uint32_t width, height; ///< Default 16.
    tg_placement placement;
    /// Of a perfect maze: the chance that a corridor goes on rather than one branching. Default
    /// 0.85.
    float corridors;
    float openness;        ///< Of a forest: the chance that a wall starts open. Default 0.5.
    float hazards, chests; ///< How many a cell has on average, up to 16.
    float path_width;      ///< As for the tiles.
    uint32_t reserved;     ///< Must be 0.
} tg_maze_desc;

/// A maze that is entered from the west of its first cell, and left to the east of its last. Those
/// two have points, as have hazards and chests. No chest is in a cell where ways part.
/// `tg_tiling_route` gives the solution.
TG_API tg_status tg_tiling_create_maze(tg_context *context, const tg_maze_desc *desc,
                                       tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
