// What the commands for terrain programs share.
#ifndef TOOLS_COMMANDS_TERRAIN_H
#define TOOLS_COMMANDS_TERRAIN_H

#include <stdio.h>

#include "export/heights.h"
#include "image.h"
#include "options.h"

// In percent. 0 is the default.
typedef struct goal_options {
    double slope, accessible, edge, weight;
    uint32_t aim;
} goal_options;

#define GOAL_OPTIONS(goal)                                                                         \
    {"--slope", "PERCENT", OPTION_REAL, &(goal)->slope,                                            \
     "From which a cell is an obstacle. Default 27."},                                             \
        {"--accessible", "PERCENT", OPTION_REAL, &(goal)->accessible,                              \
         "Of the map, to aim for. Default 80."},                                                   \
        {"--edge", "PERCENT", OPTION_REAL, &(goal)->edge,                                          \
         "Of the map beside obstacles, to aim for. Default 25."},                                  \
        {"--aim", "both|accessible|edge", OPTION_CHOICE, &(goal)->aim, "Which of those count."}, { \
        "--weight", "PERCENT", OPTION_REAL, &(goal)->weight,                                       \
            "Of accessibility, if both do. Default 50."                                            \
    }

bool read_goal(const goal_options *options, tg_goal_desc *goal);

// NULL after a complaint. `result` may be NULL.
tg_program *read_program(const invocation *call, const char *path, const char *result);

// For write_file. `program` is a const tg_program *.
bool write_program_text(FILE *file, const void *program);

// The caller frees `*values` and the map's heights, also after a failure.
bool sample_program(const tg_program *program, const tg_grid *grid, double **values,
                    height_map *map, bool warn);

// X and Y from 0 to 10. The picture is empty after a complaint.
image draw_program(const tg_program *program, uint32_t side);

#endif
