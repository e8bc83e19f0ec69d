#include "export/text.h"

#include <stdbool.h>
#include <string.h>

// The bytes of the character at `text`, or 0 if that is not UTF-8.
static size_t character_length(const char *text) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = bytes[0] < 0x80   ? 1
                    : bytes[0] < 0xc2 ? 0
                    : bytes[0] < 0xe0 ? 2
                    : bytes[0] < 0xf0 ? 3
                    : bytes[0] < 0xf5 ? 4
                                      : 0;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
    }
    return length;
}

// Bytes that are not UTF-8, as in the names of old files, are taken for Latin-1.
static void write_escaped(FILE *file, const char *text, bool xml) {
    fputc('"', file);
    for (size_t length; *text != '\0'; text += length > 0 ? length : 1) {
        unsigned code = (unsigned char)*text;
        length = character_length(text);
        if (length > 0 && code >= ' ' && strchr(xml ? "\"<>&" : "\"\\", *text) == NULL)
            fwrite(text, 1, length, file);
        else if (xml)
            fprintf(file, "&#%u;", code >= ' ' || code == '\t' || code == '\n' ? code : '?');
        else
            fprintf(file, "\\u%04x", code);
    }
    fputc('"', file);
}

void write_json_string(FILE *file, const char *text) {
    write_escaped(file, text, false);
}

void write_xml_string(FILE *file, const char *text) {
    write_escaped(file, text, true);
}

void write_csv_field(FILE *file, const char *text) {
    bool formula = text[0] != '\0' && strchr("=+-@\t\r'", text[0]) != NULL;
    const char *quote = formula || text[strcspn(text, "\",; \t\r\n")] != '\0' ? "\"" : "";
    fprintf(file, "%s%s", quote, formula ? "'" : "");
    for (; *text != '\0'; text++) {
        if (*text == '"')
            fputc('"', file);
        fputc(*text, file);
    }
    fputs(quote, file);
}

void write_obj_name(FILE *file, const char *text) {
    for (; *text != '\0'; text++)
        fputc((unsigned char)*text <= ' ' || *text == '#' || *text == '\\' ? '_' : *text, file);
}
