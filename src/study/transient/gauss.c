#include "study/transient/gauss.h"

#include "fem/solver.h"

#include <string.h>

struct LenzGauss {
    LenzSpace *gradients;
    LenzOperator *op;
    LenzSolver *solver;
    LenzIndex *dofs; /* for each dof of `gradients`, that of the same function in the full space */
};

static LenzSpace *new_gradient_space(const LenzProblem *problem, int order)
{
    const LenzMesh *mesh = problem->mesh;
    g_autofree uint8_t *kinds = g_malloc(mesh->n_cells);
    memset(kinds, LENZ_CELL_CURL_FREE, mesh->n_cells);
    g_autofree uint8_t *flux_normal = lenz_space_boundary_faces(mesh);
    const LenzIndex n_faces = lenz_mesh_topology(mesh)->n_faces;
    for (LenzIndex face = 0; face < n_faces; face++)
        flux_normal[face] = flux_normal[face] && !problem->walls->fixed_faces[face];
    return lenz_space_new(mesh, order, kinds, flux_normal);
}

static LenzIndex *match_dofs(const LenzSpace *part, const LenzSpace *whole)
{
    LenzIndex *dofs = g_new(LenzIndex, part->n_dofs);
    LenzIndex in_part[LENZ_MAX_CELL_DOFS], in_whole[LENZ_MAX_CELL_DOFS];
    for (LenzIndex cell = 0; cell < part->mesh->n_cells; cell++) {
        lenz_space_cell_dofs(part, cell, in_part);
        lenz_space_cell_dofs(whole, cell, in_whole);
        for (int i = 0; i < part->basis->n_functions; i++)
            if (in_part[i] != LENZ_NONE)
                dofs[in_part[i]] = in_whole[i];
    }
    return dofs;
}

LenzGauss *lenz_gauss_new(const LenzProblem *problem, const LenzSpace *space, const double *mu,
                          GError **error)
{
    g_autoptr(LenzGauss) gauss = g_new0(LenzGauss, 1);
    g_autofree double *zeros = g_new0(double, problem->mesh->n_cells);
    gauss->gradients = new_gradient_space(problem, space->basis->order);
    gauss->dofs = match_dofs(gauss->gradients, space);
    gauss->op = lenz_operator_new(gauss->gradients, &(LenzCoefficients){.a = zeros, .b = mu});
    gauss->solver = lenz_solver_new(gauss->op, 0, NULL, error);
    return gauss->solver ? g_steal_pointer(&gauss) : NULL;
}

void lenz_gauss_free(LenzGauss *gauss)
{
    g_clear_pointer(&gauss->solver, lenz_solver_free);
    lenz_operator_free(gauss->op);
    lenz_space_unref(gauss->gradients);
    g_free(gauss->dofs);
    g_free(gauss);
}

gboolean lenz_gauss_restore(LenzGauss *gauss, const LenzField *flux, double tolerance, LenzField *h,
                            GError **error)
{
    g_autoptr(LenzField) load = lenz_field_new(gauss->gradients, 1);
    g_autoptr(LenzField) gradient = lenz_field_new(gauss->gradients, 1);
    for (LenzIndex dof = 0; dof < gauss->gradients->n_dofs; dof++)
        load->values[dof] = flux->values[gauss->dofs[dof]];
    LenzSolveReport report;
    const LenzTolerance accuracy = {.relative = 1e-8, .absolute = tolerance};
    if (!lenz_solver_solve(gauss->solver, load, accuracy, gradient, &report, error))
        return FALSE;
    for (LenzIndex dof = 0; dof < gauss->gradients->n_dofs; dof++)
        h->values[gauss->dofs[dof]] -= gradient->values[dof];
    return TRUE;
}
