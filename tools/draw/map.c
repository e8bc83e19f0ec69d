#include "draw/map.h"

#include <stdlib.h>

#include "draw/sprite.h"
#include "failure.h"

enum { MOST_PIXELS = 1 << 28, USUAL_SIDE = 1536, LARGEST_USUAL_TILE = 64, LARGEST_TILE = 2048 };

static uint32_t choose_tile_pixels(const tile_map *map) {
    if (map->tile_pixels != 0)
        return map->tile_pixels;
    uint32_t fitting =
        USUAL_SIDE / (map->rect.width > map->rect.height ? map->rect.width : map->rect.height);
    return fitting < 1 ? 1 : fitting > LARGEST_USUAL_TILE ? LARGEST_USUAL_TILE : fitting;
}

bool draw_map(const tile_map *map, image *picture) {
    *picture = (image){0};
    uint32_t size = choose_tile_pixels(map);
    const tg_rect *rect = &map->rect;
    if (size > LARGEST_TILE || (double)rect->width * rect->height * size * size > MOST_PIXELS)
        return FAIL(
            "%ux%u tiles of %u pixels make too large a picture; use a smaller --pixels or --size",
            rect->width, rect->height, size);
    *picture = image_create(rect->width * size, rect->height * size, 0);
    image *sprites = allocate(map->kit->info.tile_count, sizeof *sprites);
    bool drawn = true;
    for (size_t i = 0; drawn && i < (size_t)rect->width * rect->height; i++) {
        int64_t x = (int64_t)(i % rect->width);
        int64_t y = (int64_t)(i / rect->width);
        uint32_t tile = tg_tiling_tile(map->tiling, rect->x + x, rect->y + y);
        if (tile == TG_NO_TILE)
            continue;
        drawn = sprites[tile].pixels != NULL || draw_sprite(map->kit, tile, size, &sprites[tile]);
        paint_image(picture, x * size, y * size, &sprites[tile]);
    }
    for (uint32_t tile = 0; tile < map->kit->info.tile_count; tile++)
        image_free(&sprites[tile]);
    free(sprites);
    return drawn;
}
