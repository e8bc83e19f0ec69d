// Reading a finished tile set.
#include "tiles/tileset.h"

#include "base/abi.h"
#include "base/keys.h"

void tg_tileset_retain(tg_tileset *tileset) {
    if (tileset != NULL)
        tgi_object_retain(&tileset->object);
}

void tg_tileset_release(tg_tileset *tileset) {
    if (tileset == NULL || !tgi_object_drop(&tileset->object))
        return;
    for (uint32_t i = 0; i < tileset->layer_count; i++)
        tg_provider_release(tileset->layers[i].provider);
    tgi_object_destroy(&tileset->object);
}

tg_status tg_tileset_get_info(const tg_tileset *tileset, tg_tileset_info *info, tg_error *error) {
    TG_REQUIRE(tileset, error);
    tg_tileset_info ours = {
        .prototype_count = tileset->prototype_count,
        .tile_count = tileset->tile_count,
        .biome_count = tileset->biomes.count,
        .edge_colours = tileset->edge_colours,
        .corner_colours = tileset->corner_colours,
        .queries = tileset->queries,
        .topology = tileset->topology,
        .side_count = tgi_side_count(tileset->topology),
    };
    for (uint32_t i = 0; i < tileset->part_count; i += tileset->parts[i].count)
        ours.large_tile_count++;
    return TG_WRITE_INFO(tg_tileset_info, info, &ours, error);
}

tg_status tgi_check_tile(const tg_tileset *set, uint32_t tile, tg_error *error) {
    if (set == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "tileset must not be NULL");
    if (tile >= set->tile_count)
        return TG_FAIL(error, TG_E_ARGUMENT, "there is no tile %u; the set's tiles are 0 to %u",
                       tile, set->tile_count - 1);
    return TG_OK;
}

tg_status tg_tileset_get_tile(const tg_tileset *tileset, uint32_t tile, tg_tile_info *info,
                              tg_error *error) {
    TG_TRY(tgi_check_tile(tileset, tile, error));
    const tgi_tile *found = &tileset->tiles[tile];
    const tgi_part *part = tgi_part_of(tileset, tile);
    tg_tile_info ours = {
        .prototype = found->prototype,
        .orientation = found->orientation,
        .preview = tileset->prototypes[found->prototype].preview,
        .name = tgi_tile_name(tileset, tile).bytes,
        .anchor = tgi_anchor_of(tileset, tile),
        .part = part != NULL ? (uint32_t)(part - tileset->parts) - part->first : 0,
        .part_count = tgi_part_count(tileset, tile),
        .inner_sides = found->inner_sides,
    };
    return TG_WRITE_INFO(tg_tile_info, info, &ours, error);
}

static bool has_side(const tg_tileset *set, uint32_t tile, uint32_t side) {
    return set != NULL && tile < set->tile_count && side < tgi_side_count(set->topology);
}

const char *tg_tileset_edge(const tg_tileset *tileset, uint32_t tile, uint32_t side) {
    if (!has_side(tileset, tile, side))
        return NULL;
    return tgi_name(&tileset->colours, tileset->tiles[tile].outline.edges[side]).bytes;
}

const char *tg_tileset_corner(const tg_tileset *tileset, uint32_t tile, uint32_t corner) {
    if (!has_side(tileset, tile, corner) || corner >= tgi_sides_round(tileset->topology))
        return NULL;
    return tgi_name(&tileset->colours, tileset->tiles[tile].outline.corners[corner]).bytes;
}

const char *tg_tileset_biome(const tg_tileset *tileset, uint32_t index) {
    if (tileset == NULL || index >= tileset->biomes.count)
        return NULL;
    return tgi_name(&tileset->biomes, index).bytes;
}

tg_status tgi_tileset_weights(const tg_tileset *set, const char *biome, const float **weights,
                              tg_error *error) {
    *weights = set->weights;
    if (biome == NULL)
        return TG_OK;
    tgi_text name = tgi_text_of(biome);
    uint32_t index = tgi_names_find(&set->biomes, name);
    if (index == TG_NO_NAME)
        return TG_FAIL(error, TG_E_NOT_FOUND, "the tile set has no biome \"%.*s\"", TG_TEXT(name));
    *weights += (size_t)(index + 1) * set->tile_count;
    return TG_OK;
}

tg_status tg_tileset_weight(const tg_tileset *tileset, uint32_t tile, const char *biome,
                            float *weight, tg_error *error) {
    TG_TRY(tgi_check_tile(tileset, tile, error));
    TG_REQUIRE(weight, error);
    const float *weights = NULL;
    TG_TRY(tgi_tileset_weights(tileset, biome, &weights, error));
    *weight = weights[tile];
    return TG_OK;
}

uint32_t tgi_tileset_find(const tg_tileset *set, tgi_text name, uint32_t orientation) {
    uint32_t prototype = tgi_names_find(&set->names, name);
    if (prototype == TG_NO_NAME)
        return TG_NO_TILE;
    for (uint32_t tile = set->prototypes[prototype].first_tile;
         tile < set->tile_count && set->tiles[tile].prototype == prototype; tile++) {
        if (set->tiles[tile].orientation == orientation)
            return tile;
    }
    return TG_NO_TILE;
}

tg_status tg_tileset_find(const tg_tileset *tileset, const char *name, uint32_t orientation,
                          uint32_t *tile, tg_error *error) {
    TG_REQUIRE(tile, error);
    *tile = TG_NO_TILE;
    TG_REQUIRE(tileset, error);
    TG_REQUIRE(name, error);
    tgi_text text = tgi_text_of(name);
    *tile = tgi_tileset_find(tileset, text, orientation);
    if (*tile != TG_NO_TILE)
        return TG_OK;
    if (tgi_names_find(&tileset->names, text) == TG_NO_NAME)
        return TG_FAIL(error, TG_E_NOT_FOUND, "the tile set has no tile \"%.*s\"", TG_TEXT(text));
    return TG_FAIL(error, TG_E_NOT_FOUND,
                   "tile \"%.*s\" has no orientation %u; let it rotate or mirror", TG_TEXT(text),
                   orientation);
}

static bool colours_match(const tg_tileset *set, const tgi_text *patterns,
                          const uint32_t *colours) {
    for (uint32_t side = 0; side < TG_MOST_SIDES; side++) {
        if (patterns[side].length > 0 &&
            !tgi_colour_matches(patterns[side], tgi_name(&set->colours, colours[side])))
            return false;
    }
    return true;
}

tg_status tg_tileset_match(const tg_tileset *tileset, const char *edges, const char *corners,
                           uint32_t *tiles, size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, tiles, sizeof *tiles, capacity, count, error));
    TG_REQUIRE(tileset, error);
    tgi_text edge_patterns[TG_MOST_SIDES];
    tgi_text corner_patterns[TG_MOST_SIDES];
    // A triangle may point either way, so its pattern has all six sides.
    uint32_t topology =
        tileset->topology == TG_TOPOLOGY_TRIANGLE ? TG_TOPOLOGY_HEXAGON : tileset->topology;
    TG_TRY(tgi_colour_split(tgi_text_of(edges), topology, false, edge_patterns, error));
    TG_TRY(tgi_colour_split(tgi_text_of(corners), topology, true, corner_patterns, error));
    for (uint32_t tile = 0; tile < tileset->tile_count; tile++) {
        const tgi_outline *outline = &tileset->tiles[tile].outline;
        if (colours_match(tileset, edge_patterns, outline->edges) &&
            colours_match(tileset, corner_patterns, outline->corners))
            tgi_listing_add(&listing, &tile);
    }
    return tgi_listing_end(&listing, error);
}

size_t tgi_given_pair_count(const tg_tileset *set, uint32_t axis) {
    const tgi_oracle *oracle = &set->oracles[axis];
    return tgi_keys_search(oracle->pairs, oracle->pair_count, tgi_key(set->given_colour_count, 0));
}

bool tgi_edges_fit(const tg_tileset *set, uint32_t axis, uint32_t first, uint32_t second) {
    const tgi_oracle *oracle = &set->oracles[axis];
    return (!oracle->pairs_only && tgi_equal_partner(set, axis, first) == second) ||
           tgi_keys_have(oracle->pairs, oracle->pair_count, tgi_key(first, second));
}

uint32_t tgi_tile_sides(const tg_tileset *set, uint32_t tile) {
    uint32_t sides = 0;
    for (uint32_t side = 0; side < tgi_side_count(set->topology); side++)
        sides |= (uint32_t)(set->tiles[tile].outline.edges[side] != TG_ABSENT_COLOUR) << side;
    return sides;
}

bool tgi_tiles_fit(const tg_tileset *set, uint32_t tile, uint32_t side, uint32_t neighbour,
                   uint32_t facing) {
    tgi_socket ours = tgi_socket_of(set, tile, side);
    tgi_socket theirs = tgi_socket_of(set, neighbour, facing);
    bool opposite = facing == tgi_opposite(set->topology, side);
    bool leading = tgi_side_leads(set->topology, side);
    if (ours.edge == TG_ABSENT_COLOUR || theirs.edge == TG_ABSENT_COLOUR)
        return false;
    if (tgi_tile_is_listed(set, tile) || tgi_tile_is_listed(set, neighbour))
        return opposite && tgi_keys_have(set->tile_pairs, set->tile_pair_count,
                                         leading ? tgi_tile_pair_key(tile, side, neighbour)
                                                 : tgi_tile_pair_key(neighbour, facing, tile));
    if (ours.start_corner != theirs.end_corner || ours.end_corner != theirs.start_corner)
        return false;
    // In a graph, sides that are not opposite have no order and no axis.
    if (!opposite)
        return tgi_edges_fit(set, TG_HORIZONTAL, ours.edge, theirs.edge) ||
               tgi_edges_fit(set, TG_HORIZONTAL, theirs.edge, ours.edge);
    return leading ? tgi_edges_fit(set, tgi_oracle_of(set, side), ours.edge, theirs.edge)
                   : tgi_edges_fit(set, tgi_oracle_of(set, facing), theirs.edge, ours.edge);
}

int32_t tg_tileset_fits(const tg_tileset *tileset, uint32_t tile, uint32_t side,
                        uint32_t neighbour) {
    return has_side(tileset, tile, side) && neighbour < tileset->tile_count &&
           tgi_tiles_fit(tileset, tile, side, neighbour, tgi_opposite(tileset->topology, side));
}

tg_status tg_tileset_component(const tg_tileset *tileset, uint32_t tile, uint32_t id,
                               const void **component, tg_error *error) {
    TG_REQUIRE_OUT(component, error);
    TG_TRY(tgi_check_tile(tileset, tile, error));
    uint32_t prototype = tileset->tiles[tile].prototype;
    for (uint32_t i = tileset->layer_count; i-- > 0 && *component == NULL;) {
        const tgi_layer *layer = &tileset->layers[i];
        const tg_provider_desc *slots = &layer->provider->slots;
        if (slots->component != NULL && prototype - layer->first < layer->count)
            *component = slots->component(slots->user, prototype - layer->first, id);
    }
    if (*component == NULL)
        return TG_FAIL(error, TG_E_NO_COMPONENT, "no provider gives tile \"%.*s\" a component %u",
                       TG_TEXT(tgi_tile_name(tileset, tile)), id);
    return TG_OK;
}
