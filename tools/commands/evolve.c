#include <stdlib.h>
#include <unistd.h>

#include "commands/commands.h"
#include "commands/terrain.h"
#include "export/png.h"
#include "failure.h"
#include "file.h"
#include "shard.h"

typedef struct evolve_settings {
    tg_population_desc desc;
    uint32_t generations;
    goal_options goal;
    const char *checkpoint;
    shard share;
    uint32_t runs;
} evolve_settings;

static tg_status list_checkpoint(const void *subject, void *bytes, size_t capacity, size_t *count,
                                 tg_error *error) {
    return tg_population_save(subject, bytes, capacity, count, error);
}

static bool write_checkpoint(FILE *file, const void *population) {
    return write_listing(file, list_checkpoint, population);
}

static bool begin_search(const invocation *call, const evolve_settings *settings,
                         tg_population **population) {
    tg_error error;
    if (settings->checkpoint == NULL || access(settings->checkpoint, F_OK) != 0)
        return succeeded(tg_population_create(call->context, &settings->desc, population, &error),
                         NULL, &error);
    char *bytes = NULL;
    size_t length = 0;
    bool loaded = read_file(settings->checkpoint, &bytes, &length) &&
                  succeeded(tg_population_load(call->context, &settings->desc, bytes, length,
                                               population, &error),
                            settings->checkpoint, &error);
    free(bytes);
    return loaded;
}

static bool search(const evolve_settings *settings, tg_population *population, tg_program **best) {
    tg_population_info info = {.size = sizeof info};
    tg_error error;
    for (;;) {
        tg_population_get_info(population, &info, NULL);
        printf("generation %u: fitness %g\n", info.generation, info.best_fitness);
        fflush(stdout);
        if (settings->checkpoint != NULL &&
            !write_file(settings->checkpoint, write_checkpoint, population))
            return false;
        if (info.best_fitness == 0 || info.generation >= settings->generations)
            return succeeded(tg_population_program(population, info.best, best, &error), NULL,
                             &error);
        if (!succeeded(tg_population_step(population, &error), NULL, &error))
            return false;
    }
}

static bool write_best(FILE *file, const void *program) {
    image picture = draw_program(program, 512);
    bool written = picture.pixels != NULL && write_png(file, &picture);
    image_free(&picture);
    return written;
}

static bool evolve_once(const invocation *call, evolve_settings settings) {
    settings.desc.seed = call->seed;
    tg_population *population = NULL;
    tg_program *best = NULL;
    bool done = begin_search(call, &settings, &population) && search(&settings, population, &best);
    for (uint32_t i = 0; done && i < call->outputs.count; i++)
        done = write_file(
            call->outputs.items[i],
            has_extension(call->outputs.items[i], ".png") ? write_best : write_program_text, best);
    tg_program_release(best);
    tg_population_release(population);
    return done;
}

static bool evolve_piece(const invocation *call, evolve_settings settings, uint64_t seed) {
    char *suffix = format_text("_%llu", (unsigned long long)seed);
    settings.checkpoint =
        settings.checkpoint != NULL ? path_with_suffix(settings.checkpoint, suffix) : NULL;
    invocation piece;
    bool missing = begin_piece(call, suffix, &piece);
    piece.seed = seed;
    bool done = !missing || evolve_once(&piece, settings);
    end_piece(&piece);
    free_text(settings.checkpoint);
    free(suffix);
    return done;
}

static int run_evolve(const invocation *call, void *data) {
    evolve_settings settings = *(evolve_settings *)data;
    tg_goal_desc goal;
    if (!read_goal(&settings.goal, &goal) || !read_shard(&settings.share))
        return EXIT_USAGE;
    settings.desc.goal = &goal;
    if (settings.share.text == NULL && settings.runs == 0)
        return evolve_once(call, settings) ? EXIT_SUCCESS : EXIT_FAILURE;
    uint32_t runs = settings.runs != 0 ? settings.runs : settings.share.count;
    bool done = true;
    for (uint64_t i = settings.share.number - 1; done && i < runs; i += settings.share.count)
        done = evolve_piece(call, settings, call->seed + i);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int evolve_command(int argc, char **argv) {
    evolve_settings settings = {.desc.size = sizeof(tg_population_desc), .generations = 50};
    const option options[] = {
        GOAL_OPTIONS(&settings.goal),
        {"--terminals", "all|noise|position", OPTION_CHOICE, &settings.desc.terminals,
         "Frade's T3, T1 and T2."},
        {"--functions", "NAMES", OPTION_TEXT, &settings.desc.functions,
         "Between spaces. Default: Frade's."},
        {"--population", "N", OPTION_COUNT, &settings.desc.count, "Default 500."},
        {"--generations", "N", OPTION_WHOLE, &settings.generations,
         "It stops sooner at fitness 0. Default 50."},
        {"--checkpoint", "FILE", OPTION_TEXT, &settings.checkpoint,
         "Saved each generation, and resumed if it is there."},
        {"--runs", "R", OPTION_COUNT, &settings.runs,
         "Search with R seeds in a row, as pieces. Default: the N of --shard."},
        SHARD_OPTION(&settings.share),
        {0},
    };
    const usage how = {"evolve",
                       NULL,
                       ".program .png",
                       true,
                       "--terminals noise --threads 2 -o best.program -o best.png",
                       options};
    return run_command(argc, argv, &how, run_evolve, &settings);
}
