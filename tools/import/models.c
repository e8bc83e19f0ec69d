#include "import/models.h"

#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "import/optional.h"

model_object *add_model_object(model_list *list, char *name) {
    for (uint32_t i = 0; i < list->object_count; i++) {
        if (strcmp(list->objects[i].name, name) == 0)
            append_text(&name, ".%u", list->object_count);
    }
    list->objects = reallocate(list->objects, list->object_count + 1, sizeof *list->objects);
    list->objects[list->object_count] = (model_object){.name = name};
    return &list->objects[list->object_count++];
}

void model_object_free(model_object *object) {
    free(object->name);
    free(object->positions);
    free(object->normals);
    free(object->uvs);
    free(object->indices);
    free(object->materials);
}

void model_list_free(model_list *list) {
    for (uint32_t i = 0; i < list->object_count; i++)
        model_object_free(&list->objects[i]);
    for (uint32_t i = 0; i < list->material_count; i++) {
        free_text(list->materials[i].name);
        free_text(list->materials[i].texture);
    }
    free(list->objects);
    free(list->materials);
}

#if HAVE_ASSIMP
#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

typedef struct model_file {
    model_list *list;
    const struct aiScene *scene;
    const char *path;
} model_file;

static texture read_texture(const model_file *file, const char *name) {
    for (unsigned i = 0; i < file->scene->mNumTextures; i++) {
        const struct aiTexture *inner = file->scene->mTextures[i];
        bool named = name[0] == '*' ? strtoul(name + 1, NULL, 10) == i
                                    : strcmp(name, inner->mFilename.data) == 0;
        // A height of 0 marks the bytes of a file, and the width is then their count.
        if (named && inner->mHeight == 0)
            return (texture){memcpy(allocate(inner->mWidth, 1), inner->pcData, inner->mWidth),
                             inner->mWidth,
                             {0}};
    }
    return texture_beside(file->path, name);
}

static bool is_same_material(const tg_material *a, const texture *of_a, const tg_material *b,
                             const texture *of_b) {
    bool same = strcmp(a->name, b->name) == 0 && of_a->length == of_b->length &&
                (of_a->length == 0 || memcmp(of_a->bytes, of_b->bytes, of_a->length) == 0);
    for (size_t i = 0; i < 4; i++)
        same &= a->colour[i] == b->colour[i];
    return same;
}

static uint32_t add_material(const model_file *file, const struct aiMaterial *source) {
    model_list *list = file->list;
    struct aiString name = {0};
    struct aiString picture = {0};
    struct aiColor4D colour = {1, 1, 1, 1};
    aiGetMaterialString(source, AI_MATKEY_NAME, &name);
    aiGetMaterialColor(source, AI_MATKEY_COLOR_DIFFUSE, &colour);
    aiGetMaterialString(source, AI_MATKEY_TEXTURE_DIFFUSE(0), &picture);
    tg_material material = {name.data, NULL, {colour.r, colour.g, colour.b, colour.a}};
    texture art = picture.length > 0 ? read_texture(file, picture.data) : (texture){0};
    for (uint32_t i = 0; i < list->material_count; i++) {
        if (is_same_material(&material, &art, &list->materials[i], &list->textures[i])) {
            free(art.bytes);
            return i;
        }
    }
    material.name = format_text("%s", name.data);
    material.texture = picture.length > 0 ? format_text("%s", picture.data) : NULL;
    list->materials = reallocate(list->materials, list->material_count + 1, sizeof material);
    list->textures = reallocate(list->textures, list->material_count + 1, sizeof art);
    list->materials[list->material_count] = material;
    list->textures[list->material_count] = art;
    return list->material_count++;
}

static void add_vertices(model_object *object, const struct aiMesh *mesh,
                         const struct aiMatrix4x4 *place) {
    size_t count = (size_t)object->vertex_count + mesh->mNumVertices;
    object->positions = reallocate(object->positions, count, sizeof(float[3]));
    object->normals = reallocate(object->normals, count, sizeof(float[3]));
    object->uvs = reallocate(object->uvs, count, sizeof(float[2]));
    struct aiMatrix3x3 of_normals;
    aiMatrix3FromMatrix4(&of_normals, place);
    aiMatrix3Inverse(&of_normals);
    aiTransposeMatrix3(&of_normals);
    for (size_t i = 0, at = object->vertex_count; i < mesh->mNumVertices; i++, at++) {
        struct aiVector3D position = mesh->mVertices[i];
        struct aiVector3D normal =
            mesh->mNormals != NULL ? mesh->mNormals[i] : (struct aiVector3D){0, 1, 0};
        struct aiVector3D uv = mesh->mTextureCoords[0] != NULL ? mesh->mTextureCoords[0][i]
                                                               : (struct aiVector3D){0, 0, 0};
        aiTransformVecByMatrix4(&position, place);
        aiTransformVecByMatrix3(&normal, &of_normals);
        aiVector3NormalizeSafe(&normal);
        memcpy(object->positions + 3 * at, (float[]){position.x, position.y, position.z},
               sizeof(float[3]));
        memcpy(object->normals + 3 * at, (float[]){normal.x, normal.y, normal.z}, sizeof(float[3]));
        memcpy(object->uvs + 2 * at, (float[]){uv.x, uv.y}, sizeof(float[2]));
    }
    object->vertex_count = (uint32_t)count;
}

static void add_mesh(const model_file *file, model_object *object, const struct aiMesh *mesh,
                     const struct aiMatrix4x4 *place) {
    if ((mesh->mPrimitiveTypes & aiPrimitiveType_TRIANGLE) == 0)
        return;
    uint32_t material = add_material(file, file->scene->mMaterials[mesh->mMaterialIndex]);
    size_t room = (size_t)object->triangle_count + mesh->mNumFaces;
    object->indices = reallocate(object->indices, room, sizeof(uint32_t[3]));
    object->materials = reallocate(object->materials, room, sizeof(uint32_t));
    bool mirrored = aiMatrix4Determinant(place) < 0;
    for (size_t i = 0; i < mesh->mNumFaces; i++) {
        if (mesh->mFaces[i].mNumIndices != 3)
            continue;
        for (size_t corner = 0; corner < 3; corner++)
            object->indices[3 * (size_t)object->triangle_count + corner] =
                object->vertex_count + mesh->mFaces[i].mIndices[mirrored ? 2 - corner : corner];
        object->materials[object->triangle_count++] = material;
    }
    add_vertices(object, mesh, place);
}

// NOLINTNEXTLINE(misc-no-recursion): assimp has walked the same tree in the same way.
static void add_node(const model_file *file, model_object *object, const struct aiNode *node,
                     struct aiMatrix4x4 place) {
    aiMultiplyMatrix4(&place, &node->mTransformation);
    for (unsigned i = 0; i < node->mNumMeshes; i++)
        add_mesh(file, object, file->scene->mMeshes[node->mMeshes[i]], &place);
    for (unsigned i = 0; i < node->mNumChildren; i++)
        add_node(file, object, node->mChildren[i], place);
}

// Nodes without triangles, such as lights and cameras, are left out.
static void add_object(const model_file *file, const struct aiNode *node, const char *name,
                       struct aiMatrix4x4 place) {
    const char *pivot = strstr(name, "_$AssimpFbx$");
    model_object *object = add_model_object(
        file->list,
        name[0] != '\0'
            ? format_text("%.*s", (int)(pivot != NULL ? (size_t)(pivot - name) : strlen(name)),
                          name)
            : format_text("tile"));
    add_node(file, object, node, place);
    if (object->triangle_count == 0) {
        model_object_free(object);
        file->list->object_count--;
    }
}

// assimp's own messages for these faults do not name them.
static bool is_readable(const char *path) {
    char *bytes = NULL;
    size_t length = 0;
    bool readable =
        read_file(path, &bytes, &length) &&
        (!has_utf16_mark(bytes) || FAIL("%s is saved as UTF-16; a mesh file must be UTF-8", path));
    free(bytes);
    return readable;
}

bool read_models(model_list *list, const char *path, const char *name) {
    if (!is_readable(path))
        return false;
    model_file file = {list,
                       aiImportFile(path, aiProcess_ValidateDataStructure | aiProcess_Triangulate |
                                              aiProcess_SortByPType | aiProcess_GenNormals |
                                              aiProcess_JoinIdenticalVertices),
                       path};
    if (file.scene == NULL)
        return FAIL("cannot read %s: %s", path, aiGetErrorString());
    const struct aiNode *node = file.scene->mRootNode;
    struct aiMatrix4x4 place;
    aiIdentityMatrix4(&place);
    uint32_t before = list->object_count;
    for (; name == NULL && node->mNumMeshes == 0 && node->mNumChildren == 1;
         node = node->mChildren[0])
        aiMultiplyMatrix4(&place, &node->mTransformation);
    if (name != NULL || node->mNumMeshes > 0) {
        add_object(&file, node, name != NULL ? name : node->mName.data, place);
    } else {
        aiMultiplyMatrix4(&place, &node->mTransformation);
        for (unsigned i = 0; i < node->mNumChildren; i++)
            add_object(&file, node->mChildren[i], node->mChildren[i]->mName.data, place);
    }
    if (list->object_count == before)
        complain("warning: %s has no triangles", path);
    aiReleaseImport(file.scene);
    return true;
}

#else

bool read_models(model_list *list, const char *path, const char *name) {
    (void)list;
    (void)name;
    complain_of_missing_library(path, "assimp", "libassimp-dev");
    return false;
}

#endif
