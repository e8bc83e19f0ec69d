// The cells of a region as text. These are for write_file, and `data` is a const tile_map *.
#ifndef TOOLS_EXPORT_TABLES_H
#define TOOLS_EXPORT_TABLES_H

#include <stdbool.h>
#include <stdio.h>

bool write_map_text(FILE *file, const void *data);
bool write_map_json(FILE *file, const void *data);
bool write_map_csv(FILE *file, const void *data);

#endif
