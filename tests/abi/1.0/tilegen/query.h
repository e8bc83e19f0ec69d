/// What a game asks of a tiling: heights, paths, water and points.
///
/// Each query has three forms, which give the same bits: for a grid (the fastest), for an `_array`
/// of `count` positions, and `_at` one position. A grid's results are written row by row, `stride`
/// entries apart; a stride of 0 is the grid's width. Large calls are shared among the context's
/// threads.
///
/// Queries are safe from any thread, and but for a scene's they allocate nothing. They check their
/// arguments before they write: TG_E_NO_COMPONENT if no provider answers the query, and TG_E_RANGE
/// for a position outside the tiling (its east and south borders count as inside). An empty cell,
/// or a tile that no provider covers, has height 0 and no path, water or points.
#ifndef TILEGEN_QUERY_H
#define TILEGEN_QUERY_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Sample (i, j) lies at ((x + i) * step, (y + j) * step), so a crop is exact by construction.
typedef struct tg_grid {
    int64_t x, y;
    uint32_t width, height;
    double step; ///< In world units. Above 0.
} tg_grid;

/// The kinds of the points that generators place. A host's own are best kept below 256.
enum {
    TG_POINT_TREE = 0,
    TG_POINT_ENTRANCE = 256,
    TG_POINT_EXIT = 257,
    TG_POINT_DOOR = 258,
    TG_POINT_CHEST = 259,
    TG_POINT_HAZARD = 260,
    TG_POINT_BARRIER = 261
};

typedef struct tg_point {
    double x, y;
    /// Random bits that belong to this point in this cell. Use them to size, turn or thin it.
    uint64_t id;
    uint32_t kind; ///< As the provider gave it, or a TG_POINT_* value.
    uint32_t tile;
} tg_point;

/// Heights, as the provider gives them: the tile size does not scale them.
TG_API tg_status tg_tiling_heights(const tg_tiling *tiling, const tg_grid *grid, float *heights,
                                   size_t stride, tg_error *error);
TG_API tg_status tg_tiling_heights_array(const tg_tiling *tiling, const double *x, const double *y,
                                         size_t count, float *heights, tg_error *error);
TG_API tg_status tg_tiling_height_at(const tg_tiling *tiling, double x, double y, float *height,
                                     tg_error *error);

/// The height's derivatives per world unit. With Y up, the normal is along (-dx, 1, -dy).
TG_API tg_status tg_tiling_gradients(const tg_tiling *tiling, const tg_grid *grid, float *dx,
                                     float *dy, size_t stride, tg_error *error);
TG_API tg_status tg_tiling_gradients_array(const tg_tiling *tiling, const double *x,
                                           const double *y, size_t count, float *dx, float *dy,
                                           tg_error *error);
TG_API tg_status tg_tiling_gradient_at(const tg_tiling *tiling, double x, double y, float *dx,
                                       float *dy, tg_error *error);

/// 1 on a path, 0 off it.
TG_API tg_status tg_tiling_in_path(const tg_tiling *tiling, const tg_grid *grid, uint8_t *flags,
                                   size_t stride, tg_error *error);
TG_API tg_status tg_tiling_in_path_array(const tg_tiling *tiling, const double *x, const double *y,
                                         size_t count, uint8_t *flags, tg_error *error);
TG_API tg_status tg_tiling_in_path_at(const tg_tiling *tiling, double x, double y, uint8_t *flag,
                                      tg_error *error);

/// The distance in world units to the rim of the nearest path, in this tile or another, and
/// negative on a path. It is `reach` if none is nearer. `reach` is above 0 and at most 8 tiles, and
/// the cost grows with its square. It is for square tiles only.
TG_API tg_status tg_tiling_path_distances(const tg_tiling *tiling, const tg_grid *grid, float reach,
                                          float *distances, size_t stride, tg_error *error);
TG_API tg_status tg_tiling_path_distances_array(const tg_tiling *tiling, const double *x,
                                                const double *y, size_t count, float reach,
                                                float *distances, tg_error *error);
TG_API tg_status tg_tiling_path_distance_at(const tg_tiling *tiling, double x, double y,
                                            float reach, float *distance, tg_error *error);

/// 1 in water, 0 on land.
TG_API tg_status tg_tiling_is_water(const tg_tiling *tiling, const tg_grid *grid, uint8_t *flags,
                                    size_t stride, tg_error *error);
TG_API tg_status tg_tiling_is_water_array(const tg_tiling *tiling, const double *x, const double *y,
                                          size_t count, uint8_t *flags, tg_error *error);
TG_API tg_status tg_tiling_is_water_at(const tg_tiling *tiling, double x, double y, uint8_t *flag,
                                       tg_error *error);

/// Lists the points from a grid's first sample up to, but not at, the sample after its last, so
/// that grids side by side share no point and miss none. They come cell by cell, in rows. The grid
/// may reach outside the tiling.
TG_API tg_status tg_tiling_points(const tg_tiling *tiling, const tg_grid *grid, tg_point *points,
                                  size_t capacity, size_t *count, tg_error *error);
/// Lists all the points of the tile at each position in turn.
TG_API tg_status tg_tiling_points_array(const tg_tiling *tiling, const double *x, const double *y,
                                        size_t position_count, tg_point *points, size_t capacity,
                                        size_t *count, tg_error *error);
TG_API tg_status tg_tiling_points_at(const tg_tiling *tiling, double x, double y, tg_point *points,
                                     size_t capacity, size_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
