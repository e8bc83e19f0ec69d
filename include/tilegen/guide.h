/// Guides: a designer's map of any size, which the solver and worlds follow as far as the tiles
/// allow. docs/guides.md shows how.
///
/// An *ink* is a word. Where it is a corner colour, it sets the corners under it; else where it is
/// a part of an edge colour, the edges; and else the cells, to tiles whose names start with it.
/// The ink "?" leaves the choice open. A guide that picks biomes has only their names for inks, and
/// where it is open the first of them holds.
#ifndef TILEGEN_GUIDE_H
#define TILEGEN_GUIDE_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// What a guide's X and Y count.
enum {
    /// Columns and rows, so that the corner (x, y) of a grid of squares is read at (x, y).
    TG_GUIDE_CELLS = 0,
    /// World units, by the placement of what is guided. Use it to share a map with heights.
    TG_GUIDE_WORLD = 1
};

/// Give one of `program`, `tiling` and `draw`.
typedef struct tg_guide_desc {
    uint32_t size;
    uint32_t units; ///< A TG_GUIDE_* value.
    const char *const *inks;
    /// For a program or tiling: where each ink gives way to the next, in rising order. A value
    /// below bounds[0] is inks[0].
    const double *bounds;
    uint32_t ink_count;   ///< From 1 to 255.
    uint32_t bound_count; ///< One less, or 0 with `draw`.
    /// A value that is not finite fails the call that needs it, with TG_E_ARGUMENT.
    tg_program *program;
    /// Its heights are the values, so it may be a scene. Outside it the choice is open.
    tg_tiling *tiling;
    /// Writes the ink at each place: 0 to leave it open, or i for inks[i - 1]. It is called from
    /// the context's jobs, and must give the same answer each time. Any status but TG_OK fails the
    /// call that needs it, with TG_E_CALLBACK.
    tg_status (*draw)(void *user, const double *x, const double *y, size_t count, uint8_t *inks);
    void *user;
} tg_guide_desc;

#ifdef __cplusplus
}
#endif

#endif
