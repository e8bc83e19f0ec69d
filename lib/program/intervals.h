// Bounds on every value of a program, for positions within a box. They say which cells of a cached
// layer a region can come to read.
#ifndef TG_PROGRAM_INTERVALS_H
#define TG_PROGRAM_INTERVALS_H

#include "program/program.h"

// The value lies from `low` to `high`, both included, unless it is NaN. DBL_MAX stands for no
// bound.
typedef struct tgi_interval {
    double low, high;
    bool may_be_nan;
} tgi_interval;

TG_INLINE bool tgi_is_bounded(tgi_interval interval) {
    return interval.low > -DBL_MAX && interval.high < DBL_MAX;
}

// Writes an interval for each of the program's lowered nodes. A smaller box never gives wider ones.
void tgi_find_intervals(const tg_program *program, tgi_interval x, tgi_interval y,
                        tgi_interval *intervals);

// Refuses a program that may read a cached layer anywhere at all.
tg_status tgi_check_cached_reads(const tg_program *program, tgi_pool *scratch, tg_error *error);

#endif
