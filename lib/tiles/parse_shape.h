// The shapes of a `.tileset` file, read into what tg_provider_create_shapes takes.
#ifndef TG_TILES_PARSE_SHAPE_H
#define TG_TILES_PARSE_SHAPE_H

#include "base/scanner.h"
#include "tiles/orientation.h"
#include "tiles/shapes.h"

// Starts as {pool}.
typedef struct tgi_shape_list {
    tgi_pool *pool;
    tg_shape *shapes;
    uint32_t count, vertex_count;
} tgi_shape_list;

// Reads the rest of a `path`, `water` or `points` line into a shape that has its kind. The tile
// runs from 0,0 to `extent`.
tg_status tgi_parse_shape(tgi_scanner *scanner, tgi_pool *pool, tgi_spot extent, tg_shape *shape,
                          tg_error *error);

tg_status tgi_add_shape(tgi_shape_list *list, const tg_shape *shape, tg_error *error);

#endif
