// A grammar at work on a picture: its start, its stages and its end.
#include "base/abi.h"
#include "base/format.h"
#include "grammar/matcher.h"
#include "tiles/tiling.h"

struct tg_derivation {
    tgi_object object;
    tg_grammar *grammar;
    tg_stored_desc layout;
    tgi_canvas canvas;
    tgi_random random;
    uint64_t seed, budget, steps;
    uint32_t stage;
    uint64_t stage_end; // In steps.
    tgi_pool stage_pool;
    tgi_matcher *matcher; // NULL if the stage has yet to begin, or none is left.
    tg_rule_match last;
};

static tg_rule_match shown_match(const tg_derivation *derivation, tgi_match match) {
    const tgi_canvas *canvas = &derivation->canvas;
    const tgi_rule *rule =
        &derivation->grammar
             ->rules[derivation->grammar->stages[derivation->stage].first + match.rule];
    return (tg_rule_match){(int32_t)(match.cell % canvas->stride - canvas->margin),
                           (int32_t)(match.cell / canvas->stride - canvas->margin), rule->line,
                           rule->orientation};
}

static bool is_any_match(void *user, tgi_match match) {
    (void)user;
    (void)match;
    return true;
}

// Goes on to the first stage that has a step to take.
static tg_status settle_stage(tg_derivation *derivation, tg_error *error) {
    const tg_grammar *grammar = derivation->grammar;
    for (; derivation->stage < grammar->stage_count; derivation->stage++) {
        const tgi_stage *stage = &grammar->stages[derivation->stage];
        if (derivation->matcher == NULL) {
            double cells = (double)derivation->canvas.width * derivation->canvas.height;
            // How many numbers the last stage drew at its end depends on how the steps were split.
            derivation->random.state = tgi_hash(derivation->seed, derivation->stage + 1);
            tgi_pool_clear(&derivation->stage_pool);
            TG_TRY(tgi_matcher_create(&derivation->stage_pool, &derivation->canvas,
                                      grammar->rules + stage->first, stage->count,
                                      &derivation->matcher, error));
            derivation->stage_end =
                stage->limit == 0
                    ? UINT64_MAX
                    : derivation->steps + (uint64_t)tgi_ceil(stage->per_cell
                                                                 ? stage->limit * cells / 100
                                                                 : stage->limit);
        }
        if (derivation->steps < derivation->stage_end &&
            tgi_visit_matches(derivation->matcher, is_any_match, NULL))
            return TG_OK;
        derivation->matcher = NULL;
    }
    tgi_pool_clear(&derivation->stage_pool);
    return TG_OK;
}

typedef struct leftovers {
    uint32_t count, x, y; // The place is the first one's.
    char symbols[2 * 26 + 1];
} leftovers;

static leftovers find_leftovers(const tg_derivation *derivation) {
    leftovers left = {0};
    uint64_t seen = 0;
    for (uint32_t y = derivation->canvas.height; y-- > 0;) {
        const uint8_t *row = tgi_canvas_cell(&derivation->canvas, 0, y);
        for (uint32_t x = derivation->canvas.width; x-- > 0;) {
            if ((derivation->grammar->nonterminals >> row[x] & 1) == 0)
                continue;
            seen |= TG_SYMBOL_BIT(row[x]);
            left.count++;
            left.x = x;
            left.y = y;
        }
    }
    for (size_t length = 0; seen != 0; seen &= seen - 1)
        length += tgi_format(
            left.symbols + length, sizeof left.symbols - length, "%s%s", length > 0 ? " " : "",
            tgi_tile_name(derivation->grammar->symbols, tgi_lowest_bit(seen)).bytes);
    return left;
}

static tg_status judge_derivation(const tg_derivation *derivation, tg_error *error) {
    bool finished = derivation->stage == derivation->grammar->stage_count;
    if (!finished && derivation->steps < derivation->budget)
        return TG_OK;
    leftovers left = find_leftovers(derivation);
    if (!finished)
        return TG_FAIL(error, TG_E_BUDGET,
                       "the grammar has not ended after %llu steps; the last was line %u at cell "
                       "(%d, %d), and %u capitals are left (%s); "
                       "give the stage a limit, or raise the budget",
                       (unsigned long long)derivation->steps, derivation->last.line,
                       derivation->last.x, derivation->last.y, left.count,
                       left.count > 0 ? left.symbols : "none");
    if (left.count > 0)
        return TG_FAIL(error, TG_E_UNSOLVABLE,
                       "the grammar is stuck after %llu steps: no rule applies, and %u capitals "
                       "are left (%s), the first at cell (%u, %u)",
                       (unsigned long long)derivation->steps, left.count, left.symbols, left.x,
                       left.y);
    return TG_OK;
}

tg_status tg_derivation_run(tg_derivation *derivation, uint64_t steps, tg_error *error) {
    TG_REQUIRE(derivation, error);
    uint64_t end = steps == 0 || steps > derivation->budget - derivation->steps
                       ? derivation->budget
                       : derivation->steps + steps;
    for (;;) {
        TG_TRY(settle_stage(derivation, error));
        if (derivation->matcher == NULL || derivation->steps == end)
            return judge_derivation(derivation, error);
        uint64_t taken =
            (end < derivation->stage_end ? end : derivation->stage_end) - derivation->steps;
        tgi_match last = {0};
        tg_status status =
            tgi_apply_matches(derivation->matcher, &derivation->random, &taken, &last, error);
        derivation->steps += taken;
        derivation->last = taken > 0 ? shown_match(derivation, last) : derivation->last;
        TG_TRY(status);
    }
}

static tg_status lay_start(tg_derivation *derivation, const tgi_start *start, tg_error *error) {
    const tgi_rule *piece = &start->piece;
    int64_t spare_x = (int64_t)derivation->canvas.width - piece->width;
    int64_t spare_y = (int64_t)derivation->canvas.height - piece->height;
    int64_t x = start->centred ? spare_x / 2 : start->x < 0 ? spare_x + 1 + start->x : start->x;
    int64_t y = start->centred ? spare_y / 2 : start->y < 0 ? spare_y + 1 + start->y : start->y;
    if (x < 0 || y < 0 || x > spare_x || y > spare_y)
        return TG_FAIL(error, TG_E_RANGE,
                       "the grammar's start of %ux%u at (%lld, %lld) does not fit in %ux%u cells",
                       piece->width, piece->height, (long long)x, (long long)y,
                       derivation->canvas.width, derivation->canvas.height);
    for (uint32_t i = 0; i < piece->width * piece->height; i++) {
        if (piece->cells[i].gives != 0)
            *tgi_canvas_cell(&derivation->canvas, x + i % piece->width, y + i / piece->width) =
                (uint8_t)tgi_random_member(&derivation->random, piece->cells[i].gives);
    }
    return TG_OK;
}

static tg_status lay_hosts_start(tg_derivation *derivation, const char *start, tg_error *error) {
    tgi_text rows = tgi_text_of(start);
    tgi_text row;
    for (uint32_t y = 0; tgi_take_picture_row(&rows, &row); y++) {
        for (uint32_t x = 0; row.length > 0; x++) {
            tgi_text character = tgi_take_character(&row);
            if (tgi_text_is(character, " ") || tgi_text_is(character, "?"))
                continue;
            uint32_t symbol = tgi_tileset_find(derivation->grammar->symbols, character, 0);
            if (symbol == TG_NO_TILE)
                return TG_FAIL(
                    error, TG_E_NOT_FOUND,
                    "the start has \"%.*s\" at (%u, %u), which the grammar never mentions",
                    TG_TEXT(character), x, y);
            if (x >= derivation->canvas.width || y >= derivation->canvas.height)
                return TG_FAIL(error, TG_E_RANGE, "the start reaches (%u, %u), outside the picture",
                               x, y);
            *tgi_canvas_cell(&derivation->canvas, x, y) = (uint8_t)symbol;
        }
    }
    return TG_OK;
}

static tg_status lay_canvas(tg_derivation *derivation, uint32_t width, uint32_t height,
                            tg_error *error) {
    uint32_t margin = derivation->grammar->longest_side + 1;
    TG_TRY(tgi_check_area(derivation->object.pool.context, width, height, "the picture", error));
    uint64_t size =
        ((uint64_t)width + 2 * (uint64_t)margin) * ((uint64_t)height + 2 * (uint64_t)margin);
    if (size > INT32_MAX)
        return TG_FAIL(error, TG_E_LIMIT,
                       "with its border, the picture must have fewer than 2^31 cells");
    tgi_canvas *canvas = &derivation->canvas;
    *canvas = (tgi_canvas){NULL, width, height, margin, width + 2 * margin};
    TG_ALLOC(&derivation->object.pool, canvas->cells, size, error);
    tgi_memset(canvas->cells, TG_OUTSIDE_SYMBOL, (size_t)size);
    for (int64_t y = -1; y <= height; y++) {
        tgi_memset(tgi_canvas_cell(canvas, -1, y), TG_BORDER_SYMBOL, width + 2);
        if (y >= 0 && y < height)
            tgi_memset(tgi_canvas_cell(canvas, 0, y), 0, width);
    }
    return TG_OK;
}

static tg_status begin_derivation(tg_derivation *derivation, tg_derivation_desc desc,
                                  tg_error *error) {
    size_t width = 0;
    size_t height = 0;
    tgi_measure_picture(desc.start, &width, &height);
    TG_TRY(tgi_check_reserved(desc.reserved, error));
    TG_TRY(tgi_check_placement(desc.placement, 1, error));
    TG_TRY(tgi_default_count(&desc.width, width > 0 ? (uint32_t)width : 16, INT32_MAX, "width",
                             error));
    TG_TRY(tgi_default_count(&desc.height, width > 0 ? (uint32_t)height : 16, INT32_MAX, "height",
                             error));
    TG_TRY(lay_canvas(derivation, desc.width, desc.height, error));
    derivation->layout =
        (tg_stored_desc){.rect = {0, 0, desc.width, desc.height}, .placement = desc.placement};
    derivation->budget =
        desc.budget != 0 ? desc.budget : 256 * (uint64_t)desc.width * desc.height + 100000;
    derivation->seed = desc.seed;
    derivation->random.state = tgi_hash(desc.seed, 0);
    for (uint32_t i = 0; i < derivation->grammar->start_count; i++)
        TG_TRY(lay_start(derivation, &derivation->grammar->starts[i], error));
    TG_TRY(lay_hosts_start(derivation, desc.start, error));
    return settle_stage(derivation, error);
}

tg_status tg_derivation_create(tg_grammar *grammar, const tg_derivation_desc *desc,
                               tg_derivation **derivation, tg_error *error) {
    TG_REQUIRE_OUT(derivation, error);
    TG_REQUIRE(grammar, error);
    tg_derivation_desc options;
    TG_TRY(TG_READ_DESC(tg_derivation_desc, &options, desc, error));
    tg_derivation *made = tgi_object_create(grammar->object.pool.context, sizeof *made, error);
    if (made == NULL)
        return TG_E_MEMORY;
    made->grammar = grammar;
    made->stage_pool.context = grammar->object.pool.context;
    tg_grammar_retain(grammar);
    tg_status status = begin_derivation(made, options, error);
    if (status == TG_OK)
        *derivation = made;
    else
        tg_derivation_release(made);
    return status;
}

void tg_derivation_retain(tg_derivation *derivation) {
    if (derivation != NULL)
        tgi_object_retain(&derivation->object);
}

void tg_derivation_release(tg_derivation *derivation) {
    if (derivation == NULL || !tgi_object_drop(&derivation->object))
        return;
    tgi_pool_clear(&derivation->stage_pool);
    tg_grammar_release(derivation->grammar);
    tgi_object_destroy(&derivation->object);
}

tg_status tg_derivation_get_info(const tg_derivation *derivation, tg_derivation_info *info,
                                 tg_error *error) {
    TG_REQUIRE(derivation, error);
    bool finished = derivation->stage == derivation->grammar->stage_count;
    tg_derivation_info ours = {0, finished, derivation->steps, derivation->stage - finished,
                               derivation->last.line};
    return TG_WRITE_INFO(tg_derivation_info, info, &ours, error);
}

typedef struct match_lister {
    const tg_derivation *derivation;
    tgi_listing listing;
} match_lister;

static bool list_match(void *user, tgi_match match) {
    const match_lister *lister = user;
    tg_rule_match shown = shown_match(lister->derivation, match);
    tgi_listing_add(&lister->listing, &shown);
    return false;
}

tg_status tg_derivation_matches(const tg_derivation *derivation, tg_rule_match *matches,
                                size_t capacity, size_t *count, tg_error *error) {
    match_lister lister = {.derivation = derivation};
    TG_TRY(tgi_listing_begin(&lister.listing, matches, sizeof *matches, capacity, count, error));
    TG_REQUIRE(derivation, error);
    if (derivation->matcher != NULL)
        tgi_visit_matches(derivation->matcher, list_match, &lister);
    return tgi_listing_end(&lister.listing, error);
}

tg_status tg_derivation_tiling(const tg_derivation *derivation, tg_tiling **tiling,
                               tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(derivation, error);
    return tgi_stored_from_bytes(derivation->grammar->symbols, &derivation->layout,
                                 tgi_canvas_cell(&derivation->canvas, 0, 0),
                                 derivation->canvas.stride, tiling, error);
}
