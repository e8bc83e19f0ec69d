/// Caves from an automaton, after Johnson, Yannakakis and Togelius (2010), and the tiles that
/// caves, dungeons and boards share. See docs/levels.md.
#ifndef TILEGEN_CAVE_H
#define TILEGEN_CAVE_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// The ground tiles, whose names are "floor", "wall" and so on. All but wall and rock are path.
/// Water is shallow, and so path too. A door has a point.
enum {
    TG_GROUND_FLOOR,
    TG_GROUND_WALL,
    TG_GROUND_ROCK,
    TG_GROUND_CORRIDOR,
    TG_GROUND_DOOR,
    TG_GROUND_WATER
};

TG_API tg_status tg_tileset_create_ground(tg_context *context, tg_tileset **tileset,
                                          tg_error *error);

enum {
    /// The rectangle is a crop of a cave without end, whose floor all joins, though perhaps outside
    /// it.
    TG_CAVE_ENDLESS = 1,
    TG_CAVE_NO_TUNNELS = 2 ///< Leaves its regions apart.
};

typedef struct tg_cave_desc {
    uint32_t size;
    uint32_t flags; ///< TG_CAVE_* bits.
    uint64_t seed;
    tg_rect rect; ///< Default: 64 by 64. A cave with an end has rock all round, so it needs 3 by 3.
    tg_placement placement;
    float fill;     ///< Johnson's r: the chance that a cell starts as rock. Default 0.5.
    uint32_t steps; ///< His n. Default 4. Times `radius`, it is at most 256.
    /// His T: so much rock round a cell, with itself, makes it rock. Default: most.
    uint32_t threshold;
    uint32_t radius;       ///< His M: how far round, up to 31. Default 1.
    uint32_t least_region; ///< A region of fewer cells is filled. Default 12.
    float water;           ///< From 0 for no pools to 1 for water everywhere.
} tg_cave_desc;

/// A cave in which all floor can be reached. Rock that touches floor is wall.
TG_API tg_status tg_tiling_create_cave(tg_context *context, const tg_cave_desc *desc,
                                       tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
