// The formats of the Tiled editor, as XML or JSON.
#ifndef TOOLS_IMPORT_TILED_H
#define TOOLS_IMPORT_TILED_H

#include "import/kit.h"
#include "import/xml.h"

// The high bits of a cell in a map. The diagonal flip comes first, and the others follow it.
#define TILED_FLIP_X UINT32_C(0x80000000)
#define TILED_FLIP_Y UINT32_C(0x40000000)
#define TILED_FLIP_DIAGONAL UINT32_C(0x20000000)
#define TILED_NUMBER UINT32_C(0x0fffffff)

uint32_t tiled_flips(uint32_t orientation);
uint32_t tiled_orientation(uint32_t cell);

// A <tileset> or <map>. NULL after a complaint.
xml_node *tiled_read(tg_context *context, const char *path);

// XML keeps some lists in an element of their own, where JSON does not. Gives what holds the list.
const xml_node *tiled_list(const xml_node *node, const char *name);

// A whole number from 0 to TILED_NUMBER. Leaves `*value` as it is if the attribute is absent.
bool tiled_count(const xml_node *node, const char *name, uint32_t *value);

// Which of `count` nodes has the name, or the only one if that is NULL. NULL after a complaint.
const xml_node *tiled_choose(const xml_node *const *nodes, size_t count, const char *name,
                             const char *kind);

// Gives pictures to the kit's tiles whose numbers are from `first` and below `end`.
bool tiled_add_pictures(tile_kit *kit, const xml_node *tileset, uint32_t first, uint32_t end);

// A <tileset>: the tiles of a Wang set, or of its terrains.
bool import_tiled_set(tile_kit *kit, tg_context *context, const xml_node *root,
                      const kit_options *options);

// A <map>: one layer, as an example.
bool import_tiled_map(tile_kit *kit, tg_context *context, const xml_node *root,
                      const kit_options *options);

// The cells of a <layer>, each a number with flip bits. An infinite map is cropped to its tiles.
bool read_tiled_layer(const xml_node *layer, image *cells);

#endif
