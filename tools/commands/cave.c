#include "commands/commands.h"
#include "commands/dressing.h"

typedef struct cave_settings {
    tg_cave_desc desc;
    extent size;
    cell_position at;
    bool endless, no_tunnels;
    dressing look;
} cave_settings;

static int run_cave(const invocation *call, void *data) {
    cave_settings *settings = data;
    tg_cave_desc *desc = &settings->desc;
    desc->seed = call->seed;
    desc->rect =
        (tg_rect){settings->at.x, settings->at.y, settings->size.width, settings->size.height};
    desc->flags = (settings->endless ? TG_CAVE_ENDLESS : 0U) |
                  (settings->no_tunnels ? TG_CAVE_NO_TUNNELS : 0U);
    tg_tiling *cave = NULL;
    tg_error error;
    tg_status status = tg_tiling_create_cave(call->context, desc, &cave, &error);
    return finish_level(call, &settings->look, status, cave, &error);
}

int cave_command(int argc, char **argv) {
    static cave_settings settings = {
        .desc.size = sizeof(tg_cave_desc), .size = {96, 64}, .look.output.glyphs = GROUND_GLYPHS};
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In cells. Default 96x64."},
        {"--at", "X,Y", OPTION_POSITION, &settings.at, "The first cell. Default 0,0."},
        {"--endless", NULL, OPTION_FLAG, &settings.endless, "A crop of a cave without end."},
        {"--fill", "SHARE", OPTION_SHARE, &settings.desc.fill,
         "The chance that a cell starts as rock. Default 0.5."},
        {"--steps", "N", OPTION_COUNT, &settings.desc.steps, "Of smoothing. Default 4."},
        {"--radius", "N", OPTION_COUNT, &settings.desc.radius,
         "Of a cell's neighbourhood. Default 1."},
        {"--threshold", "N", OPTION_COUNT, &settings.desc.threshold,
         "So much rock in that makes rock. Default: most of it."},
        {"--least-region", "N", OPTION_COUNT, &settings.desc.least_region,
         "Smaller ones are filled. Default 12."},
        {"--no-tunnels", NULL, OPTION_FLAG, &settings.no_tunnels, "Leave the regions apart."},
        {"--water", "SHARE", OPTION_SHARE, &settings.desc.water, "How much is pools. Default 0."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {"cave", NULL, TILING_FORMATS, true, "--seed moria --water 0.25 -o cave.png",
                       options};
    return run_command(argc, argv, &how, run_cave, &settings);
}
