// The same tiling shown with another tile set.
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
    for (uint32_t side = 0; side < TG_SIDES; side++) {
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

static tg_status translate_tile(const translator *map, uint32_t tile, uint16_t *result,
                                tg_error *error) {
    tgi_text name = tgi_tile_name(map->from, tile);
    uint32_t orientation = map->from->tiles[tile].orientation;
    uint32_t found = tgi_tileset_find(map->to, name, orientation);
    if (found == TG_NO_TILE)
        found = find_by_colours(map, tile);
    if (found == TG_NO_TILE)
        return TG_FAIL(
            error, TG_E_INCOMPLETE,
            "the other set has no \"%.*s\" in orientation %u, nor a tile with its colours; add one",
            TG_TEXT(name), orientation);
    *result = (uint16_t)found;
    return TG_OK;
}

static void mark_used_tiles(const tg_tiling *base, bool *used) {
    if (base->hashed != NULL) {
        for (uint32_t i = 0; i < base->hashed->candidate_count; i++)
            used[base->hashed->candidates[i].value] = true;
        return;
    }
    for (size_t i = 0; i < (size_t)base->x.count * base->y.count; i++) {
        if (base->cells[i] != TG_EMPTY_CELL)
            used[base->cells[i]] = true;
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
    mark_used_tiles(result->base, map.used);
    for (uint32_t tile = 0; tile < count; tile++) {
        uint32_t shown = tiling->translation != NULL ? tiling->translation[tile] : tile;
        if (map.used[tile])
            TG_TRY(translate_tile(&map, shown, &result->translation[tile], error));
    }
    return TG_OK;
}

tg_status tg_tiling_with_tileset(tg_tiling *tiling, tg_tileset *tileset, tg_tiling **result,
                                 tg_error *error) {
    TG_REQUIRE_OUT(result, error);
    TG_REQUIRE(tiling, error);
    TG_REQUIRE(tileset, error);
    tg_tiling *made = tgi_object_create(tileset->object.pool.context, sizeof *made, error);
    if (made == NULL)
        return TG_E_MEMORY;
    *made = (tg_tiling){
        .object = made->object,
        .tileset = tileset,
        .x = tiling->x,
        .y = tiling->y,
        .seed = tiling->seed,
        .cells = tiling->cells,
        .hashed = tiling->hashed,
        .has_empty_cells = tiling->has_empty_cells,
        .base = tiling->base != NULL ? tiling->base : tiling,
    };
    tg_tileset_retain(tileset);
    tg_tiling_retain(made->base);
    tgi_pool scratch = {made->object.pool.context, NULL};
    tg_status status = translate_tiling(made, tiling, &scratch, error);
    tgi_pool_clear(&scratch);
    *result = made;
    return tgi_tiling_end(result, status);
}
