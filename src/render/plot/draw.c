#include "render/plot/layout.h"

#include <math.h>

#define BAND_REACH 20  /* in heights of the plot; Cairo cannot go arbitrarily far */
#define MAX_MARKERS 45 /* a longer curve is only a line */

typedef struct {
    const LenzPlot *plot;
    const LenzPlotCanvas *canvas;
    const LenzPlotLayout *layout;
    LenzPen *pen;
} Drawing;

static LenzSpot spot_of(const Drawing *drawing, const LenzPlotPoint *point)
{
    return lenz_plot_layout_spot(drawing->layout, point->x, point->y);
}

static void set_series_colour(LenzPen *pen, const LenzSeries *series, double alpha)
{
    lenz_pen_set_colour(
        pen, lenz_colour_with_alpha(lenz_look_series(&pen->look, series->colour), alpha));
}

static void draw_x_axis(const Drawing *drawing)
{
    const LenzPlotLayout *layout = drawing->layout;
    LenzPen *pen = drawing->pen;
    lenz_pen_set_type(pen, LENZ_PLOT_TICK_TYPE, false, 0);
    for (int i = 0; i < layout->x_ticks.count; i++) {
        const char *label = layout->x_ticks.labels[i];
        const double x =
            lenz_pen_crisp(lenz_plot_layout_spot(layout, layout->x_ticks.values[i], 1).x);
        const double half = lenz_pen_measure(pen, label).width / 2;
        lenz_pen_set_ink(pen, 0.08);
        lenz_pen_line(pen, x, layout->top, x, layout->bottom, 1);
        lenz_pen_set_ink(pen, 0.7);
        lenz_pen_write(pen, label, fmax(half, fmin(x, drawing->canvas->width - half)),
                       layout->bottom + 0.3 * pen->em, 0.5, 0);
    }
    lenz_pen_set_ink(pen, 0.3);
    lenz_pen_line(pen, layout->left, lenz_pen_crisp(layout->bottom), layout->right,
                  lenz_pen_crisp(layout->bottom), 1);

    g_autofree char *caption = lenz_scale_caption(drawing->plot->x.label, layout->x_ticks.unit);
    lenz_pen_set_type(pen, 1, false, layout->right - layout->left);
    lenz_pen_set_ink(pen, 0.85);
    lenz_pen_write(pen, caption, (layout->left + layout->right) / 2, drawing->canvas->height, 0.5,
                   1);
}

static void draw_y_axis(const Drawing *drawing)
{
    const LenzPlotLayout *layout = drawing->layout;
    LenzPen *pen = drawing->pen;
    lenz_pen_set_type(pen, LENZ_PLOT_TICK_TYPE, false, 0);
    for (int i = 0; i < layout->y_ticks.count; i++) {
        const double y =
            lenz_pen_crisp(lenz_plot_layout_spot(layout, 1, layout->y_ticks.values[i]).y);
        lenz_pen_set_ink(pen, layout->y_ticks.values[i] == 0 ? 0.2 : 0.08);
        lenz_pen_line(pen, layout->left, y, layout->right, y, 1);
        lenz_pen_set_ink(pen, 0.7);
        lenz_pen_write(pen, layout->y_ticks.labels[i], layout->left - 0.4 * pen->em, y, 1, 0.5);
    }
    g_autofree char *caption = lenz_scale_caption(drawing->plot->y.label, layout->y_ticks.unit);
    lenz_pen_set_type(pen, 1, false, drawing->canvas->height - layout->top);
    const double middle =
        fmax((layout->top + layout->bottom) / 2,
             layout->top + lenz_pen_measure(pen, caption).width / 2 - 0.5 * pen->em);
    lenz_pen_set_ink(pen, 0.85);
    cairo_save(pen->cr);
    cairo_rotate(pen->cr, -G_PI_2);
    lenz_pen_write(pen, caption, -middle, 0, 0.5, 0);
    cairo_restore(pen->cr);
}

static void draw_marker(LenzPen *pen, const LenzSeries *series, LenzSpot spot)
{
    const double em = pen->em;
    if (series->kind == LENZ_SERIES_POINTS) {
        set_series_colour(pen, series, 1);
        cairo_set_line_width(pen->cr, 0.11 * em);
        cairo_arc(pen->cr, spot.x, spot.y, 0.3 * em, 0, 2 * G_PI);
        cairo_stroke(pen->cr);
    } else if (series->kind == LENZ_SERIES_CLOUD) {
        set_series_colour(pen, series, series->points->len > 300 ? 0.35 : 0.7);
        lenz_pen_dot(pen, spot.x, spot.y, 0.15 * em);
    } else {
        set_series_colour(pen, series, 1);
        lenz_pen_dot(pen, spot.x, spot.y, (series->dashed ? 0.17 : 0.23) * em);
    }
}

static void stroke(LenzPen *pen, const LenzSeries *series)
{
    const bool is_data = lenz_series_is_data(series);
    const double dashes[] = {0.35 * pen->em, 0.35 * pen->em};
    set_series_colour(pen, series, 1);
    cairo_set_line_width(pen->cr, (is_data ? 0.15 : 0.09) * pen->em);
    cairo_set_dash(pen->cr, dashes, series->dashed || !is_data ? 2 : 0, 0);
    cairo_stroke(pen->cr);
    cairo_set_dash(pen->cr, NULL, 0, 0);
}

static void draw_line(const Drawing *drawing, const LenzSeries *series)
{
    for (guint i = 0; i < series->points->len; i++) {
        const LenzPlotPoint *point = lenz_series_point(series, i);
        const LenzSpot spot = spot_of(drawing, point);
        if (lenz_plot_can_show(drawing->plot, point))
            cairo_line_to(drawing->pen->cr, spot.x, spot.y);
        else
            cairo_new_sub_path(drawing->pen->cr);
    }
    stroke(drawing->pen, series);
}

static void draw_markers(const Drawing *drawing, const LenzSeries *series)
{
    for (guint i = 0; i < series->points->len; i++) {
        const LenzPlotPoint *point = lenz_series_point(series, i);
        if (lenz_plot_can_show(drawing->plot, point))
            draw_marker(drawing->pen, series, spot_of(drawing, point));
    }
}

/* Out along the lower ends, and back along the upper. */
static void draw_band(const Drawing *drawing, const LenzSeries *series)
{
    LenzPen *pen = drawing->pen;
    const guint count = series->points->len;
    for (guint i = 0; i < 2 * count; i++) {
        const LenzPlotPoint *point = lenz_series_point(series, i < count ? i : 2 * count - 1 - i);
        const double end = i < count ? point->y : point->extent;
        const LenzScale *scale = &drawing->layout->y;
        const double within_reach =
            CLAMP(end, lenz_scale_value(scale, -BAND_REACH), lenz_scale_value(scale, BAND_REACH));
        const LenzSpot spot = lenz_plot_layout_spot(drawing->layout, point->x, within_reach);
        if (isfinite(spot.x) && isfinite(spot.y))
            cairo_line_to(pen->cr, spot.x, spot.y);
    }
    cairo_close_path(pen->cr);
    set_series_colour(pen, series, 0.18);
    cairo_fill_preserve(pen->cr);
    set_series_colour(pen, series, 0.45);
    cairo_set_line_width(pen->cr, 0.08 * pen->em);
    cairo_stroke(pen->cr);
}

static void draw_bars(const Drawing *drawing, const LenzSeries *series)
{
    for (guint i = 0; i < series->points->len; i++) {
        const LenzPlotPoint *point = lenz_series_point(series, i);
        const LenzSpot corner = spot_of(drawing, point);
        const double right = lenz_plot_layout_spot(drawing->layout, point->extent, 1).x;
        const double height = fmax(drawing->layout->bottom - corner.y, 1.5);
        if (point->y > 0)
            cairo_rectangle(drawing->pen->cr, round(corner.x), drawing->layout->bottom - height,
                            fmax(round(right) - round(corner.x) - 1, 1), height);
    }
    set_series_colour(drawing->pen, series, series->colour < 0 ? 0.6 : 1);
    cairo_fill(drawing->pen->cr);
}

/* Its name stands below its middle, on the side that a falling or a rising line leaves free. */
static void draw_guide(const Drawing *drawing, const LenzSeries *series)
{
    const LenzPlotLayout *layout = drawing->layout;
    LenzPen *pen = drawing->pen;
    LenzSpot from = spot_of(drawing, lenz_series_point(series, 0));
    LenzSpot to = spot_of(drawing, lenz_series_point(series, series->points->len - 1));
    if (series->kind == LENZ_SERIES_LEVEL) {
        from = (LenzSpot){layout->left, lenz_pen_crisp(from.y)};
        to = (LenzSpot){layout->right, from.y};
    }
    cairo_move_to(pen->cr, from.x, from.y);
    cairo_line_to(pen->cr, to.x, to.y);
    stroke(pen, series);
    if (!series->name)
        return;
    lenz_pen_set_type(pen, LENZ_PLOT_TICK_TYPE, false, 0);
    lenz_pen_set_ink(pen, 0.6);
    if (series->kind == LENZ_SERIES_LEVEL)
        lenz_pen_write(pen, series->name, from.x + 0.3 * pen->em, from.y, 0,
                       from.y < layout->top + 1.3 * pen->em ? 0 : 1);
    else
        lenz_pen_write(pen, series->name, 0.65 * from.x + 0.35 * to.x,
                       fmin(0.65 * from.y + 0.35 * to.y, layout->bottom - 1.3 * pen->em),
                       to.y > from.y, 0);
}

static void draw_series(const Drawing *drawing, const LenzSeries *series)
{
    if (series->kind != LENZ_SERIES_BAND && lenz_plot_series_is_empty(drawing->plot, series))
        return;
    switch (series->kind) {
    case LENZ_SERIES_CURVE:
        draw_line(drawing, series);
        if (series->points->len <= MAX_MARKERS &&
            (series->points->len == 1 || lenz_series_point(series, 0)->tag >= 0))
            draw_markers(drawing, series);
        break;
    case LENZ_SERIES_POINTS:
    case LENZ_SERIES_CLOUD:
        draw_markers(drawing, series);
        break;
    case LENZ_SERIES_BAND:
        draw_band(drawing, series);
        break;
    case LENZ_SERIES_BARS:
        draw_bars(drawing, series);
        break;
    default:
        draw_guide(drawing, series);
    }
}

static void draw_ring(const Drawing *drawing, const LenzSeries *series, const LenzPlotPoint *point)
{
    LenzPen *pen = drawing->pen;
    const LenzSpot spot = spot_of(drawing, point);
    set_series_colour(pen, series, 0.28);
    lenz_pen_dot(pen, spot.x, spot.y, 0.62 * pen->em);
    set_series_colour(pen, series, 1);
    lenz_pen_dot(pen, spot.x, spot.y, 0.3 * pen->em);
}

static void draw_chosen(const Drawing *drawing, const LenzSeries *series)
{
    for (guint i = 0; series->run == 0 && i < series->points->len; i++) {
        const LenzPlotPoint *point = lenz_series_point(series, i);
        if (point->tag == drawing->canvas->chosen_tag && lenz_plot_can_show(drawing->plot, point))
            draw_ring(drawing, series, point);
    }
}

static void draw_legend_entry(const Drawing *drawing, const LenzLegendEntry *entry)
{
    LenzPen *pen = drawing->pen;
    const LenzSeries *series = entry->series;
    const double em = pen->em, x = entry->spot.x, y = entry->spot.y;
    const double width = (LENZ_PLOT_SAMPLE_WIDTH - 0.5) * em;
    if (series->kind == LENZ_SERIES_CURVE) {
        cairo_move_to(pen->cr, x + 0.1 * em, y);
        cairo_line_to(pen->cr, x + width, y);
        stroke(pen, series);
    } else if (series->kind == LENZ_SERIES_POINTS) {
        draw_marker(pen, series, (LenzSpot){x + width / 2, y});
    } else {
        set_series_colour(pen, series, series->kind == LENZ_SERIES_BAND ? 0.3 : 0.9);
        lenz_pen_round_box(pen, x, y - 0.35 * em, (LenzSize){width, 0.7 * em}, 0.2 * em);
        cairo_fill(pen->cr);
    }
    lenz_pen_set_type(pen, LENZ_PLOT_TICK_TYPE, false,
                      drawing->canvas->width - LENZ_PLOT_SAMPLE_WIDTH * em);
    lenz_pen_set_ink(pen, 0.85);
    lenz_pen_write(pen, entry->text, x + LENZ_PLOT_SAMPLE_WIDTH * em, y, 0, 0.5);
}

static void draw_hover(const Drawing *drawing, LenzPlotHit hit)
{
    LenzPen *pen = drawing->pen;
    const double em = pen->em;
    const LenzSpot spot = spot_of(drawing, hit.point);
    g_autofree char *text = lenz_plot_describe(drawing->plot, hit);
    draw_ring(drawing, hit.series, hit.point);
    lenz_pen_set_type(pen, 1, false, drawing->canvas->width - 1.4 * em);
    const LenzSize size = lenz_pen_measure(pen, text),
                   card = {size.width + 1.2 * em, size.height + 0.8 * em};
    const double x =
        fmax(0, fmin(spot.x - card.width / 2, drawing->canvas->width - card.width - 1));
    const double y = spot.y > card.height + em ? spot.y - card.height - em : spot.y + em;
    lenz_pen_card(pen, x, y, card, 0.96);
    lenz_pen_set_ink(pen, 1);
    lenz_pen_write(pen, text, x + 0.6 * em, y + 0.45 * em, 0, 0);
}

void lenz_plot_draw(const LenzPlot *plot, const LenzPlotCanvas *canvas, cairo_t *cr)
{
    if (lenz_plot_is_empty(plot))
        return;
    g_auto(LenzPen) pen = lenz_pen_make(cr, &canvas->look);
    g_auto(LenzPlotLayout) layout = lenz_plot_layout_make(plot, canvas, &pen);
    const Drawing drawing = {plot, canvas, &layout, &pen};
    draw_x_axis(&drawing);
    if (!plot->y.hidden)
        draw_y_axis(&drawing);

    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_rectangle(cr, layout.left, layout.top, layout.right - layout.left,
                    layout.bottom - layout.top + 1);
    cairo_clip(cr);
    /* The first series matters most, and goes on top. */
    for (guint i = plot->series->len; i-- > 0;)
        draw_series(&drawing, plot->series->pdata[i]);
    cairo_restore(cr);

    for (guint i = 0; i < plot->series->len && canvas->chosen_tag >= 0; i++)
        draw_chosen(&drawing, plot->series->pdata[i]);
    for (guint i = 0; i < layout.legend->len; i++)
        draw_legend_entry(&drawing, &g_array_index(layout.legend, LenzLegendEntry, i));
    if (canvas->hover.series)
        draw_hover(&drawing, canvas->hover);
}
