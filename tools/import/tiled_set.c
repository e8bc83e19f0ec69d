// Tiled's Wang sets, in the forms from before and since version 1.5, and its older terrains.
#include <stdlib.h>
#include <string.h>

#include "import/tiled.h"

// Round a tile, clockwise from the top edge, so that corners are odd. Colour 0 is "none".
enum { PLACES = 8, MOST_COLOURS = 255 };

typedef struct wang_colour {
    char *word;
    double probability;
} wang_colour;

typedef struct wang_tile {
    uint32_t number; // As in a map, where 0 is no tile.
    uint8_t colours[PLACES];
    uint32_t orientations;
    double probability;
} wang_tile;

typedef struct wang_set {
    wang_colour colours[2][MOST_COLOURS + 1]; // Of edges, and of corners.
    uint32_t colour_counts[2];
    bool used[2];
    wang_tile *tiles;
    uint32_t tile_count;
} wang_set;

static bool read_colours(wang_set *set, size_t kind, const xml_node *list, const char *element) {
    wang_colour *colours = set->colours[kind];
    uint32_t *count = &set->colour_counts[kind];
    if (*count == 0)
        colours[(*count)++] = (wang_colour){format_text("none"), 1};
    EACH_XML_CHILD (node, list, element) {
        if (*count > MOST_COLOURS)
            return XML_FAIL(node, "a set may have %d colours", MOST_COLOURS);
        char *word = format_text("%.60s", xml_attribute_or(node, "name", ""));
        for (char *at = word; *at != '\0'; at++)
            *at = (char)((unsigned char)*at <= ' ' || strchr(",/?", *at) != NULL ? '_' : *at);
        bool taken = word[0] == '\0' || strcmp(word, "-") == 0;
        for (uint32_t i = 0; i < *count; i++)
            taken |= strcmp(colours[i].word, word) == 0;
        if (taken)
            append_text(&word, "~%u", *count);
        colours[(*count)++] = (wang_colour){word, 1};
        if (!xml_number(node, "probability", 0, 1e6, &colours[*count - 1].probability))
            return false;
    }
    return true;
}

// A blank stands for -1.
static bool read_list(const char *text, long *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        values[i] = strtol(text, &end, 10);
        values[i] = end == text ? -1 : values[i];
        text = end + strspn(end, " ");
        if (*text++ != (i + 1 < count ? ',' : '\0'))
            return false;
    }
    return true;
}

static bool add_tile(wang_set *set, const xml_node *node, const char *id, const long *colours) {
    wang_tile tile = {.orientations = TG_ORIENT_FIXED, .probability = 1};
    if (xml_attribute(node, id) == NULL)
        return XML_FAIL(node, "this tile has no %s", id);
    if (!tiled_count(node, id, &tile.number))
        return false;
    tile.number++;
    for (size_t i = 0; i < PLACES; i++) {
        if (colours[i] < 0 || colours[i] >= (long)set->colour_counts[i % 2])
            return XML_FAIL(node, "tile %u has a colour that the set does not list",
                            tile.number - 1);
        tile.colours[i] = (uint8_t)colours[i];
        set->used[i % 2] |= colours[i] != 0;
    }
    set->tiles = reallocate(set->tiles, set->tile_count + 2, sizeof tile);
    set->tiles[set->tile_count++] = tile;
    return true;
}

static bool read_terrains(wang_set *set, const xml_node *root) {
    if (!read_colours(set, 0, NULL, "") ||
        !read_colours(set, 1, tiled_list(root, "terraintypes"), "terrain"))
        return false;
    EACH_XML_CHILD (node, root, "tile") {
        const char *text = xml_attribute(node, "terrain");
        long corners[4]; // In reading order.
        if (text == NULL)
            continue;
        if (!read_list(text, corners, 4))
            return XML_FAIL(node, "terrain must be four numbers between commas, not \"%s\"", text);
        for (size_t i = 0; i < 4; i++)
            corners[i] += corners[i] < MOST_COLOURS;
        if (!add_tile(set, node, "id",
                      (long[]){0, corners[1], 0, corners[3], 0, corners[2], 0, corners[0]}))
            return false;
    }
    return true;
}

static bool is_on(const xml_node *node, const char *name) {
    const char *value = xml_attribute_or(node, name, "0");
    return strcmp(value, "1") == 0 || strcmp(value, "true") == 0;
}

static uint32_t listed_orientation(const xml_node *node) {
    return tiled_orientation((is_on(node, "hflip") ? TILED_FLIP_X : 0) |
                             (is_on(node, "vflip") ? TILED_FLIP_Y : 0) |
                             (is_on(node, "dflip") ? TILED_FLIP_DIAGONAL : 0));
}

// Where the colour at `place` of an oriented tile is on the tile as it was drawn.
static size_t place_before(size_t place, size_t orientation) {
    return ((orientation >= 4 ? PLACES - place : place) + 2 * orientation) % PLACES;
}

// The old form lists a tile once for each way that it may be flipped.
static void merge_last_tile(wang_set *set, uint32_t orientation) {
    wang_tile *last = &set->tiles[set->tile_count - 1];
    wang_tile *first = set->tiles;
    while (first->number != last->number)
        first++;
    first->orientations |= 1U << orientation;
    set->tile_count -= first != last;
}

static bool read_wang_set(wang_set *set, const xml_node *list) {
    if (!read_colours(set, 0, list, "wangcolor") || !read_colours(set, 0, list, "wangedgecolor") ||
        !read_colours(set, 1, list, "wangcolor") || !read_colours(set, 1, list, "wangcornercolor"))
        return false;
    const char *type = xml_attribute_or(list, "type", "mixed");
    const bool counts[2] = {strcmp(type, "corner") != 0, strcmp(type, "edge") != 0};
    EACH_XML_CHILD (node, list, "wangtile") {
        const char *text = xml_attribute_or(node, "wangid", "");
        bool packed = strncmp(text, "0x", 2) == 0;
        uint32_t orientation = listed_orientation(node);
        long listed[PLACES] = {0};
        long colours[PLACES];
        if (!packed && !read_list(text, listed, PLACES))
            return XML_FAIL(node, "wangid must be eight numbers between commas, not \"%s\"", text);
        for (size_t i = 0; i < PLACES; i++)
            colours[place_before(i, orientation)] =
                !counts[i % 2] ? 0
                : packed       ? (long)(strtoul(text, NULL, 16) >> 4 * i & 15)
                               : listed[i];
        if (!add_tile(set, node, "tileid", colours))
            return false;
        merge_last_tile(set, orientation);
    }
    return true;
}

static bool read_tiles(wang_set *set, const xml_node *root, const char *subset) {
    const xml_node **lists = NULL;
    size_t count = 0;
    EACH_XML_CHILD (list, tiled_list(root, "wangsets"), "wangset") {
        lists = (const xml_node **)reallocate((void *)lists, count + 1, sizeof(const xml_node *));
        lists[count++] = list;
    }
    const xml_node *chosen = count > 0 ? tiled_choose(lists, count, subset, "Wang set") : NULL;
    free((void *)lists);
    if (count == 0 && subset != NULL)
        return XML_FAIL(root, "there are no Wang sets to choose from");
    if (count > 0 ? chosen == NULL || !read_wang_set(set, chosen) : !read_terrains(set, root))
        return false;
    return set->used[0] || set->used[1] ||
           XML_FAIL(root, "no tile has a terrain or Wang colour; paint some in Tiled, or give a "
                          "map to learn from");
}

static bool read_probabilities(wang_set *set, const xml_node *root) {
    EACH_XML_CHILD (node, root, "tile") {
        uint32_t id = 0;
        double probability = 1;
        if (!tiled_count(node, "id", &id) || !xml_number(node, "probability", 0, 1e6, &probability))
            return false;
        for (uint32_t i = 0; probability != 1 && i < set->tile_count; i++) {
            if (set->tiles[i].number == id + 1)
                set->tiles[i].probability = probability;
        }
    }
    return true;
}

static bool is_drawn(const wang_set *set, const uint8_t *colours) {
    for (uint32_t i = 0; i < set->tile_count; i++) {
        if (memcmp(set->tiles[i].colours, colours, PLACES) == 0)
            return true;
    }
    return false;
}

static void add_orientations(wang_set *set, const xml_node *rules, bool square) {
    uint32_t allowed = (is_on(rules, "hflip") ? 0x10U : 0) | (is_on(rules, "vflip") ? 0x40U : 0);
    if (is_on(rules, "rotate"))
        allowed = allowed != 0 ? TG_ORIENT_ALL : TG_ORIENT_TURNS;
    allowed |= allowed == 0x50 ? 0x04 : 0; // Both flips make a half turn.
    for (uint32_t i = 0; i < set->tile_count * 8; i++) {
        wang_tile *tile = &set->tiles[i / 8];
        uint8_t turned[PLACES];
        for (size_t place = 0; place < PLACES; place++)
            turned[place] = tile->colours[place_before(place, i % 8)];
        if ((square || i % 2 == 0) &&
            !(is_on(rules, "preferuntransformed") && is_drawn(set, turned)))
            tile->orientations |= allowed & 1U << i % 8;
    }
}

// Art that is laid over other layers meets "no colour", which is a cell without a tile.
static void add_empty_tile(wang_set *set) {
    const wang_tile empty = {.orientations = TG_ORIENT_FIXED, .probability = set->tile_count};
    bool needed = false;
    for (uint32_t i = 0; i < set->tile_count * PLACES; i++)
        needed |= set->used[i % 2] && set->tiles[i / PLACES].colours[i % PLACES] == 0;
    if (needed && !is_drawn(set, empty.colours))
        set->tiles[set->tile_count++] = empty;
}

static char *colour_words(const wang_set *set, const wang_tile *tile, size_t kind) {
    char *words = NULL;
    for (size_t i = 0; set->used[kind] && i < 4; i++)
        append_text(&words, "%s ",
                    set->colours[kind][tile->colours[(2 * i + PLACES - kind) % PLACES]].word);
    return words;
}

static bool create_set(tile_kit *kit, tg_context *context, const wang_set *set, const char *path) {
    tg_prototype *prototypes = allocate(set->tile_count, sizeof *prototypes);
    float *weights = allocate(set->tile_count, sizeof *weights);
    kit->tiled.numbers = allocate(set->tile_count, sizeof *kit->tiled.numbers);
    for (uint32_t i = 0; i < set->tile_count; i++) {
        const wang_tile *tile = &set->tiles[i];
        double weight = tile->probability;
        for (size_t place = 0; place < PLACES; place++)
            weight *= set->colours[place % 2][tile->colours[place]].probability;
        weights[i] = (float)weight;
        kit->tiled.numbers[i] = tile->number;
        prototypes[i] = (tg_prototype){
            tile->number != 0 ? format_text("%u", tile->number - 1) : format_text("empty"),
            colour_words(set, tile, 0), colour_words(set, tile, 1), tile->orientations, 0};
    }
    tg_tileset_desc desc = {.size = sizeof desc,
                            .prototype_count = set->tile_count,
                            .prototypes = prototypes,
                            .weights = weights};
    bool created = kit_create(kit, context, &desc, path);
    free_prototypes(prototypes, set->tile_count);
    free(weights);
    return created;
}

bool import_tiled_set(tile_kit *kit, tg_context *context, const xml_node *root,
                      const kit_options *options) {
    wang_set *set = allocate(1, sizeof *set);
    tiled_art *art = &kit->tiled;
    bool imported = tiled_count(root, "tilewidth", &art->width) &&
                    tiled_count(root, "tileheight", &art->height) &&
                    read_tiles(set, root, options->subset) && read_probabilities(set, root);
    if (imported) {
        add_orientations(set, xml_child(root, "transformations"), art->width == art->height);
        add_empty_tile(set);
        art->files = allocate(1, sizeof *art->files);
        art->files[art->file_count++] = (tiled_file){format_text("%s", root->path), 1};
    }
    imported = imported && create_set(kit, context, set, root->path) &&
               (!options->pictures || tiled_add_pictures(kit, root, 1, UINT32_MAX));
    for (size_t i = 0; i <= MOST_COLOURS; i++) {
        free(set->colours[0][i].word);
        free(set->colours[1][i].word);
    }
    free(set->tiles);
    free(set);
    return imported;
}
