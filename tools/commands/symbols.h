// What `grammar` and `regex` share: a picture of symbols, written as it is or with a set's tiles.
#ifndef TOOLS_COMMANDS_SYMBOLS_H
#define TOOLS_COMMANDS_SYMBOLS_H

#include "export/tiling.h"

typedef struct symbol_options {
    const char *set;
    text_list legend;
    kit_options import;
    export_options output;
} symbol_options;

#define SYMBOL_OPTIONS(options)                                                     \
    {"--tiles", "SET", OPTION_TEXT, &(options)->set,                                \
     "Show each symbol as the tile of that name. \"edges\" is the 16 edge tiles."}, \
        {"--tile", "SYMBOL=TILE", OPTION_LIST, &(options)->legend,                  \
         "Or as NAME or NAME:ORIENTATION. May repeat."},                            \
        KIT_OPTIONS(&(options)->import), EXPORT_OPTIONS(&(options)->output)

// A .txt always holds the symbols. A capital that has no tile leaves its cell empty.
bool write_symbols(const invocation *call, symbol_options *options, const tg_tiling *picture);

#endif
