#include "render/plot/step-plots.h"

#include "render/scale.h"

#include <glib/gi18n-lib.h>

#define MAX_DOTS 2500
#define BINS 48
#define HISTOGRAM_SPAN 1e4

/* An odd stride that shares no factor with the 6 or 8 cells of a pattern, so it samples fairly. */
static LenzIndex dot_stride(LenzPlot *plot, LenzIndex n_cells)
{
    const LenzIndex stride = n_cells <= MAX_DOTS ? 1 : 6 * (n_cells / MAX_DOTS / 6) + 5;
    if (stride > 1)
        plot->note = g_strdup_printf(_("One cell in %d is shown."), stride);
    return stride;
}

LenzPlot *lenz_scatter_plot_new(const LenzSurvey *survey)
{
    LenzPlot *plot = lenz_plot_new("scatter", _("Estimated against true error"));
    lenz_plot_axis_set(&plot->x, _("True error"), "", true);
    lenz_plot_axis_set(&plot->y, _("Estimate"), "", true);
    LenzQuality quality;
    const uint8_t *decisions = lenz_survey_decisions(survey, &quality);
    if (!decisions) {
        plot->note = g_strdup(_("This needs a problem with an exact solution."));
        return plot;
    }
    const float *estimates = lenz_step_find_array(survey->step, LENZ_ARRAY_ESTIMATE);
    const float *errors = lenz_step_find_array(survey->step, LENZ_ARRAY_ERROR);
    LenzSeries *series[3];
    series[LENZ_DECISION_MISSED] = lenz_plot_add_series(plot, LENZ_SERIES_CLOUD, _("Missed"), 5);
    series[LENZ_DECISION_NEEDLESS] =
        lenz_plot_add_series(plot, LENZ_SERIES_CLOUD, _("Marked without need"), 0);
    series[LENZ_DECISION_RIGHT] = lenz_plot_add_series(plot, LENZ_SERIES_CLOUD, NULL, -1);

    const LenzIndex n_cells = survey->step->mesh->n_cells, stride = dot_stride(plot, n_cells);
    double least = INFINITY, greatest = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell += stride) {
        lenz_series_add(series[decisions[cell]], errors[cell], estimates[cell], cell);
        least = errors[cell] > 0 ? fmin(least, errors[cell]) : least;
        greatest = fmax(greatest, errors[cell]);
    }
    LenzSeries *ideal = lenz_plot_add_series(plot, LENZ_SERIES_GUIDE, _("Ideal"), -1);
    lenz_series_add(ideal, least, least, -1);
    lenz_series_add(ideal, greatest, greatest, -1);
    if (isfinite(quality.mu1)) {
        g_autofree char *sampling = plot->note;
        plot->note =
            g_strdup_printf("µ₁ = %.3f   µ₂ = %.3f   µ₃ = %.3f%s%s", quality.mu1, quality.mu2,
                            quality.mu3, sampling ? "\n" : "", sampling ? sampling : "");
    }
    return plot;
}

LenzPlot *lenz_grading_plot_new(const LenzSurvey *survey)
{
    LenzPlot *plot = lenz_plot_new("grading", _("Cell size near re-entrant edges"));
    lenz_plot_axis_set(&plot->x, _("Distance from the edge"), "m", true);
    lenz_plot_axis_set(&plot->y, _("Cell size"), "m", true);
    if (survey->reentrant->len == 0) {
        plot->note = g_strdup(_("This model has no re-entrant edge."));
        return plot;
    }
    const LenzMesh *mesh = survey->step->mesh;
    LenzSeries *series = lenz_plot_add_series(plot, LENZ_SERIES_CLOUD, NULL, 0);
    const LenzIndex stride = dot_stride(plot, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell += stride) {
        double distance;
        lenz_survey_nearest_edge(survey, lenz_mesh_cell_centroid(mesh, cell), &distance);
        lenz_series_add(series, distance, lenz_mesh_cell_longest_edge(mesh, cell), cell);
    }
    return plot;
}

LenzPlot *lenz_histogram_plot_new(const LenzSurvey *survey, double threshold)
{
    const double *squares = lenz_survey_squares(survey);
    const LenzIndex n_cells = survey->step->mesh->n_cells;
    double least = INFINITY, greatest = 0, total = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        least = MIN(least, squares[cell]);
        greatest = MAX(greatest, squares[cell]);
        total += squares[cell];
    }
    const LenzScale scale = lenz_scale_over(
        fmax(sqrt(least), sqrt(greatest) / HISTOGRAM_SPAN) / 1.1, 1.1 * sqrt(greatest), true);
    LenzIndex all[BINS] = {0}, marked[BINS] = {0}, n_marked = 0;
    double marked_sum = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++) {
        const double place = lenz_scale_place(&scale, sqrt(squares[cell]));
        const int bin = place > 0 ? MIN((int)(BINS * place), BINS - 1) : 0;
        all[bin]++;
        if (squares[cell] >= threshold) {
            marked[bin]++;
            n_marked++;
            marked_sum += squares[cell];
        }
    }

    LenzPlot *plot = lenz_plot_new("histogram", _("Marked cells"));
    lenz_plot_axis_set(&plot->x, _("Estimated error of a cell"), "", true);
    plot->y.from_zero = plot->y.hidden = true;
    LenzSeries *front = lenz_plot_add_series(plot, LENZ_SERIES_BARS, NULL, 1);
    LenzSeries *back = lenz_plot_add_series(plot, LENZ_SERIES_BARS, NULL, -1);
    for (int bin = 0; bin < BINS; bin++) {
        const double from = lenz_scale_value(&scale, (double)bin / BINS),
                     to = lenz_scale_value(&scale, (bin + 1.0) / BINS);
        lenz_series_add_extent(front, from, marked[bin], to);
        lenz_series_add_extent(back, from, all[bin], to);
    }
    plot->note =
        g_strdup_printf(_("Marked: %'d of %'d cells, with %.0f %% of the squared estimate"),
                        n_marked, n_cells, total > 0 ? 100 * marked_sum / total : 0);
    return plot;
}
