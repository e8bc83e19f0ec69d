// Noise for a GPU: a GLSL function, and the two textures that it reads. See docs/engines.md.
#ifndef TOOLS_EXPORT_SHADER_H
#define TOOLS_EXPORT_SHADER_H

#include <stdbool.h>

#include <tilegen/tilegen.h>

// Writes NAME.lattices.ktx and NAME.tiles.ktx too. The set's amplitude is 1, and `rect` is the
// cells to cover.
bool write_noise_shader(const char *path, const tg_tiling *tiling, const tg_rect *rect);

#endif
