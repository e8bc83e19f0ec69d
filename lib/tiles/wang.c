#include "tiles/wang.h"

#include "base/format.h"
#include "base/hash.h"
#include "tiles/builder.h"

tg_status tgi_wang_check(tgi_wang_counts *counts, tg_error *error) {
    if (counts->corners == 0 && counts->edges == 0 && counts->variants == 0)
        *counts = (tgi_wang_counts){.corners = 2, .variants = 4};
    counts->corners += counts->corners == 0;
    counts->edges += counts->edges == 0;
    counts->variants += counts->variants == 0;
    double colours = (double)counts->corners * counts->edges;
    double tiles = colours * colours * colours * colours * counts->variants;
    if (tiles > TG_MOST_TILES)
        return TG_FAIL(
            error, TG_E_LIMIT,
            "%u edge colours, %u corner colours and %u variants make %g tiles; the most is %d",
            counts->edges, counts->corners, counts->variants, tiles, TG_MOST_TILES);
    return TG_OK;
}

uint32_t tgi_wang_tile_count(tgi_wang_counts counts) {
    uint32_t colours = counts.corners * counts.edges;
    return colours * colours * colours * colours * counts.variants;
}

tgi_wang_tile tgi_wang_tile_of(tgi_wang_counts counts, uint32_t tile) {
    tgi_wang_tile found = {.variant = tile % counts.variants};
    tile /= counts.variants;
    for (uint32_t side = TG_SIDES; side-- > 0; tile /= counts.edges)
        found.edges[side] = tile % counts.edges;
    for (uint32_t corner = TG_SIDES; corner-- > 0; tile /= counts.corners)
        found.corners[corner] = tile % counts.corners;
    tgi_hashed spans = {.corner_count = counts.corners};
    for (uint32_t side = 0; side < TG_SIDES; side++)
        found.seams[side] =
            tgi_span(&spans, found.corners, side) * counts.edges + found.edges[side];
    return found;
}

static tg_status add_wang_tiles(tg_tileset *set, tgi_wang_counts counts, uint64_t identity,
                                tg_error *error) {
    char text[48];
    uint32_t colours[16] = {0};
    for (uint32_t i = 0; i < counts.corners || i < counts.edges; i++) {
        size_t length =
            tgi_format(text, sizeof text, "%u,%llx", i, (unsigned long long)(identity >> 16));
        TG_TRY(tgi_add_colour(set, (tgi_text){text, length}, false, &colours[i], error));
    }
    for (uint32_t number = 0; number < tgi_wang_tile_count(counts); number++) {
        tgi_wang_tile tile = tgi_wang_tile_of(counts, number);
        size_t length = tgi_format(text, sizeof text, "c%x%x%x%x-e%x%x%x%x-v%u", tile.corners[0],
                                   tile.corners[1], tile.corners[2], tile.corners[3], tile.edges[0],
                                   tile.edges[1], tile.edges[2], tile.edges[3], tile.variant);
        tgi_prototype *prototype = NULL;
        TG_TRY(tgi_add_prototype(set, (tgi_text){text, length}, &prototype, error));
        for (uint32_t side = 0; side < TG_SIDES; side++) {
            prototype->outline.corners[side] = colours[tile.corners[side]];
            prototype->outline.edges[side] = colours[tile.edges[side]];
        }
    }
    return TG_OK;
}

static tg_status make_wang_tileset(tgi_wang_counts counts, uint64_t identity, tg_provider *provider,
                                   tg_tileset **set, tg_error *error) {
    TG_TRY(tgi_tileset_begin(provider->object.pool.context, TG_TOPOLOGY_SQUARE, set, error));
    provider->slots.prototype_count = tgi_wang_tile_count(counts);
    identity = tgi_hash(tgi_hash(identity, counts.corners), counts.edges);
    tg_status status = add_wang_tiles(*set, counts, identity, error);
    if (status == TG_OK)
        status = tgi_add_layer(*set, (tgi_layer){provider, 0, (*set)->prototype_count}, error);
    return tgi_tileset_end(set, status, error);
}

tg_status tgi_wang_tileset(tgi_wang_counts counts, uint64_t identity, tg_provider *provider,
                           tg_tileset **set, tg_error *error) {
    tg_status status = make_wang_tileset(counts, identity, provider, set, error);
    tg_provider_release(provider);
    return status;
}
