// What `life` and `compose` share.
#ifndef TOOLS_COMMANDS_BOARDS_H
#define TOOLS_COMMANDS_BOARDS_H

#include "commands/dressing.h"

#define BOARD_FORMATS ".rle " TILING_FORMATS

bool write_board(const invocation *call, dressing *look, const tg_board *board);

#endif
