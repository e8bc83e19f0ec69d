// The cells of a region as text. These are for write_file, and `data` is a const tile_map *.
#ifndef TOOLS_EXPORT_TABLES_H
#define TOOLS_EXPORT_TABLES_H

#include <stdbool.h>
#include <stdio.h>

#include "export/tiling.h"

bool write_map_text(FILE *file, const void *data);
bool write_map_json(FILE *file, const void *data);
bool write_map_csv(FILE *file, const void *data);

// One cell of a .txt: the first character of its tile's name.
void write_tile_letter(FILE *file, const tile_map *map, uint32_t tile);

// One cell of a .csv, as --pin takes it: NAME, or NAME:ORIENTATION if that is not 0.
void write_tile_field(FILE *file, const tile_map *map, uint32_t tile);

// The member "tiles" of a .json, with no comma after it.
void write_json_tiles(FILE *file, const tile_kit *kit);

#endif
