// The terminals of Frade's interactive variant, as functions of position over his map of 10 by 10.
#include "base/hash.h"
#include "program/lower.h"
#include "program/maps.h"

// C leaves the order of a call's arguments open, and so the order of nodes. Values do not depend on
// it.
static uint32_t with_number(tgi_lowering to, tgi_op op, uint32_t node, double number) {
    return tgi_combine(to, op, node, tgi_graph_number(to.graph, number));
}

// X or Y, from a place that the seed moves up to `spread` from the middle.
static uint32_t from_centre(tgi_lowering to, tgi_op axis, tgi_op shape, double spread) {
    double share = (double)(tgi_hash(to.program->seed,
                                     2 * (uint64_t)(shape - TG_OP_RAND) + (axis == TG_OP_Y)) >>
                            40) *
                       0x1p-23 -
                   1;
    return with_number(to, TG_OP_MINUS, tgi_combine(to, axis, 0, 0),
                       TG_MAP_SPAN / 2.0 + share * spread);
}

// The square of the distance from the centre, in radii.
static uint32_t squared_reach(tgi_lowering to, tgi_op shape, double spread, uint32_t radius) {
    uint32_t x =
        tgi_combine(to, TG_OP_SAFE_DIVIDE, from_centre(to, TG_OP_X, shape, spread), radius);
    uint32_t y =
        tgi_combine(to, TG_OP_SAFE_DIVIDE, from_centre(to, TG_OP_Y, shape, spread), radius);
    return tgi_combine(to, TG_OP_PLUS, tgi_combine(to, TG_OP_MULTIPLY, x, x),
                       tgi_combine(to, TG_OP_MULTIPLY, y, y));
}

// How far a position is from the centre in a direction, of which there are `count` in a turn.
static uint32_t distance_along(tgi_lowering to, tgi_op shape, uint32_t direction, double count) {
    uint32_t angle = with_number(to, TG_OP_MULTIPLY, direction, 0x1.921fb54442d18p2 / count);
    uint32_t x = tgi_combine(to, TG_OP_MULTIPLY, from_centre(to, TG_OP_X, shape, 1),
                             tgi_combine(to, TG_OP_COS, angle, 0));
    return tgi_combine(to, TG_OP_PLUS, x,
                       tgi_combine(to, TG_OP_MULTIPLY, from_centre(to, TG_OP_Y, shape, 1),
                                   tgi_combine(to, TG_OP_SIN, angle, 0)));
}

// Amplitudes that fall as 1 / f^b give each octave 2^(1 - b) of the one before.
static uint32_t spectral_noise(tgi_lowering to, uint32_t exponent) {
    uint32_t two = tgi_graph_number(to.graph, 2);
    tgi_node octaves = {.op = TG_OP_FBM};
    octaves.operands[0] =
        with_number(to, TG_OP_MULTIPLY, from_centre(to, TG_OP_X, TG_OP_FFT_GEN, 100), 0.25);
    // Each exponent has its own part of the field, or all would share their large features.
    octaves.operands[0] = tgi_combine(to, TG_OP_PLUS, octaves.operands[0],
                                      with_number(to, TG_OP_MULTIPLY, exponent, 37));
    octaves.operands[1] =
        with_number(to, TG_OP_MULTIPLY, from_centre(to, TG_OP_Y, TG_OP_FFT_GEN, 100), 0.25);
    octaves.operands[3] = two;
    octaves.operands[4] =
        tgi_combine(to, TG_OP_DIVIDE, two, tgi_combine(to, TG_OP_POWER, two, exponent));
    return with_number(to, TG_OP_PLUS, tgi_lower_octaves(to, &octaves, 6), 0.5);
}

uint32_t tgi_lower_shape(tgi_lowering to, tgi_op op, uint32_t parameter) {
    const double cells = 1 / TG_MAP_GRID.step;
    switch (op) {
    case TG_OP_RAND:
        return tgi_combine(to, TG_OP_WHITE,
                           with_number(to, TG_OP_MULTIPLY, from_centre(to, TG_OP_X, op, 1), cells),
                           with_number(to, TG_OP_MULTIPLY, from_centre(to, TG_OP_Y, op, 1), cells));
    case TG_OP_FFT_GEN:
        return spectral_noise(to, parameter);
    case TG_OP_GAUSS:
        return tgi_combine(
            to, TG_OP_EXP,
            with_number(to, TG_OP_MULTIPLY, squared_reach(to, op, 1, parameter), -0.5), 0);
    case TG_OP_PLANE:
        return with_number(
            to, TG_OP_PLUS,
            with_number(to, TG_OP_DIVIDE, distance_along(to, op, parameter, 8), TG_MAP_SPAN), 0.5);
    case TG_OP_STEP:
        return with_number(to, TG_OP_LESS, distance_along(to, op, parameter, 4), 0);
    default:
        return tgi_combine(
            to, TG_OP_SQRT,
            with_number(to, TG_OP_MIN,
                        with_number(to, TG_OP_MINUS, squared_reach(to, op, 3, parameter), 1), 0),
            0);
    }
}
