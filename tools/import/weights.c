#include "import/weights.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"

// The tiles' own, if `biome` is NULL or new.
static float *weights_of(const tile_kit *kit, const char *biome) {
    float *weights = allocate(kit->info.tile_count, sizeof *weights);
    if (tg_tileset_weight(kit->set, 0, biome, weights, NULL) != TG_OK)
        biome = NULL;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++)
        tg_tileset_weight(kit->set, tile, biome, &weights[tile], NULL);
    return weights;
}

// Frees `weights`.
static bool set_weights(tile_kit *kit, const char *biome, float *weights) {
    tg_tileset *set = NULL;
    tg_error error;
    size_t count = kit->info.tile_count;
    bool done = succeeded(biome != NULL
                              ? tg_tileset_with_biome(kit->set, biome, weights, count, &set, &error)
                              : tg_tileset_with_weights(kit->set, weights, count, &set, &error),
                          biome != NULL ? "--biome-weight" : NULL, &error);
    if (done)
        kit_adopt(kit, set);
    free(weights);
    return done;
}

bool add_plain_biome(tile_kit *kit, const char *name) {
    return set_weights(kit, name, weights_of(kit, name));
}

// Of two that are as large, the one whose first tile comes first.
static uint32_t largest_family(const tile_kit *kit, const tg_contacts *contacts) {
    uint32_t *sizes = allocate(kit->info.tile_count, sizeof *sizes);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++)
        sizes[contacts[tile].family]++;
    uint32_t largest = 0;
    for (uint32_t family = 1; family < kit->info.tile_count; family++)
        largest = sizes[family] > sizes[largest] ? family : largest;
    free(sizes);
    return largest;
}

static void note_left_out(const tile_kit *kit) {
    uint32_t count = 0;
    uint32_t first = 0;
    for (uint32_t tile = kit->info.tile_count; tile-- > 0;) {
        count += kit->left_out[tile];
        first = kit->left_out[tile] ? tile : first;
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
    tg_contacts *contacts = kit_contacts(kit);
    if (contacts == NULL)
        return false;
    uint32_t chosen = name != NULL ? contacts[named].family : largest_family(kit, contacts);
    float *weights = weights_of(kit, NULL);
    kit->left_out = allocate(kit->info.tile_count, sizeof *kit->left_out);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        kit->left_out[tile] = contacts[tile].family != chosen;
        weights[tile] = kit->left_out[tile] ? 0 : weights[tile];
    }
    free(contacts);
    if (name == NULL)
        note_left_out(kit);
    return set_weights(kit, NULL, weights);
}

bool favour_plain_mesh(tile_kit *kit) {
    float *weights = weights_of(kit, NULL);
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
    return set_weights(kit, NULL, weights);
}

// "NAME=WEIGHT", taken apart.
typedef struct named_weight {
    const char *name;
    int length;
    bool any_end; // The name ends in "*".
    float weight;
} named_weight;

static bool read_named_weight(const char *text, named_weight *read) {
    const char *equals = strrchr(text, '=');
    if (equals == NULL)
        return false;
    char *end = NULL;
    *read = (named_weight){text, (int)(equals - text), equals > text && equals[-1] == '*',
                           strtof(equals + 1, &end)};
    return end != equals + 1 && *end == '\0';
}

// A learned pattern has the name of the tile that it shows, with "~" and a number.
static bool has_name(const tile_kit *kit, uint32_t tile, named_weight wanted, bool learned) {
    const char *name = kit_tile(kit, tile).name;
    size_t length = (size_t)wanted.length - wanted.any_end;
    if (strncmp(name, wanted.name, length) != 0)
        return false;
    const char *rest = name + length;
    return wanted.any_end || rest[0] == '\0' ||
           (learned && rest[0] == '~' && rest[1] != '\0' &&
            rest[1 + strspn(rest + 1, "0123456789")] == '\0');
}

static bool report_unknown_name(named_weight wanted) {
    return FAIL("there is no tile \"%.*s\"; \"tilegen tileset\" lists them", wanted.length,
                wanted.name);
}

static bool apply_weight(tile_kit *kit, const char *text, float *weights) {
    named_weight wanted;
    if (!read_named_weight(text, &wanted))
        return FAIL("--weight takes a tile and a number, such as grass=2.5, not \"%s\"", text);
    bool found = false;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        if (!has_name(kit, tile, wanted, false))
            continue;
        weights[tile] = wanted.weight;
        found = true;
        if (kit->left_out != NULL && wanted.weight > 0)
            kit->left_out[tile] = false;
    }
    return found || report_unknown_name(wanted);
}

bool apply_weights(tile_kit *kit, const text_list *texts) {
    if (texts->count == 0)
        return true;
    float *weights = weights_of(kit, NULL);
    for (uint32_t i = 0; i < texts->count; i++) {
        if (!apply_weight(kit, texts->items[i], weights)) {
            free(weights);
            return false;
        }
    }
    return set_weights(kit, NULL, weights);
}

static bool is_left_out(const tile_kit *kit, uint32_t tile) {
    return kit->left_out != NULL && kit->left_out[tile];
}

static bool weigh_in_biome(const tile_kit *kit, named_weight wanted, bool learned, float *weights) {
    // In a drawing, "*" may well be a tile.
    named_weight literal = {wanted.name, wanted.length, false, wanted.weight};
    for (uint32_t tile = 0; learned && wanted.any_end && tile < kit->info.tile_count; tile++)
        wanted.any_end = !has_name(kit, tile, literal, true);
    bool found = false;
    bool kept = false;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        if (!has_name(kit, tile, wanted, learned))
            continue;
        found = true;
        kept |= !is_left_out(kit, tile);
        float scale = 1;
        if (learned)
            tg_tileset_weight(kit->set, tile, NULL, &scale, NULL);
        weights[tile] = is_left_out(kit, tile) ? 0 : wanted.weight * scale;
    }
    if (found && !kept && wanted.weight > 0)
        complain("warning: \"%.*s\" can never meet the tiles in use, so --biome-weight leaves it "
                 "out too; --family TILE picks another family",
                 wanted.length, wanted.name);
    return found || report_unknown_name(wanted);
}

static bool read_biome_weight(const char *text, named_weight *wanted) {
    const char *colon = strchr(text, ':');
    if (colon == NULL || colon == text || !read_named_weight(colon + 1, wanted))
        return FAIL("--biome-weight takes a biome, a tile and a number, such as desert:cactus=2.5, "
                    "not \"%s\"",
                    text);
    return wanted->weight == 0 || (wanted->weight >= 1e-20F && wanted->weight <= 1e20F) ||
           FAIL("the weight in --biome-weight %s must be 0, or from 1e-20 to 1e20", text);
}

static bool share_a_biome(const char *first, const char *second) {
    return strncmp(first, second, strcspn(first, ":") + 1) == 0;
}

// Applies the text `first`, and the later ones of its biome.
static bool weigh_biome(tile_kit *kit, const text_list *texts, uint32_t first, bool learned) {
    const char *text = texts->items[first];
    char *biome = format_text("%.*s", (int)strcspn(text, ":"), text);
    float *weights = weights_of(kit, biome);
    bool done = true;
    for (uint32_t i = first; done && i < texts->count; i++) {
        named_weight wanted;
        if (share_a_biome(text, texts->items[i]))
            done = read_biome_weight(texts->items[i], &wanted) &&
                   weigh_in_biome(kit, wanted, learned, weights);
    }
    if (done)
        done = set_weights(kit, biome, weights);
    else
        free(weights);
    free(biome);
    return done;
}

static bool weigh_biomes(tile_kit *kit, const text_list *texts, bool learned) {
    for (uint32_t i = 0; i < texts->count; i++) {
        uint32_t first = 0;
        while (!share_a_biome(texts->items[i], texts->items[first]))
            first++;
        if (first == i && !weigh_biome(kit, texts, i, learned))
            return false;
    }
    return true;
}

// A set's own biomes would bring back the tiles that were left out.
static bool keep_out_of_biome(tile_kit *kit, const char *biome) {
    float *weights = weights_of(kit, biome);
    bool changed = false;
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        changed |= kit->left_out[tile] && weights[tile] > 0;
        weights[tile] = kit->left_out[tile] ? 0 : weights[tile];
    }
    if (changed)
        return set_weights(kit, biome, weights);
    free(weights);
    return true;
}

bool apply_biome_weights(tile_kit *kit, const text_list *texts) {
    for (uint32_t i = 0; kit->left_out != NULL && i < kit->info.biome_count; i++) {
        if (!keep_out_of_biome(kit, tg_tileset_biome(kit->set, i)))
            return false;
    }
    return weigh_biomes(kit, texts, false);
}

bool apply_learned_biome_weights(tile_kit *rules, const text_list *texts) {
    return weigh_biomes(rules, texts, true);
}
