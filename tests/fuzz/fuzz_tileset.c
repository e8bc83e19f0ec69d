#include "fuzz/probe.h"

void fuzz(const char *bytes, size_t length) {
    tg_tileset *set = NULL;
    WORKS(tg_tileset_parse, context, bytes, length, &set);
    probe_tileset(set);
}
