#include <math.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "commands/terrain.h"
#include "draw/ramp.h"
#include "draw/relief.h"
#include "export/png.h"
#include "failure.h"
#include "file.h"
#include "options.h"

typedef struct program_settings {
    extent size;
    cell_position at;
    double step;
    const char *result, *range;
    height_ramp ramp;
} program_settings;

static bool write_output(const char *path, const program_settings *settings,
                         const tg_program *program, const height_map *map) {
    if (has_extension(path, ".program"))
        return write_file(path, write_program_text, program);
    if (has_any_extension(path, HEIGHT_FORMATS))
        return write_heights(path, map, settings->range);
    image picture =
        draw_relief(map, settings->step, settings->ramp.stops, settings->ramp.texts.count);
    bool written = write_file(path, write_png, &picture);
    image_free(&picture);
    return written;
}

static bool render_program(const invocation *call, const program_settings *settings,
                           const tg_program *program) {
    tg_grid grid = {settings->at.x, settings->at.y, settings->size.width, settings->size.height,
                    settings->step};
    if (!check_sample_count(grid.width, grid.height))
        return false;
    double *values = NULL;
    height_map map;
    bool done = sample_program(program, &grid, &values, &map, true);
    for (uint32_t i = 0; done && i < call->outputs.count; i++)
        done = write_output(call->outputs.items[i], settings, program, &map);
    free(map.heights);
    free(values);
    return done;
}

static int run_program(const invocation *call, void *data) {
    program_settings *settings = data;
    if (!read_ramp(&settings->ramp))
        return EXIT_USAGE;
    if (settings->step == 0)
        settings->step = 10 / fmax(1, fmax(settings->size.width, settings->size.height) - 1);
    tg_program *program = read_program(call, call->file, settings->result);
    bool done = program != NULL && render_program(call, settings, program);
    tg_program_release(program);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int program_command(int argc, char **argv) {
    static program_settings settings = {.size = {512, 512}};
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In samples. Default 512x512."},
        {"--at", "X,Y", OPTION_POSITION, &settings.at, "The first sample. Default 0,0."},
        {"--step", "S", OPTION_REAL, &settings.step,
         "Between samples. Default: the longer side spans 10."},
        {"--result", "NAME", OPTION_TEXT, &settings.result,
         "The value to show. Default: the last."},
        RAMP_OPTION(&settings.ramp),
        RANGE_OPTION(&settings.range),
        {0},
    };
    const usage how = {"program",
                       "FILE",
                       ".png .program " HEIGHT_FORMATS,
                       true,
                       "examples/ranges.program --seed 3 -o ranges.png",
                       options};
    return run_command(argc, argv, &how, run_program, &settings);
}
