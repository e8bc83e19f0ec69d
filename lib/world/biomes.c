// Which biome's weights hold where.
#include "base/abi.h"
#include "base/hash.h"
#include "tilegen/noise.h"
#include "tilegen/query.h"
#include "world/world.h"

enum { BIOME_PURPOSE = 0xb10, BIOME_NOISE_CELLS = 4 };

// A biome has a share where its noise is within this of the highest.
#define BLEND_WIDTH 0.15F

// Each biome has noise of its own, shifted so that their lattices do not line up.
static tg_status lay_biome_noise(tg_chunk_world *world, tg_tileset *noise, tg_error *error) {
    TG_ALLOC(&world->object.pool, world->biome_noise, world->biome_count, error);
    double tile_size = (double)BIOME_NOISE_CELLS * world->desc.biome_scale;
    for (uint32_t biome = 0; biome < world->biome_count; biome++) {
        uint64_t seed = tgi_hash(tgi_hash(world->desc.seed, BIOME_PURPOSE), biome);
        tg_hashed_desc desc = {.size = sizeof desc,
                               .seed = seed,
                               .placement = {(double)(seed & 0xffff) * 0x1p-16 * tile_size,
                                             (double)(seed >> 48) * 0x1p-16 * tile_size,
                                             tile_size}};
        TG_TRY(tg_tiling_create_hashed(noise, &desc, &world->biome_noise[biome], error));
    }
    return TG_OK;
}

static tg_status make_biome_noise(tg_chunk_world *world, tg_error *error) {
    tg_noise_desc desc = {.size = sizeof desc,
                          .seed = world->desc.seed,
                          .cells = BIOME_NOISE_CELLS,
                          .bands = 2,
                          .corner_colours = 2};
    tg_tileset *noise = NULL;
    TG_TRY(tg_tileset_create_noise(world->object.pool.context, &desc, &noise, error));
    tg_status status = lay_biome_noise(world, noise, error);
    tg_tileset_release(noise);
    return status;
}

tg_status tgi_biomes_create(tg_chunk_world *world, const tg_chunk_world_desc *desc,
                            tg_error *error) {
    const char *biome = desc->biome;
    const tg_tileset *set = world->set;
    uint32_t layout = world->desc.biome_layout;
    if (layout > TG_BIOMES_CALLBACK)
        return TG_FAIL(error, TG_E_ARGUMENT, "biome_layout is %u; use a TG_BIOMES_* value", layout);
    if ((layout == TG_BIOMES_CALLBACK) != (world->desc.biome_shares != NULL) ||
        (layout != TG_BIOMES_ONE && biome != NULL))
        return TG_FAIL(
            error, TG_E_ARGUMENT,
            "biome goes with TG_BIOMES_ONE alone, and biome_shares with TG_BIOMES_CALLBACK");
    if (desc->biome_guide != NULL && (layout != TG_BIOMES_ONE || biome != NULL))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "biome_guide takes the place of biome and biome_layout");
    if (layout == TG_BIOMES_ONE && desc->biome_guide == NULL)
        return tgi_tileset_weights(set, biome, &world->weights, error);
    if (set->biomes.count == 0)
        return TG_FAIL(error, TG_E_NOT_FOUND,
                       "the tile set has no biomes to lay out; give its tiles weights in some, by "
                       "\"biome\" lines, tg_tileset_with_biome or --biome-weight");
    TG_TRY(tgi_biome_guide_create(desc->biome_guide, &world->rules, desc->placement,
                                  &world->object.pool, &world->biome_guide, error));
    world->biome_count = set->biomes.count;
    world->weights = set->weights + set->tile_count;
    TG_ALLOC(&world->object.pool, world->biome_tiles, world->biome_count * world->rules.words,
             error);
    for (size_t i = 0; i < world->biome_count; i++)
        tgi_add_weighty_tiles(world->weights + i * set->tile_count, set->tile_count,
                              world->biome_tiles + i * world->rules.words);
    return layout == TG_BIOMES_BLENDED ? make_biome_noise(world, error) : TG_OK;
}

// The shares of one cell, not yet summing to 1. For blending, they start as the noise there.
static void raw_shares(const tg_chunk_world *world, int64_t x, int64_t y, float *shares) {
    const tg_chunk_world_desc *desc = &world->desc;
    if (desc->biome_layout == TG_BIOMES_BLENDED) {
        float highest = shares[0];
        for (uint32_t i = 1; i < world->biome_count; i++)
            highest = shares[i] > highest ? shares[i] : highest;
        for (uint32_t i = 0; i < world->biome_count; i++)
            shares[i] = highest - shares[i] < BLEND_WIDTH ? BLEND_WIDTH - (highest - shares[i]) : 0;
        return;
    }
    tgi_memset(shares, 0, world->biome_count * sizeof *shares);
    if (desc->biome_layout == TG_BIOMES_CALLBACK) {
        desc->biome_shares(desc->user, x, y, shares, world->biome_count);
        return;
    }
    uint64_t column =
        tgi_hash(tgi_hash(desc->seed, BIOME_PURPOSE), (uint64_t)tgi_divide(x, desc->chunk_size));
    tgi_random random = {tgi_hash(column, (uint64_t)tgi_divide(y, desc->chunk_size))};
    shares[tgi_random_below(&random, world->biome_count)] = 1;
}

static tg_status guided_shares(const tg_chunk_world *world, tgi_worker *worker, tg_rect rect,
                               float *shares, tg_error *error) {
    size_t count = (size_t)rect.width * rect.height;
    TG_TRY(tgi_read_biome_guide(world->biome_guide, worker->reader, rect, worker->biomes, error));
    tgi_memset(shares, 0, count * world->biome_count * sizeof *shares);
    for (size_t cell = 0; cell < count; cell++)
        shares[worker->biomes[cell] * count + cell] = 1;
    return TG_OK;
}

tg_status tgi_biome_shares(const tg_chunk_world *world, tgi_worker *worker, tg_rect rect,
                           float *shares, tg_error *error) {
    if (world->biome_guide != NULL)
        return guided_shares(world, worker, rect, shares, error);
    size_t count = (size_t)rect.width * rect.height;
    for (uint32_t i = 0; world->biome_noise != NULL && i < world->biome_count; i++)
        TG_TRY(tg_tiling_heights(world->biome_noise[i],
                                 &(tg_grid){rect.x, rect.y, rect.width, rect.height, 1},
                                 shares + i * count, 0, error));
    float own[TG_MOST_BIOMES] = {0};
    for (size_t cell = 0; cell < count; cell++) {
        int64_t x = rect.x + (int64_t)(cell % rect.width);
        int64_t y = rect.y + (int64_t)(cell / rect.width);
        for (uint32_t i = 0; world->biome_noise != NULL && i < world->biome_count; i++)
            own[i] = shares[i * count + cell];
        raw_shares(world, x, y, own);
        double total = 0;
        for (uint32_t i = 0; i < world->biome_count; i++)
            total += own[i] >= 0 ? (double)own[i] : -DBL_MAX;
        if (!tgi_within(total, 1e-30, DBL_MAX))
            return TG_FAIL(
                error, TG_E_CALLBACK,
                "the shares of cell (%lld, %lld) must be finite, none below 0, and not all 0",
                (long long)x, (long long)y);
        // A share too small to matter could make a weight that is not a normal number.
        for (uint32_t i = 0; i < world->biome_count; i++)
            shares[i * count + cell] =
                (double)own[i] < total * 1e-6 ? 0 : (float)((double)own[i] / total);
    }
    return TG_OK;
}

float tgi_blended_weight(const tg_chunk_world *world, const float *shares, size_t stride,
                         uint32_t tile) {
    float weight = 0;
    for (size_t i = 0; i < world->biome_count; i++)
        weight += shares[i * stride] * world->weights[i * world->set->tile_count + tile];
    return weight > TG_LEAST_WEIGHT ? weight : TG_LEAST_WEIGHT;
}

tg_status tg_chunk_world_biomes(const tg_chunk_world *world, int64_t x, int64_t y, float *shares,
                                size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, shares, sizeof *shares, capacity, count, error));
    TG_REQUIRE(world, error);
    tg_rect cell = {x, y, 1, 1};
    float own[TG_MOST_BIOMES];
    TG_TRY(tgi_check_rect(world->outer, &cell, error));
    if (world->biome_count > 0)
        TG_TRY(tgi_biome_shares(world, world->workers, cell, own, error));
    for (uint32_t i = 0; i < world->biome_count; i++)
        tgi_listing_add(&listing, &own[i]);
    return tgi_listing_end(&listing, error);
}
