#ifndef TOOLS_COMMANDS_MISSES_H
#define TOOLS_COMMANDS_MISSES_H

#include "import/kit.h"

// Names the sides that match nothing, each with the side that comes nearest.
void print_misses(const tile_kit *kit, const tg_contacts *contacts);

#endif
