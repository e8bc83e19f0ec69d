#ifndef TG_PROGRAM_REDUCE_H
#define TG_PROGRAM_REDUCE_H

#include "base/compiler.h"

// Angles from here on need tgi_reduce_angle.
#define TG_HUGE_ANGLE 0x1p20

// What is left of a huge, finite angle after the nearest count of quarter turns that is `offset`
// plus a multiple of `step`, which is 1 or 2. `*quarters` is that count, give or take whole turns.
double tgi_reduce_angle(double angle, uint32_t step, uint32_t offset, double *quarters);

#endif
