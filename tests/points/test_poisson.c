#include "support/support.h"

typedef struct scatter {
    tg_point *points;
    size_t count;
} scatter;

static tg_tiling *poisson_tiling(tg_poisson_desc desc) {
    desc.size = sizeof desc;
    tg_tileset *set = NULL;
    OK(tg_tileset_create_poisson, context, &desc, &set);
    return hashed(keep_tileset(set), desc.seed);
}

static scatter points_in(const tg_tiling *tiling, tg_grid grid) {
    scatter found = {0};
    OK(tg_tiling_points, tiling, &grid, NULL, 0, &found.count);
    found.points = scratch(found.count, sizeof(tg_point));
    OK(tg_tiling_points, tiling, &grid, found.points, found.count, &found.count);
    return found;
}

static int compare_x(const void *a, const void *b) {
    double difference = ((const tg_point *)a)->x - ((const tg_point *)b)->x;
    return (difference > 0) - (difference < 0);
}

// The points are in order of x. `skip` is one to leave out.
static double nearest(scatter all, double x, double y, const tg_point *skip) {
    size_t low = 0;
    for (size_t high = all.count; low < high;) {
        size_t middle = (low + high) / 2;
        *(all.points[middle].x < x ? &low : &high) = middle + (all.points[middle].x < x);
    }
    double best = INFINITY;
    for (size_t i = low; i < all.count && all.points[i].x - x < best; i++)
        best = &all.points[i] == skip ? best
                                      : fmin(best, hypot(all.points[i].x - x, all.points[i].y - y));
    for (size_t i = low; i-- > 0 && x - all.points[i].x < best;)
        best = fmin(best, hypot(all.points[i].x - x, all.points[i].y - y));
    return best;
}

static void points_keep_their_distance_and_leave_no_holes_at_edges_or_corners(void **state) {
    (void)state;
    const tg_poisson_desc descs[] = {
        {.distance = 0.1F},
        {.distance = 0.25F, .seed = 1, .corner_colours = 3},
        {.distance = 0.2F, .seed = 2, .edge_colours = 3},
        {.distance = 0.13F, .seed = 3, .edge_colours = 2, .corner_colours = 2},
        {.distance = 0.07F, .seed = 4, .variants = 1},
    };
    for (size_t i = 0; i < COUNT(descs); i++) {
        double distance = (double)descs[i].distance;
        scatter all = points_in(poisson_tiling(descs[i]), (tg_grid){-8, -8, 16, 16, 1});
        qsort(all.points, all.count, sizeof(tg_point), compare_x);
        assert_near((double)all.count / 256 * distance * distance, 0.65, 0.07);
        for (size_t k = 0; k < all.count; k++)
            assert_true(nearest(all, all.points[k].x, all.points[k].y, &all.points[k]) >= distance);
        double widest = 0;
        for (int k = 0; k < 30000; k++) {
            // A third of the probes are anywhere, a third near edges, and a third near corners.
            double x = random_between(-7, 7);
            double y = random_between(-7, 7);
            x = k % 3 >= 1 ? round(x) + random_between(-distance, distance) : x;
            y = k % 3 == 2 ? round(y) + random_between(-distance, distance) : y;
            widest = fmax(widest, nearest(all, x, y, NULL));
        }
        assert_true(widest < 1.4 * distance);
    }
}

static void corners_and_edges_are_as_dense_as_the_middle(void **state) {
    (void)state;
    const double near = 0.08;
    double counts[3] = {0};
    for (uint64_t seed = 0; seed < 24; seed++) {
        scatter all = points_in(
            poisson_tiling((tg_poisson_desc){.distance = 0.08F, .seed = seed, .corner_colours = 2}),
            (tg_grid){0, 0, 8, 8, 1});
        for (size_t i = 0; i < all.count; i++)
            counts[(fabs(all.points[i].x - round(all.points[i].x)) < near) +
                   (fabs(all.points[i].y - round(all.points[i].y)) < near)]++;
    }
    double middle = counts[0] / pow(1 - 2 * near, 2);
    assert_near(counts[1] / (4 * near * (1 - 2 * near)) / middle, 1, 0.06);
    assert_near(counts[2] / (4 * near * near) / middle, 1, 0.12);
}

static int compare_ids(const void *a, const void *b) {
    return memcmp(&((const tg_point *)a)->id, &((const tg_point *)b)->id, sizeof(uint64_t));
}

static void expect_same_points(scatter a, scatter b) {
    assert_int_equal(a.count, b.count);
    qsort(a.points, a.count, sizeof(tg_point), compare_ids);
    qsort(b.points, b.count, sizeof(tg_point), compare_ids);
    assert_true(memcmp(a.points, b.points, a.count * sizeof(tg_point)) == 0);
    for (size_t i = 1; i < a.count; i++)
        assert_true(a.points[i].id != a.points[i - 1].id);
}

static void every_form_and_any_cut_list_the_same_points(void **state) {
    (void)state;
    tg_tiling *tiling = poisson_tiling((tg_poisson_desc){.distance = 0.125F, .point_kind = 4});
    for (int64_t start = -8; start < INT64_C(100000000000); start += INT64_C(8000000000) + 8) {
        start -= start % 8;
        scatter whole = points_in(tiling, (tg_grid){start, start, 24, 8, 0.125});
        scatter pieces = {scratch(whole.count, sizeof(tg_point)), 0};
        for (int64_t left = 0; left < 24; left += 3) {
            size_t count = 0;
            OK(tg_tiling_points, tiling, &(tg_grid){start + left, start, 3, 8, 0.125},
               pieces.points + pieces.count, whole.count - pieces.count, &count);
            pieces.count += count;
        }
        expect_same_points(whole, pieces);
        double at = (double)start * 0.125 + 0.5;
        OK(tg_tiling_points_array, tiling, (double[]){at, at + 1, at + 2}, (double[]){at, at, at},
           3, pieces.points, whole.count, &pieces.count);
        expect_same_points(whole, pieces);
        OK(tg_tiling_points_at, tiling, at, at, pieces.points, whole.count, &pieces.count);
        expect_same_points(points_in(tiling, (tg_grid){start, start, 8, 8, 0.125}), pieces);
        assert_int_equal(whole.points[0].kind, 4);
    }
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    tg_tileset *set = NULL;
    tg_point point;
    size_t count = 0;
    FAILS(TG_E_ARGUMENT, "distance is 0.3", tg_tileset_create_poisson, context,
          DESC(tg_poisson_desc, .distance = 0.3F), &set);
    FAILS(TG_E_ARGUMENT, "distance is NaN", tg_tileset_create_poisson, context,
          DESC(tg_poisson_desc, .distance = NAN), &set);
    FAILS(TG_E_LIMIT, "points", tg_tileset_create_poisson, context,
          DESC(tg_poisson_desc, .distance = 0.01F, .edge_colours = 15), &set);
    tg_tiling *tiling = poisson_tiling((tg_poisson_desc){.distance = 0.25F});
    FAILS(TG_E_CAPACITY, "holds 1 items", tg_tiling_points_at, tiling, 0, 0, &point, 1, &count);
    assert_true(count > 5);
    FAILS(TG_E_LIMIT, "cell_limit", tg_tiling_points, tiling, &(tg_grid){0, 0, 9, 9, 1e9}, NULL, 0,
          &count);
    FAILS(TG_E_ARGUMENT, "capacity is 3", tg_tiling_points, tiling, &(tg_grid){0, 0, 1, 1, 1}, NULL,
          3, &count);
    FAILS(TG_E_ARGUMENT, "count", tg_tiling_points, tiling, &(tg_grid){0, 0, 1, 1, 1}, NULL, 0,
          NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(points_keep_their_distance_and_leave_no_holes_at_edges_or_corners),
        TEST(corners_and_edges_are_as_dense_as_the_middle),
        TEST(every_form_and_any_cut_list_the_same_points),
        TEST(bad_requests_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
