// A drawing as a layer, on the sixteen tiles whose corners are inked or blank, after Maung (2016).
#ifndef TG_SCENE_DRAWN_H
#define TG_SCENE_DRAWN_H

#include "tiles/tiling.h"

// `ink` has a byte for each square of the drawing, and `placement` places those squares. The
// heights run smoothly from 0 in the middle of a blank one to 1 in that of an inked one. Water is
// above 1/2.
tg_status tgi_create_drawn_tiling(tg_context *context, const uint8_t *ink, uint32_t width,
                                  uint32_t height, tg_placement placement, tg_tiling **tiling,
                                  tg_error *error);

#endif
