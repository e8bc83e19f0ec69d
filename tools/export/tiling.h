// A region of a tiling, written in the format that a path's extension names.
#ifndef TOOLS_EXPORT_TILING_H
#define TOOLS_EXPORT_TILING_H

#include "import/kit.h"
#include "options.h"

#define TILING_FORMATS ".png .json .txt"

typedef struct tile_map {
    const tile_kit *kit;
    const tg_tiling *tiling;
    tg_rect rect;
    uint32_t tile_pixels; // 0 to choose.
} tile_map;

bool any_path_draws(const text_list *paths);
bool write_tile_map(const tile_map *map, const text_list *paths);

#endif
