#include "draw/footprint.h"

#include <math.h>
#include <stdlib.h>

#include "draw/outline.h"
#include "failure.h"

// In tiles.
static const double rim_width = 0.07;
static const double level_gap = 0.4;

footprint footprint_of(const tile_kit *kit, uint32_t tile) {
    footprint whole = {.count = kit_tile(kit, tile).part_count};
    tg_cell *cells = allocate(whole.count, sizeof *cells);
    whole.parts = allocate(whole.count, sizeof *whole.parts);
    tg_tileset_footprint(kit->set, tile, 0, 0, 0, cells, whole.count, &whole.count, NULL);
    for (size_t i = 0; i < whole.count; i++) {
        placed_part *part = &whole.parts[i];
        *part = (placed_part){cells[i].tile, (int32_t)cells[i].level, (double)cells[i].x,
                              (double)cells[i].y};
        if (kit->info.topology == TG_TOPOLOGY_HEXAGON) {
            part->east *= 0.75;
            part->south = (part->south + (cells[i].x % 2 != 0 ? 0.5 : 0)) * sqrt(0.75);
        }
    }
    free(cells);
    return whole;
}

void spread_footprint(footprint *whole) {
    placed_part least = whole->parts[0];
    double east = least.east;
    for (const placed_part *part = whole->parts; part < whole->parts + whole->count; part++) {
        least.level = part->level < least.level ? part->level : least.level;
        least.east = fmin(least.east, part->east);
        least.south = fmin(least.south, part->south);
        east = fmax(east, part->east);
    }
    for (placed_part *part = whole->parts; part < whole->parts + whole->count; part++) {
        part->east +=
            (part->level - least.level) * (east - least.east + 1 + level_gap) - least.east;
        part->south -= least.south;
        whole->width = fmax(whole->width, part->east + 1);
        whole->height = fmax(whole->height, part->south + 1);
    }
}

// The nearest place on the outline that has been found so far.
typedef struct rim_place {
    double distance;
    double light;
} rim_place;

static void approach_rim(const outline *shape, uint32_t inner_sides, double u, double v,
                         rim_place *nearest) {
    for (uint32_t i = 0; i < shape->count; i++) {
        const double *normal = shape->normals[i];
        double across = (u - 0.5) * normal[0] + (v - 0.5) * normal[1] - shape->apothem;
        double along = fabs((v - 0.5) * normal[0] - (u - 0.5) * normal[1]) - shape->side_length / 2;
        double distance = hypot(across, fmax(0, along));
        if (!(inner_sides >> shape->sides[i] & 1) && distance < nearest->distance)
            *nearest = (rim_place){distance, 0.78 - 0.1 * (normal[0] + normal[1])};
    }
}

// The parts beside it count too, since the rim turns round inward corners.
void paint_rim(const tile_kit *kit, uint32_t tile, image *sprite) {
    if (kit_tile(kit, tile).part_count == 1)
        return;
    footprint whole = footprint_of(kit, tile);
    outline shape = outline_of_tile(kit, tile);
    size_t size = sprite->width;
    rim_place *places = allocate(size * size, sizeof *places);
    for (size_t i = 0; i < size * size; i++)
        places[i] = (rim_place){rim_width + 0.5 / (double)size, 1};
    for (const placed_part *part = whole.parts; part < whole.parts + whole.count; part++) {
        uint32_t inner_sides = kit_tile(kit, part->tile).inner_sides;
        bool near = part->level == 0 && fabs(part->east) < 1.2 && fabs(part->south) < 1.2;
        for (size_t y = 0; near && y < size; y++) {
            for (size_t x = 0; x < size; x++)
                approach_rim(&shape, inner_sides, ((double)x + 0.5) / (double)size - part->east,
                             ((double)y + 0.5) / (double)size - part->south, &places[y * size + x]);
        }
    }
    for (size_t i = 0; i < size * size; i++)
        sprite->pixels[i] =
            mix_colours(sprite->pixels[i], light_colour(sprite->pixels[i], places[i].light),
                        (rim_width - places[i].distance) * (double)size + 0.5);
    free(places);
    free(whole.parts);
}
