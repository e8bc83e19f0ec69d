#include "base/format.h"

#include "base/maths.h"
#include "base/text.h"

typedef struct format_output {
    char *buffer;
    size_t length, room;
} format_output;

static void put_text(format_output *out, tgi_text text) {
    if (text.length > out->room - out->length) {
        text.length = out->room - out->length;
        while (text.length > 0 && tgi_continues_character(text.bytes[text.length]))
            text.length--;
        out->room = out->length + text.length;
    }
    tgi_memcpy(out->buffer + out->length, text.bytes, text.length);
    out->length += text.length;
}

static void put_char(format_output *out, char c) {
    if (out->length < out->room)
        out->buffer[out->length++] = c;
}

static void put_unsigned(format_output *out, unsigned long long value, unsigned base) {
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = "0123456789abcdef"[value % base];
        value /= base;
    } while (value != 0);
    put_text(out, (tgi_text){digits + first, sizeof digits - first});
}

static void put_signed(format_output *out, long long value) {
    if (value < 0)
        put_char(out, '-');
    put_unsigned(out, value < 0 ? 0 - (unsigned long long)value : (unsigned long long)value, 10);
}

// Writes digits / 10^places without trailing zeros.
static void put_decimal(format_output *out, uint64_t digits, int places) {
    uint64_t unit = 1;
    for (int i = 0; i < places; i++)
        unit *= 10;
    put_unsigned(out, digits / unit, 10);
    digits %= unit;
    if (digits != 0)
        put_char(out, '.');
    while (digits != 0) {
        unit /= 10;
        put_char(out, (char)('0' + digits / unit));
        digits %= unit;
    }
}

// Six significant digits.
static void put_real(format_output *out, double value) {
    if (value < 0)
        put_char(out, '-');
    value = tgi_abs(value);
    if (!tgi_is_finite(value) || value == 0) {
        put_text(out, tgi_text_of(value == 0 ? "0" : value > 0 ? "infinity" : "NaN"));
        return;
    }
    int exponent = 5;
    for (; value >= 999999.5; exponent++)
        value /= 10;
    for (; value < 99999.95; exponent--)
        value *= 10;
    bool plain = exponent >= -4 && exponent <= 5;
    put_decimal(out, (uint64_t)tgi_floor(value + 0.5), plain ? 5 - exponent : 5);
    if (!plain) {
        put_char(out, 'e');
        put_signed(out, exponent);
    }
}

// Returns the last character of the conversion that starts at `spec`.
static const char *put_argument(format_output *out, const char *spec, va_list *arguments) {
    switch (*spec) {
    case 's':
        put_text(out, tgi_text_of(va_arg(*arguments, const char *)));
        return spec;
    case '.': {
        size_t length = (size_t)va_arg(*arguments, int);
        put_text(out, (tgi_text){va_arg(*arguments, const char *), length});
        return spec + 2;
    }
    case 'c':
        put_char(out, (char)va_arg(*arguments, int));
        return spec;
    case 'd':
        put_signed(out, va_arg(*arguments, int));
        return spec;
    case 'u':
    case 'x':
        put_unsigned(out, va_arg(*arguments, unsigned), *spec == 'x' ? 16 : 10);
        return spec;
    case 'z':
        put_unsigned(out, va_arg(*arguments, size_t), 10);
        return spec + 1;
    case 'l':
        if (spec[2] == 'd')
            put_signed(out, va_arg(*arguments, long long));
        else
            put_unsigned(out, va_arg(*arguments, unsigned long long), spec[2] == 'x' ? 16 : 10);
        return spec + 2;
    case 'g':
        put_real(out, va_arg(*arguments, double));
        return spec;
    default:
        put_char(out, *spec);
        return spec;
    }
}

size_t tgi_format_list(char *buffer, size_t size, const char *format, va_list *arguments) {
    format_output out = {buffer, 0, size - 1};
    for (; *format != '\0'; format++) {
        if (*format == '%')
            format = put_argument(&out, format + 1, arguments);
        else
            put_char(&out, *format);
    }
    buffer[out.length] = '\0';
    return out.length;
}

size_t tgi_format(char *buffer, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = tgi_format_list(buffer, size, format, &arguments);
    va_end(arguments);
    return length;
}
