#include "import/json.h"

#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "import/optional.h"

#if HAVE_CJSON
#include <cjson/cJSON.h>

enum { LONGEST_NUMBER = 32 };

// NULL for a list that the importers do not read.
static const char *name_of_member(const cJSON *list, const cJSON *member) {
    static const char *const names[][2] = {{"tiles", "tile"},
                                           {"tilesets", "tileset"},
                                           {"terrains", "terrain"},
                                           {"wangsets", "wangset"},
                                           {"wangtiles", "wangtile"},
                                           {"colors", "wangcolor"},
                                           {"cornercolors", "wangcornercolor"},
                                           {"edgecolors", "wangedgecolor"},
                                           {"chunks", "chunk"}};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (strcmp(list->string, names[i][0]) == 0)
            return names[i][1];
    }
    const char *type = cJSON_GetStringValue(cJSON_GetObjectItem(member, "type"));
    if (strcmp(list->string, "layers") != 0 || type == NULL)
        return NULL;
    return strcmp(type, "tilelayer") == 0 ? "layer" : type;
}

static void add_numbers(xml_node *node, const cJSON *list) {
    char *text = allocate((size_t)cJSON_GetArraySize(list) + 1, LONGEST_NUMBER);
    char *end = text;
    for (const cJSON *item = list->child; item != NULL; item = item->next)
        end += snprintf(end, LONGEST_NUMBER, "%s%.17g", end > text ? "," : "",
                        cJSON_GetNumberValue(item));
    xml_add_attribute(node, list->string, text);
    free(text);
}

// NOLINTNEXTLINE(misc-no-recursion): cJSON limits the depth.
static void add_fields(xml_node *node, const cJSON *object) {
    for (const cJSON *field = cJSON_IsObject(object) ? object->child : NULL; field != NULL;
         field = field->next) {
        char number[LONGEST_NUMBER];
        snprintf(number, sizeof number, "%.17g",
                 cJSON_IsNumber(field) ? field->valuedouble : cJSON_IsTrue(field));
        if (!cJSON_IsArray(field) && !cJSON_IsObject(field)) {
            xml_add_attribute(node, field->string,
                              cJSON_IsString(field) ? field->valuestring : number);
        } else if (cJSON_IsArray(field) && cJSON_IsNumber(field->child)) {
            add_numbers(node, field);
        } else if (strcmp(field->string, "transformations") == 0) {
            add_fields(xml_add_node(node, field->string, node->path), field);
        } else {
            for (const cJSON *member = field->child; member != NULL; member = member->next) {
                const char *name = name_of_member(field, member);
                if (name == NULL)
                    continue;
                xml_node *child = xml_add_node(node, name, node->path);
                // Before Tiled 1.2, tiles were an object with their numbers as keys.
                if (member->string != NULL)
                    xml_add_attribute(child, "id", member->string);
                add_fields(child, member);
            }
        }
    }
}

static void complain_of_syntax(const char *path, const char *text, const char *at) {
    xml_node place = {.path = path, .line = 1, .column = 1};
    for (; at != NULL && text < at; text++) {
        place.line += *text == '\n';
        place.column = *text == '\n' ? 1 : place.column + 1;
    }
    xml_complain(&place, "this is not valid JSON");
}

xml_node *json_read(tg_context *context, const char *path) {
    char *text = read_text(context, path);
    if (text == NULL)
        return NULL;
    const char *end = NULL;
    cJSON *json = cJSON_ParseWithOpts(text, &end, 1);
    xml_node *root = NULL;
    if (json == NULL) {
        complain_of_syntax(path, text, end);
    } else {
        root = xml_add_node(NULL, cJSON_HasObjectItem(json, "layers") ? "map" : "tileset", path);
        add_fields(root, json);
    }
    cJSON_Delete(json);
    free(text);
    return root;
}

#else

xml_node *json_read(tg_context *context, const char *path) {
    (void)context;
    complain_of_missing_library(path, "cJSON", "libcjson-dev");
    return NULL;
}

#endif
