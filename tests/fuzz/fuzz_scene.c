#include <string.h>

#include "fuzz/probe.h"

typedef struct fuzzed_text {
    const char *bytes;
    size_t length;
} fuzzed_text;

// The first letter of a name picks the file. "s" is the text itself, so that scenes nest.
static tg_status read_any(void *user, const char *name, const void **bytes, size_t *length) {
    static const char set[] = "tile a\nedges x\npath 0.1 0,0 1,1\npoints 0 0.5,0.5";
    static const char inner[] =
        "layer w world t\nheight = w.distance(Y, X)\nw.keep = X\ndistance = 1";
    const char *text = name[0] == 'p' ? "X * Y" : name[0] == 'i' ? inner : set;
    const fuzzed_text *own = user;
    *bytes = name[0] == 's' ? own->bytes : text;
    *length = name[0] == 's' ? own->length : strlen(text);
    return TG_OK;
}

void fuzz(const char *bytes, size_t length) {
    tg_scene_desc desc = {
        .size = sizeof desc, .read = read_any, .user = &(fuzzed_text){bytes, length}};
    tg_scene *scene = NULL;
    tg_tiling *region = NULL;
    WORKS(tg_scene_create, context, bytes, length, &desc, &scene);
    if (scene != NULL)
        WORKS(tg_scene_region, scene, &(tg_rect){-2, -2, 6, 6}, &region);
    tg_scene_release(scene);
    probe_tiling(region);
}
