#include <math.h>
#include <stdlib.h>

#include "commands/commands.h"
#include "draw/relief.h"
#include "export/heights.h"
#include "export/model.h"
#include "export/png.h"
#include "export/shader.h"
#include "failure.h"
#include "file.h"
#include "options.h"

typedef struct noise_settings {
    tg_noise_desc noise;
    extent size;
    cell_position at;
    double step;
    bool wrap, shade;
    const char *range;
} noise_settings;

static uint32_t colour_of_noise(const noise_settings *settings, double value) {
    static const colour_stop grey[] = {{-1, 0xff000000}, {1, 0xffffffff}};
    static const colour_stop marble[] = {{-1, 0xff3c4048}, {0.2, 0xffb4b6ba}, {1, 0xfff2f0ea}};
    static const colour_stop wood[] = {{-0.7, 0xff5e3418}, {0, 0xffa8703c}, {0.7, 0xffd8a868}};
    if (settings->noise.pattern == TG_NOISE_MARBLE)
        return ramp_colour(marble, 3, value);
    if (settings->noise.pattern == TG_NOISE_WOOD)
        return ramp_colour(wood, 3, value);
    return settings->shade ? ramp_colour(land_ramp, LAND_STOPS, 0.5 + value / 1.2)
                           : ramp_colour(grey, 2, value);
}

static bool shade_picture(const tg_tiling *tiling, const tg_grid *grid, image *picture) {
    size_t count = (size_t)grid->width * grid->height;
    float *slopes = allocate(count, 2 * sizeof *slopes);
    tg_error error;
    bool shaded = succeeded(tg_tiling_gradients(tiling, grid, slopes, slopes + count, 0, &error),
                            NULL, &error);
    for (size_t i = 0; i < count; i++)
        picture->pixels[i] =
            light_colour(picture->pixels[i],
                         hill_shade(0.5 * (double)slopes[i], 0.5 * (double)slopes[count + i]));
    free(slopes);
    return shaded;
}

static bool write_noise_picture(const char *path, const noise_settings *settings,
                                const tg_tiling *tiling, const tg_grid *grid,
                                const float *heights) {
    image picture = image_create(grid->width, grid->height, 0);
    for (size_t i = 0; i < (size_t)grid->width * grid->height; i++)
        picture.pixels[i] = colour_of_noise(settings, (double)heights[i]);
    bool written = (!settings->shade || shade_picture(tiling, grid, &picture)) &&
                   write_file(path, write_png, &picture);
    image_free(&picture);
    return written;
}

// The grid lies within the tiling, since its heights have been read.
static bool write_shader_for(const char *path, const tg_tiling *tiling, const tg_grid *grid) {
    tg_location first;
    tg_location last;
    tg_tiling_locate(tiling, (double)grid->x * grid->step, (double)grid->y * grid->step, &first,
                     NULL);
    tg_tiling_locate(tiling, (double)(grid->x + grid->width - 1) * grid->step,
                     (double)(grid->y + grid->height - 1) * grid->step, &last, NULL);
    return write_noise_shader(
        path, tiling,
        &(tg_rect){first.cell.x, first.cell.y,
                   (uint32_t)fmin((double)(last.cell.x - first.cell.x + 1), UINT32_MAX),
                   (uint32_t)fmin((double)(last.cell.y - first.cell.y + 1), UINT32_MAX)});
}

static bool write_noise(const invocation *call, const noise_settings *settings,
                        const tg_tiling *tiling) {
    tg_grid grid = {settings->at.x, settings->at.y, settings->size.width, settings->size.height,
                    settings->step};
    if (!check_sample_count(grid.width, grid.height))
        return false;
    height_map map = {grid.width, grid.height,
                      allocate((size_t)grid.width * grid.height, sizeof(float))};
    tg_error error;
    bool written =
        succeeded(tg_tiling_heights(tiling, &grid, map.heights, 0, &error), NULL, &error);
    for (uint32_t i = 0; written && i < call->outputs.count; i++) {
        const char *path = call->outputs.items[i];
        written = has_any_extension(path, HEIGHT_FORMATS)
                      ? write_heights(path, &map, settings->range)
                  : has_extension(path, ".glsl") ? write_shader_for(path, tiling, &grid)
                  : has_any_extension(path, MODEL_FORMATS)
                      ? write_height_model(path, tiling, &grid)
                      : write_noise_picture(path, settings, tiling, &grid, map.heights);
    }
    free(map.heights);
    return written;
}

static bool count_whole_tiles(const noise_settings *settings, uint32_t samples, uint32_t *tiles) {
    double tile_samples = settings->noise.cells / settings->step;
    double count = round(samples / tile_samples);
    if (count < 1 || count > UINT32_MAX || fabs(count * tile_samples - samples) > 1e-6)
        return FAIL(
            "--wrap needs a size of whole tiles, and a tile is %g samples (--cells over --step)",
            tile_samples);
    *tiles = (uint32_t)count;
    return true;
}

static int run_noise(const invocation *call, void *data) {
    noise_settings *settings = data;
    settings->noise.seed = call->seed;
    if (settings->step == 0)
        settings->step = settings->noise.pattern >= TG_NOISE_MARBLE ? 1.0 / 256 : 1.0 / 64;
    // A world unit is then one base cell, which is what --step counts.
    tg_hashed_desc hashed = {
        .size = sizeof hashed, .seed = call->seed, .placement.tile_size = settings->noise.cells};
    if (settings->wrap &&
        !(count_whole_tiles(settings, settings->size.width, &hashed.wrap_width) &&
          count_whole_tiles(settings, settings->size.height, &hashed.wrap_height)))
        return EXIT_USAGE;
    tg_error error;
    tg_tileset *set = NULL;
    tg_tiling *tiling = NULL;
    bool done = succeeded(tg_tileset_create_noise(call->context, &settings->noise, &set, &error),
                          NULL, &error) &&
                succeeded(tg_tiling_create_hashed(set, &hashed, &tiling, &error), NULL, &error) &&
                write_noise(call, settings, tiling);
    tg_tiling_release(tiling);
    tg_tileset_release(set);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int noise_command(int argc, char **argv) {
    noise_settings settings = {.noise = {.size = sizeof(tg_noise_desc), .cells = 4},
                               .size = {512, 512}};
    tg_noise_desc *noise = &settings.noise;
    const option options[] = {
        {"--size", "WxH", OPTION_SIZE, &settings.size, "In samples. Default 512x512."},
        {"--at", "X,Y", OPTION_POSITION, &settings.at, "The first sample. Default 0,0."},
        {"--step", "S", OPTION_REAL, &settings.step,
         "Base lattice cells per sample. Default 1/64; 1/256 for marble and wood."},
        {"--pattern", "fractal|turbulence|varying|marble|wood", OPTION_CHOICE, &noise->pattern,
         "Default fractal."},
        {"--bands", "N", OPTION_COUNT, &noise->bands,
         "Octaves. Default 1 if fractal, otherwise 5."},
        {"--gain", "G", OPTION_FLOAT, &noise->gain,
         "Each band's amplitude over the last's. Default 0.5."},
        {"--cells", "N", OPTION_COUNT, &noise->cells,
         "Base lattice cells along a tile. Default 4."},
        {"--edge-colours", "N", OPTION_COUNT, &noise->edge_colours,
         "These three make the tile set. Without any there"},
        {"--corner-colours", "N", OPTION_COUNT, &noise->corner_colours,
         "are 2 corner colours and 4 variants; with any,"},
        {"--variants", "N", OPTION_COUNT, &noise->variants, "the others are 1."},
        {"--stretch", "N", OPTION_COUNT, &noise->stretch,
         "Times more cells along x. Default 1, or 4 for wood."},
        {"--stripes", "N", OPTION_COUNT, &noise->stripes, "Marble's veins, or wood's rings."},
        {"--distortion", "D", OPTION_FLOAT, &noise->distortion,
         "How far marble's veins wander. Default 2."},
        {"--wrap", NULL, OPTION_FLAG, &settings.wrap, "Make a texture whose opposite sides join."},
        {"--shade", NULL, OPTION_FLAG, &settings.shade, "Draw it as hills in sunlight."},
        RANGE_OPTION(&settings.range),
        {0},
    };
    const usage how = {"noise",
                       NULL,
                       ".png " MODEL_FORMATS " " HEIGHT_FORMATS " .glsl",
                       true,
                       "--bands 6 --seed highlands --shade -o hills.png",
                       options};
    return run_command(argc, argv, &how, run_noise, &settings);
}
