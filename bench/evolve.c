// Searches spread over the settings of Frade's table 5.2.
#include "bench.h"

enum { RUNS = 54, GENERATIONS = 50 };

static bool reaches_zero(tg_context *context, uint32_t run) {
    // Each terminal set meets each slope and accessible share twice. Edges and weights go round.
    double weight = run * 7 % 11 / 10.0;
    tg_goal_desc goal = {.size = sizeof goal,
                         .slope_limit = (double[]){0.18, 0.27, 0.36}[run / 3 % 3],
                         .accessible_share = (double[]){0.7, 0.8, 0.9}[run / 9 % 3],
                         .edge_share =
                             (double[]){0.2, 0.25, 0.3}[(run + run / 3 + run / 9 + run / 27) % 3],
                         .accessible_weight = weight,
                         .edge_weight = 1 - weight};
    tg_population_desc desc = {
        .size = sizeof desc, .seed = run + 1, .terminals = run % 3, .goal = &goal};
    tg_population_info info = {.size = sizeof info};
    tg_population *population = NULL;
    tg_error error;
    must(tg_population_create(context, &desc, &population, &error), &error);
    while (tg_population_get_info(population, &info, NULL) == TG_OK && info.best_fitness > 0 &&
           info.generation < GENERATIONS)
        must(tg_population_step(population, &error), &error);
    tg_population_release(population);
    return info.best_fitness == 0;
}

void bench_evolve(void) {
    tg_context *context = NULL;
    must(tg_context_create(&(tg_context_desc){.size = sizeof(tg_context_desc), .threads = 2},
                           &context, NULL),
         NULL);
    double start = seconds_now();
    int reached = 0;
    for (uint32_t run = 0; run < RUNS; run++)
        reached += reaches_zero(context, run);
    report("54 searches that reach fitness 0", "%", 100.0 * reached / RUNS, "Frade's 17,820",
           45.22);
    report("one search, on two threads", "s", (seconds_now() - start) / RUNS, NULL, 0);
    tg_context_release(context);
}
