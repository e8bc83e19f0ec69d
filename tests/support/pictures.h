// Tilings as text, and what can be checked of mazes on the sixteen edge tiles.
#ifndef TESTS_SUPPORT_PICTURES_H
#define TESTS_SUPPORT_PICTURES_H

#include "support/support.h"

// The first byte of each cell's name, with a line feed after each row. It lasts until the next
// call.
const char *text_of_tiling(const tg_tiling *tiling);

// Checks that neighbours agree, that every cell is reached, and that the only gaps in the outer
// wall are west of the first cell and east of the last. Returns how many passages there are.
size_t expect_connected_maze(const char *text, uint32_t width, uint32_t height);

#endif
