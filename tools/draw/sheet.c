#include "draw/sheet.h"

#include <math.h>
#include <stdlib.h>

#include "draw/font.h"
#include "draw/sprite.h"
#include "failure.h"

static const uint32_t paper_colour = 0xff23262b;
static const uint32_t label_colour = 0xffe6e6e6;

// Markers stand one marker's width from the sprite at (x, y).
static void paint_markers(const tile_kit *kit, uint32_t tile, int64_t x, int64_t y, uint32_t size,
                          uint32_t marker, image *sheet) {
    int64_t near = -(int64_t)marker - 1;
    int64_t far = size + 1;
    for (uint32_t side = 0; side < 4; side++) {
        const char *edge = tg_tileset_edge(kit->set, tile, side);
        for (uint32_t i = 0; i < size; i++) {
            uint32_t colour = colour_of_edge(edge, (i + 0.5) / size);
            int64_t along = side == TG_NORTH || side == TG_EAST ? i : size - 1 - i;
            int64_t across = side == TG_NORTH || side == TG_WEST ? near : far;
            if (side == TG_NORTH || side == TG_SOUTH)
                paint_box(sheet, x + along, y + across, 1, marker, colour);
            else
                paint_box(sheet, x + across, y + along, marker, 1, colour);
        }
        paint_box(sheet, x + (side == TG_NORTH_WEST || side == TG_SOUTH_WEST ? near : far),
                  y + (side <= TG_NORTH_EAST ? near : far), marker, marker,
                  colour_of_edge(tg_tileset_corner(kit->set, tile, side), 0));
    }
}

bool draw_sheet(const tile_kit *kit, image *sheet) {
    uint32_t count = kit->info.tile_count;
    uint32_t size = count <= 400 ? 96 : count <= 6400 ? 48 : 16;
    uint32_t scale = count <= 400 ? 2 : 1;
    uint32_t marker = size / 16;
    uint32_t margin = 3 * marker;
    uint32_t pitch_x = size + 2 * margin;
    uint32_t pitch_y = pitch_x + (LETTER_HEIGHT + 1) * scale;
    uint32_t columns = (uint32_t)fmin(count, ceil(sqrt(1.5 * count)));
    *sheet = image_create(columns * pitch_x, (count + columns - 1) / columns * pitch_y + marker,
                          paper_colour);
    bool drawn = true;
    for (uint32_t tile = 0; drawn && tile < count; tile++) {
        int64_t x = tile % columns * pitch_x + margin;
        int64_t y = tile / columns * pitch_y + margin;
        image sprite;
        drawn = draw_sprite(kit, tile, size, &sprite);
        paint_image(sheet, x, y, &sprite);
        image_free(&sprite);
        paint_markers(kit, tile, x, y, size, marker, sheet);
        tg_tile_info info = kit_tile(kit, tile);
        int room = (int)((pitch_x - 2 * marker) / (LETTER_ADVANCE * scale));
        char *label = format_text("%.*s %u", room > 2 ? room - 2 : 0, info.name, info.orientation);
        paint_text(sheet, x - marker, y + size + 2 * (int64_t)marker, scale, pitch_x, label,
                   label_colour);
        free(label);
    }
    return drawn;
}
