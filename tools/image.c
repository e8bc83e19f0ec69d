#include "image.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

#include "failure.h"

image image_create(uint32_t width, uint32_t height, uint32_t colour) {
    size_t count = (size_t)width * height;
    image picture = {width, height, allocate(count, sizeof(uint32_t))};
    for (size_t i = 0; i < count; i++)
        picture.pixels[i] = colour;
    return picture;
}

void image_free(image *picture) {
    free(picture->pixels);
    *picture = (image){0};
}

image image_oriented(const image *picture, uint32_t orientation) {
    if (picture->pixels == NULL)
        return (image){0};
    bool sideways = orientation % 2 == 1;
    image turned = image_create(sideways ? picture->height : picture->width,
                                sideways ? picture->width : picture->height, 0);
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        size_t x = i % picture->width;
        size_t y = i / picture->width;
        for (uint32_t turn = 0; turn < orientation % 4; turn++) {
            size_t from_right = (turn % 2 == 0 ? picture->width : picture->height) - 1 - x;
            x = y;
            y = from_right;
        }
        turned.pixels[y * turned.width + (orientation >= 4 ? turned.width - 1 - x : x)] =
            picture->pixels[i];
    }
    return turned;
}

image image_resized(const image *picture, uint32_t width, uint32_t height) {
    image resized = image_create(width, height, 0);
    for (size_t i = 0; i < (size_t)width * height; i++) {
        size_t left = i % width * picture->width / width;
        size_t top = i / width * picture->height / height;
        size_t count = 0;
        for (size_t y = top; y == top || y < (i / width + 1) * picture->height / height; y++) {
            for (size_t x = left; x == left || x < (i % width + 1) * picture->width / width; x++)
                resized.pixels[i] =
                    mix_colours(resized.pixels[i], picture->pixels[y * picture->width + x],
                                1.0 / (double)++count);
        }
    }
    return resized;
}

uint32_t mix_colours(uint32_t from, uint32_t to, double share) {
    share = share > 0 ? (share < 1 ? share : 1) : 0;
    uint32_t mixed = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        double low = from >> shift & 255;
        mixed |= (uint32_t)(low + ((to >> shift & 255) - low) * share + 0.5) << shift;
    }
    return mixed;
}

uint32_t light_colour(uint32_t colour, double light) {
    uint32_t lit = colour & 0xff000000;
    for (int shift = 0; shift < 24; shift += 8)
        lit |= (uint32_t)fmin(255, fmax(0, (colour >> shift & 255) * light + 0.5)) << shift;
    return lit;
}

uint32_t ramp_colour(const colour_stop *stops, size_t count, double at) {
    size_t next = 1;
    while (next + 1 < count && stops[next].at < at)
        next++;
    const colour_stop *low = &stops[next - 1];
    return mix_colours(low->colour, low[1].colour, (at - low->at) / (low[1].at - low->at));
}

double hill_shade(double dx, double dy) {
    double facing = (0.7 * (dx + dy) + 1) / sqrt(dx * dx + dy * dy + 1);
    return 0.4 + 0.6 * fmax(0, facing);
}

void paint_pixel(image *picture, int64_t x, int64_t y, uint32_t colour, double coverage) {
    if (x < 0 || y < 0 || x >= picture->width || y >= picture->height || coverage <= 0)
        return;
    uint32_t *pixel = &picture->pixels[y * picture->width + x];
    if (coverage >= 1 && (colour >> 24 == 255 || *pixel >> 24 == 0))
        *pixel = colour;
    else
        *pixel = mix_colours(*pixel, colour | 0xff000000, fmin(coverage, 1) * (colour >> 24) / 255);
}

void paint_box(image *picture, int64_t x, int64_t y, uint32_t width, uint32_t height,
               uint32_t colour) {
    for (uint32_t row = 0; row < height; row++) {
        for (uint32_t column = 0; column < width; column++)
            paint_pixel(picture, x + column, y + row, colour, 1);
    }
}

void paint_disc(image *picture, double x, double y, double radius, uint32_t colour) {
    for (int64_t row = (int64_t)floor(y - radius); row <= (int64_t)ceil(y + radius); row++) {
        for (int64_t column = (int64_t)floor(x - radius); column <= (int64_t)ceil(x + radius);
             column++)
            paint_pixel(picture, column, row, colour,
                        radius + 0.5 - hypot((double)column + 0.5 - x, (double)row + 0.5 - y));
    }
}

void paint_line(image *picture, double x, double y, double to_x, double to_y, double radius,
                uint32_t colour) {
    int steps = (int)hypot(to_x - x, to_y - y) + 1;
    for (int i = 0; i <= steps; i++)
        paint_disc(picture, x + (to_x - x) * i / steps, y + (to_y - y) * i / steps, radius, colour);
}

void paint_image(image *picture, int64_t x, int64_t y, const image *source) {
    for (uint32_t row = 0; row < source->height; row++) {
        for (uint32_t column = 0; column < source->width; column++)
            paint_pixel(picture, x + column, y + row,
                        source->pixels[(size_t)row * source->width + column], 1);
    }
}
