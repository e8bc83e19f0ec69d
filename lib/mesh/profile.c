#include "mesh/profile.h"

#include "base/keys.h"
#include "base/maths.h"
#include "tiles/orientation.h"

// The position along a segment, from 0 to 1, in whole steps.
#define SPAN_STEPS 0x1p30

// Returns how far the vertex is from the side's plane.
static double project_vertex(const float *vertex, double size, uint32_t side, tgi_spot *spot) {
    double x = (double)vertex[0] / size;
    double y = (double)vertex[1] / size;
    double z = (double)vertex[2] / size;
    const double along[] = {x, z, -x, -z};
    const double out[] = {-z - 0.5, x - 0.5, z - 0.5, -x - 0.5, y - 1, y};
    *spot = side < TG_SIDES ? (tgi_spot){along[side], y} : (tgi_spot){x, z};
    return tgi_abs(out[side]);
}

static double squared_gap_to_segment(const tgi_segment *segment, tgi_spot spot) {
    return tgi_squared_distance_to_segment(spot.x - segment->from.x, spot.y - segment->from.y,
                                           segment->to.x - segment->from.x,
                                           segment->to.y - segment->from.y);
}

static double distance_to_profile(const tgi_profile *profile, tgi_spot spot) {
    double least = DBL_MAX;
    for (uint32_t i = 0; i < profile->count; i++)
        least = tgi_min(least, squared_gap_to_segment(&profile->segments[i], spot));
    return tgi_sqrt(least);
}

static double least_x(const tgi_segment *segment) {
    return tgi_min(segment->from.x, segment->to.x);
}

// Sorts the segments into a new array, and measures the profile from a row of points along its top.
static tg_status finish_profile(tgi_pool *pool, tgi_segment *segments, uint32_t count,
                                tgi_profile *profile, tg_error *error) {
    uint64_t *order;
    *profile = (tgi_profile){.count = count};
    TG_ALLOC(pool, order, count, error);
    TG_ALLOC(pool, profile->segments, count, error);
    for (uint32_t i = 0; i < count; i++)
        order[i] =
            tgi_key((uint32_t)((tgi_clamp(least_x(&segments[i]), -1, 1) + 1) * SPAN_STEPS), i);
    tgi_keys_sort(order, count);
    double top = -DBL_MAX;
    double reach = -DBL_MAX;
    for (uint32_t i = 0; i < count; i++) {
        tgi_segment *segment = &profile->segments[i];
        *segment = segments[(uint32_t)order[i]];
        segment->reach = reach = tgi_max(reach, tgi_max(segment->from.x, segment->to.x));
        top = tgi_max(top, tgi_max(segment->from.y, segment->to.y));
    }
    for (int i = 0; count > 0 && i < TG_PROBES; i++)
        profile->probes[i] =
            (top + distance_to_profile(profile, (tgi_spot){(i + 0.5) / TG_PROBES - 0.5, top}) * 3) *
            2 / 7;
    tgi_free(pool, order);
    tgi_free(pool, segments);
    return TG_OK;
}

tg_status tgi_profile_of(tgi_pool *pool, const tgi_mesh_library *library, const tg_mesh *mesh,
                         uint32_t side, tgi_profile *profile, tg_error *error) {
    double size = (double)library->tile_size;
    tgi_segment *segments = NULL;
    uint32_t count = 0;
    for (uint32_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        tgi_spot spots[3];
        uint32_t touching = 0;
        for (uint32_t corner = 0; corner < 3; corner++)
            touching |=
                (uint32_t)(project_vertex(tgi_corner_of(mesh, triangle, corner), size, side,
                                          &spots[corner]) <= (double)library->tolerance / size)
                << corner;
        uint32_t first = touching == 3 ? 0 : touching == 6 ? 1 : touching == 5 ? 2 : 3;
        if (first == 3)
            continue;
        TG_GROW(pool, segments, count + 1, error);
        // A bottom winds against the top that it continues, and is read as that top would be.
        bool backwards = side == TG_DOWN;
        segments[count++] =
            (tgi_segment){spots[(first + backwards) % 3], spots[(first + !backwards) % 3],
                          mesh->materials[triangle], 0};
    }
    return finish_profile(pool, segments, count, profile, error);
}

static tgi_spot turn_spot(tgi_spot spot, uint32_t orientation) {
    tgi_frame frame = tgi_frame_of(orientation);
    spot = (tgi_spot){frame.flip_u ? -spot.x : spot.x, frame.flip_v ? -spot.y : spot.y};
    return frame.swap ? (tgi_spot){spot.y, spot.x} : spot;
}

tg_status tgi_profile_turned(tgi_pool *pool, const tgi_profile *profile, uint32_t orientation,
                             tgi_profile *turned, tg_error *error) {
    tgi_segment *segments;
    TG_ALLOC(pool, segments, profile->count, error);
    bool mirrored = orientation >= TG_SIDES;
    for (uint32_t i = 0; i < profile->count; i++) {
        const tgi_segment *own = &profile->segments[i];
        segments[i] =
            (tgi_segment){turn_spot(mirrored ? own->to : own->from, orientation),
                          turn_spot(mirrored ? own->from : own->to, orientation), own->material, 0};
    }
    return finish_profile(pool, segments, profile->count, turned, error);
}

// Narrows `span` to where start + t * step lies between `low` and `high`.
static void clip_span(double start, double step, double low, double high, double span[2]) {
    if (tgi_abs(step) < 1e-18) {
        span[1] = tgi_within(start, low, high) ? span[1] : -1;
        return;
    }
    double first = (low - start) / step;
    double second = (high - start) / step;
    span[0] = tgi_max(span[0], tgi_min(first, second));
    span[1] = tgi_min(span[1], tgi_max(first, second));
}

// The part of `ours` in the box that reaches the tolerance beyond `theirs`. False if there is none.
static bool covered_span(const tgi_segment *ours, const tgi_segment *theirs, double tolerance,
                         uint32_t flags, uint64_t *span_key) {
    if (ours->material != theirs->material && !(flags & TG_MATCH_ANY_MATERIAL))
        return false;
    tgi_spot axis = {theirs->to.x - theirs->from.x, theirs->to.y - theirs->from.y};
    double length = tgi_sqrt(axis.x * axis.x + axis.y * axis.y);
    axis = length > 0 ? (tgi_spot){axis.x / length, axis.y / length} : (tgi_spot){1, 0};
    tgi_spot start = {ours->from.x - theirs->from.x, ours->from.y - theirs->from.y};
    tgi_spot step = {ours->to.x - ours->from.x, ours->to.y - ours->from.y};
    double forwards = step.x * axis.x + step.y * axis.y;
    // The direction of a segment that is hardly longer than the tolerance means nothing.
    if (!(flags & TG_MATCH_ANY_FACING) && forwards < -2 * tolerance && length > 2 * tolerance)
        return false;
    double span[2] = {0, 1};
    clip_span(start.x * axis.x + start.y * axis.y, forwards, -tolerance, length + tolerance, span);
    clip_span(start.y * axis.x - start.x * axis.y, step.y * axis.x - step.x * axis.y, -tolerance,
              tolerance, span);
    if (span[0] > span[1])
        return false;
    *span_key = tgi_key((uint32_t)(span[0] * SPAN_STEPS), (uint32_t)(span[1] * SPAN_STEPS));
    return true;
}

static bool covers_profile(const tgi_profile *cover, const tgi_profile *profile, double tolerance,
                           uint32_t flags, uint64_t *spans) {
    // Both are in order of x, so the segments that can matter form a window that only moves on.
    const double margin = 2 * tolerance;
    uint32_t first = 0;
    for (const tgi_segment *ours = profile->segments; ours < profile->segments + profile->count;
         ours++) {
        while (first < cover->count && cover->segments[first].reach < least_x(ours) - margin)
            first++;
        size_t count = 0;
        for (uint32_t i = first; i < cover->count && least_x(&cover->segments[i]) <=
                                                         tgi_max(ours->from.x, ours->to.x) + margin;
             i++)
            count += covered_span(ours, &cover->segments[i], tolerance, flags, &spans[count]);
        count = tgi_keys_sort(spans, count);
        uint32_t reached = 0;
        for (size_t i = 0; i < count && spans[i] >> 32 <= reached; i++)
            reached = (uint32_t)spans[i] > reached ? (uint32_t)spans[i] : reached;
        if (reached < (uint32_t)SPAN_STEPS)
            return false;
    }
    return true;
}

bool tgi_profiles_match(const tgi_profile *a, const tgi_profile *b, double tolerance,
                        uint32_t flags, uint64_t *spans) {
    // The corners of a segment's box lie further than the tolerance from it, but less than 1.5
    // times.
    for (int i = 0; i < TG_PROBES; i++) {
        if (tgi_abs(a->probes[i] - b->probes[i]) > 3 * tolerance)
            return false;
    }
    return covers_profile(a, b, tolerance, flags, spans) &&
           covers_profile(b, a, tolerance, flags, spans);
}

static double furthest_from(const tgi_profile *profile, const tgi_profile *other) {
    double furthest = 0;
    for (const tgi_segment *own = profile->segments; own < profile->segments + profile->count;
         own++) {
        for (int half = 0; half <= 2; half++) {
            tgi_spot spot = {own->from.x + (own->to.x - own->from.x) * half / 2,
                             own->from.y + (own->to.y - own->from.y) * half / 2};
            furthest = tgi_max(furthest, distance_to_profile(other, spot));
        }
    }
    return furthest;
}

double tgi_profile_gap(const tgi_profile *a, const tgi_profile *b) {
    return tgi_max(furthest_from(a, b), furthest_from(b, a));
}
