#include "helpers/cad-triangles.h"

#include "base/vec3.h"
#include "geometry/protocol.h"
#include "helpers/gmsh-calls.h"
#include "mesh/pair-table.h"

#include <gmshc.h>
#include <stdbool.h>

enum {
    TRIANGLES_TO_A_CIRCLE = 20
};

typedef struct {
    GArray *points;          /* LenzVec3: each node at its tag, and then the middles of edges */
    double (*parameters)[2]; /* of each node, on the curve or the face at hand */
    LenzPairTable *middles;  /* from the two ends of an edge to its middle node */
} Nodes;

/* A curve or a face. */
typedef struct {
    int dimension, tag;
    bool is_straight;
} Entity;

static void mesh_solids(const GArray *solids, double smallest_size)
{
    int status, *all;
    size_t n_all;
    gmshModelGetEntities(&all, &n_all, -1, &status);
    lenz_gmsh_check(status);
    /* The model still holds the operands, because Gmsh takes quadratic time to remove them. */
    gmshModelSetVisibility(all, n_all, FALSE, FALSE, &status);
    gmshModelSetVisibility(lenz_gmsh_list(solids), solids->len, TRUE, TRUE, &status);
    lenz_gmsh_check(status);
    gmshFree(all);

    lenz_gmsh_set("Mesh.MeshOnlyVisible", TRUE);
    lenz_gmsh_set("Mesh.MeshSizeFromCurvature", TRIANGLES_TO_A_CIRCLE);
    lenz_gmsh_set("Mesh.MinimumCirclePoints", TRIANGLES_TO_A_CIRCLE);
    lenz_gmsh_set("Mesh.MeshSizeMin", smallest_size);
    lenz_gmsh_set("Mesh.MeshSizeFromPoints", FALSE);
    lenz_gmsh_set("Mesh.MeshSizeExtendFromBoundary", FALSE);
    lenz_gmsh_set("Mesh.LcIntegrationPrecision", 1e-3);
    lenz_gmsh_set("Mesh.Smoothing", 0);
    gmshModelMeshGenerate(2, &status);
    lenz_gmsh_check(status);
}

static GArray *read_points(void)
{
    int status;
    size_t *tags, n_tags, n_coordinates, n_parameters;
    double *x, *parameters;
    gmshModelMeshGetNodes(&tags, &n_tags, &x, &n_coordinates, &parameters, &n_parameters, -1, -1,
                          FALSE, FALSE, &status);
    lenz_gmsh_check(status);
    GArray *points = g_array_new(FALSE, TRUE, sizeof(LenzVec3));
    for (size_t i = 0; i < n_tags; i++) {
        g_array_set_size(points, MAX(points->len, (guint)tags[i] + 1));
        g_array_index(points, LenzVec3, tags[i]) = lenz_vec3(x[3 * i], x[3 * i + 1], x[3 * i + 2]);
    }
    return points;
}

/* Makes it the entity at hand. */
static Entity enter(Nodes *nodes, int dimension, int tag)
{
    int status;
    char *type;
    gmshModelGetType(dimension, tag, &type, &status);
    lenz_gmsh_check(status);
    const Entity entity = {dimension, tag, g_str_equal(type, dimension == 1 ? "Line" : "Plane")};
    gmshFree(type);
    if (entity.is_straight)
        return entity;

    size_t *tags, n_tags, n_coordinates, n_parameters;
    double *x, *parameters;
    gmshModelMeshGetNodes(&tags, &n_tags, &x, &n_coordinates, &parameters, &n_parameters, dimension,
                          tag, TRUE, TRUE, &status);
    lenz_gmsh_check(status);
    for (size_t i = 0; i < MIN(n_parameters, n_tags * (size_t)dimension); i++)
        nodes->parameters[tags[i / (size_t)dimension]][i % (size_t)dimension] = parameters[i];
    gmshFree(tags);
    gmshFree(x);
    gmshFree(parameters);
    return entity;
}

/* Takes over the result of a call, and gives `otherwise` if that failed. */
static LenzVec3 take_point(double *x, size_t count, int status, LenzVec3 otherwise)
{
    if (status != 0 || count != 3)
        return otherwise;
    const LenzVec3 point = lenz_vec3(x[0], x[1], x[2]);
    gmshFree(x);
    return point;
}

/* Gmsh's own second order projects every node, which takes milliseconds on a spline. The middle in
 * parameters, corrected once for their pace, does as well except across a seam. */
static LenzVec3 find_middle(const Nodes *nodes, Entity entity, size_t a, size_t b)
{
    const LenzVec3 from = g_array_index(nodes->points, LenzVec3, a);
    const LenzVec3 chord = lenz_vec3_sub(g_array_index(nodes->points, LenzVec3, b), from);
    LenzVec3 straight = lenz_vec3_add_scaled(from, 0.5, chord), middle = straight;
    if (entity.is_straight || a == b)
        return straight;

    int status;
    double *x = NULL, share = 0.5;
    size_t count = 0;
    for (int step = 0; step < 2; step++) {
        double at[2];
        for (int d = 0; d < 2; d++)
            at[d] = (1 - share) * nodes->parameters[a][d] + share * nodes->parameters[b][d];
        gmshModelGetValue(entity.dimension, entity.tag, at, (size_t)entity.dimension, &x, &count,
                          &status);
        middle = take_point(x, count, status, from);
        share -= lenz_vec3_dot(lenz_vec3_sub(middle, straight), chord) / lenz_vec3_norm2(chord);
        share = fmax(0, fmin(1, share));
    }
    if (lenz_vec3_distance(middle, straight) < 0.07 * lenz_vec3_norm(chord))
        return middle;

    double *parameters = NULL;
    size_t n_parameters;
    gmshModelGetClosestPoint(entity.dimension, entity.tag, straight.at, 3, &x, &count, &parameters,
                             &n_parameters, &status);
    gmshFree(parameters);
    middle = take_point(x, count, status, straight);
    return lenz_vec3_distance(middle, straight) < 0.3 * lenz_vec3_norm(chord) ? middle : straight;
}

static int32_t middle_node(Nodes *nodes, Entity entity, size_t a, size_t b)
{
    const LenzIndex fresh = (LenzIndex)nodes->points->len;
    const LenzIndex node = lenz_pair_table_add(nodes->middles, (LenzIndex)a, (LenzIndex)b, fresh);
    if (node == fresh) {
        const LenzVec3 middle = find_middle(nodes, entity, a, b);
        g_array_append_val(nodes->points, middle);
    }
    return node;
}

/* The nodes of an entity's lines or triangles, whose type in Gmsh equals their dimension. */
static size_t *get_elements(Entity entity, size_t *n_corners)
{
    int status;
    /* Gmsh would fill arrays that are not NULL in place. */
    size_t *elements = NULL, *corners = NULL, n_elements = 0;
    *n_corners = 0;
    gmshModelMeshGetElementsByType(entity.dimension, &elements, &n_elements, &corners, n_corners,
                                   entity.tag, 0, 1, &status);
    lenz_gmsh_check(status);
    gmshFree(elements);
    return corners;
}

static void bend_curve(Nodes *nodes, int tag)
{
    const Entity curve = enter(nodes, 1, tag);
    size_t n_ends, *ends = get_elements(curve, &n_ends);
    for (size_t i = 0; i < n_ends; i += 2)
        middle_node(nodes, curve, ends[i], ends[i + 1]);
    gmshFree(ends);
}

static GVariant *write_triangles(Nodes *nodes, int tag)
{
    const Entity face = enter(nodes, 2, tag);
    size_t n_corners, *corners = get_elements(face, &n_corners);
    g_autofree int32_t *triangles = g_new(int32_t, 2 * n_corners);
    for (size_t i = 0; i < n_corners; i += 3)
        for (size_t k = 0; k < 3; k++) {
            triangles[2 * i + k] = (int32_t)corners[i + k];
            triangles[2 * i + 3 + k] =
                middle_node(nodes, face, corners[i + k], corners[i + (k + 1) % 3]);
        }
    gmshFree(corners);
    return lenz_variant_new_ints(triangles, 2 * n_corners);
}

/* The faces of a solid, or the curves of a face. The caller frees them with gmshFree(). */
static int *get_boundary(int dimension, int tag, size_t *count)
{
    int status, *holders, *boundary;
    size_t n_holders;
    gmshModelGetAdjacencies(dimension, tag, &holders, &n_holders, &boundary, count, &status);
    lenz_gmsh_check(status);
    gmshFree(holders);
    return boundary;
}

/* The solids at a face. Gmsh's own record of them may name operands instead. */
typedef struct {
    size_t count;
    int32_t places[2];
} Sides;

/* An array of Sides, each at the tag of its face. */
static GArray *find_sides(const GArray *solids)
{
    GArray *all = g_array_new(FALSE, TRUE, sizeof(Sides));
    for (int place = 0; place < (int)solids->len / 2; place++) {
        size_t n_faces;
        int *faces = get_boundary(3, lenz_gmsh_list(solids)[2 * place + 1], &n_faces);
        for (size_t f = 0; f < n_faces; f++) {
            g_array_set_size(all, MAX(all->len, (guint)faces[f] + 1));
            Sides *sides = &g_array_index(all, Sides, faces[f]);
            if (sides->count < 2)
                sides->places[sides->count++] = place;
        }
        gmshFree(faces);
    }
    return all;
}

static GVariant *write_face(Nodes *nodes, int face, const Sides *sides)
{
    size_t n_curves;
    int *curves = get_boundary(2, face, &n_curves);
    for (size_t i = 0; i < n_curves; i++)
        bend_curve(nodes, curves[i]);
    gmshFree(curves);
    return g_variant_new("(@ai@ai)", lenz_variant_new_ints(sides->places, sides->count),
                         write_triangles(nodes, face));
}

void lenz_cad_triangulate(const GArray *solids, double smallest_size, GVariant **nodes,
                          GVariant **faces)
{
    if (solids->len > 0)
        mesh_solids(solids, smallest_size);
    g_autoptr(GArray) points = read_points();
    g_autofree double(*parameters)[2] = g_malloc0_n(points->len, sizeof *parameters);
    g_auto(LenzPairTable) middles = {0};
    Nodes all = {points, parameters, &middles};

    g_autoptr(GArray) sides = find_sides(solids);
    GVariantBuilder list;
    g_variant_builder_init(&list, G_VARIANT_TYPE("a(aiai)"));
    for (int face = 0; face < (int)sides->len; face++)
        if (g_array_index(sides, Sides, face).count > 0)
            g_variant_builder_add_value(&list,
                                        write_face(&all, face, &g_array_index(sides, Sides, face)));
    *faces = g_variant_builder_end(&list);
    *nodes = lenz_variant_new_doubles(&g_array_index(points, double, 0), 3 * (size_t)points->len);
}
