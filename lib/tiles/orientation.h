// Between a tile as it lies and its prototype's own frame.
#ifndef TG_TILES_ORIENTATION_H
#define TG_TILES_ORIENTATION_H

#include "tiles/topology.h"

// The largest coordinate within a tile. Coordinates are multiples of 2^-24, so 1 - u is exact.
#define TG_ALMOST_ONE (1.0F - 0x1p-24F)

typedef struct tgi_uv {
    float u, v;
} tgi_uv;

TG_INLINE float tgi_within_tile(float place) {
    return place < 0 ? 0 : place < TG_ALMOST_ONE ? place : TG_ALMOST_ONE;
}

// To reach the prototype's frame: swap the axes if asked, then flip each if asked.
typedef struct tgi_frame {
    bool swap, flip_u, flip_v;
} tgi_frame;

TG_INLINE tgi_frame tgi_frame_of(uint32_t orientation) {
    return (tgi_frame){(0xaa >> orientation & 1) != 0, (0x36 >> orientation & 1) != 0,
                       (0x6c >> orientation & 1) != 0};
}

// Turns anticlockwise by sixths of a turn, about (centre, centre).
TG_INLINE tgi_uv tgi_turn_sixths(uint32_t sixths, tgi_uv place, float centre) {
    static const float cosines[] = {1, 0.5F, -0.5F, -1, -0.5F, 0.5F};
    float cosine = cosines[sixths % 6];
    float sine = sixths % 3 == 0  ? 0
                 : sixths % 6 < 3 ? (float)TG_HALF_ROOT_3
                                  : -(float)TG_HALF_ROOT_3;
    float x = place.u - centre;
    float y = place.v - centre;
    return (tgi_uv){x * cosine + y * sine + centre, y * cosine - x * sine + centre};
}

TG_INLINE tgi_uv tgi_to_prototype(uint32_t topology, uint32_t orientation, tgi_uv place) {
    if (!tgi_is_square(topology))
        return tgi_turn_sixths(12 - orientation,
                               (tgi_uv){orientation >= 6 ? 1 - place.u : place.u, place.v}, 0.5F);
    tgi_frame frame = tgi_frame_of(orientation);
    if (frame.swap)
        place = (tgi_uv){place.v, place.u};
    return (tgi_uv){frame.flip_u ? 1 - place.u : place.u, frame.flip_v ? 1 - place.v : place.v};
}

// `extent` is 1 for a place, and 0 for a direction.
TG_INLINE tgi_uv tgi_from_prototype(uint32_t topology, uint32_t orientation, tgi_uv own,
                                    float extent) {
    if (!tgi_is_square(topology)) {
        own = tgi_turn_sixths(orientation, own, extent / 2);
        return (tgi_uv){orientation >= 6 ? extent - own.u : own.u, own.v};
    }
    tgi_frame frame = tgi_frame_of(orientation);
    own = (tgi_uv){frame.flip_u ? extent - own.u : own.u, frame.flip_v ? extent - own.v : own.v};
    return frame.swap ? (tgi_uv){own.v, own.u} : own;
}

#endif
