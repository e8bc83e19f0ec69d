#include <math.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "export/png.h"
#include "failure.h"
#include "file.h"
#include "options.h"
#include "progress.h"

enum { PICTURE_SIDE = 1200 };

typedef struct flock_settings {
    tg_flock_desc desc;
    extent size;
    uint32_t steps;
    tg_boid *boids;
} flock_settings;

static bool write_flock_picture(FILE *file, const void *data) {
    const flock_settings *settings = data;
    double scale = PICTURE_SIDE / fmax(settings->size.width, settings->size.height);
    double tail = fmin(12, 0.3 * (double)settings->desc.radius * scale + 2);
    image picture = image_create((uint32_t)ceil(settings->size.width * scale),
                                 (uint32_t)ceil(settings->size.height * scale), 0xffe4eef4);
    for (const tg_boid *boid = settings->boids; boid < settings->boids + settings->desc.count;
         boid++) {
        double heading = atan2(boid->velocity_y, boid->velocity_x);
        paint_line(&picture, boid->x * scale, boid->y * scale,
                   boid->x * scale - tail * cos(heading), boid->y * scale - tail * sin(heading),
                   0.7, 0xff7c94a6);
        paint_disc(&picture, boid->x * scale, boid->y * scale, tail / 4, 0xff24384a);
    }
    bool written = write_png(file, &picture);
    image_free(&picture);
    return written;
}

static bool write_flock_table(FILE *file, const void *data) {
    const flock_settings *settings = data;
    fputs("x,y,velocity_x,velocity_y\r\n", file);
    for (const tg_boid *boid = settings->boids; boid < settings->boids + settings->desc.count;
         boid++)
        fprintf(file, "%.17g,%.17g,%.17g,%.17g\r\n", boid->x, boid->y, boid->velocity_x,
                boid->velocity_y);
    return true;
}

static int run_flock(const invocation *call, void *data) {
    flock_settings *settings = data;
    tg_flock_desc *desc = &settings->desc;
    desc->seed = call->seed;
    desc->speed = desc->radius;
    desc->width = (float)settings->size.width;
    desc->height = (float)settings->size.height;
    tg_flock *flock = NULL;
    tg_error error;
    if (!succeeded(tg_flock_create(call->context, desc, &flock, &error), NULL, &error))
        return EXIT_FAILURE;
    bool done = true;
    for (uint32_t step = 0; done && step < settings->steps; step++) {
        done = succeeded(tg_flock_step(flock, 0.1, &error), NULL, &error);
        show_progress(NULL, (double)step / settings->steps);
    }
    end_progress();
    settings->boids = allocate(desc->count, sizeof *settings->boids);
    tg_flock_boids(flock, settings->boids, desc->count, &(size_t){0}, NULL);
    for (uint32_t i = 0; done && i < call->outputs.count; i++)
        done = write_file(call->outputs.items[i],
                          has_extension(call->outputs.items[i], ".png") ? write_flock_picture
                                                                        : write_flock_table,
                          settings);
    free(settings->boids);
    tg_flock_release(flock);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int flock_command(int argc, char **argv) {
    static flock_settings settings = {.desc = {.size = sizeof(tg_flock_desc),
                                               .count = 600,
                                               .radius = 5,
                                               .separation = 1,
                                               .alignment = 1,
                                               .cohesion = 1},
                                      .size = {150, 100},
                                      .steps = 300};
    const option options[] = {
        {"--count", "N", OPTION_COUNT, &settings.desc.count, "Of boids. Default 600."},
        {"--size", "WxH", OPTION_SIZE, &settings.size, "Of the field. Default 150x100."},
        {"--radius", "R", OPTION_FLOAT, &settings.desc.radius, "How far a boid sees. Default 5."},
        {"--steps", "N", OPTION_WHOLE, &settings.steps,
         "Each of up to a tenth of that. Default 300."},
        {"--separation", "WEIGHT", OPTION_FLOAT, &settings.desc.separation, "Default 1."},
        {"--alignment", "WEIGHT", OPTION_FLOAT, &settings.desc.alignment, "Default 1."},
        {"--cohesion", "WEIGHT", OPTION_FLOAT, &settings.desc.cohesion, "Default 1."},
        {0},
    };
    const usage how = {"flock", NULL, ".png .csv", true, "--count 1000 -o flock.png", options};
    return run_command(argc, argv, &how, run_flock, &settings);
}
