#include "support/support.h"

static tg_arena_info arena_info(const tg_allocator *arena) {
    tg_arena_info info = {.size = sizeof info};
    OK(tg_arena_get_info, arena, &info);
    return info;
}

static void blocks_never_overlap_and_all_space_comes_back(void **state) {
    (void)state;
    enum { SIZE = 40000, SLOTS = 64 };
    uint8_t *buffer = scratch(SIZE + 3, 1);
    tg_allocator arena;
    OK(tg_arena_init, buffer + 3, SIZE, &arena);
    struct {
        uint8_t *bytes;
        size_t size, align;
    } blocks[SLOTS] = {{0}};
    int refusals = 0;
    for (uint32_t step = 0; step < 20000 + SLOTS; step++) {
        uint32_t slot = step < 20000 ? random_below(SLOTS) : step - 20000;
        uint8_t *bytes = blocks[slot].bytes;
        if (bytes != NULL) {
            for (size_t i = 0; i < blocks[slot].size; i++)
                assert_true(bytes[i] == slot);
            arena.free(arena.user, bytes, blocks[slot].size, blocks[slot].align);
            blocks[slot].bytes = NULL;
        } else if (step < 20000) {
            blocks[slot].size = 1 + random_below(2000);
            blocks[slot].align = (size_t)1 << random_below(9);
            bytes = blocks[slot].bytes =
                arena.alloc(arena.user, blocks[slot].size, blocks[slot].align);
            refusals += bytes == NULL;
            if (bytes == NULL)
                continue;
            assert_int_equal((uintptr_t)bytes % blocks[slot].align, 0);
            assert_true(bytes >= buffer + 3 && bytes + blocks[slot].size <= buffer + 3 + SIZE);
            memset(bytes, (int)slot, blocks[slot].size);
        }
    }
    tg_arena_info info = arena_info(&arena);
    assert_in_range(refusals, 1, 5000);
    assert_int_equal(info.used, 0);
    assert_int_equal(info.free_blocks, 1);
    assert_int_equal(info.largest_free, info.capacity);
    assert_in_range(info.peak, SIZE * 3 / 4, info.capacity);
    assert_null(arena.alloc(arena.user, SIZE_MAX, 8));
}

static void a_stored_noise_tiling_lives_in_64_kib_again_and_again(void **state) {
    (void)state;
    static char buffer[64 * 1024];
    tg_context_desc desc = {.size = sizeof desc};
    OK(tg_arena_init, buffer, sizeof buffer, &desc.allocator);
    uint32_t *tiles = scratch((size_t)128 * 128, sizeof *tiles);
    tg_rect rect = {0, 0, 128, 128};
    tg_noise_desc noise = {.size = sizeof noise, .cells = 16, .edge_colours = 2};
    OK(tg_tiling_tiles, hashed(noise_set(context, noise), 1), &rect, tiles, 0);
    for (int round = 0; round < 10; round++) {
        tg_context *small = NULL;
        tg_tileset *set = NULL;
        tg_tileset *large = NULL;
        tg_tiling *tiling = NULL;
        OK(tg_context_create, &desc, &small);
        OK(tg_tileset_create_noise, small, &noise, &set);
        OK(tg_tiling_create_stored, set, DESC(tg_stored_desc, .rect = rect, .tiles = tiles),
           &tiling);
        FAILS(TG_E_MEMORY, "refused", tg_tileset_create_noise, small,
              DESC(tg_noise_desc, .bands = 6), &large);
        tg_context_release(small);
        tg_tileset_release(set);
        tg_tiling_release(tiling);
        assert_int_equal(arena_info(&desc.allocator).used, 0);
    }
}

static void bad_buffers_are_refused(void **state) {
    (void)state;
    char buffer[64];
    tg_allocator arena = ledger_allocator(NULL);
    FAILS(TG_E_ARGUMENT, "buffer", tg_arena_init, NULL, 1000, &arena);
    FAILS(TG_E_ARGUMENT, "at least 256", tg_arena_init, buffer, sizeof buffer, &arena);
    FAILS(TG_E_ARGUMENT, "tg_arena_init", tg_arena_get_info, &arena,
          DESC(tg_arena_info, .used = 0));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(blocks_never_overlap_and_all_space_comes_back),
        TEST(a_stored_noise_tiling_lives_in_64_kib_again_and_again),
        TEST(bad_buffers_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
