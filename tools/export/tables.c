#include "export/tables.h"

#include <inttypes.h>
#include <stdlib.h>

#include "export/text.h"
#include "export/tiling.h"
#include "failure.h"

void write_tile_letter(FILE *file, const tile_map *map, uint32_t tile) {
    const char *name = tile != TG_NO_TILE ? kit_tile(map->kit, tile).name : "?";
    if (map->options != NULL && map->options->glyphs != NULL)
        name = map->options->glyphs + tile;
    do
        fputc(*name++, file);
    while (((unsigned char)*name & 0xc0) == 0x80);
}

// A blank line stands between levels.
bool write_map_text(FILE *file, const void *data) {
    const tile_map *map = data;
    const tg_rect *rect = &map->rect;
    for (uint32_t y = 0; y < rect->height * info_of_map(map).levels; y++) {
        if (y > 0 && y % rect->height == 0)
            fputc('\n', file);
        for (uint32_t x = 0; x < rect->width; x++)
            write_tile_letter(file, map, tile_of_map(map, x, y));
        fputc('\n', file);
    }
    return true;
}

static void write_json_points(FILE *file, const tile_map *map) {
    size_t count = 0;
    tg_point *points = placed_points_of_map(map, &count);
    for (size_t i = 0; i < count; i++) {
        const char *name = name_of_point(points[i].kind);
        fprintf(file, "%s    {\"x\": %.4f, \"y\": %.4f, \"kind\": %u, \"name\": \"%s\"}",
                i == 0 ? ",\n  \"points\": [\n" : ",\n", points[i].x, points[i].y, points[i].kind,
                name != NULL ? name : "");
    }
    fputs(count > 0 ? "\n  ]" : "", file);
    free(points);
}

void write_json_tiles(FILE *file, const tile_kit *kit) {
    fputs("  \"tiles\": [", file);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        tg_tile_info info = kit_tile(kit, tile);
        fprintf(file, "%s\n    {\"name\": ", tile > 0 ? "," : "");
        write_json_string(file, info.name);
        fprintf(file, ", \"orientation\": %u", info.orientation);
        if (info.part_count > 1)
            fprintf(file, ", \"anchor\": %u, \"part\": %u", info.anchor, info.part);
        fputc('}', file);
    }
    fputs("\n  ]", file);
}

// Each is listed once, by its anchor. Its cell counts from the map's corner.
static void write_json_large_tiles(FILE *file, const tile_map *map) {
    const char *separator = "";
    fputs(",\n  \"large_tiles\": [", file);
    for (uint32_t y = 0; y < map->rect.height * info_of_map(map).levels; y++) {
        for (uint32_t x = 0; x < map->rect.width; x++) {
            uint32_t tile = tile_of_map(map, x, y);
            tg_tile_info info = kit_tile(map->kit, tile);
            if (info.part_count <= 1 || info.part != 0)
                continue;
            fprintf(file, "%s\n    {\"x\": %u, \"y\": %u, \"level\": %u, \"tile\": %u}", separator,
                    x, y % map->rect.height, y / map->rect.height, tile);
            separator = ",";
        }
    }
    fputs("\n  ]", file);
}

bool write_map_json(FILE *file, const void *data) {
    const tile_map *map = data;
    const tg_rect *rect = &map->rect;
    fprintf(file,
            "{\n  \"x\": %" PRId64 ",\n  \"y\": %" PRId64
            ",\n  \"width\": %u,\n  \"height\": %u,\n",
            rect->x, rect->y, rect->width, rect->height);
    uint32_t levels = info_of_map(map).levels;
    if (map->kit->info.topology == TG_TOPOLOGY_CUBE)
        fprintf(file, "  \"levels\": %u,\n", levels);
    write_json_tiles(file, map->kit);
    fputs(",\n  \"cells\": [", file);
    for (uint32_t y = 0; y < rect->height * levels; y++) {
        for (uint32_t x = 0; x < rect->width; x++) {
            uint32_t tile = tile_of_map(map, x, y);
            fprintf(file, "%s%d",
                    x > 0   ? ","
                    : y > 0 ? ",\n    "
                            : "\n    ",
                    tile != TG_NO_TILE ? (int)tile : -1);
        }
    }
    fputs("\n  ]", file);
    if (map->kit->info.large_tile_count > 0)
        write_json_large_tiles(file, map);
    write_json_points(file, map);
    fputs("\n}\n", file);
    return true;
}

void write_tile_field(FILE *file, const tile_map *map, uint32_t tile) {
    tg_tile_info info = kit_tile(map->kit, tile);
    char *field = format_text("%s", info.name != NULL ? info.name : "");
    if (info.orientation != 0)
        append_text(&field, ":%u", info.orientation);
    write_csv_field(file, field);
    free(field);
}

bool write_map_csv(FILE *file, const void *data) {
    const tile_map *map = data;
    for (uint32_t y = 0; y < map->rect.height * info_of_map(map).levels; y++) {
        if (y > 0 && y % map->rect.height == 0)
            fputs("\r\n", file);
        for (uint32_t x = 0; x < map->rect.width; x++) {
            write_tile_field(file, map, tile_of_map(map, x, y));
            fputs(x + 1 < map->rect.width ? "," : "\r\n", file);
        }
    }
    return true;
}
