#include "draw/above.h"

#include <math.h>
#include <stdlib.h>

#include "failure.h"

typedef struct view {
    const tile_kit *kit;
    tg_mesh_info info;
    uint32_t orientation;
    image picture;
    double *heights; // By pixel.
} view;

// Turns X and Z as the tile is turned.
static void orient(const view *from, const float *vector, double *x, double *z) {
    *x = (double)vector[0];
    *z = (double)vector[2];
    for (uint32_t turn = 0; turn < from->orientation % 4; turn++) {
        double old_x = *x;
        *x = *z;
        *z = -old_x;
    }
    *x = from->orientation >= 4 ? -*x : *x;
}

// Of the triangle's three vectors in `values`, by these shares.
static void blend(const float *values, size_t width, const uint32_t *corners,
                  const double shares[3], float *result) {
    for (size_t i = 0; i < width; i++)
        result[i] = (float)(shares[0] * (double)values[corners[0] * width + i] +
                            shares[1] * (double)values[corners[1] * width + i] +
                            shares[2] * (double)values[corners[2] * width + i]);
}

static uint32_t colour_at(const view *from, size_t triangle, const double shares[3],
                          double height) {
    const tg_mesh *mesh = &from->info.mesh;
    uint32_t material = mesh->materials[triangle];
    float normal[3];
    float uv[2];
    blend(mesh->normals, 3, mesh->indices + 3 * triangle, shares, normal);
    blend(mesh->uvs, 2, mesh->indices + 3 * triangle, shares, uv);
    uint32_t texel = 0xffffff;
    const image *art =
        material < from->kit->texture_count ? &from->kit->textures[material].picture : NULL;
    if (art != NULL && art->pixels != NULL)
        texel = art->pixels[(size_t)((double)(ceilf(uv[1]) - uv[1]) * art->height) % art->height *
                                art->width +
                            (size_t)((double)(uv[0] - floorf(uv[0])) * art->width) % art->width];
    uint32_t colour = 0xff;
    for (size_t i = 0; i < 3; i++)
        colour = colour << 8 |
                 (uint32_t)((texel >> (16 - 8 * i) & 255) *
                            fmin(fmax((double)from->info.materials[material].colour[i], 0), 1));
    double x = 0;
    double z = 0;
    orient(from, normal, &x, &z);
    double up = copysign(fmax(fabs((double)normal[1]), 0.05), (double)normal[1]);
    double depth =
        ((double)from->info.highest - height) /
        fmax((double)(from->info.highest - from->info.lowest), (double)from->info.tile_size / 2);
    return light_colour(colour, hill_shade(-x / up, -z / up) * (1 - 0.25 * depth));
}

static void draw_triangle(view *from, size_t triangle) {
    const tg_mesh *mesh = &from->info.mesh;
    const uint32_t *corners = mesh->indices + 3 * triangle;
    double size = from->picture.width;
    double x[3];
    double y[3];
    for (size_t i = 0; i < 3; i++) {
        orient(from, mesh->positions + 3 * (size_t)corners[i], &x[i], &y[i]);
        x[i] = (x[i] / (double)from->info.tile_size + 0.5) * size - 0.5;
        y[i] = (y[i] / (double)from->info.tile_size + 0.5) * size - 0.5;
    }
    double area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    size_t left = (size_t)fmax(0, fmin(size, fmin(x[0], fmin(x[1], x[2]))));
    size_t top = (size_t)fmax(0, fmin(size, fmin(y[0], fmin(y[1], y[2]))));
    size_t right = (size_t)fmax(0, fmin(size, fmax(x[0], fmax(x[1], x[2])) + 1));
    size_t bottom = (size_t)fmax(0, fmin(size, fmax(y[0], fmax(y[1], y[2])) + 1));
    for (size_t row = top; fabs(area) > 1e-6 && row < bottom; row++) {
        for (size_t column = left; column < right; column++) {
            double shares[3];
            float position[3];
            for (size_t i = 0; i < 3; i++)
                shares[i] = ((x[(i + 1) % 3] - (double)column) * (y[(i + 2) % 3] - (double)row) -
                             (x[(i + 2) % 3] - (double)column) * (y[(i + 1) % 3] - (double)row)) /
                            area;
            blend(mesh->positions, 3, corners, shares, position);
            size_t pixel = row * from->picture.width + column;
            // Where a front and a back face coincide, the one that looks up wins.
            double height =
                (double)position[1] +
                ((area < 0) != (from->orientation >= 4) ? 1e-5 * (double)from->info.tile_size : 0);
            if (fmin(shares[0], fmin(shares[1], shares[2])) < -1e-6 ||
                (from->picture.pixels[pixel] != 0 && height <= from->heights[pixel]))
                continue;
            from->heights[pixel] = height;
            from->picture.pixels[pixel] = colour_at(from, triangle, shares, height);
        }
    }
}

image draw_from_above(const tile_kit *kit, uint32_t tile, uint32_t size) {
    uint32_t side = size <= 256 ? 3 * size : size;
    view from = {kit, kit_mesh(kit, tile), kit_tile(kit, tile).orientation,
                 image_create(side, side, 0), allocate(side, side * sizeof(double))};
    for (size_t triangle = 0; triangle < from.info.mesh.triangle_count; triangle++)
        draw_triangle(&from, triangle);
    image sprite = image_resized(&from.picture, size, size);
    image_free(&from.picture);
    free(from.heights);
    return sprite;
}
