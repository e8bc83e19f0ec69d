// The format lists left-right neighbours, and each stands for all its turns and mirror images.
// A symmetry letter says which of a tile's eight orientations look the same.
#include "import/simple_tiled.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "import/picture.h"

typedef struct symmetry {
    char letter;
    uint8_t count;      // Of different orientations, which are the first so many.
    uint8_t same_as[8]; // For each orientation.
} symmetry;

static const symmetry symmetries[] = {
    {'X', 1, {0, 0, 0, 0, 0, 0, 0, 0}},  {'I', 2, {0, 1, 0, 1, 0, 1, 0, 1}},
    {'\\', 2, {0, 1, 0, 1, 1, 0, 1, 0}}, {'T', 4, {0, 1, 2, 3, 0, 3, 2, 1}},
    {'L', 4, {0, 1, 2, 3, 1, 0, 3, 2}},  {'F', 8, {0, 1, 2, 3, 4, 5, 6, 7}},
};

typedef struct listed_tile {
    const char *name;
    const symmetry *shape;
    bool used;
    uint32_t first; // Its first tile in the set.
} listed_tile;

typedef struct tiled_model {
    listed_tile *listed;
    size_t listed_count;
    tg_prototype *prototypes;
    float *weights;
    tg_tile_pair *pairs;
    tg_tileset_desc desc;
    uint32_t tile_count;
} tiled_model;

static listed_tile *find_listed(const tiled_model *model, const char *name, size_t length) {
    for (size_t i = 0; i < model->listed_count; i++) {
        if (strlen(model->listed[i].name) == length &&
            strncmp(model->listed[i].name, name, length) == 0)
            return &model->listed[i];
    }
    return NULL;
}

static bool list_tile(tiled_model *model, const xml_node *node, bool used) {
    const char *name = xml_attribute(node, "name");
    const char *letter = xml_attribute(node, "symmetry");
    if (name == NULL || find_listed(model, name, strlen(name)) != NULL)
        return XML_FAIL(node, "each tile needs a name of its own");
    const symmetry *shape = letter == NULL ? symmetries : NULL;
    for (size_t i = 0; letter != NULL && i < sizeof symmetries / sizeof symmetries[0]; i++)
        shape = strlen(letter) == 1 && toupper((unsigned char)*letter) == symmetries[i].letter
                    ? &symmetries[i]
                    : shape;
    if (shape == NULL)
        return XML_FAIL(node, "a symmetry is X, I, \\, T, L or F, not \"%s\"", letter);
    model->listed = reallocate(model->listed, model->listed_count + 1, sizeof *model->listed);
    model->listed[model->listed_count++] = (listed_tile){name, shape, used, 0};
    return true;
}

static bool choose_subset(const tiled_model *model, const xml_node *root, const char *wanted) {
    char *names = format_text("%s", "");
    EACH_XML_CHILD (subset, xml_child(root, "subsets"), "subset") {
        const char *name = xml_attribute(subset, "name");
        if (name == NULL || strcmp(name, wanted) != 0) {
            append_text(&names, " %s", name != NULL ? name : "?");
            continue;
        }
        free(names);
        EACH_XML_CHILD (node, subset, "tile") {
            name = xml_attribute(node, "name");
            listed_tile *tile = name != NULL ? find_listed(model, name, strlen(name)) : NULL;
            if (tile == NULL)
                return XML_FAIL(node, "the subset names a tile that <tiles> lacks");
            tile->used = true;
        }
        return true;
    }
    xml_complain(root, "there is no subset \"%s\"; the file has%s", wanted,
                 *names != '\0' ? names : " none");
    free(names);
    return false;
}

static bool add_prototypes(tiled_model *model, const xml_node *root) {
    model->prototypes = allocate(model->listed_count, sizeof *model->prototypes);
    model->weights = allocate(model->listed_count, sizeof *model->weights);
    const xml_node *node = xml_child(xml_child(root, "tiles"), "tile");
    for (size_t i = 0; i < model->listed_count; i++, node = xml_sibling(node)) {
        listed_tile *tile = &model->listed[i];
        double weight = 1;
        if (!xml_number(node, "weight", 0, 1e30, &weight))
            return false;
        if (!tile->used)
            continue;
        tile->first = model->tile_count;
        model->tile_count += tile->shape->count;
        model->weights[model->desc.prototype_count] = (float)weight;
        model->prototypes[model->desc.prototype_count++] =
            (tg_prototype){.name = tile->name, .orientations = (1U << tile->shape->count) - 1};
    }
    return true;
}

// Reads "name" or "name orientation".
static bool read_neighbour(const tiled_model *model, const xml_node *node, const char *side,
                           const listed_tile **tile, uint32_t *orientation) {
    const char *text = xml_attribute(node, side);
    if (text == NULL)
        return XML_FAIL(node, "a neighbor needs both left and right");
    text += strspn(text, " ");
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    *orientation = 0;
    *tile = find_listed(model, text, length);
    if (*tile == NULL && length > 2 && text[length - 2] == ' ' && text[length - 1] >= '0' &&
        text[length - 1] <= '7') {
        *orientation = (uint32_t)(text[--length] - '0');
        while (text[length - 1] == ' ')
            length--;
        *tile = find_listed(model, text, length);
    }
    return *tile != NULL ||
           XML_FAIL(node, "\"%s\" is not a tile's name, with or without an orientation from 0 to 7",
                    text);
}

static uint32_t tile_after(const listed_tile *tile, uint32_t orientation, uint32_t change) {
    uint32_t turns = (orientation >= 4 ? orientation + 8 - change : orientation + change) % 4;
    return tile->first +
           tile->shape->same_as[turns + ((orientation >= 4) != (change >= 4) ? 4 : 0)];
}

static bool add_neighbours(tiled_model *model, const xml_node *root) {
    static const uint32_t east_becomes[8] = {TG_EAST, TG_NORTH, TG_WEST, TG_SOUTH,
                                             TG_WEST, TG_NORTH, TG_EAST, TG_SOUTH};
    model->pairs = allocate(1, sizeof *model->pairs);
    EACH_XML_CHILD (node, xml_child(root, "neighbors"), "neighbor") {
        const listed_tile *left = NULL;
        const listed_tile *right = NULL;
        uint32_t turns[2];
        if (!read_neighbour(model, node, "left", &left, &turns[0]) ||
            !read_neighbour(model, node, "right", &right, &turns[1]))
            return false;
        model->pairs =
            reallocate(model->pairs, model->desc.tile_pair_count + 8, sizeof *model->pairs);
        for (uint32_t change = 0; left->used && right->used && change < 8; change++)
            model->pairs[model->desc.tile_pair_count++] =
                (tg_tile_pair){tile_after(left, turns[0], change), east_becomes[change],
                               tile_after(right, turns[1], change)};
    }
    return true;
}

// NULL if there is none.
static char *find_picture(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    char *candidates[] = {
        format_text("%.*s/%s.png", (int)(strrchr(path, '.') - path), path, name),
        format_text("%.*s%s.png", slash != NULL ? (int)(slash + 1 - path) : 0, path, name)};
    int found = access(candidates[0], F_OK) == 0 ? 0 : access(candidates[1], F_OK) == 0 ? 1 : -1;
    for (int i = 0; i < 2; i++) {
        if (i != found)
            free(candidates[i]);
    }
    return found >= 0 ? candidates[found] : NULL;
}

static void load_pictures(tile_kit *kit, const xml_node *root) {
    const char *flag = xml_attribute(root, "unique");
    bool unique = flag != NULL && strcasecmp(flag, "true") == 0;
    uint32_t missing = 0;
    kit->pictures = allocate(kit->info.tile_count, sizeof *kit->pictures);
    for (uint32_t tile = 0; tile < kit->info.tile_count; tile++) {
        tg_tile_info info = kit_tile(kit, tile);
        image *picture = &kit->pictures[tile];
        if (!unique && info.orientation > 0) {
            *picture = image_oriented(picture - info.orientation, info.orientation);
        } else {
            char *name = unique ? format_text("%s %u", info.name, info.orientation)
                                : format_text("%s", info.name);
            char *path = find_picture(root->path, name);
            if (path != NULL)
                read_png_or_warn(path, picture);
            free(path);
            free(name);
        }
        missing += picture->pixels == NULL;
    }
    if (missing > 0)
        complain(
            "warning: %u of the %u tiles of %s have no picture, and are drawn as plain colours",
            missing, kit->info.tile_count, root->path);
}

static bool read_model(tiled_model *model, const xml_node *root, const char *subset) {
    EACH_XML_CHILD (node, xml_child(root, "tiles"), "tile") {
        if (!list_tile(model, node, subset == NULL))
            return false;
    }
    if (model->listed_count == 0)
        return XML_FAIL(root, "the set has no <tiles> with a <tile> in it");
    return (subset == NULL || choose_subset(model, root, subset)) && add_prototypes(model, root) &&
           add_neighbours(model, root);
}

bool import_simple_tiled(tile_kit *kit, tg_context *context, const xml_node *root,
                         const kit_options *options) {
    tiled_model model = {.desc.size = sizeof model.desc};
    bool imported = read_model(&model, root, options->subset);
    model.desc.prototypes = model.prototypes;
    model.desc.weights = model.weights;
    model.desc.tile_pairs = model.pairs;
    imported = imported && kit_create(kit, context, &model.desc, root->path);
    if (imported && options->pictures)
        load_pictures(kit, root);
    free(model.listed);
    free(model.prototypes);
    free(model.weights);
    free(model.pairs);
    return imported;
}
