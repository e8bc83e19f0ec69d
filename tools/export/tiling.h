// A region of a tiling, written in the format that a path's extension names.
#ifndef TOOLS_EXPORT_TILING_H
#define TOOLS_EXPORT_TILING_H

#include "export/heights.h"
#include "export/model.h"
#include "import/kit.h"

#define TILING_FORMATS ".png .json .txt .csv .tmx .tmj .tgmap " MODEL_FORMATS " " HEIGHT_FORMATS

typedef struct export_options {
    uint32_t tile_pixels; // 0 to choose.
    bool merge;
    const char *range;
    const char *glyphs;   // By tile, for a .txt. NULL for the first character of its name.
    const tg_cell *route; // To draw.
    size_t route_length;
} export_options;

#define EXPORT_OPTIONS(options)                                   \
    {"--pixels", "N", OPTION_COUNT, &(options)->tile_pixels,      \
     "Along each cell in a picture or height map."},              \
        {"--merge", NULL, OPTION_FLAG, &(options)->merge,         \
         "A GLB holds one mesh, not an instance for each cell."}, \
        RANGE_OPTION(&(options)->range)

typedef struct tile_map {
    const tile_kit *kit;
    const tg_tiling *tiling;
    tg_rect rect;
    const export_options *options;
} tile_map;

tg_tiling_info info_of_map(const tile_map *map);

// Rows count on through the levels.
uint32_t tile_of_map(const tile_map *map, uint32_t column, uint32_t row);

// The points that a generator has put in the map's cells, in cells from its corner. The caller
// frees them.
tg_point *placed_points_of_map(const tile_map *map, size_t *count);

// "chest" and so on, or NULL for a kind of the host's.
const char *name_of_point(uint32_t kind);

bool any_path_draws(const text_list *paths);
bool write_tile_map(const tile_map *map, const text_list *paths);

// All of a stored tiling whose generator made its set too.
bool write_own_tiling(const tg_tiling *tiling, const export_options *options,
                      const text_list *paths);

#endif
