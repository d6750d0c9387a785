#include "render/overlay.h"

#include "render/pen.h"

/* In ems. */
#define MARGIN 1.0
#define PADDING 0.75
#define BAR_WIDTH 1.0
#define KEY_HEIGHT 1.55
#define MAX_TEXT_WIDTH 15
#define TITLE_WIDTH 6.5

static void draw_bar(LenzPen *pen, const LenzLegend *legend, const LenzScale *scale, double x,
                     double y, double height)
{
    const double width = BAR_WIDTH * pen->em;
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, y + height, 0, y);
    for (int i = 0; i <= 32; i++) {
        const LenzColour colour = lenz_colour_map_at(legend->map, i / 32.0);
        cairo_pattern_add_color_stop_rgb(gradient, i / 32.0, colour.r, colour.g, colour.b);
    }
    /* A pointed end says that some values lie beyond it. */
    const double top_tip = legend->greatest > 1.01 * legend->scale.max ? 0.6 * width : 0;
    const double bottom_tip = lenz_scale_place(scale, legend->least) < -0.01 ? 0.6 * width : 0;
    cairo_move_to(pen->cr, x, y);
    cairo_line_to(pen->cr, x + width / 2, y - top_tip);
    cairo_line_to(pen->cr, x + width, y);
    cairo_line_to(pen->cr, x + width, y + height);
    cairo_line_to(pen->cr, x + width / 2, y + height + bottom_tip);
    cairo_line_to(pen->cr, x, y + height);
    cairo_set_source(pen->cr, gradient);
    cairo_fill(pen->cr);
    cairo_pattern_destroy(gradient);
}

/* The lines below the title: the unit, and what kind of value it is. */
static char *describe_values(const LenzLegend *legend, const LenzShot *shot, const char *unit)
{
    const bool at_phase = legend->is_phasor && legend->reading != LENZ_READING_PHASE &&
                          (shot->instant || legend->reading == LENZ_READING_SIGNED);
    g_autoptr(GString) text = g_string_new(unit);
    if (legend->remark)
        g_string_append_printf(text, "%s%s", text->len ? ", " : "", legend->remark);
    if (at_phase)
        g_string_append_printf(text, "%sωt = %.0f°", text->len ? "\n" : "",
                               shot->phase * 180 / G_PI);
    return g_strdup(text->str);
}

/* Its lower right corner is at (right, bottom). Returns its height. */
static double draw_scale_card(LenzPen *pen, const LenzLegend *legend, const LenzShot *shot,
                              double right, double bottom)
{
    const double em = pen->em, bar_height = CLAMP(0.26 * shot->screen.height, 6 * em, 14 * em);
    const LenzScale scale = lenz_shot_scale(shot, legend);
    const LenzTicks ticks =
        lenz_scale_ticks(&scale, legend->unit, (int)(bar_height / (1.8 * em)), false);
    g_autofree char *subtitle = describe_values(legend, shot, ticks.unit);

    lenz_pen_set_type(pen, 0.92, false, 0);
    double ticks_width = 0;
    for (int i = 0; i < ticks.count; i++)
        ticks_width = fmax(ticks_width, lenz_pen_measure(pen, ticks.labels[i]).width);
    const double scale_width = (BAR_WIDTH + 0.55) * em + ticks_width;
    const LenzSize below = *subtitle ? lenz_pen_measure(pen, subtitle) : (LenzSize){0};
    lenz_pen_set_type(pen, 1, true, 0);
    lenz_pen_wrap(pen, TITLE_WIDTH * em);
    const LenzSize title = lenz_pen_measure(pen, legend->title);
    const double least_width = shot->instant ? 5 * em : 0; /* so that it holds still */
    const double inner = fmax(fmax(title.width, below.width), fmax(scale_width, least_width));
    const LenzSize card = {inner + 2 * PADDING * em,
                           title.height + below.height + bar_height + (2 * PADDING + 1.2) * em};

    const double middle = right - card.width / 2, top = bottom - card.height + 0.8 * PADDING * em;
    lenz_pen_card(pen, right - card.width, bottom - card.height, card, 0.88);
    lenz_pen_set_ink(pen, 1);
    lenz_pen_write(pen, legend->title, middle, top, 0.5, 0);
    lenz_pen_set_type(pen, 0.92, false, 0);
    lenz_pen_wrap(pen, card.width);
    lenz_pen_set_ink(pen, 0.65);
    lenz_pen_write(pen, subtitle, middle, top + title.height, 0.5, 0);

    const double x = round(middle - scale_width / 2),
                 y = round(top + title.height + below.height + em);
    draw_bar(pen, legend, &scale, x, y, bar_height);
    lenz_pen_set_ink(pen, 0.85);
    for (int i = 0; i < ticks.count; i++) {
        const double level =
            floor(y + bar_height * (1 - lenz_scale_place(&scale, ticks.values[i]))) + 0.5;
        lenz_pen_line(pen, x + BAR_WIDTH * em, level, x + (BAR_WIDTH + 0.25) * em, level, 1);
        lenz_pen_write(pen, ticks.labels[i], x + (BAR_WIDTH + 0.55) * em, level, 0, 0.5);
    }
    return card.height;
}

static void draw_keys_card(LenzPen *pen, const LenzLegend *legend, double right, double bottom)
{
    const double em = pen->em;
    const char *remark = legend->title ? NULL : legend->remark;
    lenz_pen_set_type(pen, 1, false, MAX_TEXT_WIDTH * em);
    LenzSize inner = remark ? lenz_pen_measure(pen, remark) : (LenzSize){0};
    for (guint i = 0; i < legend->keys->len; i++) {
        const LenzKey *key = &g_array_index(legend->keys, LenzKey, i);
        inner.width = fmax(inner.width, lenz_pen_measure(pen, key->text).width);
        inner.height += KEY_HEIGHT * em;
    }
    const LenzSize card = {inner.width + (1.4 + 2 * PADDING) * em, inner.height + PADDING * em};
    lenz_pen_card(pen, right - card.width, bottom - card.height, card, 0.88);

    const double x = right - card.width + PADDING * em;
    double y = bottom - card.height + PADDING * em / 2;
    for (guint i = 0; i < legend->keys->len; i++) {
        const LenzKey *key = &g_array_index(legend->keys, LenzKey, i);
        lenz_pen_set_colour(pen, key->colour);
        lenz_pen_round_box(pen, x, y + (KEY_HEIGHT - 0.9) * em / 2, (LenzSize){0.9 * em, 0.9 * em},
                           0.25 * em);
        cairo_fill(pen->cr);
        lenz_pen_set_ink(pen, 1);
        lenz_pen_write(pen, key->text, x + 1.4 * em, y + KEY_HEIGHT * em / 2, 0, 0.5);
        y += KEY_HEIGHT * em;
    }
    if (remark)
        lenz_pen_write(pen, remark, x + 1.4 * em, y, 0, 0);
}

static void draw_axes(LenzPen *pen, const LenzShot *shot)
{
    static const guint32 colours[] = {0xe5484d, 0x2ea860, 0x3584e4};
    const LenzCameraAxes axes = lenz_camera_axes(&shot->camera);
    const double length = 2.1 * pen->em, radius = 0.68 * pen->em;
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
        lenz_pen_set_type(pen, 0.92, false, MAX_TEXT_WIDTH * em);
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

    const double right = shot->screen.width - MARGIN * pen.em;
    double bottom = shot->screen.height - MARGIN * pen.em;
    if (scene->legend.title)
        bottom -= draw_scale_card(&pen, &scene->legend, shot, right, bottom) + 0.5 * pen.em;
    if (scene->legend.keys->len > 0)
        draw_keys_card(&pen, &scene->legend, right, bottom);
}
