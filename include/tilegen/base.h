/// Statuses, errors, seeds, and the conventions that every header follows.
///
/// Handles are reference-counted and keep what they depend on alive, so release them in any order.
/// Retaining or releasing NULL does nothing. Both are safe from any thread.
///
/// Options go in a `*_desc`, and facts come back in a `*_info`. Set `size` to the struct's sizeof.
/// Zero is the default of every other field (for a chance of none, use FLT_MIN), and a NULL desc is
/// all defaults. The library copies what it needs: nothing that a desc points to has to outlive the
/// call, except `user` pointers.
///
/// A function that lists things takes `items, capacity, count`, and always stores the full count.
/// Pass NULL and 0 to ask for the count alone. A buffer that is too short is filled, and the
/// function returns TG_E_CAPACITY.
///
/// Strings are UTF-8. Those that the library returns live as long as the handle that they are from.
#ifndef TILEGEN_BASE_H
#define TILEGEN_BASE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(_WIN32) && defined(TG_BUILD_SHARED)
#define TG_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define TG_API __attribute__((visibility("default")))
#else
#define TG_API
#endif

#define TG_VERSION_MAJOR 1
#define TG_VERSION_MINOR 1
#define TG_VERSION_PATCH 0
/// The version of these headers, as `tg_version` encodes it.
#define TG_VERSION (TG_VERSION_MAJOR * 10000 + TG_VERSION_MINOR * 100 + TG_VERSION_PATCH)

typedef int32_t tg_status;

enum {
    TG_OK = 0,
    TG_E_ARGUMENT = 1,     ///< An argument is NULL, not finite, or makes no sense.
    TG_E_MEMORY = 2,       ///< The allocator refused, or the context's memory limit was reached.
    TG_E_LIMIT = 3,        ///< A size is past one of the limits in docs/limits.md.
    TG_E_RANGE = 4,        ///< A position or cell lies outside the tiling.
    TG_E_CAPACITY = 5,     ///< The caller's buffer is too short. The count says what it needs.
    TG_E_SYNTAX = 6,       ///< Text is malformed. The error has the line and column.
    TG_E_NOT_FOUND = 7,    ///< No tile or biome has that name.
    TG_E_NO_COMPONENT = 8, ///< No provider of the tile set answers this query.
    TG_E_INCOMPLETE = 9,   ///< The tile set lacks a tile that the operation needs.
    TG_E_UNSUPPORTED = 10, ///< This processor or this build cannot do it.
    TG_E_CALLBACK = 11,    ///< One of the host's callbacks reported a failure.
    TG_E_UNSOLVABLE = 12,  ///< No tiling meets the rules.
    TG_E_BUDGET = 13,      ///< The work budget ran out. There may or may not be a result.
    TG_E_CANCELLED = 14,   ///< The progress callback asked to stop.
    TG_E_DATA = 15         ///< Saved data is cut short, altered, or of another kind.
};

/// Why a call failed. It is always optional, and is written only on failure.
typedef struct tg_error {
    tg_status status;
    uint32_t line, column; ///< From 1, in characters, when the cause is in a text. Otherwise 0.
    char message[244];     ///< The cause and the way out.
} tg_error;

typedef struct tg_context tg_context;   ///< Allocator, job hook, limits and instruction set.
typedef struct tg_provider tg_provider; ///< The content of tiles.
typedef struct tg_tileset tg_tileset;   ///< Tiles, and which may lie beside which.
typedef struct tg_tiling tg_tiling;     ///< Which tile lies where.
typedef struct tg_program tg_program;   ///< A compiled expression of position.

/// Called now and then during long work, on the calling thread, with the share done from 0 to 1.
/// Returning non-zero cancels the work.
typedef int32_t (*tg_progress_fn)(void *user, double done);

/// The version of the library in use: major * 10000 + minor * 100 + patch.
TG_API uint32_t tg_version(void);

/// The name of a status, such as "TG_E_MEMORY". Never NULL.
TG_API const char *tg_status_name(tg_status status);

/// Decodes text as the library's parsers do: from UTF-8 or UTF-16, with or without a byte-order
/// mark, to UTF-8 whose lines end in "\n". It lists the bytes, with no NUL after them.
TG_API tg_status tg_text_decode(tg_context *context, const char *bytes, size_t length, char *text,
                                size_t capacity, size_t *count, tg_error *error);

/// The seed for what a player typed. A whole number that fits 64 bits is its own seed (a negative
/// one in two's complement); any other text is hashed. NULL is the same as "".
TG_API uint64_t tg_seed(const char *text);

#ifdef __cplusplus
}
#endif

#endif
