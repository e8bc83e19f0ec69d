#include <stdlib.h>

#include "commands/commands.h"
#include "commands/dressing.h"
#include "failure.h"

typedef struct river_settings {
    tg_river_desc desc;
    extent size;
    text_list term_texts, section_texts;
    tg_river_term terms[MOST_REPEATS];
    tg_river_section sections[MOST_REPEATS];
    dressing look;
} river_settings;

static bool read_river_lists(river_settings *settings) {
    for (uint32_t i = 0; i < settings->term_texts.count; i++) {
        const char *text = settings->term_texts.items[i];
        char *comma = NULL;
        char *end = NULL;
        settings->terms[i].cosine = strtof(text, &comma);
        settings->terms[i].sine = comma > text && *comma == ',' ? strtof(comma + 1, &end) : 0;
        if (end == NULL || end == comma + 1 || *end != '\0')
            return FAIL("--term takes two numbers, such as 0,2.5, not \"%s\"", text);
    }
    for (uint32_t i = 0; i < settings->section_texts.count; i++) {
        const char *text = settings->section_texts.items[i];
        char *end = NULL;
        settings->sections[i] = (tg_river_section){i, strtof(text, &end)};
        if (end == text || *end != '\0')
            return FAIL("--section takes a share, such as 0.3, not \"%s\"", text);
    }
    return true;
}

static int run_river(const invocation *call, void *data) {
    river_settings *settings = data;
    tg_river_desc *desc = &settings->desc;
    if (!read_river_lists(settings))
        return EXIT_USAGE;
    desc->seed = call->seed;
    desc->width = settings->size.width;
    desc->height = settings->size.height;
    desc->terms = settings->terms;
    desc->term_count = settings->term_texts.count;
    desc->sections = settings->sections;
    desc->section_count = settings->section_texts.count;
    tg_tiling *river = NULL;
    tg_error error;
    tg_status status = tg_tiling_create_river(call->context, desc, &river, &error);
    return finish_level(call, &settings->look, status, river, &error);
}

int river_command(int argc, char **argv) {
    static river_settings settings = {.desc.size = sizeof(tg_river_desc)};
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In cells. Default 24x12."},
        {"--from", "ROW", OPTION_COUNT, &settings.desc.first_row,
         "Counted from 1. Default: the middle."},
        {"--to", "ROW", OPTION_COUNT, &settings.desc.last_row, "Likewise."},
        {"--wander", "ROWS", OPTION_COUNT, &settings.desc.wander, "In one column. Default 2."},
        {"--term", "COS,SIN", OPTION_LIST, &settings.term_texts,
         "The next Fourier term, in place of tiles. May repeat."},
        {"--section", "SHARE", OPTION_LIST, &settings.section_texts,
         "The next section. Its tiles are named like bend~2. May repeat."},
        {"--width", "TILES", OPTION_FLOAT, &settings.desc.river_width, "Default 0.6."},
        {"--barriers", "SPACING", OPTION_FLOAT, &settings.desc.barrier_spacing, "In tiles."},
        {"--trees", "N", OPTION_COUNT, &settings.desc.trees, "On the banks."},
        DRESSING_OPTIONS(&settings.look),
        {0},
    };
    const usage how = {"river",
                       NULL,
                       TILING_FORMATS,
                       true,
                       "--from 2 --to 10 --barriers 1.5 --trees 600 -o river.png",
                       options};
    return run_command(argc, argv, &how, run_river, &settings);
}
