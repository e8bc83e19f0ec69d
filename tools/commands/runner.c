#include "commands/commands.h"
#include "commands/dressing.h"

typedef struct runner_settings {
    tg_runner_desc desc;
    extent size;
    uint32_t from;
    dressing look;
} runner_settings;

static int run_runner(const invocation *call, void *data) {
    runner_settings *settings = data;
    settings->desc.seed = call->seed;
    settings->desc.view = settings->size.width;
    settings->desc.height = settings->size.height;
    tg_tiling *view = NULL;
    tg_error error;
    tg_status status =
        tg_tiling_create_runner(call->context, &settings->desc, settings->from, &view, &error);
    return finish_level(call, &settings->look, status, view, &error);
}

int runner_command(int argc, char **argv) {
    static runner_settings settings = {.desc.size = sizeof(tg_runner_desc),
                                       .size = {192, 24},
                                       .look.output.glyphs = GROUND_GLYPHS};
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In cells. Default 192x24."},
        {"--from", "X", OPTION_WHOLE, &settings.from, "The first column. Default 0."},
        {"--player", "N", OPTION_COUNT, &settings.desc.player, "Its width and height. Default 2."},
        {"--spacing", "N", OPTION_COUNT, &settings.desc.spacing, "From wall to wall. Default 12."},
        {"--thickness", "N", OPTION_COUNT, &settings.desc.thickness, "Of a wall. Default 2."},
        {"--climb", "N", OPTION_COUNT, &settings.desc.climb,
         "How far the player can rise between walls."},
        {"--ramp", "N", OPTION_COUNT, &settings.desc.ramp,
         "The walls until full difficulty. Default 50."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {"runner", NULL, TILING_FORMATS, true, "--ramp 10 -o runner.png", options};
    return run_command(argc, argv, &how, run_runner, &settings);
}
