/* A loop as given jumps across a cut, so nearly all its energy could be taken away by the rest of
 * the subspace, and the iteration would need many steps to find that out. Each loop is therefore
 * relaxed once by a rough solve, then made orthonormal to the others in energy. */
#include "fem/loops.h"

#include "base/error.h"
#include "fem/operator-private.h"
#include "linalg/krylov.h"
#include "linalg/vector.h"

#include <glib/gi18n-lib.h>

#define MAX_RELAXATIONS 30

struct LenzLoops {
    GPtrArray *fields; /* real LenzField */
};

typedef struct {
    const LenzOperator *op;
    LenzMultigrid *multigrid;
    double *scratch;
} Relaxation;

static void multiply(int width, const double *x, double *y, void *data)
{
    lenz_matrix_multiply(((const Relaxation *)data)->op->matrix, width, x, y);
}

static void precondition(int width, const double *b, double *x, void *data)
{
    lenz_multigrid_apply(((const Relaxation *)data)->multigrid, width, b, x);
}

static gboolean is_relaxed(const LenzKrylovProgress *progress, void *data)
{
    const Relaxation *job = data;
    return progress->iteration == MAX_RELAXATIONS ||
           progress->error <=
               0.2 * lenz_operator_energy(job->op, 1, progress->solution, job->scratch);
}

LenzLoops *lenz_loops_new(const LenzOperator *op, LenzMultigrid *multigrid, int count,
                          const double *const *edge_values, GError **error)
{
    g_autoptr(LenzLoops) loops = g_new(LenzLoops, 1);
    loops->fields = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_field_free);
    g_autoptr(LenzField) product = lenz_field_new(op->space, 1);
    g_autofree double *scratch = lenz_vector_new(op->space->n_dofs, 1);
    Relaxation job = {op, multigrid, scratch};
    const LenzKrylovSystem system = {op->space->n_dofs, 1,          multiply,
                                     precondition,      is_relaxed, &job};
    for (int k = 0; k < count; k++) {
        LenzField *loop = lenz_field_new(op->space, 1);
        g_ptr_array_add(loops->fields, loop);
        lenz_field_add_edge_values(loop, 1, edge_values[k]);
        lenz_matrix_multiply_add(op->matrix, 1, -1, loop->values,
                                 memset(product->values, 0, op->space->n_dofs * sizeof(double)));
        lenz_krylov_cg(&system, product->values, loop->values);

        lenz_matrix_multiply(op->matrix, 1, loop->values, product->values);
        for (int j = 0; j < k; j++)
            lenz_field_add_scaled(loop, -lenz_field_dot(product, loops->fields->pdata[j]),
                                  loops->fields->pdata[j]);
        const double energy = lenz_operator_energy(op, 1, loop->values, scratch);
        if (!(energy > 0)) {
            g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                                _("A current loop of the conductors has no energy. Check the "
                                  "material values and the mesh."));
            return NULL;
        }
        lenz_field_scale(loop, 1 / energy);
    }
    return g_steal_pointer(&loops);
}

void lenz_loops_free(LenzLoops *loops)
{
    if (!loops)
        return;
    g_ptr_array_unref(loops->fields);
    g_free(loops);
}

void lenz_loops_correct(const LenzLoops *loops, int width, const double *b, double *x)
{
    for (guint k = 0; k < loops->fields->len; k++) {
        const LenzField *loop = loops->fields->pdata[k];
        const size_t n = loop->space->n_dofs;
        for (int w = 0; w < width; w++) {
            double amplitude = 0;
            for (size_t i = 0; i < n; i++)
                amplitude += loop->values[i] * b[i * width + w];
            for (size_t i = 0; i < n; i++)
                x[i * width + w] += amplitude * loop->values[i];
        }
    }
}
