#include "export/tiling.h"

#include <math.h>
#include <stdlib.h>

#include "draw/map.h"
#include "export/octagon_map.h"
#include "export/png.h"
#include "export/stored.h"
#include "export/tables.h"
#include "export/tiled.h"
#include "failure.h"
#include "file.h"

enum { USUAL_SAMPLES = 16 };

tg_tiling_info info_of_map(const tile_map *map) {
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(map->tiling, &info, NULL);
    return info;
}

uint32_t tile_of_map(const tile_map *map, uint32_t column, uint32_t row) {
    return tg_tiling_tile_3d(map->tiling, map->rect.x + column,
                             map->rect.y + row % map->rect.height, row / map->rect.height);
}

const char *name_of_point(uint32_t kind) {
    static const char *const names[] = {"entrance", "exit", "door", "chest", "hazard", "barrier"};
    return kind == TG_POINT_TREE                                   ? "tree"
           : kind >= TG_POINT_ENTRANCE && kind <= TG_POINT_BARRIER ? names[kind - TG_POINT_ENTRANCE]
                                                                   : NULL;
}

tg_point *placed_points_of_map(const tile_map *map, size_t *count) {
    tg_placement place = info_of_map(map).placement;
    tg_grid cover = {map->rect.x + (int64_t)floor(place.origin_x / place.tile_size),
                     map->rect.y + (int64_t)floor(place.origin_y / place.tile_size),
                     map->rect.width + 1, map->rect.height + 1, place.tile_size};
    size_t all = 0;
    tg_tiling_points(map->tiling, &cover, NULL, 0, &all, NULL);
    tg_point *points = allocate(all, sizeof *points);
    tg_tiling_points(map->tiling, &cover, points, all, &all, NULL);
    *count = 0;
    for (size_t i = 0; i < all; i++) {
        tg_point point = points[i];
        point.x = (point.x - place.origin_x) / place.tile_size - (double)map->rect.x;
        point.y = (point.y - place.origin_y) / place.tile_size - (double)map->rect.y;
        if (point.kind >= TG_POINT_ENTRANCE || (map->kit->info.queries & TG_HAS_POINTS) == 0)
            points[(*count)++] = point;
    }
    return points;
}

static bool write_map_picture(FILE *file, const void *map) {
    image picture;
    bool written = draw_map(map, &picture) && write_png(file, &picture);
    image_free(&picture);
    return written;
}

// The last sample stays a little inside the region, since the next cell may not be there.
static double sample_position(double origin, double size, int64_t first, uint32_t cells,
                              double at) {
    double end = origin + ((double)first + cells) * size;
    return fmin(origin + ((double)first + at) * size, end - fmax(size * 1e-7, fabs(end) * 1e-15));
}

// Both borders have samples, so that the maps of neighbouring regions share a row or column.
static bool write_map_heights(const tile_map *map, const char *path) {
    const tg_rect *rect = &map->rect;
    tg_placement place = info_of_map(map).placement;
    double samples = map->options->tile_pixels != 0 ? map->options->tile_pixels : USUAL_SAMPLES;
    if (map->kit->info.topology != TG_TOPOLOGY_SQUARE ||
        (map->kit->info.queries & TG_HAS_HEIGHTS) == 0)
        return FAIL("cannot write %s: a height map needs square tiles that have heights", path);
    if (!check_sample_count(rect->width * samples + 1, rect->height * samples + 1))
        return false;
    height_map heights = {(uint32_t)(rect->width * samples) + 1,
                          (uint32_t)(rect->height * samples) + 1, NULL};
    heights.heights = allocate(heights.height, heights.width * sizeof(float));
    double *xs = allocate(heights.width, sizeof *xs);
    double *ys = allocate(heights.width, sizeof *ys);
    tg_error error;
    bool written = true;
    for (size_t y = 0; written && y < heights.height; y++) {
        for (size_t x = 0; x < heights.width; x++) {
            xs[x] = sample_position(place.origin_x, place.tile_size, rect->x, rect->width,
                                    (double)x / samples);
            ys[x] = sample_position(place.origin_y, place.tile_size, rect->y, rect->height,
                                    (double)y / samples);
        }
        written = succeeded(tg_tiling_heights_array(map->tiling, xs, ys, heights.width,
                                                    heights.heights + y * heights.width, &error),
                            path, &error);
    }
    written = written && write_heights(path, &heights, map->options->range);
    free(xs);
    free(ys);
    free(heights.heights);
    return written;
}

bool any_path_draws(const text_list *paths) {
    for (uint32_t i = 0; i < paths->count; i++) {
        if (has_any_extension(paths->items[i], ".png .tmx .tmj"))
            return true;
    }
    return false;
}

static bool write_format(const tile_map *map, const char *path) {
    if (map->kit->info.topology == TG_TOPOLOGY_OCTAGON && has_extension(path, ".png"))
        return FAIL("cannot draw %s: the cells of a host's own graph have no positions; use .json",
                    path);
    if (has_any_extension(path, HEIGHT_FORMATS))
        return write_map_heights(map, path);
    if (has_any_extension(path, MODEL_FORMATS))
        return write_tile_model(path, map->kit, map->tiling, &map->rect, map->options->merge);
    if (has_any_extension(path, ".tmx .tmj"))
        return write_tiled_map(map, path);
    return write_file(path,
                      has_extension(path, ".png")     ? write_map_picture
                      : has_extension(path, ".txt")   ? write_map_text
                      : has_extension(path, ".csv")   ? write_map_csv
                      : has_extension(path, ".tgmap") ? write_tgmap
                                                      : write_map_json,
                      map);
}

bool write_tile_map(const tile_map *map, const text_list *paths) {
    octagon_grid grid;
    if (map->kit->info.topology == TG_TOPOLOGY_OCTAGON && find_octagon_grid(map->tiling, &grid))
        return write_octagon_map(map, &grid, paths);
    // The library refuses a region that is too large or too far out.
    size_t bad_pairs = 0;
    tg_error error;
    bool written = succeeded(tg_tiling_check(map->tiling, &map->rect, NULL, 0, &bad_pairs, &error),
                             NULL, &error);
    for (uint32_t i = 0; written && i < paths->count; i++)
        written = write_format(map, paths->items[i]);
    return written;
}

bool write_own_tiling(const tg_tiling *tiling, const export_options *options,
                      const text_list *paths) {
    tile_kit kit = {0};
    tile_map map = {&kit, tiling, {0}, options};
    tg_tiling_info info = info_of_map(&map);
    map.rect = info.rect;
    tg_tileset_retain(info.tileset);
    kit_adopt(&kit, info.tileset);
    bool written = write_tile_map(&map, paths);
    kit_free(&kit);
    return written;
}
