/// Tiles that are meshes: matching their sides, and geometry for the host to draw.
/// Meshes are Y-up, with cell x on X and cell y on Z. Front faces are anticlockwise.
#ifndef TILEGEN_MESH_H
#define TILEGEN_MESH_H

#include "query.h"
#include "tiling.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tg_mesh {
    const float *positions;    ///< X, Y and Z for each vertex.
    const float *normals;      ///< The same. Default: from the triangles.
    const float *uvs;          ///< U and V for each vertex. Default 0.
    const uint32_t *indices;   ///< Three for each triangle.
    const uint32_t *materials; ///< One for each triangle. Default 0.
    uint32_t vertex_count, triangle_count;
} tg_mesh;

/// Only the name matters to the library. It keeps the rest for whoever draws.
typedef struct tg_material {
    const char *name;
    const char *texture; ///< A file's name, or NULL.
    float colour[4];     ///< Red, green, blue and alpha.
} tg_material;

enum {
    TG_MATCH_MIRRORS = 1,      ///< Adds each tile's mirror images to its four turns.
    TG_MATCH_CUBES = 2,        ///< Matches tops and bottoms too, for a set of cubes.
    TG_MATCH_ANY_MATERIAL = 4, ///< Outlines fit whatever they are made of.
    TG_MATCH_ANY_FACING = 8    ///< Outlines fit whichever way their triangles face.
};

/// Each mesh is centred on X = Z = 0. A cube stands on Y = 0.
typedef struct tg_match_desc {
    uint32_t size;
    uint32_t prototype_count;
    const tg_mesh *meshes;
    const char *const *names;
    const float *weights;         ///< Of each of a prototype's tiles. Default: all 1.
    const tg_material *materials; ///< Default: one, with no name.
    uint32_t material_count;
    uint32_t flags; ///< TG_MATCH_* bits.
    /// A cell's side, in the meshes' units. It is also the default of the set's tilings. Default 1.
    float tile_size;
    /// How far apart two outlines may be, and a vertex from its side, in the same units. From
    /// 1/100000 to 1/10 of the tile size. Default 1/1000 of it.
    float tolerance;
    /// Words between spaces. A material whose name contains one, in any case, is a path.
    /// Default "path road trail".
    const char *path_materials;
    const char *water_materials; ///< Likewise. Default "water river lake ocean".
} tg_match_desc;

/// Makes a set whose edge colours stand for the outlines that the meshes leave on their sides: "s3"
/// for a symmetric one, "s4a/s4b" and its reverse for the two windings of another, and "void" for
/// none. Its tiles have the heights and gradients of their top surface, in the meshes' units, and
/// paths and water by that surface's material. Where there is no surface, the height is 0.
TG_API tg_status tg_tileset_create_matched(tg_context *context, const tg_match_desc *desc,
                                           tg_tileset **tileset, tg_error *error);

typedef struct tg_mesh_info {
    uint32_t size;
    uint32_t material_count;
    const tg_material *materials; ///< That the mesh's numbers refer to.
    tg_mesh mesh;                 ///< Of the tile's prototype or part, with all its arrays.
    float tile_size;
    float lowest, highest; ///< Y, over all the meshes that were matched together.
    uint32_t reserved;
} tg_mesh_info;

/// A tile's mesh. It lives as long as the set. TG_E_NO_COMPONENT if the tile has none.
TG_API tg_status tg_tileset_get_mesh(const tg_tileset *tileset, uint32_t tile, tg_mesh_info *info,
                                     tg_error *error);

/// How far the outline on a side of `tile` is from the one that `neighbour` would put against it,
/// in the meshes' units, whatever their materials and facing. FLT_MAX if only one has an outline.
TG_API tg_status tg_tileset_outline_gap(const tg_tileset *tileset, uint32_t tile, uint32_t side,
                                        uint32_t neighbour, float *gap, tg_error *error);

/// Where to draw a prototype: a vertex p goes to position + p.X * x_axis + p.Y * y_axis + p.Z *
/// z_axis.
typedef struct tg_instance {
    tg_cell cell;
    double position[3];
    float x_axis[3], y_axis[3], z_axis[3];
    uint32_t prototype;
    uint32_t orientation;
    uint32_t mirrored; ///< 1 if it turns front faces into back faces.
} tg_instance;

/// Lists the tiles of `rect`, on all levels. It works for any set that has positions, also one
/// whose art the host keeps. The axes scale the set's tile size to the tiling's.
/// A large tile is one instance, of its anchor: it is listed if the anchor lies in `rect`, wherever
/// its other parts do. Its origin is the middle of the anchor's cell.
TG_API tg_status tg_tiling_instances(const tg_tiling *tiling, const tg_rect *rect,
                                     tg_instance *instances, size_t capacity, size_t *count,
                                     tg_error *error);

/// The host's arrays for a mesh, laid out as in `tg_mesh`. Any may be NULL. With all NULL, a call
/// only sets the counts. If they are too short, it sets the counts, writes nothing else, and
/// returns TG_E_CAPACITY.
typedef struct tg_mesh_buffers {
    uint32_t size;
    uint32_t reserved; ///< Must be 0.
    /// The world position that becomes X = Z = 0. Keep it near, since floats are coarse far out.
    double origin_x, origin_y;
    float *positions, *normals, *uvs;
    uint32_t *indices, *materials;
    uint32_t vertex_capacity, triangle_capacity;
    uint32_t vertex_count, triangle_count; ///< Set by the call.
} tg_mesh_buffers;

/// The meshes of the tiles of `rect`, on all levels, as one. A large tile is there whole if its
/// anchor lies in `rect`, and otherwise not at all.
TG_API tg_status tg_tiling_merge_meshes(const tg_tiling *tiling, const tg_rect *rect,
                                        tg_mesh_buffers *buffers, tg_error *error);

typedef struct tg_height_mesh_desc {
    uint32_t size;
    uint32_t detail; ///< Level d, up to 16, has a vertex at every 2^d-th sample.
    /// At full detail, with both borders, so that neighbours share their last row or column. Its
    /// width and height, less 1, are multiples of 2^d for every level named here.
    tg_grid grid;
    /// The levels of the meshes to the north, east, south and west. Along a coarser one, this mesh
    /// uses only that one's vertices, so the two meet without a crack.
    uint32_t neighbours[4];
    double uv_size; ///< World units per unit of U and V, from the buffers' origin. Default 1.
} tg_height_mesh_desc;

/// A mesh of the tiling's heights. Vertices are in rows from the north-west. A sample has the same
/// height and normal in every mesh, at any level.
TG_API tg_status tg_tiling_height_mesh(const tg_tiling *tiling, const tg_height_mesh_desc *desc,
                                       tg_mesh_buffers *buffers, tg_error *error);

#ifdef __cplusplus
}
#endif

#endif
