// Noise on a grid: the hot path.
//
// A patch is cut into strips a few vectors wide. Each band walks down a strip with the two lattice
// rows that it is between held in registers, so a sample costs four multiplies and four adds, and
// the lattice is read only when the walk crosses into the next row of cells.
#define STRIP_WIDTH TG_ISA(STRIP_WIDTH)
#define band_rows TG_ISA(band_rows)
#define prepare_rows TG_ISA(prepare_rows)
#define strip_vector TG_ISA(strip_vector)
#define prepare_vector TG_ISA(prepare_vector)
#define read_pairs TG_ISA(read_pairs)
#define strip_walk TG_ISA(strip_walk)
#define walk_strip TG_ISA(walk_strip)
#define start_sum TG_ISA(start_sum)
#define add_to_sum TG_ISA(add_to_sum)
#define add_magnitudes TG_ISA(add_magnitudes)
#define evaluate_strip TG_ISA(evaluate_strip)
#define blend_of_row TG_ISA(blend_of_row)
#define suits_streaming TG_ISA(suits_streaming)
#define stream_rows TG_ISA(stream_rows)
#define evaluate_patch TG_ISA(evaluate_patch)

enum { STRIP_WIDTH = LANES * VECTORS_AT_ONCE };

// For each row of the patch: its blend in one band, and where its row of cells starts.
typedef struct band_rows {
    float before[TG_PATCH_ROWS], after[TG_PATCH_ROWS];
    float before_offset[TG_PATCH_ROWS], after_offset[TG_PATCH_ROWS];
    uint32_t starts[TG_PATCH_ROWS];
} band_rows;

static void prepare_rows(const tgi_band *band, const tgi_patch *patch, band_rows *rows) {
    for (uint32_t row = 0; row < patch->rows; row += LANES) {
        vf fraction;
        vi cell =
            lattice_cell(&band->y, vf_load_some(patch->v + row, patch->rows - row), &fraction);
        blend down =
            patch->derivative == TG_BY_V ? blend_slope_at(band->y, fraction) : blend_at(fraction);
        vf_store(rows->before + row, down.before);
        vf_store(rows->after + row, down.after);
        vf_store(rows->before_offset + row, down.before_offset);
        vf_store(rows->after_offset + row, down.after_offset);
        vi_store(rows->starts + row, vi_mul(cell, vi_set(band->x.cells + 1)));
    }
}

TG_INLINE blend blend_of_row(const band_rows *rows, uint32_t row) {
    return (blend){vf_set(rows->before[row]), vf_set(rows->after[row]),
                   vf_set(rows->before_offset[row]), vf_set(rows->after_offset[row])};
}

// One vector's columns in one band.
typedef struct strip_vector {
    blend across;
    vi offsets; // From `first`: as a window if `close`, and otherwise for a gather.
    const uint8_t *first;
    bool close;
} strip_vector;

TG_INLINE void prepare_vector(const tgi_band *band, const tgi_patch *patch, uint32_t column,
                              strip_vector *vector) {
    vf fraction;
    vi cell = lattice_cell(&band->x, vf_load(patch->u + column), &fraction);
    vi offsets =
        vi_add(vi_mul(vi_load(patch->prototypes + column), vi_set(band->lattice_size)), cell);
    uint32_t first = vi_first(offsets);
    vi relative = vi_sub(offsets, vi_set(first));
    vector->close = vi_is_zero(vi_shift_right(vi_or(relative, vi_add(relative, vi_set(1))), 4));
    vector->first = band->lattices + (vector->close ? first : 0);
    vector->offsets = vector->close ? vi_window(relative) : offsets;
    vector->across =
        patch->derivative == TG_BY_U ? blend_slope_at(band->x, fraction) : blend_at(fraction);
}

TG_INLINE vi read_pairs(const strip_vector *vector, uint32_t start) {
    return vector->close ? vi_window_pairs(vector->first + start, vector->offsets)
                         : vi_gather_pairs(vector->first + start, vector->offsets);
}

typedef struct strip_walk {
    const tgi_band *band;
    const band_rows *rows;
    const tgi_patch *patch;
    uint32_t column;
    const float *sum; // Of the earlier bands, in rows STRIP_WIDTH apart.
    float *out;
    size_t stride;
    // A walk down a wide buffer misses the cache on every row, and no prefetcher foresees it. So
    // each band asks for one cache line of each row, while it computes.
    const float *ahead;
} strip_walk;

TG_INLINE void walk_strip(const strip_walk *walk, bool add, bool magnitudes) {
    const band_rows *rows = walk->rows;
    const gradient_tables tables = tables_of(walk->band);
    const uint32_t pitch = walk->band->x.cells + 1;
    const uint32_t row_count = walk->patch->rows;
    const size_t stride = walk->stride;
    const float *sum = walk->sum;
    float *out = walk->out;
    const float *ahead = walk->ahead;
    const size_t ahead_stride = walk->patch->stride;
    strip_vector vectors[VECTORS_AT_ONCE];
    lattice_row north[VECTORS_AT_ONCE];
    lattice_row south[VECTORS_AT_ONCE];
    TG_UNROLL
    for (uint32_t k = 0; k < VECTORS_AT_ONCE; k++)
        prepare_vector(walk->band, walk->patch, walk->column + k * LANES, &vectors[k]);

    for (uint32_t row = 0; row < row_count;) {
        uint32_t start = rows->starts[row];
        TG_UNROLL
        for (uint32_t k = 0; k < VECTORS_AT_ONCE; k++)
            south[k] = blend_along_row(tables, vectors[k].across, read_pairs(&vectors[k], start));
        // While each row of cells follows the last, its northern side is already at hand.
        for (; row < row_count && rows->starts[row] == start; start += pitch) {
            TG_UNROLL
            for (uint32_t k = 0; k < VECTORS_AT_ONCE; k++) {
                north[k] = south[k];
                south[k] = blend_along_row(tables, vectors[k].across,
                                           vi_shift_right(read_pairs(&vectors[k], start), 4));
            }
            do {
                blend down = blend_of_row(rows, row);
                TG_PREFETCH(ahead + row * ahead_stride);
                TG_UNROLL
                for (size_t k = 0; k < VECTORS_AT_ONCE; k++) {
                    vf value = blend_between_rows(down, north[k], south[k]);
                    value = magnitudes ? vf_abs(value) : value;
                    vf_store(out + k * LANES,
                             add ? vf_add(vf_load(sum + k * LANES), value) : value);
                }
                sum += STRIP_WIDTH;
                out += stride;
            } while (++row < row_count && rows->starts[row] == start);
        }
    }
}

TG_NOINLINE static void start_sum(const strip_walk *walk) {
    walk_strip(walk, false, false);
}

TG_NOINLINE static void add_to_sum(const strip_walk *walk) {
    walk_strip(walk, true, false);
}

TG_NOINLINE static void add_magnitudes(const strip_walk *walk) {
    walk_strip(walk, true, true);
}

TG_NOINLINE static void evaluate_strip(const tgi_noise *noise, const tgi_patch *patch,
                                       const band_rows *rows, uint32_t column) {
    _Alignas(64) float sum[TG_PATCH_ROWS * STRIP_WIDTH];
    bool turbulence = noise->desc.pattern == TG_NOISE_TURBULENCE;
    uint32_t width = (uint32_t)tgi_min_size(STRIP_WIDTH, patch->columns - column);
    bool in_place = width == STRIP_WIDTH && !turbulence;
    if (turbulence)
        tgi_memset(sum, 0, sizeof sum);
    for (uint32_t band = 0; band < noise->desc.bands; band++) {
        const float *ahead = patch->out + column + tgi_min_size(16 * (size_t)band, width - 1);
        strip_walk walk = {&noise->bands[band], &rows[band], patch, column, sum, sum,
                           STRIP_WIDTH,         ahead};
        if (in_place && band + 1 == noise->desc.bands) {
            walk.out = patch->out + column;
            walk.stride = patch->stride;
        }
        (turbulence ? add_magnitudes : band == 0 ? start_sum : add_to_sum)(&walk);
    }
    for (size_t row = 0; !in_place && row < patch->rows; row++) {
        for (size_t i = 0; i < width; i += LANES) {
            vf value = vf_load(sum + row * STRIP_WIDTH + i);
            vf_store_some(patch->out + row * patch->stride + column + i,
                          turbulence ? turbulence_of(noise, value) : value, width - i);
        }
    }
}

// With one band the stores are the limit, and a wide buffer takes them far faster row by row than
// strip by strip. So the lattice rows of the whole width wait in the cache, and not in registers.
TG_NOINLINE static void stream_rows(const tgi_band *band, const tgi_patch *patch,
                                    const band_rows *rows) {
    struct {
        lattice_row north, south;
    } sides[TG_PATCH_COLUMNS / LANES];
    const size_t whole = patch->columns / LANES;
    const size_t rest = patch->columns % LANES;
    for (uint32_t row = 0; row < patch->rows; row++) {
        bool new_cells = row == 0 || rows->starts[row] != rows->starts[row - 1];
        for (uint32_t k = 0; new_cells && k < whole + (rest > 0); k++) {
            strip_vector vector;
            prepare_vector(band, patch, k * LANES, &vector);
            vi pairs = read_pairs(&vector, rows->starts[row]);
            sides[k].north = blend_along_row(tables_of(band), vector.across, pairs);
            sides[k].south =
                blend_along_row(tables_of(band), vector.across, vi_shift_right(pairs, 4));
        }
        blend down = blend_of_row(rows, row);
        float *out = patch->out + row * patch->stride;
        for (size_t k = 0; k < whole; k++)
            vf_store(out + k * LANES, blend_between_rows(down, sides[k].north, sides[k].south));
        if (rest > 0)
            vf_store_some(out + whole * LANES,
                          blend_between_rows(down, sides[whole].north, sides[whole].south), rest);
    }
}

// Streaming pays where rows are far apart in memory, and the lattice changes seldom.
static bool suits_streaming(const tgi_noise *noise, const tgi_patch *patch) {
    float crossings = (patch->v[patch->rows - 1] - patch->v[0]) * noise->bands[0].y.real_cells;
    return noise->desc.bands == 1 && noise->desc.pattern == TG_NOISE_FRACTAL &&
           patch->stride >= 512 && crossings * 8 <= (float)patch->rows;
}

static void evaluate_patch(const tgi_noise *noise, const tgi_patch *patch) {
    band_rows rows[TG_MOST_BANDS];
    if (noise->desc.bands == 0 || patch->rows == 0)
        return;
    for (uint32_t band = 0; band < noise->desc.bands; band++)
        prepare_rows(&noise->bands[band], patch, &rows[band]);
    if (suits_streaming(noise, patch)) {
        stream_rows(noise->bands, patch, rows);
        return;
    }
    for (uint32_t column = 0; column < patch->columns; column += STRIP_WIDTH)
        evaluate_strip(noise, patch, rows, column);
}
