// Counts what fits each side, and finds the families, by classes of tiles and not by pairs.
#include "base/abi.h"
#include "base/forest.h"
#include "solve/rules.h"

typedef struct contact_census {
    tgi_rules rules;
    tg_contacts *contacts; // By tile.
    uint32_t *families;    // A forest of the tiles.
    uint32_t *firsts;      // By class: 1 plus its first tile, or 0.
    uint32_t *counted;     // By tile: 1 plus the last class that had it as a partner.
} contact_census;

// A partner is listed twice if both equality and a pair let it fit.
static uint32_t meet_partners(contact_census *census, const tgi_relation *relation, uint32_t tile) {
    uint32_t number = relation->class_of[tile];
    uint32_t count = 0;
    for (uint32_t i = relation->starts[number]; i < relation->starts[number + 1]; i++) {
        uint32_t partner = relation->partners[i];
        count += census->counted[partner] != number + 1;
        census->counted[partner] = number + 1;
        tgi_unite(census->families, tile, partner);
    }
    return count;
}

static void count_contacts(contact_census *census, uint32_t side) {
    const tg_tileset *set = census->rules.set;
    const tgi_relation *relation =
        &census->rules.relations[census->rules.numbers[side][tgi_opposite(set->topology, side)]];
    tgi_memset(census->firsts, 0, set->tile_count * sizeof *census->firsts);
    tgi_memset(census->counted, 0, set->tile_count * sizeof *census->counted);
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        uint32_t *first = &census->firsts[relation->class_of[tile]];
        uint32_t *partners = &census->contacts[tile].partners[side];
        *partners = *first == 0 ? meet_partners(census, relation, tile)
                                : census->contacts[*first - 1].partners[side];
        *first = *first == 0 ? tile + 1 : *first;
        if (*partners > 0)
            tgi_unite(census->families, tile, *first - 1);
    }
}

static tg_status list_contacts(const tg_tileset *set, tgi_pool *pool, const tgi_listing *listing,
                               tg_error *error) {
    contact_census census;
    TG_TRY(tgi_rules_build(&census.rules, pool, set, 0, error));
    TG_ALLOC(pool, census.contacts, set->tile_count, error);
    TG_ALLOC(pool, census.families, set->tile_count, error);
    TG_ALLOC(pool, census.firsts, set->tile_count, error);
    TG_ALLOC(pool, census.counted, set->tile_count, error);
    for (uint32_t tile = 0; tile < set->tile_count; tile++)
        census.families[tile] = tile;
    for (uint32_t side = 0; side < tgi_side_count(set->topology); side++)
        count_contacts(&census, side);
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        census.contacts[tile].family = tgi_root_of(census.families, tile);
        tgi_listing_add(listing, &census.contacts[tile]);
    }
    return tgi_listing_end(listing, error);
}

tg_status tg_tileset_contacts(const tg_tileset *tileset, tg_contacts *contacts, size_t capacity,
                              size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, contacts, sizeof *contacts, capacity, count, error));
    TG_REQUIRE(tileset, error);
    tgi_pool pool = {tileset->object.pool.context, NULL};
    tg_status status = list_contacts(tileset, &pool, &listing, error);
    tgi_pool_clear(&pool);
    return status;
}
