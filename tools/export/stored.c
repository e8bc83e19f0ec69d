#include "export/stored.h"

#include <stdlib.h>

#include "export/tiling.h"
#include "failure.h"

// One of `set` and `tiling` is NULL.
static bool write_saved(FILE *file, const tg_tileset *set, const tg_tiling *tiling) {
    void *bytes = NULL;
    size_t length = 0;
    tg_error error;
    tg_status status = TG_OK;
    for (int pass = 0; status == TG_OK && pass < 2; pass++) {
        bytes = pass == 1 ? allocate(length, 1) : NULL;
        status = set != NULL ? tg_tileset_save(set, 0, bytes, length, &length, &error)
                             : tg_tiling_save(tiling, bytes, length, &length, &error);
    }
    if (status == TG_OK)
        fwrite(bytes, 1, length, file);
    free(bytes);
    return succeeded(status, NULL, &error);
}

bool write_tgset(FILE *file, const void *set) {
    return write_saved(file, set, NULL);
}

bool write_tgmap(FILE *file, const void *data) {
    return write_saved(file, NULL, ((const tile_map *)data)->tiling);
}
