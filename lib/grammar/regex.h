#ifndef TG_GRAMMAR_REGEX_H
#define TG_GRAMMAR_REGEX_H

#include "grammar/alphabet.h"
#include "tilegen/regex.h"

enum { TG_LONGEST_PICTURE_SIDE = 1 << 15 };

typedef enum tgi_regex_op {
    TG_ATOM,
    TG_UNION,
    TG_INTERSECTION,
    TG_CONCATENATION,
    TG_STAR
} tgi_regex_op;

// Its operands come before it.
typedef struct tgi_regex_node {
    tgi_regex_op op;
    uint32_t axis; // 0 joins pictures side by side, and 1 one above the other.
    uint32_t operands[2];
    uint64_t symbols; // Of an atom.
    bool
        has_empty; // The picture without cells, which a star makes and a concatenation passes over.
    uint32_t least[2], most[2]; // Bounds on the width and height of its other pictures.
} tgi_regex_node;

struct tg_regex {
    tgi_object object;
    tg_tileset *symbols;
    tgi_regex_node *nodes;
    uint32_t node_count, root;
};

#endif
