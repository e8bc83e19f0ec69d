// A *cutout* is the part of a cached layer that a region needs, as a plain tiling. It holds every
// cell that a position in the region can lead to, so no answer depends on where the cutout ends.
//
// Plan all that is needed, make them, bind, and in any case clear.
#ifndef TG_SCENE_CUTOUTS_H
#define TG_SCENE_CUTOUTS_H

#include "program/intervals.h"

// Starts as {{context}, x, y}.
typedef struct tgi_cutouts {
    tgi_pool scratch;
    tgi_interval x, y; // The positions at which programs will run.
    struct tgi_cutout *items;
    uint32_t count;
} tgi_cutouts;

// `program` may be NULL.
tg_status tgi_plan_program(tgi_cutouts *cutouts, const tg_program *program, tg_error *error);
tg_status tgi_plan_cutout(tgi_cutouts *cutouts, const tgi_read *read, tgi_interval x,
                          tgi_interval y, tg_error *error);

tg_status tgi_make_cutouts(tgi_cutouts *cutouts, tg_error *error);

// A program with the same code, which reads the cutouts. NULL gives NULL.
tg_status tgi_bind_program(tgi_cutouts *cutouts, tg_program *program, tg_program **bound,
                           tg_error *error);

// Lends what was planned so: the cutout, or the read's own tiling if that is not cached.
tg_tiling *tgi_find_cutout(const tgi_cutouts *cutouts, const tgi_read *read, tgi_interval x,
                           tgi_interval y);

void tgi_clear_cutouts(tgi_cutouts *cutouts);

#endif
