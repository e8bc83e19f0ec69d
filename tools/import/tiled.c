// What Tiled's sets and maps share.
#include "import/tiled.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "import/json.h"
#include "import/picture.h"

uint32_t tiled_flips(uint32_t orientation) {
    static const uint32_t flips[] = {0,
                                     TILED_FLIP_DIAGONAL | TILED_FLIP_Y,
                                     TILED_FLIP_X | TILED_FLIP_Y,
                                     TILED_FLIP_DIAGONAL | TILED_FLIP_X,
                                     TILED_FLIP_X,
                                     TILED_FLIP_DIAGONAL | TILED_FLIP_X | TILED_FLIP_Y,
                                     TILED_FLIP_Y,
                                     TILED_FLIP_DIAGONAL};
    return flips[orientation];
}

uint32_t tiled_orientation(uint32_t cell) {
    uint32_t orientation = 0;
    while (tiled_flips(orientation) != (cell & (TILED_FLIP_X | TILED_FLIP_Y | TILED_FLIP_DIAGONAL)))
        orientation++;
    return orientation;
}

xml_node *tiled_read(tg_context *context, const char *path) {
    return has_any_extension(path, ".tsj .tmj .json") ? json_read(context, path) : xml_read(path);
}

const xml_node *tiled_list(const xml_node *node, const char *name) {
    const xml_node *list = xml_child(node, name);
    return list != NULL ? list : node;
}

bool tiled_count(const xml_node *node, const char *name, uint32_t *value) {
    double number = *value;
    if (!xml_number(node, name, 0, TILED_NUMBER, &number))
        return false;
    *value = (uint32_t)number;
    return number == floor(number) || XML_FAIL(node, "%s must be a whole number", name);
}

const xml_node *tiled_choose(const xml_node *const *nodes, size_t count, const char *name,
                             const char *kind) {
    const xml_node *chosen = NULL;
    size_t matches = 0;
    char *names = NULL;
    for (size_t i = 0; i < count; i++) {
        const char *own = xml_attribute_or(nodes[i], "name", "");
        append_text(&names, "%s\"%s\"", i > 0 ? ", " : "", own);
        if (name == NULL || strcmp(name, own) == 0) {
            chosen = nodes[i];
            matches++;
        }
    }
    if (matches > 1 && name != NULL)
        xml_complain(chosen, "more than one %s is named \"%s\"; rename one", kind, name);
    else if (matches != 1)
        complain("%s: choose a %s with --subset: %s", nodes[0]->path, kind, names);
    free(names);
    return matches == 1 ? chosen : NULL;
}

// Empty if there is none. It is only a warning if it cannot be read.
static image picture_of(const xml_node *owner) {
    const xml_node *element = xml_child(owner, "image");
    const char *name =
        element != NULL ? xml_attribute(element, "source") : xml_attribute(owner, "image");
    const char *key = element != NULL ? xml_attribute(element, "trans")
                                      : xml_attribute(owner, "transparentcolor");
    image picture = {0};
    if (name == NULL)
        return picture;
    char *path = path_beside(owner->path, name);
    read_png_or_warn(path, &picture);
    free(path);
    unsigned long clear = key != NULL ? strtoul(key + (key[0] == '#'), NULL, 16) : 0;
    for (size_t i = 0; key != NULL && i < (size_t)picture.width * picture.height; i++) {
        if ((picture.pixels[i] & 0xffffff) == (clear & 0xffffff))
            picture.pixels[i] = 0;
    }
    return picture;
}

typedef struct atlas {
    image picture;
    uint32_t width, height, margin, spacing;
} atlas;

static image cut_tile(const atlas *sheet, uint32_t id) {
    int64_t pitch = (int64_t)sheet->width + sheet->spacing;
    int64_t columns = ((int64_t)sheet->picture.width - sheet->margin + sheet->spacing) / pitch;
    if (columns < 1)
        return (image){0};
    int64_t top = sheet->margin + id / columns * ((int64_t)sheet->height + sheet->spacing);
    if (top + sheet->height > sheet->picture.height)
        return (image){0};
    image tile = image_create(sheet->width, sheet->height, 0);
    for (int64_t row = 0; row < tile.height; row++)
        memcpy(tile.pixels + row * tile.width,
               sheet->picture.pixels + (top + row) * sheet->picture.width + sheet->margin +
                   id % columns * pitch,
               tile.width * sizeof *tile.pixels);
    return tile;
}

static image picture_of_tile(const xml_node *tileset, const atlas *sheet, uint32_t id) {
    if (sheet->picture.pixels != NULL)
        return cut_tile(sheet, id);
    EACH_XML_CHILD (tile, tileset, "tile") {
        if (strtoul(xml_attribute_or(tile, "id", ""), NULL, 10) == id)
            return picture_of(tile);
    }
    return (image){0};
}

bool tiled_add_pictures(tile_kit *kit, const xml_node *tileset, uint32_t first, uint32_t end) {
    atlas sheet = {.width = kit->tiled.width, .height = kit->tiled.height};
    if (!tiled_count(tileset, "tilewidth", &sheet.width) ||
        !tiled_count(tileset, "tileheight", &sheet.height) ||
        !tiled_count(tileset, "margin", &sheet.margin) ||
        !tiled_count(tileset, "spacing", &sheet.spacing))
        return false;
    if (sheet.width == 0 || sheet.height == 0)
        return XML_FAIL(tileset, "tilewidth and tileheight must be at least 1");
    if (kit->pictures == NULL)
        kit->pictures = allocate(kit->info.tile_count, sizeof *kit->pictures);
    sheet.picture = picture_of(tileset);
    image own = {0};
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        tg_tile_info info = kit_tile(kit, tile);
        uint32_t number = kit->tiled.numbers[info.prototype];
        if (number == 0 && kit->pictures[tile].pixels == NULL)
            kit->pictures[tile] = image_create(1, 1, 0);
        if (number < first || number >= end)
            continue;
        if (info.orientation == 0) {
            image_free(&own);
            own = picture_of_tile(tileset, &sheet, number - first);
            if (own.pixels == NULL && sheet.picture.pixels != NULL)
                complain("warning: %s: tile %u lies outside the picture", tileset->path,
                         number - first);
        }
        kit->pictures[tile] = image_oriented(&own, info.orientation);
    }
    image_free(&own);
    image_free(&sheet.picture);
    return true;
}
