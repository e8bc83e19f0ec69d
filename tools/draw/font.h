// A font of 3 by 5 pixels, for labels.
#ifndef TOOLS_DRAW_FONT_H
#define TOOLS_DRAW_FONT_H

#include "image.h"

enum { LETTER_ADVANCE = 4, LETTER_HEIGHT = 5 };

// Draws capitals, digits and some marks, each pixel `scale` wide, for at most `width` pixels.
// Other characters show as "?".
void paint_text(image *picture, int64_t x, int64_t y, uint32_t scale, uint32_t width,
                const char *text, uint32_t colour);

#endif
