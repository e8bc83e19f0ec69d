// Where a river runs, and the tiles that it runs on.
#ifndef TG_LEVELS_COURSE_H
#define TG_LEVELS_COURSE_H

#include "levels/steering.h"
#include "tilegen/provider.h"
#include "tilegen/river.h"
#include "tilegen/tileset.h"

typedef struct tgi_course {
    tgi_vector *line; // The middle, in cells, from the source.
    uint32_t point_count;
    uint16_t *cells; // Tile 0 is the field.
    tg_prototype *prototypes;
    uint32_t *kinds; // Of each prototype's section.
    uint32_t prototype_count;
    tg_shape *shapes;
    uint32_t shape_count;
} tgi_course;

// The desc has its defaults, and at least one section.
tg_status tgi_plot_course(const tg_river_desc *desc, tgi_pool *pool, tgi_course *course,
                          tg_error *error);

#endif
