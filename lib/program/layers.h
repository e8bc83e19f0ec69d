// The tilings that a program reads, and the names that it reads them by.
#ifndef TG_PROGRAM_LAYERS_H
#define TG_PROGRAM_LAYERS_H

#include "base/names.h"
#include "tilegen/program.h"
#include "tilegen/tiling.h"
#include "tiles/composition.h"

// Name number n is field n % TG_LAYER_FIELDS of layer n / TG_LAYER_FIELDS.
enum { TG_LAYER_FIELDS = 4, TG_MOST_PROGRAM_LAYERS = 256 };

typedef struct tgi_read {
    tg_tiling *tiling;
    tgi_query_kind kind;
    float reach;
    // Of a cached layer, the nodes that it was lowered with. Each such read gets a cutout to suit.
    uint32_t x, y;
} tgi_read;

tg_status tgi_check_layer_name(const char *name, tg_error *error);
tg_status tgi_check_layer(const tg_layer *layer, tg_error *error);

// Checks the desc's layers, and adds the name of each of their fields to an empty table.
tg_status tgi_name_layers(const tg_program_desc *desc, tgi_pool *pool, tgi_names *names,
                          tg_error *error);

// Refuses a name whose layer cannot answer.
tg_status tgi_check_layer_field(const tg_layer *layers, uint32_t name, tg_error *error);

// For a name of a tiling's field.
tgi_read tgi_read_of(const tg_layer *layers, uint32_t name);

// These two take any positions. Outside the tiling there is no path or water, and the height is 0.
// `count` is at most TG_BATCH, and `values` may be `x` or `y`.
tg_status tgi_read_points(const tgi_read *read, const double *x, const double *y, size_t count,
                          double *values, tg_error *error);
tg_status tgi_read_patch(const tgi_read *read, const tg_grid *grid, float *values, size_t stride,
                         tg_error *error);

#endif
