#include "draw/landscape.h"

#include <math.h>
#include <stdlib.h>

#include "draw/relief.h"
#include "failure.h"

enum { ROCK_KIND = 2 };

// Blurs `lines` lines of `count` values, and writes them turned, so that twice makes both axes.
static void blur_and_turn(const float *from, float *to, int64_t count, int64_t lines,
                          int64_t reach) {
    for (int64_t line = 0; line < lines; line++, from += count) {
        double sum = (double)from[0] * (double)reach;
        for (int64_t i = 0; i <= reach; i++)
            sum += (double)from[i < count ? i : count - 1];
        for (int64_t i = 0; i < count; i++) {
            to[i * lines + line] = (float)(sum / (double)(2 * reach + 1));
            sum += (double)from[i + reach + 1 < count ? i + reach + 1 : count - 1] -
                   (double)from[i > reach ? i - reach : 0];
        }
    }
}

// The share of flags that are set round each sample, for the caller to free.
static float *share_nearby(const uint8_t *flags, const tg_grid *grid, double reach, int passes) {
    size_t count = (size_t)grid->width * grid->height;
    float *shares = allocate(count, sizeof *shares);
    float *turned = allocate(count, sizeof *turned);
    int64_t pixels = (int64_t)fmin(reach, 256);
    for (size_t i = 0; i < count; i++)
        shares[i] = flags[i];
    for (int pass = 0; pass < passes; pass++) {
        blur_and_turn(shares, turned, grid->width, grid->height, pixels);
        blur_and_turn(turned, shares, grid->height, grid->width, pixels);
    }
    free(turned);
    return shares;
}

static void paint_water(const uint8_t *flags, const tg_grid *grid, image *picture) {
    static const colour_stop depths[] = {{0.25, 0xff7cbcca}, {0.6, 0xff4a92ba}, {1, 0xff2c629a}};
    float *shore = share_nearby(flags, grid, 0.016 / grid->step, 2);
    float *depth = share_nearby(flags, grid, 0.1 / grid->step, 3);
    for (size_t i = 0; i < (size_t)grid->width * grid->height; i++) {
        uint32_t land = mix_colours(picture->pixels[i], 0xffe2d6a4, (double)shore[i] * 4);
        picture->pixels[i] = flags[i] ? mix_colours(land, ramp_colour(depths, 3, (double)depth[i]),
                                                    (double)shore[i] * 2.5 - 0.8)
                                      : land;
    }
    free(shore);
    free(depth);
}

// A dark verge would hide a thin path on water, such as a ferry's.
static void paint_paths(const uint8_t *flags, const uint8_t *water, const tg_grid *grid,
                        image *picture) {
    float *cover = share_nearby(flags, grid, 1, 1);
    for (size_t i = 0; i < (size_t)grid->width * grid->height; i++) {
        uint32_t verge = mix_colours(picture->pixels[i], water[i] ? 0xffd4e4ec : 0xff6c5e44,
                                     (double)cover[i] * 1.6);
        picture->pixels[i] =
            flags[i] ? mix_colours(verge, 0xffe6d3a8, (double)cover[i] * 2.5 - 1.5) : verge;
    }
    free(cover);
}

// From far away a path is thinner than a pixel, and one sample in each would miss most of it.
static tg_status paint_thin_paths(const tg_tiling *tiling, const tg_grid *grid, image *picture,
                                  tg_error *error) {
    enum { FINER = 4 };
    tg_grid row = {grid->x * FINER, grid->y * FINER, grid->width * FINER, FINER,
                   grid->step / FINER};
    uint8_t *flags = allocate(row.width, FINER);
    tg_status status = TG_OK;
    for (uint32_t y = 0; status == TG_OK && y < grid->height; y++, row.y += FINER) {
        status = tg_tiling_in_path(tiling, &row, flags, 0, error);
        for (size_t x = 0; status == TG_OK && x < grid->width; x++) {
            uint32_t cover = 0;
            for (size_t i = 0; i < (size_t)FINER * FINER; i++)
                cover += flags[i / FINER * row.width + x * FINER + i % FINER];
            paint_pixel(picture, (int64_t)x, y, 0xffe6d3a8, (double)cover / (FINER * FINER));
        }
    }
    free(flags);
    return status;
}

static void paint_tree(image *picture, double x, double y, double scale, uint64_t id) {
    double radius = scale * (3.6 + (double)(id >> 16 & 0xff) / 150);
    uint32_t leaves = mix_colours(0xff2a5a34, 0xff55822f, (double)(id >> 24 & 0xff) / 255);
    paint_disc(picture, x + 2.2 * scale, y + 2.2 * scale, radius, 0x58102010);
    paint_disc(picture, x, y, radius, leaves);
    paint_disc(picture, x - radius / 4, y - radius / 4, radius * 0.6, light_colour(leaves, 1.25));
}

static void paint_building(image *picture, double x, double y, double scale, uint64_t id) {
    uint32_t roof = mix_colours(0xffb8503c, 0xffcc8250, (double)(id & 0xff) / 255);
    uint32_t width = (uint32_t)ceil(scale * (id >> 8 & 1 ? 14 : 10));
    uint32_t height = (uint32_t)ceil(scale * (id >> 8 & 1 ? 10 : 14));
    int64_t left = (int64_t)x - width / 2;
    int64_t top = (int64_t)y - height / 2;
    paint_box(picture, left + (int64_t)(3 * scale), top + (int64_t)(3 * scale), width, height,
              0x60102010);
    paint_box(picture, left, top, width, height, light_colour(roof, 0.75));
    paint_box(picture, left, top, width > height ? width : width / 2,
              width > height ? height / 2 : height, roof);
}

static void paint_rock(image *picture, double x, double y, double scale, uint64_t id) {
    double radius = scale * (2.6 + (double)(id >> 16 & 0xff) / 110);
    uint32_t stone = mix_colours(0xff7d7870, 0xffa39c90, (double)(id >> 24 & 0xff) / 255);
    paint_disc(picture, x + 1.5 * scale, y + 1.5 * scale, radius, 0x58101010);
    paint_disc(picture, x, y, radius, stone);
    paint_disc(picture, x - radius / 3, y - radius / 3, radius / 2, light_colour(stone, 1.25));
}

static void paint_point(image *picture, const tg_grid *grid, const tg_point *point) {
    bool rock = point->kind == ROCK_KIND || point->kind == TG_POINT_BARRIER;
    (point->kind == TG_POINT_TREE ? paint_tree
     : rock                       ? paint_rock
            : paint_building)(picture, point->x / grid->step - (double)grid->x,
                              point->y / grid->step - (double)grid->y,
                              fmin(1 / (128 * grid->step), 4), point->id);
}

static tg_status paint_points(const tg_tiling *tiling, const tg_grid *grid, image *picture,
                              tg_error *error) {
    size_t count = 0;
    tg_status status = tg_tiling_points(tiling, grid, NULL, 0, &count, error);
    tg_point *points = allocate(count, sizeof *points);
    if (status == TG_OK)
        status = tg_tiling_points(tiling, grid, points, count, &count, error);
    for (size_t i = 0; status == TG_OK && i < count; i++)
        paint_point(picture, grid, &points[i]);
    free(points);
    return status;
}

// A query that the tiling cannot answer leaves the picture as it is.
static bool answered(tg_status status, const tg_error *error) {
    return status == TG_E_NO_COMPONENT || succeeded(status, NULL, error);
}

bool draw_landscape(const tg_tiling *tiling, const tg_grid *grid, const colour_stop *ramp,
                    size_t stops, image *picture) {
    size_t count = (size_t)grid->width * grid->height;
    height_map map = {grid->width, grid->height, allocate(count, sizeof(float))};
    uint8_t *flags = allocate(count, 2);
    tg_error error;
    bool far = grid->step > 1.0 / 32;
    bool drawn =
        answered(tg_tiling_heights(tiling, grid, map.heights, 0, &error), &error) &&
        answered(tg_tiling_is_water(tiling, grid, flags, 0, &error), &error) &&
        (far || answered(tg_tiling_in_path(tiling, grid, flags + count, 0, &error), &error));
    *picture = draw_relief(&map, grid->step, ramp, stops);
    paint_water(flags, grid, picture);
    if (far)
        drawn = drawn && answered(paint_thin_paths(tiling, grid, picture, &error), &error);
    else
        paint_paths(flags + count, flags, grid, picture);
    free(map.heights);
    free(flags);
    return drawn && answered(paint_points(tiling, grid, picture, &error), &error);
}
