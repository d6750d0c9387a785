#include "fem/multigrid/coarsest.h"

#include "base/error.h"
#include "fem/multigrid/subspace.h"
#include "linalg/cholesky.h"
#include "linalg/vector.h"
#include "mesh/disjoint-sets.h"

#include <string.h>

/* Beyond this many edges a factorisation takes longer than AMS, and gigabytes. */
#define MOST_TO_FACTOR 200000

/* This share of the diagonal covers what the gauge leaves of the kernel, such as a constant
 * potential. It stays inside the preconditioner. AMS works without a gauge and needs more. */
#define FACTOR_SHIFT 1e-13
#define AMS_SHIFT 1e-8

/* A subspace with one of the two solvers; empty if it has no basis. */
typedef struct {
    LenzEmbedding *basis;
    LenzCholesky *cholesky;
    LenzAms *ams;
} Block;

struct LenzCoarsest {
    const LenzMatrix *matrix;
    double complex factor;
    Block edges, potentials;
    double *work, *residual;
};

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

/* The shift grows if rounding in badly shaped cells needs that. */
static bool factor_block(Block *block, LenzSubspace *subspace, GError **error)
{
    if (subspace->basis->size == 0)
        return true;
    block->basis = g_steal_pointer(&subspace->basis);
    g_autoptr(GError) failure = NULL;
    for (int attempt = 0; attempt < 4; attempt++) {
        g_clear_error(&failure);
        block->cholesky =
            lenz_cholesky_new(subspace->matrix, FACTOR_SHIFT * pow(1e3, attempt), &failure);
        if (!g_error_matches(failure, LENZ_ERROR, LENZ_ERROR_SOLVER))
            break;
    }
    if (failure)
        g_propagate_error(error, g_steal_pointer(&failure));
    return block->cholesky != NULL;
}

static bool set_up_ams(Block *block, const LenzMatrix *positive, const LenzSkeleton *skeleton,
                       GError **error)
{
    g_auto(LenzSubspace) edges = lenz_subspace_edges(positive, skeleton);
    if (edges.basis->size <= MOST_TO_FACTOR / 10)
        return factor_block(block, &edges, error);
    block->ams = lenz_subspace_new_ams(&edges, skeleton, AMS_SHIFT, error);
    block->basis = g_steal_pointer(&edges.basis);
    lenz_subspace_clear(&edges);
    return block->ams && lenz_ams_set_up(block->ams, error);
}

static bool set_up_blocks(LenzCoarsest *coarsest, const LenzSkeleton *skeleton,
                          const LenzNodalLevel *nodal, GError **error)
{
    g_autoptr(LenzMatrix) positive = sum_terms(coarsest->matrix, cabs(coarsest->factor));
    g_autofree LenzIndex *sets = lenz_subspace_rigid_sets(positive, skeleton, nodal);
    if (positive->size > MOST_TO_FACTOR && !skeleton->has_higher_dofs) {
        if (!set_up_ams(&coarsest->edges, positive, skeleton, error))
            return false;
        /* AMS knows nothing of the potentials of curl-free cells. */
        if (memchr(skeleton->states, LENZ_DOF_TIED, positive->size)) {
            g_free(sets);
            sets = lenz_sets_new(skeleton->mesh->n_vertices);
        }
    } else {
        /* Shifted here too, since stiffness cancels in the potentials and leaves its rounding. */
        lenz_vector_scale(positive->size, 1, 1 + FACTOR_SHIFT, positive->diagonal);
        g_auto(LenzSubspace) gauged = lenz_subspace_gauged(positive, skeleton, sets);
        if (!factor_block(&coarsest->edges, &gauged, error))
            return false;
    }
    if (!nodal)
        return true;
    g_auto(LenzSubspace) potentials = lenz_subspace_potentials(skeleton, nodal, sets);
    return factor_block(&coarsest->potentials, &potentials, error);
}

LenzCoarsest *lenz_coarsest_new(const LenzMatrix *matrix, double complex factor,
                                const LenzSkeleton *skeleton, const LenzNodalLevel *nodal,
                                GError **error)
{
    g_autoptr(LenzCoarsest) coarsest = g_new0(LenzCoarsest, 1);
    coarsest->matrix = matrix;
    coarsest->factor = factor;
    coarsest->work = lenz_vector_new(matrix->size + skeleton->mesh->n_vertices, 2);
    coarsest->residual = lenz_vector_new(matrix->size, 2);
    return set_up_blocks(coarsest, skeleton, nodal, error) ? g_steal_pointer(&coarsest) : NULL;
}

static void block_clear(Block *block)
{
    lenz_embedding_free(block->basis);
    lenz_cholesky_free(block->cholesky);
    lenz_ams_free(block->ams);
}

void lenz_coarsest_free(LenzCoarsest *coarsest)
{
    if (!coarsest)
        return;
    block_clear(&coarsest->edges);
    block_clear(&coarsest->potentials);
    g_free(coarsest->work);
    g_free(coarsest->residual);
    g_free(coarsest);
}

/* x += weight (K + M)^-1 b */
static void add_positive_solve(LenzCoarsest *coarsest, double complex weight, int width,
                               const double *b, double *x)
{
    const Block *const blocks[] = {&coarsest->edges, &coarsest->potentials};
    double *work = coarsest->work;
    for (size_t i = 0; i < G_N_ELEMENTS(blocks); i++) {
        const Block *block = blocks[i];
        if (!block->basis)
            continue;
        lenz_embedding_restrict(block->basis, width, b, work);
        if (block->ams)
            lenz_ams_cycle(block->ams, width, work, work);
        else
            lenz_cholesky_solve(block->cholesky, width, work, work);
        lenz_vector_scale(block->basis->size, width, weight, work);
        lenz_embedding_add(block->basis, width, work, x);
    }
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
