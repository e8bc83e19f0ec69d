// A region of a scene: the same programs, with cutouts in the places of its cached layers.
#ifndef TG_SCENE_REGION_H
#define TG_SCENE_REGION_H

#include "tilegen/tiling.h"

// `whole` is composed, and its cells are world units.
tg_status tgi_cut_composed(tg_tiling *whole, tg_rect rect, tg_tiling **region, tg_error *error);

#endif
