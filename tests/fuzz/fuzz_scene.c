#include "fuzz/probe.h"

static tg_status read_any(void *user, const char *name, const void **bytes, size_t *length) {
    static const char set[] = "tile a\nedges x\npath 0.1 0,0 1,1\npoints 0 0.5,0.5";
    *bytes = name[0] == 'p' ? "X * Y" : set;
    *length = name[0] == 'p' ? 5 : sizeof set - 1;
    return user == NULL ? TG_OK : TG_E_ARGUMENT;
}

void fuzz(const char *bytes, size_t length) {
    tg_tiling *scene = NULL;
    WORKS(tg_scene_parse, context, bytes, length, DESC(tg_scene_desc, .read = read_any), &scene);
    probe_tiling(scene);
}
