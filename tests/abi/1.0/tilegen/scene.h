/// Scenes: one endless tiling whose heights, paths, water and points are programs over layers.
/// docs/scenes.md has the `.scene` format.
///
/// Every query but path distances works on the result, which has one blank tile. Its gradients are
/// differences over 1/512 of a tile. Its grid queries borrow working memory from the context.
#ifndef TILEGEN_SCENE_H
#define TILEGEN_SCENE_H

#include "program.h"
#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Some of a tiling's points.
typedef struct tg_scatter {
    tg_tiling *tiling; ///< Not a composed one.
    /// The chance that a point at X and Y is kept, so 1 keeps it and 0 drops it. Default: all are.
    tg_program *keep;
} tg_scatter;

/// A query whose program is NULL gives TG_E_NO_COMPONENT. A value that is not finite counts as 0.
typedef struct tg_composed_desc {
    uint32_t size;
    uint32_t scatter_count; ///< Up to 256.
    tg_program *height;
    tg_program *path, *water;   ///< Above 0 on a path, and in water.
    const tg_scatter *scatters; ///< Points come in this order. Each keeps its own `tile`.
    tg_placement placement;     ///< Of the cells, for `tg_tiling_points_at`. It moves no content.
} tg_composed_desc;

TG_API tg_status tg_tiling_create_composed(tg_context *context, const tg_composed_desc *desc,
                                           tg_tiling **tiling, tg_error *error);

typedef struct tg_scene_desc {
    uint32_t size;
    uint32_t layer_count;
    uint64_t seed;
    const tg_layer *layers; ///< The host's own, which the text may use like those that it makes.
    /// Lends the bytes of a file that the text names, until the next call. Any status but TG_OK
    /// ends the parse with TG_E_CALLBACK. Default: the text can name no files.
    tg_status (*read)(void *user, const char *name, const void **bytes, size_t *length);
    void *user;
} tg_scene_desc;

/// Reads `length` bytes of a `.scene` text, in UTF-8 or UTF-16.
TG_API tg_status tg_scene_parse(tg_context *context, const char *text, size_t length,
                                const tg_scene_desc *desc, tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
