// The spelling of colours: properties between commas, and parts of a property between slashes.
#ifndef TG_TILES_COLOUR_H
#define TG_TILES_COLOUR_H

#include "base/error.h"
#include "base/text.h"
#include "tiles/topology.h"

enum { TG_LONGEST_NAME = 255 };

// Writes the colour as it reads from the other end. `out` has room for colour.length bytes.
void tgi_colour_reverse(tgi_text colour, char *out);

size_t tgi_property_parts(tgi_text property);
tgi_text tgi_property_part(tgi_text property, size_t index);

// Checks the spelling of an edge colour, or of a corner's.
tg_status tgi_colour_check(tgi_text colour, bool corner, tg_error *error);

// "?" in the pattern stands for the whole colour, or for one property.
bool tgi_colour_matches(tgi_text pattern, tgi_text colour);

// Writes the colour of a cube's top or bottom in an orientation. A property is one word, or lists
// what lies round the rim, clockwise from the north-west corner as seen from above.
tg_status tgi_colour_orient_face(tgi_text colour, uint32_t orientation, char *out, tg_error *error);

// Splits a list of one colour per side or corner, or one for all. Colours that it does not give are
// empty, and the sides that a triangle lacks are "-".
tg_status tgi_colour_split(tgi_text list, uint32_t topology, bool corners,
                           tgi_text colours[TG_MOST_SIDES], tg_error *error);

#endif
