// A scene, beside asking its layers one after the other.
#include <stdlib.h>
#include <string.h>

#include "bench.h"

enum { SIDE = 1024, HILLS = 3 };

typedef struct scene_job {
    tg_layer layers[HILLS + 1];
    tg_tiling *scene;
    bool with_track;
    float heights[SIDE * SIDE];
} scene_job;

static const tg_grid window = {0, 0, SIDE, SIDE, 1.0 / 128};

static void ask_scene(void *data) {
    scene_job *job = data;
    must(tg_tiling_heights(job->scene, &window, job->heights, 0, NULL), NULL);
}

static void ask_layers(void *data) {
    scene_job *job = data;
    for (size_t i = 0; i < HILLS; i++)
        must(tg_tiling_heights(job->layers[i].tiling, &window, job->heights, 0, NULL), NULL);
    if (job->with_track)
        must(tg_tiling_path_distances(job->layers[HILLS].tiling, &window, 1, job->heights, 0, NULL),
             NULL);
}

static void time_scene(tg_context *context, scene_job *job, const char *title, const char *text) {
    tg_scene_desc desc = {.size = sizeof desc, .layers = job->layers, .layer_count = HILLS + 1};
    tg_error error;
    must(tg_scene_parse(context, text, strlen(text), &desc, &job->scene, &error), &error);
    job->with_track = strstr(text, "track") != NULL;
    race(title, "ns/sample", SIDE * SIDE, (contender){"scene", ask_scene, job},
         (contender){"its layers", ask_layers, job});
    tg_tiling_release(job->scene);
}

enum { WALK_SIDE = 16, WALK_STEPS = 16, WALK_SAMPLES = 8 };

typedef struct walk_job {
    tg_scene *scene;
    tg_tiling *whole;
    float heights[WALK_SIDE * WALK_SAMPLES * WALK_SIDE * WALK_SAMPLES];
} walk_job;

static void ask_patch(walk_job *job, const tg_tiling *tiling, int64_t step) {
    tg_grid patch = {step * WALK_SIDE * WALK_SAMPLES, 0, WALK_SIDE * WALK_SAMPLES,
                     WALK_SIDE * WALK_SAMPLES, 1.0 / WALK_SAMPLES};
    must(tg_tiling_heights(tiling, &patch, job->heights, 0, NULL), NULL);
}

static void walk_by_regions(void *data) {
    walk_job *job = data;
    for (int64_t step = 0; step < WALK_STEPS; step++) {
        tg_tiling *region = NULL;
        tg_rect rect = {step * WALK_SIDE, 0, WALK_SIDE, WALK_SIDE};
        must(tg_scene_region(job->scene, &rect, &region, NULL), NULL);
        ask_patch(job, region, step);
        tg_tiling_release(region);
    }
}

static void walk_one_region(void *data) {
    walk_job *job = data;
    for (int64_t step = 0; step < WALK_STEPS; step++)
        ask_patch(job, job->whole, step);
}

static tg_status lend_lanes(void *user, const char *name, const void **bytes, size_t *length) {
    static const char set[] = "tile field\nedges open\nweight 20\n"
                              "tile lane\nedges road open road open\nrotate\npath 0.1 0.5,0 0.5,1\n"
                              "tile end\nedges road open open open\nrotate\npath 0.1 0.5,0 0.5,0.5";
    (void)user;
    (void)name;
    *bytes = set;
    *length = sizeof set - 1;
    return TG_OK;
}

// What a region for each patch costs, once the world's cells are in its cache.
static void time_regions(tg_context *context) {
    static const char text[] = "layer hills noise size 8\nlayer town world lanes\n"
                               "height = hills * smoothstep(0, 1, town.distance)";
    walk_job *job = must_allocate(sizeof *job);
    tg_scene_desc desc = {.size = sizeof desc, .read = lend_lanes};
    tg_rect all = {0, 0, WALK_STEPS * WALK_SIDE, WALK_SIDE};
    tg_error error;
    must(tg_scene_create(context, text, sizeof text - 1, &desc, &job->scene, &error), &error);
    must(tg_scene_region(job->scene, &all, &job->whole, &error), &error);
    race("a world's roads, a region for each 128x128", "ns/sample",
         WALK_STEPS * WALK_SIDE * WALK_SAMPLES * WALK_SIDE * WALK_SAMPLES,
         (contender){"scene", walk_by_regions, job},
         (contender){"one region", walk_one_region, job});
    tg_tiling_release(job->whole);
    tg_scene_release(job->scene);
    free(job);
}

void bench_scene(void) {
    scene_job *job = must_allocate(sizeof *job);
    tg_context *context = NULL;
    must(tg_context_create(NULL, &context, NULL), NULL);
    for (uint32_t i = 0; i < HILLS; i++) {
        tg_tileset *set = NULL;
        tg_noise_desc noise = {.size = sizeof noise, .seed = i, .bands = (uint32_t[]){6, 4, 2}[i]};
        tg_hashed_desc order = {.size = sizeof order, .placement.tile_size = 2};
        job->layers[i].name = (const char *[]){"peaks", "plains", "mask"}[i];
        must(tg_tileset_create_noise(context, &noise, &set, NULL), NULL);
        must(tg_tiling_create_hashed(set, &order, &job->layers[i].tiling, NULL), NULL);
        tg_tileset_release(set);
    }
    job->layers[HILLS].name = "track";
    must(tg_tiling_create_track(context, NULL, &job->layers[HILLS].tiling, NULL), NULL);
    time_scene(context, job, "three noise layers, blended",
               "height = lerp(plains, peaks, clamp(mask, 0, 1))");
    time_scene(context, job, "the same, shaped",
               "height = lerp(0.1 * plains, 1 - abs(peaks), smoothstep(-0.2, 0.2, mask))");
    time_scene(context, job, "the same, levelled along a track",
               "height = smoothstep(0, 1, track.distance) * lerp(0.1 * plains, 1 - abs(peaks), "
               "smoothstep(-0.2, 0.2, mask))");
    time_regions(context);
    for (size_t i = 0; i <= HILLS; i++)
        tg_tiling_release(job->layers[i].tiling);
    tg_context_release(context);
    free(job);
}
