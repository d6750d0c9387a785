/* Formulas. */
#include "base/formula.h"
#include "support/support.h"

static const char *names[] = {"k", "r", "wave"};
static const char *texts[] = {"2*pi", "hypot(x, y)", "sin(k*t) * r"};
static const LenzDefinitions define = {3, (char **)names, (char **)texts};

static void test_values(void)
{
    const struct {
        const char *text;
        double value;
    } cases[] = {
        {"-x^2", -9},         {"2^3^2", 512},
        {"log(exp(z))", 5},   {"x < y && y != 0 ? r : 0", 5},
        {"k/2", G_PI},        {"wave", 5 * sin(G_PI / 4)},
        {"mod(-1, 3)", 2},    {"atan2(-1, 0) + 1e1", 10 - G_PI_2},
        {"mu0", 4e-7 * G_PI}, {"max(x,\n y, z)", 5},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(LenzFormula) formula = lenz_formula_new(cases[i].text, &define, &error);
        g_assert_no_error(error);
        lenz_assert_close(lenz_formula_scalar(formula, lenz_vec3(3, 4, 5), 0.125), cases[i].value,
                          1e-15);
    }
}

static void test_dependence(void)
{
    g_autoptr(LenzFormula) zero = lenz_formula_new("k - 2*pi", &define, NULL);
    g_assert_false(lenz_formula_varies_in_space(zero) || lenz_formula_varies_in_time(zero));
    g_autoptr(LenzFormula) steady = lenz_formula_new("exp(r)", &define, NULL);
    g_assert_true(lenz_formula_varies_in_space(steady));
    g_assert_false(lenz_formula_varies_in_time(steady));
    g_autoptr(LenzFormula) wave = lenz_formula_new("wave", &define, NULL);
    g_assert_true(lenz_formula_varies_in_time(wave));
    g_assert_true(lenz_formula_varies_in_space(wave));
}

static void test_faults(void)
{
    static const struct {
        const char *text;
        int position;
        const char *message;
    } cases[] = {
        {"1,5", 1, "point, not a comma"},
        {"x=7", 1, "assign"},
        {"2 * sinn(x)", 4, "“sinn”"},
        {"(x + 1", 6, "parenthesis"},
        {"x +", 3, "too early"},
        {"2 x", 2, "operator"},
        {" ", 0, "empty"},
        {"x²", 1, "character 2"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        int position;
        g_assert_false(lenz_formula_check(cases[i].text, &define, &position, &error));
        lenz_assert_error_says(error, cases[i].message);
        g_assert_cmpint(position, ==, cases[i].position);
    }
    const char *clashing[] = {"k", "x", "wave"};
    g_autoptr(GError) error = NULL;
    g_assert_null(
        lenz_formula_new("1", &(LenzDefinitions){3, (char **)clashing, (char **)texts}, &error));
    lenz_assert_error_says(error, "“x”: This name is already in use");
}

static void test_threads(void)
{
    g_autoptr(LenzFormula) formula =
        lenz_formula_new_many((const char *[]){"r", "7", "x - t"}, 3, &define, NULL);
    int wrong = 0;
#pragma omp parallel for num_threads(4) reduction(+ : wrong)
    for (int i = 0; i < 100000; i++) {
        const LenzVec3 points[] = {lenz_vec3(i, 0, 0), lenz_vec3(0, -i, 0)};
        double values[6];
        lenz_formula_evaluate(formula, points, 2, 1, values);
        wrong += values[0] != i || values[1] != 7 || values[2] != i - 1 || values[3] != i;
    }
    g_assert_cmpint(wrong, ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formula/values", test_values);
    g_test_add_func("/formula/dependence", test_dependence);
    g_test_add_func("/formula/faults", test_faults);
    g_test_add_func("/formula/threads", test_threads);
    return g_test_run();
}
