// The list of a world's edits, and keeping the cached chunks in step with it.
#include "world/edits.h"

#include "world/block.h"

// The first that does not come before `key`.
static size_t search_edits(const tg_chunk_world *world, const tgi_edit *key) {
    size_t low = 0;
    for (size_t high = world->edit_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (tgi_compare_edits(&world->edits[middle], key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const tgi_edit *tgi_find_edit(const tg_chunk_world *world, tg_cell cell) {
    tgi_edit key = {.x = cell.x, .y = cell.y, .level = (uint16_t)cell.level};
    size_t at = search_edits(world, &key);
    return at < world->edit_count && tgi_compare_edits(&world->edits[at], &key) == 0
               ? &world->edits[at]
               : NULL;
}

static uint16_t *cell_of_edit(const tg_chunk_world *world, tgi_page *chunk, const tgi_edit *edit) {
    return chunk->cells +
           tgi_index_in(tgi_page_rect(world, chunk->key), edit->x, edit->y, edit->level);
}

// An edit belongs to one chunk, so jobs can note the originals side by side.
void tgi_apply_edits(const tg_chunk_world *world, tgi_page *chunk) {
    tg_rect rect = tgi_page_rect(world, chunk->key);
    for (int64_t y = rect.y; world->edit_count > 0 && y < rect.y + rect.height; y++) {
        const tgi_edit *end =
            world->edits + search_edits(world, &(tgi_edit){.x = rect.x + rect.width, .y = y});
        for (tgi_edit *edit = world->edits + search_edits(world, &(tgi_edit){.x = rect.x, .y = y});
             edit < end; edit++) {
            edit->original = *cell_of_edit(world, chunk, edit);
            *cell_of_edit(world, chunk, edit) = edit->tile;
        }
    }
    chunk->unsolved_cells =
        world->background == NULL
            ? tgi_count_empty_cells(world, chunk, (tg_rect){0, 0, rect.width, rect.height})
            : 0;
}

// Puts `tile` in the edit's cell if that is in the cache, and returns what was there.
static uint16_t change_cached_cell(const tg_chunk_world *world, const tgi_edit *edit,
                                   uint16_t tile) {
    tg_rect place =
        tgi_pages_over(world, world->layer_count - 1, (tg_rect){edit->x, edit->y, 1, 1});
    tgi_page *chunk =
        tgi_find_page(world, (tgi_page_key){place.x, place.y, world->layer_count - 1});
    if (chunk == NULL || !chunk->ready)
        return TG_EMPTY_CELL;
    uint16_t before = *cell_of_edit(world, chunk, edit);
    *cell_of_edit(world, chunk, edit) = tile;
    chunk->unsolved_cells += (uint32_t)(tile == TG_EMPTY_CELL) - (before == TG_EMPTY_CELL);
    chunk->edited |= chunk->loaded && tile != before;
    return before;
}

static tg_status reserve_edits(tg_chunk_world *world, size_t count, tg_error *error) {
    if (count <= world->edit_room)
        return TG_OK;
    size_t room = tgi_max_size(count, world->edit_room + world->edit_room / 2);
    tgi_edit *edits;
    tgi_plan_begin(world);
    TG_TRY_AT(tgi_make_room_for_edits(world, (uint64_t)room * sizeof *edits, error), error,
              "%zu edited cells", count);
    TG_ALLOC(&world->object.pool, edits, room, error);
    for (size_t i = 0; i < world->edit_count; i++)
        edits[i] = world->edits[i];
    tgi_free(&world->object.pool, world->edits);
    world->edits = edits;
    world->edit_room = room;
    return TG_OK;
}

tg_status tgi_add_edits(tg_chunk_world *world, const tgi_edit *edits, size_t count,
                        tg_error *error) {
    size_t total = world->edit_count;
    for (size_t i = 0; i < count; i++)
        total += tgi_find_edit(world, (tg_cell){edits[i].x, edits[i].y, edits[i].level, 0}) == NULL;
    TG_TRY(reserve_edits(world, total, error));
    // Merged from the back, in place.
    tgi_edit *all = world->edits;
    for (size_t old = world->edit_count, end = total; count > 0;) {
        int order = old > 0 ? tgi_compare_edits(&all[old - 1], &edits[count - 1]) : -1;
        if (order > 0) {
            all[--end] = all[--old];
            continue;
        }
        tgi_edit edit = edits[--count];
        edit.original = change_cached_cell(world, &edit, edit.tile);
        if (order == 0)
            edit.original = all[--old].original;
        all[--end] = edit;
    }
    world->edit_count = total;
    return TG_OK;
}

tg_status tgi_replace_edits(tg_chunk_world *world, const tgi_edit *edits, size_t count,
                            tg_error *error) {
    TG_TRY(reserve_edits(world, count, error));
    for (size_t i = 0; i < world->edit_count; i++)
        change_cached_cell(world, &world->edits[i], world->edits[i].original);
    world->edit_count = 0;
    return tgi_add_edits(world, edits, count, error);
}
