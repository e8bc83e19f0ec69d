#ifndef TOOLS_IMPORT_MESHES_H
#define TOOLS_IMPORT_MESHES_H

#include "import/kit.h"

// From a folder with a file for each tile, or a file with an object for each.
bool import_meshes(tile_kit *kit, tg_context *context, const char *path,
                   const kit_options *options);

#endif
