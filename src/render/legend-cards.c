#include "render/legend-cards.h"

#define OPACITY 0.88
#define GRADIENT_STOPS 32

/* In ems. */
#define PADDING 0.75
#define BAR_WIDTH 1.0
#define TICK_LENGTH 0.25
#define TICK_GAP 0.55 /* from the bar to a label */
#define SMALL_TYPE 0.92
#define KEY_HEIGHT 1.55
#define MAX_TEXT_WIDTH 15
#define TITLE_WIDTH 6.5
#define LEAST_LYING 11 /* the length of a card that lies */
#define MOST_LYING 26

/* A colour bar. Its low end has its upper left corner at (x, y) if it lies, and else its lower
 * left. */
typedef struct {
    double x, y, length;
    bool lies;
} Bar;

static void fill_bar(LenzPen *pen, const LenzLegend *legend, const LenzScale *scale, Bar bar)
{
    const double width = BAR_WIDTH * pen->em;
    cairo_pattern_t *gradient = cairo_pattern_create_linear(0, 0, bar.length, 0);
    for (int i = 0; i <= GRADIENT_STOPS; i++) {
        const double place = (double)i / GRADIENT_STOPS;
        const LenzColour colour = lenz_colour_map_at(legend->map, place);
        cairo_pattern_add_color_stop_rgb(gradient, place, colour.r, colour.g, colour.b);
    }
    /* A pointed end says that some values lie beyond it. */
    const double high_tip = legend->greatest > 1.01 * legend->scale.max ? 0.6 * width : 0;
    const double low_tip = lenz_scale_place(scale, legend->least) < -0.01 ? 0.6 * width : 0;
    cairo_save(pen->cr);
    cairo_translate(pen->cr, bar.x, bar.y);
    cairo_rotate(pen->cr, bar.lies ? 0 : -G_PI_2);
    cairo_move_to(pen->cr, 0, 0);
    cairo_line_to(pen->cr, bar.length, 0);
    cairo_line_to(pen->cr, bar.length + high_tip, width / 2);
    cairo_line_to(pen->cr, bar.length, width);
    cairo_line_to(pen->cr, 0, width);
    cairo_line_to(pen->cr, -low_tip, width / 2);
    cairo_set_source(pen->cr, gradient);
    cairo_fill(pen->cr);
    cairo_restore(pen->cr);
    cairo_pattern_destroy(gradient);
}

static void draw_bar(LenzPen *pen, const LenzLegend *legend, const LenzScale *scale,
                     const LenzTicks *ticks, Bar bar)
{
    const double side = (bar.lies ? bar.y : bar.x) + BAR_WIDTH * pen->em;
    const double tip = side + TICK_LENGTH * pen->em;
    fill_bar(pen, legend, scale, bar);
    lenz_pen_set_type(pen, SMALL_TYPE, false, 0);
    lenz_pen_set_ink(pen, 0.85);
    for (int i = 0; i < ticks->count; i++) {
        const double along = bar.length * lenz_scale_place(scale, ticks->values[i]);
        if (bar.lies) {
            const double x = lenz_pen_crisp(bar.x + along);
            lenz_pen_line(pen, x, side, x, tip, 1);
            lenz_pen_write(pen, ticks->labels[i], x, tip, 0.5, 0);
        } else {
            const double y = lenz_pen_crisp(bar.y - along);
            lenz_pen_line(pen, side, y, tip, y, 1);
            lenz_pen_write(pen, ticks->labels[i], side + TICK_GAP * pen->em, y, 0, 0.5);
        }
    }
}

/* The unit, and what kind of value it is. The phase follows after `joint`. */
static char *describe_values(const LenzLegend *legend, const LenzShot *shot, const char *unit,
                             const char *joint)
{
    const bool at_phase = legend->is_phasor && legend->reading != LENZ_READING_PHASE &&
                          (shot->instant || legend->reading == LENZ_READING_SIGNED);
    g_autoptr(GString) text = g_string_new(unit);
    if (legend->remark)
        g_string_append_printf(text, "%s%s", text->len ? ", " : "", legend->remark);
    if (at_phase)
        g_string_append_printf(text, "%sωt = %.0f°", text->len ? joint : "",
                               shot->phase * 180 / G_PI);
    return g_strdup(text->str);
}

static void draw_standing_scale(LenzPen *pen, const LenzLegend *legend, const LenzShot *shot,
                                LenzCardRoom room)
{
    const double em = pen->em, length = CLAMP(0.26 * shot->screen.height, 6 * em, 14 * em);
    const LenzScale scale = lenz_shot_scale(shot, legend);
    const LenzTicks ticks =
        lenz_scale_ticks(&scale, legend->unit, (int)(length / (1.8 * em)), false);
    g_autofree char *subtitle = describe_values(legend, shot, ticks.unit, "\n");

    lenz_pen_set_type(pen, SMALL_TYPE, false, 0);
    const double scale_width = (BAR_WIDTH + TICK_GAP) * em + lenz_pen_widest_tick(pen, &ticks);
    const LenzSize below = *subtitle ? lenz_pen_measure(pen, subtitle) : (LenzSize){0};
    lenz_pen_set_type(pen, 1, true, 0);
    lenz_pen_wrap(pen, TITLE_WIDTH * em);
    const LenzSize title = lenz_pen_measure(pen, legend->title);
    const double least_width = shot->instant ? 5 * em : 0; /* so that it holds still */
    const double inner = fmax(fmax(title.width, below.width), fmax(scale_width, least_width));
    const LenzSize card = {inner + 2 * PADDING * em,
                           title.height + below.height + length + (2 * PADDING + 1.2) * em};

    const double middle = room.right - card.width / 2;
    const double top = room.bottom - card.height + 0.8 * PADDING * em;
    lenz_pen_card(pen, room.right - card.width, room.bottom - card.height, card, OPACITY);
    lenz_pen_set_ink(pen, 1);
    lenz_pen_write(pen, legend->title, middle, top, 0.5, 0);
    lenz_pen_set_type(pen, SMALL_TYPE, false, 0);
    lenz_pen_wrap(pen, card.width);
    lenz_pen_set_ink(pen, 0.65);
    lenz_pen_write(pen, subtitle, middle, top + title.height, 0.5, 0);
    draw_bar(pen, legend, &scale, &ticks,
             (Bar){round(middle - scale_width / 2),
                   round(top + title.height + below.height + em) + length, length, false});
}

static void draw_lying_scale(LenzPen *pen, const LenzLegend *legend, const LenzShot *shot,
                             LenzCardRoom room)
{
    const double em = pen->em, line = 1.3 * em;
    const double width = fmin(room.right - room.left, MOST_LYING * em);
    const double inset = 1.7 * em, length = width - 2 * inset;
    const LenzScale scale = lenz_shot_scale(shot, legend);
    lenz_pen_set_type(pen, SMALL_TYPE, false, 0);
    const LenzTicks ticks = lenz_pen_fit_ticks(pen, &scale, legend->unit, false, length);
    g_autofree char *subtitle = describe_values(legend, shot, ticks.unit, ", ");
    const double subtitle_width = lenz_pen_measure(pen, subtitle).width;

    const double text_width = width - 2 * PADDING * em;
    lenz_pen_set_type(pen, 1, true, text_width);
    const bool one_line =
        lenz_pen_measure(pen, legend->title).width + 0.6 * em + subtitle_width < text_width;
    const double heading = (one_line ? 1 : 2) * line;
    const LenzSize card = {width, heading + line + (BAR_WIDTH + TICK_LENGTH + 1) * em};
    const double left = room.right - width, top = room.bottom - card.height + 0.45 * em;
    lenz_pen_card(pen, left, room.bottom - card.height, card, OPACITY);
    lenz_pen_set_ink(pen, 1);
    lenz_pen_write(pen, legend->title, left + PADDING * em, top + line / 2, 0, 0.5);
    lenz_pen_set_type(pen, SMALL_TYPE, false, text_width);
    lenz_pen_set_ink(pen, 0.65);
    lenz_pen_write(pen, subtitle, (one_line ? room.right - PADDING * em : left + PADDING * em),
                   top + heading - line / 2, one_line, 0.5);
    draw_bar(pen, legend, &scale, &ticks,
             (Bar){round(left + inset), round(top + heading + 0.25 * em), length, true});
}

/* In the lower right corner, or in the upper one if the scale has taken that. */
static void draw_keys(LenzPen *pen, const LenzLegend *legend, LenzCardRoom room)
{
    const double em = pen->em;
    const char *remark = legend->title ? NULL : legend->remark;
    lenz_pen_set_type(pen, 1, false, MAX_TEXT_WIDTH * em);
    LenzSize inner = remark ? lenz_pen_measure(pen, remark) : (LenzSize){0};
    for (guint i = 0; i < legend->keys->len; i++) {
        const LenzLegendKey *key = &g_array_index(legend->keys, LenzLegendKey, i);
        inner.width = fmax(inner.width, lenz_pen_measure(pen, key->text).width);
        inner.height += KEY_HEIGHT * em;
    }
    const LenzSize card = {inner.width + (1.4 + 2 * PADDING) * em, inner.height + PADDING * em};
    const double top = legend->title ? room.top : room.bottom - card.height;
    lenz_pen_card(pen, room.right - card.width, top, card, OPACITY);

    const double x = room.right - card.width + PADDING * em;
    double y = top + PADDING * em / 2;
    for (guint i = 0; i < legend->keys->len; i++) {
        const LenzLegendKey *key = &g_array_index(legend->keys, LenzLegendKey, i);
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

void lenz_legend_cards_draw(LenzPen *pen, const LenzLegend *legend, const LenzShot *shot,
                            LenzCardRoom room)
{
    const bool lies =
        shot->screen.width < shot->screen.height && room.right - room.left >= LEAST_LYING * pen->em;
    if (legend->title && lies)
        draw_lying_scale(pen, legend, shot, room);
    else if (legend->title)
        draw_standing_scale(pen, legend, shot, room);
    if (legend->keys->len > 0)
        draw_keys(pen, legend, room);
}
