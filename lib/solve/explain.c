// A dead end in words.
#include "base/format.h"
#include "solve/problem.h"
#include "solve/watchers.h"

typedef struct sentence {
    char text[sizeof((tg_error){0}).message];
    size_t length;
} sentence;

static void say(sentence *out, const char *format, ...) TG_PRINTF(2, 3);

static void say(sentence *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    out->length += tgi_format_list(out->text + out->length, sizeof out->text - out->length, format,
                                   &arguments);
    va_end(arguments);
}

static void say_tiles(sentence *out, const tgi_solver *solver, const uint64_t *tiles) {
    const tg_tileset *set = solver->rules->set;
    uint32_t first = tgi_next_bit(tiles, solver->words, 0);
    uint32_t others = tgi_bits_count(tiles, solver->words) - 1;
    say(out, "\"%.*s\"", TG_TEXT(tgi_tile_name(set, first)));
    if (set->prototypes[set->tiles[first].prototype].orientations != TG_ORIENT_FIXED)
        say(out, ":%u", set->tiles[first].orientation);
    if (others > 0)
        say(out, " (or %u more)", others);
}

// Whether the neighbours on `sides` leave the cell none of its tiles.
static bool neighbours_exclude(tgi_solver *solver, uint32_t cell, uint32_t sides) {
    uint64_t *left = solver->spare;
    tgi_bits_copy(left, tgi_root(solver, cell), solver->words);
    for (uint32_t side = 0; side < solver->sides; side++) {
        if (!(sides >> side & 1))
            continue;
        uint32_t back = solver->rules->numbers[tgi_link_relation(solver, cell, side)->facing][side];
        tgi_bits_and(left,
                     tgi_supports(solver, tgi_domain(solver, tgi_link(solver, cell, side))) +
                         back * solver->words,
                     solver->words);
    }
    return tgi_bits_empty(left, solver->words);
}

// As few neighbours as still leave the cell empty.
static uint32_t guilty_sides(tgi_solver *solver, uint32_t cell) {
    uint32_t sides = 0;
    for (uint32_t side = 0; side < solver->sides; side++)
        sides |= (uint32_t)!tgi_bits_empty(tgi_domain(solver, tgi_link(solver, cell, side)),
                                           solver->words)
                 << side;
    for (uint32_t side = 0; side < solver->sides; side++) {
        if (neighbours_exclude(solver, cell, sides & ~(1U << side)))
            sides &= ~(1U << side);
    }
    return sides;
}

static void say_neighbours(sentence *out, tgi_solver *solver) {
    uint32_t cell = solver->dead_end.cell;
    uint32_t sides = guilty_sides(solver, cell);
    solver->dead_end.culprit = sides;
    if (tgi_bits_count(tgi_root(solver, cell), solver->words) == 1) {
        say(out, " must hold ");
        say_tiles(out, solver, tgi_root(solver, cell));
        say(out, ", which does not fit");
    } else {
        say(out, " has no tile that fits");
    }
    for (uint32_t side = 0; side < solver->sides; side++) {
        if (!(sides >> side & 1))
            continue;
        say(out, (sides & ((1U << side) - 1)) != 0 ? " and " : " ");
        say_tiles(out, solver, tgi_domain(solver, tgi_link(solver, cell, side)));
        say(out, " on its %s side", tg_side_name(solver->rules->set->topology, side));
    }
    if (sides == 0)
        say(out, " its own other side, round the wrap");
}

static void say_cause(sentence *out, tgi_solver *solver) {
    uint32_t culprit = solver->dead_end.culprit;
    switch (solver->dead_end.cause) {
    case TG_CAUSE_NEIGHBOURS:
        say_neighbours(out, solver);
        break;
    case TG_CAUSE_WEIGHTS:
        say(out, " has no tile of its shape with a weight above 0");
        break;
    case TG_CAUSE_PIN:
        say(out,
            " cannot hold the tile of pin %u: it has another shape, or another pin covers the cell",
            culprit);
        break;
    case TG_CAUSE_ALLOWANCE:
        say(out, " can hold none of the tiles of allowance %u", culprit);
        break;
    case TG_CAUSE_BORDER:
        say(out, " can hold no tile that suits border %u", culprit);
        break;
    case TG_CAUSE_QUOTA:
        say(out, " and the others cannot meet quota %u", culprit);
        if (tgi_quota_rival(solver, culprit) != culprit)
            say(out, ", whose least is above the most of quota %u",
                tgi_quota_rival(solver, culprit));
        break;
    case TG_CAUSE_PATHS:
        say(out, " is cut off from the paths that it must join");
        break;
    case TG_CAUSE_LARGE_TILE:
        say(out, " can hold only large tiles that the border would cut; move any pin inwards, or "
                 "let it cut them");
        break;
    default:
        say(out, solver->dead_ends > 0 ? " was the last to be troublesome"
                                       : " was the start, and there was no dead end");
    }
}

tg_status tgi_explain(tgi_solver *solver, tg_cell cell, tg_status status, tg_error *error) {
    sentence out = {.length = 0};
    if (status == TG_E_BUDGET)
        say(&out, "no tiling was found within the budget of %llu; raise it, or loosen the rules: ",
            (unsigned long long)solver->budget);
    else
        say(&out, solver->dead_ends > 0 ? "no tiling exists; in the last of all tries, "
                                        : "no tiling exists: ");
    say(&out, "cell (%lld, %lld)", (long long)cell.x, (long long)cell.y);
    if (solver->rules->set->topology == TG_TOPOLOGY_CUBE)
        say(&out, " of level %u", cell.level);
    say_cause(&out, solver);
    return TG_FAIL(error, status, "%s", out.text);
}
