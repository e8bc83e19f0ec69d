// Meshes and where they stand, for the writers of OBJ and GLB.
#ifndef TOOLS_EXPORT_MODEL_H
#define TOOLS_EXPORT_MODEL_H

#include <stdio.h>

#include "import/kit.h"

#define MODEL_FORMATS ".glb .obj"

typedef struct model_part {
    const char *name;
    tg_mesh mesh; // With all its arrays. It has no triangles if no instance uses it.
} model_part;

typedef struct model {
    const char *path;
    model_part *parts;
    uint32_t part_count;
    tg_instance *instances; // `prototype` is a part. OBJ has none, and takes the first part.
    size_t instance_count;
    const tg_material *materials;
    const texture *textures; // By material.
    uint32_t material_count;
} model;

// The north-west corner of what is written lies at X = Z = 0.
bool write_tile_model(const char *path, const tile_kit *kit, const tg_tiling *tiling,
                      const tg_rect *rect, bool merge);
bool write_height_model(const char *path, const tg_tiling *tiling, const tg_grid *grid);

// One mesh of one material, which gives it its name too.
bool write_plain_model(const char *path, const tg_mesh *mesh, const tg_material *material);

// Once a call has set the counts.
void allocate_buffers(tg_mesh_buffers *buffers);
void free_buffers(tg_mesh_buffers *buffers);
tg_mesh mesh_of_buffers(const tg_mesh_buffers *buffers);

// For write_file. `data` is a const model *.
bool write_obj(FILE *file, const void *data);
bool write_glb(FILE *file, const void *data);

// "png" or "jpeg", or NULL if there is no picture that both formats can hold.
const char *texture_type(const texture *art);

#endif
