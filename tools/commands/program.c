#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "commands/terrain.h"
#include "draw/relief.h"
#include "export/png.h"
#include "failure.h"
#include "file.h"
#include "options.h"

enum { MOST_SAMPLES = 1 << 28 };

typedef struct program_settings {
    extent size;
    cell_position at;
    double step, slope;
    const char *result, *range;
    text_list stop_texts;
    colour_stop stops[MOST_REPEATS];
} program_settings;

static bool read_stops(program_settings *settings) {
    for (uint32_t i = 0; i < settings->stop_texts.count; i++) {
        const char *text = settings->stop_texts.items[i];
        char *end = NULL;
        double at = strtod(text, &end);
        if (end == text || !isfinite(at) || strlen(end) != 8 || strncmp(end, "=#", 2) != 0 ||
            strspn(end + 2, "0123456789abcdefABCDEF") != 6)
            return FAIL("--colour takes a height and a colour, such as 0.5=#86a45c, not \"%s\"",
                        text);
        if (i > 0 && at <= settings->stops[i - 1].at)
            return FAIL("the heights of --colour must rise, and \"%s\" does not", text);
        settings->stops[i] = (colour_stop){at, (uint32_t)strtoul(end + 2, NULL, 16) | 0xff000000};
    }
    return true;
}

static bool write_output(const char *path, const program_settings *settings,
                         const tg_program *program, const height_map *map) {
    if (has_extension(path, ".program"))
        return write_file(path, write_program_text, program);
    if (has_any_extension(path, HEIGHT_FORMATS))
        return write_heights(path, map, settings->range);
    image picture = draw_relief(map, settings->step, settings->stops, settings->stop_texts.count);
    bool written = write_file(path, write_png, &picture);
    image_free(&picture);
    return written;
}

static bool print_metrics(const invocation *call, const program_settings *settings,
                          const double *values) {
    tg_metrics_desc desc = {.size = sizeof desc,
                            .width = settings->size.width,
                            .height = settings->size.height,
                            .heights = values,
                            .step = settings->step,
                            .slope_limit = settings->slope / 100};
    tg_metrics metrics = {.size = sizeof metrics};
    tg_error error;
    double cells = (double)desc.width * desc.height;
    if (!succeeded(tg_metrics_measure(call->context, &desc, &metrics, &error), NULL, &error))
        return false;
    printf("accessible: %u cells, %.1f%%\nedge: %u cells, %.1f%%\n", metrics.accessible_cells,
           100.0 * metrics.accessible_cells / cells, metrics.edge_cells,
           100.0 * metrics.edge_cells / cells);
    return true;
}

static bool render_program(const invocation *call, const program_settings *settings,
                           const tg_program *program) {
    tg_grid grid = {settings->at.x, settings->at.y, settings->size.width, settings->size.height,
                    settings->step};
    if ((uint64_t)grid.width * grid.height > MOST_SAMPLES)
        return FAIL("%ux%u is more than %d samples; render it in pieces with --at", grid.width,
                    grid.height, MOST_SAMPLES);
    double *values = NULL;
    height_map map;
    bool done = sample_program(program, &grid, &values, &map, true);
    done = done && ((settings->slope == 0 && call->outputs.count > 0) ||
                    print_metrics(call, settings, values));
    for (uint32_t i = 0; done && i < call->outputs.count; i++)
        done = write_output(call->outputs.items[i], settings, program, &map);
    free(map.heights);
    free(values);
    return done;
}

static int run_program(const invocation *call, void *data) {
    program_settings *settings = data;
    if (!read_stops(settings))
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
        {"--colour", "HEIGHT=#RRGGBB", OPTION_LIST, &settings.stop_texts,
         "A stop of the picture's ramp. May repeat."},
        {"--slope", "PERCENT", OPTION_REAL, &settings.slope,
         "Print how much is accessible below it. Default 27."},
        RANGE_OPTION(&settings.range),
        {0},
    };
    const usage how = {"program",
                       "FILE",
                       ".png .program " HEIGHT_FORMATS,
                       false,
                       "examples/ranges.program --seed 3 -o ranges.png",
                       options};
    return run_command(argc, argv, &how, run_program, &settings);
}
