#include "draw/solid.h"

#include <math.h>
#include <stdlib.h>

#include "failure.h"

// `corners` are in pixels, with the nearness last. `nearest` starts as 0.
static void paint_face(double corners[3][3], image *picture, double *nearest) {
    double normal[3];
    double box[2][2] = {{HUGE_VAL, HUGE_VAL}, {0, 0}};
    for (size_t i = 0; i < 3; i++) {
        size_t u = (i + 1) % 3;
        size_t v = (i + 2) % 3;
        normal[i] = (corners[2][u] - corners[0][u]) * (corners[1][v] - corners[0][v]) -
                    (corners[2][v] - corners[0][v]) * (corners[1][u] - corners[0][u]);
        for (size_t axis = 0; axis < 2; axis++) {
            box[0][axis] = fmin(box[0][axis], corners[i][axis]);
            box[1][axis] = fmax(box[1][axis], corners[i][axis]);
        }
    }
    if (normal[2] <= 0)
        return;
    double light = (-0.5 * normal[0] - 0.65 * normal[1] + 0.57 * normal[2]) /
                   hypot(hypot(normal[0], normal[1]), normal[2]);
    for (size_t y = (size_t)box[0][1]; y <= (size_t)box[1][1]; y++) {
        for (size_t x = (size_t)box[0][0]; x <= (size_t)box[1][0]; x++) {
            double nearness = 0;
            for (size_t i = 0; i < 3; i++) {
                const double *a = corners[(i + 1) % 3];
                const double *b = corners[(i + 2) % 3];
                double share =
                    ((b[1] - a[1]) * ((double)x - a[0]) - (b[0] - a[0]) * ((double)y - a[1])) /
                    normal[2];
                nearness += share >= -1e-9 ? share * corners[i][2] : -HUGE_VAL;
            }
            if (nearness <= nearest[y * picture->width + x])
                continue;
            nearest[y * picture->width + x] = nearness;
            picture->pixels[y * picture->width + x] = light_colour(0xffb4ab9f, 0.5 + 0.55 * light);
        }
    }
}

image draw_solid(const tg_mesh *mesh, uint32_t side) {
    image fine = image_create(2 * side, 2 * side, 0xffe4eef4);
    double *nearest = allocate((size_t)fine.width * fine.height, sizeof *nearest);
    double radius = 1e-30;
    for (const float *at = mesh->positions; at < mesh->positions + 3 * (size_t)mesh->vertex_count;
         at += 3)
        radius = fmax(radius, hypot(hypot((double)at[0], (double)at[1]), (double)at[2]));
    double scale = 0.95 * side / radius;
    for (size_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        double corners[3][3];
        for (size_t i = 0; i < 3; i++) {
            const float *at = mesh->positions + 3 * (size_t)mesh->indices[3 * triangle + i];
            corners[i][0] = side + scale * (double)at[0];
            corners[i][1] = side - scale * (0.94 * (double)at[1] - 0.34 * (double)at[2]);
            corners[i][2] = side + scale * (0.34 * (double)at[1] + 0.94 * (double)at[2]);
        }
        paint_face(corners, &fine, nearest);
    }
    image picture = image_resized(&fine, side, side);
    image_free(&fine);
    free(nearest);
    return picture;
}
