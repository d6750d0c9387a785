/* Gmsh's text format 2.2, which more programs read than any later one. */
#include "study/export.h"

#include "base/atomic-file.h"
#include "study/export/columns.h"

enum {
    GMSH_TETRAHEDRON = 4,
    GMSH_HEXAHEDRON = 5,
};

static void write_numbers(FILE *stream, const char *format, LenzVec3 value, int count)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    for (int d = 0; d < count; d++)
        fprintf(stream, " %s", g_ascii_formatd(digits, sizeof digits, format, value.at[d]));
    fputc('\n', stream);
}

/* Gmsh's tags start at 1, and its strings have no way to hold a quote or a line break. */
static void write_names(FILE *stream, const LenzStep *step)
{
    fprintf(stream, "$PhysicalNames\n%d\n", step->n_regions);
    for (int region = 0; region < step->n_regions; region++) {
        g_autofree char *name = g_strdup(step->regions[region].name);
        g_strdelimit(g_strdelimit(name, "\"", '\''), "\n\r\\", ' ');
        fprintf(stream, "3 %d \"%s\"\n", region + 1, name);
    }
    fputs("$EndPhysicalNames\n", stream);
}

static void write_mesh(FILE *stream, const LenzMesh *mesh)
{
    fprintf(stream, "$Nodes\n%d\n", mesh->n_vertices);
    for (LenzIndex vertex = 0; vertex < mesh->n_vertices; vertex++) {
        fprintf(stream, "%d", vertex + 1);
        write_numbers(stream, "%.17g", mesh->points[vertex], 3);
    }
    fprintf(stream, "$EndNodes\n$Elements\n%d\n", mesh->n_cells);
    const int type = mesh->shape->type == LENZ_CELL_TET ? GMSH_TETRAHEDRON : GMSH_HEXAHEDRON;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const int tag = mesh->regions[cell] + 1;
        const uint8_t *order = lenz_export_corner_order(mesh, cell);
        fprintf(stream, "%d %d 2 %d %d", cell + 1, type, tag, tag);
        for (int corner = 0; corner < mesh->shape->n_vertices; corner++)
            fprintf(stream, " %d", lenz_mesh_cell(mesh, cell)[order[corner]] + 1);
        fputc('\n', stream);
    }
    fputs("$EndElements\n", stream);
}

static void write_column(FILE *stream, const LenzStep *step, const LenzColumn *column)
{
    const LenzVec3 centroid = lenz_shape_centroid(step->mesh->shape);
    /* One string tag, the name; one real, the time; three integers, the first a time step. */
    fprintf(stream, "$ElementData\n1\n\"%s\"\n1\n0\n3\n0\n%d\n%d\n", column->name,
            column->n_components, step->mesh->n_cells);
    for (LenzIndex cell = 0; cell < step->mesh->n_cells; cell++) {
        fprintf(stream, "%d", cell + 1);
        write_numbers(stream, "%.8g", lenz_column_value(step, column, cell, centroid),
                      column->n_components);
    }
    fputs("$EndElementData\n", stream);
}

bool lenz_export_msh(const LenzStep *step, const char *path, GError **error)
{
    g_autoptr(LenzAtomicFile) file = lenz_atomic_file_open(path, error);
    if (!file)
        return false;
    fputs("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n", file->stream);
    write_names(file->stream, step);
    write_mesh(file->stream, step->mesh);
    g_autoptr(GArray) columns = lenz_columns_new(step);
    for (guint i = 0; i < columns->len; i++)
        write_column(file->stream, step, &g_array_index(columns, LenzColumn, i));
    return lenz_atomic_file_commit(file, error);
}
