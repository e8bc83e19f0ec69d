// The handle of a scene.
#include "base/abi.h"
#include "scene/nest.h"
#include "scene/region.h"
#include "scene/world_layer.h"

static tg_status create_scene(tg_context *context, const char *text, size_t length,
                              const tg_scene_desc *desc, bool allow_worlds, tg_scene **scene,
                              tg_error *error) {
    TG_REQUIRE(context, error);
    TG_REQUIRE(text, error);
    tg_scene_desc options;
    TG_TRY(TG_READ_DESC(tg_scene_desc, &options, desc, error));
    tg_scene *made = tgi_object_create(context, sizeof *made, error);
    if (made == NULL)
        return TG_E_MEMORY;
    tg_status status =
        tgi_read_scene(made, (tgi_text){text, length}, &options, allow_worlds, error);
    if (status == TG_OK)
        *scene = made;
    else
        tg_scene_release(made);
    return status;
}

tg_status tg_scene_create(tg_context *context, const char *text, size_t length,
                          const tg_scene_desc *desc, tg_scene **scene, tg_error *error) {
    TG_REQUIRE_OUT(scene, error);
    return create_scene(context, text, length, desc, true, scene, error);
}

tg_status tg_scene_parse(tg_context *context, const char *text, size_t length,
                         const tg_scene_desc *desc, tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    tg_scene *scene = NULL;
    TG_TRY(create_scene(context, text, length, desc, false, &scene, error));
    *tiling = scene->whole;
    tg_tiling_retain(*tiling);
    tg_scene_release(scene);
    return TG_OK;
}

void tg_scene_retain(tg_scene *scene) {
    if (scene != NULL)
        tgi_object_retain(&scene->object);
}

void tg_scene_release(tg_scene *scene) {
    if (scene == NULL || !tgi_object_drop(&scene->object))
        return;
    tg_tiling_release(scene->whole);
    for (uint32_t i = 0; i < scene->world_count; i++)
        tg_tiling_release(scene->worlds[i].layer);
    tgi_object_destroy(&scene->object);
}

static bool fits_the_plane(int64_t start, uint32_t count) {
    return start >= -TG_MAX_CELL && start <= TG_MAX_CELL - (count - 1);
}

// It holds no cells of its own, so the context's cell limit is only for those of its worlds.
tg_status tg_scene_region(tg_scene *scene, const tg_rect *rect, tg_tiling **tiling,
                          tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(scene, error);
    TG_REQUIRE(rect, error);
    if (rect->width == 0 || rect->height == 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "the region is %u by %u; it must be at least 1 by 1",
                       rect->width, rect->height);
    if (!fits_the_plane(rect->x, rect->width) || !fits_the_plane(rect->y, rect->height))
        return TG_FAIL(error, TG_E_RANGE,
                       "the region at (%lld, %lld) reaches past 2^40 units from the origin",
                       (long long)rect->x, (long long)rect->y);
    return tgi_cut_composed(scene->whole, *rect, tiling, error);
}

tg_status tg_scene_get_info(const tg_scene *scene, tg_scene_info *info, tg_error *error) {
    TG_REQUIRE(scene, error);
    tg_scene_info ours = {.queries = tgi_tiling_queries(scene->whole),
                          .world_count = scene->world_count};
    for (uint32_t i = scene->lent_count; i < scene->world_count; i++) {
        tg_chunk_world_info world = {.size = sizeof world};
        TG_TRY(tg_chunk_world_get_info(tgi_world_of_layer(scene->worlds[i].layer), &world, error));
        ours.memory_used += world.memory_used;
        ours.memory_limit += world.memory_limit;
    }
    return TG_WRITE_INFO(tg_scene_info, info, &ours, error);
}

tg_status tg_scene_get_world(const tg_scene *scene, uint32_t number, tg_scene_world_info *info,
                             tg_error *error) {
    TG_REQUIRE(scene, error);
    if (number >= scene->world_count)
        return TG_FAIL(error, TG_E_ARGUMENT, "there is no world %u; the scene has %u", number,
                       scene->world_count);
    tg_scene_world_info ours = {.name = scene->worlds[number].name,
                                .world = tgi_world_of_layer(scene->worlds[number].layer)};
    return TG_WRITE_INFO(tg_scene_world_info, info, &ours, error);
}
