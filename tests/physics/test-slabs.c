/* Slabs across x that carry current along z, between flux-normal walls across y. The field then
 * depends on x alone, and every output has a closed form. */
#include "run.h"

#include "base/constants.h"
#include "physics/probes.h"

#define SPAN 0.08   /* along x */
#define WIDTH 0.01  /* along y */
#define LENGTH 0.02 /* along z */
#define SIGMA 5e7

#define GRID(x_min, cells)                                                                         \
    "'grid': {'min': [" #x_min ", 0, 0], 'max': [0.08, 0.01, 0.02], 'cells': [" #cells ", 1, "     \
    "2]}, "
#define SIDES "'y_min': {'flux': 'normal'}, 'y_max': {'flux': 'normal'}"
#define WHOLE GRID(0, 16) "'walls': {" SIDES "}, "
#define SLAB(name, from, to)                                                                       \
    "'name': '" name "', 'box': {'min': [" #from ", 0, 0], 'max': [" #to ", 0.01, 0.02]}, "
#define BAR SLAB("bar", 0.03, 0.05) "'material': {'sigma': 5e7}, "
#define STATIC "'physics': {'type': 'static'}"
#define AT_200_HZ "'physics': {'type': 'harmonic', 'frequency': 200}"

#define OMEGA (2 * G_PI * 200)
#define PERMEANCE (LENZ_MU0 * LENGTH / WIDTH)

static void assert_phasor(double complex actual, double complex expected, double tolerance)
{
    g_assert_cmpfloat(cabs(actual - expected), <=, tolerance * cabs(expected));
}

static double self_inductance(double centre, double thickness)
{
    return PERMEANCE * (centre * (SPAN - centre) / SPAN - thickness / 6);
}

static double mutual_inductance(double left, double right)
{
    return PERMEANCE * left * (SPAN - right) / SPAN;
}

/* k d / 2 for a slab of 20 mm. */
static double complex half_thickness_in_depths(void)
{
    return csqrt(I * OMEGA * LENZ_MU0 * SIGMA) * 0.01;
}

static double complex bar_impedance(void)
{
    const double complex x = half_thickness_in_depths();
    return LENGTH / (SIGMA * 0.02 * WIDTH) * x / ctanh(x) +
           I * OMEGA * PERMEANCE * (SPAN - 0.02) / 4;
}

static void test_two_stranded_coils(void)
{
    g_autoptr(Run) run = run_new(
        WHOLE "'bodies': [{" SLAB("a", 0.01, 0.02) "'coil': {'turns': 10, 'current': 2}}, {" SLAB(
            "b", 0.04, 0.06) "'coil': {'turns': 30, 'current': 3, 'reverse': true}}], " STATIC);
    run_solve(run, 2);
    const double a = 100 * self_inductance(0.015, 0.01), b = 900 * self_inductance(0.05, 0.02);
    const double mutual = -300 * mutual_inductance(0.015, 0.05);
    lenz_assert_close(run_value(run, "inductance", "a"), a, 1e-8);
    lenz_assert_close(run_value(run, "inductance", "b"), b, 1e-8);
    lenz_assert_close(run_pair(run, "inductance_matrix", "a", "b"), mutual, 1e-8);
    lenz_assert_close(run_pair(run, "inductance_matrix", "b", "a"), mutual, 1e-8);
    lenz_assert_close(run_pair(run, "coupling", "a", "b"), mutual / sqrt(a * b), 1e-8);
    lenz_assert_close(run_value(run, "flux_linkage", "a"), 2 * a + 3 * mutual, 1e-8);
    lenz_assert_close(run_value(run, "energy", NULL), (4 * a + 9 * b) / 2 + 6 * mutual, 1e-7);

    /* The derivative of that energy by the place of b. */
    const double force = PERMEANCE / SPAN * (90.0 * 90 / 2 * (SPAN - 0.1) + 20.0 * 90 * 0.015);
    lenz_assert_close(run_vector(run, "force", "b").x, force, 1e-6);
}

static void test_skin_effect(void)
{
    g_autoptr(Run) run =
        run_new(WHOLE "'bodies': [{" BAR "'coil': {'type': 'solid', 'current': 10}}], " AT_200_HZ);
    run_solve(run, 3);
    const double complex z = bar_impedance();
    lenz_assert_close(run_value(run, "resistance", "bar"), creal(z), 1e-4);
    lenz_assert_close(run_value(run, "inductance", "bar"), cimag(z) / OMEGA, 1e-4);
    assert_phasor(run_phasor(run, "voltage", "bar"), 10 * z, 1e-4);
    lenz_assert_close(run_value(run, "loss", "bar"), 50 * creal(z), 1e-4);
    lenz_assert_close(run_value(run, "power", "bar"), run_value(run, "total_loss", NULL), 1e-7);
}

static void test_voltage_phase_and_rms(void)
{
    g_autoptr(Run) run =
        run_new(WHOLE "'bodies': [{" BAR "'coil': {'type': 'solid', 'voltage': 2, 'phase': 90}}], "
                      "'physics': {'type': 'harmonic', 'frequency': 200, 'amplitude': 'rms'}");
    run_solve(run, 3);
    const double complex current = 2 * I / bar_impedance();
    assert_phasor(run_phasor(run, "current", "bar"), current, 1e-4);
    lenz_assert_close(run_value(run, "loss", "bar"), pow(cabs(current), 2) * creal(bar_impedance()),
                      2e-4);
}

static void test_solid_at_dc(void)
{
    g_autoptr(Run) run =
        run_new(WHOLE "'bodies': [{" BAR
                      "'coil': {'type': 'solid', 'voltage': 1e-3, 'turns': 3}}], " STATIC);
    run_solve(run, 2);
    g_assert_cmpuint(run->solution->warnings->len, ==, 1); /* of the turns */
    const double resistance = LENGTH / (SIGMA * 0.02 * WIDTH);
    lenz_assert_close(run_value(run, "resistance", "bar"), resistance, 1e-9);
    lenz_assert_close(run_value(run, "current", "bar"), 1e-3 / resistance, 1e-9);
    lenz_assert_close(run_value(run, "loss", "bar"), 1e-6 / resistance, 1e-9);
    lenz_assert_close(run_value(run, "inductance", "bar"), self_inductance(0.04, 0.02), 1e-8);
}

static void test_stranded_by_voltage(void)
{
    g_autoptr(Run) run =
        run_new(WHOLE "'bodies': [{" BAR
                      "'coil': {'turns': 50, 'voltage': 3, 'fill_factor': 0.4}}], " AT_200_HZ);
    run_solve(run, 2);
    const double winding = 2500 * LENGTH / (SIGMA * 0.4 * 0.02 * WIDTH);
    const double complex current = 3 / (winding + I * OMEGA * 2500 * self_inductance(0.04, 0.02));
    lenz_assert_close(run_value(run, "winding_resistance", "bar"), winding, 1e-9);
    assert_phasor(run_phasor(run, "current", "bar"), current, 1e-8);
    lenz_assert_close(run_value(run, "power", "bar"), run_value(run, "winding_loss", "bar"), 1e-8);
}

/* With no net current in the bar, the coil sees its eddy currents only. Shorted, it is the
 * secondary of a transformer. */
static void test_mixed_ports(void)
{
    g_autoptr(Run) run = run_new(WHOLE "'bodies': [{" SLAB(
        "coil", 0.01, 0.02) "'coil': {'turns': 10, 'current': 1}}, {" BAR
                            "'coil': {'type': 'solid', 'voltage': 0}}], " AT_200_HZ);
    run_solve(run, 3);
    /* The bar's complex permeability shortens the path of the flux. */
    const double complex x = half_thickness_in_depths();
    const double complex span = SPAN - 0.02 + 0.02 * ctanh(x) / x;
    const double complex self =
        I * OMEGA * 100 * PERMEANCE * (0.015 * (1 - 0.015 / span) - 0.01 / 6);
    const double complex mutual = I * OMEGA * 10 * PERMEANCE * 0.015 / 2;
    lenz_assert_close(run_value(run, "resistance", "coil"), creal(self), 1e-4);
    lenz_assert_close(run_pair(run, "inductance_matrix", "coil", "bar"), cimag(mutual) / OMEGA,
                      1e-4);
    lenz_assert_close(run_pair(run, "inductance_matrix", "bar", "coil"),
                      run_pair(run, "inductance_matrix", "coil", "bar"), 1e-9);
    assert_phasor(run_phasor(run, "current", "bar"), -mutual / bar_impedance(), 1e-4);
    lenz_assert_close(run_value(run, "power", "coil"),
                      run_value(run, "total_loss", NULL) + run_value(run, "winding_loss", "coil"),
                      1e-7);
}

/* The flux-normal mirror halves the bar's section, and the flux-parallel one its length. */
static void test_mirrors(void)
{
    g_autoptr(Run) run = run_new(
        GRID(0.04, 8) "'walls': {" SIDES ", 'x_min': {'flux': 'normal', 'mirror': true}, "
                      "'z_min': {'mirror': true}}, "
                      "'bodies': [{" BAR "'coil': {'type': 'solid', 'current': 10}}], " AT_200_HZ
                      ", 'probes': [{'name': 'across', 'field': 'H', 'from': [0.01, 0.005, -0.01], "
                      "'to': [0.13, 0.005, 0.01], 'points': 3}]");
    run_solve(run, 3);
    const double complex z = 2 * bar_impedance();
    assert_phasor(run_phasor(run, "voltage", "bar"), 10 * z, 1e-4);
    lenz_assert_close(run_value(run, "loss", "bar"), 50 * creal(z), 1e-4);
    g_assert_cmpfloat(run_vector(run, "force", "bar").x, ==, 0);

    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) probes = lenz_probes_new(run->solution, warnings);
    const LenzProbeValues *probe = probes->pdata[0];
    lenz_assert_close(probe->values[0].re.y, -5 / WIDTH, 1e-4);
    lenz_assert_close(probe->values[1].re.y, 5 / WIDTH, 1e-4);
    g_assert_true(isnan(probe->values[2].re.y));
    g_assert_cmpuint(warnings->len, ==, 1);
}

/* Flux-normal walls impose the tangential H of the applied field. */
static void test_applied_field(void)
{
    g_autoptr(Run) run = run_new(
        "'grid': {'min': [0, 0, 0], 'max': [0.08, 0.01, 0.02], 'cells': [16, 1, 2]}, "
        "'walls': {" SIDES ", 'z_min': {'flux': 'normal'}, 'z_max': {'flux': 'normal'}, "
        "'x_min': {'flux': 'normal'}}, "
        "'bodies': [{" SLAB("iron", 0.03,
                            0.05) "'material': {'mu_r': 10}}], "
                                  "'physics': {'type': 'static', 'applied_field': [0, 0.5, 0]}");
    run_solve(run, 1);
    const double volume = (0.06 + 10 * 0.02) * WIDTH * LENGTH;
    lenz_assert_close(run_value(run, "energy", NULL), 0.25 / (2 * LENZ_MU0) * volume, 1e-7);
}

/* The pressure mu0 H^2 / 2 of the air acts on each side of a magnetic coil. The iron that touches
 * it has the same H on both sides, and feels nothing. */
static void test_force_on_touching_magnets(void)
{
    g_autoptr(Run) run = run_new(WHOLE "'bodies': [{" SLAB(
        "coil", 0.02, 0.03) "'material': {'mu_r': 5}, 'coil': {'turns': 1, 'current': 100}}, "
                            "{" SLAB("iron", 0.03, 0.04) "'material': {'mu_r': 20}}], " STATIC);
    run_solve(run, 2);
    const double left = 0.02 + 5 * 0.005, right = 5 * 0.005 + 20 * 0.01 + 0.04;
    const double h_left = -100 / WIDTH * right / (left + right), h_right = h_left + 100 / WIDTH;
    const double force = LENZ_MU0 / 2 * (h_left * h_left - h_right * h_right) * WIDTH * LENGTH;
    lenz_assert_close(run_vector(run, "force", "coil").x, force, 1e-6);
    g_assert_cmpfloat(fabs(run_vector(run, "force", "iron").x), <, 1e-6 * force);
}

static void test_refusal(const void *data)
{
    const char *const *text = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(Run) run = run_new("%s", text[0]);
    g_assert_false(run_try(run, 1, &error));
    lenz_assert_error_says(error, text[1]);
}

static const char *const refusals[][3] = {
    {WHOLE "'bodies': [{" BAR "'coil': {'voltage': 1, 'resistance': 0}}], " STATIC,
     "no finite current", "no-resistance"},
    {WHOLE "'bodies': [{" BAR "'coil': {'type': 'solid'}}, {" SLAB(
         "plate", 0.05, 0.06) "'material': {'sigma': 1e6}}], " AT_200_HZ,
     "touches the conductor “plate”", "leak"},
    {GRID(0, 16) "'bodies': [{" BAR "'coil': {'type': 'solid'}}], " AT_200_HZ, "two separate ends",
     "shorted"},
    {GRID(0, 16) "'walls': {" SIDES ", 'x_min': {'flux': 'normal'}, 'x_max': {'flux': 'normal'}}, "
                 "'bodies': [{" BAR "'coil': {}}], " STATIC,
     "no way back", "no-return"},
    {GRID(0, 16) "'bodies': [{" BAR "'coil': {}}], " STATIC, "has no path", "no-path"},
    {WHOLE
     "'bodies': [{" BAR
     "'coil': {}, 'subtract': [{'box': {'min': [0.035, -1, -1], 'max': [0.04, 1, 1]}}]}], " STATIC,
     "separate pieces", "pieces"},
    {WHOLE "'bodies': [{" SLAB("iron", 0.03, 0.05) "'material': {'mu_r': 10}}], " STATIC,
     "Nothing drives", "no-source"},
    {GRID(0, 16) "'walls': {'x_min': {'mirror': true}}, 'physics': {'type': 'static', "
                 "'applied_field': [1, 0, 0]}",
     "does not have the symmetry", "field-across-mirror"},
};

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/slabs/two-stranded-coils", test_two_stranded_coils);
    g_test_add_func("/slabs/skin-effect", test_skin_effect);
    g_test_add_func("/slabs/voltage-phase-and-rms", test_voltage_phase_and_rms);
    g_test_add_func("/slabs/solid-at-dc", test_solid_at_dc);
    g_test_add_func("/slabs/stranded-by-voltage", test_stranded_by_voltage);
    g_test_add_func("/slabs/mixed-ports", test_mixed_ports);
    g_test_add_func("/slabs/mirrors", test_mirrors);
    g_test_add_func("/slabs/applied-field", test_applied_field);
    g_test_add_func("/slabs/force-on-touching-magnets", test_force_on_touching_magnets);
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autofree char *path = g_strdup_printf("/slabs/refusal/%s", refusals[i][2]);
        g_test_add_data_func(path, refusals[i], test_refusal);
    }
    return g_test_run();
}
