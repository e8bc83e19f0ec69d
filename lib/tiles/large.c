// Tiles larger than a cell. Each cell of one is a prototype of its own, a *part*, and the first
// part is the *anchor*. A side between two parts is *inner*.
//
// Nothing that places tiles needs to know of them: in each orientation, each pair of inner sides
// gets a colour that occurs nowhere else, so a part fits only the rest of its own tile. Those
// colours and the pairs that they need are derived last, and are never copied, saved or shown to an
// oracle.
#include "tiles/large.h"

#include "base/abi.h"
#include "base/format.h"
#include "base/keys.h"
#include "base/maths.h"
#include "tiles/builder.h"

// Hexagons' rows zigzag. Counted along the south-east instead, a side is the same step everywhere.
static int64_t row_shear(uint32_t topology, int64_t column) {
    return topology == TG_TOPOLOGY_HEXAGON ? tgi_divide(column, 2) : 0;
}

static tgi_offset offset_between(uint32_t topology, tg_cell from, tg_cell to) {
    return (tgi_offset){
        (int32_t)(to.x - from.x),
        (int32_t)(to.y - row_shear(topology, to.x) - from.y + row_shear(topology, from.x)),
        (int32_t)((int64_t)to.level - from.level)};
}

static tg_cell cell_at_offset(uint32_t topology, tg_cell from, tgi_offset offset) {
    int64_t x = from.x + offset.across;
    return (tg_cell){x, from.y - row_shear(topology, from.x) + offset.down + row_shear(topology, x),
                     from.level + (uint32_t)offset.up, TG_NO_TILE};
}

static tgi_offset offset_of_side(uint32_t topology, uint32_t side) {
    tg_cell cell = {0, 0, 1, TG_NO_TILE};
    return offset_between(topology, cell, tgi_step(topology, cell, side));
}

// The two axes lie along sides, and so turn as those do.
static tgi_offset orient_offset(uint32_t topology, uint32_t orientation, tgi_offset own) {
    uint32_t round = tgi_sides_round(topology);
    tgi_offset turned = {0, 0, own.up};
    for (uint32_t side = 0; side < round; side++) {
        uint32_t own_side = tgi_own_side(topology, orientation, side);
        int32_t steps = own_side == round / 2 - 1 ? own.across
                        : own_side == round / 2   ? own.down
                                                  : 0;
        tgi_offset step = offset_of_side(topology, side);
        turned.across += steps * step.across;
        turned.down += steps * step.down;
    }
    return turned;
}

tg_part tgi_described_part(const tg_tileset *set, const tgi_part *part) {
    tg_cell cell = cell_at_offset(set->topology, (tg_cell){0}, part->offset);
    return (tg_part){part->prototype, (int32_t)cell.x, (int32_t)cell.y, part->offset.up};
}

tg_cell tgi_part_cell(const tg_tileset *set, tg_cell cell, uint32_t number) {
    const tgi_part *own = tgi_part_of(set, cell.tile);
    if (own == NULL)
        return cell;
    const tgi_part *other = &set->parts[own->first + number];
    tgi_offset apart = {other->offset.across - own->offset.across,
                        other->offset.down - own->offset.down, other->offset.up - own->offset.up};
    tg_cell found =
        cell_at_offset(set->topology, cell,
                       orient_offset(set->topology, set->tiles[cell.tile].orientation, apart));
    found.tile = tgi_fellow_part(set, cell.tile, other->prototype);
    return found;
}

tg_status tg_tileset_footprint(const tg_tileset *tileset, uint32_t tile, int64_t x, int64_t y,
                               uint32_t level, tg_cell *cells, size_t capacity, size_t *count,
                               tg_error *error) {
    tgi_listing listing;
    TG_TRY(tgi_listing_begin(&listing, cells, sizeof *cells, capacity, count, error));
    TG_TRY(tgi_check_tile(tileset, tile, error));
    if (x < -TG_MAX_CELL || x > TG_MAX_CELL || y < -TG_MAX_CELL || y > TG_MAX_CELL)
        return TG_FAIL(error, TG_E_RANGE, "cell (%lld, %lld) lies past 2^40 cells from the origin",
                       (long long)x, (long long)y);
    for (uint32_t number = 0; number < tgi_part_count(tileset, tile); number++) {
        tg_cell cell = tgi_part_cell(tileset, (tg_cell){x, y, level, tile}, number);
        tgi_listing_add(&listing, &cell);
    }
    return tgi_listing_end(&listing, error);
}

static tgi_text part_name(const tg_tileset *set, const tgi_part *part) {
    return tgi_name(&set->names, part->prototype);
}

static tg_status report_loose_part(const tg_tileset *set, uint32_t prototype, tg_error *error) {
    return TG_FAIL(error, TG_E_ARGUMENT,
                   "\"%.*s\" is cut off from the rest of its large tile; parts must share sides",
                   TG_TEXT(tgi_name(&set->names, prototype)));
}

static tg_status check_part(const tg_tileset *set, tg_part anchor, tg_part part, tg_error *error) {
    if (part.prototype >= set->prototype_count)
        return TG_FAIL(error, TG_E_ARGUMENT, "there is no prototype %u; the set has %u",
                       part.prototype, set->prototype_count);
    const tgi_prototype *ours = &set->prototypes[part.prototype];
    const tgi_prototype *anchors = &set->prototypes[anchor.prototype];
    tgi_text name = tgi_name(&set->names, part.prototype);
    if (ours->part != 0)
        return TG_FAIL(error, TG_E_ARGUMENT, "\"%.*s\" is already a part of a large tile",
                       TG_TEXT(name));
    if (ours->orientations != anchors->orientations || ours->listed != anchors->listed)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "\"%.*s\" must %s as \"%.*s\" does, to be a part of it", TG_TEXT(name),
                       ours->listed != anchors->listed ? "fit by colour or by list"
                                                       : "have the same orientations",
                       TG_TEXT(tgi_name(&set->names, anchor.prototype)));
    if (part.level != anchor.level && set->topology != TG_TOPOLOGY_CUBE)
        return TG_FAIL(error, TG_E_ARGUMENT, "only cubes have levels, and these tiles are %ss",
                       tgi_topology_name(set->topology));
    double farthest =
        tgi_max(tgi_max(tgi_abs((double)part.x - anchor.x), tgi_abs((double)part.y - anchor.y)),
                tgi_abs((double)part.level - anchor.level));
    return farthest < TG_MOST_PARTS ? TG_OK : report_loose_part(set, part.prototype, error);
}

static tg_status append_parts(tg_tileset *set, const tg_part *parts, uint32_t count,
                              tg_error *error) {
    uint32_t first = set->part_count;
    TG_GROW(&set->object.pool, set->parts, first + count, error);
    for (uint32_t i = 0; i < count; i++) {
        TG_TRY(check_part(set, parts[0], parts[i], error));
        tgi_offset offset = offset_between(set->topology, (tg_cell){parts[0].x, parts[0].y, 0, 0},
                                           (tg_cell){parts[i].x, parts[i].y, 0, 0});
        offset.up = parts[i].level - parts[0].level;
        set->parts[set->part_count++] = (tgi_part){parts[i].prototype, first, count, offset, {0}};
        set->prototypes[parts[i].prototype].part = set->part_count;
    }
    return TG_OK;
}

// The low 16 bits are left for a part's number.
static uint64_t offset_key(tgi_offset at, tgi_offset step) {
    return (uint64_t)(uint16_t)(at.across + step.across) << 48 |
           (uint64_t)(uint16_t)(at.down + step.down) << 32 |
           (uint64_t)(uint16_t)(at.up + step.up) << 16;
}

// `keys` has room for a key for each part.
static tg_status link_parts(const tg_tileset *set, tgi_part *parts, uint64_t *keys,
                            tg_error *error) {
    uint32_t count = parts->count;
    for (uint32_t i = 0; i < count; i++)
        keys[i] = offset_key(parts[i].offset, (tgi_offset){0}) | i;
    tgi_keys_sort(keys, count);
    for (uint32_t i = 1; i < count; i++) {
        if (keys[i] >> 16 == keys[i - 1] >> 16)
            return TG_FAIL(error, TG_E_ARGUMENT, "\"%.*s\" and \"%.*s\" lie in the same cell",
                           TG_TEXT(part_name(set, &parts[(uint16_t)keys[i - 1]])),
                           TG_TEXT(part_name(set, &parts[(uint16_t)keys[i]])));
    }
    for (tgi_part *part = parts; part < parts + count; part++) {
        for (uint32_t side = 0; side < tgi_side_count(set->topology); side++) {
            uint64_t key = offset_key(part->offset, offset_of_side(set->topology, side));
            size_t at = tgi_keys_search(keys, count, key);
            part->neighbours[side] = at < count && keys[at] >> 16 == key >> 16
                                         ? parts[(uint16_t)keys[at]].prototype
                                         : TG_NO_PART;
        }
    }
    return TG_OK;
}

static tg_status check_connected(const tg_tileset *set, const tgi_part *parts, uint64_t *queue,
                                 tg_error *error) {
    bool reached[TG_MOST_PARTS] = {true};
    queue[0] = 0;
    for (uint32_t next = 0, end = 1; next < end; next++) {
        for (uint32_t side = 0; side < tgi_side_count(set->topology); side++) {
            uint32_t neighbour = parts[queue[next]].neighbours[side];
            uint32_t number =
                neighbour != TG_NO_PART ? set->prototypes[neighbour].part - 1 - parts->first : 0;
            if (!reached[number])
                queue[end++] = number;
            reached[number] = true;
        }
    }
    for (uint32_t i = 0; i < parts->count; i++) {
        if (!reached[i])
            return report_loose_part(set, parts[i].prototype, error);
    }
    return TG_OK;
}

// Otherwise the parts would not fit each other.
static tg_status check_shared_corners(const tg_tileset *set, const tgi_part *part,
                                      tg_error *error) {
    const tgi_prototype *ours = &set->prototypes[part->prototype];
    uint32_t round = tgi_sides_round(set->topology);
    for (uint32_t side = 0; side < round && !ours->listed; side++) {
        uint32_t other = part->neighbours[side];
        uint32_t corner = (tgi_opposite(set->topology, side) + 1) % round;
        if (other != TG_NO_PART &&
            ours->outline.corners[side] != set->prototypes[other].outline.corners[corner])
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "\"%.*s\" and \"%.*s\" share a corner, so they must give it one colour",
                           TG_TEXT(part_name(set, part)), TG_TEXT(tgi_name(&set->names, other)));
    }
    return TG_OK;
}

tg_status tgi_check_large_topology(uint32_t topology, tg_error *error) {
    if (topology > TG_TOPOLOGY_HEXAGON)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "large tiles are made of squares, cubes or hexagons, not of %ss",
                       tgi_topology_name(topology));
    return TG_OK;
}

tg_status tgi_add_large_tile(tg_tileset *set, const tg_part *parts, size_t count, tg_error *error) {
    TG_TRY(tgi_check_large_topology(set->topology, error));
    if (count == 0 || parts == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "a large tile needs parts");
    if (count > TG_MOST_PARTS)
        return TG_FAIL(error, TG_E_LIMIT, "a large tile has at most %d parts, not %zu",
                       TG_MOST_PARTS, count);
    if (count == 1)
        return check_part(set, parts[0], parts[0], error);
    TG_TRY(append_parts(set, parts, (uint32_t)count, error));
    tgi_part *added = set->parts + set->part_count - count;
    uint64_t *scratch;
    TG_ALLOC(&set->object.pool, scratch, count, error);
    TG_TRY(link_parts(set, added, scratch, error));
    TG_TRY(check_connected(set, added, scratch, error));
    tgi_free(&set->object.pool, scratch);
    for (size_t i = 0; i < count; i++)
        TG_TRY(check_shared_corners(set, &added[i], error));
    return TG_OK;
}

tg_status tgi_add_parts_of(tg_tileset *set, const tg_tileset *from, uint32_t first_prototype,
                           tg_error *error) {
    uint32_t first_part = set->part_count;
    for (uint32_t i = 0; i < from->part_count; i++) {
        TG_GROW(&set->object.pool, set->parts, set->part_count + 1, error);
        tgi_part *part = &set->parts[set->part_count++];
        *part = from->parts[i];
        part->prototype += first_prototype;
        part->first += first_part;
        for (uint32_t side = 0; side < tgi_side_count(set->topology); side++)
            part->neighbours[side] += part->neighbours[side] != TG_NO_PART ? first_prototype : 0;
        set->prototypes[part->prototype].part = set->part_count;
    }
    return TG_OK;
}

static void mark_inner_sides(tg_tileset *set, uint32_t tile) {
    const tgi_part *part = tgi_part_of(set, tile);
    tgi_tile *lying = &set->tiles[tile];
    for (uint32_t side = 0; part != NULL && side < tgi_side_count(set->topology); side++) {
        if (part->neighbours[tgi_own_side(set->topology, lying->orientation, side)] != TG_NO_PART)
            lying->inner_sides |= 1U << side;
    }
}

static void drop_listed_inner_pairs(tg_tileset *set) {
    size_t kept = 0;
    for (size_t i = 0; i < set->tile_pair_count; i++) {
        tg_tile_pair pair = tgi_tile_pair_of(set->tile_pairs[i]);
        if (!(tgi_inner_sides(set, pair.tile) >> pair.side & 1) &&
            !(tgi_inner_sides(set, pair.neighbour) >> tgi_opposite(set->topology, pair.side) & 1))
            set->tile_pairs[kept++] = set->tile_pairs[i];
    }
    set->tile_pair_count = kept;
}

// No designer's colour has a "?". Round the tile, the colour is not its own reverse, so that in a
// graph a part does not fit itself. `side` is a leading one.
static tg_status join_inner_side(tg_tileset *set, uint32_t tile, uint32_t side, tg_error *error) {
    uint32_t axis = tgi_oracle_of(set, side);
    uint32_t next = tgi_next_part(set, tile, side);
    char name[24];
    size_t length = tgi_format(name, sizeof name, "?%u%s", tile * TG_MOST_SIDES + side,
                               axis == TG_STACKED ? "" : "/?");
    uint32_t colour = 0;
    TG_TRY(tgi_add_unchecked_colour(set, (tgi_text){name, length}, &colour, error));
    uint32_t partner = tgi_equal_partner(set, axis, colour);
    set->tiles[tile].outline.edges[side] = colour;
    set->tiles[next].outline.edges[tgi_opposite(set->topology, side)] = partner;
    if (tgi_tile_is_listed(set, tile))
        return tgi_add_tile_pair(set, (tg_tile_pair){tile, side, next}, error);
    return set->oracles[axis].pairs_only ? tgi_add_pair(set, axis, colour, partner, error) : TG_OK;
}

tg_status tgi_derive_inner_sides(tg_tileset *set, tg_error *error) {
    set->given_colour_count = set->colours.count;
    if (set->part_count == 0)
        return TG_OK;
    for (uint32_t tile = 0; tile < set->tile_count; tile++)
        mark_inner_sides(set, tile);
    drop_listed_inner_pairs(set);
    for (uint32_t tile = 0; tile < set->tile_count; tile++) {
        for (uint32_t side = 0; side < tgi_side_count(set->topology); side++) {
            if ((tgi_inner_sides(set, tile) >> side & 1) && tgi_side_leads(set->topology, side))
                TG_TRY(join_inner_side(set, tile, side, error));
        }
    }
    return TG_OK;
}
