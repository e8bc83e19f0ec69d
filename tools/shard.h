// One process's share of work that falls into independent pieces.
#ifndef TOOLS_SHARD_H
#define TOOLS_SHARD_H

#include "options.h"

typedef struct shard {
    const char *text; // NULL if the work is not shared.
    extent piece;
    uint32_t number, count; // From read_shard.
} shard;

#define SHARD_OPTION(share)                                                        \
    {                                                                              \
        "--shard", "K/N", OPTION_TEXT, &(share)->text,                             \
            "Make every Nth piece, from the Kth. Those already there are skipped." \
    }

// False after a complaint.
bool read_shard(shard *share);

// The same for pieces of a region, which need a `range` if their heights have 16 bits.
bool read_region_shard(shard *share, const invocation *call, const char *range);

// Makes `piece` like `call`, with `suffix` in the names of its outputs. False if they are all there
// already. Call end_piece afterwards in any case.
bool begin_piece(const invocation *call, const char *suffix, invocation *piece);
void end_piece(invocation *piece);

typedef bool (*region_maker)(void *data, const invocation *call, cell_position at, extent size);

// Calls `make` for each of the shard's pieces that is missing, or once for the region if it is not
// shared.
bool make_region(const shard *share, const invocation *call, cell_position at, extent size,
                 region_maker make, void *data);

#endif
