/// Providers give prototypes their content: heights, paths, water, points and anything else.
///
/// A provider works in the prototype's own frame: u grows to the east and v to the south, from 0 to
/// 1, and distances are in tiles. The library finds the tile and undoes its orientation. Each part
/// of a large tile is a prototype, with its own cell for a frame.
#ifndef TILEGEN_PROVIDER_H
#define TILEGEN_PROVIDER_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// A batch of places to sample. Each array has `count` entries.
typedef struct tg_samples {
    const uint32_t *prototypes;
    const float *u, *v; ///< At least 0 and below 1, except for `path_distances`.
    size_t count;
} tg_samples;

/// A point in a prototype, such as a tree.
typedef struct tg_tile_point {
    float u, v;    ///< From 0 to 1.
    uint32_t kind; ///< The host's own meaning.
} tg_tile_point;

/// The host's own provider. Any slot may be NULL. Slots are called from whichever threads make
/// queries, and from the context's jobs, so they must be safe for that. Any status but TG_OK ends
/// the query with TG_E_CALLBACK.
typedef struct tg_provider_desc {
    uint32_t size;
    /// How many prototypes it has content for. Default: as many as a tile set has.
    uint32_t prototype_count;
    void *user;
    /// Called once, when the provider is destroyed. Not called if creation fails.
    void (*release)(void *user);
    tg_status (*heights)(void *user, const tg_samples *samples, float *heights);
    /// The derivatives of the height by u and v. Only used together with `heights`.
    tg_status (*gradients)(void *user, const tg_samples *samples, float *du, float *dv);
    /// Writes 1 on a path and 0 off it.
    tg_status (*in_path)(void *user, const tg_samples *samples, uint8_t *flags);
    /// The distance to the rim of the prototype's nearest path: negative on it, and any large value
    /// if there is none. Samples may lie outside the tile. Only used together with `in_path`.
    tg_status (*path_distances)(void *user, const tg_samples *samples, float *distances);
    /// Writes 1 in water and 0 on land.
    tg_status (*is_water)(void *user, const tg_samples *samples, uint8_t *flags);
    /// Lends the prototype's points. They must stay as they are until the query returns.
    tg_status (*points)(void *user, uint32_t prototype, const tg_tile_point **points,
                        size_t *count);
    /// Anything else, by an id of the host's choice. NULL if the prototype has no such component.
    const void *(*component)(void *user, uint32_t prototype, uint32_t id);
} tg_provider_desc;

enum {
    TG_SHAPE_PATH = 1,  ///< A polyline of some width, with round ends. One vertex makes a disc.
    TG_SHAPE_WATER = 2, ///< A polygon, filled by the even-odd rule.
    TG_SHAPE_POINTS = 3 ///< Each vertex is a point.
};

/// Part of a prototype's content. What lies outside the tile is cut off.
typedef struct tg_shape {
    const float *vertices; ///< u and v for each vertex, from -1 to 2 (points: from 0 to 1).
    uint32_t vertex_count;
    uint32_t prototype;
    uint32_t kind;       ///< A TG_SHAPE_* value.
    float width;         ///< Of a path, in tiles: above 0 and at most 2.
    uint32_t point_kind; ///< Of points: their `kind`.
    uint32_t reserved;   ///< Must be 0.
} tg_shape;

typedef struct tg_shapes_desc {
    uint32_t size;
    uint32_t shape_count;
    const tg_shape *shapes;
} tg_shapes_desc;

typedef struct tg_bitmaps_desc {
    uint32_t size;
    uint32_t prototype_count;
    uint32_t width, height; ///< Of each bitmap, in pixels. It covers the whole tile.
    /// One bitmap per prototype, one after the other, row by row from the north, a byte per pixel.
    /// Non-zero is water. NULL if the provider has no water.
    const uint8_t *water;
    /// The same for paths. They have no distances.
    const uint8_t *paths;
} tg_bitmaps_desc;

/// Wraps the host's callbacks.
TG_API tg_status tg_provider_create(tg_context *context, const tg_provider_desc *desc,
                                    tg_provider **provider, tg_error *error);

/// Paths, water and points from vertices. It answers for the kinds of shape that it is given.
TG_API tg_status tg_provider_create_shapes(tg_context *context, const tg_shapes_desc *desc,
                                           tg_provider **provider, tg_error *error);

/// Water and paths from pictures.
TG_API tg_status tg_provider_create_bitmaps(tg_context *context, const tg_bitmaps_desc *desc,
                                            tg_provider **provider, tg_error *error);

TG_API void tg_provider_retain(tg_provider *provider);
TG_API void tg_provider_release(tg_provider *provider);

/// Makes a set like `tileset` in which `provider` answers the queries that it has slots for.
/// Earlier providers keep the others.
TG_API tg_status tg_tileset_attach(tg_tileset *tileset, tg_provider *provider, tg_tileset **result,
                                   tg_error *error);

/// A custom component of a tile, from the latest provider that has it. TG_E_NO_COMPONENT if none.
TG_API tg_status tg_tileset_component(const tg_tileset *tileset, uint32_t tile, uint32_t id,
                                      const void **component, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
