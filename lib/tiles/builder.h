// Putting a tile set together: begin, add its parts in any order, and end.
#ifndef TG_TILES_BUILDER_H
#define TG_TILES_BUILDER_H

#include "tiles/tileset.h"

tg_status tgi_tileset_begin(tg_context *context, uint32_t topology, tg_tileset **set,
                            tg_error *error);

// Finishes the set if `status` is TG_OK. On any failure, releases and clears it.
tg_status tgi_tileset_end(tg_tileset **set, tg_status status, tg_error *error);

// Adds a prototype of weight 1 in one orientation, with empty colours. The pointer lasts until the
// next is added.
tg_status tgi_add_prototype(tg_tileset *set, tgi_text name, tgi_prototype **prototype,
                            tg_error *error);

// Finds or adds a colour, and its reverse.
tg_status tgi_add_colour(tg_tileset *set, tgi_text colour, bool corner, uint32_t *number,
                         tg_error *error);

// The same for a word that need not be spelled as a designer's must.
tg_status tgi_add_unchecked_colour(tg_tileset *set, tgi_text colour, uint32_t *number,
                                   tg_error *error);

// The same for a list of them, as in tg_prototype.
tg_status tgi_add_colours(tg_tileset *set, tgi_text list, bool corners,
                          uint32_t numbers[TG_MOST_SIDES], tg_error *error);

// Refuses a colour that has not been added.
tg_status tgi_find_colour(const tg_tileset *set, tgi_text colour, uint32_t *number,
                          tg_error *error);

tg_status tgi_add_biome(tg_tileset *set, tgi_text name, uint32_t *number, tg_error *error);
tg_status tgi_add_weight(tg_tileset *set, tgi_weight_entry entry, tg_error *error);
tg_status tgi_add_pair(tg_tileset *set, uint32_t axis, uint32_t first, uint32_t second,
                       tg_error *error);

// Retains the provider.
tg_status tgi_add_layer(tg_tileset *set, tgi_layer layer, tg_error *error);

tg_status tgi_check_weight(double weight, tg_error *error);

// Makes the tiles, after which no prototype can be added. tgi_tileset_end does it if nothing has.
tg_status tgi_derive_tiles(tg_tileset *set, tg_error *error);

// The tiles must have been derived.
tg_status tgi_add_tile_pair(tg_tileset *set, tg_tile_pair pair, tg_error *error);

// Adds the prototypes of `from` with their colours, oracles, weights, providers and large tiles,
// but not their tile pairs. `suffix` is the first to try for a name that is taken.
tg_status tgi_add_tileset(tg_tileset *set, const tg_tileset *from, uint32_t suffix,
                          tg_error *error);

// The colours round a prototype in the given orientation. A cube's top and bottom stay as they are.
tgi_outline tgi_orient_outline(const tg_tileset *set, const tgi_outline *own, uint32_t orientation);

#endif
