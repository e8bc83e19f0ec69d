// What a composed tiling is made of.
#ifndef TG_SCENE_COMPOSED_H
#define TG_SCENE_COMPOSED_H

#include "scene/scatters.h"

// How far a gradient looks to either side, in tiles.
#define TG_DIFFERENCE_STEP 0x1p-10

typedef struct tgi_composed {
    tgi_composition composition;
    tgi_scatters scatters;
    tg_tiling *whole; // Of a region: the endless tiling whose blank cells it borrows.
} tgi_composed;

TG_INLINE const tgi_composed *tgi_composed_of(const tg_tiling *tiling) {
    return (const void *)tiling->composition;
}

// As tg_tiling_create_composed, with a `distance` for those who read it as a layer, or NULL. They
// see its content where `frame` puts it.
tg_status tgi_create_composed(tg_context *context, const tg_composed_desc *desc,
                              tg_program *distance, tg_placement frame, tg_tiling **tiling,
                              tg_error *error);

// Gives a tiling empty content. Releasing the tiling releases whatever is then put in it.
tg_status tgi_begin_composed(tg_tiling *tiling, tg_placement frame, tgi_composed **content,
                             tg_error *error);

#endif
