#include "draw/marks.h"

#include <math.h>
#include <stdlib.h>

static void paint_route(const tile_map *map, double size, image *picture) {
    const tg_cell *route = map->options->route;
    for (size_t i = 1; i < map->options->route_length; i++)
        paint_line(picture, ((double)(route[i - 1].x - map->rect.x) + 0.5) * size,
                   ((double)(route[i - 1].y - map->rect.y) + 0.5) * size,
                   ((double)(route[i].x - map->rect.x) + 0.5) * size,
                   ((double)(route[i].y - map->rect.y) + 0.5) * size, fmax(0.6, size / 18),
                   0xff3b78c4);
}

void paint_marks(const tile_map *map, uint32_t size, image *picture) {
    // Trees, and then from the entrance on.
    static const struct {
        uint32_t colour;
        double radius;
    } looks[] = {{0xff2f6338, 0.13}, {0xff2e9e4f, 0.2}, {0xff8a4fc4, 0.2}, {0xff8a5a2b, 0.36},
                 {0xffe0a010, 0.13}, {0xffc8372d, 0.1}, {0xff4d4640, 0.08}};
    size_t count = 0;
    tg_point *points = placed_points_of_map(map, &count);
    paint_route(map, size, picture);
    for (size_t i = 0; i < count; i++) {
        size_t look = points[i].kind >= TG_POINT_ENTRANCE && points[i].kind <= TG_POINT_BARRIER
                          ? points[i].kind - TG_POINT_ENTRANCE + 1
                          : 0;
        double radius = fmax(looks[look].radius * size, look == 1 || look == 2 ? fmin(7, size) : 0);
        paint_disc(picture, points[i].x * size + radius / 4, points[i].y * size + radius / 4,
                   radius, 0x50000000);
        paint_disc(picture, points[i].x * size, points[i].y * size, radius, looks[look].colour);
    }
    free(points);
}
