#include "export/tiled.h"

#include <math.h>
#include <stdlib.h>

#include "draw/map.h"
#include "draw/sprite.h"
#include "export/png.h"
#include "export/text.h"
#include "file.h"
#include "import/tiled.h"

enum { LARGEST_ATLAS = 16384 };

typedef struct tiled_export {
    const tile_map *map;
    const char *path;
    bool json;
    char *atlas_path;       // NULL if the map refers to the user's sets.
    uint32_t width, height; // Of a cell, in pixels.
    uint32_t columns, rows; // Of the atlas.
} tiled_export;

// An element and its attributes read almost alike in the two forms.
static void put_number(FILE *file, const tiled_export *out, const char *name, uint32_t value) {
    fprintf(file, out->json ? ", \"%s\": %u" : " %s=\"%u\"", name, value);
}

static void put_text(FILE *file, const tiled_export *out, const char *name, const char *value) {
    fprintf(file, out->json ? ", \"%s\": " : " %s=", name);
    (out->json ? write_json_string : write_xml_string)(file, value);
}

static void open_element(FILE *file, const tiled_export *out, const char *element, bool first,
                         const char *key, uint32_t value) {
    if (out->json)
        fprintf(file, "%s\n {\"%s\": %u", first ? "" : ",", key, value);
    else
        fprintf(file, "\n <%s %s=\"%u\"", element, key, value);
}

static void write_references(FILE *file, const tiled_export *out) {
    const tiled_art *art = &out->map->kit->tiled;
    for (uint32_t i = 0; i < art->file_count; i++) {
        char *source = path_from(out->path, art->files[i].path);
        open_element(file, out, "tileset", i == 0, "firstgid", art->files[i].first);
        put_text(file, out, "source", source);
        fputs(out->json ? "}" : "/>", file);
        free(source);
    }
}

static void write_own_set(FILE *file, const tiled_export *out) {
    const tile_kit *kit = out->map->kit;
    open_element(file, out, "tileset", true, "firstgid", 1);
    put_text(file, out, "name", "tiles");
    put_number(file, out, "tilewidth", out->width);
    put_number(file, out, "tileheight", out->height);
    put_number(file, out, "tilecount", out->columns * out->rows);
    put_number(file, out, "columns", out->columns);
    fputs(out->json ? ", \"margin\": 0, \"spacing\": 0" : ">\n <image", file);
    put_text(file, out, out->json ? "image" : "source", file_name_of(out->atlas_path));
    put_number(file, out, out->json ? "imagewidth" : "width", out->columns * out->width);
    put_number(file, out, out->json ? "imageheight" : "height", out->rows * out->height);
    fputs(out->json ? ", \"tiles\": [" : "/>", file);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        open_element(file, out, "tile", tile == 0, "id", tile);
        put_text(file, out, "type", kit_tile(kit, tile).name);
        fputs(out->json ? "}" : "/>", file);
    }
    fputs(out->json ? "]}" : "\n </tileset>", file);
}

static uint32_t cell_value(const tiled_export *out, uint32_t tile) {
    if (tile == TG_NO_TILE || out->atlas_path != NULL)
        return tile + 1;
    tg_tile_info info = kit_tile(out->map->kit, tile);
    return out->map->kit->tiled.numbers[info.prototype] | tiled_flips(info.orientation);
}

static void write_layer(FILE *file, const tiled_export *out, uint32_t level) {
    const tg_rect *rect = &out->map->rect;
    char *name = format_text("Level %u", level);
    open_element(file, out, "layer", level == 0, "id", level + 1);
    put_text(file, out, "name", name);
    put_number(file, out, "width", rect->width);
    put_number(file, out, "height", rect->height);
    fputs(out->json ? ", \"type\": \"tilelayer\", \"x\": 0, \"y\": 0, \"opacity\": 1, \"visible\": "
                      "true, \"data\": ["
                    : ">\n  <data encoding=\"csv\">",
          file);
    for (uint32_t y = 0; y < rect->height; y++) {
        for (uint32_t x = 0; x < rect->width; x++)
            fprintf(file, "%s%u",
                    x > 0   ? ","
                    : y > 0 ? ",\n"
                            : "\n",
                    cell_value(out, tile_of_map(out->map, x, level * rect->height + y)));
    }
    fputs(out->json ? "\n]}" : "\n</data>\n </layer>", file);
    free(name);
}

static bool write_atlas(FILE *file, const void *data) {
    const tiled_export *out = data;
    const tile_kit *kit = out->map->kit;
    palette colours = palette_create(kit);
    image atlas = image_create(out->columns * out->width, out->rows * out->height, 0);
    bool drawn = true;
    for (uint32_t tile = 0; drawn && tile < kit->info.tile_count; tile++) {
        image sprite;
        drawn = draw_sprite(&colours, tile, out->width, &sprite);
        paint_image(&atlas, (int64_t)(tile % out->columns) * out->width,
                    (int64_t)(tile / out->columns) * out->height, &sprite);
        image_free(&sprite);
    }
    drawn = drawn && write_png(file, &atlas);
    image_free(&atlas);
    palette_free(&colours);
    return drawn;
}

static bool write_document(FILE *file, const void *data) {
    const tiled_export *out = data;
    uint32_t levels = info_of_map(out->map).levels;
    fputs(out->json ? "{\"type\": \"map\", \"infinite\": false"
                    : "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<map infinite=\"0\"",
          file);
    put_text(file, out, "version", "1.8");
    put_text(file, out, "orientation", "orthogonal");
    put_text(file, out, "renderorder", "right-down");
    put_number(file, out, "width", out->map->rect.width);
    put_number(file, out, "height", out->map->rect.height);
    put_number(file, out, "tilewidth", out->width);
    put_number(file, out, "tileheight", out->height);
    put_number(file, out, "nextlayerid", levels + 1);
    put_number(file, out, "nextobjectid", 1);
    fputs(out->json ? ",\n\"tilesets\": [" : ">", file);
    (out->atlas_path != NULL ? write_own_set : write_references)(file, out);
    fputs(out->json ? "],\n\"layers\": [" : "", file);
    for (uint32_t level = 0; level < levels; level++)
        write_layer(file, out, level);
    fputs(out->json ? "]}\n" : "\n</map>\n", file);
    return out->atlas_path == NULL || write_companion(file, out->atlas_path, write_atlas, out);
}

bool write_tiled_map(const tile_map *map, const char *path) {
    const tile_kit *kit = map->kit;
    if (kit->info.topology != TG_TOPOLOGY_SQUARE && kit->info.topology != TG_TOPOLOGY_CUBE)
        return FAIL("cannot write %s: a Tiled map is for squares or cubes; use .json or .csv",
                    path);
    tiled_export out = {
        map, path, has_extension(path, ".tmj"), NULL, kit->tiled.width, kit->tiled.height, 0, 0};
    bool refers = kit->tiled.file_count > 0;
    for (uint32_t i = 0; i < kit->tiled.file_count; i++)
        refers &= kit->tiled.files[i].path != NULL;
    if (!refers) {
        out.width = out.height = choose_tile_pixels(map);
        out.columns = (uint32_t)ceil(sqrt(kit->info.tile_count));
        out.rows = (kit->info.tile_count + out.columns - 1) / out.columns;
        if ((uint64_t)out.columns * out.width > LARGEST_ATLAS)
            return FAIL(
                "%u tiles of %u pixels make too large a picture for %s; use a smaller --pixels",
                kit->info.tile_count, out.width, path);
        out.atlas_path = path_ending_in(path, ".tiles.png");
    }
    bool written = write_file(path, write_document, &out);
    free(out.atlas_path);
    return written;
}
