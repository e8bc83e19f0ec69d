// The public functions for noise tile sets.
#include "noise/noise.h"

#include "base/abi.h"
#include "base/hash.h"
#include "tiles/lookup.h"
#include "tiles/query.h"

// Places in a tile have 24 bits, which leaves 8 within a cell of the finest band.
enum { MOST_CELLS = 256, MOST_STRETCH = 16, MOST_STRIPES = 256, FINEST_LATTICE = 1 << 16 };

// With gradients of length 1, a band stays within ±sqrt(1/2).
#define BAND_SCALE 1.4142135623730951

static tg_status complete_noise_desc(tg_noise_desc *desc, tg_error *error) {
    if (desc->pattern > TG_NOISE_WOOD)
        return TG_FAIL(error, TG_E_ARGUMENT, "pattern is %u; use a TG_NOISE_* value",
                       desc->pattern);
    bool wood = desc->pattern == TG_NOISE_WOOD;
    TG_TRY(tgi_default_count(&desc->cells, 4, MOST_CELLS, "cells", error));
    TG_TRY(tgi_default_count(&desc->bands, desc->pattern == TG_NOISE_FRACTAL ? 1 : 5, TG_MOST_BANDS,
                             "bands", error));
    TG_TRY(tgi_default_count(&desc->stretch, wood ? 4 : 1, MOST_STRETCH, "stretch", error));
    TG_TRY(tgi_default_count(&desc->stripes, wood ? 5 : 2, MOST_STRIPES, "stripes", error));
    TG_TRY(tgi_default_real(&desc->gain, 0.5F, 0.01F, 4, "gain", error));
    TG_TRY(tgi_default_real(&desc->amplitude, 1, 1e-9F, 1e18F, "amplitude", error));
    TG_TRY(tgi_default_real(&desc->distortion, 2, 0, 100, "distortion", error));
    if (desc->pattern == TG_NOISE_VARYING && desc->bands < 3)
        return TG_FAIL(
            error, TG_E_ARGUMENT,
            "varying noise needs 3 bands or more: one to choose, and two to choose from");
    uint32_t finest = desc->cells * desc->stretch << (desc->bands - 1);
    if (finest > FINEST_LATTICE)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the last band would have %u cells along a tile, and the most is %d; use "
                       "fewer cells or bands",
                       finest, FINEST_LATTICE);
    return TG_OK;
}

// The amplitudes sum to the set's own for the plain sum. The other patterns scale at their end.
static void scale_bands(tgi_noise *noise) {
    const tg_noise_desc *desc = &noise->desc;
    tgi_band_lanes *lanes = &noise->lanes;
    for (uint32_t i = 0; i < TG_GRADIENTS; i++)
        tgi_gradient(i, &lanes->gradient_x[i], &lanes->gradient_y[i]);
    double total = 0;
    for (uint32_t number = 0; number < desc->bands; number++)
        total = total * (double)desc->gain + 1;
    double amplitude = (desc->pattern == TG_NOISE_FRACTAL ? (double)desc->amplitude : 1) / total;
    for (uint32_t number = 0; number < desc->bands; number++) {
        tgi_band *band = &noise->bands[number];
        lanes->scales[number] = (float)(amplitude * BAND_SCALE);
        for (uint32_t i = 0; i < TG_GRADIENTS; i++) {
            band->gradient_x[i] = lanes->gradient_x[i] * lanes->scales[number];
            band->gradient_y[i] = lanes->gradient_y[i] * lanes->scales[number];
        }
        band->to_unit = (float)(1 / amplitude);
        amplitude *= (double)desc->gain;
    }
}

// Returns the bytes that all the lattices need.
static uint64_t plan_bands(tgi_noise *noise, tgi_wang_counts counts) {
    const tg_noise_desc *desc = &noise->desc;
    tgi_band_lanes *lanes = &noise->lanes;
    uint64_t total = 0;
    for (uint32_t number = 0; number < desc->bands; number++) {
        tgi_band *band = &noise->bands[number];
        lanes->starts[number] = (uint32_t)total;
        total += tgi_plan_lattices(band, desc->cells * desc->stretch << number,
                                   desc->cells << number, counts);
        lanes->columns[number] = band->x.real_cells;
        lanes->rows[number] = band->y.real_cells;
        lanes->x_repeats[number] = (float)band->x.repeats;
        lanes->y_repeats[number] = (float)band->y.repeats;
        lanes->sizes[number] = band->lattice_size;
        lanes->pitches[number] = band->x.cells + 1;
    }
    return total + TG_LATTICE_PADDING;
}

static tg_status make_bands(tg_provider *provider, tgi_wang_counts counts, tg_error *error) {
    tgi_noise *noise = provider->slots.user;
    scale_bands(noise);
    uint64_t bytes = plan_bands(noise, counts);
    // Vector gathers take signed 32-bit offsets.
    if (bytes > INT32_MAX)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the lattices of %u tiles would take %llu MiB, and the most is 2047; use "
                       "fewer tiles or bands",
                       tgi_wang_tile_count(counts), (unsigned long long)(bytes >> 20));
    TG_ALLOC(&provider->object.pool, noise->lattices, bytes, error);
    for (uint32_t number = 0; number < noise->desc.bands; number++) {
        tgi_band *band = &noise->bands[number];
        band->lattices = noise->lattices + noise->lanes.starts[number];
        TG_TRY(tgi_fill_lattices(&provider->object.pool, band, counts,
                                 tgi_hash(noise->desc.seed, number), error));
    }
    return TG_OK;
}

static uint64_t noise_identity(const tg_noise_desc *desc) {
    const uint32_t fields[] = {desc->pattern,
                               desc->cells,
                               desc->bands,
                               desc->stretch,
                               desc->stripes,
                               tgi_float_bits(desc->gain),
                               tgi_float_bits(desc->amplitude),
                               tgi_float_bits(desc->distortion)};
    uint64_t identity = desc->seed;
    for (size_t i = 0; i < TG_COUNT_OF(fields); i++)
        identity = tgi_hash(identity, fields[i]);
    return identity;
}

static void save_noise(const tg_provider *provider, tgi_writer *out) {
    const tg_noise_desc *desc = &((const tgi_noise *)provider->slots.user)->desc;
    tgi_put(out, desc->seed, 8);
    tgi_put_words(out,
                  (uint32_t[]){desc->edge_colours, desc->corner_colours, desc->variants,
                               desc->pattern, desc->cells, desc->bands, desc->stretch,
                               desc->stripes},
                  8);
    tgi_put_words(out, (float[]){desc->gain, desc->amplitude, desc->distortion}, 3);
}

tg_status tg_tileset_create_noise(tg_context *context, const tg_noise_desc *desc,
                                  tg_tileset **tileset, tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(context, error);
    tg_noise_desc options;
    TG_TRY(TG_READ_DESC(tg_noise_desc, &options, desc, error));
    TG_TRY(complete_noise_desc(&options, error));
    tgi_wang_counts counts = {options.corner_colours, options.edge_colours, options.variants};
    TG_TRY(tgi_wang_check(&counts, error));

    tg_provider *provider = NULL;
    TG_TRY(tgi_provider_begin(context, sizeof(tgi_noise), &provider, error));
    tgi_noise *noise = provider->slots.user;
    noise->simd = context->simd;
    noise->desc = options;
    provider->kind = TG_NOISE_PROVIDER;
    provider->save = save_noise;
    provider->slots.heights = tgi_noise_heights;
    provider->slots.gradients = tgi_noise_gradients;
    provider->height_at = options.pattern == TG_NOISE_FRACTAL ? tgi_fractal_height : NULL;
    provider->patch = tgi_noise_patch;
    provider->patch_queries = options.pattern == TG_NOISE_FRACTAL
                                  ? TG_HAS_HEIGHTS | TG_HAS_GRADIENTS
                              : options.pattern == TG_NOISE_TURBULENCE ? TG_HAS_HEIGHTS
                                                                       : 0;
    TG_TRY(tgi_provider_end(&provider, make_bands(provider, counts, error)));
    return tgi_wang_tileset(counts, noise_identity(&options), provider, tileset, error);
}

static tg_status noise_of(const tg_provider *provider, const tgi_noise **noise, tg_error *error) {
    if (provider == NULL || provider->kind != TG_NOISE_PROVIDER)
        return TG_FAIL(
            error, TG_E_NO_COMPONENT,
            "the heights do not all come from one noise set; use tg_tileset_create_noise");
    *noise = provider->slots.user;
    return TG_OK;
}

static void sample_frequencies(const tg_tiling *tiling, const tgi_noise *noise, const double *x,
                               const double *y, const float *frequencies, size_t count,
                               float *heights) {
    tgi_places columns;
    tgi_places rows;
    uint32_t tiles[TG_BATCH];
    float levels[TG_BATCH];
    tgi_locate(noise->simd, &tiling->x, x, count, &columns);
    tgi_locate(noise->simd, &tiling->y, y, count, &rows);
    tgi_look_up(tiling, &columns, &rows, count, tiles);
    for (size_t i = 0; i < count; i++)
        levels[i] =
            (float)tgi_log2(tgi_clamp((double)frequencies[i], 1, 1 << (noise->desc.bands - 1)));
    tgi_noise_at_levels(noise, &(tg_samples){tiles, columns.fraction, rows.fraction, count}, levels,
                        heights);
}

tg_status tg_tiling_noise_array(const tg_tiling *tiling, const double *x, const double *y,
                                const float *frequencies, size_t count, float *heights,
                                tg_error *error) {
    TG_REQUIRE(tiling, error);
    const tgi_noise *noise = NULL;
    TG_TRY(noise_of(tgi_direct_provider(tiling, TG_QUERY_HEIGHTS), &noise, error));
    if (count == 0)
        return TG_OK;
    TG_REQUIRE(frequencies, error);
    TG_REQUIRE(heights, error);
    TG_TRY(tgi_check_positions(tiling, x, y, count, error));
    for (size_t i = 0; i < count; i++) {
        if (!tgi_is_finite((double)frequencies[i]))
            return TG_FAIL(error, TG_E_ARGUMENT, "the frequency at index %zu is not finite", i);
    }
    for (size_t i = 0; i < count; i += TG_BATCH)
        sample_frequencies(tiling, noise, x + i, y + i, frequencies + i,
                           tgi_min_size(TG_BATCH, count - i), heights + i);
    return TG_OK;
}

tg_status tg_tileset_get_noise(const tg_tileset *tileset, tg_noise_info *info, tg_error *error) {
    TG_REQUIRE(tileset, error);
    const tgi_noise *noise = NULL;
    TG_TRY(noise_of(tileset->direct[TG_QUERY_HEIGHTS], &noise, error));
    const tg_noise_desc *desc = &noise->desc;
    tg_noise_info ours = {0,
                          desc->pattern,
                          desc->cells,
                          desc->bands,
                          desc->stretch,
                          desc->stripes,
                          desc->gain,
                          desc->amplitude,
                          desc->distortion,
                          0};
    return TG_WRITE_INFO(tg_noise_info, info, &ours, error);
}

tg_status tg_tileset_noise_lattice(const tg_tileset *tileset, uint32_t tile, uint32_t band,
                                   uint32_t *columns, uint32_t *rows, float *gradients,
                                   size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, gradients, sizeof *gradients, capacity, count, error));
    TG_TRY(tgi_check_tile(tileset, tile, error));
    TG_REQUIRE(columns, error);
    TG_REQUIRE(rows, error);
    const tgi_noise *noise = NULL;
    TG_TRY(noise_of(tileset->direct[TG_QUERY_HEIGHTS], &noise, error));
    if (band >= noise->desc.bands)
        return TG_FAIL(error, TG_E_ARGUMENT, "there is no band %u; the set's bands are 0 to %u",
                       band, noise->desc.bands - 1);
    const tgi_band *found = &noise->bands[band];
    const uint8_t *lattice = found->lattices + (size_t)tile * found->lattice_size;
    *columns = found->x.cells;
    *rows = found->y.cells;
    size_t pitch = *columns + 1;
    for (size_t point = 0; point < pitch * (*rows + 1); point++) {
        float x = 0;
        float y = 0;
        tgi_gradient(point < pitch ? lattice[point] & 15U : (uint32_t)lattice[point - pitch] >> 4,
                     &x, &y);
        tgi_listing_add(&listing, &x);
        tgi_listing_add(&listing, &y);
    }
    return tgi_listing_end(&listing, error);
}
