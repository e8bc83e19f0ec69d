#include "tiles/provider.h"

#include "base/abi.h"
#include "tilegen/tileset.h"

tg_status tg_provider_create(tg_context *context, const tg_provider_desc *desc,
                             tg_provider **provider, tg_error *error) {
    TG_REQUIRE_OUT(provider, error);
    TG_REQUIRE(context, error);
    TG_REQUIRE(desc, error);
    tg_provider_desc slots;
    TG_TRY(TG_READ_DESC(tg_provider_desc, &slots, desc, error));
    if (slots.gradients != NULL && slots.heights == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "a provider with gradients needs heights too");
    if (slots.path_distances != NULL && slots.in_path == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "a provider with path_distances needs in_path too");
    *provider = tgi_object_create(context, sizeof **provider, error);
    if (*provider == NULL)
        return TG_E_MEMORY;
    (*provider)->slots = slots;
    return TG_OK;
}

tg_status tgi_provider_begin(tg_context *context, size_t size, tg_provider **provider,
                             tg_error *error) {
    *provider = tgi_object_create(context, sizeof **provider, error);
    if (*provider == NULL)
        return TG_E_MEMORY;
    (*provider)->slots.user = tgi_alloc(&(*provider)->object.pool, 1, size, error);
    return tgi_provider_end(provider, (*provider)->slots.user != NULL ? TG_OK : TG_E_MEMORY);
}

tg_status tgi_provider_end(tg_provider **provider, tg_status status) {
    if (status != TG_OK) {
        tg_provider_release(*provider);
        *provider = NULL;
    }
    return status;
}

void tg_provider_retain(tg_provider *provider) {
    if (provider != NULL)
        tgi_object_retain(&provider->object);
}

void tg_provider_release(tg_provider *provider) {
    if (provider == NULL || !tgi_object_drop(&provider->object))
        return;
    if (provider->slots.release != NULL)
        provider->slots.release(provider->slots.user);
    tgi_object_destroy(&provider->object);
}

tg_status tgi_check_provider_covers(const tg_provider *provider, uint32_t count, tg_error *error) {
    uint32_t exact = provider->slots.prototype_count;
    if ((exact != 0 && exact != count) || provider->least_prototypes > count)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "the provider has content for %u prototypes, but the set has %u",
                       exact != 0 ? exact : provider->least_prototypes, count);
    return TG_OK;
}

uint32_t tgi_provider_queries(const tg_provider *provider) {
    const tg_provider_desc *slots = &provider->slots;
    return (slots->heights != NULL ? TG_HAS_HEIGHTS : 0U) |
           (slots->gradients != NULL ? TG_HAS_GRADIENTS : 0U) |
           (slots->in_path != NULL ? TG_HAS_PATHS : 0U) |
           (slots->path_distances != NULL ? TG_HAS_PATH_DISTANCES : 0U) |
           (slots->is_water != NULL ? TG_HAS_WATER : 0U) |
           (slots->points != NULL ? TG_HAS_POINTS : 0U);
}
