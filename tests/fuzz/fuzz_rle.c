#include "fuzz/probe.h"

void fuzz(const char *bytes, size_t length) {
    static char text[1 << 16];
    tg_board *boards[2] = {NULL};
    WORKS(tg_board_parse, context, bytes, length, DESC(tg_board_desc, .margin = 1), &boards[0]);
    WORKS(tg_board_step, boards[0], 2);
    if (WORKS(tg_board_print, boards[0], text, sizeof text, &length))
        insist(WORKS(tg_board_parse, context, text, length, NULL, &boards[1]) ||
               error.status == TG_E_MEMORY);
    tg_board_release(boards[0]);
    tg_board_release(boards[1]);
}
