#include "geometry/geometry.h"

#include "base/error.h"
#include "geometry/bodies/contact.h"
#include "geometry/bodies/join.h"
#include "geometry/fit/snap.h"
#include "geometry/given-mesh.h"
#include "geometry/meshing/fill.h"
#include "geometry/meshing/improve.h"
#include "geometry/meshing/remesh.h"
#include "geometry/report.h"

#include <glib/gi18n-lib.h>

/* The share by which a body's volume in the first mesh may be off without a warning. */
#define VOLUME_SLACK 0.05
/* The error of an output over (sag / radius)^(3/2), for facets with that mean sag on a sphere of
 * that radius. */
#define ROUGHNESS_EFFECT 1.5
/* The most cells that `mesh_size` may ask for. */
#define MAX_FIRST_CELLS 2e6

/* The seconds after which a failure is not followed by another try. */
#define PATIENCE 200

struct LenzGeometry {
    LenzMesh *mesh;
    int n_regions;
    double *volumes;        /* the true one of each region */
    LenzFeatures *features; /* or NULL */
    LenzAnchors *anchors;   /* NULL where all surfaces are flat */
    GStrv warnings, notes;
};

static double region_volume(const LenzMesh *mesh, int32_t region)
{
    double volume = 0;
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        if (mesh->regions[c] == region)
            volume += lenz_mesh_cell_volume(mesh, c);
    return volume;
}

/* The largest size that the user allows in each region. */
static double *find_size_limits(const LenzGeometry *geometry, const LenzProject *project,
                                GError **error)
{
    g_autofree double *limits = g_new(double, geometry->n_regions);
    double n_cells = 0;
    for (int r = 0; r < geometry->n_regions; r++) {
        const double own = r > 0 ? project->bodies[r - 1].mesh_size : 0;
        const double common = project->solve.mesh_size;
        limits[r] = fmin(own > 0 ? own : INFINITY, common > 0 ? common : INFINITY);
        /* A regular tetrahedron has 0.118 times the volume of the cube on its edge. */
        n_cells += geometry->volumes[r] / (0.118 * pow(limits[r], 3));
    }
    if (n_cells <= MAX_FIRST_CELLS)
        return g_steal_pointer(&limits);
    lenz_refuse(error,
                _("The mesh size asks for about %.0f million cells in the first mesh. Make it "
                  "larger: refinement adds cells where they are needed."),
                n_cells / 1e6);
    return NULL;
}

static void drop_mesh(LenzGeometry *geometry)
{
    g_clear_pointer(&geometry->mesh, lenz_mesh_unref);
    g_clear_pointer(&geometry->anchors, lenz_anchors_free);
    g_clear_pointer(&geometry->features, lenz_features_free);
}

static bool mesh_bodies(LenzGeometry *geometry, const LenzLayout *layout, LenzJoinWay way,
                        GError **error)
{
    GCancellable *cancellable = layout->cancellable;
    LenzSurface *joined = lenz_join_bodies(layout, way, geometry->volumes, error);
    if (!joined)
        return false;
    geometry->features = lenz_features_new(joined);
    g_autofree double *limits = find_size_limits(geometry, layout->project, error);
    if (!limits)
        return false;
    g_autoptr(LenzSizes) sizes = lenz_sizes_new(geometry->features, geometry->n_regions, limits);
    g_autoptr(LenzSurface) facets = lenz_remesh(geometry->features, sizes, cancellable, error);
    g_autoptr(LenzMesh) filled = facets ? lenz_fill_surface(facets, cancellable, error) : NULL;
    if (!filled)
        return false;
    geometry->mesh = lenz_improve(filled, sizes, cancellable);
    geometry->anchors = lenz_anchors_new(geometry->features, facets, geometry->mesh);
    lenz_geometry_snap(geometry, geometry->mesh);
    if (lenz_mesh_check(geometry->mesh, error))
        return true;
    (*error)->code = LENZ_ERROR_MESHING;
    return false;
}

static bool make_mesh(LenzGeometry *geometry, const LenzLayout *layout, GError **error)
{
    for (int b = 0; b < layout->n_bodies; b++)
        lenz_report_cut(layout, b);
    if (!lenz_report_is_clear(layout->report, error))
        return false;
    g_autoptr(GError) failure = NULL;
    g_autoptr(GTimer) timer = g_timer_new();
    for (LenzJoinWay way = 0; way < LENZ_JOIN_WAYS && g_timer_elapsed(timer, NULL) < PATIENCE;
         way++) {
        drop_mesh(geometry);
        g_clear_error(&failure);
        if (mesh_bodies(geometry, layout, way, &failure))
            return true;
        if (!g_error_matches(failure, LENZ_ERROR, LENZ_ERROR_MESHING)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return false;
        }
    }
    g_set_error(error, LENZ_ERROR, LENZ_ERROR_MESHING,
                _("The bodies could not be meshed. %s Look for surfaces that graze each other "
                  "and for very small details."),
                failure ? failure->message : "");
    return false;
}

/* A body that lies wholly in the mesh and under no other has a true volume to compare with. */
static double expected_volume(const LenzLayout *layout, const LenzMesh *mesh, int index)
{
    const LenzPlacedBody *body = &layout->bodies[index];
    const double meshed = region_volume(mesh, index + 1);
    if (layout->mesh_file)
        return layout->mesh_file->import->midpoints && meshed > 0 ? body->volume : meshed;
    bool is_whole = lenz_wall_clearance(layout->walls, body->box) > -layout->tolerance &&
                    layout->project->grid.remove_count == 0;
    for (int later = index + 1; later < layout->n_bodies; later++)
        is_whole &= lenz_box_distance(body->box, layout->bodies[later].box) > 0;
    return is_whole ? body->volume : meshed;
}

static bool adopt_mesh(LenzGeometry *geometry, const LenzLayout *layout, GError **error)
{
    geometry->mesh = lenz_given_mesh_new(layout, error);
    if (!geometry->mesh)
        return false;
    if (layout->mesh_file)
        lenz_report_unjoined(layout);
    lenz_report_unused_grid(layout);
    for (int b = 0; b < layout->n_bodies; b++)
        geometry->volumes[b + 1] = expected_volume(layout, geometry->mesh, b);
    LenzSurface *curved = lenz_given_mesh_surfaces(layout);
    if (curved) {
        geometry->features = lenz_features_new(curved);
        geometry->anchors = lenz_anchors_new(geometry->features, curved, geometry->mesh);
        lenz_geometry_snap(geometry, geometry->mesh);
    }
    return true;
}

static void check_volumes(const LenzGeometry *geometry, const LenzLayout *layout)
{
    /* On a given mesh, refinement does not bring a body nearer to its shape. */
    const double slack = geometry->features ? VOLUME_SLACK : 1e-3;
    for (int b = 0; b < layout->n_bodies; b++) {
        const char *name = layout->project->bodies[b].name;
        const double meshed = region_volume(geometry->mesh, b + 1),
                     truth = geometry->volumes[b + 1];
        if (meshed == 0 && layout->bodies[b].region == b + 1)
            lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "empty", b, NULL,
                            _("No cell belongs to “%s”: later bodies cover it, or it lies outside "
                              "the mesh or between its cells. Move it, or remove it."),
                            name);
        else if (!(fabs(meshed - truth) <= slack * truth))
            lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "volume", b, NULL,
                            _("In the first mesh, “%s” has %.1f %% of its true volume."), name,
                            100 * meshed / truth);
    }
}

LenzGeometry *lenz_geometry_new(const LenzProject *project, GCancellable *cancellable,
                                GError **error)
{
    g_autoptr(LenzLayout) layout = lenz_layout_new(project, NULL, cancellable);
    if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
        !lenz_report_is_clear(layout->report, error))
        return NULL;

    g_autoptr(LenzGeometry) geometry = g_new0(LenzGeometry, 1);
    geometry->n_regions = project->body_count + 1;
    geometry->volumes = g_new0(double, geometry->n_regions);
    const bool is_meshed = lenz_layout_needs_meshing(layout) ? make_mesh(geometry, layout, error)
                                                             : adopt_mesh(geometry, layout, error);
    if (!is_meshed || g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    check_volumes(geometry, layout);
    if (!lenz_report_is_clear(layout->report, error))
        return NULL;
    geometry->warnings = lenz_report_messages(layout->report, LENZ_SEVERITY_WARNING);
    geometry->notes = lenz_report_messages(layout->report, LENZ_SEVERITY_NOTE);
    return g_steal_pointer(&geometry);
}

void lenz_geometry_free(LenzGeometry *geometry)
{
    if (!geometry)
        return;
    drop_mesh(geometry);
    g_free(geometry->volumes);
    g_strfreev(geometry->warnings);
    g_strfreev(geometry->notes);
    g_free(geometry);
}

LenzMesh *lenz_geometry_get_mesh(const LenzGeometry *geometry)
{
    return geometry->mesh;
}

const char *const *lenz_geometry_get_warnings(const LenzGeometry *geometry)
{
    return (const char *const *)geometry->warnings;
}

const char *const *lenz_geometry_get_notes(const LenzGeometry *geometry)
{
    return (const char *const *)geometry->notes;
}

void lenz_geometry_snap(const LenzGeometry *geometry, LenzMesh *mesh)
{
    if (!geometry->anchors)
        return;
    g_autoptr(LenzSkin) skin = lenz_skin_new(geometry->anchors, mesh);
    lenz_skin_snap(skin, mesh);
}

LenzIndex lenz_geometry_mark_for_shape(const LenzGeometry *geometry, const LenzMesh *mesh,
                                       double tolerance, uint8_t *bisections)
{
    if (!geometry->anchors)
        return 0;
    g_autoptr(LenzSkin) skin = lenz_skin_new(geometry->anchors, mesh);
    g_autofree bool *is_marked = g_new0(bool, mesh->n_cells);
    const double allowed = pow(tolerance / ROUGHNESS_EFFECT, 2.0 / 3);
    LenzIndex count = 0;
    for (guint f = 0; f < skin->curved->len; f++) {
        const LenzSkinFace *face = &g_array_index(skin->curved, LenzSkinFace, f);
        const double sag = lenz_skin_sag(skin, face);
        for (int side = 0; side < 2 && face->cells[side] != LENZ_NONE; side++) {
            const LenzIndex cell = face->cells[side];
            const double radius = cbrt(geometry->volumes[mesh->regions[cell]] * 3 / (4 * G_PI));
            if (mesh->regions[cell] == 0 || is_marked[cell] || sag <= allowed * radius)
                continue;
            is_marked[cell] = true;
            bisections[cell] = MAX(bisections[cell], 1);
            count++;
        }
    }
    return count;
}

double lenz_geometry_body_volume(const LenzGeometry *geometry, guint body)
{
    return geometry->volumes[body + 1];
}

double lenz_geometry_missing_volume(const LenzGeometry *geometry, const LenzMesh *mesh, guint body)
{
    return geometry->volumes[body + 1] - region_volume(mesh, (int32_t)body + 1);
}
