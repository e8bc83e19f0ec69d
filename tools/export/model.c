#include "export/model.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "file.h"

const char *texture_type(const texture *art) {
    return art->length < 4                          ? NULL
           : memcmp(art->bytes, "\x89PNG", 4) == 0  ? "png"
           : memcmp(art->bytes, "\xff\xd8", 2) == 0 ? "jpeg"
                                                    : NULL;
}

static bool write_model(const model *scene) {
    for (uint32_t i = 0; i < scene->material_count; i++) {
        if (scene->textures[i].length > 0 && texture_type(&scene->textures[i]) == NULL)
            complain("warning: %s lacks the picture %s, which is neither PNG nor JPEG", scene->path,
                     scene->materials[i].texture);
    }
    uint64_t triangles = 0;
    for (uint32_t i = 0; i < scene->part_count; i++)
        triangles += scene->parts[i].mesh.triangle_count;
    if (triangles == 0)
        return FAIL("cannot write %s: there is not one triangle in that region", scene->path);
    return write_file(scene->path, has_extension(scene->path, ".obj") ? write_obj : write_glb,
                      scene);
}

void allocate_buffers(tg_mesh_buffers *buffers) {
    buffers->vertex_capacity = buffers->vertex_count;
    buffers->triangle_capacity = buffers->triangle_count;
    buffers->positions = allocate(buffers->vertex_count, sizeof(float[3]));
    buffers->normals = allocate(buffers->vertex_count, sizeof(float[3]));
    buffers->uvs = allocate(buffers->vertex_count, sizeof(float[2]));
    buffers->indices = allocate(buffers->triangle_count, sizeof(uint32_t[3]));
    buffers->materials = allocate(buffers->triangle_count, sizeof(uint32_t));
}

void free_buffers(tg_mesh_buffers *buffers) {
    free(buffers->positions);
    free(buffers->normals);
    free(buffers->uvs);
    free(buffers->indices);
    free(buffers->materials);
}

tg_mesh mesh_of_buffers(const tg_mesh_buffers *buffers) {
    return (tg_mesh){buffers->positions,     buffers->normals,   buffers->uvs,
                     buffers->indices,       buffers->materials, buffers->vertex_count,
                     buffers->triangle_count};
}

static bool write_lone_part(model scene, model_part part) {
    scene.parts = &part;
    scene.instances = &(tg_instance){.x_axis = {1, 0, 0}, .y_axis = {0, 1, 0}, .z_axis = {0, 0, 1}};
    scene.instance_count = scene.part_count = 1;
    return write_model(&scene);
}

bool write_plain_model(const char *path, const tg_mesh *mesh, const tg_material *material) {
    return write_lone_part(
        (model){
            .path = path, .materials = material, .textures = &(texture){0}, .material_count = 1},
        (model_part){material->name, *mesh});
}

// Of the tiles of `rect`, or if that is NULL of the heights.
static bool write_one_mesh(model scene, const tg_tiling *tiling, const tg_rect *rect,
                           const tg_height_mesh_desc *heights, tg_mesh_buffers buffers) {
    tg_error error;
    bool written = true;
    for (int pass = 0; written && pass < 2; pass++) {
        if (pass == 1)
            allocate_buffers(&buffers);
        written = succeeded(rect != NULL ? tg_tiling_merge_meshes(tiling, rect, &buffers, &error)
                                         : tg_tiling_height_mesh(tiling, heights, &buffers, &error),
                            scene.path, &error);
    }
    written = written && write_lone_part(scene, (model_part){"world", mesh_of_buffers(&buffers)});
    free_buffers(&buffers);
    return written;
}

// The meshes of a large tile's parts as one, round the middle of its anchor's cell.
static bool merge_large_tile(const tile_kit *kit, uint32_t tile, tg_mesh_buffers *buffers) {
    double middle = (double)kit_mesh(kit, tile).tile_size / 2;
    *buffers = (tg_mesh_buffers){.size = sizeof *buffers, .origin_x = middle, .origin_y = middle};
    tg_stored_desc desc = {.size = sizeof desc, .rect = {0, 0, 1, 1}, .tiles = &tile};
    tg_tiling *alone = NULL;
    tg_error error;
    tg_status status = tg_tileset_find(kit->set, kit_tile(kit, tile).name, 0, &tile, &error) ||
                       tg_tiling_create_stored(kit->set, &desc, &alone, &error) ||
                       tg_tiling_merge_meshes(alone, &desc.rect, buffers, &error);
    if (status == TG_OK) {
        allocate_buffers(buffers);
        status = tg_tiling_merge_meshes(alone, &desc.rect, buffers, &error);
    }
    tg_tiling_release(alone);
    return succeeded(status, NULL, &error);
}

static bool write_instances(model scene, const tile_kit *kit, const tg_tiling *tiling,
                            const tg_rect *rect, const tg_mesh_buffers *corner) {
    size_t count = 0;
    tg_error error;
    if (!succeeded(tg_tiling_instances(tiling, rect, NULL, 0, &count, &error), scene.path, &error))
        return false;
    scene.instances = allocate(count, sizeof *scene.instances);
    scene.part_count = kit->info.prototype_count;
    scene.parts = allocate(scene.part_count, sizeof *scene.parts);
    tg_mesh_buffers *merged = allocate(scene.part_count, sizeof *merged);
    bool written =
        succeeded(tg_tiling_instances(tiling, rect, scene.instances, count, &count, &error),
                  scene.path, &error);
    for (size_t i = 0; written && i < count; i++) {
        tg_instance instance = scene.instances[i];
        tg_mesh_info info = kit_mesh(kit, instance.cell.tile);
        if (kit_tile(kit, instance.cell.tile).part_count > 1) {
            tg_mesh_buffers *whole = &merged[instance.prototype];
            written = whole->size != 0 || merge_large_tile(kit, instance.cell.tile, whole);
            info.mesh = mesh_of_buffers(whole);
        }
        if (!written || info.mesh.triangle_count == 0)
            continue;
        written = info.materials == scene.materials ||
                  FAIL("cannot write %s: the set joins meshes that were matched apart", scene.path);
        instance.position[0] -= corner->origin_x;
        instance.position[2] -= corner->origin_y;
        scene.instances[scene.instance_count++] = instance;
        scene.parts[instance.prototype] =
            (model_part){kit_tile(kit, instance.cell.tile).name, info.mesh};
    }
    written = written && write_model(&scene);
    for (uint32_t i = 0; i < scene.part_count; i++)
        free_buffers(&merged[i]);
    free(merged);
    free(scene.instances);
    free(scene.parts);
    return written;
}

bool write_tile_model(const char *path, const tile_kit *kit, const tg_tiling *tiling,
                      const tg_rect *rect, bool merge) {
    tg_mesh_info meshes = kit_mesh(kit, 0);
    if (meshes.tile_size == 0)
        return FAIL("cannot write %s: these tiles have no meshes; use .tmx, .json or .png", path);
    tg_tiling_info info = {.size = sizeof info};
    tg_tiling_get_info(tiling, &info, NULL);
    model scene = {.path = path,
                   .materials = meshes.materials,
                   .textures = kit->textures,
                   .material_count = meshes.material_count};
    tg_mesh_buffers buffers = {
        .size = sizeof buffers,
        .origin_x = info.placement.origin_x + (double)rect->x * info.placement.tile_size,
        .origin_y = info.placement.origin_y + (double)rect->y * info.placement.tile_size};
    return merge || has_extension(path, ".obj")
               ? write_one_mesh(scene, tiling, rect, NULL, buffers)
               : write_instances(scene, kit, tiling, rect, &buffers);
}

bool write_height_model(const char *path, const tg_tiling *tiling, const tg_grid *grid) {
    model scene = {.path = path,
                   .materials = &(tg_material){"ground", NULL, {0.3F, 0.45F, 0.15F, 1}},
                   .textures = &(texture){0},
                   .material_count = 1};
    tg_mesh_buffers buffers = {.size = sizeof buffers,
                               .origin_x = (double)grid->x * grid->step,
                               .origin_y = (double)grid->y * grid->step};
    return write_one_mesh(
        scene, tiling, NULL,
        &(tg_height_mesh_desc){.size = sizeof(tg_height_mesh_desc), .grid = *grid}, buffers);
}
