// Reads the files that a scene's text names, for `tg_scene_desc.read`.
#ifndef TOOLS_COMMANDS_SCENE_FILES_H
#define TOOLS_COMMANDS_SCENE_FILES_H

#include <tilegen/tilegen.h>

typedef struct scene_files {
    tg_context *context;
    const char *scene; // The path of the text. Other files are found beside it.
    char *bytes;       // Of the last one. The caller frees them.
    size_t length;
} scene_files;

// `user` is a scene_files.
tg_status read_scene_file(void *user, const char *name, const void **bytes, size_t *length);

#endif
