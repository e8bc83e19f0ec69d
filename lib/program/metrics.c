// The measures of Frade (2012), section 5.3.
#include "tilegen/metrics.h"

#include "base/abi.h"
#include "base/maths.h"
#include "base/pool.h"

enum { OBSTACLE, GENTLE, SEEN, LARGEST };

// The columns or rows before, at and after one, within the map.
static void three_about(size_t at, size_t count, size_t scale, size_t places[3]) {
    places[0] = (at - (at > 0)) * scale;
    places[1] = at * scale;
    places[2] = (at + (at + 1 < count)) * scale;
}

static void mark_gentle_cells(const tg_metrics_desc *map, uint8_t *marks) {
    for (size_t y = 0; y < map->height; y++) {
        size_t rows[3];
        three_about(y, map->height, map->width, rows);
        const double *north = map->heights + rows[0];
        const double *level = map->heights + rows[1];
        const double *south = map->heights + rows[2];
        for (size_t x = 0; x < map->width; x++) {
            size_t at[3];
            three_about(x, map->width, 1, at);
            double dx = ((north[at[2]] + 2 * level[at[2]] + south[at[2]]) -
                         (north[at[0]] + 2 * level[at[0]] + south[at[0]])) /
                        (8 * map->step);
            double dy = ((south[at[0]] + 2 * south[x] + south[at[2]]) -
                         (north[at[0]] + 2 * north[x] + north[at[2]])) /
                        (8 * map->step);
            double square = dx * dx + dy * dy;
            marks[rows[1] + x] = square < map->slope_limit * map->slope_limit ? GENTLE : OBSTACLE;
            if (map->slopes != NULL)
                map->slopes[rows[1] + x] =
                    square < 1e76 ? (float)tgi_sqrt(square) : tgi_bits_float(0x7f800000);
        }
    }
}

// Raises the marks of the region round `start` by one, and counts its cells.
static uint32_t raise_region(const tg_metrics_desc *map, uint8_t *marks, uint32_t *queue,
                             uint32_t start) {
    uint8_t old = marks[start]++;
    uint32_t count = 0;
    queue[count++] = start;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t cell = queue[i];
        uint32_t x = cell % map->width;
        const uint32_t beside[] = {cell - (x > 0), cell + (x + 1 < map->width),
                                   cell >= map->width ? cell - map->width : cell,
                                   cell / map->width + 1 < map->height ? cell + map->width : cell};
        for (size_t side = 0; side < 4; side++) {
            if (marks[beside[side]] == old) {
                marks[beside[side]]++;
                queue[count++] = beside[side];
            }
        }
    }
    return count;
}

static uint32_t count_edge_cells(const tg_metrics_desc *map, const uint8_t *marks) {
    uint32_t count = 0;
    for (size_t y = 0; y < map->height; y++) {
        for (size_t x = 0; x < map->width; x++) {
            size_t rows[3];
            size_t columns[3];
            three_about(y, map->height, map->width, rows);
            three_about(x, map->width, 1, columns);
            bool edge = false;
            for (size_t i = 0; marks[rows[1] + x] == LARGEST && i < 9; i++)
                edge |= marks[rows[i / 3] + columns[i % 3]] != LARGEST;
            count += edge;
        }
    }
    return count;
}

// The count that is asked for is whole, so that a score of exactly 0 can be reached.
static double weighted_score(double cells, uint32_t count, double share, double weight) {
    if (weight == 0 || count == 0)
        return weight == 0 ? 0 : DBL_MAX;
    return weight * tgi_abs(cells / count - cells / (double)tgi_ceil(share * cells));
}

static tg_status measure_map(const tg_metrics_desc *map, tgi_pool *scratch, tg_metrics *result,
                             tg_error *error) {
    uint32_t cells = map->width * map->height;
    uint8_t *marks;
    uint32_t *queue;
    TG_ALLOC(scratch, marks, cells, error);
    TG_ALLOC(scratch, queue, cells, error);
    mark_gentle_cells(map, marks);
    uint32_t start = 0;
    for (uint32_t cell = 0; cell < cells; cell++) {
        uint32_t count = marks[cell] == GENTLE ? raise_region(map, marks, queue, cell) : 0;
        start = count > result->accessible_cells ? cell : start;
        result->accessible_cells =
            count > result->accessible_cells ? count : result->accessible_cells;
    }
    if (result->accessible_cells > 0)
        raise_region(map, marks, queue, start);
    for (uint32_t cell = 0; map->accessible != NULL && cell < cells; cell++)
        map->accessible[cell] = marks[cell] == LARGEST;
    result->edge_cells = count_edge_cells(map, marks);
    result->fitness =
        tgi_min(weighted_score(cells, result->accessible_cells, map->accessible_share,
                               map->accessible_weight) +
                    weighted_score(cells, result->edge_cells, map->edge_share, map->edge_weight),
                DBL_MAX);
    return TG_OK;
}

static tg_status default_measure(double *field, double fallback, double most, const char *name,
                                 tg_error *error) {
    if (!tgi_within(*field, 0, most))
        return TG_FAIL(error, TG_E_ARGUMENT, "%s is %g; it must be from 0 to %g", name, *field,
                       most);
    *field = *field != 0 ? *field : fallback;
    return TG_OK;
}

tg_status tg_metrics_measure(tg_context *context, const tg_metrics_desc *desc, tg_metrics *metrics,
                             tg_error *error) {
    TG_REQUIRE(context, error);
    tg_metrics_desc map;
    TG_TRY(TG_READ_DESC(tg_metrics_desc, &map, desc, error));
    TG_TRY(tgi_check_reserved(map.reserved, error));
    TG_REQUIRE(map.heights, error);
    TG_TRY(tgi_check_area(context, map.width, map.height, "the map", error));
    double weight = map.accessible_weight == 0 && map.edge_weight == 0 ? 0.5 : 0;
    TG_TRY(default_measure(&map.slope_limit, 0.27, 1e30, "slope_limit", error));
    TG_TRY(default_measure(&map.step, 1, 1e30, "step", error));
    TG_TRY(default_measure(&map.accessible_share, 0.8, 1, "accessible_share", error));
    TG_TRY(default_measure(&map.edge_share, 0.25, 1, "edge_share", error));
    TG_TRY(default_measure(&map.accessible_weight, weight, 1e30, "accessible_weight", error));
    TG_TRY(default_measure(&map.edge_weight, weight, 1e30, "edge_weight", error));
    tgi_pool scratch = {context, NULL};
    tg_metrics ours = {0};
    tg_status status = measure_map(&map, &scratch, &ours, error);
    tgi_pool_clear(&scratch);
    return status != TG_OK ? status : TG_WRITE_INFO(tg_metrics, metrics, &ours, error);
}
