// A seed keeps its world. These hashes only show that nothing changed; other tests show that the
// results are right. This folder needs no C library, so that it runs on every target.
#ifndef TESTS_GOLDEN_GOLDEN_H
#define TESTS_GOLDEN_GOLDEN_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

// clang-format off
#define GOLDEN_WORLDS(world) \
    world(noise, 0x54991d2e3d873017) \
    world(shapes, 0x4d44011c5098d0a3) \
    world(points, 0x2e380c35c535423b) \
    world(solutions, 0xa695d22faf97dbe3) \
    world(topologies, 0xdd5e5c2193399790) \
    world(sketches, 0x9a31e606b6adfc2a) \
    world(chunks, 0x8ba0816f6d4d06e0) \
    world(meshes, 0xed00713e830e9e85) \
    world(programs, 0x8f76e6945e1fb4c2) \
    world(tracks, 0x960b7318f89453d1) \
    world(breeding, 0x4b3606dd796d6c49) \
    world(searches, 0x278f1448bbe8b92a) \
    world(scenes, 0x896ecd623682765f) \
    world(pictures, 0x60b4cc57c38fac70) \
    world(storage, 0x2b4d6b208894a0ad) \
    world(boards, 0x1b170130531426a5) \
    world(caves, 0xadf550ca3ab002f1) \
    world(levels, 0xae35474062fac261) \
    world(flocks, 0xab605d8c12f29d2b) \
    world(windings, 0x59d18bae3cdc614b) \
    world(patterns, 0x072dd58f7a35b921) \
    world(quilts, 0x44d0ec2b9d1a075c) \
    world(guides, 0xf521ae280a3b11d3) \
    world(edits, 0x3f0ccdb3470b714b) \
    world(countries, 0x4ca990bfc3712002)
// clang-format on

#define DECLARE_WORLD(name, hash) uint64_t hash_of_##name(tg_context *owner);
GOLDEN_WORLDS(DECLARE_WORLD)

// Makes every world with each instruction set that runs here, and tells `report` what came out.
// `desc` gives the allocator. Unless its threads are 0, each set gets one more. Returns how many
// were wrong.
int check_golden_worlds(tg_context_desc desc, void (*report)(const char *piece));

// The rest is for the worlds.

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DESC(type, ...) (&(type){.size = sizeof(type), __VA_ARGS__})
#define OK(function, ...) function(__VA_ARGS__, &golden_error)

extern tg_error golden_error;

// These last until the world is done.
tg_tileset *keep_tileset(tg_tileset *set);
tg_tiling *keep_tiling(tg_tiling *tiling);
tg_tileset *noise_set(tg_context *owner, tg_noise_desc desc);
tg_tiling *hashed(tg_tileset *set, uint64_t seed);
tg_tiling *solved(tg_tileset *set, tg_solve_desc desc);

size_t length_of(const char *text);

// FNV-1a, with the low bytes of numbers first. Start from 0.
uint64_t hash_bytes(uint64_t hash, const uint8_t *bytes, size_t count);
uint64_t hash_words(uint64_t hash, const void *words, size_t count);
uint64_t hash_doubles(uint64_t hash, const double *values, size_t count);
uint64_t hash_cells(uint64_t hash, const tg_tiling *tiling);

#endif
