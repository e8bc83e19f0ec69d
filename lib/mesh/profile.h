// A profile is the outline that a mesh leaves on one side of its cell.
//
// Two are the same if each lies within the tolerance of the other everywhere. That compares shapes
// and not vertices, so triangulation, split edges and noise make no difference.
#ifndef TG_MESH_PROFILE_H
#define TG_MESH_PROFILE_H

#include "mesh/library.h"

enum { TG_PROBES = 8 };

// In tiles. On a side, x runs clockwise round the tile from its middle, and y up. On a top or
// bottom they are X and Z. It runs the way that its triangle winds.
typedef struct tgi_segment {
    tgi_spot from, to;
    uint32_t material;
    double reach; // The greatest x of this segment and those before it.
} tgi_segment;

typedef struct tgi_profile {
    tgi_segment *segments; // By their least x.
    uint32_t count;
    // Numbers that move by at most twice as much as the profile does, for ruling out a match.
    double probes[TG_PROBES];
} tgi_profile;

// Faces that lie in the side itself leave no outline: a neighbour would hide them.
tg_status tgi_profile_of(tgi_pool *pool, const tgi_mesh_library *library, const tg_mesh *mesh,
                         uint32_t side, tgi_profile *profile, tg_error *error);

// The profile of a top or bottom in an orientation. Orientation 4 also gives a side's mirror image,
// which is what fits it.
tg_status tgi_profile_turned(tgi_pool *pool, const tgi_profile *profile, uint32_t orientation,
                             tgi_profile *turned, tg_error *error);

// `flags` is TG_MATCH_* bits. `spans` has room for the longer profile's count.
bool tgi_profiles_match(const tgi_profile *a, const tgi_profile *b, double tolerance,
                        uint32_t flags, uint64_t *spans);

// The furthest that an end or the middle of a segment of one is from the other.
double tgi_profile_gap(const tgi_profile *a, const tgi_profile *b);

#endif
