#include "export/png.h"

#include <stdlib.h>
#include <string.h>

#include "export/deflate.h"
#include "failure.h"

enum { PNG_GREY = 0, PNG_RGB = 2, PNG_RGBA = 6, PAETH_FILTER = 4, LONGEST_CHUNK = 1 << 20 };

static void store_big_endian(uint8_t *to, uint32_t value) {
    for (int i = 0; i < 4; i++)
        to[i] = (uint8_t)(value >> (24 - 8 * i));
}

static uint32_t extend_crc(uint32_t crc, const uint8_t *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (0xedb88320U & (0 - (crc & 1)));
    }
    return crc;
}

static void write_chunk(FILE *file, const char *type, const uint8_t *bytes, size_t length) {
    uint8_t word[4];
    store_big_endian(word, (uint32_t)length);
    fwrite(word, 1, 4, file);
    fwrite(type, 1, 4, file);
    fwrite(bytes, 1, length, file);
    store_big_endian(word,
                     ~extend_crc(extend_crc(UINT32_MAX, (const uint8_t *)type, 4), bytes, length));
    fwrite(word, 1, 4, file);
}

static int paeth(int left, int above, int corner) {
    int from_left = abs(above - corner);
    int from_above = abs(left - corner);
    int from_corner = abs(left + above - 2 * corner);
    return from_left <= from_above && from_left <= from_corner ? left
           : from_above <= from_corner                         ? above
                                                               : corner;
}

// Each row starts with a byte for its filter. Working from the end needs no second buffer.
static void filter_rows(uint8_t *rows, size_t pitch, uint32_t height, size_t pixel_size) {
    for (size_t y = height; y-- > 0;) {
        uint8_t *row = rows + y * pitch;
        for (size_t x = pitch; x-- > 1;) {
            int left = x > pixel_size ? row[x - pixel_size] : 0;
            int above = y > 0 ? (row - pitch)[x] : 0;
            int corner = x > pixel_size && y > 0 ? (row - pitch)[x - pixel_size] : 0;
            row[x] = (uint8_t)(row[x] - paeth(left, above, corner));
        }
        row[0] = PAETH_FILTER;
    }
}

static void write_rows(FILE *file, uint8_t *rows, uint32_t width, uint32_t height, uint8_t type,
                       size_t pixel_size) {
    size_t pitch = 1 + width * pixel_size;
    filter_rows(rows, pitch, height, pixel_size);
    size_t length = 0;
    uint8_t *compressed = zlib_compress(rows, pitch * height, &length);
    uint8_t header[13] = {[8] = type == PNG_GREY && pixel_size == 2 ? 16 : 8, [9] = type};
    store_big_endian(header, width);
    store_big_endian(header + 4, height);
    fwrite("\x89PNG\r\n\x1a\n", 1, 8, file);
    write_chunk(file, "IHDR", header, sizeof header);
    for (size_t at = 0; at < length; at += LONGEST_CHUNK)
        write_chunk(file, "IDAT", compressed + at,
                    length - at < LONGEST_CHUNK ? length - at : LONGEST_CHUNK);
    write_chunk(file, "IEND", header, 0);
    free(compressed);
}

static size_t channels_needed(const image *picture) {
    size_t channels = 1;
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        uint32_t pixel = picture->pixels[i];
        if (pixel >> 24 != 255)
            return 4;
        if ((pixel & 0xffffff) != (pixel & 255) * 0x010101)
            channels = 3;
    }
    return channels;
}

bool write_png(FILE *file, const void *picture) {
    static const int shifts[] = {16, 8, 0, 24};
    const image *source = picture;
    size_t channels = channels_needed(source);
    uint8_t *rows = allocate(source->height, 1 + source->width * channels);
    uint8_t *next = rows;
    for (size_t i = 0; i < (size_t)source->width * source->height; i++) {
        next += i % source->width == 0;
        for (size_t channel = 0; channel < channels; channel++)
            *next++ = (uint8_t)(source->pixels[i] >> shifts[channel]);
    }
    write_rows(file, rows, source->width, source->height,
               channels == 1   ? PNG_GREY
               : channels == 3 ? PNG_RGB
                               : PNG_RGBA,
               channels);
    free(rows);
    return true;
}

void write_png_16(FILE *file, const uint16_t *levels, uint32_t width, uint32_t height) {
    uint8_t *rows = allocate(height, 1 + (size_t)width * 2);
    uint8_t *next = rows;
    for (size_t i = 0; i < (size_t)width * height; i++) {
        next += i % width == 0;
        *next++ = (uint8_t)(levels[i] >> 8);
        *next++ = (uint8_t)levels[i];
    }
    write_rows(file, rows, width, height, PNG_GREY, 2);
    free(rows);
}
