// What the generators that bring their own tiles share: writing those, or the user's in their
// place.
#ifndef TOOLS_COMMANDS_DRESSING_H
#define TOOLS_COMMANDS_DRESSING_H

#include "export/tiling.h"

// By the tiles of tg_tileset_create_ground.
#define GROUND_GLYPHS ".##.+~"

typedef struct dressing {
    const char *set;
    text_list legend, terrains;
    kit_options import;
    export_options output;
} dressing;

#define DRESSING_OPTIONS(options)                                               \
    {"--tiles", "SET", OPTION_TEXT, &(options)->set,                            \
     "Show each tile as this set's of the same name."},                         \
        {"--tile", "NAME=TILE", OPTION_LIST, &(options)->legend,                \
         "Or as TILE or TILE:ORIENTATION. May repeat."},                        \
        {"--terrain", "NAMES=COLOUR[:LONE]", OPTION_LIST, &(options)->terrains, \
         "Or autotile: these are that Wang colour. The background first."},     \
        KIT_OPTIONS(&(options)->import), EXPORT_OPTIONS(&(options)->output)

// A .txt always holds the generator's own tiles. A capital that has no tile leaves its cell empty.
bool write_dressed(const invocation *call, dressing *options, tg_tiling *picture);

// Does that, and releases the tiling, if `status` is TG_OK. Returns an exit code.
int finish_level(const invocation *call, dressing *options, tg_status status, tg_tiling *tiling,
                 const tg_error *error);

#endif
