#include "fem/element.h"
#include "fem/operator-private.h"
#include "fem/pattern.h"
#include "linalg/vector.h"

/* With stiffness K, mass M of |b| and P = K + M, whichever term covers the fewest cells is stored
 * a second time. */
typedef enum {
    CORRECT_NEGATIVE,  /* K + M(b) = P - 2 M(max(-b, 0)) */
    CORRECT_MASS,      /* K + j M = P + (j - 1) M */
    CORRECT_STIFFNESS, /* K + j M = j (P - (1 + j) K) */
} Correction;

typedef struct {
    LenzOperator *op;
    const LenzCoefficients *coefficients;
    const LenzElements *elements;
    Correction correction;
    uint8_t *corrected_cells;
} Assembly;

static void find_corrected_cell(LenzIndex cell, void *data)
{
    const Assembly *assembly = data;
    const LenzCoefficients *given = assembly->coefficients;
    if (assembly->correction == CORRECT_NEGATIVE)
        assembly->corrected_cells[cell] =
            lenz_elements_have_negative_mass(assembly->elements, cell);
    else
        assembly->corrected_cells[cell] =
            given->function ||
            (assembly->correction == CORRECT_MASS ? given->b : given->a)[cell] != 0;
}

static void add_gradient_weights(LenzOperator *op, LenzIndex cell, const LenzCellMap *map,
                                 double mean_mass)
{
    const LenzShape *shape = op->space->mesh->shape;
    const LenzIndex *edges =
        lenz_mesh_topology(op->space->mesh)->cell_edges + (size_t)cell * shape->n_edges;
    const LenzVec3 *g = map->gradients;
    const LenzVec3 hats[4] = {lenz_vec3_scale(-1, lenz_vec3_add(lenz_vec3_add(g[0], g[1]), g[2])),
                              g[0], g[1], g[2]};
    for (int e = 0; e < shape->n_edges; e++) {
        /* Exact on a tetrahedron; on a hexahedron, the seven-point stencil that bounds it. */
        const double weight =
            shape->type == LENZ_CELL_TET
                ? -lenz_vec3_dot(hats[shape->edges[e][0]], hats[shape->edges[e][1]])
                : lenz_vec3_norm2(g[e / 4]) / 4;
        op->gradient_weights[edges[e]] += mean_mass * map->volume * weight;
        op->has_mass[edges[e]] = TRUE;
    }
}

static void assemble_cell(LenzIndex cell, void *data)
{
    const Assembly *assembly = data;
    LenzOperator *op = assembly->op;
    const LenzCellMap map = lenz_mesh_cell_map(op->space->mesh, cell);
    const LenzElementMatrices local = lenz_elements_compute(assembly->elements, cell, &map);
    LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES];
    const int n_blocks = lenz_space_cell_blocks(op->space, cell, blocks);
    const int size = op->space->basis->n_functions;
    if (local.stiffness)
        lenz_pattern_add(op->matrix, n_blocks, blocks, size, local.stiffness, local.mass);
    else if (local.mass)
        lenz_pattern_add(op->matrix, n_blocks, blocks, size, local.mass, NULL);
    if (local.mass)
        add_gradient_weights(op, cell, &map, local.mean_mass);

    const double *corrections[] = {[CORRECT_NEGATIVE] = local.negative,
                                   [CORRECT_MASS] = local.mass,
                                   [CORRECT_STIFFNESS] = local.stiffness};
    if (corrections[assembly->correction])
        lenz_pattern_add(op->correction, n_blocks, blocks, size, corrections[assembly->correction],
                         NULL);
}

static void prepare_correction(Assembly *assembly)
{
    LenzOperator *op = assembly->op;
    const LenzSpace *space = op->space;
    assembly->correction = !assembly->coefficients->imaginary ? CORRECT_NEGATIVE
                           : space->private->has_tied_dofs    ? CORRECT_STIFFNESS
                                                              : CORRECT_MASS;
    const double complex factors[] = {
        [CORRECT_NEGATIVE] = -2, [CORRECT_MASS] = I - 1, [CORRECT_STIFFNESS] = -1 - I};
    op->factor = factors[assembly->correction];
    op->scale = assembly->correction == CORRECT_STIFFNESS ? I : 1;

    g_autofree uint8_t *cells = assembly->corrected_cells = g_malloc(space->mesh->n_cells);
    lenz_space_visit_cells(space, find_corrected_cell, assembly);
    if (memchr(cells, TRUE, space->mesh->n_cells)) {
        op->correction = lenz_pattern_new_matrix(space, cells);
        op->indefinite = assembly->correction == CORRECT_NEGATIVE;
    }
    assembly->corrected_cells = NULL;
}

LenzOperator *lenz_operator_new(const LenzSpace *space, const LenzCoefficients *coefficients)
{
    const LenzIndex n_edges = lenz_mesh_topology(space->mesh)->n_edges;
    LenzOperator *op = g_new0(LenzOperator, 1);
    op->space = lenz_space_ref(space);
    op->matrix = lenz_pattern_new_matrix(space, NULL);
    op->gradient_weights = g_new0(double, n_edges);
    op->has_mass = g_new0(uint8_t, n_edges);
    g_autoptr(LenzElements) elements = lenz_elements_new(space, coefficients);
    Assembly assembly = {.op = op, .coefficients = coefficients, .elements = elements};
    prepare_correction(&assembly);
    lenz_space_visit_cells(space, assemble_cell, &assembly);
    return op;
}

void lenz_operator_free(LenzOperator *op)
{
    if (!op)
        return;
    lenz_space_unref(op->space);
    lenz_matrix_free(op->matrix);
    lenz_matrix_free(op->correction);
    g_free(op->gradient_weights);
    g_free(op->has_mass);
    g_free(op);
}

const LenzSpace *lenz_operator_get_space(const LenzOperator *op)
{
    return op->space;
}

void lenz_operator_multiply(const LenzOperator *op, int width, const double *x, double *y)
{
    lenz_matrix_multiply(op->matrix, width, x, y);
    if (op->correction)
        lenz_matrix_multiply_add(op->correction, width, op->factor, x, y);
}

void lenz_operator_apply(const LenzOperator *op, const LenzField *field, LenzField *load)
{
    g_return_if_fail(field->width == load->width && (field->width == 2 || cimag(op->factor) == 0));
    lenz_operator_multiply(op, field->width, field->values, load->values);
    if (op->scale != 1)
        lenz_field_scale(load, op->scale);
}

double lenz_operator_energy(const LenzOperator *op, int width, const double *x, double *scratch)
{
    lenz_matrix_multiply(op->matrix, width, x, scratch);
    return sqrt(fabs(creal(lenz_vector_dots(op->matrix->size, width, x, scratch).conjugate)));
}

double lenz_operator_norm(const LenzOperator *op, const LenzField *field)
{
    g_autofree double *scratch = lenz_vector_new(op->matrix->size, field->width);
    return lenz_operator_energy(op, field->width, field->values, scratch);
}
