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

// False if the cell is empty, or holds a part of a large tile that is not its anchor.
static bool find_anchor(const tg_tiling *tiling, const tg_rect *rect, uint64_t index,
                        tg_cell *cell) {
    uint64_t row = index / rect->width;
    *cell = (tg_cell){rect->x + (int64_t)(index % rect->width),
                      rect->y + (int64_t)(row % rect->height), (uint32_t)(row / rect->height), 0};
    cell->tile = tg_tiling_tile_3d(tiling, cell->x, cell->y, cell->level);
    return cell->tile != TG_NO_TILE && tgi_anchor_of(tiling->tileset, cell->tile) == cell->tile;
}

// A part's cell may lie outside the tiling, and below its lowest level.
static tg_instance place_tile(const tg_tiling *tiling, tg_cell cell) {
    const tg_tileset *set = tiling->tileset;
    const tgi_tile *tile = &set->tiles[cell.tile];
    float scale = (float)(tiling->x.tile_size / set->tile_size);
    tgi_uv across = tgi_from_prototype(set->topology, tile->orientation, (tgi_uv){scale, 0}, 0);
    tgi_uv down = tgi_from_prototype(set->topology, tile->orientation, (tgi_uv){0, scale}, 0);
    tgi_spot corner = tgi_frame_corner(set->topology, cell.x, cell.y);
    return (tg_instance){cell,
                         {tiling->x.origin + (corner.x + 0.5) * tiling->x.tile_size,
                          (int32_t)cell.level * tiling->x.tile_size,
                          tiling->y.origin + (corner.y + 0.5) * tiling->y.tile_size},
                         {across.u, 0, across.v},
                         {0, scale, 0},
                         {down.u, 0, down.v},
                         tile->prototype,
                         tile->orientation,
                         tile->orientation >= tgi_sides_round(set->topology)};
}

tg_status tg_tiling_instances(const tg_tiling *tiling, const tg_rect *rect, tg_instance *instances,
                              size_t capacity, size_t *count, tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, instances, sizeof *instances, capacity, count, error));
    TG_TRY(check_region(tiling, rect, error));
    for (uint64_t i = 0; i < cells_in_region(tiling, rect); i++) {
        tg_cell cell;
        if (!find_anchor(tiling, rect, i, &cell))
            continue;
        tg_instance instance = place_tile(tiling, cell);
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

typedef struct mesh_merger {
    const tg_tiling *tiling;
    const tgi_mesh_library *library; // Of the first mesh.
    uint64_t vertices, triangles;
    tg_mesh_buffers *out; // NULL to count alone.
} mesh_merger;

static tg_status merge_cell(mesh_merger *merger, tg_cell cell, tg_error *error) {
    const tgi_mesh_library *library = NULL;
    const tg_mesh *mesh = NULL;
    TG_TRY(tgi_find_mesh(merger->tiling->tileset, cell.tile, &library, &mesh, error));
    if (merger->library != NULL && merger->library != library)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "meshes of joined sets number their materials apart; match them as one "
                       "set, or use instances");
    merger->library = library;
    merger->vertices += mesh->vertex_count;
    merger->triangles += mesh->triangle_count;
    if (merger->out != NULL) {
        tg_instance instance = place_tile(merger->tiling, cell);
        append_instance(merger->out, &instance, mesh);
    }
    return TG_OK;
}

static tg_status merge_region(mesh_merger *merger, const tg_rect *rect, tg_error *error) {
    const tg_tileset *set = merger->tiling->tileset;
    for (uint64_t i = 0; i < cells_in_region(merger->tiling, rect); i++) {
        tg_cell anchor;
        if (!find_anchor(merger->tiling, rect, i, &anchor))
            continue;
        for (uint32_t part = 0; part < tgi_part_count(set, anchor.tile); part++)
            TG_TRY(merge_cell(merger, tgi_part_cell(set, anchor, part), error));
    }
    return TG_OK;
}

tg_status tg_tiling_merge_meshes(const tg_tiling *tiling, const tg_rect *rect,
                                 tg_mesh_buffers *buffers, tg_error *error) {
    TG_TRY(check_region(tiling, rect, error));
    mesh_merger merger = {.tiling = tiling};
    TG_TRY(merge_region(&merger, rect, error));
    tg_mesh_buffers out;
    bool wanted = false;
    TG_TRY(tgi_open_mesh_buffers(buffers, merger.vertices, merger.triangles, &out, &wanted, error));
    merger.out = &out;
    return wanted ? merge_region(&merger, rect, error) : TG_OK;
}
