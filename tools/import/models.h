// The objects and materials of mesh files, read with assimp.
#ifndef TOOLS_IMPORT_MODELS_H
#define TOOLS_IMPORT_MODELS_H

#include "import/kit.h"

#define MESH_FORMATS ".obj .gltf .glb .fbx"

typedef struct model_object {
    char *name;
    float *positions, *normals, *uvs;
    uint32_t *indices, *materials;
    uint32_t vertex_count, triangle_count;
} model_object;

typedef struct model_list {
    model_object *objects;
    tg_material *materials; // Equal ones from several files are one.
    texture *textures;      // By material.
    uint32_t object_count, material_count;
} model_list;

// Adds the file as one object called `name`. If that is NULL, it adds each of the file's objects.
bool read_models(model_list *list, const char *path, const char *name);

// Adds an object without triangles. It takes `name` over.
model_object *add_model_object(model_list *list, char *name);

void model_object_free(model_object *object);

// All but the textures.
void model_list_free(model_list *list);

#endif
