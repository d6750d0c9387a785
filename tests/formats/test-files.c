/* Each format in its variants. make-files.py tells what the files hold. */
#include "formats/soundness.h"
#include "support/support.h"

#include <locale.h>
#include <string.h>

static void assert_two_boxes(const LenzImport *import, bool has_names)
{
    g_assert_cmpint(import->region_count, ==, 2);
    lenz_assert_close(import->regions[0].volume, 1, 1e-9);
    lenz_assert_close(import->regions[1].volume, 2, 1e-9);
    lenz_assert_close(conforming_boundary_area(import), 14, 1e-9);
    if (has_names) {
        g_assert_cmpint(g_ascii_strcasecmp(import->regions[0].name, "core"), ==, 0);
        g_assert_cmpint(g_ascii_strcasecmp(import->regions[1].name, "Kühler"), ==, 0);
    }
}

static void assert_as_made(const char *data, gsize size, const char *path, const char *format)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzImport) import = lenz_import_parse(data, size, path, &error);
    g_assert_no_error(error);
    assert_import_is_sound(import);
    g_assert_cmpint(g_ascii_strcasecmp(import->format, format), ==, 0);
    if (import->kind == LENZ_IMPORT_VOLUME) {
        assert_two_boxes(import, strstr("gmsh netgen unv", format) && !strstr(path, "text-1."));
    } else if (import->kind == LENZ_IMPORT_PLC) {
        g_assert_cmpint(import->vertex_count, ==, 12);
        g_assert_cmpint(import->plc.polygon_start[import->plc.facet_start[11]], ==, 44);
        g_assert_cmpint(import->plc.seeds[1].number, ==, 7);
    } else {
        g_assert_true(import->closed);
        g_assert_cmpint(import->cell_count, ==, 2 * import->vertex_count - 4); /* Euler */
        lenz_assert_close(total_volume(import), 3, 1e-12);
    }
}

static void assert_saved_variants(const char *text, const char *path, const char *format)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1"};
    const bool is_xml = g_str_equal(format, "vtu"); /* whose letter case matters */
    g_autofree char *upper = is_xml ? g_strdup(text) : g_ascii_strup(text, -1);
    g_autoptr(GString) variant = g_string_new("\xef\xbb\xbf");
    g_string_append(variant, upper);
    g_string_replace(variant, "\n", " \r\n", 0);
    g_string_replace(variant, " ", "\t", 0);
    for (int i = 0; i < 4; i++) {
        gsize size;
        g_autofree char *bytes =
            g_convert(variant->str + (i < 2 ? 0 : 3), -1, encodings[i], "UTF-8", NULL, &size, NULL);
        assert_as_made(bytes, size, path, format);
    }
}

static void test_format(gconstpointer format)
{
    g_autofree char *folder =
        g_build_filename(lenz_test_source_path("tests/formats/files"), format, NULL);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *data = NULL;
        gsize size;
        g_test_message("%s", name);
        g_assert_true(g_file_get_contents(path, &data, &size, NULL));
        assert_as_made(data, size, path, format);
        if (g_utf8_validate_len(data, size, NULL))
            assert_saved_variants(data, path, format);
    }
}

static void test_german_locale(void)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
        g_test_skip("the German locale is absent");
        return;
    }
    test_format("netgen");
    test_format("unv");
    setlocale(LC_ALL, "C");
}

static void test_inline_mesh(void)
{
    const char *text =
        "MFEM INLINE mesh v1.0\n\ntype = tet\nnx = 2\nny=3\nnz = 1;\nsx = 1.5\nsy = 2\nsz = 4\n";
    g_autoptr(LenzImport) import = lenz_import_parse(text, strlen(text), "a.mesh", NULL);
    g_assert_cmpint(import->cell_count, ==, 36);
    lenz_assert_close(total_volume(import), 12, 1e-14);
    lenz_assert_close(conforming_boundary_area(import), 34, 1e-14);
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {" \n", "empty"},
        {"SystemCall \"touch pwned\";\nPoint(1) = {0, 0, 0};\n", "not known"},
        {"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 x\n", "line 4: “x” is not a number"},
        {"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n", "ends too early"},
        {"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "no volume"},
        {"v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 4\n", "does not have"},
        {"v 0 0 inf\n", "coordinate"},
        {"OFF\n2000000000 2000000000 0\n0 0 0\n", "too short to hold"},
        {"$MeshFormat\n3 0 8\n$EndMeshFormat\n", "Version 3"},
        {"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n999999999\n1 0 0 0\n", "line 5"},
        {"MFEM NC mesh v1.0\n", "Non-conforming"},
        {"# vtk DataFile Version 2.0\n", "only .vtu"},
        {"1 4 0\n1 1 2 3 4\n", "needs its .node file"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(lenz_import_parse(cases[i][0], strlen(cases[i][0]), "/absent/part", &error));
        lenz_assert_error_says(error, cases[i][1]);
        lenz_assert_error_says(error, "/absent/part");
    }
}

static void test_cad_is_recognised(void)
{
    g_autofree char *iges = g_strdup_printf("%72sS      1\n%72sG0000001\n", "", "1H,,1H;");
    const char *const cases[][2] = {
        {"ISO-10303-21;\nHEADER;\n", "STEP"},
        {"DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\n", "BREP"},
        {iges, "IGES"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LenzImport) import =
            lenz_import_parse(cases[i][0], strlen(cases[i][0]), "a.stl", NULL);
        g_assert_cmpint(import->kind, ==, LENZ_IMPORT_CAD);
        g_assert_cmpstr(import->format, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    static const char *const formats[] = {"stl",   "obj",  "off",    "ply", "tetgen", "gmsh",
                                          "medit", "mfem", "netgen", "vtu", "unv"};
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *name = g_strconcat("/files/", formats[i], NULL);
        g_test_add_data_func(name, formats[i], test_format);
    }
    g_test_add_func("/files/german-locale", test_german_locale);
    g_test_add_func("/files/inline-mesh", test_inline_mesh);
    g_test_add_func("/files/refusals", test_refusals);
    g_test_add_func("/files/cad-is-recognised", test_cad_is_recognised);
    return g_test_run();
}
