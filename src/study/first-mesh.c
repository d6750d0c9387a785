#include "study/first-mesh.h"

#include "base/error.h"
#include "estimate/source-check.h"
#include "geometry/check.h"

#include <glib/gi18n-lib.h>

/* A mesh this large already resolves what the second order would be chosen for. */
#define LARGEST_SECOND_ORDER_MESH 200000

/* The mesher gives its own account of these. */
static bool mesher_reports(const LenzFinding *finding)
{
    return g_str_equal(finding->kind, "overlap");
}

static bool check_model(LenzRecorder *recorder, GError **error)
{
    g_autoptr(GPtrArray) findings =
        lenz_check_model(lenz_recorder_get_project(recorder), NULL, NULL);
    for (guint i = 0; i < findings->len; i++) {
        const LenzFinding *finding = findings->pdata[i];
        if (finding->severity == LENZ_SEVERITY_ERROR)
            return lenz_refuse(error, "%s", finding->message);
        if (finding->severity == LENZ_SEVERITY_WARNING && !mesher_reports(finding))
            lenz_recorder_warn(recorder, finding->message);
    }
    return true;
}

LenzGeometry *lenz_first_mesh_new(LenzRecorder *recorder, GError **error)
{
    const LenzProject *project = lenz_recorder_get_project(recorder);
    lenz_recorder_begin_phase(recorder, LENZ_PHASE_MESH, 0, NULL, NULL);
    g_autofree char *misfit = NULL;
    if (lenz_source_check(project, &misfit) != LENZ_MISFIT_NONE)
        lenz_recorder_warn(recorder, misfit);
    if (!check_model(recorder, error))
        return NULL;

    LenzGeometry *geometry = lenz_geometry_new(project, NULL, error);
    if (!geometry)
        return NULL;
    for (const char *const *warning = lenz_geometry_get_warnings(geometry); *warning; warning++)
        lenz_recorder_warn(recorder, *warning);
    return geometry;
}

int lenz_first_mesh_order(const LenzProject *project, const LenzMesh *mesh)
{
    if (project->solve.order > 0)
        return project->solve.order;
    if (project->physics.type == LENZ_PHYSICS_MODEL || mesh->shape->type == LENZ_CELL_HEX ||
        mesh->n_cells > LARGEST_SECOND_ORDER_MESH)
        return 1;
    /* The second order has about six unknowns a cell, and needs room to refine. */
    const int64_t limit = project->solve.max_unknowns;
    return limit > 0 && limit < 8 * (int64_t)mesh->n_cells ? 1 : 2;
}

bool lenz_first_mesh_fits(const LenzProject *project, int64_t n_unknowns, int64_t n_cells,
                          int64_t cells_in_memory, GError **error)
{
    const int64_t limit = project->solve.max_unknowns;
    if (limit > 0 && n_unknowns > limit)
        return lenz_refuse(
            error,
            _("The first mesh has %ld unknowns, but solve.max_unknowns allows only %ld. "
              "Raise it, or lower the order."),
            (long)n_unknowns, (long)limit);
    if (n_cells > cells_in_memory) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_MEMORY,
                    _("The first mesh has %ld cells, but the memory holds only about %ld. Raise "
                      "solve.max_memory, lower the order, or start from a coarser mesh."),
                    (long)n_cells, (long)cells_in_memory);
        return false;
    }
    return true;
}
