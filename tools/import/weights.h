// Weights for tiles that came without any, and the user's own.
#ifndef TOOLS_IMPORT_WEIGHTS_H
#define TOOLS_IMPORT_WEIGHTS_H

#include "import/kit.h"

// Tiles that can never meet cannot share a world, so one family gets all the weight: that of the
// tile `name`, or the largest if that is NULL.
bool keep_one_family(tile_kit *kit, const char *name);

// With equal weights a kit's junctions crowd out its ground. This favours the plainest mesh.
bool favour_plain_mesh(tile_kit *kit);

// Each text is "NAME=WEIGHT". A name that ends in "*" stands for all that start so.
bool apply_weights(tile_kit *kit, const text_list *texts);

#endif
