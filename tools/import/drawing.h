// A drawing: a PNG, or a text file with a character for each cell.
#ifndef TOOLS_IMPORT_DRAWING_H
#define TOOLS_IMPORT_DRAWING_H

#include "import/kit.h"

// A mark is a colour such as "#4a86b8", "clear", or one character.
typedef char mark_name[12];

typedef struct drawing {
    uint32_t width, height;
    uint32_t *cells; // Into `marks`. Short lines of text are filled with spaces.
    mark_name *marks;
    uint32_t *colours; // Of each mark, or 0.
    uint32_t mark_count;
} drawing;

// Call drawing_free afterwards, also if it fails.
bool read_drawing(tg_context *context, const char *path, drawing *result);
void drawing_free(drawing *picture);

// A tile for each mark, and the drawing as the kit's example.
bool import_drawing(tile_kit *kit, tg_context *context, const char *path,
                    const kit_options *options);

#endif
