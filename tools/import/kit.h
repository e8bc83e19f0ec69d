// A tile set as the command line has it: the rules, and any art that came with them.
#ifndef TOOLS_IMPORT_KIT_H
#define TOOLS_IMPORT_KIT_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

#include "image.h"

typedef struct tile_kit {
    tg_tileset *set;
    tg_tileset_info info;
    tg_tiling *example; // If the file was a picture or a map.
    image *pictures;    // By tile, or NULL. A tile that has none has no pixels.
} tile_kit;

typedef struct kit_options {
    const char *subset;
    bool wrap_example;
    bool pictures; // Whether any will be drawn.
} kit_options;

#define SUBSET_OPTION(options)                               \
    {                                                        \
        "--subset", "NAME", OPTION_TEXT, &(options)->subset, \
            "One of the subsets that the file lists."        \
    }

// The extension picks the format. Call kit_free afterwards, also if it fails.
bool kit_load(tile_kit *kit, tg_context *context, const char *path, const kit_options *options);

// For importers: makes the kit's set, or takes over the caller's reference to one.
bool kit_create(tile_kit *kit, tg_context *context, const tg_tileset_desc *desc, const char *path);
void kit_adopt(tile_kit *kit, tg_tileset *set);

void kit_free(tile_kit *kit);

tg_tile_info kit_tile(const tile_kit *kit, uint32_t tile);

#endif
