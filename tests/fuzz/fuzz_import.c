#include <stdio.h>

#include "fuzz/probe.h"

#include "failure.h"
#include "import/kit.h"

// The command line's readers of Tiled's files, the simple tiled model, and drawings.
void fuzz(const char *bytes, size_t length) {
    char folder[] = BUILD_FOLDER "/import-XXXXXX";
    insist(mkdtemp(folder) != NULL);
    char *path = format_text("%s/input.%s", folder,
                             length == 0       ? "txt"
                             : bytes[0] == '<' ? "xml"
                             : bytes[0] == '{' ? "json"
                                               : "txt");
    FILE *file = fopen(path, "wb");
    insist(file != NULL && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
    tile_kit kit;
    kit_load(&kit, context, path, &(kit_options){0});
    kit_free(&kit);
    insist(remove(path) == 0 && remove(folder) == 0);
    free(path);
}
