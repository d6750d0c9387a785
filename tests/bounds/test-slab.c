/* Intervals against closed forms. A bar fills the box along y and z between two gaps of air. The
 * walls across y are flux-normal, so the field depends on x alone. */
#include "base/constants.h"
#include "estimate-run.h"
#include "estimate/dual/intervals.h"
#include "model/edit.h"

#define GAP 0.02
#define THICKNESS 0.04
#define WIDTH 0.01
#define LENGTH 0.02
#define SIGMA 1e7
#define CURRENT 10.0

/* With `half`, the box ends at a mirror through the middle of the bar. */
static Run *new_bar(bool half, const char *coil, double frequency, const char *solve)
{
    g_autofree char *physics = frequency > 0
                                   ? g_strdup_printf("'harmonic', 'frequency': %g", frequency)
                                   : g_strdup("'static'");
    return run_new(
        "'grid': {'min': [0, 0, 0], 'max': [%g, 0.01, 0.02], 'cells': [%d, 2, 2]}, "
        "'walls': {'y_min': {'flux': 'normal'}, 'y_max': {'flux': 'normal'} %s}, "
        "'bodies': [{'name': 'bar', 'box': {'min': [0.02, 0, 0], 'max': [0.06, 0.01, 0.02]}, "
        "'material': {'sigma': 1e7}, 'coil': {%s, 'axis': [0, 0, 1]}}], "
        "'physics': {'type': %s}, 'solve': {%s}",
        half ? 0.04 : 0.08, half ? 4 : 8,
        half ? ", 'x_max': {'flux': 'normal', 'mirror': true}" : "", coil, physics, solve);
}

static double complex impedance(double frequency)
{
    const double omega = 2 * G_PI * frequency;
    const double complex k = csqrt(I * omega * LENZ_MU0 * SIGMA);
    return LENGTH / (2 * WIDTH) *
           (k / SIGMA / ctanh(k * THICKNESS / 2) + I * omega * LENZ_MU0 * GAP);
}

static double static_inductance(void)
{
    return LENZ_MU0 * LENGTH / WIDTH * (GAP / 2 + THICKNESS / 12);
}

/* Returns the interval's width, relative to the true value. */
static double check_holds(const GArray *intervals, const char *quantity, const char *name,
                          double truth)
{
    const LenzOutput *output = lenz_outputs_find(intervals, quantity, name, NULL);
    g_assert_nonnull(output);
    g_assert_cmpfloat(output->lower, <=, truth + 1e-10 * fabs(truth));
    g_assert_cmpfloat(output->upper, >=, truth - 1e-10 * fabs(truth));
    return (output->upper - output->lower) / fabs(truth);
}

static double check_solid_bar(bool half, bool by_voltage, double frequency, int order)
{
    const double complex z = impedance(frequency);
    g_autofree char *coil =
        g_strdup_printf("'type': 'solid', 'phase': 30, '%s': %.17g",
                        by_voltage ? "voltage" : "current", CURRENT * (by_voltage ? cabs(z) : 1));
    g_autoptr(Run) run = new_bar(half, coil, frequency, "");
    run_solve(run, order);
    g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_dual_estimator, run->solution);

    const GArray *intervals = estimate->intervals;
    const double inductance = cimag(z) / (2 * G_PI * frequency);
    const double loss = CURRENT * CURRENT * creal(z) / 2;
    check_holds(intervals, LENZ_OUTPUT_INDUCTANCE, "bar", inductance);
    check_holds(intervals, LENZ_OUTPUT_ENERGY, NULL, CURRENT * CURRENT * inductance / 4);
    check_holds(intervals, LENZ_OUTPUT_TOTAL_LOSS, NULL, loss);
    check_holds(intervals, LENZ_OUTPUT_LOSS, "bar", loss);
    for (guint i = 0; i < intervals->len; i++) {
        const LenzOutput *output = &g_array_index(intervals, LenzOutput, i);
        lenz_assert_close(output->value[0], run_value(run, output->quantity, output->name), 1e-7);
    }
    return check_holds(intervals, LENZ_OUTPUT_RESISTANCE, "bar", creal(z));
}

static void test_solid_bar(void)
{
    for (int variant = 0; variant < 4; variant++) {
        double width = INFINITY;
        for (int order = 1; order <= 4; order++) {
            const double narrower = check_solid_bar(variant & 1, variant & 2, 200, order);
            g_assert_cmpfloat(narrower, <, width / 5);
            width = narrower;
        }
        g_assert_cmpfloat(width, <, 1e-5);
    }
}

/* V = R I + j omega linkage, with the resistance of DC. */
static void test_linkage_of_bar(void)
{
    const double frequency = 200, resistance = LENGTH / (SIGMA * THICKNESS * WIDTH);
    const double complex truth = (impedance(frequency) - resistance) / (2 * G_PI * I * frequency);
    for (int half = 0; half < 2; half++) {
        g_autoptr(Run) run = new_bar(half, "'type': 'solid', 'current': 1", frequency, "");
        run_solve(run, 3);
        const double complex linkage = run_phasor(run, LENZ_OUTPUT_FLUX_LINKAGE, "bar");
        g_assert_cmpfloat(cabs(linkage - truth), <, 1e-4 * cabs(truth));
    }
}

/* As a lead that has become part of its coil. */
static void test_body_without_cells(void)
{
    g_autoptr(Run) run = new_bar(false, "'type': 'solid', 'current': 1", 200, "");
    g_assert_true(lenz_project_set(
        run->project, "bodies[1]",
        "{\"name\": \"lead\", \"sphere\": {\"radius\": 1}, \"material\": \"brass\"}", NULL));
    run_solve(run, 1);
    g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_dual_estimator, run->solution);
    g_assert_nonnull(lenz_outputs_find(estimate->intervals, LENZ_OUTPUT_LOSS, "bar", NULL));
    g_assert_null(lenz_outputs_find(estimate->intervals, LENZ_OUTPUT_LOSS, "lead", NULL));
}

/* The skin is a twentieth of a cell. */
static void test_unresolved_skin(void)
{
    for (int order = 1; order <= 2; order++)
        for (int by_voltage = 0; by_voltage < 2; by_voltage++)
            g_assert_cmpfloat(check_solid_bar(false, by_voltage, 1e5, order), >, 0.5);
}

static void test_static(void)
{
    g_autoptr(Run) run = new_bar(false, "'current': 10", 0, "'goal': 'inductance'");
    run_solve(run, 1);
    g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_dual_estimator, run->solution);
    const double width =
        check_holds(estimate->intervals, LENZ_OUTPUT_INDUCTANCE, "bar", static_inductance());
    /* The two energies differ by the square of the estimate. */
    lenz_assert_close(width * static_inductance(), pow(estimate->total / CURRENT, 2), 1e-6);
    lenz_assert_close(estimate->accuracy * run_value(run, LENZ_OUTPUT_INDUCTANCE, "bar"),
                      width * static_inductance(), 1e-6);

    g_autoptr(GArray) from_bound = g_array_new(FALSE, FALSE, sizeof(LenzOutput));
    lenz_intervals_append_from_bound(run->solution, estimate->bound, from_bound);
    lenz_assert_close(check_holds(from_bound, LENZ_OUTPUT_INDUCTANCE, "bar", static_inductance()),
                      width, 1e-6);
    check_holds(from_bound, LENZ_OUTPUT_ENERGY, NULL, CURRENT * CURRENT * static_inductance() / 2);
}

/* By rises linearly through the bar, so its mean over a ball is its value at the centre. The ball
 * is a tenth of a cell wide, and in the half model it lies beyond the mirror. */
static void test_point_field(void)
{
    for (int half = 0; half < 2; half++) {
        g_autoptr(Run) run = new_bar(half, "'current': 10", 0,
                                     "'goal': 'field', 'goal_point': [0.052, 0.004, 0.007], "
                                     "'goal_direction': [0, 2, 0]");
        for (int order = 1; order <= 2; order++) {
            run_solve(run, order);
            g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_goal_estimator, run->solution);
            const double width = check_holds(estimate->intervals, "goal", NULL,
                                             LENZ_MU0 * CURRENT / WIDTH * 0.012 / THICKNESS);
            if (order == 2)
                g_assert_cmpfloat(width, <, 1e-2);
        }
    }
}

static void test_higher_adjoint(void)
{
    double widths[2];
    for (int higher = 0; higher < 2; higher++) {
        g_autoptr(Run) run = new_bar(false, "'type': 'solid', 'current': 10", 200,
                                     higher ? "'goal': 'resistance', 'adjoint_order': 'higher'"
                                            : "'goal': 'resistance'");
        run_solve(run, 1);
        g_autoptr(LenzEstimate) estimate = estimate_with(&lenz_goal_estimator, run->solution);
        const double truth = creal(impedance(200));
        widths[higher] = check_holds(estimate->intervals, LENZ_OUTPUT_RESISTANCE, "bar", truth);
        g_assert_cmpfloat(cabs(truth - estimate->goal.value - estimate->goal.correction), <=,
                          estimate->goal.remainder_bound);
    }
    g_assert_cmpfloat(widths[1], <, widths[0] / 3);
}

static void test_bad_goals(void)
{
    static const struct {
        const char *solve, *message;
    } cases[] = {
        {"'goal': 'field', 'goal_point': [1, 0, 0], 'goal_direction': [0, 1, 0]", "outside"},
        {"'goal': 'weight', 'goal_weight': ['sqrt(x - 0.04)', '0', '0']", "not finite"},
        {"'goal': 'weight', 'goal_weight': ['x > 1', '0', '0']", "is zero"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Run) run = new_bar(false, "'current': 10", 0, cases[i].solve);
        run_solve(run, 1);
        g_autoptr(GError) error = NULL;
        g_auto(LenzEstimatorState) state = {0};
        g_assert_null(lenz_estimator_run(&lenz_goal_estimator, run->solution, &state, &error));
        lenz_assert_error_says(error, cases[i].message);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/slab/solid-bar", test_solid_bar);
    g_test_add_func("/slab/unresolved-skin", test_unresolved_skin);
    g_test_add_func("/slab/linkage", test_linkage_of_bar);
    g_test_add_func("/slab/body-without-cells", test_body_without_cells);
    g_test_add_func("/slab/static", test_static);
    g_test_add_func("/slab/point-field", test_point_field);
    g_test_add_func("/slab/higher-adjoint", test_higher_adjoint);
    g_test_add_func("/slab/bad-goals", test_bad_goals);
    return g_test_run();
}
