#include "render/report.h"

#include "base/files.h"
#include "render/picture.h"
#include "render/plot/run-plots.h"
#include "render/report/html.h"
#include "render/report/tables.h"
#include "render/resources.h"
#include "render/scene/colouring.h"
#include "study/result.h"

#include <glib/gi18n-lib.h>

static const char *describe_status(LenzStatus status)
{
    switch (status) {
    case LENZ_STATUS_CONVERGED:
        return _("The run is complete.");
    case LENZ_STATUS_LIMIT:
        return _("The run ended at a limit.");
    case LENZ_STATUS_RUNNING:
        return _("The run has not ended yet.");
    case LENZ_STATUS_CANCELLED:
        return _("The run was stopped.");
    default:
        return _("The run failed.");
    }
}

static void add_head(GString *page, const char *folder, const LenzProject *project,
                     const LenzSummary *summary)
{
    g_autofree char *name = g_filename_display_basename(folder);
    if (g_str_has_suffix(name, ".lenz-results"))
        *strrchr(name, '.') = '\0';
    const char *title = project && project->title ? project->title : name;
    g_autoptr(GBytes) style = g_resource_lookup_data(lenz_render_get_resource(),
                                                     "/org/lenz/Lenz/render/report.css", 0, NULL);
    lenz_html_append(
        page,
        "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\"/>\n"
        "<meta name=\"viewport\" content=\"width=device-width\"/>\n<title>%s</title>\n",
        title);
    g_string_append_printf(page, "<style>\n%s</style>\n",
                           (const char *)g_bytes_get_data(style, NULL));
    lenz_html_append(page, "</head>\n<body>\n<h1>%s</h1>\n", title);
    if (project && project->description)
        lenz_html_append(page, "<p>%s</p>\n", project->description);
    lenz_html_append(page, "<p class=\"status %s\">%s</p>\n", lenz_status_name(summary->status),
                     summary->message ? summary->message : describe_status(summary->status));
    for (guint i = 0; i < summary->warnings->len; i++)
        lenz_html_append(page, "<p class=\"warning\">%s</p>\n",
                         (const char *)summary->warnings->pdata[i]);
}

static void add_figure(GString *page, const char *title, const char *media_type, GBytes *image,
                       const char *note)
{
    lenz_html_append(page, "<figure><figcaption>%s</figcaption>", title);
    lenz_html_append_image(page, media_type, image, title);
    if (note)
        lenz_html_append(page, "<p class=\"note\">%s</p>", note);
    g_string_append(page, "</figure>\n");
}

static bool add_picture(GString *page, LenzOffscreen *offscreen, const LenzSurvey *survey,
                        const LenzProject *project, const char *colouring, GError **error)
{
    const LenzColoursKind kind = lenz_colouring_kind(survey->step, colouring);
    const bool is_flux = g_str_equal(colouring, LENZ_STEP_FIELD_B);
    g_auto(LenzPictureOptions) options = {
        .width = 1000,
        .height = 750,
        .zoom = 1,
        .layout_height = 380,
        .colour = g_strdup(colouring),
        .cut_style = is_flux ? g_strdup("slice") : NULL,
        .angle = is_flux ? g_strdup("-90,0") : NULL,
        .no_edges = lenz_colours_are_field(kind),
        .field_lines = is_flux,
    };
    g_autoptr(GBytes) png = lenz_picture_of_step(offscreen, survey, project, &options, error);
    g_autofree char *title = lenz_colouring_label(colouring);
    if (png)
        add_figure(page, title, "image/png", png, NULL);
    return png != NULL;
}

static void add_pictures(GString *page, const char *folder, const LenzProject *project,
                         const LenzSummary *summary)
{
    static const char *const wanted[] = {LENZ_COLOURING_REGION, LENZ_ARRAY_ESTIMATE,
                                         LENZ_ARRAY_ERROR,      LENZ_STEP_FIELD_B,
                                         LENZ_COLOURING_LOSS,   LENZ_STEP_FIELD_U};
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzStep) step = lenz_result_load_step(folder, summary, -1, &error);
    g_autoptr(LenzOffscreen) offscreen = step ? lenz_offscreen_new(&error) : NULL;
    g_autoptr(LenzSurvey) survey = offscreen ? lenz_survey_new(step) : NULL;
    lenz_html_append(page, "<h2>%s</h2>\n<div class=\"figures\">\n",
                     _("Pictures of the last step"));
    for (size_t i = 0; !error && i < G_N_ELEMENTS(wanted); i++) {
        if (g_str_equal(lenz_colouring_resolve(step, wanted[i]), wanted[i]))
            add_picture(page, offscreen, survey, project, wanted[i], &error);
    }
    g_string_append(page, "</div>\n");
    if (error)
        lenz_html_append(page, "<p class=\"warning\">%s</p>\n", error->message);
}

static void add_plots(GString *page, const LenzProject *project, const LenzSummary *summary)
{
    g_autoptr(GPtrArray) plots = lenz_run_plots_new(&(LenzPlotRun){NULL, summary}, 1, project, -1);
    lenz_html_append(page, "<h2>%s</h2>\n<div class=\"figures\">\n", _("Plots"));
    for (guint i = 0; i < plots->len; i++) {
        const LenzPlot *plot = plots->pdata[i];
        if (lenz_plot_is_empty(plot))
            continue;
        g_autoptr(GBytes) svg = lenz_plot_to_svg(plot, 420, 280);
        add_figure(page, plot->title, "image/svg+xml", svg, plot->note);
    }
    g_string_append(page, "</div>\n");
}

bool lenz_report_write(const char *folder, const char *path, GError **error)
{
    g_autoptr(LenzSummary) summary = lenz_result_load_summary(folder, error);
    if (!summary)
        return false;
    g_autoptr(GError) no_project = NULL;
    g_autofree char *project_path = g_build_filename(folder, LENZ_RESULT_PROJECT, NULL);
    g_autoptr(LenzProject) project = lenz_project_load(project_path, &no_project);

    g_autoptr(GString) page = g_string_new(NULL);
    add_head(page, folder, project, summary);
    lenz_report_add_results(page, project, summary);
    if (project)
        lenz_report_add_setup(page, project, summary);
    else
        lenz_html_append(page, "<p class=\"warning\">%s</p>\n", no_project->message);
    if (summary->steps->len > 0) {
        add_pictures(page, folder, project, summary);
        add_plots(page, project, summary);
    }
    lenz_report_add_steps(page, summary);

    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *date = g_date_time_format(now, "%F");
    g_autofree char *credit =
        g_strdup_printf(_("Solved by Lenz %s. Report written on %s."), summary->version, date);
    lenz_html_append(page, "<footer>%s</footer>\n</body>\n</html>\n", credit);
    return lenz_file_write(path, page->str, (gssize)page->len, error);
}
