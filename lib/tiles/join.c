// Tile sets made of other tile sets: joining, attaching a provider, changing weights, and making
// large tiles.
#include "base/format.h"
#include "tiles/builder.h"
#include "tiles/large.h"

static tg_status add_joined_prototype(tg_tileset *set, const tg_tileset *from, uint32_t number,
                                      const uint32_t *colours, uint32_t suffix, tg_error *error) {
    tgi_text own = tgi_name(&from->names, number);
    char suffixed[TG_LONGEST_NAME + 16];
    tgi_text name = own;
    while (tgi_names_find(&set->names, name) != TG_NO_NAME)
        name = (tgi_text){suffixed,
                          tgi_format(suffixed, sizeof suffixed, "%s~%u", own.bytes, suffix++)};
    tgi_prototype *prototype = NULL;
    TG_TRY(tgi_add_prototype(set, name, &prototype, error));
    *prototype = from->prototypes[number];
    for (uint32_t side = 0; side < TG_MOST_SIDES; side++) {
        prototype->outline.edges[side] = colours[prototype->outline.edges[side]];
        prototype->outline.corners[side] = colours[prototype->outline.corners[side]];
    }
    return TG_OK;
}

static tg_status add_joined_oracle(tg_tileset *set, const tg_tileset *from, uint32_t axis,
                                   const uint32_t *colours, tg_error *error) {
    const tgi_oracle *oracle = &from->oracles[axis];
    for (size_t i = 0, count = tgi_given_pair_count(from, axis); i < count; i++)
        TG_TRY(tgi_add_pair(set, axis, colours[oracle->pairs[i] >> 32],
                            colours[(uint32_t)oracle->pairs[i]], error));
    // Beside a set that lists its pairs, equality holds for this set's colours alone.
    if (set->oracles[axis].pairs_only && !oracle->pairs_only) {
        for (uint32_t colour = 0; colour < from->given_colour_count; colour++)
            TG_TRY(tgi_add_pair(set, axis, colours[colour],
                                colours[tgi_equal_partner(from, axis, colour)], error));
    }
    return TG_OK;
}

static tg_status add_joined_biomes(tg_tileset *set, const tg_tileset *from, uint32_t first,
                                   tg_error *error) {
    uint32_t biomes[TG_MOST_BIOMES] = {0};
    for (uint32_t i = 0; i < from->biomes.count; i++)
        TG_TRY(tgi_add_biome(set, tgi_name(&from->biomes, i), &biomes[i], error));
    for (size_t i = 0; i < from->weight_entry_count; i++) {
        tgi_weight_entry entry = from->weight_entries[i];
        entry.table = entry.table == 0 ? 0 : biomes[entry.table - 1] + 1;
        entry.prototype += first;
        TG_TRY(tgi_add_weight(set, entry, error));
    }
    return TG_OK;
}

tg_status tgi_add_tileset(tg_tileset *set, const tg_tileset *from, uint32_t suffix,
                          tg_error *error) {
    uint32_t first = set->prototype_count;
    if (first == 0)
        set->tile_size = from->tile_size;
    uint32_t *colours;
    TG_ALLOC(&set->object.pool, colours, from->given_colour_count, error);
    for (uint32_t i = 0; i < from->given_colour_count; i++)
        TG_TRY(tgi_add_colour(set, tgi_name(&from->colours, i), false, &colours[i], error));
    for (uint32_t i = 0; i < from->prototype_count; i++)
        TG_TRY(add_joined_prototype(set, from, i, colours, suffix, error));
    for (uint32_t axis = 0; axis < TG_ORACLES; axis++)
        TG_TRY(add_joined_oracle(set, from, axis, colours, error));
    tgi_free(&set->object.pool, colours);
    TG_TRY(tgi_add_parts_of(set, from, first, error));
    for (uint32_t i = 0; i < from->layer_count; i++) {
        tgi_layer layer = from->layers[i];
        layer.first += first;
        TG_TRY(tgi_add_layer(set, layer, error));
    }
    return add_joined_biomes(set, from, first, error);
}

static tg_status add_joined_sets(tg_tileset *set, tg_tileset *const *sets, uint32_t count,
                                 tg_error *error) {
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t axis = 0; axis < TG_ORACLES; axis++)
            set->oracles[axis].pairs_only |= sets[i]->oracles[axis].pairs_only;
    }
    for (uint32_t i = 0; i < count; i++)
        TG_TRY(tgi_add_tileset(set, sets[i], i + 1, error));
    TG_TRY(tgi_derive_tiles(set, error));
    for (uint32_t i = 0, first = 0; i < count; first += sets[i++]->tile_count) {
        for (size_t k = 0; k < sets[i]->tile_pair_count; k++) {
            tg_tile_pair pair = tgi_tile_pair_of(sets[i]->tile_pairs[k]);
            TG_TRY(tgi_add_tile_pair(
                set, (tg_tile_pair){first + pair.tile, pair.side, first + pair.neighbour}, error));
        }
    }
    return TG_OK;
}

tg_status tg_tileset_join(tg_tileset *const *tilesets, size_t count, tg_tileset **joined,
                          tg_error *error) {
    TG_REQUIRE_OUT(joined, error);
    TG_REQUIRE(tilesets, error);
    if (count == 0 || count > UINT16_MAX)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "count is %zu; join at least one tile set, and at most 65535", count);
    for (uint32_t i = 0; i < count; i++) {
        if (tilesets[i] == NULL)
            return TG_FAIL(error, TG_E_ARGUMENT, "tilesets[%u] must not be NULL", i);
        if (tilesets[i]->topology != tilesets[0]->topology ||
            tilesets[i]->tile_size != tilesets[0]->tile_size)
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "tilesets[%u] has tiles of another shape or size than the first", i);
    }
    TG_TRY(
        tgi_tileset_begin(tilesets[0]->object.pool.context, tilesets[0]->topology, joined, error));
    return tgi_tileset_end(joined, add_joined_sets(*joined, tilesets, (uint32_t)count, error),
                           error);
}

tg_status tg_tileset_attach(tg_tileset *tileset, tg_provider *provider, tg_tileset **result,
                            tg_error *error) {
    TG_REQUIRE_OUT(result, error);
    TG_REQUIRE(tileset, error);
    TG_REQUIRE(provider, error);
    uint32_t count = tileset->prototype_count;
    TG_TRY(tgi_check_provider_covers(provider, count, error));
    TG_TRY(tgi_tileset_begin(tileset->object.pool.context, tileset->topology, result, error));
    tg_status status = add_joined_sets(*result, &tileset, 1, error);
    if (status == TG_OK)
        status = tgi_add_layer(*result, (tgi_layer){provider, 0, count}, error);
    return tgi_tileset_end(result, status, error);
}

// Drops what the table overrode, so that weighing a set again and again does not make it grow.
static void forget_weights(tg_tileset *set, uint32_t table) {
    size_t kept = 0;
    for (size_t i = 0; i < set->weight_entry_count; i++) {
        if (set->weight_entries[i].table != table)
            set->weight_entries[kept++] = set->weight_entries[i];
    }
    set->weight_entry_count = kept;
}

// For a NULL biome, they are the tiles' own.
static tg_status add_tile_weights(tg_tileset *set, const char *biome, const float *weights,
                                  tg_error *error) {
    uint32_t table = 0;
    if (biome != NULL) {
        TG_TRY(tgi_add_biome(set, tgi_text_of(biome), &table, error));
        forget_weights(set, ++table);
    }
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        const tgi_tile *own = &set->tiles[tile];
        TG_TRY_AT(tgi_check_weight((double)weights[tile], error), error, "weights[%u]", tile);
        TG_TRY(tgi_add_weight(
            set, (tgi_weight_entry){table, own->prototype, 1U << own->orientation, weights[tile]},
            error));
    }
    return TG_OK;
}

static tg_status weigh_again(tg_tileset *tileset, const char *biome, const float *weights,
                             size_t count, tg_tileset **result, tg_error *error) {
    TG_REQUIRE(tileset, error);
    TG_REQUIRE(weights, error);
    if (count != tileset->tile_count)
        return TG_FAIL(error, TG_E_ARGUMENT, "there are %zu weights, but the set has %u tiles",
                       count, tileset->tile_count);
    TG_TRY(tgi_tileset_begin(tileset->object.pool.context, tileset->topology, result, error));
    tg_status status = add_joined_sets(*result, &tileset, 1, error);
    return tgi_tileset_end(
        result, status == TG_OK ? add_tile_weights(*result, biome, weights, error) : status, error);
}

tg_status tg_tileset_with_weights(tg_tileset *tileset, const float *weights, size_t count,
                                  tg_tileset **result, tg_error *error) {
    TG_REQUIRE_OUT(result, error);
    return weigh_again(tileset, NULL, weights, count, result, error);
}

tg_status tg_tileset_with_biome(tg_tileset *tileset, const char *name, const float *weights,
                                size_t count, tg_tileset **result, tg_error *error) {
    TG_REQUIRE_OUT(result, error);
    TG_REQUIRE(name, error);
    return weigh_again(tileset, name, weights, count, result, error);
}

static tg_status add_large_tiles(tg_tileset *set, const tg_large_tile *tiles, size_t count,
                                 tg_error *error) {
    for (size_t i = 0; i < count; i++)
        TG_TRY_AT(tgi_add_large_tile(set, tiles[i].parts, tiles[i].part_count, error), error,
                  "large_tiles[%zu]", i);
    return TG_OK;
}

tg_status tg_tileset_with_large_tiles(tg_tileset *tileset, const tg_large_tile *large_tiles,
                                      size_t count, tg_tileset **result, tg_error *error) {
    TG_REQUIRE_OUT(result, error);
    TG_REQUIRE(tileset, error);
    if (count > 0)
        TG_REQUIRE(large_tiles, error);
    TG_TRY(tgi_tileset_begin(tileset->object.pool.context, tileset->topology, result, error));
    tg_status status = add_joined_sets(*result, &tileset, 1, error);
    return tgi_tileset_end(
        result, status == TG_OK ? add_large_tiles(*result, large_tiles, count, error) : status,
        error);
}
