#ifndef TOOLS_DRAW_RELIEF_H
#define TOOLS_DRAW_RELIEF_H

#include "export/heights.h"
#include "image.h"

enum { LAND_STOPS = 5 };

// From valleys at 0 to snow at 1.
extern const colour_stop land_ramp[LAND_STOPS];

// Colours the heights by `ramp`, and shades them as hills. `step` is from one sample to the next.
// With no stops, a ramp from valleys to snow spans all but the lowest and highest hundredth.
image draw_relief(const height_map *map, double step, const colour_stop *ramp, size_t stops);

#endif
