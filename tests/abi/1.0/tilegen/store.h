/// Saving to memory and loading again. docs/stored-formats.md describes the bytes, which are the
/// same on every machine. Data that is cut short or altered is refused with TG_E_DATA.
#ifndef TILEGEN_STORE_H
#define TILEGEN_STORE_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    /// Leaves out the host's own providers, to be attached again after loading. Without it, a set
    /// that has one is refused.
    TG_SAVE_SKIP_HOST_PROVIDERS = 1
};

/// Lists the bytes of a set, with the content of its built-in providers. `flags` is TG_SAVE_* bits.
TG_API tg_status tg_tileset_save(const tg_tileset *tileset, uint32_t flags, void *bytes,
                                 size_t capacity, size_t *count, tg_error *error);
TG_API tg_status tg_tileset_load(tg_context *context, const void *bytes, size_t length,
                                 tg_tileset **tileset, tg_error *error);

/// Lists the bytes of a tiling, without its set.
TG_API tg_status tg_tiling_save(const tg_tiling *tiling, void *bytes, size_t capacity,
                                size_t *count, tg_error *error);

/// A stored tiling finds its tiles by name and orientation, so the set may have gained others
/// since. A hashed one needs the tiles, colours and weights that it had. Otherwise: TG_E_NOT_FOUND.
TG_API tg_status tg_tiling_load(tg_tileset *tileset, const void *bytes, size_t length,
                                tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
