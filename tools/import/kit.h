// A tile set as the command line has it: the rules, and any art that came with them.
#ifndef TOOLS_IMPORT_KIT_H
#define TOOLS_IMPORT_KIT_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

typedef struct tile_kit {
    tg_tileset *set;
    tg_tileset_info info;
} tile_kit;

// Call kit_free afterwards, also if it fails.
bool kit_load(tile_kit *kit, tg_context *context, const char *path);
void kit_free(tile_kit *kit);

tg_tile_info kit_tile(const tile_kit *kit, uint32_t tile);

#endif
