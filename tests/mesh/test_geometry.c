#include "support/meshes.h"
#include "support/samples.h"
#include "support/worlds.h"

static tg_mesh_buffers merged(const tg_tiling *tiling, tg_rect rect, double origin_x) {
    tg_mesh_buffers buffers = {.size = sizeof buffers};
    OK(tg_tiling_merge_meshes, tiling, &rect, &buffers);
    buffers = room_for_mesh(buffers.vertex_count, buffers.triangle_count);
    buffers.origin_x = origin_x;
    OK(tg_tiling_merge_meshes, tiling, &rect, &buffers);
    return buffers;
}

static const float *corner_at(const tg_mesh_buffers *mesh, size_t triangle, size_t corner) {
    return mesh->positions + 3 * (size_t)mesh->indices[3 * triangle + corner % 3];
}

// Seen from above. It is positive for a triangle that faces up.
static double area_of(const tg_mesh_buffers *mesh, size_t triangle) {
    const float *a = corner_at(mesh, triangle, 0);
    const float *b = corner_at(mesh, triangle, 1);
    const float *c = corner_at(mesh, triangle, 2);
    return (double)((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) / 2;
}

static double distance_to_edges(const tg_mesh_buffers *mesh, const float *point) {
    double least = HUGE_VAL;
    for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; i++) {
        const float *from = corner_at(mesh, i / 3, i);
        const float *to = corner_at(mesh, i / 3, i + 1);
        double along = 0;
        double length = 1e-30;
        double squared = 0;
        for (size_t axis = 0; axis < 3; axis++) {
            along += (double)((point[axis] - from[axis]) * (to[axis] - from[axis]));
            length += pow((double)(to[axis] - from[axis]), 2);
        }
        for (size_t axis = 0; axis < 3; axis++)
            squared += pow((double)(point[axis] - from[axis]) -
                               fmin(1, fmax(0, along / length)) * (double)(to[axis] - from[axis]),
                           2);
        least = fmin(least, sqrt(squared));
    }
    return least;
}

// Of the edges that `ours` has in the plane where `axis` is `at`: how far any gets from `theirs`.
static double widest_gap(const tg_mesh_buffers *ours, const tg_mesh_buffers *theirs, size_t axis,
                         float at) {
    double widest = -1;
    for (size_t i = 0; i < 3 * (size_t)ours->triangle_count; i++) {
        const float *from = corner_at(ours, i / 3, i);
        const float *to = corner_at(ours, i / 3, i + 1);
        for (int step = 0;
             fabsf(from[axis] - at) < 1e-3F && fabsf(to[axis] - at) < 1e-3F && step <= 4; step++) {
            float share = (float)step / 4;
            widest = fmax(
                widest, distance_to_edges(theirs, (float[]){from[0] + (to[0] - from[0]) * share,
                                                            from[1] + (to[1] - from[1]) * share,
                                                            from[2] + (to[2] - from[2]) * share}));
        }
    }
    assert_true(widest >= 0);
    return widest;
}

static void expect_no_gaps(tg_tileset *set) {
    enum { SIDE = 14 };
    tg_tiling *region = region_of(world_of(set, (tg_chunk_world_desc){.seed = 3}),
                                  (tg_rect){0, 0, SIDE + 1, SIDE + 1});
    for (int64_t i = 0; i < (int64_t)2 * SIDE * SIDE; i++) {
        int64_t south = i % 2;
        tg_rect cell = {i / 2 % SIDE, i / 2 / SIDE, 1, 1};
        tg_mesh_buffers ours = merged(region, cell, 0);
        tg_mesh_buffers theirs =
            merged(region, (tg_rect){cell.x + 1 - south, cell.y + south, 1, 1}, 0);
        float at = (float)(south ? cell.y : cell.x) + 1;
        assert_near(widest_gap(&ours, &theirs, 2 * (size_t)south, at), 0, 1e-3);
        assert_near(widest_gap(&theirs, &ours, 2 * (size_t)south, at), 0, 1e-3);
    }
}

static void neighbouring_meshes_leave_no_gap(void **state) {
    (void)state;
    expect_no_gaps(slope_set(context, TG_MATCH_MIRRORS));
    need_shared_data();
    expect_no_gaps(imported(context, SHARED_DATA "meshes/kenney-nature/obj", NULL));
}

static void a_merged_mesh_is_its_instances_and_lies_where_the_queries_say(void **state) {
    (void)state;
    tg_tileset *set = slope_set(context, TG_MATCH_MIRRORS);
    tg_rect rect = {1000000, 0, 6, 5};
    tg_tiling *region =
        region_of(world_of(set, (tg_chunk_world_desc){.seed = 1}), (tg_rect){rect.x - 1, -1, 8, 7});
    tg_mesh_buffers mesh = merged(region, rect, 1e6);
    tg_instance instances[30];
    size_t count = 0;
    size_t vertex = 0;
    OK(tg_tiling_instances, region, &rect, instances, 30, &count);
    for (const tg_instance *at = instances; at < instances + count; at++) {
        tg_mesh_info own = {.size = sizeof own};
        OK(tg_tileset_get_mesh, set, at->cell.tile, &own);
        assert_int_equal(at->mirrored, at->orientation >= 4);
        for (size_t i = 0; i < own.mesh.vertex_count; i++, vertex++) {
            const float *p = own.mesh.positions + 3 * i;
            const float *placed = mesh.positions + 3 * vertex;
            for (size_t axis = 0; axis < 3; axis++)
                assert_near((double)placed[axis] + (axis == 0 ? 1e6 : 0),
                            at->position[axis] +
                                (double)(p[0] * at->x_axis[axis] + p[1] * at->y_axis[axis] +
                                         p[2] * at->z_axis[axis]),
                            1e-5);
            float height = 0;
            OK(tg_tiling_height_at, region, (double)placed[0] + 1e6, (double)placed[2], &height);
            assert_near(height, placed[1], 1e-5);
            assert_true(mesh.normals[3 * vertex + 1] > 0.9F);
        }
    }
    assert_int_equal(vertex, mesh.vertex_count);
    double area = 0;
    for (size_t i = 0; i < mesh.triangle_count; i++)
        area += area_of(&mesh, i);
    assert_near(area, 30, 1e-4);
    mesh.triangle_capacity--;
    FAILS(TG_E_CAPACITY, "room for", tg_tiling_merge_meshes, region, &rect, &mesh);
}

static tg_mesh_buffers height_mesh(const tg_tiling *land, int64_t x, int64_t y, uint32_t detail,
                                   const uint32_t *neighbours) {
    tg_mesh_buffers mesh = room_for_mesh(17 * 17, 2 * 16 * 16);
    tg_height_mesh_desc desc = {.size = sizeof desc,
                                .detail = detail,
                                .grid = {16 * x, 16 * y, 17, 17, 1.0 / 16},
                                .uv_size = 2};
    memcpy(desc.neighbours, neighbours, sizeof desc.neighbours);
    OK(tg_tiling_height_mesh, land, &desc, &mesh);
    return mesh;
}

static void height_meshes_of_any_detail_cover_their_square_and_meet_exactly(void **state) {
    (void)state;
    tg_tiling *land = hashed(noise_set(context, (tg_noise_desc){.bands = 3}), 5);
    for (int round = 0; round < 60; round++) {
        uint32_t detail = random_below(5);
        const uint32_t around[] = {random_below(5), random_below(5), random_below(5),
                                   random_below(5)};
        tg_mesh_buffers middle = height_mesh(land, 0, 0, detail, around);
        double area = 0;
        for (size_t i = 0; i < middle.triangle_count; i++) {
            assert_true(area_of(&middle, i) > 0);
            area += area_of(&middle, i);
        }
        assert_near(area, 1, 1e-6);
        for (size_t side = 0; side < 4; side++) {
            uint32_t back[4] = {0};
            back[(side + 2) % 4] = detail;
            tg_mesh_buffers other =
                height_mesh(land, (side == TG_EAST) - (side == TG_WEST),
                            (side == TG_SOUTH) - (side == TG_NORTH), around[side], back);
            float at = side == TG_EAST || side == TG_SOUTH ? 1 : 0;
            assert_near(widest_gap(&middle, &other, side % 2 == 0 ? 2 : 0, at), 0, 2e-7);
            assert_near(widest_gap(&other, &middle, side % 2 == 0 ? 2 : 0, at), 0, 2e-7);
        }
    }
}

static void a_height_mesh_has_the_lands_heights_normals_and_uvs(void **state) {
    (void)state;
    tg_tiling *land = hashed(noise_set(context, (tg_noise_desc){.cells = 1}), 5);
    tg_mesh_buffers mesh = height_mesh(land, 1, -1, 0, (uint32_t[4]){0});
    for (size_t i = 0; i < mesh.vertex_count; i++) {
        const float *at = mesh.positions + 3 * i;
        const float *normal = mesh.normals + 3 * i;
        float heights[3];
        OK(tg_tiling_heights_array, land, ((double[]){at[0], (double)at[0] + 1e-3, at[0]}),
           ((double[]){at[2], at[2], (double)at[2] + 1e-3}), 3, heights);
        assert_near(at[1], heights[0], 1e-6);
        assert_near(-normal[0] / normal[1], (heights[1] - heights[0]) * 1000, 0.05);
        assert_near(-normal[2] / normal[1], (heights[2] - heights[0]) * 1000, 0.05);
        assert_near(mesh.uvs[2 * i], at[0] / 2, 1e-6);
    }
    FAILS(TG_E_ARGUMENT, "multiple of 4", tg_tiling_height_mesh, land,
          DESC(tg_height_mesh_desc, .detail = 2, .grid = {0, 0, 7, 9, 1}), &mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(neighbouring_meshes_leave_no_gap),
        TEST(a_merged_mesh_is_its_instances_and_lies_where_the_queries_say),
        TEST(height_meshes_of_any_detail_cover_their_square_and_meet_exactly),
        TEST(a_height_mesh_has_the_lands_heights_normals_and_uvs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
