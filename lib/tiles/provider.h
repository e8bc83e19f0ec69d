#ifndef TG_TILES_PROVIDER_H
#define TG_TILES_PROVIDER_H

#include "base/bytes.h"
#include "tilegen/provider.h"

// In the order of the TG_HAS_* bits.
typedef enum tgi_query_kind {
    TG_QUERY_HEIGHTS,
    TG_QUERY_GRADIENTS,
    TG_QUERY_PATHS,
    TG_QUERY_PATH_DISTANCES,
    TG_QUERY_WATER,
    TG_QUERY_POINTS,
    TG_QUERY_KINDS
} tgi_query_kind;

enum { TG_PATCH_ROWS = 64, TG_PATCH_COLUMNS = 1024, TG_PATCH_PADDING = 64 };

typedef enum tgi_derivative { TG_VALUE, TG_BY_U, TG_BY_V } tgi_derivative;

// Part of a grid within one row of tiles, so that u and the tile depend on the column alone.
typedef struct tgi_patch {
    uint32_t columns, rows;
    const uint32_t *prototypes; // These two repeat their last entry up to a multiple of
    const float *u;             // TG_PATCH_PADDING.
    const float *v;             // Never falls from one row to the next.
    tgi_derivative derivative;
    float *out;
    size_t stride;
} tgi_patch;

// These numbers are stored.
typedef enum tgi_provider_kind {
    TG_HOST_PROVIDER,
    TG_NOISE_PROVIDER,
    TG_POISSON_PROVIDER,
    TG_SHAPE_PROVIDER,
    TG_BITMAP_PROVIDER,
    TG_MESH_PROVIDER
} tgi_provider_kind;

struct tg_provider {
    tgi_object object;
    tg_provider_desc slots;
    tgi_provider_kind kind;
    void (*save)(const tg_provider *provider, tgi_writer *out); // Of a built-in one.
    // A built-in provider may offer these faster ways to the same heights and gradients.
    float (*height_at)(const void *user, uint32_t prototype, float u, float v);
    void (*patch)(const void *user, const tgi_patch *patch);
    uint32_t patch_queries;    // The TG_HAS_* bits that `patch` serves.
    uint32_t least_prototypes; // A set needs at least so many.
};

// A built-in provider, with `size` zeroed bytes of its own at slots.user. What it allocates from
// its object's pool is freed with it.
tg_status tgi_provider_begin(tg_context *context, size_t size, tg_provider **provider,
                             tg_error *error);

// Returns `status`. If that is a failure, releases and clears the provider.
tg_status tgi_provider_end(tg_provider **provider, tg_status status);

// Refuses a provider whose content is for another number of prototypes.
tg_status tgi_check_provider_covers(const tg_provider *provider, uint32_t count, tg_error *error);

// The TG_HAS_* bits of its slots.
uint32_t tgi_provider_queries(const tg_provider *provider);

#endif
