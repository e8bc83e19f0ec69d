// Everything goes through the builder and the providers' own checks, so a loaded set is as sound as
// a created one, whoever wrote the bytes.
#include "base/maths.h"
#include "mesh/library.h"
#include "store/envelope.h"
#include "tilegen/noise.h"
#include "tilegen/poisson.h"
#include "tiles/builder.h"
#include "tiles/large.h"

static tg_status get_names(tg_tileset *set, tgi_reader *in, tg_error *error) {
    uint32_t number = 0;
    for (uint32_t i = 0, count = tgi_get_count(in, 4); i < count && !in->broken; i++) {
        TG_TRY(tgi_add_colour(set, tgi_get_text(in), false, &number, error));
        in->broken |= number != i;
    }
    for (uint32_t i = 0, count = tgi_get_count(in, 4); i < count && !in->broken; i++) {
        TG_TRY(tgi_add_biome(set, tgi_get_text(in), &number, error));
        in->broken |= number != i;
    }
    return tgi_check_reader(in, error);
}

static tg_status get_prototype(tg_tileset *set, tgi_reader *in, tg_error *error) {
    tgi_prototype *prototype = NULL;
    TG_TRY(tgi_add_prototype(set, tgi_get_text(in), &prototype, error));
    for (uint32_t side = 0; side < tgi_side_count(set->topology); side++) {
        bool absent = prototype->outline.edges[side] == TG_ABSENT_COLOUR;
        prototype->outline.edges[side] = tgi_get_below(in, set->colours.count);
        in->broken |= set->topology != TG_TOPOLOGY_OCTAGON &&
                      absent != (prototype->outline.edges[side] == TG_ABSENT_COLOUR);
    }
    for (uint32_t corner = 0; corner < tgi_sides_round(set->topology); corner++)
        prototype->outline.corners[corner] = tgi_get_below(in, set->colours.count);
    prototype->orientations = tgi_get_below(in, 1U << tgi_orientation_count(set->topology));
    prototype->preview = tgi_get_u32(in);
    prototype->listed = tgi_get_below(in, 2) != 0;
    prototype->weight = tgi_get_float(in);
    in->broken |= prototype->orientations == 0;
    TG_TRY(tgi_check_reader(in, error));
    return tgi_check_weight((double)prototype->weight, error);
}

static tg_status get_rules(tg_tileset *set, tgi_reader *in, tg_error *error) {
    for (uint32_t axis = 0; axis < TG_ORACLES; axis++) {
        set->oracles[axis].pairs_only = tgi_get_below(in, 2) != 0;
        for (uint32_t count = tgi_get_count(in, 8); count > 0; count--) {
            uint32_t first = tgi_get_below(in, set->colours.count);
            TG_TRY(tgi_add_pair(set, axis, first, tgi_get_below(in, set->colours.count), error));
        }
    }
    for (uint32_t count = tgi_get_count(in, 12); count > 0; count--) {
        tg_tile_pair pair = {.tile = tgi_get_u32(in)};
        pair.side = tgi_get_u32(in);
        pair.neighbour = tgi_get_u32(in);
        TG_TRY(tgi_add_tile_pair(set, pair, error));
        in->broken |=
            !tgi_tile_is_listed(set, pair.tile) || !tgi_tile_is_listed(set, pair.neighbour);
    }
    for (uint32_t count = tgi_get_count(in, 16); count > 0; count--) {
        tgi_weight_entry entry = {.table = tgi_get_below(in, set->biomes.count + 1)};
        entry.prototype = tgi_get_below(in, set->prototype_count);
        entry.orientations = tgi_get_u32(in);
        entry.weight = tgi_get_float(in);
        TG_TRY(tgi_check_weight((double)entry.weight, error));
        TG_TRY(tgi_add_weight(set, entry, error));
    }
    return tgi_check_reader(in, error);
}

// Generated content is made again from its options, since a seed keeps its world.
static tg_status get_generated(tgi_pool *scratch, tgi_reader *in, uint32_t kind,
                               tg_provider **provider, tg_error *error) {
    uint64_t seed = tgi_get(in, 8);
    const uint32_t *words = tgi_get_words(in, scratch, kind == TG_NOISE_PROVIDER ? 11 : 5, error);
    if (words == NULL)
        return TG_E_MEMORY;
    TG_TRY(tgi_check_reader(in, error));
    tg_tileset *set = NULL;
    if (kind == TG_NOISE_PROVIDER) {
        tg_noise_desc desc = {.size = sizeof desc,
                              .seed = seed,
                              .edge_colours = words[0],
                              .corner_colours = words[1],
                              .variants = words[2],
                              .pattern = words[3],
                              .cells = words[4],
                              .bands = words[5],
                              .stretch = words[6],
                              .stripes = words[7],
                              .gain = tgi_bits_float(words[8]),
                              .amplitude = tgi_bits_float(words[9]),
                              .distortion = tgi_bits_float(words[10])};
        TG_TRY(tg_tileset_create_noise(scratch->context, &desc, &set, error));
    } else {
        tg_poisson_desc desc = {.size = sizeof desc,
                                .seed = seed,
                                .edge_colours = words[0],
                                .corner_colours = words[1],
                                .variants = words[2],
                                .point_kind = words[3],
                                .distance = tgi_bits_float(words[4])};
        TG_TRY(tg_tileset_create_poisson(scratch->context, &desc, &set, error));
    }
    *provider = set->layers[0].provider;
    tg_provider_retain(*provider);
    tg_tileset_release(set);
    return TG_OK;
}

static tg_status get_shapes(tgi_pool *scratch, tgi_reader *in, tg_provider **provider,
                            tg_error *error) {
    tg_shape *shapes;
    uint32_t count = tgi_get_count(in, 24);
    TG_ALLOC(scratch, shapes, count, error);
    for (tg_shape *shape = shapes; shape < shapes + count; shape++) {
        shape->prototype = tgi_get_u32(in);
        shape->kind = tgi_get_u32(in);
        if (shape->kind == TG_SHAPE_POINTS)
            shape->point_kind = tgi_get_u32(in);
        else
            shape->width = tgi_get_float(in);
        shape->vertex_count = tgi_get_u32(in);
        shape->vertices = tgi_get_words(in, scratch, 2 * (uint64_t)shape->vertex_count, error);
        if (shape->vertices == NULL)
            return TG_E_MEMORY;
    }
    TG_TRY(tgi_check_reader(in, error));
    return tg_provider_create_shapes(scratch->context,
                                     &(tg_shapes_desc){sizeof(tg_shapes_desc), count, shapes},
                                     provider, error);
}

static tg_status get_pixels(tgi_pool *scratch, tgi_reader *in, uint64_t count,
                            const uint8_t **pixels, tg_error *error) {
    if (tgi_get_below(in, 2) == 0)
        return TG_OK;
    in->broken |= count / 8 > in->left;
    TG_TRY(tgi_check_reader(in, error));
    uint8_t *unpacked;
    TG_ALLOC(scratch, unpacked, count, error);
    for (uint64_t i = 0, bits = 0; i < count; i++, bits >>= 1) {
        bits = i % 8 == 0 ? tgi_get(in, 1) : bits;
        unpacked[i] = bits & 1;
    }
    *pixels = unpacked;
    return TG_OK;
}

static tg_status get_bitmaps(tgi_pool *scratch, tgi_reader *in, tg_provider **provider,
                             tg_error *error) {
    tg_bitmaps_desc desc = {.size = sizeof desc,
                            .prototype_count = tgi_get_below(in, TG_MOST_TILES + 1)};
    desc.width = tgi_get_below(in, 1 << 16);
    desc.height = tgi_get_below(in, 1 << 16);
    uint64_t count = (uint64_t)desc.prototype_count * desc.width * desc.height;
    TG_TRY(get_pixels(scratch, in, count, &desc.water, error));
    TG_TRY(get_pixels(scratch, in, count, &desc.paths, error));
    return tg_provider_create_bitmaps(scratch->context, &desc, provider, error);
}

static tg_status get_provider(tgi_pool *scratch, tgi_reader *in, tg_provider **provider,
                              tg_error *error) {
    uint32_t kind = tgi_get_u32(in);
    switch (kind) {
    case TG_NOISE_PROVIDER:
    case TG_POISSON_PROVIDER:
        return get_generated(scratch, in, kind, provider, error);
    case TG_SHAPE_PROVIDER:
        return get_shapes(scratch, in, provider, error);
    case TG_BITMAP_PROVIDER:
        return get_bitmaps(scratch, in, provider, error);
    case TG_MESH_PROVIDER:
        return tgi_mesh_provider_load(scratch, in, provider, error);
    default:
        return TG_FAIL(error, TG_E_DATA, "there is no provider of kind %u", kind);
    }
}

static tg_status get_layer(tg_tileset *set, tgi_reader *in, tg_error *error) {
    tgi_layer layer = {.first = tgi_get_below(in, set->prototype_count)};
    layer.count = tgi_get_below(in, set->prototype_count - layer.first + 1);
    tgi_pool scratch = {set->object.pool.context, NULL};
    tg_status status = get_provider(&scratch, in, &layer.provider, error);
    tgi_pool_clear(&scratch);
    if (status == TG_OK)
        status = tgi_check_provider_covers(layer.provider, layer.count, error);
    if (status == TG_OK)
        status = tgi_add_layer(set, layer, error);
    tg_provider_release(layer.provider);
    return status;
}

static tg_status get_large_tile(tg_tileset *set, tgi_reader *in, tg_error *error) {
    uint32_t count = tgi_get_count(in, sizeof(tg_part));
    tg_part *parts = tgi_get_words(in, &set->object.pool,
                                   (uint64_t)count * (sizeof(tg_part) / sizeof(uint32_t)), error);
    if (parts == NULL)
        return TG_E_MEMORY;
    TG_TRY(tgi_check_reader(in, error));
    TG_TRY(tgi_add_large_tile(set, parts, count, error));
    tgi_free(&set->object.pool, parts);
    return TG_OK;
}

static tg_status get_tileset(tg_tileset *set, tgi_reader *in, uint32_t format, tg_error *error) {
    set->tile_size = tgi_get_double(in);
    in->broken |= !tgi_within(set->tile_size, 1e-7, 1e10);
    TG_TRY(get_names(set, in, error));
    for (uint32_t count = tgi_get_count(in, 4); count > 0; count--)
        TG_TRY(get_prototype(set, in, error));
    TG_TRY(tgi_derive_tiles(set, error));
    TG_TRY(get_rules(set, in, error));
    for (uint32_t count = tgi_get_count(in, 12); count > 0; count--)
        TG_TRY(get_layer(set, in, error));
    for (uint32_t count = format >= TG_LARGE_TILE_FORMAT ? tgi_get_count(in, 4) : 0; count > 0;
         count--)
        TG_TRY(get_large_tile(set, in, error));
    return TG_OK;
}

tg_status tg_tileset_load(tg_context *context, const void *bytes, size_t length,
                          tg_tileset **tileset, tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(context, error);
    tgi_reader in;
    TG_TRY(tgi_unseal(TG_STORED_TILESET, bytes, length, &in, error));
    TG_TRY(tgi_tileset_begin(context, tgi_get_below(&in, TG_TOPOLOGY_OCTAGON + 1), tileset, error));
    tg_status status = get_tileset(*tileset, &in, tgi_sealed_format(bytes), error);
    return tgi_tileset_end(tileset, tgi_load_outcome(&in, status, error), error);
}
