#include "mesh/library.h"

#include "base/abi.h"
#include "base/maths.h"

enum { MOST_MESH_ITEMS = 1 << 24, MOST_MATERIALS = 1 << 16 };

void tgi_face_normal(const tg_mesh *mesh, size_t triangle, double normal[3]) {
    double sides[2][3];
    for (size_t i = 0; i < 6; i++)
        sides[i / 3][i % 3] = (double)tgi_corner_of(mesh, triangle, 1 + i / 3)[i % 3] -
                              (double)tgi_corner_of(mesh, triangle, 0)[i % 3];
    for (size_t axis = 0; axis < 3; axis++)
        normal[axis] = sides[0][(axis + 1) % 3] * sides[1][(axis + 2) % 3] -
                       sides[0][(axis + 2) % 3] * sides[1][(axis + 1) % 3];
}

void tgi_store_unit_vector(const double direction[3], float *unit) {
    double length = tgi_sqrt(direction[0] * direction[0] + direction[1] * direction[1] +
                             direction[2] * direction[2]);
    for (size_t axis = 0; axis < 3; axis++)
        unit[axis] = length > 0 ? (float)(direction[axis] / length) : (float)(axis == 1);
}

static tg_status check_floats(const float *values, size_t count, const char *what,
                              tg_error *error) {
    for (size_t i = 0; values != NULL && i < count; i++) {
        if (!tgi_within((double)values[i], -1e12, 1e12))
            return TG_FAIL(error, TG_E_ARGUMENT, "%s[%zu] is %g; it must be within 1e12 of 0", what,
                           i, (double)values[i]);
    }
    return TG_OK;
}

static tg_status check_numbers(const uint32_t *values, size_t count, uint32_t limit,
                               const char *what, tg_error *error) {
    for (size_t i = 0; values != NULL && i < count; i++) {
        if (values[i] >= limit)
            return TG_FAIL(error, TG_E_ARGUMENT, "%s[%zu] is %u; it must be below %u", what, i,
                           values[i], limit);
    }
    return TG_OK;
}

static tg_status check_mesh(const tg_mesh *mesh, uint32_t material_count, tg_error *error) {
    if (mesh->vertex_count > MOST_MESH_ITEMS || mesh->triangle_count > MOST_MESH_ITEMS / 4)
        return TG_FAIL(error, TG_E_LIMIT, "a mesh has at most %d vertices and %d triangles",
                       MOST_MESH_ITEMS, MOST_MESH_ITEMS / 4);
    if (mesh->vertex_count > 0)
        TG_REQUIRE(mesh->positions, error);
    if (mesh->triangle_count > 0)
        TG_REQUIRE(mesh->indices, error);
    size_t vertices = mesh->vertex_count;
    TG_TRY(check_floats(mesh->positions, 3 * vertices, "positions", error));
    TG_TRY(check_floats(mesh->normals, 3 * vertices, "normals", error));
    TG_TRY(check_floats(mesh->uvs, 2 * vertices, "uvs", error));
    TG_TRY(check_numbers(mesh->indices, 3 * (size_t)mesh->triangle_count, mesh->vertex_count,
                         "indices", error));
    return check_numbers(mesh->materials, mesh->triangle_count, material_count, "materials", error);
}

// Copies an array of floats or 32-bit integers to `*next`, or leaves zeros for NULL.
static void *take_words(char **next, const void *words, size_t count) {
    void *copy = *next;
    *next += count * sizeof(uint32_t);
    return words != NULL ? tgi_memcpy(copy, words, count * sizeof(uint32_t)) : copy;
}

static void derive_normals(const tg_mesh *mesh, float *normals) {
    for (size_t corner = 0; corner < 3 * (size_t)mesh->triangle_count; corner++) {
        double face[3];
        tgi_face_normal(mesh, corner / 3, face);
        for (size_t axis = 0; axis < 3; axis++)
            normals[3 * (size_t)mesh->indices[corner] + axis] += (float)face[axis];
    }
    for (float *normal = normals; normal < normals + 3 * (size_t)mesh->vertex_count; normal += 3)
        tgi_store_unit_vector((double[]){(double)normal[0], (double)normal[1], (double)normal[2]},
                              normal);
}

static tg_status copy_model(tgi_pool *pool, tgi_mesh_library *library, const tg_mesh *given,
                            tgi_model *model, tg_error *error) {
    TG_TRY(check_mesh(given, library->material_count, error));
    size_t vertices = given->vertex_count;
    size_t triangles = given->triangle_count;
    char *next =
        tgi_alloc(pool, 8 * (uint64_t)vertices + 4 * (uint64_t)triangles, sizeof(uint32_t), error);
    if (next == NULL)
        return TG_E_MEMORY;
    tg_mesh *mesh = &model->mesh;
    float *normals = take_words(&next, given->normals, 3 * vertices);
    *mesh = (tg_mesh){.normals = normals,
                      .vertex_count = given->vertex_count,
                      .triangle_count = given->triangle_count};
    mesh->positions = take_words(&next, given->positions, 3 * vertices);
    mesh->uvs = take_words(&next, given->uvs, 2 * vertices);
    mesh->indices = take_words(&next, given->indices, 3 * triangles);
    mesh->materials = take_words(&next, given->materials, triangles);
    if (given->normals == NULL)
        derive_normals(mesh, normals);
    for (size_t i = 0; i < vertices; i++) {
        library->lowest =
            (float)tgi_min((double)library->lowest, (double)mesh->positions[3 * i + 1]);
        library->highest =
            (float)tgi_max((double)library->highest, (double)mesh->positions[3 * i + 1]);
    }
    return tgi_bin_triangles(pool, model, library->tile_size, error);
}

static bool contains_a_word(const char *name, const char *words) {
    tgi_text rest = tgi_text_of(words);
    for (tgi_text word; (word = tgi_text_word(&rest)).length > 0;) {
        for (const char *start = name; *start != '\0'; start++) {
            size_t same = 0;
            while (same < word.length && tgi_lower(start[same]) == tgi_lower(word.bytes[same]))
                same++;
            if (same == word.length)
                return true;
        }
    }
    return false;
}

static tg_status keep_string(tgi_pool *pool, const char *given, const char *fallback,
                             const char **kept, tg_error *error) {
    *kept = tgi_copy_text(pool, tgi_text_of(given != NULL ? given : fallback), error);
    return *kept != NULL ? TG_OK : TG_E_MEMORY;
}

static tg_status copy_materials(tgi_pool *pool, tgi_mesh_library *library,
                                const tg_match_desc *desc, tg_error *error) {
    TG_TRY(keep_string(pool, desc->path_materials, "path road trail", &library->path_words, error));
    TG_TRY(keep_string(pool, desc->water_materials, "water river lake ocean", &library->water_words,
                       error));
    TG_ALLOC(pool, library->materials, library->material_count, error);
    TG_ALLOC(pool, library->roles, library->material_count, error);
    for (uint32_t i = 0; i < library->material_count; i++) {
        tg_material *material = &library->materials[i];
        *material =
            desc->material_count > 0 ? desc->materials[i] : (tg_material){.colour = {1, 1, 1, 1}};
        TG_TRY_AT(check_floats(material->colour, 4, "colour", error), error, "materials[%u]", i);
        TG_TRY(keep_string(pool, material->name, "", &material->name, error));
        if (material->texture != NULL)
            TG_TRY(keep_string(pool, material->texture, "", &material->texture, error));
        library->roles[i] =
            (uint8_t)((contains_a_word(material->name, library->path_words) ? TG_IS_PATH : 0) |
                      (contains_a_word(material->name, library->water_words) ? TG_IS_WATER : 0));
    }
    return TG_OK;
}

static tg_status fill_library(tg_provider *provider, const tg_match_desc *desc, tg_error *error) {
    tgi_mesh_library *library = provider->slots.user;
    *library = (tgi_mesh_library){.model_count = desc->prototype_count,
                                  .material_count = desc->material_count,
                                  .tile_size = desc->tile_size,
                                  .tolerance = desc->tolerance,
                                  .lowest = FLT_MAX,
                                  .highest = -FLT_MAX};
    TG_TRY(tgi_default_count(&library->model_count, 0, TG_MOST_TILES, "prototype_count", error));
    TG_TRY(tgi_default_count(&library->material_count, 1, MOST_MATERIALS, "material_count", error));
    TG_TRY(tgi_default_real(&library->tile_size, 1, 1e-6F, 1e9F, "tile_size", error));
    TG_TRY(tgi_default_real(&library->tolerance, library->tile_size / 1000,
                            library->tile_size * 0.99e-5F, library->tile_size * 0.101F, "tolerance",
                            error));
    if (desc->prototype_count == 0 || desc->meshes == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "matching needs at least one mesh");
    if (desc->material_count > 0)
        TG_REQUIRE(desc->materials, error);
    tgi_pool *pool = &provider->object.pool;
    TG_TRY(copy_materials(pool, library, desc, error));
    TG_ALLOC(pool, library->models, library->model_count, error);
    for (uint32_t i = 0; i < library->model_count; i++)
        TG_TRY_AT(copy_model(pool, library, &desc->meshes[i], &library->models[i], error), error,
                  "meshes[%u]", i);
    if (library->lowest > library->highest)
        library->lowest = library->highest = 0;
    return TG_OK;
}

static void save_library(const tg_provider *provider, tgi_writer *out) {
    const tgi_mesh_library *library = provider->slots.user;
    tgi_put_float(out, library->tile_size);
    tgi_put_float(out, library->tolerance);
    tgi_put_text(out, tgi_text_of(library->path_words));
    tgi_put_text(out, tgi_text_of(library->water_words));
    tgi_put_u32(out, library->material_count);
    for (uint32_t i = 0; i < library->material_count; i++) {
        tgi_put_text(out, tgi_text_of(library->materials[i].name));
        tgi_put_text(out, tgi_text_of(library->materials[i].texture));
        tgi_put_words(out, library->materials[i].colour, 4);
    }
    tgi_put_u32(out, library->model_count);
    for (uint32_t i = 0; i < library->model_count; i++) {
        const tg_mesh *mesh = &library->models[i].mesh;
        tgi_put_u32(out, mesh->vertex_count);
        tgi_put_u32(out, mesh->triangle_count);
        // All five arrays lie one after the other.
        tgi_put_words(out, mesh->normals,
                      8 * (size_t)mesh->vertex_count + 4 * (size_t)mesh->triangle_count);
    }
}

tg_status tgi_mesh_provider_create(tg_context *context, const tg_match_desc *desc,
                                   tg_provider **provider, tg_error *error) {
    TG_TRY(tgi_provider_begin(context, sizeof(tgi_mesh_library), provider, error));
    tgi_offer_surface_slots(&(*provider)->slots);
    (*provider)->slots.prototype_count = desc->prototype_count;
    (*provider)->kind = TG_MESH_PROVIDER;
    (*provider)->save = save_library;
    return tgi_provider_end(provider, fill_library(*provider, desc, error));
}

static tg_status load_string(tgi_pool *scratch, tgi_reader *in, const char **string,
                             tg_error *error) {
    *string = tgi_copy_text(scratch, tgi_get_text(in), error);
    return *string != NULL ? TG_OK : TG_E_MEMORY;
}

static tg_status load_mesh(tgi_pool *scratch, tgi_reader *in, tg_mesh *mesh, tg_error *error) {
    size_t vertices = mesh->vertex_count = tgi_get_count(in, 32);
    size_t triangles = mesh->triangle_count = tgi_get_count(in, 16);
    char *next =
        tgi_get_words(in, scratch, 8 * (uint64_t)vertices + 4 * (uint64_t)triangles, error);
    if (next == NULL)
        return TG_E_MEMORY;
    TG_TRY(tgi_check_reader(in, error));
    mesh->normals = take_words(&next, NULL, 3 * vertices);
    mesh->positions = take_words(&next, NULL, 3 * vertices);
    mesh->uvs = take_words(&next, NULL, 2 * vertices);
    mesh->indices = take_words(&next, NULL, 3 * triangles);
    mesh->materials = take_words(&next, NULL, triangles);
    return TG_OK;
}

tg_status tgi_mesh_provider_load(tgi_pool *scratch, tgi_reader *in, tg_provider **provider,
                                 tg_error *error) {
    tg_match_desc desc = {.tile_size = tgi_get_float(in)};
    desc.tolerance = tgi_get_float(in);
    TG_TRY(load_string(scratch, in, &desc.path_materials, error));
    TG_TRY(load_string(scratch, in, &desc.water_materials, error));
    tg_material *materials;
    desc.material_count = tgi_get_count(in, 24);
    TG_ALLOC(scratch, materials, desc.material_count, error);
    for (tg_material *material = materials; material < materials + desc.material_count;
         material++) {
        TG_TRY(load_string(scratch, in, &material->name, error));
        TG_TRY(load_string(scratch, in, &material->texture, error));
        material->texture = *material->texture != '\0' ? material->texture : NULL;
        for (size_t channel = 0; channel < 4; channel++)
            material->colour[channel] = tgi_get_float(in);
    }
    tg_mesh *meshes;
    desc.prototype_count = tgi_get_count(in, 8);
    TG_ALLOC(scratch, meshes, desc.prototype_count, error);
    for (uint32_t i = 0; i < desc.prototype_count; i++)
        TG_TRY(load_mesh(scratch, in, &meshes[i], error));
    desc.materials = materials;
    desc.meshes = meshes;
    return tgi_mesh_provider_create(scratch->context, &desc, provider, error);
}

tg_status tgi_find_mesh(const tg_tileset *set, uint32_t tile, const tgi_mesh_library **library,
                        const tg_mesh **mesh, tg_error *error) {
    TG_TRY(tgi_check_tile(set, tile, error));
    uint32_t prototype = set->tiles[tile].prototype;
    for (uint32_t i = set->layer_count; i-- > 0;) {
        const tgi_layer *layer = &set->layers[i];
        if (layer->provider->kind == TG_MESH_PROVIDER && prototype - layer->first < layer->count) {
            *library = layer->provider->slots.user;
            *mesh = &(*library)->models[prototype - layer->first].mesh;
            return TG_OK;
        }
    }
    return TG_FAIL(error, TG_E_NO_COMPONENT, "tile \"%.*s\" has no mesh; make the set from meshes",
                   TG_TEXT(tgi_tile_name(set, tile)));
}

tg_status tg_tileset_get_mesh(const tg_tileset *tileset, uint32_t tile, tg_mesh_info *info,
                              tg_error *error) {
    const tgi_mesh_library *library = NULL;
    const tg_mesh *mesh = NULL;
    TG_TRY(tgi_find_mesh(tileset, tile, &library, &mesh, error));
    tg_mesh_info ours = {0,
                         library->material_count,
                         library->materials,
                         *mesh,
                         library->tile_size,
                         library->lowest,
                         library->highest,
                         0};
    return TG_WRITE_INFO(tg_mesh_info, info, &ours, error);
}
