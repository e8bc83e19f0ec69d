// The functions that need a whole map of their operand. Such a map is made when a program is
// compiled.
#ifndef TG_PROGRAM_MAPS_H
#define TG_PROGRAM_MAPS_H

#include "program/program.h"

enum {
    TG_MAP_SIDE = 128,
    TG_MAP_CELLS = TG_MAP_SIDE * TG_MAP_SIDE,
    TG_MAP_SPAN = 10,
    TG_MOST_MAPS = 256
};

#define TG_MAP_GRID ((tg_grid){0, 0, TG_MAP_SIDE, TG_MAP_SIDE, TG_MAP_SPAN / (TG_MAP_SIDE - 1.0)})

// Adds to the program's maps the result of `op` on that node.
tg_status tgi_add_map(tg_program *program, const tgi_graph *lowered, tgi_op op, uint32_t operand);

// Gives the program a map of another, unless it has its like, and finds its number.
tg_status tgi_copy_map(tg_program *program, const double *samples, double *number, tg_error *error);

// Blends the four nearest samples. Past its border, the map is mirrored.
double tgi_sample_map(const double *map, double x, double y);

#endif
