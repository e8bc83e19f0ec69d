#include "tiles/parse_footprint.h"

#include "base/format.h"
#include "base/maths.h"
#include "tiles/builder.h"
#include "tiles/cut_shape.h"
#include "tiles/large.h"

// Reads two or three whole numbers between separators. The third keeps its value if there is none.
static bool read_cell_numbers(tgi_text word, char separator, int32_t numbers[3]) {
    size_t count = 0;
    for (; word.bytes != NULL && count < 3; count++) {
        double number = 0;
        if (!tgi_text_number(tgi_text_cut(&word, separator), &number) ||
            !tgi_within(number, 0, INT32_MAX) || number != (double)(int32_t)number)
            return false;
        numbers[count] = (int32_t)number;
    }
    return count >= 2 && word.bytes == NULL;
}

static tg_status add_footprint_cell(const tg_tileset *set, tgi_footprint *footprint, tg_part part,
                                    tg_error *error) {
    if (footprint->count == TG_MOST_PARTS)
        return TG_FAIL(error, TG_E_LIMIT, "a footprint has at most %d cells", TG_MOST_PARTS);
    if (part.level > 0 && set->topology != TG_TOPOLOGY_CUBE)
        return TG_FAIL(error, TG_E_SYNTAX, "only cubes have levels, and these tiles are %ss",
                       tgi_topology_name(set->topology));
    TG_GROW(footprint->pool, footprint->parts, footprint->count + 1, error);
    part.prototype = set->prototype_count - 1 + footprint->count;
    footprint->parts[footprint->count++] = part;
    tgi_spot frame = tgi_part_frame(set->topology, part.x, part.y);
    footprint->extent.x = tgi_max(footprint->extent.x, frame.x + 1);
    footprint->extent.y = tgi_max(footprint->extent.y, frame.y + 1);
    return TG_OK;
}

static tg_status report_bad_footprint(tg_error *error) {
    return TG_FAIL(
        error, TG_E_SYNTAX,
        "a footprint is a size such as 3x2, or rows from the north with \"x\" for a cell "
        "and \".\" for none, such as: x.. xxx");
}

static tg_status read_footprint_size(tgi_text word, const tg_tileset *set, tgi_footprint *footprint,
                                     tg_error *error) {
    int32_t size[3] = {0, 0, 1};
    if (!read_cell_numbers(word, tgi_text_has(word, 'X') ? 'X' : 'x', size) || size[0] == 0 ||
        size[1] == 0)
        return report_bad_footprint(error);
    for (tg_part at = {0}; at.level < size[2]; at.level++) {
        for (at.y = 0; at.y < size[1]; at.y++) {
            for (at.x = 0; at.x < size[0]; at.x++)
                TG_TRY(add_footprint_cell(set, footprint, at, error));
        }
    }
    return TG_OK;
}

// A "/" goes up a level.
static tg_status read_footprint_rows(tgi_scanner *scanner, tgi_text word, const tg_tileset *set,
                                     tgi_footprint *footprint, tg_error *error) {
    for (tg_part at = {0}; word.length > 0; word = tgi_scan_word(scanner)) {
        if (tgi_text_is(word, "/")) {
            at = (tg_part){.level = at.level + 1};
            continue;
        }
        for (at.x = 0; (size_t)at.x < word.length; at.x++) {
            if (tgi_lower(word.bytes[at.x]) == 'x')
                TG_TRY(add_footprint_cell(set, footprint, at, error));
            else if (word.bytes[at.x] != '.')
                return report_bad_footprint(error);
        }
        at.y++;
    }
    return TG_OK;
}

tg_status tgi_parse_footprint(tgi_scanner *scanner, const tg_tileset *set, tgi_footprint *footprint,
                              tg_error *error) {
    TG_TRY(tgi_check_large_topology(set->topology, error));
    footprint->extent = (tgi_spot){1, 1};
    tgi_text word = tgi_scan_word(scanner);
    TG_TRY(word.length > 0 && tgi_is_digit(word.bytes[0])
               ? read_footprint_size(word, set, footprint, error)
               : read_footprint_rows(scanner, word, set, footprint, error));
    return footprint->count > 0 ? TG_OK : report_bad_footprint(error);
}

// The number of the part in a cell, or TG_NO_PART.
static uint32_t part_in_cell(const tgi_footprint *footprint, tg_cell cell) {
    for (uint32_t i = 0; i < footprint->count; i++) {
        const tg_part *part = &footprint->parts[i];
        if (part->x == cell.x && part->y == cell.y && (uint32_t)part->level == cell.level)
            return i;
    }
    return TG_NO_PART;
}

static tg_cell cell_of_part(const tgi_footprint *footprint, uint32_t number) {
    const tg_part *part = &footprint->parts[number];
    return (tg_cell){part->x, part->y, (uint32_t)part->level, TG_NO_TILE};
}

static tg_status scan_part(tgi_scanner *scanner, const tgi_footprint *footprint, uint32_t *part,
                           tg_error *error) {
    int32_t at[3] = {0};
    tgi_text word = tgi_scan_word(scanner);
    if (!read_cell_numbers(word, ',', at))
        return TG_FAIL(error, TG_E_SYNTAX,
                       "expected a cell of the footprint; write column,row from 0 with no space, "
                       "as in 1,0");
    *part = part_in_cell(footprint, (tg_cell){at[0], at[1], (uint32_t)at[2], TG_NO_TILE});
    if (*part == TG_NO_PART)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "the footprint has no cell %.*s; columns and rows count from 0",
                       TG_TEXT(word));
    return TG_OK;
}

// NULL past the last.
static const char *corner_name(uint32_t topology, uint32_t corner) {
    static const uint8_t of_squares[] = {7, 1, 3, 5};
    static const uint8_t of_hexagons[] = {7, 1, 2, 3, 5, 6};
    if (corner >= tgi_sides_round(topology))
        return NULL;
    return tg_side_name(TG_TOPOLOGY_OCTAGON,
                        tgi_is_square(topology) ? of_squares[corner] : of_hexagons[corner]);
}

static tg_status scan_direction(tgi_scanner *scanner, uint32_t topology, tgi_outline_change *change,
                                tg_error *error) {
    tgi_text word = tgi_scan_word(scanner);
    char known[100];
    size_t length = 0;
    for (const char *name;
         (name = (change->corner ? corner_name : tg_side_name)(topology, change->index)) != NULL;
         change->index++) {
        if (tgi_text_is(word, name))
            return TG_OK;
        length += tgi_format(known + length, sizeof known - length, " %s", name);
    }
    return TG_FAIL(error, TG_E_SYNTAX, "expected one of the %s%.*s, not \"%.*s\"",
                   change->corner ? "corners" : "sides", (int)length, known, TG_TEXT(word));
}

static tg_status scan_changed_colour(tgi_scanner *scanner, tg_tileset *set,
                                     tgi_outline_change *change, tg_error *error) {
    tgi_text word = tgi_scan_word(scanner);
    if (word.length == 0 || tgi_text_is(word, "-"))
        return TG_FAIL(error, TG_E_SYNTAX, "expected a colour, as in: %s",
                       change->corner ? "corner 1,0 north-east water" : "side 1,0 north road");
    TG_TRY(tgi_add_colour(set, word, change->corner, &change->colour, error));
    char face[TG_LONGEST_NAME];
    return change->index >= tgi_sides_round(set->topology)
               ? tgi_colour_orient_face(word, 0, face, error)
               : TG_OK;
}

tg_status tgi_parse_outline_change(tgi_scanner *scanner, tg_tileset *set, tgi_footprint *footprint,
                                   bool corner, tg_error *error) {
    tgi_outline_change change = {.place = scanner->place, .corner = corner};
    if (footprint->count == 0)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "this line is for a large tile; put \"footprint\" before it, or use \"%s\"",
                       corner ? "corners" : "edges");
    TG_TRY(scan_part(scanner, footprint, &change.part, error));
    TG_TRY(scan_direction(scanner, set->topology, &change, error));
    if (!corner &&
        part_in_cell(footprint, tgi_step(set->topology, cell_of_part(footprint, change.part),
                                         change.index)) != TG_NO_PART)
        return TG_FAIL(error, TG_E_SYNTAX,
                       "that side is within the footprint; only those on its outline have colours");
    TG_TRY(scan_changed_colour(scanner, set, &change, error));
    TG_GROW(footprint->pool, footprint->changes, (uint64_t)footprint->change_count + 1, error);
    footprint->changes[footprint->change_count++] = change;
    return TG_OK;
}

static tg_status add_copied_part(tg_tileset *set, uint32_t anchor, tg_error *error) {
    char name[TG_LONGEST_NAME + 16];
    size_t length = tgi_format(name, sizeof name, "%s@%u", tgi_name(&set->names, anchor).bytes,
                               set->prototype_count - anchor);
    tgi_prototype *part = NULL;
    TG_TRY(tgi_add_prototype(set, (tgi_text){name, length}, &part, error));
    *part = set->prototypes[anchor];
    return TG_OK;
}

// Walks round the corner, through every cell that has it.
static void change_corner(tg_tileset *set, const tgi_footprint *footprint,
                          const tgi_outline_change *change) {
    tg_cell cell = cell_of_part(footprint, change->part);
    uint32_t corner = change->index;
    do {
        uint32_t part = part_in_cell(footprint, cell);
        if (part != TG_NO_PART)
            set->prototypes[footprint->parts[part].prototype].outline.corners[corner] =
                change->colour;
        cell = tgi_step(set->topology, cell, corner);
        corner = (tgi_opposite(set->topology, corner) + 1) % tgi_sides_round(set->topology);
    } while (corner != change->index);
}

static tg_status apply_outline_change(tg_tileset *set, const tgi_footprint *footprint,
                                      const tgi_outline_change *change, tg_error *error) {
    tgi_outline *outline = &set->prototypes[footprint->parts[change->part].prototype].outline;
    if ((change->corner ? outline->corners : outline->edges)[change->index] == TG_EMPTY_COLOUR)
        return TG_FAIL(error, TG_E_SYNTAX, "this changes one of the tile's \"%s\", but it has none",
                       change->corner ? "corners" : "edges");
    if (change->corner)
        change_corner(set, footprint, change);
    else
        outline->edges[change->index] = change->colour;
    return TG_OK;
}

static tg_status check_plain_corners(const tg_tileset *set, uint32_t anchor, tg_error *error) {
    const uint32_t *corners = set->prototypes[anchor].outline.corners;
    for (uint32_t i = 1; i < tgi_sides_round(set->topology); i++) {
        if (corners[i] != corners[0])
            return TG_FAIL(error, TG_E_SYNTAX,
                           "give a large tile's \"corners\" one colour, and set the others as in: "
                           "corner 1,0 north-east water");
    }
    return TG_OK;
}

tg_status tgi_close_footprint(tgi_scanner *scanner, tg_tileset *set, tgi_footprint *footprint,
                              tg_error *error) {
    const char *place = scanner->place;
    uint32_t anchor = set->prototype_count - 1;
    if (footprint->count > 1)
        TG_TRY(check_plain_corners(set, anchor, error));
    for (uint32_t i = 1; i < footprint->count; i++)
        TG_TRY(add_copied_part(set, anchor, error));
    for (size_t i = 0; i < footprint->change_count; i++) {
        scanner->place = footprint->changes[i].place;
        TG_TRY(apply_outline_change(set, footprint, &footprint->changes[i], error));
    }
    scanner->place = place;
    TG_TRY(tgi_add_large_tile(set, footprint->parts, footprint->count, error));
    footprint->count = 0;
    footprint->change_count = 0;
    return TG_OK;
}
