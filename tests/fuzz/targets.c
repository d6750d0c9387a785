#include "fuzz/targets.h"

#include "base/csv.h"
#include "base/text.h"
#include "formats/soundness.h"
#include "geometry/cad/names.h"

#include "model/edit.h"
#include "study/block-file.h"
#include "study/events.h"
#include "study/step.h"
#include "study/summary.h"
#include "study/transient/checkpoint.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

static void assert_result_or_message(bool has_result, const GError *error)
{
    g_assert_true(has_result == (error == NULL));
    g_assert_true(has_result || g_utf8_validate(error->message, -1, NULL));
}

static void fuzz_import(const guint8 *data, gsize size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzImport) import = lenz_import_parse(
        data, size, LENZ_SOURCE_ROOT "/tests/formats/files/tetgen/boxes.any", &error);
    assert_result_or_message(import, error);
    if (import)
        assert_import_is_sound(import);
}

/* Whatever was accepted must survive being saved and opened. */
static void assert_reopens(const LenzProject *project)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *saved = lenz_project_to_text(project, project->folder);
    g_autoptr(LenzProject) again = lenz_project_parse(saved, project->folder, &error);
    g_assert_no_error(error);
    const bool is_valid = lenz_project_validate(again, NULL, &error);
    assert_result_or_message(is_valid, error);
}

static void fuzz_project(const guint8 *data, gsize size)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = lenz_text_decode(data, size, NULL, &error);
    g_autoptr(LenzProject) project = text ? lenz_project_parse(text, "/home/a", &error) : NULL;
    assert_result_or_message(project, error);
    if (project)
        assert_reopens(project);
}

static void fuzz_edit(const guint8 *data, gsize size)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    g_autoptr(LenzProject) project =
        lenz_project_load(LENZ_SOURCE_ROOT "/tests/model/files/format-1.lenz", NULL);
    const bool changed = lenz_project_assign(project, text, &error);
    assert_result_or_message(changed, error);
    if (changed)
        assert_reopens(project);
    LenzKeyInfo info;
    lenz_project_describe_key(text, &info);
}

static void fuzz_csv(const guint8 *data, gsize size)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = lenz_text_decode(data, size, NULL, &error);
    g_autoptr(LenzCsv) csv = text ? lenz_csv_parse(text, "table.csv", &error) : NULL;
    const LenzCsvColumn *column = csv ? lenz_csv_column(csv, NULL, 1, &error) : NULL;
    assert_result_or_message(column, error);
    for (int row = 0; column && row < csv->row_count; row++)
        g_assert_true(isfinite(column->values[row]));
}

static void fuzz_formula(const guint8 *data, gsize size)
{
    char name[] = "r", meaning[] = "hypot(x, y)";
    const LenzDefinitions define = {1, (char *[]){name}, (char *[]){meaning}};
    g_autoptr(GError) error = NULL;
    g_autofree char *text = lenz_text_decode(data, size, NULL, &error);
    g_autoptr(LenzFormula) formula = text ? lenz_formula_new(text, &define, &error) : NULL;
    assert_result_or_message(formula, error);
    if (formula)
        lenz_formula_scalar(formula, lenz_vec3(1, 2, 3), 4);
}

static void fuzz_quantity(const guint8 *data, gsize size)
{
    static const char *const symbols[] = {"m", "S/m", "°", ""};
    g_autofree char *text = lenz_text_decode(data, size, NULL, NULL);
    for (gsize i = 0; text && i < G_N_ELEMENTS(symbols); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;
        const bool is_number = lenz_quantity_parse(text, symbols[i], 1, &value, &error);
        assert_result_or_message(is_number, error);
        g_assert_true(isfinite(value));
        g_free(lenz_quantity_format(value, symbols[i], 4));
    }
}

/* Two nameless solids of a triangle each, so that the names must come from the text. */
static void fuzz_step_names(const guint8 *data, gsize size)
{
    g_autoptr(LenzSurface) surface = lenz_surface_new();
    for (int i = 0; i < 3; i++)
        lenz_surface_add_point(surface, lenz_vec3(i == 1, i == 2, 0));
    LenzFacet *facet = lenz_surface_add_facet(surface, 0, 1, 2);
    *facet = (LenzFacet){.vertices = {0, 1, 2}, .regions = {0, 1}};
    const LenzCadModel model = {
        .n_pieces = 2, .pieces = (LenzCadPiece[]){{.name = ""}, {.name = ""}}, .surface = surface};
    g_autofree char *text = lenz_text_decode(data, size, NULL, NULL);
    if (!text)
        return;
    g_auto(GStrv) names = lenz_cad_names(&model, text);
    g_assert_true(g_utf8_validate(names[0], -1, NULL) && g_utf8_validate(names[1], -1, NULL));
    g_assert_cmpstr(names[0], !=, names[1]);
}

static char *scratch_path(void)
{
    return g_strdup_printf("%s/lenz-fuzz-%d", g_get_tmp_dir(), (int)getpid());
}

static void fuzz_summary(const guint8 *data, gsize size)
{
    g_autofree char *path = scratch_path();
    g_autoptr(GError) error = NULL;
    g_file_set_contents_full(path, size ? (const char *)data : "", (gssize)size,
                             G_FILE_SET_CONTENTS_NONE, 0600, NULL);
    g_autoptr(LenzSummary) summary = lenz_summary_load(path, &error);
    g_unlink(path);
    assert_result_or_message(summary, error);
    if (summary)
        g_free(lenz_summary_to_json(summary));
}

/* The blocks are saved anew with a true checksum, which chance would never get past. */
static void save_blocks(const char *path, const LenzBlockFormat *format, const guint8 *data,
                        gsize size)
{
    const gsize word = sizeof(guint64);
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(LenzBlock));
    for (gsize at = 2 * word; at + 2 * word <= size;) {
        guint64 length;
        memcpy(&length, data + at, word);
        length = MIN(length, size - at - word);
        lenz_blocks_append(blocks, data + at + word, length);
        at += word + (length + word - 1) / word * word;
    }
    g_assert_true(lenz_block_file_save(path, format, blocks, NULL));
}

static void fuzz_step(const guint8 *data, gsize size)
{
    g_autofree char *path = scratch_path();
    g_autoptr(GError) error = NULL;
    save_blocks(path, &(LenzBlockFormat){"LENZSTEP", 1}, data, size);
    g_autoptr(LenzStep) step = lenz_step_load(path, &error);
    g_unlink(path);
    assert_result_or_message(step, error);
    for (int i = 0; step && i < step->n_fields; i++)
        lenz_step_evaluate(step, &step->fields[i], step->mesh->n_cells - 1,
                           lenz_vec3(0.2, 0.2, 0.2));
}

static void fuzz_checkpoint(const guint8 *data, gsize size)
{
    g_autofree char *folder_path = scratch_path();
    g_mkdir(folder_path, 0700);
    const LenzFolder folder = {folder_path, -1};
    g_autofree char *path = lenz_folder_file(&folder, LENZ_RESULT_CHECKPOINT);
    save_blocks(path, &(LenzBlockFormat){"LENZTIME", 1}, data, size);
    g_autoptr(LenzCheckpoint) checkpoint = lenz_checkpoint_load(&folder);
    g_unlink(path);
    g_rmdir(folder_path);
    if (!checkpoint)
        return;
    g_assert_cmpint(checkpoint->progress.n_steps, >=, 0);
    g_assert_true(lenz_mesh_check(checkpoint->mesh, NULL));
}

static void fuzz_event(const guint8 *data, gsize size)
{
    g_autofree char *line = g_strndup(size ? (const char *)data : "", size);
    g_auto(LenzEvent) event = {0};
    if (lenz_event_parse(line, &event))
        g_free(lenz_event_to_line(&event));
    LenzCommand command;
    if (lenz_command_parse(line, &command))
        g_free(lenz_command_to_line(command));
}

FuzzTarget fuzz_target_find(const char *name)
{
    static const struct {
        const char *name;
        FuzzTarget run;
    } targets[] = {
        {"project", fuzz_project},
        {"edit", fuzz_edit},
        {"csv", fuzz_csv},
        {"formula", fuzz_formula},
        {"quantity", fuzz_quantity},
        {"summary", fuzz_summary},
        {"step", fuzz_step},
        {"event", fuzz_event},
        {"checkpoint", fuzz_checkpoint},
        {"step-names", fuzz_step_names},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(targets); i++)
        if (g_strcmp0(name, targets[i].name) == 0)
            return targets[i].run;
    return fuzz_import;
}
