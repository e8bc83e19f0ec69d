// Creating a world, its schedules, and regions on request.
#include "base/abi.h"
#include "world/block.h"

enum {
    DEFAULT_CHUNK = 16,
    SMALLEST_CHUNK = 8,
    SMALLEST_BLOCK = 16,
    LARGEST_CHUNK = 256,
    MOST_WORLD_LEVELS = 256
};

// A region is made in bands this many chunks wide, so that the row before is still in the cache.
enum { BAND_CHUNKS = 64 };

void tgi_add_layer_of_pages(tg_chunk_world *world, tgi_layer_task task, uint32_t period,
                            int32_t offset_x, int32_t offset_y) {
    world->layers[world->layer_count++] = (tgi_world_layer){task, period, offset_x, offset_y, 0};
    if (task != TG_COPY && period > world->widest_period)
        world->widest_period = period;
}

// Four layers, each shifted from the last by half a page along one axis, so that a page rests on
// only two. The last is at `offset`.
static void add_four_layers(tg_chunk_world *world, tgi_layer_task task, uint32_t period,
                            int32_t offset) {
    int32_t shifted = offset + (int32_t)period / 2;
    tgi_add_layer_of_pages(world, task, period, offset, shifted);
    tgi_add_layer_of_pages(world, task, period, shifted, shifted);
    tgi_add_layer_of_pages(world, task, period, shifted, offset);
    tgi_add_layer_of_pages(world, task, period, offset, offset);
}

// How many columns or rows apart two parts of one tile can be, in any orientation.
static uint32_t reach_of_large_tiles(const tg_tileset *set) {
    int64_t reach = 1;
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        tg_cell anchor = tgi_part_cell(set, (tg_cell){0, 0, 0, tile}, 0);
        int64_t apart =
            (anchor.x < 0 ? -anchor.x : anchor.x) + (anchor.y < 0 ? -anchor.y : anchor.y);
        reach = apart + 1 > reach ? apart + 1 : reach;
    }
    return (uint32_t)(2 * reach);
}

static void add_layers(tg_chunk_world *world) {
    uint32_t chunk = world->desc.chunk_size;
    if (world->desc.schedule == TG_SCHEDULE_BLOCKS) {
        add_four_layers(world, TG_REWORK, chunk, 0);
        return;
    }
    if (world->desc.schedule == TG_SCHEDULE_QUILT) {
        tgi_add_quilt_layers(world);
        tgi_add_layer_of_pages(world, TG_COPY, chunk, 0, 0);
        return;
    }
    // Scholz's classes: a page has one chunk in its middle. First come the chunks with no solved
    // neighbour, then those between two, and last those between four.
    int32_t even = -(int32_t)chunk / 2;
    int32_t odd = (int32_t)chunk / 2;
    tgi_add_layer_of_pages(world, TG_SETTLE, 2 * chunk, even, even);
    tgi_add_layer_of_pages(world, TG_SETTLE, 2 * chunk, odd, even);
    tgi_add_layer_of_pages(world, TG_SETTLE, 2 * chunk, even, odd);
    tgi_add_layer_of_pages(world, TG_SETTLE, 2 * chunk, odd, odd);
    add_four_layers(world, TG_REPAIR, 2 * chunk, even);
    add_four_layers(world, TG_REPAIR, 4 * chunk, -(int32_t)chunk);
    // The classes differ in their mix of tiles, which would show as a grid.
    add_four_layers(world, TG_REWORK, chunk, 0);
    if (world->set->part_count > 0) {
        tgi_add_layer_of_pages(world, TG_COPY, chunk, 0, 0);
        world->layers[world->layer_count - 1].margin = reach_of_large_tiles(world->set);
    }
}

static tg_status complete_world_desc(tg_chunk_world_desc *desc, tg_error *error) {
    TG_TRY(tgi_check_reserved(desc->reserved, error));
    TG_TRY(tgi_default_count(&desc->chunk_size, DEFAULT_CHUNK, LARGEST_CHUNK, "chunk_size", error));
    TG_TRY(tgi_default_count(&desc->retries, 2, 1000, "retries", error));
    TG_TRY(tgi_default_count(&desc->levels, 1, MOST_WORLD_LEVELS, "levels", error));
    TG_TRY(tgi_default_count(&desc->biome_scale, 64, 1 << 24, "biome_scale", error));
    if (desc->chunk_size < SMALLEST_CHUNK || desc->chunk_size % 4 != 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "chunk_size is %u; use a multiple of 4 from %d up",
                       desc->chunk_size, SMALLEST_CHUNK);
    if (desc->schedule > TG_SCHEDULE_QUILT)
        return TG_FAIL(error, TG_E_ARGUMENT, "schedule is %u; use a TG_SCHEDULE_* value",
                       desc->schedule);
    if (desc->schedule == TG_SCHEDULE_HIERARCHY && desc->background != NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "the Hierarchy schedule takes no background");
    if (desc->block_size != 0 && (desc->block_size < SMALLEST_BLOCK ||
                                  desc->block_size > LARGEST_CHUNK || desc->block_size % 4 != 0))
        return TG_FAIL(error, TG_E_ARGUMENT, "block_size is %u; use a multiple of 4 from %d to %d",
                       desc->block_size, SMALLEST_BLOCK, LARGEST_CHUNK);
    if (desc->allowance_count > 0)
        TG_REQUIRE(desc->allowances, error);
    if (desc->pin_count > 0)
        TG_REQUIRE(desc->pins, error);
    if (desc->border_count > 0)
        TG_REQUIRE(desc->borders, error);
    return TG_OK;
}

static tg_status build_world(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                             tg_error *error) {
    TG_TRY(tgi_rules_build(&world->rules, &world->object.pool, world->set, 0, error));
    TG_TRY(tgi_biomes_create(world, desc, error));
    TG_TRY(tgi_guide_create(desc->guide, &world->rules, desc->placement, &world->object.pool,
                            &world->guide, error));
    TG_TRY(tgi_ground_create(world, desc, error));
    TG_TRY(tgi_pins_finish(world, desc, error));
    add_layers(world);
    TG_TRY(tgi_workers_create(world, error));
    return tgi_cache_create(world, error);
}

tg_status tg_chunk_world_create(tg_tileset *tileset, const tg_chunk_world_desc *desc,
                                tg_chunk_world **world, tg_error *error) {
    TG_REQUIRE_OUT(world, error);
    TG_REQUIRE(tileset, error);
    tg_chunk_world_desc options;
    TG_TRY(TG_READ_DESC(tg_chunk_world_desc, &options, desc, error));
    TG_TRY(complete_world_desc(&options, error));
    tg_context *inner = NULL;
    TG_TRY(tgi_inner_context(tileset->object.pool.context, &inner, error));
    tg_chunk_world *made = tgi_object_create(inner, sizeof *made, error);
    tg_context_release(inner);
    if (made == NULL)
        return TG_E_MEMORY;
    made->outer = tileset->object.pool.context;
    made->set = tileset;
    made->desc = options;
    tg_tileset_retain(tileset);
    // Tries that fail on the way must not show in the error of a call that succeeds.
    tg_error cause;
    tg_status status = build_world(made, &options, &cause);
    if (status == TG_OK) {
        *world = made;
        return TG_OK;
    }
    tg_chunk_world_release(made);
    return TG_FAIL(error, status, "%s", cause.message);
}

void tg_chunk_world_retain(tg_chunk_world *world) {
    if (world != NULL)
        tgi_object_retain(&world->object);
}

void tg_chunk_world_release(tg_chunk_world *world) {
    if (world == NULL || !tgi_object_drop(&world->object))
        return;
    for (uint32_t i = 0; i < world->worker_count; i++)
        tgi_pool_clear(&world->workers[i].solver.pool);
    for (uint32_t i = 0; i < world->patch_count; i++)
        tg_tiling_release(world->patches[i].solved);
    for (uint32_t i = 0; world->biome_noise != NULL && i < world->biome_count; i++)
        tg_tiling_release(world->biome_noise[i]);
    tgi_guide_release(world->guide);
    tgi_guide_release(world->biome_guide);
    tg_tiling_release(world->background);
    tg_tileset_release(world->set);
    tgi_object_destroy(&world->object);
}

tg_status tg_chunk_world_get_info(const tg_chunk_world *world, tg_chunk_world_info *info,
                                  tg_error *error) {
    TG_REQUIRE(world, error);
    tg_chunk_world_info ours = world->counts;
    ours.schedule = world->desc.schedule;
    ours.chunk_size = world->desc.chunk_size;
    ours.block_size = world->desc.schedule == TG_SCHEDULE_QUILT ? world->desc.block_size : 0;
    ours.edited_cells = world->edit_count;
    ours.levels = world->desc.levels;
    ours.memory_used = tgi_atomic_load(&world->object.pool.context->memory_used);
    ours.memory_limit = world->object.pool.context->memory_limit;
    return TG_WRITE_INFO(tg_chunk_world_info, info, &ours, error);
}

// Makes a run of chunks in one row, and copies them into the region.
static tg_status deliver_chunks(tg_chunk_world *world, int64_t i, int64_t j, uint32_t count,
                                tg_rect rect, tg_tiling *region, tg_error *error) {
    tgi_page *chunk = NULL;
    tgi_plan_begin(world);
    for (uint32_t n = 0; n < count; n++)
        TG_TRY(tgi_plan_chunk(world, i + n, j, &chunk, error));
    TG_TRY(tgi_plan_run(world, UINT64_MAX, error));
    for (uint32_t n = 0; n < count; n++) {
        chunk = tgi_find_page(world, (tgi_page_key){i + n, j, world->layer_count - 1});
        tgi_copy_cells(region->cells, rect, chunk->cells, tgi_page_rect(world, chunk->key),
                       world->desc.levels);
        region->has_empty_cells |= chunk->unsolved_cells > 0;
    }
    return TG_OK;
}

static tg_status deliver_region(tg_chunk_world *world, tg_rect rect, bool with_progress,
                                tg_tiling *region, tg_error *error) {
    tg_rect chunks = tgi_pages_over(world, world->layer_count - 1, rect);
    double done = 0;
    for (uint32_t band = 0; band < chunks.width; band += BAND_CHUNKS) {
        uint32_t end = (uint32_t)tgi_min_size(band + BAND_CHUNKS, chunks.width);
        for (uint32_t row = 0; row < chunks.height; row++) {
            for (uint32_t column = band, count; column < end; column += count) {
                if (with_progress && world->desc.progress != NULL &&
                    world->desc.progress(world->desc.user, done / chunks.width / chunks.height) !=
                        0)
                    return TG_FAIL(error, TG_E_CANCELLED,
                                   "the progress callback cancelled the work");
                count = (uint32_t)tgi_min_size(world->chunks_per_plan, end - column);
                TG_TRY(deliver_chunks(world, chunks.x + column, chunks.y + row, count, rect, region,
                                      error));
                done += count;
            }
        }
    }
    return TG_OK;
}

tg_status tgi_make_region(tg_chunk_world *world, const tg_rect *rect, bool with_progress,
                          tg_tiling **tiling, tg_error *error) {
    tg_stored_desc layout = {
        .rect = *rect, .placement = world->desc.placement, .levels = world->desc.levels};
    TG_TRY(tgi_stored_begin(world->set, &layout, tiling, error));
    (*tiling)->seed = world->desc.seed;
    return tgi_tiling_end(tiling, deliver_region(world, *rect, with_progress, *tiling, error));
}

tg_status tg_chunk_world_region(tg_chunk_world *world, const tg_rect *rect, tg_tiling **tiling,
                                tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(world, error);
    TG_REQUIRE(rect, error);
    return tgi_make_region(world, rect, true, tiling, error);
}
