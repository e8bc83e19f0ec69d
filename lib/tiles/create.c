// A tile set from a tg_tileset_desc.
#include "base/abi.h"
#include "tiles/builder.h"
#include "tiles/orientation.h"

// The callback is asked about every pair, so their number has to be bounded.
enum { MOST_ASKED_COLOURS = 4096 };

static tg_status add_described_prototype(tg_tileset *set, const tg_prototype *given, float weight,
                                         tg_error *error) {
    tgi_prototype *prototype = NULL;
    TG_TRY(tgi_add_prototype(set, tgi_text_of(given->name), &prototype, error));
    TG_TRY(tgi_check_weight((double)weight, error));
    if (given->orientations > TG_ORIENT_ALL)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "orientations is 0x%x; only bits 0 to %d have a meaning",
                       given->orientations, TG_ORIENTATIONS - 1);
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
    uint32_t before = set->biomes.count;
    uint32_t number = 0;
    TG_TRY(tgi_add_biome(set, tgi_text_of(biome->name), &number, error));
    if (number < before)
        return TG_FAIL(error, TG_E_ARGUMENT, "there are two biomes named \"%s\"; rename one",
                       biome->name);
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        TG_TRY(tgi_check_weight((double)biome->weights[i], error));
        TG_TRY(tgi_add_biome_weight(set, (tgi_biome_weight){number, i, biome->weights[i]}, error));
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

// Sets bit `side` of each colour that some tile has on that side.
static void mark_sides(const tg_tileset *set, uint8_t *sides) {
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        const tgi_prototype *prototype = &set->prototypes[i];
        for (uint32_t orientation = 0; orientation < TG_ORIENTATIONS; orientation++) {
            if (!(prototype->orientations >> orientation & 1))
                continue;
            tgi_outline outline = tgi_orient_outline(set, &prototype->outline, orientation);
            for (uint32_t side = 0; side < TG_SIDES; side++)
                sides[outline.edges[side]] |= (uint8_t)(1U << side);
        }
    }
}

static tg_status ask_oracle(tg_tileset *set, uint32_t axis, const tg_oracle *oracle,
                            tg_error *error) {
    TG_REQUIRE(oracle->fits, error);
    const tgi_names *colours = &set->colours;
    if (colours->count > MOST_ASKED_COLOURS)
        return TG_FAIL(error, TG_E_LIMIT,
                       "a callback can decide among %d colours, not %u; list pairs",
                       MOST_ASKED_COLOURS, colours->count);
    uint8_t sides[MOST_ASKED_COLOURS] = {0};
    mark_sides(set, sides);
    uint32_t side = axis == TG_HORIZONTAL ? TG_EAST : TG_SOUTH;
    for (uint32_t first = 0; first < colours->count; first++) {
        for (uint32_t second = 0; (sides[first] >> side & 1) && second < colours->count; second++) {
            if ((sides[second] >> tgi_opposite(side) & 1) &&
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

static tg_status add_description(tg_tileset *set, const tg_tileset_desc *desc, tg_error *error) {
    TG_TRY(tgi_check_reserved(desc->reserved, error));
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
    TG_TRY_AT(add_described_oracle(set, TG_HORIZONTAL, &desc->horizontal, error), error,
              "horizontal");
    TG_TRY_AT(add_described_oracle(set, TG_VERTICAL, &desc->vertical, error), error, "vertical");
    return TG_OK;
}

tg_status tg_tileset_create(tg_context *context, const tg_tileset_desc *desc, tg_tileset **tileset,
                            tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(context, error);
    tg_tileset_desc options;
    TG_TRY(TG_READ_DESC(tg_tileset_desc, &options, desc, error));
    TG_TRY(tgi_tileset_begin(context, tileset, error));
    return tgi_tileset_end(tileset, add_description(*tileset, &options, error), error);
}
