#include <stdlib.h>
#include <string.h>

#include "commands/boards.h"
#include "commands/commands.h"
#include "failure.h"
#include "file.h"

typedef struct compose_settings {
    const char *layout;
    text_list kinds;
    extent size;
    uint32_t bend;
    dressing look;
} compose_settings;

static bool read_tile(const invocation *call, const char *path, tg_board **tile) {
    char *text = NULL;
    size_t length = 0;
    tg_error error;
    bool read =
        read_file(path, &text, &length) &&
        succeeded(tg_board_parse(call->context, text, length, NULL, tile, &error), path, &error);
    free(text);
    return read;
}

static bool make_tile(const invocation *call, const compose_settings *settings, char letter,
                      size_t place, tg_board **tile) {
    tg_board_desc desc = {.size = sizeof desc,
                          .width = settings->size.width,
                          .height = settings->size.height,
                          .outside = TG_OUTSIDE_WRAPS,
                          .rule = "B5678/S45678",
                          .seed = call->seed * 65536 + place};
    const char *text = NULL;
    for (uint32_t i = 0; i < settings->kinds.count; i++)
        text = settings->kinds.items[i][0] == letter && settings->kinds.items[i][1] == '='
                   ? settings->kinds.items[i] + 2
                   : text;
    if (text == NULL)
        return letter == '#' ||
               FAIL("the layout has \"%c\"; say what that is, as in --kind %c=0.45:4", letter,
                    letter);
    if (has_extension(text, ".rle"))
        return read_tile(call, text, tile);
    char *end = NULL;
    int64_t steps = 0;
    desc.fill = strtof(text, &end);
    const char *rest =
        end > text && *end == ':' ? read_integer(end + 1, 0, INT32_MAX, &steps) : NULL;
    if (rest == NULL || (*rest != '\0' && *rest != ':'))
        return FAIL("--kind takes LETTER=FILL:STEPS, and perhaps :RULE, not \"%s\"", text - 2);
    desc.rule = *rest == ':' ? rest + 1 : desc.rule;
    tg_error error;
    return succeeded(tg_board_create(call->context, &desc, tile, &error) ||
                         tg_board_step(*tile, (uint32_t)steps, &error),
                     NULL, &error);
}

static int run_compose(const invocation *call, void *data) {
    compose_settings *settings = data;
    const char *layout = settings->layout != NULL ? settings->layout : "";
    size_t length = strlen(layout);
    size_t columns = strcspn(layout, "/");
    bool even = columns > 0 && (length + 1) % (columns + 1) == 0;
    for (size_t i = 0; even && i < length; i++)
        even = (layout[i] == '/') == (i % (columns + 1) == columns);
    if (!even) {
        complain("compose needs a --layout with rows of one length, such as aba/bcb");
        return EXIT_USAGE;
    }
    tg_board **tiles = allocate(length, sizeof(tg_board *));
    tg_join_desc desc = {sizeof desc,
                         (uint32_t)columns,
                         (uint32_t)((length + 1) / (columns + 1)),
                         settings->bend,
                         (const tg_board *const *)tiles,
                         call->seed,
                         NULL};
    tg_board *map = NULL;
    tg_error error;
    bool done = true;
    for (size_t i = 0; done && i < columns * desc.rows; i++)
        done = make_tile(call, settings, layout[i + i / columns], i, &tiles[i]);
    done = done && succeeded(tg_board_join(call->context, &desc, &map, &error), NULL, &error) &&
           write_board(call, &settings->look, map);
    for (size_t i = 0; i < length; i++)
        tg_board_release(tiles[i]);
    tg_board_release(map);
    free(tiles);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int compose_command(int argc, char **argv) {
    static compose_settings settings = {.size = {32, 32}};
    const option options[] = {
        {"--layout", "ROWS", OPTION_TEXT, &settings.layout,
         "A letter for each tile, with / between rows. # is solid."},
        {"--kind", "LETTER=FILL:STEPS[:RULE]", OPTION_LIST, &settings.kinds,
         "How such tiles are grown; or LETTER=FILE.rle. May repeat."},
        {"--size", "WxH", OPTION_SIZE, &settings.size, "Of a tile. Default 32x32."},
        {"--bend", "N", OPTION_COUNT, &settings.bend,
         "How far seams are bent. Default 4; 1 leaves them."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {"compose",
                       NULL,
                       BOARD_FORMATS,
                       true,
                       "--layout aab#/abba/#baa --kind a=0.5:4 --kind b=0.38:3 -o map.png",
                       options};
    return run_command(argc, argv, &how, run_compose, &settings);
}
