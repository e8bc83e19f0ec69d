// A world's edits as bytes. Edits fit only the tiles that they were made among, so they carry a
// fingerprint of all that decides those tiles. docs/stored-formats.md has the format.
#include "store/envelope.h"
#include "world/edits.h"

// A guide or callback cannot be compared, so it is read at some places of every magnitude.
enum { FINGERPRINT_SCALES = 36, PLACES_PER_SCALE = 4, MOST_EDITS_READ = 256, LEAST_EDIT_BYTES = 4 };

static uint64_t hash_cell_values(uint64_t hash, const uint16_t *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        hash = tgi_hash(hash, values[i]);
    return hash;
}

// Partners are summed, so the order in which the solver lists them does not matter.
static uint64_t fingerprint_of_rules(const tg_chunk_world *world) {
    const tg_tileset *set = world->set;
    uint64_t hash = set->topology;
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        hash = tgi_hash(tgi_hash(hash, tgi_hash_text(tgi_tile_name(set, tile))),
                        set->tiles[tile].orientation);
        for (size_t table = 0; table == 0 || table < world->biome_count; table++)
            hash = tgi_hash(hash, tgi_float_bits(world->weights[table * set->tile_count + tile]));
        for (uint32_t side = 0; side < world->rules.relation_count; side++) {
            const tgi_relation *relation = &world->rules.relations[side];
            const uint32_t *start = relation->starts + relation->class_of[tile];
            uint64_t sum = 0;
            for (uint32_t i = start[0]; i < start[1]; i++)
                sum += tgi_mix(relation->partners[i] + TG_GOLDEN_RATIO);
            hash = tgi_hash(hash, sum);
        }
        for (uint32_t i = 0; i < 4 * world->desc.levels; i++)
            hash = tgi_hash(hash, tgi_bit(tgi_first_tiles(world, i % 2, i / 2 % 2, i / 4), tile));
    }
    return hash;
}

static uint64_t hash_rect(uint64_t hash, tg_rect rect) {
    return tgi_hash(tgi_hash(tgi_hash(hash, (uint64_t)rect.x), (uint64_t)rect.y),
                    (uint64_t)rect.width << 32 | rect.height);
}

static uint64_t fingerprint_of_ground(const tg_chunk_world *world) {
    const tg_tiling *background = world->background;
    uint64_t hash = 0;
    for (size_t i = 0; background != NULL && i < tgi_cell_count(background); i++) {
        tg_cell cell = tgi_cell_at_index(background, i);
        hash = tgi_hash(hash_rect(hash, (tg_rect){cell.x, cell.y, 1, 1}),
                        tg_tiling_tile_3d(background, cell.x, cell.y, cell.level));
    }
    for (uint32_t i = 0; i < world->patch_count; i++) {
        const tgi_pin_patch *patch = &world->patches[i];
        hash =
            hash_cell_values(hash_rect(hash, patch->rect), patch->pins,
                             (size_t)patch->rect.width * patch->rect.height * world->desc.levels);
    }
    for (uint32_t i = 0; i < world->desc.allowance_count; i++) {
        const tgi_allowance *allowance = &world->allowances[i];
        hash = tgi_hash(hash_rect(hash, allowance->rect),
                        (uint64_t)allowance->level << 32 | allowance->levels);
        TG_EACH_BIT (tile, allowance->tiles, world->rules.words)
            hash = tgi_hash(hash, tile);
    }
    return hash;
}

// A place where a guide fails is as telling as any other. Only a lack of memory is not.
static tg_status hash_place(const tg_chunk_world *world, int64_t x, int64_t y, uint64_t *hash,
                            tg_error *error) {
    tgi_worker *worker = world->workers;
    tg_rect cell = {x, y, 1, 1};
    tg_status status = TG_OK;
    if (world->guide != NULL) {
        status =
            tgi_read_guide(world->guide, worker->reader, cell, worker->spots, 1, &worker->error);
        for (uint32_t left = world->guide->inks.read_spots; status == TG_OK && left != 0;
             left &= left - 1)
            *hash = tgi_hash(*hash, worker->spots[tgi_lowest_bit(left)]);
    }
    if (status == TG_OK && world->biome_count > 0) {
        status = tgi_biome_shares(world, worker, cell, worker->shares, &worker->error);
        for (uint32_t i = 0; status == TG_OK && i < world->biome_count; i++)
            *hash = tgi_hash(*hash, tgi_float_bits(worker->shares[i]));
    }
    *hash = tgi_hash(*hash, status == TG_OK);
    return status == TG_E_MEMORY ? TG_FAIL(error, status, "%s", worker->error.message) : TG_OK;
}

static uint64_t fingerprint_of_zones(const tg_chunk_world *world, const tgi_guide *guide) {
    uint64_t hash = guide != NULL;
    for (uint32_t i = 0; guide != NULL && i < guide->desc.bound_count; i++)
        hash = tgi_hash(hash, tgi_double_bits(guide->desc.bounds[i]));
    for (size_t i = 0; guide != NULL && guide->biomes == NULL &&
                       i < (size_t)(guide->desc.ink_count + 1) * guide->inks.spot_count;
         i++) {
        TG_EACH_BIT (tile, guide->inks.tiles + i * world->rules.words, world->rules.words)
            hash = tgi_hash(hash, (uint64_t)i << 32 | tile);
    }
    return hash;
}

static tg_status fingerprint_of_world(const tg_chunk_world *world, const tgi_edit *edits,
                                      size_t count, uint64_t *hash, tg_error *error) {
    const tg_chunk_world_desc *desc = &world->desc;
    const uint64_t values[] = {desc->seed,
                               desc->schedule,
                               desc->schedule == TG_SCHEDULE_QUILT ? desc->block_size
                                                                   : desc->chunk_size,
                               desc->retries,
                               desc->levels,
                               fingerprint_of_rules(world),
                               fingerprint_of_ground(world),
                               fingerprint_of_zones(world, world->guide),
                               fingerprint_of_zones(world, world->biome_guide)};
    *hash = 0;
    for (size_t i = 0; i < TG_COUNT_OF(values); i++)
        *hash = tgi_hash(*hash, values[i]);
    tgi_random random = {0};
    for (uint32_t i = 0; i < FINGERPRINT_SCALES * PLACES_PER_SCALE; i++) {
        int64_t reach = INT64_C(8) << i / PLACES_PER_SCALE;
        int64_t x = (int64_t)(tgi_random_bits(&random) % (uint64_t)(2 * reach)) - reach;
        int64_t y = (int64_t)(tgi_random_bits(&random) % (uint64_t)(2 * reach)) - reach;
        TG_TRY(hash_place(world, x, y, hash, error));
    }
    for (size_t i = 0; i < count; i += count / MOST_EDITS_READ + 1)
        TG_TRY(hash_place(world, edits[i].x, edits[i].y, hash, error));
    return TG_OK;
}

// Seven bits to a byte, from the lowest, with the top bit set on all but the last.
static void put_short_number(tgi_writer *out, uint64_t number) {
    for (; number >= 128; number >>= 7)
        tgi_put(out, number | 128, 1);
    tgi_put(out, number, 1);
}

static uint64_t get_short_number(tgi_reader *in, uint64_t limit) {
    uint64_t number = 0;
    uint64_t byte = 128;
    for (uint32_t shift = 0; byte >= 128 && shift < 49; shift += 7) {
        byte = tgi_get(in, 1);
        number |= (byte & 127) << shift;
    }
    in->broken |= byte >= 128 || number >= limit;
    return in->broken ? 0 : number;
}

// 0, -1, 1, -2 and so on become 0, 1, 2, 3.
static void put_step(tgi_writer *out, int64_t step) {
    put_short_number(out, step < 0 ? 2 * (uint64_t)-step - 1 : 2 * (uint64_t)step);
}

static int64_t get_place(tgi_reader *in, int64_t before) {
    uint64_t number = get_short_number(in, 4 * TG_MAX_CELL + 1);
    int64_t place = before + (number % 2 ? -(int64_t)(number / 2) - 1 : (int64_t)(number / 2));
    in->broken |= place < -TG_MAX_CELL || place > TG_MAX_CELL;
    return in->broken ? 0 : place;
}

typedef struct stamped_edits {
    const tg_chunk_world *world;
    uint64_t fingerprint;
} stamped_edits;

static void put_edits(const void *subject, tgi_writer *out) {
    const stamped_edits *stamped = subject;
    const tg_chunk_world *world = stamped->world;
    tgi_put(out, stamped->fingerprint, 8);
    tgi_put_u32(out, (uint32_t)world->edit_count);
    tgi_edit before = {0};
    for (size_t i = 0; i < world->edit_count; before = world->edits[i++]) {
        const tgi_edit *edit = &world->edits[i];
        put_step(out, edit->x - before.x);
        put_step(out, edit->y - before.y);
        put_short_number(out, 2 * (uint64_t)edit->level + edit->placed);
        put_short_number(out, edit->tile);
    }
}

tg_status tg_chunk_world_save_edits(tg_chunk_world *world, void *bytes, size_t capacity,
                                    size_t *count, tg_error *error) {
    TG_REQUIRE(count, error);
    *count = 0;
    TG_REQUIRE(world, error);
    stamped_edits stamped = {world, 0};
    TG_TRY(
        fingerprint_of_world(world, world->edits, world->edit_count, &stamped.fingerprint, error));
    return tgi_seal(TG_STORED_EDITS, put_edits, &stamped, bytes, capacity, count, error);
}

// Levels and tiles are not yet checked against the world, which may be the wrong one.
static void get_edits(tgi_reader *in, tgi_edit *edits, size_t count) {
    tgi_edit before = {0};
    for (size_t i = 0; i < count; before = edits[i++]) {
        edits[i].x = get_place(in, before.x);
        edits[i].y = get_place(in, before.y);
        uint64_t level = get_short_number(in, UINT64_C(2) * (UINT16_MAX + 1));
        edits[i].level = (uint16_t)(level / 2);
        edits[i].placed = level % 2 != 0;
        edits[i].tile = (uint16_t)get_short_number(in, TG_MOST_TILES);
        in->broken |= i > 0 && tgi_compare_edits(&before, &edits[i]) >= 0;
    }
}

static tg_status load_edits(tg_chunk_world *world, tgi_reader *in, tgi_pool *scratch,
                            tg_error *error) {
    uint64_t theirs = tgi_get(in, 8);
    uint64_t ours = 0;
    size_t count = tgi_get_count(in, LEAST_EDIT_BYTES);
    tgi_edit *edits;
    TG_ALLOC(scratch, edits, count, error);
    get_edits(in, edits, count);
    TG_TRY(tgi_load_outcome(in, TG_OK, error));
    TG_TRY(fingerprint_of_world(world, edits, count, &ours, error));
    if (theirs != ours)
        return TG_FAIL(error, TG_E_NOT_FOUND,
                       "these edits were made in another world; create this one with the same "
                       "tiles, weights, seed, schedule, pins and guides");
    for (size_t i = 0; i < count; i++)
        in->broken |=
            edits[i].level >= world->desc.levels || edits[i].tile >= world->set->tile_count;
    TG_TRY(tgi_load_outcome(in, TG_OK, error));
    return tgi_replace_edits(world, edits, count, error);
}

tg_status tg_chunk_world_load_edits(tg_chunk_world *world, const void *bytes, size_t length,
                                    tg_error *error) {
    TG_REQUIRE(world, error);
    tgi_reader in;
    TG_TRY(tgi_unseal(TG_STORED_EDITS, bytes, length, &in, error));
    tgi_pool scratch = {world->outer, NULL};
    tg_status status = load_edits(world, &in, &scratch, error);
    tgi_pool_clear(&scratch);
    return status;
}
