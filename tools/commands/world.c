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

// With less, whole structures of the set stay as the background has them.
static const float least_quiet_freedom = 0.5F;

static void warn_of_repeats(generation *job, const tg_chunk_world_info *info) {
    job->judged = info->repeat_width > 0;
    if (info->repeat_width > 0)
        complain("warning: this world repeats every %ux%u cells, since no part of it can change "
                 "without the rest; %s",
                 info->repeat_width, info->repeat_height, way_out_of_sameness(job));
    else if (info->schedule == TG_SCHEDULE_QUILT && info->freedom < least_quiet_freedom)
        complain(
            "note: a typical cell can hold only %.0f%% of the tiles; structures that can never "
            "end, such as a ground line, repeat or are left out, where \"tilegen solve\" has them",
            100 * (double)info->freedom);
}

static unsigned long long count_empty_cells(const tg_tiling *region, const tg_rect *rect,
                                            uint32_t levels) {
    unsigned long long empty = 0;
    for (int64_t i = 0; i < (int64_t)rect->width * rect->height * levels; i++)
        empty += tg_tiling_tile_3d(region, rect->x + i % rect->width,
                                   rect->y + i / rect->width % rect->height,
                                   (uint32_t)(i / rect->width / rect->height)) == TG_NO_TILE;
    return empty;
}

static void print_statistics(uint32_t edition, const tg_chunk_world_info *info,
                             unsigned long long empty) {
    static const char *const schedules[] = {"", "blocks", "hierarchy", "quilt"};
    printf("edition: %u\nschedule: %s\n", edition, schedules[info->schedule]);
    if (info->schedule == TG_SCHEDULE_QUILT)
        printf("block size: %u\nfreedom: %.2f\n", info->block_size, (double)info->freedom);
    printf("chunks: %llu\nblocks: %llu\nkept blocks: %llu\nretries: %llu\nunsolved cells: %llu\n",
           (unsigned long long)info->chunks, (unsigned long long)info->blocks,
           (unsigned long long)info->kept_blocks, (unsigned long long)info->retries, empty);
    if (info->guide_spots > 0)
        printf("guide misses: %llu of %llu\n", (unsigned long long)info->guide_misses,
               (unsigned long long)info->guide_spots);
    printf("memory: %llu of %llu bytes\n", (unsigned long long)info->memory_used,
           (unsigned long long)info->memory_limit);
}

static tg_chunk_world_info info_of_world(const tg_chunk_world *world) {
    tg_chunk_world_info info = {.size = sizeof info};
    tg_chunk_world_get_info(world, &info, NULL);
    return info;
}

static void report_region(const invocation *call, const world_settings *settings,
                          const tg_tiling *region) {
    tg_chunk_world_info info = info_of_world(settings->world);
    unsigned long long empty =
        info.unsolved_cells > 0 ? count_empty_cells(region, &settings->job.rect, info.levels) : 0;
    if (empty > 0)
        complain("warning: %llu cells could not be solved, and are empty; the Quilt and Blocks "
                 "schedules never leave any",
                 empty);
    if (settings->statistics)
        print_statistics(call->edition, &info, empty);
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
        report_region(call, settings, region);
    tg_tiling_release(region);
    return done;
}

// Says what can be known before any cell is solved.
static void review_world(world_settings *settings) {
    tg_chunk_world_info info = info_of_world(settings->world);
    warn_of_repeats(&settings->job, &info);
    if (settings->desc.block_size != 0 && info.schedule != TG_SCHEDULE_QUILT)
        complain("note: --block has no effect, since the schedule is not quilt");
    if (settings->desc.biome_scale != 0 && settings->desc.biome_layout != TG_BIOMES_BLENDED)
        complain("note: --biome-scale has no effect without --biomes blended");
}

static int generate_region(const invocation *call, void *data) {
    world_settings *settings = data;
    generation *job = &settings->job;
    tg_chunk_world_desc *desc = &settings->desc;
    if (job->rules.info.topology == TG_TOPOLOGY_OCTAGON) {
        complain("%s has octagons, which have no endless world; \"tilegen solve\" makes a map of "
                 "any size",
                 call->file);
        return EXIT_FAILURE;
    }
    desc->seed = call->seed;
    desc->levels = job->levels;
    desc->biome = job->biome;
    desc->pin_count = job->pin_count;
    desc->allowance_count = job->allowance_count;
    desc->border_count = job->border_count;
    desc->guide = desc_of_guide(&job->guides.of_inks);
    desc->biome_guide = desc_of_guide(&job->guides.of_biomes);
    desc->memory_limit = (uint64_t)settings->megabytes << 20;
    tg_error error;
    bool done =
        rules_were_met(job, tg_chunk_world_create(job->rules.set, desc, &settings->world, &error),
                       call->file, &error);
    if (done)
        review_world(settings);
    done = done && make_region(&settings->share, call, job->at,
                               (extent){job->rect.width, job->rect.height}, write_region, settings);
    if (done) {
        tg_chunk_world_info info = info_of_world(settings->world);
        report_guide_misses(info.guide_spots, info.guide_misses);
    }
    tg_chunk_world_release(settings->world);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run_world(const invocation *call, void *data) {
    world_settings *settings = data;
    if ((settings->job.biome != NULL || settings->job.guides.of_biomes.zones != NULL) &&
        settings->desc.biome_layout != TG_BIOMES_ONE) {
        complain("%s, and --biomes lays out all; give only one of them",
                 settings->job.biome != NULL ? "--biome picks one biome"
                                             : "--biome-zones picks the biomes");
        return EXIT_USAGE;
    }
    if (!read_region_shard(&settings->share, call, settings->job.output.range))
        return EXIT_USAGE;
    settings->job.lays_out_biomes = settings->desc.biome_layout != TG_BIOMES_ONE;
    return run_generation(call, settings, sizeof *settings, generate_region);
}

int world_command(int argc, char **argv) {
    static world_settings settings = {.job.endless = true, .share.piece = {128, 128}};
    tg_chunk_world_desc *desc = &settings.desc;
    *desc = (tg_chunk_world_desc){.size = sizeof *desc,
                                  .pins = settings.job.pins,
                                  .allowances = settings.job.allowances,
                                  .borders = settings.job.borders,
                                  .progress = show_progress};
    const option options[] = {
        GENERATION_OPTIONS(&settings.job),
        {"--schedule", "auto|blocks|hierarchy|quilt", OPTION_CHOICE, &desc->schedule,
         "Default: quilt, if the set has a periodic tiling."},
        {"--block", "N", OPTION_COUNT, &desc->block_size,
         "Cells along a patch of the quilt: a multiple of 4. Default: to suit the set."},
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
                       "examples/highlands.tileset --guide examples/continents.program --zones "
                       "sea,-0.05,field,0.17,hill -o world.png",
                       options};
    return run_command(argc, argv, &how, run_world, &settings);
}
