// Noise at scattered places, for every pattern, with or without its derivatives.
#define tile_places TG_ISA(tile_places)
#define load_places TG_ISA(load_places)
#define sloped TG_ISA(sloped)
#define sloped_add TG_ISA(sloped_add)
#define sloped_scale TG_ISA(sloped_scale)
#define sloped_chain TG_ISA(sloped_chain)
#define sloped_abs TG_ISA(sloped_abs)
#define sample_band TG_ISA(sample_band)
#define find_cells TG_ISA(find_cells)
#define blend_cells TG_ISA(blend_cells)
#define band_batch TG_ISA(band_batch)
#define stage_find TG_ISA(stage_find)
#define stage_fetch TG_ISA(stage_fetch)
#define stage_blend TG_ISA(stage_blend)
#define scaled_gradients TG_ISA(scaled_gradients)
#define sum_bands TG_ISA(sum_bands)
#define smooth_step TG_ISA(smooth_step)
#define wave_of TG_ISA(wave_of)
#define bands_at_level TG_ISA(bands_at_level)
#define varying_at TG_ISA(varying_at)
#define marble_at TG_ISA(marble_at)
#define wood_at TG_ISA(wood_at)
#define pattern_at TG_ISA(pattern_at)
#define fractal_height TG_ISA(fractal_height)
#define fractal_heights TG_ISA(fractal_heights)
#define pattern_heights TG_ISA(pattern_heights)
#define pattern_gradients TG_ISA(pattern_gradients)
#define level_heights TG_ISA(level_heights)
#define band_value TG_ISA(band_value)
#define band_with_slopes TG_ISA(band_with_slopes)
#define band_at TG_ISA(band_at)

typedef struct tile_places {
    vi tiles;
    vf u, v;
} tile_places;

TG_INLINE tile_places load_places(const tg_samples *samples, size_t first) {
    size_t count = samples->count - first;
    return (tile_places){vi_load_some(samples->prototypes + first, count),
                         vf_load_some(samples->u + first, count),
                         vf_load_some(samples->v + first, count)};
}

// A value with its derivatives. Where nothing reads those, the compiler drops their work.
typedef struct sloped {
    vf value, du, dv;
} sloped;

TG_INLINE sloped sloped_add(sloped a, sloped b) {
    return (sloped){vf_add(a.value, b.value), vf_add(a.du, b.du), vf_add(a.dv, b.dv)};
}

// f(a), given f's value and derivative there.
TG_INLINE sloped sloped_chain(sloped a, vf value, vf derivative) {
    return (sloped){value, vf_mul(a.du, derivative), vf_mul(a.dv, derivative)};
}

TG_INLINE sloped sloped_scale(sloped a, float factor) {
    return sloped_chain(a, vf_mul(a.value, vf_set(factor)), vf_set(factor));
}

TG_INLINE sloped sloped_abs(sloped a) {
    return (sloped){vf_abs(a.value), vf_flip_sign(a.du, a.value), vf_flip_sign(a.dv, a.value)};
}

// Where the cell at each place starts in the band's lattices, and how far into it the place is.
TG_INLINE vi find_cells(const tgi_band *band, tile_places at, vf *x, vf *y) {
    vi column = lattice_cell(&band->x, at.u, x);
    vi row = lattice_cell(&band->y, at.v, y);
    return vi_add(vi_add(vi_mul(at.tiles, vi_set(band->lattice_size)), column),
                  vi_mul(row, vi_set(band->x.cells + 1)));
}

TG_INLINE sloped blend_cells(const tgi_band *band, vi northern, vf x, vf y) {
    vi southern = vi_shift_right(northern, 4);
    gradient_tables tables = tables_of(band);
    blend across = blend_at(x);
    blend down = blend_at(y);
    blend across_slope = blend_slope_at(band->x, x);
    lattice_row north = blend_along_row(tables, across, northern);
    lattice_row south = blend_along_row(tables, across, southern);
    return (sloped){
        blend_between_rows(down, north, south),
        blend_between_rows(down, blend_along_row(tables, across_slope, northern),
                           blend_along_row(tables, across_slope, southern)),
        blend_between_rows(blend_slope_at(band->y, y), north, south),
    };
}

TG_INLINE sloped sample_band(const tgi_band *band, tile_places at) {
    vf x;
    vf y;
    vi cells = find_cells(band, at, &x, &y);
    return blend_cells(band, vi_gather_pairs(band->lattices, cells), x, y);
}

// One band of a batch on its way through the three stages below.
typedef struct band_batch {
    _Alignas(64) uint32_t cells[TG_BATCH]; // Their offsets, and then their gradients.
    float x[TG_BATCH], y[TG_BATCH];
} band_batch;

TG_INLINE void stage_find(const tgi_band *band, const tg_samples *samples, size_t i,
                          band_batch *batch) {
    vf x;
    vf y;
    tile_places at = {vi_load(samples->prototypes + i), vf_load(samples->u + i),
                      vf_load(samples->v + i)};
    vi_store(batch->cells + i, find_cells(band, at, &x, &y));
    vf_store(batch->x + i, x);
    vf_store(batch->y + i, y);
}

TG_INLINE void stage_fetch(const uint8_t *lattices, uint32_t *cells) {
    TG_UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
        cells[lane] = tgi_read_pair(lattices + cells[lane]);
}

TG_INLINE vf stage_blend(const tgi_band *band, const band_batch *batch, size_t i) {
    return blend_cells(band, vi_load(batch->cells + i), vf_load(batch->x + i),
                       vf_load(batch->y + i))
        .value;
}

// Three bands are under way at once. Fetching uses the scalar units, which is quicker than a gather
// instruction and leaves the vector units to the other two.
static void fractal_heights(const tgi_noise *noise, const tg_samples *samples, float *heights) {
    const tg_samples whole = {samples->prototypes, samples->u, samples->v,
                              samples->count / LANES * LANES};
    const uint32_t bands = noise->desc.bands;
    band_batch batches[3];
    for (uint32_t step = 0; step < bands + 2; step++) {
        band_batch *finding = &batches[step % 3];
        band_batch *fetching = &batches[(step + 2) % 3];
        const band_batch *blending = &batches[(step + 1) % 3];
        const uint8_t *lattices =
            step >= 1 && step <= bands ? noise->bands[step - 1].lattices : NULL;
        for (size_t i = 0; i < whole.count; i += LANES) {
            if (step < bands)
                stage_find(&noise->bands[step], &whole, i, finding);
            if (lattices != NULL)
                stage_fetch(lattices, fetching->cells + i);
            if (step >= 2) {
                vf value = stage_blend(&noise->bands[step - 2], blending, i);
                vf_store(heights + i, step == 2 ? value : vf_add(vf_load(heights + i), value));
            }
        }
    }
    for (size_t i = whole.count; i < samples->count; i++)
        heights[i] =
            tgi_fractal_height(noise, samples->prototypes[i], samples->u[i], samples->v[i]);
}

TG_INLINE gradient_pair scaled_gradients(gradient_tables tables, vi pair, vf scale) {
    gradient_pair unit = look_up_gradients(tables, pair);
    return (gradient_pair){vf_mul(unit.west_x, scale), vf_mul(unit.west_y, scale),
                           vf_mul(unit.east_x, scale), vf_mul(unit.east_y, scale)};
}

// One place, with a band in each lane.
static float fractal_height(const tgi_noise *noise, uint32_t tile, float u, float v) {
    const tgi_band_lanes *lanes = &noise->lanes;
    const gradient_tables tables = {vlut_load(lanes->gradient_x), vlut_load(lanes->gradient_y)};
    float values[TG_BAND_LANES];
    for (uint32_t first = 0; first < noise->desc.bands; first += LANES) {
        vf x;
        vf y;
        vi column = cell_among(vf_load(lanes->columns + first),
                               repeat_place(vf_load(lanes->x_repeats + first), vf_set(u)), &x);
        vi row = cell_among(vf_load(lanes->rows + first),
                            repeat_place(vf_load(lanes->y_repeats + first), vf_set(v)), &y);
        vi start = vi_add(vi_load(lanes->starts + first),
                          vi_mul(vi_set(tile), vi_load(lanes->sizes + first)));
        vi northern =
            vi_gather_pairs(noise->lattices, vi_add(vi_add(start, column),
                                                    vi_mul(row, vi_load(lanes->pitches + first))));
        vf scale = vf_load(lanes->scales + first);
        blend across = blend_at(x);
        vf_store(
            values + first,
            blend_between_rows(
                blend_at(y), blend_gradients(across, scaled_gradients(tables, northern, scale)),
                blend_gradients(across,
                                scaled_gradients(tables, vi_shift_right(northern, 4), scale))));
    }
    float sum = -0.0F; // Adding this changes nothing, not even the sign of a zero.
    for (uint32_t band = 0; band < noise->desc.bands; band++)
        sum += values[band];
    return sum;
}

// The patterns share these two copies of a band, which keeps their code small.
TG_NOINLINE static void band_value(const tgi_band *band, const tile_places *at, sloped *result) {
    *result = (sloped){sample_band(band, *at).value, vf_set(0), vf_set(0)};
}

TG_NOINLINE static void band_with_slopes(const tgi_band *band, const tile_places *at,
                                         sloped *result) {
    *result = sample_band(band, *at);
}

TG_INLINE sloped band_at(const tgi_band *band, const tile_places *at, bool slopes) {
    sloped result;
    (slopes ? band_with_slopes : band_value)(band, at, &result);
    return result;
}

TG_INLINE sloped sum_bands(const tgi_noise *noise, uint32_t first, bool magnitudes,
                           const tile_places *at, bool slopes) {
    sloped sum = {vf_set(-0.0F), vf_set(-0.0F), vf_set(-0.0F)};
    for (uint32_t band = first; band < noise->desc.bands; band++) {
        sloped value = band_at(&noise->bands[band], at, slopes);
        sum = sloped_add(sum, magnitudes ? sloped_abs(value) : value);
    }
    return sum;
}

// 3t^2 - 2t^3, for t from 0 to 1.
TG_INLINE sloped smooth_step(sloped t) {
    vf value = vf_mul(vf_mul(t.value, t.value), vf_sub(vf_set(3), vf_add(t.value, t.value)));
    return sloped_chain(t, value, vf_mul(vf_mul(t.value, vf_sub(vf_set(1), t.value)), vf_set(6)));
}

// A smooth wave of period 1: 0 at whole numbers, and 1 half-way between.
TG_INLINE sloped wave_of(sloped phase) {
    vf bias = vf_set(0x1.8p23F);
    phase.value = vf_sub(phase.value, vf_sub(vf_add(phase.value, bias), bias));
    return smooth_step(sloped_scale(sloped_abs(phase), 2));
}

// The bands from `first` at amplitude 1, each weighted by how near its number is to `level`.
TG_INLINE sloped bands_at_level(const tgi_noise *noise, uint32_t first, sloped level, bool smooth,
                                const tile_places *at, bool slopes) {
    sloped sum = {vf_set(0), vf_set(0), vf_set(0)};
    for (uint32_t band = first; band < noise->desc.bands; band++) {
        sloped away =
            sloped_abs((sloped){vf_sub(level.value, vf_set((float)band)), level.du, level.dv});
        sloped weight =
            sloped_chain(away, vf_max(vf_sub(vf_set(1), away.value), vf_set(0)), vf_set(-1));
        if (smooth)
            weight = smooth_step(weight);
        sloped value =
            sloped_scale(band_at(&noise->bands[band], at, slopes), noise->bands[band].to_unit);
        sum = sloped_add(sum, sloped_chain(value, vf_mul(weight.value, value.value), weight.value));
        sum = sloped_add(sum, sloped_chain(weight, vf_set(0), value.value));
    }
    return sum;
}

// A band seldom nears ±1, so two smooth steps spread the choice over all the others.
TG_INLINE sloped varying_at(const tgi_noise *noise, const tile_places *at, bool slopes) {
    sloped choice =
        sloped_scale(band_at(&noise->bands[0], at, slopes), noise->bands[0].to_unit / 2);
    choice.value = vf_add(choice.value, vf_set(0.5F));
    sloped level = sloped_scale(smooth_step(smooth_step(choice)), (float)(noise->desc.bands - 2));
    level.value = vf_add(level.value, vf_set(1));
    return bands_at_level(noise, 1, level, true, at, slopes);
}

// A whole number of stripes fits a tile, so they meet across its edges.
TG_INLINE sloped marble_at(const tgi_noise *noise, const tile_places *at, bool slopes) {
    vf stripes = vf_set((float)noise->desc.stripes);
    sloped straight = {vf_mul(vf_add(at->u, at->v), stripes), stripes, stripes};
    sloped wave = wave_of(sloped_add(
        straight, sloped_scale(sum_bands(noise, 0, false, at, slopes), noise->desc.distortion)));
    // 1 - 2 (1 - wave)^4 makes the veins thin.
    vf vein = vf_sub(vf_set(1), wave.value);
    vf cube = vf_mul(vf_mul(vein, vein), vein);
    return sloped_chain(wave, vf_sub(vf_set(1), vf_mul(vf_mul(cube, vein), vf_set(2))),
                        vf_mul(cube, vf_set(8)));
}

TG_INLINE sloped wood_at(const tgi_noise *noise, const tile_places *at, bool slopes) {
    sloped grain = sum_bands(noise, 1, false, at, slopes);
    sloped phase = sloped_scale(band_at(&noise->bands[0], at, slopes),
                                noise->bands[0].to_unit * (float)noise->desc.stripes / 2);
    sloped wave = wave_of(sloped_add(phase, sloped_scale(grain, 0.5F)));
    // 1/2 - wave^2: broad light rings and narrow dark ones.
    sloped rings = sloped_chain(wave, vf_sub(vf_set(0.5F), vf_mul(wave.value, wave.value)),
                                vf_mul(wave.value, vf_set(-2)));
    return sloped_add(rings, sloped_scale(grain, 0.5F));
}

TG_INLINE sloped pattern_at(const tgi_noise *noise, const tile_places *at, bool slopes) {
    float amplitude = noise->desc.amplitude;
    switch (noise->desc.pattern) {
    case TG_NOISE_VARYING:
        return sloped_scale(varying_at(noise, at, slopes), amplitude);
    case TG_NOISE_MARBLE:
        return sloped_scale(marble_at(noise, at, slopes), amplitude);
    case TG_NOISE_WOOD:
        return sloped_scale(wood_at(noise, at, slopes), amplitude);
    case TG_NOISE_TURBULENCE: {
        sloped sum = sum_bands(noise, 0, true, at, slopes);
        return sloped_chain(sum, turbulence_of(noise, sum.value), vf_set(2 * amplitude));
    }
    default:
        return sum_bands(noise, 0, false, at, slopes);
    }
}

static void pattern_heights(const tgi_noise *noise, const tg_samples *samples, float *heights) {
    for (size_t i = 0; i < samples->count; i += LANES) {
        tile_places at = load_places(samples, i);
        vf_store_some(heights + i, pattern_at(noise, &at, false).value, samples->count - i);
    }
}

static void pattern_gradients(const tgi_noise *noise, const tg_samples *samples, float *du,
                              float *dv) {
    for (size_t i = 0; i < samples->count; i += LANES) {
        tile_places at = load_places(samples, i);
        sloped result = pattern_at(noise, &at, true);
        vf_store_some(du + i, result.du, samples->count - i);
        vf_store_some(dv + i, result.dv, samples->count - i);
    }
}

static void level_heights(const tgi_noise *noise, const tg_samples *samples, const float *levels,
                          float *heights) {
    for (size_t i = 0; i < samples->count; i += LANES) {
        tile_places at = load_places(samples, i);
        sloped level = {vf_load_some(levels + i, samples->count - i), vf_set(0), vf_set(0)};
        vf value = bands_at_level(noise, 0, level, false, &at, false).value;
        vf_store_some(heights + i, vf_mul(value, vf_set(noise->desc.amplitude)),
                      samples->count - i);
    }
}
