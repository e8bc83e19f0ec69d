// `make check-stack` runs these too, since guides and inner scenes make the deepest calls.
#include "scene/scenes.h"

static const char marks[] =
    "tile dry\nedges x\nbiome north 1\nbiome south 0\n"
    "tile wet\nedges x\nbiome north 0\nbiome south 1\nwater 0,0 1,0 1,1 0,1";
static const char *const mark_files[] = {"marks.tileset", marks, NULL};

static bool is_wet(const tg_tiling *tiling, double x, double y) {
    uint8_t flag = 0;
    OK(tg_tiling_is_water_at, tiling, x, y, &flag);
    return flag != 0;
}

static void guides_read_the_scene_in_world_units(void **state) {
    (void)state;
    static const char *const guides[] = {"guide tide zones dry, -0.5, \"?\", 0.5, wet",
                                         "biome-guide tide zones north,0,south"};
    for (int i = 0; i < 4; i++) {
        char text[256];
        snprintf(text, sizeof text,
                 "version %d\nlayer w world marks.tileset size 0.5 at 3,0 %s\n"
                 "tide = sin(X / 4) * cos(Y / 5)\nwater = w.water",
                 1 + i / 2, guides[i % 2]);
        const tg_rect rect = {-5000020, 0, 40, 40};
        tg_tiling *region =
            part_of(scene_in(context, text, (tg_scene_desc){.user = (void *)mark_files}), rect);
        for (int k = 0; k < 2000; k++) {
            double x = (double)rect.x + random_between(0, 40);
            double y = random_between(0, 40);
            double tide = sin(x / 4) * cos(y / 5);
            if (fabs(tide) > 0.65)
                assert_int_equal(is_wet(region, x, y), tide > 0);
        }
    }
}

// Each world is wet where the next is dry, a cell further east. The last has no guide.
static char *chain_of_worlds(int count) {
    char *text = scratch(2048, 1);
    int length = sprintf(text, "version 2\nwater = w0.water\npath = w%d.water\n", count - 1);
    for (int i = 0; i + 1 < count; i++)
        length += sprintf(text + length,
                          "layer w%d world marks.tileset block 16 guide g%d zones wet,0.5,dry\n"
                          "g%d = w%d.water(X + 1, Y)\n",
                          i, i, i, i + 1);
    sprintf(text + length, "layer w%d world marks.tileset block 16", count - 1);
    return text;
}

static void a_world_follows_other_worlds_on_any_count_of_threads(void **state) {
    (void)state;
    for (uint32_t i = 0; i < 3; i++) {
        int count = i < 2 ? 2 : 5;
        tg_scene *scene =
            scene_in(context_with(TG_SIMD_SCALAR, 1 + i % 2 * 2), chain_of_worlds(count),
                     (tg_scene_desc){.user = (void *)mark_files});
        const tg_rect rect = {70000 * (int64_t)i - 10, -10, 24, 20};
        tg_tiling *region = part_of(scene, rect);
        int wet = 0;
        for (int k = 0; k < 400; k++) {
            double x = (double)(rect.x + k % 20) + 0.5;
            double y = floor(k / 20.0) - 9.5;
            uint8_t source = 0;
            OK(tg_tiling_in_path_at, region, x + count - 1, y, &source);
            assert_int_equal(is_wet(region, x, y), source ^ (count - 1) % 2);
            wet += source;
        }
        assert_in_range(wet, 100, 300);
    }
    const char *longer = chain_of_worlds(6);
    FAILS(TG_E_LIMIT, "at most 5 worlds", tg_scene_create, context, longer, strlen(longer),
          DESC(tg_scene_desc, .read = read_listed, .user = (void *)mark_files),
          &(tg_scene *){NULL});
}

static void a_bad_guide_is_an_error_and_leaves_the_scene_usable(void **state) {
    (void)state;
    static const char *const values[] = {"X", "o.water"};
    for (size_t i = 0; i < COUNT(values); i++) {
        char text[256];
        snprintf(
            text, sizeof text,
            "layer o world marks.tileset\nlayer w world marks.tileset guide g zones dry,0,wet\n"
            "g = %s / (X < 2000)\nwater = w.water",
            values[i]);
        tg_scene_desc desc = {.user = (void *)mark_files};
        tg_scene *scene = scene_in(context, text, desc);
        FAILS(TG_E_ARGUMENT, "finite", tg_scene_region, scene, &(tg_rect){1990, 0, 20, 4},
              &(tg_tiling *){NULL});
        const tg_rect rect = {1500, 0, 8, 8};
        expect_same_answers(part_of(scene, rect), part_of(scene_in(context, text, desc), rect),
                            rect);
    }
    static const scene_fault faults[] = {
        {"layer w world marks.tileset guide g zones dry,0,lava\ng = X\npath = 1", "lava",
         TG_E_NOT_FOUND, 1, 9}};
    expect_faults(faults, COUNT(faults), (void *)mark_files);
}

// A file whose name has n letters holds one with n + 1. The last has deep brackets and a world.
static tg_status read_deeper(void *user, const char *name, const void **bytes, size_t *length) {
    static char text[512];
    if (name[0] != 'x')
        return read_listed(user, name, bytes, length);
    int end = sprintf(text, "layer a scene %sx at 1,0\nheight = a\na.keep = 0.9", name);
    if (strlen(name) == 8) {
        end = sprintf(text, "version 2\nlayer t track reach 2\n"
                            "layer o world highlands.tileset guide t.distance zones sea,1,field\n"
                            "layer w world highlands.tileset guide o.distance zones field,0.5,?\n"
                            "w.keep = w.distance\nheight = ");
        for (int i = 0; i < 2 * 99 + 1; i++)
            end += sprintf(text + end, "%s", i < 99 ? "(" : i == 99 ? "w.distance" : ")");
    }
    *bytes = text;
    *length = (size_t)end;
    return TG_OK;
}

static void the_deepest_scene_has_the_heights_of_its_innermost(void **state) {
    (void)state;
    const char text[] = "layer a scene x at 1,0\nheight = a";
    tg_scene *scene = NULL;
    OK(tg_scene_create, context, text, strlen(text), DESC(tg_scene_desc, .read = read_deeper),
       &scene);
    keep(scene, release_scene);
    const tg_rect rect = {0, 0, 24, 24};
    tg_tiling *region = part_of(scene, rect);
    assert_true(expect_same_answers(region, part_of(scene, (tg_rect){-5, -5, 40, 40}), rect) > 0);
    tg_tiling *cells = region_of(world_in(scene, 1).world, (tg_rect){-9, -1, 26, 26});
    for (int i = 0; i < 200; i++) {
        double x = random_below(24 * 8) / 8.0;
        double y = random_below(24 * 8) / 8.0;
        float distance = 0;
        OK(tg_tiling_path_distance_at, cells, x - 8, y, 1, &distance);
        assert_near(height_of(region, x, y), distance, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(guides_read_the_scene_in_world_units),
        TEST(a_world_follows_other_worlds_on_any_count_of_threads),
        TEST(a_bad_guide_is_an_error_and_leaves_the_scene_usable),
        TEST(the_deepest_scene_has_the_heights_of_its_innermost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
