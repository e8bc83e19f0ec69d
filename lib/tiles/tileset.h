#ifndef TG_TILES_TILESET_H
#define TG_TILES_TILESET_H

#include "base/names.h"
#include "tilegen/tileset.h"
#include "tiles/colour.h"
#include "tiles/provider.h"

// A stored cell takes 16 bits, and one value marks an empty cell.
enum { TG_MOST_TILES = 65535, TG_MOST_BIOMES = 255, TG_AXES = 2, TG_ORACLES = 3 };
enum { TG_MOST_PARTS = 1024, TG_MOST_PART_SIDES = 6 };
enum { TG_HORIZONTAL, TG_VERTICAL, TG_STACKED };

// Every set has these two colours: "" and "-".
enum { TG_EMPTY_COLOUR, TG_ABSENT_COLOUR };

#define TG_NO_LAYER UINT32_MAX
#define TG_NO_PART UINT32_MAX

// Numbers in the set's table of colours. The corner of an absent side is that of the next.
typedef struct tgi_outline {
    uint32_t edges[TG_MOST_SIDES], corners[TG_MOST_SIDES];
} tgi_outline;

typedef struct tgi_prototype {
    tgi_outline outline;
    uint32_t orientations, preview;
    float weight;
    bool listed;   // Its tiles fit by the set's tile pairs, and not by colour.
    uint32_t part; // 1 plus its place in the set's `parts`, or 0 for an ordinary tile.
    uint32_t first_tile;
    uint32_t layers[TG_QUERY_KINDS]; // Which layer answers each query.
} tgi_prototype;

typedef struct tgi_tile {
    tgi_outline outline;
    uint32_t prototype, orientation;
    uint32_t inner_sides;
} tgi_tile;

// Steps to the east (for hexagons, the south-east), to the south, and up.
typedef struct tgi_offset {
    int32_t across, down, up;
} tgi_offset;

// One cell of a large tile, in orientation 0.
typedef struct tgi_part {
    uint32_t prototype;
    uint32_t first, count; // The run of the set's `parts` that is its large tile, from the anchor.
    tgi_offset offset;     // From the anchor.
    uint32_t neighbours[TG_MOST_PART_SIDES]; // The prototype across each side, or TG_NO_PART.
} tgi_part;

#define TG_EVERY_ORIENTATION UINT32_MAX

// Overrides a prototype's weight in one table: 0 for the tiles' own, or 1 plus a biome's number.
typedef struct tgi_weight_entry {
    uint32_t table, prototype;
    uint32_t orientations; // As bits.
    float weight;
} tgi_weight_entry;

// Every oracle comes down to this.
typedef struct tgi_oracle {
    bool pairs_only;
    size_t pair_count;
    uint64_t *pairs; // Sorted keys of (first colour, second colour).
} tgi_oracle;

// A provider, and the run of prototypes that it covers. It numbers them from 0.
typedef struct tgi_layer {
    tg_provider *provider;
    uint32_t first, count;
} tgi_layer;

struct tg_tileset {
    tgi_object object;
    uint32_t topology;
    double tile_size; // The default of its tilings.
    uint32_t prototype_count, tile_count, layer_count;
    tgi_names names, colours, biomes;
    uint32_t *reverses; // Of each colour.
    tgi_prototype *prototypes;
    tgi_oracle oracles[TG_ORACLES];
    uint64_t *tile_pairs; // Sorted, from tgi_tile_pair_key.
    size_t tile_pair_count;
    tgi_layer *layers;
    tgi_weight_entry *weight_entries;
    size_t weight_entry_count;
    tgi_part *parts;
    uint32_t part_count; // 0 if the set has no large tiles.

    // From here on, tgi_tileset_end derives it.
    tgi_tile *tiles;
    float *weights; // Tables of one per tile: the tiles' own, then one per biome.
    uint32_t edge_colours, corner_colours;
    uint32_t given_colour_count; // The colours from here on are those of inner sides.
    uint32_t queries;
    // The provider that answers for every tile, if tiles are their own prototypes. Otherwise NULL.
    const tg_provider *direct[TG_QUERY_KINDS];
};

// What a neighbour sees of one side of a tile, read clockwise.
typedef struct tgi_socket {
    uint32_t start_corner, end_corner, edge;
} tgi_socket;

TG_INLINE tgi_socket tgi_socket_of(const tg_tileset *set, uint32_t tile, uint32_t side) {
    const tgi_outline *outline = &set->tiles[tile].outline;
    uint32_t round = tgi_sides_round(set->topology);
    if (set->topology == TG_TOPOLOGY_CUBE)
        return (tgi_socket){TG_EMPTY_COLOUR, TG_EMPTY_COLOUR, outline->edges[side]};
    return (tgi_socket){outline->corners[side], outline->corners[(side + 1) % round],
                        outline->edges[side]};
}

TG_INLINE bool tgi_tile_is_listed(const tg_tileset *set, uint32_t tile) {
    return set->prototypes[set->tiles[tile].prototype].listed;
}

// `side` is a leading one.
TG_INLINE uint64_t tgi_tile_pair_key(uint32_t tile, uint32_t side, uint32_t neighbour) {
    return side * (UINT64_C(1) << 32) + (tile << 16 | neighbour);
}

TG_INLINE tg_tile_pair tgi_tile_pair_of(uint64_t key) {
    return (tg_tile_pair){(uint32_t)key >> 16, (uint32_t)(key >> 32), (uint32_t)key & 0xffff};
}

// The oracle of a leading side.
TG_INLINE uint32_t tgi_oracle_of(const tg_tileset *set, uint32_t side) {
    uint32_t round = tgi_sides_round(set->topology);
    return side >= round ? TG_STACKED : side == round / 2 ? TG_VERTICAL : TG_HORIZONTAL;
}

// What fits a colour by equality. Tops and bottoms are both read from above, so they do not
// reverse.
TG_INLINE uint32_t tgi_equal_partner(const tg_tileset *set, uint32_t axis, uint32_t colour) {
    return axis == TG_STACKED ? colour : set->reverses[colour];
}

// A bit for each side that the tile has.
uint32_t tgi_tile_sides(const tg_tileset *set, uint32_t tile);

// Whether `side` of `tile` may touch the side `facing` of `neighbour`.
bool tgi_tiles_fit(const tg_tileset *set, uint32_t tile, uint32_t side, uint32_t neighbour,
                   uint32_t facing);

TG_INLINE tgi_text tgi_tile_name(const tg_tileset *set, uint32_t tile) {
    return tgi_name(&set->names, set->tiles[tile].prototype);
}

// NULL for an ordinary tile.
TG_INLINE const tgi_part *tgi_part_of(const tg_tileset *set, uint32_t tile) {
    uint32_t part = set->prototypes[set->tiles[tile].prototype].part;
    return part != 0 ? &set->parts[part - 1] : NULL;
}

// Of the large tile that `tile` is a part of. 1 for an ordinary tile.
TG_INLINE uint32_t tgi_part_count(const tg_tileset *set, uint32_t tile) {
    const tgi_part *part = tgi_part_of(set, tile);
    return part != NULL ? part->count : 1;
}

// Another part of the same large tile, in the same orientation.
TG_INLINE uint32_t tgi_fellow_part(const tg_tileset *set, uint32_t tile, uint32_t prototype) {
    return set->prototypes[prototype].first_tile + tile -
           set->prototypes[set->tiles[tile].prototype].first_tile;
}

// An ordinary tile is its own anchor. All parts have the anchor's weights, 0 included.
TG_INLINE uint32_t tgi_anchor_of(const tg_tileset *set, uint32_t tile) {
    const tgi_part *part = tgi_part_of(set, tile);
    return part != NULL ? tgi_fellow_part(set, tile, set->parts[part->first].prototype) : tile;
}

// Drops the "~" and number that joining and learning add to a name.
TG_INLINE tgi_text tgi_without_suffix(tgi_text name) {
    size_t length = name.length;
    while (length > 0 && tgi_is_digit(name.bytes[length - 1]))
        length--;
    return length > 0 && name.bytes[length - 1] == '~' ? (tgi_text){name.bytes, length - 1} : name;
}

// For a part, the name of its large tile. Otherwise the tile's own.
TG_INLINE tgi_text tgi_shown_name(const tg_tileset *set, uint32_t tile) {
    return tgi_tile_name(set, tgi_anchor_of(set, tile));
}

// A bit for each side on which the same large tile goes on. The colour of such a side is no
// designer's, so no ink, border or path names it.
TG_INLINE uint32_t tgi_inner_sides(const tg_tileset *set, uint32_t tile) {
    return set->tiles[tile].inner_sides;
}

// The tile across an inner side.
TG_INLINE uint32_t tgi_next_part(const tg_tileset *set, uint32_t tile, uint32_t side) {
    uint32_t own_side = tgi_own_side(set->topology, set->tiles[tile].orientation, side);
    const tgi_part *part = &set->parts[set->prototypes[set->tiles[tile].prototype].part - 1];
    return tgi_fellow_part(set, tile, part->neighbours[own_side]);
}

// The cell and tile of part `number`, below tgi_part_count, when `cell` holds cell.tile.
tg_cell tgi_part_cell(const tg_tileset *set, tg_cell cell, uint32_t number);

// Of an oracle's pairs, how many at the start are the designer's. Those of inner sides follow.
size_t tgi_given_pair_count(const tg_tileset *set, uint32_t axis);

bool tgi_edges_fit(const tg_tileset *set, uint32_t axis, uint32_t first, uint32_t second);

// TG_NO_TILE if the set has no such tile.
uint32_t tgi_tileset_find(const tg_tileset *set, tgi_text name, uint32_t orientation);

// The weight of each tile in the named biome, or its own for NULL.
tg_status tgi_tileset_weights(const tg_tileset *set, const char *biome, const float **weights,
                              tg_error *error);

// A set of squares whose content is from one provider. It takes over the caller's reference to
// that.
tg_status tgi_create_provided_set(tg_context *context, const tg_prototype *prototypes,
                                  uint32_t count, tg_provider *provider, tg_tileset **set,
                                  tg_error *error);

tg_status tgi_check_tile(const tg_tileset *set, uint32_t tile, tg_error *error);

#endif
