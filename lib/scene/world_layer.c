// A guide is read from the context's jobs, where no world can be asked for cells. So a guide that
// reads other worlds is *relayed*: it is bound to cutouts beforehand, and the world gets a callback
// that runs it. How far round a region a world looks is its own affair, so the callback reports a
// place that it has no cutout for, and the region is tried again with wider ones.
#include "scene/world_layer.h"

#include "scene/cutouts.h"
#include "world/world.h"

enum { RELAY_BATCH = 64, FIRST_RELAY_MARGIN = 32, LAST_RELAY_MARGIN = 4096, MOST_RELAYS = 4 };

typedef struct guide_relay {
    tg_program *program, *bound;
    tgi_interval x, y; // Where `bound` can run.
    double *bounds;
    uint32_t bound_count;
    tgi_atomic missed, not_finite;
} guide_relay;

typedef struct world_layer {
    tgi_composition composition;
    tg_chunk_world *world;
    guide_relay relays[TG_WORLD_GUIDES];
    uint32_t margin; // In cells. It has served the relays so far.
    uint32_t depth;  // How many worlds guide each other on the way to this one.
} world_layer;

// Only regions of the scene change it, and those take one caller at a time.
static world_layer *world_layer_of(const tg_tiling *layer) {
    return (world_layer *)(uintptr_t)layer->composition; // NOLINT(performance-no-int-to-ptr)
}

static tg_status relay_batch(guide_relay *relay, const double *x, const double *y, size_t count,
                             uint8_t *inks) {
    for (size_t i = 0; i < count; i++) {
        if (relay->bound == NULL || !tgi_within(x[i], relay->x.low, relay->x.high) ||
            !tgi_within(y[i], relay->y.low, relay->y.high)) {
            tgi_atomic_swap(&relay->missed, 1);
            return TG_E_RANGE;
        }
    }
    double values[RELAY_BATCH];
    size_t not_finite = 0;
    TG_TRY(tgi_run_on_array(relay->bound, x, y, count, (tgi_delivery){TG_AS_DOUBLES, values, 0},
                            &not_finite, NULL));
    if (not_finite > 0) {
        tgi_atomic_swap(&relay->not_finite, 1);
        return TG_E_ARGUMENT;
    }
    for (size_t i = 0; i < count; i++)
        inks[i] = tgi_ink_of_value(relay->bounds, relay->bound_count, values[i]);
    return TG_OK;
}

static tg_status relay_guide(void *user, const double *x, const double *y, size_t count,
                             uint8_t *inks) {
    for (size_t first = 0; first < count; first += RELAY_BATCH)
        TG_TRY(relay_batch(user, x + first, y + first, tgi_min_size(RELAY_BATCH, count - first),
                           inks + first));
    return TG_OK;
}

static tgi_interval interval_round_cells(const tgi_axis *axis, int64_t first, uint32_t count,
                                         uint32_t margin) {
    double side = axis->pitch * axis->tile_size;
    return (tgi_interval){axis->origin + (double)(first - margin) * side,
                          axis->origin + (double)(first + count + margin) * side, false};
}

static tg_status bind_relays(tg_tiling *layer, tg_rect rect, tgi_cutouts *cutouts,
                             tg_error *error) {
    world_layer *content = world_layer_of(layer);
    cutouts->x = interval_round_cells(&layer->x, rect.x, rect.width, content->margin);
    cutouts->y = interval_round_cells(&layer->y, rect.y, rect.height, content->margin);
    for (size_t i = 0; i < TG_WORLD_GUIDES; i++)
        TG_TRY(tgi_plan_program(cutouts, content->relays[i].program, error));
    TG_TRY(tgi_make_cutouts(cutouts, error));
    for (guide_relay *relay = content->relays; relay < content->relays + TG_WORLD_GUIDES; relay++) {
        relay->x = cutouts->x;
        relay->y = cutouts->y;
        TG_TRY(tgi_bind_program(cutouts, relay->program, &relay->bound, error));
    }
    return TG_OK;
}

// Sets `*missed` if it failed for want of cutouts.
static tg_status try_world_region(tg_tiling *layer, tg_rect rect, bool bind, tg_tiling **cutout,
                                  bool *missed, tg_error *error) {
    world_layer *content = world_layer_of(layer);
    for (size_t i = 0; i < TG_WORLD_GUIDES; i++) {
        tgi_atomic_swap(&content->relays[i].missed, 0);
        tgi_atomic_swap(&content->relays[i].not_finite, 0);
    }
    tgi_cutouts cutouts = {.scratch = {tgi_tiling_context(layer), NULL}};
    tg_status status = bind ? bind_relays(layer, rect, &cutouts, error) : TG_OK;
    tgi_clear_cutouts(&cutouts);
    if (status == TG_OK)
        status = tg_chunk_world_region(content->world, &rect, cutout, error);
    *missed = false;
    for (guide_relay *relay = content->relays; relay < content->relays + TG_WORLD_GUIDES; relay++) {
        tg_program_release(relay->bound);
        relay->bound = NULL;
        *missed |= status == TG_E_CALLBACK && tgi_atomic_load(&relay->missed) != 0;
        if (status == TG_E_CALLBACK && tgi_atomic_load(&relay->not_finite) != 0)
            status = TG_FAIL(error, TG_E_ARGUMENT,
                             "a world's guide is not finite near cell (%lld, %lld)",
                             (long long)rect.x, (long long)rect.y);
    }
    return status;
}

// The first try is without cutouts, since cells in the cache need no guide.
static tg_status cut_world_layer(tg_tiling *layer, tg_rect rect, tg_tiling **cutout,
                                 tg_error *error) {
    world_layer *content = world_layer_of(layer);
    tg_error cause;
    for (bool bind = false, missed = false;; bind = true) {
        tg_status status = try_world_region(layer, rect, bind, cutout, &missed, &cause);
        if (status == TG_OK)
            return TG_OK;
        if (status != TG_E_CALLBACK || !missed || content->margin > LAST_RELAY_MARGIN)
            return TG_FAIL(error, status, "%s", cause.message);
        content->margin += bind ? content->margin / 2 : 0;
    }
}

static void release_world_layer(const tg_tiling *layer) {
    const world_layer *content = world_layer_of(layer);
    tg_chunk_world_release(content->world);
    for (size_t i = 0; i < TG_WORLD_GUIDES; i++)
        tg_program_release(content->relays[i].program);
}

tg_status tgi_begin_world_layer(tg_tileset *set, tg_placement placement, tg_tiling **layer,
                                tg_error *error) {
    TG_TRY(tgi_tiling_begin(set, (tg_rect){0}, 0, placement, layer, error));
    world_layer *content = tgi_alloc(&(*layer)->object.pool, 1, sizeof *content, error);
    if (content == NULL)
        return tgi_tiling_end(layer, TG_E_MEMORY);
    content->composition.cut = cut_world_layer;
    content->composition.release = release_world_layer;
    content->margin = FIRST_RELAY_MARGIN;
    (*layer)->composition = &content->composition;
    return TG_OK;
}

bool tgi_can_guide(const tg_program *program) {
    for (uint32_t i = 0; program != NULL && i < program->read_count; i++) {
        const tg_tiling *layer = program->reads[i].tiling;
        if (tgi_is_cached(layer) && world_layer_of(layer)->world == NULL)
            return false;
    }
    return true;
}

// Turns the guide into one that draws through the relay.
static tg_status begin_relay(tg_tiling *layer, guide_relay *relay, tg_guide_desc *guide,
                             tg_error *error) {
    world_layer *content = world_layer_of(layer);
    for (uint32_t i = 0; i < guide->program->read_count; i++) {
        const tg_tiling *other = guide->program->reads[i].tiling;
        if (tgi_is_cached(other) && world_layer_of(other)->depth >= content->depth)
            content->depth = world_layer_of(other)->depth + 1;
    }
    if (content->depth > MOST_RELAYS)
        return TG_FAIL(error, TG_E_LIMIT, "at most %d worlds can guide each other in a row",
                       MOST_RELAYS + 1);
    TG_ALLOC(&layer->object.pool, relay->bounds, guide->bound_count, error);
    for (; relay->bound_count < guide->bound_count; relay->bound_count++)
        relay->bounds[relay->bound_count] = guide->bounds[relay->bound_count];
    relay->program = guide->program;
    tg_program_retain(relay->program);
    *guide = (tg_guide_desc){.size = sizeof *guide,
                             .units = guide->units,
                             .inks = guide->inks,
                             .ink_count = guide->ink_count,
                             .draw = relay_guide,
                             .user = relay};
    return TG_OK;
}

tg_status tgi_finish_world_layer(tg_tiling *layer, tg_chunk_world_desc desc,
                                 const tg_guide_desc guides[TG_WORLD_GUIDES], tg_error *error) {
    world_layer *content = world_layer_of(layer);
    tg_guide_desc given[TG_WORLD_GUIDES] = {guides[0], guides[1]};
    for (size_t i = 0; i < TG_WORLD_GUIDES; i++) {
        if (given[i].program != NULL && tgi_reads_cached(given[i].program))
            TG_TRY(begin_relay(layer, &content->relays[i], &given[i], error));
    }
    desc.guide = guides[0].program != NULL ? &given[0] : NULL;
    desc.biome_guide = guides[1].program != NULL ? &given[1] : NULL;
    tg_error cause;
    tg_status status = tg_chunk_world_create(layer->tileset, &desc, &content->world, &cause);
    if (tgi_is_defeat(status)) {
        desc.schedule = TG_SCHEDULE_HIERARCHY;
        status = tg_chunk_world_create(layer->tileset, &desc, &content->world, &cause);
    }
    return status == TG_OK ? TG_OK : TG_FAIL(error, status, "%s", cause.message);
}

tg_status tgi_create_world_layer(tg_chunk_world *world, tg_tiling **layer, tg_error *error) {
    TG_TRY(tgi_begin_world_layer(world->set, world->desc.placement, layer, error));
    world_layer_of(*layer)->world = world;
    tg_chunk_world_retain(world);
    return TG_OK;
}

tg_chunk_world *tgi_world_of_layer(const tg_tiling *layer) {
    return world_layer_of(layer)->world;
}
