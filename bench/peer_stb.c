#include <stddef.h>

#include "peers.h"

#if __has_include(<stb/stb_perlin.h>)
#define STB_PERLIN_IMPLEMENTATION
#include <stb/stb_perlin.h>

static float sample_stb(float x, float y, int bands) {
    return bands == 1 ? stb_perlin_noise3(x, y, 0, 0, 0, 0)
                      : stb_perlin_fbm_noise3(x, y, 0, 2, 0.5F, bands);
}

float (*const stb_noise)(float x, float y, int bands) = sample_stb;
#else
float (*const stb_noise)(float x, float y, int bands) = NULL;
#endif
