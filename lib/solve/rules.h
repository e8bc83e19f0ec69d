// A tile set's adjacency, as the solver reads it. Once built, threads can share it.
#ifndef TG_SOLVE_RULES_H
#define TG_SOLVE_RULES_H

#include "base/bits.h"
#include "tiles/tileset.h"

enum { TG_MOST_RELATIONS = TG_MOST_SIDES * TG_MOST_SIDES };

// Which tiles may have their side `facing` against which tiles' `side`. Tiles that look the same
// from there are one class, and share a list of partners.
typedef struct tgi_relation {
    uint32_t side, facing;
    const uint16_t *class_of;
    uint32_t *starts; // By class, into `partners`.
    uint16_t *partners;
} tgi_relation;

typedef struct tgi_rules {
    const tg_tileset *set;
    size_t words; // Of a set of tiles.
    // The first relations are those of each side with its opposite.
    uint32_t relation_count;
    tgi_relation relations[TG_MOST_RELATIONS];
    uint8_t numbers[TG_MOST_SIDES][TG_MOST_SIDES]; // By side and facing side.
    uint64_t *rows; // For a small set: by tile and relation, the partners as bits. Otherwise NULL.
    struct tgi_colours *colours; // For a large set that fits by colour. Otherwise NULL.
} tgi_rules;

// `extra` has bit side * TG_MOST_SIDES + facing for each pair that is not opposite but is needed.
tg_status tgi_rules_build(tgi_rules *rules, tgi_pool *pool, const tg_tileset *set, uint64_t extra,
                          tg_error *error);

// For each relation in turn, the tiles that fit some tile of `domain`. `seen` is scratch, one set
// of tiles long.
void tgi_rules_support(const tgi_rules *rules, const uint64_t *domain, uint64_t *supports,
                       uint64_t *seen);

#endif
