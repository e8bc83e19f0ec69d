#include <math.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "commands/guides.h"
#include "commands/scene_files.h"
#include "draw/landscape.h"
#include "draw/ramp.h"
#include "export/heights.h"
#include "export/model.h"
#include "export/png.h"
#include "export/tiling.h"
#include "failure.h"
#include "file.h"
#include "progress.h"
#include "shard.h"

enum { USUAL_SIDE = 1536, USUAL_HEIGHT_SAMPLES = 32 };

typedef struct scene_settings {
    extent size;
    cell_position at;
    uint32_t pixels;
    const char *range;
    height_ramp ramp;
    shard share;
    uint32_t megabytes;
    tg_scene *scene;
} scene_settings;

// A height map has samples on both borders, so that those of neighbouring regions share them.
static bool choose_grid(const scene_settings *settings, bool picture, tg_grid *grid) {
    double usual =
        picture ? fmax(1, floor(USUAL_SIDE / fmax(settings->size.width, settings->size.height)))
                : USUAL_HEIGHT_SAMPLES;
    double pixels = settings->pixels != 0 ? settings->pixels : usual;
    double width = settings->size.width * pixels + !picture;
    double height = settings->size.height * pixels + !picture;
    if (fmax(fabs((double)settings->at.x), fabs((double)settings->at.y)) * pixels > 0x1p52)
        return FAIL("--at is too far from the origin for samples so fine");
    if (!check_sample_count(width, height))
        return false;
    *grid = (tg_grid){settings->at.x * (int64_t)pixels, settings->at.y * (int64_t)pixels,
                      (uint32_t)width, (uint32_t)height, 1 / pixels};
    return true;
}

static bool is_picture(const char *path) {
    return !has_any_extension(path, HEIGHT_FORMATS " " MODEL_FORMATS);
}

static bool write_scene(const char *path, const scene_settings *settings, const tg_tiling *scene) {
    bool heights = has_any_extension(path, HEIGHT_FORMATS);
    bool mesh = has_any_extension(path, MODEL_FORMATS);
    tg_grid grid;
    tg_error error;
    if (!choose_grid(settings, is_picture(path), &grid))
        return false;
    if (mesh)
        return write_height_model(path, scene, &grid);
    height_map map = {grid.width, grid.height,
                      heights ? allocate((size_t)grid.width * grid.height, sizeof(float)) : NULL};
    image picture = {0};
    bool written = heights ? succeeded(tg_tiling_heights(scene, &grid, map.heights, 0, &error),
                                       NULL, &error) &&
                                 write_heights(path, &map, settings->range)
                           : draw_landscape(scene, &grid, settings->ramp.stops,
                                            settings->ramp.texts.count, &picture) &&
                                 write_file(path, write_png, &picture);
    free(map.heights);
    image_free(&picture);
    return written;
}

// A unit more on each side, where there is room, since a border's samples may round past it.
static void widen_side(int64_t *start, uint32_t *count) {
    if (*start <= -TG_MAX_CELL || *start > TG_MAX_CELL - *count)
        return;
    --*start;
    *count += 2;
}

static bool write_scene_region(void *data, const invocation *call, cell_position at, extent size) {
    scene_settings *settings = data;
    settings->at = at;
    settings->size = size;
    tg_grid grid;
    bool done = true;
    for (uint32_t i = 0; done && i < call->outputs.count; i++)
        done = choose_grid(settings, is_picture(call->outputs.items[i]), &grid);
    if (!done)
        return false;
    tg_rect rect = {at.x, at.y, size.width, size.height};
    widen_side(&rect.x, &rect.width);
    widen_side(&rect.y, &rect.height);
    tg_tiling *region = NULL;
    tg_error error;
    tg_status status = tg_scene_region(settings->scene, &rect, &region, &error);
    end_progress();
    done = succeeded(status, call->file, &error);
    for (uint32_t i = 0; done && i < call->outputs.count; i++)
        done = write_scene(call->outputs.items[i], settings, region);
    tg_tiling_release(region);
    return done;
}

static void warn_of_worlds(const tg_scene *scene) {
    tg_scene_world_info layer = {.size = sizeof layer};
    for (uint32_t i = 0; tg_scene_get_world(scene, i, &layer, NULL) == TG_OK; i++) {
        tg_chunk_world_info info = {.size = sizeof info};
        tg_chunk_world_get_info(layer.world, &info, NULL);
        if (info.unsolved_cells > 0)
            complain("warning: %llu cells of layer %s could not be solved, and are empty; give its "
                     "set a tile that fits beside itself",
                     (unsigned long long)info.unsolved_cells, layer.name);
        if (misses_are_many(info.guide_spots, info.guide_misses))
            complain("warning: layer %s is off its guide in %.0f%% of places; widen the zones, or "
                     "give its set the tiles that join them",
                     layer.name, 100 * (double)info.guide_misses / (double)info.guide_spots);
        if (info.repeat_width > 0)
            complain("warning: layer %s repeats every %ux%u cells, since its set allows nothing "
                     "else; give the set more tiles that fit",
                     layer.name, info.repeat_width, info.repeat_height);
    }
}

static int run_scene(const invocation *call, void *data) {
    scene_settings *settings = data;
    if (!read_ramp(&settings->ramp) || !read_region_shard(&settings->share, call, settings->range))
        return EXIT_USAGE;
    scene_files files = {call->context, call->file, NULL, 0};
    tg_scene_desc desc = {.size = sizeof desc,
                          .seed = call->seed,
                          .read = read_scene_file,
                          .user = &files,
                          .memory_limit = (uint64_t)settings->megabytes << 20,
                          .progress = show_progress};
    char *text = NULL;
    size_t length = 0;
    tg_error error;
    bool done =
        read_file(call->file, &text, &length) &&
        succeeded(tg_scene_create(call->context, text, length, &desc, &settings->scene, &error),
                  call->file, &error) &&
        make_region(&settings->share, call, settings->at, settings->size, write_scene_region,
                    settings);
    if (done)
        warn_of_worlds(settings->scene);
    tg_scene_release(settings->scene);
    free(files.bytes);
    free(text);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int scene_command(int argc, char **argv) {
    static scene_settings settings = {.size = {12, 8}, .share.piece = {8, 8}};
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In world units. Default 12x8."},
        {"--at", "X,Y", OPTION_POSITION, &settings.at, "The north-west corner. Default 0,0."},
        {"--pixels", "N", OPTION_COUNT, &settings.pixels,
         "Samples to a unit. Default: 1536 across a picture, or else 32."},
        RAMP_OPTION(&settings.ramp),
        RANGE_OPTION(&settings.range),
        {"--memory", "MIB", OPTION_COUNT, &settings.megabytes,
         "The most that its worlds keep together. Default 32 for each."},
        SHARD_OPTION(&settings.share),
        {"--piece", "WxH", OPTION_SIZE, &settings.share.piece, "For --shard. Default 8x8."},
        {0},
    };
    const usage how = {"scene",
                       "FILE",
                       ".png " MODEL_FORMATS " " HEIGHT_FORMATS,
                       true,
                       "examples/racetrack.scene --seed monza -o track.png",
                       options};
    return run_command(argc, argv, &how, run_scene, &settings);
}
