#include <stdio.h>
#include <tilegen/tilegen.h>

int main(void) {
    tg_context *context = NULL;
    tg_tileset *hills = NULL;
    tg_tiling *land = NULL;
    tg_error error;
    static float heights[256 * 256];
    tg_context_desc options = {.size = sizeof options, .edition = 2};
    tg_noise_desc noise = {.size = sizeof noise, .bands = 6};
    tg_hashed_desc endless = {.size = sizeof endless, .seed = tg_seed("hello")};
    tg_grid grid = {.x = -128, .y = -128, .width = 256, .height = 256, .step = 1.0 / 256};

    int failed = tg_context_create(&options, &context, &error) ||
                 tg_tileset_create_noise(context, &noise, &hills, &error) ||
                 tg_tiling_create_hashed(hills, &endless, &land, &error) ||
                 tg_tiling_heights(land, &grid, heights, 0, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("the height at the second sample is %f\n", (double)heights[1]);

    tg_tiling_release(land);
    tg_tileset_release(hills);
    tg_context_release(context);
    return failed;
}
