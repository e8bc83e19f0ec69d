#include "tiles/parse_shape.h"

#include "base/maths.h"

// A quarter circle of this many chords is within 1/1000 of a tile.
enum { CURVE_CHORDS = 12, MOST_LINE_VERTICES = 1 << 16 };

// Vertices as they are read. A control point waits here for the end of its curve.
typedef struct outline_reader {
    tgi_pool *pool;
    tgi_spot extent;
    tgi_uv *vertices;
    uint32_t count;
    bool curving;
    tgi_uv control;
} outline_reader;

static tg_status add_vertex(outline_reader *reader, tgi_uv vertex, tg_error *error) {
    if (reader->count == MOST_LINE_VERTICES)
        return TG_FAIL(error, TG_E_LIMIT, "a shape has at most %d vertices", MOST_LINE_VERTICES);
    TG_GROW(reader->pool, reader->vertices, reader->count + 1, error);
    reader->vertices[reader->count++] = vertex;
    return TG_OK;
}

static float bezier(float start, float control, float end, double t) {
    return (float)((1 - t) * (1 - t) * (double)start + 2 * t * (1 - t) * (double)control +
                   t * t * (double)end);
}

// A straight line to `end`, or a quadratic curve if a control point waits.
static tg_status draw_to(outline_reader *reader, tgi_uv end, tg_error *error) {
    if (reader->curving) {
        tgi_uv start = reader->vertices[reader->count - 1];
        for (int chord = 1; chord < CURVE_CHORDS; chord++) {
            double t = (double)chord / CURVE_CHORDS;
            tgi_uv vertex = {bezier(start.u, reader->control.u, end.u, t),
                             bezier(start.v, reader->control.v, end.v, t)};
            TG_TRY(add_vertex(reader, vertex, error));
        }
    }
    reader->curving = false;
    return add_vertex(reader, end, error);
}

// Between two control points in a row, the curve passes half-way.
static tg_status bend_towards(outline_reader *reader, tgi_uv control, tg_error *error) {
    if (reader->curving)
        TG_TRY(draw_to(
            reader,
            (tgi_uv){(reader->control.u + control.u) / 2, (reader->control.v + control.v) / 2},
            error));
    reader->curving = true;
    reader->control = control;
    return TG_OK;
}

static tg_status read_vertex(outline_reader *reader, tgi_text word, uint32_t kind,
                             tg_error *error) {
    bool control = word.bytes[0] == '~';
    tgi_text rest = {word.bytes + control, word.length - control};
    double u = 0;
    double v = 0;
    if (!tgi_text_number(tgi_text_cut(&rest, ','), &u) || !tgi_text_number(rest, &v))
        return TG_FAIL(error, TG_E_SYNTAX,
                       "\"%.*s\" is not a vertex; write x,y with no space, as in 0.5,1",
                       TG_TEXT(word));
    double margin = kind == TG_SHAPE_POINTS ? 0 : 1;
    tgi_spot extent = reader->extent;
    if (!tgi_within(u, 0 - margin, extent.x + margin) ||
        !tgi_within(v, 0 - margin, extent.y + margin))
        return TG_FAIL(error, TG_E_SYNTAX,
                       "vertex %.*s is too far out; the tile runs from 0,0 to %g,%g", TG_TEXT(word),
                       extent.x, extent.y);
    if (control && (reader->count == 0 || kind == TG_SHAPE_POINTS))
        return TG_FAIL(error, TG_E_SYNTAX,
                       "\"~\" bends a line, so it cannot mark a point or the start of a shape");
    tgi_uv vertex = {(float)u, (float)v};
    return control ? bend_towards(reader, vertex, error) : draw_to(reader, vertex, error);
}

// A path starts with its width, and points with their kind.
static tg_status read_shape_number(tgi_scanner *scanner, tg_shape *shape, tg_error *error) {
    double number = 0;
    if (shape->kind == TG_SHAPE_PATH) {
        TG_TRY(tgi_scan_number(scanner, "the path's width", &number, error));
        if (number <= 0 || number > 2)
            return TG_FAIL(error, TG_E_SYNTAX,
                           "a path's width is in tiles, above 0 and at most 2, not %g", number);
        shape->width = (float)number;
    }
    if (shape->kind == TG_SHAPE_POINTS)
        return tgi_scan_count(scanner, "the points' kind", UINT32_MAX, &shape->point_kind, error);
    return TG_OK;
}

tg_status tgi_parse_shape(tgi_scanner *scanner, tgi_pool *pool, tgi_spot extent, tg_shape *shape,
                          tg_error *error) {
    uint32_t kind = shape->kind;
    TG_TRY(read_shape_number(scanner, shape, error));
    outline_reader reader = {.pool = pool, .extent = extent};
    while (!tgi_scan_at_end(scanner))
        TG_TRY(read_vertex(&reader, tgi_scan_word(scanner), kind, error));
    if (reader.curving && kind == TG_SHAPE_PATH)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "a path cannot end on a \"~\" vertex; add the one that it bends to");
    if (reader.curving)
        TG_TRY(draw_to(&reader, reader.vertices[0], error));
    shape->vertices = (const float *)reader.vertices;
    shape->vertex_count = reader.count;
    return tgi_check_vertex_count(shape, error);
}

tg_status tgi_add_shape(tgi_shape_list *list, const tg_shape *shape, tg_error *error) {
    TG_TRY(tgi_check_shape(shape, error));
    if (list->vertex_count + shape->vertex_count > TG_MOST_VERTICES)
        return TG_FAIL(error, TG_E_LIMIT, "a set's shapes have at most %d vertices",
                       TG_MOST_VERTICES);
    TG_GROW(list->pool, list->shapes, (uint64_t)list->count + 1, error);
    list->shapes[list->count++] = *shape;
    list->vertex_count += shape->vertex_count;
    return TG_OK;
}
