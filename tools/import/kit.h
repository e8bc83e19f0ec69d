// A tile set as the command line has it: the rules, and any art that came with them.
#ifndef TOOLS_IMPORT_KIT_H
#define TOOLS_IMPORT_KIT_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

#include "image.h"
#include "options.h"

// A material's picture.
typedef struct texture {
    char *bytes; // Of a PNG or JPEG file, or NULL.
    size_t length;
    image picture; // If pictures were asked for, and it is a PNG.
} texture;

typedef struct tiled_file {
    char *path;     // NULL for a set that is part of a map.
    uint32_t first; // The number that maps give its first tile.
} tiled_file;

// How a Tiled map refers to the kit's tiles.
typedef struct tiled_art {
    tiled_file *files;
    uint32_t file_count;
    uint32_t width, height; // Of a cell, in pixels.
    uint32_t *numbers;      // By prototype. 0 is an empty cell.
} tiled_art;

typedef struct tile_kit {
    tg_tileset *set;
    tg_tileset_info info;
    tg_tiling *example; // If the file was a picture or a map.
    image *pictures;    // By tile, or NULL. A tile that has none has no pixels.
    texture *textures;  // By material.
    uint32_t texture_count;
    tiled_art tiled;
    bool *left_out; // By tile, if one family was kept.
} tile_kit;

typedef struct kit_options {
    const char *subset, *family;
    text_list weights, biome_weights;
    bool wrap_example;
    bool pictures; // Whether any will be drawn.
    // For meshes, as in tg_match_desc.
    float tile_size, tolerance;
    bool mirrors, cubes, any_material, any_facing;
    const char *path_materials, *water_materials;
} kit_options;

#define KIT_OPTIONS(options)                                                                   \
    {"--subset", "NAME", OPTION_TEXT, &(options)->subset,                                      \
     "One of the file's subsets, Wang sets or layers."},                                       \
        {"--weight", "TILE=WEIGHT", OPTION_LIST, &(options)->weights,                          \
         "TILE may end in *. May repeat."},                                                    \
        {"--biome-weight", "BIOME:TILE=WEIGHT", OPTION_LIST, &(options)->biome_weights,        \
         "The same in a biome, which it adds if need be."},                                    \
        {"--family", "TILE", OPTION_TEXT, &(options)->family,                                  \
         "Use only the tiles that can meet this one."},                                        \
        {"--tile-size", "SIZE", OPTION_FLOAT, &(options)->tile_size,                           \
         "Of meshes. Default: their commonest."},                                              \
        {"--tolerance", "SIZE", OPTION_FLOAT, &(options)->tolerance,                           \
         "Between outlines that fit. Default 1/1000 of a tile."},                              \
        {"--mirrors", NULL, OPTION_FLAG, &(options)->mirrors, "Meshes may be mirrored, too."}, \
        {"--cubes", NULL, OPTION_FLAG, &(options)->cubes,                                      \
         "Meshes stack in levels, with air between."},                                         \
        {"--any-material", NULL, OPTION_FLAG, &(options)->any_material,                        \
         "Outlines fit whatever they are made of."},                                           \
        {"--any-facing", NULL, OPTION_FLAG, &(options)->any_facing,                            \
         "Outlines fit whichever way they face."},                                             \
        {"--path-materials", "WORDS", OPTION_TEXT, &(options)->path_materials,                 \
         "Default \"path road trail\"."},                                                      \
    {                                                                                          \
        "--water-materials", "WORDS", OPTION_TEXT, &(options)->water_materials,                \
            "Default \"water river lake ocean\"."                                              \
    }

// The extension picks the format. Call kit_free afterwards, also if it fails.
bool kit_load(tile_kit *kit, tg_context *context, const char *path, const kit_options *options);
void kit_free(tile_kit *kit);

tg_tile_info kit_tile(const tile_kit *kit, uint32_t tile);

// Its `tile_size` is 0 if the tile has no mesh.
tg_mesh_info kit_mesh(const tile_kit *kit, uint32_t tile);

// By tile, for the caller to free. NULL after a complaint.
tg_contacts *kit_contacts(const tile_kit *kit);

// The rest is for importers.

// Makes the kit's set, or takes over the caller's reference to one.
bool kit_create(tile_kit *kit, tg_context *context, const tg_tileset_desc *desc, const char *path);
void kit_adopt(tile_kit *kit, tg_tileset *set);

// Each pixel of `cells` is a tile.
bool kit_set_example(tile_kit *kit, const image *cells, bool wraps, const char *path);

// With their names and colours.
void free_prototypes(tg_prototype *prototypes, uint32_t count);

// Reads the picture that the file at `path` names. It is only a warning if it cannot.
texture texture_beside(const char *path, const char *name);

// Moves the distinct values to the front in rising order, and counts them.
uint32_t sort_distinct(uint32_t *values, size_t count);
// Where `value` is among such values.
uint32_t place_among(const uint32_t *values, uint32_t count, uint32_t value);

#endif
