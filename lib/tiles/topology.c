#include "tiles/topology.h"

#include "base/maths.h"

const char *tgi_topology_name(uint32_t topology) {
    static const char names[][9] = {"square", "cube", "hexagon", "triangle", "octagon"};
    return names[topology];
}

const char *tg_side_name(uint32_t topology, uint32_t side) {
    static const char names[][11] = {"north", "north-east", "east", "south-east",
                                     "south", "south-west", "west", "north-west",
                                     "up",    "down"};
    static const uint8_t of_squares[] = {0, 2, 4, 6, 8, 9};
    static const uint8_t of_hexagons[] = {0, 1, 3, 4, 5, 7};
    if (topology > TG_TOPOLOGY_OCTAGON || side >= tgi_side_count(topology))
        return NULL;
    return names[tgi_is_square(topology)           ? of_squares[side]
                 : topology == TG_TOPOLOGY_OCTAGON ? side
                                                   : of_hexagons[side]];
}

tg_cell tgi_step(uint32_t topology, tg_cell cell, uint32_t side) {
    static const int8_t of_squares[][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}, {0, 0}, {0, 0}};
    static const int8_t of_hexagons[][2] = {{0, -1}, {1, -1}, {1, 0}, {0, 1}, {-1, 0}, {-1, -1}};
    const int8_t *step = tgi_is_square(topology) ? of_squares[side] : of_hexagons[side];
    if (tgi_is_square(topology))
        cell.level += side == TG_UP ? 1 : side == TG_DOWN ? UINT32_MAX : 0;
    if (tgi_is_square(topology) || step[0] == 0)
        cell.y += step[1];
    else if (topology == TG_TOPOLOGY_HEXAGON)
        cell.y += step[1] + (cell.x % 2 != 0); // Odd columns lie half a cell further south.
    cell.x += step[0];
    return cell;
}

tgi_spot tgi_cell_pitch(uint32_t topology) {
    return topology == TG_TOPOLOGY_HEXAGON    ? (tgi_spot){0.75, TG_HALF_ROOT_3}
           : topology == TG_TOPOLOGY_TRIANGLE ? (tgi_spot){TG_HALF_ROOT_3 / 2, 0.75}
                                              : (tgi_spot){1, 1};
}

tgi_spot tgi_cell_overhang(uint32_t topology) {
    return topology == TG_TOPOLOGY_HEXAGON    ? (tgi_spot){0.25, TG_HALF_ROOT_3 / 2}
           : topology == TG_TOPOLOGY_TRIANGLE ? (tgi_spot){TG_HALF_ROOT_3 / 2, 0}
                                              : (tgi_spot){0, 0};
}

tgi_spot tgi_frame_corner(uint32_t topology, int64_t x, int64_t y) {
    tgi_spot pitch = tgi_cell_pitch(topology);
    if (topology == TG_TOPOLOGY_HEXAGON)
        return (tgi_spot){(double)x * pitch.x,
                          ((double)y + (x % 2 != 0 ? 1 : 0.5)) * pitch.y - 0.5};
    if (topology == TG_TOPOLOGY_TRIANGLE)
        return (tgi_spot){(double)(x + 1) * pitch.x - 0.5,
                          (double)y * pitch.y - ((x + y) % 2 == 0 ? 0 : 0.25)};
    return (tgi_spot){(double)x, (double)y};
}

// A regular cell is all that is nearer to its centre than to any other, so two columns suffice.
tg_cell tgi_cell_under(uint32_t topology, tgi_spot spot) {
    tgi_spot pitch = tgi_cell_pitch(topology);
    int64_t last = tgi_floor(spot.x / pitch.x);
    tg_cell best = {0};
    double least = DBL_MAX;
    for (int64_t x = last - 1; x <= last; x++) {
        int64_t y =
            tgi_floor(spot.y / pitch.y - (topology == TG_TOPOLOGY_HEXAGON && x % 2 != 0 ? 0.5 : 0));
        tgi_spot corner = tgi_frame_corner(topology, x, y);
        double dx = spot.x - corner.x - 0.5;
        double dy = spot.y - corner.y - 0.5;
        if (dx * dx + dy * dy <= least) {
            least = dx * dx + dy * dy;
            best = (tg_cell){x, y, 0, TG_NO_TILE};
        }
    }
    return best;
}
