#include "import/weights.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"

static float *weights_of(const tile_kit *kit) {
    float *weights = allocate(kit->info.tile_count, sizeof *weights);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++)
        tg_tileset_weight(kit->set, tile, NULL, &weights[tile], NULL);
    return weights;
}

// Frees `weights`.
static bool set_weights(tile_kit *kit, float *weights) {
    tg_tileset *set = NULL;
    tg_error error;
    bool done =
        succeeded(tg_tileset_with_weights(kit->set, weights, kit->info.tile_count, &set, &error),
                  NULL, &error);
    if (done)
        kit_adopt(kit, set);
    free(weights);
    return done;
}

static bool can_meet(const tile_kit *kit, uint32_t a, uint32_t b) {
    bool meet = false;
    for (uint32_t side = 0; !meet && side < kit->info.side_count; side++)
        meet = tg_tileset_fits(kit->set, a, side, b) != 0;
    return meet;
}

// Marks the tiles that `first` can reach with its number plus 1, and counts them.
static uint32_t mark_family(const tile_kit *kit, uint32_t first, uint32_t *families) {
    uint32_t *queue = allocate(kit->info.tile_count, sizeof *queue);
    uint32_t count = 0;
    queue[count++] = first;
    families[first] = first + 1;
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
            if (families[tile] == 0 && can_meet(kit, queue[i], tile)) {
                families[tile] = first + 1;
                queue[count++] = tile;
            }
        }
    }
    free(queue);
    return count;
}

static void note_left_out(const tile_kit *kit, const uint32_t *families, uint32_t chosen) {
    uint32_t count = 0;
    uint32_t first = 0;
    for (uint32_t tile = kit->info.tile_count; tile-- > 0;) {
        count += families[tile] != chosen;
        first = families[tile] != chosen ? tile : first;
    }
    if (count > 0)
        complain("note: %u tiles, such as \"%s\", can never meet the other %u and are left out; "
                 "--family TILE picks another family",
                 count, kit_tile(kit, first).name, kit->info.tile_count - count);
}

bool keep_one_family(tile_kit *kit, const char *name) {
    uint32_t named = 0;
    tg_error error;
    if (name != NULL &&
        !succeeded(tg_tileset_find(kit->set, name, 0, &named, &error), "--family", &error))
        return false;
    uint32_t *families = allocate(kit->info.tile_count, sizeof *families);
    uint32_t chosen = 0;
    for (uint32_t tile = 0, largest = 0; tile < kit->info.tile_count; tile++) {
        uint32_t size = families[tile] == 0 ? mark_family(kit, tile, families) : 0;
        chosen = size > largest ? tile + 1 : chosen;
        largest = size > largest ? size : largest;
    }
    if (name != NULL)
        chosen = families[named];
    else
        note_left_out(kit, families, chosen);
    float *weights = weights_of(kit);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++)
        weights[tile] = families[tile] == chosen ? weights[tile] : 0;
    free(families);
    return set_weights(kit, weights);
}

bool favour_plain_mesh(tile_kit *kit) {
    float *weights = weights_of(kit);
    uint32_t plain = UINT32_MAX;
    uint32_t fewest = UINT32_MAX;
    float total = 0;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        uint32_t triangles = kit_mesh(kit, tile).mesh.triangle_count;
        total += weights[tile];
        if (weights[tile] > 0 && triangles < fewest &&
            tg_tileset_fits(kit->set, tile, TG_EAST, tile) &&
            tg_tileset_fits(kit->set, tile, TG_SOUTH, tile)) {
            plain = kit_tile(kit, tile).prototype;
            fewest = triangles;
        }
    }
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        if (kit_tile(kit, tile).prototype == plain && total > 4)
            weights[tile] *= total / 4;
    }
    return set_weights(kit, weights);
}

static bool apply_weight(const tile_kit *kit, const char *text, float *weights) {
    const char *equals = strrchr(text, '=');
    char *end = NULL;
    float weight = equals != NULL ? strtof(equals + 1, &end) : 0;
    if (equals == NULL || end == equals + 1 || *end != '\0')
        return FAIL("--weight takes a tile and a number, such as grass=2.5, not \"%s\"", text);
    bool any_end = equals > text && equals[-1] == '*';
    size_t length = (size_t)(equals - text) - any_end;
    bool found = false;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        const char *name = kit_tile(kit, tile).name;
        if (strncmp(name, text, length) == 0 && (any_end || name[length] == '\0')) {
            weights[tile] = weight;
            found = true;
        }
    }
    return found || FAIL("there is no tile \"%.*s\"; \"tilegen tileset\" lists them",
                         (int)(equals - text), text);
}

bool apply_weights(tile_kit *kit, const text_list *texts) {
    if (texts->count == 0)
        return true;
    float *weights = weights_of(kit);
    for (uint32_t i = 0; i < texts->count; i++) {
        if (!apply_weight(kit, texts->items[i], weights)) {
            free(weights);
            return false;
        }
    }
    return set_weights(kit, weights);
}
