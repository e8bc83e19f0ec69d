// Meeting a least count narrowly. The map is solved as if there were none. While the count falls
// short, a random cell is given a counted tile, and as few cells as possible round it change to
// suit.
#include "base/hash.h"
#include "solve/choose.h"
#include "solve/finite.h"

// After so many tries in a row have failed, the next ones may change more cells.
enum { TOP_UP_PATIENCE = 64, WIDEST_TOP_UP = 64, TOP_UP_PURPOSE = 0x709 };

typedef struct top_up {
    tgi_solver *solver;
    const tg_quota *quotas;
    uint32_t quota_count;
    tgi_random random;
    uint32_t *candidates;
} top_up;

// From the centre outwards. A choice that fails is ruled out, but none is taken back.
static bool fill_window(top_up *job, tgi_window window) {
    tgi_solver *solver = job->solver;
    for (uint32_t i = 0; i < window.inside; i++) {
        uint32_t cell = window.cells[i];
        while (tgi_bits_several(tgi_domain(solver, cell), solver->words)) {
            size_t before = solver->trail_size;
            tgi_decision choice = {
                .cell = cell,
                .tile = tgi_choose_for_cell(solver, cell, tgi_random_bits(&job->random))};
            if (tgi_apply_decision(solver, &choice, true))
                continue;
            tgi_undo(solver, before);
            if (!tgi_apply_decision(solver, &choice, false))
                return false;
        }
    }
    return true;
}

// `*gained` says whether the quota's count rose. No other may fall short by more than it did.
static tg_status try_top_up(top_up *job, uint32_t quota, uint32_t cell, uint32_t radius,
                            bool *gained) {
    tgi_solver *solver = job->solver;
    uint32_t before[TG_MOST_QUOTAS] = {0};
    for (uint32_t i = 0; i < job->quota_count; i++)
        before[i] = tgi_quota_count(solver, i);
    tgi_window window;
    TG_TRY(tgi_find_window(solver, cell, radius, &window));
    solver->work += window.inside;
    tgi_open_window(solver, window);
    *gained = tgi_narrow(solver, cell, tgi_quota_tiles(solver, quota), true) &&
              tgi_settle(solver) && (solver->paths == NULL || tgi_paths_review(solver, window)) &&
              fill_window(job, window) && tgi_quota_count(solver, quota) > before[quota];
    for (uint32_t i = 0; i < job->quota_count; i++)
        *gained &= tgi_quota_count(solver, i) >= before[i] ||
                   tgi_quota_count(solver, i) >= job->quotas[i].least;
    if (!*gained)
        tgi_undo(solver, 0);
    return solver->out_of_memory ? TG_E_MEMORY : TG_OK;
}

static bool could_count(const tgi_solver *solver, uint32_t quota, uint32_t cell) {
    const uint64_t *tiles = tgi_quota_tiles(solver, quota);
    return tgi_bits_meet(tgi_root(solver, cell), tiles, solver->words) &&
           !tgi_bits_meet(tgi_domain(solver, cell), tiles, solver->words);
}

// Goes once through the cells that could count, until the quota is met or the tries keep failing.
static tg_status top_up_within(top_up *job, uint32_t quota, uint32_t radius) {
    tgi_solver *solver = job->solver;
    uint32_t count = 0;
    for (uint32_t cell = 0; cell < solver->cell_count; cell++) {
        job->candidates[count] = cell;
        count += could_count(solver, quota, cell);
    }
    tgi_shuffle(&job->random, job->candidates, count);
    for (uint32_t i = 0, failures = 0; i < count && failures < TOP_UP_PATIENCE &&
                                       tgi_quota_count(solver, quota) < job->quotas[quota].least;
         i++) {
        bool gained = false;
        if (!could_count(solver, quota, job->candidates[i]))
            continue;
        if (solver->work >= solver->budget)
            return TG_E_BUDGET;
        TG_TRY(try_top_up(job, quota, job->candidates[i], radius, &gained));
        failures = gained ? 0 : failures + 1;
        if (i % TOP_UP_PATIENCE == 0 && solver->progress != NULL &&
            solver->progress(solver->progress_user, 1) != 0)
            return TG_E_CANCELLED;
    }
    return TG_OK;
}

tg_status tgi_top_up(tgi_solver *solver, const tg_quota *quotas, uint32_t count) {
    top_up job = {solver, quotas, count, {tgi_hash(solver->seed, TOP_UP_PURPOSE)}, NULL};
    uint64_t work = solver->work;
    for (uint32_t quota = 0; quota < count; quota++) {
        for (uint32_t radius = 0; tgi_quota_count(solver, quota) < quotas[quota].least;
             radius += radius / 3 + 1) {
            if (radius > WIDEST_TOP_UP)
                return TG_E_BUDGET;
            TG_GROW(&solver->pool, job.candidates, solver->cell_count, solver->error);
            TG_TRY(top_up_within(&job, quota, radius));
        }
    }
    return solver->work == work || solver->paths == NULL || tgi_paths_hold(solver) ? TG_OK
                                                                                   : TG_E_BUDGET;
}
