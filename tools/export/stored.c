#include "export/stored.h"

#include "export/tiling.h"
#include "file.h"

static tg_status list_set(const void *subject, void *bytes, size_t capacity, size_t *count,
                          tg_error *error) {
    return tg_tileset_save(subject, 0, bytes, capacity, count, error);
}

static tg_status list_tiling(const void *subject, void *bytes, size_t capacity, size_t *count,
                             tg_error *error) {
    return tg_tiling_save(subject, bytes, capacity, count, error);
}

bool write_tgset(FILE *file, const void *set) {
    return write_listing(file, list_set, set);
}

bool write_tgmap(FILE *file, const void *data) {
    return write_listing(file, list_tiling, ((const tile_map *)data)->tiling);
}
