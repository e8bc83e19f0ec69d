// Finds the size of a kit's cells, moves each mesh onto its cell, and has them matched.
#include "import/meshes.h"

#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "file.h"
#include "import/models.h"

typedef struct footprint {
    double middle[2], size[2]; // On X and Z.
} footprint;

static int is_mesh_file(const struct dirent *entry) {
    return entry->d_name[0] != '.' && has_any_extension(entry->d_name, MESH_FORMATS);
}

static bool read_tile_file(model_list *list, const char *folder, const char *file) {
    char *path = format_text("%s/%s", folder, file);
    char *name = format_text("%.*s", (int)(strrchr(file, '.') - file), file);
    bool read = true;
    for (uint32_t i = 0; read && i < list->object_count; i++)
        read = strcmp(list->objects[i].name, name) != 0 ||
               FAIL("%s holds \"%s\" in two formats; keep one in the folder", folder, name);
    read = read && read_models(list, path, name);
    free(name);
    free(path);
    return read;
}

static bool read_folder(model_list *list, const char *folder) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_mesh_file, alphasort);
    if (count < 0)
        return FAIL("cannot read %s: %s", folder, strerror(errno));
    bool read =
        count > 0 || FAIL("the folder %s has no files that end in one of %s", folder, MESH_FORMATS);
    for (int i = 0; i < count; i++) {
        read = read && read_tile_file(list, folder, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return read;
}

static footprint footprint_of(const model_object *object) {
    footprint result;
    for (size_t axis = 0; axis < 2; axis++) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (size_t i = 0; i < object->vertex_count; i++) {
            low = fmin(low, (double)object->positions[3 * i + 2 * axis]);
            high = fmax(high, (double)object->positions[3 * i + 2 * axis]);
        }
        result.middle[axis] = (low + high) / 2;
        result.size[axis] = high - low;
    }
    return result;
}

// Each end may be off by the tolerance.
static double slack_of(double size, const kit_options *options) {
    return 2 * (options->tolerance > 0 ? (double)options->tolerance : size / 1000);
}

static bool fills_cell(const footprint *area, double size, const kit_options *options) {
    return fmax(fabs(area->size[0] - size), fabs(area->size[1] - size)) <= slack_of(size, options);
}

// The most central size in the largest group of square footprints that agree, or 0.
static double commonest_size(const footprint *areas, uint32_t count, const kit_options *options) {
    double best = 0;
    double most = 0;
    for (uint32_t i = 0; i < count; i++) {
        double size = areas[i].size[0];
        double votes = 0;
        for (uint32_t other = 0; size > 0 && other < count; other++) {
            if (fills_cell(&areas[other], size, options))
                votes += 1 - fabs(areas[other].size[0] - size) / size;
        }
        best = votes > most ? size : best;
        most = fmax(votes, most);
    }
    return best;
}

// A cube that does not fill its cell has no middle to go by. It lies on the grid of `full`.
static bool centre_object(model_object *object, const footprint *area, const footprint *full,
                          double size, const kit_options *options) {
    bool fills = fills_cell(area, size, options);
    bool fits = fills || options->cubes;
    for (size_t axis = 0; axis < 2; axis++) {
        double middle = fills ? area->middle[axis]
                              : full->middle[axis] +
                                    size * round((area->middle[axis] - full->middle[axis]) / size);
        fits &= 2 * fabs(area->middle[axis] - middle) + area->size[axis] <=
                size + slack_of(size, options);
        for (size_t i = 0; i < object->vertex_count; i++)
            object->positions[3 * i + 2 * axis] -= (float)middle;
    }
    return fits;
}

// Leaves out what is not one cell, and returns the size of a cell. 0 after a complaint.
static double fit_to_cells(model_list *list, const char *path, const kit_options *options) {
    uint32_t count = list->object_count;
    footprint *areas = allocate(count, sizeof *areas);
    for (uint32_t i = 0; i < count; i++)
        areas[i] = footprint_of(&list->objects[i]);
    double size =
        options->tile_size > 0 ? (double)options->tile_size : commonest_size(areas, count, options);
    footprint full = {{0, 0}, {size, size}};
    for (uint32_t i = count; i-- > 0;)
        full = fills_cell(&areas[i], size, options) ? areas[i] : full;
    list->object_count = size > 0 ? 0 : count;
    for (uint32_t i = 0; size > 0 && i < count; i++) {
        model_object *object = &list->objects[i];
        if (centre_object(object, &areas[i], &full, size, options)) {
            list->objects[list->object_count++] = *object;
            continue;
        }
        complain("warning: skipped %s: it is %.4g by %.4g, and a cell is %.4g", object->name,
                 areas[i].size[0], areas[i].size[1], size);
        model_object_free(object);
    }
    free(areas);
    if (size > 0 && list->object_count > 0)
        return size;
    complain(
        "no mesh in %s fills a square cell, seen along Y; check which way is up, and --tile-size",
        path);
    return 0;
}

static bool match_objects(tile_kit *kit, tg_context *context, const model_list *list, double size,
                          const char *path, const kit_options *options) {
    tg_mesh *meshes = allocate(list->object_count, sizeof *meshes);
    const char **names = (const char **)allocate(list->object_count, sizeof(const char *));
    for (uint32_t i = 0; i < list->object_count; i++) {
        const model_object *object = &list->objects[i];
        names[i] = object->name;
        meshes[i] = (tg_mesh){object->positions,     object->normals,   object->uvs,
                              object->indices,       object->materials, object->vertex_count,
                              object->triangle_count};
    }
    tg_match_desc desc = {.size = sizeof desc,
                          .prototype_count = list->object_count,
                          .meshes = meshes,
                          .names = names,
                          .materials = list->materials,
                          .material_count = list->material_count,
                          .flags = (options->mirrors ? TG_MATCH_MIRRORS : 0U) |
                                   (options->cubes ? TG_MATCH_CUBES : 0U) |
                                   (options->any_material ? TG_MATCH_ANY_MATERIAL : 0U) |
                                   (options->any_facing ? TG_MATCH_ANY_FACING : 0U),
                          .tile_size = (float)size,
                          .tolerance = options->tolerance,
                          .path_materials = options->path_materials,
                          .water_materials = options->water_materials};
    tg_tileset *set = NULL;
    tg_error error;
    bool matched = succeeded(tg_tileset_create_matched(context, &desc, &set, &error), path, &error);
    kit_adopt(kit, set);
    free((void *)names);
    free(meshes);
    return matched;
}

bool import_meshes(tile_kit *kit, tg_context *context, const char *path,
                   const kit_options *options) {
    model_list list = {0};
    bool read = is_folder(path) ? read_folder(&list, path) : read_models(&list, path, NULL);
    kit->textures = list.textures;
    kit->texture_count = list.material_count;
    double size = read ? fit_to_cells(&list, path, options) : 0;
    if (options->cubes)
        add_model_object(&list, format_text("air"));
    bool imported = size > 0 && match_objects(kit, context, &list, size, path, options);
    model_list_free(&list);
    return imported;
}
