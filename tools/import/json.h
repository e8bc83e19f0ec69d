// Tiled's JSON as the tree that its XML gives, so that one importer reads both.
#ifndef TOOLS_IMPORT_JSON_H
#define TOOLS_IMPORT_JSON_H

#include "import/xml.h"

// A plain value becomes an attribute, and so does a list of numbers, with commas. The members of
// other lists become children, under their names in XML. NULL after a complaint.
xml_node *json_read(tg_context *context, const char *path);

#endif
