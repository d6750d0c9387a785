#include "geometry/preview.h"

#include "geometry/bodies/layout.h"
#include "geometry/check.h"
#include "geometry/given-mesh.h"
#include "geometry/surface/edges.h"
#include "geometry/surface/interfaces.h"

#define CREASE_ANGLE (30 * G_PI / 180)

static void describe(LenzPreviewBody *body, const LenzSurface *surface)
{
    body->n_points = lenz_surface_n_points(surface);
    body->points = g_memdup2(surface->points->data, (size_t)body->n_points * sizeof(LenzVec3));
    body->n_triangles = lenz_surface_n_facets(surface);
    body->triangles = g_malloc_n((size_t)body->n_triangles, sizeof *body->triangles);
    for (LenzIndex f = 0; f < body->n_triangles; f++)
        memcpy(body->triangles[f], lenz_surface_facet(surface, f)->vertices,
               sizeof *body->triangles);

    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    body->creases = g_malloc_n((size_t)edges->count, sizeof *body->creases);
    for (const LenzEdge *edge = edges->at; edge < edges->at + edges->count; edge++)
        if (edge->is_cut || lenz_edge_kink(edge, surface) > CREASE_ANGLE)
            memcpy(body->creases[body->n_creases++], edge->ends, sizeof edge->ends);
    if (body->n_triangles > 0) {
        const LenzBox box = lenz_surface_bounds(surface);
        body->min = box.min;
        body->max = box.max;
    }
}

static char *first_error(const LenzLayout *layout, int body)
{
    for (guint i = 0; i < layout->report->len; i++) {
        const LenzFinding *finding = layout->report->pdata[i];
        if (finding->severity == LENZ_SEVERITY_ERROR && finding->body == body)
            return g_strdup(finding->message);
    }
    return NULL;
}

static void describe_body(LenzPreviewBody *body, const LenzLayout *layout, int index)
{
    const LenzPlacedBody *placed = &layout->bodies[index];
    const LenzSimilarity identity = lenz_similarity_scaling(1);
    g_autoptr(LenzSurface) surface = lenz_surface_new();
    for (guint p = 0; p < placed->parts->len; p++)
        lenz_surface_append(surface, ((const LenzPart *)placed->parts->pdata[p])->surface,
                            &identity);
    describe(body, surface);
    body->volume = placed->volume;
    body->region = placed->region;
    body->failure = placed->parts->len == 0 ? first_error(layout, index) : NULL;
}

/* The walls of a grid, which are those of its Kuhn cells whatever its own cells are. */
static LenzSurface *grid_walls(const LenzProjectGrid *grid, GError **error)
{
    LenzProjectGrid simple = *grid;
    simple.cell = LENZ_GRID_CELL_TET;
    if (grid->remove_count == 0)
        simple.cells[0] = simple.cells[1] = simple.cells[2] = 1;
    g_autoptr(LenzMesh) mesh = lenz_project_grid_mesh(&simple, error);
    return mesh ? lenz_mesh_interfaces(mesh, NULL) : NULL;
}

static void describe_domain(LenzPreviewBody *domain, const LenzLayout *layout)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzSurface) walls = NULL;
    if (layout->mesh_file) {
        const LenzSimilarity scaling = lenz_similarity_scaling(layout->mesh_scale);
        g_autofree int32_t *all_air = g_new0(int32_t, layout->mesh_file->n_solids);
        walls = lenz_surface_copy(layout->mesh_file->interfaces, &scaling);
        lenz_surface_merge_regions(walls, all_air, LENZ_OUTSIDE);
    } else if (layout->project->grid.present) {
        walls = grid_walls(&layout->project->grid, &error);
    }
    if (!walls) {
        domain->failure = error ? g_strdup(error->message) : first_error(layout, -1);
        return;
    }
    describe(domain, walls);
    domain->volume = lenz_surface_volume(walls);
}

LenzPreview *lenz_preview_new(const LenzProject *project, LenzGeometryCache *cache,
                              GCancellable *cancellable)
{
    g_autoptr(LenzLayout) layout = lenz_layout_new(project, cache, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        return NULL;
    LenzPreview *preview = g_new0(LenzPreview, 1);
    preview->n_bodies = (guint)layout->n_bodies;
    preview->bodies = g_new0(LenzPreviewBody, layout->n_bodies);
    for (int b = 0; b < layout->n_bodies; b++)
        describe_body(&preview->bodies[b], layout, b);
    describe_domain(&preview->domain, layout);
    preview->air_min = layout->walls.min;
    preview->air_max = layout->walls.max;
    return preview;
}

static void clear_body(LenzPreviewBody *body)
{
    g_free(body->points);
    g_free(body->triangles);
    g_free(body->creases);
    g_free(body->failure);
}

void lenz_preview_free(LenzPreview *preview)
{
    if (!preview)
        return;
    for (guint b = 0; b < preview->n_bodies; b++)
        clear_body(&preview->bodies[b]);
    clear_body(&preview->domain);
    g_free(preview->bodies);
    g_free(preview);
}
