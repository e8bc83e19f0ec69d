// Putting a tile set together: begin, add its parts in any order, and end.
#ifndef TG_TILES_BUILDER_H
#define TG_TILES_BUILDER_H

#include "tiles/tileset.h"

tg_status tgi_tileset_begin(tg_context *context, tg_tileset **set, tg_error *error);

// Finishes the set if `status` is TG_OK. On any failure, releases and clears it.
tg_status tgi_tileset_end(tg_tileset **set, tg_status status, tg_error *error);

// Adds a prototype of weight 1 in one orientation, with empty colours. The pointer lasts until the
// next is added.
tg_status tgi_add_prototype(tg_tileset *set, tgi_text name, tgi_prototype **prototype,
                            tg_error *error);

// Finds or adds a colour, and its reverse.
tg_status tgi_add_colour(tg_tileset *set, tgi_text colour, bool corner, uint32_t *number,
                         tg_error *error);

// The same for a list of them, as in tg_prototype.
tg_status tgi_add_colours(tg_tileset *set, tgi_text list, bool corners, uint32_t numbers[TG_SIDES],
                          tg_error *error);

// Refuses a colour that has not been added.
tg_status tgi_find_colour(const tg_tileset *set, tgi_text colour, uint32_t *number,
                          tg_error *error);

tg_status tgi_add_biome(tg_tileset *set, tgi_text name, uint32_t *number, tg_error *error);
tg_status tgi_add_biome_weight(tg_tileset *set, tgi_biome_weight weight, tg_error *error);
tg_status tgi_add_pair(tg_tileset *set, uint32_t axis, uint32_t first, uint32_t second,
                       tg_error *error);

// Retains the provider.
tg_status tgi_add_layer(tg_tileset *set, tgi_layer layer, tg_error *error);

tg_status tgi_check_weight(double weight, tg_error *error);

// The colours that a prototype's sides have in the given orientation.
tgi_outline tgi_orient_outline(const tg_tileset *set, const tgi_outline *own, uint32_t orientation);

#endif
