/* hypre's auxiliary space Maxwell solver (Kolev and Vassilevski, 2009), on one MPI rank. */
#include "linalg/ams-module.h"

#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <stdlib.h>

/* Open MPI keeps memory in plug-ins that it unloads, where no suppression can name it. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IGNORING_LEAKS(call) (__lsan_disable(), (call), __lsan_enable())
#else
#define IGNORING_LEAKS(call) (call)
#endif

struct LenzAmsState {
    LenzIndex size;
    bool has_mass;
    HYPRE_IJMatrix matrix, gradient;
    HYPRE_IJVector edge_vectors[3], b, x;
    HYPRE_Solver solver;
    double *buffer;
};

static void stop_mpi(void)
{
    HYPRE_Finalize();
    IGNORING_LEAKS(MPI_Finalize());
}

static void start_mpi(void)
{
    int started;
    MPI_Initialized(&started);
    if (started)
        return;
    /* A lone rank needs no daemon, no network and no signal handlers. */
    g_setenv("OMPI_MCA_ess_singleton_isolated", "1", FALSE);
    g_setenv("OMPI_MCA_pml", "ob1", FALSE);
    g_setenv("OMPI_MCA_btl", "self", FALSE);
    g_setenv("OMPI_MCA_opal_signal", "", FALSE);
    IGNORING_LEAKS(MPI_Init(NULL, NULL));
    HYPRE_Init();
    atexit(stop_mpi);
}

static HYPRE_IJMatrix matrix_new(LenzIndex n_rows, LenzIndex n_columns, const HYPRE_Int *lengths)
{
    g_autofree HYPRE_Int *on_other_ranks = g_new0(HYPRE_Int, n_rows);
    HYPRE_IJMatrix matrix;
    HYPRE_IJMatrixCreate(MPI_COMM_SELF, 0, n_rows - 1, 0, n_columns - 1, &matrix);
    HYPRE_IJMatrixSetObjectType(matrix, HYPRE_PARCSR);
    HYPRE_IJMatrixSetDiagOffdSizes(matrix, lengths, on_other_ranks);
    HYPRE_IJMatrixInitialize(matrix);
    return matrix;
}

static void add_entry(HYPRE_IJMatrix matrix, HYPRE_BigInt row, HYPRE_BigInt column, double value)
{
    HYPRE_IJMatrixSetValues(matrix, 1, &(HYPRE_Int){1}, &row, &column, &value);
}

static HYPRE_IJMatrix copy_both_triangles(const LenzMatrix *lower, double shift)
{
    g_autofree HYPRE_Int *lengths = g_new(HYPRE_Int, lower->size);
    for (LenzIndex i = 0; i < lower->size; i++) {
        lengths[i] = (HYPRE_Int)(1 + lower->start[i + 1] - lower->start[i]);
        for (LenzOffset k = lower->start[i]; k < lower->start[i + 1]; k++)
            lengths[lower->columns[k]]++;
    }
    HYPRE_IJMatrix matrix = matrix_new(lower->size, lower->size, lengths);
    for (LenzIndex i = 0; i < lower->size; i++) {
        add_entry(matrix, i, i, (1 + shift) * lower->diagonal[i]);
        for (LenzOffset k = lower->start[i]; k < lower->start[i + 1]; k++) {
            add_entry(matrix, i, lower->columns[k], lower->values[k]);
            add_entry(matrix, lower->columns[k], i, lower->values[k]);
        }
    }
    HYPRE_IJMatrixAssemble(matrix);
    return matrix;
}

static HYPRE_IJMatrix copy_gradient(const LenzAmsProblem *problem)
{
    const LenzTermRows *rows = problem->gradient;
    const LenzIndex n_edges = problem->matrix->size;
    g_autofree HYPRE_Int *lengths = g_new(HYPRE_Int, n_edges);
    for (LenzIndex i = 0; i < n_edges; i++)
        lengths[i] = rows->start[i + 1] - rows->start[i];
    HYPRE_IJMatrix matrix = matrix_new(n_edges, problem->n_vertices, lengths);
    for (LenzIndex i = 0; i < n_edges; i++)
        for (LenzIndex k = rows->start[i]; k < rows->start[i + 1]; k++)
            add_entry(matrix, i, rows->terms[k].index, rows->terms[k].weight);
    HYPRE_IJMatrixAssemble(matrix);
    return matrix;
}

static HYPRE_IJVector vector_new(LenzIndex size, const double *values)
{
    HYPRE_IJVector vector;
    HYPRE_IJVectorCreate(MPI_COMM_SELF, 0, size - 1, &vector);
    HYPRE_IJVectorSetObjectType(vector, HYPRE_PARCSR);
    HYPRE_IJVectorInitialize(vector);
    HYPRE_IJVectorSetValues(vector, size, NULL, values);
    HYPRE_IJVectorAssemble(vector);
    return vector;
}

static HYPRE_ParCSRMatrix as_matrix(HYPRE_IJMatrix matrix)
{
    void *object;
    HYPRE_IJMatrixGetObject(matrix, &object);
    return object;
}

static HYPRE_ParVector as_vector(HYPRE_IJVector vector)
{
    void *object;
    HYPRE_IJVectorGetObject(vector, &object);
    return object;
}

static LenzAmsState *copy_problem(const LenzAmsProblem *problem)
{
    start_mpi();
    LenzAmsState *state = g_new0(LenzAmsState, 1);
    state->size = problem->matrix->size;
    state->has_mass = problem->has_mass;
    state->matrix = copy_both_triangles(problem->matrix, problem->shift);
    state->gradient = copy_gradient(problem);
    state->buffer = g_new0(double, state->size);
    state->b = vector_new(state->size, state->buffer);
    state->x = vector_new(state->size, state->buffer);
    for (int d = 0; d < 3; d++) {
        for (LenzIndex i = 0; i < state->size; i++)
            state->buffer[i] = problem->edge_vectors[i].at[d];
        state->edge_vectors[d] = vector_new(state->size, state->buffer);
    }
    HYPRE_AMSCreate(&state->solver);
    return state;
}

/* The settings are those that MFEM uses by default. */
static bool set_up(LenzAmsState *state)
{
    enum {
        CYCLE = 13,
        L1_SYMMETRIC_SWEEP = 2,
        HMIS = 10,
        AMG_SWEEP = 8,
        EXTENDED_INTERPOLATION = 6
    };
    HYPRE_Solver ams = state->solver;
    HYPRE_ClearAllErrors();
    HYPRE_AMSSetDimension(ams, 3);
    HYPRE_AMSSetTol(ams, 0);
    HYPRE_AMSSetMaxIter(ams, 1);
    HYPRE_AMSSetPrintLevel(ams, 0);
    HYPRE_AMSSetCycleType(ams, CYCLE);
    HYPRE_AMSSetSmoothingOptions(ams, L1_SYMMETRIC_SWEEP, 1, 1, 1);
    HYPRE_AMSSetAlphaAMGOptions(ams, HMIS, 1, AMG_SWEEP, 0.25, EXTENDED_INTERPOLATION, 4);
    HYPRE_AMSSetBetaAMGOptions(ams, HMIS, 1, AMG_SWEEP, 0.25, EXTENDED_INTERPOLATION, 4);
    HYPRE_AMSSetAlphaAMGCoarseRelaxType(ams, AMG_SWEEP);
    HYPRE_AMSSetBetaAMGCoarseRelaxType(ams, AMG_SWEEP);
    HYPRE_AMSSetDiscreteGradient(ams, as_matrix(state->gradient));
    HYPRE_AMSSetEdgeConstantVectors(ams, as_vector(state->edge_vectors[0]),
                                    as_vector(state->edge_vectors[1]),
                                    as_vector(state->edge_vectors[2]));
    if (!state->has_mass)
        HYPRE_AMSSetBetaPoissonMatrix(ams, NULL);
    return HYPRE_AMSSetup(ams, as_matrix(state->matrix), as_vector(state->b),
                          as_vector(state->x)) == 0;
}

static void cycle(LenzAmsState *state, int width, const double *b, double *x)
{
    for (int w = 0; w < width; w++) {
        for (size_t i = 0; i < (size_t)state->size; i++)
            state->buffer[i] = b[i * width + w];
        HYPRE_IJVectorSetValues(state->b, state->size, NULL, state->buffer);
        HYPRE_ParVectorSetConstantValues(as_vector(state->x), 0);
        HYPRE_AMSSolve(state->solver, as_matrix(state->matrix), as_vector(state->b),
                       as_vector(state->x));
        HYPRE_IJVectorGetValues(state->x, state->size, NULL, state->buffer);
        for (size_t i = 0; i < (size_t)state->size; i++)
            x[i * width + w] = state->buffer[i];
    }
}

static void state_free(LenzAmsState *state)
{
    HYPRE_AMSDestroy(state->solver);
    HYPRE_IJMatrixDestroy(state->matrix);
    HYPRE_IJMatrixDestroy(state->gradient);
    for (int d = 0; d < 3; d++)
        HYPRE_IJVectorDestroy(state->edge_vectors[d]);
    HYPRE_IJVectorDestroy(state->b);
    HYPRE_IJVectorDestroy(state->x);
    g_free(state->buffer);
    g_free(state);
}

const LenzAmsModule lenz_ams_module = {copy_problem, set_up, cycle, state_free};
