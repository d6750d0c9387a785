/* lenz-cli info */
#include "cli/cli.h"

#include "base/error.h"
#include "base/json.h"
#include "cli/table.h"
#include "geometry/check.h"
#include "geometry/info.h"
#include "model/sweep.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

typedef struct {
    LenzGeometryInfo *geometry; /* NULL for a project that cannot be meshed */
    GPtrArray *findings;        /* NULL for a geometry file */
    int n_sweep_points;
} Facts;

static void clear_facts(Facts *facts)
{
    g_clear_pointer(&facts->geometry, lenz_geometry_info_free);
    g_clear_pointer(&facts->findings, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Facts, clear_facts)

static void add_sentences(JsonBuilder *builder, const char *key, char *const *sentences)
{
    lenz_json_begin_array(builder, key);
    for (char *const *sentence = sentences; sentence && *sentence; sentence++)
        lenz_json_add_string(builder, NULL, *sentence);
    json_builder_end_array(builder);
}

static void add_geometry(JsonBuilder *builder, const LenzGeometryInfo *info)
{
    lenz_json_add_string(builder, "format", info->format);
    lenz_json_add_double(builder, "unit", info->unit > 0 ? info->unit : NAN);
    lenz_json_add_int(builder, "vertices", info->n_vertices);
    lenz_json_add_int(builder, "cells", info->n_cells);
    lenz_json_add_double(builder, "volume", info->volume);
    lenz_json_add_vec3(builder, "min", info->min);
    lenz_json_add_vec3(builder, "max", info->max);
    lenz_json_add_bool(builder, "closed", info->closed);
    lenz_json_begin_array(builder, "regions");
    for (guint i = 0; i < info->n_regions; i++) {
        const LenzRegionInfo *region = &info->regions[i];
        lenz_json_begin_object(builder, NULL);
        lenz_json_add_string(builder, "name", region->name);
        lenz_json_add_double(builder, "volume", region->volume);
        lenz_json_add_int(builder, "cells", region->n_cells);
        lenz_json_add_vec3(builder, "min", region->min);
        lenz_json_add_vec3(builder, "max", region->max);
        json_builder_end_object(builder);
    }
    json_builder_end_array(builder);
    add_sentences(builder, "warnings", info->warnings);
    add_sentences(builder, "notes", info->notes);
}

static void add_findings(JsonBuilder *builder, const GPtrArray *findings)
{
    lenz_json_begin_array(builder, "findings");
    for (guint i = 0; i < findings->len; i++) {
        const LenzFinding *finding = findings->pdata[i];
        lenz_json_begin_object(builder, NULL);
        lenz_json_add_string(builder, "severity", lenz_severity_name(finding->severity));
        lenz_json_add_string(builder, "kind", finding->kind);
        if (finding->body >= 0)
            lenz_json_add_int(builder, "body", finding->body);
        lenz_json_add_string(builder, "message", finding->message);
        if (finding->has_place)
            lenz_json_add_vec3(builder, "place", finding->place);
        json_builder_end_object(builder);
    }
    json_builder_end_array(builder);
}

static char *facts_to_json(const Facts *facts)
{
    g_autoptr(JsonBuilder) builder = json_builder_new();
    json_builder_begin_object(builder);
    if (facts->geometry)
        add_geometry(builder, facts->geometry);
    if (facts->findings)
        add_findings(builder, facts->findings);
    if (facts->n_sweep_points > 0)
        lenz_json_add_int(builder, "sweep_points", facts->n_sweep_points);
    json_builder_end_object(builder);
    g_autoptr(JsonNode) root = json_builder_get_root(builder);
    return lenz_json_print(root);
}

/* Takes over `value`. */
static void add_row(GPtrArray *rows, const char *label, char *value)
{
    char *cells[] = {g_strdup(label), value, NULL};
    g_ptr_array_add(rows, g_memdup2(cells, sizeof cells));
}

static char *format_point(LenzVec3 point)
{
    return g_strdup_printf("(%.6g; %.6g; %.6g)", point.x, point.y, point.z);
}

static void append_geometry(GString *text, const LenzGeometryInfo *info)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    add_row(rows, _("Format"), g_strdup(info->format));
    add_row(rows, _("Unit"),
            info->unit > 0 ? lenz_quantity_format(info->unit, "m", 3)
                           : g_strdup(_("not stated in the file")));
    add_row(rows, _("Vertices"), g_strdup_printf("%ld", (long)info->n_vertices));
    add_row(rows, _("Cells"), g_strdup_printf("%ld", (long)info->n_cells));
    add_row(rows, _("Volume"), g_strdup_printf("%.6g", info->volume));
    add_row(rows, _("Lower corner"), format_point(info->min));
    add_row(rows, _("Upper corner"), format_point(info->max));
    add_row(rows, _("Closed"), g_strdup(info->closed ? _("yes") : _("no")));
    lenz_table_append(text, rows, 2);
    if (info->n_regions == 0)
        return;

    g_ptr_array_set_size(rows, 0);
    add_row(rows, _("Region"), g_strdup(_("Volume")));
    for (guint i = 0; i < info->n_regions; i++)
        add_row(rows, info->regions[i].name, g_strdup_printf("%.6g", info->regions[i].volume));
    g_string_append_c(text, '\n');
    lenz_table_append(text, rows, 1);
}

static void append_remark(GString *text, GHashTable *said, LenzSeverity severity, char *sentence)
{
    if (!g_hash_table_add(said, sentence))
        return;
    if (g_hash_table_size(said) == 1 && text->len > 0)
        g_string_append_c(text, '\n');
    if (severity == LENZ_SEVERITY_ERROR)
        g_string_append_printf(text, _("Error: %s"), sentence);
    else if (severity == LENZ_SEVERITY_WARNING)
        g_string_append_printf(text, _("Warning: %s"), sentence);
    else
        g_string_append_printf(text, _("Note: %s"), sentence);
    g_string_append_c(text, '\n');
}

static char *facts_to_text(const Facts *facts)
{
    GString *text = g_string_new(NULL);
    g_autoptr(GHashTable) said = g_hash_table_new(g_str_hash, g_str_equal);
    const LenzGeometryInfo *info = facts->geometry;
    if (info)
        append_geometry(text, info);
    for (guint i = 0; facts->findings && i < facts->findings->len; i++) {
        const LenzFinding *finding = facts->findings->pdata[i];
        append_remark(text, said, finding->severity, finding->message);
    }
    for (char **warning = info ? info->warnings : NULL; warning && *warning; warning++)
        append_remark(text, said, LENZ_SEVERITY_WARNING, *warning);
    for (char **note = info ? info->notes : NULL; note && *note; note++)
        append_remark(text, said, LENZ_SEVERITY_NOTE, *note);
    return g_string_free(text, FALSE);
}

static bool is_project(const char *path)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    return g_str_has_suffix(lower, ".lenz") || g_str_has_suffix(lower, ".json");
}

static void gather(const char *path, char *const *assignments, Facts *facts, GError **error)
{
    if (!is_project(path)) {
        facts->geometry = lenz_geometry_info_for_file(path, NULL, NULL, error);
        return;
    }
    g_autoptr(LenzProject) project = lenz_cli_load_project(path, assignments, error);
    if (!project)
        return;
    facts->n_sweep_points = lenz_sweep_count(&project->sweep);
    facts->findings = lenz_check_model(project, NULL, NULL);
    facts->geometry = lenz_geometry_info_for_project(project, NULL, error);
}

static void warn_of_open_surface(LenzGeometryInfo *info)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    if (info->warnings)
        g_strv_builder_addv(builder, (const char **)info->warnings);
    g_strv_builder_add(builder,
                       info->volume == 0
                           ? _("The surface is open, so it has no volume. Close its holes "
                               "to use it as a body.")
                           : _("Part of the surface is open, and that part has no volume."));
    g_strfreev(info->warnings);
    info->warnings = g_strv_builder_end(builder);
}

int lenz_cli_info(int argc, char **argv)
{
    gboolean json = FALSE;
    g_auto(GStrv) assignments = NULL;
    const GOptionEntry entries[] = {
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print the facts as JSON"), NULL},
        {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &assignments,
         N_("Change a key of the project, such as solve.order=2"), "KEY=JSON"},
        {0},
    };
    const LenzCliSyntax syntax = {"FILE", _("Describe a geometry file, a mesh or a project"),
                                  .entries = entries};
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) operands = lenz_cli_parse(argc, argv, &syntax, &error);
    g_auto(Facts) facts = {0};
    if (operands)
        gather(operands[0], assignments, &facts, &error);
    if (facts.geometry && !facts.geometry->closed && !facts.findings)
        warn_of_open_surface(facts.geometry);
    if (facts.geometry || facts.findings) {
        g_autofree char *text = json ? facts_to_json(&facts) : facts_to_text(&facts);
        lenz_cli_write(text);
    }
    return error ? lenz_cli_fail(error) : LENZ_EXIT_RESULT;
}
