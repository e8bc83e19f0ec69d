// The truncated square tiling, as a graph: rows of octagons, and a small square standing on its
// corner wherever four meet. Square (x, y) lies south-east of octagon (x, y). The graph's cells are
// the octagons row by row, and then the squares.
#ifndef TOOLS_OCTAGONS_H
#define TOOLS_OCTAGONS_H

#include "import/kit.h"

enum { OCTAGON_SIDES = 0xff, SQUARE_SIDES = 0xaa };

typedef struct octagon_grid {
    extent octagons;
    extent squares; // 0 by 0 if the set has none.
    uint32_t wrap;
} octagon_grid;

// Starts as {0}. It holds what a desc points to after lay_octagons.
typedef struct octagon_graph {
    octagon_grid grid;
    cell_position at;
    tg_link *links;
    uint8_t *sides;
    tg_cell *pins, *path_cells;
    tg_allowance *allowances;
} octagon_graph;

// Turns a desc whose rect, wrap, pins, allowances and paths count octagons into one of the graph,
// and refuses outputs that cannot hold that. For a set of another topology it does nothing.
bool lay_octagons(octagon_graph *graph, const tile_kit *kit, const text_list *outputs,
                  tg_solve_desc *desc);
void free_octagons(octagon_graph *graph);

// After a failure that names a cell of the graph, says where that is. Otherwise it does nothing.
void explain_octagon_cell(const octagon_graph *graph, const tg_solve_info *info);

// False if the tiling is not a graph that lay_octagons makes.
bool find_octagon_grid(const tg_tiling *tiling, octagon_grid *grid);

// The graph's number for octagon or square (x, y).
uint32_t octagon_cell(const octagon_grid *grid, bool square, uint32_t x, uint32_t y);

// A bit for each side that the tile has.
uint32_t sides_of_tile(const tile_kit *kit, uint32_t tile);

bool check_octagon_output(const char *path);

#endif
