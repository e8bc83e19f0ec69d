#ifndef TG_TILES_SHAPES_H
#define TG_TILES_SHAPES_H

#include "tiles/provider.h"

// The check that tg_provider_create_shapes makes of each shape.
tg_status tgi_check_shape(const tg_shape *shape, tg_error *error);

#endif
