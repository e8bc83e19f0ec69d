// Array grammars beside MarkovJunior, and regular expressions.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"
#include "failure.h"
#include "file.h"

typedef struct picture_job {
    tg_grammar *grammar;
    tg_regex *regex;
    uint32_t side;
    uint64_t seed, steps;
} picture_job;

static void derive(void *data) {
    picture_job *job = data;
    tg_derivation_desc desc = {
        .size = sizeof desc, .width = job->side, .height = job->side, .seed = job->seed++};
    tg_derivation_info info = {.size = sizeof info};
    tg_derivation *derivation = NULL;
    tg_error error;
    must(tg_derivation_create(job->grammar, &desc, &derivation, &error), &error);
    // MarkovJunior's model leaves its walls as they began, which here counts as stuck.
    tg_status status = tg_derivation_run(derivation, 0, &error);
    must(status == TG_E_UNSOLVABLE ? TG_OK : status, &error);
    tg_derivation_get_info(derivation, &info, NULL);
    job->steps = info.steps;
    tg_derivation_release(derivation);
}

static double time_grammar(picture_job job, uint32_t side, int rounds) {
    double times[64];
    job.side = side;
    for (int i = 0; i < rounds; i++) {
        double start = seconds_now();
        derive(&job);
        times[i] = (seconds_now() - start) * 1e9 / (double)job.steps;
    }
    return median_of(times, (size_t)rounds);
}

static void time_growth(tg_context *context, const char *title, const char *text) {
    picture_job job = {0};
    tg_error error;
    must(tg_grammar_parse(context, text, strlen(text), &job.grammar, &error), &error);
    char *name = format_text("%s, 1024x1024", title);
    report(name, "ns/step", time_grammar(job, 1024, 5), "128x128", time_grammar(job, 128, 41));
    free(name);
    if (strcmp(title, "maze growth") == 0) {
        double theirs = figure_of_peer("TILEGEN_BENCH_MARKOVJUNIOR", "256");
        report("maze growth, 256x256", "ns/step", time_grammar(job, 256, 41),
               theirs > 0 ? "MarkovJunior" : NULL, theirs);
    }
    tg_grammar_release(job.grammar);
}

static void generate(void *data) {
    picture_job *job = data;
    tg_pictures_desc desc = {
        .size = sizeof desc, .width = job->side, .height = job->side, .seed = job->seed++};
    tg_tiling *picture = NULL;
    must(tg_regex_generate(job->regex, &desc, &picture, NULL), NULL);
    tg_tiling_release(picture);
}

static void count(void *data) {
    const picture_job *job = data;
    tg_pictures_desc desc = {.size = sizeof desc, .width = job->side, .height = job->side};
    must(tg_regex_count(job->regex, &desc, &(tg_picture_count){0}, NULL), NULL);
}

void bench_pictures(void) {
    tg_context *context = NULL;
    must(tg_context_create(NULL, &context, NULL), NULL);
    char *maze = read_text(context, "examples/pictures/maze.grammar");
    char *wang = read_text(context, "examples/pictures/wang.regex");
    if (maze == NULL || wang == NULL)
        exit(1);
    time_growth(context, "maze growth", "start w\nwSS := waw ; rotate");
    time_growth(context, "maze.grammar", maze);
    picture_job job = {.side = 10};
    must(tg_regex_parse(context, wang, strlen(wang), &job.regex, NULL), NULL);
    race("wang.regex, one of 10x10", "us", 1e3, (contender){"", generate, &job}, (contender){0});
    race("wang.regex, counting 10x10", "ms", 1e6, (contender){"", count, &job}, (contender){0});
    job.side = 256;
    race("wang.regex, one of 256x256", "ms", 1e6, (contender){"", generate, &job}, (contender){0});
    tg_regex_release(job.regex);
    free(maze);
    free(wang);
    tg_context_release(context);
}
