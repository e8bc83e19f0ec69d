// Shapes that were drawn over a whole large tile, shared out among its parts.
#ifndef TG_TILES_CUT_SHAPE_H
#define TG_TILES_CUT_SHAPE_H

#include "tiles/parse_shape.h"

// The shape's frame is that of cell (0, 0). It goes to the parts on the anchor's level.
tg_status tgi_cut_shape(tgi_shape_list *list, const tg_shape *shape, uint32_t topology,
                        const tg_part *parts, uint32_t count, tg_error *error);

// Where the frame of a cell starts, in that of cell (0, 0).
tgi_spot tgi_part_frame(uint32_t topology, int32_t x, int32_t y);

#endif
