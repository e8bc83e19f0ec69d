// Tiles and their colours in words, for messages.
#ifndef TG_TILES_DESCRIBE_H
#define TG_TILES_DESCRIBE_H

#include "tiles/tileset.h"

// Writes, for instance: ` corners "a a b b" and edges "x y x y"`.
void tgi_describe_outline(const tg_tileset *set, const tgi_outline *outline, char *buffer,
                          size_t size);

// Fails with TG_E_INCOMPLETE, because nothing fits on that side of the tile.
tg_status tgi_report_lonely_side(const tg_tileset *set, uint32_t tile, uint32_t side,
                                 tg_error *error);

#endif
