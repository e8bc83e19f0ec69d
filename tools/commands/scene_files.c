#include "commands/scene_files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "export/stored.h"
#include "failure.h"
#include "file.h"
#include "import/kit.h"

// The library reads its own formats. Any other tile set is imported, and handed over as saved.
static bool import_for_scene(scene_files *files, const char *path) {
    tile_kit kit;
    FILE *memory = open_memstream(&files->bytes, &files->length);
    if (memory == NULL)
        return FAIL("there is no memory to import %s", path);
    bool imported =
        kit_load(&kit, files->context, path, &(kit_options){0}) && write_tgset(memory, kit.set);
    kit_free(&kit);
    return fclose(memory) == 0 && imported;
}

// A built-in set's name comes with a folder in front if an inner scene gave it.
static char *path_of_scene_file(const scene_files *files, const char *name) {
    const char *slash = strrchr(name, '/');
    const char *last = slash != NULL ? slash + 1 : name;
    bool built_in = strcmp(last, "edges") == 0 || strcmp(last, "ground") == 0;
    char *path = path_beside(files->scene, name);
    if (!built_in || (slash != NULL && access(path, F_OK) == 0))
        return path;
    free(path);
    return format_text("%s", last);
}

tg_status read_scene_file(void *user, const char *name, const void **bytes, size_t *length) {
    scene_files *files = user;
    char *path = path_of_scene_file(files, name);
    free(files->bytes);
    files->bytes = NULL;
    bool read = has_any_extension(path, ".tileset .tgset .tgmap .program .scene")
                    ? read_file(path, &files->bytes, &files->length)
                    : import_for_scene(files, path);
    free(path);
    *bytes = files->bytes;
    *length = files->length;
    return read ? TG_OK : TG_E_NOT_FOUND;
}
