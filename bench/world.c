// Chunk worlds, on one thread.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "file.h"
#include "sets.h"

enum {
    WORLD_SIDE = 1024,
    WORLD_SEEDS = 5,
    CHUNK = 16,
    WALK_CHUNKS = 100000,
    WALK_MEMORY = 2 << 20,
    FRAME_BUDGET = 500
};

// Worlds of one kind, from seed 0 up.
typedef struct world_runs {
    tg_chunk_world_desc desc;
    double times[WORLD_SEEDS]; // Nanoseconds per tile, with creating the world.
    tg_chunk_world_info info;  // Of the last one.
    tg_tiling *region;
} world_runs;

static double run_world(const bench_set *set, world_runs *runs, uint32_t side) {
    tg_chunk_world *world = NULL;
    tg_error error;
    runs->desc.size = sizeof runs->desc;
    runs->info.size = sizeof runs->info;
    tg_tiling_release(runs->region);
    double start = seconds_now();
    must(tg_chunk_world_create(set->tiles, &runs->desc, &world, &error) ||
             tg_chunk_world_region(world, &(tg_rect){0, 0, side, side}, &runs->region, &error) ||
             tg_chunk_world_get_info(world, &runs->info, &error),
         &error);
    tg_chunk_world_release(world);
    return runs->times[runs->desc.seed++ % WORLD_SEEDS] =
               (seconds_now() - start) * 1e9 / side / side;
}

// The greatest total variation between one column or row of the period, and the whole.
static double grid_variation(const bench_set *set, const tg_tiling *region, uint32_t period) {
    tg_tileset_info info = {.size = sizeof info};
    must(tg_tileset_get_info(set->tiles, &info, NULL), NULL);
    const uint32_t side = WORLD_SIDE / period * period;
    size_t tiles = info.tile_count + 1;
    double *shares = allocate((2 * period + 1) * tiles, sizeof *shares);
    double *overall = shares + 2 * tiles * period;
    for (uint32_t i = 0; i < side * side; i++) {
        size_t tile = (uint32_t)(tg_tiling_tile(region, i % side, i / side) + 1);
        shares[i % period * tiles + tile] += period;
        shares[(period + i / side % period) * tiles + tile] += period;
        overall[tile]++;
    }
    double worst = 0;
    for (size_t line = 0; line < 2 * (size_t)period; line++) {
        double sum = 0;
        for (size_t tile = 0; tile < tiles; tile++)
            sum += fabs(shares[line * tiles + tile] - overall[tile]);
        worst = fmax(worst, sum / 2 / side / side);
    }
    free(shares);
    return worst;
}

static void report_walk(const bench_set *set, const char *kind, const char *what, const char *unit,
                        double value, double limit) {
    char *title = format_text("%s walk, %s", kind, what);
    report_set(set, title, unit, value, limit > 0 ? "its limit" : NULL, limit);
    free(title);
}

// A focus runs east. Without a budget, each update has room for one event, and so makes one chunk.
// Updates that have nothing to load are not timed.
static void walk(const bench_set *set, const char *kind, tg_chunk_world_desc desc,
                 uint64_t budget) {
    tg_chunk_world_info info = {.size = sizeof info};
    tg_chunk_world *world = NULL;
    tg_error error;
    desc.memory_limit = WALK_MEMORY;
    desc.seed = 0;
    if (tg_chunk_world_create(set->tiles, &desc, &world, &error) == TG_E_MEMORY) {
        complain("%s, %s walk: %s", set->name, kind, error.message);
        return;
    }
    must(world == NULL, &error);
    double *times = NULL;
    size_t timed = 0;
    double most_memory = 0;
    tg_focus focus = {0, 0, 4 * CHUNK};
    for (size_t loaded = 0, room = 0; loaded < WALK_CHUNKS;) {
        tg_chunk_event events[64];
        size_t count = 0;
        size_t before = loaded;
        if (timed == room)
            times = reallocate(times, room = 2 * room + WALK_CHUNKS, sizeof *times);
        double start = seconds_now();
        must(tg_chunk_world_update(world, &focus, 1, budget, events, budget > 0 ? 64 : 1, &count,
                                   &error),
             &error);
        times[timed] = (seconds_now() - start) * 1e6;
        must(tg_chunk_world_get_info(world, &info, &error), &error);
        for (size_t i = 0; i < count; i++)
            loaded += events[i].kind == TG_CHUNK_LOADED;
        timed += loaded > before || (budget > 0 && info.pending_chunks > 0);
        focus.x += count == 0 && info.pending_chunks == 0 ? CHUNK : 0;
        most_memory = fmax(most_memory, (double)info.memory_used);
    }
    report_walk(set, kind, "median update", "us", median_of(times, timed), 0);
    report_walk(set, kind, "1 in 1000", "us", times[timed - timed / 1000], 0);
    report_walk(set, kind, "slowest update", "us", times[timed - 1], 0);
    report_walk(set, kind, "most memory", "KiB", most_memory / 1024, WALK_MEMORY / 1024.0);
    tg_chunk_world_release(world);
    free(times);
}

static tg_guide_desc continents(tg_context *context, const bench_set *set) {
    static const double bounds[] = {-0.05, 0.17};
    tg_guide_desc guide = {.size = sizeof guide,
                           .inks = set->inks,
                           .ink_count = 3,
                           .bounds = bounds,
                           .bound_count = 2};
    char *text = NULL;
    size_t length = 0;
    tg_error error = {0};
    must(!read_file("examples/continents.program", &text, &length) ||
             tg_program_parse(context, text, length, NULL, &guide.program, &error),
         &error);
    free(text);
    return guide;
}

static double percent(uint64_t part, uint64_t whole) {
    return 100 * (double)part / (double)whole;
}

// The kinds take turns, so that all meet the same machine.
static void measure_worlds(tg_context *context, const bench_set *set) {
    tg_guide_desc guide = continents(context, set);
    tg_guide_desc shores = guide;
    shores.inks = (const char *[]){set->inks[0], "?", "?"};
    world_runs blocks = {.desc.schedule = TG_SCHEDULE_BLOCKS};
    world_runs quilt = {0};
    world_runs guided = {.desc.guide = &guide};
    world_runs one_ink = {.desc.guide = &shores};
    world_runs hierarchy = {.desc.schedule = TG_SCHEDULE_HIERARCHY};
    for (int seed = 0; seed < WORLD_SEEDS; seed++) {
        run_world(set, &blocks, WORLD_SIDE);
        run_world(set, &quilt, WORLD_SIDE);
        run_world(set, &one_ink, WORLD_SIDE);
        run_world(set, &guided, WORLD_SIDE);
    }
    double of_blocks = median_of(blocks.times, WORLD_SEEDS);
    double of_quilt = median_of(quilt.times, WORLD_SEEDS);
    report_set(set, "Quilt", "ns/tile", of_quilt, "our Blocks", of_blocks);
    report_set(set, "Quilt, one ink", "ns/tile", median_of(one_ink.times, WORLD_SEEDS),
               "our Blocks", of_blocks);
    report_set(set, "Quilt, one ink, misses", "%",
               percent(one_ink.info.guide_misses, one_ink.info.guide_spots), NULL, 0);
    report_set(set, "Quilt, guided", "ns/tile", median_of(guided.times, WORLD_SEEDS), "our Blocks",
               of_blocks);
    report_set(set, "Quilt, guided, misses", "%",
               percent(guided.info.guide_misses, guided.info.guide_spots), NULL, 0);
    report_set(set, "Quilt, grid", "variation",
               grid_variation(set, quilt.region, quilt.info.block_size), NULL, 0);
    report_set(set, "Quilt, kept blocks", "%", percent(quilt.info.kept_blocks, quilt.info.blocks),
               NULL, 0);
    report_set(set, "Blocks, grid", "variation", grid_variation(set, blocks.region, CHUNK), NULL,
               0);
    report_set(set, "Blocks, kept blocks", "%",
               percent(blocks.info.kept_blocks, blocks.info.blocks), NULL, 0);
    report_set(set, "Quilt, 10 times the area", "ns/tile", run_world(set, &quilt, 3232),
               "our 1024x1024", of_quilt);
    report_set(set, "Hierarchy", "ns/tile", run_world(set, &hierarchy, WORLD_SIDE), "our Blocks",
               of_blocks);
    report_set(set, "Hierarchy, grid", "variation",
               grid_variation(set, hierarchy.region, 2 * CHUNK), NULL, 0);
    report_set(set, "Hierarchy, unsolved", "%",
               percent(hierarchy.info.unsolved_cells, (uint64_t)WORLD_SIDE * WORLD_SIDE), NULL, 0);
    tg_tiling_release(blocks.region);
    tg_tiling_release(quilt.region);
    tg_tiling_release(one_ink.region);
    tg_tiling_release(guided.region);
    tg_tiling_release(hierarchy.region);
    tg_program_release(guide.program);
}

static void measure_walks(tg_context *context, const bench_set *set) {
    tg_chunk_world_desc desc = {.size = sizeof desc};
    walk(set, "Quilt", desc, 0);
    if (strcmp(set->name, "highlands") != 0)
        return;
    tg_guide_desc guide = continents(context, set);
    desc.guide = &guide;
    walk(set, "guided", desc, 0);
    walk(set, "guided, budget", desc, FRAME_BUDGET);
    tg_program_release(guide.program);
    walk(set, "Blocks", (tg_chunk_world_desc){.size = sizeof desc, .schedule = TG_SCHEDULE_BLOCKS},
         0);
}

void bench_world(void) {
    measure_sets(measure_worlds);
}

void bench_walk(void) {
    measure_sets(measure_walks);
}
