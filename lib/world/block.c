// Solving one block of a page.
//
// A worker has one solver, as large as the widest page. For each block, the cells of the window get
// their roots, the ring round it keeps its tiles, and all other cells take no part.
#include "world/block.h"

#include "solve/wishes.h"

enum { MOST_QUARTERINGS = 3, BLOCK_WISH_HEAT = 1 };

static const float *blended_weights(void *user, uint32_t cell, const uint64_t *domain) {
    tgi_worker *worker = user;
    const tg_chunk_world *world = worker->world;
    size_t stride = world->widest_period;
    const float *shares = worker->shares + cell / stride % stride * worker->period + cell % stride;
    TG_EACH_BIT (tile, domain, world->rules.words)
        worker->weights[tile] =
            tgi_blended_weight(world, shares, (size_t)worker->period * worker->period, tile);
    return worker->weights;
}

static tg_status create_worker(tg_chunk_world *world, const tg_tiling *layout, tgi_worker *worker,
                               tg_error *error) {
    tgi_pool *pool = &world->object.pool;
    tgi_solver *solver = &worker->solver;
    worker->world = world;
    TG_TRY(tgi_solver_for(solver, pool->context, &world->rules, layout, error));
    solver->weights = world->weights;
    solver->wish_heat = BLOCK_WISH_HEAT;
    uint64_t cells = (uint64_t)world->widest_period * world->widest_period;
    if (world->guide != NULL || world->biome_guide != NULL)
        TG_ALLOC(pool, worker->reader, 1, error);
    if (world->guide != NULL)
        TG_ALLOC(pool, worker->spots, cells * world->guide->inks.spot_count, error);
    if (world->biome_guide != NULL)
        TG_ALLOC(pool, worker->biomes, cells, error);
    if (worker->reader != NULL || world->desc.schedule == TG_SCHEDULE_QUILT)
        TG_TRY(tgi_wishes_begin(solver));
    solver->error = &worker->error;
    if (world->biome_count == 0)
        return TG_OK;
    solver->weights_of = blended_weights;
    solver->user = worker;
    TG_ALLOC(pool, worker->shares, cells * world->biome_count, error);
    TG_ALLOC(pool, worker->weights, world->set->tile_count, error);
    return TG_OK;
}

tg_status tgi_workers_create(tg_chunk_world *world, tg_error *error) {
    if (world->guide != NULL)
        TG_TRY(tgi_rate_plainness(world, error));
    TG_ALLOC(&world->object.pool, world->workers, world->outer->threads, error);
    tg_stored_desc desc = {.rect = {0, 0, world->widest_period, world->widest_period},
                           .levels = world->desc.levels};
    tg_tiling *layout = NULL;
    tg_status status = tgi_stored_begin(world->set, &desc, &layout, error);
    while (status == TG_OK && world->worker_count < world->outer->threads)
        status = create_worker(world, layout, &world->workers[world->worker_count++], error);
    tg_tiling_release(layout);
    return status;
}

uint32_t tgi_count_empty_cells(const tg_chunk_world *world, const tgi_page *page, tg_rect part) {
    uint32_t period = world->layers[page->key.layer].period;
    uint32_t count = 0;
    for (uint32_t row = 0; row < part.height * world->desc.levels; row++) {
        const uint16_t *line =
            page->cells + tgi_index_in((tg_rect){0, 0, period, period}, part.x,
                                       part.y + row % part.height, row / part.height);
        for (uint32_t column = 0; column < part.width; column++)
            count += line[column] == TG_EMPTY_CELL;
    }
    return count;
}

// Gives roots to one row of the window and the ring round it. False if a cell can have no tile.
static bool open_row(tgi_worker *worker, const uint16_t *tiles, const tgi_block_plan *plan,
                     uint32_t y, uint32_t level) {
    const tg_chunk_world *world = worker->world;
    tgi_solver *solver = &worker->solver;
    const size_t words = solver->words;
    const uint32_t first = (level * world->widest_period + y) * world->widest_period;
    const bool strict = world->biome_count > 0 && world->strict_biomes;
    const tg_rect window = plan->window;
    for (uint32_t x = (uint32_t)window.x - 1; x <= window.x + window.width; x++) {
        uint64_t *root = solver->roots + (first + x) * words;
        if (tgi_rect_has(window, x, y) &&
            plan->task != (tiles[x] == TG_EMPTY_CELL ? TG_REWORK : TG_SETTLE)) {
            if (words == 1)
                *root = *tgi_first_tiles(world, x, y, level);
            else
                tgi_bits_copy(root, tgi_first_tiles(world, x, y, level), words);
            if (strict)
                tgi_keep_to_biomes(worker, (size_t)y * worker->period + x, root);
            if (strict && tgi_bits_empty(root, words))
                return false;
        } else if (tiles[x] != TG_EMPTY_CELL) {
            tgi_set_bit(root, tiles[x]);
        }
    }
    return true;
}

static void pin_roots(tgi_worker *worker, tg_rect page, const tgi_block_plan *plan) {
    const tg_chunk_world *world = worker->world;
    tg_rect frame = {page.x, page.y, world->widest_period, world->widest_period};
    tg_rect window = {page.x + plan->window.x, page.y + plan->window.y, plan->window.width,
                      plan->window.height};
    for (uint32_t i = 0; i < world->patch_count; i++) {
        tg_rect common = tgi_overlap(window, world->patches[i].rect);
        for (uint32_t n = 0; n < common.width * common.height * world->desc.levels; n++) {
            tg_cell cell = {common.x + n % common.width,
                            common.y + n / common.width % common.height,
                            n / common.width / common.height, 0};
            uint64_t *root = tgi_root(&worker->solver,
                                      (uint32_t)tgi_index_in(frame, cell.x, cell.y, cell.level));
            // Hierarchy keeps what it has settled, which met the pins then.
            if (plan->task != TG_SETTLE || tgi_bits_several(root, world->rules.words))
                tgi_keep_to_pins(world, cell, root);
        }
    }
}

static void store_block(const tgi_worker *worker, tgi_page *page, tg_rect kept) {
    const tgi_solver *solver = &worker->solver;
    const uint32_t stride = worker->world->widest_period;
    for (uint32_t row = 0; row < kept.height * worker->world->desc.levels; row++) {
        uint32_t y = (uint32_t)kept.y + row % kept.height;
        uint32_t level = row / kept.height;
        uint16_t *tiles = page->cells + ((size_t)level * worker->period + y) * worker->period;
        for (uint32_t x = (uint32_t)kept.x; x < kept.x + kept.width; x++)
            tiles[x] = (uint16_t)tgi_solved_tile(solver, (level * stride + y) * stride + x);
    }
}

static tg_status solve_block(tgi_worker *worker, tgi_page *page, const tgi_block_plan *plan) {
    const tg_chunk_world *world = worker->world;
    tgi_solver *solver = &worker->solver;
    tg_rect rect = tgi_page_rect(world, page->key);
    solver->active = 0;
    tgi_memset(solver->roots, 0, solver->cell_count * solver->words * sizeof *solver->roots);
    for (uint32_t level = 0; level < world->desc.levels; level++) {
        for (uint32_t y = (uint32_t)plan->window.y - 1; y <= plan->window.y + plan->window.height;
             y++) {
            if (!open_row(worker, page->cells + ((size_t)level * rect.height + y) * rect.width,
                          plan, y, level))
                return TG_E_UNSOLVABLE;
        }
    }
    pin_roots(worker, rect, plan);
    uint32_t lowest_cells = tgi_order_block(worker, plan);
    if (solver->active == 0)
        return TG_OK;
    solver->out_of_memory = solver->wishful = false;
    solver->budget = (uint64_t)(world->desc.retries + 1) * solver->active;
    TG_TRY(tgi_start_status(solver));
    TG_TRY(tgi_make_block_wishes(worker, plan, lowest_cells));
    tg_status status = tgi_solver_run(solver);
    worker->counts.work += solver->work;
    worker->counts.retries += solver->repairs;
    if (status == TG_OK)
        store_block(worker, page, plan->kept);
    return status;
}

static tg_status follow_guide_sparingly(tgi_worker *worker, tgi_page *page, tgi_block_plan plan) {
    plan.sparing = true;
    plan.order = TG_WINDING;
    tg_status status = solve_block(worker, page, &plan);
    return tgi_is_defeat(status) ? TG_OK : status;
}

// What is there already is valid, so a block that fails can be reworked in quarters, each against
// the rest as it then is. But first it is brought in line with a guide. Its status is a defeat if
// any part was left as it was.
static tg_status rework_block(tgi_worker *worker, tgi_page *page, tgi_block_plan plan) {
    tg_rect pending[1 + 3 * MOST_QUARTERINGS] = {plan.window};
    uint32_t smallest = (plan.window.width >> MOST_QUARTERINGS) + 1;
    tg_status outcome = TG_OK;
    for (size_t count = 1, tries = 0; count > 0; tries++) {
        tg_rect part = plan.window = plan.kept = pending[--count];
        tg_status status = solve_block(worker, page, &plan);
        if (tgi_is_defeat(status) && tries == 0 && worker->world->guide != NULL)
            TG_TRY(follow_guide_sparingly(worker, page, plan));
        if (!tgi_is_defeat(status))
            TG_TRY(status);
        else if (part.width <= smallest || part.width < 4 || part.height < 4)
            outcome = status;
        else
            for (uint32_t n = 0; n < 4; n++)
                pending[count++] = (tg_rect){part.x + (n % 2 ? part.width / 2 : 0),
                                             part.y + (n / 2 ? part.height / 2 : 0),
                                             (part.width + n % 2) / 2, (part.height + n / 2) / 2};
        worker->counts.retries += status != TG_OK;
        worker->solver.seed = tgi_hash(worker->solver.seed, count);
    }
    return outcome;
}

// Without a background there is nothing to fall back on, so a block that fails is filled but for a
// few holes. That is kept if it leaves fewer cells empty than before.
static tg_status fill_block(tgi_worker *worker, tgi_page *page, const tgi_block_plan *plan) {
    tgi_solver *solver = &worker->solver;
    tg_status status = solve_block(worker, page, plan);
    if (!tgi_is_defeat(status) || solver->active == 0)
        return status;
    solver->work = 0;
    if (solver->wishful)
        tgi_drop_wishes(solver, solver->order, solver->active);
    if (!tgi_solver_salvage(solver))
        return solver->out_of_memory ? TG_E_MEMORY : status;
    worker->counts.work += solver->work;
    uint32_t holes = 0;
    for (uint32_t i = 0; i < solver->active; i++)
        holes += tgi_bits_empty(tgi_domain(solver, solver->order[i]), solver->words);
    if (plan->task == TG_SETTLE || holes < tgi_count_empty_cells(worker->world, page, plan->kept))
        store_block(worker, page, plan->kept);
    return status;
}

tg_status tgi_work_on_block(tgi_worker *worker, tgi_page *page, const tgi_block_plan *plan) {
    const tg_chunk_world *world = worker->world;
    tg_rect rect = tgi_page_rect(world, page->key);
    worker->period = rect.width;
    worker->page = page;
    if (world->biome_count > 0)
        TG_TRY(tgi_biome_shares(world, worker, rect, worker->shares, &worker->error));
    if (world->guide != NULL) {
        tg_rect area = tgi_widen(plan->window, 1);
        size_t first = (size_t)area.y * world->widest_period + (size_t)area.x;
        TG_TRY(tgi_read_guide(world->guide, worker->reader,
                              (tg_rect){rect.x + area.x, rect.y + area.y, area.width, area.height},
                              worker->spots + first * world->guide->inks.spot_count,
                              world->widest_period, &worker->error));
    }
    return plan->task == TG_REWORK ? rework_block(worker, page, *plan)
                                   : fill_block(worker, page, plan);
}
