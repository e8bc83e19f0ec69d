// A mesh as a provider: what a ray from above hits first.
#include "base/maths.h"
#include "mesh/library.h"

enum { MOST_BINS_ACROSS = 16 };

// A ray that misses a triangle by this share of it still hits, so that none slips between two.
#define HIT_MARGIN 1e-5

typedef struct surface_hit {
    double height, du, dv;
    uint32_t roles;
} surface_hit;

static uint32_t bin_of(const tgi_model *model, double place) {
    return (uint32_t)tgi_clamp(place * model->bins_across, 0, model->bins_across - 1);
}

// Counts the triangle in the bins that its bounds reach, or with `filling` puts it there.
static void bin_triangle(tgi_model *model, uint32_t triangle, float tile_size, bool filling) {
    uint32_t first[2];
    uint32_t last[2];
    for (size_t axis = 0; axis < 2; axis++) {
        double low = DBL_MAX;
        double high = -DBL_MAX;
        for (size_t corner = 0; corner < 3; corner++) {
            double place = (double)tgi_corner_of(&model->mesh, triangle, corner)[2 * axis] /
                               (double)tile_size +
                           0.5;
            low = tgi_min(low, place);
            high = tgi_max(high, place);
        }
        first[axis] = bin_of(model, low - HIT_MARGIN);
        last[axis] = bin_of(model, high + HIT_MARGIN);
    }
    for (uint32_t row = first[1]; row <= last[1]; row++) {
        for (uint32_t *start = model->bin_starts + (size_t)row * model->bins_across + first[0],
                      column = first[0];
             column <= last[0]; column++, start++) {
            if (filling)
                model->bin_triangles[--*start] = triangle;
            else
                ++*start;
        }
    }
}

tg_status tgi_bin_triangles(tgi_pool *pool, tgi_model *model, float tile_size, tg_error *error) {
    uint32_t count = model->mesh.triangle_count;
    model->bins_across = (uint32_t)tgi_clamp(tgi_sqrt(count) / 2, 1, MOST_BINS_ACROSS);
    uint32_t bins = model->bins_across * model->bins_across;
    TG_ALLOC(pool, model->bin_starts, bins + 1, error);
    for (uint32_t triangle = 0; triangle < count; triangle++)
        bin_triangle(model, triangle, tile_size, false);
    for (uint32_t bin = 1; bin <= bins; bin++)
        model->bin_starts[bin] += model->bin_starts[bin - 1];
    TG_ALLOC(pool, model->bin_triangles, model->bin_starts[bins], error);
    for (uint32_t triangle = count; triangle-- > 0;)
        bin_triangle(model, triangle, tile_size, true);
    return TG_OK;
}

// False if the ray misses, or the triangle stands on its edge.
static bool hit_triangle(const tg_mesh *mesh, uint32_t triangle, double x, double z,
                         surface_hit *hit) {
    const float *a = tgi_corner_of(mesh, triangle, 0);
    double sides[2][3];
    for (size_t i = 0; i < 6; i++)
        sides[i / 3][i % 3] =
            (double)tgi_corner_of(mesh, triangle, 1 + i / 3)[i % 3] - (double)a[i % 3];
    double area = sides[0][0] * sides[1][2] - sides[0][2] * sides[1][0];
    if (area == 0)
        return false;
    x -= (double)a[0];
    z -= (double)a[2];
    double first = (x * sides[1][2] - z * sides[1][0]) / area;
    double second = (z * sides[0][0] - x * sides[0][2]) / area;
    if (first < -HIT_MARGIN || second < -HIT_MARGIN || first + second > 1 + HIT_MARGIN)
        return false;
    *hit = (surface_hit){(double)a[1] + first * sides[0][1] + second * sides[1][1],
                         (sides[0][1] * sides[1][2] - sides[1][1] * sides[0][2]) / area,
                         (sides[1][1] * sides[0][0] - sides[0][1] * sides[1][0]) / area, 0};
    return true;
}

static surface_hit hit_surface(const tgi_mesh_library *library, const tg_samples *samples,
                               size_t index) {
    const tgi_model *model = &library->models[samples->prototypes[index]];
    double size = (double)library->tile_size;
    double u = (double)samples->u[index];
    double v = (double)samples->v[index];
    const uint32_t *start =
        model->bin_starts + (size_t)bin_of(model, v) * model->bins_across + bin_of(model, u);
    surface_hit top = {0};
    bool found = false;
    for (uint32_t i = start[0]; i < start[1]; i++) {
        uint32_t triangle = model->bin_triangles[i];
        surface_hit hit;
        if (hit_triangle(&model->mesh, triangle, (u - 0.5) * size, (v - 0.5) * size, &hit) &&
            (!found || hit.height > top.height)) {
            top = (surface_hit){hit.height, tgi_clamp(hit.du * size, -1e30, 1e30),
                                tgi_clamp(hit.dv * size, -1e30, 1e30),
                                library->roles[model->mesh.materials[triangle]]};
            found = true;
        }
    }
    return top;
}

static tg_status surface_heights(void *user, const tg_samples *samples, float *heights) {
    for (size_t i = 0; i < samples->count; i++)
        heights[i] = (float)hit_surface(user, samples, i).height;
    return TG_OK;
}

static tg_status surface_gradients(void *user, const tg_samples *samples, float *du, float *dv) {
    for (size_t i = 0; i < samples->count; i++) {
        surface_hit hit = hit_surface(user, samples, i);
        du[i] = (float)hit.du;
        dv[i] = (float)hit.dv;
    }
    return TG_OK;
}

static tg_status surface_has_role(const void *user, const tg_samples *samples, uint32_t role,
                                  uint8_t *flags) {
    for (size_t i = 0; i < samples->count; i++)
        flags[i] = (hit_surface(user, samples, i).roles & role) != 0;
    return TG_OK;
}

static tg_status surface_in_path(void *user, const tg_samples *samples, uint8_t *flags) {
    return surface_has_role(user, samples, TG_IS_PATH, flags);
}

static tg_status surface_is_water(void *user, const tg_samples *samples, uint8_t *flags) {
    return surface_has_role(user, samples, TG_IS_WATER, flags);
}

void tgi_offer_surface_slots(tg_provider_desc *slots) {
    slots->heights = surface_heights;
    slots->gradients = surface_gradients;
    slots->in_path = surface_in_path;
    slots->is_water = surface_is_water;
}
