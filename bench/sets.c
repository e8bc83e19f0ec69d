#include "sets.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "failure.h"
#include "import/kit.h"

#define SIMPLE_TILED(name, subset) name, subset, "../shared/data/simple-tiled/" name ".xml"

void measure_sets(void (*measure)(tg_context *context, const bench_set *set)) {
    bench_set sets[] = {
        {SIMPLE_TILED("Summer", ""), {"water_", "?", "grass"}, true, NULL},
        {SIMPLE_TILED("Castle", ""), {"ground", "?", "ground"}, true, NULL},
        {SIMPLE_TILED("Knots", "Standard"), {"empty", "?", "cross"}, true, NULL},
        {SIMPLE_TILED("Knots", "Dense"), {"line", "?", "cross"}, true, NULL},
        {SIMPLE_TILED("Circuit", "Turnless"), {"substrate", "?", "component"}, true, NULL},
        {SIMPLE_TILED("Rooms", ""), {"empty", "?", "wall"}, true, NULL},
        {"highlands", "", "examples/highlands.tileset", {"sea", "field", "hill"}, false, NULL},
        {"hexes", "", "examples/hexes.tileset", {"lake", "meadow", "heath"}, false, NULL},
        {"big12", "", "tests/cases/worlds/big12.tileset", {"grass", "?", "?"}, false, NULL}};
    tg_context *context = NULL;
    must(tg_context_create(&(tg_context_desc){.size = sizeof(tg_context_desc), .edition = 2},
                           &context, NULL),
         NULL);
    for (bench_set *set = sets; set < sets + sizeof sets / sizeof *sets; set++) {
        tile_kit kit = {0};
        if (access(set->path, R_OK) != 0) {
            fprintf(stderr, "benchmark: skipping %s, which is not there\n", set->path);
        } else if (kit_load(&kit, context, set->path,
                            &(kit_options){.subset = *set->subset != '\0' ? set->subset : NULL})) {
            set->tiles = kit.set;
            measure(context, set);
        }
        kit_free(&kit);
    }
    tg_context_release(context);
}

void report_set(const bench_set *set, const char *what, const char *unit, double ours,
                const char *peer, double theirs) {
    char *title =
        format_text("%s%s%s, %s", set->name, *set->subset != '\0' ? " " : "", set->subset, what);
    report(title, unit, ours, peer, theirs);
    free(title);
}
