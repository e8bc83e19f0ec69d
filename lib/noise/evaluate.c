// Compiles the noise kernels for each instruction set, and picks among them.
#include "noise/noise.h"
#include "tiles/lookup.h"

#define TG_KERNEL_SOURCE "noise/kernels.h"
#include "simd/each.h"

float tgi_fractal_height(const void *user, uint32_t tile, float u, float v) {
    const tgi_noise *noise = user;
    if (noise->desc.bands == 1)
        return sample_band_scalar(noise->bands, (tile_places_scalar){tile, u, v}).value;
    // Eight lanes hold the usual bands, and gather sooner than sixteen.
    return TG_DISPATCH(noise->simd == TG_SIMD_AVX512 ? TG_SIMD_AVX2 : noise->simd,
                       fractal_height)(noise, tile, u, v);
}

tg_status tgi_noise_heights(void *user, const tg_samples *samples, float *heights) {
    const tgi_noise *noise = user;
    if (noise->desc.pattern != TG_NOISE_FRACTAL)
        TG_DISPATCH(noise->simd, pattern_heights)(noise, samples, heights);
    else
        TG_DISPATCH(noise->simd, fractal_heights)(noise, samples, heights);
    return TG_OK;
}

tg_status tgi_noise_gradients(void *user, const tg_samples *samples, float *du, float *dv) {
    const tgi_noise *noise = user;
    TG_DISPATCH(noise->simd, pattern_gradients)(noise, samples, du, dv);
    return TG_OK;
}

void tgi_noise_at_levels(const tgi_noise *noise, const tg_samples *samples, const float *levels,
                         float *heights) {
    TG_DISPATCH(noise->simd, level_heights)(noise, samples, levels, heights);
}

void tgi_noise_patch(const void *user, const tgi_patch *patch) {
    const tgi_noise *noise = user;
    TG_DISPATCH(noise->simd, evaluate_patch)(noise, patch);
}
