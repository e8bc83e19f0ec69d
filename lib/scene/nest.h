// Reading a scene with all the scenes and worlds in it.
#ifndef TG_SCENE_NEST_H
#define TG_SCENE_NEST_H

#include "base/pool.h"
#include "base/text.h"
#include "tilegen/scene.h"

typedef struct tgi_scene_world {
    const char *name;
    tg_tiling *layer;
} tgi_scene_world;

struct tg_scene {
    tgi_object object;
    tg_tiling *whole;        // Composed. If it has cached layers, only its regions can be asked.
    tgi_scene_world *worlds; // It holds a reference to each one's layer.
    uint32_t world_count, lent_count; // The host's come first.
};

// Fills a zeroed scene, which the caller releases also after a failure. The desc is of this
// release's size.
tg_status tgi_read_scene(tg_scene *scene, tgi_text bytes, const tg_scene_desc *desc,
                         bool allow_worlds, tg_error *error);

#endif
