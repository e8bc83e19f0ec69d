// Walks through an endless solved world, with no C library and one fixed buffer.
#include <tilegen/tilegen.h>

#include "board.h"

static const char tiles[] =
    "tile .\n corners land\n weight 4\ntile ~\n corners sea\n weight 4\n"
    "tile ,\n corners sea land land land\n rotate\ntile -\n corners sea sea land land\n rotate\n"
    "tile '\n corners land sea sea sea\n rotate\n";

static char memory[512 * 1024];

static tg_status show(tg_chunk_world *world, tg_tileset *set, int64_t x, tg_error *error) {
    tg_tiling *view = NULL;
    tg_status status = tg_chunk_world_region(world, &(tg_rect){x, 0, 16, 4}, &view, error);
    for (int i = 0; status == TG_OK && i < 64; i++) {
        tg_tile_info info = {.size = sizeof info};
        tg_tileset_get_tile(set, tg_tiling_tile(view, x + i % 16, i / 16), &info, NULL);
        say(info.name);
        say(i % 16 == 15 ? "\n" : "");
    }
    tg_tiling_release(view);
    return status;
}

int run(void) {
    tg_context_desc home = {.size = sizeof home, .edition = 2};
    tg_chunk_world_desc desc = {.size = sizeof desc,
                                .seed = 7,
                                .chunk_size = 8,
                                .block_size = 16,
                                .memory_limit = 480 << 10};
    tg_context *context = NULL;
    tg_tileset *set = NULL;
    tg_chunk_world *world = NULL;
    tg_error error;
    int failed = tg_arena_init(memory, sizeof memory, &home.allocator, &error) ||
                 tg_context_create(&home, &context, &error) ||
                 tg_tileset_parse(context, tiles, sizeof tiles - 1, &set, &error) ||
                 tg_chunk_world_create(set, &desc, &world, &error);
    uint32_t loaded = 0;
    for (int frame = 0; !failed && frame < 4000; frame++) {
        tg_chunk_event events[8];
        size_t count = 0;
        failed = tg_chunk_world_update(world, &(tg_focus){frame, 0, 12}, 1, 256, events, 8, &count,
                                       &error);
        for (size_t i = 0; i < count; i++)
            loaded += events[i].kind == TG_CHUNK_LOADED;
    }
    failed = failed || show(world, set, 3992, &error);
    say(failed ? error.message : "");
    tg_chunk_world_release(world);
    tg_tileset_release(set);
    tg_context_release(context);
    tg_arena_info info = {.size = sizeof info};
    tg_arena_get_info(&home.allocator, &info, NULL);
    say_number("chunks: ", loaded);
    say_number("peak memory bytes: ", (uint32_t)info.peak);
    return failed || info.used != 0;
}
