// Streaming: keeps the chunks round the host's foci loaded, a frame's worth of work at a time.
#include "base/keys.h"
#include "world/world.h"

// A wanted chunk is a key: its distance, its focus, and its place in that focus's square of chunks.
enum { MOST_FOCI = 1 << 10, PLACE_BITS = 10, MOST_REACH_CHUNKS = 1 << PLACE_BITS };

typedef struct world_update {
    tg_chunk_world *world;
    const tg_focus *foci;
    uint32_t focus_count;
    uint64_t *wanted;
    size_t wanted_count;
    tg_chunk_event *events;
    size_t capacity, *count;
} world_update;

// A focus in chunks, with a radius for each axis since cells need not be square.
typedef struct chunk_focus {
    tgi_spot at, radius;
} chunk_focus;

static tgi_spot chunk_extent(const tg_chunk_world *world) {
    tgi_spot pitch = tgi_cell_pitch(world->set->topology);
    double size = (world->desc.placement.tile_size != 0 ? world->desc.placement.tile_size
                                                        : world->set->tile_size) *
                  world->desc.chunk_size;
    return (tgi_spot){pitch.x * size, pitch.y * size};
}

static chunk_focus focus_in_chunks(const tg_chunk_world *world, const tg_focus *focus) {
    tgi_spot extent = chunk_extent(world);
    const tg_placement *placement = &world->desc.placement;
    return (chunk_focus){
        {(focus->x - placement->origin_x) / extent.x, (focus->y - placement->origin_y) / extent.y},
        {focus->radius / extent.x, focus->radius / extent.y}};
}

// From the focus to the nearest part of the chunk, in world units.
static double distance_to_chunk(const tg_chunk_world *world, const tg_focus *focus,
                                tgi_page_key chunk) {
    tgi_spot at = focus_in_chunks(world, focus).at;
    tgi_spot extent = chunk_extent(world);
    double across = (at.x - tgi_clamp(at.x, (double)chunk.i, (double)chunk.i + 1)) * extent.x;
    double down = (at.y - tgi_clamp(at.y, (double)chunk.j, (double)chunk.j + 1)) * extent.y;
    return tgi_sqrt(across * across + down * down);
}

static tg_rect chunks_round(const tg_chunk_world *world, const tg_focus *focus) {
    chunk_focus round = focus_in_chunks(world, focus);
    int64_t west = tgi_floor(round.at.x - round.radius.x);
    int64_t north = tgi_floor(round.at.y - round.radius.y);
    return (tg_rect){west, north, (uint32_t)(tgi_floor(round.at.x + round.radius.x) - west + 1),
                     (uint32_t)(tgi_floor(round.at.y + round.radius.y) - north + 1)};
}

static tg_status check_focus(const tg_chunk_world *world, const tg_focus *focus, tg_error *error) {
    if (!tgi_is_finite(focus->x) || !tgi_is_finite(focus->y) || !(focus->radius >= 0))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "(%g, %g) with radius %g is not a finite place with a radius of 0 or more",
                       focus->x, focus->y, focus->radius);
    chunk_focus round = focus_in_chunks(world, focus);
    const int most_radius = MOST_REACH_CHUNKS / 2 - 1;
    if (tgi_max(round.radius.x, round.radius.y) > most_radius)
        return TG_FAIL(error, TG_E_LIMIT, "a radius of %g is more than %d chunks", focus->radius,
                       most_radius);
    double farthest = (double)TG_MAX_CELL / world->desc.chunk_size - 1;
    if (tgi_abs(round.at.x) + round.radius.x > farthest ||
        tgi_abs(round.at.y) + round.radius.y > farthest)
        return TG_FAIL(error, TG_E_RANGE,
                       "(%g, %g) reaches the rim of the world, 2^40 cells from the origin",
                       focus->x, focus->y);
    return TG_OK;
}

static void add_event(const world_update *update, tgi_page *chunk, uint32_t kind) {
    if (kind != TG_CHUNK_EDITED)
        tgi_set_loaded(update->world, chunk, kind == TG_CHUNK_LOADED);
    chunk->edited = false;
    update->events[(*update->count)++] =
        (tg_chunk_event){tgi_page_rect(update->world, chunk->key), kind, chunk->unsolved_cells};
}

// The extra chunk of reach keeps a focus that wavers on a border from loading and unloading.
static void review_loaded_chunks(const world_update *update) {
    tg_chunk_world *world = update->world;
    for (tgi_page *chunk = world->loaded.oldest, *next;
         chunk != NULL && *update->count < update->capacity; chunk = next) {
        next = chunk->newer;
        bool near = false;
        for (uint32_t i = 0; i < update->focus_count && !near; i++)
            near = distance_to_chunk(world, &update->foci[i], chunk->key) <=
                   update->foci[i].radius + chunk_extent(world).x;
        if (!near || chunk->edited)
            add_event(update, chunk, near ? TG_CHUNK_EDITED : TG_CHUNK_UNLOADED);
    }
}

static tgi_page_key chunk_of_key(const world_update *update, uint64_t key) {
    tg_rect round = chunks_round(update->world, &update->foci[(uint32_t)key >> 2 * PLACE_BITS]);
    return (tgi_page_key){round.x + (int64_t)(key % MOST_REACH_CHUNKS),
                          round.y + (int64_t)((key >> PLACE_BITS) % MOST_REACH_CHUNKS),
                          update->world->layer_count - 1};
}

// A chunk in reach of several foci belongs to the nearest.
static bool is_wanted_by(const world_update *update, uint32_t focus, tgi_page_key chunk,
                         double distance) {
    const tgi_page *page = tgi_find_page(update->world, chunk);
    if (distance > update->foci[focus].radius || (page != NULL && page->loaded))
        return false;
    for (uint32_t other = 0; other < update->focus_count; other++) {
        const tg_focus *rival = &update->foci[other];
        double theirs = distance_to_chunk(update->world, rival, chunk);
        if ((other < focus ? theirs <= distance : theirs < distance) && theirs <= rival->radius &&
            tgi_rect_has(chunks_round(update->world, rival), chunk.i, chunk.j))
            return false;
    }
    return true;
}

// Counts the wanted chunks, and lists them if there is a list.
static void find_wanted_chunks(world_update *update) {
    update->wanted_count = 0;
    for (uint32_t focus = 0; focus < update->focus_count; focus++) {
        tg_rect round = chunks_round(update->world, &update->foci[focus]);
        for (uint32_t n = 0; n < round.width * round.height; n++) {
            tgi_page_key chunk = {round.x + n % round.width, round.y + n / round.width,
                                  update->world->layer_count - 1};
            double distance = distance_to_chunk(update->world, &update->foci[focus], chunk);
            if (!is_wanted_by(update, focus, chunk, distance))
                continue;
            if (update->wanted != NULL)
                update->wanted[update->wanted_count] = tgi_key(
                    tgi_float_bits((float)distance),
                    (focus << PLACE_BITS | n / round.width) << PLACE_BITS | n % round.width);
            update->wanted_count++;
        }
    }
}

static tg_status load_wanted_chunks(const world_update *update, uint64_t until, tg_error *error) {
    tg_chunk_world *world = update->world;
    size_t most = tgi_min_size(update->wanted_count, update->capacity - *update->count);
    size_t batch = tgi_min_size(world->chunks_per_plan, world->worker_count);
    for (size_t first = 0; first < most; first += batch) {
        size_t end = tgi_min_size(first + batch, most);
        tgi_page *chunk = NULL;
        tgi_plan_begin(world);
        for (size_t i = first; i < end; i++) {
            tgi_page_key key = chunk_of_key(update, update->wanted[i]);
            TG_TRY(tgi_plan_chunk(world, key.i, key.j, &chunk, error));
        }
        TG_TRY(tgi_plan_run(world, until, error));
        for (size_t i = first; i < end; i++) {
            chunk = tgi_find_page(world, chunk_of_key(update, update->wanted[i]));
            if (!chunk->ready)
                return TG_OK;
            add_event(update, chunk, TG_CHUNK_LOADED);
            world->counts.pending_chunks--;
        }
    }
    return TG_OK;
}

static tg_status load_near_chunks(world_update *update, uint64_t budget, tg_error *error) {
    tg_chunk_world *world = update->world;
    find_wanted_chunks(update);
    world->counts.pending_chunks = (uint32_t)update->wanted_count;
    if (update->wanted_count == 0)
        return TG_OK;
    tgi_plan_begin(world);
    // In a full cache, evicting for the list would undo each update's work before the next.
    size_t bytes = update->wanted_count * sizeof *update->wanted;
    if (!tgi_has_room(world, bytes))
        TG_TRY(tgi_make_room(world, bytes, error));
    TG_ALLOC(&world->object.pool, update->wanted, update->wanted_count, error);
    find_wanted_chunks(update);
    tgi_keys_sort(update->wanted, update->wanted_count);
    tg_status status = load_wanted_chunks(
        update, budget == 0 || budget > UINT64_MAX / 2 ? UINT64_MAX : world->counts.work + budget,
        error);
    tgi_free(&world->object.pool, update->wanted);
    return status;
}

tg_status tg_chunk_world_update(tg_chunk_world *world, const tg_focus *foci, size_t focus_count,
                                uint64_t budget, tg_chunk_event *events, size_t capacity,
                                size_t *count, tg_error *error) {
    TG_REQUIRE(count, error);
    *count = 0;
    TG_REQUIRE(world, error);
    TG_REQUIRE(events, error);
    if (focus_count > 0)
        TG_REQUIRE(foci, error);
    if (capacity == 0)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "capacity is 0; an update needs room for at least one event");
    if (focus_count > MOST_FOCI)
        return TG_FAIL(error, TG_E_LIMIT, "focus_count is %zu; the most is %d", focus_count,
                       MOST_FOCI);
    for (uint32_t i = 0; i < focus_count; i++)
        TG_TRY_AT(check_focus(world, &foci[i], error), error, "foci[%u]", i);
    world_update update = {world, foci, (uint32_t)focus_count, NULL, 0, events, capacity, count};
    review_loaded_chunks(&update);
    return load_near_chunks(&update, budget, error);
}
