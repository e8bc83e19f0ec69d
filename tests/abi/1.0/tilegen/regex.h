/// Two-dimensional regular expressions, after Maung (2016). docs/regexes.md has the notation.
/// Their pictures are tilings like those of grammar.h. A regex is immutable, and safe from any
/// thread.
#ifndef TILEGEN_REGEX_H
#define TILEGEN_REGEX_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_regex tg_regex;

/// Reads `length` bytes of UTF-8 or UTF-16.
TG_API tg_status tg_regex_parse(tg_context *context, const char *text, size_t length,
                                tg_regex **regex, tg_error *error);
TG_API void tg_regex_retain(tg_regex *regex);
TG_API void tg_regex_release(tg_regex *regex);

/// Which pictures a call is about. Each call gives TG_E_BUDGET if the budget runs out.
typedef struct tg_pictures_desc {
    uint32_t size;
    uint32_t width, height; ///< From 1 to 32,768. Default 12.
    uint32_t reserved;      ///< Must be 0.
    uint64_t seed;          ///< For `tg_regex_generate`.
    /// The most work, where a unit is about one symbol tried or one term made. Default: 256 per
    /// cell, and 2^25 more. A picture that is handed to the host costs nothing, unless it is to be
    /// scored.
    uint64_t budget;
    tg_placement placement;
    tg_progress_fn progress; ///< Told the share of the budget that is spent.
    void *user;              ///< For every callback.
} tg_pictures_desc;

typedef struct tg_picture_count {
    uint64_t exact; ///< UINT64_MAX if there are that many or more.
    double log2;    ///< Of the count, or 0 if there are none.
} tg_picture_count;

/// A random picture. TG_E_UNSOLVABLE if there is none of that size.
TG_API tg_status tg_regex_generate(const tg_regex *regex, const tg_pictures_desc *desc,
                                   tg_tiling **tiling, tg_error *error);

/// Stores 1 if the regex describes the picture in `rows`, which has a line of symbols for each, and
/// 0 if not. The desc's size is not used.
TG_API tg_status tg_regex_accepts(const tg_regex *regex, const tg_pictures_desc *desc,
                                  const char *rows, int32_t *accepted, tg_error *error);

/// Counts different pictures, without making them.
TG_API tg_status tg_regex_count(const tg_regex *regex, const tg_pictures_desc *desc,
                                tg_picture_count *count, tg_error *error);

/// Lends each picture to `visit` once, until that returns non-zero. Retain one to keep it.
TG_API tg_status tg_regex_enumerate(const tg_regex *regex, const tg_pictures_desc *desc,
                                    int32_t (*visit)(void *user, tg_tiling *picture),
                                    tg_error *error);

/// The first of the pictures to which `score` gives most. TG_E_UNSOLVABLE if there is none.
TG_API tg_status tg_regex_best(const tg_regex *regex, const tg_pictures_desc *desc,
                               double (*score)(void *user, const tg_tiling *picture),
                               tg_tiling **tiling, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
