// What the commands for terrain programs share.
#ifndef TOOLS_COMMANDS_TERRAIN_H
#define TOOLS_COMMANDS_TERRAIN_H

#include <stdio.h>

#include "export/heights.h"
#include "image.h"
#include "options.h"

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
