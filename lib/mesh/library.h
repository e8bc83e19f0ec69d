// The meshes of a matched set, which are also its provider.
#ifndef TG_MESH_LIBRARY_H
#define TG_MESH_LIBRARY_H

#include "tilegen/mesh.h"
#include "tiles/tileset.h"

enum { TG_IS_PATH = 1, TG_IS_WATER = 2 };

typedef struct tgi_model {
    tg_mesh mesh;
    // The triangles over each square of a grid, as seen from above.
    uint32_t bins_across;
    uint32_t *bin_starts, *bin_triangles;
} tgi_model;

typedef struct tgi_mesh_library {
    uint32_t model_count, material_count;
    tgi_model *models;
    tg_material *materials;
    uint8_t *roles; // By material.
    const char *path_words, *water_words;
    float tile_size, tolerance, lowest, highest;
} tgi_mesh_library;

// Checks the meshes and materials of a desc, fills in its defaults, and copies them.
tg_status tgi_mesh_provider_create(tg_context *context, const tg_match_desc *desc,
                                   tg_provider **provider, tg_error *error);
tg_status tgi_mesh_provider_load(tgi_pool *scratch, tgi_reader *in, tg_provider **provider,
                                 tg_error *error);

// Refuses a tile that has no mesh.
tg_status tgi_find_mesh(const tg_tileset *set, uint32_t tile, const tgi_mesh_library **library,
                        const tg_mesh **mesh, tg_error *error);

TG_INLINE const float *tgi_corner_of(const tg_mesh *mesh, size_t triangle, size_t corner) {
    return mesh->positions + 3 * (size_t)mesh->indices[3 * triangle + corner];
}

// Twice the triangle's area long.
void tgi_face_normal(const tg_mesh *mesh, size_t triangle, double normal[3]);

// A direction of no length becomes up.
void tgi_store_unit_vector(const double direction[3], float *unit);

// surface.c

tg_status tgi_bin_triangles(tgi_pool *pool, tgi_model *model, float tile_size, tg_error *error);
void tgi_offer_surface_slots(tg_provider_desc *slots);

#endif
