#include "scene/drawn.h"

#include "base/format.h"

// Bit i of a tile's number is its corner i.
enum { DRAWN_TILES = 16 };

static float drawn_ink_at(const tg_samples *samples, size_t i) {
    uint32_t corners = samples->prototypes[i];
    double u = (double)samples->u[i];
    double v = (double)samples->v[i];
    u = u * u * (3 - 2 * u);
    v = v * v * (3 - 2 * v);
    double north = (corners & 1) * (1 - u) + (corners >> 1 & 1) * u;
    double south = (corners >> 3) * (1 - u) + (corners >> 2 & 1) * u;
    return (float)(north + (south - north) * v);
}

static tg_status drawn_heights(void *user, const tg_samples *samples, float *heights) {
    (void)user;
    for (size_t i = 0; i < samples->count; i++)
        heights[i] = drawn_ink_at(samples, i);
    return TG_OK;
}

static tg_status drawn_water(void *user, const tg_samples *samples, uint8_t *flags) {
    (void)user;
    for (size_t i = 0; i < samples->count; i++)
        flags[i] = drawn_ink_at(samples, i) > 0.5F;
    return TG_OK;
}

static tg_status create_drawn_set(tg_context *context, tg_tileset **set, tg_error *error) {
    tg_prototype prototypes[DRAWN_TILES];
    char corners[DRAWN_TILES][8];
    for (uint32_t i = 0; i < DRAWN_TILES; i++) {
        tgi_format(corners[i], sizeof corners[i], "%u %u %u %u", i & 1, i >> 1 & 1, i >> 2 & 1,
                   i >> 3);
        prototypes[i] = (tg_prototype){.name = corners[i], .corners = corners[i]};
    }
    tg_provider *provider = NULL;
    TG_TRY(tg_provider_create(context,
                              &(tg_provider_desc){.size = sizeof(tg_provider_desc),
                                                  .heights = drawn_heights,
                                                  .is_water = drawn_water},
                              &provider, error));
    return tgi_create_provided_set(context, prototypes, DRAWN_TILES, provider, set, error);
}

tg_status tgi_create_drawn_tiling(tg_context *context, const uint8_t *ink, uint32_t width,
                                  uint32_t height, tg_placement placement, tg_tiling **tiling,
                                  tg_error *error) {
    double size = placement.tile_size != 0 ? placement.tile_size : 1;
    tg_stored_desc layout = {
        .rect = {0, 0, width + 1, height + 1},
        .placement = {placement.origin_x - size / 2, placement.origin_y - size / 2, size}};
    tg_tileset *set = NULL;
    TG_TRY(create_drawn_set(context, &set, error));
    tg_status status = tgi_stored_begin(set, &layout, tiling, error);
    tg_tileset_release(set);
    TG_TRY(status);
    for (size_t i = 0; i < (size_t)width * height; i++) {
        if (ink[i] == 0)
            continue;
        uint16_t *north = (*tiling)->cells + i + i / width;
        north[0] |= 1 << TG_SOUTH_EAST;
        north[1] |= 1 << TG_SOUTH_WEST;
        north[width + 1] |= 1 << TG_NORTH_EAST;
        north[width + 2] |= 1 << TG_NORTH_WEST;
    }
    return TG_OK;
}
