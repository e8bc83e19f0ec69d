// What the benchmarks share: timing, and the table of results.
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

// Something to time. `run` is NULL for a peer that is not there.
typedef struct contender {
    const char *name;
    void (*run)(void *data);
    void *data;
} contender;

double seconds_now(void);

// Times the two in alternate rounds, so that both meet the same machine, and prints the median
// nanoseconds per item of each. Returns ours.
double race(const char *title, const char *unit, double items, contender ours, contender peer);

// Prints one row. `peer` may be NULL.
void report(const char *title, const char *unit, double ours, const char *peer, double theirs);

// The number that is printed by the program which that environment variable names. 0 if it is not
// set.
double figure_of_peer(const char *variable, const char *arguments);

// Ends the program if `status` is a failure.
void must(tg_status status, const tg_error *error);

// Zeroed and aligned to a cache line. Ends the program if there is no memory.
void *must_allocate(size_t size);

// Sorts the values.
double median_of(double *values, size_t count);

void bench_noise(void);
void bench_solve(void);
void bench_overlapping(void);
void bench_world(void);
void bench_walk(void);
void bench_match(void);
void bench_program(void);
void bench_scene(void);
void bench_pictures(void);
void bench_levels(void);
void bench_evolve(void);

#endif
