#include "levels/rooms.h"

#include "base/maths.h"
#include "levels/steering.h"

// Heeding only a few of the rooms that it overlaps keeps a heap of them from taking quadratic time.
enum { MOST_PUSHES = 8 };

typedef struct room_heap {
    tgi_crowd crowd;
    tgi_vector *places, *moved; // Of their middles.
    tgi_vector *sizes;          // With the gap.
    tgi_vector low, high;
    uint64_t seed;
} room_heap;

// Straight away from each, by half of what would part them. Returns how many rooms pushed.
static uint32_t push_room(const room_heap *heap, uint32_t room) {
    uint32_t runs[9][2];
    uint32_t pushes = 0;
    tgi_vector push = {0, 0};
    for (uint32_t run = 0, count = tgi_runs_near(&heap->crowd, room, runs); run < count; run++) {
        uint32_t length = runs[run][1] - runs[run][0];
        for (uint32_t i = 0; i < length && pushes < MOST_PUSHES; i++) {
            uint32_t other =
                heap->crowd.order[runs[run][0] + (length > MOST_PUSHES ? (i + room) % length : i)];
            tgi_vector away = {heap->places[room].x - heap->places[other].x,
                               heap->places[room].y - heap->places[other].y};
            tgi_vector depth = {(heap->sizes[room].x + heap->sizes[other].x) / 2 - tgi_abs(away.x),
                                (heap->sizes[room].y + heap->sizes[other].y) / 2 - tgi_abs(away.y)};
            if (other == room || depth.x <= 0 || depth.y <= 0)
                continue;
            away = tgi_way_apart(away, room, other, heap->seed);
            double share = tgi_min((depth.x + 0.5) / (tgi_abs(away.x) + 1e-12),
                                   (depth.y + 0.5) / (tgi_abs(away.y) + 1e-12)) /
                           2;
            push = (tgi_vector){push.x + away.x * share, push.y + away.y * share};
            pushes++;
        }
    }
    double damping = pushes > 2 ? 2.0 / pushes : 1;
    heap->moved[room] = (tgi_vector){heap->places[room].x + push.x * damping,
                                     heap->places[room].y + push.y * damping};
    return pushes;
}

static void bound_rooms(room_heap *heap, uint32_t count) {
    heap->low = heap->high = heap->places[0];
    for (uint32_t i = 0; i < count; i++) {
        heap->low = (tgi_vector){tgi_min(heap->low.x, heap->places[i].x - heap->sizes[i].x / 2),
                                 tgi_min(heap->low.y, heap->places[i].y - heap->sizes[i].y / 2)};
        heap->high = (tgi_vector){tgi_max(heap->high.x, heap->places[i].x + heap->sizes[i].x / 2),
                                  tgi_max(heap->high.y, heap->places[i].y + heap->sizes[i].y / 2)};
    }
}

// Steering alone passes a push on by one room in each round, and can jam. So the whole heap swells
// too, a little more in each round, which ends in few rounds at any size.
static void separate_rooms(room_heap *heap, double reach) {
    uint32_t count = heap->crowd.count;
    for (uint32_t round = 1;; round++) {
        uint64_t pushes = 0;
        bound_rooms(heap, count);
        tgi_sort_crowd(&heap->crowd, heap->places, heap->low,
                       (tgi_vector){heap->high.x - heap->low.x, heap->high.y - heap->low.y}, reach);
        for (uint32_t i = 0; i < count; i++)
            pushes += push_room(heap, heap->crowd.order[i]);
        if (pushes == 0)
            return;
        double swell = 1 + 0.001 * round;
        for (uint32_t i = 0; i < count; i++)
            heap->places[i] = (tgi_vector){heap->moved[i].x * swell, heap->moved[i].y * swell};
    }
}

tg_status tgi_scatter_rooms(const tg_dungeon_desc *desc, tgi_pool *pool, tgi_rooms *rooms,
                            tg_error *error) {
    room_heap heap = {.seed = desc->seed};
    TG_TRY(tgi_crowd_begin(&heap.crowd, pool, desc->rooms, error));
    TG_ALLOC(pool, heap.places, 3 * (uint64_t)desc->rooms, error);
    heap.moved = heap.places + desc->rooms;
    heap.sizes = heap.moved + desc->rooms;
    double usual =
        ((desc->least_side + desc->most_side) / 2.0 + TG_ROOM_GAP) * tgi_sqrt(desc->rooms / 3.0);
    // Rooms in a far smaller disc would only push each other out to about this one, and slowly.
    double spread = desc->spread != 0 ? tgi_max((double)desc->spread, 0.8 * usual) : usual;
    for (uint32_t i = 0; i < desc->rooms; i++) {
        tgi_random random = {tgi_hash(tgi_hash(desc->seed, 0), i)};
        double turns = tgi_random_share(&random);
        double radius = spread * tgi_sqrt(tgi_random_share(&random));
        heap.places[i] = (tgi_vector){radius * tgi_sine_of_turns(turns + 0.25),
                                      radius * tgi_sine_of_turns(turns)};
        heap.sizes[i].x = desc->least_side +
                          tgi_random_below(&random, desc->most_side - desc->least_side + 1) +
                          TG_ROOM_GAP;
        heap.sizes[i].y = desc->least_side +
                          tgi_random_below(&random, desc->most_side - desc->least_side + 1) +
                          TG_ROOM_GAP;
    }
    separate_rooms(&heap, desc->most_side + TG_ROOM_GAP);
    // They are in a random order, so the first are as good as any. Rounding all down keeps whole
    // gaps.
    rooms->count = (uint32_t)tgi_max(1, desc->rooms * (double)desc->keep + 0.5);
    TG_ALLOC(pool, rooms->floors, rooms->count, error);
    bound_rooms(&heap, rooms->count);
    rooms->width = rooms->height = 0;
    for (uint32_t i = 0; i < rooms->count; i++) {
        tg_rect floor = {
            tgi_floor(heap.places[i].x - heap.sizes[i].x / 2 - heap.low.x) + TG_DUNGEON_MARGIN,
            tgi_floor(heap.places[i].y - heap.sizes[i].y / 2 - heap.low.y) + TG_DUNGEON_MARGIN,
            (uint32_t)heap.sizes[i].x - TG_ROOM_GAP, (uint32_t)heap.sizes[i].y - TG_ROOM_GAP};
        rooms->floors[i] = floor;
        rooms->width =
            (uint32_t)tgi_max_size(rooms->width, (size_t)floor.x + floor.width + TG_DUNGEON_MARGIN);
        rooms->height = (uint32_t)tgi_max_size(rooms->height,
                                               (size_t)floor.y + floor.height + TG_DUNGEON_MARGIN);
    }
    return TG_OK;
}
