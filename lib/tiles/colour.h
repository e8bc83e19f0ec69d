// The spelling of colours: properties between commas, and parts of a property between slashes.
#ifndef TG_TILES_COLOUR_H
#define TG_TILES_COLOUR_H

#include "base/error.h"
#include "base/text.h"

enum { TG_SIDES = 4, TG_LONGEST_NAME = 255 };

// Writes the colour as it reads from the other end. `out` has room for colour.length bytes.
void tgi_colour_reverse(tgi_text colour, char *out);

// Checks the spelling of an edge colour, or of a corner's.
tg_status tgi_colour_check(tgi_text colour, bool corner, tg_error *error);

// "?" in the pattern stands for the whole colour, or for one property.
bool tgi_colour_matches(tgi_text pattern, tgi_text colour);

// Splits a list of one colour per side, or one for all. An empty list gives empty colours.
// `what` names the list in an error.
tg_status tgi_colour_split(tgi_text list, tgi_text colours[TG_SIDES], const char *what,
                           tg_error *error);

#endif
