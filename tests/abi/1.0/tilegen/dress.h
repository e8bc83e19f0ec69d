/// Autotiling: a map of terrain kinds, shown with a Wang or blob set.
#ifndef TILEGEN_DRESS_H
#define TILEGEN_DRESS_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_terrain {
    const char *kinds;  ///< The names of the map's tiles that are of this terrain, between spaces.
    const char *colour; ///< What the set calls it, on corners or edges.
    /// The name of the tile for a cell that shares no side with its like. Its colours cannot tell
    /// it from the terrain round it, so it is used for nothing else. Default: none, and such a cell
    /// vanishes.
    const char *lone;
} tg_terrain;

typedef struct tg_dress_desc {
    uint32_t size;
    /// Up to 255. Default: each of the map's tiles is the colour of its name.
    uint32_t terrain_count;
    /// From the background up. A corner or edge between several has the colour of the first.
    const tg_terrain *terrains;
    uint64_t seed; ///< For the choice by weight among tiles of the same colours.
} tg_dress_desc;

/// Makes a stored tiling of `tileset` from a stored one of squares, with its placed points. If the
/// terrains are colours of corners alone, each cell of the map becomes a corner: the result is one
/// cell wider and higher, and starts half a tile to the north-west. Outside, the map's rim goes on.
/// TG_E_INCOMPLETE describes a tile that the set lacks.
TG_API tg_status tg_tiling_dress(const tg_tiling *map, tg_tileset *tileset,
                                 const tg_dress_desc *desc, tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
