// Saving and loading tilings.
#include "tiles/tiling.h"

#include "base/bits.h"
#include "base/hash.h"
#include "store/envelope.h"

enum { STORED_CELLS, HASHED_CELLS };

// Of all that decides a hashed tiling, in one table of weights.
static uint64_t rules_fingerprint(const tg_tileset *set, const float *weights) {
    uint64_t hash = 0;
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        const tgi_outline *outline = &set->tiles[tile].outline;
        hash =
            tgi_hash(tgi_hash(hash, tgi_hash_text(tgi_tile_name(set, tile))),
                     (uint64_t)tgi_float_bits(weights[tile]) << 8 | set->tiles[tile].orientation);
        for (uint32_t side = 0; side < TG_SIDES; side++)
            hash = tgi_hash(tgi_hash(hash, outline->edges[side] |
                                               (uint64_t)set->reverses[outline->edges[side]] << 32),
                            outline->corners[side]);
    }
    for (const tgi_oracle *oracle = set->oracles; oracle < set->oracles + TG_AXES; oracle++) {
        hash = tgi_hash(hash, oracle->pairs_only);
        for (size_t i = 0; i < oracle->pair_count; i++)
            hash = tgi_hash(hash, oracle->pairs[i]);
    }
    return hash;
}

static uint32_t tile_at_index(const tg_tiling *tiling, size_t index) {
    uint32_t tile = tiling->cells[index];
    return tile != TG_EMPTY_CELL && tiling->translation != NULL ? tiling->translation[tile] : tile;
}

static void put_links(const tg_tiling *tiling, tgi_writer *out) {
    tgi_put_u32(out, tiling->link_count);
    for (size_t slot = 0; tiling->graph != NULL && slot < (size_t)tiling->x.count * TG_MOST_SIDES;
         slot++) {
        uint32_t other = tiling->graph[slot];
        if (other != TG_NO_LINK && other > slot)
            tgi_put_words(out,
                          (uint32_t[]){(uint32_t)slot / TG_MOST_SIDES, slot % TG_MOST_SIDES,
                                       other / TG_MOST_SIDES, other % TG_MOST_SIDES},
                          4);
    }
}

// The cells keep the set's numbers, and a table says which tile each of those in use was.
static void put_cells(const tg_tiling *tiling, tgi_writer *out) {
    const tg_tileset *set = tiling->tileset;
    uint64_t used[(TG_MOST_TILES + 1) / 64] = {0};
    for (size_t i = 0; i < tgi_cell_count(tiling); i++)
        tgi_set_bit(used, tile_at_index(tiling, i));
    tgi_clear_bit(used, TG_EMPTY_CELL);
    tgi_put_u32(out, tiling->levels);
    put_links(tiling, out);
    tgi_put_u32(out, tgi_bits_count(used, TG_COUNT_OF(used)));
    TG_EACH_BIT (tile, used, TG_COUNT_OF(used)) {
        tgi_put_words(out, (uint32_t[]){tile, set->tiles[tile].orientation}, 2);
        tgi_put_text(out, tgi_tile_name(set, tile));
    }
    for (size_t i = 0; i < tgi_cell_count(tiling); i++)
        tgi_put(out, tile_at_index(tiling, i), 2);
    if (tiling->placed == NULL)
        return;
    tgi_put_u32(out, tiling->placed_count);
    tgi_put_words(out, tiling->placed, 4 * (size_t)tiling->placed_count);
}

static void put_tiling(const void *subject, tgi_writer *out) {
    const tg_tiling *tiling = subject;
    const tg_tileset *set = tiling->tileset;
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(tiling, &info, NULL);
    tgi_put_words(out,
                  (uint32_t[]){tiling->hashed != NULL ? HASHED_CELLS : STORED_CELLS, set->topology,
                               info.wrap, info.rect.width, info.rect.height},
                  5);
    tgi_put(out, (uint64_t)info.rect.x, 8);
    tgi_put(out, (uint64_t)info.rect.y, 8);
    tgi_put_double(out, info.placement.origin_x);
    tgi_put_double(out, info.placement.origin_y);
    tgi_put_double(out, info.placement.tile_size);
    tgi_put(out, tiling->seed, 8);
    if (tiling->hashed == NULL) {
        put_cells(tiling, out);
        return;
    }
    uint32_t table = tiling->hashed->weight_table;
    tgi_put_text(out, table > 0 ? tgi_name(&set->biomes, table - 1) : tgi_text_of(""));
    tgi_put(out, rules_fingerprint(set, set->weights + (size_t)table * set->tile_count), 8);
}

tg_status tg_tiling_save(const tg_tiling *tiling, void *bytes, size_t capacity, size_t *count,
                         tg_error *error) {
    TG_REQUIRE(count, error);
    *count = 0;
    TG_REQUIRE(tiling, error);
    if (tiling->composition != NULL)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "a composed tiling cannot be saved; keep its text, and save its layers");
    if (tiling->hashed != NULL && tiling->translation != NULL)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "a hashed tiling depends on the set that made it; save that tiling, and "
                       "show it with this set after loading");
    return tgi_seal(TG_STORED_TILING, put_tiling, tiling, bytes, capacity, count, error);
}

static tg_status get_hashed(tg_tileset *set, tgi_pool *scratch, tgi_reader *in,
                            const tg_stored_desc *layout, uint64_t seed, tg_tiling **tiling,
                            tg_error *error) {
    const char *biome = tgi_copy_text(scratch, tgi_get_text(in), error);
    if (biome == NULL)
        return TG_E_MEMORY;
    tg_hashed_desc desc = {sizeof desc,
                           0,
                           seed,
                           layout->rect.width,
                           layout->rect.height,
                           layout->placement,
                           *biome != '\0' ? biome : NULL};
    const float *weights = NULL;
    TG_TRY(tgi_tileset_weights(set, desc.biome, &weights, error));
    if (tgi_get(in, 8) != rules_fingerprint(set, weights))
        return TG_FAIL(error, TG_E_NOT_FOUND,
                       "this hashed tiling was saved with other tiles, colours or weights; load it "
                       "with that set");
    return tg_tiling_create_hashed(set, &desc, tiling, error);
}

// The table's entries rise by number. `*tiles` gets each number's tile in this set, plus 1.
static tg_status get_tile_table(const tg_tileset *set, tgi_pool *scratch, tgi_reader *in,
                                uint32_t **tiles, uint32_t *length, tg_error *error) {
    for (uint32_t count = tgi_get_count(in, 12); count > 0; count--) {
        uint32_t number = tgi_get_below(in, TG_MOST_TILES);
        uint32_t orientation = tgi_get_u32(in);
        tgi_text name = tgi_get_text(in);
        in->broken |= number < *length;
        TG_TRY(tgi_check_reader(in, error));
        *length = number + 1;
        TG_GROW(scratch, *tiles, *length, error);
        (*tiles)[number] = tgi_tileset_find(set, name, orientation) + 1;
        if ((*tiles)[number] == 0)
            return TG_FAIL(error, TG_E_NOT_FOUND,
                           "the tiling has \"%.*s\" in orientation %u, which the set lacks",
                           TG_TEXT(name), orientation);
    }
    return TG_OK;
}

static tg_status get_placed_points(tgi_reader *in, tg_tiling *tiling, tg_error *error) {
    uint32_t count = tgi_get_count(in, sizeof *tiling->placed);
    tiling->placed = tgi_get_words(in, &tiling->object.pool, 4 * (uint64_t)count, error);
    if (tiling->placed == NULL)
        return TG_E_MEMORY;
    in->broken |= tiling->tileset->topology != TG_TOPOLOGY_SQUARE || tiling->graph != NULL;
    for (uint32_t least = 0; tiling->placed_count < count && !in->broken; tiling->placed_count++) {
        const tgi_placed_point *placed = &tiling->placed[tiling->placed_count];
        in->broken = placed->cell < least || placed->cell >= tgi_cell_count(tiling) ||
                     !tgi_within((double)placed->point.u, 0, 1) ||
                     !tgi_within((double)placed->point.v, 0, 1);
        least = placed->cell;
    }
    return TG_OK;
}

static tg_status get_cells(tg_tileset *set, tgi_pool *scratch, tgi_reader *in,
                           tg_stored_desc *layout, tg_tiling **tiling, tg_error *error) {
    layout->levels = tgi_get_u32(in);
    layout->link_count = tgi_get_count(in, sizeof(tg_link));
    const tg_link *links = tgi_get_words(in, scratch, 4 * (uint64_t)layout->link_count, error);
    if (links == NULL)
        return TG_E_MEMORY;
    layout->links = layout->link_count > 0 ? links : NULL;
    uint32_t *tiles = NULL;
    uint32_t length = 0;
    TG_TRY(get_tile_table(set, scratch, in, &tiles, &length, error));
    in->broken |=
        2.0 * layout->rect.width * layout->rect.height * layout->levels > (double)in->left ||
        layout->levels == 0;
    TG_TRY(tgi_check_reader(in, error));
    TG_TRY(tgi_stored_begin(set, layout, tiling, error));
    for (size_t i = 0; i < tgi_cell_count(*tiling); i++) {
        uint32_t number = (uint32_t)tgi_get(in, 2);
        uint32_t tile = number < length ? tiles[number] - 1 : TG_NO_TILE;
        in->broken |= tile == TG_NO_TILE && number != TG_EMPTY_CELL;
        (*tiling)->has_empty_cells |= tile == TG_NO_TILE;
        (*tiling)->cells[i] = (uint16_t)tile;
    }
    return in->left > 0 ? get_placed_points(in, *tiling, error) : TG_OK;
}

static tg_status get_tiling(tg_tileset *set, tgi_pool *scratch, tgi_reader *in, tg_tiling **tiling,
                            tg_error *error) {
    uint32_t kind = tgi_get_below(in, HASHED_CELLS + 1);
    uint32_t topology = tgi_get_below(in, TG_TOPOLOGY_OCTAGON + 1);
    if (topology != set->topology)
        return TG_FAIL(error, TG_E_NOT_FOUND, "the tiling is of %ss, and the set of %ss",
                       tgi_topology_name(topology), tgi_topology_name(set->topology));
    tg_stored_desc layout = {.wrap = tgi_get_u32(in)};
    layout.rect.width = tgi_get_u32(in);
    layout.rect.height = tgi_get_u32(in);
    layout.rect.x = (int64_t)tgi_get(in, 8);
    layout.rect.y = (int64_t)tgi_get(in, 8);
    layout.placement.origin_x = tgi_get_double(in);
    layout.placement.origin_y = tgi_get_double(in);
    layout.placement.tile_size = tgi_get_double(in);
    uint64_t seed = tgi_get(in, 8);
    if (kind == HASHED_CELLS)
        return get_hashed(set, scratch, in, &layout, seed, tiling, error);
    TG_TRY(get_cells(set, scratch, in, &layout, tiling, error));
    (*tiling)->seed = seed;
    return TG_OK;
}

tg_status tg_tiling_load(tg_tileset *tileset, const void *bytes, size_t length, tg_tiling **tiling,
                         tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(tileset, error);
    tgi_reader in;
    TG_TRY(tgi_unseal(TG_STORED_TILING, bytes, length, &in, error));
    tgi_pool scratch = {tileset->object.pool.context, NULL};
    tg_status status =
        tgi_load_outcome(&in, get_tiling(tileset, &scratch, &in, tiling, error), error);
    tgi_pool_clear(&scratch);
    return tgi_tiling_end(tiling, status);
}
