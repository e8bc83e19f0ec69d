#include "draw/ramp.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "failure.h"

bool read_ramp(height_ramp *ramp) {
    for (uint32_t i = 0; i < ramp->texts.count; i++) {
        const char *text = ramp->texts.items[i];
        char *end = NULL;
        double at = strtod(text, &end);
        if (end == text || !isfinite(at) || strlen(end) != 8 || strncmp(end, "=#", 2) != 0 ||
            strspn(end + 2, "0123456789abcdefABCDEF") != 6)
            return FAIL("--colour takes a height and a colour, such as 0.5=#86a45c, not \"%s\"",
                        text);
        if (i > 0 && at <= ramp->stops[i - 1].at)
            return FAIL("the heights of --colour must rise, and \"%s\" does not", text);
        ramp->stops[i] = (colour_stop){at, (uint32_t)strtoul(end + 2, NULL, 16) | 0xff000000};
    }
    return ramp->texts.count != 1 || FAIL("a ramp needs --colour at least twice");
}
