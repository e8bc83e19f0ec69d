// For wasm_main.mjs, which prints.
#include "golden/golden.h"

__attribute__((import_name("print"))) void print(const char *piece);

__attribute__((export_name("run"))) int run(void) {
    static char memory[64 << 20];
    tg_context_desc desc = {.size = sizeof desc};
    tg_arena_init(memory, sizeof memory, &desc.allocator, NULL);
    return check_golden_worlds(desc, print);
}
