#include "tiles/sample.h"

#include "tiles/orientation.h"

// Fewer samples in a cell than this are answered sooner than it is found out that they need not be.
enum { LEAST_PROBED_RUN = 3 };

// The samples of a batch that one layer answers, in its prototypes' frames.
typedef struct layer_batch {
    uint16_t indices[TG_BATCH];
    uint32_t prototypes[TG_BATCH];
    float u[TG_BATCH], v[TG_BATCH];
    union {
        float values[TG_BATCH];
        uint8_t flags[TG_BATCH];
    } first;
    float second[TG_BATCH];
} layer_batch;

static tg_status ask_provider(const tg_provider *provider, tgi_query_kind kind,
                              const tg_samples *samples, tgi_answers answers) {
    const tg_provider_desc *slots = &provider->slots;
    switch (kind) {
    case TG_QUERY_HEIGHTS:
        return slots->heights(slots->user, samples, answers.first);
    case TG_QUERY_GRADIENTS:
        return slots->gradients(slots->user, samples, answers.first, answers.second);
    case TG_QUERY_PATHS:
        return slots->in_path(slots->user, samples, answers.first);
    case TG_QUERY_PATH_DISTANCES:
        return slots->path_distances(slots->user, samples, answers.first);
    default:
        return slots->is_water(slots->user, samples, answers.first);
    }
}

static void store_answer(const tg_tileset *set, tgi_query_kind kind, uint32_t tile,
                         const layer_batch *batch, size_t from, tgi_answers answers) {
    size_t to = batch->indices[from];
    if (tgi_answers_are_flags(kind)) {
        ((uint8_t *)answers.first)[to] = batch->first.flags[from];
    } else if (kind == TG_QUERY_GRADIENTS) {
        tgi_uv slope =
            tgi_from_prototype(set->topology, set->tiles[tile].orientation,
                               (tgi_uv){batch->first.values[from], batch->second[from]}, 0);
        ((float *)answers.first)[to] = slope.u;
        answers.second[to] = slope.v;
    } else {
        ((float *)answers.first)[to] = batch->first.values[from];
    }
}

static uint32_t layer_of_tile(const tg_tileset *set, tgi_query_kind kind, uint32_t tile) {
    return tile == TG_NO_TILE ? TG_NO_LAYER
                              : set->prototypes[set->tiles[tile].prototype].layers[kind];
}

// Answers for the samples of `placed` whose entry in `layers` is that of sample `first`, and clears
// those entries.
static tg_status ask_layer(const tg_tileset *set, tgi_query_kind kind, const tg_samples *placed,
                           uint32_t *layers, size_t first, tgi_answers answers) {
    uint32_t number = layers[first];
    const tgi_layer *layer = &set->layers[number];
    // A flip takes 0 to 1, which would be outside the tile, and a turn may round past its border.
    bool inside = kind != TG_QUERY_PATH_DISTANCES;
    layer_batch batch;
    size_t count = 0;
    for (size_t i = first; i < placed->count; i++) {
        if (layers[i] != number)
            continue;
        layers[i] = TG_NO_LAYER;
        const tgi_tile *tile = &set->tiles[placed->prototypes[i]];
        tgi_uv own = tgi_to_prototype(set->topology, tile->orientation,
                                      (tgi_uv){placed->u[i], placed->v[i]});
        batch.indices[count] = (uint16_t)i;
        batch.prototypes[count] = tile->prototype - layer->first;
        batch.u[count] = inside ? tgi_within_tile(own.u) : own.u;
        batch.v[count++] = inside ? tgi_within_tile(own.v) : own.v;
    }
    tg_samples samples = {batch.prototypes, batch.u, batch.v, count};
    TG_TRY(
        ask_provider(layer->provider, kind, &samples, (tgi_answers){&batch.first, batch.second}));
    for (size_t i = 0; i < count; i++)
        store_answer(set, kind, placed->prototypes[batch.indices[i]], &batch, i, answers);
    return TG_OK;
}

static void clear_answers(tgi_query_kind kind, size_t count, tgi_answers answers) {
    tgi_memset(answers.first, 0, tgi_answers_are_flags(kind) ? count : count * sizeof(float));
    if (kind == TG_QUERY_GRADIENTS)
        tgi_memset(answers.second, 0, count * sizeof(float));
    for (size_t i = 0; kind == TG_QUERY_PATH_DISTANCES && i < count; i++)
        ((float *)answers.first)[i] = FLT_MAX;
}

tg_status tgi_sample_tiles(const tg_tileset *set, tgi_query_kind kind, const tg_samples *placed,
                           tgi_answers answers) {
    uint32_t layers[TG_BATCH];
    for (size_t i = 0; i < placed->count; i++)
        layers[i] = layer_of_tile(set, kind, placed->prototypes[i]);
    clear_answers(kind, placed->count, answers);
    for (size_t i = 0; i < placed->count; i++) {
        if (layers[i] != TG_NO_LAYER)
            TG_TRY(ask_layer(set, kind, placed, layers, i, answers));
    }
    return TG_OK;
}

// The square of how far a place, in a tile's frame, is from the tile: 0 on or in it.
TG_INLINE double squared_distance_to_tile(float u, float v) {
    double across = tgi_max(0, tgi_max(-(double)u, (double)u - 1));
    double down = tgi_max(0, tgi_max(-(double)v, (double)v - 1));
    return across * across + down * down;
}

TG_INLINE bool is_below_root(float distance, double square) {
    return distance < 0 || (double)distance * (double)distance <= square;
}

// Shapes give FLT_MAX for a tile with no path, and for no other. A host's provider promises less.
static bool may_have_path(const tg_tileset *set, uint32_t tile) {
    uint32_t number = layer_of_tile(set, TG_QUERY_PATH_DISTANCES, tile);
    if (number == TG_NO_LAYER)
        return false;
    const tgi_layer *layer = &set->layers[number];
    uint32_t prototype = set->tiles[tile].prototype - layer->first;
    float middle = 0.5F;
    float distance = 0;
    if (layer->provider->kind == TG_SHAPE_PROVIDER)
        ask_provider(layer->provider, TG_QUERY_PATH_DISTANCES,
                     &(tg_samples){&prototype, &middle, &middle, 1},
                     (tgi_answers){&distance, NULL});
    return distance < FLT_MAX;
}

// The samples of a batch, as runs that each lie in one cell.
typedef struct cell_runs {
    const tgi_places *x, *y;
    size_t count;
    uint16_t starts[TG_BATCH + 1];
} cell_runs;

static void find_cell_runs(cell_runs *runs, size_t samples) {
    runs->count = 0;
    for (size_t i = 0; i < samples; i++) {
        if (i == 0 || tgi_place_cell(runs->x, i) != tgi_place_cell(runs->x, i - 1) ||
            tgi_place_cell(runs->y, i) != tgi_place_cell(runs->y, i - 1))
            runs->starts[runs->count++] = (uint16_t)i;
    }
    runs->starts[runs->count] = (uint16_t)samples;
}

// Lowers `nearest` by the paths of the tiles at (dx, dy) from each sample's own.
static tg_status approach_paths(const tg_tiling *tiling, const cell_runs *runs, int dx, int dy,
                                float *nearest) {
    uint16_t samples[TG_BATCH];
    uint32_t tiles[TG_BATCH];
    float u[TG_BATCH];
    float v[TG_BATCH];
    float distances[TG_BATCH];
    size_t asked = 0;
    for (size_t run = 0; run < runs->count; run++) {
        size_t first = runs->starts[run];
        size_t end = runs->starts[run + 1];
        uint32_t tile = tg_tiling_tile(tiling, tgi_place_cell(runs->x, first) + dx,
                                       tgi_place_cell(runs->y, first) + dy);
        if (tile == TG_NO_TILE ||
            (end - first >= LEAST_PROBED_RUN && !may_have_path(tiling->tileset, tile)))
            continue;
        for (size_t i = first; i < end; i++) {
            u[asked] = runs->x->fraction[i] - (float)dx;
            v[asked] = runs->y->fraction[i] - (float)dy;
            if (is_below_root(nearest[i], squared_distance_to_tile(u[asked], v[asked])))
                continue;
            samples[asked] = (uint16_t)i;
            tiles[asked++] = tile;
        }
    }
    TG_TRY(tgi_sample_tiles(tiling->tileset, TG_QUERY_PATH_DISTANCES,
                            &(tg_samples){tiles, u, v, asked}, (tgi_answers){distances, NULL}));
    for (size_t i = 0; i < asked; i++) {
        if (!(distances[i] < nearest[samples[i]]))
            continue;
        // A path is cut off at its tile's border, so it is no nearer than its tile.
        double bound = squared_distance_to_tile(u[i], v[i]);
        nearest[samples[i]] = (dx != 0 || dy != 0) && is_below_root(distances[i], bound)
                                  ? (float)tgi_sqrt(bound)
                                  : distances[i];
    }
    return TG_OK;
}

static tg_status sample_distances(const tgi_question *question, const tgi_places *x,
                                  const tgi_places *y, size_t count, float *distances) {
    double tile_size = question->tiling->x.tile_size;
    double reach = (double)question->reach / tile_size;
    float beyond = (float)(reach * (1 + 0x1p-20) + 0x1p-20);
    for (size_t i = 0; i < count; i++)
        distances[i] = beyond;
    cell_runs runs;
    runs.x = x;
    runs.y = y;
    find_cell_runs(&runs, count);
    // Outwards from the sample's own tile, so that near paths spare the far tiles.
    for (int ring = 0; ring <= tgi_ceil(reach); ring++) {
        for (int dy = -ring; dy <= ring; dy++) {
            for (int dx = -ring; dx <= ring; dx += dy == -ring || dy == ring ? 1 : 2 * ring)
                TG_TRY(approach_paths(question->tiling, &runs, dx, dy, distances));
        }
    }
    for (size_t i = 0; i < count; i++)
        distances[i] = (float)tgi_min((double)distances[i] * tile_size, (double)question->reach);
    return TG_OK;
}

void tgi_scale_gradients(const tg_tiling *tiling, float *gradients, size_t count) {
    float scale = (float)(1 / tiling->x.tile_size);
    for (size_t i = 0; scale != 1 && i < count; i++)
        gradients[i] *= scale;
}

static void locate_one_by_one(const tg_tiling *tiling, const double *x, const double *y,
                              size_t count, uint32_t *tiles, float *u, float *v) {
    for (size_t i = 0; i < count; i++) {
        tg_location at = {0};
        tg_tiling_locate(tiling, x[i], y[i], &at, NULL);
        tiles[i] = at.cell.tile;
        u[i] = at.u;
        v[i] = at.v;
    }
}

tg_status tgi_sample(const tgi_question *question, const double *x, const double *y, size_t count,
                     tgi_answers answers) {
    const tg_tiling *tiling = question->tiling;
    tgi_query_kind kind = question->kind;
    uint32_t simd = tgi_tiling_context(tiling)->simd;
    tgi_places columns;
    tgi_places rows;
    uint32_t tiles[TG_BATCH];
    if (tgi_is_square(tiling->tileset->topology)) {
        tgi_locate(simd, &tiling->x, x, count, &columns);
        tgi_locate(simd, &tiling->y, y, count, &rows);
        if (kind == TG_QUERY_PATH_DISTANCES)
            return sample_distances(question, &columns, &rows, count, answers.first);
        tgi_look_up(tiling, &columns, &rows, count, tiles);
    } else {
        locate_one_by_one(tiling, x, y, count, tiles, columns.fraction, rows.fraction);
    }
    tg_samples placed = {tiles, columns.fraction, rows.fraction, count};
    const tg_provider *direct = tgi_direct_provider(tiling, kind);
    TG_TRY(direct != NULL ? ask_provider(direct, kind, &placed, answers)
                          : tgi_sample_tiles(tiling->tileset, kind, &placed, answers));
    if (kind == TG_QUERY_GRADIENTS) {
        tgi_scale_gradients(tiling, answers.first, count);
        tgi_scale_gradients(tiling, answers.second, count);
    }
    for (size_t i = 0; tgi_answers_are_flags(kind) && i < count; i++)
        ((uint8_t *)answers.first)[i] = ((uint8_t *)answers.first)[i] != 0;
    return TG_OK;
}
