#include "solve/winding.h"

#include "base/maths.h"

// A cut leaves at most two sweeps waiting, and two cuts in a row take a third off the longer side.
enum { LONGEST_STROKE = 3, MOST_WAITING_SWEEPS = 256 };

tgi_sweep tgi_sweep_over(uint32_t first, uint32_t width, uint32_t height, uint32_t stride,
                         uint32_t symmetry) {
    uint32_t step_x = symmetry & 1 ? UINT32_MAX : 1;
    uint32_t step_y = symmetry & 2 ? 0 - stride : stride;
    first += (symmetry & 1 ? width - 1 : 0) + (symmetry & 2 ? (height - 1) * stride : 0);
    return symmetry & 4 ? (tgi_sweep){first, width, step_x, height, step_y}
                        : (tgi_sweep){first, height, step_y, width, step_x};
}

// One front after the other, to and fro as an ox ploughs.
static uint32_t *plough_sweep(tgi_sweep sweep, uint32_t *cells) {
    for (uint32_t front = 0, cell = sweep.first; front < sweep.length; front++) {
        for (uint32_t i = 0; i < sweep.breadth; i++, cell += sweep.across_step)
            *cells++ = cell;
        sweep.across_step = 0 - sweep.across_step;
        cell += sweep.across_step + sweep.step;
    }
    return cells;
}

static uint32_t sweep_cell(tgi_sweep sweep, uint32_t along, uint32_t across) {
    return sweep.first + along * sweep.step + across * sweep.across_step;
}

// Cuts in the very middle would lie on a grid, and that would show. `length` is at least 2.
static uint32_t cut_near_middle(uint32_t length, tgi_random *random) {
    uint32_t least = (uint32_t)tgi_max_size((size_t)((uint64_t)length * 3 / 8), 1);
    return least + tgi_random_below(random, length - 2 * least + 1);
}

// A long sweep falls into two. Any other goes out along one side, across, and back along the other.
// The parts are written last first.
static uint32_t cut_sweep(tgi_sweep whole, tgi_random *random, tgi_sweep *parts) {
    uint32_t near = cut_near_middle(whole.length, random);
    if (2 * (uint64_t)whole.length > 3 * (uint64_t)whole.breadth) {
        parts[0] = parts[1] = whole;
        parts[0].first = sweep_cell(whole, near, 0);
        parts[0].length -= near;
        parts[1].length = near;
        return 2;
    }
    uint32_t low = cut_near_middle(whole.breadth, random);
    parts[0] = (tgi_sweep){sweep_cell(whole, whole.length - 1, low - 1), low, 0 - whole.across_step,
                           whole.length - near, 0 - whole.step};
    parts[1] = whole;
    parts[1].first = sweep_cell(whole, 0, low);
    parts[1].breadth -= low;
    parts[2] = (tgi_sweep){whole.first, low, whole.across_step, near, whole.step};
    return 3;
}

uint32_t *tgi_list_winding(tgi_sweep sweep, tgi_random *random, uint32_t *cells) {
    tgi_sweep waiting[MOST_WAITING_SWEEPS];
    waiting[0] = sweep;
    for (uint32_t count = 1; count > 0;) {
        tgi_sweep next = waiting[--count];
        if ((next.length <= LONGEST_STROKE && next.breadth <= LONGEST_STROKE) || next.length == 1 ||
            next.breadth == 1)
            cells = plough_sweep(next, cells);
        else
            count += cut_sweep(next, random, waiting + count);
    }
    return cells;
}

static tgi_sweep reversed_sweep(tgi_sweep sweep) {
    sweep.first = sweep_cell(sweep, sweep.length - 1, 0);
    sweep.step = 0 - sweep.step;
    return sweep;
}

// The same cells after a quarter turn: the side that was across from the first cell is now ahead.
static tgi_sweep turned_sweep(tgi_sweep sweep) {
    return (tgi_sweep){sweep_cell(sweep, sweep.length - 1, 0), sweep.breadth, sweep.across_step,
                       sweep.length, 0 - sweep.step};
}

uint32_t *tgi_list_outwards(tgi_sweep sweep, uint32_t thickness, tgi_random *random,
                            uint32_t *cells) {
    // Strips are peeled off all four sides in turn, and listed from the end backwards.
    uint32_t *end = cells + (size_t)sweep.length * sweep.breadth;
    for (uint32_t *next = end; sweep.length > 0; sweep = turned_sweep(sweep)) {
        if (sweep.breadth == 0)
            break;
        if (2 * (uint64_t)sweep.breadth < sweep.length)
            continue;
        uint32_t taken = (uint32_t)tgi_min_size(
            thickness - tgi_random_below(random, thickness / 2 + 1), sweep.breadth);
        sweep.breadth -= taken;
        tgi_sweep strip = {sweep_cell(sweep, 0, sweep.breadth), sweep.length, sweep.step, taken,
                           sweep.across_step};
        next -= (size_t)strip.length * strip.breadth;
        tgi_list_winding(tgi_random_below(random, 2) ? reversed_sweep(strip) : strip, random, next);
    }
    return end;
}

// Gosper's curve is made of strokes in six directions, and of two kinds that bulge to opposite
// sides. A stroke of one level is seven of the level below.
enum { MOST_GOSPER_LEVELS = 26 };

// Columns, and rows that slant down with them by half a cell.
typedef struct hex_place {
    int64_t column, slant;
} hex_place;

typedef struct gosper_stroke {
    hex_place start;
    uint8_t level, kind, direction;
} gosper_stroke;

typedef struct gosper_curve {
    hex_place steps[MOST_GOSPER_LEVELS][6]; // From a stroke's start to its end.
    int64_t width, height, first_column;
} gosper_curve;

static int64_t hex_row(hex_place place) {
    return place.slant + tgi_divide(place.column, 2);
}

static int64_t hex_length(hex_place step) {
    int64_t third = step.column + step.slant;
    return ((step.column < 0 ? -step.column : step.column) +
            (step.slant < 0 ? -step.slant : step.slant) + (third < 0 ? -third : third)) /
           2;
}

// A stroke strays from its start by less than twice its length.
static bool stroke_may_show(const gosper_curve *curve, gosper_stroke stroke) {
    int64_t reach = stroke.level > 0 ? 2 * hex_length(curve->steps[stroke.level][0]) : 0;
    int64_t column = stroke.start.column - curve->first_column;
    int64_t row = hex_row(stroke.start);
    return column >= -reach && column < curve->width + reach && row >= -reach &&
           row < curve->height + reach;
}

// The parts are written last first.
static void cut_stroke(const gosper_curve *curve, gosper_stroke whole, gosper_stroke *parts) {
    static const uint8_t kinds[2][7] = {{0, 1, 1, 0, 0, 0, 1}, {0, 1, 1, 1, 0, 0, 1}};
    static const uint8_t turns[2][7] = {{0, 5, 3, 4, 0, 0, 1}, {1, 0, 0, 4, 3, 5, 0}};
    for (int i = 0; i < 7; i++) {
        gosper_stroke *part = &parts[6 - i];
        *part = (gosper_stroke){whole.start, (uint8_t)(whole.level - 1), kinds[whole.kind][i],
                                (uint8_t)((whole.direction + turns[whole.kind][i]) % 6)};
        whole.start.column += curve->steps[part->level][part->direction].column;
        whole.start.slant += curve->steps[part->level][part->direction].slant;
    }
}

// A stroke that covers the cells with room to spare, lying at random.
static gosper_stroke plan_gosper_curve(gosper_curve *curve, tgi_random *random) {
    static const int8_t units[6][2] = {{1, 0}, {1, -1}, {0, -1}, {-1, 0}, {-1, 1}, {0, 1}};
    bool mirrored = tgi_random_below(random, 2) != 0;
    for (int i = 0; i < 6; i++)
        curve->steps[0][mirrored ? 5 - i : i] = (hex_place){units[i][0], units[i][1]};
    uint8_t level = 0;
    for (; hex_length(curve->steps[level][0]) < 4 * (curve->width + curve->height); level++) {
        const hex_place *steps = curve->steps[level];
        for (int i = 0; i < 6; i++)
            curve->steps[level + 1][i] =
                (hex_place){2 * steps[i].column + steps[(i + 5) % 6].column,
                            2 * steps[i].slant + steps[(i + 5) % 6].slant};
    }
    uint8_t direction = (uint8_t)tgi_random_below(random, 6);
    hex_place ahead = curve->steps[level][direction];
    hex_place aside = curve->steps[level][(direction + 5) % 6];
    hex_place middle = {tgi_random_below(random, (uint32_t)curve->width), 0};
    middle.slant = tgi_random_below(random, (uint32_t)curve->height) - middle.column / 2;
    return (gosper_stroke){{middle.column - (ahead.column + aside.column) / 3,
                            middle.slant - (ahead.slant + aside.slant) / 3},
                           level,
                           0,
                           direction};
}

uint32_t *tgi_list_hexagons(uint32_t width, uint32_t height, bool starts_odd, tgi_random *random,
                            uint32_t *cells) {
    gosper_curve curve = {.width = width, .height = height, .first_column = starts_odd};
    gosper_stroke waiting[6 * MOST_GOSPER_LEVELS + 1];
    waiting[0] = plan_gosper_curve(&curve, random);
    for (uint32_t count = 1; count > 0;) {
        gosper_stroke next = waiting[--count];
        if (!stroke_may_show(&curve, next))
            continue;
        if (next.level == 0) {
            *cells++ = (uint32_t)(hex_row(next.start) * width + next.start.column - starts_odd);
        } else {
            cut_stroke(&curve, next, waiting + count);
            count += 7;
        }
    }
    return cells;
}
