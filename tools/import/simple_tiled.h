#ifndef TOOLS_IMPORT_SIMPLE_TILED_H
#define TOOLS_IMPORT_SIMPLE_TILED_H

#include "import/kit.h"
#include "import/xml.h"

// Reads the <set> of WaveFunctionCollapse's simple tiled model. Pictures come from the folder that
// has the file's name, or from beside the file.
bool import_simple_tiled(tile_kit *kit, tg_context *context, const xml_node *root,
                         const kit_options *options);

#endif
