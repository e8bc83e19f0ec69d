#include "draw/octagon_picture.h"

#include <math.h>
#include <stdlib.h>

#include "draw/map.h"
#include "draw/outline.h"
#include "draw/palette.h"
#include "failure.h"

// As shares of an octagon's width.
static const double line_width = 0.02;
static const double band_width = 0.11;

typedef struct octagon_artist {
    const tile_map *map;
    palette colours;
    uint32_t size;
    image *sprites; // By tile, drawn when first needed.
} octagon_artist;

// `depth` is the distance from the outline, in pixels.
static uint32_t colour_within(const octagon_artist *artist, uint32_t tile, outline_place place,
                              double depth) {
    const tile_kit *kit = artist->map->kit;
    tg_tile_info info = kit_tile(kit, tile);
    uint32_t colour = info.preview != 0 ? info.preview : distinct_colour(info.prototype);
    const char *edge = tg_tileset_edge(kit->set, tile, place.side);
    if (info.preview == 0 && kit->info.edge_colours > 1 && edge[0] != '\0')
        colour = mix_colours(light_colour(marker_colour(&artist->colours, edge, place.along), 0.8),
                             mix_colours(colour, 0xffffffff, 0.45),
                             depth - band_width * artist->size + 0.5);
    return mix_colours(light_colour(colour, 0.55), colour, depth - line_width * artist->size + 0.5);
}

// A square's middle is an octagon's corner, and so lies between pixels also at an odd size. It is a
// pixel too large, for the octagons to cover.
static image draw_shape(const octagon_artist *artist, uint32_t tile, bool square) {
    outline shape = outline_of_tile(artist->map->kit, tile);
    double apothem = square ? artist->size * (sqrt(2) - 1) / 2 : artist->size / 2.0;
    double scale = apothem / shape.apothem;
    uint32_t side = square ? (artist->size + 1) / 2 * 2 : artist->size;
    image sprite = image_create(side, side, 0);
    for (uint32_t y = 0; y < side; y++) {
        for (uint32_t x = 0; x < side; x++) {
            outline_place place = place_in_outline(&shape, 0.5 + (x + 0.5 - side / 2.0) / scale,
                                                   0.5 + (y + 0.5 - side / 2.0) / scale);
            double depth = -place.outside * scale;
            uint32_t alpha = (uint32_t)lround(255 * fmin(1, fmax(0, depth + 0.5 + square)));
            sprite.pixels[(size_t)y * side + x] =
                alpha << 24 | (colour_within(artist, tile, place, depth) & 0xffffff);
        }
    }
    return sprite;
}

// A square on a border that wraps is also on the opposite one, so that the picture repeats.
static void paint_shapes(const octagon_artist *artist, const octagon_grid *grid, bool square,
                         image *picture) {
    extent count = square ? grid->squares : grid->octagons;
    int64_t size = artist->size;
    int64_t shift = square ? size / 2 : 0;
    int64_t west = square && (grid->wrap & TG_WRAP_X) ? -1 : 0;
    int64_t north = square && (grid->wrap & TG_WRAP_Y) ? -1 : 0;
    for (int64_t y = north; count.width > 0 && y < count.height; y++) {
        for (int64_t x = west; x < count.width; x++) {
            uint32_t cell = octagon_cell(grid, square, x < 0 ? count.width - 1 : (uint32_t)x,
                                         y < 0 ? count.height - 1 : (uint32_t)y);
            uint32_t tile = tg_tiling_tile(artist->map->tiling, cell, 0);
            if (tile == TG_NO_TILE)
                continue;
            if (artist->sprites[tile].pixels == NULL)
                artist->sprites[tile] = draw_shape(artist, tile, square);
            paint_image(picture, x * size + shift, y * size + shift, &artist->sprites[tile]);
        }
    }
}

bool draw_octagons(const tile_map *map, const octagon_grid *grid, image *picture) {
    tile_map counted = *map;
    counted.rect = (tg_rect){0, 0, grid->octagons.width, grid->octagons.height};
    uint32_t size = choose_tile_pixels(&counted);
    if (!check_picture_size(&counted, (double)counted.rect.width * counted.rect.height, size))
        return false;
    uint32_t tile_count = map->kit->info.tile_count;
    octagon_artist artist = {map, palette_create(map->kit), size,
                             allocate(tile_count, sizeof(image))};
    *picture = image_create(counted.rect.width * size, counted.rect.height * size, 0);
    paint_shapes(&artist, grid, true, picture);
    paint_shapes(&artist, grid, false, picture);
    for (uint32_t tile = 0; tile < tile_count; tile++)
        image_free(&artist.sprites[tile]);
    free(artist.sprites);
    palette_free(&artist.colours);
    return true;
}
