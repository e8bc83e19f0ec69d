// The library's own formats, for write_file.
#ifndef TOOLS_EXPORT_STORED_H
#define TOOLS_EXPORT_STORED_H

#include <stdbool.h>
#include <stdio.h>

// `set` is a const tg_tileset *.
bool write_tgset(FILE *file, const void *set);

// `data` is a const tile_map *.
bool write_tgmap(FILE *file, const void *data);

#endif
