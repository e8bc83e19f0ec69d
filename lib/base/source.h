// Text that a person saved, made regular, with errors that point into it.
#ifndef TG_BASE_SOURCE_H
#define TG_BASE_SOURCE_H

#include "base/pool.h"
#include "base/text.h"

// Decodes UTF-8 or UTF-16, with or without a byte-order mark, to UTF-8 in the pool. Lines end in
// '\n' alone, unusual spaces become plain ones, and the text is followed by a NUL.
tg_status tgi_source_decode(tgi_pool *pool, const char *bytes, size_t length, tgi_text *source,
                            tg_error *error);

// Gives a reported error the line and column of `place`, which points into `source`.
void tgi_source_point(tgi_text source, const char *place, tg_error *error);

#endif
