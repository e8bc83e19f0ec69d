#include <stdlib.h>

#include "commands/commands.h"
#include "commands/dressing.h"
#include "failure.h"

typedef struct dungeon_settings {
    tg_dungeon_desc desc;
    bool list;
    dressing look;
} dungeon_settings;

static tg_status print_rooms(tg_context *context, const tg_dungeon_desc *desc, tg_error *error) {
    size_t counts[2] = {0, 0};
    tg_status status = tg_dungeon_rooms(context, desc, NULL, 0, &counts[0], error) ||
                       tg_dungeon_corridors(context, desc, NULL, 0, &counts[1], error);
    tg_rect *rooms = allocate(counts[0], sizeof *rooms);
    tg_corridor *corridors = allocate(counts[1], sizeof *corridors);
    status = status || tg_dungeon_rooms(context, desc, rooms, counts[0], &counts[0], error) ||
             tg_dungeon_corridors(context, desc, corridors, counts[1], &counts[1], error);
    if (status == TG_OK) {
        fputs("{\"rooms\": [", stdout);
        for (size_t i = 0; i < counts[0]; i++)
            printf("%s\n  {\"x\": %lld, \"y\": %lld, \"width\": %u, \"height\": %u}",
                   i > 0 ? "," : "", (long long)rooms[i].x, (long long)rooms[i].y, rooms[i].width,
                   rooms[i].height);
        fputs("],\n\"corridors\": [", stdout);
        for (size_t i = 0; i < counts[1]; i++)
            printf("%s\n  {\"rooms\": [%u, %u], \"length\": %u, \"loop\": %s}", i > 0 ? "," : "",
                   corridors[i].rooms[0], corridors[i].rooms[1], corridors[i].length,
                   corridors[i].loop ? "true" : "false");
        puts("]}");
    }
    free(rooms);
    free(corridors);
    return status;
}

static int run_dungeon(const invocation *call, void *data) {
    dungeon_settings *settings = data;
    settings->desc.seed = call->seed;
    tg_tiling *dungeon = NULL;
    tg_error error;
    tg_status status = tg_tiling_create_dungeon(call->context, &settings->desc, &dungeon, &error);
    if (status == TG_OK && settings->list)
        status = print_rooms(call->context, &settings->desc, &error);
    return finish_level(call, &settings->look, status, dungeon, &error);
}

int dungeon_command(int argc, char **argv) {
    static dungeon_settings settings = {.desc.size = sizeof(tg_dungeon_desc),
                                        .look.output.glyphs = GROUND_GLYPHS};
    const option options[] = {
        {"--rooms", "N", OPTION_COUNT, &settings.desc.rooms, "How many are scattered. Default 40."},
        {"--keep", "SHARE", OPTION_SHARE, &settings.desc.keep, "Of those. Default 0.5."},
        {"--least-side", "N", OPTION_COUNT, &settings.desc.least_side, "Of a room. Default 4."},
        {"--most-side", "N", OPTION_COUNT, &settings.desc.most_side, "Default 11."},
        {"--spread", "CELLS", OPTION_FLOAT, &settings.desc.spread,
         "The radius that they start in."},
        {"--loops", "SHARE", OPTION_SHARE, &settings.desc.loops,
         "The chance of a spare corridor. Default 0.15."},
        {"--list", NULL, OPTION_FLAG, &settings.list, "Print the rooms and corridors as JSON."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {
        "dungeon", NULL, TILING_FORMATS, true, "--rooms 60 --seed crypt -o dungeon.png", options};
    return run_command(argc, argv, &how, run_dungeon, &settings);
}
