/* Plots as files. */
#include "render/plot/plot.h"

#include "base/error.h"
#include "base/files.h"
#include "render/pen.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

#define PAGE_WIDTH 540
#define PAGE_HEIGHT 380
#define PAGE_MARGIN 16
#define PNG_SCALE 3

static void draw_page(const LenzPlot *plot, cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);
    LenzPlotCanvas canvas = {LENZ_LOOK_LIGHT, PAGE_WIDTH - 2 * PAGE_MARGIN, 0, .chosen_tag = -1};
    g_auto(LenzPen) pen = lenz_pen_make(cr, &canvas.look);
    lenz_pen_set_colour(&pen, lenz_look_paper(&canvas.look));
    cairo_paint(cr);
    lenz_pen_set_ink(&pen, 1);
    lenz_pen_set_type(&pen, 1.2, true, canvas.width);
    lenz_pen_write(&pen, plot->title, PAGE_MARGIN, PAGE_MARGIN, 0, 0);

    const double top = PAGE_MARGIN + 2 * pen.em;
    canvas.height = PAGE_HEIGHT - PAGE_MARGIN - top;
    if (plot->note) {
        lenz_pen_set_type(&pen, 0.92, false, 0);
        lenz_pen_wrap(&pen, canvas.width);
        lenz_pen_set_ink(&pen, 0.7);
        lenz_pen_write(&pen, plot->note, PAGE_WIDTH / 2.0, PAGE_HEIGHT - PAGE_MARGIN, 0.5, 1);
        canvas.height -= lenz_pen_measure(&pen, plot->note).height + 0.6 * pen.em;
    }
    cairo_translate(cr, PAGE_MARGIN, top);
    lenz_plot_draw(plot, &canvas, cr);
    cairo_destroy(cr);
}

bool lenz_plot_save(const LenzPlot *plot, const char *path, GError **error)
{
    g_autofree char *name = g_ascii_strdown(path, -1);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const bool is_png = g_str_has_suffix(name, ".png");
    cairo_surface_t *surface = NULL;
    if (is_png) {
        surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, PNG_SCALE * PAGE_WIDTH,
                                             PNG_SCALE * PAGE_HEIGHT);
        cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
    } else if (g_str_has_suffix(name, ".svg")) {
        surface = cairo_svg_surface_create_for_stream(lenz_pen_append_bytes, bytes, PAGE_WIDTH,
                                                      PAGE_HEIGHT);
    } else if (g_str_has_suffix(name, ".pdf")) {
        surface = cairo_pdf_surface_create_for_stream(lenz_pen_append_bytes, bytes, PAGE_WIDTH,
                                                      PAGE_HEIGHT);
    } else {
        return lenz_refuse(error, _("%s: the name of a plot must end in .svg, .pdf or .png."),
                           path);
    }
    draw_page(plot, surface);
    if (is_png)
        cairo_surface_write_to_png_stream(surface, lenz_pen_append_bytes, bytes);
    cairo_surface_destroy(surface);
    return lenz_file_write(path, bytes->data, bytes->len, error);
}

GBytes *lenz_plot_to_svg(const LenzPlot *plot, double width, double height)
{
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(lenz_pen_append_bytes, bytes, width, height);
    cairo_t *cr = cairo_create(surface);
    lenz_plot_draw(plot, &(LenzPlotCanvas){LENZ_LOOK_LIGHT, width, height, .chosen_tag = -1}, cr);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(bytes);
}
