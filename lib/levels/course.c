#include "levels/course.h"

#include "base/format.h"
#include "base/maths.h"
#include "levels/bend.h"
#include "tiles/tileset.h"

// Of a section: a straight in two turns, and a bend in four.
enum { RIVER_TILES = 6, RIVER_NAME_SIZE = 32, MOST_COURSE_POINTS = 1 << 20 };

typedef struct course_plotter {
    const tg_river_desc *desc;
    tgi_pool *pool;
    tgi_course *course;
    float *arc;
    tg_error *error;
} course_plotter;

// `done` is the share of the river that lies behind.
static uint32_t section_at(const tg_river_desc *desc, double done) {
    double total = 0;
    for (uint32_t i = 0; i < desc->section_count; i++)
        total += (double)desc->sections[i].share;
    uint32_t section = 0;
    for (done *= total;
         section + 1 < desc->section_count && done >= (double)desc->sections[section].share;
         section++)
        done -= (double)desc->sections[section].share;
    return section;
}

static tg_status add_course_point(const course_plotter *work, tgi_vector point) {
    tgi_course *course = work->course;
    if (course->point_count == MOST_COURSE_POINTS)
        return TG_FAIL(work->error, TG_E_LIMIT,
                       "the river is too long; make it narrower, or let it wander less");
    TG_GROW(work->pool, course->line, course->point_count + 1, work->error);
    course->line[course->point_count++] = point;
    return TG_OK;
}

// A name that is there already gets a suffix, which tg_tiling_with_tileset passes over.
static tg_status add_river_prototype(const course_plotter *work, tg_prototype prototype,
                                     uint32_t copy, uint32_t kind) {
    tgi_course *course = work->course;
    char *name;
    if (course->prototype_count == TG_MOST_TILES)
        return TG_FAIL(work->error, TG_E_LIMIT,
                       "the river touches more than %d cells; use smaller terms",
                       TG_MOST_TILES - 1);
    TG_ALLOC(work->pool, name, RIVER_NAME_SIZE, work->error);
    TG_GROW(work->pool, course->prototypes, course->prototype_count + 1, work->error);
    TG_GROW(work->pool, course->kinds, course->prototype_count + 1, work->error);
    tgi_format(name, RIVER_NAME_SIZE, copy > 0 ? "%s~%u" : "%s", prototype.name, copy + 1);
    prototype.name = name;
    prototype.preview = 0xff8fb06a;
    course->kinds[course->prototype_count] = kind;
    course->prototypes[course->prototype_count++] = prototype;
    return TG_OK;
}

static tg_status add_river_shape(const course_plotter *work, uint32_t prototype,
                                 const float *vertices, uint32_t count) {
    tgi_course *course = work->course;
    float *copy;
    TG_ALLOC(work->pool, copy, 2 * (uint64_t)count, work->error);
    TG_GROW(work->pool, course->shapes, course->shape_count + 1, work->error);
    tgi_memcpy(copy, vertices, 2 * sizeof *copy * count);
    course->shapes[course->shape_count++] =
        (tg_shape){copy, count, prototype, TG_SHAPE_PATH, work->desc->river_width, 0, 0};
    return TG_OK;
}

// `in` and `out` are 0 for along the row, or the step in rows that it takes.
static tg_status lay_river_tile(const course_plotter *work, int64_t x, int64_t y, int in, int out,
                                double done) {
    uint32_t shape = in == out ? (uint32_t)(in == 0)
                     : in == 0 ? (out < 0 ? 3U : 4U)
                     : in > 0  ? 2U
                               : 5U;
    work->course->cells[y * work->desc->width + x] =
        (uint16_t)(1 + RIVER_TILES * section_at(work->desc, done) + shape);
    if (in == out)
        return add_course_point(
            work, (tgi_vector){(double)x + (out == 0 ? 1 : 0.5), (double)y + 0.5 + out / 2.0});
    for (size_t i = 1; i <= TG_BEND_STEPS; i++) {
        const float *vertex = work->arc + 2 * (in == 0 ? TG_BEND_STEPS - i : i);
        bool northern = in > 0 || out < 0;
        TG_TRY(add_course_point(
            work,
            (tgi_vector){(double)x + (in == 0 ? 1 - (double)vertex[0] : (double)vertex[0]),
                         (double)y + (northern ? (double)vertex[1] : 1 - (double)vertex[1])}));
    }
    return TG_OK;
}

// The row in which it enters each column, and leaves the last. Returns how many cells it has.
static int64_t choose_river_rows(const tg_river_desc *desc, int64_t *rows) {
    tgi_random random = {tgi_hash(desc->seed, 0)};
    int64_t last = desc->last_row - 1;
    int64_t length = desc->width;
    rows[0] = desc->first_row - 1;
    int64_t wander = tgi_clamp_int(tgi_ceil(tgi_abs((double)(last - rows[0])) / desc->width),
                                   desc->wander, INT32_MAX);
    for (int64_t x = 1; x <= desc->width; x++) {
        int64_t slack = wander * (desc->width - x);
        int64_t low = tgi_clamp_int(tgi_clamp_int(rows[x - 1] - wander, last - slack, INT32_MAX), 0,
                                    INT32_MAX);
        int64_t high = tgi_clamp_int(tgi_clamp_int(rows[x - 1] + wander, INT32_MIN, last + slack),
                                     0, desc->height - 1);
        // It drifts towards its end, and often does no more, or it would hardly have a straight
        // stretch.
        rows[x] =
            rows[x - 1] + tgi_floor((double)(last - rows[x - 1]) / (double)(desc->width - x + 1) +
                                    tgi_random_share(&random));
        if (tgi_random_below(&random, 3) > 0)
            rows[x] += tgi_random_below(&random, 2 * (uint32_t)wander + 1) - wander;
        rows[x] = tgi_clamp_int(rows[x], low, high);
        length += rows[x] > rows[x - 1] ? rows[x] - rows[x - 1] : rows[x - 1] - rows[x];
    }
    return length;
}

static tg_status plot_tiled_course(course_plotter *work) {
    const tg_river_desc *desc = work->desc;
    int64_t *rows;
    TG_ALLOC(work->pool, rows, desc->width + 1, work->error);
    TG_ALLOC(work->pool, work->arc, 2 * (size_t)(TG_BEND_STEPS + 1), work->error);
    tgi_trace_bend(work->arc);
    TG_TRY(add_river_prototype(work, (tg_prototype){.name = "field", .edges = "field"}, 0, 0));
    for (uint32_t i = 0; i < desc->section_count; i++) {
        TG_TRY(add_river_prototype(
            work,
            (tg_prototype){"straight", "river field river field", NULL, TG_ORIENT_TWO_TURNS, 0}, i,
            desc->sections[i].kind));
        TG_TRY(add_river_prototype(
            work, (tg_prototype){"bend", "river river field field", NULL, TG_ORIENT_TURNS, 0}, i,
            desc->sections[i].kind));
        TG_TRY(add_river_shape(work, 1 + 2 * i, (const float[]){0.5F, 0, 0.5F, 1}, 2));
        TG_TRY(add_river_shape(work, 2 + 2 * i, work->arc, TG_BEND_STEPS + 1));
    }
    double length = (double)choose_river_rows(desc, rows);
    TG_TRY(add_course_point(work, (tgi_vector){0, (double)rows[0] + 0.5}));
    for (int64_t x = 0, laid = 0; x < desc->width; x++) {
        int way = rows[x + 1] > rows[x] ? 1 : -1;
        for (int64_t y = rows[x]; y != rows[x + 1] + way; y += way)
            TG_TRY(lay_river_tile(work, x, y, y == rows[x] ? 0 : way, y == rows[x + 1] ? 0 : way,
                                  ((double)laid++ + 0.5) / length));
    }
    return TG_OK;
}

static double row_of_terms(const tg_river_desc *desc, double x) {
    double y = desc->first_row - 0.5;
    for (uint32_t k = 1; k <= desc->term_count; k++)
        y += (double)desc->terms[k - 1].cosine * tgi_sine_of_turns(k * x / desc->width + 0.25) +
             (double)desc->terms[k - 1].sine * tgi_sine_of_turns(k * x / desc->width);
    return y;
}

// Each cell that the stretch touches becomes a prototype of its own, and has it as a shape.
static tg_status lay_river_stretch(const course_plotter *work, tgi_vector from, tgi_vector to,
                                   double done) {
    const tg_river_desc *desc = work->desc;
    double radius = (double)desc->river_width / 2;
    double north = tgi_min(from.y, to.y) - radius;
    double south = tgi_max(from.y, to.y) + radius;
    if (north < 0 || south >= desc->height)
        return TG_FAIL(work->error, TG_E_RANGE,
                       "the river leaves the map in column %lld; use smaller terms, or more rows",
                       (long long)tgi_floor(from.x));
    for (int64_t y = tgi_floor(north); y <= tgi_floor(south); y++) {
        for (int64_t x = tgi_floor(tgi_max(from.x - radius, 0));
             x <= tgi_floor(tgi_min(to.x + radius, desc->width - 1)); x++) {
            uint16_t *cell = &work->course->cells[y * desc->width + x];
            if (*cell == 0) {
                *cell = (uint16_t)work->course->prototype_count;
                TG_TRY(add_river_prototype(work, (tg_prototype){.name = "river"}, *cell - 1U,
                                           desc->sections[section_at(desc, done)].kind));
            }
            TG_TRY(add_river_shape(
                work, *cell,
                (const float[]){(float)(from.x - (double)x), (float)(from.y - (double)y),
                                (float)(to.x - (double)x), (float)(to.y - (double)y)},
                2));
        }
    }
    return TG_OK;
}

static tg_status plot_smooth_course(const course_plotter *work) {
    const tg_river_desc *desc = work->desc;
    const tgi_course *course = work->course;
    double steepest = 1;
    for (uint32_t k = 1; k <= desc->term_count; k++)
        steepest +=
            6.3 * k / desc->width *
            (tgi_abs((double)desc->terms[k - 1].cosine) + tgi_abs((double)desc->terms[k - 1].sine));
    // No stretch is longer than a quarter of a tile.
    int64_t steps = tgi_ceil(4 * steepest * desc->width);
    double length = 0;
    TG_TRY(add_river_prototype(work, (tg_prototype){.name = "field"}, 0, 0));
    for (int64_t i = 0; i <= steps; i++) {
        double x = (double)i * desc->width / (double)steps;
        TG_TRY(add_course_point(work, (tgi_vector){x, row_of_terms(desc, x)}));
        length += i > 0 ? tgi_distance_between(course->line[i - 1], course->line[i]) : 0;
    }
    double done = 0;
    for (int64_t i = 1; i <= steps; i++) {
        done += tgi_distance_between(course->line[i - 1], course->line[i]) / length;
        TG_TRY(lay_river_stretch(work, course->line[i - 1], course->line[i], done));
    }
    return TG_OK;
}

tg_status tgi_plot_course(const tg_river_desc *desc, tgi_pool *pool, tgi_course *course,
                          tg_error *error) {
    course_plotter work = {desc, pool, course, NULL, error};
    *course = (tgi_course){0};
    TG_ALLOC(pool, course->cells, (uint64_t)desc->width * desc->height, error);
    return desc->term_count > 0 ? plot_smooth_course(&work) : plot_tiled_course(&work);
}
