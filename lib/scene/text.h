// One scene's text: layers, and between them the statements of a program.
#ifndef TG_SCENE_TEXT_H
#define TG_SCENE_TEXT_H

#include "scene/layer.h"

// What the text adds to a tg_layer.
typedef struct tgi_text_layer {
    const tgi_recipe *recipe; // NULL for the host's.
    tg_program *keep;
    tg_program *guides[TG_WORLD_GUIDES];
} tgi_text_layer;

// The caller sets the fields up to `frame`, and zeroes the rest.
typedef struct tgi_scene_text {
    tgi_pool *scratch;
    const tg_scene_desc *desc; // For its files.
    const char *file;          // NULL for the host's own text.
    uint64_t seed;
    tg_placement frame;

    tgi_scanner scanner;
    char *statements; // A copy of the source, in which all other lines are blanked.
    uint32_t version; // 0 until a line gives or needs it.
    tg_layer *layers; // It holds a reference to each one's tiling or program.
    tgi_text_layer *extras;
    uint32_t layer_count;
    tg_program *outputs[TG_QUERY_KINDS];
} tgi_scene_text;

tg_status tgi_begin_text(tgi_scene_text *text, tgi_text bytes, tg_error *error);

// Adds one of the host's, before the text's own.
tg_status tgi_give_layer(tgi_scene_text *text, const tg_layer *layer, tg_error *error);

// Makes layers until one is a world or a scene, and stops at that: it is then the last, and
// `*stop` is its recipe. The caller gives a scene its tiling. At the end, `*stop` is NULL.
tg_status tgi_read_layers(tgi_scene_text *text, const tgi_recipe **stop, tg_error *error);

// Compiles the statements, and the guides of the text's worlds.
tg_status tgi_compile_text(tgi_scene_text *text, tg_tiling **tiling, tg_error *error);

void tgi_release_text(const tgi_scene_text *text);

#endif
