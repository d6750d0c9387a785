#include "render/pen.h"

#include <math.h>

#define BASE_EM 12.0

LenzPen lenz_pen_make(cairo_t *cr, const LenzLook *look)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    /* Unhinted text has the same size on every surface, so what is measured is what is drawn. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);

    LenzPen pen = {cr, *look, BASE_EM * look->text_scale, pango_layout_new(context)};
    g_object_unref(context);
    lenz_pen_set_type(&pen, 1, false, 0);
    return pen;
}

void lenz_pen_clear(LenzPen *pen)
{
    g_clear_object(&pen->layout);
}

void lenz_pen_set_type(LenzPen *pen, double size, bool bold, double max_width)
{
    PangoFontDescription *font = pango_font_description_from_string("Cantarell,Sans");
    pango_font_description_set_absolute_size(font, size * pen->em * PANGO_SCALE);
    pango_font_description_set_weight(font, bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(pen->layout, font);
    pango_font_description_free(font);
    pango_layout_set_width(pen->layout, max_width > 0 ? (int)(max_width * PANGO_SCALE) : -1);
    pango_layout_set_ellipsize(pen->layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_alignment(pen->layout, PANGO_ALIGN_LEFT);
}

void lenz_pen_wrap(LenzPen *pen, double width)
{
    pango_layout_set_width(pen->layout, (int)(width * PANGO_SCALE));
    pango_layout_set_ellipsize(pen->layout, PANGO_ELLIPSIZE_NONE);
    pango_layout_set_alignment(pen->layout, PANGO_ALIGN_CENTER);
}

void lenz_pen_set_colour(LenzPen *pen, LenzColour colour)
{
    cairo_set_source_rgba(pen->cr, colour.r, colour.g, colour.b, colour.a);
}

void lenz_pen_set_ink(LenzPen *pen, double alpha)
{
    lenz_pen_set_colour(pen, lenz_colour_with_alpha(lenz_look_ink(&pen->look), alpha));
}

static PangoRectangle lay_out(LenzPen *pen, const char *text)
{
    PangoRectangle box;
    pango_layout_set_text(pen->layout, text, -1);
    pango_layout_get_pixel_extents(pen->layout, NULL, &box);
    return box;
}

LenzSize lenz_pen_measure(LenzPen *pen, const char *text)
{
    const PangoRectangle box = lay_out(pen, text);
    return (LenzSize){box.width, box.height};
}

double lenz_pen_widest_tick(LenzPen *pen, const LenzTicks *ticks)
{
    double width = 0;
    for (int i = 0; i < ticks->count; i++)
        width = fmax(width, lenz_pen_measure(pen, ticks->labels[i]).width);
    return width;
}

LenzTicks lenz_pen_fit_ticks(LenzPen *pen, const LenzScale *scale, const char *unit, bool whole,
                             double length)
{
    for (int wanted = (int)(length / (3 * pen->em));; wanted--) {
        const LenzTicks ticks = lenz_scale_ticks(scale, unit, wanted, whole);
        if (wanted <= 3 ||
            ticks.count * (lenz_pen_widest_tick(pen, &ticks) + 1.3 * pen->em) < length)
            return ticks;
    }
}

double lenz_pen_crisp(double coordinate)
{
    return floor(coordinate) + 0.5;
}

void lenz_pen_write(LenzPen *pen, const char *text, double x, double y, double x_align,
                    double y_align)
{
    const PangoRectangle box = lay_out(pen, text);
    cairo_move_to(pen->cr, round(x - box.x - x_align * box.width), round(y - y_align * box.height));
    pango_cairo_show_layout(pen->cr, pen->layout);
    cairo_new_path(pen->cr);
}

void lenz_pen_line(LenzPen *pen, double x0, double y0, double x1, double y1, double width)
{
    cairo_set_line_width(pen->cr, width);
    cairo_move_to(pen->cr, x0, y0);
    cairo_line_to(pen->cr, x1, y1);
    cairo_stroke(pen->cr);
}

void lenz_pen_dot(LenzPen *pen, double x, double y, double radius)
{
    cairo_arc(pen->cr, x, y, radius, 0, 2 * G_PI);
    cairo_fill(pen->cr);
}

void lenz_pen_round_box(LenzPen *pen, double x, double y, LenzSize size, double radius)
{
    const double right = x + size.width - radius, bottom = y + size.height - radius;
    cairo_new_sub_path(pen->cr);
    cairo_arc(pen->cr, right, y + radius, radius, -G_PI_2, 0);
    cairo_arc(pen->cr, right, bottom, radius, 0, G_PI_2);
    cairo_arc(pen->cr, x + radius, bottom, radius, G_PI_2, G_PI);
    cairo_arc(pen->cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(pen->cr);
}

void lenz_pen_card(LenzPen *pen, double x, double y, LenzSize size, double opacity)
{
    lenz_pen_round_box(pen, round(x) + 0.5, round(y) + 0.5,
                       (LenzSize){round(size.width), round(size.height)}, 0.6 * pen->em);
    lenz_pen_set_colour(pen, lenz_colour_with_alpha(lenz_look_paper(&pen->look), opacity));
    cairo_fill_preserve(pen->cr);
    lenz_pen_set_ink(pen, 0.13);
    cairo_set_line_width(pen->cr, 1);
    cairo_stroke(pen->cr);
}

cairo_status_t lenz_pen_append_bytes(void *array, const unsigned char *data, unsigned length)
{
    g_byte_array_append(array, data, length);
    return CAIRO_STATUS_SUCCESS;
}
