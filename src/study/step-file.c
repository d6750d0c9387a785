/*
 * A step on disk. Its blocks are a table of contents as a GVariant; the points, cells and regions
 * of the mesh; each array; and the slots and values of each field that has its own.
 */
#include "study/step.h"

#include "mesh/refine.h"
#include "study/block-file.h"

static const LenzBlockFormat format = {"LENZSTEP", 1};

/* Cell type, regions (name, loss factor), array names, and fields (name, unit, degree, whether
 * complex, number of slots, the field whose values it shares or -1, factor per region). */
#define FIELD_TYPE "(ssibiiad)"
#define CONTENTS_TYPE "(ia(sd)asa" FIELD_TYPE ")"

static int shared_field(const LenzStep *step, int index)
{
    const LenzStepField *field = &step->fields[index];
    for (int i = 0; i < index && field->region_factors; i++)
        if (step->fields[i].values == field->values && step->fields[i].slots == field->slots)
            return i;
    return -1;
}

static GVariant *describe_field(const LenzStep *step, int index)
{
    const LenzStepField *field = &step->fields[index];
    GVariant *factors =
        g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, field->region_factors,
                                  field->region_factors ? step->n_regions : 0, sizeof(double));
    return g_variant_new("(ssibii@ad)", field->name, field->unit, field->degree, field->is_complex,
                         field->n_slots, shared_field(step, index), factors);
}

static GVariant *describe(const LenzStep *step)
{
    GVariantBuilder regions, arrays, fields;
    g_variant_builder_init(&regions, G_VARIANT_TYPE("a(sd)"));
    g_variant_builder_init(&arrays, G_VARIANT_TYPE("as"));
    g_variant_builder_init(&fields, G_VARIANT_TYPE("a" FIELD_TYPE));
    for (int i = 0; i < step->n_regions; i++)
        g_variant_builder_add(&regions, "(sd)", step->regions[i].name,
                              step->regions[i].loss_factor);
    for (int i = 0; i < step->n_arrays; i++)
        g_variant_builder_add(&arrays, "s", step->arrays[i].name);
    for (int i = 0; i < step->n_fields; i++)
        g_variant_builder_add_value(&fields, describe_field(step, i));
    return g_variant_ref_sink(
        g_variant_new(CONTENTS_TYPE, step->mesh->shape->type, &regions, &arrays, &fields));
}

bool lenz_step_save(const LenzStep *step, const char *path, GError **error)
{
    const LenzMesh *mesh = step->mesh;
    const size_t n_cells = mesh->n_cells;
    g_autoptr(GVariant) contents = describe(step);
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(LenzBlock));
    lenz_blocks_append(blocks, g_variant_get_data(contents), g_variant_get_size(contents));
    lenz_blocks_append(blocks, mesh->points, mesh->n_vertices * sizeof(LenzVec3));
    lenz_blocks_append(blocks, mesh->cells, n_cells * mesh->shape->n_vertices * sizeof(LenzIndex));
    lenz_blocks_append(blocks, mesh->regions, n_cells * sizeof(int32_t));
    for (int i = 0; i < step->n_arrays; i++)
        lenz_blocks_append(blocks, step->arrays[i].values, n_cells * sizeof(float));
    for (int i = 0; i < step->n_fields; i++) {
        const LenzStepField *field = &step->fields[i];
        if (shared_field(step, i) >= 0)
            continue;
        lenz_blocks_append(blocks, field->slots, field->slots ? n_cells * sizeof(LenzIndex) : 0);
        lenz_blocks_append(blocks, field->values,
                           lenz_step_field_length(step, field) * sizeof(float));
    }
    return lenz_block_file_save(path, &format, blocks, error);
}

typedef struct {
    GPtrArray *blocks;
    guint next;
    bool damaged;
} Reader;

static size_t next_size(const Reader *reader)
{
    return reader->next < reader->blocks->len
               ? g_bytes_get_size(reader->blocks->pdata[reader->next])
               : 0;
}

/* The next block, which must have exactly this size; NULL if it is empty. */
static const void *take(Reader *reader, size_t size)
{
    if (reader->next >= reader->blocks->len || next_size(reader) != size) {
        reader->damaged = true;
        return NULL;
    }
    GBytes *block = reader->blocks->pdata[reader->next++];
    return size > 0 ? g_bytes_get_data(block, NULL) : NULL;
}

static bool all_within(const int32_t *values, size_t count, int32_t least, size_t end)
{
    bool within = true;
    for (size_t i = 0; i < count; i++)
        within &= values[i] >= least && values[i] < (int64_t)end;
    return within;
}

static LenzMesh *read_mesh(Reader *reader, int type, size_t n_regions)
{
    if (type != LENZ_CELL_TET && type != LENZ_CELL_HEX)
        return NULL;
    const size_t corners = lenz_shape_get(type)->n_vertices;
    const size_t n_vertices = next_size(reader) / sizeof(LenzVec3);
    const LenzVec3 *points = take(reader, n_vertices * sizeof(LenzVec3));
    const size_t n_cells = next_size(reader) / (corners * sizeof(LenzIndex));
    const LenzIndex *cells = take(reader, n_cells * corners * sizeof(LenzIndex));
    const int32_t *regions = take(reader, n_cells * sizeof(int32_t));
    if (reader->damaged || n_cells == 0 || n_cells > LENZ_MAX_CELLS || n_vertices > G_MAXINT32 ||
        !all_within(cells, n_cells * corners, 0, n_vertices) ||
        !all_within(regions, n_cells, 0, n_regions))
        return NULL;
    return lenz_mesh_new_in_order(type, n_vertices, points, n_cells, cells, regions);
}

static bool read_field_values(Reader *reader, const LenzStep *step, LenzStepField *field)
{
    const LenzIndex n_cells = step->mesh->n_cells;
    const int max_degree = step->mesh->shape->type == LENZ_CELL_HEX ? 2 : LENZ_STEP_MAX_DEGREE;
    if (field->degree < 0 || field->degree > max_degree || field->n_slots < 0)
        return false;
    field->slots = take(reader, next_size(reader) > 0 ? n_cells * sizeof(LenzIndex) : 0);
    field->values = take(reader, lenz_step_field_length(step, field) * sizeof(float));
    return !reader->damaged &&
           (field->slots ? all_within(field->slots, n_cells, LENZ_NONE, field->n_slots)
                         : field->n_slots == n_cells);
}

static bool read_field(Reader *reader, GVariant *description, LenzStep *step)
{
    const char *name, *unit;
    gboolean is_complex;
    int shared;
    g_autoptr(GVariant) factor_array = NULL;
    LenzStepField field = {0};
    g_variant_get(description, "(&s&sibii@ad)", &name, &unit, &field.degree, &is_complex,
                  &field.n_slots, &shared, &factor_array);
    field.is_complex = is_complex;

    if (shared >= 0) {
        gsize n_factors;
        const double *factors = g_variant_get_fixed_array(factor_array, &n_factors, sizeof(double));
        if (shared >= step->n_fields || n_factors != (gsize)step->n_regions)
            return false;
        lenz_step_add_scaled_field(step, name, unit, step->fields[shared].name, factors);
        return true;
    }
    if (!read_field_values(reader, step, &field))
        return false;
    field.name = g_strdup(name);
    field.unit = g_strdup(unit);
    lenz_step_append_field(step, &field);
    return true;
}

static LenzStep *read_step(GPtrArray *blocks)
{
    if (blocks->len == 0)
        return NULL;
    g_autoptr(GVariant) contents = g_variant_ref_sink(
        g_variant_new_from_bytes(G_VARIANT_TYPE(CONTENTS_TYPE), blocks->pdata[0], FALSE));
    int type;
    g_autoptr(GVariantIter) regions = NULL, arrays = NULL, fields = NULL;
    g_variant_get(contents, CONTENTS_TYPE, &type, &regions, &arrays, &fields);

    Reader reader = {blocks, 1, false};
    const size_t n_regions = g_variant_iter_n_children(regions);
    g_autoptr(LenzMesh) mesh = read_mesh(&reader, type, n_regions);
    if (!mesh)
        return NULL;
    g_autoptr(LenzStep) step = lenz_step_new(mesh, n_regions);
    for (guint i = reader.next; i < blocks->len; i++)
        g_ptr_array_add(step->storage, g_bytes_ref(blocks->pdata[i]));

    const char *name;
    double loss_factor;
    for (int i = 0; g_variant_iter_next(regions, "(&sd)", &name, &loss_factor); i++)
        lenz_step_set_region(step, i, name, loss_factor);
    while (g_variant_iter_next(arrays, "&s", &name))
        lenz_step_append_array(step, name, take(&reader, mesh->n_cells * sizeof(float)));
    for (size_t i = g_variant_iter_n_children(fields); i > 0; i--) {
        g_autoptr(GVariant) field = g_variant_iter_next_value(fields);
        if (!read_field(&reader, field, step))
            return NULL;
    }
    return reader.damaged ? NULL : g_steal_pointer(&step);
}

LenzStep *lenz_step_load(const char *path, GError **error)
{
    g_autoptr(GPtrArray) blocks = lenz_block_file_load(path, &format, error);
    if (!blocks)
        return NULL;
    LenzStep *step = read_step(blocks);
    if (!step)
        lenz_block_file_set_damaged(path, error);
    return step;
}
