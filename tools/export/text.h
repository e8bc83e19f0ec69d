// Names in other people's formats, where they must stay text whatever they hold.
#ifndef TOOLS_EXPORT_TEXT_H
#define TOOLS_EXPORT_TEXT_H

#include <stdio.h>

// Each writes the quotes too.
void write_json_string(FILE *file, const char *text);
void write_xml_string(FILE *file, const char *text);

// An apostrophe goes before what a spreadsheet would take for a formula.
void write_csv_field(FILE *file, const char *text);

// OBJ has no quotes. What would end a name there becomes "_".
void write_obj_name(FILE *file, const char *text);

#endif
