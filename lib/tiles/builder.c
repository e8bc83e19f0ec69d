#include "tiles/builder.h"

#include "base/keys.h"
#include "base/maths.h"
#include "tiles/orientation.h"

enum { MOST_PAIRS = 1 << 24 };

tg_status tgi_tileset_begin(tg_context *context, tg_tileset **set, tg_error *error) {
    *set = tgi_object_create(context, sizeof **set, error);
    if (*set == NULL)
        return TG_E_MEMORY;
    uint32_t empty = 0;
    tg_status status = tgi_add_colour(*set, tgi_text_of(""), false, &empty, error);
    if (status != TG_OK) {
        tg_tileset_release(*set);
        *set = NULL;
    }
    return status;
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
    return TG_OK;
}

tg_status tgi_add_colour(tg_tileset *set, tgi_text colour, bool corner, uint32_t *number,
                         tg_error *error) {
    TG_TRY(tgi_colour_check(colour, corner, error));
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

tg_status tgi_add_colours(tg_tileset *set, tgi_text list, bool corners, uint32_t numbers[TG_SIDES],
                          tg_error *error) {
    tgi_text colours[TG_SIDES];
    TG_TRY(tgi_colour_split(list, colours, corners ? "corners" : "edges", error));
    for (uint32_t side = 0; side < TG_SIDES; side++)
        TG_TRY(tgi_add_colour(set, colours[side], corners, &numbers[side], error));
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

tg_status tgi_add_biome_weight(tg_tileset *set, tgi_biome_weight weight, tg_error *error) {
    TG_GROW(&set->object.pool, set->biome_weights, (uint64_t)set->biome_weight_count + 1, error);
    set->biome_weights[set->biome_weight_count++] = weight;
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
    if (weight != 0 && !tgi_within(weight, 1e-30, 1e30))
        return TG_FAIL(error, TG_E_ARGUMENT, "a weight is 0, or from 1e-30 to 1e30, but not %g",
                       weight);
    return TG_OK;
}

tgi_outline tgi_orient_outline(const tg_tileset *set, const tgi_outline *own,
                               uint32_t orientation) {
    uint32_t turns = orientation % TG_SIDES;
    bool mirrored = orientation >= TG_SIDES;
    tgi_outline outline;
    for (uint32_t i = 0; i < TG_SIDES; i++) {
        uint32_t side = mirrored ? TG_SIDES - i : i;
        uint32_t edge = own->edges[(side + turns) % TG_SIDES];
        outline.edges[i] = mirrored ? set->reverses[edge] : edge;
        outline.corners[i] = own->corners[(side + mirrored + turns) % TG_SIDES];
    }
    return outline;
}

static tg_status derive_tiles(tg_tileset *set, tg_error *error) {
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
        const tgi_prototype *prototype = &set->prototypes[i];
        for (uint32_t orientation = 0; orientation < TG_ORIENTATIONS; orientation++) {
            if (prototype->orientations >> orientation & 1)
                *tile++ = (tgi_tile){tgi_orient_outline(set, &prototype->outline, orientation), i,
                                     orientation};
        }
    }
    return TG_OK;
}

static tg_status derive_weights(tg_tileset *set, tg_error *error) {
    size_t row = set->prototype_count;
    size_t count = row * (set->biomes.count + 1);
    TG_ALLOC(&set->object.pool, set->weights, count, error);
    for (size_t i = 0; i < count; i++)
        set->weights[i] = set->prototypes[i % row].weight;
    for (size_t i = 0; i < set->biome_weight_count; i++) {
        tgi_biome_weight entry = set->biome_weights[i];
        set->weights[(entry.biome + 1) * row + entry.prototype] = entry.weight;
    }
    return TG_OK;
}

static tg_status count_colours(tg_tileset *set, tg_error *error) {
    struct {
        bool edge, corner;
    } * seen;
    TG_ALLOC(&set->object.pool, seen, set->colours.count, error);
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        const tgi_outline *outline = &set->prototypes[i].outline;
        for (uint32_t side = 0; side < TG_SIDES; side++) {
            uint32_t edge = outline->edges[side];
            seen[tgi_min_size(edge, set->reverses[edge])].edge = true;
            seen[outline->corners[side]].corner = true;
        }
    }
    for (uint32_t colour = 1; colour < set->colours.count; colour++) {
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
    if (set->prototype_count == 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "a tile set needs at least one tile");
    TG_TRY(derive_tiles(set, error));
    TG_TRY(derive_weights(set, error));
    TG_TRY(count_colours(set, error));
    for (uint32_t axis = 0; axis < TG_AXES; axis++) {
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
