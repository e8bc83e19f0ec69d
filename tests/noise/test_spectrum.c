// The power spectrum of tiled noise, beside that of Perlin noise that has no tiles.
#include <complex.h>

#include "support/support.h"

enum {
    SIDE = 512,
    SAMPLES = SIDE * SIDE,
    CELL = 4,
    CELLS = SIDE / CELL,
    TILES = 32,
    RINGS = 16,
    SEEDS = 6
};

static void transform(double complex *values, size_t stride) {
    for (size_t i = 0, j = 0; i < SIDE; i++) {
        if (i < j) {
            double complex held = values[i * stride];
            values[i * stride] = values[j * stride];
            values[j * stride] = held;
        }
        for (size_t bit = SIDE / 2; bit > 0 && ((j ^= bit) & bit) == 0;)
            bit /= 2;
    }
    for (size_t half = 1; half < SIDE; half *= 2) {
        for (size_t k = 0; k < half; k++) {
            double complex turn = cexp(-I * acos(-1) * (double)k / (double)half);
            for (size_t i = k; i < SIDE; i += 2 * half) {
                double complex odd = values[(i + half) * stride] * turn;
                values[(i + half) * stride] = values[i * stride] - odd;
                values[i * stride] += odd;
            }
        }
    }
}

static void add_power(const float *heights, double *power) {
    static double complex values[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++)
        values[i] = heights[i];
    for (size_t i = 0; i < SIDE; i++)
        transform(values + i * SIDE, 1);
    for (size_t i = 0; i < SIDE; i++)
        transform(values + i, SIDE);
    for (size_t i = 0; i < SAMPLES; i++)
        power[i] += pow(cabs(values[i]), 2);
}

static double fade(double t) {
    return t * t * t * (t * (t * 6 - 15) + 10);
}

// Every lattice point has its own gradient, in any direction.
static void untiled_noise(float *heights) {
    memset(heights, 0, SAMPLES * sizeof *heights);
    for (int point = 0; point < CELLS * CELLS; point++) {
        double angle = random_between(0, 2 * acos(-1));
        for (int dy = 1 - CELL; dy < CELL; dy++) {
            for (int dx = 1 - CELL; dx < CELL; dx++) {
                double weight =
                    fade(1 - fabs((double)dx / CELL)) * fade(1 - fabs((double)dy / CELL));
                heights[(point / CELLS * CELL + dy + SIDE) % SIDE * SIDE +
                        (point % CELLS * CELL + dx + SIDE) % SIDE] +=
                    (float)(sqrt(2) * weight * (cos(angle) * dx + sin(angle) * dy) / CELL);
            }
        }
    }
}

// Sums the power in rings up to 1.25 cycles per cell, and on the harmonics of the tile.
static double summarise(const double *power, double rings[RINGS]) {
    double harmonics = 0;
    memset(rings, 0, RINGS * sizeof *rings);
    for (int i = 0; i < SAMPLES; i++) {
        int x = (i % SIDE + SIDE / 2) % SIDE - SIDE / 2;
        int y = (i / SIDE + SIDE / 2) % SIDE - SIDE / 2;
        int ring = (int)(hypot(x, y) / (1.25 * CELLS) * RINGS);
        if (ring < RINGS)
            rings[ring] += power[i];
        if (x % TILES == 0 && y % TILES == 0)
            harmonics += power[i];
    }
    return harmonics;
}

static void the_spectrum_is_perlins_with_no_peak_at_the_tile_period(void **state) {
    (void)state;
    float *heights = scratch(SAMPLES, sizeof *heights);
    double *power = scratch(SAMPLES, sizeof *power);
    for (int seed = 0; seed < SEEDS; seed++) {
        untiled_noise(heights);
        add_power(heights, power);
    }
    double expected[RINGS];
    double expected_harmonics = summarise(power, expected);
    double total = 0;
    for (int ring = 0; ring < RINGS; ring++)
        total += expected[ring];

    const tg_noise_desc descs[] = {{0},
                                   {.edge_colours = 2},
                                   {.corner_colours = 2},
                                   {.edge_colours = 3},
                                   {.corner_colours = 3}};
    for (size_t i = 0; i < COUNT(descs); i++) {
        memset(power, 0, SAMPLES * sizeof *power);
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            tg_noise_desc desc = descs[i];
            desc.seed = seed;
            tg_tiling *tiling = NULL;
            OK(tg_tiling_create_hashed, noise_set(context, desc),
               DESC(tg_hashed_desc, .seed = seed, .wrap_width = TILES, .wrap_height = TILES),
               &tiling);
            OK(tg_tiling_heights, keep_tiling(tiling),
               &(tg_grid){0, 0, SIDE, SIDE, (double)TILES / SIDE}, heights, 0);
            add_power(heights, power);
        }
        double rings[RINGS];
        double harmonics = summarise(power, rings);
        double difference = 0;
        for (int ring = 0; ring < RINGS; ring++)
            difference += fabs(rings[ring] - expected[ring]);
        print_message("rings differ by %.3f of the power; harmonics have %.2f times Perlin's\n",
                      difference / total, harmonics / expected_harmonics);
        // One shared gradient at the corners would put about 65 times as much on the harmonics.
        assert_true(difference < 0.12 * total);
        assert_true(harmonics < 2 * expected_harmonics);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_spectrum_is_perlins_with_no_peak_at_the_tile_period),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
