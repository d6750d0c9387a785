#include "window/parts.h"

#include "model/edit.h"
#include "support/support.h"

const char *part_plate_stl(bool is_closed)
{
    /* A corner's bits are its x, y and z. The top comes last. */
    static const int faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    g_autoptr(GString) text = g_string_new("solid plate\n");
    for (int triangle = 0; triangle < (is_closed ? 12 : 10); triangle++) {
        g_string_append(text, "facet normal 0 0 0\nouter loop\n");
        for (int i = 0; i < 3; i++) {
            const int corner = faces[triangle / 2][i == 0 ? 0 : i + triangle % 2];
            g_string_append_printf(text, "vertex %s %s %s\n", corner & 1 ? "203.2" : "0",
                                   corner & 2 ? "304.8" : "0", corner & 4 ? "12.7" : "0");
        }
        g_string_append(text, "endloop\nendfacet\n");
    }
    g_string_append(text, "endsolid plate\n");
    return lenz_test_write(lenz_test_folder(), "plate.stl", text->str, -1);
}

const char *part_example_in(const char *folder, const char *id, ...)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_strconcat(id, ".lenz", NULL);
    g_autofree char *source = g_build_filename("data", "examples", name, NULL);
    g_autoptr(LenzProject) project = lenz_project_load(lenz_test_source_path(source), &error);
    g_assert_no_error(error);

    va_list assignments;
    va_start(assignments, id);
    for (const char *assignment; (assignment = va_arg(assignments, const char *));) {
        lenz_project_assign(project, assignment, &error);
        g_assert_no_error(error);
    }
    va_end(assignments);
    g_autofree char *text = lenz_project_to_text(project, NULL);
    return lenz_test_write(folder, name, text, -1);
}
