/* Fields as vectors. */
#include "fem/field.h"

#include "linalg/vector.h"

LenzField *lenz_field_new(const LenzSpace *space, int width)
{
    LenzField *field = g_new(LenzField, 1);
    *field = (LenzField){lenz_space_ref(space), width, lenz_vector_new(space->n_dofs, width)};
    return field;
}

LenzField *lenz_field_copy(const LenzField *field)
{
    LenzField *copy = lenz_field_new(field->space, field->width);
    lenz_field_add_scaled(copy, 1, field);
    return copy;
}

void lenz_field_free(LenzField *field)
{
    if (!field)
        return;
    lenz_space_unref(field->space);
    g_free(field->values);
    g_free(field);
}

void lenz_field_add_scaled(LenzField *field, double complex factor, const LenzField *other)
{
    const LenzIndex n = field->space->n_dofs;
    g_return_if_fail(other->space->n_dofs == n);
    if (field->width == other->width) {
        lenz_vector_combine(n, field->width, factor, other->values, 1, field->values);
        return;
    }
    for (LenzIndex i = 0; i < n; i++)
        lenz_field_set(field, i, lenz_field_get(field, i) + factor * lenz_field_get(other, i));
}

void lenz_field_scale(LenzField *field, double complex factor)
{
    lenz_vector_scale(field->space->n_dofs, field->width, factor, field->values);
}

void lenz_field_clear_fixed(LenzField *field)
{
    for (LenzIndex dof = 0; dof < field->space->n_dofs; dof++)
        if (field->space->states[dof] == LENZ_DOF_FIXED)
            lenz_field_set(field, dof, 0);
}

void lenz_field_add_edge_values(LenzField *field, double complex factor, const double *edge_values)
{
    const LenzIndex n_edges = lenz_mesh_topology(field->space->mesh)->n_edges;
    for (LenzIndex e = 0; e < n_edges; e++) {
        const LenzIndex dof = field->space->edge_dofs[e];
        lenz_field_set(field, dof, lenz_field_get(field, dof) + factor * edge_values[e]);
    }
}

static LenzDots dots(const LenzField *a, const LenzField *b)
{
    const LenzIndex n = a->space->n_dofs;
    g_assert(b->space->n_dofs == n);
    if (a->width == b->width)
        return lenz_vector_dots(n, a->width, a->values, b->values);
    LenzDots sums = {0};
    for (LenzIndex i = 0; i < n; i++) {
        sums.bilinear += lenz_field_get(a, i) * lenz_field_get(b, i);
        sums.conjugate += conj(lenz_field_get(a, i)) * lenz_field_get(b, i);
    }
    return sums;
}

double complex lenz_field_dot(const LenzField *a, const LenzField *b)
{
    return dots(a, b).bilinear;
}

double complex lenz_field_dot_conjugate(const LenzField *a, const LenzField *b)
{
    return dots(a, b).conjugate;
}
