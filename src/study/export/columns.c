#include "study/export/columns.h"

static void clear_column(void *data)
{
    g_free(((LenzColumn *)data)->name);
}

static void add_field_part(GArray *columns, const LenzStepField *field, LenzColumnKind kind,
                           const char *suffix)
{
    const LenzColumn column = {g_strconcat(field->name, suffix, NULL), kind, 3, .field = field};
    g_array_append_val(columns, column);
}

GArray *lenz_columns_new(const LenzStep *step)
{
    GArray *columns = g_array_new(FALSE, FALSE, sizeof(LenzColumn));
    g_array_set_clear_func(columns, clear_column);
    for (int i = 0; i < step->n_arrays; i++) {
        const LenzColumn column = {g_strdup(step->arrays[i].name), LENZ_COLUMN_ARRAY, 1,
                                   .array = step->arrays[i].values};
        g_array_append_val(columns, column);
    }
    for (int i = 0; i < step->n_fields; i++) {
        const LenzStepField *field = &step->fields[i];
        add_field_part(columns, field, LENZ_COLUMN_REAL, field->is_complex ? "_re" : "");
        if (field->is_complex)
            add_field_part(columns, field, LENZ_COLUMN_IMAGINARY, "_im");
    }
    const LenzStepField *current = lenz_step_find_field(step, LENZ_STEP_FIELD_J);
    if (current && lenz_step_find_field(step, LENZ_STEP_FIELD_E)) {
        const LenzColumn column = {g_strdup("loss_density"), LENZ_COLUMN_LOSS_DENSITY, 1,
                                   .field = current};
        g_array_append_val(columns, column);
    }
    return columns;
}

LenzVec3 lenz_column_value(const LenzStep *step, const LenzColumn *column, LenzIndex cell,
                           LenzVec3 reference)
{
    if (column->kind == LENZ_COLUMN_ARRAY)
        return lenz_vec3(column->array[cell], 0, 0);
    if (column->kind == LENZ_COLUMN_LOSS_DENSITY)
        return lenz_vec3(lenz_step_loss_density(step, column->field, cell, reference), 0, 0);
    const LenzPhasor3 value = lenz_step_evaluate(step, column->field, cell, reference);
    return column->kind == LENZ_COLUMN_REAL ? value.re : value.im;
}

const uint8_t *lenz_export_corner_order(const LenzMesh *mesh, LenzIndex cell)
{
    static const uint8_t hexahedron[] = {0, 1, 3, 2, 4, 5, 7, 6};
    static const uint8_t right_handed[] = {0, 1, 2, 3}, left_handed[] = {0, 2, 1, 3};
    if (mesh->shape->type == LENZ_CELL_HEX)
        return hexahedron;
    return lenz_mesh_cell_map(mesh, cell).determinant > 0 ? right_handed : left_handed;
}
