// Tilings that borrow another's cells: shown with another tile set, or one level alone.
#include "base/hash.h"
#include "base/keys.h"
#include "tiles/tiling.h"

typedef struct translator {
    const tg_tileset *from, *to;
    uint64_t *by_outline; // For each tile of `to`: the hash of its outline, and its number.
    bool *used;           // For each tile of the base tiling's set.
} translator;

static uint32_t hash_outline(const tgi_outline *outline) {
    return (uint32_t)tgi_hash_text((tgi_text){(const char *)outline, sizeof *outline});
}

static uint32_t find_by_colours(const translator *map, uint32_t tile) {
    const tg_tileset *from = map->from;
    const tg_tileset *to = map->to;
    tgi_outline wanted = from->tiles[tile].outline;
    if (from->edge_colours + from->corner_colours == 0)
        return TG_NO_TILE;
    for (uint32_t side = 0; side < TG_MOST_SIDES; side++) {
        wanted.edges[side] =
            tgi_names_find(&to->colours, tgi_name(&from->colours, wanted.edges[side]));
        wanted.corners[side] =
            tgi_names_find(&to->colours, tgi_name(&from->colours, wanted.corners[side]));
    }
    uint32_t hash = hash_outline(&wanted);
    for (size_t i = tgi_keys_search(map->by_outline, to->tile_count, tgi_key(hash, 0));
         i < to->tile_count && map->by_outline[i] >> 32 == hash; i++) {
        uint32_t candidate = (uint32_t)map->by_outline[i];
        if (tgi_memcmp(&to->tiles[candidate].outline, &wanted, sizeof wanted) == 0)
            return candidate;
    }
    return TG_NO_TILE;
}

static uint32_t find_by_name(const translator *map, uint32_t tile) {
    tgi_text name = tgi_tile_name(map->from, tile);
    uint32_t orientation = map->from->tiles[tile].orientation;
    uint32_t found = tgi_tileset_find(map->to, name, orientation);
    return found != TG_NO_TILE ? found
                               : tgi_tileset_find(map->to, tgi_without_suffix(name), orientation);
}

static bool same_colour(const translator *map, uint32_t ours, uint32_t theirs) {
    return tgi_text_equal(tgi_name(&map->from->colours, ours), tgi_name(&map->to->colours, theirs));
}

static bool same_outer_colours(const translator *map, uint32_t tile, uint32_t other) {
    const tgi_tile *ours = &map->from->tiles[tile];
    const tgi_outline *theirs = &map->to->tiles[other].outline;
    bool same = map->from->edge_colours + map->from->corner_colours > 0;
    for (uint32_t side = 0; same && side < TG_MOST_SIDES; side++)
        same = same_colour(map, ours->outline.corners[side], theirs->corners[side]) &&
               ((ours->inner_sides >> side & 1) ||
                same_colour(map, ours->outline.edges[side], theirs->edges[side]));
    return same;
}

// Whether the two anchors have their parts in the same cells, and if asked with the same colours.
static bool same_footprint(const translator *map, uint32_t anchor, uint32_t other, bool colours) {
    uint32_t count = tgi_part_count(map->from, anchor);
    bool same = other != TG_NO_TILE && tgi_anchor_of(map->to, other) == other &&
                tgi_part_count(map->to, other) == count;
    for (uint32_t i = 0; same && i < count; i++) {
        tg_cell ours = tgi_part_cell(map->from, (tg_cell){0, 0, 0, anchor}, i);
        tg_cell theirs = tgi_part_cell(map->to, (tg_cell){0, 0, 0, other}, i);
        same = ours.x == theirs.x && ours.y == theirs.y && ours.level == theirs.level &&
               (!colours || same_outer_colours(map, ours.tile, theirs.tile));
    }
    return same;
}

// A large tile gives way as a whole, so that it stays whole.
static tg_status translate_part(const translator *map, uint32_t tile, const tgi_part *part,
                                uint16_t *result, tg_error *error) {
    uint32_t anchor = tgi_anchor_of(map->from, tile);
    uint32_t found = find_by_name(map, anchor);
    bool same = same_footprint(map, anchor, found, false);
    for (uint32_t other = 0; !same && other < map->to->tile_count; other++) {
        found = other;
        same = same_footprint(map, anchor, other, true);
    }
    if (!same)
        return TG_FAIL(error, TG_E_INCOMPLETE,
                       "the other set has no \"%.*s\" with its footprint in orientation %u, nor a "
                       "large tile with its footprint and colours; add one",
                       TG_TEXT(tgi_tile_name(map->from, anchor)),
                       map->from->tiles[tile].orientation);
    uint32_t number = (uint32_t)(part - map->from->parts) - part->first;
    *result = (uint16_t)tgi_part_cell(map->to, (tg_cell){0, 0, 0, found}, number).tile;
    return TG_OK;
}

static tg_status translate_tile(const translator *map, uint32_t tile, uint16_t *result,
                                tg_error *error) {
    const tgi_part *part = tgi_part_of(map->from, tile);
    if (part != NULL)
        return translate_part(map, tile, part, result, error);
    uint32_t found = find_by_name(map, tile);
    if (found == TG_NO_TILE)
        found = find_by_colours(map, tile);
    if (found == TG_NO_TILE)
        return TG_FAIL(
            error, TG_E_INCOMPLETE,
            "the other set has no \"%.*s\" in orientation %u, nor a tile with its colours; add one",
            TG_TEXT(tgi_tile_name(map->from, tile)), map->from->tiles[tile].orientation);
    *result = (uint16_t)found;
    return TG_OK;
}

static void mark_used_tiles(const tg_tiling *tiling, bool *used) {
    if (tiling->hashed != NULL) {
        for (uint32_t i = 0; i < tiling->hashed->candidate_count; i++)
            used[tiling->hashed->candidates[i].value] = true;
        return;
    }
    for (size_t i = 0; i < tgi_cell_count(tiling); i++) {
        if (tiling->cells[i] != TG_EMPTY_CELL)
            used[tiling->cells[i]] = true;
    }
}

static tg_status translate_tiling(tg_tiling *result, const tg_tiling *tiling, tgi_pool *scratch,
                                  tg_error *error) {
    translator map = {.from = tiling->tileset, .to = result->tileset};
    uint32_t count = result->base->tileset->tile_count;
    TG_ALLOC(scratch, map.by_outline, map.to->tile_count, error);
    TG_ALLOC(scratch, map.used, count, error);
    TG_ALLOC(&result->object.pool, result->translation, count, error);
    for (uint32_t tile = 0; tile < map.to->tile_count; tile++)
        map.by_outline[tile] = tgi_key(hash_outline(&map.to->tiles[tile].outline), tile);
    tgi_keys_sort(map.by_outline, map.to->tile_count);
    mark_used_tiles(result, map.used);
    for (uint32_t tile = 0; tile < count; tile++) {
        uint32_t shown = tiling->translation != NULL ? tiling->translation[tile] : tile;
        if (map.used[tile])
            TG_TRY(translate_tile(&map, shown, &result->translation[tile], error));
    }
    return TG_OK;
}

// All but the reference count, which other threads may be changing.
static void copy_tiling(const tg_tiling *from, tg_tiling *to) {
    tgi_memcpy((char *)to + sizeof to->object, (const char *)from + sizeof to->object,
               sizeof *to - sizeof to->object);
}

void tgi_widen_tiling(const tg_tiling *tiling, double margin, tg_tiling *wider) {
    copy_tiling(tiling, wider);
    wider->object.pool.context = tgi_tiling_context(tiling);
    for (int i = 0; i < 2; i++) {
        tgi_axis *axis = i == 0 ? &wider->x : &wider->y;
        axis->low -= margin;
        axis->high += margin;
        axis->last += margin;
    }
}

static tg_status begin_view(tg_tiling *tiling, tg_tileset *tileset, tg_tiling **view,
                            tg_error *error) {
    tg_tiling *made = tgi_object_create(tileset->object.pool.context, sizeof *made, error);
    if (made == NULL)
        return TG_E_MEMORY;
    copy_tiling(tiling, made);
    made->tileset = tileset;
    made->base = tiling->base != NULL ? tiling->base : tiling;
    made->translation = NULL;
    tg_tileset_retain(tileset);
    tg_tiling_retain(made->base);
    *view = made;
    return TG_OK;
}

tg_status tg_tiling_with_tileset(tg_tiling *tiling, tg_tileset *tileset, tg_tiling **result,
                                 tg_error *error) {
    TG_REQUIRE_OUT(result, error);
    TG_REQUIRE(tiling, error);
    TG_REQUIRE(tileset, error);
    if (tiling->composition != NULL)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "a composed tiling has no tiles of its own to replace");
    if (tileset->topology != tiling->tileset->topology)
        return TG_FAIL(error, TG_E_ARGUMENT, "a tiling of %ss cannot be shown with %ss",
                       tgi_topology_name(tiling->tileset->topology),
                       tgi_topology_name(tileset->topology));
    TG_TRY(begin_view(tiling, tileset, result, error));
    tgi_pool scratch = {tileset->object.pool.context, NULL};
    tg_status status = translate_tiling(*result, tiling, &scratch, error);
    tgi_pool_clear(&scratch);
    return tgi_tiling_end(result, status);
}

static tg_status copy_translation(tg_tiling *view, const uint16_t *translation, tg_error *error) {
    uint32_t count = view->base->tileset->tile_count;
    TG_ALLOC(&view->object.pool, view->translation, count, error);
    tgi_memcpy(view->translation, translation, count * sizeof *translation);
    return TG_OK;
}

tg_status tg_tiling_level(tg_tiling *tiling, uint32_t level, tg_tiling **result, tg_error *error) {
    TG_REQUIRE_OUT(result, error);
    TG_REQUIRE(tiling, error);
    TG_TRY(tgi_check_cell(tiling, (tg_cell){tiling->x.start, tiling->y.start, level, 0}, error));
    TG_TRY(begin_view(tiling, tiling->tileset, result, error));
    (*result)->levels = 1;
    if (level > 0)
        (*result)->cells += level * tgi_cell_count(*result);
    return tgi_tiling_end(result, tiling->translation != NULL
                                      ? copy_translation(*result, tiling->translation, error)
                                      : TG_OK);
}
