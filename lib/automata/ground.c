#include "automata/ground.h"

#include "tiles/tiling.h"

tg_status tg_tileset_create_ground(tg_context *context, tg_tileset **tileset, tg_error *error) {
    const tg_prototype prototypes[] = {
        {.name = "floor", .preview = 0xffd9c49a}, {.name = "wall", .preview = 0xff6b5d52},
        {.name = "rock", .preview = 0xff2e2a28},  {.name = "corridor", .preview = 0xffbfa97e},
        {.name = "door", .preview = 0xffbfa97e},  {.name = "water", .preview = 0xff4a86b8}};
    const uint8_t paths[] = {1, 0, 0, 1, 1, 1};
    const uint8_t water[] = {0, 0, 0, 0, 0, 1};
    const tg_shape door = {
        (const float[]){0.5F, 0.5F}, 1, TG_GROUND_DOOR, TG_SHAPE_POINTS, 0, TG_POINT_DOOR, 0};
    TG_REQUIRE_OUT(tileset, error);
    tg_provider *provider = NULL;
    tg_tileset *bare = NULL;
    TG_TRY(tg_provider_create_bitmaps(
        context,
        &(tg_bitmaps_desc){sizeof(tg_bitmaps_desc), TG_COUNT_OF(prototypes), 1, 1, water, paths},
        &provider, error));
    TG_TRY(tgi_create_provided_set(context, prototypes, TG_COUNT_OF(prototypes), provider, &bare,
                                   error));
    tg_status status = tg_provider_create_shapes(
        context, &(tg_shapes_desc){sizeof(tg_shapes_desc), 1, &door}, &provider, error);
    if (status == TG_OK)
        status = tg_tileset_attach(bare, provider, tileset, error);
    tg_provider_release(provider);
    tg_tileset_release(bare);
    return status;
}

tg_status tgi_begin_ground(tg_context *context, const tg_stored_desc *layout, tg_tiling **tiling,
                           tg_error *error) {
    tg_tileset *set = NULL;
    TG_TRY(tg_tileset_create_ground(context, &set, error));
    tg_status status = tgi_stored_begin(set, layout, tiling, error);
    tg_tileset_release(set);
    return status;
}

static bool is_solid_column(const uint8_t *middle, size_t stride) {
    return (*(middle - stride) == TG_GROUND_ROCK) & (*middle == TG_GROUND_ROCK) &
           (middle[stride] == TG_GROUND_ROCK);
}

tg_status tgi_create_walled_ground(tg_context *context, const tg_stored_desc *layout,
                                   const uint8_t *ground, size_t stride, tg_tiling **tiling,
                                   tg_error *error) {
    TG_TRY(tgi_begin_ground(context, layout, tiling, error));
    uint16_t *cell = (*tiling)->cells;
    for (size_t y = 0; y < layout->rect.height; y++, ground += stride) {
        uint32_t solid =
            (uint32_t)is_solid_column(ground - 1, stride) << 1 | is_solid_column(ground, stride);
        for (size_t x = 0; x < layout->rect.width; x++) {
            solid = (solid << 1 | is_solid_column(ground + x + 1, stride)) & 7;
            *cell++ = ground[x] == TG_GROUND_ROCK && solid != 7 ? TG_GROUND_WALL : ground[x];
        }
    }
    return TG_OK;
}
