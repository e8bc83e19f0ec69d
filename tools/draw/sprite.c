#include "draw/sprite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"

// Samples along a pixel's side, which smooth the outlines.
enum { SUBSAMPLES = 3 };

static const uint32_t water_colour = 0xff4a86b8;
static const uint32_t path_colour = 0xffd9c49a;
static const uint32_t point_colour = 0xff2c5230;
static const uint32_t ground_colour = 0xff8fb06a;

uint32_t colour_of_name(const char *name, size_t length) {
    static const colour_stop hues[] = {{0, 0xffe05a4e}, {1, 0xffe8c04a}, {2, 0xff62b858},
                                       {3, 0xff48bcc4}, {4, 0xff5670d8}, {5, 0xffc060c0},
                                       {6, 0xffe05a4e}};
    char *text = format_text("=%.*s", (int)length, name);
    uint64_t hash = tg_seed(text);
    free(text);
    uint32_t hue = ramp_colour(hues, 7, (double)(hash & 0xffff) * 6 / 65536);
    return mix_colours(hue, hash >> 16 & 1 ? 0xffffffff : 0xff000000,
                       (double)(hash >> 17 & 0xff) / 600);
}

uint32_t colour_of_edge(const char *edge, double along) {
    uint32_t colour = 0;
    for (int count = 1; *edge != '\0'; count++) {
        size_t length = strcspn(edge, ",");
        int parts = 1;
        for (size_t i = 0; i < length; i++)
            parts += edge[i] == '/';
        const char *part = edge;
        for (int skipped = (int)fmin(along * parts, parts - 1); skipped > 0; skipped--)
            part += strcspn(part, "/") + 1;
        colour = mix_colours(colour, colour_of_name(part, strcspn(part, ",/")), 1.0 / count);
        edge += length + (edge[length] == ',');
    }
    return colour;
}

// Edges are triangles that meet in the middle, and corners are quarters or small squares.
static uint32_t outline_colour_at(const tile_kit *kit, uint32_t tile, double u, double v) {
    double corner_size = kit->info.edge_colours > 0 ? 0.2 : 0.5;
    if (kit->info.corner_colours > 0 && fmin(u, 1 - u) <= corner_size &&
        fmin(v, 1 - v) <= corner_size) {
        uint32_t corner = v < 0.5 ? (u < 0.5 ? TG_NORTH_WEST : TG_NORTH_EAST)
                                  : (u < 0.5 ? TG_SOUTH_WEST : TG_SOUTH_EAST);
        return colour_of_edge(tg_tileset_corner(kit->set, tile, corner), 0);
    }
    uint32_t side = u > v ? (u + v < 1 ? TG_NORTH : TG_EAST) : (u + v < 1 ? TG_WEST : TG_SOUTH);
    const double along[] = {u, v, 1 - u, 1 - v};
    return colour_of_edge(tg_tileset_edge(kit->set, tile, side), along[side]);
}

static void paint_ground(const tile_kit *kit, uint32_t tile, image *sprite) {
    tg_tile_info info = kit_tile(kit, tile);
    uint32_t size = sprite->width;
    uint32_t plain = info.preview != 0 ? info.preview : kit->info.queries != 0 ? ground_colour : 0;
    if (plain == 0 && kit->info.edge_colours + kit->info.corner_colours == 0)
        plain = colour_of_name(info.name, strlen(info.name));
    for (uint32_t y = 0; y < size; y++) {
        for (uint32_t x = 0; x < size; x++)
            sprite->pixels[y * size + x] =
                plain != 0 ? plain
                           : outline_colour_at(kit, tile, (x + 0.5) / size, (y + 0.5) / size);
    }
}

typedef tg_status (*flag_query)(const tg_tiling *, const tg_grid *, uint8_t *, size_t, tg_error *);

static bool paint_flags(const tg_tiling *tiling, flag_query query, uint32_t colour, image *sprite) {
    uint32_t side = sprite->width * SUBSAMPLES;
    uint8_t *flags = allocate(side, side);
    tg_error error;
    bool painted =
        succeeded(query(tiling, &(tg_grid){0, 0, side, side, 1}, flags, 0, &error), NULL, &error);
    for (size_t y = 0; y < sprite->height; y++) {
        for (size_t x = 0; x < sprite->width; x++) {
            int covered = 0;
            for (size_t i = 0; i < (size_t)SUBSAMPLES * SUBSAMPLES; i++)
                covered += flags[(y * SUBSAMPLES + i / SUBSAMPLES) * side + x * SUBSAMPLES +
                                 i % SUBSAMPLES];
            paint_pixel(sprite, (int64_t)x, (int64_t)y, colour,
                        (double)covered / (SUBSAMPLES * SUBSAMPLES));
        }
    }
    free(flags);
    return painted;
}

static bool paint_points(const tg_tiling *tiling, image *sprite) {
    tg_error error;
    size_t count = 0;
    if (!succeeded(tg_tiling_points_at(tiling, 0, 0, NULL, 0, &count, &error), NULL, &error))
        return false;
    tg_point *points = allocate(count, sizeof *points);
    bool painted =
        succeeded(tg_tiling_points_at(tiling, 0, 0, points, count, &count, &error), NULL, &error);
    double radius = sprite->width * fmin(0.09, 0.3 / sqrt((double)count));
    for (size_t i = 0; painted && i < count; i++) {
        char kind = (char)('a' + points[i].kind % 26);
        paint_disc(
            sprite, (points[i].x + 0.5) / SUBSAMPLES, (points[i].y + 0.5) / SUBSAMPLES, radius,
            points[i].kind == 0 ? point_colour : light_colour(colour_of_name(&kind, 1), 0.8));
    }
    free(points);
    return painted;
}

bool draw_sprite(const tile_kit *kit, uint32_t tile, uint32_t size, image *sprite) {
    *sprite = image_create(size, size, 0);
    paint_ground(kit, tile, sprite);
    // The tile alone, placed so that whole world positions are the middles of its subsamples.
    tg_stored_desc desc = {.size = sizeof desc,
                           .rect = {0, 0, 1, 1},
                           .placement = {-0.5, -0.5, size * SUBSAMPLES},
                           .tiles = &tile};
    tg_tiling *tiling = NULL;
    tg_error error;
    uint32_t has = kit->info.queries;
    bool drawn =
        succeeded(tg_tiling_create_stored(kit->set, &desc, &tiling, &error), NULL, &error) &&
        (!(has & TG_HAS_WATER) || paint_flags(tiling, tg_tiling_is_water, water_colour, sprite)) &&
        (!(has & TG_HAS_PATHS) || paint_flags(tiling, tg_tiling_in_path, path_colour, sprite)) &&
        (!(has & TG_HAS_POINTS) || paint_points(tiling, sprite));
    tg_tiling_release(tiling);
    return drawn;
}
