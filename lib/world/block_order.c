// The order in which a block's cells are decided.
#include "solve/winding.h"
#include "world/block.h"

enum { STRIPS_PER_PATCH = 4 };

// Lines in any direction spread the effect of a scan's last rows over all of a block's sides.
static uint32_t *list_in_lines(tgi_sweep sweep, uint32_t *cells) {
    for (uint32_t line = 0; line < sweep.length; line++) {
        for (uint32_t i = 0; i < sweep.breadth; i++)
            *cells++ = sweep.first + line * sweep.step + i * sweep.across_step;
    }
    return cells;
}

static uint32_t *list_ring(tgi_sweep area, uint32_t *cells) {
    for (uint32_t line = 0; line < area.length; line++) {
        bool whole = line == 0 || line + 1 == area.length;
        for (uint32_t i = 0; i < area.breadth; i += whole ? 1 : area.breadth - 1)
            *cells++ = area.first + line * area.step + i * area.across_step;
    }
    return cells;
}

static uint32_t *list_block_level(const tgi_worker *worker, const tgi_block_plan *plan,
                                  uint32_t level, uint32_t *cells) {
    const uint32_t stride = worker->world->widest_period;
    const tg_rect window = plan->window;
    uint32_t first = (uint32_t)(((int64_t)level * stride + window.y) * stride + window.x);
    tgi_sweep area = tgi_sweep_over(first - stride - 1, window.width + 2, window.height + 2, stride,
                                    plan->direction);
    if (plan->order == TG_IN_LINES)
        return list_in_lines(area, cells);
    // A curve runs the long way, or it would leave a deep pocket between its ends.
    uint32_t direction = window.width == window.height
                             ? plan->direction
                             : plan->direction % 4 + (window.width > window.height ? 4 : 0);
    tgi_sweep sweep = tgi_sweep_over(first, window.width, window.height, stride, direction);
    tgi_random random = {tgi_hash(worker->solver.seed, level)};
    return list_ring(
        area, plan->order == TG_WINDING
                  ? tgi_list_winding(sweep, &random, cells)
                  : tgi_list_outwards(sweep, worker->period / STRIPS_PER_PATCH, &random, cells));
}

uint32_t tgi_order_block(tgi_worker *worker, const tgi_block_plan *plan) {
    tgi_solver *solver = &worker->solver;
    uint32_t count = 0;
    uint32_t lowest = 0;
    for (uint32_t level = 0; level < worker->world->desc.levels; level++) {
        const uint32_t *end = list_block_level(worker, plan, level, solver->order + count);
        for (const uint32_t *next = solver->order + count; next < end; next++) {
            uint32_t cell = solver->order[count] = *next;
            solver->ranks[cell] = count;
            count += solver->words == 1 ? solver->roots[cell] != 0
                                        : !tgi_bits_empty(tgi_root(solver, cell), solver->words);
        }
        lowest = level == 0 ? count : lowest;
    }
    solver->active = count;
    return lowest;
}
