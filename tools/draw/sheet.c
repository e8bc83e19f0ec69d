#include "draw/sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/font.h"
#include "draw/outline.h"
#include "draw/sprite.h"
#include "failure.h"

static const uint32_t paper_colour = 0xff23262b;
static const uint32_t label_colour = 0xffe6e6e6;

// Paints the sprite within the tile's outline, and a band of markers round it.
static void paint_tile(const palette *colours, uint32_t tile, const image *sprite, int64_t x,
                       int64_t y, int64_t marker, image *sheet) {
    const tg_tileset *set = colours->kit->set;
    outline shape = outline_of_tile(colours->kit, tile);
    int64_t size = sprite->width;
    for (int64_t row = -2 * marker; row < size + 2 * marker; row++) {
        for (int64_t column = -2 * marker; column < size + 2 * marker; column++) {
            outline_place place = place_in_outline(&shape, ((double)column + 0.5) / (double)size,
                                                   ((double)row + 0.5) / (double)size);
            double outside = place.outside * (double)size;
            bool corner = fabs(place.along - 0.5) > 0.43 && colours->kit->info.corner_colours > 0;
            if (outside <= 0 && row >= 0 && column >= 0 && row < size && column < size)
                paint_pixel(sheet, x + column, y + row, sprite->pixels[row * size + column], 1);
            else if (outside > 1 && outside <= (double)marker + 1)
                paint_pixel(sheet, x + column, y + row,
                            marker_colour(colours,
                                          corner ? tg_tileset_corner(set, tile, place.corner)
                                                 : tg_tileset_edge(set, tile, place.side),
                                          place.along),
                            1);
        }
    }
    // A cube's top and bottom are discs in its upper and lower corners.
    for (uint32_t side = TG_UP; colours->kit->info.topology == TG_TOPOLOGY_CUBE && side <= TG_DOWN;
         side++)
        paint_disc(sheet, (double)(x + 2 * marker),
                   (double)(y + (side == TG_UP ? 2 * marker : size - 2 * marker)),
                   1.3 * (double)marker,
                   marker_colour(colours, tg_tileset_edge(set, tile, side), 0));
}

// On two lines. A name that is longer still loses its start, which tiles often share.
static void paint_label(tg_tile_info info, int64_t x, int64_t y, uint32_t scale, uint32_t width,
                        image *sheet) {
    size_t room = width / (LETTER_ADVANCE * scale);
    char *label = format_text("%s %u", info.name, info.orientation);
    const char *rest = label + (strlen(label) > 2 * room ? strlen(label) - 2 * room : 0);
    for (int64_t line = 0; line < 2; line++) {
        char *part = format_text("%.*s", (int)room, rest);
        paint_text(sheet, x, y + line * (LETTER_HEIGHT + 1) * scale, scale, width, part,
                   label_colour);
        rest += strlen(part);
        free(part);
    }
    free(label);
}

bool draw_sheet(const tile_kit *kit, image *sheet) {
    uint32_t count = kit->info.tile_count;
    uint32_t size = count <= 400 ? 96 : count <= 6400 ? 48 : 16;
    uint32_t scale = count <= 400 ? 2 : 1;
    uint32_t marker = size / 16;
    uint32_t margin = 3 * marker;
    uint32_t pitch_x = size + 2 * margin;
    uint32_t pitch_y = pitch_x + 2 * (LETTER_HEIGHT + 1) * scale;
    uint32_t columns = (uint32_t)fmin(count, ceil(sqrt(1.5 * count)));
    *sheet = image_create(columns * pitch_x, (count + columns - 1) / columns * pitch_y + marker,
                          paper_colour);
    palette colours = palette_create(kit);
    bool drawn = true;
    for (uint32_t tile = 0; drawn && tile < count; tile++) {
        int64_t x = tile % columns * pitch_x + margin;
        int64_t y = tile / columns * pitch_y + margin;
        image sprite;
        drawn = draw_sprite(&colours, tile, size, &sprite);
        paint_tile(&colours, tile, &sprite, x, y, marker, sheet);
        image_free(&sprite);
        paint_label(kit_tile(kit, tile), x - marker, y + size + 2 * (int64_t)marker, scale,
                    pitch_x - 2 * marker, sheet);
    }
    palette_free(&colours);
    return drawn;
}
