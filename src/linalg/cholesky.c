#include "linalg/cholesky.h"

#include "base/error.h"

#include <cholmod.h>
#include <glib/gi18n-lib.h>
#include <omp.h>

/* Beyond this size nested dissection saves more than it costs. */
#define LEAST_FOR_METIS 3000

void openblas_set_num_threads(int count);

struct LenzCholesky {
    cholmod_common common;
    cholmod_factor *factor;
    cholmod_dense *right_side, *solution, *workspace[2];
};

/* The rows of a lower triangle are the columns of the upper one. */
static cholmod_sparse *to_upper_triangle(const LenzMatrix *matrix, double shift,
                                         cholmod_common *common)
{
    const size_t n = matrix->size;
    cholmod_sparse *upper =
        cholmod_l_allocate_sparse(n, n, matrix->start[n] + n, TRUE, TRUE, 1, CHOLMOD_REAL, common);
    if (!upper)
        return NULL;
    SuiteSparse_long *start = upper->p, *rows = upper->i, at = 0;
    double *values = upper->x;
    for (LenzIndex i = 0; i < matrix->size; i++) {
        for (LenzOffset k = matrix->start[i]; k < matrix->start[i + 1]; k++, at++) {
            rows[at] = matrix->columns[k];
            values[at] = matrix->values[k];
        }
        rows[at] = i;
        values[at++] = matrix->diagonal[i] != 0 ? matrix->diagonal[i] * (1 + shift) : 1;
        start[i + 1] = at;
    }
    return upper;
}

/* CHOLMOD and OpenBLAS each bring a pool of threads. They would fight ours for the cores, ignore
 * --threads, and make the rounding depend on the machine. */
static void factor_in_one_thread(LenzCholesky *cholesky, cholmod_sparse *upper)
{
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    openblas_set_num_threads(1);
    cholesky->factor = cholmod_l_analyze(upper, &cholesky->common);
    if (cholesky->factor)
        cholmod_l_factorize(upper, cholesky->factor, &cholesky->common);
    omp_set_max_active_levels(levels);
}

LenzCholesky *lenz_cholesky_new(const LenzMatrix *matrix, double shift, GError **error)
{
    g_autoptr(LenzCholesky) cholesky = g_new0(LenzCholesky, 1);
    cholmod_common *common = &cholesky->common;
    cholmod_l_start(common);
    common->print = 0;
    common->final_ll = TRUE; /* LDL^T would accept an indefinite matrix */
    common->nmethods = 1;
    common->method[0].ordering = matrix->size > LEAST_FOR_METIS ? CHOLMOD_METIS : CHOLMOD_AMD;
    cholmod_sparse *upper = to_upper_triangle(matrix, shift, common);
    if (upper)
        factor_in_one_thread(cholesky, upper);
    const int status = common->status;
    cholmod_l_free_sparse(&upper, common);
    if (status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE) {
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_MEMORY,
                    _("There is not enough memory to factor a matrix of %d unknowns. Start from a "
                      "coarser mesh."),
                    matrix->size);
        return NULL;
    }
    if (status < CHOLMOD_OK || status == CHOLMOD_NOT_POSDEF) {
        g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                            _("The system matrix is not positive definite. Check that the material "
                              "values are positive and that the mesh has no flat cells."));
        return NULL;
    }
    return g_steal_pointer(&cholesky);
}

void lenz_cholesky_free(LenzCholesky *cholesky)
{
    if (!cholesky)
        return;
    cholmod_l_free_factor(&cholesky->factor, &cholesky->common);
    cholmod_l_free_dense(&cholesky->right_side, &cholesky->common);
    cholmod_l_free_dense(&cholesky->solution, &cholesky->common);
    cholmod_l_free_dense(&cholesky->workspace[0], &cholesky->common);
    cholmod_l_free_dense(&cholesky->workspace[1], &cholesky->common);
    cholmod_l_finish(&cholesky->common);
    g_free(cholesky);
}

void lenz_cholesky_solve(LenzCholesky *cholesky, int width, const double *b, double *x)
{
    const size_t n = cholesky->factor->n;
    if (n == 0)
        return;
    if (!cholmod_l_ensure_dense(&cholesky->right_side, n, width, n, CHOLMOD_REAL,
                                &cholesky->common))
        g_error("no memory for a right-hand side");
    double *columns = cholesky->right_side->x;
    for (size_t i = 0; i < n; i++)
        for (int w = 0; w < width; w++)
            columns[w * n + i] = b[i * width + w];
    if (!cholmod_l_solve2(CHOLMOD_A, cholesky->factor, cholesky->right_side, NULL,
                          &cholesky->solution, NULL, &cholesky->workspace[0],
                          &cholesky->workspace[1], &cholesky->common))
        g_error("no memory for a triangular solve");
    columns = cholesky->solution->x;
    for (size_t i = 0; i < n; i++)
        for (int w = 0; w < width; w++)
            x[i * width + w] = columns[w * n + i];
}
