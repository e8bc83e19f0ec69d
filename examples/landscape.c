// The demo: a region of an endless world, from three tilings laid over each other. Noise tiles give
// the hills, a designer's tile set the roads, lakes and cottages, and Poisson tiles the trees.
// Usage: landscape TILESET OUT.png [SEED]
#include <math.h>
#include <stdlib.h>

#include <tilegen/tilegen.h>

#include "export/png.h"
#include "failure.h"
#include "file.h"

enum { WIDTH = 1536, HEIGHT = 960, SAMPLES = WIDTH * HEIGHT, SHORE_PIXELS = 64 };

// A world unit is one tile of roads, and the region is a million of them from the origin.
static const tg_grid region = {128000000, -128000000, WIDTH, HEIGHT, 1.0 / 128};
static const float road_reach = 0.3F;

typedef struct world {
    tg_tiling *hills, *roads, *trees;
} world;

// A value of each for every pixel.
typedef struct survey {
    float heights[SAMPLES], road_distances[SAMPLES];
    uint8_t on_road[SAMPLES], in_water[SAMPLES];
    float wetness[SAMPLES]; // The share of water round about: a half on the shore.
    float ground[SAMPLES], scratch[SAMPLES];
} survey;

static tg_status lay(tg_tileset **set, double tile_size, uint64_t seed, tg_tiling **tiling,
                     tg_error *error) {
    tg_hashed_desc desc = {.size = sizeof desc, .seed = seed, .placement.tile_size = tile_size};
    tg_status status = tg_tiling_create_hashed(*set, &desc, tiling, error);
    tg_tileset_release(*set);
    return status;
}

static bool make_world(tg_context *context, const char *path, uint64_t seed, world *made) {
    tg_noise_desc noise = {
        .size = sizeof noise, .seed = seed, .cells = 3, .bands = 7, .gain = 0.47F};
    tg_poisson_desc scatter = {.size = sizeof scatter, .seed = seed, .distance = 1.0F / 24};
    char *text = NULL;
    size_t length = 0;
    if (!read_file(path, &text, &length))
        return false;
    tg_tileset *set = NULL;
    tg_error error;
    tg_status status = tg_tileset_parse(context, text, length, &set, &error) ||
                       lay(&set, 1, seed, &made->roads, &error) ||
                       tg_tileset_create_noise(context, &noise, &set, &error) ||
                       lay(&set, 7, seed, &made->hills, &error) ||
                       tg_tileset_create_poisson(context, &scatter, &set, &error) ||
                       lay(&set, 1.5, seed, &made->trees, &error);
    free(text);
    return succeeded(status, path, &error);
}

static double smooth_step(double low, double high, double value) {
    double t = fmin(1, fmax(0, (value - low) / (high - low)));
    return t * t * (3 - 2 * t);
}

static int clamp_index(int index, int count) {
    return index < 0 ? 0 : index < count ? index : count - 1;
}

// Blurs `lines` lines of `count` values, and writes them turned, so that twice makes both axes.
static void blur_and_turn(const float *from, float *to, int count, int lines) {
    const int reach = SHORE_PIXELS / 2;
    for (int line = 0; line < lines; line++, from += count) {
        double sum = 0;
        for (int i = -reach; i <= reach; i++)
            sum += (double)from[clamp_index(i, count)];
        for (int i = 0; i < count; i++) {
            to[i * lines + line] = (float)(sum / (2 * reach + 1));
            sum += (double)(from[clamp_index(i + reach + 1, count)] -
                            from[clamp_index(i - reach, count)]);
        }
    }
}

static bool take_survey(const world *land, survey *map) {
    tg_error error;
    tg_status status = tg_tiling_heights(land->hills, &region, map->heights, 0, &error) ||
                       tg_tiling_in_path(land->roads, &region, map->on_road, 0, &error) ||
                       tg_tiling_path_distances(land->roads, &region, road_reach,
                                                map->road_distances, 0, &error) ||
                       tg_tiling_is_water(land->roads, &region, map->in_water, 0, &error);
    for (int i = 0; i < SAMPLES; i++)
        map->wetness[i] = map->in_water[i];
    for (int pass = 0; pass < 3; pass++) {
        blur_and_turn(map->wetness, map->scratch, WIDTH, HEIGHT);
        blur_and_turn(map->scratch, map->wetness, HEIGHT, WIDTH);
    }
    // The hills come down to the lakes.
    for (int i = 0; i < SAMPLES; i++)
        map->ground[i] = (float)(((double)map->heights[i] + 0.35) *
                                 smooth_step(0.62, -0.1, (double)map->wetness[i]));
    return succeeded(status, NULL, &error);
}

static uint32_t colour_at(const survey *map, int x, int y) {
    static const colour_stop slopes[] = {{0, 0xff6fa055},
                                         {0.3, 0xff8db360},
                                         {0.52, 0xffb3b878},
                                         {0.66, 0xffa89878},
                                         {0.8, 0xffd8d2c4}};
    static const colour_stop depths[] = {
        {0.25, 0xff7cbcca}, {0.55, 0xff4a92ba}, {0.95, 0xff2c629a}};
    int i = y * WIDTH + x;
    double wetness = (double)map->wetness[i];
    double wet = 0;
    double sand = 0;
    for (int k = 0; k < 49; k++) {
        double water = map->in_water[clamp_index(y + k / 7 - 3, HEIGHT) * WIDTH +
                                     clamp_index(x + k % 7 - 3, WIDTH)];
        sand += water / 49;
        wet += abs(k / 7 - 3) + abs(k % 7 - 3) <= 1 ? water / 5 : 0;
    }
    double dx =
        (double)(map->ground[y * WIDTH + clamp_index(x + 1, WIDTH)] - map->ground[i]) / region.step;
    double dy = (double)(map->ground[clamp_index(y + 1, HEIGHT) * WIDTH + x] - map->ground[i]) /
                region.step;
    uint32_t colour =
        mix_colours(ramp_colour(slopes, 5, (double)map->ground[i]), 0xffe2d6a4, sand * 4);
    colour = light_colour(colour, hill_shade(0.8 * dx, 0.8 * dy));
    double from_road = (double)map->road_distances[i] / region.step;
    colour = mix_colours(colour, 0xff7c6c4c, 0.7 * smooth_step(2, 0, from_road));
    if (map->on_road[i])
        colour = mix_colours(colour, light_colour(0xffe6d3a8, hill_shade(0.2 * dx, 0.2 * dy)),
                             -from_road);
    return mix_colours(colour, ramp_colour(depths, 3, wetness), wet);
}

static void paint_tree(const survey *map, image *picture, double x, double y, uint64_t id) {
    int i = (int)y * WIDTH + (int)x;
    double height = (double)map->heights[i];
    double wooded = smooth_step(0.04, -0.1, height) *
                    smooth_step(0.06, 0.25, (double)map->road_distances[i]) *
                    smooth_step(0.3, 0.1, (double)map->wetness[i]);
    double chance = fmax(wooded, 0.03 * smooth_step(0.25, 0.1, height));
    if (map->in_water[i] || map->road_distances[i] < 0.04F ||
        (double)(id & 0xffff) / 65536 >= chance)
        return;
    double radius = 3.6 + (double)(id >> 16 & 0xff) / 150;
    uint32_t leaves = mix_colours(0xff2a5a34, 0xff55822f, (double)(id >> 24 & 0xff) / 255);
    paint_disc(picture, x + 2.2, y + 2.2, radius, 0x58102010);
    paint_disc(picture, x, y, radius, leaves);
    paint_disc(picture, x - radius / 4, y - radius / 4, radius * 0.6, light_colour(leaves, 1.25));
}

static void paint_cottage(const survey *map, image *picture, double x, double y, uint64_t id) {
    (void)map;
    uint32_t roof = mix_colours(0xffb8503c, 0xffcc8250, (double)(id & 0xff) / 255);
    uint32_t width = id >> 8 & 1 ? 14 : 10;
    uint32_t height = 24 - width;
    int64_t left = (int64_t)x - width / 2;
    int64_t top = (int64_t)y - height / 2;
    paint_box(picture, left + 3, top + 3, width, height, 0x60102010);
    paint_box(picture, left, top, width, height, light_colour(roof, 0.75));
    paint_box(picture, left, top, width > height ? width : width / 2,
              width > height ? height / 2 : height, roof);
}

static bool paint_points(const tg_tiling *tiling,
                         void (*paint)(const survey *, image *, double, double, uint64_t),
                         const survey *map, image *picture) {
    tg_error error;
    size_t count = 0;
    tg_status status = tg_tiling_points(tiling, &region, NULL, 0, &count, &error);
    if (status == TG_E_NO_COMPONENT)
        return true;
    tg_point *points = allocate(count, sizeof *points);
    if (status == TG_OK)
        status = tg_tiling_points(tiling, &region, points, count, &count, &error);
    for (size_t i = 0; status == TG_OK && i < count; i++)
        paint(map, picture, points[i].x / region.step - (double)region.x,
              points[i].y / region.step - (double)region.y, points[i].id);
    free(points);
    return succeeded(status, NULL, &error);
}

static bool render(const world *land, const char *path) {
    survey *map = allocate(1, sizeof *map);
    image picture = image_create(WIDTH, HEIGHT, 0);
    bool done = take_survey(land, map);
    for (int i = 0; done && i < SAMPLES; i++)
        picture.pixels[i] = colour_at(map, i % WIDTH, i / WIDTH);
    done = done && paint_points(land->trees, paint_tree, map, &picture) &&
           paint_points(land->roads, paint_cottage, map, &picture) &&
           write_file(path, write_png, &picture);
    image_free(&picture);
    free(map);
    return done;
}

int main(int argc, char **argv) {
    if (argc < 3 || argc > 4) {
        fputs("usage: landscape TILESET OUT.png [SEED]\n", stderr);
        return 2;
    }
    tg_error error;
    tg_context *context = NULL;
    tg_context_info info = {.size = sizeof info};
    world land = {0};
    bool done = succeeded(tg_context_create(NULL, &context, &error) ||
                              tg_context_get_info(context, &info, &error),
                          NULL, &error) &&
                make_world(context, argv[1], tg_seed(argc > 3 ? argv[3] : "countryside"), &land) &&
                render(&land, argv[2]);
    if (done)
        printf("wrote %s with the %s instruction set\n", argv[2], tg_simd_name(info.simd));
    tg_tiling_release(land.hills);
    tg_tiling_release(land.roads);
    tg_tiling_release(land.trees);
    tg_context_release(context);
    return done ? 0 : 1;
}
