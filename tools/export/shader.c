#include "export/shader.h"

#include <stdlib.h>

#include "export/ktx.h"
#include "failure.h"
#include "file.h"

// The limits on textures are those of common desktop GPUs.
enum {
    MOST_BANDS = 12,
    MOST_DIRECTIONS = 16,
    MOST_LAYERS = 2048,
    LONGEST_SIDE = 16384,
    MOST_TEXELS = 1 << 28
};

typedef struct noise_shader {
    const char *path;
    const tg_tileset *set;
    tg_noise_info noise;
    tg_rect rect;
    struct {
        uint32_t left, columns, rows;
    } bands[MOST_BANDS];
    float directions[MOST_DIRECTIONS][2];
    uint32_t direction_count;
    ktx_texture lattices, tiles;
} noise_shader;

static const char functions[] =
    "uniform highp usampler2DArray tg_lattices;\n"
    "uniform highp usampler2D tg_tiles;\n\n"
    "float tg_corner(ivec3 point, vec2 offset, ivec2 corner) {\n"
    "    uint direction = texelFetch(tg_lattices, point + ivec3(corner, 0), 0).r;\n"
    "    return dot(tg_directions[direction], offset - vec2(corner));\n"
    "}\n\n"
    "float tg_band(int band, int tile, vec2 uv) {\n"
    "    vec2 at = uv * vec2(tg_cells << band), f = fract(at);\n"
    "    ivec3 point = ivec3(ivec2(at) % tg_bands[band].yz + ivec2(tg_bands[band].x, 0), tile);\n"
    "    vec2 fade = f * f * f * (f * (f * 6.0 - 15.0) + 10.0);\n"
    "    return sqrt(2.0) * mix(mix(tg_corner(point, f, ivec2(0, 0)), tg_corner(point, f, ivec2(1, "
    "0)), fade.x),\n"
    "                           mix(tg_corner(point, f, ivec2(0, 1)), tg_corner(point, f, ivec2(1, "
    "1)), fade.x), fade.y);\n"
    "}\n\n"
    "float tg_ease(float t) { return t * t * (3.0 - 2.0 * t); }\n"
    "float tg_wave(float p) { return tg_ease(2.0 * abs(p - floor(p + 0.5))); }\n\n"
    "// `cell` counts from the first of tg_tiles, and `uv` is at least 0 and below 1.\n"
    "float tg_noise(ivec2 cell, vec2 uv) {\n"
    "    int tile = int(texelFetch(tg_tiles, cell, 0).r);\n"
    "    float first = tg_band(0, tile, uv), weight = 1.0, total = 0.0, sum = 0.0, billows = 0.0, "
    "varied = 0.0;\n"
    "    float level = 1.0 + float(tg_bands.length() - 2) * tg_ease(tg_ease(0.5 * first + 0.5));\n"
    "    for (int band = 0; band < tg_bands.length(); band++, weight *= tg_gain) {\n"
    "        float value = band == 0 ? first : tg_band(band, tile, uv);\n"
    "        total += weight;\n"
    "        sum += weight * value;\n"
    "        billows += weight * abs(value);\n"
    "        varied += tg_ease(max(0.0, 1.0 - abs(level - float(band)))) * value;\n"
    "    }\n";

static const char *const patterns[] = {
    [TG_NOISE_FRACTAL] = "return sum / total;",
    [TG_NOISE_TURBULENCE] = "return 2.0 * billows / total - 1.0;",
    [TG_NOISE_VARYING] = "return varied;",
    [TG_NOISE_MARBLE] =
        "float vein = 1.0 - tg_wave(tg_stripes * (uv.x + uv.y) + tg_distortion * sum / total);\n"
        "    return 1.0 - 2.0 * vein * vein * vein * vein;",
    [TG_NOISE_WOOD] =
        "float grain = (sum - first) / total, ring = tg_wave(0.5 * (tg_stripes * first + grain));\n"
        "    return 0.5 - ring * ring + 0.5 * grain;"};

static bool write_shader(FILE *file, const void *data) {
    const noise_shader *shader = data;
    const tg_noise_info *noise = &shader->noise;
    fprintf(file,
            "// Noise from tilegen, for GLSL 3.30 or ES 3.00. The first cell of tg_tiles is %lld, "
            "%lld.\n",
            (long long)shader->rect.x, (long long)shader->rect.y);
    fprintf(file,
            "const float tg_gain = %#.9g, tg_stripes = %u.0, tg_distortion = %#.9g;\nconst ivec2 "
            "tg_cells = ivec2(%u, %u);\n",
            (double)noise->gain, noise->stripes, (double)noise->distortion,
            noise->cells * noise->stretch, noise->cells);
    fprintf(file,
            "// Where each band starts in a layer of tg_lattices, and its columns and rows.\nconst "
            "ivec3 tg_bands[%u] = ivec3[](",
            noise->bands);
    for (uint32_t i = 0; i < noise->bands; i++)
        fprintf(file, "%s\n    ivec3(%u, %u, %u)", i > 0 ? "," : "", shader->bands[i].left,
                shader->bands[i].columns, shader->bands[i].rows);
    fprintf(file, ");\nconst vec2 tg_directions[%u] = vec2[](", shader->direction_count);
    for (uint32_t i = 0; i < shader->direction_count; i++)
        fprintf(file, "%s\n    vec2(%#.9g, %#.9g)", i > 0 ? "," : "",
                (double)shader->directions[i][0], (double)shader->directions[i][1]);
    fprintf(file,
            ");\n\n%s    %s\n}\n\n// `position` is in tiles from the corner of the first cell.\n"
            "float tg_noise(vec2 position) { return tg_noise(ivec2(floor(position)), "
            "fract(position)); }\n",
            functions, patterns[noise->pattern]);
    char *lattices = path_ending_in(shader->path, ".lattices.ktx");
    char *tiles = path_ending_in(shader->path, ".tiles.ktx");
    bool written = write_companion(file, lattices, write_ktx, &shader->lattices) &&
                   write_companion(file, tiles, write_ktx, &shader->tiles);
    free(lattices);
    free(tiles);
    return written;
}

static uint16_t number_direction(noise_shader *shader, const float gradient[2]) {
    uint16_t i = 0;
    while (i < shader->direction_count &&
           (shader->directions[i][0] != gradient[0] || shader->directions[i][1] != gradient[1]))
        i++;
    if (i == shader->direction_count) {
        shader->directions[i][0] = gradient[0];
        shader->directions[shader->direction_count++][1] = gradient[1];
    }
    return i;
}

static bool make_texels(ktx_texture *target, const char *advice) {
    uint64_t count =
        (uint64_t)target->width * target->height * (target->layers > 0 ? target->layers : 1);
    if (target->width > LONGEST_SIDE || target->height > LONGEST_SIDE ||
        target->layers > MOST_LAYERS || count > MOST_TEXELS)
        return FAIL("a texture would be too large for a GPU; %s", advice);
    target->texels = allocate((size_t)count, sizeof *target->texels);
    return true;
}

// A layer has the bands of one tile, side by side.
static bool pack_lattices(noise_shader *shader) {
    ktx_texture *target = &shader->lattices;
    size_t count = 0;
    for (uint32_t i = 0; i < shader->noise.bands; i++) {
        tg_tileset_noise_lattice(shader->set, 0, i, &shader->bands[i].columns,
                                 &shader->bands[i].rows, NULL, 0, &count, NULL);
        shader->bands[i].left = target->width;
        target->width += shader->bands[i].columns + 1;
        target->height =
            shader->bands[i].rows < target->height ? target->height : shader->bands[i].rows + 1;
    }
    if (!make_texels(target, "use fewer bands, colours or variants"))
        return false;
    size_t room = 2 * (size_t)target->width * target->height;
    float *gradients = allocate(room, sizeof *gradients);
    for (uint32_t i = 0; i < target->layers * shader->noise.bands; i++) {
        uint32_t tile = i / shader->noise.bands;
        uint32_t band = i % shader->noise.bands;
        uint32_t columns = 0;
        tg_tileset_noise_lattice(shader->set, tile, band, &columns, &(uint32_t){0}, gradients, room,
                                 &count, NULL);
        uint16_t *corner = target->texels + (size_t)tile * target->height * target->width +
                           shader->bands[band].left;
        for (size_t point = 0; point < count / 2; point++)
            corner[point / (columns + 1) * target->width + point % (columns + 1)] =
                number_direction(shader, gradients + 2 * point);
    }
    free(gradients);
    return true;
}

bool write_noise_shader(const char *path, const tg_tiling *tiling, const tg_rect *rect) {
    tg_tiling_info info = {.size = sizeof info};
    tg_tileset_info set = {.size = sizeof set};
    tg_tiling_get_info(tiling, &info, NULL);
    tg_tileset_get_info(info.tileset, &set, NULL);
    noise_shader shader = {path,
                           info.tileset,
                           {.size = sizeof shader.noise},
                           *rect,
                           .lattices = {0, 0, set.tile_count, 1, NULL},
                           .tiles = {rect->width, rect->height, 0, 2, NULL}};
    tg_error error;
    bool written =
        succeeded(tg_tileset_get_noise(info.tileset, &shader.noise, &error), NULL, &error) &&
        make_texels(&shader.tiles, "use a smaller --size or --step") && pack_lattices(&shader);
    for (int64_t i = 0; written && i < (int64_t)rect->width * rect->height; i++)
        shader.tiles.texels[i] =
            (uint16_t)tg_tiling_tile(tiling, rect->x + i % rect->width, rect->y + i / rect->width);
    written = written && write_file(path, write_shader, &shader);
    free(shader.lattices.texels);
    free(shader.tiles.texels);
    return written;
}
