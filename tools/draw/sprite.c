#include "draw/sprite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/above.h"
#include "draw/footprint.h"
#include "draw/outline.h"
#include "failure.h"

// Samples along a pixel's side, which smooth the outlines.
enum { SUBSAMPLES = 3 };

static const uint32_t water_colour = 0xff4a86b8;
static const uint32_t path_colour = 0xffd9c49a;
static const uint32_t point_colours[] = {0xff2f6338, 0xffc0583c,
                                         0xff8c8c88}; // Trees, roofs, rocks.
static const uint32_t ground_colour = 0xff8fb06a;
static const uint32_t inner_colour = 0xffb9b4a8; // Of the sides within a large tile.

// Edges are wedges that meet in the middle. Corners take their ends, or all of them.
static uint32_t wedge_colour(const palette *colours, uint32_t tile, const outline *shape, double u,
                             double v) {
    const tile_kit *kit = colours->kit;
    outline_place place = place_in_outline(shape, u, v);
    bool corner = kit->info.corner_colours > 0 &&
                  (kit->info.edge_colours == 0 || fabs(place.along - 0.5) > 0.3);
    if (!corner && tg_tileset_edge(kit->set, tile, place.side)[0] == '?')
        return inner_colour;
    return marker_colour(colours,
                         corner ? tg_tileset_corner(kit->set, tile, place.corner)
                                : tg_tileset_edge(kit->set, tile, place.side),
                         place.along);
}

// The terrain whose corners pull hardest wins. A corner has no pull on the sides that it is not on,
// so that neighbours agree along their edge. Where two are close there is a darker line.
static uint32_t blended_terrain(const outline *shape, const uint32_t *terrains, double u, double v,
                                double pixel) {
    double gaps[8];
    double pulls[8] = {0};
    double total = 0;
    for (uint32_t i = 0; i < shape->count; i++)
        gaps[i] = fmax(1e-9, shape->apothem - (u - 0.5) * shape->normals[i][0] -
                                 (v - 0.5) * shape->normals[i][1]);
    for (uint32_t i = 0; i < shape->count; i++) {
        uint32_t first = 0;
        while (terrains[first] != terrains[i])
            first++;
        double pull = 1 / (gaps[i] * gaps[(i + shape->count - 1) % shape->count]);
        pulls[first] += pull;
        total += pull;
    }
    uint32_t best = 0;
    for (uint32_t i = 1; i < shape->count; i++)
        best = pulls[i] > pulls[best] ? i : best;
    uint32_t second = (best + 1) % shape->count;
    for (uint32_t i = 0; i < shape->count; i++)
        second = i != best && pulls[i] > pulls[second] ? i : second;
    double lead = (pulls[best] - pulls[second]) / total;
    uint32_t colour = mix_colours(terrains[second], terrains[best], 0.5 + lead / (3 * pixel));
    return light_colour(colour, 1 - 0.22 * fmax(0, 1 - lead / 0.22));
}

static void paint_ground(const palette *colours, uint32_t tile, image *sprite) {
    const tile_kit *kit = colours->kit;
    tg_tile_info info = kit_tile(kit, tile);
    outline shape = outline_of_tile(kit, tile);
    uint32_t terrains[8] = {0};
    bool blends = info.preview == 0 && shape.count > 0;
    for (uint32_t i = 0; i < shape.count; i++) {
        terrains[i] = terrain_colour(colours, tg_tileset_corner(kit->set, tile, shape.sides[i]));
        blends &= terrains[i] != 0;
    }
    uint32_t plain = info.preview != 0 ? info.preview : kit->info.queries != 0 ? ground_colour : 0;
    if (plain == 0 && kit->info.edge_colours + kit->info.corner_colours == 0)
        plain = distinct_colour(kit_tile(kit, info.anchor).prototype);
    uint32_t size = sprite->width;
    for (uint32_t y = 0; y < size; y++) {
        for (uint32_t x = 0; x < size; x++) {
            double u = (x + 0.5) / size;
            double v = (y + 0.5) / size;
            sprite->pixels[y * size + x] = blends
                                               ? blended_terrain(&shape, terrains, u, v, 1.0 / size)
                                           : plain != 0 ? plain
                                                        : wedge_colour(colours, tile, &shape, u, v);
        }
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

// A path that covers a coloured tile, or is the same as its water, would only hide what kind of way
// it is.
static bool paths_are_the_ground(const tg_tiling *tiling, uint32_t size, bool has_colour) {
    size_t count = (size_t)size * size;
    tg_grid grid = {0, 0, size, size, SUBSAMPLES};
    uint8_t *flags = allocate(count, 2);
    tg_tiling_in_path(tiling, &grid, flags, 0, NULL);
    tg_tiling_is_water(tiling, &grid, flags + count, 0, NULL);
    bool ground =
        memcmp(flags, flags + count, count) == 0 || (has_colour && memchr(flags, 0, count) == NULL);
    free(flags);
    return ground;
}

// Of the tile whose frame starts so many tiles from the sprite's.
static bool paint_points(const tg_tiling *tiling, double east, double south, image *sprite) {
    tg_error error;
    size_t count = 0;
    double middle = sprite->width * SUBSAMPLES / 2.0;
    if (!succeeded(tg_tiling_points_at(tiling, middle, middle, NULL, 0, &count, &error), NULL,
                   &error))
        return false;
    tg_point *points = allocate(count, sizeof *points);
    bool painted = succeeded(
        tg_tiling_points_at(tiling, middle, middle, points, count, &count, &error), NULL, &error);
    double radius = sprite->width * fmin(0.11, 0.33 / sqrt((double)count));
    for (size_t i = 0; painted && i < count; i++) {
        double x = (points[i].x + 0.5) / SUBSAMPLES + east * sprite->width;
        double y = (points[i].y + 0.5) / SUBSAMPLES + south * sprite->width;
        uint32_t kind = points[i].kind;
        paint_disc(sprite, x + radius / 4, y + radius / 4, radius, 0x50000000);
        paint_disc(sprite, x, y, radius, kind < 3 ? point_colours[kind] : distinct_colour(kind));
    }
    free(points);
    return painted;
}

// Into 4 by 4 cells that wrap. With the parts beside it, a hexagon's content has no seam there.
static void lay_near_parts(const tile_kit *kit, uint32_t tile, int64_t column, uint32_t cells[16]) {
    size_t count = kit_tile(kit, tile).part_count;
    tg_cell *parts = allocate(count, sizeof *parts);
    tg_tileset_footprint(kit->set, tile, column, 0, 0, parts, count, &count, NULL);
    for (const tg_cell *part = parts; part < parts + count; part++) {
        if (part->level == 0 && llabs(part->x - column) <= 1 && llabs(part->y) <= 1)
            cells[(part->y + 4) % 4 * 4 + (part->x + 4) % 4] = part->tile;
    }
    free(parts);
}

// The tile among empty cells, placed so that whole world positions are the middles of its frame's
// subsamples. Round a hexagon or triangle, the frame reaches over those other cells.
static bool lay_alone(const tile_kit *kit, uint32_t tile, double side, tg_tiling **tiling) {
    uint32_t cells[16];
    int64_t column = strcmp(tg_tileset_edge(kit->set, tile, 1), "-") == 0;
    memset(cells, 0xff, sizeof cells);
    lay_near_parts(kit, tile, column, cells);
    tg_stored_desc desc = {.size = sizeof desc,
                           .wrap = TG_WRAP_X | TG_WRAP_Y,
                           .rect = {0, 0, 4, 4},
                           .placement.tile_size = side,
                           .tiles = cells};
    tg_tiling *probe = NULL;
    tg_error error;
    double x = 0;
    double y = 0;
    tg_status status = tg_tiling_create_stored(kit->set, &desc, &probe, &error) ||
                       tg_tiling_cell_centre(probe, column, 0, &x, &y, &error);
    tg_tiling_release(probe);
    desc.placement = (tg_placement){side / 2 - x - 0.5, side / 2 - y - 0.5, side};
    return succeeded(status || tg_tiling_create_stored(kit->set, &desc, tiling, &error), NULL,
                     &error);
}

// A point near the border of one part reaches into the next.
static bool paint_points_of_parts(const tile_kit *kit, uint32_t tile, image *sprite) {
    footprint whole = footprint_of(kit, tile);
    bool painted = true;
    for (const placed_part *part = whole.parts; painted && part < whole.parts + whole.count;
         part++) {
        if (part->level != 0 || fabs(part->east) > 1.2 || fabs(part->south) > 1.2)
            continue;
        tg_tiling *tiling = NULL;
        painted = lay_alone(kit, part->tile, sprite->width * SUBSAMPLES, &tiling) &&
                  paint_points(tiling, part->east, part->south, sprite);
        tg_tiling_release(tiling);
    }
    free(whole.parts);
    return painted;
}

static bool paint_content(const tile_kit *kit, uint32_t tile, image *sprite) {
    uint32_t has = kit->info.queries;
    tg_tile_info info = kit_tile(kit, tile);
    tg_tiling *tiling = NULL;
    bool drawn =
        lay_alone(kit, tile, sprite->width * SUBSAMPLES, &tiling) &&
        (!(has & TG_HAS_WATER) || paint_flags(tiling, tg_tiling_is_water, water_colour, sprite)) &&
        (!(has & TG_HAS_PATHS) ||
         (info.part_count == 1 && paths_are_the_ground(tiling, sprite->width, info.preview != 0)) ||
         paint_flags(tiling, tg_tiling_in_path, path_colour, sprite)) &&
        (!(has & TG_HAS_POINTS) || paint_points_of_parts(kit, tile, sprite));
    tg_tiling_release(tiling);
    return drawn;
}

bool draw_sprite(const palette *colours, uint32_t tile, uint32_t size, image *sprite) {
    const tile_kit *kit = colours->kit;
    if (kit->pictures != NULL && kit->pictures[tile].pixels != NULL) {
        *sprite = image_resized(&kit->pictures[tile], size, size);
        return true;
    }
    if (kit_mesh(kit, tile).tile_size > 0) {
        *sprite = draw_from_above(kit, tile, size);
        return true;
    }
    *sprite = image_create(size, size, 0);
    paint_ground(colours, tile, sprite);
    paint_rim(kit, tile, sprite);
    return kit->info.queries == 0 || kit->info.topology == TG_TOPOLOGY_OCTAGON ||
           paint_content(kit, tile, sprite);
}
