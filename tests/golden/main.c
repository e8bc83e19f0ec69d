#include <stdio.h>

#include "golden/golden.h"

static void print(const char *piece) {
    fputs(piece, stdout);
}

int main(void) {
    return check_golden_worlds((tg_context_desc){.size = sizeof(tg_context_desc), .threads = 1},
                               print) != 0;
}
