// What flocks and dungeons share: finding who is near, and steering apart, after Reynolds (1987).
#ifndef TG_LEVELS_STEERING_H
#define TG_LEVELS_STEERING_H

#include "base/hash.h"
#include "base/maths.h"
#include "base/pool.h"

typedef struct tgi_vector {
    double x, y;
} tgi_vector;

TG_INLINE double tgi_distance_between(tgi_vector a, tgi_vector b) {
    return tgi_sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

// Bodies in a grid whose cells are at least as wide as any of them looks. It wraps both ways.
typedef struct tgi_crowd {
    uint32_t count;
    uint32_t columns, rows;
    uint32_t *cells;  // Of each body.
    uint32_t *starts; // Of each cell in `order`, and one more.
    uint32_t *order;
} tgi_crowd;

tg_status tgi_crowd_begin(tgi_crowd *crowd, tgi_pool *pool, uint32_t count, tg_error *error);

// The places lie from `corner` over `extent`.
void tgi_sort_crowd(tgi_crowd *crowd, const tgi_vector *places, tgi_vector corner,
                    tgi_vector extent, double reach);

// Lists the runs of `order` that hold the body's cell and those round it, and returns their count.
uint32_t tgi_runs_near(const tgi_crowd *crowd, uint32_t body, uint32_t runs[9][2]);

// The way from another body to this one, given their difference. Two at one place get opposite ways
// by chance, since they would otherwise never part.
TG_INLINE tgi_vector tgi_way_apart(tgi_vector difference, uint32_t body, uint32_t other,
                                   uint64_t seed) {
    if (difference.x * difference.x + difference.y * difference.y > 1e-18)
        return difference;
    tgi_random random = {
        tgi_hash(tgi_hash(seed, body < other ? body : other), body < other ? other : body)};
    double scale = body < other ? 1e-3 : -1e-3;
    double x = (tgi_random_share(&random) - 0.5) * scale;
    return (tgi_vector){x, (tgi_random_share(&random) - 0.5) * scale};
}

#endif
