#include "commands/terrain.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "draw/relief.h"
#include "failure.h"
#include "file.h"

bool read_goal(const goal_options *options, tg_goal_desc *goal) {
    double weight =
        (double[]){options->weight > 0 ? options->weight / 100 : 0.5, 1, 0}[options->aim];
    *goal = (tg_goal_desc){.size = sizeof *goal,
                           .slope_limit = options->slope / 100,
                           .accessible_share = options->accessible / 100,
                           .edge_share = options->edge / 100,
                           .accessible_weight = weight,
                           .edge_weight = 1 - weight};
    return (options->accessible <= 100 && options->edge <= 100 && options->weight < 100) ||
           FAIL("--accessible and --edge are percentages up to 100, and --weight one below that");
}

tg_program *read_program(const invocation *call, const char *path, const char *result) {
    char *text = NULL;
    size_t length = 0;
    tg_program_desc desc = {.size = sizeof desc, .seed = call->seed, .result = result};
    tg_program *program = NULL;
    tg_error error;
    if (read_file(path, &text, &length))
        succeeded(tg_program_parse(call->context, text, length, &desc, &program, &error), path,
                  &error);
    free(text);
    return program;
}

static tg_status list_program(const void *subject, void *bytes, size_t capacity, size_t *count,
                              tg_error *error) {
    return tg_program_print(subject, bytes, capacity, count, error);
}

bool write_program_text(FILE *file, const void *program) {
    return write_listing(file, list_program, program) && fputc('\n', file) != EOF;
}

bool sample_program(const tg_program *program, const tg_grid *grid, double **values,
                    height_map *map, bool warn) {
    size_t count = (size_t)grid->width * grid->height;
    size_t lost = 0;
    *values = allocate(count, sizeof **values);
    *map = (height_map){grid->width, grid->height, allocate(count, sizeof(float))};
    tg_error error;
    bool done =
        succeeded(tg_program_values(program, grid, *values, 0, &lost, &error), NULL, &error);
    for (size_t i = 0; i < count; i++)
        map->heights[i] = (float)fmin(fmax((*values)[i], (double)-FLT_MAX), (double)FLT_MAX);
    if (warn && lost > 0)
        complain("warning: %zu of %zu values are not finite, and became 0", lost, count);
    return done;
}

image draw_program(const tg_program *program, uint32_t side) {
    tg_grid grid = {0, 0, side, side, 10.0 / (side - 1)};
    double *values = NULL;
    height_map map;
    image picture = sample_program(program, &grid, &values, &map, false)
                        ? draw_relief(&map, grid.step, NULL, 0)
                        : (image){0};
    free(map.heights);
    free(values);
    return picture;
}
