#include "import/picture.h"

#include <stdlib.h>

#include "import/optional.h"

#if HAVE_PNG
#include <png.h>

bool read_png(const char *path, image *picture) {
    enum { MOST_PIXELS = 1 << 28 };
    *picture = (image){0};
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&png, path))
        return FAIL("cannot read %s: %s", path, png.message);
    if ((uint64_t)png.width * png.height > MOST_PIXELS) {
        png_image_free(&png);
        return FAIL("cannot read %s: it has more than %d pixels", path, MOST_PIXELS);
    }
    png.format = PNG_FORMAT_BGRA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    *picture = image_create(png.width, png.height, 0);
    if (!png_image_finish_read(&png, NULL, picture->pixels, 0, NULL)) {
        image_free(picture);
        return FAIL("cannot read %s: %s", path, png.message);
    }
    for (size_t i = 0; i < (size_t)png.width * png.height; i++) {
        const uint8_t *bytes = (const uint8_t *)&picture->pixels[i];
        picture->pixels[i] = bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                             (uint32_t)bytes[3] << 24;
    }
    return true;
}

#else

bool read_png(const char *path, image *picture) {
    *picture = (image){0};
    complain_of_missing_library(path, "libpng", "libpng-dev");
    return false;
}

#endif
