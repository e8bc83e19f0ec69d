// What the tests share.
#ifndef TESTS_SUPPORT_SUPPORT_H
#define TESTS_SUPPORT_SUPPORT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <tilegen/tilegen.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DESC(type, ...) (&(type){.size = sizeof(type), __VA_ARGS__})

// A test that gets a fresh `context`, and fails if it leaves any of its memory behind.
#define TEST(name) cmocka_unit_test_setup_teardown(name, open_context, close_context)
// The same in edition 2, as are the contexts that the helpers here make for it.
#define TEST_2(name) cmocka_unit_test_setup_teardown(name, open_context_2, close_context)

// Both pass `&error` as the call's last argument.
#define OK(function, ...) \
    expect_status(function(__VA_ARGS__, fresh_error()), TG_OK, "", __FILE__, __LINE__)
#define FAILS(status, words, function, ...) \
    expect_status(function(__VA_ARGS__, fresh_error()), status, words, __FILE__, __LINE__)

#define assert_near(a, b, tolerance) expect_near(a, b, tolerance, __FILE__, __LINE__)

extern tg_context *context;
extern tg_error last_error;

// An allocator that counts, checks the size given to free, and can refuse one request.
typedef struct ledger {
    size_t requests, live_blocks, live_bytes, peak_bytes;
    size_t refuse; // The number of the request to refuse, from 1. 0 for none.
} ledger;

extern ledger context_ledger;

tg_allocator ledger_allocator(ledger *book);

int open_context(void **state);
int open_context_2(void **state);
int close_context(void **state);

tg_error *fresh_error(void);
void expect_status(tg_status got, tg_status wanted, const char *words, const char *file, int line);
void expect_near(double a, double b, double tolerance, const char *file, int line);

// These last until the test ends.
void *scratch(size_t count, size_t size);
void keep(void *handle, void (*release)(void *));
tg_tileset *keep_tileset(tg_tileset *set);
tg_tiling *keep_tiling(tg_tiling *tiling);
char *read_whole(const char *path, size_t *length);

// NULL if the instruction set cannot run here.
tg_context *context_with(uint32_t simd, uint32_t threads);

tg_tileset *parsed(const char *text);
tg_tileset *parsed_file(tg_context *owner, const char *path);
tg_tileset *noise_set(tg_context *owner, tg_noise_desc desc);
tg_tiling *hashed(tg_tileset *set, uint64_t seed);
tg_tiling *stored(tg_tileset *set, uint32_t width, uint32_t height, const uint32_t *tiles);
tg_tileset_info info_of(const tg_tileset *set);
tg_tile_info tile_info_of(const tg_tileset *set, uint32_t tile);
uint32_t tile_named(const tg_tileset *set, const char *name, uint32_t orientation);

// The tests' own random numbers, which start the same in each test.
uint32_t random_below(uint32_t count);
double random_between(double low, double high);

// FNV-1a of 32-bit words, so that it does not depend on byte order. Start from 0.
uint64_t hash_words(uint64_t hash, const void *words, size_t count);

// Runs `scenario` once for each allocation that it makes, refusing that one. Each run must report
// TG_E_MEMORY and leave nothing behind. The scenario releases what it makes.
void refuse_each_allocation(tg_status (*scenario)(tg_context *owner, tg_error *error));

#endif
