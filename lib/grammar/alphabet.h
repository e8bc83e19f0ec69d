// The symbols of a picture language, and the parts of their notation that both languages have.
#ifndef TG_GRAMMAR_ALPHABET_H
#define TG_GRAMMAR_ALPHABET_H

#include "base/names.h"
#include "base/scanner.h"
#include "tilegen/tiling.h"

// A set of symbols is one word. Grammars use its last two bits for what lies round the picture.
enum { TG_MOST_SYMBOLS = 62, TG_BORDER_SYMBOL = 62, TG_OUTSIDE_SYMBOL = 63 };

#define TG_SYMBOL_BIT(symbol) (UINT64_C(1) << (symbol))
#define TG_ALL_SYMBOLS (TG_SYMBOL_BIT(TG_MOST_SYMBOLS) - 1)

// Starts as {pool, reserved}.
typedef struct tgi_alphabet {
    tgi_pool *pool;
    const char *reserved; // The ASCII characters that are not symbols.
    tgi_names names;
    uint32_t colours[TG_MOST_SYMBOLS];
} tgi_alphabet;

// As tgi_scanner_begin, with spaces in the place of "//" comments.
tg_status tgi_begin_picture_text(tgi_scanner *scanner, tgi_pool *pool, const char *bytes,
                                 size_t length, tg_error *error);

// Moves to the next line that is not blank. In these languages "#" starts no comment.
bool tgi_scan_picture_line(tgi_scanner *scanner);

// Skips blanks, and points the scanner's place at the character after them. 0 at the line's end.
char tgi_peek_character(tgi_scanner *scanner);

// Takes a whole UTF-8 character off `rest`, which is not empty.
tgi_text tgi_take_character(tgi_text *rest);

// Takes one symbol from the line, and adds it if it is new.
tg_status tgi_scan_symbol(tgi_scanner *scanner, tgi_alphabet *alphabet, uint32_t *symbol,
                          tg_error *error);

// Takes a symbol, "?" for all of them, or a set such as [a-f0] or [^a]. Where "#" and "*" are
// reserved, they are the border.
tg_status tgi_scan_symbols(tgi_scanner *scanner, tgi_alphabet *alphabet, uint64_t *set,
                           tg_error *error);

// What follows the word "colour".
tg_status tgi_scan_symbol_colour(tgi_scanner *scanner, tgi_alphabet *alphabet, tg_error *error);

// Tile i is symbol i.
tg_status tgi_create_symbol_set(const tgi_alphabet *alphabet, tg_tileset **set, tg_error *error);

// Takes the next line off a host's picture. False after the last.
bool tgi_take_picture_row(tgi_text *rows, tgi_text *row);

// The characters of its longest line, and its lines. Returns whether all are as long.
bool tgi_measure_picture(const char *rows, size_t *width, size_t *height);

#endif
