// The middle line of a road or river that joins north and east, round the north-east corner.
#ifndef TG_LEVELS_BEND_H
#define TG_LEVELS_BEND_H

#include "base/compiler.h"

enum { TG_BEND_STEPS = 16 };

// u and v of each vertex, from the north.
TG_INLINE void tgi_trace_bend(float arc[2 * (TG_BEND_STEPS + 1)]) {
    for (size_t i = 0; i <= TG_BEND_STEPS; i++) {
        double tangent = (double)i / TG_BEND_STEPS; // Of half the angle.
        arc[2 * i] = (float)(1 - 0.5 * (1 - tangent * tangent) / (1 + tangent * tangent));
        arc[2 * i + 1] = (float)(tangent / (1 + tangent * tangent));
    }
}

#endif
