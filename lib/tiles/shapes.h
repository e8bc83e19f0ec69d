#ifndef TG_TILES_SHAPES_H
#define TG_TILES_SHAPES_H

#include "tiles/provider.h"

enum { TG_MOST_VERTICES = 1 << 24 };

TG_INLINE uint32_t tgi_least_vertices(uint32_t kind) {
    return kind == TG_SHAPE_WATER ? 3 : 1;
}

tg_status tgi_check_vertex_count(const tg_shape *shape, tg_error *error);

// The check that tg_provider_create_shapes makes of each shape.
tg_status tgi_check_shape(const tg_shape *shape, tg_error *error);

#endif
