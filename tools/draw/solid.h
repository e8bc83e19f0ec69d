#ifndef TOOLS_DRAW_SOLID_H
#define TOOLS_DRAW_SOLID_H

#include <tilegen/tilegen.h>

#include "image.h"

// A mesh round the origin, from the front and a little above, in flat shades of grey.
image draw_solid(const tg_mesh *mesh, uint32_t side);

#endif
