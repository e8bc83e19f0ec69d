#include "support/meshes.h"

static const tg_river_section sections[] = {{7, 1}, {9, 3}};
static const tg_river_term terms[] = {{0.5F, 1.5F}, {-0.7F, 0}, {0, 0.4F}};

static bool is_wet(const tg_tiling *river, double x, double y) {
    uint8_t flags[2];
    OK(tg_tiling_is_water_at, river, x, y, &flags[0]);
    OK(tg_tiling_in_path_at, river, x, y, &flags[1]);
    assert_int_equal(flags[0], flags[1]);
    return flags[0];
}

static void each_barrier_can_be_passed_and_closes_a_lane_that_was_open(void **state) {
    (void)state;
    static const char *const followers[] = {"123456", "234", "45", "12456", "12", "234", "234"};
    static const char *const blocked[] = {"", "YNN", "YYN", "NYN", "NYY", "NNY", "YNY"};
    int pairs[7][7] = {{0}};
    for (uint32_t seed = 0; seed < 1000; seed++) {
        tg_barrier barriers[64];
        size_t count = 0;
        OK(tg_river_barriers, context,
           DESC(tg_river_desc, .seed = seed, .width = 12, .barrier_spacing = 1), barriers,
           COUNT(barriers), &count);
        assert_true(count >= 9);
        for (size_t i = 0; i < count; i++) {
            assert_true(barriers[i].lanes != 7 &&
                        (barriers[i].lanes & ~(i > 0 ? barriers[i - 1].lanes : 0)) != 0);
            for (size_t lane = 0; lane < 3; lane++)
                assert_int_equal(barriers[i].lanes >> lane & 1,
                                 blocked[barriers[i].type][lane] == 'Y');
            pairs[i > 0 ? barriers[i - 1].type : 0][barriers[i].type]++;
        }
    }
    for (int i = 0; i < 49; i++)
        assert_int_equal(pairs[i / 7][i % 7] > 0, strchr(followers[i / 7], '0' + i % 7) != NULL);
}

static void expect_trees_on_land(const tg_tiling *river, size_t trees, double distance) {
    tg_point points[400];
    size_t count = 0;
    OK(tg_tiling_points, river, &(tg_grid){0, 0, 1, 1, 99}, points, COUNT(points), &count);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(is_wet(river, points[i].x, points[i].y),
                         points[i].kind == TG_POINT_BARRIER);
        trees -= points[i].kind == TG_POINT_TREE;
        for (size_t k = 0; k < i && points[i].kind == TG_POINT_TREE; k++)
            assert_true(points[k].kind != TG_POINT_TREE ||
                        hypot(points[i].x - points[k].x, points[i].y - points[k].y) >
                            distance - 1e-5);
    }
    assert_int_equal(trees, 0);
}

static void a_river_runs_between_its_ends_in_sections_with_trees_off_the_water(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 60; seed++) {
        bool smooth = seed % 6 == 0;
        tg_river_desc desc = {.size = sizeof desc,
                              .seed = seed,
                              .width = 4 + seed % 13,
                              .height = 9,
                              .first_row = smooth ? 5 : 1 + seed % 9,
                              .last_row = 1 + seed % 7,
                              .terms = terms,
                              .term_count = smooth ? 3 : 0,
                              .sections = sections,
                              .section_count = 2,
                              .barrier_spacing = 0.7F,
                              .trees = 20,
                              .tree_distance = 0.4F,
                              .river_width = 0.4F};
        tg_tiling *river = NULL;
        tg_tiling_info info = {.size = sizeof info};
        OK(tg_tiling_create_river, context, &desc, &river);
        OK(tg_tiling_get_info, keep_tiling(river), &info);
        expect_trees_on_land(river, 20, 0.4);
        for (uint32_t i = 0; smooth && i < 16 * desc.width; i++) {
            double x = i / 16.0;
            double angle = 2 * acos(-1) * x / desc.width;
            double y = 4.5 + 0.5 * cos(angle) + 1.5 * sin(angle) - 0.7 * cos(2 * angle) +
                       0.4 * sin(3 * angle);
            assert_true(is_wet(river, x, y) && !is_wet(river, x, 0.1));
        }
        if (smooth)
            continue;
        tg_cell route[160];
        size_t length = 0;
        size_t bad_pairs = 0;
        assert_true(is_wet(river, 0, desc.first_row - 0.5) &&
                    is_wet(river, desc.width, desc.last_row - 0.5));
        OK(tg_tiling_route, river, &(tg_cell){0, desc.first_row - 1, 0, 0},
           &(tg_cell){desc.width - 1, desc.last_row - 1, 0, 0}, route, COUNT(route), &length);
        OK(tg_tiling_check, river, NULL, NULL, 0, &bad_pairs);
        assert_int_equal(bad_pairs, 0);
        for (size_t i = 0; i < length; i++) {
            const void *kind = NULL;
            OK(tg_tileset_component, info.tileset, route[i].tile, TG_COMPONENT_SECTION, &kind);
            assert_int_equal(*(const uint32_t *)kind, 4 * i + 2 < length ? 7 : 9);
        }
    }
    tg_tiling *river = NULL;
    OK(tg_tiling_create_river, context, DESC(tg_river_desc, .trees = 300, .tree_distance = 8),
       &river);
    expect_trees_on_land(keep_tiling(river), 300, 0.25);
    FAILS(TG_E_RANGE, "leaves the map", tg_tiling_create_river, context,
          DESC(tg_river_desc, .height = 3, .terms = terms, .term_count = 1), &river);
    FAILS(TG_E_LIMIT, "last_row is 13", tg_tiling_create_river, context,
          DESC(tg_river_desc, .last_row = 13), &river);
}

static void a_runner_can_always_fly_on_and_allocates_nothing(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 1000; seed++) {
        tg_runner_desc desc = {.size = sizeof desc,
                               .seed = seed,
                               .height = 5 + seed % 50,
                               .player = 1 + seed % 5,
                               .climb = 1 + seed % 4,
                               .view = 700,
                               .ramp = 20};
        tg_runner_wall walls[64];
        size_t count = 0;
        uint64_t slots = 0;
        int64_t reach[2] = {0, desc.height};
        OK(tg_runner_walls, &desc, seed % 2 * (INT64_C(1) << 39), walls, COUNT(walls), &count);
        for (size_t i = 0; i < count; i++) {
            // The rows that the top of the player can be in at this wall.
            reach[0] =
                reach[0] - desc.climb > walls[i].gap_top ? reach[0] - desc.climb : walls[i].gap_top;
            reach[1] = (int64_t)fmin((double)(reach[1] + desc.climb),
                                     (double)walls[i].gap_top + walls[i].gap_height - desc.player);
            assert_true(reach[0] <= reach[1] &&
                        walls[i].gap_top + walls[i].gap_height <= desc.height);
            assert_true(walls[i].slot < 700 / 12 + 2 && (slots >> walls[i].slot & 1) == 0);
            slots |= UINT64_C(1) << walls[i].slot;
        }
        assert_true(count >= 58 && (seed % 2 == 1 || walls[0].difficulty < walls[30].difficulty));
    }
    assert_int_equal(context_ledger.requests, 1);
    tg_tiling *view = NULL;
    uint32_t regions = 0;
    OK(tg_tiling_create_runner, context, NULL, 13, &view);
    OK(tg_tiling_regions, keep_tiling(view), NULL, 0, &(size_t){0}, &regions);
    assert_int_equal(regions, 1);
    FAILS(TG_E_ARGUMENT, "does not fit", tg_tiling_create_runner, context,
          DESC(tg_runner_desc, .player = 11), 0, &view);
}

static void release_flock(void *flock) {
    tg_flock_release(flock);
}

static tg_flock *flock_of(tg_context *owner, tg_flock_desc desc) {
    tg_flock *flock = NULL;
    desc.size = sizeof desc;
    OK(tg_flock_create, owner, &desc, &flock);
    keep(flock, release_flock);
    return flock;
}

// As the manual defines it, looking at every other boid.
static void plain_velocity(const tg_boid *boids, size_t count, size_t own, tg_flock_desc desc,
                           double velocity[2]) {
    double sums[3][2] = {{0}};
    double seen = 0;
    for (size_t i = 0; i < count; i++) {
        double away[] = {remainder(boids[own].x - boids[i].x, desc.width) / 5,
                         remainder(boids[own].y - boids[i].y, desc.height) / 5};
        double distance = hypot(away[0], away[1]);
        for (size_t axis = 0; i != own && distance < 1 && axis < 2; axis++) {
            sums[0][axis] += away[axis] * fmax(0, pow(0.5 / fmax(distance, 0.01), 2) - 1);
            sums[1][axis] += axis == 0 ? boids[i].velocity_x - boids[own].velocity_x
                                       : boids[i].velocity_y - boids[own].velocity_y;
            sums[2][axis] -= away[axis];
            seen += 0.5;
        }
    }
    for (size_t axis = 0; axis < 2; axis++)
        velocity[axis] =
            (axis == 0 ? boids[own].velocity_x : boids[own].velocity_y) +
            0.05 * 20 *
                (desc.separation * sums[0][axis] +
                 (desc.alignment * sums[1][axis] / 10 + desc.cohesion * sums[2][axis]) /
                     fmax(1, seen));
    double speed = hypot(velocity[0], velocity[1]);
    for (size_t axis = 0; axis < 2; axis++)
        velocity[axis] *= fmin(10, fmax(5, speed)) / speed;
}

static void a_flock_steers_as_if_each_boid_looked_at_all_others(void **state) {
    (void)state;
    static tg_boid boids[2][2500];
    for (uint32_t round = 0; round < 5; round++) {
        tg_flock_desc desc = {.count = round == 4 ? 2500 : 60,
                              .width = (float[]){7, 12, 17, 900, 200}[round],
                              .height = 31,
                              .separation = 2,
                              .alignment = 3,
                              .cohesion = 4};
        tg_flock *flock = flock_of(context_with(TG_SIMD_AUTO, 2), desc);
        size_t count = 0;
        OK(tg_flock_boids, flock, boids[0], desc.count, &count);
        OK(tg_flock_step, flock, 0.05);
        OK(tg_flock_boids, flock, boids[1], desc.count, &count);
        for (size_t i = 0; i < count; i += 1 + count / 200) {
            double velocity[2];
            plain_velocity(boids[0], count, i, desc, velocity);
            assert_near(
                hypot(boids[1][i].velocity_x - velocity[0], boids[1][i].velocity_y - velocity[1]),
                0, 1e-9);
            assert_near(remainder(boids[1][i].x - boids[0][i].x - 0.05 * velocity[0], desc.width),
                        0, 1e-9);
        }
    }
}

static void boids_that_start_at_one_place_part_and_fly_one_way(void **state) {
    (void)state;
    tg_boid boids[30] = {0};
    tg_flock *flock = flock_of(context, (tg_flock_desc){.count = 30, .width = 20, .height = 20});
    OK(tg_flock_set_boids, flock, 0, boids, 30);
    size_t requests = context_ledger.requests;
    for (int i = 0; i < 400; i++)
        OK(tg_flock_step, flock, 0.05);
    OK(tg_flock_boids, flock, boids, 30, &(size_t){0});
    assert_int_equal(context_ledger.requests, requests);
    for (size_t i = 1; i < 30; i++) {
        assert_true(boids[i].velocity_x * boids[0].velocity_x +
                        boids[i].velocity_y * boids[0].velocity_y >
                    20);
        for (size_t k = 0; k < i; k++)
            assert_true(hypot(boids[i].x - boids[k].x, boids[i].y - boids[k].y) > 1);
    }
    FAILS(TG_E_ARGUMENT, "not finite", tg_flock_set_boids, flock, 0, &(tg_boid){.x = NAN}, 1);
}

static double volume_of_closed_mesh(const tg_mesh_buffers *mesh) {
    static uint8_t edges[162][162];
    double volume = 0;
    memset(edges, 0, sizeof edges);
    for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; i++)
        assert_int_equal(edges[mesh->indices[i]][mesh->indices[i - i % 3 + (i + 1) % 3]]++, 0);
    for (size_t i = 0; i < 3 * (size_t)mesh->triangle_count; i += 3) {
        const uint32_t *at = mesh->indices + i;
        double part = 0;
        for (size_t k = 0; k < 3; k++) {
            const float *b = mesh->positions + 3 * (size_t)at[1];
            const float *c = mesh->positions + 3 * (size_t)at[2];
            assert_int_equal(edges[at[(k + 1) % 3]][at[k]], 1);
            part += mesh->positions[3 * (size_t)at[0] + k] *
                    ((double)b[(k + 1) % 3] * c[(k + 2) % 3] -
                     (double)b[(k + 2) % 3] * c[(k + 1) % 3]) /
                    6;
        }
        assert_true(part > 0);
        volume += part;
    }
    assert_int_equal(mesh->vertex_count, mesh->triangle_count / 2 + 2);
    return volume;
}

static void rocks_are_watertight_and_face_outwards(void **state) {
    (void)state;
    tg_mesh_buffers mesh = room_for_mesh(162, 320);
    for (uint32_t seed = 0; seed < 1000; seed++) {
        tg_rock_step steps[6];
        for (uint32_t i = 0; i < 6; i++)
            steps[i] = i % 3 == seed % 3 ? (tg_rock_step){TG_ROCK_SUBDIVIDE, 1, 0}
                                         : (tg_rock_step){1 + random_below(4), random_below(4),
                                                          (float)random_between(0, 1)};
        OK(tg_rock_mesh, context, DESC(tg_rock_desc, .seed = seed, .steps = steps, .step_count = 6),
           &mesh);
        volume_of_closed_mesh(&mesh);
    }
    tg_rock_step steps[] = {
        {TG_ROCK_SUBDIVIDE, 2, 0}, {TG_ROCK_ROUND, 0, 0}, {TG_ROCK_SLICE, 3, 0}};
    double volumes[3];
    for (uint32_t i = 0; i < 3; i++) {
        OK(tg_rock_mesh, context, DESC(tg_rock_desc, .steps = steps, .step_count = i + 1), &mesh);
        volumes[i] = volume_of_closed_mesh(&mesh);
    }
    assert_near(volumes[0], 2.53615, 1e-4); // The icosahedron in a sphere of radius 1.
    assert_true(volumes[1] > 4 && volumes[1] < 4.189 && volumes[2] < 0.98 * volumes[1]);
    steps[0].times = 9;
    FAILS(TG_E_LIMIT, "subdivide 9 times", tg_rock_mesh, context,
          DESC(tg_rock_desc, .steps = steps, .step_count = 1), &mesh);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(each_barrier_can_be_passed_and_closes_a_lane_that_was_open),
        TEST(a_river_runs_between_its_ends_in_sections_with_trees_off_the_water),
        TEST(a_runner_can_always_fly_on_and_allocates_nothing),
        TEST(a_flock_steers_as_if_each_boid_looked_at_all_others),
        TEST(boids_that_start_at_one_place_part_and_fly_one_way),
        TEST(rocks_are_watertight_and_face_outwards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
