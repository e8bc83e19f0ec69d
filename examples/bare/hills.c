// Noise and its queries alone, to show how little the linker keeps.
#include <tilegen/tilegen.h>

#include "board.h"

static char memory[48 * 1024];
static float heights[3][16 * 16];

int run(void) {
    tg_context_desc home = {.size = sizeof home, .edition = 2};
    const tg_grid grid = {0, 0, 16, 16, 1.0 / 16};
    tg_context *context = NULL;
    tg_tileset *hills = NULL;
    tg_tiling *land = NULL;
    tg_error error;
    float height = 0;
    int failed =
        tg_arena_init(memory, sizeof memory, &home.allocator, &error) ||
        tg_context_create(&home, &context, &error) ||
        tg_tileset_create_noise(
            context,
            &(tg_noise_desc){.size = sizeof(tg_noise_desc), .bands = 3, .corner_colours = 2},
            &hills, &error) ||
        tg_tiling_create_hashed(hills, NULL, &land, &error) ||
        tg_tiling_heights(land, &grid, heights[0], 0, &error) ||
        tg_tiling_gradients(land, &grid, heights[1], heights[2], 0, &error) ||
        tg_tiling_height_at(land, 1.0 / 16, 0, &height, &error);
    tg_arena_info info = {.size = sizeof info};
    tg_arena_get_info(&home.allocator, &info, NULL);
    say(failed ? error.message : "");
    say_number("peak memory bytes: ", (uint32_t)info.peak);
    tg_tiling_release(land);
    tg_tileset_release(hills);
    tg_context_release(context);
    return failed || height != heights[0][1];
}
