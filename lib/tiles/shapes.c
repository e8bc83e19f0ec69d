// The provider of polyline paths, polygon water and placed points.
#include "tiles/shapes.h"

#include "base/abi.h"
#include "base/maths.h"
#include "tiles/orientation.h"
#include "tiles/tileset.h"

// A path or a polygon, and the box that holds it.
typedef struct figure {
    const tgi_uv *vertices;
    uint32_t vertex_count;
    float radius;
    tgi_uv low, high;
} figure;

// Where a prototype's content lies in the provider's arrays.
typedef struct content_run {
    uint32_t first, count;
} content_run;

typedef struct prototype_content {
    content_run paths, water, points;
} prototype_content;

typedef struct shape_store {
    uint32_t simd, prototype_count;
    uint32_t figure_count, point_count;
    prototype_content *contents;
    figure *figures;
    tg_tile_point *points;
} shape_store;

static prototype_content content_of(const shape_store *store, uint32_t prototype) {
    return prototype < store->prototype_count ? store->contents[prototype] : (prototype_content){0};
}

static bool in_box(const figure *shape, tgi_uv at) {
    return at.u >= shape->low.u && at.u <= shape->high.u && at.v >= shape->low.v &&
           at.v <= shape->high.v;
}

#define TG_KERNEL_SOURCE "tiles/path_kernel.h"
#include "simd/each.h"

// Counts the sides that cross the ray to the east.
static bool in_polygon(const figure *polygon, tgi_uv at) {
    bool inside = false;
    tgi_uv start = polygon->vertices[polygon->vertex_count - 1];
    for (uint32_t i = 0; i < polygon->vertex_count; i++) {
        tgi_uv end = polygon->vertices[i];
        if ((start.v > at.v) != (end.v > at.v)) {
            double share = ((double)at.v - (double)start.v) / ((double)end.v - (double)start.v);
            inside ^= (double)at.u < (double)start.u + share * ((double)end.u - (double)start.u);
        }
        start = end;
    }
    return inside;
}

static tg_status shapes_is_water(void *user, const tg_samples *samples, uint8_t *flags) {
    const shape_store *store = user;
    for (size_t i = 0; i < samples->count; i++) {
        content_run run = content_of(store, samples->prototypes[i]).water;
        tgi_uv at = {samples->u[i], samples->v[i]};
        bool inside = false;
        for (uint32_t k = 0; k < run.count && !inside; k++)
            inside = in_box(&store->figures[run.first + k], at) &&
                     in_polygon(&store->figures[run.first + k], at);
        flags[i] = inside;
    }
    return TG_OK;
}

static tg_status shapes_path_distances(void *user, const tg_samples *samples, float *distances) {
    const shape_store *store = user;
    for (size_t i = 0; i < samples->count; i++)
        distances[i] = FLT_MAX;
    for (size_t first = 0, end = 0; first < samples->count; first = end) {
        while (end < samples->count && samples->prototypes[end] == samples->prototypes[first])
            end++;
        content_run run = content_of(store, samples->prototypes[first]).paths;
        for (uint32_t k = 0; k < run.count; k++)
            TG_DISPATCH(store->simd, approach_path)
        (&store->figures[run.first + k], samples->u + first, samples->v + first, end - first,
         distances + first);
    }
    return TG_OK;
}

static tg_status shapes_in_path(void *user, const tg_samples *samples, uint8_t *flags) {
    enum { PIECE = 128 };
    float distances[PIECE];
    for (size_t first = 0; first < samples->count; first += PIECE) {
        tg_samples piece = {samples->prototypes + first, samples->u + first, samples->v + first,
                            tgi_min_size(PIECE, samples->count - first)};
        shapes_path_distances(user, &piece, distances);
        for (size_t i = 0; i < piece.count; i++)
            flags[first + i] = distances[i] < 0;
    }
    return TG_OK;
}

static tg_status shapes_points(void *user, uint32_t prototype, const tg_tile_point **points,
                               size_t *count) {
    const shape_store *store = user;
    content_run run = content_of(store, prototype).points;
    *points = store->points + run.first;
    *count = run.count;
    return TG_OK;
}

tg_status tgi_check_vertex_count(const tg_shape *shape, tg_error *error) {
    if (shape->vertex_count < tgi_least_vertices(shape->kind))
        return TG_FAIL(error, TG_E_ARGUMENT, "the shape has %u vertices; it needs at least %u",
                       shape->vertex_count, tgi_least_vertices(shape->kind));
    return TG_OK;
}

tg_status tgi_check_shape(const tg_shape *shape, tg_error *error) {
    TG_TRY(tgi_check_reserved(shape->reserved, error));
    if (shape->kind < TG_SHAPE_PATH || shape->kind > TG_SHAPE_POINTS)
        return TG_FAIL(error, TG_E_ARGUMENT, "kind is %u; use a TG_SHAPE_* value", shape->kind);
    if (shape->prototype >= TG_MOST_TILES || shape->vertex_count > TG_MOST_VERTICES)
        return TG_FAIL(error, TG_E_LIMIT,
                       "the prototype must be below %d, and the vertices at most %d", TG_MOST_TILES,
                       TG_MOST_VERTICES);
    TG_TRY(tgi_check_vertex_count(shape, error));
    TG_REQUIRE(shape->vertices, error);
    if (shape->kind == TG_SHAPE_PATH && !(shape->width > 0 && shape->width <= 2))
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "a path's width is in tiles, above 0 and at most 2, not %g",
                       (double)shape->width);
    double margin = shape->kind == TG_SHAPE_POINTS ? 0 : 1;
    for (size_t i = 0; i < 2 * (size_t)shape->vertex_count; i++) {
        if (!tgi_within((double)shape->vertices[i], 0 - margin, 1 + margin))
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "coordinate %g is too far out; the tile runs from 0 to 1",
                           (double)shape->vertices[i]);
    }
    return TG_OK;
}

static content_run *run_of(const shape_store *store, const tg_shape *shape) {
    prototype_content *content = &store->contents[shape->prototype];
    return shape->kind == TG_SHAPE_PATH    ? &content->paths
           : shape->kind == TG_SHAPE_WATER ? &content->water
                                           : &content->points;
}

// Turns a count into an empty run of that length at `*next`.
static void reserve_run(content_run *run, uint32_t *next) {
    run->first = *next;
    *next += run->count;
    run->count = 0;
}

static figure copy_figure(const tg_shape *shape, tgi_uv *vertices) {
    figure made = {vertices,
                   shape->vertex_count,
                   shape->kind == TG_SHAPE_PATH ? shape->width / 2 : 0,
                   {2, 2},
                   {-1, -1}};
    tgi_memcpy(vertices, shape->vertices, shape->vertex_count * sizeof *vertices);
    // The box only saves time, so it is a little larger than rounding could make the shape.
    double reach = (double)made.radius + 1e-5;
    for (uint32_t i = 0; i < shape->vertex_count; i++) {
        made.low.u = (float)tgi_min((double)made.low.u, (double)vertices[i].u - reach);
        made.low.v = (float)tgi_min((double)made.low.v, (double)vertices[i].v - reach);
        made.high.u = (float)tgi_max((double)made.high.u, (double)vertices[i].u + reach);
        made.high.v = (float)tgi_max((double)made.high.v, (double)vertices[i].v + reach);
    }
    return made;
}

static void copy_shapes(shape_store *store, const tg_shapes_desc *desc, tgi_uv *vertices) {
    for (uint32_t i = 0; i < desc->shape_count; i++) {
        const tg_shape *shape = &desc->shapes[i];
        content_run *run = run_of(store, shape);
        if (shape->kind != TG_SHAPE_POINTS) {
            store->figures[run->first + run->count++] = copy_figure(shape, vertices);
            vertices += shape->vertex_count;
            continue;
        }
        for (size_t k = 0; k < shape->vertex_count; k++)
            store->points[run->first + run->count++] = (tg_tile_point){
                shape->vertices[2 * k], shape->vertices[2 * k + 1], shape->point_kind};
    }
}

static tg_status store_shapes(tg_provider *provider, const tg_shapes_desc *desc, tg_error *error) {
    shape_store *store = provider->slots.user;
    tgi_pool *pool = &provider->object.pool;
    uint32_t vertex_count = 0;
    for (uint32_t i = 0; i < desc->shape_count; i++) {
        const tg_shape *shape = &desc->shapes[i];
        TG_TRY_AT(tgi_check_shape(shape, error), error, "shapes[%u]", i);
        vertex_count += shape->vertex_count;
        if (vertex_count > TG_MOST_VERTICES)
            return TG_FAIL(error, TG_E_LIMIT, "a provider holds at most %d vertices",
                           TG_MOST_VERTICES);
        if (shape->prototype >= store->prototype_count)
            store->prototype_count = shape->prototype + 1;
        TG_GROW(pool, store->contents, store->prototype_count, error);
        run_of(store, shape)->count += shape->kind == TG_SHAPE_POINTS ? shape->vertex_count : 1;
    }
    uint32_t figure_count = 0;
    uint32_t point_count = 0;
    for (uint32_t i = 0; i < store->prototype_count; i++) {
        reserve_run(&store->contents[i].paths, &figure_count);
        reserve_run(&store->contents[i].water, &figure_count);
        reserve_run(&store->contents[i].points, &point_count);
    }
    tgi_uv *vertices;
    TG_ALLOC(pool, vertices, vertex_count - point_count, error);
    TG_ALLOC(pool, store->figures, figure_count, error);
    TG_ALLOC(pool, store->points, point_count, error);
    copy_shapes(store, desc, vertices);
    store->figure_count = figure_count;
    store->point_count = point_count;
    provider->least_prototypes = store->prototype_count;
    return TG_OK;
}

static void save_figures(const shape_store *store, uint32_t prototype, uint32_t kind,
                         content_run run, tgi_writer *out) {
    for (const figure *shape = store->figures + run.first;
         shape < store->figures + run.first + run.count; shape++) {
        tgi_put_words(
            out,
            (uint32_t[]){prototype, kind, tgi_float_bits(2 * shape->radius), shape->vertex_count},
            4);
        tgi_put_words(out, shape->vertices, 2 * (size_t)shape->vertex_count);
    }
}

// Each point is a shape of its own.
static void save_shapes(const tg_provider *provider, tgi_writer *out) {
    const shape_store *store = provider->slots.user;
    tgi_put_u32(out, store->figure_count + store->point_count);
    for (uint32_t prototype = 0; prototype < store->prototype_count; prototype++) {
        const prototype_content *content = &store->contents[prototype];
        save_figures(store, prototype, TG_SHAPE_PATH, content->paths, out);
        save_figures(store, prototype, TG_SHAPE_WATER, content->water, out);
        for (uint32_t i = 0; i < content->points.count; i++) {
            const tg_tile_point *point = &store->points[content->points.first + i];
            tgi_put_words(out,
                          (uint32_t[]){prototype, TG_SHAPE_POINTS, point->kind, 1,
                                       tgi_float_bits(point->u), tgi_float_bits(point->v)},
                          6);
        }
    }
}

static void offer_shape_slots(tg_provider_desc *slots, const tg_shapes_desc *desc) {
    for (uint32_t i = 0; i < desc->shape_count; i++) {
        if (desc->shapes[i].kind == TG_SHAPE_PATH) {
            slots->in_path = shapes_in_path;
            slots->path_distances = shapes_path_distances;
        } else if (desc->shapes[i].kind == TG_SHAPE_WATER) {
            slots->is_water = shapes_is_water;
        } else {
            slots->points = shapes_points;
        }
    }
}

tg_status tg_provider_create_shapes(tg_context *context, const tg_shapes_desc *desc,
                                    tg_provider **provider, tg_error *error) {
    TG_REQUIRE_OUT(provider, error);
    TG_REQUIRE(context, error);
    tg_shapes_desc options;
    TG_TRY(TG_READ_DESC(tg_shapes_desc, &options, desc, error));
    if (options.shape_count == 0 || options.shapes == NULL)
        return TG_FAIL(error, TG_E_ARGUMENT, "a provider of shapes needs at least one shape");
    TG_TRY(tgi_provider_begin(context, sizeof(shape_store), provider, error));
    ((shape_store *)(*provider)->slots.user)->simd = context->simd;
    TG_TRY(tgi_provider_end(provider, store_shapes(*provider, &options, error)));
    offer_shape_slots(&(*provider)->slots, &options);
    (*provider)->kind = TG_SHAPE_PROVIDER;
    (*provider)->save = save_shapes;
    return TG_OK;
}
