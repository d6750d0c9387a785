/* VTK's XML formats: an unstructured grid with inline base64 data, and a collection of them. */
#include "study/export.h"

#include "base/atomic-file.h"
#include "study/export/columns.h"
#include "study/json-text.h"

#include <string.h>

enum {
    VTK_TETRA = 10,
    VTK_HEXAHEDRON = 12,
    CHUNK = 3 * 4096,
};

/* One DataArray element, encoded as its bytes arrive. */
typedef struct {
    FILE *stream;
    guchar pending[CHUNK];
    size_t n_pending;
} Encoder;

static void flush(Encoder *encoder)
{
    g_autofree char *text = g_base64_encode(encoder->pending, encoder->n_pending);
    fputs(text, encoder->stream);
    encoder->n_pending = 0;
}

static void put(Encoder *encoder, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        encoder->pending[encoder->n_pending++] = ((const guchar *)data)[i];
        if (encoder->n_pending == CHUNK)
            flush(encoder);
    }
}

static void begin_array(Encoder *encoder, const char *name, const char *type, size_t type_size,
                        size_t n_tuples, int n_components)
{
    g_autofree char *escaped = g_markup_escape_text(name, -1);
    fprintf(encoder->stream, "<DataArray Name=\"%s\" type=\"%s\" format=\"binary\"", escaped, type);
    if (n_components > 1)
        fprintf(encoder->stream, " NumberOfComponents=\"%d\"", n_components);
    fprintf(encoder->stream, " NumberOfTuples=\"%zu\">\n", n_tuples);
    const uint64_t n_bytes = n_tuples * n_components * type_size;
    put(encoder, &n_bytes, sizeof n_bytes);
}

static void end_array(Encoder *encoder)
{
    flush(encoder);
    fputs("\n</DataArray>\n", encoder->stream);
}

static void put_value(Encoder *encoder, const LenzColumn *column, LenzVec3 value)
{
    const float components[3] = {(float)value.x, (float)value.y, (float)value.z};
    put(encoder, components, column->n_components * sizeof(float));
}

static size_t count_corners(const LenzMesh *mesh)
{
    return (size_t)mesh->n_cells * mesh->shape->n_vertices;
}

static void write_cell_column(Encoder *encoder, const LenzStep *step, const LenzColumn *column)
{
    const LenzVec3 centroid = lenz_shape_centroid(step->mesh->shape);
    begin_array(encoder, column->name, "Float32", 4, step->mesh->n_cells, column->n_components);
    for (LenzIndex cell = 0; cell < step->mesh->n_cells; cell++)
        put_value(encoder, column, lenz_column_value(step, column, cell, centroid));
    end_array(encoder);
}

/* The mean over the corners that meet in each vertex. Cells in a body outweigh the air, so that a
 * body's surface shows the field inside it. */
static void write_point_column(Encoder *encoder, const LenzStep *step, const LenzColumn *column)
{
    const LenzMesh *mesh = step->mesh;
    g_autofree LenzVec3 *sums = g_new0(LenzVec3, mesh->n_vertices);
    g_autofree int *counts = g_new0(int, mesh->n_vertices);
    g_autofree bool *in_body = g_new0(bool, mesh->n_vertices);
    const int n_corners = mesh->shape->n_vertices;
    for (size_t corner = 0; corner < count_corners(mesh); corner++)
        in_body[mesh->cells[corner]] |= mesh->regions[corner / n_corners] > 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        for (int corner = 0; corner < n_corners; corner++) {
            const LenzIndex vertex = lenz_mesh_cell(mesh, cell)[corner];
            if (in_body[vertex] && mesh->regions[cell] == 0)
                continue;
            const LenzVec3 at = mesh->shape->vertices[corner];
            sums[vertex] = lenz_vec3_add(sums[vertex], lenz_column_value(step, column, cell, at));
            counts[vertex]++;
        }
    begin_array(encoder, column->name, "Float32", 4, mesh->n_vertices, column->n_components);
    for (LenzIndex vertex = 0; vertex < mesh->n_vertices; vertex++)
        put_value(encoder, column, lenz_vec3_scale(1.0 / MAX(counts[vertex], 1), sums[vertex]));
    end_array(encoder);
}

static void write_data(Encoder *encoder, const LenzStep *step)
{
    const LenzMesh *mesh = step->mesh;
    g_autoptr(GArray) columns = lenz_columns_new(step);
    fputs("<PointData>\n", encoder->stream);
    for (guint i = 0; i < columns->len; i++)
        if (g_array_index(columns, LenzColumn, i).field)
            write_point_column(encoder, step, &g_array_index(columns, LenzColumn, i));
    fputs("</PointData>\n<CellData>\n", encoder->stream);
    begin_array(encoder, "region", "Int32", 4, mesh->n_cells, 1);
    put(encoder, mesh->regions, mesh->n_cells * sizeof(int32_t));
    end_array(encoder);
    for (guint i = 0; i < columns->len; i++)
        write_cell_column(encoder, step, &g_array_index(columns, LenzColumn, i));
    fputs("</CellData>\n", encoder->stream);
}

static void write_mesh(Encoder *encoder, const LenzMesh *mesh)
{
    const int n_corners = mesh->shape->n_vertices;
    fputs("<Points>\n", encoder->stream);
    begin_array(encoder, "points", "Float64", 8, mesh->n_vertices, 3);
    put(encoder, mesh->points, mesh->n_vertices * sizeof(LenzVec3));
    end_array(encoder);

    fputs("</Points>\n<Cells>\n", encoder->stream);
    begin_array(encoder, "connectivity", "Int32", 4, count_corners(mesh), 1);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const uint8_t *order = lenz_export_corner_order(mesh, cell);
        for (int corner = 0; corner < n_corners; corner++)
            put(encoder, &lenz_mesh_cell(mesh, cell)[order[corner]], sizeof(LenzIndex));
    }
    end_array(encoder);

    begin_array(encoder, "offsets", "Int32", 4, mesh->n_cells, 1);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        put(encoder, &(int32_t){(cell + 1) * n_corners}, sizeof(int32_t));
    end_array(encoder);

    const uint8_t type = mesh->shape->type == LENZ_CELL_TET ? VTK_TETRA : VTK_HEXAHEDRON;
    begin_array(encoder, "types", "UInt8", 1, mesh->n_cells, 1);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        put(encoder, &type, 1);
    end_array(encoder);
    fputs("</Cells>\n", encoder->stream);
}

/* Each region's name with its number, as Gmsh's physical names come out of meshio. */
static void write_region_names(Encoder *encoder, const LenzStep *step)
{
    fputs("<FieldData>\n", encoder->stream);
    for (int32_t region = 0; region < step->n_regions; region++) {
        begin_array(encoder, step->regions[region].name, "Int32", 4, 1, 1);
        put(encoder, &region, sizeof region);
        end_array(encoder);
    }
    fputs("</FieldData>\n", encoder->stream);
}

static void begin_file(FILE *stream, const char *type)
{
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"%s\" version=\"1.0\" "
            "byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<%s>\n",
            type, type);
}

bool lenz_export_vtu(const LenzStep *step, const char *path, GError **error)
{
    g_autoptr(LenzAtomicFile) file = lenz_atomic_file_open(path, error);
    if (!file)
        return false;
    Encoder encoder = {.stream = file->stream};
    begin_file(file->stream, "UnstructuredGrid");
    write_region_names(&encoder, step);
    fprintf(file->stream, "<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n",
            step->mesh->n_vertices, step->mesh->n_cells);
    write_mesh(&encoder, step->mesh);
    write_data(&encoder, step);
    fputs("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n", file->stream);
    return lenz_atomic_file_commit(file, error);
}

static void write_entry(FILE *stream, const LenzStepSummary *record, int index, const char *path)
{
    g_autoptr(GString) time = g_string_new(NULL);
    const double place = isnan(record->time) ? record->parameter : record->time;
    lenz_append_number(time, isnan(place) ? index + 1 : place);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *escaped = g_markup_escape_text(name, -1);
    fprintf(stream, "<DataSet timestep=\"%s\" part=\"0\" file=\"%s\"/>\n", time->str, escaped);
}

bool lenz_export_pvd(const char *folder, const LenzSummary *summary, const char *path,
                     GError **error)
{
    g_autoptr(LenzAtomicFile) file = lenz_atomic_file_open(path, error);
    if (!file)
        return false;
    g_autofree char *stem =
        g_strndup(path, strlen(path) - (g_str_has_suffix(path, ".pvd") ? strlen(".pvd") : 0));
    begin_file(file->stream, "Collection");
    for (int index = 0; index < (int)summary->steps->len; index++) {
        if (!lenz_summary_step(summary, index)->file)
            continue;
        g_autoptr(LenzStep) step = lenz_result_load_step(folder, summary, index, error);
        g_autofree char *piece = g_strdup_printf("%s-%04d.vtu", stem, index + 1);
        if (!step || !lenz_export_vtu(step, piece, error))
            return false;
        write_entry(file->stream, lenz_summary_step(summary, index), index, piece);
    }
    fputs("</Collection>\n</VTKFile>\n", file->stream);
    return lenz_atomic_file_commit(file, error);
}
