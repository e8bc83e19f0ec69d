// Every form of a query gives the same bits, however and wherever it runs.
#include <pthread.h>

#include "support/support.h"

// Heights, both gradients, distances, and the two flags as floats.
enum { HEIGHT, DX, DY, DISTANCE, PATH, WATER, PLANES, PADDING = 3 };
static const float reach = 0.4F;

typedef struct world {
    tg_tiling *hills, *roads;
} world;

static world make_world(tg_context *owner, tg_noise_desc noise, tg_hashed_desc desc) {
    world made = {0};
    desc.size = sizeof desc;
    OK(tg_tiling_create_hashed, noise_set(owner, noise), &desc, &made.hills);
    OK(tg_tiling_create_hashed, parsed_file(owner, "examples/countryside.tileset"), &desc,
       &made.roads);
    return (world){keep_tiling(made.hills), keep_tiling(made.roads)};
}

static float *answers_at_each(world land, const tg_grid *grid) {
    size_t count = (size_t)grid->width * grid->height;
    float *planes = scratch(count * PLANES, sizeof *planes);
    for (size_t i = 0; i < count; i++) {
        int64_t column = grid->x + (int64_t)(i % grid->width);
        int64_t row = grid->y + (int64_t)(i / grid->width);
        double x = (double)column * grid->step;
        double y = (double)row * grid->step;
        uint8_t flags[2];
        OK(tg_tiling_height_at, land.hills, x, y, &planes[i]);
        OK(tg_tiling_gradient_at, land.hills, x, y, &planes[DX * count + i],
           &planes[DY * count + i]);
        OK(tg_tiling_path_distance_at, land.roads, x, y, reach, &planes[DISTANCE * count + i]);
        OK(tg_tiling_in_path_at, land.roads, x, y, &flags[0]);
        OK(tg_tiling_is_water_at, land.roads, x, y, &flags[1]);
        planes[PATH * count + i] = flags[0];
        planes[WATER * count + i] = flags[1];
    }
    return planes;
}

static float *answers_for_array(world land, const tg_grid *grid) {
    size_t count = (size_t)grid->width * grid->height;
    float *planes = scratch(count * PLANES, sizeof *planes);
    uint8_t *flags = scratch(count, 2);
    double *x = scratch(count, sizeof *x);
    double *y = scratch(count, sizeof *y);
    for (size_t row = 0, i = 0; row < grid->height; row++) {
        for (size_t column = 0; column < grid->width; column++, i++) {
            x[i] = (double)(grid->x + (int64_t)column) * grid->step;
            y[i] = (double)(grid->y + (int64_t)row) * grid->step;
        }
    }
    OK(tg_tiling_heights_array, land.hills, x, y, count, planes);
    OK(tg_tiling_gradients_array, land.hills, x, y, count, planes + DX * count,
       planes + DY * count);
    OK(tg_tiling_path_distances_array, land.roads, x, y, count, reach, planes + DISTANCE * count);
    OK(tg_tiling_in_path_array, land.roads, x, y, count, flags);
    OK(tg_tiling_is_water_array, land.roads, x, y, count, flags + count);
    for (size_t i = 0; i < 2 * count; i++)
        planes[PATH * count + i] = flags[i];
    return planes;
}

// Asks with a stride, and checks that nothing is written between the rows.
static float *answers_for_grid(world land, const tg_grid *grid) {
    size_t stride = grid->width + PADDING;
    size_t plane = stride * grid->height;
    float *padded = scratch(plane * PLANES, sizeof *padded);
    uint8_t *flags = memset(scratch(plane, 2), 77, plane * 2);
    for (size_t i = 0; i < plane * PLANES; i++)
        padded[i] = 77;
    OK(tg_tiling_heights, land.hills, grid, padded, stride);
    OK(tg_tiling_gradients, land.hills, grid, padded + DX * plane, padded + DY * plane, stride);
    OK(tg_tiling_path_distances, land.roads, grid, reach, padded + DISTANCE * plane, stride);
    OK(tg_tiling_in_path, land.roads, grid, flags, stride);
    OK(tg_tiling_is_water, land.roads, grid, flags + plane, stride);
    size_t count = 0;
    for (size_t i = 0; i < plane * PLANES; i++) {
        float value = i >= PATH * plane ? (float)flags[i - PATH * plane] : padded[i];
        if (i % stride < grid->width)
            padded[count++] = value;
        else
            assert_true(value == 77);
    }
    return padded;
}

static void expect_same_bits(tg_noise_desc noise, tg_hashed_desc desc, const tg_grid *grids,
                             size_t grid_count) {
    float **expected = scratch(grid_count, sizeof *expected);
    for (uint32_t simd = TG_SIMD_SCALAR; tg_simd_name(simd) != NULL; simd++) {
        tg_context *owner = context_with(simd, 1);
        if (owner == NULL)
            continue;
        world land = make_world(owner, noise, desc);
        for (size_t i = 0; i < grid_count; i++) {
            size_t bytes = sizeof(float) * PLANES * grids[i].width * grids[i].height;
            float *singles = answers_at_each(land, &grids[i]);
            if (simd == TG_SIMD_SCALAR)
                expected[i] = singles;
            assert_true(memcmp(singles, expected[i], bytes) == 0);
            assert_true(memcmp(answers_for_array(land, &grids[i]), expected[i], bytes) == 0);
            assert_true(memcmp(answers_for_grid(land, &grids[i]), expected[i], bytes) == 0);
        }
    }
}

static const tg_grid awkward_grids[] = {
    {-30, -35, 67, 70, 1.0 / 256}, // Round the origin.
    {0, 0, 1, 1, 1},
    {-1001, -77, 1, 300, 0.003},                              // One column.
    {-700, 250, 1100, 3, 1.0 / 256},                          // Wider than a patch.
    {3, -60, 530, 11, 0.00071},                               // Wide and smooth.
    {256000000000 - 9, -256000000000 - 9, 35, 17, 1.0 / 256}, // A billion tiles out.
    {42949672950, -42949672970, 31, 19, 0.1},                 // Across 2^32 tiles.
    {-13, 5, 1040, 2, 1.0 / 6},
    {-9, -9, 19, 21, 0.37}, // Steps larger than a cell.
    {-5, 2, 17, 5, 12345.678},
    {(INT64_C(1) << 44) - 4, -(INT64_C(1) << 44), 21, 9, 1.0 / 16}, // Up to the rim of the world.
};

static void fractal_noise_and_shapes_agree_in_every_form_and_instruction_set(void **state) {
    (void)state;
    expect_same_bits((tg_noise_desc){.bands = 6}, (tg_hashed_desc){.seed = 3}, awkward_grids,
                     COUNT(awkward_grids));
    expect_same_bits((tg_noise_desc){.edge_colours = 3}, (tg_hashed_desc){0}, awkward_grids,
                     COUNT(awkward_grids));
}

static void so_do_odd_lattices_placements_and_wraps(void **state) {
    (void)state;
    expect_same_bits(
        (tg_noise_desc){
            .cells = 5, .bands = 11, .stretch = 3, .corner_colours = 2, .edge_colours = 2},
        (tg_hashed_desc){.placement = {0.3, -17, 1.7}}, awkward_grids, COUNT(awkward_grids));
    expect_same_bits((tg_noise_desc){.cells = 100},
                     (tg_hashed_desc){.wrap_width = 3, .wrap_height = 1}, awkward_grids, 5);
}

static void so_does_every_pattern(void **state) {
    (void)state;
    for (uint32_t pattern = TG_NOISE_TURBULENCE; pattern <= TG_NOISE_WOOD; pattern++)
        expect_same_bits((tg_noise_desc){.pattern = pattern, .bands = 4, .amplitude = 3},
                         (tg_hashed_desc){0}, awkward_grids, 3);
}

static void any_thread_count_and_any_crop_give_the_same_bits(void **state) {
    (void)state;
    tg_noise_desc noise = {.bands = 3};
    tg_grid whole = {-400, 1000, 901, 701, 1.0 / 100};
    size_t count = (size_t)whole.width * whole.height;
    world alone = make_world(context, noise, (tg_hashed_desc){0});
    float *expected = answers_for_grid(alone, &whole);
    for (uint32_t threads = 2; threads <= 7; threads += 5) {
        world land = make_world(context_with(TG_SIMD_AUTO, threads), noise, (tg_hashed_desc){0});
        assert_true(memcmp((threads == 2 ? answers_for_array : answers_for_grid)(land, &whole),
                           expected, sizeof(float) * PLANES * count) == 0);
    }
    for (int round = 0; round < 30; round++) {
        uint32_t left = random_below(700);
        uint32_t top = random_below(600);
        tg_grid crop = {whole.x + left, whole.y + top, 1 + random_below(200), 1 + random_below(100),
                        whole.step};
        const float *row = answers_for_grid(alone, &crop);
        for (size_t i = 0; i < (size_t)PLANES * crop.height; i++, row += crop.width)
            assert_true(memcmp(row,
                               expected + i / crop.height * count +
                                   (top + i % crop.height) * whole.width + left,
                               sizeof(float) * crop.width) == 0);
    }
}

static void a_stored_copy_and_a_joined_set_give_the_same_heights(void **state) {
    (void)state;
    tg_tileset *sets[] = {parsed("tile other"), noise_set(context, (tg_noise_desc){.bands = 3})};
    tg_tileset *joined = NULL;
    tg_tiling *shown = NULL;
    uint32_t tiles[9];
    tg_tiling *tiling = hashed(sets[1], 4);
    OK(tg_tileset_join, sets, 2, &joined);
    OK(tg_tiling_with_tileset, tiling, keep_tileset(joined), &shown);
    OK(tg_tiling_tiles, tiling, &(tg_rect){0, 0, 3, 3}, tiles, 0);
    const tg_tiling *tilings[] = {tiling, stored(sets[1], 3, 3, tiles), keep_tiling(shown)};
    static float heights[3][90 * 90];
    for (size_t i = 0; i < 3; i++) {
        OK(tg_tiling_heights, tilings[i], &(tg_grid){0, 0, 90, 90, 1.0 / 30}, heights[i], 0);
        assert_memory_equal(heights[i], heights[0], sizeof heights[0]);
    }
}

static void queries_allocate_nothing(void **state) {
    (void)state;
    world land = make_world(context, (tg_noise_desc){.bands = 4}, (tg_hashed_desc){0});
    size_t before = context_ledger.requests;
    size_t count = 0;
    answers_for_grid(land, awkward_grids);
    answers_for_array(land, awkward_grids);
    answers_at_each(land, awkward_grids);
    OK(tg_tiling_points, land.roads, &(tg_grid){0, 0, 20, 20, 1}, NULL, 0, &count);
    assert_true(count > 0);
    assert_int_equal(context_ledger.requests, before);
}

typedef struct querier {
    tg_tiling *tiling;
    float *heights;
    tg_status status;
} querier;

static void *query_repeatedly(void *data) {
    querier *work = data;
    for (int round = 0; round < 5; round++) {
        tg_tiling_retain(work->tiling);
        work->status |= tg_tiling_heights(work->tiling, &(tg_grid){0, 0, 1024, 1024, 0.004},
                                          work->heights, 0, NULL);
        tg_tiling_release(work->tiling);
    }
    return NULL;
}

static void many_threads_can_share_one_tiling_and_its_pool(void **state) {
    (void)state;
    tg_tiling *tiling =
        hashed(noise_set(context_with(TG_SIMD_AUTO, 3), (tg_noise_desc){.bands = 2}), 1);
    querier work[4];
    pthread_t threads[4];
    for (int i = 0; i < 4; i++) {
        work[i] = (querier){tiling, scratch(1 << 20, sizeof(float)), TG_OK};
        assert_int_equal(pthread_create(&threads[i], NULL, query_repeatedly, &work[i]), 0);
    }
    for (int i = 0; i < 4; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(work[i].status, TG_OK);
        assert_memory_equal(work[i].heights, work[0].heights, sizeof(float) << 20);
    }
}

static void bad_queries_name_the_cause_and_write_nothing(void **state) {
    (void)state;
    world land = make_world(context, (tg_noise_desc){0}, (tg_hashed_desc){0});
    float out[40] = {0};
    double x[40] = {0.3};
    double y[40] = {0.3};
    tg_grid grid = {1, 1, 2, 2, 0.1};
    FAILS(TG_E_ARGUMENT, "tiling must not be NULL", tg_tiling_heights, NULL, &grid, out, 0);
    FAILS(TG_E_ARGUMENT, "tiling must not be NULL", tg_tiling_height_at, NULL, 0, 0, out);
    FAILS(TG_E_ARGUMENT, "grid must not be NULL", tg_tiling_heights, land.hills, NULL, out, 0);
    FAILS(TG_E_ARGUMENT, "buffer", tg_tiling_heights, land.hills, &grid, NULL, 0);
    FAILS(TG_E_ARGUMENT, "buffer", tg_tiling_gradients, land.hills, &grid, out, NULL, 0);
    FAILS(TG_E_ARGUMENT, "buffer", tg_tiling_height_at, land.hills, 0, 0, NULL);
    FAILS(TG_E_ARGUMENT, "stride of 1", tg_tiling_heights, land.hills, &grid, out, 1);
    FAILS(TG_E_ARGUMENT, "stride", tg_tiling_heights, land.hills, &grid, out, SIZE_MAX);
    FAILS(TG_E_ARGUMENT, "0 by 2", tg_tiling_heights, land.hills, &(tg_grid){0, 0, 0, 2, 1}, out,
          0);
    FAILS(TG_E_ARGUMENT, "step is 0", tg_tiling_heights, land.hills, &(tg_grid){0, 0, 2, 2, 0}, out,
          0);
    FAILS(TG_E_ARGUMENT, "step is NaN", tg_tiling_heights, land.hills, &(tg_grid){0, 0, 2, 2, NAN},
          out, 0);
    FAILS(TG_E_LIMIT, "cell_limit", tg_tiling_heights, land.hills,
          &(tg_grid){0, 0, UINT32_MAX, UINT32_MAX, 1}, out, 0);
    FAILS(TG_E_RANGE, "2^52", tg_tiling_heights, land.hills, &(tg_grid){INT64_MAX, 0, 2, 2, 1}, out,
          0);
    FAILS(TG_E_RANGE, "outside", tg_tiling_heights, land.hills, &(tg_grid){0, 0, 2, 2, 1e13}, out,
          0);
    FAILS(TG_E_ARGUMENT, "not finite", tg_tiling_height_at, land.hills, NAN, 0, out);
    FAILS(TG_E_RANGE, "outside", tg_tiling_height_at, land.hills, 0, -1e300, out);
    FAILS(TG_E_NO_COMPONENT, "\"heights\"", tg_tiling_heights, land.roads, &grid, out, 0);
    FAILS(TG_E_ARGUMENT, "reach is 9", tg_tiling_path_distance_at, land.roads, 0, 0, 9, out);
    FAILS(TG_E_ARGUMENT, "y must not be NULL", tg_tiling_heights_array, land.hills, x, NULL, 40,
          out);
    FAILS(TG_E_LIMIT, "cell_limit", tg_tiling_heights_array, land.hills, x, y, SIZE_MAX, out);
    for (size_t i = 1; i < 40; i++) {
        y[i] = i % 2 ? (double)NAN : -1e20;
        FAILS(i % 2 ? TG_E_ARGUMENT : TG_E_RANGE, "at index", tg_tiling_heights_array, land.hills,
              x, y, 40, out);
        y[i] = 0;
    }
    assert_memory_equal(out, (float[40]){0}, sizeof out);
    OK(tg_tiling_heights_array, land.hills, NULL, NULL, 0, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(fractal_noise_and_shapes_agree_in_every_form_and_instruction_set),
        TEST(so_do_odd_lattices_placements_and_wraps),
        TEST(so_does_every_pattern),
        TEST(any_thread_count_and_any_crop_give_the_same_bits),
        TEST(a_stored_copy_and_a_joined_set_give_the_same_heights),
        TEST(queries_allocate_nothing),
        TEST(many_threads_can_share_one_tiling_and_its_pool),
        TEST(bad_queries_name_the_cause_and_write_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
