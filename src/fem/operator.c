#include "fem/element.h"
#include "fem/operator-private.h"
#include "fem/pattern.h"
#include "linalg/vector.h"

typedef struct {
    LenzOperator *op;
    const LenzElements *elements;
} Assembly;

static void add_gradient_weights(LenzOperator *op, LenzIndex cell, const LenzCellMap *map,
                                 double mean_mass)
{
    const LenzShape *shape = op->space->mesh->shape;
    const LenzIndex *edges =
        lenz_mesh_topology(op->space->mesh)->cell_edges + (size_t)cell * shape->n_edges;
    const LenzVec3 *g = map->gradients;
    LenzVec3 hats[4];
    lenz_barycentric_gradients(map, hats);
    for (int e = 0; e < shape->n_edges; e++) {
        /* Exact on a tetrahedron; on a hexahedron, the seven-point stencil that bounds it. */
        const double weight =
            shape->type == LENZ_CELL_TET
                ? -lenz_vec3_dot(hats[shape->edges[e][0]], hats[shape->edges[e][1]])
                : lenz_vec3_norm2(g[e / 4]) / 4;
        op->gradient_weights[edges[e]] += mean_mass * map->volume * weight;
        op->has_mass[edges[e]] = true;
    }
}

static void assemble_cell(LenzIndex cell, void *data)
{
    const Assembly *assembly = data;
    LenzOperator *op = assembly->op;
    const LenzCellMap map = lenz_mesh_cell_map(op->space->mesh, cell);
    const LenzElementMatrices local = lenz_elements_compute(assembly->elements, cell, &map);
    if (local.mass)
        add_gradient_weights(op, cell, &map, local.mean_mass);
    if (cimag(op->factor) > 0)
        lenz_pattern_add(op->matrix, op->space, cell, local.stiffness, local.mass);
    else if (cimag(op->factor) < 0)
        lenz_pattern_add(op->matrix, op->space, cell, local.mass, local.stiffness);
    else
        lenz_pattern_add(op->matrix, op->space, cell, lenz_elements_sum(assembly->elements, &local),
                         local.negative);
}

LenzOperator *lenz_operator_new(const LenzSpace *space, const LenzCoefficients *coefficients)
{
    const LenzIndex n_edges = lenz_mesh_topology(space->mesh)->n_edges;
    LenzOperator *op = g_new(LenzOperator, 1);
    *op = (LenzOperator){
        .space = lenz_space_ref(space),
        .matrix = lenz_pattern_new_matrix(space),
        .scale = coefficients->imaginary && space->priv->has_tied_dofs ? I : 1,
        .factor = !coefficients->imaginary     ? -2
                  : space->priv->has_tied_dofs ? -I
                                               : I,
        .gradient_weights = lenz_vector_new(n_edges, 1),
        .has_mass = g_new0(uint8_t, n_edges),
    };
    /* Whether b is ever negative shows only in assembly. Zeros never written take no memory. */
    lenz_matrix_add_second_term(op->matrix);
    g_autoptr(LenzElements) elements = lenz_elements_new(space, coefficients);
    lenz_space_visit_cells(space, assemble_cell, &(Assembly){op, elements});
    if (!coefficients->imaginary && !memchr(op->matrix->second_rows, true, space->n_dofs)) {
        lenz_matrix_drop_second_term(op->matrix);
        op->factor = 0;
    }
    return op;
}

void lenz_operator_free(LenzOperator *op)
{
    if (!op)
        return;
    lenz_space_unref(op->space);
    lenz_matrix_free(op->matrix);

    g_free(op->gradient_weights);
    g_free(op->has_mass);
    g_free(op);
}

const LenzSpace *lenz_operator_get_space(const LenzOperator *op)
{
    return op->space;
}

void lenz_operator_apply(const LenzOperator *op, const LenzField *field, LenzField *load)
{
    g_return_if_fail(field->width == load->width &&
                     (field->width == 2 || !lenz_operator_is_complex(op)));
    lenz_matrix_multiply(op->matrix, op->factor, field->width, field->values, load->values);
    if (op->scale != 1)
        lenz_field_scale(load, op->scale);
}

LenzField *lenz_operator_new_residual(const LenzOperator *op, const LenzField *load,
                                      const LenzField *field)
{
    LenzField *residual = lenz_field_new(field->space, field->width);
    lenz_operator_apply(op, field, residual);
    lenz_field_scale(residual, -1);
    lenz_field_add_scaled(residual, 1, load);
    return residual;
}

double lenz_operator_energy(const LenzOperator *op, int width, const double *x, double *scratch)
{
    lenz_matrix_multiply(op->matrix, lenz_operator_is_complex(op), width, x, scratch);
    return sqrt(fabs(creal(lenz_vector_dots(op->matrix->size, width, x, scratch).conjugate)));
}

double lenz_operator_norm(const LenzOperator *op, const LenzField *field)
{
    g_autofree double *scratch = lenz_vector_new_scratch(op->matrix->size, field->width);
    return lenz_operator_energy(op, field->width, field->values, scratch);
}
