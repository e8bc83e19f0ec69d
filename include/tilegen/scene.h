/// Scenes: an endless land whose heights, paths, water and points are programs over layers.
/// docs/scenes.md has the `.scene` format.
///
/// A `tg_scene` hands out a composed tiling of any region. A scene with no world in it can also be
/// had whole, as one endless tiling.
///
/// Every query but path distances works on a composed tiling, which has one blank tile. Its
/// gradients are differences over 1/512 of a tile. Its grid queries borrow working memory from the
/// context.
#ifndef TILEGEN_SCENE_H
#define TILEGEN_SCENE_H

#include "program.h"
#include "tiling.h"
#include "world.h"

#ifdef __cplusplus
extern "C" {
#endif

/// It takes one caller at a time. The tilings that it hands out are independent of it.
typedef struct tg_scene tg_scene;

/// Some of a tiling's points.
typedef struct tg_scatter {
    tg_tiling *tiling; ///< If it is composed, `keep` thins the points that it kept.
    /// The chance that a point at X and Y is kept, so 1 keeps it and 0 drops it. Default: all are.
    tg_program *keep;
} tg_scatter;

/// A query whose program is NULL gives TG_E_NO_COMPONENT. A value that is not finite counts as 0.
typedef struct tg_composed_desc {
    uint32_t size;
    uint32_t scatter_count; ///< Up to 256, with those of composed ones.
    tg_program *height;
    tg_program *path, *water;   ///< Above 0 on a path, and in water.
    const tg_scatter *scatters; ///< Points come in this order. Each keeps its own `tile`.
    tg_placement placement;     ///< Of the cells, for `tg_tiling_points_at`. It moves no content.
} tg_composed_desc;

TG_API tg_status tg_tiling_create_composed(tg_context *context, const tg_composed_desc *desc,
                                           tg_tiling **tiling, tg_error *error);

/// A chunk world that a scene reads by name.
typedef struct tg_world_layer {
    const char *name;
    tg_chunk_world *world;
    /// How far `NAME.distance` looks for a path, in world units. Default: one tile.
    float reach;
    uint32_t reserved; ///< Must be 0.
} tg_world_layer;

typedef struct tg_scene_desc {
    uint32_t size;
    uint32_t layer_count;
    uint64_t seed;
    const tg_layer *layers; ///< The host's own, which the text may use like those that it makes.
    /// Lends the bytes of a file that the text names, until the next call. Any status but TG_OK
    /// ends the parse with TG_E_CALLBACK. Default: the text can name no files. The names in an
    /// inner scene come with that scene's folder in front.
    tg_status (*read)(void *user, const char *name, const void **bytes, size_t *length);
    void *user; ///< For both callbacks.
    /// The host's own. `tg_scene_region` is a caller of each, so use neither while the other runs.
    const tg_world_layer *worlds;
    uint32_t world_count;
    uint32_t reserved; ///< Must be 0.
    /// The most bytes that the text's worlds keep, in equal shares. It changes speed, never
    /// results. Default: each has a world's default.
    uint64_t memory_limit;
    tg_progress_fn progress; ///< For `tg_scene_region`. It runs from 0 for each of those worlds.
} tg_scene_desc;

typedef struct tg_scene_info {
    uint32_t size;
    uint32_t queries;     ///< The TG_HAS_* bits of its regions.
    uint32_t world_count; ///< With the host's, which come first, and those of inner scenes.
    uint32_t reserved;
    uint64_t memory_used, memory_limit; ///< Of the text's worlds together.
} tg_scene_info;

typedef struct tg_scene_world_info {
    uint32_t size;
    uint32_t reserved;
    const char *name; ///< Of its layer. In an inner scene, it is such as "isle.town".
    /// Borrowed. Ask it for tiles and counts, or update it to spread its solving over frames. If
    /// its guide reads another world, it can solve new cells only within `tg_scene_region`, and
    /// otherwise fails with TG_E_CALLBACK.
    tg_chunk_world *world;
} tg_scene_world_info;

/// Reads `length` bytes of a `.scene` text, in UTF-8 or UTF-16, and all the files that it names.
TG_API tg_status tg_scene_create(tg_context *context, const char *text, size_t length,
                                 const tg_scene_desc *desc, tg_scene **scene, tg_error *error);
TG_API void tg_scene_retain(tg_scene *scene);
TG_API void tg_scene_release(tg_scene *scene);
TG_API tg_status tg_scene_get_info(const tg_scene *scene, tg_scene_info *info, tg_error *error);
TG_API tg_status tg_scene_get_world(const tg_scene *scene, uint32_t number,
                                    tg_scene_world_info *info, tg_error *error);

/// The part of the scene in `rect`, which is in world units, as a finite composed tiling. Regions
/// give the same bits where they overlap. It solves the cells that the region can read, unless they
/// are cached, and compiles nothing.
TG_API tg_status tg_scene_region(tg_scene *scene, const tg_rect *rect, tg_tiling **tiling,
                                 tg_error *error);

/// Reads a text as `tg_scene_create` does, and gives all of the scene as one endless tiling.
/// Returns TG_E_UNSUPPORTED if it has a world.
TG_API tg_status tg_scene_parse(tg_context *context, const char *text, size_t length,
                                const tg_scene_desc *desc, tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
