// The noise libraries that tilegen is measured against. Positions are in base lattice cells.
#ifndef BENCH_PEERS_H
#define BENCH_PEERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// FastNoise2, loaded from the shared library that TILEGEN_BENCH_FASTNOISE2 names.
typedef struct fastnoise {
    void *node;
    void (*grid)(const void *node, float *out, float x, float y, int width, int height,
                 float x_step, float y_step, int seed, float *range);
    void (*array)(const void *node, float *out, int count, const float *x, const float *y,
                  float x_offset, float y_offset, int seed, float *range);
    float (*single)(const void *node, float x, float y, int seed);
    void (*release)(void *node);
} fastnoise;

// Perlin noise of so many bands, on that instruction set. False if it is not to be had.
bool fastnoise_open(fastnoise *peer, uint32_t simd, uint32_t bands);
void fastnoise_close(fastnoise *peer);

// stb_perlin has only three-dimensional noise, which is sampled in a plane. NULL if its header was
// not installed when this was built.
extern float (*const stb_noise)(float x, float y, int bands);

// The rim of the square stays as it is.
void peer_life_step(const uint8_t *restrict from, uint8_t *restrict to, size_t side);

#endif
