// Makes one page: gathers the layer below, and solves a block of it again.
#include "base/hash.h"
#include "world/world.h"

// Copying a cell counts as this small a part of solving one.
enum { COPIES_PER_WORK = 16, BLOCK_PURPOSE = 0xb70c, MOST_QUARTERINGS = 3 };

// In the page's own coordinates. The solver decides `window`, and `kept` of that goes into the
// page.
typedef struct block_plan {
    tg_rect window, kept;
    tgi_layer_task task;
    uint32_t direction; // Of the scan: one of the eight symmetries of a square.
} block_plan;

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
    solver->error = &worker->error;
    solver->weights = world->weights;
    if (world->biome_count == 0)
        return TG_OK;
    solver->weights_of = blended_weights;
    solver->user = worker;
    TG_ALLOC(pool, worker->shares,
             (uint64_t)world->widest_period * world->widest_period * world->biome_count, error);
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

static void gather_cells(const tg_chunk_world *world, tgi_page *page) {
    tg_rect rect = tgi_page_rect(world, page->key);
    if (page->key.layer == 0) {
        tgi_ground_cells(world, rect, page->cells);
        return;
    }
    tg_rect below = tgi_pages_over(world, page->key.layer - 1, rect);
    for (uint32_t n = 0; n < below.width * below.height; n++) {
        tgi_page_key key = {below.x + n % below.width, below.y + n / below.width,
                            page->key.layer - 1};
        tgi_copy_cells(page->cells, rect, tgi_find_page(world, key)->cells,
                       tgi_page_rect(world, key), world->desc.levels);
    }
}

static uint32_t count_empty_cells(const tg_chunk_world *world, const tgi_page *page, tg_rect part) {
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

// False if the page stays as it is.
static bool plan_block(const tg_chunk_world *world, const tgi_page *page, tgi_random *random,
                       block_plan *plan) {
    const tgi_world_layer *layer = &world->layers[page->key.layer];
    tg_rect whole = {0, 0, layer->period, layer->period};
    tg_rect middle = tgi_widen(whole, -(int32_t)layer->period / 4);
    *plan = (block_plan){.window = tgi_widen(whole, -1),
                         .task = layer->task,
                         .direction = tgi_random_below(random, 8)};
    if (layer->task == TG_REWORK) {
        // Tiles near a block's border have another mix. Were the borders in line, that would show
        // as a grid. Up to a quarter each side still leaves no cell out of all four layers.
        uint32_t insets[4];
        for (int side = 0; side < 4; side++)
            insets[side] = 1 + tgi_random_below(random, layer->period / 4);
        plan->window = (tg_rect){insets[0], insets[1], layer->period - insets[0] - insets[2],
                                 layer->period - insets[1] - insets[3]};
    }
    plan->kept = plan->window;
    if (layer->task == TG_SETTLE)
        *plan = (block_plan){tgi_widen(middle, (int32_t)layer->period / 8), middle, TG_SETTLE,
                             plan->direction};
    return layer->task == TG_REWORK || count_empty_cells(world, page, middle) > 0;
}

static void set_root_tile(const tgi_solver *solver, uint32_t cell, uint32_t tile) {
    tgi_bits_clear(tgi_root(solver, cell), solver->words);
    tgi_set_bit(tgi_root(solver, cell), tile);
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
static bool open_row(tgi_worker *worker, const uint16_t *tiles, const block_plan *plan, uint32_t y,
                     uint32_t level) {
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

static void pin_roots(tgi_worker *worker, tg_rect page, const block_plan *plan) {
    const tg_chunk_world *world = worker->world;
    tg_rect frame = {page.x, page.y, world->widest_period, world->widest_period};
    tg_rect window = {page.x + plan->window.x, page.y + plan->window.y, plan->window.width,
                      plan->window.height};
    for (uint32_t i = 0; i < world->patch_count; i++) {
        const tgi_pin_patch *patch = &world->patches[i];
        tg_rect common = tgi_overlap(window, patch->rect);
        for (uint32_t n = 0; n < common.width * common.height * world->desc.levels; n++) {
            tg_cell cell = {common.x + n % common.width,
                            common.y + n / common.width % common.height,
                            n / common.width / common.height, 0};
            cell.tile = patch->pins[tgi_index_in(patch->rect, cell.x, cell.y, cell.level)];
            if (cell.tile != TG_EMPTY_CELL)
                set_root_tile(&worker->solver,
                              (uint32_t)tgi_index_in(frame, cell.x, cell.y, cell.level), cell.tile);
        }
    }
}

// Scanning in any direction spreads the effect of a scan's last rows over all of a block's sides.
static void order_cells(tgi_worker *worker, const block_plan *plan) {
    tgi_solver *solver = &worker->solver;
    const uint32_t stride = worker->world->widest_period;
    tg_rect area = tgi_widen(plan->window, 1);
    bool turned = (plan->direction & 4) != 0;
    uint32_t step_x = plan->direction & 1 ? UINT32_MAX : 1;
    uint32_t step_y = plan->direction & 2 ? 0 - stride : stride;
    uint32_t start = (uint32_t)((area.y + (plan->direction & 2 ? area.height - 1 : 0)) * stride +
                                area.x + (plan->direction & 1 ? area.width - 1 : 0));
    uint32_t count = 0;
    for (uint32_t level = 0; level < worker->world->desc.levels; level++) {
        for (uint32_t line = 0; line < (turned ? area.width : area.height); line++) {
            uint32_t cell = level * stride * stride + start + line * (turned ? step_x : step_y);
            for (uint32_t n = turned ? area.height : area.width; n > 0;
                 n--, cell += turned ? step_y : step_x) {
                solver->order[count] = cell;
                solver->ranks[cell] = count;
                count += solver->words == 1
                             ? solver->roots[cell] != 0
                             : !tgi_bits_empty(tgi_root(solver, cell), solver->words);
            }
        }
    }
    solver->active = count;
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

static tg_status solve_block(tgi_worker *worker, tgi_page *page, const block_plan *plan) {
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
    order_cells(worker, plan);
    if (solver->active == 0)
        return TG_OK;
    solver->out_of_memory = false;
    solver->budget = (uint64_t)(world->desc.retries + 1) * solver->active;
    TG_TRY(tgi_start_status(solver));
    tg_status status = tgi_solver_run(solver);
    worker->counts.work += solver->work;
    worker->counts.retries += solver->repairs;
    if (status == TG_OK)
        store_block(worker, page, plan->kept);
    return status;
}

static bool is_defeat(tg_status status) {
    return status == TG_E_UNSOLVABLE || status == TG_E_BUDGET;
}

// What is there already is valid, so a block that fails can be reworked in quarters, each against
// the rest as it then is. Its status is a failure if any part was left as it was.
static tg_status rework_block(tgi_worker *worker, tgi_page *page, block_plan plan) {
    tg_rect pending[1 + 3 * MOST_QUARTERINGS] = {plan.window};
    uint32_t smallest = (plan.window.width >> MOST_QUARTERINGS) + 1;
    tg_status outcome = TG_OK;
    for (size_t count = 1; count > 0;) {
        tg_rect part = plan.window = plan.kept = pending[--count];
        tg_status status = solve_block(worker, page, &plan);
        if (!is_defeat(status))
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
static tg_status fill_block(tgi_worker *worker, tgi_page *page, const block_plan *plan) {
    tgi_solver *solver = &worker->solver;
    tg_status status = solve_block(worker, page, plan);
    if (!is_defeat(status) || solver->active == 0)
        return status;
    solver->work = 0;
    if (!tgi_solver_salvage(solver))
        return solver->out_of_memory ? TG_E_MEMORY : status;
    worker->counts.work += solver->work;
    uint32_t holes = 0;
    for (uint32_t i = 0; i < solver->active; i++)
        holes += tgi_bits_empty(tgi_domain(solver, solver->order[i]), solver->words);
    if (plan->task == TG_SETTLE || holes < count_empty_cells(worker->world, page, plan->kept))
        store_block(worker, page, plan->kept);
    return status;
}

static tg_status work_on_block(tgi_worker *worker, tgi_page *page, const block_plan *plan) {
    const tg_chunk_world *world = worker->world;
    tg_rect rect = tgi_page_rect(world, page->key);
    worker->period = rect.width;
    if (world->biome_count > 0)
        TG_TRY(tgi_biome_shares(world, rect, worker->shares, &worker->error));
    return plan->task == TG_REWORK ? rework_block(worker, page, *plan)
                                   : fill_block(worker, page, plan);
}

void tgi_make_page(tgi_worker *worker, tgi_page *page) {
    const tg_chunk_world *world = worker->world;
    uint32_t period = world->layers[page->key.layer].period;
    gather_cells(world, page);
    worker->counts.work += period * period * world->desc.levels / COPIES_PER_WORK;
    uint64_t seed = tgi_hash(tgi_hash(world->desc.seed, BLOCK_PURPOSE + page->key.layer),
                             (uint64_t)page->key.i);
    tgi_random random = {tgi_hash(seed, (uint64_t)page->key.j)};
    block_plan plan;
    if (plan_block(world, page, &random, &plan)) {
        worker->solver.seed = tgi_random_bits(&random);
        tg_status status = work_on_block(worker, page, &plan);
        if (status != TG_OK && !is_defeat(status)) {
            worker->status = status;
            return;
        }
        worker->counts.blocks++;
        worker->counts.kept_blocks += status != TG_OK;
    }
    if (page->key.layer + 1 == world->layer_count) {
        page->unsolved_cells = world->background == NULL
                                   ? count_empty_cells(world, page, (tg_rect){0, 0, period, period})
                                   : 0;
        worker->counts.unsolved_cells += page->unsolved_cells;
        worker->counts.chunks++;
    }
    page->ready = true;
}
