/// Array grammars, after Maung (2016): rules that rewrite a picture of symbols until none applies.
/// docs/grammars.md has the notation.
///
/// A picture is a stored tiling whose tiles are named by their symbols. `tg_tiling_with_tileset`
/// shows it with any set that has tiles of those names.
#ifndef TILEGEN_GRAMMAR_H
#define TILEGEN_GRAMMAR_H

#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_grammar tg_grammar;       ///< The rules. Immutable, and safe from any thread.
typedef struct tg_derivation tg_derivation; ///< A picture that they work on. One caller at a time.

/// Reads `length` bytes of UTF-8 or UTF-16.
TG_API tg_status tg_grammar_parse(tg_context *context, const char *text, size_t length,
                                  tg_grammar **grammar, tg_error *error);
TG_API void tg_grammar_retain(tg_grammar *grammar);
TG_API void tg_grammar_release(tg_grammar *grammar);

typedef struct tg_derivation_desc {
    uint32_t size;
    uint32_t width, height; ///< Default: those of `start`, or else 16.
    uint32_t reserved;      ///< Must be 0.
    uint64_t seed;
    uint64_t budget; ///< The most steps. Default: 256 per cell, and 100,000 more.
    /// Lines of symbols to lay in the north-west corner, after the grammar's own `start`.
    /// A space or "?" leaves a cell as it is.
    const char *start;
    tg_placement placement;
} tg_derivation_desc;

typedef struct tg_derivation_info {
    uint32_t size;
    uint32_t finished; ///< Non-zero once no rule of the last stage applies.
    uint64_t steps;
    uint32_t stage; ///< From 0.
    uint32_t line;  ///< Of the rule that was applied last, or 0.
} tg_derivation_info;

/// A rule that applies at a place.
typedef struct tg_rule_match {
    int32_t x, y;         ///< Of the rule's north-west cell. The border is at -1.
    uint32_t line;        ///< Of the rule in the text.
    uint32_t orientation; ///< In which `rotate` or `mirror` has put it.
} tg_rule_match;

/// The picture starts as S in every cell.
TG_API tg_status tg_derivation_create(tg_grammar *grammar, const tg_derivation_desc *desc,
                                      tg_derivation **derivation, tg_error *error);
TG_API void tg_derivation_retain(tg_derivation *derivation);
TG_API void tg_derivation_release(tg_derivation *derivation);

/// Applies up to `steps` rules, or with 0 all that there are to apply. The result does not depend
/// on how the steps are split among calls. TG_E_UNSOLVABLE if it finishes with capitals left, and
/// TG_E_BUDGET if it goes on past its budget. The picture can still be read after either.
TG_API tg_status tg_derivation_run(tg_derivation *derivation, uint64_t steps, tg_error *error);

TG_API tg_status tg_derivation_get_info(const tg_derivation *derivation, tg_derivation_info *info,
                                        tg_error *error);

/// Lists the matches among which the next step chooses, in no particular order.
TG_API tg_status tg_derivation_matches(const tg_derivation *derivation, tg_rule_match *matches,
                                       size_t capacity, size_t *count, tg_error *error);

/// A copy of the picture as it is now.
TG_API tg_status tg_derivation_tiling(const tg_derivation *derivation, tg_tiling **tiling,
                                      tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
