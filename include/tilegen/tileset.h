/// Tile sets: tiles, their colours, and which may lie beside which.
///
/// A *prototype* is a tile as the designer made it. A *tile* is a prototype in one orientation.
/// Both are numbered from 0: prototypes as given, and tiles by prototype and then orientation.
/// Orientations 0 to 3 are that many anticlockwise quarter turns; 4 to 7 are the same followed by a
/// left-right mirror.
///
/// A colour is a word. An edge colour may list *properties* with commas ("grass,road"), and a
/// property may list what lies along the edge with slashes, read clockwise round the tile
/// ("water/land"). Neighbours read their shared edge in opposite directions, so "water/land" fits
/// "land/water". Tiles that meet at a corner must give it the same colour.
///
/// A *large tile* covers several cells. Each is a prototype of its own, a *part*, and the first is
/// the *anchor*, which stands for the whole. docs/large-tiles.md has the rest.
///
/// A tile set is immutable, and safe from any thread.
#ifndef TILEGEN_TILESET_H
#define TILEGEN_TILESET_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/// The shape of a set's tiles; docs/topologies.md has their geometry. Sides are numbered clockwise
/// from the north. With n sides round a tile, orientations 0 to n - 1 turn it by that many sides,
/// and n to 2n - 1 then mirror it.
enum {
    TG_TOPOLOGY_SQUARE = 0,
    TG_TOPOLOGY_CUBE = 1,    ///< Squares that stack in levels. Their edges end with up and down.
    TG_TOPOLOGY_HEXAGON = 2, ///< With a flat top.
    /// Sides are numbered as a hexagon's, and a tile has every other one. A prototype points up and
    /// lists three colours, from its top corner. An odd number of turns makes it point down.
    TG_TOPOLOGY_TRIANGLE = 3,
    /// Eight sides, for a host's own graph. The colour "-" leaves a side out.
    TG_TOPOLOGY_OCTAGON = 4
};

/// The sides of squares and cubes. x grows to the east, y to the south, and levels upwards.
enum { TG_NORTH = 0, TG_EAST = 1, TG_SOUTH = 2, TG_WEST = 3, TG_UP = 4, TG_DOWN = 5 };

/// Corners, clockwise. Side i runs from corner i to the next.
enum { TG_NORTH_WEST = 0, TG_NORTH_EAST = 1, TG_SOUTH_EAST = 2, TG_SOUTH_WEST = 3 };

/// Common sets of orientations of a square. Bit i of a set stands for orientation i.
enum {
    TG_ORIENT_FIXED = 0x01,
    TG_ORIENT_TWO_TURNS = 0x03, ///< For a tile that looks the same after a half turn.
    TG_ORIENT_TURNS = 0x0f,
    TG_ORIENT_MIRROR = 0x11,
    TG_ORIENT_ALL = 0xff
};

/// Stands where a tile's number would, if there is no tile.
#define TG_NO_TILE UINT32_C(0xffffffff)

typedef struct tg_prototype {
    const char *name; ///< Unique in the set.
    /// Colours for north, east, south and west, between spaces, or one for all. NULL for none.
    const char *edges;
    /// The same for north-west, north-east, south-east and south-west.
    const char *corners;
    uint32_t orientations; ///< Bit i makes a tile in orientation i. Default TG_ORIENT_FIXED.
    uint32_t preview;      ///< 0xAARRGGBB, for tools that draw the tile. Default: none.
} tg_prototype;

/// Two edge colours that may touch, each as its own tile reads it.
typedef struct tg_colour_pair {
    const char *first;  ///< On the east side of the western tile, or the south of the northern.
    const char *second; ///< On the side that faces it.
} tg_colour_pair;

enum {
    TG_ORACLE_EQUAL = 0,   ///< An edge fits its reverse, and whatever `pairs` adds.
    TG_ORACLE_PAIRS = 1,   ///< Only `pairs` fit.
    TG_ORACLE_CALLBACK = 2 ///< What `fits` accepts, and whatever `pairs` adds.
};

/// Decides which edge colours may touch along one axis.
typedef struct tg_oracle {
    uint32_t kind; ///< A TG_ORACLE_* value.
    uint32_t pair_count;
    const tg_colour_pair *pairs;
    /// Non-zero if the colours fit. It is asked once per pair, and only while the set is created.
    int32_t (*fits)(void *user, const char *first, const char *second);
    void *user;
} tg_oracle;

/// Another table of weights for the same tiles.
typedef struct tg_biome {
    const char *name;
    const float *weights;
    size_t weight_count; ///< One per prototype.
} tg_biome;

/// `neighbour` may lie on that side of `tile`, and so `tile` on the opposite side of `neighbour`.
typedef struct tg_tile_pair {
    uint32_t tile, side, neighbour;
} tg_tile_pair;

typedef struct tg_tileset_desc {
    uint32_t size;
    uint32_t prototype_count;
    const tg_prototype *prototypes;
    /// One per prototype, given to each of its tiles. 0 is never placed. Default: all 1.
    const float *weights;
    const tg_biome *biomes;
    uint32_t biome_count;
    uint32_t topology;    ///< A TG_TOPOLOGY_* value.
    tg_oracle horizontal; ///< For neighbours in a row, and for all slanted sides.
    tg_oracle vertical;   ///< For neighbours in a column.
    tg_oracle stacked;    ///< For a cube's top, which is first, and the bottom of the one above.
    /// If not NULL, these alone say which tiles fit, whatever their colours.
    const tg_tile_pair *tile_pairs;
    size_t tile_pair_count;
} tg_tileset_desc;

/// One cell of a large tile.
typedef struct tg_part {
    uint32_t prototype;
    /// Its cell when the tile lies in orientation 0, with the origin anywhere. Only cubes have
    /// levels.
    int32_t x, y, level;
} tg_part;

typedef struct tg_large_tile {
    const tg_part *parts; ///< The anchor comes first. All hang together by their sides.
    size_t part_count;    ///< Up to 1024.
} tg_large_tile;

/// The queries that a tile set can answer.
enum {
    TG_HAS_HEIGHTS = 1 << 0,
    TG_HAS_GRADIENTS = 1 << 1,
    TG_HAS_PATHS = 1 << 2,
    TG_HAS_PATH_DISTANCES = 1 << 3,
    TG_HAS_WATER = 1 << 4,
    TG_HAS_POINTS = 1 << 5
};

typedef struct tg_tileset_info {
    uint32_t size;
    uint32_t prototype_count;
    uint32_t tile_count;
    uint32_t biome_count;
    uint32_t edge_colours;   ///< How many are in use. A colour and its reverse count as one.
    uint32_t corner_colours; ///< How many are in use.
    uint32_t queries;        ///< TG_HAS_* bits.
    uint32_t topology;
    uint32_t side_count;       ///< With a cube's up and down, and the three that a triangle lacks.
    uint32_t large_tile_count; ///< Not counting their orientations.
} tg_tileset_info;

typedef struct tg_tile_info {
    uint32_t size;
    uint32_t prototype;
    uint32_t orientation;
    uint32_t preview;
    const char *name; ///< The prototype's.
    /// The anchor of its large tile, in the same orientation. An ordinary tile is its own anchor.
    uint32_t anchor;
    uint32_t part;        ///< Its number among the parts. The anchor's is 0.
    uint32_t part_count;  ///< 1 for an ordinary tile.
    uint32_t inner_sides; ///< Bit i if the same large tile goes on across side i.
} tg_tile_info;

TG_API tg_status tg_tileset_create(tg_context *context, const tg_tileset_desc *desc,
                                   tg_tileset **tileset, tg_error *error);

/// Reads `length` bytes in the `.tileset` format (docs/tileset-format.md), in UTF-8 or UTF-16.
TG_API tg_status tg_tileset_parse(tg_context *context, const char *text, size_t length,
                                  tg_tileset **tileset, tg_error *error);

/// Makes one set of the tiles of `count` sets, in order, each with its own providers. Colours and
/// biomes of the same name become one, and edges fit if they do in any of the sets. A prototype
/// whose name is taken gets the suffix "~2" in the second set, "~3" in the third, and so on.
/// The result uses the first set's context.
TG_API tg_status tg_tileset_join(tg_tileset *const *tilesets, size_t count, tg_tileset **joined,
                                 tg_error *error);

/// Makes a set like `tileset` with other weights: one for each tile. Biomes keep what they
/// override.
TG_API tg_status tg_tileset_with_weights(tg_tileset *tileset, const float *weights, size_t count,
                                         tg_tileset **result, tg_error *error);

/// Makes a set like `tileset` with one more biome, or with other weights in the biome of that name:
/// one for each tile.
TG_API tg_status tg_tileset_with_biome(tg_tileset *tileset, const char *name, const float *weights,
                                       size_t count, tg_tileset **result, tg_error *error);

/// Makes a set like `tileset` in which some prototypes are the parts of large tiles. Prototypes and
/// tiles keep their numbers, names and content. The parts of one must have the same orientations,
/// and agree on the corners that they share. Their outer sides keep their rules, and those between
/// them fit each other and nothing else. The anchor's weights hold for the whole.
TG_API tg_status tg_tileset_with_large_tiles(tg_tileset *tileset, const tg_large_tile *large_tiles,
                                             size_t count, tg_tileset **result, tg_error *error);

TG_API void tg_tileset_retain(tg_tileset *tileset);
TG_API void tg_tileset_release(tg_tileset *tileset);

TG_API tg_status tg_tileset_get_info(const tg_tileset *tileset, tg_tileset_info *info,
                                     tg_error *error);
TG_API tg_status tg_tileset_get_tile(const tg_tileset *tileset, uint32_t tile, tg_tile_info *info,
                                     tg_error *error);

/// The colour of a side of a tile as it lies: "" if it has none, "-" if the tile lacks that side,
/// and NULL if an argument is invalid. Within a large tile, it is a word that starts with "?".
TG_API const char *tg_tileset_edge(const tg_tileset *tileset, uint32_t tile, uint32_t side);

/// The same for a corner.
TG_API const char *tg_tileset_corner(const tg_tileset *tileset, uint32_t tile, uint32_t corner);

/// "north", "south-east", "up" and so on. NULL if the topology has no such side.
TG_API const char *tg_side_name(uint32_t topology, uint32_t side);

/// The name of a biome, or NULL past the last.
TG_API const char *tg_tileset_biome(const tg_tileset *tileset, uint32_t index);

/// A tile's weight in a biome, or its own if `biome` is NULL.
TG_API tg_status tg_tileset_weight(const tg_tileset *tileset, uint32_t tile, const char *biome,
                                   float *weight, tg_error *error);

/// Finds a tile by name. Returns TG_E_NOT_FOUND if the set lacks the name or that orientation.
/// The name of a large tile is that of its anchor.
TG_API tg_status tg_tileset_find(const tg_tileset *tileset, const char *name, uint32_t orientation,
                                 uint32_t *tile, tg_error *error);

/// Lists the tiles that have the given colours, written as in `tg_prototype`. "?" stands for any
/// colour or any one property, and NULL for any colours at all: "road ? ?,bridge ?".
TG_API tg_status tg_tileset_match(const tg_tileset *tileset, const char *edges, const char *corners,
                                  uint32_t *tiles, size_t capacity, size_t *count, tg_error *error);

/// 1 if `neighbour` may lie on that side of `tile`. 0 if not, or if an argument is invalid.
TG_API int32_t tg_tileset_fits(const tg_tileset *tileset, uint32_t tile, uint32_t side,
                               uint32_t neighbour);

/// What a tile can meet.
typedef struct tg_contacts {
    /// The lowest tile that a chain of fitting tiles joins it to. Tiles of two families never meet.
    uint32_t family;
    uint32_t partners[8]; ///< How many tiles fit on each side.
} tg_contacts;

/// Lists that for each tile, far sooner than `tg_tileset_fits` could be asked about every pair.
TG_API tg_status tg_tileset_contacts(const tg_tileset *tileset, tg_contacts *contacts,
                                     size_t capacity, size_t *count, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
