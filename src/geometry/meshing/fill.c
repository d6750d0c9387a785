#include "geometry/meshing/fill.h"

#include "base/error.h"
#include "geometry/helper.h"

#include <glib/gi18n-lib.h>

#define UNKNOWN_REGION INT32_MIN

enum {
    POINTS,
    CELLS,
    PARTS,
    FACES
};

static GVariant *run_tetgen(const char *switches, const LenzVec3 *points, LenzIndex n_points,
                            const LenzPlc *plc, GCancellable *cancellable, GError **error)
{
    g_autofree double *seeds = g_new(double, 4 * plc->seed_count);
    for (int s = 0; s < plc->seed_count; s++) {
        memcpy(&seeds[4 * s], plc->seeds[s].point.at, sizeof(LenzVec3));
        seeds[4 * s + 3] = plc->seeds[s].number;
    }
    const size_t n_facets = (size_t)plc->facet_count,
                 n_polygons = (size_t)plc->facet_start[n_facets];
    GVariant *children[] = {
        g_variant_new_string(switches),
        lenz_variant_new_doubles((const double *)points, 3 * (size_t)n_points),
        lenz_variant_new_ints(plc->facet_start, n_facets + 1),
        lenz_variant_new_ints(plc->polygon_start, n_polygons + 1),
        lenz_variant_new_ints(plc->corners, (size_t)plc->polygon_start[n_polygons]),
        lenz_variant_new_ints(plc->facet_hole_start, n_facets + 1),
        lenz_variant_new_doubles((const double *)plc->facet_holes,
                                 3 * (size_t)plc->facet_hole_start[n_facets]),
        lenz_variant_new_doubles((const double *)plc->holes, 3 * (size_t)plc->hole_count),
        lenz_variant_new_doubles(seeds, 4 * (size_t)plc->seed_count),
    };
    return lenz_helper_call("lenz-tetgen", g_variant_new_tuple(children, G_N_ELEMENTS(children)),
                            LENZ_TETGEN_REPLY, LENZ_HELPER_CPU_SECONDS, cancellable, error);
}

static LenzMesh *read_mesh(GVariant *reply, const int32_t *regions)
{
    size_t n_coordinates, n_corners;
    const double *coordinates = lenz_variant_get_doubles(reply, POINTS, &n_coordinates);
    const LenzIndex *cells = lenz_variant_get_ints(reply, CELLS, &n_corners);
    return lenz_mesh_new(LENZ_CELL_TET, (LenzIndex)(n_coordinates / 3),
                         (const LenzVec3 *)coordinates, (LenzIndex)(n_corners / 4), cells, regions);
}

/* TetGen numbers the enclosed parts from 1; here 0 is the outside. From there inwards, each facet
 * leads from the one of its regions to the other. Returns false if the facets disagree. */
static bool name_parts(const LenzSurface *surface, GVariant *reply, int32_t *regions)
{
    size_t n_values;
    const int32_t *faces = lenz_variant_get_ints(reply, FACES, &n_values);
    const int32_t *parts = lenz_variant_get_ints(reply, PARTS, NULL);
    regions[0] = LENZ_OUTSIDE;
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        for (size_t use = 0; use < 2 * n_values / 3; use++) {
            const int32_t *face = &faces[3 * (use / 2)];
            const int32_t from = face[1 + use % 2], to = face[2 - use % 2];
            const int32_t known = regions[from < 0 ? 0 : parts[from]];
            int32_t *beyond = &regions[to < 0 ? 0 : parts[to]];
            if (known == UNKNOWN_REGION || face[0] < 0)
                continue;
            const int32_t *sides = lenz_surface_facet(surface, face[0])->regions;
            if (*beyond == UNKNOWN_REGION) {
                *beyond = sides[0] + sides[1] - known;
                has_spread = true;
            }
            if ((known != sides[0] && known != sides[1]) || known + *beyond != sides[0] + sides[1])
                return false;
        }
    }
    return true;
}

static LenzMesh *read_regions_and_mesh(const LenzSurface *surface, GVariant *reply, GError **error)
{
    size_t n_cells;
    const int32_t *parts = lenz_variant_get_ints(reply, PARTS, &n_cells);
    g_autofree int32_t *named = g_new(int32_t, n_cells + 1);
    for (size_t p = 0; p <= n_cells; p++)
        named[p] = UNKNOWN_REGION;
    bool is_sound = name_parts(surface, reply, named);

    g_autofree int32_t *regions = g_new(int32_t, n_cells);
    for (size_t c = 0; c < n_cells; c++) {
        regions[c] = named[parts[c]];
        is_sound &= regions[c] >= 0;
    }
    if (is_sound)
        return read_mesh(reply, regions);
    g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_MESHING,
                        _("The joined surfaces do not enclose the bodies."));
    return NULL;
}

LenzMesh *lenz_fill_surface(const LenzSurface *surface, GCancellable *cancellable, GError **error)
{
    const LenzIndex n_facets = lenz_surface_n_facets(surface);
    g_autofree int *facet_start = g_new(int, n_facets + 1);
    g_autofree int *polygon_start = g_new(int, n_facets + 1);
    g_autofree int *no_holes = g_new0(int, n_facets + 1);
    g_autofree LenzIndex *corners = g_new(LenzIndex, 3 * (size_t)n_facets);
    for (LenzIndex f = 0; f <= n_facets; f++) {
        facet_start[f] = f;
        polygon_start[f] = 3 * f;
    }
    for (LenzIndex use = 0; use < 3 * n_facets; use++)
        corners[use] = lenz_surface_facet(surface, use / 3)->vertices[use % 3];
    const LenzPlc plc = {.facet_count = n_facets,
                         .facet_start = facet_start,
                         .polygon_start = polygon_start,
                         .facet_hole_start = no_holes,
                         .corners = corners};

    /* Y keeps the facets, and M keeps apart what nearly coincides. */
    g_autoptr(GVariant) reply =
        run_tetgen("YMq1.5T1e-12", &g_array_index(surface->points, LenzVec3, 0),
                   lenz_surface_n_points(surface), &plc, cancellable, error);
    return reply ? read_regions_and_mesh(surface, reply, error) : NULL;
}

LenzMesh *lenz_fill_plc(const LenzImport *import, GCancellable *cancellable, GError **error)
{
    /* S bounds the added points, which thin parts would otherwise multiply without end. */
    g_autoptr(GVariant) reply = run_tetgen("q2S20000", import->vertices, import->vertex_count,
                                           &import->plc, cancellable, error);
    return reply ? read_mesh(reply, lenz_variant_get_ints(reply, PARTS, NULL)) : NULL;
}
