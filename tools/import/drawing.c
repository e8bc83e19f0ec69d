#include "import/drawing.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "file.h"
#include "import/picture.h"

enum { MOST_MARKS = 65535, MOST_CELLS = 1 << 26 };

// Each cell holds the bytes of its character, the first in the lowest.
static bool place_characters(const char *text, const char *path, image *codes) {
    uint32_t width = 0;
    uint32_t height = 0;
    for (int pass = 0; pass < 2; pass++) {
        uint32_t x = 0;
        uint32_t y = 0;
        for (const unsigned char *at = (const unsigned char *)text; *at != '\0';) {
            uint32_t code = *at++;
            for (int shift = 8; (*at & 0xc0) == 0x80; shift += 8)
                code |= (uint32_t)*at++ << shift;
            if (code == '\t')
                return FAIL("%s:%u:%u: a tab has no one width; draw with spaces", path, y + 1,
                            x + 1);
            if (pass == 1 && code != '\n' && code != ' ')
                codes->pixels[(size_t)y * width + x] = code;
            x = code == '\n' ? 0 : x + 1;
            y += code == '\n';
            width = code != ' ' && x > width ? x : width;
            height = code != ' ' && x > 0 && y >= height ? y + 1 : height;
        }
        if (width == 0 || (uint64_t)width * height > MOST_CELLS)
            return FAIL("%s must have from 1 to %d cells", path, MOST_CELLS);
        if (pass == 0)
            *codes = image_create(width, height, ' ');
    }
    return true;
}

static bool read_characters(tg_context *context, const char *path, image *codes) {
    char *text = read_text(context, path);
    bool read = text != NULL && place_characters(text, path, codes);
    free(text);
    return read;
}

static void name_mark(uint32_t code, bool coloured, mark_name name) {
    if (!coloured)
        snprintf(name, sizeof(mark_name), "%c%c%c%c", (char)code, (char)(code >> 8),
                 (char)(code >> 16), (char)(code >> 24));
    else if (code == 0)
        snprintf(name, sizeof(mark_name), "clear");
    else
        snprintf(name, sizeof(mark_name), "#%06x", code & 0xffffff);
}

bool read_drawing(tg_context *context, const char *path, drawing *result) {
    bool coloured = has_extension(path, ".png");
    image codes = {0};
    bool read = coloured ? read_png(path, &codes) : read_characters(context, path, &codes);
    *result = (drawing){.width = codes.width, .height = codes.height, .cells = codes.pixels};
    if (!read)
        return false;
    size_t count = (size_t)codes.width * codes.height;
    uint32_t *distinct = result->colours = allocate(count, sizeof *distinct);
    for (size_t i = 0; i < count; i++)
        distinct[i] = codes.pixels[i] = !coloured               ? codes.pixels[i]
                                        : codes.pixels[i] >> 31 ? codes.pixels[i] | 0xff000000
                                                                : 0;
    result->mark_count = sort_distinct(distinct, count);
    for (size_t i = 0; i < count; i++)
        codes.pixels[i] = place_among(distinct, result->mark_count, codes.pixels[i]);
    result->marks = allocate(result->mark_count, sizeof *result->marks);
    for (uint32_t i = 0; i < result->mark_count; i++) {
        name_mark(distinct[i], coloured, result->marks[i]);
        distinct[i] *= coloured;
    }
    return true;
}

void drawing_free(drawing *picture) {
    free(picture->cells);
    free(picture->marks);
    free(picture->colours);
}

bool import_drawing(tile_kit *kit, tg_context *context, const char *path,
                    const kit_options *options) {
    drawing example;
    bool imported =
        read_drawing(context, path, &example) &&
        (example.mark_count <= MOST_MARKS ||
         FAIL("%s has %u colours; an example needs few, flat ones", path, example.mark_count));
    tg_prototype *prototypes = allocate(example.mark_count, sizeof *prototypes);
    for (uint32_t i = 0; imported && i < example.mark_count; i++)
        prototypes[i] = (tg_prototype){.name = example.marks[i], .preview = example.colours[i]};
    tg_tileset_desc set = {
        .size = sizeof set, .prototype_count = example.mark_count, .prototypes = prototypes};
    imported = imported && kit_create(kit, context, &set, path) &&
               kit_set_example(kit, &(image){example.width, example.height, example.cells},
                               options->wrap_example, path);
    free(prototypes);
    drawing_free(&example);
    return imported;
}
