/// Terrain as a compiled expression of X and Y. docs/programs.md describes the language.
/// A program is immutable, and safe from any thread.
#ifndef TILEGEN_PROGRAM_H
#define TILEGEN_PROGRAM_H

#include "query.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Something that a program can read by name: a tiling, or else another program.
typedef struct tg_layer {
    const char *name;
    tg_tiling *tiling; ///< A composed one is compiled in, and has no `.distance`.
    tg_program *program;
    /// How far `NAME.distance` looks for a path, in world units. Default: one tile.
    float reach;
    uint32_t reserved; ///< Must be 0.
} tg_layer;

typedef struct tg_program_desc {
    uint32_t size;
    uint32_t layer_count;
    uint64_t seed; ///< For the noise functions. Another seed gives a sibling terrain.
    /// The named value that the program gives. Default: its last statement.
    const char *result;
    const tg_layer *layers;
} tg_program_desc;

/// Compiles `length` bytes of UTF-8 or UTF-16.
TG_API tg_status tg_program_parse(tg_context *context, const char *text, size_t length,
                                  const tg_program_desc *desc, tg_program **program,
                                  tg_error *error);

TG_API void tg_program_retain(tg_program *program);
TG_API void tg_program_release(tg_program *program);

/// Lists the bytes of a text that parses to the same program, given the same layers, with no NUL
/// after them.
TG_API tg_status tg_program_print(const tg_program *program, char *text, size_t capacity,
                                  size_t *count, tg_error *error);

/// Writes the value at every sample of `grid`, in rows `stride` entries apart (0 for its width).
/// A value that is not finite becomes 0, and `*not_finite` counts those; it may be NULL.
/// It borrows working memory from the context.
TG_API tg_status tg_program_values(const tg_program *program, const tg_grid *grid, double *values,
                                   size_t stride, size_t *not_finite, tg_error *error);

/// The same for `count` positions, with the same bits. It allocates nothing.
TG_API tg_status tg_program_values_array(const tg_program *program, const double *x,
                                         const double *y, size_t count, double *values,
                                         size_t *not_finite, tg_error *error);

/// Gives every prototype the program as its heights, with X and Y from 0 to 1 across the tile.
/// It may not read a tiling. Saving treats it as a provider of the host's.
TG_API tg_status tg_provider_create_program(tg_program *program, tg_provider **provider,
                                            tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
