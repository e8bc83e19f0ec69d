// Makes one page: gathers the layer below, and solves a block of it again.
#include "world/block.h"
#include "world/edits.h"

// Copying a cell counts as this small a part of solving one.
enum { COPIES_PER_WORK = 16, BLOCK_PURPOSE = 0xb70c };

static void gather_cells(const tg_chunk_world *world, uint32_t layer, tg_rect rect,
                         uint16_t *cells) {
    if (layer == 0) {
        tgi_ground_cells(world, rect, cells);
        return;
    }
    tg_rect below = tgi_pages_over(world, layer - 1, rect);
    for (uint32_t n = 0; n < below.width * below.height; n++) {
        tgi_page_key key = {below.x + n % below.width, below.y + n / below.width, layer - 1};
        tgi_copy_cells(cells, rect, tgi_find_page(world, key)->cells, tgi_page_rect(world, key),
                       world->desc.levels);
    }
}

static uint32_t tile_below(const tg_chunk_world *world, uint32_t layer, tg_cell cell) {
    tg_rect pages = tgi_pages_over(world, layer - 1, (tg_rect){cell.x, cell.y, 1, 1});
    tgi_page_key key = {pages.x, pages.y, layer - 1};
    return cell.level < world->desc.levels
               ? tgi_find_page(world, key)
                     ->cells[tgi_index_in(tgi_page_rect(world, key), cell.x, cell.y, cell.level)]
               : TG_EMPTY_CELL;
}

// A hole that Hierarchy leaves may cut a large tile. The rest of it then goes too.
static void drop_cut_tiles(const tg_chunk_world *world, tgi_page *page) {
    tg_rect rect = tgi_page_rect(world, page->key);
    for (uint32_t i = 0; i < rect.width * rect.height * world->desc.levels; i++) {
        tg_cell cell = {rect.x + i % rect.width, rect.y + i / rect.width % rect.height,
                        i / rect.width / rect.height, page->cells[i]};
        uint32_t parts = cell.tile != TG_EMPTY_CELL ? tgi_part_count(world->set, cell.tile) : 1;
        for (uint32_t number = 0; parts > 1 && number < parts; number++) {
            tg_cell part = tgi_part_cell(world->set, cell, number);
            if (tile_below(world, page->key.layer, part) != part.tile)
                page->cells[i] = TG_EMPTY_CELL;
        }
    }
}

// False if the page stays as it is.
static bool plan_block(const tg_chunk_world *world, const tgi_page *page, tgi_random *random,
                       tgi_block_plan *plan) {
    const tgi_world_layer *layer = &world->layers[page->key.layer];
    tg_rect whole = {0, 0, layer->period, layer->period};
    tg_rect middle = tgi_widen(whole, -(int32_t)layer->period / 4);
    *plan = (tgi_block_plan){.window = tgi_widen(whole, -1),
                             .kept = tgi_widen(whole, -1),
                             .task = layer->task,
                             .direction = tgi_random_below(random, 8),
                             .last = page->key.layer + 1 == world->layer_count ||
                                     layer[1].task == TG_COPY};
    switch (layer->task) {
    case TG_PATCH:
    case TG_SEAM:
        tgi_plan_quilt_block(world, page->key, random, plan);
        return true;
    case TG_REWORK: {
        // Tiles near a block's border have another mix. Were the borders in line, that would show
        // as a grid. Up to a quarter each side still leaves no cell out of all four layers.
        uint32_t insets[4];
        for (int side = 0; side < 4; side++)
            insets[side] = 1 + tgi_random_below(random, layer->period / 4);
        plan->window = plan->kept =
            (tg_rect){insets[0], insets[1], layer->period - insets[0] - insets[2],
                      layer->period - insets[1] - insets[3]};
        return true;
    }
    case TG_SETTLE:
        plan->window = tgi_widen(middle, (int32_t)layer->period / 8);
        plan->kept = middle;
        return tgi_count_empty_cells(world, page, middle) > 0;
    default:
        return layer->task == TG_REPAIR && tgi_count_empty_cells(world, page, middle) > 0;
    }
}

static tg_status rework_page(tgi_worker *worker, tgi_page *page) {
    const tg_chunk_world *world = worker->world;
    uint64_t seed = tgi_hash(tgi_hash(world->desc.seed, BLOCK_PURPOSE + page->key.layer),
                             (uint64_t)page->key.i);
    tgi_random random = {tgi_hash(seed, (uint64_t)page->key.j)};
    tgi_block_plan plan;
    if (!plan_block(world, page, &random, &plan))
        return TG_OK;
    worker->solver.seed = tgi_random_bits(&random);
    tg_status status = tgi_work_on_block(worker, page, &plan);
    if (!tgi_is_defeat(status))
        TG_TRY(status);
    worker->counts.blocks++;
    worker->counts.kept_blocks += status != TG_OK;
    return TG_OK;
}

// A chunk may be wider than the worker has room for, so the guide is read in parts.
static tg_status count_guide_misses(tgi_worker *worker, const tgi_page *page) {
    const tg_chunk_world *world = worker->world;
    const tgi_inks *inks = &world->guide->inks;
    const uint32_t room = world->widest_period;
    const tg_rect chunk = tgi_page_rect(world, page->key);
    tgi_ink_count count = {0, 0};
    for (uint32_t top = 0; top < chunk.height; top += room) {
        for (uint32_t left = 0; left < chunk.width; left += room) {
            tg_rect part = tgi_overlap(chunk, (tg_rect){chunk.x + left, chunk.y + top, room, room});
            TG_TRY(tgi_read_guide(world->guide, worker->reader, part, worker->spots, part.width,
                                  &worker->error));
            const uint8_t *spots = worker->spots;
            for (size_t row = top; row < top + part.height; row++) {
                const uint16_t *tiles = page->cells + row * chunk.width + left;
                for (size_t i = 0; i < part.width; i++, spots += inks->spot_count)
                    tgi_count_inks(inks, spots, tiles[i] != TG_EMPTY_CELL ? tiles[i] : TG_NO_TILE,
                                   &count);
            }
        }
    }
    worker->counts.guide_spots += count.spots;
    worker->counts.guide_misses += count.misses;
    return TG_OK;
}

static tg_status finish_chunk(tgi_worker *worker, tgi_page *page) {
    const tg_chunk_world *world = worker->world;
    if (world->layers[page->key.layer].margin > 0)
        drop_cut_tiles(world, page);
    if (world->guide != NULL)
        TG_TRY(count_guide_misses(worker, page));
    tgi_apply_edits(world, page);
    worker->counts.unsolved_cells += page->unsolved_cells;
    worker->counts.chunks++;
    return TG_OK;
}

tg_status tgi_make_page(tgi_worker *worker, tgi_page *page) {
    const tg_chunk_world *world = worker->world;
    tg_rect rect = tgi_page_rect(world, page->key);
    gather_cells(world, page->key.layer, rect, page->cells);
    worker->counts.work += rect.width * rect.height * world->desc.levels / COPIES_PER_WORK;
    TG_TRY(rework_page(worker, page));
    if (page->key.layer + 1 == world->layer_count)
        TG_TRY(finish_chunk(worker, page));
    page->ready = true;
    return TG_OK;
}
