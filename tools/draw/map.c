#include "draw/map.h"

#include <math.h>
#include <stdlib.h>

#include "draw/marks.h"
#include "draw/sprite.h"
#include "failure.h"

enum { MOST_PIXELS = 1 << 28, USUAL_SIDE = 1536, LARGEST_USUAL_TILE = 64, LARGEST_TILE = 2048 };

typedef struct map_artist {
    const tile_map *map;
    palette colours;
    uint32_t size;
    image *sprites; // By tile, drawn when first needed.
    bool failed;
} map_artist;

// Tiles that have pictures keep their size, as long as that makes a picture that can be opened.
uint32_t choose_tile_pixels(const tile_map *map) {
    if (map->options->tile_pixels != 0)
        return map->options->tile_pixels;
    uint32_t longest = map->rect.width > map->rect.height ? map->rect.width : map->rect.height;
    for (uint32_t tile = 0; map->kit->pictures != NULL && tile < map->kit->info.tile_count;
         tile++) {
        uint32_t own =
            map->kit->tiled.width != 0 ? map->kit->tiled.width : map->kit->pictures[tile].width;
        if (own > 0 && (uint64_t)own * longest <= 8192)
            return own;
    }
    uint32_t fitting = USUAL_SIDE / longest;
    return fitting < 1 ? 1 : fitting > LARGEST_USUAL_TILE ? LARGEST_USUAL_TILE : fitting;
}

bool check_picture_size(const tile_map *map, double area, uint32_t size) {
    return (size <= LARGEST_TILE && area * size * size <= MOST_PIXELS) ||
           FAIL("%ux%u tiles of %u pixels make too large a picture; use a smaller --pixels or "
                "--size",
                map->rect.width, map->rect.height, size);
}

static const image *sprite_of(map_artist *artist, uint32_t tile) {
    if (artist->sprites[tile].pixels == NULL)
        artist->failed |=
            !draw_sprite(&artist->colours, tile, artist->size, &artist->sprites[tile]);
    return &artist->sprites[tile];
}

static void draw_squares(map_artist *artist, uint32_t levels, image *picture) {
    const tg_rect *rect = &artist->map->rect;
    *picture = image_create(rect->width * artist->size, rect->height * artist->size, 0);
    for (int64_t row = 0; row < (int64_t)rect->height * levels; row++) {
        for (int64_t x = 0, y = row % rect->height; x < rect->width; x++) {
            uint32_t tile = tg_tiling_tile_3d(artist->map->tiling, rect->x + x, rect->y + y,
                                              (uint32_t)(row / rect->height));
            if (tile != TG_NO_TILE)
                paint_image(picture, x * artist->size, y * artist->size, sprite_of(artist, tile));
        }
    }
}

// Hexagons and triangles: each pixel asks the tiling where it is.
static void draw_polygons(map_artist *artist, double tile_size, image *picture) {
    const tile_map *map = artist->map;
    const tg_rect *rect = &map->rect;
    double corners[2][2] = {{0}};
    tg_tiling_cell_centre(map->tiling, rect->x, rect->y, &corners[0][0], &corners[0][1], NULL);
    tg_tiling_cell_centre(map->tiling, rect->x + rect->width - 1, rect->y + rect->height - 1,
                          &corners[1][0], &corners[1][1], NULL);
    double scale = artist->size / tile_size;
    *picture =
        image_create((uint32_t)((corners[1][0] - corners[0][0]) * scale) + artist->size,
                     (uint32_t)(fabs(corners[1][1] - corners[0][1]) * scale) + 2 * artist->size, 0);
    for (size_t y = 0; y < picture->height; y++) {
        for (size_t x = 0; x < picture->width; x++) {
            tg_location at;
            if (tg_tiling_locate(
                    map->tiling, corners[0][0] + ((double)x + 0.5) / scale - tile_size / 2,
                    corners[0][1] + ((double)y + 0.5) / scale - tile_size, &at, NULL) != TG_OK ||
                at.cell.tile == TG_NO_TILE || (uint64_t)(at.cell.x - rect->x) >= rect->width ||
                (uint64_t)(at.cell.y - rect->y) >= rect->height)
                continue;
            size_t pixel = (size_t)((double)at.v * artist->size) * artist->size +
                           (size_t)((double)at.u * artist->size);
            picture->pixels[y * picture->width + x] =
                sprite_of(artist, at.cell.tile)->pixels[pixel];
        }
    }
}

// (left, top) is the corner of the square of 2 * half pixels that the cube is drawn in.
static void paint_cube(const image *sprite, int64_t left, int64_t top, int64_t half,
                       image *picture) {
    for (int64_t row = 0; row < 2 * half; row++) {
        for (int64_t column = 0; column < 2 * half; column++) {
            double across = ((double)(column - half) + 0.5) / (double)half;
            double down = ((double)row + 0.5) / (double)half;
            double u = down + across / 2;
            double v = down - across / 2;
            double depth = fmax(0, fmax(u, v) - 1);
            if (u < 0 || v < 0 || depth > 1)
                continue;
            size_t x = (size_t)fmin((u - depth) * sprite->width, sprite->width - 1);
            size_t y = (size_t)fmin((v - depth) * sprite->width, sprite->width - 1);
            paint_pixel(picture, left + column, top + row,
                        light_colour(sprite->pixels[y * sprite->width + x], depth == 0   ? 1
                                                                            : across < 0 ? 0.8
                                                                                         : 0.62),
                        1);
        }
    }
}

// From the south-east and above. A cube without a preview colour is air.
static void draw_cubes(map_artist *artist, uint32_t levels, image *picture) {
    const tile_map *map = artist->map;
    int64_t half = artist->size / 4 * 2 > 2 ? artist->size / 4 * 2 : 2;
    int64_t width = map->rect.width;
    int64_t height = map->rect.height;
    *picture = image_create((uint32_t)((width + height) * half),
                            (uint32_t)((width + height) * half / 2 + levels * half), 0);
    for (int64_t i = 0; i < width * height * levels; i++) {
        int64_t x = i % width;
        int64_t y = i / width % height;
        int64_t level = i / width / height;
        uint32_t tile =
            tg_tiling_tile_3d(map->tiling, map->rect.x + x, map->rect.y + y, (uint32_t)level);
        if (tile != TG_NO_TILE && kit_tile(map->kit, tile).preview != 0)
            paint_cube(sprite_of(artist, tile), (x - y + height - 1) * half,
                       (x + y) * half / 2 + (levels - 1 - level) * half, half, picture);
    }
}

bool draw_map(const tile_map *map, image *picture) {
    *picture = (image){0};
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(map->tiling, &info, NULL);
    uint32_t size = choose_tile_pixels(map);
    uint32_t topology =
        kit_mesh(map->kit, 0).tile_size > 0 ? TG_TOPOLOGY_SQUARE : map->kit->info.topology;
    double width = map->rect.width;
    double height = map->rect.height;
    double area = topology == TG_TOPOLOGY_CUBE ? (width + height) * (width + height + info.levels)
                                               : width * height;
    if (!check_picture_size(map, area, size))
        return false;
    map_artist artist = {map, palette_create(map->kit), size,
                         allocate(map->kit->info.tile_count, sizeof(image)), false};
    if (topology == TG_TOPOLOGY_SQUARE) {
        draw_squares(&artist, info.levels, picture);
        paint_marks(map, size, picture);
    } else if (topology == TG_TOPOLOGY_CUBE)
        draw_cubes(&artist, info.levels, picture);
    else
        draw_polygons(&artist, info.placement.tile_size, picture);
    for (uint32_t tile = 0; tile < map->kit->info.tile_count; tile++)
        image_free(&artist.sprites[tile]);
    free(artist.sprites);
    palette_free(&artist.colours);
    return !artist.failed;
}
