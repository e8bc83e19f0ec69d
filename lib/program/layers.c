#include "program/layers.h"

#include "base/abi.h"
#include "base/format.h"
#include "program/graph.h"
#include "program/tokens.h"
#include "tiles/grid.h"
#include "tiles/query.h"

static const struct {
    char suffix[12], content[20];
    tgi_query_kind kind;
} layer_fields[TG_LAYER_FIELDS] = {{"", "heights", TG_QUERY_HEIGHTS},
                                   {".path", "paths", TG_QUERY_PATHS},
                                   {".water", "water", TG_QUERY_WATER},
                                   {".distance", "distances to paths", TG_QUERY_PATH_DISTANCES}};

enum { LONGEST_LAYER_NAME = 255 };

tg_status tgi_check_layer_name(const char *name, tg_error *error) {
    tgi_text text = tgi_text_of(name);
    uint32_t op = text.length > 0 ? tgi_function_named(text) : TG_OP_COUNT;
    if (!tgi_starts_name(name[0]) || tgi_text_has(text, '.') ||
        tgi_next_token(name, false).length != text.length || text.length > LONGEST_LAYER_NAME)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "\"%.*s\" cannot name a layer; use a letter, and then letters, digits or _",
                       TG_TEXT(text));
    if (op == TG_OP_X || op == TG_OP_Y || tgi_text_equal(text, tgi_text_of("pi")))
        return TG_FAIL(error, TG_E_ARGUMENT, "%s has a value already; choose another name", name);
    return TG_OK;
}

tg_status tgi_check_layer(const tg_layer *layer, tg_error *error) {
    TG_REQUIRE(layer->name, error);
    TG_TRY(tgi_check_reserved(layer->reserved, error));
    TG_TRY(tgi_check_layer_name(layer->name, error));
    if ((layer->tiling == NULL) == (layer->program == NULL))
        return TG_FAIL(error, TG_E_ARGUMENT, "a layer has either a tiling or a program");
    if (layer->tiling == NULL)
        return TG_OK;
    TG_TRY(tgi_check_positioned(layer->tiling, error));
    return layer->reach == 0 ? TG_OK : tgi_check_reach(layer->tiling, layer->reach, error);
}

tg_status tgi_name_layers(const tg_program_desc *desc, tgi_pool *pool, tgi_names *names,
                          tg_error *error) {
    if (desc->layer_count > TG_MOST_PROGRAM_LAYERS)
        return TG_FAIL(error, TG_E_LIMIT, "there are %u layers; the most is %d", desc->layer_count,
                       TG_MOST_PROGRAM_LAYERS);
    if (desc->layer_count > 0)
        TG_REQUIRE(desc->layers, error);
    for (uint32_t i = 0; i < desc->layer_count * TG_LAYER_FIELDS; i++) {
        const tg_layer *layer = &desc->layers[i / TG_LAYER_FIELDS];
        char name[LONGEST_LAYER_NAME + sizeof layer_fields[0].suffix];
        uint32_t number = 0;
        TG_TRY_AT(tgi_check_layer(layer, error), error, "layers[%u]", i / TG_LAYER_FIELDS);
        tgi_format(name, sizeof name, "%s%s", layer->name,
                   layer_fields[i % TG_LAYER_FIELDS].suffix);
        TG_TRY(tgi_names_add(names, pool, tgi_text_of(name), &number, error));
        if (number != i)
            return TG_FAIL(error, TG_E_ARGUMENT, "two layers are named \"%s\"", layer->name);
    }
    return TG_OK;
}

tg_status tgi_check_layer_field(const tg_layer *layers, uint32_t name, tg_error *error) {
    const tg_layer *layer = &layers[name / TG_LAYER_FIELDS];
    uint32_t queries = layer->tiling != NULL ? layer->tiling->tileset->queries : TG_HAS_HEIGHTS;
    if (layer->tiling != NULL && !tgi_is_square(layer->tiling->tileset->topology))
        queries &= ~(uint32_t)TG_HAS_PATH_DISTANCES;
    if (queries >> layer_fields[name % TG_LAYER_FIELDS].kind & 1)
        return TG_OK;
    if (layer_fields[name % TG_LAYER_FIELDS].kind == TG_QUERY_PATH_DISTANCES &&
        layer->tiling != NULL && tgi_is_composed(layer->tiling))
        return TG_FAIL(error, TG_E_NO_COMPONENT,
                       "layer %s is a scene, whose path has no shape to measure from; a `scene` "
                       "layer's file can give it, as in \"distance = roads.distance\"",
                       layer->name);
    for (uint32_t other = 0; other < TG_LAYER_FIELDS; other++) {
        if (queries >> layer_fields[other].kind & 1)
            return TG_FAIL(error, TG_E_NO_COMPONENT, "layer %s has no %s; did you mean \"%s%s\"?",
                           layer->name, layer_fields[name % TG_LAYER_FIELDS].content, layer->name,
                           layer_fields[other].suffix);
    }
    return TG_FAIL(error, TG_E_NO_COMPONENT, "layer %s has no heights, paths or water to read",
                   layer->name);
}

tgi_read tgi_read_of(const tg_layer *layers, uint32_t name) {
    const tg_layer *layer = &layers[name / TG_LAYER_FIELDS];
    tgi_read read = {.tiling = layer->tiling, .kind = layer_fields[name % TG_LAYER_FIELDS].kind};
    if (read.kind == TG_QUERY_PATH_DISTANCES)
        read.reach = layer->reach != 0 ? layer->reach : (float)layer->tiling->x.tile_size;
    return read;
}

// A path is still near a little outside its tiling, so distances are asked of a wider one.
static tgi_question question_of_read(const tgi_read *read, tg_tiling *wider) {
    if (read->kind != TG_QUERY_PATH_DISTANCES)
        return (tgi_question){read->tiling, read->kind, 0};
    tgi_widen_tiling(read->tiling, TG_MOST_REACH + 1, wider);
    return (tgi_question){wider, read->kind, read->reach};
}

static bool axis_has_position(const tgi_axis *axis, double position) {
    return tgi_axis_has(axis, tgi_coordinate(axis, position));
}

tg_status tgi_read_points(const tgi_read *read, const double *x, const double *y, size_t count,
                          double *values, tg_error *error) {
    tg_tiling wider;
    tgi_question question = question_of_read(read, &wider);
    double inside[2][TG_BATCH];
    uint16_t places[TG_BATCH];
    union {
        float reals[TG_BATCH];
        uint8_t flags[TG_BATCH];
    } answers;
    size_t asked = 0;
    for (size_t i = 0; i < count; i++) {
        inside[0][asked] = x[i];
        inside[1][asked] = y[i];
        places[asked] = (uint16_t)i;
        asked += axis_has_position(&question.tiling->x, x[i]) &&
                 axis_has_position(&question.tiling->y, y[i]);
        values[i] = (double)read->reach;
    }
    if (asked == 0)
        return TG_OK;
    TG_TRY(tgi_provider_outcome(
        tgi_sample(&question, inside[0], inside[1], asked, (tgi_answers){&answers, NULL}),
        read->kind, error));
    for (size_t i = 0; i < asked; i++)
        values[places[i]] =
            tgi_answers_are_flags(read->kind) ? answers.flags[i] : (double)answers.reals[i];
    return TG_OK;
}

// Narrows the samples to those on the axis, and returns how many it dropped from the front.
static size_t clip_samples(const tgi_axis *axis, double step, int64_t *first, uint32_t *count) {
    size_t dropped = 0;
    for (; *count > 0 && !axis_has_position(axis, tgi_grid_position(*first, 0, step)); dropped++) {
        ++*first;
        --*count;
    }
    while (*count > 0 && !axis_has_position(axis, tgi_grid_position(*first, *count - 1, step)))
        --*count;
    return dropped;
}

tg_status tgi_read_patch(const tgi_read *read, const tg_grid *grid, float *values, size_t stride,
                         tg_error *error) {
    tg_tiling wider;
    tgi_question question = question_of_read(read, &wider);
    tg_grid inside = *grid;
    size_t left = clip_samples(&question.tiling->x, grid->step, &inside.x, &inside.width);
    size_t top = clip_samples(&question.tiling->y, grid->step, &inside.y, &inside.height);
    bool whole = inside.width == grid->width && inside.height == grid->height;
    for (size_t i = 0; !whole && i < grid->height * stride; i++)
        values[i] = read->reach;
    if (inside.width == 0 || inside.height == 0)
        return TG_OK;
    values += top * stride + left;
    // Flags go to the start of their row, and are then widened from its end.
    bool flags = tgi_answers_are_flags(read->kind);
    TG_TRY(tgi_provider_outcome(tgi_sample_grid(&question, &inside, (tgi_answers){values, NULL},
                                                flags ? stride * sizeof(float) : stride),
                                read->kind, error));
    for (size_t row = 0; flags && row < inside.height; row++, values += stride) {
        for (size_t i = inside.width; i-- > 0;)
            values[i] = ((const uint8_t *)values)[i];
    }
    return TG_OK;
}
