// Between a tile as it lies and its prototype's own frame.
#ifndef TG_TILES_ORIENTATION_H
#define TG_TILES_ORIENTATION_H

#include "base/compiler.h"

enum { TG_ORIENTATIONS = 8 };

// The largest coordinate within a tile. Coordinates are multiples of 2^-24, so 1 - u is exact.
#define TG_ALMOST_ONE (1.0F - 0x1p-24F)

typedef struct tgi_uv {
    float u, v;
} tgi_uv;

// To reach the prototype's frame: swap the axes if asked, then flip each if asked.
typedef struct tgi_frame {
    bool swap, flip_u, flip_v;
} tgi_frame;

TG_INLINE tgi_frame tgi_frame_of(uint32_t orientation) {
    return (tgi_frame){(0xaa >> orientation & 1) != 0, (0x36 >> orientation & 1) != 0,
                       (0x6c >> orientation & 1) != 0};
}

TG_INLINE tgi_uv tgi_to_prototype(uint32_t orientation, tgi_uv place) {
    tgi_frame frame = tgi_frame_of(orientation);
    if (frame.swap)
        place = (tgi_uv){place.v, place.u};
    return (tgi_uv){frame.flip_u ? 1 - place.u : place.u, frame.flip_v ? 1 - place.v : place.v};
}

// `extent` is 1 for a place, and 0 for a direction.
TG_INLINE tgi_uv tgi_from_prototype(uint32_t orientation, tgi_uv own, float extent) {
    tgi_frame frame = tgi_frame_of(orientation);
    own = (tgi_uv){frame.flip_u ? extent - own.u : own.u, frame.flip_v ? extent - own.v : own.v};
    return frame.swap ? (tgi_uv){own.v, own.u} : own;
}

#endif
