#include "levels/regions.h"

#include "base/forest.h"
#include "base/keys.h"
#include "base/table.h"
#include "tilegen/maze.h"

uint32_t tgi_label_regions(const uint8_t *sides, uint32_t width, uint32_t height,
                           uint32_t *labels) {
    for (uint32_t cell = 0, y = 0; y < height; y++) {
        for (uint32_t x = 0; x < width; x++, cell++) {
            labels[cell] = cell;
            if (x > 0 && sides[cell] & TG_OPEN_WEST && sides[cell - 1] & TG_OPEN_EAST)
                tgi_unite(labels, cell, cell - 1);
            if (y > 0 && sides[cell] & TG_OPEN_NORTH && sides[cell - width] & TG_OPEN_SOUTH)
                tgi_unite(labels, cell, cell - width);
        }
    }
    // A parent comes before its child, so it has its label by then.
    uint32_t count = 0;
    for (uint32_t cell = 0; cell < width * height; cell++)
        labels[cell] = labels[cell] != cell      ? labels[labels[cell]]
                       : sides[cell] & TG_WALKED ? ++count
                                                 : 0;
    return count;
}

enum { SPARE_ROUNDS = 4 };

typedef struct surveyor {
    tgi_survey *survey;
    tgi_pool *pool;
    tgi_table pairs;
    uint32_t *parents;
    uint32_t joins;
} surveyor;

static tg_status note_meeting(surveyor *work, uint32_t cell, uint32_t other, tg_error *error) {
    tgi_survey *survey = work->survey;
    uint32_t a = tgi_nearest_region(survey, cell);
    uint32_t b = tgi_nearest_region(survey, other);
    uint64_t pair = tgi_pair_key(a, b);
    if (tgi_table_get(&work->pairs, pair, &(uint64_t){0}))
        return TG_OK;
    TG_TRY(tgi_table_put(&work->pairs, work->pool, pair, 0, error));
    TG_GROW(work->pool, survey->meetings, survey->meeting_count + 1, error);
    bool needed = tgi_unite(work->parents, a, b);
    survey->meetings[survey->meeting_count++] = (tgi_meeting){{cell, other}, needed};
    work->joins += needed;
    return TG_OK;
}

// All regions grow at once, so they meet in the order of their distances, as Kruskal's method
// needs.
tg_status tgi_survey_regions(tgi_survey *survey, tgi_pool *pool, tg_error *error) {
    surveyor work = {.survey = survey, .pool = pool};
    uint32_t cells = survey->width * survey->height;
    uint32_t *labels = survey->labels;
    uint32_t *queue;
    uint32_t count = 0;
    if (survey->region_count >> TG_WAY_SHIFT != 0)
        return TG_FAIL(error, TG_E_LIMIT,
                       "there are too many regions to join; make the map smaller");
    TG_ALLOC(pool, queue, cells, error);
    TG_ALLOC(pool, work.parents, survey->region_count + 1, error);
    for (uint32_t region = 0; region <= survey->region_count; region++)
        work.parents[region] = region;
    for (uint32_t cell = 0; cell < cells; cell++) {
        if (labels[cell] != 0 && labels[cell] != TG_BARRED)
            queue[count++] = cell;
    }
    for (uint32_t i = 0, last_rounds = 0; i < count && last_rounds < SPARE_ROUNDS;
         last_rounds += work.joins + 1 == survey->region_count) {
        for (uint32_t end = count; i < end; i++) {
            uint32_t cell = queue[i];
            uint32_t region = tgi_nearest_region(survey, cell);
            const uint32_t beside[] = {cell - 1, cell + 1, cell - survey->width,
                                       cell + survey->width};
            for (uint32_t side = 0; side < 4; side++) {
                uint32_t other = beside[side];
                if (labels[other] == 0)
                    labels[queue[count++] = other] = region | (side + 1) << TG_WAY_SHIFT;
                else if (labels[other] != TG_BARRED && tgi_nearest_region(survey, other) != region)
                    TG_TRY(note_meeting(&work, cell, other, error));
            }
        }
    }
    return TG_OK;
}
