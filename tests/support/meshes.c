#include "support/meshes.h"

double slope_height(const double corners[4], double u, double v) {
    return (corners[0] * (1 - u) + corners[1] * u) * (1 - v) +
           (corners[3] * (1 - u) + corners[2] * u) * v;
}

tg_mesh slope_mesh(const double corners[4], uint32_t cuts, double noise, uint32_t material) {
    uint32_t side = cuts + 1;
    float *positions = scratch((size_t)side * side, sizeof(float[3]));
    uint32_t *indices = scratch((size_t)cuts * cuts, sizeof(uint32_t[6]));
    uint32_t *materials = scratch((size_t)cuts * cuts, sizeof(uint32_t[2]));
    for (size_t i = 0; i < (size_t)side * side; i++) {
        size_t row = i / side;
        double u = (double)(i % side) / cuts;
        double v = (double)row / cuts;
        const double exact[] = {u - 0.5, slope_height(corners, u, v), v - 0.5};
        for (size_t axis = 0; axis < 3; axis++)
            positions[3 * i + axis] = (float)(exact[axis] + random_between(-noise, noise));
    }
    for (size_t i = 0; i < (size_t)cuts * cuts; i++) {
        uint32_t first = (uint32_t)(i / cuts * side + i % cuts);
        const uint32_t round[] = {first, first + side, first + side + 1, first + 1};
        uint32_t start = random_below(4);
        for (size_t corner = 0; corner < 6; corner++)
            indices[6 * i + corner] = round[(start + corner - corner / 3) % 4];
        materials[2 * i] = materials[2 * i + 1] = material;
    }
    return (tg_mesh){positions, NULL, NULL, indices, materials, side * side, 2 * cuts * cuts};
}

tg_match_desc match_desc_of(const tg_mesh *meshes, uint32_t count) {
    static const tg_material materials[] = {{"grass", NULL, {0, 1, 0, 1}},
                                            {"Old Road", "road.png", {1, 1, 0, 1}},
                                            {"water", NULL, {0, 0, 1, 0.5F}}};
    const char **names = (const char **)scratch(count, sizeof(const char *));
    for (uint32_t i = 0; i < count; i++) {
        char *name = scratch(12, 1);
        snprintf(name, 12, "%u", i);
        names[i] = name;
    }
    return (tg_match_desc){.size = sizeof(tg_match_desc),
                           .prototype_count = count,
                           .meshes = meshes,
                           .names = names,
                           .materials = materials,
                           .material_count = COUNT(materials)};
}

tg_tileset *matched(tg_context *owner, tg_match_desc desc) {
    tg_tileset *set = NULL;
    OK(tg_tileset_create_matched, owner, &desc, &set);
    return keep_tileset(set);
}

tg_tileset *slope_set(tg_context *owner, uint32_t flags) {
    tg_mesh meshes[16];
    for (uint32_t i = 0; i < 16; i++)
        meshes[i] =
            slope_mesh((double[]){(i & 1) / 4.0, (i & 2) / 8.0, (i & 4) / 16.0, (i & 8) / 32.0},
                       1 + i % 3, 0, 0);
    tg_match_desc desc = match_desc_of(meshes, 16);
    desc.flags = flags;
    return matched(owner, desc);
}

tg_mesh_buffers room_for_mesh(uint32_t vertices, uint32_t triangles) {
    return (tg_mesh_buffers){.size = sizeof(tg_mesh_buffers),
                             .positions = scratch(vertices, sizeof(float[3])),
                             .normals = scratch(vertices, sizeof(float[3])),
                             .uvs = scratch(vertices, sizeof(float[2])),
                             .indices = scratch(triangles, sizeof(uint32_t[3])),
                             .materials = scratch(triangles, sizeof(uint32_t)),
                             .vertex_capacity = vertices,
                             .triangle_capacity = triangles};
}

uint8_t *saved(const tg_tileset *set, const tg_tiling *tiling, size_t *length) {
    uint8_t *bytes = NULL;
    *length = 0;
    for (int pass = 0; pass < 2; pass++) {
        bytes = pass == 1 ? scratch(*length, 1) : NULL;
        if (set != NULL)
            OK(tg_tileset_save, set, 0, bytes, *length, length);
        else
            OK(tg_tiling_save, tiling, bytes, *length, length);
    }
    return bytes;
}
