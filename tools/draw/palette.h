// What colour to draw each word of a tile set's edge and corner colours in.
#ifndef TOOLS_DRAW_PALETTE_H
#define TOOLS_DRAW_PALETTE_H

#include "import/kit.h"

typedef struct palette_word {
    const char *text;
    size_t length;
    uint32_t marker;  // As unlike the other words' as can be.
    uint32_t terrain; // The preview of the first tile that has the word on every corner, or 0.
} palette_word;

typedef struct palette {
    const tile_kit *kit;
    palette_word *words; // Sorted.
    size_t count;
} palette;

palette palette_create(const tile_kit *kit);
void palette_free(palette *colours);

// Successive numbers give colours that are far apart.
uint32_t distinct_colour(size_t number);

// The marker colour of an edge or corner at `along`, from 0 to 1 clockwise. Each part of "a/b" has
// its own, and properties are mixed. 0 for no colour.
uint32_t marker_colour(const palette *colours, const char *name, double along);

// 0 if no tile says what that corner colour looks like.
uint32_t terrain_colour(const palette *colours, const char *name);

#endif
