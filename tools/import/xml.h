// An XML file as a tree, read with expat.
#ifndef TOOLS_IMPORT_XML_H
#define TOOLS_IMPORT_XML_H

#include "failure.h"

typedef struct xml_node {
    char *name;
    char **attributes; // Names and values in turn, and then NULL.
    char *text;        // Never NULL.
    size_t attribute_count, text_length;
    const char *path;
    unsigned long line, column;
    struct xml_node *parent, *first_child, *last_child, *next;
} xml_node;

// NULL after a complaint. `path` must outlive the tree.
xml_node *xml_read(const char *path);
void xml_free(xml_node *root);

// For readers of other formats. `parent` is NULL for a root.
xml_node *xml_add_node(xml_node *parent, const char *name, const char *path);
void xml_add_attribute(xml_node *node, const char *name, const char *value);

// NULL if there is none. `node` may be NULL.
const xml_node *xml_child(const xml_node *node, const char *name);
// The next sibling of the same name.
const xml_node *xml_sibling(const xml_node *node);
const char *xml_attribute(const xml_node *node, const char *name);
const char *xml_attribute_or(const xml_node *node, const char *name, const char *otherwise);

#define EACH_XML_CHILD(child, node, name)                                  \
    for (const xml_node *(child) = xml_child(node, name); (child) != NULL; \
         (child) = xml_sibling(child))

// Complains with the node's file, line and column.
void xml_complain(const xml_node *node, const char *format, ...) PRINTF_LIKE(2);

#define XML_FAIL(...) (xml_complain(__VA_ARGS__), false)

// Leaves `*value` as it is if the attribute is absent.
bool xml_number(const xml_node *node, const char *name, double least, double most, double *value);

#endif
