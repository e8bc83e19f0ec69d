// Picks the importer for a file.
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "import/drawing.h"
#include "import/meshes.h"
#include "import/models.h"
#include "import/picture.h"
#include "import/simple_tiled.h"
#include "import/tiled.h"
#include "import/weights.h"

static bool load_own_format(tile_kit *kit, tg_context *context, const char *path) {
    char *bytes = NULL;
    size_t length = 0;
    tg_tileset *set = NULL;
    tg_error error;
    bool loaded = read_file(path, &bytes, &length) &&
                  succeeded(has_any_extension(path, ".tgset .tgmap")
                                ? tg_tileset_load(context, bytes, length, &set, &error)
                                : tg_tileset_parse(context, bytes, length, &set, &error),
                            path, &error);
    kit_adopt(kit, set);
    free(bytes);
    tg_mesh_info meshes = kit_mesh(kit, 0);
    kit->textures = allocate(meshes.material_count, sizeof *kit->textures);
    for (; kit->texture_count < meshes.material_count; kit->texture_count++) {
        const char *name = meshes.materials[kit->texture_count].texture;
        if (name != NULL)
            kit->textures[kit->texture_count] = texture_beside(path, name);
    }
    return loaded;
}

static bool load_built_in(tile_kit *kit, tg_context *context, bool edges) {
    tg_tileset *set = NULL;
    tg_error error;
    bool made = succeeded(edges ? tg_tileset_create_edge_tiles(context, 0, &set, &error)
                                : tg_tileset_create_ground(context, &set, &error),
                          NULL, &error);
    kit_adopt(kit, set);
    return made;
}

static bool load_tree(tile_kit *kit, tg_context *context, const xml_node *root,
                      const kit_options *options) {
    if (strcmp(root->name, "set") == 0)
        return import_simple_tiled(kit, context, root, options);
    if (strcmp(root->name, "map") == 0)
        return import_tiled_map(kit, context, root, options);
    if (strcmp(root->name, "tileset") == 0)
        return import_tiled_set(kit, context, root, options);
    return XML_FAIL(root, "expected a <set>, <tileset> or <map>, not <%s>", root->name);
}

static bool is_mesh_kit(const char *path) {
    return is_folder(path) || has_any_extension(path, MESH_FORMATS);
}

static bool import_kit(tile_kit *kit, tg_context *context, const char *path,
                       const kit_options *options) {
    bool meshes = is_mesh_kit(path);
    if (!meshes && (options->tile_size > 0 || options->tolerance > 0 || options->mirrors ||
                    options->cubes || options->any_material || options->any_facing ||
                    options->path_materials != NULL || options->water_materials != NULL))
        return FAIL("%s is not a mesh file or folder, so the options for matching do not apply",
                    path);
    if (!meshes && has_any_extension(path, ".xml .tsx .tmx .tsj .tmj .json")) {
        xml_node *root = tiled_read(context, path);
        bool loaded = root != NULL && load_tree(kit, context, root, options);
        xml_free(root);
        return loaded;
    }
    if (options->subset != NULL)
        return FAIL("%s has no subsets to choose from", path);
    if (meshes)
        return import_meshes(kit, context, path, options);
    if (has_any_extension(path, ".png .txt"))
        return import_drawing(kit, context, path, options);
    if (strcmp(path, "edges") == 0 || strcmp(path, "ground") == 0)
        return load_built_in(kit, context, path[0] == 'e');
    return load_own_format(kit, context, path);
}

static bool weigh_kit(tile_kit *kit, const char *path, const kit_options *options) {
    if (kit->example != NULL)
        return (options->family == NULL && options->weights.count == 0) ||
               FAIL("%s is an example, which gives the weights; --weight and --family are for a "
                    "tile set",
                    path);
    bool meshes = is_mesh_kit(path);
    bool one_family = meshes || kit->tiled.numbers != NULL || options->family != NULL;
    return (!one_family || keep_one_family(kit, options->family)) &&
           (!meshes || favour_plain_mesh(kit)) && apply_weights(kit, &options->weights) &&
           apply_biome_weights(kit, &options->biome_weights);
}

bool kit_load(tile_kit *kit, tg_context *context, const char *path, const kit_options *options) {
    *kit = (tile_kit){0};
    if (!import_kit(kit, context, path, options) || !weigh_kit(kit, path, options))
        return false;
    for (uint32_t i = 0; options->pictures && i < kit->texture_count; i++) {
        texture *art = &kit->textures[i];
        if (art->bytes != NULL)
            decode_png("warning: cannot draw a texture of", path, art->bytes, art->length,
                       &art->picture);
    }
    return true;
}
