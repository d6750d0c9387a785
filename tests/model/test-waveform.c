/* Waveforms, their corners, and measured values. */
#include "model/edit.h"
#include "model/measured.h"
#include "model/waveform.h"
#include "support/support.h"

static LenzWaveform *try_waveform(const char *json, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_new();
    project->physics.end_time = 1;
    g_assert_true(lenz_project_set(project, "physics.waveform", json, NULL));
    return lenz_waveform_new(project, -1, error);
}

static LenzWaveform *new_waveform(const char *json)
{
    g_autoptr(GError) error = NULL;
    LenzWaveform *waveform = try_waveform(json, &error);
    g_assert_no_error(error);
    return waveform;
}

static LenzWaveform *try_table(const char *text, GError **error)
{
    g_autofree char *json = g_strdup_printf("{\"type\": \"table\", \"file\": \"%s\"}",
                                            lenz_test_write(lenz_test_folder(), "w.csv", text, -1));
    return try_waveform(json, error);
}

static void assert_corners(const LenzWaveform *waveform, const double *expected, int count,
                           double tolerance)
{
    double time = 0;
    for (int i = 0; i < count; i++) {
        time = lenz_waveform_next_corner(waveform, time);
        lenz_assert_close(time, expected[i], tolerance);
    }
}

static void test_default_is_a_step(void)
{
    g_autoptr(LenzWaveform) step = new_waveform("null");
    g_assert_cmpfloat(lenz_waveform_value(step, 0), ==, 0);
    g_assert_cmpfloat(lenz_waveform_value(step, 1e-30), ==, 1);
    g_assert_true(lenz_waveform_jumps_at(step, 0));
    g_assert_true(isinf(lenz_waveform_next_corner(step, 0)));
}

static void test_pulse_train(void)
{
    g_autoptr(LenzWaveform) pulses =
        new_waveform("{\"type\": \"pulse\", \"delay\": 0.1, \"width\": \"1 us\", \"period\": 0.3}");
    double time = 0;
    for (int i = 0; i < 2000; i++) {
        const int pulse = i / 2, is_end = i % 2;
        time = lenz_waveform_next_corner(pulses, time);
        lenz_assert_close(time, 0.1 + 0.3 * pulse + 1e-6 * is_end, 1e-14);
        g_assert_true(lenz_waveform_jumps_at(pulses, time));
        g_assert_cmpfloat(lenz_waveform_value(pulses, time), ==, is_end);
        g_assert_cmpfloat(lenz_waveform_value(pulses, time + 1e-7), ==, !is_end);
    }
}

static void test_trapezoid(void)
{
    g_autoptr(LenzWaveform) wave = new_waveform(
        "{\"type\": \"trapezoid\", \"rise\": 0.1, \"width\": 0.2, \"fall\": 0.4, \"period\": 0.7}");
    assert_corners(wave, (const double[]){0.1, 0.3, 0.7, 0.8, 1.0, 1.4}, 6, 1e-14);
    lenz_assert_close(lenz_waveform_value(wave, 1.1), 0.75, 1e-14);
    g_assert_false(lenz_waveform_jumps_at(wave, 0.3));
}

static void test_sine(void)
{
    g_autoptr(LenzWaveform) wave = new_waveform("{\"type\": \"sine\", \"frequency\": 50}");
    g_autoptr(LenzWaveform) formula = new_waveform("sin(2*pi*50*t)");
    const double peaks[] = {0.005, 0.015, 0.025};
    assert_corners(wave, peaks, 3, 1e-14);
    assert_corners(formula, peaks, 3, 1e-3);
    lenz_assert_close(lenz_waveform_value(wave, 0.0123), lenz_waveform_value(formula, 0.0123),
                      1e-14);
    g_assert_false(lenz_waveform_jumps_at(formula, 0));
}

static void test_corners_of_a_formula(void)
{
    g_autoptr(LenzWaveform) gate = new_waveform("t > 0.31234 && t <= 0.31239 ? 2 : 0");
    assert_corners(gate, (const double[]){0.31234, 0.31239}, 2, 1e-14);
    const double end = lenz_waveform_next_corner(gate, 0.31235);
    g_assert_true(lenz_waveform_jumps_at(gate, end));
    g_assert_cmpfloat(lenz_waveform_value(gate, end), ==, 2);
    g_assert_true(isinf(lenz_waveform_next_corner(gate, end)));

    g_autoptr(LenzWaveform) spike = new_waveform("exp(-((t - 0.7)/1e-4)^2)");
    assert_corners(spike, (const double[]){0.7}, 1, 1e-5);
    g_autoptr(LenzWaveform) ramp = new_waveform("min(t/0.1234567, 1)");
    assert_corners(ramp, (const double[]){0.1234567}, 1, 1e-4);
    g_autoptr(LenzWaveform) cosine = new_waveform("cos(t)");
    g_assert_true(lenz_waveform_jumps_at(cosine, 0));

    g_autoptr(GError) error = NULL;
    g_assert_null(try_waveform("sqrt(0.5 - t)", &error));
    lenz_assert_error_says(error, "no finite value");
}

static void test_table(void)
{
    g_autoptr(LenzWaveform) wave = try_table(
        "Shot 12\n\nZeit [ms];Strom [mA]\n-1,0;0\n-0,5;1\n0;0\n0,5;500\n1;1000\n3;0\n", NULL);
    assert_corners(wave, (const double[]){1e-3, 2e-3, 4e-3}, 3, 1e-14);
    lenz_assert_close(lenz_waveform_value(wave, 3.5e-3), 0.25, 1e-14);
    lenz_assert_close(lenz_waveform_peak(wave), 1, 1e-14);

    static const char *const alike[] = {
        "I (A),t (ms)\n0,0\n4,2\n",
        "x-axis,1,2\nsecond,Volt,Volt\n0,0,7\n2e-3,4,7\n",
        "t,V_in\n0,0\n2e-3,4\n",
        "t,I_min\n0,0\n2e-3,4\n",
        "time,I_s\n0,0\n2e-3,4\n",
        "I_s,t_ms\n0,0\n4,2\n",
        "t (ms),I (mA peak)\n0,0\n2,4000\n",
        "t (ms),I (mA)\nms,-\n0,0\n2,4000\n",
        "t (ms),I (MA)\n0,0\n2,4e-6\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(alike); i++) {
        g_autoptr(LenzWaveform) ramp = try_table(alike[i], NULL);
        lenz_assert_close(lenz_waveform_value(ramp, 1e-3), 2, 1e-14);
    }

    static const char *const refused[][2] = {
        {"TIME (MS),CURRENT (MA)\n0,0\n1,1\n", "milli or mega"},
        {"t,i\n0,0\n2,1\n1,0\n", "line 4: The time runs backwards"},
        {"X,CH1\nSequence,Volt\n0,0.5\n1,0.6\n", "“Sequence” is not a unit"},
        {"t,i\nNaN,0\n1,1\n2,0\n3,1\n", "line 2: Column 1 holds no number"},
        {"t,i\n0,0\n1,1\n2,0\n#N/A,1\n", "line 5: Column 1 holds no number"},
        {"t,i\n0,0\n1,\n2,0\n3,1\n", "line 3: Column 2 holds no number"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(try_table(refused[i][0], &error));
        lenz_assert_error_says(error, refused[i][1]);
    }
}

static void test_measured(void)
{
    const char *folder = lenz_test_folder();
    lenz_test_write(folder, "b.csv", "line,x,re_gauss,im_mT\nA,0,-4.9,1\nA,18,20,2\n", -1);
    g_autoptr(LenzProject) project = lenz_project_parse(
        "{\"unit\": \"mm\", \"probes\": [{\"from\": [0, 0, 0], \"to\": [18, 0, 0], \"measured\": "
        "{\"file\": \"b.csv\", \"imaginary_column\": \"im\", \"imaginary_scale\": -1}}]}",
        folder, NULL);
    g_autoptr(LenzMeasured) measured = lenz_measured_load(project, project->probes, NULL);
    g_assert_cmpint(measured->count, ==, 2);
    lenz_assert_close(measured->position[1], 0.018, 1e-15);
    lenz_assert_close(measured->re[0], -4.9e-4, 1e-15);
    lenz_assert_close(measured->im[1], -2e-3, 1e-15);
}

static void test_measured_in_either_order(void)
{
    const char *folder = lenz_test_folder();
    lenz_test_write(folder, "b.csv", "Bz (mT),x (mm)\n-4.9,0\n20,18\n", -1);
    g_autoptr(LenzProject) project = lenz_project_parse(
        "{\"probes\": [{\"from\": [0, 0, 0], \"to\": [1, 0, 0], \"measured\": \"b.csv\"}]}", folder,
        NULL);
    g_autoptr(LenzMeasured) measured = lenz_measured_load(project, project->probes, NULL);
    lenz_assert_close(measured->position[1], 0.018, 1e-15);
    lenz_assert_close(measured->re[1], 0.02, 1e-15);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/waveform/default-is-a-step", test_default_is_a_step);
    g_test_add_func("/waveform/pulse-train", test_pulse_train);
    g_test_add_func("/waveform/trapezoid", test_trapezoid);
    g_test_add_func("/waveform/sine", test_sine);
    g_test_add_func("/waveform/corners-of-a-formula", test_corners_of_a_formula);
    g_test_add_func("/waveform/table", test_table);
    g_test_add_func("/measured/units", test_measured);
    g_test_add_func("/measured/either-order", test_measured_in_either_order);
    return g_test_run();
}
