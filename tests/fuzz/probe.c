#include "fuzz/probe.h"

enum { SIDE = 9, SAMPLES = SIDE * SIDE, ROOM = 1 << 16 };

tg_context *context;
tg_error error;

static const tg_grid grid = {0, 0, SIDE, SIDE, 0.11};
static char saved[ROOM];

void insist(bool truth) {
    if (!truth)
        abort();
}

bool worked(tg_status status) {
    insist(status == error.status && (status == TG_OK) == (error.message[0] == '\0'));
    return status == TG_OK;
}

void probe_tiling(tg_tiling *tiling) {
    float numbers[2][SAMPLES];
    uint8_t flags[SAMPLES];
    tg_point points[16];
    size_t count = 0;
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling *again = NULL;
    if (!WORKS(tg_tiling_get_info, tiling, &info))
        return;
    WORKS(tg_tiling_heights, tiling, &grid, numbers[0], 0);
    WORKS(tg_tiling_gradients, tiling, &grid, numbers[0], numbers[1], 0);
    WORKS(tg_tiling_path_distances, tiling, &grid, 0.5F, numbers[0], 0);
    WORKS(tg_tiling_in_path, tiling, &grid, flags, 0);
    WORKS(tg_tiling_is_water, tiling, &grid, flags, 0);
    WORKS(tg_tiling_points, tiling, &grid, points, sizeof points / sizeof *points, &count);
    WORKS(tg_tiling_check, tiling, NULL, NULL, 0, &count);
    WORKS(tg_tiling_instances, tiling, &(tg_rect){0, 0, 2, 2}, NULL, 0, &count);
    if (WORKS(tg_tiling_save, tiling, saved, ROOM, &count))
        insist(WORKS(tg_tiling_load, info.tileset, saved, count, &again) ||
               error.status == TG_E_MEMORY);
    tg_tiling_release(again);
    tg_tiling_release(tiling);
}

void probe_tileset(tg_tileset *set) {
    tg_tileset_info info = {.size = sizeof info};
    tg_tiling *tilings[2] = {NULL};
    size_t count = 0;
    if (WORKS(tg_tileset_get_info, set, &info) && info.tile_count <= 256) {
        WORKS(tg_tileset_unplaceable, set, NULL, 0, &count);
        WORKS(tg_tileset_save, set, 0, saved, ROOM, &count);
        WORKS(tg_tiling_create_hashed, set, NULL, &tilings[0]);
        tg_tiling_create_solved(set, DESC(tg_solve_desc, .rect = {0, 0, 3, 3}, .budget = 200),
                                &tilings[1], NULL, NULL);
    }
    probe_tiling(tilings[0]);
    probe_tiling(tilings[1]);
    tg_tileset_release(set);
}

void probe_program(tg_program *program) {
    double values[SAMPLES];
    size_t length = 0;
    tg_program *again = NULL;
    WORKS(tg_program_values, program, &grid, values, 0, NULL);
    if (WORKS(tg_program_print, program, saved, ROOM, &length) &&
        !WORKS(tg_program_parse, context, saved, length, NULL, &again))
        insist(error.status == TG_E_MEMORY || error.status == TG_E_LIMIT);
    tg_program_release(again);
    tg_program_release(program);
}

static uint64_t memory_used(void) {
    tg_context_info info = {.size = sizeof info};
    insist(WORKS(tg_context_get_info, context, &info));
    return info.memory_used;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

// The limits are low so that each input is quick.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (context == NULL)
        insist(WORKS(tg_context_create,
                     DESC(tg_context_desc, .memory_limit = 8 << 20, .cell_limit = 1 << 14),
                     &context));
    uint64_t before = memory_used();
    fuzz((const char *)bytes, length);
    insist(memory_used() == before);
    return 0;
}
