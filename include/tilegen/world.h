/// Chunk worlds: endless tilings of any tile set, solved piece by piece. A cell's tile depends on
/// the set, the desc and the cell alone: never on what was asked before, on threads, or on the
/// cache. docs/worlds.md explains the method.
///
/// A world takes one caller at a time. The tilings that it hands out are independent of it.
#ifndef TILEGEN_WORLD_H
#define TILEGEN_WORLD_H

#include "solve.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_chunk_world tg_chunk_world;

enum {
    /// Quilt, but in edition 1 Blocks unless there is a `guide`. Hierarchy if no background is
    /// found.
    TG_SCHEDULE_AUTO = 0,
    /// Reworks a periodic background, so every cell always has a tile. It inherits its mix.
    TG_SCHEDULE_BLOCKS = 1,
    /// Needs no background. A cell that it cannot solve stays empty.
    TG_SCHEDULE_HIERARCHY = 2,
    /// Grows patches freely, and sews them together. Every cell always has a tile, and the mix is
    /// the same for every seed.
    TG_SCHEDULE_QUILT = 3
};

/// How the tile set's biomes are laid out.
enum {
    TG_BIOMES_ONE = 0,     ///< The weights of `biome` everywhere.
    TG_BIOMES_CHUNKS = 1,  ///< Each chunk draws one biome.
    TG_BIOMES_BLENDED = 2, ///< Noise gives each cell a share of each, so that they blend.
    TG_BIOMES_CALLBACK = 3 ///< `biome_shares` does.
};

typedef struct tg_chunk_world_desc {
    uint32_t size;
    uint32_t schedule; ///< A TG_SCHEDULE_* value.
    uint64_t seed;
    tg_placement placement;
    /// Cells along a chunk: a multiple of 4 from 8 to 256. Default 16. Smaller ones stream in
    /// finer steps. With Blocks and Hierarchy it shapes the world too, as `block_size` does
    /// Quilt's.
    uint32_t chunk_size;
    /// How many more times a block may work over its own area before it gives up, to 1000.
    /// Default 2.
    uint32_t retries;
    uint32_t levels;       ///< Of cubes, up to 256. Default 1.
    uint32_t biome_layout; ///< A TG_BIOMES_* value.
    uint32_t biome_scale;  ///< About how many cells wide a blended biome is. Default 64.
    uint32_t pin_count;
    /// Cells whose tiles are given, such as a hand-made village. They may have weight 0.
    const tg_cell *pins;
    /// What lies above and below a world of cubes. `sides` has only TG_UP and TG_DOWN bits.
    const tg_border *borders;
    uint32_t border_count;
    uint32_t reserved; ///< Must be 0.
    /// The most bytes that the world keeps, with its cache. It changes speed, never tiles.
    /// Default 32 MiB, or more if the chunks need it.
    uint64_t memory_limit;
    /// For Blocks and Quilt: a valid tiling of the same set that wraps both ways. Default: one is
    /// searched for.
    tg_tiling *background;
    const char *biome; ///< For TG_BIOMES_ONE. Default: the tiles' own weights.
    /// Writes a share of 0 or more for each of the set's biomes, not all 0. It is called from the
    /// context's jobs, and must give the same answer each time.
    void (*biome_shares)(void *user, int64_t x, int64_t y, float *shares, size_t count);
    tg_progress_fn progress; ///< For `tg_chunk_world_region`.
    void *user;              ///< For both callbacks.
    /// Which ink lies where, on the lowest level.
    const tg_guide_desc *guide;
    /// Which biome's weights hold where, in place of `biome` and `biome_layout`.
    const tg_guide_desc *biome_guide;
    /// Pins that leave a choice: their cells hold one of their tiles. Up to 4096 of them.
    const tg_allowance *allowances;
    uint32_t allowance_count;
    /// For Quilt, the cells along a patch: a multiple of 4 from 16 to 256. Structures must fit
    /// well within it. Default: the least that suits the set.
    uint32_t block_size;
} tg_chunk_world_desc;

/// Counts run from the world's creation, and count work again when it is done again.
typedef struct tg_chunk_world_info {
    uint32_t size;
    uint32_t schedule; ///< Never TG_SCHEDULE_AUTO.
    uint32_t chunk_size;
    uint32_t levels;
    uint32_t loaded_chunks;
    uint32_t pending_chunks; ///< In reach of the last update's foci, but not loaded yet.
    uint64_t chunks;         ///< Chunks made.
    uint64_t blocks;         ///< Blocks that the solver was run on.
    uint64_t kept_blocks;    ///< Those in which it left some part as it was, or empty.
    uint64_t retries;        ///< Repairs within blocks, and blocks tried again in quarters.
    uint64_t unsolved_cells; ///< Empty cells in the chunks made. Only Hierarchy leaves any.
    uint64_t work;           ///< In the units of an update's budget.
    uint64_t cache_hits, cache_misses, evictions;
    uint64_t memory_used, memory_limit;
    /// How many corners, half edges and cells of the chunks made the guide inks, and how many do
    /// not follow it. Those that cells share count once for each.
    uint64_t guide_spots, guide_misses;
    uint64_t edited_cells;
    uint32_t block_size; ///< Of Quilt. Otherwise 0.
    /// With Quilt, not 0 if the set allows nothing but a repeat. They are then its period in cells.
    uint32_t repeat_width, repeat_height;
    /// With Quilt: the share of the set's tiles that can lie in a typical cell. It is 0 for a
    /// repeat, and low where structures can never end, and so stay as the background has them.
    float freedom;
} tg_chunk_world_info;

/// Chunks with any part within `radius` of the position are wanted. All three are in world units.
typedef struct tg_focus {
    double x, y, radius;
} tg_focus;

enum {
    TG_CHUNK_LOADED = 1,
    TG_CHUNK_UNLOADED = 2,
    TG_CHUNK_EDITED = 3 ///< An edit has changed a chunk that is loaded.
};

typedef struct tg_chunk_event {
    tg_rect rect;            ///< The chunk's cells. While it is loaded, asking for them is a copy.
    uint32_t kind;           ///< A TG_CHUNK_* value.
    uint32_t unsolved_cells; ///< How many of them are empty.
} tg_chunk_event;

typedef struct tg_edit_desc {
    uint32_t size;
    uint32_t cell_count;
    /// Each gets its `tile`, even one of weight 0. One part of a large tile sets all of it.
    const tg_cell *cells;
    /// Cells within so many columns, rows and levels of those may change to suit them, up to 64.
    /// Default: none may.
    uint32_t radius;
    uint32_t reserved; ///< Must be 0.
} tg_edit_desc;

typedef struct tg_edit_info {
    uint32_t size;
    uint32_t changed_cells;
    tg_rect rect; ///< The least that holds them.
} tg_edit_info;

/// Returns TG_E_UNSOLVABLE or TG_E_BUDGET if the set cannot cover the plane, if the pins cannot be
/// met, or if Blocks or Quilt is asked for and has no background.
TG_API tg_status tg_chunk_world_create(tg_tileset *tileset, const tg_chunk_world_desc *desc,
                                       tg_chunk_world **world, tg_error *error);
TG_API void tg_chunk_world_retain(tg_chunk_world *world);
TG_API void tg_chunk_world_release(tg_chunk_world *world);
TG_API tg_status tg_chunk_world_get_info(const tg_chunk_world *world, tg_chunk_world_info *info,
                                         tg_error *error);

/// Any cells of the world, on all levels, as a stored tiling in the world's coordinates.
TG_API tg_status tg_chunk_world_region(tg_chunk_world *world, const tg_rect *rect,
                                       tg_tiling **tiling, tg_error *error);

/// Call it once a frame. It reports the chunks that were edited, unloads those that are more than a
/// chunk out of reach of every focus, and then loads those in reach, nearest first, until it has
/// done `budget` work (about one unit per cell solved; 0 for no limit). It passes the budget by at
/// most one block per thread. It stops early when `events` is full; what is left over comes in
/// later calls. The `*count` events have happened even if it then fails.
TG_API tg_status tg_chunk_world_update(tg_chunk_world *world, const tg_focus *foci,
                                       size_t focus_count, uint64_t budget, tg_chunk_event *events,
                                       size_t capacity, size_t *count, tg_error *error);

/// Changes the world for good, so that all its tiles still fit. A repair changes as few cells as it
/// can, and those that earlier edits set last of all. If that is not enough it returns
/// TG_E_UNSOLVABLE or TG_E_BUDGET, and nothing has changed. `info` is optional.
TG_API tg_status tg_chunk_world_edit(tg_chunk_world *world, const tg_edit_desc *desc,
                                     tg_edit_info *info, tg_error *error);

/// Lists the bytes of the world's edits: about four for each cell that they changed.
TG_API tg_status tg_chunk_world_save_edits(tg_chunk_world *world, void *bytes, size_t capacity,
                                           size_t *count, tg_error *error);

/// Puts saved edits in place of the world's own. Returns TG_E_NOT_FOUND if they were made in
/// another world, and TG_E_DATA if they are damaged.
TG_API tg_status tg_chunk_world_load_edits(tg_chunk_world *world, const void *bytes, size_t length,
                                           tg_error *error);

/// Lists the share of each of the set's biomes in a cell. They sum to 1. With TG_BIOMES_ONE it
/// lists nothing.
TG_API tg_status tg_chunk_world_biomes(const tg_chunk_world *world, int64_t x, int64_t y,
                                       float *shares, size_t capacity, size_t *count,
                                       tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
