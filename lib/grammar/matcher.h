// The matches of one stage's rules in a picture.
//
// A match joins a list when a change makes it hold. It is not looked for when a change breaks it,
// but dropped when it is next drawn. Drawing again until one holds keeps the choice fair.
#ifndef TG_GRAMMAR_MATCHER_H
#define TG_GRAMMAR_MATCHER_H

#include "base/hash.h"
#include "grammar/grammar.h"

// Rows of symbols, with the border round them and then enough of the outside for any rule to hang
// over.
typedef struct tgi_canvas {
    uint8_t *cells;
    uint32_t width, height, margin, stride;
} tgi_canvas;

TG_INLINE uint8_t *tgi_canvas_cell(const tgi_canvas *canvas, int64_t x, int64_t y) {
    return canvas->cells + (y + canvas->margin) * canvas->stride + x + canvas->margin;
}

typedef struct tgi_match {
    uint32_t cell; // Of the canvas.
    uint32_t rule; // Within the stage.
} tgi_match;

typedef struct tgi_matcher tgi_matcher;

// Scans the whole picture. The matcher lives in `pool`, which it keeps using.
tg_status tgi_matcher_create(tgi_pool *pool, const tgi_canvas *canvas, const tgi_rule *rules,
                             uint32_t count, tgi_matcher **matcher, tg_error *error);

// Applies `*steps` matches, or as many as there are, and stores that number. `*last` is the last.
tg_status tgi_apply_matches(tgi_matcher *matcher, tgi_random *random, uint64_t *steps,
                            tgi_match *last, tg_error *error);

// Calls `visit` for each match that holds, until it returns true. Returns whether it did.
bool tgi_visit_matches(const tgi_matcher *matcher, bool (*visit)(void *user, tgi_match match),
                       void *user);

#endif
