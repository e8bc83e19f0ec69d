// Pins in an endless world. A block that fails keeps what was there, so what is there at the start
// must already meet the pins: each group of them gets a patch, solved against the background.
#include "solve/watchers.h"
#include "world/world.h"

enum { FIRST_MARGIN = 2, WIDEST_MARGIN = 64, MOST_PATCHES = 4096, WIDEST_PATCH = 4096 };

static void unsolve_patch(tgi_pin_patch *patch) {
    tg_tiling_release(patch->solved);
    patch->solved = NULL;
}

// Has the last patch swallow all that it overlaps, so that no two do.
static tg_status merge_last_patch(tg_chunk_world *world, tg_error *error) {
    tgi_pin_patch merged = world->patches[--world->patch_count];
    for (uint32_t i = world->patch_count; i-- > 0;) {
        tgi_pin_patch *other = &world->patches[i];
        if (tgi_overlap(merged.rect, other->rect).width == 0)
            continue;
        merged.rect = tgi_bounding_rect(merged.rect, other->rect);
        unsolve_patch(other);
        *other = world->patches[--world->patch_count];
        i = world->patch_count;
    }
    world->patches[world->patch_count++] = merged;
    if (world->patch_count > MOST_PATCHES || merged.rect.width > WIDEST_PATCH ||
        merged.rect.height > WIDEST_PATCH)
        return TG_FAIL(error, TG_E_LIMIT,
                       "pins may form %d separate groups, each at most %d cells across",
                       MOST_PATCHES, WIDEST_PATCH);
    return TG_OK;
}

// Lists the pins in the patch, and with a background, the background's tiles round its rim.
static tg_status list_patch_pins(const tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                 tg_rect rect, bool rim, tgi_pool *scratch, tg_solve_desc *problem,
                                 tg_error *error) {
    tg_cell *pins = NULL;
    for (uint32_t i = 0; i < desc->pin_count; i++) {
        if (!tgi_rect_has(rect, desc->pins[i].x, desc->pins[i].y))
            continue;
        TG_GROW(scratch, pins, (uint64_t)problem->pin_count + 1, error);
        pins[problem->pin_count++] = desc->pins[i];
    }
    for (uint32_t row = 0; rim && row < rect.height * desc->levels; row++) {
        bool whole = row % rect.height == 0 || row % rect.height == rect.height - 1;
        for (uint32_t column = 0; column < rect.width; column += whole ? 1 : rect.width - 1) {
            tg_cell cell = {rect.x + column, rect.y + row % rect.height, row / rect.height, 0};
            cell.tile = tg_tiling_tile_3d(world->background, cell.x, cell.y, cell.level);
            TG_GROW(scratch, pins, (uint64_t)problem->pin_count + 1, error);
            pins[problem->pin_count++] = cell;
        }
    }
    problem->pins = pins;
    return TG_OK;
}

// Round a pin, any biome's tiles may be needed.
static tg_status solve_patch(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                             tgi_pin_patch *patch, bool rim, tg_error *error) {
    tg_solve_desc problem = tgi_ground_problem(desc, patch->rect);
    bool strict = world->strict_biomes;
    problem.weigh = world->biome_count > 0 ? tgi_weigh_for_all_biomes : NULL;
    problem.user = world;
    problem.allowances = desc->allowances;
    problem.allowance_count = desc->allowance_count;
    problem.budget = (uint64_t)32 * patch->rect.width * patch->rect.height * desc->levels + 20000;
    tgi_pool scratch = {world->outer, NULL};
    tg_status status = list_patch_pins(world, desc, patch->rect, rim, &scratch, &problem, error);
    world->strict_biomes = false;
    if (status == TG_OK)
        status = tg_tiling_create_solved(world->set, &problem, &patch->solved, NULL, error);
    world->strict_biomes = strict;
    tgi_pool_clear(&scratch);
    return status;
}

tg_status tgi_check_given_cell(const tg_chunk_world *world, tg_cell pin, tg_error *error) {
    const int64_t farthest = TG_MAX_CELL - WIDEST_PATCH;
    if (pin.level >= world->desc.levels || pin.x < -farthest || pin.x > farthest ||
        pin.y < -farthest || pin.y > farthest)
        return TG_FAIL(error, TG_E_RANGE,
                       "cell (%lld, %lld) of level %u lies outside the world, or at its very rim",
                       (long long)pin.x, (long long)pin.y, pin.level);
    return tgi_check_tile(world->set, pin.tile, error);
}

static tg_status add_pin_patch(tg_chunk_world *world, tg_rect rect, tg_error *error) {
    TG_GROW(&world->object.pool, world->patches, world->patch_count + 1, error);
    world->patches[world->patch_count++] =
        (tgi_pin_patch){.rect = tgi_widen(rect, FIRST_MARGIN), .margin = FIRST_MARGIN};
    return merge_last_patch(world, error);
}

static tg_status add_allowance(tg_chunk_world *world, const tg_allowance *given, tgi_allowance *own,
                               tg_error *error) {
    tg_rect rect = given->rect;
    TG_TRY(tgi_check_rect(world->outer, &rect, error));
    TG_TRY(tgi_check_given_cell(world, (tg_cell){rect.x, rect.y, given->level, 0}, error));
    TG_TRY(tgi_check_given_cell(world, (tg_cell){rect.x + rect.width, rect.y + rect.height, 0, 0},
                                error));
    *own =
        (tgi_allowance){rect, given->level, given->levels != 0 ? given->levels : UINT32_MAX, NULL};
    TG_ALLOC(&world->object.pool, own->tiles, world->rules.words, error);
    TG_TRY(tgi_add_tile_list(world->set, given->tiles, given->tile_count, own->tiles, error));
    tgi_add_fellow_parts(world->set, own->tiles);
    return add_pin_patch(world, rect, error);
}

tg_status tgi_pins_create(tg_chunk_world *world, const tg_chunk_world_desc *desc, tg_error *error) {
    for (uint32_t i = 0; i < desc->pin_count; i++) {
        TG_TRY_AT(tgi_check_given_cell(world, desc->pins[i], error), error, "pins[%u]", i);
        for (uint32_t k = 0; k < tgi_part_count(world->set, desc->pins[i].tile); k++) {
            tg_cell part = tgi_part_cell(world->set, desc->pins[i], k);
            TG_TRY_AT(tgi_check_given_cell(world, part, error), error, "pins[%u]", i);
            TG_TRY(add_pin_patch(world, (tg_rect){part.x, part.y, 1, 1}, error));
        }
    }
    if (desc->allowance_count > MOST_PATCHES)
        return TG_FAIL(error, TG_E_LIMIT, "allowance_count is %u; the most is %d",
                       desc->allowance_count, MOST_PATCHES);
    TG_GROW(&world->object.pool, world->allowances, desc->allowance_count, error);
    for (uint32_t i = 0; i < desc->allowance_count; i++)
        TG_TRY_AT(add_allowance(world, &desc->allowances[i], &world->allowances[i], error), error,
                  "allowances[%u]", i);
    for (uint32_t i = 0; i < world->patch_count; i++) {
        TG_TRY_AT(solve_patch(world, desc, &world->patches[i], false, error), error,
                  "the pins cannot be met");
        unsolve_patch(&world->patches[i]);
    }
    return TG_OK;
}

void tgi_pins_forget(tg_chunk_world *world) {
    for (uint32_t i = 0; i < world->patch_count; i++)
        unsolve_patch(&world->patches[i]);
    for (uint32_t i = 0; world->allowances != NULL && i < world->desc.allowance_count; i++) {
        tgi_free(&world->object.pool, world->allowances[i].tiles);
        world->allowances[i].tiles = NULL;
    }
    world->patch_count = 0;
}

tg_status tgi_pins_join_background(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                                   tg_error *error) {
    for (uint32_t i = world->patch_count; i-- > 0;) {
        tgi_pin_patch patch = world->patches[i];
        tg_status status = patch.solved != NULL
                               ? TG_OK
                               : solve_patch(world, desc, &world->patches[i], true, error);
        if (status == TG_OK)
            continue;
        if (patch.margin >= WIDEST_MARGIN || (status != TG_E_UNSOLVABLE && status != TG_E_BUDGET))
            TG_TRY_AT(status, error, "the pins cannot be joined to the background");
        patch.rect = tgi_widen(patch.rect, (int32_t)patch.margin);
        patch.margin *= 2;
        world->patches[i] = world->patches[world->patch_count - 1];
        world->patches[world->patch_count - 1] = patch;
        TG_TRY(merge_last_patch(world, error));
        i = world->patch_count;
    }
    return TG_OK;
}

tg_status tgi_pins_finish(tg_chunk_world *world, const tg_chunk_world_desc *desc, tg_error *error) {
    for (uint32_t i = 0; i < world->patch_count; i++) {
        tgi_pin_patch *patch = &world->patches[i];
        size_t count = (size_t)patch->rect.width * patch->rect.height * desc->levels;
        TG_ALLOC(&world->object.pool, patch->pins, count, error);
        tgi_memset(patch->pins, 0xff, count * sizeof *patch->pins);
        for (uint32_t k = 0; k < desc->pin_count; k++) {
            tg_cell pin = desc->pins[k];
            for (uint32_t n = 0; tgi_rect_has(patch->rect, pin.x, pin.y) &&
                                 n < tgi_part_count(world->set, pin.tile);
                 n++) {
                tg_cell part = tgi_part_cell(world->set, pin, n);
                patch->pins[tgi_index_in(patch->rect, part.x, part.y, part.level)] =
                    (uint16_t)part.tile;
            }
        }
    }
    return TG_OK;
}

// An allowance counts for more than the biomes do.
void tgi_keep_to_pins(const tg_chunk_world *world, tg_cell cell, uint64_t *root) {
    const size_t words = world->rules.words;
    bool allowed = false;
    for (uint32_t i = 0; i < world->desc.allowance_count; i++) {
        const tgi_allowance *allowance = &world->allowances[i];
        if (!tgi_rect_has(allowance->rect, cell.x, cell.y) || cell.level < allowance->level ||
            cell.level - allowance->level >= allowance->levels)
            continue;
        if (!allowed)
            tgi_bits_copy(root, tgi_first_tiles(world, cell.x, cell.y, cell.level), words);
        tgi_bits_and(root, allowance->tiles, words);
        allowed = true;
    }
    const tgi_pin_patch *patch = world->patches;
    for (uint32_t left = world->patch_count; left > 0; left--, patch++) {
        if (!tgi_rect_has(patch->rect, cell.x, cell.y))
            continue;
        uint32_t tile = patch->pins[tgi_index_in(patch->rect, cell.x, cell.y, cell.level)];
        if (tile != TG_EMPTY_CELL) {
            tgi_bits_clear(root, words);
            tgi_set_bit(root, tile);
        }
        return;
    }
}
