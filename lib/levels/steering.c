#include "levels/steering.h"

#include "base/maths.h"

// The grid has at most so many cells for each body.
enum { CELLS_PER_BODY = 4 };

tg_status tgi_crowd_begin(tgi_crowd *crowd, tgi_pool *pool, uint32_t count, tg_error *error) {
    crowd->count = count;
    TG_ALLOC(pool, crowd->cells, count, error);
    TG_ALLOC(pool, crowd->order, count, error);
    TG_ALLOC(pool, crowd->starts, (uint64_t)CELLS_PER_BODY * count + 2, error);
    return TG_OK;
}

void tgi_sort_crowd(tgi_crowd *crowd, const tgi_vector *places, tgi_vector corner,
                    tgi_vector extent, double reach) {
    double most = (double)CELLS_PER_BODY * crowd->count;
    double side = tgi_max(reach, tgi_sqrt(extent.x * extent.y / most));
    crowd->columns = (uint32_t)tgi_clamp(extent.x / side, 1, most);
    crowd->rows = (uint32_t)tgi_clamp(extent.y / side, 1, most / crowd->columns);
    uint32_t cells = crowd->columns * crowd->rows;
    tgi_memset(crowd->starts, 0, (cells + 2) * sizeof *crowd->starts);
    for (uint32_t i = 0; i < crowd->count; i++) {
        uint32_t column = (uint32_t)tgi_clamp((places[i].x - corner.x) / extent.x * crowd->columns,
                                              0, crowd->columns - 1);
        uint32_t row = (uint32_t)tgi_clamp((places[i].y - corner.y) / extent.y * crowd->rows, 0,
                                           crowd->rows - 1);
        crowd->cells[i] = row * crowd->columns + column;
        crowd->starts[crowd->cells[i] + 2]++;
    }
    for (uint32_t cell = 0; cell < cells; cell++)
        crowd->starts[cell + 2] += crowd->starts[cell + 1];
    for (uint32_t i = 0; i < crowd->count; i++)
        crowd->order[crowd->starts[crowd->cells[i] + 1]++] = i;
}

static uint32_t step_round(uint32_t place, uint32_t step, uint32_t count) {
    return step == 0   ? place
           : step == 1 ? (place + 1 < count ? place + 1 : 0)
                       : (place > 0 ? place : count) - 1;
}

uint32_t tgi_runs_near(const tgi_crowd *crowd, uint32_t body, uint32_t runs[9][2]) {
    uint32_t count = 0;
    uint32_t column = crowd->cells[body] % crowd->columns;
    uint32_t row = crowd->cells[body] / crowd->columns;
    for (uint32_t down = 0; down < 3 && down < crowd->rows; down++) {
        for (uint32_t across = 0; across < 3 && across < crowd->columns; across++, count++) {
            uint32_t cell = step_round(row, down, crowd->rows) * crowd->columns +
                            step_round(column, across, crowd->columns);
            runs[count][0] = crowd->starts[cell];
            runs[count][1] = crowd->starts[cell + 1];
        }
    }
    return count;
}
