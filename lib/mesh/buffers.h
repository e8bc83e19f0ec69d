// The host's arrays for a mesh.
#ifndef TG_MESH_BUFFERS_H
#define TG_MESH_BUFFERS_H

#include "base/abi.h"
#include "base/maths.h"
#include "tilegen/mesh.h"

// Copies the host's struct, and gives it the counts. `*wanted` says whether it has any array.
TG_INLINE tg_status tgi_open_mesh_buffers(tg_mesh_buffers *theirs, uint64_t vertices,
                                          uint64_t triangles, tg_mesh_buffers *ours, bool *wanted,
                                          tg_error *error) {
    if (theirs == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "buffers must not be NULL");
    TG_TRY(TG_READ_DESC(tg_mesh_buffers, ours, theirs, error));
    TG_TRY(tgi_check_reserved(ours->reserved, error));
    if (ours->size < offsetof(tg_mesh_buffers, triangle_count) + sizeof ours->triangle_count ||
        !tgi_is_finite(ours->origin_x) || !tgi_is_finite(ours->origin_y))
        return TG_FAIL(error, TG_E_ARGUMENT, "buffers needs its full size, and a finite origin");
    if (vertices > INT32_MAX || triangles > INT32_MAX / 3)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the mesh would have %llu vertices and %llu triangles; ask for it in pieces",
                       (unsigned long long)vertices, (unsigned long long)triangles);
    theirs->vertex_count = (uint32_t)vertices;
    theirs->triangle_count = (uint32_t)triangles;
    bool per_vertex = ours->positions != NULL || ours->normals != NULL || ours->uvs != NULL;
    bool per_triangle = ours->indices != NULL || ours->materials != NULL;
    *wanted = per_vertex || per_triangle;
    if ((per_vertex && vertices > ours->vertex_capacity) ||
        (per_triangle && triangles > ours->triangle_capacity))
        return TG_FAIL(error, TG_E_CAPACITY,
                       "the buffers need room for %u vertices and %u triangles",
                       theirs->vertex_count, theirs->triangle_count);
    ours->vertex_count = 0;
    ours->triangle_count = 0;
    return TG_OK;
}

// Each appends to the arrays that there are.

TG_INLINE void tgi_append_vertex(tg_mesh_buffers *out, const double position[3],
                                 const float normal[3], const float uv[2]) {
    size_t vertex = out->vertex_count++;
    const double origin[] = {out->origin_x, 0, out->origin_y};
    for (size_t axis = 0; out->positions != NULL && axis < 3; axis++)
        out->positions[3 * vertex + axis] =
            (float)tgi_clamp(position[axis] - origin[axis], -(double)FLT_MAX, (double)FLT_MAX);
    if (out->normals != NULL)
        tgi_memcpy(out->normals + 3 * vertex, normal, 3 * sizeof *normal);
    if (out->uvs != NULL)
        tgi_memcpy(out->uvs + 2 * vertex, uv, 2 * sizeof *uv);
}

TG_INLINE void tgi_append_triangle(tg_mesh_buffers *out, uint32_t a, uint32_t b, uint32_t c,
                                   uint32_t material) {
    size_t triangle = out->triangle_count++;
    if (out->indices != NULL)
        tgi_memcpy(out->indices + 3 * triangle, ((uint32_t[]){a, b, c}), 3 * sizeof a);
    if (out->materials != NULL)
        out->materials[triangle] = material;
}

#endif
