/* lenz-cad: builds and joins solids with OpenCASCADE, and covers them in quadratic triangles. These
 * only have to describe the shape: Lenz makes its own facets from them. */
#include "helpers/cad-solids.h"
#include "helpers/serve.h"

#include <gmshc.h>
#include <math.h>

enum {
    TRIANGLES_TO_A_CIRCLE = 20,
    /* The cube root of the smallest volume over the smallest triangle; it spares tiny fillets. */
    FINEST_DIVISION = 60,
    QUADRATIC_TRIANGLE = 9, /* Gmsh's number for it */
};

typedef struct {
    int tag;
    GArray *owners; /* int */
} Piece;

static void clear_piece(void *data)
{
    g_array_unref(((Piece *)data)->owners);
}

static int find_piece(const GArray *pieces, int tag)
{
    for (int p = 0; p < (int)pieces->len; p++)
        if (g_array_index(pieces, Piece, p).tag == tag)
            return p;
    return -1;
}

static void add_owner(GArray *pieces, int tag, int body)
{
    if (find_piece(pieces, tag) < 0) {
        const Piece piece = {tag, g_array_new(FALSE, FALSE, sizeof(int))};
        g_array_append_val(pieces, piece);
    }
    g_array_append_val(g_array_index(pieces, Piece, find_piece(pieces, tag)).owners, body);
}

/* With `join`, cuts the solids wherever they meet, so that pieces share their faces. */
static GArray *find_pieces(const GPtrArray *bodies, gboolean join)
{
    g_autoptr(GArray) solids = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint b = 0; b < bodies->len; b++) {
        const GArray *own = bodies->pdata[b];
        g_array_append_vals(solids, own->data, own->len);
    }
    int status, *out, **map = NULL;
    size_t n_out, *map_lengths = NULL, n_map;
    if (join && solids->len > 2) {
        gmshModelOccFragment(lenz_gmsh_list(solids), solids->len, NULL, 0, &out, &n_out, &map,
                             &map_lengths, &n_map, -1, TRUE, TRUE, &status);
        lenz_gmsh_check(status);
    }

    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_set_clear_func(pieces, clear_piece);
    for (guint b = 0, solid = 0; b < bodies->len; b++)
        for (guint i = 0; i < ((const GArray *)bodies->pdata[b])->len; i += 2, solid++) {
            if (!map)
                add_owner(pieces, lenz_gmsh_list(solids)[2 * solid + 1], (int)b);
            for (size_t j = 0; map && j < map_lengths[solid]; j += 2)
                if (map[solid][j] == 3)
                    add_owner(pieces, map[solid][j + 1], (int)b);
        }
    return pieces;
}

static double volume_of(int tag)
{
    int status;
    double volume;
    gmshModelOccGetMass(3, tag, &volume, &status);
    lenz_gmsh_check(status);
    return fabs(volume);
}

static double smallest_volume(const GPtrArray *bodies)
{
    double smallest = INFINITY;
    for (guint b = 0; b < bodies->len; b++) {
        const GArray *solids = bodies->pdata[b];
        for (guint i = 0; i < solids->len; i += 2)
            smallest = fmin(smallest, volume_of(lenz_gmsh_list(solids)[i + 1]));
    }
    return smallest;
}

static void triangulate(double smallest_size)
{
    int status;
    lenz_gmsh_set("Mesh.MeshSizeFromCurvature", TRIANGLES_TO_A_CIRCLE);
    lenz_gmsh_set("Mesh.MinimumCirclePoints", TRIANGLES_TO_A_CIRCLE);
    lenz_gmsh_set("Mesh.MeshSizeMin", smallest_size);
    lenz_gmsh_set("Mesh.MeshSizeFromPoints", FALSE);
    lenz_gmsh_set("Mesh.MeshSizeExtendFromBoundary", FALSE);
    lenz_gmsh_set("Mesh.LcIntegrationPrecision", 1e-3);
    lenz_gmsh_set("Mesh.Smoothing", 0);
    gmshModelMeshGenerate(2, &status);
    lenz_gmsh_check(status);
    gmshModelMeshSetOrder(2, &status);
    lenz_gmsh_check(status);
}

static GVariant *write_pieces(const GArray *pieces, GHashTable *names)
{
    GVariantBuilder list;
    g_variant_builder_init(&list, G_VARIANT_TYPE("a(sdai)"));
    for (guint p = 0; p < pieces->len; p++) {
        const Piece *piece = &g_array_index(pieces, Piece, p);
        const char *name = g_hash_table_lookup(names, GINT_TO_POINTER(piece->tag));
        g_variant_builder_add(
            &list, "(sd@ai)", name ? name : "", volume_of(piece->tag),
            lenz_variant_new_ints(lenz_gmsh_list(piece->owners), piece->owners->len));
    }
    return g_variant_builder_end(&list);
}

/* Each node stands at its tag, so there may be unused places. */
static GVariant *write_nodes(void)
{
    int status;
    size_t *tags, n_tags, n_coordinates, n_parameters, end = 0;
    double *coordinates, *parameters;
    gmshModelMeshGetNodes(&tags, &n_tags, &coordinates, &n_coordinates, &parameters, &n_parameters,
                          -1, -1, FALSE, FALSE, &status);
    lenz_gmsh_check(status);
    for (size_t i = 0; i < n_tags; i++)
        end = MAX(end, tags[i] + 1);
    g_autofree double *nodes = g_new0(double, 3 * end);
    for (size_t i = 0; i < n_tags; i++)
        memcpy(&nodes[3 * tags[i]], &coordinates[3 * i], 3 * sizeof(double));
    return lenz_variant_new_doubles(nodes, 3 * end);
}

static GVariant *write_triangles(int face)
{
    int status;
    /* Gmsh fills arrays that are not NULL in place. */
    size_t *elements = NULL, *nodes = NULL, n_elements = 0, n_nodes = 0;
    gmshModelMeshGetElementsByType(QUADRATIC_TRIANGLE, &elements, &n_elements, &nodes, &n_nodes,
                                   face, 0, 1, &status);
    lenz_gmsh_check(status);
    g_autofree int32_t *numbers = g_new(int32_t, n_nodes);
    for (size_t i = 0; i < n_nodes; i++)
        numbers[i] = (int32_t)nodes[i];
    gmshFree(elements);
    gmshFree(nodes);
    return lenz_variant_new_ints(numbers, n_nodes);
}

static GVariant *write_faces(const GArray *pieces)
{
    int status, *all;
    size_t n_all;
    gmshModelGetEntities(&all, &n_all, 2, &status);
    lenz_gmsh_check(status);
    g_autoptr(GArray) faces = lenz_gmsh_take_entities(all, n_all, 2);

    GVariantBuilder list;
    g_variant_builder_init(&list, G_VARIANT_TYPE("a(aiai)"));
    for (guint i = 0; i < faces->len; i += 2) {
        const int face = lenz_gmsh_list(faces)[i + 1];
        int *solids, *curves;
        size_t n_solids, n_curves, n_sides = 0;
        gmshModelGetAdjacencies(2, face, &solids, &n_solids, &curves, &n_curves, &status);
        lenz_gmsh_check(status);
        for (size_t s = 0; s < n_solids; s++)
            if (find_piece(pieces, solids[s]) >= 0)
                solids[n_sides++] = find_piece(pieces, solids[s]);
        if (n_sides > 0)
            g_variant_builder_add(&list, "(@ai@ai)", lenz_variant_new_ints(solids, n_sides),
                                  write_triangles(face));
        gmshFree(solids);
        gmshFree(curves);
    }
    return g_variant_builder_end(&list);
}

static GVariant *answer(GVariant *request)
{
    int status;
    gboolean join;
    double tolerance;
    g_autoptr(GVariant) recipes = NULL;
    g_variant_get(request, "(bd@*)", &join, &tolerance, &recipes);
    gmshInitialize(0, NULL, FALSE, &status);
    lenz_gmsh_check(status);
    lenz_gmsh_set("General.Terminal", FALSE);
    /* One thread gives the same triangles every time. */
    lenz_gmsh_set("General.NumThreads", 1);
    lenz_gmsh_set("Geometry.ToleranceBoolean", tolerance);

    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GPtrArray) bodies = lenz_cad_build_bodies(recipes, names);
    const double smallest_size = cbrt(smallest_volume(bodies)) / FINEST_DIVISION;
    g_autoptr(GArray) pieces = find_pieces(bodies, join);
    gmshModelOccSynchronize(&status);
    lenz_gmsh_check(status);
    if (pieces->len > 0)
        triangulate(smallest_size);
    GVariant *children[] = {write_pieces(pieces, names), write_nodes(), write_faces(pieces)};
    return g_variant_new_tuple(children, G_N_ELEMENTS(children));
}

int main(int argc, char **argv)
{
    return lenz_helper_serve(argc, argv, LENZ_CAD_REQUEST, answer);
}
