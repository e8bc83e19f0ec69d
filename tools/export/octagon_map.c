#include "export/octagon_map.h"

#include <inttypes.h>

#include "draw/octagon_picture.h"
#include "export/png.h"
#include "export/stored.h"
#include "export/tables.h"
#include "failure.h"
#include "file.h"

typedef struct octagon_export {
    const tile_map *map;
    const octagon_grid *grid;
    bool csv;
} octagon_export;

static uint32_t tile_in(const octagon_export *out, bool square, uint32_t x, uint32_t y) {
    return tg_tiling_tile(out->map->tiling, octagon_cell(out->grid, square, x, y), 0);
}

// The squares have rows and columns of their own, between the octagons'.
static bool write_octagon_table(FILE *file, const void *data) {
    const octagon_export *out = data;
    const octagon_grid *grid = out->grid;
    uint32_t step = grid->squares.width > 0 ? 1 : 2;
    uint32_t width = (grid->octagons.width + grid->squares.width) * step;
    for (uint32_t y = 0; y < (grid->octagons.height + grid->squares.height) * step; y += step) {
        for (uint32_t x = 0; x < width; x += step) {
            if (x % 2 == y % 2)
                (out->csv ? write_tile_field : write_tile_letter)(
                    file, out->map, tile_in(out, x % 2 != 0, x / 2, y / 2));
            else if (!out->csv)
                fputc(' ', file);
            fputs(out->csv && x + step < width ? "," : "", file);
        }
        fputs(out->csv ? "\r\n" : "\n", file);
    }
    return true;
}

static void write_json_shapes(FILE *file, const octagon_export *out, bool square) {
    extent size = square ? out->grid->squares : out->grid->octagons;
    fprintf(file, ",\n  \"%s\": [", square ? "squares" : "cells");
    for (uint32_t y = 0; y < size.height; y++) {
        fputs(y > 0 ? ",\n    " : "\n    ", file);
        for (uint32_t x = 0; x < size.width; x++)
            fprintf(file, "%s%d", x > 0 ? "," : "", (int)tile_in(out, square, x, y));
    }
    fputs("\n  ]", file);
}

static bool write_octagon_json(FILE *file, const void *data) {
    const octagon_export *out = data;
    const octagon_grid *grid = out->grid;
    fprintf(file,
            "{\n  \"x\": %" PRId64 ",\n  \"y\": %" PRId64 ",\n  \"width\": %u,\n  \"height\": %u,\n"
            "  \"squares_width\": %u,\n  \"squares_height\": %u,\n",
            out->map->rect.x, out->map->rect.y, grid->octagons.width, grid->octagons.height,
            grid->squares.width, grid->squares.height);
    write_json_tiles(file, out->map->kit);
    write_json_shapes(file, out, false);
    write_json_shapes(file, out, true);
    fputs("\n}\n", file);
    return true;
}

static bool write_octagon_picture(FILE *file, const void *data) {
    const octagon_export *out = data;
    image picture = {0};
    bool written = draw_octagons(out->map, out->grid, &picture) && write_png(file, &picture);
    image_free(&picture);
    return written;
}

static bool write_octagon_format(const tile_map *map, const octagon_grid *grid, const char *path) {
    if (has_extension(path, ".tgmap"))
        return write_file(path, write_tgmap, map);
    return write_file(path,
                      has_extension(path, ".png")    ? write_octagon_picture
                      : has_extension(path, ".json") ? write_octagon_json
                                                     : write_octagon_table,
                      &(octagon_export){map, grid, has_extension(path, ".csv")});
}

bool write_octagon_map(const tile_map *map, const octagon_grid *grid, const text_list *paths) {
    tg_rect rect = map->rect;
    bool written = (rect.width == grid->octagons.width && rect.height == grid->octagons.height) ||
                   (rect.width == info_of_map(map).rect.width && rect.height == 1) ||
                   FAIL("a map of octagons is written whole; leave out --size");
    for (uint32_t i = 0; written && i < paths->count; i++)
        written = check_octagon_output(paths->items[i]);
    for (uint32_t i = 0; written && i < paths->count; i++)
        written = write_octagon_format(map, grid, paths->items[i]);
    return written;
}
