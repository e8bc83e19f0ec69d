/// Rocks: a sphere of radius 1, changed by a list of operations, after Maung (2016).
#ifndef TILEGEN_ROCK_H
#define TILEGEN_ROCK_H

#include "mesh.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Each moves vertices only along their lines from the middle, so a rock never passes through
/// itself.
enum {
    TG_ROCK_SUBDIVIDE = 0, ///< Makes four triangles of each. `amount` is not used.
    TG_ROCK_DISPLACE = 1,  ///< In or out at random, by up to that share. Default 0.2.
    TG_ROCK_ROUND = 2,     ///< That share of the way to the sphere. Default 1.
    TG_ROCK_SLICE = 3,     ///< Cuts up to `amount` of the radius off a random side. Default 0.4.
    TG_ROCK_SMOOTH = 4     ///< That share of the way to their neighbours' distance. Default 0.5.
};

typedef struct tg_rock_step {
    uint32_t kind;  ///< A TG_ROCK_* value.
    uint32_t times; ///< Up to 256. Default 1.
    float amount;   ///< Up to 1.
} tg_rock_step;

typedef struct tg_rock_desc {
    uint32_t size;
    /// Up to 256, which subdivide at most 8 times. Default: those of a boulder.
    uint32_t step_count;
    uint64_t seed;
    const tg_rock_step *steps; ///< They start from an icosahedron.
} tg_rock_desc;

/// A closed mesh, whose triangles share their vertices. U and V are 0.
TG_API tg_status tg_rock_mesh(tg_context *context, const tg_rock_desc *desc,
                              tg_mesh_buffers *buffers, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
