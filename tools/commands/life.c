#include <stdlib.h>
#include <string.h>

#include "commands/boards.h"
#include "commands/commands.h"
#include "failure.h"
#include "file.h"
#include "progress.h"

enum { STEPS_AT_ONCE = 16, WIDEST_MARGIN = 4096 };

typedef struct life_settings {
    tg_board_desc desc;
    extent size;
    uint32_t steps;
    dressing look;
} life_settings;

static bool begin_board(const invocation *call, life_settings *settings, tg_board **board) {
    tg_board_desc *desc = &settings->desc;
    tg_error error;
    desc->width = settings->size.width;
    desc->height = settings->size.height;
    desc->seed = call->seed;
    if (strcmp(call->file, "random") == 0) {
        desc->fill = desc->fill > 0 ? desc->fill : 0.5F;
        return succeeded(tg_board_create(call->context, desc, board, &error), NULL, &error);
    }
    // Nothing in Life moves faster than a cell in two steps.
    desc->margin = 4 + (settings->steps / 2 < WIDEST_MARGIN ? settings->steps / 2 : WIDEST_MARGIN);
    char *text = NULL;
    size_t length = 0;
    bool begun = read_file(call->file, &text, &length) &&
                 succeeded(tg_board_parse(call->context, text, length, desc, board, &error),
                           call->file, &error);
    free(text);
    return begun;
}

static int run_life(const invocation *call, void *data) {
    life_settings *settings = data;
    tg_board *board = NULL;
    tg_board_info info = {.size = sizeof info};
    bool done = begin_board(call, settings, &board);
    for (uint32_t taken = 0; done && taken < settings->steps; taken += STEPS_AT_ONCE) {
        tg_board_step(board,
                      settings->steps - taken < STEPS_AT_ONCE ? settings->steps - taken
                                                              : STEPS_AT_ONCE,
                      NULL);
        show_progress(NULL, (double)taken / settings->steps);
    }
    end_progress();
    done = done && write_board(call, &settings->look, board);
    if (done && tg_board_get_info(board, &info, NULL) == TG_OK)
        printf("%s on %ux%u, generation %u, population %llu\n", info.rule, info.width, info.height,
               settings->steps, (unsigned long long)info.population);
    tg_board_release(board);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int life_command(int argc, char **argv) {
    static life_settings settings = {.desc.size = sizeof(tg_board_desc)};
    const option options[] = {
        {"--steps", "N", OPTION_WHOLE, &settings.steps, "Default 0."},
        {"--size", "WxH", OPTION_SIZE, &settings.size,
         "Default: room for a Life pattern to grow, or 64x64."},
        {"--rule", "RULE", OPTION_TEXT, &settings.desc.rule,
         "Such as B36/S23. Default: the file's, or Life."},
        {"--border", "dead|alive|wrap", OPTION_CHOICE, &settings.desc.outside,
         "What lies outside."},
        {"--fill", "SHARE", OPTION_SHARE, &settings.desc.fill,
         "The chance that a cell starts alive. Default 0.5 for \"random\"."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {
        "life",
        "FILE.rle|random",
        BOARD_FORMATS,
        false,
        "random --size 200x120 --rule B2/S345/C4 --border wrap --steps 80 -o life.png",
        options};
    return run_command(argc, argv, &how, run_life, &settings);
}
