#ifndef TOOLS_DRAW_ABOVE_H
#define TOOLS_DRAW_ABOVE_H

#include "import/kit.h"

// A tile's mesh as seen from straight above, under a sun in the north-west. Lower is darker.
image draw_from_above(const tile_kit *kit, uint32_t tile, uint32_t size);

#endif
