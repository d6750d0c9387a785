/* The model problem against values of an independent lowest-order code, for experiments of Beck,
 * Hiptmair, Hoppe and Wohlmuth (2000), Gedicke, Geevers and Perugia (2020), and Izsák, Harutyunyan
 * and van der Vegt (2008). */
#include "run.h"

#include "physics/integrate.h"

#define CUBE(cell, n)                                                                              \
    "'grid': {'min': [0,0,0], 'max': [1,1,1], 'cells': [" #n "," #n "," #n "], 'cell': '" cell     \
    "'}, "
#define MODEL "'physics': {'type': 'model', "
#define SINE "'exact': ['0', '0', 'sin(pi*x)'], 'exact_curl': ['0', '-pi*cos(pi*x)', '0']"
#define BUMP "'define': {'s': '1.5 + sin(2*pi*x)*sin(2*pi*y)*sin(2*pi*z)'}, "
#define INNER_CUBE "'beta': 'max(abs(x - 0.5), abs(y - 0.5), abs(z - 0.5)) < 0.25 ? 1 : 0', "

static void add_error(const LenzCellSamples *at, double *sum, const void *data)
{
    const LenzProblem *problem = data;
    for (int q = 0; q < at->rule->n_points; q++) {
        const LenzVec3 point = lenz_cell_map_point(&at->map, at->rule->points[q]);
        LenzVec3 u, curl;
        lenz_formulas_vector(problem->formulas, LENZ_TERM_EXACT, 1, &point, &u);
        lenz_formulas_vector(problem->formulas, LENZ_TERM_EXACT_CURL, 1, &point, &curl);
        double a, b;
        lenz_problem_coefficients(problem, &(LenzCellPoints){at->cell, &at->map, 1, &point}, &a,
                                  &b);
        *sum += at->rule->weights[q] * at->map.volume *
                (a * lenz_vec3_norm2(lenz_vec3_sub(curl, at->samples[q].curl_u.re)) +
                 fabs(b) * lenz_vec3_norm2(lenz_vec3_sub(u, at->samples[q].u.re)));
    }
}

static double true_error(const Run *run)
{
    double square = 0;
    lenz_solution_integrate(run->solution, NULL, 2 * run->solution->space->basis->order + 7,
                            add_error, run->problem, 1, &square);
    return sqrt(square);
}

typedef struct {
    const char *name, *text;
    double errors[2]; /* on the first mesh, and after one uniform refinement */
} Experiment;

static const Experiment experiments[] = {
    {"sine",
     CUBE("tet", 2) MODEL "'beta': '1', 'source': ['0', '0', '(pi^2 + 1)*sin(pi*x)'], " SINE "}",
     {0.850134, 0.434427}},
    {"large-beta",
     CUBE("tet", 2) MODEL "'beta': '1e4', 'source': ['0', '0', '(pi^2+1e4)*sin(pi*x)'], " SINE "}",
     {30.1328, 15.6764}},
    {"potential",
     CUBE("tet", 2) MODEL "'beta': '1', 'source': ['y*z', 'x*z', 'x*y'], 'exact_potential': "
                          "'x*y*z', 'exact': ['y*z', 'x*z', 'x*y'], 'exact_curl': ['0','0','0']}",
     {0.345273, 0.170111}},
    {"varying-beta",
     CUBE("tet", 2) MODEL BUMP "'beta': 's', 'source': ['0', '0', '(pi^2+s)*sin(pi*x)'], " SINE "}",
     {0.878081, 0.448720}},
    {"varying-chi",
     CUBE("tet", 2) MODEL BUMP
     "'chi': 's', 'beta': '1', 'source': ['2*pi^2*sin(2*pi*x)*sin(2*pi*y)*cos(2*pi*z)*cos(pi*x)', "
     "'0', '(pi^2*s + 1)*sin(pi*x) - 2*pi^2*cos(2*pi*x)*sin(2*pi*y)*sin(2*pi*z)*cos(pi*x)'], " SINE
     "}",
     {1.01719, 0.519160}},
    {"beta-in-part",
     CUBE("tet", 4) MODEL "'define': {'b': 'max(abs(x-0.5), abs(y-0.5), abs(z-0.5)) < 0.25'}, "
                          "'beta': 'b', 'source': ['0', '0', '(pi^2 + b)*sin(pi*x)'], " SINE "}",
     {0.404898, 0.203714}},
    {"static",
     CUBE("tet", 2) MODEL
     "'beta': '0', 'define': {'a': 'x*(1-x)', 'b': 'y*(1-y)', 'c': 'z*(1-z)'}, "
     "'source': ['2*(b+c)', '2*(a+c)', '2*(a+b)'], 'exact': ['b*c', 'a*c', 'a*b'], "
     "'exact_curl': ['2*a*(z-y)', '2*b*(x-z)', '2*c*(y-x)']}",
     {0.129265, 0.0713229}},
    {"wave-on-hexahedra",
     CUBE("hex", 4) MODEL
     "'beta': '-1', 'define': {'a': 'sin(pi*x)', 'b': 'sin(pi*y)', 'c': 'sin(pi*z)', "
     "'k': '2*pi^2 - 1'}, 'source': ['k*b*c', 'k*c*a', 'k*a*b'], 'exact': ['b*c', 'c*a', 'a*b'], "
     "'exact_curl': ['pi*a*(cos(pi*y) - cos(pi*z))', 'pi*b*(cos(pi*z) - cos(pi*x))', "
     "'pi*c*(cos(pi*x) - cos(pi*y))']}",
     {0.870156, 0.435856}},
};

static void test_experiment(const void *data)
{
    const Experiment *experiment = data;
    g_autoptr(Run) run = run_new("%s", experiment->text);
    for (int level = 0; level < 2; level++) {
        if (level > 0)
            run_refine(run, -1);
        run_solve(run, 1);
        lenz_assert_close(true_error(run), experiment->errors[level], 1e-4);
        g_assert_cmpuint(run->solution->warnings->len, ==, 0);
    }
}

/* The matrix is singular, and twice the energy is (f, u). */
static void test_singular_energy(void)
{
    g_autoptr(Run) run = run_new(CUBE("tet", 4) MODEL INNER_CUBE "'source': ['1', '1', '1']}");
    run_solve(run, 1);
    lenz_assert_close(2 * run_value(run, "energy", NULL), 0.09642031, 1e-6);
}

static void test_permeability_jump(void)
{
    g_autoptr(Run) run = run_new(
        CUBE("tet", 4) "'bodies': ["
                       "{'name': 'iron', 'box': {'min': [0,0,0], 'max': [1,1,1]}, "
                       "'material': {'mu_r': 1000}},"
                       "{'name': 'gap', 'box': {'min': [0,0,0], 'max': [1,0.5,0.5]}}], "
                       "'physics': {'type': 'static', 'mu0': 1, 'source': ['1', '0', '0']}");
    run_solve(run, 1);
    lenz_assert_close(2 * run_value(run, "energy", NULL), 10.0156, 1e-5);
}

static void test_rate(const void *data)
{
    const int order = GPOINTER_TO_INT(data);
    g_autoptr(Run) run = run_new("%s", experiments[0].text);
    run_solve(run, order);
    const double coarse = true_error(run);
    run_refine(run, -1);
    run_solve(run, order);
    g_assert_cmpfloat(log2(coarse / true_error(run)), >, order - 0.15);
}

static void test_formula_without_value(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Run) run =
        run_new(CUBE("tet", 2) MODEL "'beta': '1', 'source': ['sqrt(x - 0.5)', '0', '0']}");
    g_assert_false(run_try(run, 1, &error));
    lenz_assert_error_says(error, "physics.source has no finite value");
}

static void test_negative_chi(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Run) run =
        run_new(CUBE("tet", 2) MODEL "'chi': 'x - 0.5', 'source': ['1', '0', '0']}");
    g_assert_false(run_try(run, 1, &error));
    lenz_assert_error_says(error, "physics.chi is not a positive number");
}

static void test_source_with_divergence(void)
{
    g_autoptr(Run) run =
        run_new(CUBE("tet", 4) MODEL "'beta': '0', 'source': ['x - 0.5', 'z', '0']}");
    run_solve(run, 1);
    g_assert_cmpuint(run->solution->warnings->len, ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(experiments); i++) {
        g_autofree char *path = g_strdup_printf("/model/error/%s", experiments[i].name);
        g_test_add_data_func(path, &experiments[i], test_experiment);
    }
    for (int order = 1; order <= 4; order++) {
        g_autofree char *path = g_strdup_printf("/model/rate/order-%d", order);
        g_test_add_data_func(path, GINT_TO_POINTER(order), test_rate);
    }
    g_test_add_func("/model/singular-energy", test_singular_energy);
    g_test_add_func("/model/permeability-jump", test_permeability_jump);
    g_test_add_func("/model/formula-without-value", test_formula_without_value);
    g_test_add_func("/model/negative-chi", test_negative_chi);
    g_test_add_func("/model/source-with-divergence", test_source_with_divergence);
    return g_test_run();
}
