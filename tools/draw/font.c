#include "draw/font.h"

#include <ctype.h>
#include <string.h>

// An octal digit is a row of three pixels.
static const char glyph_names[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 -_/,.~:?";
static const uint16_t glyphs[] = {
    025755, 065656, 034443, 065556, 074647, 074644, 034553, 055755, 072227, 011152, 055655, 044447,
    057755, 065555, 025552, 065644, 025563, 065655, 034216, 072222, 055557, 055552, 055775, 055255,
    055222, 071247, 075557, 026227, 061247, 061216, 055711, 074616, 034757, 071222, 075757, 075716,
    000000, 000700, 000007, 011244, 000024, 000002, 003600, 002020, 061202,
};

void paint_text(image *picture, int64_t x, int64_t y, uint32_t scale, uint32_t width,
                const char *text, uint32_t colour) {
    int64_t advance = (int64_t)LETTER_ADVANCE * scale;
    for (int64_t end = x + width; *text != '\0' && x + advance <= end; text++) {
        if (((unsigned char)*text & 0xc0) == 0x80)
            continue;
        const char *name = strchr(glyph_names, toupper((unsigned char)*text));
        uint32_t glyph =
            glyphs[name != NULL ? (size_t)(name - glyph_names) : sizeof glyph_names - 2];
        for (int64_t bit = 0; bit < 3 * (int64_t)LETTER_HEIGHT; bit++) {
            if (glyph >> (3 * LETTER_HEIGHT - 1 - bit) & 1)
                paint_box(picture, x + bit % 3 * scale, y + bit / 3 * scale, scale, scale, colour);
        }
        x += advance;
    }
}
