#include "tilegen/dress.h"

#include "base/abi.h"
#include "base/hash.h"
#include "base/keys.h"
#include "tiles/tiling.h"

enum { NO_TERRAIN = 255 };

typedef struct dressed_terrain {
    uint32_t colour, lone;
} dressed_terrain;

typedef struct dresser {
    const tg_tiling *map;
    tg_tileset *set;
    tg_dress_desc desc;
    uint8_t *terrain_of; // By the map's tile.
    dressed_terrain *terrains;
    uint32_t terrain_count;
    bool on_edges, on_corners;
    uint64_t
        *by_outline; // For each tile that may be chosen: the hash of its outline, and its number.
    size_t choice_count;
    tg_error *error;
} dresser;

static uint32_t hash_dressed_outline(const tgi_outline *outline) {
    uint64_t hash = 0;
    for (size_t side = 0; side < TG_SIDES; side++)
        hash = tgi_hash(hash, tgi_key(outline->edges[side], outline->corners[side]));
    return (uint32_t)hash;
}

static tg_status add_terrain(dresser *work, tgi_text colour, const char *lone) {
    dressed_terrain *terrain = &work->terrains[work->terrain_count++];
    *terrain = (dressed_terrain){tgi_names_find(&work->set->colours, colour),
                                 lone != NULL ? tgi_tileset_find(work->set, tgi_text_of(lone), 0)
                                              : TG_NO_TILE};
    if (terrain->colour == TG_NO_NAME || colour.length == 0)
        return TG_FAIL(work->error, TG_E_NOT_FOUND,
                       "the set has no colour \"%.*s\"; its first tile has the corner \"%s\" and "
                       "the edge \"%s\"",
                       TG_TEXT(colour), tg_tileset_corner(work->set, 0, 0),
                       tg_tileset_edge(work->set, 0, 0));
    if (lone != NULL && terrain->lone == TG_NO_TILE)
        return TG_FAIL(work->error, TG_E_NOT_FOUND, "the set has no tile \"%s\"", lone);
    for (size_t i = 0; i < (size_t)work->set->tile_count * TG_SIDES; i++) {
        work->on_edges |=
            work->set->tiles[i / TG_SIDES].outline.edges[i % TG_SIDES] == terrain->colour;
        work->on_corners |=
            work->set->tiles[i / TG_SIDES].outline.corners[i % TG_SIDES] == terrain->colour;
    }
    return TG_OK;
}

static tg_status read_terrain(dresser *work, const tg_terrain *terrain) {
    const tg_tileset *kinds = work->map->tileset;
    tgi_text rest = tgi_text_of(terrain->kinds);
    for (tgi_text name; (name = tgi_text_word(&rest)).length > 0;) {
        if (tgi_names_find(&kinds->names, name) == TG_NO_NAME)
            return TG_FAIL(work->error, TG_E_NOT_FOUND, "the map's set has no tile \"%.*s\"",
                           TG_TEXT(name));
        for (uint32_t tile = 0; tile < kinds->tile_count; tile++)
            work->terrain_of[tile] = tgi_text_equal(tgi_tile_name(kinds, tile), name)
                                         ? (uint8_t)work->terrain_count
                                         : work->terrain_of[tile];
    }
    return add_terrain(work, tgi_text_of(terrain->colour), terrain->lone);
}

// Those that the map has, in the order of its set.
static tg_status find_own_terrains(dresser *work, const bool *used) {
    for (uint32_t tile = 0;
         tile < work->map->tileset->tile_count && work->terrain_count < NO_TERRAIN; tile++) {
        work->terrain_of[tile] = used[tile] ? (uint8_t)work->terrain_count : NO_TERRAIN;
        if (used[tile])
            TG_TRY(add_terrain(work, tgi_tile_name(work->map->tileset, tile), NULL));
    }
    return TG_OK;
}

static tg_status read_terrains(dresser *work, tgi_pool *scratch) {
    const tg_tiling *map = work->map;
    bool *used;
    TG_ALLOC(scratch, used, map->tileset->tile_count, work->error);
    TG_ALLOC(scratch, work->terrain_of, map->tileset->tile_count, work->error);
    TG_ALLOC(scratch, work->terrains, NO_TERRAIN, work->error);
    tgi_memset(work->terrain_of, NO_TERRAIN, map->tileset->tile_count);
    for (size_t i = 0; i < tgi_cell_count(map); i++) {
        tg_cell cell = tgi_cell_at_index(map, i);
        uint32_t tile = tg_tiling_tile(map, cell.x, cell.y);
        if (tile == TG_NO_TILE)
            return TG_FAIL(work->error, TG_E_ARGUMENT, "cell (%lld, %lld) of the map is empty",
                           (long long)cell.x, (long long)cell.y);
        used[tile] = true;
    }
    if (work->desc.terrain_count == 0)
        TG_TRY(find_own_terrains(work, used));
    for (uint32_t i = 0; i < work->desc.terrain_count; i++)
        TG_TRY(read_terrain(work, &work->desc.terrains[i]));
    for (uint32_t tile = 0; tile < map->tileset->tile_count; tile++) {
        if (used[tile] && work->terrain_of[tile] == NO_TERRAIN)
            return TG_FAIL(work->error, TG_E_ARGUMENT,
                           "the map has \"%s\", which is in none of the terrains",
                           tgi_tile_name(map->tileset, tile).bytes);
    }
    return TG_OK;
}

static tg_status list_dressing_choices(dresser *work, tgi_pool *scratch) {
    TG_ALLOC(scratch, work->by_outline, work->set->tile_count, work->error);
    for (uint32_t tile = 0; tile < work->set->tile_count; tile++) {
        bool lone = false;
        for (uint32_t i = 0; i < work->terrain_count; i++)
            lone |= work->terrains[i].lone != TG_NO_TILE &&
                    work->set->tiles[work->terrains[i].lone].prototype ==
                        work->set->tiles[tile].prototype;
        if (!lone && work->set->weights[tile] > 0)
            work->by_outline[work->choice_count++] =
                tgi_key(hash_dressed_outline(&work->set->tiles[tile].outline), tile);
    }
    tgi_keys_sort(work->by_outline, work->choice_count);
    return TG_OK;
}

// The first terrain among a block of cells.
static uint32_t terrain_between(const dresser *work, int64_t x, int64_t y, int64_t width,
                                int64_t height) {
    const tg_tiling *map = work->map;
    uint32_t first = NO_TERRAIN;
    for (int64_t i = 0; i < width * height; i++) {
        uint32_t tile =
            tg_tiling_tile(map, tgi_clamp_int(x + i % width, map->x.first_cell, map->x.last_cell),
                           tgi_clamp_int(y + i / width, map->y.first_cell, map->y.last_cell));
        first = work->terrain_of[tile] < first ? work->terrain_of[tile] : first;
    }
    return first;
}

// Colours that are no terrain are those of the set's first tile. Returns the lone tile, if that is
// wanted.
static uint32_t outline_for_cell(const dresser *work, int64_t x, int64_t y, tgi_outline *outline) {
    const tgi_outline *plain = &work->set->tiles[0].outline;
    uint32_t own = terrain_between(work, x, y, 1, 1);
    bool lone = work->on_edges;
    for (int64_t side = 0; side < TG_SIDES; side++) {
        int64_t reach = 1 + work->on_edges;
        uint32_t edge = terrain_between(work, x - (side == TG_WEST), y - (side == TG_NORTH),
                                        1 + side % 2, 2 - side % 2);
        uint32_t corner =
            terrain_between(work, x - (side == TG_NORTH_WEST || side == TG_SOUTH_WEST),
                            y - (side < 2), reach, reach);
        outline->edges[side] = work->on_edges ? work->terrains[edge].colour : plain->edges[0];
        outline->corners[side] =
            work->on_corners ? work->terrains[corner].colour : plain->corners[0];
        lone &= edge != own;
    }
    return lone ? work->terrains[own].lone : TG_NO_TILE;
}

static tg_status dress_cell(const dresser *work, tg_cell cell, uint16_t *result) {
    const tg_tileset *set = work->set;
    tgi_outline wanted;
    uint32_t chosen = outline_for_cell(work, cell.x, cell.y, &wanted);
    uint32_t hash = hash_dressed_outline(&wanted);
    tgi_random random = {tgi_hash(tgi_hash(work->desc.seed, (uint64_t)cell.x), (uint64_t)cell.y)};
    double total = 0;
    for (size_t i = chosen == TG_NO_TILE
                        ? tgi_keys_search(work->by_outline, work->choice_count, tgi_key(hash, 0))
                        : SIZE_MAX;
         i < work->choice_count && work->by_outline[i] >> 32 == hash; i++) {
        uint32_t tile = (uint32_t)work->by_outline[i];
        if (tgi_memcmp(set->tiles[tile].outline.edges, wanted.edges,
                       TG_SIDES * sizeof *wanted.edges) != 0 ||
            tgi_memcmp(set->tiles[tile].outline.corners, wanted.corners,
                       TG_SIDES * sizeof *wanted.corners) != 0)
            continue;
        total += (double)set->weights[tile];
        chosen = tgi_random_share(&random) * total < (double)set->weights[tile] ? tile : chosen;
    }
    *result = (uint16_t)chosen;
    if (chosen != TG_NO_TILE)
        return TG_OK;
    const char *names[2 * TG_SIDES];
    for (size_t i = 0; i < TG_COUNT_OF(names); i++)
        names[i] =
            tgi_name(&set->colours, i < TG_SIDES ? wanted.edges[i] : wanted.corners[i - TG_SIDES])
                .bytes;
    return TG_FAIL(work->error, TG_E_INCOMPLETE,
                   "cell (%lld, %lld) needs a tile with the edges \"%s %s %s %s\" and the corners "
                   "\"%s %s %s %s\"; add one",
                   (long long)cell.x, (long long)cell.y, names[0], names[1], names[2], names[3],
                   names[4], names[5], names[6], names[7]);
}

static tg_status keep_placed_points(const tg_tiling *map, double shift, tgi_pool *scratch,
                                    tg_tiling *tiling, tg_error *error) {
    tg_point *points;
    TG_ALLOC(scratch, points, map->placed_count, error);
    for (uint32_t i = 0; i < map->placed_count; i++) {
        tgi_placed_point placed = map->placed[i];
        uint32_t row = placed.cell / map->x.count;
        points[i] = (tg_point){.x = placed.cell % map->x.count + (double)placed.point.u + shift,
                               .y = row + (double)placed.point.v + shift,
                               .kind = placed.point.kind};
    }
    return tgi_place_points(tiling, points, map->placed_count, error);
}

static tg_status dress_map(dresser *work, tgi_pool *scratch, tg_tiling **tiling) {
    const tg_tiling *map = work->map;
    TG_TRY(read_terrains(work, scratch));
    TG_TRY(list_dressing_choices(work, scratch));
    double shift = work->on_edges ? 0 : 0.5;
    double size = map->x.tile_size;
    tg_stored_desc layout = {
        .wrap = (map->x.wraps ? TG_WRAP_X : 0U) | (map->y.wraps ? TG_WRAP_Y : 0U),
        .rect = {map->x.start, map->y.start, map->x.count + (shift > 0 && !map->x.wraps),
                 map->y.count + (shift > 0 && !map->y.wraps)},
        .placement = {map->x.origin - shift * size, map->y.origin - shift * size, size}};
    TG_TRY(tgi_stored_begin(work->set, &layout, tiling, work->error));
    for (size_t i = 0; i < tgi_cell_count(*tiling); i++)
        TG_TRY(dress_cell(work, tgi_cell_at_index(*tiling, i), &(*tiling)->cells[i]));
    return map->placed != NULL ? keep_placed_points(map, shift, scratch, *tiling, work->error)
                               : TG_OK;
}

tg_status tg_tiling_dress(const tg_tiling *map, tg_tileset *tileset, const tg_dress_desc *desc,
                          tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(tileset, error);
    TG_TRY(tgi_check_positioned(map, error));
    dresser work = {.map = map, .set = tileset, .error = error};
    TG_TRY(TG_READ_DESC(tg_dress_desc, &work.desc, desc, error));
    TG_TRY(tgi_default_count(&work.desc.terrain_count, 0, NO_TERRAIN, "terrain_count", error));
    if (work.desc.terrain_count > 0)
        TG_REQUIRE(work.desc.terrains, error);
    if (map->cells == NULL || map->tileset->topology != TG_TOPOLOGY_SQUARE ||
        tileset->topology != TG_TOPOLOGY_SQUARE)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "dressing needs a stored tiling of squares, and a set of squares");
    tgi_pool scratch = {tileset->object.pool.context, NULL};
    tg_status status = dress_map(&work, &scratch, tiling);
    tgi_pool_clear(&scratch);
    return tgi_tiling_end(tiling, status);
}
