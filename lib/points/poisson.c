// Poisson-disc Wang tiles. Maung (2016) fills edges and interiors, and leaves corners empty. Here,
// as with Lagae and Dutré's corner tiles, corners have points of their own.
//
// A tile is cut into regions: squares on its corners, strips along its edges, and the interior.
// They are so sized that two regions which are filled apart are never nearer than the distance.
// Corners are filled first, then each strip between its two corners, then each interior.
//
// Filling a region to its brim would crowd points along the border, and that shows as a grid. So
// darts land in a margin round the region too. Those are not kept, but are the first to be thrown
// into the next region, where they close the gaps that they made.
#include "tilegen/poisson.h"

#include "base/abi.h"
#include "base/maths.h"
#include "points/darts.h"
#include "tiles/wang.h"

enum { TILE_UNITS = 1 << 16, MOST_POISSON_POINTS = 1 << 24 };

typedef enum region_kind {
    CORNER_REGION,
    ROW_REGION,
    COLUMN_REGION,
    INTERIOR_REGION,
    REGION_KINDS
} region_kind;

// The darts of one region, with its corner at (0, 0): those kept, and then those of the margin.
typedef struct region_darts {
    tgi_dart *darts;
    uint32_t kept, count;
} region_darts;

// An earlier region, and where it lies.
typedef struct placed_region {
    const region_darts *region;
    int32_t x, y;
} placed_region;

typedef struct poisson_maker {
    tgi_pool scratch;
    tgi_wang_counts counts;
    uint64_t seed;
    int32_t distance, corner_reach, strip_reach;
    region_kind kind; // Of the region being filled.
    region_darts *regions[INTERIOR_REGION];
} poisson_maker;

typedef struct poisson_store {
    tg_poisson_desc desc;
    uint32_t *starts; // Of each tile's points.
    tg_tile_point *points;
} poisson_store;

static bool near_grid_line(int32_t position, int32_t reach) {
    return (position + TILE_UNITS + reach) % TILE_UNITS < 2 * reach;
}

static region_kind region_at(const poisson_maker *maker, tgi_dart dart) {
    if (near_grid_line(dart.x, maker->corner_reach) && near_grid_line(dart.y, maker->corner_reach))
        return CORNER_REGION;
    if (near_grid_line(dart.y, maker->strip_reach))
        return ROW_REGION;
    return near_grid_line(dart.x, maker->strip_reach) ? COLUMN_REGION : INTERIOR_REGION;
}

// Darts may land anywhere but in the regions that are already settled.
static bool is_unsettled(const void *user, tgi_dart dart) {
    const poisson_maker *maker = user;
    region_kind kind = region_at(maker, dart);
    return maker->kind == INTERIOR_REGION ? kind == INTERIOR_REGION
                                          : maker->kind == CORNER_REGION || kind != CORNER_REGION;
}

static tgi_dart_box region_box(const poisson_maker *maker, int32_t margin) {
    bool wide = maker->kind == ROW_REGION || maker->kind == INTERIOR_REGION;
    bool tall = maker->kind == COLUMN_REGION || maker->kind == INTERIOR_REGION;
    int32_t reach =
        (maker->kind == CORNER_REGION ? maker->corner_reach : maker->strip_reach) + margin;
    return (tgi_dart_box){{wide ? 0 : -reach, tall ? 0 : -reach},
                          {wide ? TILE_UNITS : reach, tall ? TILE_UNITS : reach}};
}

static void throw_earlier_darts(const poisson_maker *maker, tgi_dart_board *board,
                                tgi_dart_box area, placed_region placed, bool margin) {
    const region_darts *region = placed.region;
    for (uint32_t i = margin ? region->kept : 0; i < (margin ? region->count : region->kept); i++) {
        tgi_dart dart = {region->darts[i].x + placed.x * TILE_UNITS,
                         region->darts[i].y + placed.y * TILE_UNITS};
        if (!margin || (tgi_dart_in(area, dart) && is_unsettled(maker, dart)))
            tgi_throw_dart(board, dart);
    }
}

// Leaves the settled darts first on the board, and says how many they are.
static tg_status fill_region(const poisson_maker *maker, uint32_t number,
                             const placed_region *earlier, uint32_t earlier_count, tgi_pool *pool,
                             tgi_dart_board *board, uint32_t *settled, tg_error *error) {
    tgi_dart_box area = region_box(maker, 2 * maker->distance);
    int32_t rim = maker->distance;
    tgi_dart_box box = {{area.low.x - rim, area.low.y - rim},
                        {area.high.x + rim, area.high.y + rim}};
    TG_TRY(tgi_dart_board_make(board, pool, box, maker->distance, error));
    for (uint32_t i = 0; i < earlier_count; i++)
        throw_earlier_darts(maker, board, area, earlier[i], false);
    *settled = board->count;
    for (uint32_t i = 0; i < earlier_count; i++)
        throw_earlier_darts(maker, board, area, earlier[i], true);
    tgi_random random = {tgi_hash(tgi_hash(maker->seed, maker->kind), number)};
    return tgi_fill_with_darts(board, pool, area, &random, is_unsettled, maker, error);
}

static tg_status keep_region(poisson_maker *maker, const tgi_dart_board *board, uint32_t settled,
                             region_darts *region, tg_error *error) {
    tgi_dart_box own = region_box(maker, 0);
    TG_ALLOC(&maker->scratch, region->darts, board->count - settled, error);
    for (int margin = 0; margin <= 1; margin++) {
        region->kept = region->count;
        for (uint32_t i = settled; i < board->count; i++) {
            tgi_dart dart = board->darts[i];
            if ((tgi_dart_in(own, dart) && region_at(maker, dart) == maker->kind) != margin)
                region->darts[region->count++] = dart;
        }
    }
    return TG_OK;
}

static tg_status make_border_regions(poisson_maker *maker, region_kind kind, tgi_pool *board_pool,
                                     tg_error *error) {
    uint32_t count =
        kind == CORNER_REGION ? maker->counts.corners : tgi_wang_seam_count(maker->counts);
    maker->kind = kind;
    TG_ALLOC(&maker->scratch, maker->regions[kind], count, error);
    for (uint32_t number = 0; number < count; number++) {
        const region_darts *corners = maker->regions[CORNER_REGION];
        placed_region ends[] = {
            {&corners[tgi_wang_seam_corner(maker->counts, number, 0)], 0, 0},
            {&corners[tgi_wang_seam_corner(maker->counts, number, 1)], kind == ROW_REGION,
             kind == COLUMN_REGION},
        };
        tgi_dart_board board;
        uint32_t settled = 0;
        TG_TRY(fill_region(maker, number, ends, kind == CORNER_REGION ? 0 : 2, board_pool, &board,
                           &settled, error));
        TG_TRY(keep_region(maker, &board, settled, &maker->regions[kind][number], error));
        tgi_pool_clear(board_pool);
    }
    return TG_OK;
}

static tg_status fill_tile(const poisson_maker *maker, uint32_t number, tgi_pool *board_pool,
                           tgi_dart_board *board, tg_error *error) {
    tgi_wang_tile tile = tgi_wang_tile_of(maker->counts, number);
    const region_darts *corners = maker->regions[CORNER_REGION];
    const region_darts *rows = maker->regions[ROW_REGION];
    const region_darts *columns = maker->regions[COLUMN_REGION];
    const placed_region borders[] = {
        {&rows[tile.seams[TG_NORTH]], 0, 0},
        {&columns[tile.seams[TG_EAST]], 1, 0},
        {&rows[tile.seams[TG_SOUTH]], 0, 1},
        {&columns[tile.seams[TG_WEST]], 0, 0},
        {&corners[tile.corners[TG_NORTH_WEST]], 0, 0},
        {&corners[tile.corners[TG_NORTH_EAST]], 1, 0},
        {&corners[tile.corners[TG_SOUTH_EAST]], 1, 1},
        {&corners[tile.corners[TG_SOUTH_WEST]], 0, 1},
    };
    uint32_t settled = 0;
    return fill_region(maker, number, borders, TG_COUNT_OF(borders), board_pool, board, &settled,
                       error);
}

static tg_status make_poisson_tiles(poisson_maker *maker, tg_provider *provider,
                                    uint32_t point_kind, tgi_pool *board_pool, tg_error *error) {
    poisson_store *store = provider->slots.user;
    uint32_t tile_count = tgi_wang_tile_count(maker->counts);
    TG_TRY(make_border_regions(maker, CORNER_REGION, board_pool, error));
    TG_TRY(make_border_regions(maker, ROW_REGION, board_pool, error));
    TG_TRY(make_border_regions(maker, COLUMN_REGION, board_pool, error));
    maker->kind = INTERIOR_REGION;
    TG_ALLOC(&provider->object.pool, store->starts, tile_count + 1, error);
    for (uint32_t tile = 0, count = 0; tile < tile_count; tile++) {
        tgi_dart_board board;
        TG_TRY(fill_tile(maker, tile, board_pool, &board, error));
        TG_GROW(&provider->object.pool, store->points, count + board.count, error);
        for (uint32_t i = 0; i < board.count; i++) {
            tgi_dart dart = board.darts[i];
            if (tgi_dart_in(region_box(maker, 0), dart))
                store->points[count++] = (tg_tile_point){(float)dart.x / TILE_UNITS,
                                                         (float)dart.y / TILE_UNITS, point_kind};
        }
        store->starts[tile + 1] = count;
        tgi_pool_clear(board_pool);
    }
    return TG_OK;
}

static tg_status poisson_points(void *user, uint32_t prototype, const tg_tile_point **points,
                                size_t *count) {
    const poisson_store *store = user;
    *points = store->points + store->starts[prototype];
    *count = store->starts[prototype + 1] - store->starts[prototype];
    return TG_OK;
}

static void save_poisson(const tg_provider *provider, tgi_writer *out) {
    const tg_poisson_desc *desc = &((const poisson_store *)provider->slots.user)->desc;
    tgi_put(out, desc->seed, 8);
    tgi_put_words(out,
                  (uint32_t[]){desc->edge_colours, desc->corner_colours, desc->variants,
                               desc->point_kind, tgi_float_bits(desc->distance)},
                  5);
}

tg_status tg_tileset_create_poisson(tg_context *context, const tg_poisson_desc *desc,
                                    tg_tileset **tileset, tg_error *error) {
    TG_REQUIRE_OUT(tileset, error);
    TG_REQUIRE(context, error);
    tg_poisson_desc options;
    TG_TRY(TG_READ_DESC(tg_poisson_desc, &options, desc, error));
    TG_TRY(tgi_default_real(&options.distance, 1.0F / 16, 1.0F / 128, 1.0F / 4, "distance", error));
    poisson_maker maker = {
        .scratch = {context, NULL},
        .counts = {options.corner_colours, options.edge_colours, options.variants},
        .seed = options.seed,
        .distance = (int32_t)tgi_ceil((double)options.distance * TILE_UNITS),
    };
    TG_TRY(tgi_wang_check(&maker.counts, error));
    double points =
        0.7 * tgi_wang_tile_count(maker.counts) / (double)(options.distance * options.distance);
    if (points > MOST_POISSON_POINTS)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the tiles would hold about %g points, and the most is %d; use fewer tiles "
                       "or a greater distance",
                       points, MOST_POISSON_POINTS);
    // A strip keeps two interiors the distance apart, and a corner does so for two strips.
    maker.strip_reach = maker.distance / 2 + 1;
    maker.corner_reach = maker.strip_reach + maker.distance * 71 / 100 + 1;

    tg_provider *provider = NULL;
    TG_TRY(tgi_provider_begin(context, sizeof(poisson_store), &provider, error));
    ((poisson_store *)provider->slots.user)->desc = options;
    provider->kind = TG_POISSON_PROVIDER;
    provider->save = save_poisson;
    provider->slots.points = poisson_points;
    tgi_pool board_pool = {context, NULL};
    tg_status status = make_poisson_tiles(&maker, provider, options.point_kind, &board_pool, error);
    tgi_pool_clear(&board_pool);
    tgi_pool_clear(&maker.scratch);
    TG_TRY(tgi_provider_end(&provider, status));
    return tgi_wang_tileset(maker.counts, tgi_hash(options.seed, (uint64_t)maker.distance),
                            provider, tileset, error);
}
