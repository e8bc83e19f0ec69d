#include "draw/outline.h"

#include <math.h>
#include <string.h>

outline outline_of_tile(const tile_kit *kit, uint32_t tile) {
    const double pi = acos(-1);
    uint32_t topology = kit->info.topology;
    uint32_t round = topology == TG_TOPOLOGY_CUBE ? 4 : kit->info.side_count;
    outline shape = {0};
    for (uint32_t side = 0; side < round; side++) {
        if (strcmp(tg_tileset_edge(kit->set, tile, side), "-") != 0)
            shape.sides[shape.count++] = side;
    }
    shape.count += shape.count == 0; // An octagon may lack all its sides.
    double half_angle = pi / fmax(3, shape.count);
    double radius = topology <= TG_TOPOLOGY_CUBE ? sqrt(0.5) : 0.5;
    shape.apothem = radius * cos(half_angle);
    shape.side_length = 2 * radius * sin(half_angle);
    for (uint32_t i = 0; i < shape.count; i++) {
        double angle = 2 * pi * shape.sides[i] / round;
        shape.normals[i][0] = sin(angle);
        shape.normals[i][1] = -cos(angle);
        shape.corners[i][0] = radius * sin(angle - half_angle);
        shape.corners[i][1] = -radius * cos(angle - half_angle);
    }
    return shape;
}

outline_place place_in_outline(const outline *shape, double u, double v) {
    outline_place place = {.outside = -1};
    for (uint32_t i = 0; i < shape->count; i++) {
        const double *normal = shape->normals[i];
        double outside = (u - 0.5) * normal[0] + (v - 0.5) * normal[1] - shape->apothem;
        double along = 0.5 + ((v - 0.5) * normal[0] - (u - 0.5) * normal[1]) / shape->side_length;
        if (outside > place.outside)
            place = (outline_place){
                shape->sides[i], shape->sides[(i + (along > 0.5)) % shape->count], along, outside};
    }
    return place;
}
