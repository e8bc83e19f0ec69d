// Tile sets to solve, and a check of tilings that does not use the solver's tables.
#ifndef TESTS_SUPPORT_SAMPLES_H
#define TESTS_SUPPORT_SAMPLES_H

#include "support/support.h"

#define SHARED_DATA "../shared/data/"

// Skips the test where the shared data is absent.
void need_shared_data(void);

// As the command line reads it.
tg_tileset *imported(tg_context *owner, const char *path, const char *subset);

// Five of WaveFunctionCollapse's sets, one of them twice, and Maung's 27 terrain tiles.
enum { SHARED_SETS = 7 };
tg_tileset *shared_set(tg_context *owner, int number);

// Squares whose edges are drawn from `colours` symmetric and asymmetric ones.
tg_tileset *random_set(tg_context *owner, uint32_t prototypes, uint32_t colours, bool turning);

// An example with one character for each cell, and a tile named after each.
tg_tiling *example_from_text(const char *path, uint32_t wrap);
tg_tileset *learned_from_text(const char *path, uint32_t wrap, tg_learn_desc desc);

// By the text of the colours where tiles have any, and otherwise by the set's list of pairs.
bool tiles_agree(const tg_tileset *set, uint32_t tile, uint32_t side, uint32_t neighbour,
                 uint32_t facing);

tg_tiling_info tiling_info_of(const tg_tiling *tiling);

// Fails at a pair that does not agree. Returns how many cells are empty.
size_t expect_valid(const tg_tiling *tiling);

// Row by row and level by level.
uint32_t *cells_of(const tg_tiling *tiling, size_t *count);

// How many cells hold a tile whose name starts so.
size_t count_named(const tg_tiling *tiling, const char *start);

tg_tiling *solved(tg_tileset *set, tg_solve_desc desc);

#endif
