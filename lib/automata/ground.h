// The tiles of caves, dungeons and boards.
#ifndef TG_AUTOMATA_GROUND_H
#define TG_AUTOMATA_GROUND_H

#include "base/pool.h"
#include "tilegen/cave.h"

// A stored tiling of them, all floor.
tg_status tgi_begin_ground(tg_context *context, const tg_stored_desc *layout, tg_tiling **tiling,
                           tg_error *error);

// Copies the layout's cells from `ground`, with walls for the rock that touches anything else.
// `ground` points at the first, and has a cell more on each side.
tg_status tgi_create_walled_ground(tg_context *context, const tg_stored_desc *layout,
                                   const uint8_t *ground, size_t stride, tg_tiling **tiling,
                                   tg_error *error);

#endif
