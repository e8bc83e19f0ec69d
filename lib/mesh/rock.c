#include "tilegen/rock.h"

#include "base/keys.h"
#include "base/table.h"
#include "mesh/buffers.h"
#include "mesh/library.h"

enum { MOST_SUBDIVISIONS = 8, MOST_ROCK_STEPS = 256 };

typedef struct rock_vertex {
    double at[3];
    double sum[3]; // For whoever needs it.
} rock_vertex;

typedef struct rock_shape {
    tgi_pool *pool;
    rock_vertex *vertices;
    uint32_t (*triangles)[3];
    uint32_t vertex_count, triangle_count;
} rock_shape;

static const tg_rock_step boulder_steps[] = {
    {TG_ROCK_DISPLACE, 1, 0.3F}, {TG_ROCK_SUBDIVIDE, 1, 0},    {TG_ROCK_ROUND, 1, 0.2F},
    {TG_ROCK_DISPLACE, 1, 0.1F}, {TG_ROCK_SUBDIVIDE, 2, 0},    {TG_ROCK_SMOOTH, 2, 0},
    {TG_ROCK_SLICE, 14, 0},      {TG_ROCK_DISPLACE, 1, 0.012F}};

static double dot_product(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static double radius_of(const rock_vertex *vertex) {
    return tgi_sqrt(dot_product(vertex->at, vertex->at));
}

// The bounds keep hundreds of steps from shrinking or swelling a rock out of a float's range.
static void scale_vertex(rock_vertex *vertex, double scale) {
    double radius = radius_of(vertex);
    scale = tgi_clamp(scale, 1e-3 / radius, 1e3 / radius);
    for (size_t axis = 0; axis < 3; axis++)
        vertex->at[axis] *= scale;
}

// Its length is twice the area.
static void normal_of_triangle(const rock_shape *rock, const uint32_t corners[3],
                               double normal[3]) {
    const double *a = rock->vertices[corners[0]].at;
    const double *b = rock->vertices[corners[1]].at;
    const double *c = rock->vertices[corners[2]].at;
    for (size_t axis = 0; axis < 3; axis++) {
        size_t u = (axis + 1) % 3;
        size_t v = (axis + 2) % 3;
        normal[axis] = (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);
    }
}

// The corners of three golden rectangles. Its faces are the triples that are near each other,
// outwards.
static void begin_icosahedron(rock_shape *rock) {
    for (; rock->vertex_count < 12; rock->vertex_count++) {
        uint32_t i = rock->vertex_count;
        rock->vertices[i].at[i / 4] = i % 2 == 0 ? 0.5257311121191336 : -0.5257311121191336;
        rock->vertices[i].at[(i / 4 + 1) % 3] = i % 4 < 2 ? 0.85065080835204 : -0.85065080835204;
    }
    for (uint32_t i = 0; i < 12 * 12 * 12; i++) {
        const uint32_t corners[] = {i / 144, i / 12 % 12, i % 12};
        double normal[3];
        bool face = corners[0] < corners[1] && corners[0] < corners[2] && corners[1] != corners[2];
        for (size_t k = 0; k < 3; k++)
            face &= dot_product(rock->vertices[corners[k]].at,
                                rock->vertices[corners[(k + 1) % 3]].at) > 0;
        normal_of_triangle(rock, corners, normal);
        if (face && dot_product(normal, rock->vertices[corners[0]].at) > 0)
            tgi_memcpy(rock->triangles[rock->triangle_count++], corners, sizeof corners);
    }
}

static tg_status find_midpoint(rock_shape *rock, tgi_table *midpoints, uint32_t a, uint32_t b,
                               uint32_t *middle, tg_error *error) {
    uint64_t key = tgi_pair_key(a, b);
    uint64_t number = rock->vertex_count;
    if (!tgi_table_get(midpoints, key, &number)) {
        TG_TRY(tgi_table_put(midpoints, rock->pool, key, number, error));
        for (size_t axis = 0; axis < 3; axis++)
            rock->vertices[number].at[axis] =
                (rock->vertices[a].at[axis] + rock->vertices[b].at[axis]) / 2;
        rock->vertex_count++;
    }
    *middle = (uint32_t)number;
    return TG_OK;
}

static tg_status subdivide_rock(rock_shape *rock, tg_error *error) {
    tgi_table midpoints = {0};
    for (uint32_t i = 0, count = rock->triangle_count; i < count; i++) {
        uint32_t *corners = rock->triangles[i];
        uint32_t middles[3];
        for (size_t k = 0; k < 3; k++)
            TG_TRY(find_midpoint(rock, &midpoints, corners[k], corners[(k + 1) % 3], &middles[k],
                                 error));
        for (size_t k = 0; k < 3; k++)
            tgi_memcpy(rock->triangles[rock->triangle_count++],
                       ((uint32_t[]){corners[k], middles[k], middles[(k + 2) % 3]}),
                       sizeof middles);
        tgi_memcpy(corners, middles, sizeof middles);
    }
    tgi_free(rock->pool, midpoints.slots);
    return TG_OK;
}

static void slice_rock(const rock_shape *rock, double amount, tgi_random *random) {
    double up = 2 * tgi_random_share(random) - 1;
    double turns = tgi_random_share(random);
    double level = tgi_sqrt(1 - up * up);
    const double way[] = {level * tgi_sine_of_turns(turns), up,
                          level * tgi_sine_of_turns(turns + 0.25)};
    double furthest = 0;
    for (uint32_t i = 0; i < rock->vertex_count; i++)
        furthest = tgi_max(furthest, dot_product(rock->vertices[i].at, way));
    double plane = furthest * (1 - amount * (0.25 + 0.7 * tgi_random_share(random)));
    for (uint32_t i = 0; i < rock->vertex_count; i++) {
        double out = dot_product(rock->vertices[i].at, way);
        if (out > plane)
            scale_vertex(&rock->vertices[i], plane / out);
    }
}

static void clear_vertex_sums(const rock_shape *rock) {
    for (uint32_t i = 0; i < rock->vertex_count; i++)
        tgi_memset(rock->vertices[i].sum, 0, sizeof rock->vertices[i].sum);
}

static void sum_neighbours_radii(const rock_shape *rock) {
    clear_vertex_sums(rock);
    for (uint32_t i = 0; i < 3 * rock->triangle_count; i++) {
        double *sum = rock->vertices[rock->triangles[i / 3][i % 3]].sum;
        sum[0] += radius_of(&rock->vertices[rock->triangles[i / 3][(i + 1) % 3]]);
        sum[1]++;
    }
}

static void move_rock_vertices(const rock_shape *rock, uint32_t kind, double amount,
                               tgi_random *random) {
    if (kind == TG_ROCK_SMOOTH)
        sum_neighbours_radii(rock);
    for (rock_vertex *vertex = rock->vertices; vertex < rock->vertices + rock->vertex_count;
         vertex++) {
        double goal =
            kind == TG_ROCK_DISPLACE
                ? 2 * tgi_random_share(random)
                : (kind == TG_ROCK_ROUND ? 1 : vertex->sum[0] / vertex->sum[1]) / radius_of(vertex);
        scale_vertex(vertex, 1 + (goal - 1) * amount);
    }
}

static tg_status read_rock_step(const tg_rock_desc *desc, uint32_t index, tg_rock_step *step,
                                tg_error *error) {
    static const float usual_amounts[] = {0, 0.2F, 1, 0.4F, 0.5F};
    *step = desc->steps[index];
    TG_TRY(tgi_default_count(&step->kind, 0, TG_ROCK_SMOOTH, "kind", error));
    TG_TRY(tgi_default_count(&step->times, 1, MOST_ROCK_STEPS, "times", error));
    return tgi_default_real(&step->amount, usual_amounts[step->kind], 0, 1, "amount", error);
}

static tg_status shape_rock(rock_shape *rock, const tg_rock_desc *desc, uint32_t triangles,
                            tg_error *error) {
    TG_ALLOC(rock->pool, rock->vertices, triangles / 2 + 2, error);
    TG_ALLOC(rock->pool, rock->triangles, triangles, error);
    begin_icosahedron(rock);
    for (uint32_t i = 0; i < desc->step_count; i++) {
        tgi_random random = {tgi_hash(desc->seed, i)};
        tg_rock_step step;
        TG_TRY(read_rock_step(desc, i, &step, error));
        for (; step.times > 0; step.times--) {
            if (step.kind == TG_ROCK_SUBDIVIDE)
                TG_TRY(subdivide_rock(rock, error));
            else if (step.kind == TG_ROCK_SLICE)
                slice_rock(rock, (double)step.amount, &random);
            else
                move_rock_vertices(rock, step.kind, (double)step.amount, &random);
        }
    }
    return TG_OK;
}

static void hand_over_rock(const rock_shape *rock, tg_mesh_buffers *out) {
    clear_vertex_sums(rock);
    for (uint32_t i = 0; i < rock->triangle_count; i++) {
        const uint32_t *corners = rock->triangles[i];
        double normal[3];
        normal_of_triangle(rock, corners, normal);
        for (size_t k = 0; k < 9; k++)
            rock->vertices[corners[k / 3]].sum[k % 3] += normal[k % 3];
        tgi_append_triangle(out, corners[0], corners[1], corners[2], 0);
    }
    for (uint32_t i = 0; i < rock->vertex_count; i++) {
        float normal[3];
        tgi_store_unit_vector(rock->vertices[i].sum, normal);
        tgi_append_vertex(out, rock->vertices[i].at, normal, (const float[]){0, 0});
    }
}

tg_status tg_rock_mesh(tg_context *context, const tg_rock_desc *desc, tg_mesh_buffers *buffers,
                       tg_error *error) {
    TG_REQUIRE(context, error);
    tg_rock_desc options;
    TG_TRY(TG_READ_DESC(tg_rock_desc, &options, desc, error));
    options.steps = options.step_count > 0 ? options.steps : boulder_steps;
    TG_REQUIRE(options.steps, error);
    TG_TRY(tgi_default_count(&options.step_count, TG_COUNT_OF(boulder_steps), MOST_ROCK_STEPS,
                             "step_count", error));
    uint32_t subdivisions = 0;
    for (uint32_t i = 0; i < options.step_count; i++) {
        tg_rock_step step;
        TG_TRY_AT(read_rock_step(&options, i, &step, error), error, "steps[%u]", i);
        subdivisions += step.kind == TG_ROCK_SUBDIVIDE ? step.times : 0;
    }
    if (subdivisions > MOST_SUBDIVISIONS)
        return TG_FAIL(error, TG_E_LIMIT, "the steps subdivide %u times; the most is %d",
                       subdivisions, MOST_SUBDIVISIONS);
    uint32_t triangles = 20U << 2 * subdivisions;
    tg_mesh_buffers out;
    bool wanted = false;
    TG_TRY(tgi_open_mesh_buffers(buffers, triangles / 2 + 2, triangles, &out, &wanted, error));
    tgi_pool scratch = {context, NULL};
    rock_shape rock = {.pool = &scratch};
    tg_status status = wanted ? shape_rock(&rock, &options, triangles, error) : TG_OK;
    if (wanted && status == TG_OK)
        hand_over_rock(&rock, &out);
    tgi_pool_clear(&scratch);
    return status;
}
