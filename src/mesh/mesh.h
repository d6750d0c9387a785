/* A conforming mesh of tetrahedra, or of hexahedra with edges along the axes.
 *
 * A mesh is shared by reference and does not change, so any thread may read it. The one exception:
 * whoever has just made it may move `points` and set `regions` before handing it on.
 *
 * The vertices of a tetrahedron are stored in ascending order. Two cells therefore see a shared
 * edge or face in the same direction, and no basis function needs a sign. The price is that half
 * of the cells are left-handed. */
#pragma once

#include "base/box.h"
#include "base/index.h"
#include "mesh/shape.h"

#include <glib.h>

typedef struct LenzMeshPrivate LenzMeshPrivate;

typedef struct {
    const LenzShape *shape;
    LenzIndex n_vertices; /* vertices that no cell uses are allowed */
    LenzIndex n_cells;
    LenzVec3 *points;
    LenzIndex *cells; /* shape->n_vertices for each cell; neighbours in space are near in number */
    int32_t *regions; /* for each cell; 0 is air */
    /* For each vertex, the ends of the edge that it halves, both lower in number than itself;
     * LENZ_NONE twice for a vertex of the first mesh. Multigrid builds its levels from this. */
    LenzIndex (*parents)[2];
    LenzMeshPrivate *priv;
} LenzMesh;

/* The affine map x = origin + sum of reference[d] axes[d] from the reference cell. */
typedef struct {
    LenzVec3 origin;
    LenzVec3 axes[3];
    LenzVec3 gradients[3]; /* of the reference coordinates */
    double determinant;    /* signed */
    double volume;
} LenzCellMap;

/* Copies the arrays; `regions` may be NULL for all air. Vertices keep their numbers, while cells
 * are reordered for locality. Uniform refinement follows the order of vertices given here within
 * each tetrahedron. Indices must be in range; lenz_mesh_check() finds all other faults. */
LenzMesh *lenz_mesh_new(LenzCellType type, LenzIndex n_vertices, const LenzVec3 *points,
                        LenzIndex n_cells, const LenzIndex *cells, const int32_t *regions);

/* The same, but the cells keep their order too: for a mesh that Lenz itself saved. */
LenzMesh *lenz_mesh_new_in_order(LenzCellType type, LenzIndex n_vertices, const LenzVec3 *points,
                                 LenzIndex n_cells, const LenzIndex *cells, const int32_t *regions);

LenzMesh *lenz_mesh_ref(const LenzMesh *mesh);
void lenz_mesh_unref(LenzMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzMesh, lenz_mesh_unref)

static inline const LenzIndex *lenz_mesh_cell(const LenzMesh *mesh, LenzIndex cell)
{
    return mesh->cells + (size_t)cell * (size_t)mesh->shape->n_vertices;
}

/* Inline, so that a loop over cells pays only for the members that it uses. */
static inline LenzCellMap lenz_cell_map_new(const LenzShape *shape, LenzVec3 origin, LenzVec3 x_end,
                                            LenzVec3 y_end, LenzVec3 z_end)
{
    const LenzVec3 x = lenz_vec3_sub(x_end, origin), y = lenz_vec3_sub(y_end, origin),
                   z = lenz_vec3_sub(z_end, origin);
    const LenzVec3 yz = lenz_vec3_cross(y, z);
    const double determinant = lenz_vec3_dot(x, yz), inverse = 1 / determinant;
    return (LenzCellMap){
        .origin = origin,
        .axes = {x, y, z},
        .gradients = {lenz_vec3_scale(inverse, yz), lenz_vec3_scale(inverse, lenz_vec3_cross(z, x)),
                      lenz_vec3_scale(inverse, lenz_vec3_cross(x, y))},
        .determinant = determinant,
        .volume = fabs(determinant) * shape->volume,
    };
}

/* The map of a cell with the given corners. */
static inline LenzCellMap lenz_cell_map_from_corners(const LenzShape *shape,
                                                     const LenzVec3 *corners)
{
    const uint8_t *ends = shape->axis_vertices;
    return lenz_cell_map_new(shape, corners[0], corners[ends[0]], corners[ends[1]],
                             corners[ends[2]]);
}

static inline LenzCellMap lenz_mesh_cell_map(const LenzMesh *mesh, LenzIndex cell)
{
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    const uint8_t *ends = mesh->shape->axis_vertices;
    const LenzVec3 *p = mesh->points;
    return lenz_cell_map_new(mesh->shape, p[v[0]], p[v[ends[0]]], p[v[ends[1]]], p[v[ends[2]]]);
}

double lenz_mesh_cell_volume(const LenzMesh *mesh, LenzIndex cell);
LenzVec3 lenz_mesh_cell_centroid(const LenzMesh *mesh, LenzIndex cell);
double lenz_mesh_cell_longest_edge(const LenzMesh *mesh, LenzIndex cell);

/* Volume over the cube of the rms edge length, scaled to 1 for the regular cell; 0 when flat. */
double lenz_mesh_cell_quality(const LenzMesh *mesh, LenzIndex cell);

/* The outward normal of a cell's local face, as long as the face's area. */
LenzVec3 lenz_mesh_face_normal(const LenzMesh *mesh, LenzIndex cell, int face);
double lenz_mesh_face_longest_edge(const LenzMesh *mesh, LenzIndex cell, int face);

/* The box around all cells. */
LenzBox lenz_mesh_bounds(const LenzMesh *mesh);

/* Fails with LENZ_ERROR_INPUT, naming the place, for a flat cell, a face of more than two cells,
 * or two cells on the same side of their face. */
bool lenz_mesh_check(const LenzMesh *mesh, GError **error);

static inline LenzVec3 lenz_cell_map_point(const LenzCellMap *map, LenzVec3 reference)
{
    LenzVec3 point = map->origin;
    for (int d = 0; d < 3; d++)
        point = lenz_vec3_add_scaled(point, reference.at[d], map->axes[d]);
    return point;
}

static inline LenzVec3 lenz_cell_map_reference(const LenzCellMap *map, LenzVec3 point)
{
    return lenz_vec3_dots(map->gradients, lenz_vec3_sub(point, map->origin));
}

/* J^-T v: carries a reference gradient or edge function into the cell. */
static inline LenzVec3 lenz_cell_map_covariant(const LenzCellMap *map, LenzVec3 v)
{
    return lenz_vec3_combine(map->gradients, v);
}

/* J v / det J: carries a reference curl into the cell. */
static inline LenzVec3 lenz_cell_map_piola(const LenzCellMap *map, LenzVec3 v)
{
    return lenz_vec3_scale(1 / map->determinant, lenz_vec3_combine(map->axes, v));
}

/* The gradients of the four barycentric coordinates of a tetrahedron. */
static inline void lenz_barycentric_gradients(const LenzCellMap *map, LenzVec3 gradients[4])
{
    gradients[0] = lenz_vec3(0, 0, 0);
    for (int d = 0; d < 3; d++) {
        gradients[d + 1] = map->gradients[d];
        gradients[0] = lenz_vec3_sub(gradients[0], map->gradients[d]);
    }
}
