#include "estimate/marking.h"
#include "estimate/quality.h"
#include "mesh/grid.h"
#include "support/support.h"

static void assert_marks(LenzMarkingChoice marking, double theta, const char *expected)
{
    const double squares[] = {1, 16, 0, 4, 9, 2};
    uint8_t marks[G_N_ELEMENTS(squares)];
    char text[G_N_ELEMENTS(squares) + 1] = {0};
    lenz_mark(marking, theta, squares, G_N_ELEMENTS(squares), marks);
    for (size_t i = 0; i < G_N_ELEMENTS(squares); i++)
        text[i] = marks[i] ? 'x' : '.';
    g_assert_cmpstr(text, ==, expected);
}

static void test_strategies(void)
{
    assert_marks(LENZ_MARKING_BULK, 0.5, ".x....");
    assert_marks(LENZ_MARKING_BULK, 0.8, ".x.xx.");
    assert_marks(LENZ_MARKING_BULK, 1, "xx.xxx");
    assert_marks(LENZ_MARKING_AVERAGE, 0, ".x..x.");
    assert_marks(LENZ_MARKING_AVERAGE, 100, ".x....");
    assert_marks(LENZ_MARKING_MAXIMUM, 0.5, ".x.xx.");
    assert_marks(LENZ_MARKING_MAXIMUM, 1, ".x....");
}

static void test_ties_and_zeros(void)
{
    const double alike[] = {1, 1 + 1e-12, 1 - 1e-12, 1}, zeros[4] = {0};
    uint8_t marks[4];
    for (LenzMarkingChoice marking = 0; marking <= LENZ_MARKING_MAXIMUM; marking++) {
        g_assert_cmpint(lenz_mark(marking, 0, alike, 4, marks), ==, 4);
        g_assert_cmpint(lenz_mark(marking, 0, zeros, 4, marks), ==, 0);
    }
}

static void test_bulk_is_minimal(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int trial = 0; trial < 200; trial++) {
        const int count = g_rand_int_range(random, 1, 300);
        const double theta = g_rand_double_range(random, 0.01, 0.99);
        double squares[300], sum = 0, marked = 0, least = INFINITY, greatest_left = 0;
        uint8_t marks[300];
        for (int i = 0; i < count; i++)
            sum += squares[i] = exp(g_rand_double_range(random, -10, 10));
        lenz_mark(LENZ_MARKING_BULK, theta, squares, count, marks);
        for (int i = 0; i < count; i++) {
            marked += marks[i] * squares[i];
            least = marks[i] ? MIN(least, squares[i]) : least;
            greatest_left = marks[i] ? greatest_left : MAX(greatest_left, squares[i]);
        }
        g_assert_cmpfloat(marked, >=, theta * sum);
        g_assert_cmpfloat(marked - least, <, theta * sum);
        g_assert_cmpfloat(greatest_left, <, least);
    }
}

static void test_quality(void)
{
    const LenzGridSpec spec = {.type = LENZ_CELL_HEX, .max = {{4, 1, 1}}, .cells = {4, 1, 1}};
    g_autoptr(LenzMesh) mesh = lenz_mesh_new_grid(&spec, NULL);
    const double estimate[] = {4, 4, 1, 1}, error[] = {8, 2, 10, 0};
    uint8_t decisions[4];
    const LenzQuality quality = lenz_quality_measure(mesh, estimate, error, decisions);
    const uint8_t expected[] = {LENZ_DECISION_RIGHT, LENZ_DECISION_NEEDLESS, LENZ_DECISION_MISSED,
                                LENZ_DECISION_RIGHT};
    g_assert_cmpmem(decisions, 4, expected, 4);
    lenz_assert_close(quality.mu1, 0.5, 1e-14);
    lenz_assert_close(quality.mu2, (12.5 - 6.5) / 6.5, 1e-14);
    lenz_assert_close(quality.mu3, sqrt(0.09 + 0.16 + 0.01), 1e-14);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/marking/strategies", test_strategies);
    g_test_add_func("/marking/ties-and-zeros", test_ties_and_zeros);
    g_test_add_func("/marking/bulk-is-minimal", test_bulk_is_minimal);
    g_test_add_func("/marking/quality", test_quality);
    return g_test_run();
}
