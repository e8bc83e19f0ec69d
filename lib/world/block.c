// Solving one block of a page.
//
// A worker has one solver, as large as the widest page. For each block, the cells of the window get
// their roots, the ring round it keeps its tiles, and all other cells take no part.
#include "world/block.h"

#include "solve/choose.h"
#include "solve/winding.h"
#include "solve/wishes.h"

enum { MOST_QUARTERINGS = 3, STRIPS_PER_PATCH = 4 };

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

static void keep_to_biomes(const tgi_worker *worker, size_t share, uint64_t *root) {
    const tg_chunk_world *world = worker->world;
    size_t words = world->rules.words;
    for (size_t word = 0; word < words; word++) {
        uint64_t tiles = 0;
        for (size_t i = 0; i < world->biome_count; i++)
            tiles |= worker->shares[i * worker->period * worker->period + share] > 0
                         ? world->biome_tiles[i * words + word]
                         : 0;
        root[word] &= tiles;
    }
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
                keep_to_biomes(worker, (size_t)y * worker->period + x, root);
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

// Lines in any direction spread the effect of a scan's last rows over all of a block's sides.
static uint32_t *list_in_lines(tgi_sweep sweep, uint32_t *cells) {
    for (uint32_t line = 0; line < sweep.length; line++) {
        for (uint32_t i = 0; i < sweep.breadth; i++)
            *cells++ = sweep.first + line * sweep.step + i * sweep.across_step;
    }
    return cells;
}

static uint32_t *list_ring(tgi_sweep area, uint32_t *cells) {
    for (uint32_t line = 0; line < area.length; line++) {
        bool whole = line == 0 || line + 1 == area.length;
        for (uint32_t i = 0; i < area.breadth; i += whole ? 1 : area.breadth - 1)
            *cells++ = area.first + line * area.step + i * area.across_step;
    }
    return cells;
}

static uint32_t *list_block_level(const tgi_worker *worker, const tgi_block_plan *plan,
                                  uint32_t level, uint32_t *cells) {
    const uint32_t stride = worker->world->widest_period;
    const tg_rect window = plan->window;
    uint32_t first = (uint32_t)(((int64_t)level * stride + window.y) * stride + window.x);
    tgi_sweep area = tgi_sweep_over(first - stride - 1, window.width + 2, window.height + 2, stride,
                                    plan->direction);
    if (plan->order == TG_IN_LINES)
        return list_in_lines(area, cells);
    // A curve runs the long way, or it would leave a deep pocket between its ends.
    uint32_t direction = window.width == window.height
                             ? plan->direction
                             : plan->direction % 4 + (window.width > window.height ? 4 : 0);
    tgi_sweep sweep = tgi_sweep_over(first, window.width, window.height, stride, direction);
    tgi_random random = {tgi_hash(worker->solver.seed, level)};
    return list_ring(
        area, plan->order == TG_WINDING
                  ? tgi_list_winding(sweep, &random, cells)
                  : tgi_list_outwards(sweep, worker->period / STRIPS_PER_PATCH, &random, cells));
}

// Returns how many cells are on the lowest level.
static uint32_t order_cells(tgi_worker *worker, const tgi_block_plan *plan) {
    tgi_solver *solver = &worker->solver;
    uint32_t count = 0;
    uint32_t lowest = 0;
    for (uint32_t level = 0; level < worker->world->desc.levels; level++) {
        const uint32_t *end = list_block_level(worker, plan, level, solver->order + count);
        for (const uint32_t *next = solver->order + count; next < end; next++) {
            uint32_t cell = solver->order[count] = *next;
            solver->ranks[cell] = count;
            count += solver->words == 1 ? solver->roots[cell] != 0
                                        : !tgi_bits_empty(tgi_root(solver, cell), solver->words);
        }
        lowest = level == 0 ? count : lowest;
    }
    solver->active = count;
    return lowest;
}

static const uint64_t *tiles_of_biomes_there(const void *user, uint32_t cell, uint64_t *room) {
    const tgi_worker *worker = user;
    size_t stride = worker->world->widest_period;
    tgi_memset(room, 0xff, worker->solver.words * sizeof *room);
    keep_to_biomes(worker, cell / stride % stride * worker->period + cell % stride, room);
    return room;
}

// A patch's first tile is a wish too, so that a repair can take it back.
static void sow_patch(tgi_solver *solver, uint64_t draw) {
    uint32_t cell = solver->order[0];
    uint32_t tile = tgi_choose_for_cell(solver, cell, draw);
    tgi_bits_clear(solver->spare, solver->words);
    tgi_set_bit(solver->spare, tile);
    tgi_wish(solver, cell, solver->spare);
}

static tg_status make_block_wishes(tgi_worker *worker, const tgi_block_plan *plan,
                                   uint32_t lowest_cells) {
    const tg_chunk_world *world = worker->world;
    tgi_solver *solver = &worker->solver;
    bool for_biomes = world->biome_count > 0 && !world->strict_biomes &&
                      (world->desc.schedule == TG_SCHEDULE_QUILT || world->biome_guide != NULL);
    if (world->guide == NULL && !for_biomes && plan->order != TG_FROM_A_SEED)
        return TG_OK;
    TG_TRY(tgi_wishes_begin(solver));
    if (world->guide != NULL)
        tgi_wish_for_inks(solver, (tgi_inking){&world->guide->inks, worker->spots}, solver->order,
                          lowest_cells);
    if (for_biomes)
        tgi_wish_for_all(solver, solver->order, solver->active, tiles_of_biomes_there, worker);
    if (plan->order == TG_FROM_A_SEED)
        sow_patch(solver, plan->draw);
    return solver->out_of_memory ? TG_E_MEMORY : TG_OK;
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
    uint32_t lowest_cells = order_cells(worker, plan);
    if (solver->active == 0)
        return TG_OK;
    solver->out_of_memory = solver->wishful = false;
    solver->budget = (uint64_t)(world->desc.retries + 1) * solver->active;
    TG_TRY(tgi_start_status(solver));
    TG_TRY(make_block_wishes(worker, plan, lowest_cells));
    tg_status status = tgi_solver_run(solver);
    worker->counts.work += solver->work;
    worker->counts.retries += solver->repairs;
    if (status == TG_OK)
        store_block(worker, page, plan->kept);
    return status;
}

// What is there already is valid, so a block that fails can be reworked in quarters, each against
// the rest as it then is. Its status is a failure if any part was left as it was.
static tg_status rework_block(tgi_worker *worker, tgi_page *page, tgi_block_plan plan) {
    tg_rect pending[1 + 3 * MOST_QUARTERINGS] = {plan.window};
    uint32_t smallest = (plan.window.width >> MOST_QUARTERINGS) + 1;
    tg_status outcome = TG_OK;
    for (size_t count = 1; count > 0;) {
        tg_rect part = plan.window = plan.kept = pending[--count];
        tg_status status = solve_block(worker, page, &plan);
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
