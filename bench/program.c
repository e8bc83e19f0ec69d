// Frade's evolved programs, beside a tree walker on libm.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../tests/support/walker.h"
#include "bench.h"

// The walker is slow, so it takes only some of the rows.
enum { SIDE = 1024, WALKED_ROWS = 8, LONGEST_LINE = 1 << 13 };

typedef struct program_job {
    tg_program *program;
    walker_node nodes[LONGEST_LINE];
    double values[SIDE][SIDE];
} program_job;

static const tg_grid window = {0, 0, SIDE, SIDE, 10.0 / (SIDE - 1)};

static double time_compiled(program_job *job) {
    double start = seconds_now();
    must(tg_program_values(job->program, &window, job->values[0], 0, NULL, NULL), NULL);
    return (seconds_now() - start) / (SIDE * SIDE);
}

static double time_walker(program_job *job) {
    double start = seconds_now();
    for (int row = SIDE / WALKED_ROWS / 2; row < SIDE; row += SIDE / WALKED_ROWS) {
        for (int x = 0; x < SIDE; x++)
            job->values[row][x] = walker_value(job->nodes, x * window.step, row * window.step);
    }
    return (seconds_now() - start) / (SIDE * WALKED_ROWS);
}

// Nanoseconds per node and sample: ours, and the walker's.
static void time_program(tg_context *context, program_job *job, const char *text,
                         double medians[2]) {
    double times[2][5];
    tg_error error;
    must(tg_program_parse(context, text, strlen(text), NULL, &job->program, &error), &error);
    double nodes = (double)walker_read(text, job->nodes);
    for (size_t round = 0; round < 5; round++) {
        times[0][round] = time_compiled(job);
        times[1][round] = time_walker(job);
    }
    for (size_t who = 0; who < 2; who++)
        medians[who] = median_of(times[who], 5) * 1e9 / nodes;
    tg_program_release(job->program);
}

static void time_file(tg_context *context, program_job *job, const char *name) {
    char line[LONGEST_LINE];
    char title[64];
    snprintf(line, sizeof line, "../shared/data/programs/%s.tsv", name);
    FILE *file = fopen(line, "r");
    if (file == NULL) {
        fprintf(stderr, "benchmark: skipped %s, which is absent\n", line);
        return;
    }
    double logs[2] = {0, 0};
    double worst[2] = {1, HUGE_VAL};
    int count = -1;
    while (fgets(line, sizeof line, file) != NULL) {
        double times[2];
        if (count++ < 0)
            continue;
        time_program(context, job, strrchr(line, '\t') + 1, times);
        logs[0] += log(times[0]);
        logs[1] += log(times[1]);
        if (times[1] / times[0] < worst[1] / worst[0])
            memcpy(worst, times, sizeof worst);
    }
    fclose(file);
    snprintf(title, sizeof title, "programs, %s: geometric mean", name);
    report(title, "ns/node", exp(logs[0] / count), "tree walker", exp(logs[1] / count));
    snprintf(title, sizeof title, "programs, %s: worst ratio", name);
    report(title, "ns/node", worst[0], "tree walker", worst[1]);
}

void bench_program(void) {
    program_job *job = must_allocate(sizeof *job);
    tg_context *context = NULL;
    must(tg_context_create(NULL, &context, NULL), NULL);
    time_file(context, job, "plain");
    time_file(context, job, "with-noise");
    tg_context_release(context);
    free(job);
}
