// A picture that is filled cell by cell, with what the regex still asks of the rest.
//
// Each open claim waits at its first cell. Painting that cell replaces it with its remainder, so a
// partial picture is given up as soon as any part of an intersection fails.
#ifndef TG_GRAMMAR_PAINTER_H
#define TG_GRAMMAR_PAINTER_H

#include "grammar/formula.h"

// Stands for the open claims. Two partial pictures with the same one can be finished in the same
// ways.
typedef struct tgi_outlook {
    uint64_t words[2];
} tgi_outlook;

typedef struct tgi_painter_cell {
    uint64_t allowed;    // Symbols.
    uint64_t untried;    // Of those. It is the caller's to use.
    uint32_t waiting;    // The newest change that put a claim here, or 0.
    uint32_t changes;    // How many there were before it was painted.
    tgi_outlook outlook; // Likewise.
} tgi_painter_cell;

typedef struct tgi_painter {
    tgi_formulas formulas;
    tgi_painter_cell *cells; // With one more after the last.
    uint8_t *symbols;
    uint32_t cell_count;
    uint32_t painted; // The cells before this one.
    struct tgi_painter_change *changes;
    uint32_t change_count;
    tgi_outlook outlook;
    bool possible; // False if the regex plainly has no picture of this size.
} tgi_painter;

// The painter starts with its formulas' first five fields. Failures are in their status.
void tgi_painter_begin(tgi_painter *painter, const tg_regex *regex);

// Paints the next cell with one of its allowed symbols. False, and nothing changed, if a claim
// fails.
bool tgi_paint(tgi_painter *painter, uint32_t symbol);
void tgi_unpaint(tgi_painter *painter);

// In proportion to the pictures that are left with that symbol in the next cell, as far as shares
// tell.
tgi_wide tgi_symbol_promise(tgi_painter *painter, uint32_t symbol);

#endif
