// Builds the tables of a hashed tiling, or says which tile the set lacks.
#include "tiles/hashed.h"

#include "base/abi.h"
#include "base/hash.h"
#include "base/keys.h"
#include "tiles/describe.h"
#include "tiles/tiling.h"

// 16 corner colours would need more tiles than a set can hold. Slots are counted up to a cap that
// no complete set reaches.
enum { MOST_CORNER_COLOURS = 15, SLOT_CAP = 1 << 20 };

// Distinct keys, and the summed weight of the tiles that have each.
typedef struct tally {
    uint64_t *keys;
    double *masses;
    size_t count;
} tally;

typedef struct hashed_builder {
    const tg_tileset *set;
    const float *weights;
    tgi_pool *pool, *scratch;
    tgi_hashed *hashed;
    uint32_t *tiles; // Those that have weight.
    uint32_t tile_count;
    tally corners;           // Keys: colours.
    tally sockets[TG_SIDES]; // Keys: span and edge colour.
    uint32_t spans;
} hashed_builder;

static double weight_of_tile(const hashed_builder *builder, uint32_t tile) {
    return (double)builder->weights[tile];
}

// Sets each choice's end from its mass.
static void spread_choices(tgi_choice *choices, const double *masses, size_t count) {
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += masses[i];
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += masses[i];
        choices[i].end = (uint32_t)tgi_ceil(sum * (1 << TG_DRAW_BITS) / total);
    }
}

static uint32_t rank_in(const tally *counted, uint64_t key) {
    return (uint32_t)tgi_keys_search(counted->keys, counted->count, key);
}

static void corner_ranks(const hashed_builder *builder, uint32_t tile, uint32_t ranks[TG_SIDES]) {
    for (uint32_t corner = 0; corner < TG_SIDES; corner++)
        ranks[corner] =
            rank_in(&builder->corners, builder->set->tiles[tile].outline.corners[corner]);
}

static uint64_t corner_key(const hashed_builder *builder, uint32_t tile, uint32_t corner) {
    return builder->set->tiles[tile].outline.corners[corner];
}

static uint64_t socket_key(const hashed_builder *builder, uint32_t tile, uint32_t side) {
    uint32_t corners[TG_SIDES];
    corner_ranks(builder, tile, corners);
    return tgi_key(tgi_span(builder->hashed, corners, side),
                   builder->set->tiles[tile].outline.edges[side]);
}

// Tallies key_of(tile, part) over the tiles, for `parts` parts from `first`.
static tg_status make_tally(hashed_builder *builder, tally *made,
                            uint64_t (*key_of)(const hashed_builder *, uint32_t, uint32_t),
                            uint32_t first, uint32_t parts, tg_error *error) {
    uint32_t count = builder->tile_count * parts;
    TG_ALLOC(builder->scratch, made->keys, count, error);
    for (uint32_t i = 0; i < count; i++)
        made->keys[i] = key_of(builder, builder->tiles[i / parts], first + i % parts);
    made->count = tgi_keys_sort(made->keys, count);
    TG_ALLOC(builder->scratch, made->masses, made->count, error);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t tile = builder->tiles[i / parts];
        made->masses[rank_in(made, key_of(builder, tile, first + i % parts))] +=
            weight_of_tile(builder, tile);
    }
    return TG_OK;
}

static tg_status build_corners(hashed_builder *builder, tg_error *error) {
    tgi_hashed *hashed = builder->hashed;
    TG_TRY(make_tally(builder, &builder->corners, corner_key, 0, TG_SIDES, error));
    uint32_t count = (uint32_t)builder->corners.count;
    if (count > MOST_CORNER_COLOURS)
        return TG_FAIL(error, TG_E_INCOMPLETE,
                       "a set with %u corner colours cannot be complete; the most is %d", count,
                       MOST_CORNER_COLOURS);
    hashed->corner_count = count;
    builder->spans = count * count;
    TG_ALLOC(builder->pool, hashed->corners, count, error);
    for (uint32_t rank = 0; rank < count; rank++)
        hashed->corners[rank].value = rank;
    spread_choices(hashed->corners, builder->corners.masses, count);
    return TG_OK;
}

static tg_status build_sockets(hashed_builder *builder, uint32_t side, tg_error *error) {
    TG_TRY(make_tally(builder, &builder->sockets[side], socket_key, side, 1, error));
    TG_ALLOC(builder->pool, builder->hashed->socket_starts[side], builder->spans + 1, error);
    for (uint32_t span = 0; span <= builder->spans; span++)
        builder->hashed->socket_starts[side][span] =
            rank_in(&builder->sockets[side], tgi_key(span, 0));
    return TG_OK;
}

static tg_status report_lonely_socket(const hashed_builder *builder, uint32_t side, uint64_t key,
                                      tg_error *error) {
    const uint32_t *tile = builder->tiles;
    while (socket_key(builder, *tile, side) != key)
        tile++;
    return tgi_report_lonely_side(builder->set, *tile, side, error);
}

// The sockets on one side of the seams of an axis, and how many partners each has.
typedef struct seam_side {
    uint32_t side;
    const tally *sockets;
    const uint32_t *starts;
    uint32_t *partners;
} seam_side;

static tg_status list_seams(hashed_builder *builder, uint32_t axis, const seam_side sides[2],
                            tg_error *error) {
    tgi_hashed *hashed = builder->hashed;
    uint32_t count = 0;
    for (uint32_t span = 0; span < builder->spans; span++) {
        uint32_t firsts = tgi_edge_choices(hashed, sides[0].side, span);
        uint32_t seconds = tgi_edge_choices(hashed, sides[1].side, span);
        if ((uint64_t)firsts * seconds > TG_MOST_TILES)
            return TG_FAIL(error, TG_E_INCOMPLETE,
                           "a set with %u edge colours on a side cannot be complete", firsts);
        for (uint32_t i = 0; i < firsts * seconds; i++) {
            uint32_t first = sides[0].starts[span] + i / seconds;
            uint32_t second = sides[1].starts[span] + i % seconds;
            if (!tgi_edges_fit(builder->set, axis, (uint32_t)sides[0].sockets->keys[first],
                               (uint32_t)sides[1].sockets->keys[second]))
                continue;
            TG_GROW(builder->pool, hashed->seams[axis], count + 1, error);
            hashed->seams[axis][count++].value = i / seconds | i % seconds << 16;
            sides[0].partners[first]++;
            sides[1].partners[second]++;
        }
        hashed->seam_starts[axis][span + 1] = count;
    }
    return TG_OK;
}

// A socket shares its mass among its partners.
static double seam_share(const seam_side *side, uint32_t span, uint32_t rank) {
    uint32_t socket = side->starts[span] + rank;
    return side->sockets->masses[socket] / side->partners[socket];
}

static tg_status build_seams(hashed_builder *builder, uint32_t axis, tg_error *error) {
    tgi_hashed *hashed = builder->hashed;
    seam_side sides[2];
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t side = ((axis == TG_HORIZONTAL ? TG_EAST : TG_SOUTH) + 2 * i) % TG_SIDES;
        sides[i] = (seam_side){side, &builder->sockets[side], hashed->socket_starts[side], NULL};
        TG_ALLOC(builder->scratch, sides[i].partners, builder->sockets[side].count, error);
    }
    TG_ALLOC(builder->pool, hashed->seam_starts[axis], builder->spans + 1, error);
    TG_TRY(list_seams(builder, axis, sides, error));
    for (uint32_t i = 0; i < 2; i++) {
        for (size_t socket = 0; socket < sides[i].sockets->count; socket++) {
            if (sides[i].partners[socket] == 0)
                return report_lonely_socket(builder, sides[i].side, sides[i].sockets->keys[socket],
                                            error);
        }
    }
    const uint32_t *starts = hashed->seam_starts[axis];
    double *masses;
    TG_ALLOC(builder->scratch, masses, starts[builder->spans], error);
    for (uint32_t span = 0; span < builder->spans; span++) {
        tgi_choice *seams = hashed->seams[axis] + starts[span];
        uint32_t count = starts[span + 1] - starts[span];
        for (uint32_t i = 0; i < count; i++)
            masses[i] = seam_share(&sides[0], span, seams[i].value & 0xffff) +
                        seam_share(&sides[1], span, seams[i].value >> 16);
        spread_choices(seams, masses, count);
    }
    return TG_OK;
}

static void split_combination(const tgi_hashed *hashed, uint32_t combination,
                              uint32_t corners[TG_SIDES]) {
    for (uint32_t corner = TG_SIDES; corner-- > 0; combination /= hashed->corner_count)
        corners[corner] = combination % hashed->corner_count;
}

static tg_status number_slots(hashed_builder *builder, tg_error *error) {
    tgi_hashed *hashed = builder->hashed;
    uint32_t combinations = builder->spans * builder->spans;
    TG_ALLOC(builder->pool, hashed->first_slots, combinations + 1, error);
    for (uint32_t combination = 0; combination < combinations; combination++) {
        uint32_t corners[TG_SIDES];
        split_combination(hashed, combination, corners);
        double slots = 1;
        for (uint32_t side = 0; side < TG_SIDES; side++)
            slots *= tgi_max(1, tgi_edge_choices(hashed, side, tgi_span(hashed, corners, side)));
        hashed->first_slots[combination + 1] =
            (uint32_t)tgi_min(hashed->first_slots[combination] + slots, SLOT_CAP);
    }
    return TG_OK;
}

static uint32_t slot_of_tile(const hashed_builder *builder, uint32_t tile) {
    uint32_t corners[TG_SIDES];
    uint32_t edges[TG_SIDES];
    corner_ranks(builder, tile, corners);
    for (uint32_t side = 0; side < TG_SIDES; side++) {
        uint64_t key = socket_key(builder, tile, side);
        edges[side] =
            rank_in(&builder->sockets[side], key) - builder->hashed->socket_starts[side][key >> 32];
    }
    uint64_t slot = tgi_slot(builder->hashed, corners, edges);
    return slot < SLOT_CAP ? (uint32_t)slot : SLOT_CAP;
}

static tg_status report_missing_slot(const hashed_builder *builder, uint32_t slot,
                                     tg_error *error) {
    const tgi_hashed *hashed = builder->hashed;
    uint32_t combination = 0;
    while (hashed->first_slots[combination + 1] <= slot)
        combination++;
    slot -= hashed->first_slots[combination];
    uint32_t corners[TG_SIDES];
    split_combination(hashed, combination, corners);
    tgi_outline missing = {0};
    for (uint32_t side = TG_SIDES; side-- > 0;) {
        uint32_t span = tgi_span(hashed, corners, side);
        uint32_t choices = tgi_edge_choices(hashed, side, span);
        missing.corners[side] = (uint32_t)builder->corners.keys[corners[side]];
        if (choices > 0) {
            missing.edges[side] = (uint32_t)builder->sockets[side]
                                      .keys[hashed->socket_starts[side][span] + slot % choices];
            slot /= choices;
        }
    }
    char colours[180];
    tgi_describe_outline(builder->set, &missing, colours, sizeof colours);
    return TG_FAIL(error, TG_E_INCOMPLETE,
                   "the set is not complete: add a tile with%s, or let one rotate", colours);
}

static tg_status build_candidates(hashed_builder *builder, tg_error *error) {
    tgi_hashed *hashed = builder->hashed;
    uint32_t count = builder->tile_count;
    uint32_t slots = hashed->first_slots[(size_t)builder->spans * builder->spans];
    uint64_t *keys;
    double *masses;
    TG_ALLOC(builder->scratch, keys, count, error);
    TG_ALLOC(builder->scratch, masses, count, error);
    TG_ALLOC(builder->pool, hashed->candidates, count, error);
    TG_ALLOC(builder->pool, hashed->candidate_starts, count + 1, error);
    hashed->candidate_count = count;
    for (uint32_t i = 0; i < count; i++)
        keys[i] = tgi_key(slot_of_tile(builder, builder->tiles[i]), builder->tiles[i]);
    tgi_keys_sort(keys, count);
    for (uint32_t slot = 0, next = 0; slot < slots; slot++) {
        uint32_t start = next;
        for (; next < count && keys[next] >> 32 == slot; next++) {
            hashed->candidates[next].value = (uint32_t)keys[next];
            masses[next] = weight_of_tile(builder, (uint32_t)keys[next]);
        }
        if (next == start)
            return report_missing_slot(builder, slot, error);
        spread_choices(hashed->candidates + start, masses + start, next - start);
        hashed->candidate_starts[slot + 1] = next;
    }
    return TG_OK;
}

// Whether the lists, of `length` choices each, are all even, with values that rise by `step`.
// The values start again in each list if `restart` is set.
static bool are_even(const tgi_choice *choices, const uint32_t *starts, uint32_t lists,
                     uint32_t step, bool restart) {
    uint32_t length = starts[1];
    if (length > 1 << (32 - TG_DRAW_BITS))
        return false;
    for (uint32_t list = 0; list < lists; list++) {
        if (starts[list + 1] != (list + 1) * length)
            return false;
    }
    for (uint32_t i = 0; i < lists * length; i++) {
        uint64_t end = (((uint64_t)(i % length + 1) << TG_DRAW_BITS) + length - 1) / length;
        if (choices[i].end != end || choices[i].value != (restart ? i % length : i) * step)
            return false;
    }
    return true;
}

static void detect_regular(const hashed_builder *builder) {
    tgi_hashed *hashed = builder->hashed;
    uint32_t slots = hashed->first_slots[(size_t)builder->spans * builder->spans];
    uint32_t corner_starts[] = {0, hashed->corner_count};
    uint32_t edges = hashed->seam_starts[TG_HORIZONTAL][1];
    if (edges == hashed->seam_starts[TG_VERTICAL][1] &&
        are_even(hashed->corners, corner_starts, 1, 1, true) &&
        are_even(hashed->seams[TG_HORIZONTAL], hashed->seam_starts[TG_HORIZONTAL], builder->spans,
                 0x10001, true) &&
        are_even(hashed->seams[TG_VERTICAL], hashed->seam_starts[TG_VERTICAL], builder->spans,
                 0x10001, true) &&
        are_even(hashed->candidates, hashed->candidate_starts, slots, 1, false))
        hashed->regular =
            (tgi_wang_counts){hashed->corner_count, edges, hashed->candidate_starts[1]};
}

static tg_status build_hashed(hashed_builder *builder, uint64_t seed, tg_error *error) {
    TG_ALLOC(builder->pool, builder->hashed, 1, error);
    TG_ALLOC(builder->scratch, builder->tiles, builder->set->tile_count, error);
    builder->hashed->weight_table =
        (uint32_t)((size_t)(builder->weights - builder->set->weights) / builder->set->tile_count);
    for (uint32_t salt = 0; salt < TG_SALTS; salt++)
        builder->hashed->salts[salt] = (uint32_t)tgi_hash(seed, salt);
    for (uint32_t tile = 0; tile < builder->set->tile_count; tile++) {
        if (weight_of_tile(builder, tile) > 0)
            builder->tiles[builder->tile_count++] = tile;
    }
    if (builder->tile_count == 0)
        return TG_FAIL(error, TG_E_INCOMPLETE,
                       "every tile has weight 0; give some of them a weight");
    TG_TRY(build_corners(builder, error));
    for (uint32_t side = 0; side < TG_SIDES; side++)
        TG_TRY(build_sockets(builder, side, error));
    for (uint32_t axis = 0; axis < TG_AXES; axis++)
        TG_TRY(build_seams(builder, axis, error));
    TG_TRY(number_slots(builder, error));
    TG_TRY(build_candidates(builder, error));
    detect_regular(builder);
    return TG_OK;
}

tg_status tg_tiling_create_hashed(tg_tileset *tileset, const tg_hashed_desc *desc,
                                  tg_tiling **tiling, tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(tileset, error);
    tg_hashed_desc options;
    TG_TRY(TG_READ_DESC(tg_hashed_desc, &options, desc, error));
    TG_TRY(tgi_check_reserved(options.reserved, error));
    if (tileset->topology != TG_TOPOLOGY_SQUARE)
        return TG_FAIL(error, TG_E_INCOMPLETE, "only square tiles can be hashed, and these are %ss",
                       tgi_topology_name(tileset->topology));
    if (tileset->part_count > 0)
        return TG_FAIL(error, TG_E_INCOMPLETE,
                       "\"%.*s\" is larger than a cell, and hashing picks each cell alone; use a "
                       "world or the solver",
                       TG_TEXT(tgi_name(&tileset->names, tileset->parts[0].prototype)));
    for (uint32_t i = 0; i < tileset->prototype_count; i++) {
        if (tileset->prototypes[i].listed)
            return TG_FAIL(
                error, TG_E_INCOMPLETE,
                "only tiles that fit by colour can be hashed, and these fit by a list of pairs");
    }
    tgi_pool scratch = {tileset->object.pool.context, NULL};
    hashed_builder builder = {.set = tileset, .scratch = &scratch};
    TG_TRY(tgi_tileset_weights(tileset, options.biome, &builder.weights, error));
    uint32_t wrap =
        (options.wrap_width != 0 ? TG_WRAP_X : 0U) | (options.wrap_height != 0 ? TG_WRAP_Y : 0U);
    tg_rect period = {0, 0, options.wrap_width, options.wrap_height};
    TG_TRY(tgi_tiling_begin(tileset, period, wrap, options.placement, tiling, error));
    builder.pool = &(*tiling)->object.pool;
    tg_status status = build_hashed(&builder, options.seed, error);
    (*tiling)->hashed = builder.hashed;
    (*tiling)->seed = options.seed;
    tgi_pool_clear(&scratch);
    return tgi_tiling_end(tiling, status);
}
