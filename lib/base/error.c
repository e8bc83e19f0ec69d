#include "base/error.h"

#include "base/format.h"

void tgi_report(tg_error *error, tg_status status, const char *format, ...) {
    if (error == NULL)
        return;
    error->status = status;
    error->line = 0;
    error->column = 0;
    va_list arguments;
    va_start(arguments, format);
    tgi_format_list(error->message, sizeof error->message, format, &arguments);
    va_end(arguments);
}

const char *tg_status_name(tg_status status) {
    static const char names[][20] = {
        "TG_OK",           "TG_E_ARGUMENT",    "TG_E_MEMORY",
        "TG_E_LIMIT",      "TG_E_RANGE",       "TG_E_CAPACITY",
        "TG_E_SYNTAX",     "TG_E_NOT_FOUND",   "TG_E_NO_COMPONENT",
        "TG_E_INCOMPLETE", "TG_E_UNSUPPORTED", "TG_E_CALLBACK",
        "TG_E_UNSOLVABLE", "TG_E_BUDGET",      "TG_E_CANCELLED",
        "TG_E_DATA",
    };
    return status >= 0 && (size_t)status < TG_COUNT_OF(names) ? names[status] : "unknown status";
}

void tgi_add_context(tg_error *error, const char *format, ...) {
    if (error == NULL)
        return;
    char cause[sizeof error->message];
    tgi_memcpy(cause, error->message, sizeof cause);
    va_list arguments;
    va_start(arguments, format);
    size_t length = tgi_format_list(error->message, sizeof cause, format, &arguments);
    va_end(arguments);
    tgi_format(error->message + length, sizeof cause - length, ": %s", cause);
}
