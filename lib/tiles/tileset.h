#ifndef TG_TILES_TILESET_H
#define TG_TILES_TILESET_H

#include "base/names.h"
#include "tilegen/tileset.h"
#include "tiles/colour.h"
#include "tiles/provider.h"

// A stored cell takes 16 bits, and one value marks an empty cell.
enum { TG_MOST_TILES = 65535, TG_MOST_BIOMES = 255, TG_AXES = 2, TG_ORACLES = 3 };
enum { TG_HORIZONTAL, TG_VERTICAL, TG_STACKED };

// Every set has these two colours: "" and "-".
enum { TG_EMPTY_COLOUR, TG_ABSENT_COLOUR };

#define TG_NO_LAYER UINT32_MAX

// Numbers in the set's table of colours. The corner of an absent side is that of the next.
typedef struct tgi_outline {
    uint32_t edges[TG_MOST_SIDES], corners[TG_MOST_SIDES];
} tgi_outline;

typedef struct tgi_prototype {
    tgi_outline outline;
    uint32_t orientations, preview;
    float weight;
    bool listed; // Its tiles fit by the set's tile pairs, and not by colour.
    uint32_t first_tile;
    uint32_t layers[TG_QUERY_KINDS]; // Which layer answers each query.
} tgi_prototype;

typedef struct tgi_tile {
    tgi_outline outline;
    uint32_t prototype, orientation;
} tgi_tile;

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

    // From here on, tgi_tileset_end derives it.
    tgi_tile *tiles;
    float *weights; // Tables of one per tile: the tiles' own, then one per biome.
    uint32_t edge_colours, corner_colours;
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
