// A small snprintf, for messages and generated names.
#ifndef TG_BASE_FORMAT_H
#define TG_BASE_FORMAT_H

#include <stdarg.h>

#include "base/compiler.h"

// Knows %s, %.*s, %c, %d, %u, %x, %lld, %llu, %llx, %zu and %g. Text that does not fit is cut
// between UTF-8 characters, and the result always ends in a NUL. Returns its length.
size_t tgi_format(char *buffer, size_t size, const char *format, ...) TG_PRINTF(3, 4);
size_t tgi_format_list(char *buffer, size_t size, const char *format, va_list *arguments);

#endif
