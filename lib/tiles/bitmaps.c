// The provider of water and paths from pictures, kept at a bit per pixel.
#include "base/abi.h"
#include "base/maths.h"
#include "tiles/tileset.h"

enum { WIDEST_BITMAP = 1 << 14 };

typedef struct bitmap_store {
    uint32_t width, height;
    uint8_t *water, *paths;
} bitmap_store;

static void read_pixels(const bitmap_store *store, const uint8_t *bits, const tg_samples *samples,
                        uint8_t *flags) {
    for (size_t i = 0; i < samples->count; i++) {
        size_t column = (size_t)((double)samples->u[i] * store->width);
        size_t row = (size_t)((double)samples->v[i] * store->height);
        size_t pixel =
            ((size_t)samples->prototypes[i] * store->height + row) * store->width + column;
        flags[i] = bits[pixel / 8] >> (pixel % 8) & 1;
    }
}

static tg_status bitmaps_is_water(void *user, const tg_samples *samples, uint8_t *flags) {
    const bitmap_store *store = user;
    read_pixels(store, store->water, samples, flags);
    return TG_OK;
}

static tg_status bitmaps_in_path(void *user, const tg_samples *samples, uint8_t *flags) {
    const bitmap_store *store = user;
    read_pixels(store, store->paths, samples, flags);
    return TG_OK;
}

static tg_status pack_pixels(tgi_pool *pool, const uint8_t *pixels, size_t count, uint8_t **bits,
                             tg_error *error) {
    TG_ALLOC(pool, *bits, count / 8 + 1, error);
    for (size_t pixel = 0; pixel < count; pixel++)
        (*bits)[pixel / 8] |= (uint8_t)((pixels[pixel] != 0) << (pixel % 8));
    return TG_OK;
}

static void save_bitmaps(const tg_provider *provider, tgi_writer *out) {
    const bitmap_store *store = provider->slots.user;
    const uint8_t *const planes[] = {store->water, store->paths};
    size_t count = (size_t)provider->slots.prototype_count * store->width * store->height;
    tgi_put_words(out, (uint32_t[]){provider->slots.prototype_count, store->width, store->height},
                  3);
    for (size_t plane = 0; plane < TG_COUNT_OF(planes); plane++) {
        tgi_put_u32(out, planes[plane] != NULL);
        for (size_t i = 0; planes[plane] != NULL && i < (count + 7) / 8; i++)
            tgi_put(out, planes[plane][i], 1);
    }
}

static tg_status store_bitmaps(tg_provider *provider, const tg_bitmaps_desc *desc,
                               tg_error *error) {
    bitmap_store *store = provider->slots.user;
    size_t count = (size_t)desc->prototype_count * desc->width * desc->height;
    *store = (bitmap_store){.width = desc->width, .height = desc->height};
    provider->kind = TG_BITMAP_PROVIDER;
    provider->save = save_bitmaps;
    provider->slots.prototype_count = desc->prototype_count;
    if (desc->water != NULL) {
        TG_TRY(pack_pixels(&provider->object.pool, desc->water, count, &store->water, error));
        provider->slots.is_water = bitmaps_is_water;
    }
    if (desc->paths != NULL) {
        TG_TRY(pack_pixels(&provider->object.pool, desc->paths, count, &store->paths, error));
        provider->slots.in_path = bitmaps_in_path;
    }
    return TG_OK;
}

tg_status tg_provider_create_bitmaps(tg_context *context, const tg_bitmaps_desc *desc,
                                     tg_provider **provider, tg_error *error) {
    TG_REQUIRE_OUT(provider, error);
    TG_REQUIRE(context, error);
    tg_bitmaps_desc options;
    TG_TRY(TG_READ_DESC(tg_bitmaps_desc, &options, desc, error));
    if (options.water == NULL && options.paths == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "a provider of bitmaps needs water, paths or both");
    TG_TRY(tgi_default_count(&options.width, 0, WIDEST_BITMAP, "width", error));
    TG_TRY(tgi_default_count(&options.height, 0, WIDEST_BITMAP, "height", error));
    TG_TRY(tgi_check_area(context, options.width,
                          (uint64_t)options.height * options.prototype_count,
                          "the stack of bitmaps", error));
    TG_TRY(tgi_provider_begin(context, sizeof(bitmap_store), provider, error));
    return tgi_provider_end(provider, store_bitmaps(*provider, &options, error));
}
