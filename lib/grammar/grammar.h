#ifndef TG_GRAMMAR_GRAMMAR_H
#define TG_GRAMMAR_GRAMMAR_H

#include "grammar/alphabet.h"
#include "tilegen/grammar.h"

enum { TG_LONGEST_RULE_SIDE = 32, TG_MOST_RULES = 4096, TG_MOST_STAGES = 1024 };

typedef struct tgi_rule_cell {
    uint64_t takes;
    uint64_t gives; // One of these. 0 leaves the cell as it is.
} tgi_rule_cell;

// In one orientation.
typedef struct tgi_rule {
    uint32_t width, height;
    tgi_rule_cell *cells;
    uint32_t line, orientation;
    double weight;
} tgi_rule;

typedef struct tgi_stage {
    uint32_t first, count; // Of rules.
    double limit;          // Of steps, or 0.
    bool per_cell;
} tgi_stage;

// A piece of the starting picture. Only its cells' `gives` count.
typedef struct tgi_start {
    tgi_rule piece;
    bool centred;
    int64_t x, y; // Below 0, they place its last column or row from the far side.
} tgi_start;

struct tg_grammar {
    tgi_object object;
    tg_tileset *symbols; // S is the first.
    uint64_t nonterminals;
    tgi_rule *rules;
    tgi_stage *stages;
    tgi_start *starts;
    uint32_t rule_count, stage_count, start_count;
    uint32_t longest_side;
};

// What each symbol becomes in a quarter turn anticlockwise, and in a left-right mirror.
typedef struct tgi_symbol_moves {
    uint8_t turned[64], mirrored[64];
} tgi_symbol_moves;

// Adds the rule to the last stage in each of `orientations` (as bits) that makes it differ.
tg_status tgi_add_rule(tg_grammar *grammar, const tgi_rule *rule, uint32_t orientations,
                       const tgi_symbol_moves *moves, tg_error *error);

#endif
