// A layer of a Tiled map, as an example to learn from.
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "import/tiled.h"

static const xml_node *choose_layer(const xml_node *root, const char *name) {
    const xml_node **layers = NULL;
    size_t count = 0;
    for (const xml_node *node = root->first_child; node != NULL;) {
        if (strcmp(node->name, "layer") == 0) {
            layers =
                (const xml_node **)reallocate((void *)layers, count + 1, sizeof(const xml_node *));
            layers[count++] = node;
        }
        if (strcmp(node->name, "group") == 0 && node->first_child != NULL) {
            node = node->first_child;
            continue;
        }
        while (node->next == NULL && node->parent != root)
            node = node->parent;
        node = node->next;
    }
    if (count == 0)
        xml_complain(root, "this map has no layer of tiles");
    const xml_node *chosen = count > 0 ? tiled_choose(layers, count, name, "layer") : NULL;
    free((void *)layers);
    return chosen;
}

// A prototype for each number that occurs, named after it. The cells become tiles.
static bool create_example(tile_kit *kit, tg_context *context, image *cells, const xml_node *root,
                           bool wraps) {
    size_t cell_count = (size_t)cells->width * cells->height;
    uint32_t *numbers = kit->tiled.numbers = allocate(cell_count, sizeof *numbers);
    for (size_t i = 0; i < cell_count; i++)
        numbers[i] = cells->pixels[i] & TILED_NUMBER;
    uint32_t count = sort_distinct(numbers, cell_count);
    tg_prototype *prototypes = allocate(count, sizeof *prototypes);
    for (uint32_t i = 0; i < count; i++)
        prototypes[i] = numbers[i] != 0 ? (tg_prototype){.name = format_text("%u", numbers[i] - 1),
                                                         .orientations = TG_ORIENT_ALL}
                                        : (tg_prototype){.name = format_text("empty")};
    uint32_t missing = numbers[0] == 0 ? 7 : 0; // The empty tile has one orientation.
    for (size_t i = 0; i < cell_count; i++) {
        uint32_t number = cells->pixels[i] & TILED_NUMBER;
        cells->pixels[i] = number == 0 ? 0
                                       : 8 * place_among(numbers, count, number) - missing +
                                             tiled_orientation(cells->pixels[i]);
    }
    tg_tileset_desc set = {.size = sizeof set, .prototype_count = count, .prototypes = prototypes};
    bool created = kit_create(kit, context, &set, root->path) &&
                   kit_set_example(kit, cells, wraps, root->path);
    free_prototypes(prototypes, count);
    return created;
}

static bool add_pictures(tile_kit *kit, tg_context *context, const xml_node *reference,
                         const tiled_file *file) {
    uint32_t end = UINT32_MAX;
    const xml_node *next = xml_sibling(reference);
    if (next != NULL && !tiled_count(next, "firstgid", &end))
        return false;
    bool used = false;
    for (uint32_t i = 0; i < kit->info.prototype_count; i++)
        used |= kit->tiled.numbers[i] >= file->first && kit->tiled.numbers[i] < end;
    if (!used || file->path == NULL)
        return !used || tiled_add_pictures(kit, reference, file->first, end);
    xml_node *tileset = tiled_read(context, file->path);
    if (tileset == NULL)
        complain("warning: the tiles of %s are drawn as plain colours", file->path);
    bool added = tileset == NULL || tiled_add_pictures(kit, tileset, file->first, end);
    xml_free(tileset);
    return added;
}

static bool add_files(tile_kit *kit, tg_context *context, const xml_node *root, bool pictures) {
    tiled_art *art = &kit->tiled;
    EACH_XML_CHILD (reference, root, "tileset") {
        const char *source = xml_attribute(reference, "source");
        art->files = reallocate(art->files, art->file_count + 1, sizeof *art->files);
        tiled_file *file = &art->files[art->file_count++];
        *file = (tiled_file){source != NULL ? path_beside(root->path, source) : NULL, 1};
        if (!tiled_count(reference, "firstgid", &file->first) ||
            (pictures && !add_pictures(kit, context, reference, file)))
            return false;
    }
    return true;
}

bool import_tiled_map(tile_kit *kit, tg_context *context, const xml_node *root,
                      const kit_options *options) {
    const char *orientation = xml_attribute_or(root, "orientation", "orthogonal");
    if (strcmp(orientation, "orthogonal") != 0)
        return XML_FAIL(root, "only an orthogonal map can be an example; this is %s", orientation);
    const xml_node *layer = choose_layer(root, options->subset);
    image cells = {0};
    bool imported = layer != NULL && tiled_count(root, "tilewidth", &kit->tiled.width) &&
                    tiled_count(root, "tileheight", &kit->tiled.height) &&
                    read_tiled_layer(layer, &cells) &&
                    create_example(kit, context, &cells, root, options->wrap_example) &&
                    add_files(kit, context, root, options->pictures);
    image_free(&cells);
    return imported;
}
