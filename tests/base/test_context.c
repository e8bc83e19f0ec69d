#include "support/support.h"

static void the_default_context_uses_the_best_instruction_set(void **state) {
    (void)state;
    tg_context_info info = {.size = sizeof info};
    OK(tg_context_get_info, context, &info);
    uint32_t best = 0;
    for (uint32_t simd = TG_SIMD_SCALAR; tg_simd_name(simd) != NULL; simd++)
        best = context_with(simd, 1) != NULL ? simd : best;
    assert_int_equal(info.simd, best);
    assert_int_equal(info.threads, 1);
    assert_int_equal(info.memory_used, context_ledger.live_bytes);
#if defined(__x86_64__)
    assert_int_equal(best >= TG_SIMD_AVX2, __builtin_cpu_supports("avx2") != 0);
    assert_int_equal(best == TG_SIMD_AVX512, __builtin_cpu_supports("avx512vl") != 0);
#endif
}

static void bad_options_are_refused_by_name(void **state) {
    (void)state;
    tg_context *made = context;
    FAILS(TG_E_ARGUMENT, "context must not be NULL", tg_context_create, NULL, NULL);
    FAILS(TG_E_ARGUMENT, "sizeof(tg_context_desc)", tg_context_create, &(tg_context_desc){0},
          &made);
    assert_null(made);
    FAILS(TG_E_ARGUMENT, "simd is 99", tg_context_create, DESC(tg_context_desc, .simd = 99), &made);
    FAILS(TG_E_UNSUPPORTED, "wasm cannot run", tg_context_create,
          DESC(tg_context_desc, .simd = TG_SIMD_WASM), &made);
    FAILS(TG_E_LIMIT, "threads", tg_context_create, DESC(tg_context_desc, .threads = 100000),
          &made);
    FAILS(TG_E_ARGUMENT, "both alloc and free", tg_context_create,
          DESC(tg_context_desc, .allocator.alloc = ledger_allocator(NULL).alloc), &made);
    assert_int_equal(tg_context_create(DESC(tg_context_desc, .simd = 99), &made, NULL),
                     TG_E_ARGUMENT);
    assert_string_equal(tg_status_name(TG_E_CALLBACK), "TG_E_CALLBACK");
    assert_string_equal(tg_status_name(-1), "unknown status");
    assert_int_equal(tg_version(), TG_VERSION);
}

static void structs_of_older_and_newer_releases_work(void **state) {
    (void)state;
    tg_tileset *set = NULL;
    tg_noise_desc shorter = {.size = offsetof(tg_noise_desc, edge_colours), .edge_colours = 1000};
    OK(tg_tileset_create_noise, context, &shorter, &set);
    assert_int_equal(info_of(keep_tileset(set)).tile_count, 64);

    struct {
        tg_noise_desc desc;
        uint64_t later;
    } longer = {{.size = sizeof longer, .edge_colours = 2}, 0};
    OK(tg_tileset_create_noise, context, &longer.desc, &set);
    assert_int_equal(info_of(keep_tileset(set)).tile_count, 16);

    tg_tileset_info info = {.size = offsetof(tg_tileset_info, tile_count), .tile_count = 777};
    OK(tg_tileset_get_info, set, &info);
    assert_int_equal(info.prototype_count, 16);
    assert_int_equal(info.tile_count, 777);
    longer.later = 1;
    FAILS(TG_E_UNSUPPORTED, "newer tilegen", tg_tileset_create_noise, context, &longer.desc, &set);
}

static void the_memory_limit_is_never_passed(void **state) {
    (void)state;
    ledger book = {0};
    tg_context *limited = NULL;
    tg_tileset *set = NULL;
    OK(tg_context_create,
       DESC(tg_context_desc, .memory_limit = 100000, .allocator = ledger_allocator(&book)),
       &limited);
    FAILS(TG_E_MEMORY, "memory_limit", tg_tileset_create_noise, limited,
          DESC(tg_noise_desc, .bands = 6), &set);
    OK(tg_tileset_create_noise, limited, NULL, &set);
    tg_context_release(limited);
    tg_tileset_release(set);
    assert_true(book.peak_bytes <= 100000);
    assert_int_equal(book.live_blocks, 0);
}

static void seeds_come_from_numbers_or_text(void **state) {
    (void)state;
    assert_int_equal(tg_seed("0"), 0);
    assert_int_equal(tg_seed("0042"), 42);
    assert_int_equal(tg_seed("18446744073709551615"), UINT64_MAX);
    assert_int_equal(tg_seed("-2"), UINT64_MAX - 1);
    assert_int_equal(tg_seed(NULL), tg_seed(""));
    const char *texts[] = {
        "", "-", "a", "b", "ab", "ba", "18446744073709551616", "1.5", "Z\xc3\xbcrich"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_true(tg_seed(texts[i]) > UINT32_MAX);
        for (size_t j = 0; j < i; j++)
            assert_int_not_equal(tg_seed(texts[i]), tg_seed(texts[j]));
    }
}

static void run_backwards(void *user, tg_task_fn task, void *data, uint32_t count) {
    *(uint32_t *)user += count;
    while (count-- > 0)
        task(data, count);
}

static void the_hosts_job_system_gets_the_work(void **state) {
    (void)state;
    enum { SIDE = 1024, SAMPLES = SIDE * SIDE };
    uint32_t tasks = 0;
    tg_context *jobs = NULL;
    OK(tg_context_create,
       DESC(tg_context_desc, .parallel_for = run_backwards, .parallel_for_user = &tasks), &jobs);
    float *heights = scratch(SAMPLES, 2 * sizeof(float));
    tg_grid grid = {5, -7, SIDE, SIDE, 0.01};
    OK(tg_tiling_heights, hashed(noise_set(jobs, (tg_noise_desc){0}), 1), &grid, heights, 0);
    OK(tg_tiling_heights, hashed(noise_set(context, (tg_noise_desc){0}), 1), &grid,
       heights + SAMPLES, 0);
    tg_context_release(jobs);
    assert_true(tasks > 1);
    assert_memory_equal(heights, heights + SAMPLES, SAMPLES * sizeof(float));
}

static void a_pool_that_cannot_start_leaves_nothing(void **state) {
    (void)state;
    ledger book = {.refuse = 2};
    tg_context *made = NULL;
    FAILS(TG_E_MEMORY, "refused", tg_context_create,
          DESC(tg_context_desc, .threads = 3, .allocator = ledger_allocator(&book)), &made);
    assert_null(made);
    assert_int_equal(book.live_blocks, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_default_context_uses_the_best_instruction_set),
        TEST(bad_options_are_refused_by_name),
        TEST(structs_of_older_and_newer_releases_work),
        TEST(the_memory_limit_is_never_passed),
        TEST(seeds_come_from_numbers_or_text),
        TEST(the_hosts_job_system_gets_the_work),
        TEST(a_pool_that_cannot_start_leaves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
