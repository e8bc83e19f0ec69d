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
    uint32_t count;
} tgi_shape_list;

// Reads the rest of a `path`, `water` or `points` line.
tg_status tgi_parse_shape(tgi_scanner *scanner, tgi_shape_list *list, uint32_t kind,
                          uint32_t prototype, tg_error *error);

#endif
