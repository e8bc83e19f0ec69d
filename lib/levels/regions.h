// Regions of a grid, and the shortest ways between them.
#ifndef TG_LEVELS_REGIONS_H
#define TG_LEVELS_REGIONS_H

#include "base/pool.h"

#define TG_BARRED UINT32_MAX

// `sides` has the TG_OPEN_* bits of each cell, and TG_WALKED if it is part of any region. Regions
// are numbered from 1 in the order of their first cells, and other cells get 0. Returns how many
// there are.
enum { TG_WALKED = 16 };
uint32_t tgi_label_regions(const uint8_t *sides, uint32_t width, uint32_t height, uint32_t *labels);

// Two cells side by side, where the grounds nearest to two regions meet.
typedef struct tgi_meeting {
    uint32_t cells[2];
    bool needed; // To join all regions in a tree.
} tgi_meeting;

// Starts with its first four fields. The cells on the rim of the grid are all TG_BARRED.
typedef struct tgi_survey {
    uint32_t *labels; // A 0 that is reached becomes the nearest region, with the way there in its
                      // top bits.
    uint32_t width, height, region_count;
    // One for each pair that meets before all are joined, or hardly later. The shortest ways are
    // first.
    tgi_meeting *meetings;
    uint32_t meeting_count;
} tgi_survey;

enum { TG_WAY_SHIFT = 29 };

TG_INLINE uint32_t tgi_nearest_region(const tgi_survey *survey, uint32_t cell) {
    return survey->labels[cell] & ((1U << TG_WAY_SHIFT) - 1);
}

// The next cell on the way to that region, or there the cell itself.
TG_INLINE uint32_t tgi_step_home(const tgi_survey *survey, uint32_t cell) {
    return cell + (uint32_t[]){0, 1, UINT32_MAX, survey->width,
                               0 - survey->width}[survey->labels[cell] >> TG_WAY_SHIFT];
}

tg_status tgi_survey_regions(tgi_survey *survey, tgi_pool *pool, tg_error *error);

#endif
