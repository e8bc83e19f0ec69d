// What a `layer` statement says.
#ifndef TG_SCENE_RECIPE_H
#define TG_SCENE_RECIPE_H

#include "base/scanner.h"
#include "scene/world_layer.h"
#include "tilegen/noise.h"
#include "tilegen/poisson.h"
#include "tilegen/river.h"

enum {
    TG_NOISE_LAYER,
    TG_POISSON_LAYER,
    TG_TRACK_LAYER,
    TG_SKETCH_LAYER,
    TG_RIVER_LAYER,
    // These name a file.
    TG_HASHED_LAYER,
    TG_SOLVED_LAYER,
    TG_WORLD_LAYER,
    TG_SCENE_LAYER,
    TG_STORED_LAYER,
    TG_PROGRAM_LAYER
};

typedef struct tgi_guide_recipe {
    tgi_text value;     // Its name, in the source. NULL if there is no guide.
    tg_guide_desc desc; // Without a program.
} tgi_guide_recipe;

typedef struct tgi_recipe {
    uint32_t kind;
    const char *place; // For errors in making it.
    const char *files[2], *biome;
    uint64_t seed;
    tg_placement placement;
    uint32_t grid[2], number;
    float reach, road;
    tg_noise_desc noise;
    tg_poisson_desc poisson;
    tg_river_desc river;
    tg_chunk_world_desc world;
    tgi_guide_recipe guides[TG_WORLD_GUIDES];
} tgi_recipe;

// Reads the rest of the line after a layer's name. What the recipe points to lives in `scratch`.
tg_status tgi_scan_recipe(tgi_scanner *scanner, tgi_pool *scratch, uint64_t seed,
                          tgi_recipe *recipe, tg_error *error);

#endif
