#include "tiles/builder.h"

#include "base/keys.h"
#include "base/maths.h"
#include "tiles/large.h"

enum { MOST_PAIRS = 1 << 24 };

tg_status tgi_tileset_begin(tg_context *context, uint32_t topology, tg_tileset **set,
                            tg_error *error) {
    *set = tgi_object_create(context, sizeof **set, error);
    if (*set == NULL)
        return TG_E_MEMORY;
    (*set)->topology = topology;
    (*set)->tile_size = 1;
    uint32_t colour = 0;
    tg_status status = tgi_add_colour(*set, tgi_text_of(""), false, &colour, error);
    if (status == TG_OK)
        status = tgi_add_colour(*set, tgi_text_of("-"), false, &colour, error);
    return status == TG_OK ? TG_OK : tgi_tileset_end(set, status, error);
}

static tg_status check_name(tgi_text name, const char *what, tg_error *error) {
    if (name.length == 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "a %s needs a name", what);
    if (name.length > TG_LONGEST_NAME)
        return TG_FAIL(error, TG_E_LIMIT, "%s name \"%.*s...\" is longer than %d bytes", what,
                       TG_TEXT(name), TG_LONGEST_NAME);
    return TG_OK;
}

static tg_status too_many_tiles(tg_error *error) {
    return TG_FAIL(error, TG_E_LIMIT, "a set holds at most %d tiles, counting each orientation",
                   TG_MOST_TILES);
}

tg_status tgi_add_prototype(tg_tileset *set, tgi_text name, tgi_prototype **prototype,
                            tg_error *error) {
    TG_TRY(check_name(name, "tile", error));
    if (tgi_names_find(&set->names, name) != TG_NO_NAME)
        return TG_FAIL(error, TG_E_ARGUMENT, "there are two tiles named \"%.*s\"; rename one",
                       TG_TEXT(name));
    if (set->prototype_count == TG_MOST_TILES)
        return too_many_tiles(error);
    uint32_t number = 0;
    TG_GROW(&set->object.pool, set->prototypes, set->prototype_count + 1, error);
    TG_TRY(tgi_names_add(&set->names, &set->object.pool, name, &number, error));
    *prototype = &set->prototypes[set->prototype_count++];
    **prototype = (tgi_prototype){.orientations = TG_ORIENT_FIXED, .weight = 1};
    for (uint32_t side = 0; set->topology == TG_TOPOLOGY_TRIANGLE && side < 6; side += 2)
        (*prototype)->outline.edges[side] = TG_ABSENT_COLOUR;
    return TG_OK;
}

tg_status tgi_add_colour(tg_tileset *set, tgi_text colour, bool corner, uint32_t *number,
                         tg_error *error) {
    TG_TRY(tgi_colour_check(colour, corner, error));
    return tgi_add_unchecked_colour(set, colour, number, error);
}

tg_status tgi_add_unchecked_colour(tg_tileset *set, tgi_text colour, uint32_t *number,
                                   tg_error *error) {
    tgi_pool *pool = &set->object.pool;
    char reversed[TG_LONGEST_NAME];
    tgi_colour_reverse(colour, reversed);
    uint32_t reverse = 0;
    TG_TRY(tgi_names_add(&set->colours, pool, colour, number, error));
    TG_TRY(
        tgi_names_add(&set->colours, pool, (tgi_text){reversed, colour.length}, &reverse, error));
    TG_GROW(pool, set->reverses, set->colours.count, error);
    set->reverses[*number] = reverse;
    set->reverses[reverse] = *number;
    return TG_OK;
}

tg_status tgi_add_colours(tg_tileset *set, tgi_text list, bool corners,
                          uint32_t numbers[TG_MOST_SIDES], tg_error *error) {
    tgi_text colours[TG_MOST_SIDES];
    TG_TRY(tgi_colour_split(list, set->topology, corners, colours, error));
    if (corners && colours[0].length > 0 && set->topology == TG_TOPOLOGY_CUBE)
        return TG_FAIL(
            error, TG_E_ARGUMENT,
            "cubes have no corner colours; write them as parts of the edges, such as a/b");
    for (uint32_t side = 0; side < TG_MOST_SIDES; side++) {
        TG_TRY(tgi_add_colour(set, colours[side], corners, &numbers[side], error));
        bool lacks_side = set->topology == TG_TOPOLOGY_OCTAGON ||
                          (set->topology == TG_TOPOLOGY_TRIANGLE && side % 2 == 0);
        if (numbers[side] == TG_ABSENT_COLOUR && !lacks_side)
            return TG_FAIL(
                error, TG_E_ARGUMENT,
                "\"-\" leaves a side out, which only the octagon topology allows; name the colour");
        char face[TG_LONGEST_NAME];
        if (side >= tgi_sides_round(set->topology))
            TG_TRY(tgi_colour_orient_face(colours[side], 0, face, error));
    }
    return TG_OK;
}

tg_status tgi_find_colour(const tg_tileset *set, tgi_text colour, uint32_t *number,
                          tg_error *error) {
    *number = tgi_names_find(&set->colours, colour);
    if (*number == TG_NO_NAME)
        return TG_FAIL(error, TG_E_ARGUMENT, "no tile has the colour \"%.*s\"", TG_TEXT(colour));
    return TG_OK;
}

tg_status tgi_add_biome(tg_tileset *set, tgi_text name, uint32_t *number, tg_error *error) {
    TG_TRY(check_name(name, "biome", error));
    TG_TRY(tgi_names_add(&set->biomes, &set->object.pool, name, number, error));
    if (set->biomes.count > TG_MOST_BIOMES)
        return TG_FAIL(error, TG_E_LIMIT, "a set holds at most %d biomes", TG_MOST_BIOMES);
    return TG_OK;
}

tg_status tgi_add_weight(tg_tileset *set, tgi_weight_entry entry, tg_error *error) {
    TG_GROW(&set->object.pool, set->weight_entries, (uint64_t)set->weight_entry_count + 1, error);
    set->weight_entries[set->weight_entry_count++] = entry;
    return TG_OK;
}

tg_status tgi_add_tile_pair(tg_tileset *set, tg_tile_pair pair, tg_error *error) {
    TG_TRY(tgi_check_tile(set, pair.tile, error));
    TG_TRY(tgi_check_tile(set, pair.neighbour, error));
    if (pair.side >= tgi_side_count(set->topology))
        return TG_FAIL(error, TG_E_ARGUMENT, "there is no side %u; the tiles have %u", pair.side,
                       tgi_side_count(set->topology));
    if (set->tile_pair_count == MOST_PAIRS)
        return TG_FAIL(error, TG_E_LIMIT, "a set holds at most %d pairs of tiles", MOST_PAIRS);
    if (!tgi_side_leads(set->topology, pair.side))
        pair = (tg_tile_pair){pair.neighbour, tgi_opposite(set->topology, pair.side), pair.tile};
    TG_GROW(&set->object.pool, set->tile_pairs, set->tile_pair_count + 1, error);
    set->tile_pairs[set->tile_pair_count++] =
        tgi_tile_pair_key(pair.tile, pair.side, pair.neighbour);
    return TG_OK;
}

tg_status tgi_add_pair(tg_tileset *set, uint32_t axis, uint32_t first, uint32_t second,
                       tg_error *error) {
    tgi_oracle *oracle = &set->oracles[axis];
    if (oracle->pair_count == MOST_PAIRS)
        return TG_FAIL(error, TG_E_LIMIT, "an oracle holds at most %d pairs of colours",
                       MOST_PAIRS);
    TG_GROW(&set->object.pool, oracle->pairs, oracle->pair_count + 1, error);
    oracle->pairs[oracle->pair_count++] = tgi_key(first, second);
    return TG_OK;
}

tg_status tgi_add_layer(tg_tileset *set, tgi_layer layer, tg_error *error) {
    TG_GROW(&set->object.pool, set->layers, (uint64_t)set->layer_count + 1, error);
    set->layers[set->layer_count++] = layer;
    tg_provider_retain(layer.provider);
    return TG_OK;
}

tg_status tgi_check_weight(double weight, tg_error *error) {
    if (weight != 0 && !tgi_within(weight, 1e-30, (double)1e30F))
        return TG_FAIL(error, TG_E_ARGUMENT, "a weight is 0, or from 1e-30 to 1e30, but not %g",
                       weight);
    return TG_OK;
}

tgi_outline tgi_orient_outline(const tg_tileset *set, const tgi_outline *own,
                               uint32_t orientation) {
    uint32_t round = tgi_sides_round(set->topology);
    uint32_t turns = orientation % round;
    bool mirrored = orientation >= round;
    tgi_outline outline = *own;
    for (uint32_t i = 0; i < round; i++) {
        uint32_t side = mirrored ? round - i : i;
        uint32_t edge = own->edges[(side + turns) % round];
        outline.edges[i] = mirrored ? set->reverses[edge] : edge;
        outline.corners[i] = own->corners[(side + mirrored + turns) % round];
    }
    return outline;
}

static tg_status derive_tile(tg_tileset *set, uint32_t prototype, uint32_t orientation,
                             tgi_tile *tile, tg_error *error) {
    tgi_outline *own = &set->prototypes[prototype].outline;
    uint32_t round = tgi_sides_round(set->topology);
    for (uint32_t i = 2 * round; i-- > 0;) {
        if (own->edges[i % round] == TG_ABSENT_COLOUR)
            own->corners[i % round] = own->corners[(i + 1) % round];
    }
    *tile = (tgi_tile){tgi_orient_outline(set, own, orientation), prototype, orientation, 0};
    for (uint32_t side = round; side < tgi_side_count(set->topology); side++) {
        char face[TG_LONGEST_NAME];
        tgi_text colour = tgi_name(&set->colours, own->edges[side]);
        TG_TRY(tgi_colour_orient_face(colour, orientation, face, error));
        TG_TRY(tgi_add_colour(set, (tgi_text){face, colour.length}, false,
                              &tile->outline.edges[side], error));
    }
    return TG_OK;
}

tg_status tgi_derive_tiles(tg_tileset *set, tg_error *error) {
    if (set->tiles != NULL)
        return TG_OK;
    if (set->prototype_count == 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "a tile set needs at least one tile");
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        set->prototypes[i].first_tile = set->tile_count;
        for (uint32_t bits = set->prototypes[i].orientations; bits != 0; bits >>= 1)
            set->tile_count += bits & 1;
    }
    if (set->tile_count > TG_MOST_TILES)
        return too_many_tiles(error);
    TG_ALLOC(&set->object.pool, set->tiles, set->tile_count, error);
    tgi_tile *tile = set->tiles;
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        for (uint32_t orientation = 0; orientation < tgi_orientation_count(set->topology);
             orientation++) {
            if (set->prototypes[i].orientations >> orientation & 1)
                TG_TRY(derive_tile(set, i, orientation, tile++, error));
        }
    }
    return TG_OK;
}

static void override_weights(tg_tileset *set, bool of_biomes) {
    for (size_t i = 0; i < set->weight_entry_count; i++) {
        tgi_weight_entry entry = set->weight_entries[i];
        uint32_t tile = set->prototypes[entry.prototype].first_tile;
        for (; (entry.table != 0) == of_biomes && tile < set->tile_count &&
               set->tiles[tile].prototype == entry.prototype;
             tile++) {
            if (entry.orientations >> set->tiles[tile].orientation & 1)
                set->weights[(size_t)entry.table * set->tile_count + tile] = entry.weight;
        }
    }
}

// A biome starts from the tiles' own weights. Every part has its anchor's: each place for a large
// tile gets one chance, when the first of its cells is decided, and that may be any of them.
static tg_status derive_weights(tg_tileset *set, tg_error *error) {
    size_t row = set->tile_count;
    size_t count = row * (set->biomes.count + 1);
    TG_ALLOC(&set->object.pool, set->weights, count, error);
    for (size_t tile = 0; tile < row; tile++)
        set->weights[tile] = set->prototypes[set->tiles[tile].prototype].weight;
    override_weights(set, false);
    for (size_t i = row; i < count; i++)
        set->weights[i] = set->weights[i - row];
    override_weights(set, true);
    for (size_t i = 0; set->part_count > 0 && i < count; i++)
        set->weights[i] = set->weights[i - i % row + tgi_anchor_of(set, (uint32_t)(i % row))];
    return TG_OK;
}

static tg_status count_colours(tg_tileset *set, tg_error *error) {
    struct {
        bool edge, corner;
    } * seen;
    TG_ALLOC(&set->object.pool, seen, set->colours.count, error);
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        const tgi_outline *outline = &set->prototypes[i].outline;
        uint32_t part = set->prototypes[i].part;
        for (uint32_t side = 0; side < TG_MOST_SIDES; side++) {
            uint32_t edge = outline->edges[side];
            bool inner = part != 0 && side < tgi_side_count(set->topology) &&
                         set->parts[part - 1].neighbours[side] != TG_NO_PART;
            seen[tgi_min_size(edge, set->reverses[edge])].edge |= !inner;
            seen[outline->corners[side]].corner = true;
        }
    }
    for (uint32_t colour = TG_ABSENT_COLOUR + 1; colour < set->colours.count; colour++) {
        set->edge_colours += seen[colour].edge;
        set->corner_colours += seen[colour].corner;
    }
    tgi_free(&set->object.pool, seen);
    return TG_OK;
}

// Gradients and distances must describe the same content as the heights and paths.
static tgi_query_kind leading_query(tgi_query_kind kind) {
    return kind == TG_QUERY_GRADIENTS        ? TG_QUERY_HEIGHTS
           : kind == TG_QUERY_PATH_DISTANCES ? TG_QUERY_PATHS
                                             : kind;
}

static void assign_layers(tg_tileset *set, tgi_query_kind kind) {
    for (uint32_t i = 0; i < set->prototype_count; i++)
        set->prototypes[i].layers[kind] = TG_NO_LAYER;
    for (uint32_t number = 0; number < set->layer_count; number++) {
        const tgi_layer *layer = &set->layers[number];
        if (tgi_provider_queries(layer->provider) >> leading_query(kind) & 1) {
            for (uint32_t i = 0; i < layer->count; i++)
                set->prototypes[layer->first + i].layers[kind] = number;
        }
    }
}

static void derive_query(tg_tileset *set, tgi_query_kind kind) {
    assign_layers(set, kind);
    uint32_t first = set->prototypes[0].layers[kind];
    bool answered = false;
    bool direct = true;
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        uint32_t layer = set->prototypes[i].layers[kind];
        if (layer != TG_NO_LAYER &&
            !(tgi_provider_queries(set->layers[layer].provider) >> kind & 1))
            return;
        answered |= layer != TG_NO_LAYER;
        direct &= layer == first && set->prototypes[i].orientations == TG_ORIENT_FIXED;
    }
    set->queries |= (uint32_t)answered << kind;
    if (answered && direct)
        set->direct[kind] = set->layers[first].provider;
}

static tg_status finish_tileset(tg_tileset *set, tg_error *error) {
    TG_TRY(tgi_derive_tiles(set, error));
    TG_TRY(derive_weights(set, error));
    TG_TRY(count_colours(set, error));
    TG_TRY(tgi_derive_inner_sides(set, error));
    set->tile_pair_count = tgi_keys_sort(set->tile_pairs, set->tile_pair_count);
    for (uint32_t axis = 0; axis < TG_ORACLES; axis++) {
        tgi_oracle *oracle = &set->oracles[axis];
        oracle->pair_count = tgi_keys_sort(oracle->pairs, oracle->pair_count);
    }
    for (uint32_t kind = 0; kind < TG_QUERY_KINDS; kind++)
        derive_query(set, (tgi_query_kind)kind);
    return TG_OK;
}

tg_status tgi_tileset_end(tg_tileset **set, tg_status status, tg_error *error) {
    if (status == TG_OK)
        status = finish_tileset(*set, error);
    if (status != TG_OK) {
        tg_tileset_release(*set);
        *set = NULL;
    }
    return status;
}
