// The vector part of shapes.c, compiled once per instruction set.

// Lowers each of `distances` to that from the path's rim, if that is less.
static void TG_ISA(approach_path)(const figure *path, const float *u, const float *v, size_t count,
                                  float *distances) {
    for (size_t i = 0; i < count; i += LANES) {
        vf at_u = vf_load_some(u + i, count - i);
        vf at_v = vf_load_some(v + i, count - i);
        vf least = vf_set(FLT_MAX);
        for (uint32_t end = path->vertex_count > 1; end < path->vertex_count; end++) {
            tgi_uv start = path->vertices[end - (end > 0)];
            float du = path->vertices[end].u - start.u;
            float dv = path->vertices[end].v - start.v;
            float length = du * du + dv * dv;
            vf x = vf_sub(at_u, vf_set(start.u));
            vf y = vf_sub(at_v, vf_set(start.v));
            vf along = vf_add(vf_mul(x, vf_set(du)), vf_mul(y, vf_set(dv)));
            vf share =
                vf_min(vf_max(vf_mul(along, vf_set(length > 1e-30F ? 1 / length : 0)), vf_set(0)),
                       vf_set(1));
            x = vf_sub(x, vf_mul(share, vf_set(du)));
            y = vf_sub(y, vf_mul(share, vf_set(dv)));
            least = vf_min(vf_add(vf_mul(x, x), vf_mul(y, y)), least);
        }
        vf rim = vd_to_floats(vd_sub(vd_sqrt(vd_from_floats(least)), vd_set((double)path->radius)));
        vf_store_some(distances + i, vf_min(rim, vf_load_some(distances + i, count - i)),
                      count - i);
    }
}
