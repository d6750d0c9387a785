#include "study/events.h"
#include "study/fingerprint.h"
#include "study/result.h"
#include "support/support.h"

#include <glib/gstdio.h>

static LenzSummary *load_text(const char *text, GError **error)
{
    const char *folder = lenz_test_folder();
    lenz_test_write(folder, LENZ_RESULT_SUMMARY, text, -1);
    return lenz_result_load_summary(folder, error);
}

static void test_round_trip(void)
{
    const char *awkward = "a \"b\"\\ {ü}\n";
    g_autoptr(LenzSummary) summary = lenz_summary_new(LENZ_RUN_TRANSIENT);
    LenzStepSummary *step = lenz_step_summary_new();
    g_ptr_array_add(summary->steps, step);
    step->time = 1.0 / 3;
    lenz_outputs_add(step->outputs, "loss", "value", 1);
    lenz_outputs_add(step->outputs, "coupling", "a", 0.5)->other = g_intern_string("b");
    LenzOutput *loss = lenz_outputs_add(step->outputs, "loss", awkward, 2);
    loss->lower = 1.5;
    loss->upper = 2.5;
    lenz_summary_set_status(summary, LENZ_STATUS_LIMIT, awkward);

    g_autofree char *text = lenz_summary_to_json(summary);
    g_autoptr(LenzSummary) loaded = load_text(text, NULL);
    const LenzStepSummary *read = lenz_summary_last_step(loaded);
    g_assert_cmpint(loaded->kind, ==, LENZ_RUN_TRANSIENT);
    g_assert_cmpstr(loaded->message, ==, awkward);
    g_assert_cmpfloat(read->time, ==, 1.0 / 3);
    g_assert_true(isnan(read->bound));
    g_assert_cmpfloat(lenz_outputs_find(read->outputs, "loss", "value", NULL)->value[0], ==, 1);
    g_assert_cmpfloat(lenz_outputs_find(read->outputs, "loss", awkward, NULL)->upper, ==, 2.5);
    g_assert_cmpfloat(lenz_outputs_find(read->outputs, "coupling", "a", "b")->value[0], ==, 0.5);
}

static void test_killed_run_reads_as_failed(void)
{
    g_autoptr(LenzSummary) running = lenz_summary_new(LENZ_RUN_ADAPTIVE);
    g_autofree char *text = lenz_summary_to_json(running);
    g_autoptr(LenzSummary) loaded = load_text(text, NULL);
    g_assert_cmpint(loaded->status, ==, LENZ_STATUS_FAILED);
    g_assert_nonnull(strstr(loaded->message, "killed"));
}

static void test_wrong_types_do_no_harm(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(load_text("[1]", &error));
    lenz_assert_error_says(error, "damaged");

    g_autoptr(LenzSummary) summary = load_text(
        "{\"version\": \"1\", \"kind\": \"sweep\", \"status\": \"limit\", \"steps\": [3, "
        "{\"file\": \"../x\", \"cells\": 1e99, \"outputs\": [], \"probes\": {\"p\": 1}}]}",
        NULL);
    g_assert_cmpint(lenz_summary_last_step(summary)->cells, ==, 0);
    g_assert_cmpint(lenz_result_nearest_stored(summary, 1), ==, -1);
}

static void test_events_and_commands(void)
{
    g_auto(LenzEvent) sent = {LENZ_EVENT_PAUSED, LENZ_PHASE_MARK, 3, 0.25, g_strdup("a\nb")};
    g_autofree char *line = lenz_event_to_line(&sent);
    g_assert_true(strchr(line, '\n')[1] == '\0');
    g_auto(LenzEvent) heard = {0};
    g_assert_false(lenz_event_parse("noise", &heard));
    g_assert_false(lenz_event_parse("", &heard));
    g_assert_true(lenz_event_parse(line, &heard));
    g_assert_cmpint(heard.phase, ==, LENZ_PHASE_MARK);
    g_assert_cmpstr(heard.message, ==, "a\nb");

    LenzCommand command;
    g_autofree char *theta = lenz_command_to_line((LenzCommand){LENZ_COMMAND_THETA, 0.3});
    g_assert_true(lenz_command_parse(theta, &command));
    g_assert_cmpfloat(command.theta, ==, 0.3);
    g_assert_false(lenz_command_parse("theta", &command));
    g_assert_false(lenz_command_parse("theta x", &command));
    g_assert_false(lenz_command_parse("\n", &command));
}

static void save_result(const char *folder, const LenzProject *project, const char *fingerprint)
{
    g_assert_no_errno(g_mkdir(folder, 0700));
    g_autoptr(LenzSummary) summary = lenz_summary_new(LENZ_RUN_SWEEP);
    summary->fingerprint = g_strdup(fingerprint);
    g_autofree char *summary_text = lenz_summary_to_json(summary);
    g_autofree char *project_text = lenz_project_to_text(project, folder);
    lenz_test_write(folder, LENZ_RESULT_SUMMARY, summary_text, -1);
    lenz_test_write(folder, LENZ_RESULT_PROJECT, project_text, -1);
}

static void test_changed_inputs(void)
{
    const char *home = lenz_test_folder();
    const char *mesh = lenz_test_write(home, "a.msh", "as solved", -1);
    g_autoptr(LenzProject) project =
        lenz_project_parse("{\"format\": 1, \"mesh\": \"a.msh\"}", home, NULL);
    g_autofree char *fingerprint = lenz_project_fingerprint(project);
    g_autofree char *sweep = g_build_filename(home, "sweep", NULL);
    g_autofree char *point = g_build_filename(sweep, "point-0001", NULL);
    save_result(sweep, project, fingerprint);
    project->solve.order = 3;
    save_result(point, project, fingerprint);

    lenz_test_write(home, "a.msh", "as solved", -1);
    g_assert_false(lenz_result_inputs_differ(sweep) || lenz_result_inputs_differ(point));
    lenz_test_write(home, "a.msh", "as edited", -1);
    g_assert_true(lenz_result_inputs_differ(sweep) && lenz_result_inputs_differ(point));
    g_assert_no_errno(g_remove(mesh));
    g_assert_false(lenz_result_inputs_differ(sweep));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/summary/round-trip", test_round_trip);
    g_test_add_func("/summary/killed-run-reads-as-failed", test_killed_run_reads_as_failed);
    g_test_add_func("/summary/wrong-types-do-no-harm", test_wrong_types_do_no_harm);
    g_test_add_func("/summary/events-and-commands", test_events_and_commands);
    g_test_add_func("/summary/changed-inputs", test_changed_inputs);
    return g_test_run();
}
