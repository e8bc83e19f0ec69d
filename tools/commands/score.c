#include <math.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "commands/terrain.h"
#include "failure.h"

typedef struct score_settings {
    goal_options goal;
    uint32_t side;
    const char *against;
} score_settings;

static bool measure_file(const invocation *call, const char *path, const tg_grid *grid,
                         const tg_goal_desc *goal, tg_metrics *metrics, uint8_t *accessible) {
    tg_program *program = read_program(call, path, NULL);
    double *values = NULL;
    height_map map = {0};
    tg_error error;
    bool done = program != NULL && sample_program(program, grid, &values, &map, true) &&
                succeeded(tg_metrics_measure(call->context, grid, values, goal, metrics, NULL,
                                             accessible, &error),
                          NULL, &error);
    free(values);
    free(map.heights);
    tg_program_release(program);
    return done;
}

static int run_score(const invocation *call, void *data) {
    const score_settings *settings = data;
    tg_goal_desc desc;
    if (!read_goal(&settings->goal, &desc) || !check_sample_count(settings->side, settings->side))
        return EXIT_USAGE;
    size_t cells = (size_t)settings->side * settings->side;
    uint8_t *accessible = allocate(cells, 2);
    tg_metrics metrics[2] = {{.size = sizeof *metrics}, {.size = sizeof *metrics}};
    tg_grid grid = {0, 0, settings->side, settings->side, 10 / fmax(1, settings->side - 1)};
    bool done = measure_file(call, call->file, &grid, &desc, &metrics[0], accessible) &&
                (settings->against == NULL || measure_file(call, settings->against, &grid, &desc,
                                                           &metrics[1], accessible + cells));
    if (done) {
        double overlap = 0;
        printf("{\"cells\": %zu, \"accessible_cells\": %u, \"edge_cells\": %u, \"fitness\": %.17g",
               cells, metrics->accessible_cells, metrics->edge_cells, metrics->fitness);
        if (settings->against != NULL &&
            tg_metrics_overlap(accessible, accessible + cells, cells, &overlap, NULL) == TG_OK)
            printf(", \"overlap\": %.6g", overlap);
        puts("}");
    }
    free(accessible);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int score_command(int argc, char **argv) {
    score_settings settings = {.side = TG_FITNESS_MAP_SIDE};
    const option options[] = {
        GOAL_OPTIONS(&settings.goal),
        {"--samples", "N", OPTION_COUNT, &settings.side,
         "Along each side of the map, which spans 10. Default 128."},
        {"--against", "FILE", OPTION_TEXT, &settings.against,
         "Another program. Prints how much their obstacles overlap."},
        {0},
    };
    const usage how = {"score", "FILE", NULL, false, "examples/ranges.program --slope 18", options};
    return run_command(argc, argv, &how, run_score, &settings);
}
