// What `solve` and `world` share: their common options, the set to solve with, and the output.
#ifndef TOOLS_COMMANDS_GENERATE_H
#define TOOLS_COMMANDS_GENERATE_H

#include "commands/guides.h"
#include "export/tiling.h"
#include "import/kit.h"
#include "options.h"

typedef struct generation {
    extent size;
    cell_position at;
    uint32_t levels;
    const char *biome;
    text_list pin_texts, allow_texts, border_texts;
    kit_options import;
    export_options output;
    uint32_t pattern_size, symmetry;
    bool endless, ground, lays_out_biomes;
    guides guides;

    // From run_generation. Edition 1 first reads names on learned patterns as release 1.0 did, and
    // is `lenient` only if that fails.
    bool lenient, must_be_lenient;
    bool judged; // It has warned that the result is useless.
    tile_kit kit;
    tile_kit rules; // The kit's own set, or what was learned from its example.
    tg_rect rect;
    tg_cell pins[MOST_REPEATS];
    tg_allowance allowances[2 * MOST_REPEATS + 1];
    tg_border borders[MOST_REPEATS + 1];
    uint32_t *lists[5 * MOST_REPEATS + 1]; // Of tiles, to be freed.
    uint32_t pin_count, allowance_count, border_count, list_count;
} generation;

#define GENERATION_OPTIONS(job)                                                       \
    {"--size", "WxH", OPTION_SIZE, &(job)->size,                                      \
     "In cells. Default 48x32, or 192x128 for a world with a --guide."},              \
        {"--at", "X,Y", OPTION_POSITION, &(job)->at, "The first cell. Default 0,0."}, \
        {"--levels", "N", OPTION_COUNT, &(job)->levels, "Of cubes. Default 1."},      \
        {"--biome", "NAME", OPTION_TEXT, &(job)->biome, "Whose weights to use."},     \
        {"--pin", "X,Y[,LEVEL]=TILE", OPTION_LIST, &(job)->pin_texts,                 \
         "TILE is NAME or NAME:ORIENTATION. May repeat."},                            \
        {"--allow", "X,Y,WxH=TILES", OPTION_LIST, &(job)->allow_texts,                \
         "Only these tiles, between commas, there. May repeat."},                     \
        {"--border", "[SIDE=]WORD", OPTION_LIST, &(job)->border_texts,                \
         "The colour, or else the tile, outside. May repeat."},                       \
        {"--pattern", "N", OPTION_COUNT, &(job)->pattern_size,                        \
         "For an example: learn NxN patterns. Default 1, neighbours."},               \
        {"--symmetry", "none|mirror|turns|all", OPTION_CHOICE, &(job)->symmetry,      \
         "Learn from the example turned so, too."},                                   \
        {"--wrap-example", NULL, OPTION_FLAG, &(job)->import.wrap_example,            \
         "The example's opposite sides join."},                                       \
        GUIDE_OPTIONS(&(job)->guides), KIT_OPTIONS(&(job)->import), EXPORT_OPTIONS(&(job)->output)

// Loads the set and reads the common options, and then calls `run`. `settings` has `size` bytes,
// and starts with the job. It may all be done twice. Returns an exit code.
int run_generation(const invocation *call, void *settings, size_t size,
                   int (*run)(const invocation *call, void *settings));

// As `succeeded`, for the call that uses the rules.
bool rules_were_met(generation *job, tg_status status, const char *file, const tg_error *error);

// Reads "NAME[:ORIENTATION],...". A name alone is all its orientations. NULL after a complaint.
const uint32_t *read_tile_list(generation *job, const char *text, size_t length, size_t *count);

// Reads "X,Y[,LEVEL]" at the start of `text`, and returns what follows. NULL if it is not there.
const char *read_cell(const char *text, tg_cell *cell);

// Advice for a result that is all one tile, or a repeat.
const char *way_out_of_sameness(const generation *job);

// Writes a tiling of `rules` to every output, and warns if it is useless.
bool write_generated(generation *job, const invocation *call, tg_tiling *tiling);

#endif
