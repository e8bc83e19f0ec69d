// Pictures in memory. A colour is 0xAARRGGBB.
#ifndef TOOLS_IMAGE_H
#define TOOLS_IMAGE_H

#include <stddef.h>
#include <stdint.h>

typedef struct image {
    uint32_t width, height;
    uint32_t *pixels;
} image;

image image_create(uint32_t width, uint32_t height, uint32_t colour);
void image_free(image *picture);

// A copy in one of a square tile's eight orientations. An empty picture gives an empty one.
image image_oriented(const image *picture, uint32_t orientation);

// A copy of another size: whole pixels when it grows, and their average when it shrinks.
image image_resized(const image *picture, uint32_t width, uint32_t height);

// From `from` at share 0 to `to` at share 1. The share is clamped.
uint32_t mix_colours(uint32_t from, uint32_t to, double share);

// Multiplies red, green and blue.
uint32_t light_colour(uint32_t colour, double light);

typedef struct colour_stop {
    double at;
    uint32_t colour;
} colour_stop;

// `stops` are in rising order.
uint32_t ramp_colour(const colour_stop *stops, size_t count, double at);

// Brightness of ground with these slopes under a sun in the north-west. Level ground has 1.
double hill_shade(double dx, double dy);

// These blend by the colour's alpha, and clip to the picture.
void paint_pixel(image *picture, int64_t x, int64_t y, uint32_t colour, double coverage);
void paint_box(image *picture, int64_t x, int64_t y, uint32_t width, uint32_t height,
               uint32_t colour);
void paint_disc(image *picture, double x, double y, double radius, uint32_t colour);
void paint_line(image *picture, double x, double y, double to_x, double to_y, double radius,
                uint32_t colour);
void paint_image(image *picture, int64_t x, int64_t y, const image *source);

#endif
