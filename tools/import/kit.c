#include "import/kit.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "failure.h"
#include "file.h"

void kit_adopt(tile_kit *kit, tg_tileset *set) {
    tg_tileset_release(kit->set);
    kit->set = set;
    kit->info.size = sizeof kit->info;
    tg_tileset_get_info(set, &kit->info, NULL);
}

bool kit_create(tile_kit *kit, tg_context *context, const tg_tileset_desc *desc, const char *path) {
    tg_tileset *set = NULL;
    tg_error error;
    bool created = succeeded(tg_tileset_create(context, desc, &set, &error), path, &error);
    kit_adopt(kit, set);
    return created;
}

bool kit_set_example(tile_kit *kit, const image *cells, bool wraps, const char *path) {
    tg_stored_desc desc = {.size = sizeof desc,
                           .wrap = wraps ? TG_WRAP_X | TG_WRAP_Y : 0,
                           .rect = {0, 0, cells->width, cells->height},
                           .tiles = cells->pixels};
    tg_error error;
    return succeeded(tg_tiling_create_stored(kit->set, &desc, &kit->example, &error), path, &error);
}

void kit_free(tile_kit *kit) {
    for (uint32_t tile = 0; kit->pictures != NULL && tile < kit->info.tile_count; tile++)
        image_free(&kit->pictures[tile]);
    free(kit->pictures);
    for (uint32_t i = 0; i < kit->texture_count; i++) {
        free(kit->textures[i].bytes);
        image_free(&kit->textures[i].picture);
    }
    free(kit->textures);
    for (uint32_t i = 0; i < kit->tiled.file_count; i++)
        free(kit->tiled.files[i].path);
    free(kit->tiled.files);
    free(kit->tiled.numbers);
    free(kit->left_out);
    tg_tiling_release(kit->example);
    tg_tileset_release(kit->set);
    *kit = (tile_kit){0};
}

tg_tile_info kit_tile(const tile_kit *kit, uint32_t tile) {
    tg_tile_info info = {.size = sizeof info};
    tg_tileset_get_tile(kit->set, tile, &info, NULL);
    return info;
}

tg_mesh_info kit_mesh(const tile_kit *kit, uint32_t tile) {
    tg_mesh_info info = {.size = sizeof info};
    tg_tileset_get_mesh(kit->set, tile, &info, NULL);
    return info;
}

tg_contacts *kit_contacts(const tile_kit *kit) {
    size_t count = kit->info.tile_count;
    tg_contacts *contacts = allocate(count, sizeof *contacts);
    tg_error error;
    if (succeeded(tg_tileset_contacts(kit->set, contacts, count, &count, &error), NULL, &error))
        return contacts;
    free(contacts);
    return NULL;
}

void free_prototypes(tg_prototype *prototypes, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        free_text(prototypes[i].name);
        free_text(prototypes[i].edges);
        free_text(prototypes[i].corners);
    }
    free(prototypes);
}

texture texture_beside(const char *path, const char *name) {
    char *file = path_beside(path, name);
    texture art = {0};
    if (access(file, R_OK) != 0)
        complain("warning: cannot read the picture %s: %s", file, strerror(errno));
    else
        read_file(file, &art.bytes, &art.length);
    free(file);
    return art;
}

static int compare_values(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

uint32_t sort_distinct(uint32_t *values, size_t count) {
    qsort(values, count, sizeof *values, compare_values);
    uint32_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || values[i] != values[distinct - 1])
            values[distinct++] = values[i];
    }
    return distinct;
}

uint32_t place_among(const uint32_t *values, uint32_t count, uint32_t value) {
    return (
        uint32_t)((const uint32_t *)bsearch(&value, values, count, sizeof value, compare_values) -
                  values);
}
