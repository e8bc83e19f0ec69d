// The measures of Frade (2012), section 5.3.
#include "program/metrics.h"

#include "base/abi.h"
#include "base/maths.h"
#include "base/pool.h"
#include "tiles/grid.h"

enum { OBSTACLE, GENTLE, SEEN, LARGEST };

typedef struct measured_map {
    tg_goal_desc goal;
    uint32_t width, height;
    double step;
    const double *heights;
    float *slopes;
    uint8_t *accessible;
} measured_map;

// The columns or rows before, at and after one, within the map.
static void three_about(size_t at, size_t count, size_t scale, size_t places[3]) {
    places[0] = (at - (at > 0)) * scale;
    places[1] = at * scale;
    places[2] = (at + (at + 1 < count)) * scale;
}

static void mark_gentle_cells(const measured_map *map, uint8_t *marks) {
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
            marks[rows[1] + x] =
                square < map->goal.slope_limit * map->goal.slope_limit ? GENTLE : OBSTACLE;
            if (map->slopes != NULL)
                map->slopes[rows[1] + x] =
                    square < 1e76 ? (float)tgi_sqrt(square) : tgi_bits_float(0x7f800000);
        }
    }
}

// Raises the marks of the region round `start` by one, a run of a row at a time, and counts its
// cells. A cell waits on the stack at most twice: for the run above it, and for the one below.
static uint32_t raise_region(const measured_map *map, uint8_t *marks, uint32_t *stack,
                             uint32_t start) {
    uint8_t old = marks[start];
    uint32_t count = 0;
    size_t waiting = 0;
    stack[waiting++] = start;
    while (waiting > 0) {
        uint32_t cell = stack[--waiting];
        if (marks[cell] != old)
            continue;
        size_t rows[3];
        three_about(cell / map->width, map->height, map->width, rows);
        uint8_t *row = marks + rows[1];
        size_t west = cell - rows[1];
        while (west > 0 && row[west - 1] == old)
            west--;
        size_t end = west;
        for (; end < map->width && row[end] == old; end++)
            row[end]++;
        count += (uint32_t)(end - west);
        for (size_t side = 0; side < 3; side += 2) {
            const uint8_t *beside = marks + rows[side];
            for (size_t x = west; x < end; x++) {
                if (beside[x] == old && (x == west || beside[x - 1] != old))
                    stack[waiting++] = (uint32_t)(rows[side] + x);
            }
        }
    }
    return count;
}

static uint32_t count_edge_cells(const measured_map *map, const uint8_t *marks) {
    uint32_t count = 0;
    for (size_t y = 0; y < map->height; y++) {
        size_t rows[3];
        three_about(y, map->height, map->width, rows);
        // LARGEST has all the bits of the other marks, so three of them in a column keep it.
        uint32_t here = marks[rows[0]] & marks[rows[1]] & marks[rows[2]];
        uint32_t west = here;
        for (size_t x = 0; x < map->width; x++) {
            size_t next = x + (x + 1 < map->width);
            uint32_t east = marks[rows[0] + next] & marks[rows[1] + next] & marks[rows[2] + next];
            count += (marks[rows[1] + x] == LARGEST) & ((west & here & east) != LARGEST);
            west = here;
            here = east;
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

static tg_status measure_map(const measured_map *map, tgi_pool *scratch, tg_metrics *result,
                             tg_error *error) {
    uint32_t cells = map->width * map->height;
    uint8_t *marks;
    uint32_t *stack;
    TG_ALLOC(scratch, marks, cells, error);
    TG_ALLOC(scratch, stack, 2 * (uint64_t)cells, error);
    mark_gentle_cells(map, marks);
    uint32_t start = 0;
    for (uint32_t cell = 0; cell < cells; cell++) {
        uint32_t count = marks[cell] == GENTLE ? raise_region(map, marks, stack, cell) : 0;
        start = count > result->accessible_cells ? cell : start;
        result->accessible_cells =
            count > result->accessible_cells ? count : result->accessible_cells;
    }
    if (result->accessible_cells > 0)
        raise_region(map, marks, stack, start);
    for (uint32_t cell = 0; map->accessible != NULL && cell < cells; cell++)
        map->accessible[cell] = marks[cell] == LARGEST;
    result->edge_cells = count_edge_cells(map, marks);
    result->fitness = tgi_min(
        weighted_score(cells, result->accessible_cells, map->goal.accessible_share,
                       map->goal.accessible_weight) +
            weighted_score(cells, result->edge_cells, map->goal.edge_share, map->goal.edge_weight),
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

static tg_status complete_goal(tg_goal_desc *goal, tg_error *error) {
    double weight = goal->accessible_weight == 0 && goal->edge_weight == 0 ? 0.5 : 0;
    TG_TRY(default_measure(&goal->slope_limit, 0.27, 1e30, "slope_limit", error));
    TG_TRY(default_measure(&goal->accessible_share, 0.8, 1, "accessible_share", error));
    TG_TRY(default_measure(&goal->edge_share, 0.25, 1, "edge_share", error));
    TG_TRY(default_measure(&goal->accessible_weight, weight, 1e30, "accessible_weight", error));
    return default_measure(&goal->edge_weight, weight, 1e30, "edge_weight", error);
}

tg_status tgi_read_goal(tg_goal_desc *goal, const tg_goal_desc *given, tg_error *error) {
    TG_TRY(TG_READ_DESC(tg_goal_desc, goal, given, error));
    TG_TRY(tgi_check_reserved(goal->reserved, error));
    goal->size = sizeof *goal;
    tg_goal_desc checked = *goal;
    return complete_goal(&checked, error);
}

tg_status tg_metrics_measure(tg_context *context, const tg_grid *grid, const double *heights,
                             const tg_goal_desc *desc, tg_metrics *metrics, float *slopes,
                             uint8_t *accessible, tg_error *error) {
    TG_REQUIRE(context, error);
    TG_REQUIRE(heights, error);
    TG_TRY(tgi_check_grid(grid, error));
    TG_TRY(tgi_check_area(context, grid->width, grid->height, "the map", error));
    measured_map map = {{0}, grid->width, grid->height, grid->step, heights, slopes, accessible};
    TG_TRY(tgi_read_goal(&map.goal, desc, error));
    TG_TRY(complete_goal(&map.goal, error));
    tgi_pool scratch = {context, NULL};
    tg_metrics ours = {0};
    tg_status status = measure_map(&map, &scratch, &ours, error);
    tgi_pool_clear(&scratch);
    return status != TG_OK ? status : TG_WRITE_INFO(tg_metrics, metrics, &ours, error);
}

tg_status tg_metrics_overlap(const uint8_t *first, const uint8_t *second, size_t count,
                             double *overlap, tg_error *error) {
    TG_REQUIRE(first, error);
    TG_REQUIRE(second, error);
    TG_REQUIRE(overlap, error);
    size_t closed[2] = {0, 0};
    size_t shared = 0;
    for (size_t i = 0; i < count; i++) {
        closed[0] += first[i] == 0;
        closed[1] += second[i] == 0;
        shared += (first[i] | second[i]) == 0;
    }
    size_t most = tgi_max_size(closed[0], closed[1]);
    *overlap = most > 0 ? (double)shared / (double)most : 1;
    return TG_OK;
}
