/* Reading, checking and saving project files. */
#include "base/text.h"
#include "model/goal.h"
#include "model/placement.h"
#include "model/project.h"
#include "support/support.h"

#include <string.h>

#define BALL "{\"name\": \"ball\", \"sphere\": {\"radius\": 1}"

static const char *format_1_path(void)
{
    return lenz_test_source_path("tests/model/files/format-1.lenz");
}

static LenzProject *parse(const char *text)
{
    g_autoptr(GError) error = NULL;
    LenzProject *project = lenz_project_parse(text, "/work", &error);
    g_assert_no_error(error);
    return project;
}

static void test_values_are_si(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) project = lenz_project_load(format_1_path(), &error);
    g_assert_no_error(error);
    g_assert_true(lenz_project_validate(project, NULL, &error));

    const LenzBody *plate = &project->bodies[0], *coil = &project->bodies[1];
    lenz_assert_close(plate->shape.box.max.z, 0.019, 1e-15);
    lenz_assert_close(plate->subtract[0].radius, 0.0073, 1e-15);
    g_assert_cmpstr(plate->subtract[1].file, ==,
                    lenz_test_source_path("tests/model/files/parts/slot.stl"));
    g_assert_cmpfloat(lenz_body_eddy_sigma(plate), ==, 3.526e7);
    lenz_assert_close(coil->coil.phase, 2 * G_PI / 3, 1e-15);
    g_assert_false(lenz_coil_is_voltage_driven(&coil->coil));
    g_assert_true(lenz_coil_is_voltage_driven(&project->bodies[2].coil));
    g_assert_cmpstr(project->bodies[3].shape.part.name, ==, "Kern");
    g_assert_cmpfloat(lenz_project_file_scale(project, project->bodies[3].shape.unit, 1), ==,
                      0.0254);
    g_assert_cmpint(project->walls[1].flux, ==, LENZ_FLUX_NORMAL);
    g_assert_true(project->walls[4].mirror);
    g_assert_cmpint(project->probes[0].points, ==, 1);
    lenz_assert_close(lenz_probe_point(&project->probes[1], 4).x, 0.072, 1e-15);

    LenzGoal goal;
    g_assert_true(lenz_project_goal(project, &goal, NULL));
    g_assert_cmpint(goal.kind, ==, LENZ_GOAL_RESISTANCE);
    g_assert_cmpint(goal.body, ==, 1);
}

static void test_saving_is_stable(void)
{
    g_autofree char *original = lenz_text_load(format_1_path(), 1 << 20, NULL, NULL);
    g_autoptr(LenzProject) project = lenz_project_parse(original, "/home/a/b", NULL);
    g_autoptr(LenzProject) copy = lenz_project_copy(project);
    g_clear_pointer(&project, lenz_project_free);
    g_autofree char *saved = lenz_project_to_text(copy, "/home/a/b");
    g_assert_cmpstr(saved, ==, original);

    g_autofree char *moved = lenz_project_to_text(copy, "/home/a/c/d");
    g_assert_nonnull(strstr(moved, "\"../../b/parts/slot.stl\""));
}

static void test_files_as_people_save_them(void)
{
    g_autoptr(LenzProject) plain = parse(
        "{\"unit\": \"mm\", \"bodies\": [{\"name\": \"Kühler\", \"sphere\": {\"radius\": 3.5},"
        "\"material\": {\"sigma\": 5.8e7}}], \"solve\": {\"max_unknowns\": 400000},"
        "\"physics\": {\"type\": \"harmonic\", \"frequency\": 2000}}");
    g_autofree char *expected = lenz_project_to_text(plain, NULL);

    const char *typed =
        "\xef\xbb\xbf{\"format\": \"1\",\r\n\t\"unit\": \"MM\", \"bodies\": [{\"name\": "
        "\"Kühler\", \"sphere\": {\"radius\": \"0,35 cm\"}, \"coil\": null,\r\n"
        "\"material\": {\"sigma\": \"58 MS/m\"}}], \"solve\": {\"max_unknowns\": 4e5},"
        "\"physics\": {\"type\": \"Harmonic\", \"frequency\": \"2 kHz\"}}\r\n";
    const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1"};
    for (int i = 0; i < 4; i++) {
        gsize size;
        g_autofree char *bytes =
            g_convert(typed + (i < 2 ? 0 : 3), -1, encodings[i], "UTF-8", NULL, &size, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzProject) project =
            lenz_project_load(lenz_test_write(lenz_test_folder(), "p.lenz", bytes, size), &error);
        g_assert_no_error(error);
        g_autofree char *text = lenz_project_to_text(project, NULL);
        g_assert_cmpstr(text, ==, expected);
    }
}

static void test_faults_are_located(void)
{
    static const char *const cases[][2] = {
        {"", "empty"},
        {"[1]", "{ }"},
        {"{\n\"solve\": {\n\"tolerence\": 1}}",
         "Line 3: solve.tolerence: The key “tolerence” is unknown. Did you mean “tolerance”?"},
        {"{\"format\": 2, \"lasers\": []}", "newer version"},
        {"{\"unit\": \"furlong\"}", "m, cm, mm, um, in"},
        {"{\"solve\": {\"order\": 1.5}}", "whole number"},
        {"{\"solve\": {\"order\": 99}}", "at most"},
        {"{\"bodies\": [\n{\"name\": \"a\"}]}", "Line 2: bodies[0]: A shape is missing"},
        {"{\"bodies\": [{\"sphere\": {}}]}", "“radius” is missing"},
        {"{\"bodies\": [{\"sphere\": {\"radius\": 0}}]}",
         "radius: The value is 0 but must be above"},
        {"{\"bodies\": [{\"sphere\": {\"radius\": \"2 kHz\"}}]}", "converts to m"},
        {"{\"bodies\": [" BALL ", \"file\": \"a.stl\"}]}", "cannot both"},
        {"{\"bodies\": [" BALL ", \"coil\": {\"current\": 1, \"voltage\": 1}}]}", "cannot both"},
        {"{\"bodies\": [" BALL ", \"material\": \"coper\"}]}", "copper"},
        {"{\"air\": {\"min\": [0, 0, 0,5], \"max\": [1, 1, 1]}}", "Exactly 3"},
        {"{\"probes\": [{\"from\": [0, 0, 0]}]}", "“to” is missing"},
        /* These are read, and then refused as a whole. */
        {"{}", "nothing to solve"},
        {"{\"bodies\": [" BALL "},\n" BALL "}]}", "Line 2: bodies[1].name"},
        {"{\"bodies\": [" BALL "}],\n\"physics\": {\"type\": \"harmonic\"}}",
         "Line 2: physics.frequency"},
        {"{\"bodies\": [" BALL "}], \"physics\": {\"source\": [\"0\",\n\"2*q\", \"0\"]}}",
         "Line 2: physics.source[1]: The name “q”"},
        {"{\"bodies\": [" BALL
         "}], \"physics\": {\"define\": {\"a\": \"1\",\n\"b\": \"(a\", \"c\": 1}}}",
         "Line 2: physics.define.b"},
        {"{\"bodies\": [" BALL "}], \"solve\": {\"goal\": \"inductance.ball\"}}", "no coil named"},
        {"{\"bodies\": [{\"region\": 2}]}", "needs a mesh file"},
        {"{\"bodies\": [{\"ring\": {\"inner_radius\": 2, \"outer_radius\": 1, \"height\": 1}}]}",
         "outer radius"},
        {"{\"bodies\": [" BALL "}], \"sweep\": {\"key\": \"physics.frequncy\", \"values\": [1]}}",
         "Did you mean “frequency”"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzProject) project = lenz_project_parse(cases[i][0], NULL, &error);
        g_assert_true(!project || !lenz_project_validate(project, NULL, &error));
        lenz_assert_error_says(error, cases[i][1]);
    }
}

static void test_size_limit(void)
{
    g_autofree char *blanks = g_strnfill(5 << 20, ' ');
    g_autoptr(GError) error = NULL;
    g_assert_null(
        lenz_project_load(lenz_test_write(lenz_test_folder(), "big", blanks, -1), &error));
    lenz_assert_error_says(error, "larger than the limit");
}

static void test_examples_are_valid(void)
{
    const char *folder = lenz_test_source_path("data/examples");
    g_autoptr(GDir) examples = g_dir_open(folder, 0, NULL);
    for (const char *name; (name = g_dir_read_name(examples));) {
        if (!g_str_has_suffix(name, ".lenz"))
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzProject) project = lenz_project_load(path, &error);
        g_assert_no_error(error);
        lenz_project_validate(project, NULL, &error);
        g_assert_no_error(error);
    }
}

/* The volume by counting points, against the formula for a racetrack. */
static void test_placed_body(void)
{
    g_autoptr(LenzProject) project =
        parse("{\"bodies\": [{\"racetrack\": {\"axis\": [1, 2, 2], \"size\": [2, 1.4], "
              "\"corner_radius\": 0.5, \"thickness\": 0.3, \"height\": 0.6}, \"scale\": 0.5, "
              "\"turn\": [90, 90, 0], \"pivot\": [0.1, 0, 0], \"move\": [5, 0, 0]}]}");
    const LenzBody *body = &project->bodies[0];
    const LenzVec3 image = lenz_placement_apply(&body->placement, lenz_vec3(0.1, 2, 0));
    g_assert_cmpfloat(lenz_vec3_distance(image, lenz_vec3(6.1, 0, 0)), <, 1e-14);

    const int n = 100;
    const LenzBox bounds = lenz_solid_bounds(&body->shape);
    int inside = 0;
    for (int i = 0; i < n * n * n; i++) {
        const int x = i % n, y = i / n % n, z = i / n / n;
        const LenzVec3 point = lenz_vec3(4.4 + 1.4 * x / n, 1.4 * y / n - 0.7, 1.4 * z / n - 0.7);
        if (!lenz_body_contains(body, point))
            continue;
        inside++;
        g_assert_true(lenz_box_contains(bounds, lenz_placement_undo(&body->placement, point)));
    }
    const double area = 2 * 1.4 - 1.4 * 0.8 - (4 - G_PI) * (0.5 * 0.5 - 0.2 * 0.2);
    lenz_assert_close(inside * pow(1.4 / n, 3), area * 0.6 / 8, 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/project/values-are-si", test_values_are_si);
    g_test_add_func("/project/saving-is-stable", test_saving_is_stable);
    g_test_add_func("/project/files-as-people-save-them", test_files_as_people_save_them);
    g_test_add_func("/project/faults-are-located", test_faults_are_located);
    g_test_add_func("/project/size-limit", test_size_limit);
    g_test_add_func("/project/examples-are-valid", test_examples_are_valid);
    g_test_add_func("/project/placed-body", test_placed_body);
    return g_test_run();
}
