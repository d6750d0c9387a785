/* What needs a project and no solve: the choice of estimator, the formula check, the gallery. */
#include "base/json.h"
#include "estimate/case.h"
#include "estimate/source-check.h"
#include "model/measured.h"
#include "support/support.h"

static void assert_automatic(const char *example, const char *settings, const char *expected)
{
    g_autoptr(LenzProject) project = case_load(example, settings);
    g_assert_cmpstr(lenz_estimator_choose(project, LENZ_ESTIMATOR_AUTO, NULL)->name, ==, expected);
}

static void test_automatic_choice(void)
{
    assert_automatic("team7", "", "dual");
    assert_automatic("team7", "solve.goal=loss", "goal");
    assert_automatic("gedicke-jump", "", "equilibrated");
    assert_automatic("gedicke-l-brick", "", "equilibrated");
    assert_automatic("gedicke-cube", "", "dual");
    assert_automatic("izsak-smooth", "", "implicit");
    assert_automatic("beck-6", "", "residual");
}

static void assert_refused(const char *example, LenzEstimatorChoice choice, const char *reason)
{
    g_autoptr(LenzProject) project = case_load(example, "");
    g_autoptr(GError) error = NULL;
    g_assert_null(lenz_estimator_choose(project, choice, &error));
    lenz_assert_error_says(error, reason);
}

static void test_objections(void)
{
    assert_refused("team7", LENZ_ESTIMATOR_EQUILIBRATED, "static problem");
    assert_refused("cube", LENZ_ESTIMATOR_EQUILIBRATED, "beta = 0");
    assert_refused("gedicke-cube", LENZ_ESTIMATOR_IMPLICIT, "not zero");
}

static void assert_misfit(const char *example, const char *settings, LenzMisfit expected)
{
    g_autoptr(LenzProject) project = case_load(example, settings);
    g_autofree char *message = NULL;
    const LenzMisfit misfit = lenz_source_check(project, &message);
    if (message)
        g_test_message("%s: %s", example, message);
    g_assert_cmpint(misfit, ==, expected);
    g_assert_cmpint(message != NULL, ==, expected != LENZ_MISFIT_NONE);
}

static void test_misfits(void)
{
    assert_misfit("cube", "physics.beta=1.2", LENZ_MISFIT_SOURCE);
    assert_misfit("cube", "physics.exact_curl[1]=pi * cos(pi*x)", LENZ_MISFIT_CURL);
    assert_misfit("l-shape", "physics.exact_potential=r^(2/3) * cos(2*phi/3)",
                  LENZ_MISFIT_POTENTIAL);
    assert_misfit("gedicke-jump", "physics.source[0]=x", LENZ_MISFIT_DIVERGENCE);
    assert_misfit("beck-2", "physics.exact_curl=null", LENZ_MISFIT_NONE);
    assert_misfit("beck-3", "physics.exact_curl=null; physics.define.b=1e-4", LENZ_MISFIT_NONE);
}

static GHashTable *list_ids(JsonArray *entries)
{
    GHashTable *ids = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < json_array_get_length(entries); i++) {
        JsonObject *entry = json_array_get_object_element(entries, i);
        g_assert_true(
            g_hash_table_insert(ids, (char *)json_object_get_string_member(entry, "id"), entry));
    }
    return ids;
}

static void test_gallery(void)
{
    g_autoptr(JsonNode) root =
        lenz_json_load(lenz_test_source_path("data/examples/index.json"), 1 << 20, NULL);
    JsonObject *index = json_node_get_object(root);
    g_autoptr(GHashTable) groups = list_ids(json_object_get_array_member(index, "groups"));
    g_autoptr(GHashTable) examples = list_ids(json_object_get_array_member(index, "examples"));
    g_autoptr(GDir) folder = g_dir_open(lenz_test_source_path("data/examples"), 0, NULL);
    guint n_listed = 0;
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *id = g_strndup(name, strcspn(name, "."));
        JsonObject *entry = g_hash_table_lookup(examples, id);
        if (!entry || !g_str_has_suffix(name, ".lenz"))
            continue;
        n_listed++;
        g_assert_true(g_hash_table_contains(groups, json_object_get_string_member(entry, "group")));
        g_autoptr(LenzProject) project = case_load(id, "");
        g_assert_nonnull(project->title);
        g_assert_nonnull(project->description);
        assert_misfit(id, "", LENZ_MISFIT_NONE);
    }
    g_assert_cmpuint(n_listed, ==, g_hash_table_size(examples));
}

/* Fujiwara and Nakata (1990) give -22.13 G at wt = 0 and 4.15 G at wt = 90 degrees for x = 36 mm.
 */
static void test_team7_measurements(void)
{
    g_autoptr(LenzProject) project = case_load("team7", "");
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzMeasured) measured = lenz_measured_load(project, &project->probes[0], &error);
    g_assert_no_error(error);
    g_assert_cmpint(measured->count, ==, 17);
    lenz_assert_close(measured->position[2], 0.036, 1e-12);
    lenz_assert_close(measured->re[2], -22.13e-4, 1e-12);
    lenz_assert_close(measured->im[2], -4.15e-4, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/estimator/automatic-choice", test_automatic_choice);
    g_test_add_func("/estimator/objections", test_objections);
    g_test_add_func("/source-check/misfits", test_misfits);
    g_test_add_func("/gallery/index", test_gallery);
    g_test_add_func("/gallery/team7-measurements", test_team7_measurements);
    return g_test_run();
}
