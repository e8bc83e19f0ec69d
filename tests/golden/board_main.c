// For the board of examples/bare.
#include "../../examples/bare/board.h"
#include "golden/golden.h"

int run(void) {
    static char memory[14 << 20];
    tg_context_desc desc = {.size = sizeof desc};
    tg_arena_init(memory, sizeof memory, &desc.allocator, NULL);
    return check_golden_worlds(desc, say);
}
