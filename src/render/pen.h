/* Text and simple shapes in Cairo, in the style that plots and legends share. */
#pragma once

#include "render/look.h"
#include "render/scale.h"

#include <pango/pangocairo.h>

/* A pen borrows `cr`. With a NULL one it only measures. */
typedef struct {
    cairo_t *cr;
    LenzLook look;
    double em; /* the height of ordinary type */
    PangoLayout *layout;
} LenzPen;

typedef struct {
    double width, height;
} LenzSize;

LenzPen lenz_pen_make(cairo_t *cr, const LenzLook *look);
void lenz_pen_clear(LenzPen *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzPen, lenz_pen_clear)

/* `size` is in ems. Text wider than a positive `max_width` ends in an ellipsis. */
void lenz_pen_set_type(LenzPen *pen, double size, bool bold, double max_width);

/* Until the type is set again, text is broken into centred lines of at most this width. */
void lenz_pen_wrap(LenzPen *pen, double width);

void lenz_pen_set_colour(LenzPen *pen, LenzColour colour);
void lenz_pen_set_ink(LenzPen *pen, double alpha);

LenzSize lenz_pen_measure(LenzPen *pen, const char *text);

double lenz_pen_widest_tick(LenzPen *pen, const LenzTicks *ticks);

/* As many ticks as have room for their labels side by side, along this many pixels. */
LenzTicks lenz_pen_fit_ticks(LenzPen *pen, const LenzScale *scale, const char *unit, bool whole,
                             double length);

/* The middle of a pixel, where a thin line is sharp. */
double lenz_pen_crisp(double coordinate);

/* Plain text, never markup. The alignments run from 0 (left, top) to 1 (right, bottom). */
void lenz_pen_write(LenzPen *pen, const char *text, double x, double y, double x_align,
                    double y_align);

void lenz_pen_line(LenzPen *pen, double x0, double y0, double x1, double y1, double width);
void lenz_pen_dot(LenzPen *pen, double x, double y, double radius);

/* Adds a path. */
void lenz_pen_round_box(LenzPen *pen, double x, double y, LenzSize size, double radius);

/* A rounded sheet of paper to write on. */
void lenz_pen_card(LenzPen *pen, double x, double y, LenzSize size, double opacity);

/* A cairo_write_func_t that appends to a GByteArray. */
cairo_status_t lenz_pen_append_bytes(void *array, const unsigned char *data, unsigned length);
