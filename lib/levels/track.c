// A loop through cell centres is the outline of a patch of the squares between them.
#include "tilegen/track.h"

#include "base/abi.h"
#include "base/bits.h"
#include "base/hash.h"
#include "levels/bend.h"
#include "tilegen/provider.h"
#include "tiles/tiling.h"

enum { LONGEST_TRACK_SIDE = 1024, MOST_COUNTED_SQUARES = 25, CHANGES_PER_SQUARE = 96 };

static uint32_t ones_in(uint64_t bits) {
    return tgi_bits_count(&bits, 1);
}

// Rows are `pitch` bits apart, with a spare bit after each. The outline is one loop if the patch is
// in one piece, has no squares that only share a corner, and by Euler's formula has no hole.
static bool has_one_outline(uint64_t patch, uint32_t pitch) {
    uint64_t across = patch & patch >> 1;
    uint64_t down = patch & patch >> pitch;
    uint64_t east = patch ^ patch >> 1;
    uint64_t south = patch ^ patch >> pitch;
    if ((east & east >> pitch & south) != 0 ||
        ones_in(patch) + ones_in(across & across >> pitch) != ones_in(across) + ones_in(down) + 1)
        return false;
    uint64_t reached = patch & (0 - patch);
    for (uint64_t before = 0; reached != before; reached &= patch) {
        before = reached;
        reached |= reached << 1 | reached >> 1 | reached << pitch | reached >> pitch;
    }
    return reached == patch;
}

// Counts the patches in rising order, and stops at number `wanted`.
static tg_status find_loop(uint32_t width, uint32_t height, uint64_t wanted, uint64_t *count,
                           uint64_t *patch, tg_error *error) {
    if (width < 2 || height < 2 || (uint64_t)(width - 1) * (height - 1) > MOST_COUNTED_SQUARES)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the loops of %ux%u cells cannot be counted; (width - 1) * (height - 1) "
                       "must be from 1 to %d",
                       width, height, MOST_COUNTED_SQUARES);
    uint64_t all = 0;
    for (uint32_t y = 0; y + 1 < height; y++)
        all |= ((UINT64_C(1) << (width - 1)) - 1) << y * width;
    *count = *patch = 0;
    while (*patch != all && *count != wanted) {
        *patch = (*patch - all) & all;
        *count += has_one_outline(*patch, width);
    }
    return TG_OK;
}

tg_status tg_track_count(uint32_t width, uint32_t height, uint64_t *count, tg_error *error) {
    TG_REQUIRE(count, error);
    return find_loop(width, height, UINT64_MAX, count, &(uint64_t){0}, error);
}

// In these, `squares` has a border of empty ones, and so width + 1 to a row.

static tg_status choose_numbered_loop(const tg_track_desc *desc, uint8_t *squares,
                                      tg_error *error) {
    uint64_t count = 0;
    uint64_t patch = 0;
    TG_TRY(find_loop(desc->width, desc->height, desc->number, &count, &patch, error));
    if (count != desc->number)
        return TG_FAIL(error, TG_E_RANGE, "number is %llu, but %ux%u cells have %llu loops",
                       (unsigned long long)desc->number, desc->width, desc->height,
                       (unsigned long long)count);
    for (; patch != 0; patch &= patch - 1) {
        uint32_t bit = tgi_lowest_bit(patch);
        squares[(bit / desc->width + 1) * (desc->width + 1) + bit % desc->width + 1] = 1;
    }
    return TG_OK;
}

// A square may change if its neighbours in the patch form one run that holds some but not all of
// its sides.
static void choose_random_loop(const tg_track_desc *desc, uint8_t *squares) {
    ptrdiff_t pitch = (ptrdiff_t)desc->width + 1;
    const ptrdiff_t ring[] = {-pitch, 1 - pitch, 1, pitch + 1, pitch, pitch - 1, -1, -pitch - 1};
    tgi_random random = {tgi_hash(desc->seed, 0)};
    for (ptrdiff_t y = 1; y < (ptrdiff_t)desc->height; y++)
        tgi_memset(squares + y * pitch + 1, 1, desc->width - 1);
    for (uint32_t i = 0; i < CHANGES_PER_SQUARE * desc->width * desc->height; i++) {
        uint8_t *square = squares + (1 + tgi_random_below(&random, desc->height - 1)) * pitch;
        square += 1 + tgi_random_below(&random, desc->width - 1);
        int changes = 0;
        int sides = 0;
        for (size_t k = 0; k < 8; k++) {
            changes += square[ring[k]] != square[ring[(k + 1) % 8]];
            sides += k % 2 == 0 && square[ring[k]];
        }
        if (changes == 2 && sides > 0 && sides < 4 && tgi_random_below(&random, 8) > 0)
            *square ^= 1;
    }
}

static tg_status create_track_set(tg_context *context, float road_width, tg_tileset **set,
                                  tg_error *error) {
    const uint32_t grass = 0xff8fb06a;
    const tg_prototype prototypes[] = {
        {"field", "field", NULL, TG_ORIENT_FIXED, grass},
        {"straight", "road field road field", NULL, TG_ORIENT_TWO_TURNS, grass},
        {"bend", "road road field field", NULL, TG_ORIENT_TURNS, grass}};
    float arc[2 * (TG_BEND_STEPS + 1)];
    tgi_trace_bend(arc);
    const tg_shape shapes[] = {
        {(const float[]){0.5F, 0, 0.5F, 1}, 2, 1, TG_SHAPE_PATH, road_width, 0, 0},
        {arc, TG_BEND_STEPS + 1, 2, TG_SHAPE_PATH, road_width, 0, 0}};
    tg_provider *roads = NULL;
    TG_TRY(tg_provider_create_shapes(
        context, &(tg_shapes_desc){sizeof(tg_shapes_desc), TG_COUNT_OF(shapes), shapes}, &roads,
        error));
    return tgi_create_provided_set(context, prototypes, TG_COUNT_OF(prototypes), roads, set, error);
}

static tg_status lay_track(const tg_track_desc *desc, tg_tileset *set, tgi_pool *scratch,
                           tg_tiling **tiling, tg_error *error) {
    // By the sides that the road crosses, as bits from the north.
    static const uint16_t tiles[16] = {[5] = 1, [10] = 2, [3] = 3, [9] = 4, [12] = 5, [6] = 6};
    size_t pitch = (size_t)desc->width + 1;
    uint8_t *squares;
    TG_ALLOC(scratch, squares, pitch * (desc->height + 1), error);
    if (desc->number != 0)
        TG_TRY(choose_numbered_loop(desc, squares, error));
    else
        choose_random_loop(desc, squares);
    TG_TRY(tgi_stored_begin(
        set,
        &(tg_stored_desc){.rect = {0, 0, desc->width, desc->height}, .placement = desc->placement},
        tiling, error));
    for (size_t i = 0; i < tgi_cell_count(*tiling); i++) {
        const uint8_t *north = squares + i / desc->width * pitch + i % desc->width;
        const uint8_t *south = north + pitch;
        (*tiling)->cells[i] = tiles[(north[0] ^ north[1]) | (north[1] ^ south[1]) << 1 |
                                    (south[0] ^ south[1]) << 2 | (north[0] ^ south[0]) << 3];
    }
    return TG_OK;
}

tg_status tg_tiling_create_track(tg_context *context, const tg_track_desc *desc, tg_tiling **tiling,
                                 tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(context, error);
    tg_track_desc options;
    TG_TRY(TG_READ_DESC(tg_track_desc, &options, desc, error));
    TG_TRY(tgi_default_count(&options.width, 8, LONGEST_TRACK_SIDE, "width", error));
    TG_TRY(tgi_default_count(&options.height, 8, LONGEST_TRACK_SIDE, "height", error));
    TG_TRY(tgi_default_real(&options.road_width, 0.3F, 0.01F, 0.9F, "road_width", error));
    if (options.width < 2 || options.height < 2)
        return TG_FAIL(error, TG_E_ARGUMENT, "a loop needs at least 2x2 cells, not %ux%u",
                       options.width, options.height);
    tg_tileset *set = NULL;
    TG_TRY(create_track_set(context, options.road_width, &set, error));
    tgi_pool scratch = {context, NULL};
    tg_status status = lay_track(&options, set, &scratch, tiling, error);
    tgi_pool_clear(&scratch);
    tg_tileset_release(set);
    return tgi_tiling_end(tiling, status);
}
