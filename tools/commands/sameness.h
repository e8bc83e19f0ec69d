// Looks over a solved map for what would make it useless: one tile all over, or a repeat.
#ifndef TOOLS_COMMANDS_SAMENESS_H
#define TOOLS_COMMANDS_SAMENESS_H

#include "import/kit.h"

// `shown` is a map of the kit's own tiles. Only its lowest level is looked at. Each returns
// whether it warned.
bool warn_of_one_tile(const tile_kit *kit, const tg_tiling *shown, const char *way_out);
bool warn_of_repeat(const tile_kit *kit, const tg_tiling *shown, const char *way_out);

#endif
