// Wavefront OBJ, with its materials and their pictures in files beside it.
#include <stdlib.h>
#include <string.h>

#include "export/model.h"
#include "export/text.h"
#include "failure.h"
#include "file.h"

// Readers differ on a name with spaces, so a companion's has none.
static char *companion_path(const model *scene, const char *ending) {
    char *path = path_ending_in(scene->path, ending);
    for (char *at = path + (file_name_of(path) - path); *at != '\0'; at++)
        *at = (char)((unsigned char)*at <= ' ' || *at == '#' ? '_' : *at);
    return path;
}

// NULL if the material has no picture.
static char *texture_path(const model *scene, uint32_t material) {
    const char *type = texture_type(&scene->textures[material]);
    if (type == NULL)
        return NULL;
    char *ending = format_text(".texture%u.%s", material, type);
    char *path = companion_path(scene, ending);
    free(ending);
    return path;
}

// A name gets a number if another may be written the same.
static void write_material_name(FILE *file, const model *scene, uint32_t material) {
    const char *name = scene->materials[material].name;
    bool clear = name[0] != '\0' && name[strcspn(name, " \t\r\n#\\")] == '\0';
    for (uint32_t i = 0; i < material; i++)
        clear &= strcmp(scene->materials[i].name, name) != 0;
    write_obj_name(file, name);
    if (!clear)
        fprintf(file, "~%u", material);
    fputc('\n', file);
}

static bool write_materials(FILE *file, const void *data) {
    const model *scene = data;
    for (uint32_t i = 0; i < scene->material_count; i++) {
        const float *colour = scene->materials[i].colour;
        char *picture = texture_path(scene, i);
        fputs("newmtl ", file);
        write_material_name(file, scene, i);
        fprintf(file, "Kd %.9g %.9g %.9g\nd %.9g\n", (double)colour[0], (double)colour[1],
                (double)colour[2], (double)colour[3]);
        if (picture != NULL)
            fprintf(file, "map_Kd %s\n", file_name_of(picture));
        fputc('\n', file);
        free(picture);
    }
    return true;
}

static void write_vectors(FILE *file, const char *keyword, const float *values, size_t count,
                          size_t width) {
    for (size_t i = 0; i < count * width; i++)
        fprintf(file, "%s %.9g%s", i % width == 0 ? keyword : "", (double)values[i],
                i % width == width - 1 ? "\n" : "");
}

static void write_faces(FILE *file, const model *scene, const tg_mesh *mesh, uint32_t material) {
    bool begun = false;
    for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; i++) {
        if (mesh->materials[i / 3] != material)
            continue;
        if (!begun) {
            fputs("usemtl ", file);
            write_material_name(file, scene, material);
        }
        begun = true;
        uint32_t vertex = mesh->indices[i] + 1;
        fprintf(file, "%s %u/%u/%u%s", i % 3 == 0 ? "f" : "", vertex, vertex, vertex,
                i % 3 == 2 ? "\n" : "");
    }
}

bool write_obj(FILE *file, const void *data) {
    const model *scene = data;
    const tg_mesh *mesh = &scene->parts[0].mesh;
    char *library = companion_path(scene, ".mtl");
    fprintf(file, "mtllib %s\no %s\n", file_name_of(library), scene->parts[0].name);
    write_vectors(file, "v", mesh->positions, mesh->vertex_count, 3);
    write_vectors(file, "vt", mesh->uvs, mesh->vertex_count, 2);
    write_vectors(file, "vn", mesh->normals, mesh->vertex_count, 3);
    for (uint32_t i = 0; i < scene->material_count; i++)
        write_faces(file, scene, mesh, i);
    bool written = true;
    for (uint32_t i = 0; written && i < scene->material_count; i++) {
        char *picture = texture_path(scene, i);
        written = picture == NULL || write_companion(file, picture, write_bytes,
                                                     &(byte_span){scene->textures[i].bytes,
                                                                  scene->textures[i].length});
        free(picture);
    }
    written = written && write_companion(file, library, write_materials, scene);
    free(library);
    return written;
}
