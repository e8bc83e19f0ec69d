// The colours of heights, as the user gives them.
#ifndef TOOLS_DRAW_RAMP_H
#define TOOLS_DRAW_RAMP_H

#include "image.h"
#include "options.h"

#define RAMP_OPTION(ramp)                                          \
    {                                                              \
        "--colour", "HEIGHT=#RRGGBB", OPTION_LIST, &(ramp)->texts, \
            "A stop of the picture's ramp. May repeat."            \
    }

typedef struct height_ramp {
    text_list texts;
    colour_stop stops[MOST_REPEATS];
} height_ramp;

// Fills in the stops from the texts.
bool read_ramp(height_ramp *ramp);

#endif
