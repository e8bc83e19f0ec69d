// Wang tiles of Perlin noise, after Maung (2016), chapter 4. docs/noise.md has the definition.
#ifndef TG_NOISE_NOISE_H
#define TG_NOISE_NOISE_H

#include "tilegen/noise.h"
#include "tiles/wang.h"

enum { TG_MOST_BANDS = 12, TG_BAND_LANES = 16, TG_GRADIENTS = 16 };

// Kernels read this far past the last lattice byte that they need.
enum { TG_LATTICE_PADDING = 16 };

// One axis of a band. Its lattice has `cells` cells, and fits `repeats` times into a tile.
typedef struct tgi_band_axis {
    uint32_t cells, repeats;
    float real_cells;
} tgi_band_axis;

// A lattice has y.cells rows of x.cells + 1 bytes. Each byte has the gradient of a lattice point in
// its low four bits and that of the point to the south in the high four, so two bytes in a row
// hold all four of a cell's.
typedef struct tgi_band {
    // The gradients, times the band's amplitude.
    float gradient_x[TG_GRADIENTS], gradient_y[TG_GRADIENTS];
    tgi_band_axis x, y;
    uint8_t *lattices;
    uint32_t lattice_size; // From one tile's to the next. 0 if all tiles share one.
    float to_unit;         // Times a value of this band, it gives the value at amplitude 1.
} tgi_band;

// The same facts with the bands side by side, for evaluating them all at one place.
typedef struct tgi_band_lanes {
    float gradient_x[TG_GRADIENTS], gradient_y[TG_GRADIENTS]; // Of length 1.
    float scales[TG_BAND_LANES];
    float columns[TG_BAND_LANES], rows[TG_BAND_LANES], x_repeats[TG_BAND_LANES],
        y_repeats[TG_BAND_LANES];
    uint32_t starts[TG_BAND_LANES], sizes[TG_BAND_LANES], pitches[TG_BAND_LANES];
} tgi_band_lanes;

typedef struct tgi_noise {
    uint32_t simd;
    tg_noise_desc desc; // With its defaults filled in.
    tgi_band bands[TG_MOST_BANDS];
    tgi_band_lanes lanes;
    uint8_t *lattices; // Of all bands.
} tgi_noise;

// Of length 1, except that 0, 7, 8 and 15 are zero. Gradient i + 8 is the negative of gradient i.
void tgi_gradient(uint32_t index, float *x, float *y);

// Shapes the lattices of a band of so many cells along a tile, and returns the bytes they need.
uint64_t tgi_plan_lattices(tgi_band *band, uint32_t columns, uint32_t rows, tgi_wang_counts counts);

// Fills band->lattices, which starts zeroed.
tg_status tgi_fill_lattices(tgi_pool *pool, const tgi_band *band, tgi_wang_counts counts,
                            uint64_t seed, tg_error *error);

// The provider's slots.
tg_status tgi_noise_heights(void *user, const tg_samples *samples, float *heights);
tg_status tgi_noise_gradients(void *user, const tg_samples *samples, float *du, float *dv);
float tgi_fractal_height(const void *user, uint32_t tile, float u, float v);
void tgi_noise_patch(const void *user, const tgi_patch *patch);

// Blends the two bands nearest to each level, which runs from 0 to the last band's number.
void tgi_noise_at_levels(const tgi_noise *noise, const tg_samples *samples, const float *levels,
                         float *heights);

#endif
