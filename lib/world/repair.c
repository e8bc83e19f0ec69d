// tg_chunk_world_edit: sets cells, and changes as few as it can round them to suit.
//
// It is a finite problem on a region of the world. Cells out of reach are fixed. Those within reach
// wish to stay as they are: first those that the host placed, and then from the far ones inwards.
#include "base/abi.h"
#include "base/keys.h"
#include "solve/wishes.h"
#include "world/block.h"
#include "world/edits.h"

enum {
    WIDEST_REPAIR = 64,
    MOST_EDITED_CELLS = 1 << 20,
    REPAIR_WORK_PER_CELL = 256,
    REPAIR_WORK_BESIDES = 20000,
    OUT_OF_REACH = UINT8_MAX,
    REPAIR_PURPOSE = 0xed17
};

typedef struct edit_job {
    tg_chunk_world *world;
    tg_edit_desc desc;
    tgi_pool pool;
    tg_cell *cells; // With every part of a large tile.
    size_t cell_count;
    tg_rect rect;
    tg_tiling *region;
    tgi_solver solver;
    uint8_t *distances; // By cell of the region, from the nearest that is set.
} edit_job;

static tg_status add_edited_cell(edit_job *job, tg_cell cell, tg_error *error) {
    const tg_tileset *set = job->world->set;
    TG_TRY(tgi_check_given_cell(job->world, cell, error));
    for (uint32_t number = 0; number < tgi_part_count(set, cell.tile); number++) {
        tg_cell part = tgi_part_cell(set, cell, number);
        TG_TRY(tgi_check_given_cell(job->world, part, error));
        if (tgi_tile_sides(set, part.tile) != tgi_cell_sides(set->topology, part.x, part.y))
            return TG_FAIL(error, TG_E_UNSOLVABLE, "\"%.*s\" points the wrong way for that cell",
                           TG_TEXT(tgi_tile_name(set, part.tile)));
        TG_GROW(&job->pool, job->cells, (uint64_t)job->cell_count + 1, error);
        job->cells[job->cell_count++] = part;
    }
    return TG_OK;
}

static tg_status frame_edit(edit_job *job, tg_error *error) {
    for (uint32_t i = 0; i < job->desc.cell_count; i++)
        TG_TRY_AT(add_edited_cell(job, job->desc.cells[i], error), error, "cells[%u]", i);
    tg_cell low = job->cells[0];
    tg_cell high = low;
    for (const tg_cell *cell = job->cells; cell < job->cells + job->cell_count; cell++) {
        low = (tg_cell){cell->x < low.x ? cell->x : low.x, cell->y < low.y ? cell->y : low.y, 0, 0};
        high = (tg_cell){cell->x > high.x ? cell->x : high.x, cell->y > high.y ? cell->y : high.y,
                         0, 0};
    }
    int64_t margin = job->desc.radius + 1;
    int64_t width = high.x - low.x + 1 + 2 * margin;
    int64_t height = high.y - low.y + 1 + 2 * margin;
    if (width > MOST_EDITED_CELLS || height > MOST_EDITED_CELLS ||
        width * height * job->world->desc.levels > MOST_EDITED_CELLS)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the edit spans %lld by %lld cells, and the most is %d in all; split it up",
                       (long long)width, (long long)height, MOST_EDITED_CELLS);
    job->rect = (tg_rect){low.x - margin, low.y - margin, (uint32_t)width, (uint32_t)height};
    return TG_OK;
}

static uint32_t distance_on_axis(int64_t a, int64_t b) {
    return (uint32_t)(a > b ? a - b : b - a);
}

static void measure_from(edit_job *job, tg_cell from) {
    tg_rect near = tgi_widen((tg_rect){from.x, from.y, 1, 1}, (int32_t)job->desc.radius);
    for (uint32_t i = 0; i < near.width * near.height * job->world->desc.levels; i++) {
        tg_cell cell = {near.x + i % near.width, near.y + i / near.width % near.height,
                        i / near.width / near.height, 0};
        size_t distance = tgi_max_size(
            tgi_max_size(distance_on_axis(cell.x, from.x), distance_on_axis(cell.y, from.y)),
            distance_on_axis(cell.level, from.level));
        uint8_t *nearest = &job->distances[tgi_index_in(job->rect, cell.x, cell.y, cell.level)];
        if (distance <= job->desc.radius && distance < *nearest)
            *nearest = (uint8_t)distance;
    }
}

static tg_status open_reach(edit_job *job, tg_error *error) {
    tgi_solver *solver = &job->solver;
    TG_ALLOC(&job->pool, job->distances, solver->cell_count, error);
    tgi_memset(job->distances, OUT_OF_REACH, solver->cell_count);
    for (size_t i = 0; i < job->cell_count; i++) {
        tg_cell cell = job->cells[i];
        uint32_t index = (uint32_t)tgi_index_in(job->rect, cell.x, cell.y, cell.level);
        if (job->distances[index] == 0 && !tgi_bit(tgi_root(solver, index), cell.tile))
            return TG_FAIL(error, TG_E_ARGUMENT, "the edit gives cell (%lld, %lld) two tiles",
                           (long long)cell.x, (long long)cell.y);
        tgi_set_bit(tgi_root(solver, index), cell.tile);
        measure_from(job, cell);
    }
    for (uint32_t index = 0; index < solver->cell_count; index++) {
        tg_cell cell = tgi_cell_at_index(job->region, index);
        uint64_t *root = tgi_root(solver, index);
        if (job->distances[index] == 0 || job->region->cells[index] == TG_EMPTY_CELL)
            continue;
        if (job->distances[index] != OUT_OF_REACH) {
            tgi_bits_copy(root, tgi_first_tiles(job->world, cell.x, cell.y, cell.level),
                          solver->words);
            tgi_keep_to_pins(job->world, cell, root);
        }
        tgi_set_bit(root, job->region->cells[index]);
    }
    return TG_OK;
}

static const uint64_t *tile_that_is_there(const void *user, uint32_t cell, uint64_t *room) {
    const edit_job *job = user;
    tgi_bits_clear(room, job->solver.words);
    tgi_set_bit(room, job->region->cells[cell]);
    return room;
}

static tg_status wish_to_stay(edit_job *job, tg_error *error) {
    tgi_solver *solver = &job->solver;
    uint64_t *keys;
    uint32_t *cells;
    uint32_t count = 0;
    TG_ALLOC(&job->pool, keys, solver->cell_count, error);
    TG_ALLOC(&job->pool, cells, solver->cell_count, error);
    for (uint32_t index = 0; index < solver->cell_count; index++) {
        if (!tgi_bits_several(tgi_root(solver, index), solver->words))
            continue;
        const tgi_edit *edit = tgi_find_edit(job->world, tgi_cell_at_index(job->region, index));
        keys[count++] = tgi_key((edit != NULL && edit->placed ? 0U : OUT_OF_REACH) + OUT_OF_REACH -
                                    job->distances[index],
                                index);
    }
    tgi_keys_sort(keys, count);
    for (uint32_t i = 0; i < count; i++)
        cells[i] = (uint32_t)keys[i];
    TG_TRY(tgi_wishes_begin(solver));
    tgi_wish_for_all(solver, cells, count, tile_that_is_there, job);
    return solver->out_of_memory ? TG_E_MEMORY : TG_OK;
}

// Repairs use the weights at the first cell that is set.
static tg_status weigh_repair(edit_job *job, tg_error *error) {
    const tg_chunk_world *world = job->world;
    job->solver.weights = world->weights;
    if (world->biome_count == 0)
        return TG_OK;
    float shares[TG_MOST_BIOMES];
    float *weights;
    TG_ALLOC(&job->pool, weights, world->set->tile_count, error);
    TG_TRY(tgi_biome_shares(world, world->workers, (tg_rect){job->cells->x, job->cells->y, 1, 1},
                            shares, error));
    for (uint32_t tile = 0; tile < world->set->tile_count; tile++)
        weights[tile] = tgi_blended_weight(world, shares, 1, tile);
    job->solver.weights = weights;
    return TG_OK;
}

static tg_status solve_edit(edit_job *job, tg_error *error) {
    tgi_solver *solver = &job->solver;
    TG_TRY(tgi_make_region(job->world, &job->rect, false, &job->region, error));
    TG_TRY(tgi_solver_for(solver, job->world->outer, &job->world->rules, job->region, error));
    TG_TRY(open_reach(job, error));
    TG_TRY(weigh_repair(job, error));
    solver->active = 0;
    for (uint32_t index = 0; index < solver->cell_count; index++) {
        solver->order[solver->active] = index;
        solver->ranks[index] = solver->active;
        solver->active += !tgi_bits_empty(tgi_root(solver, index), solver->words);
    }
    solver->seed =
        tgi_hash(tgi_hash(tgi_hash(job->world->desc.seed, REPAIR_PURPOSE), (uint64_t)job->cells->x),
                 (uint64_t)job->cells->y);
    solver->budget = (uint64_t)REPAIR_WORK_PER_CELL * solver->active + REPAIR_WORK_BESIDES;
    tg_status status = tgi_start_status(solver);
    if (status == TG_OK)
        status = wish_to_stay(job, error);
    if (status == TG_OK)
        status = tgi_solver_run(solver);
    if (!tgi_is_defeat(status))
        return status;
    tgi_explain(solver, tgi_cell_at_index(job->region, solver->dead_end.cell), status, error);
    tgi_add_context(error, "the edit cannot fit within a radius of %u, so try a larger one",
                    job->desc.radius);
    return status;
}

static tg_status record_edit(edit_job *job, tg_edit_info *outcome, tg_error *error) {
    const tg_rect rect = job->rect;
    const uint32_t levels = job->world->desc.levels;
    tgi_edit *edits = NULL;
    size_t count = 0;
    for (uint32_t i = 0; i < job->solver.cell_count; i++) {
        tgi_edit edit = {.x = rect.x + i / levels % rect.width,
                         .y = rect.y + i / levels / rect.width,
                         .level = (uint16_t)(i % levels)};
        uint32_t index = (uint32_t)tgi_index_in(rect, edit.x, edit.y, edit.level);
        edit.tile = (uint16_t)tgi_solved_tile(&job->solver, index);
        edit.placed = job->distances[index] == 0;
        bool changed = edit.tile != job->region->cells[index];
        if (!changed && !edit.placed)
            continue;
        TG_GROW(&job->pool, edits, (uint64_t)count + 1, error);
        edits[count++] = edit;
        tg_rect cell = {edit.x, edit.y, 1, 1};
        if (changed)
            outcome->rect =
                outcome->changed_cells++ == 0 ? cell : tgi_bounding_rect(outcome->rect, cell);
    }
    return tgi_add_edits(job->world, edits, count, error);
}

static tg_status make_edit(edit_job *job, tg_edit_info *outcome, tg_error *error) {
    TG_TRY(tgi_check_reserved(job->desc.reserved, error));
    if (job->desc.radius > WIDEST_REPAIR)
        return TG_FAIL(error, TG_E_LIMIT, "radius is %u; the most is %d", job->desc.radius,
                       WIDEST_REPAIR);
    if (job->desc.cell_count == 0 || job->desc.cells == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "an edit needs at least one cell");
    TG_TRY(frame_edit(job, error));
    TG_TRY(solve_edit(job, error));
    return record_edit(job, outcome, error);
}

tg_status tg_chunk_world_edit(tg_chunk_world *world, const tg_edit_desc *desc, tg_edit_info *info,
                              tg_error *error) {
    TG_REQUIRE(world, error);
    edit_job job = {.world = world, .pool = {world->outer, NULL}};
    tg_edit_info outcome = {0};
    TG_TRY(TG_READ_DESC(tg_edit_desc, &job.desc, desc, error));
    if (info != NULL)
        TG_TRY(TG_WRITE_INFO(tg_edit_info, info, &outcome, error));
    tg_status status = make_edit(&job, &outcome, error);
    if (status == TG_OK && info != NULL)
        TG_WRITE_INFO(tg_edit_info, info, &outcome, NULL);
    tg_tiling_release(job.region);
    tgi_pool_clear(&job.solver.pool);
    tgi_pool_clear(&job.pool);
    return status;
}
