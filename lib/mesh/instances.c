// Where each tile's mesh goes, and all of them as one mesh.
#include "mesh/buffers.h"
#include "mesh/library.h"
#include "tiles/orientation.h"
#include "tiles/tiling.h"

static tg_status check_region(const tg_tiling *tiling, const tg_rect *rect, tg_error *error) {
    TG_REQUIRE(tiling, error);
    TG_REQUIRE(rect, error);
    TG_TRY(tgi_check_positioned(tiling, error));
    return tgi_check_rect(tgi_tiling_context(tiling), rect, error);
}

static uint64_t cells_in_region(const tg_tiling *tiling, const tg_rect *rect) {
    return (uint64_t)rect->width * rect->height * tiling->levels;
}

// False if the cell is empty.
static bool place_tile(const tg_tiling *tiling, const tg_rect *rect, uint64_t index,
                       tg_instance *instance) {
    const tg_tileset *set = tiling->tileset;
    uint64_t row = index / rect->width;
    tg_cell cell = {rect->x + (int64_t)(index % rect->width),
                    rect->y + (int64_t)(row % rect->height), (uint32_t)(row / rect->height), 0};
    cell.tile = tg_tiling_tile_3d(tiling, cell.x, cell.y, cell.level);
    if (cell.tile == TG_NO_TILE)
        return false;
    const tgi_tile *tile = &set->tiles[cell.tile];
    float scale = (float)(tiling->x.tile_size / set->tile_size);
    tgi_uv across = tgi_from_prototype(set->topology, tile->orientation, (tgi_uv){scale, 0}, 0);
    tgi_uv down = tgi_from_prototype(set->topology, tile->orientation, (tgi_uv){0, scale}, 0);
    *instance = (tg_instance){cell,
                              {0, cell.level * tiling->x.tile_size, 0},
                              {across.u, 0, across.v},
                              {0, scale, 0},
                              {down.u, 0, down.v},
                              tile->prototype,
                              tile->orientation,
                              tile->orientation >= tgi_sides_round(set->topology)};
    tg_tiling_cell_centre(tiling, cell.x, cell.y, &instance->position[0], &instance->position[2],
                          NULL);
    return true;
}

tg_status tg_tiling_instances(const tg_tiling *tiling, const tg_rect *rect, tg_instance *instances,
                              size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, instances, sizeof *instances, capacity, count, error));
    TG_TRY(check_region(tiling, rect, error));
    for (uint64_t i = 0; i < cells_in_region(tiling, rect); i++) {
        tg_instance instance;
        if (place_tile(tiling, rect, i, &instance))
            tgi_listing_add(&listing, &instance);
    }
    return tgi_listing_end(&listing, error);
}

static void transform_vector(const tg_instance *instance, const float *vector, double result[3]) {
    for (size_t axis = 0; axis < 3; axis++)
        result[axis] = (double)vector[0] * (double)instance->x_axis[axis] +
                       (double)vector[1] * (double)instance->y_axis[axis] +
                       (double)vector[2] * (double)instance->z_axis[axis];
}

static void append_instance(tg_mesh_buffers *out, const tg_instance *instance,
                            const tg_mesh *mesh) {
    uint32_t first = out->vertex_count;
    for (size_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        double position[3];
        double direction[3];
        float normal[3];
        transform_vector(instance, mesh->positions + 3 * vertex, position);
        transform_vector(instance, mesh->normals + 3 * vertex, direction);
        for (size_t axis = 0; axis < 3; axis++)
            position[axis] += instance->position[axis];
        tgi_store_unit_vector(direction, normal);
        tgi_append_vertex(out, position, normal, mesh->uvs + 2 * vertex);
    }
    for (size_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        const uint32_t *corners = mesh->indices + 3 * triangle;
        tgi_append_triangle(out, first + corners[0], first + corners[1 + instance->mirrored],
                            first + corners[2 - instance->mirrored], mesh->materials[triangle]);
    }
}

// Adds up the sizes, and appends the meshes too if there is somewhere to.
static tg_status visit_meshes(const tg_tiling *tiling, const tg_rect *rect, uint64_t totals[2],
                              tg_mesh_buffers *out, tg_error *error) {
    const tgi_mesh_library *first = NULL;
    for (uint64_t i = 0; i < cells_in_region(tiling, rect); i++) {
        const tgi_mesh_library *library = NULL;
        const tg_mesh *mesh = NULL;
        tg_instance instance;
        if (!place_tile(tiling, rect, i, &instance))
            continue;
        TG_TRY(tgi_find_mesh(tiling->tileset, instance.cell.tile, &library, &mesh, error));
        first = first != NULL ? first : library;
        if (library != first)
            return TG_FAIL(error, TG_E_UNSUPPORTED,
                           "meshes of joined sets number their materials apart; match them as one "
                           "set, or use instances");
        totals[0] += mesh->vertex_count;
        totals[1] += mesh->triangle_count;
        if (out != NULL)
            append_instance(out, &instance, mesh);
    }
    return TG_OK;
}

tg_status tg_tiling_merge_meshes(const tg_tiling *tiling, const tg_rect *rect,
                                 tg_mesh_buffers *buffers, tg_error *error) {
    TG_TRY(check_region(tiling, rect, error));
    uint64_t totals[2] = {0, 0};
    TG_TRY(visit_meshes(tiling, rect, totals, NULL, error));
    tg_mesh_buffers out;
    bool wanted = false;
    TG_TRY(tgi_open_mesh_buffers(buffers, totals[0], totals[1], &out, &wanted, error));
    return wanted ? visit_meshes(tiling, rect, totals, &out, error) : TG_OK;
}
