// A tile set from a tg_tileset_desc.
#include "base/abi.h"
#include "tiles/builder.h"

// The callback is asked about every pair, so their number has to be bounded.
enum { MOST_ASKED_COLOURS = 4096 };

static tg_status add_described_prototype(tg_tileset *set, const tg_prototype *given, float weight,
                                         tg_error *error) {
    tgi_prototype *prototype = NULL;
    TG_TRY(tgi_add_prototype(set, tgi_text_of(given->name), &prototype, error));
    TG_TRY(tgi_check_weight((double)weight, error));
    uint32_t count = tgi_orientation_count(set->topology);
    if (given->orientations >> count != 0)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "orientations is 0x%x; only bits 0 to %u have a meaning",
                       given->orientations, count - 1);
    if (given->orientations != 0)
        prototype->orientations = given->orientations;
    prototype->preview = given->preview;
    prototype->weight = weight;
    TG_TRY(tgi_add_colours(set, tgi_text_of(given->edges), false, prototype->outline.edges, error));
    return tgi_add_colours(set, tgi_text_of(given->corners), true, prototype->outline.corners,
                           error);
}

static tg_status add_described_biome(tg_tileset *set, const tg_biome *biome, tg_error *error) {
    TG_REQUIRE(biome->weights, error);
    if (biome->weight_count != set->prototype_count)
        return TG_FAIL(error, TG_E_ARGUMENT, "weight_count is %zu, but there are %u prototypes",
                       biome->weight_count, set->prototype_count);
    uint32_t before = set->biomes.count;
    uint32_t number = 0;
    TG_TRY(tgi_add_biome(set, tgi_text_of(biome->name), &number, error));
    if (number < before)
        return TG_FAIL(error, TG_E_ARGUMENT, "there are two biomes named \"%s\"; rename one",
                       biome->name);
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        TG_TRY(tgi_check_weight((double)biome->weights[i], error));
        TG_TRY(tgi_add_weight(
            set, (tgi_weight_entry){number + 1, i, TG_EVERY_ORIENTATION, biome->weights[i]},
            error));
    }
    return TG_OK;
}

static tg_status add_described_pair(tg_tileset *set, uint32_t axis, tg_colour_pair pair,
                                    tg_error *error) {
    uint32_t first = 0;
    uint32_t second = 0;
    TG_TRY(tgi_find_colour(set, tgi_text_of(pair.first), &first, error));
    TG_TRY(tgi_find_colour(set, tgi_text_of(pair.second), &second, error));
    return tgi_add_pair(set, axis, first, second, error);
}

enum { COMES_FIRST = 1, COMES_SECOND = 2 };

// Marks each colour with the roles that it has for one oracle.
static void mark_roles(const tg_tileset *set, uint32_t axis, uint8_t *roles) {
    for (uint32_t side = 0; side < tgi_side_count(set->topology); side++) {
        if (!tgi_side_leads(set->topology, side) || tgi_oracle_of(set, side) != axis)
            continue;
        for (uint32_t tile = 0; tile < set->tile_count; tile++) {
            const uint32_t *edges = set->tiles[tile].outline.edges;
            roles[edges[side]] |= COMES_FIRST;
            roles[edges[tgi_opposite(set->topology, side)]] |= COMES_SECOND;
        }
    }
    roles[TG_ABSENT_COLOUR] = 0;
}

static tg_status ask_oracle(tg_tileset *set, uint32_t axis, const tg_oracle *oracle,
                            tg_error *error) {
    TG_REQUIRE(oracle->fits, error);
    const tgi_names *colours = &set->colours;
    if (colours->count > MOST_ASKED_COLOURS)
        return TG_FAIL(error, TG_E_LIMIT,
                       "a callback can decide among %d colours, not %u; list pairs",
                       MOST_ASKED_COLOURS, colours->count);
    uint8_t roles[MOST_ASKED_COLOURS] = {0};
    mark_roles(set, axis, roles);
    for (uint32_t first = 0; first < colours->count; first++) {
        for (uint32_t second = 0; (roles[first] & COMES_FIRST) && second < colours->count;
             second++) {
            if ((roles[second] & COMES_SECOND) &&
                oracle->fits(oracle->user, tgi_name(colours, first).bytes,
                             tgi_name(colours, second).bytes))
                TG_TRY(tgi_add_pair(set, axis, first, second, error));
        }
    }
    return TG_OK;
}

static tg_status add_described_oracle(tg_tileset *set, uint32_t axis, const tg_oracle *oracle,
                                      tg_error *error) {
    if (oracle->kind > TG_ORACLE_CALLBACK)
        return TG_FAIL(error, TG_E_ARGUMENT, "kind is %u; use a TG_ORACLE_* value", oracle->kind);
    if (oracle->kind != TG_ORACLE_CALLBACK && oracle->fits != NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "fits is set, so kind must be TG_ORACLE_CALLBACK");
    if (oracle->pair_count > 0)
        TG_REQUIRE(oracle->pairs, error);
    set->oracles[axis].pairs_only = oracle->kind != TG_ORACLE_EQUAL;
    for (uint32_t i = 0; i < oracle->pair_count; i++)
        TG_TRY_AT(add_described_pair(set, axis, oracle->pairs[i], error), error, "pairs[%u]", i);
    return oracle->kind == TG_ORACLE_CALLBACK ? ask_oracle(set, axis, oracle, error) : TG_OK;
}

static tg_status add_described_tile_pairs(tg_tileset *set, const tg_tileset_desc *desc,
                                          tg_error *error) {
    if (desc->tile_pair_count > 0)
        TG_REQUIRE(desc->tile_pairs, error);
    for (uint32_t i = 0; i < set->prototype_count; i++)
        set->prototypes[i].listed = desc->tile_pairs != NULL;
    for (size_t i = 0; i < desc->tile_pair_count; i++)
        TG_TRY_AT(tgi_add_tile_pair(set, desc->tile_pairs[i], error), error, "tile_pairs[%zu]", i);
    return TG_OK;
}

static tg_status add_description(tg_tileset *set, const tg_tileset_desc *desc, tg_error *error) {
    if (desc->prototype_count > TG_MOST_TILES)
        return TG_FAIL(error, TG_E_LIMIT, "prototype_count is %u; the most is %d",
                       desc->prototype_count, TG_MOST_TILES);
    if (desc->biome_count > TG_MOST_BIOMES)
        return TG_FAIL(error, TG_E_LIMIT, "biome_count is %u; the most is %d", desc->biome_count,
                       TG_MOST_BIOMES);
    if (desc->prototype_count > 0)
        TG_REQUIRE(desc->prototypes, error);
    if (desc->biome_count > 0)
        TG_REQUIRE(desc->biomes, error);
    for (uint32_t i = 0; i < desc->prototype_count; i++) {
        float weight = desc->weights != NULL ? desc->weights[i] : 1;
        TG_TRY_AT(add_described_prototype(set, &desc->prototypes[i], weight, error), error,
                  "prototypes[%u]", i);
    }
    for (uint32_t i = 0; i < desc->biome_count; i++)
        TG_TRY_AT(add_described_biome(set, &desc->biomes[i], error), error, "biomes[%u]", i);
    TG_TRY(tgi_derive_tiles(set, error));
    TG_TRY_AT(add_described_oracle(set, TG_HORIZONTAL, &desc->horizontal, error), error,
              "horizontal");
    TG_TRY_AT(add_described_oracle(set, TG_VERTICAL, &desc->vertical, error), error, "vertical");
    TG_TRY_AT(add_described_oracle(set, TG_STACKED, &desc->stacked, error), error, "stacked");
    return add_described_tile_pairs(set, desc, error);
}

tg_status tg_tileset_create(tg_context *context, const tg_tileset_desc *desc, tg_tileset **tileset,
                            tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(context, error);
    tg_tileset_desc options;
    TG_TRY(TG_READ_DESC(tg_tileset_desc, &options, desc, error));
    if (options.topology > TG_TOPOLOGY_OCTAGON)
        return TG_FAIL(error, TG_E_ARGUMENT, "topology is %u; use a TG_TOPOLOGY_* value",
                       options.topology);
    TG_TRY(tgi_tileset_begin(context, options.topology, tileset, error));
    return tgi_tileset_end(tileset, add_description(*tileset, &options, error), error);
}

tg_status tgi_create_provided_set(tg_context *context, const tg_prototype *prototypes,
                                  uint32_t count, tg_provider *provider, tg_tileset **set,
                                  tg_error *error) {
    tg_tileset_desc desc = {
        .size = sizeof desc, .prototype_count = count, .prototypes = prototypes};
    tg_tileset *bare = NULL;
    tg_status status = tg_tileset_create(context, &desc, &bare, error);
    if (status == TG_OK)
        status = tg_tileset_attach(bare, provider, set, error);
    tg_provider_release(provider);
    tg_tileset_release(bare);
    return status;
}
