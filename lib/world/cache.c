// The pages that a world keeps, within its memory limit. The least recently used go first.
#include "base/hash.h"
#include "world/world.h"

enum {
    DEFAULT_MEMORY = 32 << 20,
    MOST_BUCKETS = 1 << 15,
    PAGE_OVERHEAD = 64,
    MOST_CHUNKS_PER_PLAN = 16
};

static size_t page_bytes(const tg_chunk_world *world, uint32_t layer) {
    size_t period = world->layers[layer].period;
    return sizeof(tgi_page) + period * period * world->desc.levels * sizeof(uint16_t);
}

static size_t memory_in_use(const tg_chunk_world *world) {
    return tgi_atomic_load(&world->object.pool.context->memory_used);
}

// The most bytes of pages that one chunk can need.
static uint64_t bytes_for_one_chunk(const tg_chunk_world *world) {
    uint32_t repeat = 1; // After so many chunks, the layers lie as they did.
    while (repeat * world->desc.chunk_size % world->widest_period != 0)
        repeat++;
    uint64_t most = 1;
    for (uint32_t place = 0; place < repeat * repeat; place++) {
        tg_rect area = {0};
        uint64_t bytes = 0;
        for (uint32_t layer = world->layer_count; layer-- > 0;) {
            tg_rect pages = layer + 1 < world->layer_count
                                ? tgi_pages_under(world, layer + 1, area)
                                : (tg_rect){place % repeat, place / repeat, 1, 1};
            area = tgi_page_rect(world, (tgi_page_key){pages.x, pages.y, layer});
            area.width *= pages.width;
            area.height *= pages.height;
            bytes +=
                (uint64_t)pages.width * pages.height * (page_bytes(world, layer) + PAGE_OVERHEAD);
        }
        most = bytes > most ? bytes : most;
    }
    return most;
}

// A solver's trail and repair tables come only as a block needs them. This is ample for both.
static uint64_t bytes_for_solvers(const tg_chunk_world *world) {
    const tgi_solver *solver = &world->workers->solver;
    uint64_t changes = (uint64_t)solver->cell_count * 8 + 4096;
    return world->worker_count * (3 * changes * (solver->words + 1) * sizeof(uint64_t) +
                                  (uint64_t)solver->cell_count * 16 + 32768);
}

tg_status tgi_cache_create(tg_chunk_world *world, tg_error *error) {
    uint64_t chunk = bytes_for_one_chunk(world);
    uint64_t fixed = memory_in_use(world) + bytes_for_solvers(world);
    uint64_t least = fixed + chunk + chunk / 8 + 4096;
    uint64_t limit = world->desc.memory_limit != 0 ? world->desc.memory_limit
                     : 4 * least > DEFAULT_MEMORY  ? 4 * least
                                                   : DEFAULT_MEMORY;
    limit = limit < SIZE_MAX / 2 ? limit : SIZE_MAX / 2;
    if (limit < least)
        return TG_FAIL(error, TG_E_MEMORY,
                       "memory_limit is %llu, and this world needs %llu; raise it, or use smaller "
                       "chunks or fewer threads",
                       (unsigned long long)limit, (unsigned long long)least);
    world->object.pool.context->memory_limit = (size_t)limit;
    world->cache_limit = (size_t)(limit - bytes_for_solvers(world));
    world->chunks_per_plan =
        (uint32_t)tgi_clamp_int((int64_t)((limit - fixed) / chunk / 4), 1, MOST_CHUNKS_PER_PLAN);
    world->bucket_count = 16;
    while (world->bucket_count < MOST_BUCKETS &&
           2 * world->bucket_count * page_bytes(world, world->layer_count - 1) < limit - fixed)
        world->bucket_count *= 2;
    TG_ALLOC(&world->object.pool, world->buckets, world->bucket_count, error);
    uint64_t taken =
        memory_in_use(world) + bytes_for_solvers(world) + chunk * world->chunks_per_plan;
    world->spare_bytes = (size_t)(taken < limit ? limit - taken : 0);
    return TG_OK;
}

// Where the page is linked from, or would be.
static tgi_page **page_link(const tg_chunk_world *world, tgi_page_key key) {
    uint64_t hash = tgi_mix((uint64_t)key.i * TG_GOLDEN_RATIO + (uint64_t)key.j * 16 + key.layer);
    tgi_page **link = &world->buckets[hash & (world->bucket_count - 1)];
    while (*link != NULL &&
           ((*link)->key.i != key.i || (*link)->key.j != key.j || (*link)->key.layer != key.layer))
        link = &(*link)->next_in_bucket;
    return link;
}

tgi_page *tgi_find_page(const tg_chunk_world *world, tgi_page_key key) {
    return *page_link(world, key);
}

static void leave_list(tg_chunk_world *world, const tgi_page *page) {
    tgi_page_list *list = page->loaded ? &world->loaded : &world->cached;
    *(page->older != NULL ? &page->older->newer : &list->oldest) = page->newer;
    *(page->newer != NULL ? &page->newer->older : &list->newest) = page->older;
}

static void join_list(tg_chunk_world *world, tgi_page *page) {
    tgi_page_list *list = page->loaded ? &world->loaded : &world->cached;
    page->older = list->newest;
    page->newer = NULL;
    *(list->newest != NULL ? &list->newest->newer : &list->oldest) = page;
    list->newest = page;
}

void tgi_set_loaded(tg_chunk_world *world, tgi_page *page, bool loaded) {
    leave_list(world, page);
    page->loaded = loaded;
    join_list(world, page);
    world->counts.loaded_chunks += loaded ? 1 : UINT32_MAX;
}

bool tgi_has_room(const tg_chunk_world *world, size_t bytes) {
    return memory_in_use(world) + bytes + PAGE_OVERHEAD <= world->object.pool.context->memory_limit;
}

static void evict_for(tg_chunk_world *world, size_t bytes) {
    while (memory_in_use(world) + bytes + PAGE_OVERHEAD > world->cache_limit) {
        tgi_page *oldest = world->cached.oldest;
        // The solvers may have taken some of the room that was left for them.
        if (oldest == NULL || oldest->plan == world->plan)
            break;
        leave_list(world, oldest);
        *page_link(world, oldest->key) = oldest->next_in_bucket;
        tgi_free(&world->object.pool, oldest);
        world->counts.evictions++;
    }
}

bool tgi_yield_to_solver(tg_chunk_world *world, const tgi_solver *solver) {
    size_t limit = world->object.pool.context->memory_limit;
    size_t wanted = 3 * solver->trail_room * sizeof *solver->trail;
    uint64_t evictions = world->counts.evictions;
    if (memory_in_use(world) + wanted <= limit)
        return false;
    if (world->desc.memory_limit == 0 && wanted > limit / 2 && limit < SIZE_MAX / 8) {
        world->object.pool.context->memory_limit += wanted;
        return true;
    }
    if (wanted >= limit)
        return false;
    world->cache_limit = tgi_min_size(world->cache_limit, limit - wanted);
    evict_for(world, 0);
    return world->counts.evictions > evictions;
}

tg_status tgi_make_room_for_edits(tg_chunk_world *world, uint64_t bytes, tg_error *error) {
    size_t *limit = &world->object.pool.context->memory_limit;
    if (world->desc.memory_limit == 0 && bytes > world->spare_bytes / 4 && bytes < SIZE_MAX / 16) {
        size_t more = 4 * (size_t)bytes - world->spare_bytes;
        *limit += more;
        world->cache_limit += more;
        world->spare_bytes += more;
    }
    if (bytes <= world->spare_bytes)
        evict_for(world, (size_t)bytes);
    if (bytes > world->spare_bytes || !tgi_has_room(world, (size_t)bytes))
        return TG_FAIL(error, TG_E_MEMORY,
                       "they would leave too little of the world's memory_limit of %zu; raise it",
                       *limit);
    return TG_OK;
}

tg_status tgi_make_room(tg_chunk_world *world, size_t bytes, tg_error *error) {
    evict_for(world, bytes);
    if (!tgi_has_room(world, bytes))
        return TG_FAIL(error, TG_E_MEMORY,
                       "with %u chunks loaded, the next would pass the world's memory_limit of "
                       "%zu; raise it, or focus on less",
                       world->counts.loaded_chunks, world->object.pool.context->memory_limit);
    return TG_OK;
}

tg_status tgi_claim_page(tg_chunk_world *world, tgi_page_key key, tgi_page **page,
                         tg_error *error) {
    tgi_page *found = tgi_find_page(world, key);
    if (found != NULL) {
        world->counts.cache_hits += found->ready;
        leave_list(world, found);
    } else {
        TG_TRY(tgi_make_room(world, page_bytes(world, key.layer), error));
        found = tgi_alloc(&world->object.pool, 1, page_bytes(world, key.layer), error);
        if (found == NULL)
            return TG_E_MEMORY;
        found->key = key;
        *page_link(world, key) = found;
        world->counts.cache_misses++;
    }
    join_list(world, found);
    found->plan = world->plan;
    *page = found;
    return TG_OK;
}
