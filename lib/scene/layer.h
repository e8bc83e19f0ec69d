// The `layer` statement of a scene.
#ifndef TG_SCENE_LAYER_H
#define TG_SCENE_LAYER_H

#include "base/scanner.h"
#include "tilegen/scene.h"

// Reads what follows the layer's name, and any rows of a sketch after that line. It gives `layer` a
// tiling or a program, which the caller releases, also after a failure.
tg_status tgi_scan_layer(tgi_scanner *scanner, tgi_pool *scratch, const tg_scene_desc *scene,
                         tg_layer *layer, tg_error *error);

#endif
