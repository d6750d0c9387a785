/* lenz-cad: builds and joins solids with OpenCASCADE, and describes their surfaces. */
#include "helpers/cad-solids.h"
#include "helpers/cad-triangles.h"
#include "helpers/gmsh-calls.h"
#include "helpers/serve.h"

#include <gmshc.h>
#include <math.h>

/* The cube root of the smallest volume over the smallest triangle, which spares tiny fillets. */
enum {
    FINEST_DIVISION = 60
};

typedef struct {
    GArray *solids;    /* a list of entities */
    GPtrArray *owners; /* for each, an array of int with the bodies that hold it */
} Pieces;

static void add_owner(Pieces *pieces, int tag, int body)
{
    if (lenz_gmsh_find_entity(pieces->solids, tag) < 0) {
        g_array_append_vals(pieces->solids, ((int[]){3, tag}), 2);
        g_ptr_array_add(pieces->owners, g_array_new(FALSE, FALSE, sizeof(int)));
    }
    g_array_append_val(pieces->owners->pdata[lenz_gmsh_find_entity(pieces->solids, tag)], body);
}

/* With `join`, cuts the solids wherever they meet, so that pieces share their faces. */
static void find_pieces(Pieces *pieces, const GPtrArray *bodies, bool join)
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
                             &map_lengths, &n_map, -1, FALSE, FALSE, &status);
        lenz_gmsh_check(status);
    }
    for (guint b = 0, solid = 0; b < bodies->len; b++)
        for (guint i = 0; i < ((const GArray *)bodies->pdata[b])->len; i += 2, solid++) {
            if (!map)
                add_owner(pieces, lenz_gmsh_list(solids)[2 * solid + 1], (int)b);
            for (size_t j = 0; map && j < map_lengths[solid]; j += 2)
                if (map[solid][j] == 3)
                    add_owner(pieces, map[solid][j + 1], (int)b);
        }
}

/* `smallest` receives the least volume that is the largest piece of some body. */
static GVariant *write_pieces(const Pieces *pieces, const GPtrArray *bodies, GHashTable *names,
                              double *smallest)
{
    g_autofree double *largest_pieces = g_new0(double, bodies->len);
    GVariantBuilder list;
    g_variant_builder_init(&list, G_VARIANT_TYPE("a(sdai)"));
    for (guint p = 0; p < pieces->owners->len; p++) {
        int status, tag = lenz_gmsh_list(pieces->solids)[2 * p + 1];
        double volume;
        gmshModelOccGetMass(3, tag, &volume, &status);
        lenz_gmsh_check(status);
        const char *name = g_hash_table_lookup(names, GINT_TO_POINTER(tag));
        const GArray *owners = pieces->owners->pdata[p];
        g_variant_builder_add(&list, "(sd@ai)", name ? name : "", fabs(volume),
                              lenz_variant_new_ints(lenz_gmsh_list(owners), owners->len));
        for (guint i = 0; i < owners->len; i++) {
            double *largest = &largest_pieces[g_array_index(owners, int, i)];
            *largest = fmax(*largest, fabs(volume));
        }
    }
    *smallest = INFINITY;
    for (guint b = 0; b < bodies->len; b++)
        *smallest = largest_pieces[b] > 0 ? fmin(*smallest, largest_pieces[b]) : *smallest;
    return g_variant_builder_end(&list);
}

static GVariant *answer(GVariant *request)
{
    int status;
    gboolean join, as_splines;
    double tolerance, smallest;
    g_autoptr(GVariant) recipes = NULL;
    g_variant_get(request, "(bbd@*)", &join, &as_splines, &tolerance, &recipes);
    /* Gmsh's own toolkit would leave a settings file in the user's home. */
    g_setenv("HOME", "/dev/null", TRUE);
    gmshInitialize(0, NULL, FALSE, &status);
    lenz_gmsh_check(status);
    lenz_gmsh_set("General.Terminal", FALSE);
    /* One thread gives the same triangles every time. */
    lenz_gmsh_set("General.NumThreads", 1);
    lenz_gmsh_set("Geometry.ToleranceBoolean", tolerance);

    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GPtrArray) bodies = lenz_cad_build_bodies(recipes, as_splines, names);
    g_autoptr(GArray) solids = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GPtrArray) owners = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Pieces pieces = {solids, owners};
    find_pieces(&pieces, bodies, join);
    gmshModelOccSynchronize(&status);
    lenz_gmsh_check(status);

    GVariant *children[3] = {write_pieces(&pieces, bodies, names, &smallest)};
    lenz_cad_triangulate(solids, cbrt(smallest) / FINEST_DIVISION, &children[1], &children[2]);
    return g_variant_new_tuple(children, G_N_ELEMENTS(children));
}

int main(int argc, char **argv)
{
    return lenz_helper_serve(argc, argv, LENZ_CAD_REQUEST, answer);
}
