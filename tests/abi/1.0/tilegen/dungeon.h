/// Dungeons of rooms that are steered apart, after Bond (2017), on the ground tiles of cave.h.
#ifndef TILEGEN_DUNGEON_H
#define TILEGEN_DUNGEON_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_dungeon_desc {
    uint32_t size;
    uint32_t rooms; ///< How many are scattered, up to 65,536. Default 40.
    uint64_t seed;
    tg_placement placement;
    uint32_t least_side, most_side; ///< Of a room's floor, from 1 to 256. Defaults 4 and 11.
    float keep; ///< The share of rooms that stay. At least one does. Default 0.5.
    /// The radius of the disc that they start in, in cells. Default: one that about holds them. One
    /// that is far too small, down to a point, first swells to nearly that.
    float spread;
    /// The chance that two neighbours get a corridor which is not needed. Default 0.15.
    float loops;
    uint32_t reserved; ///< Must be 0.
} tg_dungeon_desc;

/// A corridor between two rooms, by their numbers.
typedef struct tg_corridor {
    uint32_t rooms[2];
    uint32_t length; ///< In cells, with both doors.
    uint32_t loop;   ///< 0 if it is one of those that join all rooms in a tree.
    tg_cell doors[2];
} tg_corridor;

/// A dungeon in which all floor can be reached. It is as large as its rooms need. The first room
/// has a point for the entrance, and the one most corridors away has the exit.
TG_API tg_status tg_tiling_create_dungeon(tg_context *context, const tg_dungeon_desc *desc,
                                          tg_tiling **tiling, tg_error *error);

/// These two list the floors of the rooms, and the corridors, of the dungeon that the same desc
/// makes.
TG_API tg_status tg_dungeon_rooms(tg_context *context, const tg_dungeon_desc *desc, tg_rect *rooms,
                                  size_t capacity, size_t *count, tg_error *error);
TG_API tg_status tg_dungeon_corridors(tg_context *context, const tg_dungeon_desc *desc,
                                      tg_corridor *corridors, size_t capacity, size_t *count,
                                      tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
