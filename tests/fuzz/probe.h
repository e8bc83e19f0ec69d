// What the fuzzers share. Besides the sanitizers' findings, a leak or a failure without a message
// is a fault.
#ifndef TESTS_FUZZ_PROBE_H
#define TESTS_FUZZ_PROBE_H

#include <stdbool.h>
#include <stdlib.h>

#include <tilegen/tilegen.h>

#define DESC(type, ...) (&(type){.size = sizeof(type), __VA_ARGS__})
#define WORKS(function, ...) (error = (tg_error){0}, worked(function(__VA_ARGS__, &error)))

extern tg_context *context;
extern tg_error error;

// Each fuzzer has its own.
void fuzz(const char *bytes, size_t length);

bool worked(tg_status status);
void insist(bool truth);

// These ask everything of a handle, or of NULL, and then release it.
void probe_tiling(tg_tiling *tiling);
void probe_tileset(tg_tileset *set);
void probe_program(tg_program *program);

#endif
