/* A loop as given jumps across a cut, so nearly all its energy could be taken away by the rest of
 * the subspace, and the iteration would need many steps to find that out. Each loop is therefore
 * relaxed once by a rough solve, then made orthonormal to the others in energy. */
#include "fem/multigrid/loop-correction.h"

#include "base/error.h"
#include "fem/operator-private.h"
#include "linalg/krylov.h"
#include "linalg/vector.h"

#include <glib/gi18n-lib.h>

/* A loop is relaxed until its error is this share of its energy norm, or for so many steps. */
#define RELAXED_SHARE 0.2
#define MAX_RELAXATIONS 30

struct LenzLoopCorrection {
    GPtrArray *fields; /* of LenzField; complex if the operator is */
};

typedef struct {
    const LenzOperator *op;
    LenzMultigrid *multigrid;
    int width;
    double *scratch;
} Relaxation;

static void multiply(int width, const double *x, double *y, void *data)
{
    const LenzOperator *op = ((const Relaxation *)data)->op;
    lenz_matrix_multiply(op->matrix, lenz_operator_multigrid_factor(op), width, x, y);
}

static void precondition(int width, const double *b, double *x, void *data)
{
    lenz_multigrid_apply(((const Relaxation *)data)->multigrid, width, b, x);
}

static bool is_relaxed(const LenzKrylovProgress *progress, void *data)
{
    const Relaxation *job = data;
    return progress->iteration == MAX_RELAXATIONS ||
           progress->error <=
               RELAXED_SHARE *
                   lenz_operator_energy(job->op, job->width, progress->solution, job->scratch);
}

LenzLoopCorrection *lenz_loop_correction_new(const LenzOperator *op, LenzMultigrid *multigrid,
                                             int count, const double *const *edge_values,
                                             GError **error)
{
    g_autoptr(LenzLoopCorrection) loops = g_new(LenzLoopCorrection, 1);
    loops->fields = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_field_free);
    const int width = lenz_operator_is_complex(op) ? 2 : 1;
    g_autoptr(LenzField) product = lenz_field_new(op->space, width);
    g_autofree double *scratch = lenz_vector_new(op->space->n_dofs, width);
    Relaxation job = {op, multigrid, width, scratch};
    const LenzKrylovSystem system = {op->space->n_dofs, width,      multiply,
                                     precondition,      is_relaxed, &job};
    for (int k = 0; k < count; k++) {
        LenzField *loop = lenz_field_new(op->space, width);
        g_ptr_array_add(loops->fields, loop);
        lenz_field_add_edge_values(loop, 1, edge_values[k]);
        multiply(width, loop->values, product->values, &job);
        lenz_field_scale(product, -1);
        lenz_krylov_cg(&system, product->values, loop->values);

        multiply(width, loop->values, product->values, &job);
        for (int j = 0; j < k; j++)
            lenz_field_add_scaled(loop, -lenz_field_dot(product, loops->fields->pdata[j]),
                                  loops->fields->pdata[j]);
        const double complex energy = lenz_field_dot(product, loop);
        if (!(cabs(energy) > 0)) {
            g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                                _("A current loop of the conductors has no energy. Check the "
                                  "material values and the mesh."));
            return NULL;
        }
        lenz_field_scale(loop, 1 / csqrt(energy));
    }
    return g_steal_pointer(&loops);
}

void lenz_loop_correction_free(LenzLoopCorrection *loops)
{
    if (!loops)
        return;
    g_ptr_array_unref(loops->fields);
    g_free(loops);
}

void lenz_loop_correction_apply(const LenzLoopCorrection *loops, int width, const double *b,
                                double *x)
{
    for (guint k = 0; k < loops->fields->len; k++) {
        const LenzField *loop = loops->fields->pdata[k];
        const LenzField residual = {loop->space, width, (double *)b};
        lenz_field_add_scaled(&(LenzField){loop->space, width, x}, lenz_field_dot(loop, &residual),
                              loop);
    }
}
