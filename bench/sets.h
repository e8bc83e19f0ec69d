// The tile sets on which the solver and worlds are measured.
#ifndef BENCH_SETS_H
#define BENCH_SETS_H

#include "bench.h"

typedef struct bench_set {
    const char *name, *subset; // The subset is "" for all the tiles.
    const char *path;
    const char *inks[3]; // For a guide, from its lowest zone up.
    bool has_peers;
    tg_tileset *tiles;
} bench_set;

// Calls `measure` for each set that is there, in a context of edition 2.
void measure_sets(void (*measure)(tg_context *context, const bench_set *set));

void report_set(const bench_set *set, const char *what, const char *unit, double ours,
                const char *peer, double theirs);

#endif
