// The pictures of a regex: one at random, all in turn, their count, and whether one is among them.
#include "base/abi.h"
#include "grammar/painter.h"
#include "tiles/tiling.h"

enum { DEAD_ENDS_BEFORE_RETREAT = 64, USUAL_PICTURE_SIDE = 12 };

typedef struct picture_tally {
    uint64_t exact;
    tgi_wide rough;
} picture_tally;

typedef struct known_outlook {
    uint64_t check;
    picture_tally tally; // Of the ways to finish.
} known_outlook;

typedef struct picture_search {
    tgi_pool scratch;
    const tg_regex *regex;
    tg_pictures_desc desc;
    tgi_painter painter;
    tgi_table outlooks; // Into `known`.
    known_outlook *known;
} picture_search;

static tg_status read_pictures_desc(picture_search *search, const tg_regex *regex,
                                    const tg_pictures_desc *desc, tg_error *error) {
    TG_REQUIRE(regex, error);
    *search = (picture_search){.scratch = {regex->object.pool.context, NULL}, .regex = regex};
    TG_TRY(TG_READ_DESC(tg_pictures_desc, &search->desc, desc, error));
    TG_TRY(tgi_check_reserved(search->desc.reserved, error));
    return tgi_check_placement(search->desc.placement, 1, error);
}

// After TG_OK, end_picture_search must follow.
static tg_status begin_picture_search(picture_search *search, tg_error *error) {
    tg_pictures_desc *desc = &search->desc;
    TG_TRY(tgi_default_count(&desc->width, USUAL_PICTURE_SIDE, TG_LONGEST_PICTURE_SIDE, "width",
                             error));
    TG_TRY(tgi_default_count(&desc->height, USUAL_PICTURE_SIDE, TG_LONGEST_PICTURE_SIDE, "height",
                             error));
    TG_TRY(
        tgi_check_area(search->scratch.context, desc->width, desc->height, "the picture", error));
    search->painter.formulas = (tgi_formulas){
        .pool = &search->scratch,
        .error = error,
        .desc = desc,
        .symbol_count = search->regex->symbols->tile_count,
        .budget = desc->budget != 0 ? desc->budget
                                    : 256 * (uint64_t)desc->width * desc->height + (1 << 25)};
    tgi_painter_begin(&search->painter, search->regex);
    if (search->painter.possible)
        search->painter.cells[0].untried = search->painter.cells[0].allowed;
    return TG_OK;
}

static tg_status end_picture_search(picture_search *search) {
    tgi_pool_clear(&search->scratch);
    return search->painter.formulas.status;
}

static uint64_t key_of_outlook(const tgi_painter *painter) {
    return tgi_hash(painter->outlook.words[0], painter->painted) | 1;
}

// NULL if it is new.
static const picture_tally *recall_outlook(const picture_search *search) {
    uint64_t index = 0;
    return tgi_table_get(&search->outlooks, key_of_outlook(&search->painter), &index) &&
                   search->known[index].check == search->painter.outlook.words[1]
               ? &search->known[index].tally
               : NULL;
}

static void remember_outlook(picture_search *search, picture_tally tally) {
    tgi_formulas *formulas = &search->painter.formulas;
    size_t index = search->outlooks.count;
    uint64_t key = key_of_outlook(&search->painter);
    if (tgi_table_get(&search->outlooks, key, &(uint64_t){0}) || !tgi_formulas_spend(formulas, 8) ||
        !TG_FORMULAS_GROW(formulas, search->known, index + 1))
        return;
    search->known[index] = (known_outlook){search->painter.outlook.words[1], tally};
    tgi_formulas_note(
        formulas, tgi_table_put(&search->outlooks, &search->scratch, key, index, formulas->error));
}

// Tries a symbol in the next cell. False if that fails, or is known to lead nowhere.
static bool advance_search(picture_search *search, uint32_t symbol) {
    tgi_painter *painter = &search->painter;
    painter->cells[painter->painted].untried &= ~TG_SYMBOL_BIT(symbol);
    if (!tgi_paint(painter, symbol))
        return false;
    const picture_tally *tally = recall_outlook(search);
    if (tally != NULL && tally->exact == 0) {
        tgi_unpaint(painter);
        return false;
    }
    painter->cells[painter->painted].untried = painter->cells[painter->painted].allowed;
    return true;
}

static tg_status copy_painting(picture_search *search, tg_tiling **tiling) {
    const tg_pictures_desc *desc = &search->desc;
    tg_stored_desc layout = {.rect = {0, 0, desc->width, desc->height},
                             .placement = desc->placement};
    return tgi_stored_from_bytes(search->regex->symbols, &layout, search->painter.symbols,
                                 desc->width, tiling, search->painter.formulas.error);
}

static tg_status refuse_picture_size(const tg_pictures_desc *desc, tg_error *error) {
    return TG_FAIL(error, TG_E_UNSOLVABLE,
                   "the expression has no picture of %ux%u; try another size", desc->width,
                   desc->height);
}

// Drops the untried symbols that have no promise. TG_MOST_SYMBOLS if none is left.
static uint32_t draw_symbol(tgi_painter *painter, tgi_random *random) {
    uint64_t *untried = &painter->cells[painter->painted].untried;
    tgi_wide promises[TG_MOST_SYMBOLS];
    tgi_wide total = {0, 0};
    for (uint64_t rest = *untried; rest != 0; rest &= rest - 1) {
        uint32_t symbol = tgi_lowest_bit(rest);
        promises[symbol] = tgi_symbol_promise(painter, symbol);
        total = tgi_wide_sum(total, promises[symbol]);
        *untried &= ~((uint64_t)(promises[symbol].mantissa == 0) << symbol);
    }
    double left = total.mantissa * tgi_random_share(random);
    uint32_t drawn = TG_MOST_SYMBOLS;
    for (uint64_t rest = *untried; rest != 0 && left >= 0; rest &= rest - 1) {
        drawn = tgi_lowest_bit(rest);
        left -= tgi_wide_in(promises[drawn], total.exponent);
    }
    return drawn;
}

// A fault often lies a row or two back, where plain backtracking would take long to get. So after
// many dead ends it goes back further, each time with more patience, and so it still tries
// everything.
static bool paint_at_random(picture_search *search) {
    tgi_painter *painter = &search->painter;
    tgi_random random = {tgi_hash(search->desc.seed, 0)};
    uint32_t furthest = 0;
    uint64_t dead_ends = 0;
    uint64_t retreats = 0;
    while (painter->painted < painter->cell_count && painter->formulas.status == TG_OK) {
        uint32_t symbol = draw_symbol(painter, &random);
        if (symbol < TG_MOST_SYMBOLS) {
            if (advance_search(search, symbol) && painter->painted > furthest) {
                furthest = painter->painted;
                dead_ends = retreats = 0;
            }
            continue;
        }
        if (painter->painted == 0)
            return false;
        remember_outlook(search, (picture_tally){0});
        tgi_unpaint(painter);
        if (++dead_ends < DEAD_ENDS_BEFORE_RETREAT + retreats)
            continue;
        dead_ends = 0;
        uint64_t back =
            (uint64_t)search->desc.width * (1 + ++retreats / 8) + tgi_random_below(&random, 8);
        while (painter->painted > 0 && painter->painted + back > furthest)
            tgi_unpaint(painter);
        painter->cells[painter->painted].untried = painter->cells[painter->painted].allowed;
    }
    return painter->formulas.status == TG_OK;
}

tg_status tg_regex_generate(const tg_regex *regex, const tg_pictures_desc *desc, tg_tiling **tiling,
                            tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    picture_search search;
    TG_TRY(read_pictures_desc(&search, regex, desc, error));
    TG_TRY(begin_picture_search(&search, error));
    if (search.painter.possible && paint_at_random(&search))
        tgi_formulas_note(&search.painter.formulas, copy_painting(&search, tiling));
    TG_TRY(end_picture_search(&search));
    return *tiling != NULL ? TG_OK : refuse_picture_size(&search.desc, error);
}

static void add_tally(picture_tally *to, picture_tally more) {
    to->exact = to->exact > UINT64_MAX - more.exact ? UINT64_MAX : to->exact + more.exact;
    to->rough = tgi_wide_sum(to->rough, more.rough);
}

// `tallies` has one for each cell, and one more.
static void tally_pictures(picture_search *search, picture_tally *tallies) {
    tgi_painter *painter = &search->painter;
    while (painter->formulas.status == TG_OK) {
        uint32_t cell = painter->painted;
        if (painter->cells[cell].untried == 0) {
            if (cell == 0)
                return;
            remember_outlook(search, tallies[cell]);
            add_tally(&tallies[cell - 1], tallies[cell]);
            tgi_unpaint(painter);
        } else if (advance_search(search, tgi_lowest_bit(painter->cells[cell].untried))) {
            const picture_tally *known = recall_outlook(search);
            bool whole = painter->painted == painter->cell_count;
            tallies[cell + 1] =
                known != NULL ? *known : (picture_tally){whole, tgi_wide_of(whole, 0)};
            painter->cells[cell + 1].untried *= known == NULL;
        }
    }
}

tg_status tg_regex_count(const tg_regex *regex, const tg_pictures_desc *desc,
                         tg_picture_count *count, tg_error *error) {
    TG_REQUIRE(count, error);
    *count = (tg_picture_count){0, 0};
    picture_search search;
    picture_tally *tallies = NULL;
    TG_TRY(read_pictures_desc(&search, regex, desc, error));
    TG_TRY(begin_picture_search(&search, error));
    if (search.painter.possible &&
        TG_FORMULAS_GROW(&search.painter.formulas, tallies, search.painter.cell_count + 1)) {
        tally_pictures(&search, tallies);
        if (search.painter.formulas.status == TG_OK && tallies->exact > 0)
            *count = (tg_picture_count){tallies->exact, (double)tallies->rough.exponent +
                                                            tgi_log2(tallies->rough.mantissa)};
    }
    return end_picture_search(&search);
}

// The work of reaching a picture is given back if `refunds`, so that a host can ask for any number.
static void visit_pictures(picture_search *search, int32_t (*visit)(void *user, tg_tiling *picture),
                           void *user, bool refunds) {
    tgi_painter *painter = &search->painter;
    uint64_t spent = painter->formulas.work;
    uint32_t fruitful = 0; // Partial pictures shorter than this have led to a whole one.
    while (painter->possible && painter->formulas.status == TG_OK) {
        uint32_t cell = painter->painted;
        if (painter->cells[cell].untried != 0) {
            advance_search(search, tgi_lowest_bit(painter->cells[cell].untried));
            continue;
        }
        if (cell == painter->cell_count) {
            tg_tiling *picture = NULL;
            bool stop = !tgi_formulas_note(&painter->formulas, copy_painting(search, &picture)) ||
                        visit(user, picture) != 0;
            tg_tiling_release(picture);
            if (stop)
                return;
            painter->formulas.work = refunds ? spent : painter->formulas.work;
            fruitful = cell + 1;
        }
        if (cell == 0)
            return;
        if (cell >= fruitful)
            remember_outlook(search, (picture_tally){0});
        fruitful = fruitful < cell ? fruitful : cell;
        tgi_unpaint(painter);
    }
}

tg_status tg_regex_enumerate(const tg_regex *regex, const tg_pictures_desc *desc,
                             int32_t (*visit)(void *user, tg_tiling *picture), tg_error *error) {
    TG_REQUIRE(visit, error);
    picture_search search;
    TG_TRY(read_pictures_desc(&search, regex, desc, error));
    TG_TRY(begin_picture_search(&search, error));
    visit_pictures(&search, visit, search.desc.user, true);
    return end_picture_search(&search);
}

typedef struct picture_contest {
    double (*score)(void *user, const tg_tiling *picture);
    void *user;
    tg_tiling *best;
    double most;
} picture_contest;

static int32_t enter_picture(void *user, tg_tiling *picture) {
    picture_contest *contest = user;
    double score = tgi_max(contest->score(contest->user, picture), -DBL_MAX);
    if (contest->best == NULL || score > contest->most) {
        tg_tiling_release(contest->best);
        tg_tiling_retain(contest->best = picture);
        contest->most = score;
    }
    return 0;
}

tg_status tg_regex_best(const tg_regex *regex, const tg_pictures_desc *desc,
                        double (*score)(void *user, const tg_tiling *picture), tg_tiling **tiling,
                        tg_error *error) {
    TG_REQUIRE_OUT(tiling, error);
    TG_REQUIRE(score, error);
    picture_search search;
    TG_TRY(read_pictures_desc(&search, regex, desc, error));
    TG_TRY(begin_picture_search(&search, error));
    picture_contest contest = {score, search.desc.user, NULL, 0};
    visit_pictures(&search, enter_picture, &contest, false);
    *tiling = contest.best;
    TG_TRY(tgi_tiling_end(tiling, end_picture_search(&search)));
    return *tiling != NULL ? TG_OK : refuse_picture_size(&search.desc, error);
}

static bool paint_given_rows(picture_search *search, tgi_text rows) {
    tgi_painter *painter = &search->painter;
    for (tgi_text row; tgi_take_picture_row(&rows, &row);) {
        while (row.length > 0) {
            uint32_t symbol = tgi_tileset_find(search->regex->symbols, tgi_take_character(&row), 0);
            if (symbol == TG_NO_TILE ||
                (painter->cells[painter->painted].allowed >> symbol & 1) == 0 ||
                !tgi_paint(painter, symbol))
                return false;
        }
    }
    return true;
}

tg_status tg_regex_accepts(const tg_regex *regex, const tg_pictures_desc *desc, const char *rows,
                           int32_t *accepted, tg_error *error) {
    TG_REQUIRE(accepted, error);
    *accepted = 0;
    TG_REQUIRE(rows, error);
    picture_search search;
    TG_TRY(read_pictures_desc(&search, regex, desc, error));
    size_t width = 0;
    size_t height = 0;
    if (!tgi_measure_picture(rows, &width, &height) || width == 0)
        return TG_FAIL(error, TG_E_ARGUMENT,
                       "a picture needs one or more rows, all of the same length");
    search.desc.width = (uint32_t)tgi_min_size(width, UINT32_MAX);
    search.desc.height = (uint32_t)tgi_min_size(height, UINT32_MAX);
    TG_TRY(begin_picture_search(&search, error));
    *accepted = search.painter.possible && paint_given_rows(&search, tgi_text_of(rows));
    return end_picture_search(&search);
}
