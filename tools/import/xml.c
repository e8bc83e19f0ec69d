#include "import/xml.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "import/optional.h"

xml_node *xml_add_node(xml_node *parent, const char *name, const char *path) {
    xml_node *node = allocate(1, sizeof *node);
    *node = (xml_node){.name = format_text("%s", name),
                       .attributes = allocate(1, sizeof(char *)),
                       .text = allocate(1, 1),
                       .path = path,
                       .parent = parent};
    if (parent != NULL) {
        *(parent->last_child != NULL ? &parent->last_child->next : &parent->first_child) = node;
        parent->last_child = node;
    }
    return node;
}

void xml_add_attribute(xml_node *node, const char *name, const char *value) {
    size_t end = 2 * node->attribute_count++;
    node->attributes = reallocate(node->attributes, end + 3, sizeof(char *));
    node->attributes[end] = format_text("%s", name);
    node->attributes[end + 1] = format_text("%s", value);
    node->attributes[end + 2] = NULL;
}

#if HAVE_EXPAT
#include <expat.h>

typedef struct xml_reader {
    XML_Parser parser;
    const char *path;
    xml_node *root, *open;
} xml_reader;

static void open_element(void *data, const char *name, const char **attributes) {
    xml_reader *reader = data;
    xml_node *node = xml_add_node(reader->open, name, reader->path);
    node->line = XML_GetCurrentLineNumber(reader->parser);
    node->column = XML_GetCurrentColumnNumber(reader->parser) + 1;
    for (; *attributes != NULL; attributes += 2)
        xml_add_attribute(node, attributes[0], attributes[1]);
    if (reader->open == NULL)
        reader->root = node;
    reader->open = node;
}

static void close_element(void *data, const char *name) {
    (void)name;
    xml_reader *reader = data;
    reader->open = reader->open->parent;
}

static void add_characters(void *data, const char *characters, int length) {
    xml_node *node = ((xml_reader *)data)->open;
    node->text = reallocate(node->text, node->text_length + (size_t)length + 1, 1);
    memcpy(node->text + node->text_length, characters, (size_t)length);
    node->text_length += (size_t)length;
    node->text[node->text_length] = '\0';
}

xml_node *xml_read(const char *path) {
    char *bytes = NULL;
    size_t length = 0;
    if (!read_file(path, &bytes, &length))
        return NULL;
    // Notepad changes the encoding and leaves the declaration, so the byte-order mark decides.
    xml_reader reader = {.parser = XML_ParserCreate(has_utf16_mark(bytes) ? "UTF-16" : NULL),
                         .path = path};
    if (reader.parser == NULL) {
        complain("there is no memory to read %s", path);
        free(bytes);
        return NULL;
    }
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, open_element, close_element);
    XML_SetCharacterDataHandler(reader.parser, add_characters);
    if (XML_Parse(reader.parser, bytes, (int)length, XML_TRUE) != XML_STATUS_OK) {
        enum XML_Error code = XML_GetErrorCode(reader.parser);
        bool encoding = code == XML_ERROR_INVALID_TOKEN || code == XML_ERROR_UNKNOWN_ENCODING ||
                        code == XML_ERROR_INCORRECT_ENCODING;
        fprintf(stderr, "%s:%lu:%lu: this is not valid XML: %s%s\n", path,
                XML_GetCurrentLineNumber(reader.parser),
                XML_GetCurrentColumnNumber(reader.parser) + 1, XML_ErrorString(code),
                encoding ? "; is it saved as UTF-8, and does it say so?" : "");
        xml_free(reader.root);
        reader.root = NULL;
    }
    XML_ParserFree(reader.parser);
    free(bytes);
    return reader.root;
}

#else

xml_node *xml_read(const char *path) {
    complain_of_missing_library(path, "expat", "libexpat1-dev");
    return NULL;
}

#endif

void xml_free(xml_node *root) {
    // Children are spliced in ahead of their parent's siblings, so that any depth needs no stack.
    for (xml_node *node = root, *next; node != NULL; node = next) {
        next = node->next;
        if (node->first_child != NULL) {
            node->last_child->next = next;
            next = node->first_child;
        }
        for (char **attribute = node->attributes; *attribute != NULL; attribute++)
            free(*attribute);
        free(node->attributes);
        free(node->name);
        free(node->text);
        free(node);
    }
}

static const xml_node *first_named(const xml_node *node, const char *name) {
    while (node != NULL && strcmp(node->name, name) != 0)
        node = node->next;
    return node;
}

const xml_node *xml_child(const xml_node *node, const char *name) {
    return node != NULL ? first_named(node->first_child, name) : NULL;
}

const xml_node *xml_sibling(const xml_node *node) {
    return first_named(node->next, node->name);
}

const char *xml_attribute(const xml_node *node, const char *name) {
    for (char **attribute = node != NULL ? node->attributes : NULL;
         attribute != NULL && *attribute != NULL; attribute += 2) {
        if (strcmp(attribute[0], name) == 0)
            return attribute[1];
    }
    return NULL;
}

const char *xml_attribute_or(const xml_node *node, const char *name, const char *otherwise) {
    const char *value = xml_attribute(node, name);
    return value != NULL ? value : otherwise;
}

void xml_complain(const xml_node *node, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (node->line > 0)
        fprintf(stderr, "%s:%lu:%lu: ", node->path, node->line, node->column);
    else
        fprintf(stderr, "%s: ", node->path);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

bool xml_number(const xml_node *node, const char *name, double least, double most, double *value) {
    const char *text = xml_attribute(node, name);
    if (text == NULL)
        return true;
    char *end = NULL;
    *value = strtod(text, &end);
    return (end != text && end[strspn(end, " ")] == '\0' && *value >= least && *value <= most) ||
           XML_FAIL(node, "%s must be a number from %g to %g, with a decimal point, not \"%s\"",
                    name, least, most, text);
}
