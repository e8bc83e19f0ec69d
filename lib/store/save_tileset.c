#include "store/envelope.h"
#include "tiles/large.h"

static void put_names(tgi_writer *out, const tgi_names *names, uint32_t count) {
    tgi_put_u32(out, count);
    for (uint32_t i = 0; i < count; i++)
        tgi_put_text(out, tgi_name(names, i));
}

static void put_prototypes(tgi_writer *out, const tg_tileset *set) {
    tgi_put_u32(out, set->prototype_count);
    for (uint32_t i = 0; i < set->prototype_count; i++) {
        const tgi_prototype *prototype = &set->prototypes[i];
        tgi_put_text(out, tgi_name(&set->names, i));
        tgi_put_words(out, prototype->outline.edges, tgi_side_count(set->topology));
        tgi_put_words(out, prototype->outline.corners, tgi_sides_round(set->topology));
        tgi_put_words(
            out, (uint32_t[]){prototype->orientations, prototype->preview, prototype->listed}, 3);
        tgi_put_float(out, prototype->weight);
    }
}

static void put_rules(tgi_writer *out, const tg_tileset *set) {
    for (uint32_t axis = 0; axis < TG_ORACLES; axis++) {
        const tgi_oracle *oracle = &set->oracles[axis];
        size_t count = tgi_given_pair_count(set, axis);
        tgi_put_u32(out, oracle->pairs_only);
        tgi_put_u32(out, (uint32_t)count);
        for (size_t i = 0; i < count; i++)
            tgi_put_words(
                out, (uint32_t[]){(uint32_t)(oracle->pairs[i] >> 32), (uint32_t)oracle->pairs[i]},
                2);
    }
    tgi_put_u32(out, (uint32_t)set->tile_pair_count);
    for (size_t i = 0; i < set->tile_pair_count; i++) {
        tg_tile_pair pair = tgi_tile_pair_of(set->tile_pairs[i]);
        tgi_put_words(out, (uint32_t[]){pair.tile, pair.side, pair.neighbour}, 3);
    }
    tgi_put_u32(out, (uint32_t)set->weight_entry_count);
    for (size_t i = 0; i < set->weight_entry_count; i++) {
        const tgi_weight_entry *entry = &set->weight_entries[i];
        tgi_put_words(out, (uint32_t[]){entry->table, entry->prototype, entry->orientations}, 3);
        tgi_put_float(out, entry->weight);
    }
}

static uint32_t count_host_providers(const tg_tileset *set) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < set->layer_count; i++)
        count += set->layers[i].provider->kind == TG_HOST_PROVIDER;
    return count;
}

static void put_large_tiles(tgi_writer *out, const tg_tileset *set) {
    tg_tileset_info info = {.size = sizeof info};
    tg_tileset_get_info(set, &info, NULL);
    tgi_put_u32(out, info.large_tile_count);
    for (uint32_t i = 0; i < set->part_count; i++) {
        if (set->parts[i].first == i)
            tgi_put_u32(out, set->parts[i].count);
        tg_part part = tgi_described_part(set, &set->parts[i]);
        tgi_put_words(out, &part, sizeof part / sizeof(uint32_t));
    }
}

static void put_tileset(const void *subject, tgi_writer *out) {
    const tg_tileset *set = subject;
    tgi_put_u32(out, set->topology);
    tgi_put_double(out, set->tile_size);
    put_names(out, &set->colours, set->given_colour_count);
    put_names(out, &set->biomes, set->biomes.count);
    put_prototypes(out, set);
    put_rules(out, set);
    tgi_put_u32(out, set->layer_count - count_host_providers(set));
    for (uint32_t i = 0; i < set->layer_count; i++) {
        const tgi_layer *layer = &set->layers[i];
        if (layer->provider->kind == TG_HOST_PROVIDER)
            continue;
        tgi_put_words(out, (uint32_t[]){layer->first, layer->count, layer->provider->kind}, 3);
        layer->provider->save(layer->provider, out);
    }
    if (set->part_count > 0)
        put_large_tiles(out, set);
}

tg_status tg_tileset_save(const tg_tileset *tileset, uint32_t flags, void *bytes, size_t capacity,
                          size_t *count, tg_error *error) {
    TG_REQUIRE(count, error);
    *count = 0;
    TG_REQUIRE(tileset, error);
    if (flags > TG_SAVE_SKIP_HOST_PROVIDERS)
        return TG_FAIL(error, TG_E_ARGUMENT, "flags is 0x%x; use TG_SAVE_* bits", flags);
    if (flags == 0 && count_host_providers(tileset) > 0)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "a host's provider cannot be saved; pass TG_SAVE_SKIP_HOST_PROVIDERS, and "
                       "attach it again after loading");
    return tgi_seal_as(TG_STORED_TILESET,
                       tileset->part_count > 0 ? TG_LARGE_TILE_FORMAT : TG_FIRST_FORMAT,
                       put_tileset, tileset, bytes, capacity, count, error);
}
