/* The source field of a coil: exact where it promises to be, and uniform in the limit. */
#include "run.h"

#include "base/constants.h"
#include "base/threads.h"
#include "physics/probes.h"
#include "physics/whitney.h"

#define AIR "'unit': 'mm', 'air': {'min': [-70, -70, -70], 'max': [70, 70, 70]}, "
#define STATIC "'physics': {'type': 'static'}"
#define RING(axis)                                                                                 \
    "'ring': {'center': [0, 0, 0], 'axis': " axis ", 'inner_radius': 20, 'outer_radius': 30, "     \
    "'height': 20}"
#define RACETRACK                                                                                  \
    "'racetrack': {'center': [0, 0, 0], 'axis': [0, 0, 1], 'size': [80, 60], "                     \
    "'corner_radius': 20, 'thickness': 10, 'height': 20}"
#define TUBE                                                                                       \
    "'cylinder': {'center': [0, 0, 0], 'axis': [0, 0, 1], 'radius': 30, 'height': 20}, "           \
    "'subtract': [{'cylinder': {'center': [0, 0, 0], 'axis': [0, 0, 1], 'radius': 20, "            \
    "'height': 40}}"
#define EIGHTH                                                                                     \
    "'walls': {'x_min': {'mirror': true}, 'y_min': {'mirror': true}, "                             \
    "'z_min': {'flux': 'normal', 'mirror': true}}, "
#define SECTION 2e-4

static LenzVec3 density(const Run *run, LenzIndex cell)
{
    const LenzCellMap map = lenz_mesh_cell_map(run->mesh, cell);
    return lenz_whitney_in_cell(run->mesh, run->problem->coils[0]->source_field, cell, &map).curl;
}

/* The current around an axis through the origin is the integral of J . grad(angle) / 2 pi, which
 * the interpolated angle gives exactly for a current that does not leak. */
static double current_about(const Run *run, LenzVec3 axis)
{
    const LenzMesh *mesh = run->mesh;
    double sum = 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        if (mesh->regions[cell] != 1)
            continue;
        const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
        const LenzVec3 from = lenz_vec3_cross(axis, map.origin);
        for (int d = 0; d < 3; d++) {
            const LenzVec3 to = lenz_vec3_cross(axis, lenz_vec3_add(map.origin, map.axes[d]));
            const double angle =
                atan2(lenz_vec3_dot(axis, lenz_vec3_cross(from, to)), lenz_vec3_dot(from, to));
            sum += map.volume * angle * lenz_vec3_dot(density(run, cell), map.gradients[d]);
        }
    }
    return sum / (2 * G_PI);
}

static double largest_density_outside(const Run *run)
{
    double largest = 0;
    for (LenzIndex cell = 0; cell < run->mesh->n_cells; cell++)
        if (run->mesh->regions[cell] != 1)
            largest = fmax(largest, lenz_vec3_norm(density(run, cell)));
    return largest;
}

/* The rms deviation of |J| from `uniform`, as a share of it. */
static double unevenness(const Run *run, double uniform)
{
    double square = 0, volume = 0;
    for (LenzIndex cell = 0; cell < run->mesh->n_cells; cell++) {
        if (run->mesh->regions[cell] != 1)
            continue;
        const double part = lenz_mesh_cell_volume(run->mesh, cell);
        square += part * pow(lenz_vec3_norm(density(run, cell)) / uniform - 1, 2);
        volume += part;
    }
    return sqrt(square / volume);
}

typedef struct {
    const char *name, *body;
    LenzVec3 axis;
} Loop;

static const Loop loops[] = {
    {"ring", RING("[0, 0, 1]") ", 'coil': {'turns': 200}", {{0, 0, 1}}},
    {"tilted", RING("[3, 0, -4]") ", 'coil': {'turns': 200}", {{0.6, 0, -0.8}}},
    {"reversed", RING("[0, 0, 1]") ", 'coil': {'turns': 200, 'reverse': true}", {{0, 0, -1}}},
    {"turned", RING("[0, 0, 1]") ", 'turn': [0, 90, 0], 'coil': {'turns': 200}", {{1, 0, 0}}},
    {"racetrack", RACETRACK ", 'coil': {'turns': 200}", {{0, 0, 1}}},
    {"free-shape", TUBE "], 'coil': {'turns': 200}", {{0, 0, 1}}},
};

static void test_loop(const void *data)
{
    const Loop *loop = data;
    g_autoptr(Run) run = run_new(AIR "'bodies': [{'name': 'coil', %s}], " STATIC, loop->body);
    double deviations[3];
    for (int level = 0; level < 3; level++) {
        if (level > 0)
            run_refine(run, 1);
        run_pose(run);
        lenz_assert_close(current_about(run, loop->axis), 200, 1e-9);
        g_assert_cmpfloat(largest_density_outside(run), <, 1e-8 * 200 / SECTION);
        deviations[level] = unevenness(run, 200 / SECTION);
    }
    g_test_message("unevenness %g, %g, %g", deviations[0], deviations[1], deviations[2]);
    /* First order, once bisection has settled the shapes of the cells. */
    g_assert_cmpfloat(deviations[2], <, fmin(0.6 * deviations[1], 0.05));
}

static void test_further_holes(void)
{
    g_autoptr(Run) run = run_new(AIR "'bodies': [{'name': 'coil', " TUBE
                                     ", {'box': {'min': [10, -2, -2], 'max': [40, 2, 2]}}], "
                                     "'coil': {'turns': 7}}], " STATIC);
    run_pose(run);
    lenz_assert_close(current_about(run, lenz_vec3(0, 0, 1)), 7, 1e-9);
}

/* At DC the density in a solid ring falls as 1 / r. */
static void test_solid_ring(void)
{
    g_autoptr(Run) run = run_new(AIR "'bodies': [{'name': 'coil', " RING(
        "[0, 0, 1]") ", 'material': {'sigma': 5e7}, "
                     "'coil': {'type': 'solid'}}], " STATIC);
    run_pose(run);
    const double first_width =
        run->problem->coils[0]->greatest_resistance - run->problem->coils[0]->least_resistance;
    run_refine(run, 1);
    run_pose(run);
    const LenzCoilSource *coil = run->problem->coils[0];
    lenz_assert_close(current_about(run, lenz_vec3(0, 0, 1)), 1, 1e-9);
    lenz_assert_close(coil->resistance, 2 * G_PI / (5e7 * 0.02 * log(1.5)), 0.005);
    g_assert_cmpfloat(coil->least_resistance, <, coil->greatest_resistance);
    g_assert_cmpfloat(coil->greatest_resistance - coil->least_resistance, <, first_width / 2);
}

/* With no skin effect to speak of, the linkage is L I and in phase with the current. */
static void test_linkage_of_solid_ring(void)
{
    g_autoptr(Run) run = run_new(AIR "'bodies': [{'name': 'coil', " RING(
        "[0, 0, 1]") ", 'material': {'sigma': 5e7}, "
                     "'coil': {'type': 'solid', 'current': 2}}], "
                     "'physics': {'type': 'harmonic', 'frequency': 1}");
    run_solve(run, 2);
    const double complex linkage = run_phasor(run, LENZ_OUTPUT_FLUX_LINKAGE, "coil");
    lenz_assert_close(creal(linkage), 2 * run_value(run, LENZ_OUTPUT_INDUCTANCE, "coil"), 0.01);
    g_assert_cmpfloat(fabs(carg(linkage)), <, 0.01);
}

static void test_threads_do_not_matter(void)
{
    const int threads = lenz_threads_count();
    double energies[2], forces[2];
    for (int i = 0; i < 2; i++) {
        lenz_threads_set_count(i == 0 ? 1 : 3);
        g_autoptr(Run) run = run_new(AIR "'bodies': [{'name': 'coil', " RING(
            "[0, 0, 1]") ", 'coil': {'current': 1}}], " STATIC);
        run_solve(run, 1);
        energies[i] = run_value(run, LENZ_OUTPUT_ENERGY, NULL);
        forces[i] = run_vector(run, LENZ_OUTPUT_FORCE, "coil").x;
    }
    lenz_threads_set_count(threads);
    g_assert_cmpfloat(energies[0], ==, energies[1]);
    g_assert_cmpfloat(forces[0], ==, forces[1]);
}

static void test_winding_resistance(void)
{
    g_autoptr(Run) run =
        run_new("'unit': 'mm', 'air': {'min': [0, 0, 0], 'max': [70, 70, 70]}, " EIGHTH
                "'bodies': [{'name': 'coil', " RING(
                    "[0, 0, 1]") ", 'material': {'sigma': 5e7}, "
                                 "'coil': {'turns': 200, 'fill_factor': 0.5}}], " STATIC);
    run_pose(run);
    const double length = 200 * 2 * G_PI * 0.025, wire = 0.5 * SECTION / 200;
    lenz_assert_close(run->problem->coils[0]->resistance, length / (5e7 * wire), 0.01);
}

/* A T whose three arms reach the wall. */
static void test_terminals(void)
{
    static const char tee[] =
        "'grid': {'min': [0, 0, 0], 'max': [5, 5, 3], 'cells': [5, 5, 3]}, "
        "'bodies': [{'name': 'tee', 'box': {'min': [0, 0, 1], 'max': [5, 3, 2]}, 'subtract': ["
        "{'box': {'min': [0, 0, 0], 'max': [2, 2, 3]}}, {'box': {'min': [3, 0, 0], 'max': [5, 2, "
        "3]}}"
        "], 'coil': {'turns': 4%s}}], " STATIC;
    g_autoptr(GError) error = NULL;
    g_autoptr(Run) unclear = run_new(tee, "");
    g_assert_false(run_try(unclear, 1, &error));
    lenz_assert_error_says(error, "coil.terminals");

    g_autoptr(Run) run =
        run_new(tee, ", 'terminals': {'from': [5, 2.5, 1.5], 'to': [2.5, 0, 1.5]}");
    run_pose(run);
    LenzVec3 net = {0};
    for (LenzIndex cell = 0; cell < run->mesh->n_cells; cell++)
        net = lenz_vec3_add_scaled(net, lenz_mesh_cell_volume(run->mesh, cell), density(run, cell));
    lenz_assert_close(net.x, 4 * -2.5, 0.02);
    lenz_assert_close(net.y, 4 * -2.5, 0.02);
}

/* A small loop in a uniform field feels the torque m x B and no force. */
static void test_torque(void)
{
    g_autoptr(Run) run = run_new(AIR "'bodies': [{'name': 'coil', " RING(
        "[0, 0, 1]") ", 'coil': {'current': 1}}], "
                     "'physics': {'type': 'static', 'applied_field': [1, 0, 1]}");
    run_solve(run, 1);
    const double area = G_PI * (0.02 * 0.02 + 0.02 * 0.03 + 0.03 * 0.03) / 3;
    lenz_assert_close(run_vector(run, "torque", "coil").y, area, 0.01);
    lenz_assert_close(run_value(run, "flux_linkage", "coil"), area, 0.01);
    g_assert_cmpfloat(lenz_vec3_norm(run_vector(run, "force", "coil")), <, 1e-6);
}

/* The field on the axis of a thick coil, from an eighth of it: the probe lies on two mirrors. */
static void test_field_on_axis(void)
{
    g_autoptr(Run) run =
        run_new("'unit': 'mm', 'air': {'min': [0, 0, 0], 'max': [400, 400, 400]}, " EIGHTH
                "'bodies': [{'name': 'coil', " RING(
                    "[0, 0, 1]") ", 'coil': {'turns': 200, 'current': 1}}], " STATIC
                                 ", 'probes': [{'name': 'axis', 'field': 'B', 'from': [0, 0, -20], "
                                 "'to': [0, 0, 0], "
                                 "'points': 3}]");
    run_refine(run, -1);
    run_solve(run, 2);
    g_autoptr(GPtrArray) probes = lenz_probes_new(run->solution, NULL);
    const LenzProbeValues *probe = probes->pdata[0];
    const double expected[] = {2.47479e-3, 3.93817e-3, 4.71001e-3};
    for (int i = 0; i < 3; i++)
        lenz_assert_close(probe->values[i].re.z, expected[i], 0.005);
}

/* Rayleigh and Niven's series for a ring of round section; here its radius is half the ring's. */
static void test_torus_file(void)
{
    const char *path = lenz_test_sample_path("trimesh-torus.STL");
    if (!path)
        return;
    g_autoptr(Run) run = run_new(
        "'bodies': [{'name': 'coil', 'file': '%s', 'coil': {'current': 1}}], " STATIC, path);
    run_solve(run, 2);
    const double inductance = LENZ_MU0 * (log(16) * (1 + 1.0 / 32) - 1.75 + 1.0 / 96);
    lenz_assert_close(run_value(run, "inductance", "coil"), inductance, 0.01);
}

static void test_region_of_mesh(void)
{
    const char *path = lenz_test_sample_path("ngsolve-coil.vol");
    if (!path)
        return;
    g_autoptr(Run) run = run_new("'mesh': '%s', 'bodies': [{'name': 'coil', 'region': 'matcoil', "
                                 "'coil': {'turns': 10, 'current': 1}}], " STATIC,
                                 path);
    run_solve(run, 1);
    g_assert_cmpfloat(largest_density_outside(run), <, 1e-8);
    lenz_assert_close(run_value(run, "inductance", "coil"), 2 * run_value(run, "energy", NULL),
                      1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(loops); i++) {
        g_autofree char *path = g_strdup_printf("/coils/loop/%s", loops[i].name);
        g_test_add_data_func(path, &loops[i], test_loop);
    }
    g_test_add_func("/coils/further-holes", test_further_holes);
    g_test_add_func("/coils/solid-ring", test_solid_ring);
    g_test_add_func("/coils/threads", test_threads_do_not_matter);
    g_test_add_func("/coils/linkage-of-solid-ring", test_linkage_of_solid_ring);
    g_test_add_func("/coils/winding-resistance", test_winding_resistance);
    g_test_add_func("/coils/terminals", test_terminals);
    g_test_add_func("/coils/torque", test_torque);
    g_test_add_func("/coils/field-on-axis", test_field_on_axis);
    g_test_add_func("/coils/torus-file", test_torus_file);
    g_test_add_func("/coils/region-of-mesh", test_region_of_mesh);
    return g_test_run();
}
