// Each part gets what lies in its own frame and a margin round it, so the cuts never show.
#include "tiles/cut_shape.h"

#include "base/maths.h"

// The piece of a shape that is being gathered for one part.
typedef struct shape_cutter {
    tgi_shape_list *list;
    const tg_shape *whole;
    uint32_t prototype;
    tgi_spot frame;
    double low, high; // The box that is kept, on both axes.
    tgi_uv *vertices;
    uint32_t count;
} shape_cutter;

tgi_spot tgi_part_frame(uint32_t topology, int32_t x, int32_t y) {
    tgi_spot corner = tgi_frame_corner(topology, x, y);
    tgi_spot first = tgi_frame_corner(topology, 0, 0);
    return (tgi_spot){corner.x - first.x, corner.y - first.y};
}

static tgi_spot vertex_in_frame(const shape_cutter *cutter, size_t index) {
    return (tgi_spot){(double)cutter->whole->vertices[2 * index] - cutter->frame.x,
                      (double)cutter->whole->vertices[2 * index + 1] - cutter->frame.y};
}

static tgi_spot spot_between(tgi_spot start, tgi_spot end, double share) {
    return (tgi_spot){start.x + share * (end.x - start.x), start.y + share * (end.y - start.y)};
}

// Moves a place that is outside the box to the nearest on its border.
static tg_status keep_vertex(shape_cutter *cutter, tgi_spot at, tg_error *error) {
    tgi_uv vertex = {(float)tgi_clamp(at.x, cutter->low, cutter->high),
                     (float)tgi_clamp(at.y, cutter->low, cutter->high)};
    if (cutter->count > 0 && cutter->vertices[cutter->count - 1].u == vertex.u &&
        cutter->vertices[cutter->count - 1].v == vertex.v)
        return TG_OK;
    TG_GROW(cutter->list->pool, cutter->vertices, cutter->count + 1, error);
    cutter->vertices[cutter->count++] = vertex;
    return TG_OK;
}

static tg_status end_piece(shape_cutter *cutter, tg_error *error) {
    tg_shape piece = *cutter->whole;
    piece.prototype = cutter->prototype;
    piece.vertices = (const float *)cutter->vertices;
    piece.vertex_count = cutter->count;
    cutter->count = 0;
    if (piece.vertex_count < tgi_least_vertices(piece.kind))
        return TG_OK;
    cutter->vertices = NULL;
    return tgi_add_shape(cutter->list, &piece, error);
}

// Narrows `shares` to the stretch of a line that is within the box on one axis.
static void narrow_to_box(const shape_cutter *cutter, double start, double end, double shares[2]) {
    if (start == end) {
        shares[1] = tgi_within(start, cutter->low, cutter->high) ? shares[1] : -1;
        return;
    }
    double at_low = (cutter->low - start) / (end - start);
    double at_high = (cutter->high - start) / (end - start);
    shares[0] = tgi_max(shares[0], tgi_min(at_low, at_high));
    shares[1] = tgi_min(shares[1], tgi_max(at_low, at_high));
}

// A path that leaves the box and comes back makes two.
static tg_status cut_path(shape_cutter *cutter, tg_error *error) {
    for (size_t i = 0; i < cutter->whole->vertex_count; i++) {
        tgi_spot start = vertex_in_frame(cutter, i - (i > 0));
        tgi_spot end = vertex_in_frame(cutter, i);
        double shares[2] = {0, 1};
        narrow_to_box(cutter, start.x, end.x, shares);
        narrow_to_box(cutter, start.y, end.y, shares);
        for (size_t k = 0; shares[0] <= shares[1] && k < 2; k++)
            TG_TRY(keep_vertex(cutter, spot_between(start, end, shares[k]), error));
        if (shares[1] < 1)
            TG_TRY(end_piece(cutter, error));
    }
    return end_piece(cutter, error);
}

// The outline is pressed onto the box, which changes nothing inside. It bends where it crosses one
// of the box's four lines.
static tg_status press_side(shape_cutter *cutter, tgi_spot start, tgi_spot end, tg_error *error) {
    for (double done = 0; done < 1;) {
        double next = 1;
        for (int line = 0; line < 4; line++) {
            double from = line < 2 ? start.x : start.y;
            double to = line < 2 ? end.x : end.y;
            double share =
                from != to ? ((line % 2 ? cutter->high : cutter->low) - from) / (to - from) : 1;
            next = share > done && share < next ? share : next;
        }
        TG_TRY(keep_vertex(cutter, spot_between(start, end, next), error));
        done = next;
    }
    return TG_OK;
}

// Of a straight run along the box's border, only the ends matter.
static void drop_border_vertices(shape_cutter *cutter) {
    tgi_uv *vertices = cutter->vertices;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < cutter->count; i++) {
        tgi_uv at = vertices[i];
        bool upright = kept >= 2 && vertices[kept - 1].u == at.u && vertices[kept - 2].u == at.u;
        bool level = kept >= 2 && vertices[kept - 1].v == at.v && vertices[kept - 2].v == at.v;
        kept -= upright || level;
        vertices[kept++] = at;
    }
    cutter->count = kept;
}

static tg_status cut_water(shape_cutter *cutter, tg_error *error) {
    size_t count = cutter->whole->vertex_count;
    for (size_t i = 0; i < count; i++)
        TG_TRY(press_side(cutter, vertex_in_frame(cutter, i),
                          vertex_in_frame(cutter, (i + 1) % count), error));
    drop_border_vertices(cutter);
    return end_piece(cutter, error);
}

static void turn_to_part(shape_cutter *cutter, uint32_t topology, tg_part part) {
    cutter->prototype = part.prototype;
    cutter->frame = tgi_part_frame(topology, part.x, part.y);
}

// A point goes to the part whose middle is nearest.
static tg_status place_point(shape_cutter *cutter, size_t index, uint32_t topology,
                             const tg_part *parts, uint32_t count, tg_error *error) {
    uint32_t nearest = count;
    double least = DBL_MAX;
    for (uint32_t i = 0; i < count && parts[i].level == parts[0].level; i++) {
        turn_to_part(cutter, topology, parts[i]);
        tgi_spot at = vertex_in_frame(cutter, index);
        double square = (at.x - 0.5) * (at.x - 0.5) + (at.y - 0.5) * (at.y - 0.5);
        if (tgi_within(at.x, 0, 1) && tgi_within(at.y, 0, 1) && square < least) {
            least = square;
            nearest = i;
        }
    }
    if (nearest == count)
        return TG_FAIL(error, TG_E_SYNTAX, "the point %g,%g lies outside the footprint",
                       (double)cutter->whole->vertices[2 * index],
                       (double)cutter->whole->vertices[2 * index + 1]);
    turn_to_part(cutter, topology, parts[nearest]);
    TG_TRY(keep_vertex(cutter, vertex_in_frame(cutter, index), error));
    return end_piece(cutter, error);
}

tg_status tgi_cut_shape(tgi_shape_list *list, const tg_shape *shape, uint32_t topology,
                        const tg_part *parts, uint32_t count, tg_error *error) {
    double margin = tgi_min(1, (double)shape->width / 2 + 1.0 / 16);
    shape_cutter cutter = {.list = list, .whole = shape, .low = -margin, .high = 1 + margin};
    if (shape->kind == TG_SHAPE_POINTS) {
        for (size_t i = 0; i < shape->vertex_count; i++)
            TG_TRY(place_point(&cutter, i, topology, parts, count, error));
        return TG_OK;
    }
    for (uint32_t i = 0; i < count && parts[i].level == parts[0].level; i++) {
        turn_to_part(&cutter, topology, parts[i]);
        TG_TRY(shape->kind == TG_SHAPE_PATH ? cut_path(&cutter, error) : cut_water(&cutter, error));
    }
    return TG_OK;
}
