// Making what a `layer` statement asks for.
#ifndef TG_SCENE_LAYER_H
#define TG_SCENE_LAYER_H

#include "scene/recipe.h"
#include "tilegen/scene.h"

// Lends a file's bytes until the next is read.
tg_status tgi_read_scene_file(const tg_scene_desc *scene, const char *name, tgi_text *bytes,
                              tg_error *error);

// Makes any kind but a scene, and leaves a world unfinished. A sketch takes its rows from the
// scanner. It gives `layer` a tiling or a program, which the caller releases, also after a failure.
tg_status tgi_make_layer(tgi_scanner *scanner, tgi_pool *scratch, const tg_scene_desc *scene,
                         uint32_t version, const tgi_recipe *recipe, tg_layer *layer,
                         tg_error *error);

// Finishes a world with the programs of its guides, each of which may be NULL.
tg_status tgi_make_layer_world(const tg_scene_desc *scene, uint32_t version,
                               const tgi_recipe *recipe, tg_program *const guides[TG_WORLD_GUIDES],
                               tg_tiling *layer, tg_error *error);

#endif
