#include "draw/sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/font.h"
#include "draw/footprint.h"
#include "draw/outline.h"
#include "draw/sprite.h"
#include "failure.h"

static const uint32_t paper_colour = 0xff23262b;
static const uint32_t label_colour = 0xffe6e6e6;

// A large tile is drawn smaller if it would be more than so many tiles long.
enum { LONGEST_ENTRY = 4 };

// The sizes of things on the sheet, in pixels.
typedef struct sheet_style {
    uint32_t size, scale, marker, margin, label_height;
} sheet_style;

// A tile or a whole large tile, and its place on the sheet.
typedef struct sheet_entry {
    uint32_t tile;
    uint32_t size;          // Of one part.
    uint32_t width, height; // Without margins and label.
    uint32_t x, y;
} sheet_entry;

static outline_place place_of_pixel(const outline *shape, int64_t column, int64_t row,
                                    int64_t size) {
    outline_place place = place_in_outline(shape, ((double)column + 0.5) / (double)size,
                                           ((double)row + 0.5) / (double)size);
    place.outside *= (double)size;
    return place;
}

// A band round the tile's outline.
static void paint_markers(const palette *colours, uint32_t tile, int64_t size, int64_t x, int64_t y,
                          int64_t marker, image *sheet) {
    const tg_tileset *set = colours->kit->set;
    outline shape = outline_of_tile(colours->kit, tile);
    uint32_t inner_sides = kit_tile(colours->kit, tile).inner_sides;
    for (int64_t row = -2 * marker; row < size + 2 * marker; row++) {
        for (int64_t column = -2 * marker; column < size + 2 * marker; column++) {
            outline_place place = place_of_pixel(&shape, column, row, size);
            bool corner = fabs(place.along - 0.5) > 0.43 && colours->kit->info.corner_colours > 0;
            if (place.outside > 1 && place.outside <= (double)marker + 1 &&
                !(inner_sides >> place.side & 1))
                paint_pixel(sheet, x + column, y + row,
                            marker_colour(colours,
                                          corner ? tg_tileset_corner(set, tile, place.corner)
                                                 : tg_tileset_edge(set, tile, place.side),
                                          place.along),
                            1);
        }
    }
}

// Paints the sprite within the tile's outline, and a little over inner sides to leave no gap there.
static void paint_tile(const palette *colours, uint32_t tile, const image *sprite, int64_t x,
                       int64_t y, int64_t marker, image *sheet) {
    outline shape = outline_of_tile(colours->kit, tile);
    uint32_t inner_sides = kit_tile(colours->kit, tile).inner_sides;
    int64_t size = sprite->width;
    for (int64_t i = 0; i < size * size; i++) {
        outline_place place = place_of_pixel(&shape, i % size, i / size, size);
        if (place.outside <= (inner_sides >> place.side & 1))
            paint_pixel(sheet, x + i % size, y + i / size, sprite->pixels[i], 1);
    }
    // A cube's top and bottom are discs in its upper and lower corners.
    for (uint32_t side = TG_UP; colours->kit->info.topology == TG_TOPOLOGY_CUBE && side <= TG_DOWN;
         side++) {
        if (!(inner_sides >> side & 1))
            paint_disc(sheet, (double)(x + 2 * marker),
                       (double)(y + (side == TG_UP ? 2 * marker : size - 2 * marker)),
                       1.3 * (double)marker,
                       marker_colour(colours, tg_tileset_edge(colours->kit->set, tile, side), 0));
    }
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

static sheet_entry measure_entry(const tile_kit *kit, uint32_t tile, uint32_t size) {
    footprint whole = footprint_of(kit, tile);
    spread_footprint(&whole);
    free(whole.parts);
    double longest = fmax(whole.width, whole.height);
    size = longest > LONGEST_ENTRY ? (uint32_t)fmax(2, size * LONGEST_ENTRY / longest) : size;
    return (sheet_entry){
        tile, size, (uint32_t)ceil(whole.width * size), (uint32_t)ceil(whole.height * size), 0, 0};
}

// The ordinary tiles come first, so that their rows stay even.
static uint32_t list_entries(const tile_kit *kit, uint32_t size, sheet_entry *entries) {
    uint32_t count = 0;
    for (int large = 0; large < 2; large++) {
        for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
            tg_tile_info info = kit_tile(kit, tile);
            if (info.part == 0 && (info.part_count > 1) == large)
                entries[count++] = measure_entry(kit, tile, size);
        }
    }
    return count;
}

// Places the entries in rows, and makes a sheet that holds them.
static image lay_out_entries(const sheet_style *style, sheet_entry *entries, uint32_t count) {
    uint32_t around = 2 * style->margin;
    uint32_t pitch = style->size + around;
    double slots = 0;
    uint32_t width = 0;
    for (const sheet_entry *entry = entries; entry < entries + count; entry++) {
        slots += (double)(entry->width + around) * (entry->height + around) / pitch / pitch;
        width = entry->width + around > width ? entry->width + around : width;
    }
    width = (uint32_t)fmax(width, pitch * ceil(fmin(slots, sqrt(1.5 * slots))));
    uint32_t bottom = 0;
    for (uint32_t i = 0, x = 0, y = 0; i < count; i++) {
        if (x + entries[i].width + around > width) {
            x = 0;
            y = bottom;
        }
        entries[i].x = x + style->margin;
        entries[i].y = y + style->margin;
        x += entries[i].width + around;
        bottom = (uint32_t)fmax(bottom, y + entries[i].height + around + style->label_height);
    }
    return image_create(width, bottom + style->marker, paper_colour);
}

// All markers come before the parts, which cover those that reach round an inward corner.
static bool paint_entry(const palette *colours, const sheet_style *style, const sheet_entry *entry,
                        image *sheet) {
    footprint whole = footprint_of(colours->kit, entry->tile);
    spread_footprint(&whole);
    const placed_part *end = whole.parts + whole.count;
    for (const placed_part *part = whole.parts; part < end; part++)
        paint_markers(colours, part->tile, entry->size, entry->x + lround(part->east * entry->size),
                      entry->y + lround(part->south * entry->size), style->marker, sheet);
    bool drawn = true;
    for (const placed_part *part = whole.parts; drawn && part < end; part++) {
        image sprite;
        drawn = draw_sprite(colours, part->tile, entry->size, &sprite);
        paint_tile(colours, part->tile, &sprite, entry->x + lround(part->east * entry->size),
                   entry->y + lround(part->south * entry->size), style->marker, sheet);
        image_free(&sprite);
    }
    free(whole.parts);
    paint_label(kit_tile(colours->kit, entry->tile), entry->x - style->marker,
                entry->y + entry->height + 2 * (int64_t)style->marker, style->scale,
                entry->width + 2 * (style->margin - style->marker), sheet);
    return drawn;
}

bool draw_sheet(const tile_kit *kit, image *sheet) {
    uint32_t tiles = kit->info.tile_count;
    uint32_t size = tiles <= 400 ? 96 : tiles <= 6400 ? 48 : 16;
    uint32_t scale = tiles <= 400 ? 2 : 1;
    sheet_style style = {size, scale, size / 16, 3 * (size / 16), 2 * (LETTER_HEIGHT + 1) * scale};
    sheet_entry *entries = allocate(tiles, sizeof *entries);
    uint32_t count = list_entries(kit, size, entries);
    *sheet = lay_out_entries(&style, entries, count);
    palette colours = palette_create(kit);
    bool drawn = true;
    for (uint32_t i = 0; drawn && i < count; i++)
        drawn = paint_entry(&colours, &style, &entries[i], sheet);
    palette_free(&colours);
    free(entries);
    return drawn;
}
