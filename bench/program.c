// Frade's evolved programs, beside a tree walker on libm and a C loop on libmvec.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../tests/support/walker.h"
#include "bench.h"
#include "vectorised.h"

// The walker is slow, so it takes only some of the rows.
enum { SIDE = 1024, WALKED_ROWS = 8, LONGEST_LINE = 1 << 13, MOST_PROGRAMS = 64 };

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

static double time_vectorised(program_job *job, vectorised_program peer) {
    double start = seconds_now();
    if (peer.fill == NULL)
        return 0;
    peer.fill(job->values[0], SIDE, window.step);
    return (seconds_now() - start) / (SIDE * SIDE);
}

// Nanoseconds per node and sample: ours, the walker's, and libmvec's or 0.
static void time_program(tg_context *context, program_job *job, const char *text,
                         double medians[3]) {
    double times[3][5];
    tg_error error;
    must(tg_program_parse(context, text, strlen(text), NULL, &job->program, &error), &error);
    double nodes = (double)walker_read(text, job->nodes);
    vectorised_program peer =
        strstr(text, "myNoise") == NULL ? compile_vectorised(text) : (vectorised_program){0};
    for (size_t round = 0; round < 5; round++) {
        times[0][round] = time_compiled(job);
        times[1][round] = time_walker(job);
        times[2][round] = time_vectorised(job, peer);
    }
    for (size_t who = 0; who < 3; who++)
        medians[who] = median_of(times[who], 5) * 1e9 / nodes;
    free_vectorised(peer);
    tg_program_release(job->program);
}

static void report_beside(const char *name, double (*times)[3], int count, size_t peer) {
    char title[64];
    double logs[2] = {0, 0};
    int worst = 0;
    for (int i = 0; i < count; i++) {
        if (times[i][peer] == 0)
            return;
        logs[0] += log(times[i][0]);
        logs[1] += log(times[i][peer]);
        worst = times[i][peer] / times[i][0] < times[worst][peer] / times[worst][0] ? i : worst;
    }
    const char *who = peer == 1 ? "tree walker" : "libmvec";
    snprintf(title, sizeof title, "programs, %s: geometric mean", name);
    report(title, "ns/node", exp(logs[0] / count), who, exp(logs[1] / count));
    snprintf(title, sizeof title, "programs, %s: worst ratio", name);
    report(title, "ns/node", times[worst][0], who, times[worst][peer]);
}

static void time_file(tg_context *context, program_job *job, const char *name) {
    char line[LONGEST_LINE];
    snprintf(line, sizeof line, "../shared/data/programs/%s.tsv", name);
    FILE *file = fopen(line, "r");
    if (file == NULL) {
        fprintf(stderr, "benchmark: skipped %s, which is absent\n", line);
        return;
    }
    double times[MOST_PROGRAMS][3];
    int count = -1;
    for (; count < MOST_PROGRAMS && fgets(line, sizeof line, file) != NULL; count++) {
        if (count >= 0)
            time_program(context, job, strrchr(line, '\t') + 1, times[count]);
    }
    fclose(file);
    for (size_t peer = 1; count > 0 && peer < 3; peer++)
        report_beside(name, times, count, peer);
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
