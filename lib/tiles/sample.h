// Answers a query for one batch of positions, by asking the providers of their tiles.
#ifndef TG_TILES_SAMPLE_H
#define TG_TILES_SAMPLE_H

#include "tiles/lookup.h"

typedef struct tgi_question {
    const tg_tiling *tiling;
    tgi_query_kind kind;
    float reach; // For distances, in world units.
} tgi_question;

// Where answers go: floats or flags in `first`, and the second half of gradients in `second`.
typedef struct tgi_answers {
    void *first;
    float *second;
} tgi_answers;

TG_INLINE bool tgi_answers_are_flags(tgi_query_kind kind) {
    return kind == TG_QUERY_PATHS || kind == TG_QUERY_WATER;
}

TG_INLINE tgi_answers tgi_answers_from(tgi_answers answers, tgi_query_kind kind, size_t index) {
    size_t size = tgi_answers_are_flags(kind) ? sizeof(uint8_t) : sizeof(float);
    return (tgi_answers){(char *)answers.first + index * size,
                         answers.second != NULL ? answers.second + index : NULL};
}

// Takes up to TG_BATCH valid positions. Returns the status of a provider that fails.
tg_status tgi_sample(const tgi_question *question, const double *x, const double *y, size_t count,
                     tgi_answers answers);

// The same for places in tiles as they lie. The "prototypes" of `placed` are tiles, or TG_NO_TILE.
tg_status tgi_sample_tiles(const tg_tileset *set, tgi_query_kind kind, const tg_samples *placed,
                           tgi_answers answers);

typedef tg_status (*tgi_sample_fn)(const tgi_question *question, const double *x, const double *y,
                                   size_t count, tgi_answers answers);

// Turns derivatives per tile into derivatives per world unit.
void tgi_scale_gradients(const tg_tiling *tiling, float *gradients, size_t count);

#endif
