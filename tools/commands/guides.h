// The options that give `solve` and `world` their guides.
#ifndef TOOLS_COMMANDS_GUIDES_H
#define TOOLS_COMMANDS_GUIDES_H

#include "import/kit.h"

enum { MOST_ZONES = 255 };

// Starts as {0}.
typedef struct guide {
    const char *file, *zones; // From the options.
    char *text;               // A copy of `zones`, which `inks` point into.
    const char *inks[MOST_ZONES];
    double bounds[MOST_ZONES];
    tg_guide_desc desc;
} guide;

typedef struct guides {
    guide of_inks, of_biomes;
} guides;

#define GUIDE_OPTIONS(both)                                                                   \
    {"--guide", "FILE", OPTION_TEXT, &(both)->of_inks.file,                                   \
     "A program or scene, with X and Y in cells, that lays out the zones."},                  \
        {"--zones", "INK,BOUND,INK...", OPTION_TEXT, &(both)->of_inks.zones,                  \
         "Colours or tiles from the lowest value up, or ? for any: sea,-0.2,field,0.6,hill"}, \
        {"--biome-zones", "BIOME,BOUND,BIOME...", OPTION_TEXT, &(both)->of_biomes.zones,      \
         "The same for biomes."},                                                             \
    {                                                                                         \
        "--biome-guide", "FILE", OPTION_TEXT, &(both)->of_biomes.file,                        \
            "What lays those out. Default: the --guide."                                      \
    }

// These are false after a complaint. The first finds wrong usage, and reads no file.
bool read_zones(guides *both);
bool load_guides(guides *both, const invocation *call);
void free_guides(guides *both);

// NULL if it was not asked for.
const tg_guide_desc *desc_of_guide(const guide *one);

// Whether --biome-zones has a "?", for the tiles' own weights.
bool has_open_biome_zone(const guides *both);

// Says so if the guides leave out some of their zones in that rectangle.
void note_unused_zones(const guides *both, tg_rect rect);

// After the library has refused an ink or biome, says which the set has.
void suggest_zones(const guides *both, const tile_kit *kit);

// Whether they deserve a warning.
bool misses_are_many(uint64_t spots, uint64_t misses);
void report_guide_misses(uint64_t spots, uint64_t misses);

#endif
