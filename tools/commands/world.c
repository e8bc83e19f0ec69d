#include <stdio.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "commands/generate.h"
#include "export/tiling.h"
#include "failure.h"
#include "progress.h"
#include "shard.h"

typedef struct world_settings {
    generation job;
    tg_chunk_world_desc desc;
    uint32_t megabytes;
    bool statistics;
    shard share;
    tg_chunk_world *world;
} world_settings;

static void report_world(const world_settings *settings, const tg_chunk_world *world,
                         const tg_tiling *region) {
    tg_chunk_world_info info = {.size = sizeof info};
    tg_chunk_world_get_info(world, &info, NULL);
    const tg_rect *rect = &settings->job.rect;
    unsigned long long empty = 0;
    for (int64_t i = 0;
         info.unsolved_cells > 0 && i < (int64_t)rect->width * rect->height * info.levels; i++)
        empty += tg_tiling_tile_3d(region, rect->x + i % rect->width,
                                   rect->y + i / rect->width % rect->height,
                                   (uint32_t)(i / rect->width / rect->height)) == TG_NO_TILE;
    if (empty > 0)
        complain("warning: %llu cells could not be solved, and are empty; the Blocks schedule "
                 "never leaves any",
                 empty);
    if (settings->statistics)
        printf("schedule: %s\nchunks: %llu\nblocks: %llu\nkept blocks: %llu\nretries: "
               "%llu\nunsolved cells: %llu\nmemory: %llu of %llu bytes\n",
               info.schedule == TG_SCHEDULE_BLOCKS ? "blocks" : "hierarchy",
               (unsigned long long)info.chunks, (unsigned long long)info.blocks,
               (unsigned long long)info.kept_blocks, (unsigned long long)info.retries, empty,
               (unsigned long long)info.memory_used, (unsigned long long)info.memory_limit);
}

static bool write_region(void *data, const invocation *call, cell_position at, extent size) {
    world_settings *settings = data;
    settings->job.rect = (tg_rect){at.x, at.y, size.width, size.height};
    tg_tiling *region = NULL;
    tg_error error;
    tg_status status = tg_chunk_world_region(settings->world, &settings->job.rect, &region, &error);
    end_progress();
    bool done =
        succeeded(status, call->file, &error) && write_generated(&settings->job, call, region);
    if (done)
        report_world(settings, settings->world, region);
    tg_tiling_release(region);
    return done;
}

static bool generate_region(world_settings *settings, const invocation *call) {
    const generation *job = &settings->job;
    tg_chunk_world_desc *desc = &settings->desc;
    desc->seed = call->seed;
    desc->levels = job->levels;
    desc->biome = job->biome;
    desc->pin_count = job->pin_texts.count;
    desc->border_count = job->border_texts.count;
    desc->memory_limit = (uint64_t)settings->megabytes << 20;
    tg_error error;
    bool done = succeeded(tg_chunk_world_create(job->rules.set, desc, &settings->world, &error),
                          call->file, &error) &&
                make_region(&settings->share, call, job->at,
                            (extent){job->rect.width, job->rect.height}, write_region, settings);
    tg_chunk_world_release(settings->world);
    return done;
}

static int run_world(const invocation *call, void *data) {
    world_settings *settings = data;
    if (settings->job.biome != NULL && settings->desc.biome_layout != TG_BIOMES_ONE) {
        complain("--biome picks one biome, and --biomes lays out all; give only one of them");
        return EXIT_USAGE;
    }
    if (!read_region_shard(&settings->share, call, settings->job.output.range))
        return EXIT_USAGE;
    int code = begin_generation(&settings->job, call);
    if (code == EXIT_SUCCESS && !generate_region(settings, call))
        code = EXIT_FAILURE;
    end_generation(&settings->job);
    return code;
}

int world_command(int argc, char **argv) {
    static world_settings settings = {.share.piece = {128, 128}};
    tg_chunk_world_desc *desc = &settings.desc;
    *desc = (tg_chunk_world_desc){.size = sizeof *desc,
                                  .pins = settings.job.pins,
                                  .borders = settings.job.borders,
                                  .progress = show_progress};
    const option options[] = {
        GENERATION_OPTIONS(&settings.job),
        {"--schedule", "auto|blocks|hierarchy", OPTION_CHOICE, &desc->schedule,
         "Default: blocks, if the set has a periodic tiling."},
        {"--chunk", "N", OPTION_COUNT, &desc->chunk_size,
         "Cells along a chunk: a multiple of 4. Default 16."},
        {"--retries", "N", OPTION_COUNT, &desc->retries, "How hard a block tries. Default 2."},
        {"--biomes", "one|chunks|blended", OPTION_CHOICE, &desc->biome_layout,
         "How to lay out the set's biomes."},
        {"--biome-scale", "N", OPTION_COUNT, &desc->biome_scale,
         "Cells across a blended biome. Default 64."},
        {"--memory", "MIB", OPTION_COUNT, &settings.megabytes,
         "The most that the world keeps. Default 32."},
        SHARD_OPTION(&settings.share),
        {"--piece", "WxH", OPTION_SIZE, &settings.share.piece, "For --shard. Default 128x128."},
        {"--stats", NULL, OPTION_FLAG, &settings.statistics, "Print what it took."},
        {0},
    };
    const usage how = {"world",
                       "SET",
                       TILING_FORMATS,
                       true,
                       "examples/highlands.tileset --biomes blended --at 1000000,-50 -o world.png",
                       options};
    return run_command(argc, argv, &how, run_world, &settings);
}
