// The cells of a layer of a Tiled map, in any of its encodings.
#include <stdlib.h>
#include <string.h>

#include "import/optional.h"
#include "import/tiled.h"

#if HAVE_ZLIB
#include <zlib.h>
#endif
#if HAVE_ZSTD
#include <zstd.h>
#endif

enum { MOST_CELLS = 1 << 26 };

static const char blanks[] = " \t\r\n";

static bool is_expected(const xml_node *node, size_t found, size_t count) {
    return found == count || XML_FAIL(node, "its size makes %zu cells, but it holds %s", count,
                                      found < count ? "fewer" : "more");
}

static bool read_cell(const xml_node *node, const char **text, uint32_t *cell) {
    char *end = NULL;
    long long value = strtoll(*text, &end, 10);
    if (end == *text || value < 0 || value > UINT32_MAX)
        return XML_FAIL(node, "expected a tile's number, not \"%.12s\"", *text);
    *cell = (uint32_t)value;
    *text = end + strspn(end, blanks);
    return true;
}

static bool read_csv(const xml_node *node, const char *text, uint32_t *cells, size_t count) {
    size_t found = 0;
    while (found < count && text[strspn(text, blanks)] != '\0') {
        if (!read_cell(node, &text, &cells[found++]))
            return false;
        text += *text == ',';
    }
    return is_expected(node, found + (text[strspn(text, blanks)] != '\0'), count);
}

static bool read_elements(const xml_node *node, uint32_t *cells, size_t count) {
    size_t found = 0;
    EACH_XML_CHILD (tile, node, "tile") {
        const char *text = xml_attribute_or(tile, "gid", "0");
        if (found++ < count && !read_cell(tile, &text, &cells[found - 1]))
            return false;
    }
    return is_expected(node, found, count);
}

static bool decode_base64(const xml_node *node, const char *text, uint8_t *bytes, size_t *length) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint32_t bits = 0;
    for (int held = 0; *text != '\0' && *text != '='; text++) {
        const char *digit = strchr(digits, *text);
        if (digit == NULL && strchr(blanks, *text) == NULL)
            return XML_FAIL(node, "\"%c\" is no digit of base64", *text);
        if (digit == NULL)
            continue;
        bits = bits << 6 | (uint32_t)(digit - digits);
        held += 6;
        if (held >= 8) {
            held -= 8;
            bytes[(*length)++] = (uint8_t)(bits >> held);
        }
    }
    return true;
}

// Fills `out` exactly.
static bool unpack(const xml_node *node, const char *method, uint8_t *bytes, size_t length,
                   uint8_t *out, size_t size) {
    bool zstd = strcmp(method, "zstd") == 0;
    bool whole = false;
    if (method[0] == '\0') {
        memcpy(out, bytes, length < size ? length : size);
        return is_expected(node, length / 4 + (length > size), size / 4);
    }
    if (!zstd && strcmp(method, "zlib") != 0 && strcmp(method, "gzip") != 0)
        return XML_FAIL(node, "the compression must be zlib, gzip or zstd, not \"%s\"", method);
    const bool built[] = {HAVE_ZLIB, HAVE_ZSTD};
    if (!built[zstd]) {
        complain_of_missing_library(node->path, zstd ? "zstd" : "zlib",
                                    zstd ? "libzstd-dev" : "zlib1g-dev");
        return false;
    }
#if HAVE_ZSTD
    whole = zstd && ZSTD_decompress(out, size, bytes, length) == size;
#endif
#if HAVE_ZLIB
    enum { EITHER_HEADER = 32 };
    z_stream stream = {
        .next_in = bytes, .avail_in = (uInt)length, .next_out = out, .avail_out = (uInt)size};
    if (!zstd && inflateInit2(&stream, MAX_WBITS + EITHER_HEADER) == Z_OK) {
        whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
        inflateEnd(&stream);
    }
#endif
    return whole ||
           XML_FAIL(node, "its %s data is damaged, or does not hold %zu cells", method, size / 4);
}

static bool read_packed(const xml_node *node, const char *text, const char *method, uint32_t *cells,
                        size_t count) {
    uint8_t *packed = allocate(strlen(text) + 1, 1);
    uint8_t *bytes = (uint8_t *)cells;
    size_t length = 0;
    bool read = decode_base64(node, text, packed, &length) &&
                unpack(node, method, packed, length, bytes, 4 * count);
    for (size_t i = 0; read && i < count; i++, bytes += 4)
        cells[i] = bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                   (uint32_t)bytes[3] << 24;
    free(packed);
    return read;
}

static bool create_cells(const xml_node *node, double width, double height, image *cells) {
    if (width < 1 || height < 1 || width * height > MOST_CELLS)
        return XML_FAIL(node, "a layer must have from 1 to %d cells", MOST_CELLS);
    *cells = image_create((uint32_t)width, (uint32_t)height, 0);
    return true;
}

// `sized` has the width and height, `format` the encoding, and `node` the cells.
static bool read_block(const xml_node *sized, const xml_node *format, const xml_node *node,
                       image *cells) {
    uint32_t width = 0;
    uint32_t height = 0;
    if (!tiled_count(sized, "width", &width) || !tiled_count(sized, "height", &height) ||
        !create_cells(sized, width, height, cells))
        return false;
    size_t count = (size_t)width * height;
    const char *text = xml_attribute_or(node, "data", node->text);
    const char *encoding = xml_attribute_or(format, "encoding", text != node->text ? "csv" : "");
    if (strcmp(encoding, "base64") == 0)
        return read_packed(node, text, xml_attribute_or(format, "compression", ""), cells->pixels,
                           count);
    if (strcmp(encoding, "csv") == 0)
        return read_csv(node, text, cells->pixels, count);
    return encoding[0] == '\0'
               ? read_elements(node, cells->pixels, count)
               : XML_FAIL(format, "the encoding must be csv or base64, not \"%s\"", encoding);
}

// Widens `box` (left, top, right, bottom) to the chunks' tiles, or copies them if there is room.
static bool visit_chunks(const xml_node *data, int64_t box[4], image *cells) {
    bool read = true;
    for (const xml_node *chunk = xml_child(data, "chunk"); read && chunk != NULL;
         chunk = xml_sibling(chunk)) {
        double corner[2] = {0, 0};
        image part = {0};
        read = xml_number(chunk, "x", INT32_MIN, INT32_MAX, &corner[0]) &&
               xml_number(chunk, "y", INT32_MIN, INT32_MAX, &corner[1]) &&
               read_block(chunk, data, chunk, &part);
        for (int64_t i = 0; read && i < (int64_t)part.width * part.height; i++) {
            int64_t at[2] = {(int64_t)corner[0] + i % part.width,
                             (int64_t)corner[1] + i / part.width};
            for (size_t axis = 0; part.pixels[i] != 0 && axis < 2; axis++) {
                box[axis] = at[axis] < box[axis] ? at[axis] : box[axis];
                box[axis + 2] = at[axis] > box[axis + 2] ? at[axis] : box[axis + 2];
            }
            if (part.pixels[i] != 0 && cells->pixels != NULL)
                cells->pixels[(at[1] - box[1]) * cells->width + at[0] - box[0]] = part.pixels[i];
        }
        image_free(&part);
    }
    return read;
}

bool read_tiled_layer(const xml_node *layer, image *cells) {
    *cells = (image){0};
    const xml_node *data = tiled_list(layer, "data");
    if (xml_child(data, "chunk") == NULL)
        return read_block(layer, data, data, cells);
    int64_t box[4] = {INT64_MAX, INT64_MAX, INT64_MIN, INT64_MIN};
    return visit_chunks(data, box, cells) &&
           create_cells(layer, (double)box[2] - (double)box[0] + 1,
                        (double)box[3] - (double)box[1] + 1, cells) &&
           visit_chunks(data, box, cells);
}
