#include "export/ktx.h"

enum {
    GL_UNSIGNED_BYTE = 0x1401,
    GL_UNSIGNED_SHORT = 0x1403,
    GL_RED = 0x1903,
    GL_RED_INTEGER = 0x8d94,
    GL_R8UI = 0x8232,
    GL_R16UI = 0x8234
};

static void put_number(FILE *file, uint32_t number, uint32_t bytes) {
    for (uint32_t i = 0; i < bytes; i++)
        putc((int)(number >> 8 * i & 255), file);
}

bool write_ktx(FILE *file, const void *data) {
    const ktx_texture *source = data;
    bool wide = source->bytes == 2;
    uint32_t padding = (0 - source->width * source->bytes) % 4;
    uint32_t rows = source->height * (source->layers > 0 ? source->layers : 1);
    // It has no depth, one face, one level and no keys.
    const uint32_t header[] = {0x04030201,
                               wide ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE,
                               source->bytes,
                               GL_RED_INTEGER,
                               wide ? GL_R16UI : GL_R8UI,
                               GL_RED,
                               source->width,
                               source->height,
                               0,
                               source->layers,
                               1,
                               1,
                               0,
                               rows * (source->width * source->bytes + padding)};
    fputs("\xabKTX 11\xbb\r\n\x1a\n", file);
    for (size_t i = 0; i < sizeof header / sizeof header[0]; i++)
        put_number(file, header[i], 4);
    for (size_t row = 0; row < rows; row++) {
        for (size_t x = 0; x < source->width; x++)
            put_number(file, source->texels[row * source->width + x], source->bytes);
        put_number(file, 0, padding);
    }
    return true;
}
