/// Flocks, after Reynolds (1987), on a field that wraps. A flock takes one caller at a time.
#ifndef TILEGEN_FLOCK_H
#define TILEGEN_FLOCK_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_flock tg_flock;

typedef struct tg_boid {
    double x, y;
    double velocity_x, velocity_y;
} tg_boid;

typedef struct tg_flock_desc {
    uint32_t size;
    uint32_t count; ///< Up to 2^24. Default 200.
    uint64_t seed;
    float width, height; ///< Of the field. Default 100.
    float radius;        ///< How far a boid sees. It shuns those within half of that. Default 5.
    float speed;         ///< The most, per unit of time. The least is half of it. Default 10.
    /// How hard each urge steers, up to 1000. If all three are 0, each is 1.
    float separation, alignment, cohesion;
    uint32_t reserved; ///< Must be 0.
} tg_flock_desc;

/// The boids start at random.
TG_API tg_status tg_flock_create(tg_context *context, const tg_flock_desc *desc, tg_flock **flock,
                                 tg_error *error);
TG_API void tg_flock_retain(tg_flock *flock);
TG_API void tg_flock_release(tg_flock *flock);

/// Moves all boids on at once. A good `time` takes them a tenth of the radius. It allocates
/// nothing.
TG_API tg_status tg_flock_step(tg_flock *flock, double time, tg_error *error);

TG_API tg_status tg_flock_boids(const tg_flock *flock, tg_boid *boids, size_t capacity,
                                size_t *count, tg_error *error);

/// Replaces `count` boids from number `first` on.
TG_API tg_status tg_flock_set_boids(tg_flock *flock, uint32_t first, const tg_boid *boids,
                                    size_t count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
