#include "fem/coarsest.h"

#include "base/error.h"
#include "linalg/cholesky.h"
#include "linalg/vector.h"
#include "mesh/disjoint-sets.h"

#include <string.h>

/* This share of the diagonal covers what the gauge leaves of the kernel, such as a constant
 * potential. It stays inside the preconditioner. */
#define SHIFT 1e-13

/* Gradients with less energy than this, relative to the edges around them, are solved apart. */
#define FAINT_GRADIENT 1e-6

struct LenzCoarsest {
    const LenzMatrix *matrix;
    double complex factor;
    LenzEmbedding *basis; /* of the free subspace */
    LenzCholesky *cholesky;
    const LenzNodalLevel *nodal;
    LenzCholesky *nodal_cholesky;
    double *work, *residual;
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

/* A matrix of one term: the first, plus `factor` times the second. */
static LenzMatrix *sum_terms(const LenzMatrix *matrix, double factor)
{
    g_autofree LenzIndex *lengths = g_new(LenzIndex, matrix->size);
    for (LenzIndex i = 0; i < matrix->size; i++)
        lengths[i] = (LenzIndex)(matrix->start[i + 1] - matrix->start[i]);
    LenzMatrix *sum = lenz_matrix_new(&matrix->parts, lengths);
    for (LenzIndex i = 0; i < matrix->size; i++)
        sum->diagonal[i] = matrix->diagonal[i] + (factor ? factor * matrix->second_diagonal[i] : 0);
    for (LenzOffset k = 0; k < matrix->start[matrix->size]; k++) {
        sum->columns[k] = matrix->columns[k];
        sum->values[k] = matrix->values[k] + (factor ? factor * matrix->second_values[k] : 0);
    }
    return sum;
}

/* The shift is applied before the projection too, where stiffness cancels in the potentials. It
 * grows if rounding in badly shaped cells needs that. Changes the diagonal of `positive`. */
static LenzCholesky *factor_subspace(LenzMatrix *positive, const LenzEmbedding *basis,
                                     const LenzTermRows *rows, GError **error)
{
    g_autoptr(GError) failure = NULL;
    for (int attempt = 0; attempt < 3; attempt++) {
        const double shift = SHIFT * pow(1e3, attempt);
        lenz_vector_scale(positive->size, 1, 1 + shift, positive->diagonal);
        g_autoptr(LenzMatrix) projected = lenz_embedding_project(basis, rows, positive);
        g_clear_error(&failure);
        LenzCholesky *cholesky = lenz_cholesky_new(projected, shift, &failure);
        if (cholesky)
            return cholesky;
        if (!g_error_matches(failure, LENZ_ERROR, LENZ_ERROR_SOLVER))
            break;
    }
    g_propagate_error(error, g_steal_pointer(&failure));
    return NULL;
}

/* The potential of a floating conductor is free by a constant, so one vertex of each is grounded.
 */
static LenzCholesky *factor_nodal(const LenzMatrix *matrix, GError **error)
{
    g_autofree LenzIndex *sets = lenz_sets_new(matrix->size);
    for (LenzIndex i = 0; i < matrix->size; i++)
        for (LenzOffset k = matrix->start[i]; k < matrix->start[i + 1]; k++)
            lenz_sets_join(sets, i, matrix->columns[k]);
    g_autoptr(LenzMatrix) grounded = sum_terms(matrix, 0);
    for (LenzIndex i = 0; i < matrix->size; i++)
        grounded->diagonal[i] *= lenz_sets_find(sets, i) == i ? 2 : 1;
    return lenz_cholesky_new(grounded, 1e3 * SHIFT, error);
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

LenzCoarsest *lenz_coarsest_new(const LenzMatrix *matrix, double complex factor,
                                const LenzSkeleton *skeleton, const LenzNodalLevel *nodal,
                                GError **error)
{
    g_autoptr(LenzCoarsest) coarsest = g_new0(LenzCoarsest, 1);
    g_autoptr(LenzMatrix) positive = sum_terms(matrix, cabs(factor));
    g_auto(LenzTermRows) rows = {0};
    coarsest->matrix = matrix;
    coarsest->factor = factor;
    coarsest->work = lenz_vector_new(matrix->size + skeleton->mesh->n_vertices, 2);
    coarsest->residual = lenz_vector_new(matrix->size, 2);
    coarsest->basis = free_basis(skeleton, &rows);
    coarsest->cholesky = factor_subspace(positive, coarsest->basis, &rows, error);
    if (!coarsest->cholesky)
        return NULL;
    if (nodal && has_faint_gradients(positive, nodal)) {
        coarsest->nodal = nodal;
        coarsest->nodal_cholesky = factor_nodal(nodal->matrix, error);
        if (!coarsest->nodal_cholesky)
            return NULL;
    }
    return g_steal_pointer(&coarsest);
}

void lenz_coarsest_free(LenzCoarsest *coarsest)
{
    if (!coarsest)
        return;
    lenz_embedding_free(coarsest->basis);
    lenz_cholesky_free(coarsest->cholesky);
    lenz_cholesky_free(coarsest->nodal_cholesky);
    g_free(coarsest->work);
    g_free(coarsest->residual);
    g_free(coarsest);
}

static void add_correction(const LenzEmbedding *basis, LenzCholesky *cholesky,
                           double complex weight, int width, const double *b, double *work,
                           double *x)
{
    lenz_embedding_restrict(basis, width, b, work);
    lenz_cholesky_solve(cholesky, width, work, work);
    lenz_vector_scale(basis->size, width, weight, work);
    lenz_embedding_add(basis, width, work, x);
}

/* x += weight (K + M)^-1 b */
static void add_positive_solve(LenzCoarsest *coarsest, double complex weight, int width,
                               const double *b, double *x)
{
    add_correction(coarsest->basis, coarsest->cholesky, weight, width, b, coarsest->work, x);
    if (coarsest->nodal)
        add_correction(coarsest->nodal->gradient, coarsest->nodal_cholesky, weight, width, b,
                       coarsest->work, x);
}

void lenz_coarsest_solve(LenzCoarsest *coarsest, int width, const double *b, double *x)
{
    const LenzMatrix *matrix = coarsest->matrix;
    memset(x, 0, (size_t)matrix->size * width * sizeof *x);
    if (coarsest->factor == 0) {
        add_positive_solve(coarsest, 1, width, b, x);
        return;
    }
    /* Against K + M, the eigenvalues of a complex matrix lie on the segment from 1 to its factor.
     * Two steps at Chebyshev's points of that segment leave a third of any error, at far less cost
     * than a complex factorisation. */
    const double complex centre = (1 + coarsest->factor) / 2;
    const double complex offset = (1 - coarsest->factor) / (2 * G_SQRT2);
    add_positive_solve(coarsest, 1 / (centre + offset), width, b, x);
    lenz_matrix_multiply(matrix, coarsest->factor, width, x, coarsest->residual);
    lenz_vector_combine(matrix->size, width, 1, b, -1, coarsest->residual);
    add_positive_solve(coarsest, 1 / (centre - offset), width, coarsest->residual, x);
}
