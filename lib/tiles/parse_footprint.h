// The statements of a `.tileset` file that make a tile larger than a cell.
#ifndef TG_TILES_PARSE_FOOTPRINT_H
#define TG_TILES_PARSE_FOOTPRINT_H

#include "base/scanner.h"
#include "tiles/tileset.h"

// A `side` or `corner` line. It waits for the end of its tile, since it overrides other lines.
typedef struct tgi_outline_change {
    const char *place;
    bool corner;
    uint32_t part, index, colour;
} tgi_outline_change;

// Of the set's last prototype. Starts as {pool}, and `count` is 0 while that is an ordinary tile.
typedef struct tgi_footprint {
    tgi_pool *pool;
    tg_part *parts; // In the order in which they are read. The prototypes are yet to be added.
    uint32_t count;
    tgi_spot extent; // Of the frame that shapes are drawn in.
    tgi_outline_change *changes;
    size_t change_count;
} tgi_footprint;

// These read the rest of a `footprint` line, and of a `side` or `corner` line.
tg_status tgi_parse_footprint(tgi_scanner *scanner, const tg_tileset *set, tgi_footprint *footprint,
                              tg_error *error);
tg_status tgi_parse_outline_change(tgi_scanner *scanner, tg_tileset *set, tgi_footprint *footprint,
                                   bool corner, tg_error *error);

// Adds the other parts as copies of the last prototype, makes them one tile, and empties
// `footprint`.
tg_status tgi_close_footprint(tgi_scanner *scanner, tg_tileset *set, tgi_footprint *footprint,
                              tg_error *error);

#endif
