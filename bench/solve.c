// The finite solver, on one thread.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "import/kit.h"
#include "sets.h"

enum {
    FINITE_SIDE = 128,
    FINITE_SEEDS = 101,
    PATTERN_SEEDS = 21,
    NETWORK_SEEDS = 7,
    PEER_SEEDS = 5,
    MOST_PEER_SEEDS = 40
};

// The median over seeds, from the desc's. With an example, each run first learns its patterns, as
// the peer's does.
static double time_per_tile(tg_tileset *set, const tg_tiling *example, tg_solve_desc desc,
                            size_t seeds) {
    double *times = allocate(seeds, sizeof *times);
    const tg_learn_desc lesson = {
        .size = sizeof lesson, .pattern_size = 3, .orientations = TG_ORIENT_ALL};
    desc.size = sizeof desc;
    for (size_t run = 0; run < seeds; run++, desc.seed++) {
        tg_tileset *patterns = NULL;
        tg_tiling *tiling = NULL;
        tg_error error;
        double start = seconds_now();
        must((example != NULL && tg_tileset_learn(example, &lesson, &patterns, &error)) ||
                 tg_tiling_create_solved(example != NULL ? patterns : set, &desc, &tiling, NULL,
                                         &error),
             &error);
        times[run] = (seconds_now() - start) * 1e9 / desc.rect.width / desc.rect.height;
        tg_tiling_release(tiling);
        tg_tileset_release(patterns);
    }
    double median = median_of(times, seeds);
    free(times);
    return median;
}

// The program is given `arguments`, a size and a seed, and prints the seconds that solving took and
// 1 or 0 for success. Returns nanoseconds per tile of a successful run: infinite if the program is
// not named, or never succeeds. Failed runs count towards that only `with_failures`.
static double time_peer(const char *variable, const char *arguments, bool with_failures) {
    const char *program = getenv(variable);
    double total = 0;
    int successes = 0;
    for (int seed = 1;
         program != NULL && seed <= (successes > 0 || with_failures ? PEER_SEEDS : MOST_PEER_SEEDS);
         seed++) {
        char *command = format_text("'%s' %s %d %d", program, arguments, FINITE_SIDE, seed);
        FILE *output = popen(command, "r");
        double seconds = 0;
        int success = 0;
        if (output == NULL || fscanf(output, "%lf %d", &seconds, &success) != 2 ||
            pclose(output) != 0) {
            fprintf(stderr, "benchmark: %s did not print a time and a result\n", command);
            exit(1);
        }
        total += success || with_failures ? seconds : 0;
        successes += success;
        free(command);
    }
    return successes > 0 ? total * 1e9 / successes / (FINITE_SIDE * FINITE_SIDE) : (double)INFINITY;
}

// The sizes take turns, so that both meet the same machine.
static void measure_network(const bench_set *set) {
    double times[2][NETWORK_SEEDS];
    for (uint32_t i = 0; i < 2 * NETWORK_SEEDS; i++) {
        uint32_t side = 512U << i % 2;
        tg_solve_desc desc = {.seed = i / 2,
                              .rect = {0, 0, side, side},
                              .paths = {.edges = "road", .one_network = 1}};
        times[i % 2][i / 2] = time_per_tile(set->tiles, NULL, desc, 1);
    }
    report_set(set, "one network, 1024x1024", "ns/tile", median_of(times[1], NETWORK_SEEDS),
               "our 512x512", median_of(times[0], NETWORK_SEEDS));
}

static void measure_finite(tg_context *context, const bench_set *set) {
    (void)context;
    tg_solve_desc desc = {.rect = {0, 0, FINITE_SIDE, FINITE_SIDE}};
    double ours = time_per_tile(set->tiles, NULL, desc, FINITE_SEEDS);
    char *arguments = format_text("%s '%s'", set->name, set->subset);
    double fast_wfc =
        set->has_peers ? time_peer("TILEGEN_BENCH_FAST_WFC", arguments, true) : (double)INFINITY;
    double merrell =
        set->has_peers ? time_peer("TILEGEN_BENCH_MERRELL", arguments, true) : (double)INFINITY;
    const char *peer = isinf(fmin(fast_wfc, merrell)) ? NULL
                       : fast_wfc < merrell           ? "fast-wfc"
                                                      : "model synthesis";
    free(arguments);
    report_set(set, "128x128", "ns/tile", ours, peer, fmin(fast_wfc, merrell));
    desc.order = TG_ORDER_ROWS;
    report_set(set, "128x128 by rows", "ns/tile",
               time_per_tile(set->tiles, NULL, desc, FINITE_SEEDS), peer, fmin(fast_wfc, merrell));
    if (strcmp(set->name, "highlands") == 0)
        measure_network(set);
}

static void measure_patterns(tg_context *context, const char *folder, const char *name) {
    char *path = format_text("%s/%s.png", folder, name);
    char *arguments = format_text("'%s'", path);
    tile_kit kit = {0};
    if (kit_load(&kit, context, path, &(kit_options){.wrap_example = true})) {
        double ours =
            time_per_tile(NULL, kit.example,
                          (tg_solve_desc){.rect = {0, 0, FINITE_SIDE, FINITE_SIDE}}, PATTERN_SEEDS);
        double theirs = time_peer("TILEGEN_BENCH_FAST_WFC_OVERLAPPING", arguments, false);
        report_set(&(bench_set){.name = name, .subset = ""}, "3x3 patterns, 128x128", "ns/tile",
                   ours, isinf(theirs) ? NULL : "fast-wfc", theirs);
    }
    kit_free(&kit);
    free(arguments);
    free(path);
}

void bench_solve(void) {
    measure_sets(measure_finite);
}

void bench_overlapping(void) {
    static const char *const samples[] = {"Rooms", "Knot", "Office", "Cat", "Lake"};
    const char *folder = getenv("TILEGEN_BENCH_WFC_SAMPLES");
    if (folder == NULL) {
        fprintf(stderr,
                "benchmark: skipping patterns, since TILEGEN_BENCH_WFC_SAMPLES is not set\n");
        return;
    }
    tg_context *context = NULL;
    must(tg_context_create(&(tg_context_desc){.size = sizeof(tg_context_desc), .edition = 2},
                           &context, NULL),
         NULL);
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
        measure_patterns(context, folder, samples[i]);
    tg_context_release(context);
}
