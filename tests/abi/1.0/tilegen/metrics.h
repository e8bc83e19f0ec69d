/// How well a height map plays, after Frade (2012): where units can go, and how much edge that has.
#ifndef TILEGEN_METRICS_H
#define TILEGEN_METRICS_H

#include "query.h"

#ifdef __cplusplus
extern "C" {
#endif

/// What a map is asked to be like.
typedef struct tg_goal_desc {
    uint32_t size;
    uint32_t reserved;  ///< Must be 0.
    double slope_limit; ///< Rise over run. A cell at or above it is an obstacle. Default 0.27.
    /// The shares of all cells that the fitness asks for. Defaults 0.8 and 0.25.
    double accessible_share, edge_share;
    /// Of those two in the fitness. If both are 0, each is a half.
    double accessible_weight, edge_weight;
} tg_goal_desc;

typedef struct tg_metrics {
    uint32_t size;
    uint32_t accessible_cells; ///< Of the largest region of gentle cells that share sides.
    uint32_t edge_cells; ///< Those of its cells that have another among their eight neighbours.
    uint32_t reserved;
    /// The weighted sum of how far cells / count is from what each share asks for. 0 is best. It is
    /// DBL_MAX if a count that has weight is 0.
    double fitness;
} tg_metrics;

/// `heights` has the samples of `grid`, row by row. Past its border, the border's heights repeat.
/// `slopes` gets each cell's slope by Horn's method, which is not finite beside a height that is
/// not. `accessible` gets 1 for each cell of the largest accessible region, and 0 for the others.
/// Those two and `desc` may be NULL.
TG_API tg_status tg_metrics_measure(tg_context *context, const tg_grid *grid, const double *heights,
                                    const tg_goal_desc *desc, tg_metrics *metrics, float *slopes,
                                    uint8_t *accessible, tg_error *error);

/// How alike two `accessible` maps of `count` cells are: the cells that are inaccessible in both,
/// over those of the map that has more. It is 1 for equal maps.
TG_API tg_status tg_metrics_overlap(const uint8_t *first, const uint8_t *second, size_t count,
                                    double *overlap, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
