#include "export/tiling.h"

#include <inttypes.h>

#include "draw/map.h"
#include "export/png.h"
#include "failure.h"
#include "file.h"

static void write_json_string(FILE *file, const char *text) {
    fputc('"', file);
    for (; *text != '\0'; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            fprintf(file, "\\u%04x", (unsigned)*text);
        else
            fputc(*text, file);
    }
    fputc('"', file);
}

static uint32_t levels_of(const tile_map *map) {
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(map->tiling, &info, NULL);
    return info.levels;
}

// A cell is the first character of its tile's name. A blank line stands between levels.
static bool write_map_text(FILE *file, const void *data) {
    const tile_map *map = data;
    const tg_rect *rect = &map->rect;
    for (uint32_t y = 0; y < rect->height * levels_of(map); y++) {
        if (y > 0 && y % rect->height == 0)
            fputc('\n', file);
        for (uint32_t x = 0; x < rect->width; x++) {
            uint32_t tile = tg_tiling_tile_3d(map->tiling, rect->x + x, rect->y + y % rect->height,
                                              y / rect->height);
            const char *name = tile != TG_NO_TILE ? kit_tile(map->kit, tile).name : "?";
            do
                fputc(*name++, file);
            while (((unsigned char)*name & 0xc0) == 0x80);
        }
        fputc('\n', file);
    }
    return true;
}

static bool write_map_json(FILE *file, const void *data) {
    const tile_map *map = data;
    const tg_rect *rect = &map->rect;
    fprintf(file,
            "{\n  \"x\": %" PRId64 ",\n  \"y\": %" PRId64
            ",\n  \"width\": %u,\n  \"height\": %u,\n",
            rect->x, rect->y, rect->width, rect->height);
    uint32_t levels = levels_of(map);
    if (map->kit->info.topology == TG_TOPOLOGY_CUBE)
        fprintf(file, "  \"levels\": %u,\n", levels);
    fputs("  \"tiles\": [", file);
    for (uint32_t tile = 0; tile < map->kit->info.tile_count; tile++) {
        tg_tile_info info = kit_tile(map->kit, tile);
        fprintf(file, "%s\n    {\"name\": ", tile > 0 ? "," : "");
        write_json_string(file, info.name);
        fprintf(file, ", \"orientation\": %u}", info.orientation);
    }
    fputs("\n  ],\n  \"cells\": [", file);
    for (uint32_t y = 0; y < rect->height * levels; y++) {
        for (uint32_t x = 0; x < rect->width; x++) {
            uint32_t tile = tg_tiling_tile_3d(map->tiling, rect->x + x, rect->y + y % rect->height,
                                              y / rect->height);
            fprintf(file, "%s%d",
                    x > 0   ? ","
                    : y > 0 ? ",\n    "
                            : "\n    ",
                    tile != TG_NO_TILE ? (int)tile : -1);
        }
    }
    fputs("\n  ]\n}\n", file);
    return true;
}

static bool write_map_picture(FILE *file, const void *map) {
    image picture;
    bool written = draw_map(map, &picture) && write_png(file, &picture);
    image_free(&picture);
    return written;
}

bool any_path_draws(const text_list *paths) {
    for (uint32_t i = 0; i < paths->count; i++) {
        if (has_extension(paths->items[i], ".png"))
            return true;
    }
    return false;
}

bool write_tile_map(const tile_map *map, const text_list *paths) {
    // The library refuses a region that is too large or too far out.
    size_t bad_pairs = 0;
    tg_error error;
    bool written = succeeded(tg_tiling_check(map->tiling, &map->rect, NULL, 0, &bad_pairs, &error),
                             NULL, &error);
    for (uint32_t i = 0; written && i < paths->count; i++)
        written = write_file(paths->items[i],
                             has_extension(paths->items[i], ".png")   ? write_map_picture
                             : has_extension(paths->items[i], ".txt") ? write_map_text
                                                                      : write_map_json,
                             map);
    return written;
}
