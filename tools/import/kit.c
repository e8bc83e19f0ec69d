#include "import/kit.h"

#include <stdlib.h>

#include "failure.h"
#include "file.h"

bool kit_load(tile_kit *kit, tg_context *context, const char *path) {
    *kit = (tile_kit){.info.size = sizeof kit->info};
    char *bytes = NULL;
    size_t length = 0;
    tg_error error;
    bool loaded =
        read_file(path, &bytes, &length) &&
        succeeded(tg_tileset_parse(context, bytes, length, &kit->set, &error), path, &error) &&
        succeeded(tg_tileset_get_info(kit->set, &kit->info, &error), path, &error);
    free(bytes);
    return loaded;
}

void kit_free(tile_kit *kit) {
    tg_tileset_release(kit->set);
    *kit = (tile_kit){0};
}

tg_tile_info kit_tile(const tile_kit *kit, uint32_t tile) {
    tg_tile_info info = {.size = sizeof info};
    tg_tileset_get_tile(kit->set, tile, &info, NULL);
    return info;
}
