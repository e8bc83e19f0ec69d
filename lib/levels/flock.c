#include "tilegen/flock.h"

#include "base/abi.h"
#include "base/maths.h"
#include "levels/steering.h"

enum { MOST_BOIDS = 1 << 24, BOIDS_PER_TASK = 2048 };

struct tg_flock {
    tgi_object object;
    tg_flock_desc desc;
    tgi_vector *places, *velocities;
    tg_boid *sorted; // As they were before this step, in the crowd's order.
    tgi_crowd crowd;
    double time;
};

static double wrapped_place(double place, double size) {
    double rest = place - size * (double)tgi_floor(place / size);
    return rest >= 0 && rest < size ? rest : 0;
}

static double shortest_way(double difference, double size) {
    return difference > size / 2    ? difference - size
           : difference < -size / 2 ? difference + size
                                    : difference;
}

// In speeds per time that it takes to fly one radius.
static tgi_vector urge_of_boid(const tg_flock *flock, uint32_t index) {
    const tg_flock_desc *desc = &flock->desc;
    const tg_boid *own = &flock->sorted[index];
    double radius = (double)desc->radius;
    tgi_vector apart = {0, 0};
    tg_boid sum = {0};
    double seen = 0;
    uint32_t runs[9][2];
    for (uint32_t run = 0, count = tgi_runs_near(&flock->crowd, flock->crowd.order[index], runs);
         run < count; run++) {
        for (uint32_t i = runs[run][0]; i < runs[run][1]; i++) {
            const tg_boid *other = &flock->sorted[i];
            tgi_vector away = {shortest_way(own->x - other->x, (double)desc->width) / radius,
                               shortest_way(own->y - other->y, (double)desc->height) / radius};
            if (i == index || away.x * away.x + away.y * away.y >= 1)
                continue;
            sum = (tg_boid){sum.x - away.x, sum.y - away.y, sum.velocity_x + other->velocity_x,
                            sum.velocity_y + other->velocity_y};
            seen++;
            away =
                tgi_way_apart(away, flock->crowd.order[index], flock->crowd.order[i], desc->seed);
            double push = tgi_max(0, 0.25 / tgi_max(away.x * away.x + away.y * away.y, 1e-4) - 1);
            apart = (tgi_vector){apart.x + away.x * push, apart.y + away.y * push};
        }
    }
    if (seen == 0)
        return apart;
    double align = (double)desc->alignment / (double)desc->speed;
    return (tgi_vector){
        (double)desc->separation * apart.x + align * (sum.velocity_x / seen - own->velocity_x) +
            (double)desc->cohesion * sum.x / seen,
        (double)desc->separation * apart.y + align * (sum.velocity_y / seen - own->velocity_y) +
            (double)desc->cohesion * sum.y / seen};
}

static void move_boids(void *data, uint32_t task) {
    const tg_flock *flock = data;
    double most = (double)flock->desc.speed;
    double gain = flock->time * most * most / (double)flock->desc.radius;
    for (uint32_t i = task * BOIDS_PER_TASK; i < flock->desc.count && i / BOIDS_PER_TASK == task;
         i++) {
        const tg_boid *own = &flock->sorted[i];
        tgi_vector urge = urge_of_boid(flock, i);
        tgi_vector velocity = {own->velocity_x + gain * urge.x, own->velocity_y + gain * urge.y};
        double speed = tgi_sqrt(velocity.x * velocity.x + velocity.y * velocity.y);
        double scale = speed > 0 ? tgi_clamp(speed, most / 2, most) / speed : 0;
        velocity = (tgi_vector){velocity.x * scale, velocity.y * scale};
        flock->velocities[flock->crowd.order[i]] = velocity;
        flock->places[flock->crowd.order[i]] = (tgi_vector){
            wrapped_place(own->x + velocity.x * flock->time, (double)flock->desc.width),
            wrapped_place(own->y + velocity.y * flock->time, (double)flock->desc.height)};
    }
}

static tg_boid boid_of_flock(const tg_flock *flock, uint32_t i) {
    return (tg_boid){flock->places[i].x, flock->places[i].y, flock->velocities[i].x,
                     flock->velocities[i].y};
}

tg_status tg_flock_step(tg_flock *flock, double time, tg_error *error) {
    TG_REQUIRE(flock, error);
    const tg_flock_desc *desc = &flock->desc;
    if (!tgi_within(time, 0, 1e3))
        return TG_FAIL(error, TG_E_ARGUMENT, "time is %g; it must be from 0 to 1000", time);
    tgi_sort_crowd(&flock->crowd, flock->places, (tgi_vector){0, 0},
                   (tgi_vector){(double)desc->width, (double)desc->height}, (double)desc->radius);
    for (uint32_t i = 0; i < desc->count; i++)
        flock->sorted[i] = boid_of_flock(flock, flock->crowd.order[i]);
    flock->time = time;
    tgi_parallel_for(flock->object.pool.context, move_boids, flock,
                     (desc->count + BOIDS_PER_TASK - 1) / BOIDS_PER_TASK);
    return TG_OK;
}

static tg_status hatch_flock(tg_flock *flock, const tg_flock_desc *given, tg_error *error) {
    tg_flock_desc *desc = &flock->desc;
    TG_TRY(TG_READ_DESC(tg_flock_desc, desc, given, error));
    TG_TRY(tgi_check_reserved(desc->reserved, error));
    TG_TRY(tgi_default_count(&desc->count, 200, MOST_BOIDS, "count", error));
    TG_TRY(tgi_default_real(&desc->width, 100, 1e-3F, 1e9F, "width", error));
    TG_TRY(tgi_default_real(&desc->height, 100, 1e-3F, 1e9F, "height", error));
    TG_TRY(tgi_default_real(&desc->radius, 5, 1e-3F, 1e9F, "radius", error));
    TG_TRY(tgi_default_real(&desc->speed, 10, 1e-3F, 1e9F, "speed", error));
    float weight =
        desc->separation == 0 && desc->alignment == 0 && desc->cohesion == 0 ? 1.0F : 0.0F;
    TG_TRY(tgi_default_real(&desc->separation, weight, 0, 1e3F, "separation", error));
    TG_TRY(tgi_default_real(&desc->alignment, weight, 0, 1e3F, "alignment", error));
    TG_TRY(tgi_default_real(&desc->cohesion, weight, 0, 1e3F, "cohesion", error));
    TG_ALLOC(&flock->object.pool, flock->places, desc->count, error);
    TG_ALLOC(&flock->object.pool, flock->velocities, desc->count, error);
    TG_ALLOC(&flock->object.pool, flock->sorted, desc->count, error);
    for (uint32_t i = 0; i < desc->count; i++) {
        tgi_random random = {tgi_hash(desc->seed, i)};
        double heading = tgi_random_share(&random);
        flock->places[i].x = tgi_random_share(&random) * (double)desc->width;
        flock->places[i].y = tgi_random_share(&random) * (double)desc->height;
        flock->velocities[i] = (tgi_vector){tgi_sine_of_turns(heading + 0.25) * (double)desc->speed,
                                            tgi_sine_of_turns(heading) * (double)desc->speed};
    }
    return tgi_crowd_begin(&flock->crowd, &flock->object.pool, desc->count, error);
}

tg_status tg_flock_create(tg_context *context, const tg_flock_desc *desc, tg_flock **flock,
                          tg_error *error) {
    TG_REQUIRE_OUT(flock, error);
    TG_REQUIRE(context, error);
    tg_flock *made = tgi_object_create(context, sizeof *made, error);
    tg_status status = made != NULL ? hatch_flock(made, desc, error) : TG_E_MEMORY;
    if (status == TG_OK)
        *flock = made;
    else
        tg_flock_release(made);
    return status;
}

void tg_flock_retain(tg_flock *flock) {
    if (flock != NULL)
        tgi_object_retain(&flock->object);
}

void tg_flock_release(tg_flock *flock) {
    if (flock != NULL && tgi_object_drop(&flock->object))
        tgi_object_destroy(&flock->object);
}

tg_status tg_flock_boids(const tg_flock *flock, tg_boid *boids, size_t capacity, size_t *count,
                         tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, boids, sizeof *boids, capacity, count, error));
    TG_REQUIRE(flock, error);
    for (uint32_t i = 0; i < flock->desc.count; i++) {
        tg_boid boid = boid_of_flock(flock, i);
        tgi_listing_add(&listing, &boid);
    }
    return tgi_listing_end(&listing, error);
}

tg_status tg_flock_set_boids(tg_flock *flock, uint32_t first, const tg_boid *boids, size_t count,
                             tg_error *error) {
    TG_REQUIRE(flock, error);
    TG_REQUIRE(boids, error);
    if (first > flock->desc.count || count > flock->desc.count - first)
        return TG_FAIL(error, TG_E_RANGE, "the flock has only %u boids", flock->desc.count);
    for (size_t i = 0; i < count; i++) {
        if (!(tgi_abs(boids[i].x) + tgi_abs(boids[i].y) + tgi_abs(boids[i].velocity_x) +
                  tgi_abs(boids[i].velocity_y) <=
              1e12))
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "boids[%zu] has a number that is not finite, or above 1e12", i);
    }
    for (size_t i = 0; i < count; i++) {
        flock->places[first + i] =
            (tgi_vector){wrapped_place(boids[i].x, (double)flock->desc.width),
                         wrapped_place(boids[i].y, (double)flock->desc.height)};
        flock->velocities[first + i] = (tgi_vector){boids[i].velocity_x, boids[i].velocity_y};
    }
    return TG_OK;
}
