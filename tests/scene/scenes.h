// Scenes whose files are strings, and checks that two tilings answer alike.
#ifndef TESTS_SCENE_SCENES_H
#define TESTS_SCENE_SCENES_H

#include "support/programs.h"
#include "support/worlds.h"

// `user` is NULL, or names and texts in turn, up to a NULL. Any other name is one of the examples.
static inline tg_status read_listed(void *user, const char *name, const void **bytes,
                                    size_t *length) {
    for (const char *const *file = user; file != NULL && *file != NULL; file += 2) {
        if (strcmp(file[0], name) == 0) {
            *bytes = file[1];
            *length = strlen(file[1]);
            return TG_OK;
        }
    }
    if (strcmp(name, "highlands.tileset") != 0)
        return TG_E_NOT_FOUND;
    *bytes = read_whole("examples/highlands.tileset", length);
    return TG_OK;
}

static inline void release_scene(void *scene) {
    tg_scene_release(scene);
}

static inline tg_scene *scene_in(tg_context *owner, const char *text, tg_scene_desc desc) {
    tg_scene *scene = NULL;
    desc.size = sizeof desc;
    desc.read = read_listed;
    OK(tg_scene_create, owner, text, strlen(text), &desc, &scene);
    keep(scene, release_scene);
    return scene;
}

static inline tg_tiling *part_of(tg_scene *scene, tg_rect rect) {
    tg_tiling *region = NULL;
    OK(tg_scene_region, scene, &rect, &region);
    return keep_tiling(region);
}

static inline tg_scene_world_info world_in(const tg_scene *scene, uint32_t number) {
    tg_scene_world_info info = {.size = sizeof info};
    OK(tg_scene_get_world, scene, number, &info);
    return info;
}

static inline tg_point *points_on(const tg_tiling *tiling, tg_rect rect, size_t *count) {
    tg_grid grid = {rect.x, rect.y, rect.width, rect.height, 1};
    OK(tg_tiling_points, tiling, &grid, NULL, 0, count);
    tg_point *points = scratch(*count + 1, sizeof *points);
    OK(tg_tiling_points, tiling, &grid, points, *count, count);
    return points;
}

static inline float height_of(const tg_tiling *tiling, double x, double y) {
    float height = 0;
    OK(tg_tiling_height_at, tiling, x, y, &height);
    return height;
}

// On all of `rect`, its borders too, in every query that `a` has. Returns the count of points.
static inline size_t expect_same_answers(const tg_tiling *a, const tg_tiling *b, tg_rect rect) {
    const tg_grid grid = {rect.x * 8, rect.y * 8, rect.width * 8 + 1, rect.height * 8 + 1, 0.125};
    size_t count = (size_t)grid.width * grid.height;
    uint32_t queries = tiling_info_of(a).queries;
    float *reals[2] = {scratch(3 * count, sizeof(float)), scratch(3 * count, sizeof(float))};
    uint8_t *flags[2] = {scratch(count, 2), scratch(count, 2)};
    const tg_point *points[2] = {NULL, NULL};
    size_t found[2] = {0, 0};
    for (int i = 0; i < 2; i++) {
        const tg_tiling *tiling = i == 0 ? a : b;
        if (queries & TG_HAS_HEIGHTS) {
            OK(tg_tiling_heights, tiling, &grid, reals[i], 0);
            OK(tg_tiling_gradients, tiling, &grid, reals[i] + count, reals[i] + 2 * count, 0);
        }
        if (queries & TG_HAS_PATHS)
            OK(tg_tiling_in_path, tiling, &grid, flags[i], 0);
        if (queries & TG_HAS_WATER)
            OK(tg_tiling_is_water, tiling, &grid, flags[i] + count, 0);
        if (queries & TG_HAS_POINTS)
            points[i] = points_on(tiling, rect, &found[i]);
    }
    assert_memory_equal(reals[0], reals[1], 3 * count * sizeof(float));
    assert_memory_equal(flags[0], flags[1], 2 * count);
    assert_int_equal(found[0], found[1]);
    if (found[0] > 0)
        assert_memory_equal(points[0], points[1], found[0] * sizeof(tg_point));
    return found[0];
}

typedef struct scene_fault {
    const char *text, *words;
    tg_status status;
    uint32_t line, column;
} scene_fault;

static inline void expect_faults(const scene_fault *faults, size_t count, void *files) {
    for (const scene_fault *fault = faults; fault < faults + count; fault++) {
        tg_scene *scene = NULL;
        FAILS(fault->status, fault->words, tg_scene_create, context, fault->text,
              strlen(fault->text), DESC(tg_scene_desc, .read = read_listed, .user = files), &scene);
        assert_null(scene);
        assert_int_equal(last_error.line * 1000 + last_error.column,
                         fault->line * 1000 + fault->column);
        assert_int_equal(fault->status,
                         tg_scene_create(context, fault->text, strlen(fault->text),
                                         DESC(tg_scene_desc, .read = read_listed, .user = files),
                                         &scene, NULL));
    }
}

#endif
