#ifndef TG_SOLVE_LEARN_H
#define TG_SOLVE_LEARN_H

#include "tiles/tileset.h"

// Whether the tile has that name, or is a learned pattern that shows a tile of that name.
bool tgi_tile_shows(const tg_tileset *set, uint32_t tile, tgi_text name);

#endif
