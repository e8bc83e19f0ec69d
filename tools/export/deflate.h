// A compressor for zlib streams (RFC 1950 and 1951), so that PNG output needs no library.
#ifndef TOOLS_EXPORT_DEFLATE_H
#define TOOLS_EXPORT_DEFLATE_H

#include <stddef.h>
#include <stdint.h>

// The caller frees the result.
uint8_t *zlib_compress(const uint8_t *bytes, size_t length, size_t *compressed_length);

#endif
