#include "study/step.h"

#include "fem/lagrange.h"

#include <string.h>

LenzStep *lenz_step_new(const LenzMesh *mesh, int n_regions)
{
    LenzStep *step = g_atomic_rc_box_new0(LenzStep);
    step->mesh = lenz_mesh_ref(mesh);
    step->n_regions = n_regions;
    step->regions = g_new0(LenzStepRegion, n_regions);
    for (int region = 0; region < n_regions; region++)
        step->regions[region].name = g_strdup("");
    step->storage = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    return step;
}

LenzStep *lenz_step_ref(LenzStep *step)
{
    return g_atomic_rc_box_acquire(step);
}

static void clear_step(void *data)
{
    LenzStep *step = data;
    for (int i = 0; i < step->n_regions; i++)
        g_free(step->regions[i].name);
    for (int i = 0; i < step->n_arrays; i++)
        g_free(step->arrays[i].name);
    for (int i = 0; i < step->n_fields; i++) {
        g_free(step->fields[i].name);
        g_free(step->fields[i].unit);
        g_free(step->fields[i].region_factors);
    }
    g_free(step->regions);
    g_free(step->arrays);
    g_free(step->fields);
    g_ptr_array_unref(step->storage);
    lenz_mesh_unref(step->mesh);
}

void lenz_step_unref(LenzStep *step)
{
    if (step)
        g_atomic_rc_box_release_full(step, clear_step);
}

static void *allocate(LenzStep *step, size_t count, size_t size)
{
    void *memory = g_malloc_n(count, size);
    g_ptr_array_add(step->storage, g_bytes_new_take(memory, count * size));
    return memory;
}

void lenz_step_set_region(LenzStep *step, int region, const char *name, double loss_factor)
{
    g_free(step->regions[region].name);
    step->regions[region] = (LenzStepRegion){g_strdup(name), loss_factor};
}

void lenz_step_append_array(LenzStep *step, const char *name, const float *values)
{
    step->arrays = g_renew(LenzStepArray, step->arrays, step->n_arrays + 1);
    step->arrays[step->n_arrays++] = (LenzStepArray){g_strdup(name), values};
}

void lenz_step_add_array(LenzStep *step, const char *name, const double *values)
{
    float *copy = allocate(step, step->mesh->n_cells, sizeof(float));
    for (LenzIndex cell = 0; cell < step->mesh->n_cells; cell++)
        copy[cell] = (float)values[cell];
    lenz_step_append_array(step, name, copy);
}

void lenz_step_append_field(LenzStep *step, const LenzStepField *field)
{
    step->fields = g_renew(LenzStepField, step->fields, step->n_fields + 1);
    step->fields[step->n_fields++] = *field;
}

static int floats_per_point(const LenzStepField *field)
{
    return field->is_complex ? 6 : 3;
}

static size_t floats_per_slot(const LenzStep *step, const LenzStepField *field)
{
    return (size_t)lenz_lagrange_size(step->mesh->shape, field->degree) * floats_per_point(field);
}

size_t lenz_step_field_length(const LenzStep *step, const LenzStepField *field)
{
    return (size_t)field->n_slots * floats_per_slot(step, field);
}

static LenzIndex slot_of(const LenzStepField *field, LenzIndex cell)
{
    return field->slots ? field->slots[cell] : cell;
}

static void assign_slots(LenzStep *step, const bool *in_region, LenzStepField *field)
{
    const LenzMesh *mesh = step->mesh;
    LenzIndex *slots = allocate(step, mesh->n_cells, sizeof(LenzIndex));
    field->n_slots = 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        slots[cell] = in_region[mesh->regions[cell]] ? field->n_slots++ : LENZ_NONE;
    field->slots = slots;
}

void lenz_step_add_field(LenzStep *step, const LenzStepFieldSource *source)
{
    const int n_points = lenz_lagrange_size(step->mesh->shape, source->degree);
    g_assert(n_points <= LENZ_STEP_MAX_POINTS);
    LenzStepField field = {.name = g_strdup(source->name),
                           .unit = g_strdup(source->unit),
                           .degree = source->degree,
                           .is_complex = source->is_complex,
                           .n_slots = step->mesh->n_cells};
    if (source->in_region)
        assign_slots(step, source->in_region, &field);
    float *values = allocate(step, lenz_step_field_length(step, &field), sizeof(float));
    const size_t stride = floats_per_slot(step, &field);

#pragma omp parallel for schedule(static, 256)
    for (LenzIndex cell = 0; cell < step->mesh->n_cells; cell++) {
        const LenzIndex slot = slot_of(&field, cell);
        if (slot == LENZ_NONE)
            continue;
        LenzPhasor3 samples[LENZ_STEP_MAX_POINTS];
        source->sample(source->data, cell, samples);
        float *out = values + slot * stride;
        for (int point = 0; point < n_points; point++, out += floats_per_point(&field))
            for (int d = 0; d < 3; d++) {
                out[d] = (float)samples[point].re.at[d];
                if (field.is_complex)
                    out[3 + d] = (float)samples[point].im.at[d];
            }
    }
    field.values = values;
    lenz_step_append_field(step, &field);
}

void lenz_step_add_scaled_field(LenzStep *step, const char *name, const char *unit,
                                const char *base, const double *region_factors)
{
    LenzStepField field = *lenz_step_find_field(step, base);
    field.name = g_strdup(name);
    field.unit = g_strdup(unit);
    field.region_factors = g_memdup2(region_factors, step->n_regions * sizeof(double));
    lenz_step_append_field(step, &field);
}

const float *lenz_step_find_array(const LenzStep *step, const char *name)
{
    for (int i = 0; i < step->n_arrays; i++)
        if (g_str_equal(step->arrays[i].name, name))
            return step->arrays[i].values;
    return NULL;
}

const LenzStepField *lenz_step_find_field(const LenzStep *step, const char *name)
{
    for (int i = 0; i < step->n_fields; i++)
        if (g_str_equal(step->fields[i].name, name))
            return &step->fields[i];
    return NULL;
}

LenzPhasor3 lenz_step_evaluate(const LenzStep *step, const LenzStepField *field, LenzIndex cell,
                               LenzVec3 reference)
{
    LenzPhasor3 sum = {0};
    const LenzIndex slot = slot_of(field, cell);
    if (slot == LENZ_NONE)
        return sum;

    double weights[LENZ_STEP_MAX_POINTS];
    lenz_lagrange_evaluate(step->mesh->shape, field->degree, reference, weights, NULL);
    const int n_points = lenz_lagrange_size(step->mesh->shape, field->degree);
    const int stride = floats_per_point(field);
    const float *at = field->values + (size_t)slot * n_points * stride;
    for (int point = 0; point < n_points; point++, at += stride) {
        sum.re = lenz_vec3_add_scaled(sum.re, weights[point], lenz_vec3(at[0], at[1], at[2]));
        if (field->is_complex)
            sum.im = lenz_vec3_add_scaled(sum.im, weights[point], lenz_vec3(at[3], at[4], at[5]));
    }
    if (field->region_factors)
        return lenz_phasor3_scale(field->region_factors[step->mesh->regions[cell]], sum);
    return sum;
}

double lenz_step_loss_density(const LenzStep *step, const LenzStepField *current, LenzIndex cell,
                              LenzVec3 reference)
{
    const double factor = step->regions[step->mesh->regions[cell]].loss_factor;
    if (factor == 0)
        return 0;
    return factor * lenz_phasor3_norm2(lenz_step_evaluate(step, current, cell, reference));
}
