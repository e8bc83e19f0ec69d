#ifndef TOOLS_DRAW_LANDSCAPE_H
#define TOOLS_DRAW_LANDSCAPE_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

#include "image.h"

// Draws what the tiling's queries answer: shaded heights, water, paths, and its points as trees
// (kind 0), rocks (kind 2, and barriers) or buildings. The ramp is as in draw_relief. The caller
// frees the picture.
bool draw_landscape(const tg_tiling *tiling, const tg_grid *grid, const colour_stop *ramp,
                    size_t stops, image *picture);

#endif
