// The rule of an automaton, and its notations.
#ifndef TG_AUTOMATA_RULE_H
#define TG_AUTOMATA_RULE_H

#include "base/error.h"
#include "base/text.h"

enum { TG_WIDEST_RADIUS = 31, TG_MOST_FLIPS = 10, TG_RULE_TEXT_SIZE = 48 };

// A cell lives if an odd number of `flips` are at most the count of the living round it and itself.
typedef struct tgi_outcome {
    uint32_t flips[TG_MOST_FLIPS];
    uint32_t flip_count;
} tgi_outcome;

typedef struct tgi_cell_rule {
    uint32_t radius, states;
    bool diamond;            // Von Neumann's neighbourhood, and not Moore's square.
    tgi_outcome outcomes[2]; // For a dead cell, and a living one.
    char text[TG_RULE_TEXT_SIZE];
} tgi_cell_rule;

tg_status tgi_parse_cell_rule(tgi_text text, tgi_cell_rule *rule, tg_error *error);

TG_INLINE bool tgi_lives(const tgi_outcome *outcome, uint32_t count) {
    bool lives = false;
    for (uint32_t i = 0; i < outcome->flip_count; i++)
        lives ^= outcome->flips[i] <= count;
    return lives;
}

#endif
