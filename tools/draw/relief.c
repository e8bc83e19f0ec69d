#include "draw/relief.h"

#include <math.h>
#include <stdlib.h>

enum { PROBES = 4099 };

const colour_stop land_ramp[LAND_STOPS] = {
    {0, 0xff3f7046}, {0.4, 0xff86a45c}, {0.65, 0xffbfb07c}, {0.85, 0xff9a8a7a}, {1, 0xfff4f4f4}};

static int compare_heights(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

// Returns the span of heights.
static double fit_land_ramp(const height_map *map, colour_stop ramp[LAND_STOPS]) {
    float probes[PROBES];
    for (uint64_t i = 0; i < PROBES; i++)
        probes[i] = map->heights[i * 2654435761U % ((uint64_t)map->width * map->height)];
    qsort(probes, PROBES, sizeof *probes, compare_heights);
    double low = (double)probes[PROBES / 100];
    double span = (double)probes[PROBES - PROBES / 100] - low;
    span = span > 0 ? span : fmax(1, fabs(low));
    for (size_t i = 0; i < LAND_STOPS; i++)
        ramp[i] = (colour_stop){low + land_ramp[i].at * span, land_ramp[i].colour};
    return span;
}

image draw_relief(const height_map *map, double step, const colour_stop *ramp, size_t stops) {
    colour_stop land[LAND_STOPS];
    double span = fit_land_ramp(map, land);
    // Relief that is far lower or higher than the picture is wide would show as flat, or as black.
    double side = step * fmax(map->width, map->height);
    double scale = fmin(fmax(span, side / 40), side / 8) / span / (2 * step);
    image picture = image_create(map->width, map->height, 0);
    for (size_t y = 0; y < map->height; y++) {
        const float *row = map->heights + y * map->width;
        const float *north = y > 0 ? row - map->width : row;
        const float *south = y + 1 < map->height ? row + map->width : row;
        for (size_t x = 0; x < map->width; x++) {
            double dx = (double)row[x + (x + 1 < map->width)] - (double)row[x - (x > 0)];
            double dy = (double)south[x] - (double)north[x];
            picture.pixels[y * map->width + x] =
                light_colour(ramp_colour(stops > 0 ? ramp : land, stops > 0 ? stops : LAND_STOPS,
                                         (double)row[x]),
                             hill_shade(dx * scale, dy * scale));
        }
    }
    return picture;
}
