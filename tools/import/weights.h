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

// Each text is "BIOME:NAME=WEIGHT". Tiles that no text names keep the weight that they had in that
// biome, or their own. Those that keep_one_family left out get none in any biome.
bool apply_biome_weights(tile_kit *kit, const text_list *texts);

// Adds a biome with the tiles' own weights, unless there is one of that name.
bool add_plain_biome(tile_kit *kit, const char *name);

// apply_biome_weights for the rules that were learned from an example, which kit_load leaves to its
// caller. A name stands for the patterns that show that tile, and the weight scales how often they
// occurred.
bool apply_learned_biome_weights(tile_kit *rules, const text_list *texts);

#endif
