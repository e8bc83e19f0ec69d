// Usage: benchmark [--tsv] [GROUP...]
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bench.h"
#include "failure.h"

enum { ROUNDS = 15 };
static const double round_seconds = 0.01;

static const struct {
    const char *name;
    void (*run)(void);
} groups[] = {
    {"noise", bench_noise},     {"solve", bench_solve},  {"overlapping", bench_overlapping},
    {"world", bench_world},     {"walk", bench_walk},    {"match", bench_match},
    {"program", bench_program}, {"scene", bench_scene},  {"pictures", bench_pictures},
    {"levels", bench_levels},   {"evolve", bench_evolve}};

static bool tab_separated;

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double time_round(contender who) {
    if (who.run == NULL)
        return 0;
    who.run(who.data);
    double start = seconds_now();
    double elapsed = 0;
    int runs = 0;
    do {
        who.run(who.data);
        runs++;
        elapsed = seconds_now() - start;
    } while (elapsed < round_seconds);
    return elapsed / runs;
}

static int compare_times(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double median_of(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_times);
    return values[count / 2];
}

double race(const char *title, const char *unit, double items, contender ours, contender peer) {
    double times[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        times[0][round] = time_round(ours) * 1e9 / items;
        times[1][round] = time_round(peer) * 1e9 / items;
    }
    double median = median_of(times[0], ROUNDS);
    report(title, unit, median, peer.run != NULL ? peer.name : NULL, median_of(times[1], ROUNDS));
    return median;
}

void report(const char *title, const char *unit, double ours, const char *peer, double theirs) {
    printf(tab_separated ? "%s\t%s\t%.5g" : "%-46s %-10s %9.4g", title, unit, ours);
    if (peer != NULL)
        printf(tab_separated ? "\t%s\t%.5g\t%.3f" : "  %-18s %9.4g %7.2fx", peer, theirs,
               theirs / ours);
    else if (tab_separated)
        printf("\t\t\t");
    printf("\n");
    fflush(stdout);
}

double figure_of_peer(const char *variable, const char *arguments) {
    const char *program = getenv(variable);
    if (program == NULL)
        return 0;
    char *command = format_text("'%s' %s", program, arguments);
    FILE *output = popen(command, "r");
    double figure = 0;
    if (output == NULL || fscanf(output, "%lf", &figure) != 1 || pclose(output) != 0) {
        fprintf(stderr, "benchmark: %s did not print a figure\n", command);
        exit(1);
    }
    free(command);
    return figure;
}

void must(tg_status status, const tg_error *error) {
    if (status == TG_OK)
        return;
    fprintf(stderr, "benchmark: %s\n", error != NULL ? error->message : tg_status_name(status));
    exit(1);
}

void *must_allocate(size_t size) {
    void *memory = aligned_alloc(64, (size + 63) / 64 * 64);
    if (memory == NULL)
        must(TG_E_MEMORY, NULL);
    return memset(memory, 0, size);
}

int main(int argc, char **argv) {
    enum { GROUPS = sizeof groups / sizeof groups[0] };
    unsigned chosen = 0;
    for (int i = 1; i < argc; i++) {
        unsigned group = 0;
        while (group < GROUPS && strcmp(argv[i], groups[group].name) != 0)
            group++;
        if (group < GROUPS) {
            chosen |= 1U << group;
        } else if (strcmp(argv[i], "--tsv") == 0) {
            tab_separated = true;
        } else {
            fprintf(stderr,
                    "benchmark: \"%s\" is neither --tsv nor a group in docs/performance.md\n",
                    argv[i]);
            return 2;
        }
    }
    printf(tab_separated ? "%s\t%s\t%s\t%s\t%s\t%s\n" : "%-46s %-10s %9s  %-18s %9s %8s\n", "case",
           "unit", "tilegen", "beside", "theirs", "ratio");
    for (unsigned group = 0; group < GROUPS; group++) {
        if (chosen == 0 || chosen >> group & 1)
            groups[group].run();
    }
    return 0;
}
