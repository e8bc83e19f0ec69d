#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "draw/solid.h"
#include "export/model.h"
#include "export/png.h"
#include "failure.h"
#include "file.h"

typedef struct rock_settings {
    text_list texts;
    tg_rock_step steps[MOST_REPEATS];
} rock_settings;

static bool read_rock_step(const char *text, tg_rock_step *step) {
    static const char *const names[] = {"subdivide", "displace", "round", "slice", "smooth"};
    size_t length = strcspn(text, ":");
    while (step->kind <= TG_ROCK_SMOOTH &&
           (strlen(names[step->kind]) != length || strncmp(text, names[step->kind], length) != 0))
        step->kind++;
    const char *rest = text + length;
    int64_t times = 1;
    char *end = NULL;
    if (*rest == ':')
        rest = read_integer(rest + 1, 1, INT32_MAX, &times);
    step->times = (uint32_t)times;
    if (rest != NULL && *rest == ':' && (step->amount = strtof(rest + 1, &end)) > 0)
        rest = end;
    return (step->kind <= TG_ROCK_SMOOTH && rest != NULL && *rest == '\0') ||
           FAIL("--do takes subdivide, displace, round, slice or smooth, as in slice:8:0.3, not "
                "\"%s\"",
                text);
}

static bool write_rock_picture(FILE *file, const void *mesh) {
    image picture = draw_solid(mesh, 512);
    bool written = write_png(file, &picture);
    image_free(&picture);
    return written;
}

static int run_rock(const invocation *call, void *data) {
    rock_settings *settings = data;
    for (uint32_t i = 0; i < settings->texts.count; i++) {
        if (!read_rock_step(settings->texts.items[i], &settings->steps[i]))
            return EXIT_USAGE;
    }
    tg_rock_desc desc = {sizeof desc, settings->texts.count, call->seed, settings->steps};
    tg_mesh_buffers buffers = {.size = sizeof buffers};
    tg_error error;
    bool done = succeeded(tg_rock_mesh(call->context, &desc, &buffers, &error), NULL, &error);
    allocate_buffers(&buffers);
    done = done && succeeded(tg_rock_mesh(call->context, &desc, &buffers, &error), NULL, &error);
    tg_mesh mesh = mesh_of_buffers(&buffers);
    for (uint32_t i = 0; done && i < call->outputs.count; i++)
        done = has_extension(call->outputs.items[i], ".png")
                   ? write_file(call->outputs.items[i], write_rock_picture, &mesh)
                   : write_plain_model(call->outputs.items[i], &mesh,
                                       &(tg_material){"rock", NULL, {0.36F, 0.33F, 0.3F, 1}});
    free_buffers(&buffers);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int rock_command(int argc, char **argv) {
    static rock_settings settings = {.texts.count = 0};
    const option options[] = {
        {"--do", "STEP[:TIMES[:AMOUNT]]", OPTION_LIST, &settings.texts,
         "subdivide, displace, round, slice or smooth. May repeat."},
        {0},
    };
    const usage how = {"rock",
                       NULL,
                       ".png " MODEL_FORMATS,
                       true,
                       "--do subdivide:3 --do round --do slice:20 -o rock.glb -o rock.png",
                       options};
    return run_command(argc, argv, &how, run_rock, &settings);
}
