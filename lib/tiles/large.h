// Making tiles larger than a cell. tileset.h has what reads them.
#ifndef TG_TILES_LARGE_H
#define TG_TILES_LARGE_H

#include "tiles/tileset.h"

tg_status tgi_check_large_topology(uint32_t topology, tg_error *error);

// The prototypes must have their colours and orientations by now. A lone part stays an ordinary
// tile.
tg_status tgi_add_large_tile(tg_tileset *set, const tg_part *parts, size_t count, tg_error *error);

// The large tiles of `from`, whose prototypes have been added from `first_prototype` on.
tg_status tgi_add_parts_of(tg_tileset *set, const tg_tileset *from, uint32_t first_prototype,
                           tg_error *error);

// Makes parts fit each other and nothing else. It comes after all colours and pairs have been
// added.
tg_status tgi_derive_inner_sides(tg_tileset *set, tg_error *error);

// As a host would give it, with the anchor at (0, 0) on level 0.
tg_part tgi_described_part(const tg_tileset *set, const tgi_part *part);

#endif
