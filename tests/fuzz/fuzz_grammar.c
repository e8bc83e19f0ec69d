#include "fuzz/probe.h"

void fuzz(const char *bytes, size_t length) {
    tg_grammar *grammar = NULL;
    tg_derivation *derivation = NULL;
    tg_tiling *picture = NULL;
    WORKS(tg_grammar_parse, context, bytes, length, &grammar);
    WORKS(tg_derivation_create, grammar,
          DESC(tg_derivation_desc, .width = 6, .height = 5, .budget = 100), &derivation);
    WORKS(tg_derivation_run, derivation, 0);
    WORKS(tg_derivation_matches, derivation, NULL, 0, &(size_t){0});
    WORKS(tg_derivation_tiling, derivation, &picture);
    probe_tiling(picture);
    tg_derivation_release(derivation);
    tg_grammar_release(grammar);
}
