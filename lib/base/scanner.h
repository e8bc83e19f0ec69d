// Reads a text of one statement per line, word by word. "#" starts a comment at a word's start.
#ifndef TG_BASE_SCANNER_H
#define TG_BASE_SCANNER_H

#include "base/source.h"

typedef struct tgi_scanner {
    tgi_text source;
    tgi_text later;    // The lines after this one.
    tgi_text line;     // What is left of this one.
    const char *place; // Where an error points: the start of the last word.
} tgi_scanner;

tg_status tgi_scanner_begin(tgi_scanner *scanner, tgi_pool *pool, const char *bytes, size_t length,
                            tg_error *error);

// Returns `status`, and gives a failure the scanner's place. A bad value becomes TG_E_SYNTAX.
tg_status tgi_scanner_end(const tgi_scanner *scanner, tg_status status, tg_error *error);

// Moves to the next line that has a word. False if there is none.
bool tgi_scan_line(tgi_scanner *scanner);

// Whether the line holds nothing more than a comment.
bool tgi_scan_at_end(const tgi_scanner *scanner);

// Empty at the end of the line.
tgi_text tgi_scan_word(tgi_scanner *scanner);

// Takes the next word if it is `word`, in any case.
bool tgi_scan_keyword(tgi_scanner *scanner, const char *word);

// The words up to the end of the line.
tgi_text tgi_scan_rest(tgi_scanner *scanner);

// In these, `what` says in an error what was expected.

// A word, or any text in double quotes.
tg_status tgi_scan_name(tgi_scanner *scanner, const char *what, tgi_text *name, tg_error *error);
tg_status tgi_scan_number(tgi_scanner *scanner, const char *what, double *number, tg_error *error);
tg_status tgi_scan_count(tgi_scanner *scanner, const char *what, uint32_t most, uint32_t *count,
                         tg_error *error);

// "X,Y", with or without a space after the comma, or if `size` two counts as "WxH".
tg_status tgi_scan_two_numbers(tgi_scanner *scanner, bool size, double numbers[2], tg_error *error);

// #rrggbb or #rgb, as opaque 0xAARRGGBB.
tg_status tgi_scan_rgb(tgi_scanner *scanner, uint32_t *colour, tg_error *error);

// Refuses anything but a comment.
tg_status tgi_scan_line_end(tgi_scanner *scanner, tg_error *error);

#endif
