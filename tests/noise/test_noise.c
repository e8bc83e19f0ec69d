#include "support/support.h"

typedef struct lattice {
    uint32_t columns, rows;
    float (*gradients)[2];
} lattice;

typedef struct subject {
    tg_noise_desc desc;
    tg_tiling *tiling;
    lattice *lattices; // By tile, then band.
} subject;

static subject make_subject(tg_noise_desc desc) {
    tg_tileset *set = noise_set(context, desc);
    uint32_t count = info_of(set).tile_count * desc.bands;
    subject made = {desc, hashed(set, 11), scratch(count, sizeof(lattice))};
    for (uint32_t i = 0; i < count; i++) {
        lattice *grid = &made.lattices[i];
        size_t floats = 0;
        OK(tg_tileset_noise_lattice, set, i / desc.bands, i % desc.bands, &grid->columns,
           &grid->rows, NULL, 0, &floats);
        grid->gradients = scratch(floats, sizeof(float));
        OK(tg_tileset_noise_lattice, set, i / desc.bands, i % desc.bands, &grid->columns,
           &grid->rows, grid->gradients[0], floats, &floats);
    }
    return made;
}

static double fade(double t) {
    return 6 * pow(t, 5) - 15 * pow(t, 4) + 10 * pow(t, 3);
}

// Perlin's definition: fade between the four corners' dot products.
static double reference_band(const subject *noise, uint32_t band, double x, double y) {
    const lattice *grid =
        &noise->lattices[tg_tiling_tile(noise->tiling, (int64_t)floor(x), (int64_t)floor(y)) *
                             noise->desc.bands +
                         band];
    x = fmod((x - floor(x)) * (noise->desc.cells * noise->desc.stretch << band), grid->columns);
    y = fmod((y - floor(y)) * (noise->desc.cells << band), grid->rows);
    double sum = 0;
    for (uint32_t row = (uint32_t)y; row <= (uint32_t)y + 1; row++) {
        for (uint32_t column = (uint32_t)x; column <= (uint32_t)x + 1; column++) {
            const float *gradient = grid->gradients[row * (grid->columns + 1) + column];
            sum += fade(1 - fabs(x - column)) * fade(1 - fabs(y - row)) *
                   ((double)gradient[0] * (x - column) + (double)gradient[1] * (y - row));
        }
    }
    return sum * sqrt(2);
}

static double smooth(double t) {
    return t * t * (3 - 2 * t);
}

static double wave(double phase) {
    return smooth(2 * fabs(phase - round(phase)));
}

// The formulas of docs/noise.md.
static double reference(const subject *noise, double x, double y) {
    const tg_noise_desc *desc = &noise->desc;
    double first = reference_band(noise, 0, x, y);
    double level = 1 + (desc->bands - 2.0) * smooth(smooth((first + 1) / 2));
    double total = 0, sum = 0, magnitudes = 0, varying = 0;
    for (uint32_t band = 0; band < desc->bands; band++) {
        double value = reference_band(noise, band, x, y);
        double weight = pow((double)desc->gain, band);
        total += weight;
        sum += weight * value;
        magnitudes += weight * fabs(value);
        varying += smooth(fmax(0, 1 - fabs(level - band))) * value;
    }
    double grain = (sum - first) / total;
    const double patterns[] = {
        sum / total,
        2 * magnitudes / total - 1,
        varying,
        1 - 2 * pow(1 - wave(desc->stripes * (x + y) + (double)desc->distortion * sum / total), 4),
        0.5 - pow(wave((desc->stripes * first + grain) / 2), 2) + grain / 2,
    };
    return patterns[desc->pattern] * (double)desc->amplitude;
}

static tg_noise_desc full_desc(uint32_t pattern, uint32_t cells, uint32_t bands, uint32_t edges,
                               uint32_t corners) {
    return (tg_noise_desc){.pattern = pattern,
                           .seed = bands,
                           .cells = cells,
                           .bands = bands,
                           .edge_colours = edges,
                           .corner_colours = corners,
                           .gain = 0.45F,
                           .amplitude = 2,
                           .stretch = pattern == TG_NOISE_WOOD ? 2 : 1,
                           .stripes = 3,
                           .distortion = 1.5F};
}

static void heights_and_gradients_agree_with_the_definition(void **state) {
    (void)state;
    const tg_noise_desc descs[] = {
        full_desc(TG_NOISE_FRACTAL, 4, 1, 2, 1), full_desc(TG_NOISE_FRACTAL, 3, 6, 1, 2),
        full_desc(TG_NOISE_FRACTAL, 4, 9, 1, 1), full_desc(TG_NOISE_TURBULENCE, 2, 4, 2, 2),
        full_desc(TG_NOISE_VARYING, 2, 4, 1, 2), full_desc(TG_NOISE_MARBLE, 2, 4, 1, 2),
        full_desc(TG_NOISE_WOOD, 1, 4, 1, 2),
    };
    for (size_t i = 0; i < COUNT(descs); i++) {
        subject noise = make_subject(descs[i]);
        for (int sample = 0; sample < 4000; sample++) {
            const double h = 1e-9;
            double x = round(random_between(-20, 20) * 0x1p20) * 0x1p-20;
            double y = round(random_between(-20, 20) * 0x1p20) * 0x1p-20;
            float height, dx, dy;
            OK(tg_tiling_height_at, noise.tiling, x, y, &height);
            OK(tg_tiling_gradient_at, noise.tiling, x, y, &dx, &dy);
            assert_near((double)height, reference(&noise, x, y),
                        descs[i].pattern <= TG_NOISE_TURBULENCE ? 3e-6 : 3e-5);
            assert_near((double)dx,
                        (reference(&noise, x + h, y) - reference(&noise, x - h, y)) / (2 * h),
                        5e-3);
            assert_near((double)dy,
                        (reference(&noise, x, y + h) - reference(&noise, x, y - h)) / (2 * h),
                        5e-3);
        }
    }
}

// Walks over (x, y) in the least steps that positions have. The step across may change no more than
// the longer ones beside it, give or take rounding. A seam would be a jump of about 1.
static void expect_continuous(const tg_tiling *tiling, double x, double y, double slope_rounding) {
    static const double steps[] = {-8.5, -0.5, 0.5, 8.5};
    static const int directions[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    for (int k = 0; k < 4; k++) {
        double xs[4], ys[4];
        float values[3][4];
        for (int i = 0; i < 4; i++) {
            xs[i] = x + steps[i] * 0x1p-24 * directions[k][0];
            ys[i] = y + steps[i] * 0x1p-24 * directions[k][1];
        }
        OK(tg_tiling_heights_array, tiling, xs, ys, 4, values[0]);
        OK(tg_tiling_gradients_array, tiling, xs, ys, 4, values[1], values[2]);
        for (int part = 0; part < 3; part++) {
            const float *v = values[part];
            assert_near((double)v[1], (double)v[2],
                        (double)(fabsf(v[0] - v[1]) + fabsf(v[2] - v[3])) +
                            (part == 0 ? 1e-4 : slope_rounding * (1 + fabs((double)v[1]) / 200)));
        }
    }
}

static void value_and_slope_are_continuous_across_every_edge_and_corner(void **state) {
    (void)state;
    const uint32_t colours[][3] = {{2, 1, 1}, {3, 1, 2}, {1, 2, 1}, {1, 3, 2},
                                   {2, 2, 1}, {1, 1, 1}, {1, 1, 3}};
    for (size_t i = 0; i < COUNT(colours); i++) {
        for (uint32_t pattern = 0; pattern <= TG_NOISE_WOOD; pattern++) {
            tg_noise_desc desc =
                full_desc(pattern, 2 + (uint32_t)i, i == 5 ? 9 : 3, colours[i][0], colours[i][1]);
            desc.variants = colours[i][2];
            tg_tiling *tiling = hashed(noise_set(context, desc), i);
            // Turbulence has creases wherever a band is zero, and every band is at a corner.
            // The other patterns round a phase, and then have slopes of several hundred.
            double rounding = pattern == TG_NOISE_TURBULENCE ? (double)INFINITY
                              : pattern == TG_NOISE_FRACTAL  ? 2e-3
                                                             : 0.05;
            for (int cell = 0; cell < 900; cell++) {
                int x = cell % 30 - 15;
                int y = cell / 30 - 15;
                expect_continuous(tiling, x, y, rounding);
                expect_continuous(tiling, x, y + random_between(0, 1), rounding);
                expect_continuous(tiling, x + random_between(0, 1), y, rounding);
            }
        }
    }
}

static void every_pattern_stays_within_its_amplitude_and_uses_most_of_it(void **state) {
    (void)state;
    enum { SAMPLES = 700 * 700 };
    float *heights = scratch(SAMPLES, sizeof *heights);
    for (uint32_t pattern = 0; pattern <= TG_NOISE_WOOD; pattern++) {
        tg_noise_desc desc = {.pattern = pattern,
                              .cells = 16,
                              .bands = pattern == TG_NOISE_VARYING ? 3 : 1,
                              .amplitude = 50};
        OK(tg_tiling_heights, hashed(noise_set(context, desc), 0),
           &(tg_grid){0, 0, 700, 700, 1.0 / 64}, heights, 0);
        double low = 0;
        double high = 0;
        for (int i = 0; i < SAMPLES; i++) {
            low = fmin(low, (double)heights[i]);
            high = fmax(high, (double)heights[i]);
        }
        assert_true(low >= -50 && high <= 50 && high - low > (pattern == TG_NOISE_WOOD ? 45 : 85));
    }
}

static void the_host_can_choose_the_frequency(void **state) {
    (void)state;
    subject noise = make_subject(full_desc(TG_NOISE_FRACTAL, 2, 4, 1, 2));
    enum { COUNT = 300 };
    double x[COUNT], y[COUNT];
    float frequencies[COUNT], heights[COUNT];
    for (int i = 0; i < COUNT; i++) {
        x[i] = (float)random_between(-5, 5);
        y[i] = (float)random_between(-5, 5);
        frequencies[i] = (float)random_between(0, 10);
    }
    OK(tg_tiling_noise_array, noise.tiling, x, y, frequencies, COUNT, heights);
    for (int i = 0; i < COUNT; i++) {
        double level = log2(fmin(8, fmax(1, (double)frequencies[i])));
        uint32_t band = (uint32_t)fmin(level, 2);
        double low = reference_band(&noise, band, x[i], y[i]);
        assert_near(
            (double)heights[i],
            2 * (low + (level - band) * (reference_band(&noise, band + 1, x[i], y[i]) - low)),
            1e-5);
    }
    frequencies[7] = NAN;
    FAILS(TG_E_ARGUMENT, "index 7", tg_tiling_noise_array, noise.tiling, x, y, frequencies, COUNT,
          heights);
    FAILS(TG_E_NO_COMPONENT, "noise set", tg_tiling_noise_array, hashed(parsed("tile a"), 0), x, y,
          frequencies, COUNT, heights);
}

static void sets_with_other_content_do_not_fit(void **state) {
    (void)state;
    tg_tileset *sets[] = {noise_set(context, (tg_noise_desc){.variants = 1}),
                          noise_set(context, (tg_noise_desc){.variants = 1, .seed = 1})};
    tg_tileset *joined = NULL;
    OK(tg_tileset_join, sets, 2, &joined);
    assert_true(tg_tileset_fits(keep_tileset(joined), 1, TG_EAST, 1));
    assert_false(tg_tileset_fits(joined, 0, TG_EAST, 1));
}

static void bad_options_are_refused_by_name(void **state) {
    (void)state;
    tg_tileset *set = NULL;
    FAILS(TG_E_ARGUMENT, "pattern is 9", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .pattern = 9), &set);
    FAILS(TG_E_LIMIT, "bands is 13", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .bands = 13), &set);
    FAILS(TG_E_LIMIT, "cells is 4294967295", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .cells = UINT32_MAX), &set);
    FAILS(TG_E_LIMIT, "last band", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .cells = 256, .bands = 12), &set);
    FAILS(TG_E_LIMIT, "the most is 65535", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .edge_colours = 65536), &set);
    FAILS(TG_E_LIMIT, "MiB", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .edge_colours = 15, .bands = 7), &set);
    FAILS(TG_E_ARGUMENT, "gain is NaN", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .gain = NAN), &set);
    FAILS(TG_E_ARGUMENT, "amplitude is -1", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .amplitude = -1), &set);
    FAILS(TG_E_ARGUMENT, "3 bands", tg_tileset_create_noise, context,
          DESC(tg_noise_desc, .pattern = TG_NOISE_VARYING, .bands = 2), &set);
    assert_null(set);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(heights_and_gradients_agree_with_the_definition),
        TEST(value_and_slope_are_continuous_across_every_edge_and_corner),
        TEST(every_pattern_stays_within_its_amplitude_and_uses_most_of_it),
        TEST(the_host_can_choose_the_frequency),
        TEST(sets_with_other_content_do_not_fit),
        TEST(bad_options_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
