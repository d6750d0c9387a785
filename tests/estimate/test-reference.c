/* Errors and estimates at order 1 against an independent lowest-order edge element code, which
 * integrated singular solutions with graded rules. The finer meshes run with "-m slow". */
#include "estimate/case.h"
#include "support/support.h"

#define KUHN "grid.cell=tet; solve.residual_variant=uncapped"
#define A "solve.residual_variant=uncapped"
#define PLAIN "solve.equilibration_order=1"
#define BRICK "solve.order=1; grid.cells=[2,2,1]"
#define JUMP "solve.order=1; physics.define.mu2="
#define B "physics.define.b="

#define MAX_QUICK_CELLS 5000

typedef struct {
    const char *name, *example, *settings;
    int first_level; /* uniform refinements of the example's mesh before the first values */
    double tolerance;
    double values[4][2]; /* error and estimate on successive meshes; 0 where there is none */
} Row;

/* clang-format off */
static const Row rows[] = {
    {"beck-1/kuhn/1e-4", "beck-1", KUHN ";" B "1e-4", 1, 1e-4,
     {{0.791094, 6.78117}, {0.404234, 3.46631}, {0.203172, 1.74507}, {0.101707, 0.874538}}},
    {"beck-1/kuhn/1", "beck-1", KUHN, 1, 1e-4,
     {{0.850134, 6.95862}, {0.434427, 3.54535}, {0.218358, 1.78501}, {0.109312, 0.894934}}},
    {"beck-1/kuhn/1e2", "beck-1", KUHN ";" B "1e2", 1, 1e-4,
     {{3.15255, 31.1658}, {1.63291, 10.6965}, {0.824460, 4.48988}, {0.413197, 2.13625}}},
    {"beck-1/kuhn/1e4", "beck-1", KUHN ";" B "1e4", 1, 1e-4,
     {{30.1328, 2589.51}, {15.6764, 680.861}, {7.96668, 176.291}, {4.00340, 47.2986}}},
    {"beck-2/kuhn", "beck-2", KUHN, 1, 1e-4,
     {{4.59439, 33.3121}, {2.50938, 17.7503}, {1.28434, 9.20252}, {0.645942, 4.68575}}},
    {"beck-3/kuhn/1", "beck-3", KUHN, 1, 1e-4,
     {{0.345273, 1.43612}, {0.170111, 0.742367}, {0.0847334, 0.380791}, {0.0423262, 0.193162}}},
    {"beck-3/kuhn/1e4", "beck-3", KUHN ";" B "1e4", 1, 1e-4,
     {{33.8128, 2927.67}, {16.9066, 735.354}, {8.46017, 187.007}, {4.23141, 49.7022}}},
    {"beck-4/kuhn", "beck-4", KUHN, 2, 1e-3,
     {{0.519160, 5.10680}, {0.261182, 2.59291}, {0.130819, 1.30283}}},
    {"beck-5/kuhn", "beck-5", KUHN, 2, 1e-3,
     {{0.448720, 3.59345}, {0.225537, 1.81011}, {0.112917, 0.907934}}},
    {"beck-6", "beck-6", A, 0, 1e-4,
     {{0.404898, 3.46780}, {0.203714, 1.74639}, {0.102033, 0.875387}}},
    {"beck-7", "beck-7", A, 0, 1e-4, {{0, 0.857544}, {0, 0.439070}, {0, 0.222106}}},
    {"beck-8/a", "beck-8", A, 1, 1e-3,
     {{0.423426, 1.50184}, {0.274776, 0.975503}, {0.176298, 0.628733}}},
    {"beck-8/published", "beck-8", "", 1, 1e-3, {{0, 1.53263}, {0, 1.01955}, {0, 0.661216}}},
    {"beck-1/published/1", "beck-1", "", 1, 1e-4,
     {{0.900318, 6.87686}, {0.462177, 3.58143}, {0.231552, 1.80474}, {0.115571, 0.903540}}},
    {"beck-1/published/1e4", "beck-1", B "1e4", 0, 1e-3,
     {{53.0400, 124.772}, {32.6605, 138.283}, {17.8296, 85.5857}, {9.24177, 46.5284}}},
    {"beck-1/capped/1e4", "beck-1", B "1e4; solve.residual_variant=capped", 1, 1e-4,
     {{0, 4.2660 * 32.6605}, {0, 4.7935 * 17.8296}, {0, 5.0140 * 9.24177}, {0, 5.1054 * 4.68413}}},
    {"beck-2/published/1e2", "beck-2", B "1e2", 1, 1e-4,
     {{12.2769, 38.5771}, {6.54982, 26.5636}, {3.35403, 15.1668}, {1.68815, 8.47987}}},
    {"gedicke-cube", "gedicke-cube", PLAIN, 0, 1e-4,
     {{0.129265, 0.164427}, {0.0713229, 0.0937360}, {0.0364284, 0.0481121}, {0.0182730, 0.0241513}}},
    {"gedicke-l-brick", "gedicke-l-brick", BRICK, 1, 1e-3,
     {{0.149324, 0.175706}, {0.0908198, 0.125640}, {0.0492010, 0.0702890}}},
    {"gedicke-jump/10", "gedicke-jump", JUMP "10", 0, 1e-4,
     {{0, 0.401924}, {0, 0.246999}, {0, 0.133151}, {0, 0.0700076}}},
    {"gedicke-jump/100", "gedicke-jump", JUMP "100", 0, 1e-4,
     {{0, 1.30936}, {0, 0.835936}, {0, 0.466212}, {0, 0.257252}}},
    {"gedicke-jump/1000", "gedicke-jump", JUMP "1000", 0, 1e-4,
     {{0, 4.16656}, {0, 2.67305}, {0, 1.49804}, {0, 0.832277}}},
    {"izsak-beck/1e-4", "izsak-beck", B "1e-4", 0, 1e-4,
     {{0.500054, 0.320622}, {0.251378, 0.161992}, {0.125858, 0.0812068}}},
    {"izsak-beck/1", "izsak-beck", "", 0, 1e-4,
     {{0.500008, 0.321563}, {0.251371, 0.162110}, {0.125857, 0.0812216}}},
    {"izsak-beck/1e2", "izsak-beck", B "1e2", 0, 1e-4,
     {{0.514571, 0.314398}, {0.253484, 0.159781}, {0.126133, 0.0808684}}},
    {"izsak-beck/1e4", "izsak-beck", B "1e4", 0, 1e-4,
     {{0.527160, 0.234181}, {0.256965, 0.0964807}, {0.127014, 0.0509058}}},
    {"izsak-smooth", "izsak-smooth", "", 0, 1e-4,
     {{0.870156, 0.772754}, {0.435856, 0.395203}, {0.218048, 0.198715}}},
    {"izsak-oscillating", "izsak-oscillating", "", 0, 1e-3,
     {{12.3392, 6.75866}, {7.29467, 4.67465}, {3.80441, 2.52368}}},
    {"izsak-kinks", "izsak-kinks", "", 0, 5e-2,
     {{1.43232, 0.914140}, {1.00725, 0.612637}, {0.709826, 0.420863}}},
    {"izsak-fichera", "izsak-fichera", "", 0, 5e-2,
     {{0.396240, 0.225149}, {0.232620, 0.135752}, {0.134805, 0.0787556}}},
};
/* clang-format on */

static void test_row(const void *data)
{
    const Row *row = data;
    g_autoptr(Case) run = case_new(row->example, row->settings);
    for (size_t i = 0; i < G_N_ELEMENTS(row->values) && row->values[i][1] > 0; i++) {
        const double error = row->values[i][0], estimate = row->values[i][1];
        case_refine_uniformly(run, i == 0 ? row->first_level : 1);
        if (run->mesh->n_cells > MAX_QUICK_CELLS && !g_test_slow())
            return;
        case_solve(run);
        g_test_message("%d cells: the error is off by %.1e, the estimate by %.1e",
                       run->mesh->n_cells, error > 0 ? run->error / error - 1 : NAN,
                       run->estimate->total / estimate - 1);
        lenz_assert_close(run->estimate->total, estimate, row->tolerance);
        if (error > 0)
            lenz_assert_close(run->error, error, row->tolerance);
    }
}

static void test_quality(void)
{
    g_autoptr(Case) run = case_new("beck-2", B "1e2");
    case_refine_uniformly(run, 2);
    case_solve(run);
    g_assert_cmpfloat_with_epsilon(run->quality.mu1, 0.240, 5e-4);
    g_assert_cmpfloat_with_epsilon(run->quality.mu2, 0.110, 5e-4);
    g_assert_cmpfloat_with_epsilon(run->quality.mu3, 0.0355, 5e-5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *path = g_strconcat("/reference/", rows[i].name, NULL);
        g_test_add_data_func(path, &rows[i], test_row);
    }
    g_test_add_func("/reference/quality", test_quality);
    return g_test_run();
}
