// The rooms of a dungeon.
#ifndef TG_LEVELS_ROOMS_H
#define TG_LEVELS_ROOMS_H

#include "base/pool.h"
#include "tilegen/dungeon.h"

// Between two floors there are their walls, and room for a corridor to leave each.
enum { TG_ROOM_GAP = 4, TG_DUNGEON_MARGIN = 3 };

typedef struct tgi_rooms {
    tg_rect *floors;
    uint32_t count;
    uint32_t width, height; // Of a map that holds them with TG_DUNGEON_MARGIN round.
} tgi_rooms;

// The desc has its defaults.
tg_status tgi_scatter_rooms(const tg_dungeon_desc *desc, tgi_pool *pool, tgi_rooms *rooms,
                            tg_error *error);

#endif
