#include <stdio.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "export/tiling.h"
#include "failure.h"

typedef struct track_settings {
    extent size;
    uint32_t number;
    float road_width;
    bool count;
    export_options output;
} track_settings;

static bool write_track(const invocation *call, const track_settings *settings) {
    tg_track_desc desc = {.size = sizeof desc,
                          .width = settings->size.width,
                          .height = settings->size.height,
                          .road_width = settings->road_width,
                          .seed = call->seed,
                          .number = settings->number};
    tg_tiling *track = NULL;
    tg_error error;
    if (!succeeded(tg_tiling_create_track(call->context, &desc, &track, &error), NULL, &error))
        return false;
    bool written = write_own_tiling(track, &settings->output, &call->outputs);
    tg_tiling_release(track);
    return written;
}

static int run_track(const invocation *call, void *data) {
    const track_settings *settings = data;
    uint64_t count = 0;
    tg_error error;
    if (!settings->count && call->outputs.count == 0) {
        complain("track needs an output: -o FILE, or --count");
        return EXIT_USAGE;
    }
    if (settings->count &&
        !succeeded(tg_track_count(settings->size.width, settings->size.height, &count, &error),
                   NULL, &error))
        return EXIT_FAILURE;
    if (settings->count)
        printf("%llu\n", (unsigned long long)count);
    return call->outputs.count == 0 || write_track(call, settings) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int track_command(int argc, char **argv) {
    track_settings settings = {.size = {8, 8}};
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In cells. Default 8x8."},
        {"--count", NULL, OPTION_FLAG, &settings.count,
         "Print how many loops there are, up to 6x6."},
        {"--number", "N", OPTION_COUNT, &settings.number,
         "Which of those, from 1. Default: a random one."},
        {"--road", "WIDTH", OPTION_FLOAT, &settings.road_width, "In tiles. Default 0.3."},
        {"--pixels", "N", OPTION_COUNT, &settings.output.tile_pixels,
         "Along each cell in a picture."},
        {0},
    };
    const usage how = {"track",
                       NULL,
                       ".png .json .txt .csv .tmx .tmj .tgmap",
                       false,
                       "--size 12x8 --seed monza -o track.png",
                       options};
    return run_command(argc, argv, &how, run_track, &settings);
}
