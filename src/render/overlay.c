#include "render/overlay.h"

#include "render/legend-cards.h"

/* In ems. */
#define MARGIN 1.0
#define AXIS_LENGTH 2.1
#define AXIS_TIP 0.68
#define MAX_PIN_WIDTH 15

static void draw_axes(LenzPen *pen, const LenzShot *shot)
{
    static const guint32 colours[] = {0xe5484d, 0x2ea860, 0x3584e4};
    const LenzCameraAxes axes = lenz_camera_axes(&shot->camera);
    const double length = AXIS_LENGTH * pen->em, radius = AXIS_TIP * pen->em;
    const double x = MARGIN * pen->em + length + radius, y = shot->screen.height - x;
    lenz_pen_set_colour(pen, lenz_colour_with_alpha(lenz_look_backdrop(&pen->look), 0.75));
    lenz_pen_dot(pen, x, y, length + 1.3 * radius);
    lenz_pen_set_type(pen, 0.9, true, 0);

    /* The farthest first. */
    bool drawn[3] = {0};
    for (int turn = 0; turn < 3; turn++) {
        int d = -1;
        for (int k = 0; k < 3; k++)
            d = !drawn[k] && (d < 0 || axes.back.at[k] < axes.back.at[d]) ? k : d;
        drawn[d] = true;
        const double tip_x = x + length * axes.right.at[d], tip_y = y - length * axes.up.at[d];
        lenz_pen_set_colour(pen, lenz_colour_hex(colours[d]));
        lenz_pen_line(pen, x, y, tip_x, tip_y, 0.16 * pen->em);
        lenz_pen_dot(pen, tip_x, tip_y, radius);
        lenz_pen_set_colour(pen, lenz_colour_hex(0xffffff));
        lenz_pen_write(pen, (char[]){"xyz"[d], '\0'}, tip_x, tip_y, 0.5, 0.56);
    }
}

static void draw_pin(LenzPen *pen, const LenzPin *pin, double x, double y)
{
    const double em = pen->em, radius = (pin->alert ? 0.75 : 0.3) * em;
    if (pin->alert) {
        lenz_pen_set_colour(pen, lenz_colour_with_alpha(pin->colour, 0.3));
        lenz_pen_dot(pen, x, y, 1.9 * radius);
    }
    lenz_pen_set_colour(pen, lenz_colour_hex(0xffffff));
    lenz_pen_dot(pen, x, y, radius + 0.12 * em);
    lenz_pen_set_colour(pen, pin->colour);
    lenz_pen_dot(pen, x, y, radius);
    if (pin->alert) {
        lenz_pen_set_type(pen, 1.1, true, 0);
        lenz_pen_set_colour(pen, lenz_colour_hex(0xffffff));
        lenz_pen_write(pen, "!", x, y, 0.5, 0.5);
    }
    if (pin->text) {
        lenz_pen_set_type(pen, 0.92, false, MAX_PIN_WIDTH * em);
        const LenzSize text = lenz_pen_measure(pen, pin->text);
        const LenzSize card = {text.width + em, text.height + 0.3 * em};
        lenz_pen_card(pen, x - 0.7 * em - card.width, y - card.height / 2, card, 0.88);
        lenz_pen_set_ink(pen, 1);
        lenz_pen_write(pen, pin->text, x - 1.2 * em, y, 1, 0.5);
    }
}

void lenz_overlay_draw(cairo_t *cr, const LenzScene *scene, const LenzShot *shot)
{
    g_auto(LenzPen) pen = lenz_pen_make(cr, &shot->look);
    for (guint i = 0; i < scene->pins->len; i++) {
        const LenzPin *pin = &g_array_index(scene->pins, LenzPin, i);
        double x, y;
        if (lenz_camera_project(&shot->camera, shot->screen, pin->place, &x, &y))
            draw_pin(&pen, pin, x, y);
    }
    draw_axes(&pen, shot);

    const double margin = MARGIN * pen.em;
    const LenzCardRoom room = {.left = 2 * (margin + (AXIS_LENGTH + AXIS_TIP) * pen.em),
                               .right = shot->screen.width - margin,
                               .top = margin,
                               .bottom = shot->screen.height - margin};
    lenz_legend_cards_draw(&pen, &scene->legend, shot, room);
}

/* White within black, which stands out on any colour. */
static void stroke_boldly(cairo_t *cr, const LenzShot *shot)
{
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.7);
    cairo_set_line_width(cr, 4.3 * shot->look.text_scale);
    cairo_stroke_preserve(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, 1.9 * shot->look.text_scale);
    cairo_stroke(cr);
}

void lenz_overlay_draw_sketch(cairo_t *cr, const GArray *ends, const LenzShot *shot)
{
    for (guint i = 0; i + 1 < ends->len; i += 2) {
        const LenzVec3 *pair = &g_array_index(ends, LenzVec3, i);
        double x[2], y[2];
        if (lenz_camera_project(&shot->camera, shot->screen, pair[0], &x[0], &y[0]) &&
            lenz_camera_project(&shot->camera, shot->screen, pair[1], &x[1], &y[1])) {
            cairo_move_to(cr, x[0], y[0]);
            cairo_line_to(cr, x[1], y[1]);
        }
    }
    stroke_boldly(cr, shot);
}

void lenz_overlay_draw_sight(cairo_t *cr, const LenzShot *shot)
{
    const double x = shot->screen.width / 2, y = shot->screen.height / 2;
    const double arm = 5 * shot->look.text_scale;
    cairo_move_to(cr, x - arm, y);
    cairo_line_to(cr, x + arm, y);
    cairo_move_to(cr, x, y - arm);
    cairo_line_to(cr, x, y + arm);
    stroke_boldly(cr, shot);
}
