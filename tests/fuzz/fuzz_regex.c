#include "fuzz/probe.h"

void fuzz(const char *bytes, size_t length) {
    const tg_pictures_desc *desc = DESC(tg_pictures_desc, .width = 3, .height = 2, .budget = 5000);
    tg_regex *regex = NULL;
    tg_tiling *picture = NULL;
    tg_picture_count count;
    WORKS(tg_regex_parse, context, bytes, length, &regex);
    WORKS(tg_regex_accepts, regex, desc, "ab\nba", &(int32_t){0});
    bool counted = WORKS(tg_regex_count, regex, desc, &count);
    bool none = !WORKS(tg_regex_generate, regex, desc, &picture) && error.status == TG_E_UNSOLVABLE;
    insist(!counted || (count.exact == 0 ? picture == NULL : !none));
    probe_tiling(picture);
    tg_regex_release(regex);
}
