#include <stdlib.h>

#include "commands/commands.h"
#include "commands/terrain.h"
#include "draw/font.h"
#include "export/png.h"
#include "failure.h"
#include "file.h"

enum { COLUMNS = 4, ROWS = 3, LITTER = COLUMNS * ROWS, SIDE = 256, GAP = 8 };

typedef struct breed_settings {
    text_list parents;
    uint32_t round;
} breed_settings;

typedef struct litter {
    const char *path;
    tg_program *programs[LITTER];
} litter;

static bool write_litter(FILE *file, const void *data) {
    const litter *young = data;
    image sheet = image_create(COLUMNS * (SIDE + GAP) + GAP, ROWS * (SIDE + GAP) + GAP, 0xff23262b);
    bool written = true;
    for (int i = 0; written && i < LITTER; i++) {
        int x = GAP + i % COLUMNS * (SIDE + GAP);
        int y = GAP + i / COLUMNS * (SIDE + GAP);
        char *label = format_text("%d", i + 1);
        image picture = draw_program(young->programs[i], SIDE);
        written = picture.pixels != NULL;
        paint_image(&sheet, x, y, &picture);
        paint_box(&sheet, x, y, 30, 21, 0xff23262b);
        paint_text(&sheet, x + 2, y + 2, 3, 28, label, 0xffe6e6e6);
        image_free(&picture);
        free(label);
    }
    written = written && write_png(file, &sheet);
    image_free(&sheet);
    for (int i = 0; written && i < LITTER; i++) {
        char *ending = format_text("-%d.program", i + 1);
        char *path = path_ending_in(young->path, ending);
        written = write_companion(file, path, write_program_text, young->programs[i]);
        free(path);
        free(ending);
    }
    return written;
}

static int run_breed(const invocation *call, void *data) {
    const breed_settings *settings = data;
    if (settings->parents.count > 2) {
        complain("--parent may be given once or twice");
        return EXIT_USAGE;
    }
    tg_program *parents[2] = {NULL, NULL};
    bool done = true;
    for (uint32_t i = 0; done && i < settings->parents.count; i++) {
        parents[i] = read_program(call, settings->parents.items[i], NULL);
        done = parents[i] != NULL;
    }
    // Without parents, the seed is also that of the noise, which must stay the user's.
    tg_breed_desc desc = {.size = sizeof desc,
                          .seed = call->seed + (parents[0] != NULL ? settings->round : 0),
                          .parents = {parents[0], parents[1]}};
    litter young = {0};
    tg_error error;
    done = done && succeeded(tg_program_breed(call->context, &desc, young.programs, LITTER, &error),
                             NULL, &error);
    for (uint32_t i = 0; done && i < call->outputs.count; i++) {
        young.path = call->outputs.items[i];
        done = write_file(young.path, write_litter, &young);
    }
    for (size_t i = 0; i < LITTER; i++)
        tg_program_release(young.programs[i]);
    tg_program_release(parents[0]);
    tg_program_release(parents[1]);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int breed_command(int argc, char **argv) {
    static breed_settings settings = {.round = 1};
    const option options[] = {
        {"--parent", "FILE", OPTION_LIST, &settings.parents,
         "Once for mutants, or twice for crosses."},
        {"--round", "N", OPTION_COUNT, &settings.round,
         "Another gives other children of the same parents."},
        {0},
    };
    const usage how = {"breed",
                       NULL,
                       ".png",
                       true,
                       "--parent first-3.program --parent first-8.program -o second.png",
                       options};
    return run_command(argc, argv, &how, run_breed, &settings);
}
