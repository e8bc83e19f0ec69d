#ifndef TOOLS_DRAW_SHEET_H
#define TOOLS_DRAW_SHEET_H

#include "image.h"
#include "import/kit.h"

// Every tile with its name, framed by its edge and corner colours.
bool draw_sheet(const tile_kit *kit, image *sheet);

#endif
