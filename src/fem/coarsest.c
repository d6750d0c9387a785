#include "fem/coarsest.h"

#include "base/error.h"
#include "linalg/cholesky.h"
#include "linalg/vector.h"
#include "mesh/disjoint-sets.h"

#include <string.h>

/* This share of the diagonal covers what the gauge leaves of the kernel, such as a constant
 * potential. It stays inside the preconditioner. */
#define SHIFT 1e-13

/* A floating conductor leaves the nodal matrix singular too. */
#define NODAL_SHIFT 1e-6

/* Gradients with less energy than this, relative to the edges around them, are solved apart. */
#define FAINT_GRADIENT 1e-6

struct LenzCoarsest {
    LenzIndex size;
    LenzEmbedding *basis; /* of the free subspace */
    LenzCholesky *factor;
    const LenzNodalLevel *nodal;
    LenzCholesky *nodal_factor;
    double *work;
};

/* The vertices between which a gradient would have energy or change a fixed dof. */
static LenzIndex *rigid_sets(const LenzSkeleton *skeleton)
{
    const LenzIndex n_vertices = skeleton->mesh->n_vertices;
    LenzIndex *sets = lenz_sets_new(n_vertices + 1);
    for (LenzIndex v = 0; v < n_vertices; v++)
        if (skeleton->pinned[v])
            lenz_sets_join(sets, v, n_vertices);
    for (LenzIndex dof = 0; dof < lenz_parts_size(&skeleton->parts); dof++)
        if (skeleton->has_mass[dof])
            lenz_sets_join(sets, skeleton->ends[dof][0], skeleton->ends[dof][1]);
    return sets;
}

/* The free dofs, and a potential at each vertex that has a tied edge. A spanning tree of the edges
 * without mass is left out. That gauge removes the kernel, along which a merely shifted factor
 * would blow rounding errors up until they stall the iteration. */
static LenzEmbedding *free_basis(const LenzSkeleton *skeleton, LenzTermRows *rows)
{
    const LenzIndex n_dofs = lenz_parts_size(&skeleton->parts);
    const LenzIndex n_vertices = skeleton->mesh->n_vertices;
    g_autofree LenzIndex *potentials = g_new(LenzIndex, n_vertices);
    memset(potentials, 0xff, n_vertices * sizeof *potentials);
    for (LenzIndex dof = 0; dof < n_dofs; dof++)
        for (int k = 0; k < 2 && skeleton->states[dof] == LENZ_DOF_TIED; k++) {
            const LenzIndex v = skeleton->ends[dof][k];
            potentials[v] = skeleton->pinned[v] ? LENZ_NONE : n_dofs + v;
        }
    g_autofree LenzIndex *sets = rigid_sets(skeleton);
    *rows = lenz_term_rows_new(n_dofs, 3);
    for (LenzIndex dof = 0, at = 0; dof < n_dofs; dof++) {
        if (skeleton->states[dof] == LENZ_DOF_FREE &&
            !lenz_sets_join(sets, skeleton->ends[dof][0], skeleton->ends[dof][1]))
            rows->terms[at++] = (LenzTerm){dof, 1};
        rows->start[dof + 1] = at = lenz_skeleton_add_gradient(skeleton, dof, potentials, rows, at);
    }
    g_autofree LenzIndex *numbers = g_new(LenzIndex, n_dofs + n_vertices);
    return lenz_embedding_new(&skeleton->parts, rows, n_dofs + n_vertices, numbers);
}

/* The shift is applied before the projection too, where stiffness cancels in the potentials. */
static LenzCholesky *factor_subspace(const LenzMatrix *matrix, const LenzEmbedding *basis,
                                     const LenzTermRows *rows, double shift, GError **error)
{
    g_autofree double *diagonal = lenz_vector_new(matrix->size, 1);
    lenz_vector_combine(matrix->size, 1, 1 + shift, matrix->diagonal, 0, diagonal);
    LenzMatrix shifted = *matrix;
    shifted.diagonal = diagonal;
    g_autoptr(LenzMatrix) projected = lenz_embedding_project(basis, rows, &shifted);
    return lenz_cholesky_new(projected, shift, error);
}

static gboolean has_faint_gradients(const LenzMatrix *matrix, const LenzNodalLevel *nodal)
{
    const LenzTermRows *edges = &nodal->gradient->columns;
    for (LenzIndex node = 0; node < nodal->gradient->size; node++) {
        double around = 0;
        for (LenzIndex k = edges->start[node]; k < edges->start[node + 1]; k++)
            around += matrix->diagonal[edges->terms[k].index];
        if (nodal->matrix->diagonal[node] < FAINT_GRADIENT * around)
            return TRUE;
    }
    return FALSE;
}

LenzCoarsest *lenz_coarsest_new(const LenzMatrix *matrix, const LenzSkeleton *skeleton,
                                const LenzNodalLevel *nodal, GError **error)
{
    g_autoptr(LenzCoarsest) coarsest = g_new0(LenzCoarsest, 1);
    g_auto(LenzTermRows) rows = {0};
    coarsest->size = matrix->size;
    coarsest->basis = free_basis(skeleton, &rows);
    coarsest->work = lenz_vector_new(matrix->size + skeleton->mesh->n_vertices, 2);
    g_autoptr(GError) first_error = NULL;
    coarsest->factor = factor_subspace(matrix, coarsest->basis, &rows, SHIFT, &first_error);
    if (g_error_matches(first_error, LENZ_ERROR, LENZ_ERROR_SOLVER))
        coarsest->factor = factor_subspace(matrix, coarsest->basis, &rows, 1e4 * SHIFT, error);
    else if (first_error)
        g_propagate_error(error, g_steal_pointer(&first_error));
    if (!coarsest->factor)
        return NULL;
    if (nodal && has_faint_gradients(matrix, nodal)) {
        coarsest->nodal = nodal;
        coarsest->nodal_factor = lenz_cholesky_new(nodal->matrix, NODAL_SHIFT, error);
        if (!coarsest->nodal_factor)
            return NULL;
    }
    return g_steal_pointer(&coarsest);
}

void lenz_coarsest_free(LenzCoarsest *coarsest)
{
    if (!coarsest)
        return;
    lenz_embedding_free(coarsest->basis);
    lenz_cholesky_free(coarsest->factor);
    lenz_cholesky_free(coarsest->nodal_factor);
    g_free(coarsest->work);
    g_free(coarsest);
}

void lenz_coarsest_solve(LenzCoarsest *coarsest, int width, const double *b, double *x)
{
    double *work = coarsest->work;
    memset(x, 0, (size_t)coarsest->size * width * sizeof *x);
    lenz_embedding_restrict(coarsest->basis, width, b, work);
    lenz_cholesky_solve(coarsest->factor, width, work, work);
    lenz_embedding_add(coarsest->basis, width, work, x);
    if (coarsest->nodal_factor) {
        lenz_embedding_restrict(coarsest->nodal->gradient, width, b, work);
        lenz_cholesky_solve(coarsest->nodal_factor, width, work, work);
        lenz_embedding_add(coarsest->nodal->gradient, width, work, x);
    }
}
