#include <stdlib.h>

#include "commands/commands.h"
#include "commands/dressing.h"
#include "failure.h"

typedef struct maze_settings {
    tg_maze_desc desc;
    extent size;
    bool solution;
    dressing look;
} maze_settings;

static int run_maze(const invocation *call, void *data) {
    maze_settings *settings = data;
    tg_maze_desc *desc = &settings->desc;
    desc->seed = call->seed;
    desc->width = settings->size.width;
    desc->height = settings->size.height;
    tg_tiling *maze = NULL;
    tg_cell *route = NULL;
    tg_error error;
    tg_status status = tg_tiling_create_maze(call->context, desc, &maze, &error);
    if (status == TG_OK && settings->solution) {
        size_t cells = (size_t)desc->width * desc->height;
        settings->look.output.route = route = allocate(cells, sizeof *route);
        status = tg_tiling_route(maze, &(tg_cell){0},
                                 &(tg_cell){.x = desc->width - 1, .y = desc->height - 1}, route,
                                 cells, &settings->look.output.route_length, &error);
        printf("the solution has %zu cells\n", settings->look.output.route_length);
    }
    int code = finish_level(call, &settings->look, status, maze, &error);
    free(route);
    return code;
}

int maze_command(int argc, char **argv) {
    static maze_settings settings = {.desc.size = sizeof(tg_maze_desc), .size = {24, 16}};
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In cells. Default 24x16."},
        {"--kind", "perfect|forest", OPTION_CHOICE, &settings.desc.kind, "A forest has loops."},
        {"--corridors", "SHARE", OPTION_SHARE, &settings.desc.corridors,
         "Of a perfect maze: near 1, they are long. Default 0.85."},
        {"--openness", "SHARE", OPTION_SHARE, &settings.desc.openness, "Of a forest. Default 0.5."},
        {"--hazards", "MEAN", OPTION_FLOAT, &settings.desc.hazards, "In a cell."},
        {"--chests", "MEAN", OPTION_FLOAT, &settings.desc.chests, "In a cell that is no junction."},
        {"--solution", NULL, OPTION_FLAG, &settings.solution, "Draw the way through."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {
        "maze", NULL, TILING_FORMATS, true, "--corridors 0.98 --chests 0.05 --solution -o maze.png",
        options};
    return run_command(argc, argv, &how, run_maze, &settings);
}
