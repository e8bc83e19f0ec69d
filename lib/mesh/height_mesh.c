// A tiling's heights as a mesh, with levels of detail that meet exactly.
#include "mesh/buffers.h"
#include "mesh/library.h"
#include "tiles/grid.h"
#include "tiles/query.h"

enum { COARSEST_DETAIL = 16, ROW_PIECE = 128 };

typedef struct height_field {
    const tg_tiling *tiling;
    tg_height_mesh_desc desc;
    uint32_t columns, rows;     // Of quads.
    uint32_t coarser[TG_SIDES]; // How many quads lie along one of the neighbour's.
} height_field;

static tg_status plan_height_field(height_field *field, tg_error *error) {
    const tg_height_mesh_desc *desc = &field->desc;
    const tg_grid *grid = &desc->grid;
    TG_TRY(tgi_check_query(field->tiling, TG_QUERY_HEIGHTS, error));
    TG_TRY(tgi_check_grid(grid, error));
    for (uint32_t side = 0; side < TG_SIDES; side++) {
        uint32_t level =
            desc->neighbours[side] > desc->detail ? desc->neighbours[side] : desc->detail;
        if (level > COARSEST_DETAIL)
            return TG_FAIL(error, TG_E_LIMIT, "a level of detail is %u; the most is %d", level,
                           COARSEST_DETAIL);
        if (grid->width < 2 || grid->height < 2 || (grid->width - 1) % (1U << level) != 0 ||
            (grid->height - 1) % (1U << level) != 0)
            return TG_FAIL(error, TG_E_ARGUMENT,
                           "for level %u, the grid's sides must be 1 more than a multiple of %u, "
                           "and %u by %u are not",
                           level, 1U << level, grid->width, grid->height);
        field->coarser[side] = 1U << (level - desc->detail);
    }
    if (desc->uv_size != 0 && !tgi_within(desc->uv_size, 1e-30, 1e30))
        return TG_FAIL(error, TG_E_ARGUMENT, "uv_size is %g; it must be from 1e-30 to 1e30",
                       desc->uv_size);
    field->columns = (grid->width - 1) >> desc->detail;
    field->rows = (grid->height - 1) >> desc->detail;
    return tgi_check_grid_within(field->tiling, grid, error);
}

// Without gradients, slopes come from the samples at full detail on each side, where there are any.
static tg_status difference_slopes(const height_field *field, const double *x, const double *y,
                                   size_t count, bool across, float *slopes, tg_error *error) {
    const tgi_axis *axis = across ? &field->tiling->x : &field->tiling->y;
    double moved[2][ROW_PIECE];
    float heights[2][ROW_PIECE];
    for (size_t end = 0; end < 2; end++) {
        for (size_t i = 0; i < count; i++) {
            double own = across ? x[i] : y[i];
            double beside = own + (end == 0 ? -field->desc.grid.step : field->desc.grid.step);
            moved[end][i] = tgi_axis_has(axis, tgi_coordinate(axis, beside)) ? beside : own;
        }
        TG_TRY(tg_tiling_heights_array(field->tiling, across ? moved[end] : x,
                                       across ? y : moved[end], count, heights[end], error));
    }
    for (size_t i = 0; i < count; i++)
        slopes[i] = moved[1][i] > moved[0][i]
                        ? (float)(((double)heights[1][i] - (double)heights[0][i]) /
                                  (moved[1][i] - moved[0][i]))
                        : 0;
    return TG_OK;
}

static tg_status append_row_piece(const height_field *field, uint32_t row, uint32_t first,
                                  tg_mesh_buffers *out, tg_error *error) {
    const tg_grid *grid = &field->desc.grid;
    size_t count = tgi_min_size(ROW_PIECE, field->columns + 1 - first);
    double x[ROW_PIECE] = {0};
    double y[ROW_PIECE] = {0};
    float heights[ROW_PIECE];
    float slopes[2][ROW_PIECE] = {{0}};
    for (size_t i = 0; i < count; i++) {
        x[i] = tgi_grid_position(grid->x, (uint64_t)(first + i) << field->desc.detail, grid->step);
        y[i] = tgi_grid_position(grid->y, (uint64_t)row << field->desc.detail, grid->step);
    }
    TG_TRY(tg_tiling_heights_array(field->tiling, x, y, count, heights, error));
    bool analytic = (field->tiling->tileset->queries & TG_HAS_GRADIENTS) != 0;
    if (out->normals != NULL && analytic)
        TG_TRY(tg_tiling_gradients_array(field->tiling, x, y, count, slopes[0], slopes[1], error));
    for (size_t axis = 0; out->normals != NULL && !analytic && axis < 2; axis++)
        TG_TRY(difference_slopes(field, x, y, count, axis == 0, slopes[axis], error));
    double uv_size = field->desc.uv_size != 0 ? field->desc.uv_size : 1;
    for (size_t i = 0; i < count; i++) {
        float normal[3];
        tgi_store_unit_vector((double[]){-(double)slopes[0][i], 1, -(double)slopes[1][i]}, normal);
        float uv[] = {(float)((x[i] - out->origin_x) / uv_size),
                      (float)((y[i] - out->origin_y) / uv_size)};
        tgi_append_vertex(out, (double[]){x[i], (double)heights[i], y[i]}, normal, uv);
    }
    return TG_OK;
}

// On a border with a coarser mesh, a vertex gives way to the last one that both meshes have.
static uint32_t stitched_vertex(const height_field *field, uint32_t column, uint32_t row) {
    uint32_t across = row == 0             ? field->coarser[TG_NORTH]
                      : row == field->rows ? field->coarser[TG_SOUTH]
                                           : 1;
    uint32_t down = column == 0                ? field->coarser[TG_WEST]
                    : column == field->columns ? field->coarser[TG_EAST]
                                               : 1;
    return (row - row % down) * (field->columns + 1) + column - column % across;
}

static void append_quads(const height_field *field, tg_mesh_buffers *out) {
    for (uint32_t row = 0; row < field->rows; row++) {
        for (uint32_t column = 0; column < field->columns; column++) {
            uint32_t north_west = stitched_vertex(field, column, row);
            uint32_t south_east = stitched_vertex(field, column + 1, row + 1);
            uint32_t south_west = stitched_vertex(field, column, row + 1);
            uint32_t north_east = stitched_vertex(field, column + 1, row);
            if (south_west != north_west && south_west != south_east)
                tgi_append_triangle(out, north_west, south_west, south_east, 0);
            if (north_east != north_west && north_east != south_east)
                tgi_append_triangle(out, north_west, south_east, north_east, 0);
        }
    }
}

tg_status tg_tiling_height_mesh(const tg_tiling *tiling, const tg_height_mesh_desc *desc,
                                tg_mesh_buffers *buffers, tg_error *error) {
    height_field field = {.tiling = tiling};
    TG_TRY(TG_READ_DESC(tg_height_mesh_desc, &field.desc, desc, error));
    TG_TRY(plan_height_field(&field, error));
    // Each vertex that gives way takes one triangle with it.
    uint64_t triangles = 2 * (uint64_t)field.columns * field.rows;
    for (uint32_t side = 0; side < TG_SIDES; side++) {
        uint32_t quads = side == TG_NORTH || side == TG_SOUTH ? field.columns : field.rows;
        triangles -= quads - quads / field.coarser[side];
    }
    tg_mesh_buffers out;
    bool wanted = false;
    TG_TRY(tgi_open_mesh_buffers(buffers,
                                 ((uint64_t)field.columns + 1) * ((uint64_t)field.rows + 1),
                                 triangles, &out, &wanted, error));
    if (!wanted)
        return TG_OK;
    for (uint32_t row = 0; row <= field.rows; row++) {
        for (uint32_t first = 0; first <= field.columns; first += ROW_PIECE)
            TG_TRY(append_row_piece(&field, row, first, &out, error));
    }
    append_quads(&field, &out);
    return TG_OK;
}
