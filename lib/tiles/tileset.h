#ifndef TG_TILES_TILESET_H
#define TG_TILES_TILESET_H

#include "base/names.h"
#include "tilegen/tileset.h"
#include "tiles/colour.h"
#include "tiles/provider.h"

// A stored cell takes 16 bits, and one value marks an empty cell.
enum { TG_MOST_TILES = 65535, TG_MOST_BIOMES = 255, TG_AXES = 2 };
enum { TG_HORIZONTAL, TG_VERTICAL };

#define TG_NO_LAYER UINT32_MAX

// Numbers in the set's table of colours, in which 0 is the empty colour.
typedef struct tgi_outline {
    uint32_t edges[TG_SIDES], corners[TG_SIDES];
} tgi_outline;

typedef struct tgi_prototype {
    tgi_outline outline;
    uint32_t orientations, preview;
    float weight;
    uint32_t first_tile;
    uint32_t layers[TG_QUERY_KINDS]; // Which layer answers each query.
} tgi_prototype;

typedef struct tgi_tile {
    tgi_outline outline;
    uint32_t prototype, orientation;
} tgi_tile;

// A prototype's weight in one biome.
typedef struct tgi_biome_weight {
    uint32_t biome, prototype;
    float weight;
} tgi_biome_weight;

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
    uint32_t prototype_count, tile_count, layer_count;
    tgi_names names, colours, biomes;
    uint32_t *reverses; // Of each colour.
    tgi_prototype *prototypes;
    tgi_oracle oracles[TG_AXES];
    tgi_layer *layers;
    tgi_biome_weight *biome_weights;
    size_t biome_weight_count;

    // From here on, tgi_tileset_end derives it.
    tgi_tile *tiles;
    float *weights; // A row per prototype's own weights, then one per biome.
    uint32_t edge_colours, corner_colours;
    uint32_t queries;
    // The provider that answers for every tile, if tiles are their own prototypes. Otherwise NULL.
    const tg_provider *direct[TG_QUERY_KINDS];
};

// What a neighbour sees of one side of a tile: corners in the order of x or y, and the edge.
typedef struct tgi_socket {
    uint32_t low_corner, high_corner, edge;
} tgi_socket;

TG_INLINE uint32_t tgi_opposite(uint32_t side) {
    return (side + TG_SIDES / 2) % TG_SIDES;
}

TG_INLINE tgi_socket tgi_socket_of(const tgi_outline *outline, uint32_t side) {
    uint32_t start = outline->corners[side];
    uint32_t end = outline->corners[(side + 1) % TG_SIDES];
    bool forwards = side == TG_NORTH || side == TG_EAST;
    return (tgi_socket){forwards ? start : end, forwards ? end : start, outline->edges[side]};
}

TG_INLINE tgi_text tgi_tile_name(const tg_tileset *set, uint32_t tile) {
    return tgi_name(&set->names, set->tiles[tile].prototype);
}

bool tgi_edges_fit(const tg_tileset *set, uint32_t axis, uint32_t first, uint32_t second);

// TG_NO_TILE if the set has no such tile.
uint32_t tgi_tileset_find(const tg_tileset *set, tgi_text name, uint32_t orientation);

// The weight of each prototype in the named biome, or its own for NULL.
tg_status tgi_tileset_weights(const tg_tileset *set, const char *biome, const float **weights,
                              tg_error *error);

tg_status tgi_check_tile(const tg_tileset *set, uint32_t tile, tg_error *error);

#endif
