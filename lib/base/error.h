// Filling in a tg_error, and the checks that most entry points share.
#ifndef TG_BASE_ERROR_H
#define TG_BASE_ERROR_H

#include "base/compiler.h"
#include "tilegen/base.h"

// Takes the formats of tgi_format. `error` may be NULL.
void tgi_report(tg_error *error, tg_status status, const char *format, ...) TG_PRINTF(3, 4);

// Says where a reported error arose, in front of its message.
void tgi_add_context(tg_error *error, const char *format, ...) TG_PRINTF(2, 3);

// Reports, and yields the status. It is a macro so that analysers see which status that is.
#define TG_FAIL(error, status, ...) (tgi_report(error, status, __VA_ARGS__), (tg_status)(status))

// Returns from the caller if `call` fails.
#define TG_TRY(call)               \
    do {                           \
        tg_status tried_ = (call); \
        if (tried_ != TG_OK)       \
            return tried_;         \
    } while (0)

// The same, and says where.
#define TG_TRY_AT(call, error, ...)              \
    do {                                         \
        tg_status tried_ = (call);               \
        if (tried_ != TG_OK) {                   \
            tgi_add_context(error, __VA_ARGS__); \
            return tried_;                       \
        }                                        \
    } while (0)

// Returns from the caller if an argument is NULL, and names it.
#define TG_REQUIRE(argument, error)                                                 \
    do {                                                                            \
        if ((argument) == NULL)                                                     \
            return TG_FAIL(error, TG_E_ARGUMENT, "%s must not be NULL", #argument); \
    } while (0)

// The same for an out-handle, which it clears.
#define TG_REQUIRE_OUT(handle, error) \
    do {                              \
        TG_REQUIRE(handle, error);    \
        *(handle) = NULL;             \
    } while (0)

#endif
