#include "import/picture.h"

#include <stdlib.h>

#include "import/optional.h"

#if HAVE_PNG
#include <png.h>

bool decode_png(const char *lead, const char *path, const char *bytes, size_t length,
                image *picture) {
    enum { MOST_PIXELS = 1 << 28 };
    *picture = (image){0};
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!(bytes != NULL ? png_image_begin_read_from_memory(&png, bytes, length)
                        : png_image_begin_read_from_file(&png, path)))
        return FAIL("%s %s: %s", lead, path, png.message);
    if ((uint64_t)png.width * png.height > MOST_PIXELS) {
        png_image_free(&png);
        return FAIL("%s %s: it has more than %d pixels", lead, path, MOST_PIXELS);
    }
    png.format = PNG_FORMAT_BGRA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    *picture = image_create(png.width, png.height, 0);
    if (!png_image_finish_read(&png, NULL, picture->pixels, 0, NULL)) {
        image_free(picture);
        return FAIL("%s %s: %s", lead, path, png.message);
    }
    for (size_t i = 0; i < (size_t)png.width * png.height; i++) {
        const uint8_t *parts = (const uint8_t *)&picture->pixels[i];
        picture->pixels[i] = parts[0] | (uint32_t)parts[1] << 8 | (uint32_t)parts[2] << 16 |
                             (uint32_t)parts[3] << 24;
    }
    return true;
}

#else

bool decode_png(const char *lead, const char *path, const char *bytes, size_t length,
                image *picture) {
    (void)lead;
    (void)bytes;
    (void)length;
    *picture = (image){0};
    complain_of_missing_library(path, "libpng", "libpng-dev");
    return false;
}

#endif

bool read_png(const char *path, image *picture) {
    return decode_png("cannot read", path, NULL, 0, picture);
}

void read_png_or_warn(const char *path, image *picture) {
    decode_png("warning: cannot read the picture", path, NULL, 0, picture);
}
