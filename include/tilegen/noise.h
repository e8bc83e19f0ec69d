/// Tiles of Perlin noise that join without a seam. docs/noise.md defines them exactly.
#ifndef TILEGEN_NOISE_H
#define TILEGEN_NOISE_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Every pattern lies between -amplitude and amplitude.
enum {
    TG_NOISE_FRACTAL = 0,    ///< The sum of the bands: hills and clouds.
    TG_NOISE_TURBULENCE = 1, ///< The sum of their magnitudes: billows, with creases between.
    TG_NOISE_VARYING = 2,    ///< One band at a time. The first chooses among the others.
    TG_NOISE_MARBLE = 3,     ///< Diagonal veins, bent by the sum of the bands.
    TG_NOISE_WOOD = 4        ///< Rings along the first band's contours, with the others as grain.
};

/// A set has edge_colours^4 * corner_colours^4 * variants tiles. More tiles repeat less, and take
/// more memory. With all three at 0 there are 2 corner colours and 4 variants; otherwise 0 means 1.
typedef struct tg_noise_desc {
    uint32_t size;
    uint32_t pattern; ///< A TG_NOISE_* value.
    uint64_t seed;    ///< Of the tiles' content. A tiling has its own seed for their order.
    uint32_t cells;   ///< The first band's lattice cells along a tile's side, to 256. Default 4.
    /// Up to 12, each of twice the frequency of the last. Default 1 if fractal, otherwise 5.
    uint32_t bands;
    uint32_t edge_colours;
    uint32_t corner_colours;
    uint32_t variants;
    float gain;      ///< Each band's amplitude over the last's, from 0.01 to 4. Default 0.5.
    float amplitude; ///< From 1e-9 to 1e18. Default 1.
    /// How many times more cells there are along x than y, up to 16. Default 1, or 4 for wood.
    uint32_t stretch;
    /// Marble's veins along a tile's side, or wood's rings per unit of noise, up to 256.
    /// Default 2 for marble and 5 for wood.
    uint32_t stripes;
    float distortion; ///< Of marble: how many veins' widths noise of 1 moves a vein. Default 2.
} tg_noise_desc;

/// Makes a complete set whose tiles have heights and gradients.
TG_API tg_status tg_tileset_create_noise(tg_context *context, const tg_noise_desc *desc,
                                         tg_tileset **tileset, tg_error *error);

/// Noise of a frequency that the host chooses at each position, whatever the set's pattern. It
/// blends the two nearest bands, each at the full amplitude. Frequency 1 is the first band's and 2
/// the second's; frequencies beyond the set's bands are clamped. The tiling's heights must all come
/// from one noise set.
TG_API tg_status tg_tiling_noise_array(const tg_tiling *tiling, const double *x, const double *y,
                                       const float *frequencies, size_t count, float *heights,
                                       tg_error *error);

/// The fields of `tg_noise_desc` that evaluating noise elsewhere needs, with defaults filled in.
typedef struct tg_noise_info {
    uint32_t size;
    uint32_t pattern, cells, bands, stretch, stripes;
    float gain, amplitude, distortion;
    uint32_t reserved;
} tg_noise_info;

TG_API tg_status tg_tileset_get_noise(const tg_tileset *tileset, tg_noise_info *info,
                                      tg_error *error);

/// Copies the lattice of one band of one tile, for evaluating noise elsewhere: the gradient (x, y)
/// at each of (*columns + 1) * (*rows + 1) lattice points, row by row, of length 1 or 0. `*count`
/// is in floats. A very fine band has a lattice that repeats within the tile (docs/noise.md).
TG_API tg_status tg_tileset_noise_lattice(const tg_tileset *tileset, uint32_t tile, uint32_t band,
                                          uint32_t *columns, uint32_t *rows, float *gradients,
                                          size_t capacity, size_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
