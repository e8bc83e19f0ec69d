// What every tiling has.
#include "tiles/tiling.h"

#include "base/abi.h"
#include "tiles/composition.h"

static tgi_axis make_axis(int64_t start, uint32_t count, bool wraps, double origin,
                          double tile_size, double pitch, double overhang) {
    bool endless = wraps || count == 0;
    tgi_axis axis = {
        .origin = origin,
        .tile_size = tile_size,
        .pitch = pitch,
        .first_cell = endless ? -TG_MAX_CELL : start,
        .last_cell = endless ? TG_MAX_CELL : start + count - 1,
        .start = start,
        .count = count,
        .wraps = wraps,
    };
    axis.low = (double)axis.first_cell * pitch;
    axis.high = (double)(axis.last_cell + 1) * pitch + overhang;
    // Far out, doubles are further apart than the steps of u and v.
    axis.last = axis.high - tgi_max(0x1p-24, tgi_abs(axis.high) * 0x1p-52);
    return axis;
}

tg_status tgi_check_placement(tg_placement placement, double usual_size, tg_error *error) {
    double size = placement.tile_size != 0 ? placement.tile_size : usual_size;
    if (!tgi_within(size, 1e-30, 1e30))
        return TG_FAIL(error, TG_E_ARGUMENT, "tile_size is %g; it must be from 1e-30 to 1e30",
                       size);
    if (!tgi_is_finite(placement.origin_x) || !tgi_is_finite(placement.origin_y))
        return TG_FAIL(error, TG_E_ARGUMENT, "the origin (%g, %g) is not finite",
                       placement.origin_x, placement.origin_y);
    return TG_OK;
}

tg_status tgi_tiling_begin(tg_tileset *set, tg_rect rect, uint32_t wrap, tg_placement placement,
                           tg_tiling **tiling, tg_error *error) {
    TG_TRY(tgi_check_placement(placement, set->tile_size, error));
    double size = placement.tile_size != 0 ? placement.tile_size : set->tile_size;
    if (wrap > (TG_WRAP_X | TG_WRAP_Y))
        return TG_FAIL(error, TG_E_ARGUMENT, "wrap is %u; use TG_WRAP_X, TG_WRAP_Y or both", wrap);
    tg_tiling *made = tgi_object_create(set->object.pool.context, sizeof *made, error);
    if (made == NULL)
        return TG_E_MEMORY;
    made->tileset = set;
    tg_tileset_retain(set);
    tgi_spot pitch = tgi_cell_pitch(set->topology);
    tgi_spot overhang = tgi_cell_overhang(set->topology);
    made->x = make_axis(rect.x, rect.width, (wrap & TG_WRAP_X) != 0, placement.origin_x, size,
                        pitch.x, overhang.x);
    made->y = make_axis(rect.y, rect.height, (wrap & TG_WRAP_Y) != 0, placement.origin_y, size,
                        pitch.y, overhang.y);
    made->levels = 1;
    made->has_empty_cells = !tgi_is_square(set->topology);
    *tiling = made;
    return TG_OK;
}

tg_status tgi_tiling_end(tg_tiling **tiling, tg_status status) {
    if (status != TG_OK) {
        tg_tiling_release(*tiling);
        *tiling = NULL;
    }
    return status;
}

void tg_tiling_retain(tg_tiling *tiling) {
    if (tiling != NULL)
        tgi_object_retain(&tiling->object);
}

void tg_tiling_release(tg_tiling *tiling) {
    while (tiling != NULL && tgi_object_drop(&tiling->object)) {
        tg_tiling *base = tiling->base;
        if (base == NULL && tiling->composition != NULL)
            tiling->composition->release(tiling);
        tg_tileset_release(tiling->tileset);
        tgi_object_destroy(&tiling->object);
        tiling = base;
    }
}

tg_status tg_tiling_get_info(const tg_tiling *tiling, tg_tiling_info *info, tg_error *error) {
    TG_REQUIRE(tiling, error);
    tg_tiling_info ours = {
        .wrap = (tiling->x.wraps ? TG_WRAP_X : 0U) | (tiling->y.wraps ? TG_WRAP_Y : 0U),
        .rect = {tiling->x.start, tiling->y.start, tiling->x.count, tiling->y.count},
        .placement = {tiling->x.origin, tiling->y.origin, tiling->x.tile_size},
        .tileset = tiling->tileset,
        .levels = tiling->levels,
        .link_count = tiling->link_count,
        .queries = tgi_tiling_queries(tiling),
    };
    return TG_WRITE_INFO(tg_tiling_info, info, &ours, error);
}

tg_status tgi_check_positioned(const tg_tiling *tiling, tg_error *error) {
    TG_REQUIRE(tiling, error);
    if (tiling->graph != NULL)
        return TG_FAIL(error, TG_E_UNSUPPORTED,
                       "the cells of a graph have no positions; ask for them by number");
    return TG_OK;
}

tg_status tgi_check_cell(const tg_tiling *tiling, tg_cell cell, tg_error *error) {
    TG_REQUIRE(tiling, error);
    if (cell.level >= tiling->levels)
        return TG_FAIL(error, TG_E_RANGE, "there is no level %u; the levels are 0 to %u",
                       cell.level, tiling->levels - 1);
    if (!tgi_has_cell(tiling, cell))
        return TG_FAIL(error, TG_E_RANGE, "cell (%lld, %lld) lies outside the tiling",
                       (long long)cell.x, (long long)cell.y);
    return TG_OK;
}

tg_status tgi_check_position(const tg_tiling *tiling, double x, double y, tg_error *error) {
    TG_TRY(tgi_check_positioned(tiling, error));
    double column = tgi_coordinate(&tiling->x, x);
    double row = tgi_coordinate(&tiling->y, y);
    if (tgi_axis_has(&tiling->x, column) && tgi_axis_has(&tiling->y, row))
        return TG_OK;
    if (!tgi_is_finite(x) || !tgi_is_finite(y))
        return TG_FAIL(error, TG_E_ARGUMENT, "position (%g, %g) is not finite", x, y);
    return TG_FAIL(error, TG_E_RANGE,
                   "position (%g, %g) lies outside the tiling, whose cells run from (%lld, %lld) "
                   "to (%lld, %lld)",
                   x, y, (long long)tiling->x.first_cell, (long long)tiling->y.first_cell,
                   (long long)tiling->x.last_cell, (long long)tiling->y.last_cell);
}

tg_status tgi_check_rect(const tg_context *context, const tg_rect *rect, tg_error *error) {
    TG_REQUIRE(rect, error);
    TG_TRY(tgi_check_area(context, rect->width, rect->height, "the rectangle", error));
    if (rect->x < -TG_MAX_CELL || rect->x > TG_MAX_CELL - (rect->width - 1) ||
        rect->y < -TG_MAX_CELL || rect->y > TG_MAX_CELL - (rect->height - 1))
        return TG_FAIL(error, TG_E_RANGE,
                       "the rectangle at (%lld, %lld) reaches past 2^40 cells from the origin",
                       (long long)rect->x, (long long)rect->y);
    return TG_OK;
}

tg_status tgi_check_stride(size_t *stride, uint32_t width, uint32_t height, tg_error *error) {
    if (*stride == 0)
        *stride = width;
    if (*stride < width || *stride > SIZE_MAX / sizeof(double) / height)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "a stride of %zu cannot hold %u rows of %u; it counts entries, not bytes",
                       *stride, height, width);
    return TG_OK;
}
