// Meshes whose fit is known without matching them.
#ifndef TESTS_SUPPORT_MESHES_H
#define TESTS_SUPPORT_MESHES_H

#include "support/support.h"

// A unit tile that blends the heights of its corners, clockwise from the north-west. It is cut into
// `cuts` by `cuts` squares with random diagonals, and each coordinate is off by up to `noise`.
tg_mesh slope_mesh(const double corners[4], uint32_t cuts, double noise, uint32_t material);

// Its height at (u, v) from the north-west corner.
double slope_height(const double corners[4], double u, double v);

// Names the meshes "0", "1" and so on. The materials are "grass", "Old Road" and "water".
tg_match_desc match_desc_of(const tg_mesh *meshes, uint32_t count);
tg_tileset *matched(tg_context *owner, tg_match_desc desc);

// The 16 slopes whose corners are at 0 or 0.25, by the bits of their number.
tg_tileset *slope_set(tg_context *owner, uint32_t flags);

tg_mesh_buffers room_for_mesh(uint32_t vertices, uint32_t triangles);

// What the library saves of a set, or of a tiling if that is NULL.
uint8_t *saved(const tg_tileset *set, const tg_tiling *tiling, size_t *length);

#endif
