// Noise on grids, at scattered points and at one point, with the default tile set.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"
#include "peers.h"

enum { BASE_CELLS = 4, SAMPLES_PER_CELL = 64, POINTS = 1 << 16, LARGEST_SIDE = 4096 };

typedef struct noise_case {
    tg_tiling *tiling;
    fastnoise peer;
    uint32_t bands, side;
    int64_t start; // Of the grid, in samples.
    float *out;
    double *x, *y;          // In tiles.
    float *cell_x, *cell_y; // The same in base cells.
} noise_case;

static tg_tiling *make_noise(uint32_t simd, uint32_t threads, uint32_t bands) {
    tg_error error;
    tg_context *context;
    tg_tileset *set;
    tg_tiling *tiling;
    tg_status status = tg_context_create(
        &(tg_context_desc){.size = sizeof(tg_context_desc), .simd = simd, .threads = threads},
        &context, &error);
    if (status == TG_E_UNSUPPORTED)
        return NULL;
    must(status, &error);
    must(tg_tileset_create_noise(
             context,
             &(tg_noise_desc){.size = sizeof(tg_noise_desc), .cells = BASE_CELLS, .bands = bands},
             &set, &error),
         &error);
    must(tg_tiling_create_hashed(set, NULL, &tiling, &error), &error);
    tg_tileset_release(set);
    tg_context_release(context);
    return tiling;
}

// Each run moves on, as a game would, so that it meets other tiles, at every alignment.
static int64_t next_start(noise_case *test) {
    test->start = (test->start + 1237) % 100000;
    return test->start;
}

static void our_grid(void *data) {
    noise_case *test = data;
    int64_t start = next_start(test);
    tg_grid grid = {start, -start, test->side, test->side, 1.0 / (BASE_CELLS * SAMPLES_PER_CELL)};
    must(tg_tiling_heights(test->tiling, &grid, test->out, 0, NULL), NULL);
}

static void fastnoise_grid(void *data) {
    noise_case *test = data;
    float step = 1.0F / SAMPLES_PER_CELL;
    float start = (float)next_start(test) * step;
    test->peer.grid(test->peer.node, test->out, start, -start, (int)test->side, (int)test->side,
                    step, step, 1, NULL);
}

static void stb_grid(void *data) {
    noise_case *test = data;
    for (uint32_t y = 0; y < test->side; y++) {
        for (uint32_t x = 0; x < test->side; x++)
            test->out[y * test->side + x] = stb_noise(
                (float)x / SAMPLES_PER_CELL, (float)y / SAMPLES_PER_CELL, (int)test->bands);
    }
}

static void plain_stores(void *data) {
    noise_case *test = data;
    memset(test->out, 1, (size_t)test->side * test->side * sizeof(float));
}

static void our_array(void *data) {
    noise_case *test = data;
    must(tg_tiling_heights_array(test->tiling, test->x, test->y, POINTS, test->out, NULL), NULL);
}

static void fastnoise_array(void *data) {
    noise_case *test = data;
    test->peer.array(test->peer.node, test->out, POINTS, test->cell_x, test->cell_y, 0, 0, 1, NULL);
}

static void our_singles(void *data) {
    noise_case *test = data;
    tg_status status = TG_OK;
    for (size_t i = 0; i < POINTS; i++)
        status |= tg_tiling_height_at(test->tiling, test->x[i], test->y[i], &test->out[i], NULL);
    must(status, NULL);
}

static void stb_singles(void *data) {
    noise_case *test = data;
    for (size_t i = 0; i < POINTS; i++)
        test->out[i] = stb_noise(test->cell_x[i], test->cell_y[i], (int)test->bands);
}

static void fastnoise_singles(void *data) {
    noise_case *test = data;
    for (size_t i = 0; i < POINTS; i++)
        test->out[i] = test->peer.single(test->peer.node, test->cell_x[i], test->cell_y[i], 1);
}

static void compare(noise_case *test, const char *what, uint32_t simd, void (*ours)(void *),
                    const char *peer, void (*theirs)(void *)) {
    char size[32] = "";
    char title[96];
    if (ours == our_grid)
        snprintf(size, sizeof size, " %ux%u", test->side, test->side);
    snprintf(title, sizeof title, "%s%s, %u band%s, %s", what, size, test->bands,
             test->bands == 1 ? "" : "s", tg_simd_name(simd));
    race(title, "ns/sample", ours == our_grid ? (double)test->side * test->side : POINTS,
         (contender){"tilegen", ours, test}, (contender){peer, theirs, test});
}

static void measure_instruction_set(noise_case *test, uint32_t simd, bool best) {
    bool peer = fastnoise_open(&test->peer, simd, test->bands);
    for (test->side = 256; test->side <= 1024; test->side *= 4)
        compare(test, "grid", simd, our_grid, "FastNoise2", peer ? fastnoise_grid : NULL);
    compare(test, "scattered", simd, our_array, "FastNoise2", peer ? fastnoise_array : NULL);
    if (best) {
        test->side = 256;
        compare(test, "grid", simd, our_grid, "stb_perlin", stb_noise != NULL ? stb_grid : NULL);
        compare(test, "one point", simd, our_singles, "stb_perlin",
                stb_noise != NULL ? stb_singles : NULL);
        if (peer)
            compare(test, "one point", simd, our_singles, "FastNoise2", fastnoise_singles);
    }
    fastnoise_close(&test->peer);
}

static void measure_threads(noise_case one) {
    one.side = LARGEST_SIDE;
    noise_case two = one;
    one.tiling = make_noise(TG_SIMD_AUTO, 1, one.bands);
    two.tiling = make_noise(TG_SIMD_AUTO, 2, one.bands);
    compare(&one, "grid", TG_SIMD_AUTO, our_grid, "plain stores", plain_stores);
    char title[96];
    snprintf(title, sizeof title, "grid %ux%u, %u band%s, 2 threads", one.side, one.side, one.bands,
             one.bands == 1 ? "" : "s");
    race(title, "ns/sample", (double)one.side * one.side, (contender){"tilegen", our_grid, &two},
         (contender){"1 thread", our_grid, &one});
    tg_tiling_release(one.tiling);
    tg_tiling_release(two.tiling);
}

static void create_default_set(void *data) {
    tg_tiling_release(make_noise(TG_SIMD_AUTO, 1, *(const uint32_t *)data));
}

// Everything that the allocator holds, the context included.
static void measure_stored_memory(void) {
    enum { SIDE = 128 };
    tg_error error;
    tg_context *context;
    tg_tileset *set;
    tg_tiling *hashed;
    tg_tiling *stored;
    uint32_t *tiles = must_allocate(sizeof *tiles * SIDE * SIDE);
    tg_stored_desc desc = {.size = sizeof desc, .rect = {0, 0, SIDE, SIDE}, .tiles = tiles};
    must(tg_context_create(NULL, &context, &error), &error);
    must(tg_tileset_create_noise(
             context,
             &(tg_noise_desc){.size = sizeof(tg_noise_desc), .cells = 16, .edge_colours = 2}, &set,
             &error),
         &error);
    must(tg_tiling_create_hashed(set, NULL, &hashed, &error), &error);
    must(tg_tiling_tiles(hashed, &desc.rect, tiles, 0, &error), &error);
    tg_tiling_release(hashed);
    must(tg_tiling_create_stored(set, &desc, &stored, &error), &error);
    tg_context_info info = {.size = sizeof info};
    must(tg_context_get_info(context, &info, &error), &error);
    report("stored 128x128, 16 tiles of 16x16 cells", "KiB", (double)info.memory_used / 1024, NULL,
           0);
    tg_tiling_release(stored);
    tg_tileset_release(set);
    tg_context_release(context);
    free(tiles);
}

void bench_noise(void) {
    noise_case test = {
        .out = must_allocate(sizeof(float) * LARGEST_SIDE * LARGEST_SIDE),
        .x = must_allocate(sizeof(double) * 2 * POINTS),
        .cell_x = must_allocate(sizeof(float) * 2 * POINTS),
    };
    test.y = test.x + POINTS;
    test.cell_y = test.cell_x + POINTS;
    uint64_t state = 1;
    for (size_t i = 0; i < (size_t)2 * POINTS; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        test.x[i] = (double)(state >> 11) * 0x1p-53 * 200 - 100;
        test.cell_x[i] = (float)(test.x[i] * BASE_CELLS);
    }
    for (test.bands = 1; test.bands <= 6; test.bands += 5) {
        bool best = true;
        for (uint32_t simd = TG_SIMD_WASM; simd >= TG_SIMD_SCALAR; simd--) {
            test.tiling = make_noise(simd, 1, test.bands);
            if (test.tiling == NULL)
                continue;
            measure_instruction_set(&test, simd, best);
            tg_tiling_release(test.tiling);
            best = false;
        }
        measure_threads(test);
    }
    uint32_t bands = 6;
    race("creating the set, 6 bands", "ms", 1e6, (contender){"tilegen", create_default_set, &bands},
         (contender){0});
    measure_stored_memory();
    free(test.out);
    free(test.x);
    free(test.cell_x);
}
