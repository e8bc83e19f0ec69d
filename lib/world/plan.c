// Works out which pages some chunks need, and has them made, a layer at a time, on the job hook.
#include "world/world.h"

typedef struct page_wave {
    tg_chunk_world *world;
    tgi_page *first;
    size_t count;
    tgi_atomic next;
} page_wave;

void tgi_plan_begin(tg_chunk_world *world) {
    world->plan++;
    for (uint32_t layer = 0; layer < TG_MOST_LAYERS; layer++)
        world->planned[layer] = NULL;
}

static tg_status plan_page(tg_chunk_world *world, tgi_page_key key, tgi_page **page,
                           tg_error *error) {
    *page = tgi_find_page(world, key);
    if (*page != NULL && (*page)->plan == world->plan)
        return TG_OK;
    TG_TRY(tgi_claim_page(world, key, page, error));
    if (!(*page)->ready) {
        (*page)->next_planned = world->planned[key.layer];
        world->planned[key.layer] = *page;
    }
    return TG_OK;
}

tg_status tgi_plan_chunk(tg_chunk_world *world, int64_t i, int64_t j, tgi_page **chunk,
                         tg_error *error) {
    const tgi_page *known[TG_MOST_LAYERS];
    for (uint32_t layer = 0; layer < TG_MOST_LAYERS; layer++)
        known[layer] = world->planned[layer];
    TG_TRY(plan_page(world, (tgi_page_key){i, j, world->layer_count - 1}, chunk, error));
    for (uint32_t layer = world->layer_count - 1; layer > 0; layer--) {
        for (const tgi_page *page = world->planned[layer]; page != known[layer];
             page = page->next_planned) {
            tg_rect below = tgi_pages_under(world, layer, tgi_page_rect(world, page->key));
            tgi_page *needed = NULL;
            for (uint32_t n = 0; n < below.width * below.height; n++)
                TG_TRY(plan_page(
                    world,
                    (tgi_page_key){below.x + n % below.width, below.y + n / below.width, layer - 1},
                    &needed, error));
        }
    }
    return TG_OK;
}

static void make_pages(void *data, uint32_t index) {
    page_wave *wave = data;
    tgi_worker *worker = &wave->world->workers[index];
    tgi_page *page = wave->first;
    for (size_t at = 0, wanted;
         worker->status == TG_OK && (wanted = tgi_atomic_add(&wave->next, 1)) < wave->count;) {
        for (; at < wanted; at++)
            page = page->next_planned;
        if (!page->ready)
            worker->status = tgi_make_page(worker, page);
    }
}

static tg_status collect_results(tg_chunk_world *world, bool *again, tg_error *error) {
    tg_status status = TG_OK;
    for (uint32_t i = 0; i < world->worker_count; i++) {
        tgi_worker *worker = &world->workers[i];
        world->counts.chunks += worker->counts.chunks;
        world->counts.blocks += worker->counts.blocks;
        world->counts.kept_blocks += worker->counts.kept_blocks;
        world->counts.retries += worker->counts.retries;
        world->counts.unsolved_cells += worker->counts.unsolved_cells;
        world->counts.work += worker->counts.work;
        world->counts.guide_spots += worker->counts.guide_spots;
        world->counts.guide_misses += worker->counts.guide_misses;
        if (worker->status == TG_E_MEMORY && tgi_yield_to_solver(world, &worker->solver))
            *again = true;
        else if (worker->status != TG_OK)
            status = TG_FAIL(error, worker->status, "%s", worker->error.message);
        worker->counts = (tg_chunk_world_info){0};
        worker->status = TG_OK;
    }
    return status;
}

static tg_status run_wave(page_wave *wave, tg_error *error) {
    tg_chunk_world *world = wave->world;
    for (bool again = true; again; wave->next = (tgi_atomic){0}) {
        tgi_parallel_for(world->outer, make_pages, wave,
                         (uint32_t)tgi_min_size(wave->count, world->worker_count));
        again = false;
        TG_TRY(collect_results(world, &again, error));
    }
    return TG_OK;
}

tg_status tgi_plan_run(tg_chunk_world *world, uint64_t until, tg_error *error) {
    size_t most = until == UINT64_MAX ? SIZE_MAX : world->worker_count;
    for (uint32_t layer = 0; layer < world->layer_count; layer++) {
        while (world->planned[layer] != NULL) {
            if (world->counts.work >= until)
                return TG_OK;
            page_wave wave = {.world = world, .first = world->planned[layer]};
            for (; world->planned[layer] != NULL && wave.count < most; wave.count++)
                world->planned[layer] = world->planned[layer]->next_planned;
            TG_TRY(run_wave(&wave, error));
        }
    }
    return TG_OK;
}
