#include <stdlib.h>

#include "commands/commands.h"
#include "commands/dressing.h"
#include "failure.h"
#include "file.h"

typedef struct grammar_settings {
    extent size;
    uint32_t steps, budget;
    const char *start;
    dressing look;
} grammar_settings;

static bool derive(const invocation *call, grammar_settings *settings, tg_grammar *grammar) {
    char *start = settings->start != NULL ? read_text(call->context, settings->start) : NULL;
    tg_derivation_desc desc = {.size = sizeof desc,
                               .width = settings->size.width,
                               .height = settings->size.height,
                               .seed = call->seed,
                               .budget = settings->budget,
                               .start = start};
    tg_derivation *derivation = NULL;
    tg_tiling *picture = NULL;
    tg_error error;
    bool done = (start != NULL || settings->start == NULL) &&
                succeeded(tg_derivation_create(grammar, &desc, &derivation, &error) ||
                              tg_derivation_run(derivation, settings->steps, &error) ||
                              tg_derivation_tiling(derivation, &picture, &error),
                          call->file, &error) &&
                write_dressed(call, &settings->look, picture);
    tg_tiling_release(picture);
    tg_derivation_release(derivation);
    free(start);
    return done;
}

static int run_grammar(const invocation *call, void *settings) {
    char *text = NULL;
    size_t length = 0;
    tg_grammar *grammar = NULL;
    tg_error error;
    bool done = read_file(call->file, &text, &length) &&
                succeeded(tg_grammar_parse(call->context, text, length, &grammar, &error),
                          call->file, &error) &&
                derive(call, settings, grammar);
    tg_grammar_release(grammar);
    free(text);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int grammar_command(int argc, char **argv) {
    static grammar_settings settings;
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size,
         "In cells. Default: that of --start, or 16x16."},
        {"--start", "FILE", OPTION_TEXT, &settings.start, "Lines of symbols to start from."},
        {"--steps", "N", OPTION_COUNT, &settings.steps,
         "Stop after so many, and show the picture as it is."},
        {"--budget", "N", OPTION_COUNT, &settings.budget,
         "The steps after which it gives up. Default: 256 per cell."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {"grammar",
                       "FILE",
                       TILING_FORMATS,
                       true,
                       "examples/pictures/maze.grammar --size 24x16 --tiles edges -o maze.png",
                       options};
    return run_command(argc, argv, &how, run_grammar, &settings);
}
