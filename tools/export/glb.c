// Binary glTF 2.0: a JSON document, and one buffer that holds the geometry and the pictures.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "export/model.h"
#include "export/text.h"
#include "failure.h"

enum { GL_UNSIGNED = 5125, GL_FLOAT = 5126, GL_VERTICES = 34962, GL_INDICES = 34963 };

// The lists of the document grow side by side, each in a stream of its own. The last is the buffer.
enum { NODES, MESHES, MATERIALS, TEXTURES, IMAGES, ACCESSORS, VIEWS, BUFFER, STREAMS };

typedef struct stream {
    FILE *file;
    char *bytes;
    size_t length;
    uint32_t count;
} stream;

static void put_word(FILE *file, uint32_t word) {
    for (int shift = 0; shift < 32; shift += 8)
        fputc((int)(word >> shift & 255), file);
}

static void put_float(FILE *file, float value) {
    uint32_t word;
    memcpy(&word, &value, sizeof word);
    put_word(file, word);
}

static FILE *begin_entry(stream *list) {
    fputs(list->count++ > 0 ? ",{" : "{", list->file);
    return list->file;
}

// Of what the buffer has gained since `start`. `target` is 0 for a picture.
static uint32_t add_view(stream *streams, long start, int target) {
    FILE *file = begin_entry(&streams[VIEWS]);
    fprintf(file, "\"buffer\":0,\"byteOffset\":%ld,\"byteLength\":%ld", start,
            ftell(streams[BUFFER].file) - start);
    if (target != 0)
        fprintf(file, ",\"target\":%d", target);
    fputc('}', file);
    while (ftell(streams[BUFFER].file) % 4 != 0 && fputc(0, streams[BUFFER].file) != EOF)
        continue;
    return streams[VIEWS].count - 1;
}

// V runs down a picture in glTF, so pairs are flipped.
static uint32_t add_vectors(stream *streams, const float *values, size_t count, size_t width) {
    long start = ftell(streams[BUFFER].file);
    float bounds[2][3] = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (size_t i = 0; i < count * width; i++) {
        float value = width == 2 && i % 2 == 1 ? 1 - values[i] : values[i];
        put_float(streams[BUFFER].file, value);
        bounds[0][i % width] = fminf(bounds[0][i % width], value);
        bounds[1][i % width] = fmaxf(bounds[1][i % width], value);
    }
    FILE *file = begin_entry(&streams[ACCESSORS]);
    fprintf(file, "\"bufferView\":%u,\"componentType\":%d,\"count\":%zu,\"type\":\"VEC%zu\"",
            add_view(streams, start, GL_VERTICES), GL_FLOAT, count, width);
    for (size_t i = 0; width == 3 && i < 2; i++)
        fprintf(file, ",\"%s\":[%.17g,%.17g,%.17g]", i == 0 ? "min" : "max", (double)bounds[i][0],
                (double)bounds[i][1], (double)bounds[i][2]);
    fputc('}', file);
    return streams[ACCESSORS].count - 1;
}

// False if no triangle has the material.
static bool add_indices(stream *streams, const tg_mesh *mesh, uint32_t material) {
    long start = ftell(streams[BUFFER].file);
    size_t count = 0;
    for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; i++) {
        if (mesh->materials[i / 3] == material) {
            put_word(streams[BUFFER].file, mesh->indices[i]);
            count++;
        }
    }
    if (count > 0)
        fprintf(begin_entry(&streams[ACCESSORS]),
                "\"bufferView\":%u,\"componentType\":%d,\"count\":%zu,\"type\":\"SCALAR\"}",
                add_view(streams, start, GL_INDICES), GL_UNSIGNED, count);
    return count > 0;
}

static void add_mesh(stream *streams, const model *scene, const model_part *part) {
    const tg_mesh *mesh = &part->mesh;
    uint32_t first = add_vectors(streams, mesh->positions, mesh->vertex_count, 3);
    add_vectors(streams, mesh->normals, mesh->vertex_count, 3);
    add_vectors(streams, mesh->uvs, mesh->vertex_count, 2);
    stream primitives = {.file = begin_entry(&streams[MESHES])};
    fputs("\"name\":", primitives.file);
    write_json_string(primitives.file, part->name);
    fputs(",\"primitives\":[", primitives.file);
    for (uint32_t material = 0; material < scene->material_count; material++) {
        if (add_indices(streams, mesh, material))
            fprintf(begin_entry(&primitives),
                    "\"attributes\":{\"POSITION\":%u,\"NORMAL\":%u,\"TEXCOORD_0\":%u},\"indices\":%"
                    "u,\"material\":%u}",
                    first, first + 1, first + 2, streams[ACCESSORS].count - 1, material);
    }
    fputs("]}", primitives.file);
}

static void add_material(stream *streams, const tg_material *material, const texture *art) {
    FILE *file = begin_entry(&streams[MATERIALS]);
    fputs("\"name\":", file);
    write_json_string(file, material->name);
    fprintf(file, "%s,\"pbrMetallicRoughness\":{\"metallicFactor\":0,\"baseColorFactor\":",
            material->colour[3] < 1 ? ",\"alphaMode\":\"BLEND\"" : "");
    for (size_t i = 0; i < 4; i++)
        fprintf(file, "%c%.9g", i == 0 ? '[' : ',', fmin(fmax((double)material->colour[i], 0), 1));
    fputc(']', file);
    if (texture_type(art) != NULL) {
        long start = ftell(streams[BUFFER].file);
        fwrite(art->bytes, 1, art->length, streams[BUFFER].file);
        fprintf(file, ",\"baseColorTexture\":{\"index\":%u}", streams[TEXTURES].count);
        fprintf(begin_entry(&streams[TEXTURES]), "\"source\":%u}", streams[IMAGES].count);
        fprintf(begin_entry(&streams[IMAGES]), "\"bufferView\":%u,\"mimeType\":\"image/%s\"}",
                add_view(streams, start, 0), texture_type(art));
    }
    fputs("}}", file);
}

static void add_node(stream *streams, const tg_instance *instance, const char *name,
                     uint32_t mesh) {
    FILE *file = begin_entry(&streams[NODES]);
    const float *axes[] = {instance->x_axis, instance->y_axis, instance->z_axis};
    const double *at = instance->position;
    fputs("\"name\":", file);
    write_json_string(file, name);
    fprintf(file, ",\"mesh\":%u", mesh);
    if (axes[0][0] == 1 && axes[2][2] == 1) {
        fprintf(file, ",\"translation\":[%.9g,%.9g,%.9g]}", at[0], at[1], at[2]);
        return;
    }
    fputs(",\"matrix\":[", file);
    for (size_t i = 0; i < 3; i++)
        fprintf(file, "%.9g,%.9g,%.9g,0,", (double)axes[i][0], (double)axes[i][1],
                (double)axes[i][2]);
    fprintf(file, "%.9g,%.9g,%.9g,1]}", at[0], at[1], at[2]);
}

static void add_scene(stream *streams, const model *scene) {
    uint32_t *meshes = allocate(scene->part_count, sizeof *meshes);
    for (uint32_t i = 0; i < scene->part_count; i++) {
        meshes[i] = streams[MESHES].count;
        if (scene->parts[i].mesh.triangle_count > 0)
            add_mesh(streams, scene, &scene->parts[i]);
    }
    for (uint32_t i = 0; i < scene->material_count; i++)
        add_material(streams, &scene->materials[i], &scene->textures[i]);
    for (size_t i = 0; i < scene->instance_count; i++) {
        uint32_t part = scene->instances[i].prototype;
        add_node(streams, &scene->instances[i], scene->parts[part].name, meshes[part]);
    }
    free(meshes);
}

static void write_document(FILE *file, const stream *streams) {
    static const char *const names[] = {"nodes",  "meshes",    "materials",  "textures",
                                        "images", "accessors", "bufferViews"};
    fprintf(file,
            "{\"asset\":{\"version\":\"2.0\",\"generator\":\"tilegen\"},\"buffers\":[{"
            "\"byteLength\":%zu}],\"scene\":0,\"scenes\":[{\"nodes\":",
            streams[BUFFER].length);
    for (uint32_t i = 0; i < streams[NODES].count; i++)
        fprintf(file, "%c%u", i == 0 ? '[' : ',', i);
    fputs("]}]", file);
    for (size_t i = 0; i < BUFFER; i++) {
        if (streams[i].count > 0)
            fprintf(file, ",\"%s\":[%s]", names[i], streams[i].bytes);
    }
    fputc('}', file);
    while (ftell(file) % 4 != 0 && fputc(' ', file) != EOF)
        continue;
}

// The lengths in the header are known last.
static bool write_container(FILE *file, const stream *streams, const char *path) {
    fwrite("glTF\2\0\0\0........JSON", 1, 20, file);
    write_document(file, streams);
    uint64_t document_end = (uint64_t)ftell(file);
    uint64_t total = document_end + 8 + streams[BUFFER].length;
    if (total > UINT32_MAX)
        return FAIL("cannot write %s: a GLB holds less than 4 GiB; use a smaller --size", path);
    put_word(file, (uint32_t)streams[BUFFER].length);
    fwrite("BIN", 1, 4, file);
    fwrite(streams[BUFFER].bytes, 1, streams[BUFFER].length, file);
    fseek(file, 8, SEEK_SET);
    put_word(file, (uint32_t)total);
    put_word(file, (uint32_t)document_end - 20);
    return true;
}

bool write_glb(FILE *file, const void *data) {
    const model *scene = data;
    stream streams[STREAMS] = {{0}};
    bool whole = true;
    for (size_t i = 0; i < STREAMS; i++) {
        streams[i].file = open_memstream(&streams[i].bytes, &streams[i].length);
        whole &= streams[i].file != NULL;
    }
    if (whole)
        add_scene(streams, scene);
    for (size_t i = 0; i < STREAMS; i++) {
        whole &= streams[i].file != NULL && !ferror(streams[i].file);
        whole &= streams[i].file != NULL && fclose(streams[i].file) == 0;
    }
    bool written = whole ? write_container(file, streams, scene->path)
                         : FAIL("there is no memory to write %s", scene->path);
    for (size_t i = 0; i < STREAMS; i++)
        free(streams[i].bytes);
    return written;
}
