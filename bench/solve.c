// The solver and chunk worlds, on one thread.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"
#include "failure.h"
#include "import/kit.h"

enum {
    FINITE_SIDE = 128,
    PEER_SEEDS = 5,
    WORLD_SIDE = 1024,
    CHUNK = 16,
    WALK_CHUNKS = 100000,
    WALK_MEMORY = 2 << 20
};

typedef struct solve_case {
    const char *name, *subset; // The subset is "" for all the tiles.
    tile_kit kit;
    uint64_t seed;
    uint32_t schedule, side;
    tg_chunk_world_info totals;
    tg_tiling *last;
} solve_case;

static void keep_result(solve_case *test, tg_tiling *tiling) {
    tg_tiling_release(test->last);
    test->last = tiling;
}

static void solve_finite(void *data) {
    solve_case *test = data;
    tg_solve_desc desc = {
        .size = sizeof desc, .seed = test->seed++, .rect = {0, 0, test->side, test->side}};
    tg_tiling *tiling = NULL;
    tg_error error;
    must(tg_tiling_create_solved(test->kit.set, &desc, &tiling, NULL, &error), &error);
    keep_result(test, tiling);
}

// Creating the world is part of the time.
static void solve_world(void *data) {
    solve_case *test = data;
    tg_chunk_world_desc desc = {
        .size = sizeof desc, .schedule = test->schedule, .seed = test->seed++};
    tg_chunk_world_info info = {.size = sizeof info};
    tg_chunk_world *world = NULL;
    tg_tiling *tiling = NULL;
    tg_error error;
    must(tg_chunk_world_create(test->kit.set, &desc, &world, &error) ||
             tg_chunk_world_region(world, &(tg_rect){0, 0, test->side, test->side}, &tiling,
                                   &error) ||
             tg_chunk_world_get_info(world, &info, &error),
         &error);
    test->totals.blocks += info.blocks;
    test->totals.kept_blocks += info.kept_blocks;
    test->totals.unsolved_cells = info.unsolved_cells;
    tg_chunk_world_release(world);
    keep_result(test, tiling);
}

// The program is given a set's name, a subset, a size and a seed, and prints the seconds that
// solving took and 1 or 0 for success. Returns nanoseconds per tile of a successful run: infinite
// if the program is not named, or never succeeds.
static double time_peer(const char *variable, const solve_case *test) {
    const char *program = getenv(variable);
    double total = 0;
    int successes = 0;
    for (int seed = 1; program != NULL && seed <= PEER_SEEDS; seed++) {
        char *command =
            format_text("'%s' %s '%s' %d %d", program, test->name, test->subset, FINITE_SIDE, seed);
        FILE *output = popen(command, "r");
        double seconds = 0;
        int success = 0;
        if (output == NULL || fscanf(output, "%lf %d", &seconds, &success) != 2 ||
            pclose(output) != 0) {
            fprintf(stderr, "benchmark: %s did not print a time and a result\n", command);
            exit(1);
        }
        total += seconds;
        successes += success;
        free(command);
    }
    return successes > 0 ? total * 1e9 / successes / (FINITE_SIDE * FINITE_SIDE) : (double)INFINITY;
}

static void report_case(const solve_case *test, const char *what, const char *unit, double ours,
                        const char *peer, double theirs) {
    char *title =
        format_text("%s%s%s, %s", test->name, *test->subset != '\0' ? " " : "", test->subset, what);
    report(title, unit, ours, peer, theirs);
    free(title);
}

// The median over seeds.
static double time_per_tile(solve_case *test, void (*solve)(void *), uint32_t side, size_t seeds) {
    double *times = allocate(seeds, sizeof *times);
    test->side = side;
    for (test->seed = 0; test->seed < seeds;) {
        double start = seconds_now();
        solve(test);
        times[test->seed - 1] = (seconds_now() - start) * 1e9 / side / side;
    }
    double median = median_of(times, seeds);
    free(times);
    return median;
}

// The greatest total variation between one column or row of the period, and the whole.
static double grid_variation(const solve_case *test, uint32_t period) {
    size_t tiles = test->kit.info.tile_count + 1;
    double *shares = allocate((2 * period + 1) * tiles, sizeof *shares);
    double *overall = shares + 2 * tiles * period;
    for (uint32_t i = 0; i < test->side * test->side; i++) {
        size_t tile = (uint32_t)(tg_tiling_tile(test->last, i % test->side, i / test->side) + 1);
        shares[i % period * tiles + tile] += period;
        shares[(period + i / test->side % period) * tiles + tile] += period;
        overall[tile]++;
    }
    double worst = 0;
    for (size_t line = 0; line < 2 * (size_t)period; line++) {
        double sum = 0;
        for (size_t tile = 0; tile < tiles; tile++)
            sum += fabs(shares[line * tiles + tile] - overall[tile]);
        worst = fmax(worst, sum / 2 / test->side / test->side);
    }
    free(shares);
    return worst;
}

// A focus runs east. Each update has room for one event, and so makes at most one chunk.
static void walk(const solve_case *test) {
    tg_chunk_world_desc desc = {.size = sizeof desc, .memory_limit = WALK_MEMORY};
    tg_chunk_world_info info = {.size = sizeof info};
    tg_chunk_world *world = NULL;
    tg_error error;
    must(tg_chunk_world_create(test->kit.set, &desc, &world, &error), &error);
    double *times = allocate(WALK_CHUNKS, sizeof *times);
    double most_memory = 0;
    tg_focus focus = {0, 0, 4 * CHUNK};
    for (size_t loaded = 0; loaded < WALK_CHUNKS;) {
        tg_chunk_event event = {0};
        size_t count = 0;
        double start = seconds_now();
        must(tg_chunk_world_update(world, &focus, 1, 0, &event, 1, &count, &error), &error);
        times[loaded] = (seconds_now() - start) * 1e6;
        loaded += event.kind == TG_CHUNK_LOADED;
        focus.x += count == 0 ? CHUNK : 0;
        must(tg_chunk_world_get_info(world, &info, &error), &error);
        most_memory = fmax(most_memory, (double)info.memory_used);
    }
    report_case(test, "walk, median chunk", "us", median_of(times, WALK_CHUNKS), NULL, 0);
    report_case(test, "walk, slowest chunk", "us", times[WALK_CHUNKS - 1], NULL, 0);
    report_case(test, "walk, most memory", "KiB", most_memory / 1024, "its limit",
                WALK_MEMORY / 1024.0);
    tg_chunk_world_release(world);
    free(times);
}

static void measure_set(solve_case *test, bool has_peers) {
    double finite = time_per_tile(test, solve_finite, FINITE_SIDE, 101);
    double fast_wfc = has_peers ? time_peer("TILEGEN_BENCH_FAST_WFC", test) : (double)INFINITY;
    double merrell = has_peers ? time_peer("TILEGEN_BENCH_MERRELL", test) : (double)INFINITY;
    report_case(test, "128x128", "ns/tile", finite,
                isinf(fmin(fast_wfc, merrell)) ? NULL
                : fast_wfc < merrell           ? "fast-wfc"
                                               : "model synthesis",
                fmin(fast_wfc, merrell));

    double blocks = time_per_tile(test, solve_world, WORLD_SIDE, 5);
    report_case(test, "world", "ns/tile", blocks, "our 128x128", finite);
    report_case(test, "world, grid", "variation", grid_variation(test, CHUNK), NULL, 0);
    report_case(test, "world, 10 times the area", "ns/tile",
                time_per_tile(test, solve_world, 3232, 3), "our 1024x1024", blocks);
    report_case(test, "world, kept blocks", "%",
                100 * (double)test->totals.kept_blocks / (double)test->totals.blocks, NULL, 0);
    walk(test);

    test->schedule = TG_SCHEDULE_HIERARCHY;
    report_case(test, "Hierarchy", "ns/tile", time_per_tile(test, solve_world, WORLD_SIDE, 1),
                "our 128x128", finite);
    report_case(test, "Hierarchy, grid", "variation", grid_variation(test, 2 * CHUNK), NULL, 0);
    report_case(test, "Hierarchy, unsolved", "%",
                100 * (double)test->totals.unsolved_cells / WORLD_SIDE / WORLD_SIDE, NULL, 0);
}

void bench_solve(void) {
    static const char *const sets[][2] = {
        {"Summer", ""},          {"Castle", ""}, {"Knots", "Standard"}, {"Knots", "Dense"},
        {"Circuit", "Turnless"}, {"Rooms", ""},  {"highlands", ""}};
    enum { SETS = sizeof sets / sizeof sets[0] };
    tg_context *context = NULL;
    must(tg_context_create(NULL, &context, NULL), NULL);
    for (size_t i = 0; i < SETS; i++) {
        solve_case test = {.name = sets[i][0], .subset = sets[i][1]};
        char *path = format_text(
            i + 1 < SETS ? "../shared/data/simple-tiled/%s.xml" : "examples/%s.tileset", test.name);
        if (access(path, R_OK) != 0)
            fprintf(stderr, "benchmark: skipping %s, which is not there\n", path);
        else if (kit_load(&test.kit, context, path,
                          &(kit_options){.subset = *test.subset != '\0' ? test.subset : NULL}))
            measure_set(&test, i + 1 < SETS);
        keep_result(&test, NULL);
        kit_free(&test.kit);
        free(path);
    }
    tg_context_release(context);
}
