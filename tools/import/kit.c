#include "import/kit.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "file.h"
#include "import/drawing.h"
#include "import/simple_tiled.h"

void kit_adopt(tile_kit *kit, tg_tileset *set) {
    tg_tileset_release(kit->set);
    kit->set = set;
    kit->info.size = sizeof kit->info;
    tg_tileset_get_info(set, &kit->info, NULL);
}

bool kit_create(tile_kit *kit, tg_context *context, const tg_tileset_desc *desc, const char *path) {
    tg_tileset *set = NULL;
    tg_error error;
    bool created = succeeded(tg_tileset_create(context, desc, &set, &error), path, &error);
    kit_adopt(kit, set);
    return created;
}

static bool load_own_format(tile_kit *kit, tg_context *context, const char *path) {
    char *bytes = NULL;
    size_t length = 0;
    tg_tileset *set = NULL;
    tg_error error;
    bool loaded = read_file(path, &bytes, &length) &&
                  succeeded(tg_tileset_parse(context, bytes, length, &set, &error), path, &error);
    kit_adopt(kit, set);
    free(bytes);
    return loaded;
}

static bool load_xml(tile_kit *kit, tg_context *context, const char *path,
                     const kit_options *options) {
    xml_node *root = xml_read(path);
    bool loaded =
        root != NULL && (strcmp(root->name, "set") == 0
                             ? import_simple_tiled(kit, context, root, options)
                             : XML_FAIL(root, "expected a <set> of tiles, not <%s>", root->name));
    xml_free(root);
    return loaded;
}

bool kit_load(tile_kit *kit, tg_context *context, const char *path, const kit_options *options) {
    *kit = (tile_kit){0};
    if (has_extension(path, ".xml"))
        return load_xml(kit, context, path, options);
    if (options->subset != NULL)
        return FAIL("%s has no subsets to choose from", path);
    if (has_extension(path, ".png") || has_extension(path, ".txt"))
        return import_drawing(kit, context, path, options);
    return load_own_format(kit, context, path);
}

void kit_free(tile_kit *kit) {
    for (uint32_t tile = 0; kit->pictures != NULL && tile < kit->info.tile_count; tile++)
        image_free(&kit->pictures[tile]);
    free(kit->pictures);
    tg_tiling_release(kit->example);
    tg_tileset_release(kit->set);
    *kit = (tile_kit){0};
}

tg_tile_info kit_tile(const tile_kit *kit, uint32_t tile) {
    tg_tile_info info = {.size = sizeof info};
    tg_tileset_get_tile(kit->set, tile, &info, NULL);
    return info;
}
