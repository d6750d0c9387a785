#include "models.h"

#include "base/error.h"
#include "mesh/topology.h"

LenzProject *project_new(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *keys = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *text =
        g_strdelimit(g_strdup_printf("{'format': 1, 'unit': 'mm', %s}", keys), "'", '"');
    g_autoptr(GError) error = NULL;
    LenzProject *project = lenz_project_parse(text, NULL, &error);
    g_assert_no_error(error);
    return project;
}

LenzGeometry *geometry_new(const LenzProject *project)
{
    g_autoptr(GError) error = NULL;
    LenzGeometry *geometry = lenz_geometry_new(project, NULL, &error);
    g_assert_no_error(error);
    lenz_mesh_check(lenz_geometry_get_mesh(geometry), &error);
    g_assert_no_error(error);
    return geometry;
}

void assert_refused(const LenzProject *project, const char *part)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lenz_geometry_new(project, NULL, &error));
    g_assert_error(error, LENZ_ERROR, LENZ_ERROR_INPUT);
    lenz_assert_error_says(error, part);
}

double region_volume(const LenzMesh *mesh, int region)
{
    double volume = 0;
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        volume += mesh->regions[c] == region ? lenz_mesh_cell_volume(mesh, c) : 0;
    return 1e9 * volume;
}

double interface_area(const LenzMesh *mesh, int first, int second)
{
    double area = 0;
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        for (int f = 0; f < 4 && mesh->regions[c] == first; f++) {
            const LenzIndex other = lenz_mesh_neighbour(mesh, c, f);
            if ((other == LENZ_NONE ? -1 : mesh->regions[other]) == second)
                area += lenz_vec3_norm(lenz_mesh_face_normal(mesh, c, f));
        }
    return 1e6 * area;
}

double least_quality(const LenzMesh *mesh)
{
    double least = 1;
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        least = fmin(least, lenz_mesh_cell_quality(mesh, c));
    return least;
}

const char *write_ring_stl(double inner, double outer, double height, int sides, int n_missing)
{
    static const int steps[2][3][2] = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}};
    const double section[4][2] = {{outer, 0}, {outer, height}, {inner, height}, {inner, 0}};
    g_autoptr(GString) text = g_string_new("solid ring\n");
    for (int f = 0; f < 8 * sides - n_missing; f++) {
        g_string_append(text, "facet normal 0 0 0\nouter loop\n");
        for (int k = 0; k < 3; k++) {
            const double angle = 2 * G_PI * ((f / 8 + steps[f % 2][k][0]) % sides) / sides;
            const double *place = section[(f / 2 + steps[f % 2][k][1]) % 4];
            g_string_append_printf(text, "vertex %.7g %.7g %.7g\n", place[0] * cos(angle),
                                   place[0] * sin(angle), place[1]);
        }
        g_string_append(text, "endloop\nendfacet\n");
    }
    g_string_append(text, "endsolid ring\n");
    return lenz_test_write(lenz_test_folder(), "ring.stl", text->str, -1);
}

double ring_stl_volume(double inner, double outer, double height, int sides)
{
    return height * (outer * outer - inner * inner) * sides * sin(2 * G_PI / sides) / 2;
}
