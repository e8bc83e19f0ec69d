#include "draw/palette.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"

static int compare_words(const void *a, const void *b) {
    const palette_word *left = a;
    const palette_word *right = b;
    int order = strncmp(left->text, right->text,
                        left->length < right->length ? left->length : right->length);
    return order != 0 ? order : (left->length > right->length) - (left->length < right->length);
}

static palette_word *find_word(const palette *colours, const char *text) {
    palette_word key = {text, strcspn(text, ",/"), 0, 0};
    return bsearch(&key, colours->words, colours->count, sizeof key, compare_words);
}

static void add_words(palette *colours, size_t *room, const char *name) {
    while (name != NULL && *name != '\0') {
        if (colours->count == *room) {
            *room *= 2;
            colours->words = reallocate(colours->words, *room, sizeof *colours->words);
        }
        size_t length = strcspn(name, ",/");
        colours->words[colours->count++] = (palette_word){name, length, 0, 0};
        name += length + (name[length] != '\0');
    }
}

static void note_terrain(const palette *colours, uint32_t tile) {
    const tg_tileset *set = colours->kit->set;
    const char *first = tg_tileset_corner(set, tile, 0);
    for (uint32_t corner = 1; tg_tileset_corner(set, tile, corner) != NULL; corner++) {
        if (strcmp(tg_tileset_corner(set, tile, corner), first) != 0)
            return;
    }
    palette_word *word = find_word(colours, first);
    if (word != NULL && word->terrain == 0)
        word->terrain = kit_tile(colours->kit, tile).preview;
}

palette palette_create(const tile_kit *kit) {
    size_t room = 16;
    palette colours = {kit, allocate(room, sizeof(palette_word)), 0};
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        uint32_t inner_sides = kit_tile(kit, tile).inner_sides;
        for (uint32_t side = 0; side < kit->info.side_count; side++) {
            if (!(inner_sides >> side & 1))
                add_words(&colours, &room, tg_tileset_edge(kit->set, tile, side));
            add_words(&colours, &room, tg_tileset_corner(kit->set, tile, side));
        }
    }
    qsort(colours.words, colours.count, sizeof(palette_word), compare_words);
    size_t kept = 0;
    for (size_t i = 0; i < colours.count; i++) {
        if (kept == 0 || compare_words(&colours.words[i], &colours.words[kept - 1]) != 0) {
            colours.words[kept] = colours.words[i];
            colours.words[kept].marker = distinct_colour(kept);
            kept++;
        }
    }
    colours.count = kept;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++)
        note_terrain(&colours, tile);
    return colours;
}

void palette_free(palette *colours) {
    free(colours->words);
}

uint32_t distinct_colour(size_t number) {
    static const colour_stop hues[] = {{0, 0xff62b858}, {1, 0xff48bcc4}, {2, 0xff5670d8},
                                       {3, 0xffc060c0}, {4, 0xffe05a4e}, {5, 0xffe8c04a},
                                       {6, 0xff62b858}};
    uint32_t hue = ramp_colour(hues, 7, fmod((double)number * 0.381966, 1) * 6);
    return number / 5 % 3 == 0
               ? hue
               : mix_colours(hue, number / 5 % 3 == 1 ? 0xffffffff : 0xff000000, 0.42);
}

uint32_t marker_colour(const palette *colours, const char *name, double along) {
    uint32_t colour = 0;
    for (int count = 1; *name != '\0'; count++) {
        size_t length = strcspn(name, ",");
        int parts = 1;
        for (size_t i = 0; i < length; i++)
            parts += name[i] == '/';
        const char *part = name;
        for (int skipped = (int)fmin(along * parts, parts - 1); skipped > 0; skipped--)
            part += strcspn(part, "/") + 1;
        colour = mix_colours(colour, find_word(colours, part)->marker, 1.0 / count);
        name += length + (name[length] == ',');
    }
    return colour;
}

uint32_t terrain_colour(const palette *colours, const char *name) {
    const palette_word *word = find_word(colours, name);
    return word != NULL ? word->terrain : 0;
}
