#include "app/view/view-actions.h"

#include "app/view/navigation.h"
#include "app/view/saving.h"

#define EDGE_DISTANCE 2.2 /* from which a re-entrant edge is seen, in its lengths */
#define SIDEWAYS 0.25     /* radians, so that the two sides of the edge get different light */
#define SAME_PLACE 1e-6

typedef struct {
    LenzViewState *state;
    LenzViewport *viewport;
    GActionMap *map;
} Actions;

/* An action that flips one flag of the state. */
typedef struct {
    const char *name;
    size_t offset;
    LenzViewChange changes;
} Switch;

static const Switch switches[] = {
    {"air", offsetof(LenzViewState, display.air), LENZ_CHANGED_DISPLAY | LENZ_CHANGED_CUT},
    {"cut", offsetof(LenzViewState, display.cut.active), LENZ_CHANGED_DISPLAY | LENZ_CHANGED_CUT},
    {"probes", offsetof(LenzViewState, display.probes), LENZ_CHANGED_DISPLAY},
    {"arrows", offsetof(LenzViewState, display.arrows), LENZ_CHANGED_DISPLAY},
    {"field-lines", offsetof(LenzViewState, display.field_lines), LENZ_CHANGED_DISPLAY},
    {"isolate", offsetof(LenzViewState, display.isolate), LENZ_CHANGED_DISPLAY},
    {"reentrant", offsetof(LenzViewState, display.reentrant), LENZ_CHANGED_DISPLAY},
    {"keep-scale", offsetof(LenzViewState, display.keep_scale), LENZ_CHANGED_DISPLAY},
    {"log-cells", offsetof(LenzViewState, display.log_cells), LENZ_CHANGED_DISPLAY},
    {"log-fields", offsetof(LenzViewState, display.log_fields), LENZ_CHANGED_DISPLAY},
    {"edges", offsetof(LenzViewState, edges), LENZ_CHANGED_SHOT},
    {"swing", offsetof(LenzViewState, instant), LENZ_CHANGED_SHOT | LENZ_CHANGED_DISPLAY},
};

/* What else must follow when a switch has been flipped. */
static void adjust(LenzViewState *state, const char *name)
{
    LenzDisplay *display = &state->display;
    if (g_str_equal(name, "swing"))
        state->phase = display->phase = 0;
    if (g_str_has_prefix(name, "log-"))
        display->keep_scale = false;
    /* Air that is not cut open is only a box. */
    if (g_str_equal(name, "air") && display->air)
        display->cut.active = true;
    if (state->survey && (g_str_equal(name, "cut") || g_str_equal(name, "air"))) {
        const LenzBox range = lenz_display_cut_range(display, state->survey);
        const LenzCut old = display->cut;
        lenz_cut_place(&display->cut, old.axis, state->survey, &state->camera);
        if (old.position > range.min.at[old.axis] && old.position < range.max.at[old.axis])
            display->cut.position = old.position;
    }
}

static void on_switch(GSimpleAction *action, GVariant *value, void *data)
{
    const Actions *actions = data;
    const char *name = g_action_get_name(G_ACTION(action));
    for (size_t i = 0; i < G_N_ELEMENTS(switches); i++) {
        if (!g_str_equal(name, switches[i].name))
            continue;
        G_STRUCT_MEMBER(bool, actions->state, switches[i].offset) = g_variant_get_boolean(value);
        adjust(actions->state, name);
        lenz_view_state_changed(actions->state, switches[i].changes);
    }
}

static void on_parallel(G_GNUC_UNUSED GSimpleAction *action, GVariant *value, void *data)
{
    const Actions *actions = data;
    LenzCamera camera = actions->state->camera;
    camera.parallel = g_variant_get_boolean(value);
    if (lenz_viewport_is_fitted(actions->viewport))
        lenz_viewport_fit(actions->viewport, &camera, false);
    else
        lenz_viewport_move_to(actions->viewport, &camera);
}

static void on_fit(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                   void *data)
{
    const Actions *actions = data;
    lenz_viewport_fit(actions->viewport, &actions->state->camera, true);
}

static void on_look(G_GNUC_UNUSED GSimpleAction *action, GVariant *axis, void *data)
{
    const Actions *actions = data;
    lenz_navigation_look_along(actions->viewport, CLAMP(g_variant_get_int32(axis), -1, 2));
}

static void on_save(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                    void *data)
{
    LenzViewport *viewport = ((const Actions *)data)->viewport;
    if (lenz_viewport_get_scene(viewport))
        lenz_saving_ask_picture(GTK_WIDGET(viewport), lenz_viewport_get_scene(viewport),
                                lenz_viewport_get_shot(viewport));
}

/* Flies to the longest re-entrant edge, or from one of them to the next. */
static void on_next_edge(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                         void *data)
{
    const Actions *actions = data;
    LenzViewState *state = actions->state;
    const GArray *edges = state->survey->reentrant;
    const double size = lenz_box_diagonal(state->survey->bodies);
    guint next = 0;
    for (guint i = 0; i < edges->len; i++) {
        const LenzCrease *edge = &g_array_index(edges, LenzCrease, i);
        if (lenz_vec3_distance(lenz_vec3_midpoint(edge->from, edge->to), state->camera.target) <
            SAME_PLACE * size)
            next = (i + 1) % edges->len;
    }
    const LenzCrease *edge = &g_array_index(edges, LenzCrease, next);
    const LenzVec3 along = lenz_vec3_unit(lenz_vec3_sub(edge->to, edge->from));
    /* The hollow side of an edge of the air is inside a body. */
    const double side =
        edge->region == 0 && state->survey->has_bodies && !state->display.air ? -1 : 1;
    LenzCamera camera = state->camera;
    camera.target = lenz_vec3_midpoint(edge->from, edge->to);
    camera.distance = EDGE_DISTANCE * fmax(lenz_vec3_distance(edge->from, edge->to), 0.15 * size);
    lenz_camera_look_from(&camera, lenz_vec3_add_scaled(lenz_vec3_scale(side, edge->outward),
                                                        along.z < 0 ? -0.8 : 0.8, along));
    lenz_camera_orbit(&camera, SIDEWAYS, 0);
    lenz_viewport_fly_to(actions->viewport, &camera);
    state->display.reentrant = true;
    lenz_view_state_changed(state, LENZ_CHANGED_DISPLAY);
}

static GSimpleAction *find(const Actions *actions, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(actions->map, name));
}

static void sync_projection(const Actions *actions)
{
    g_simple_action_set_state(
        find(actions, "parallel"),
        g_variant_new_boolean(lenz_viewport_get_shot(actions->viewport)->camera.parallel));
}

static void sync_actions(const Actions *actions)
{
    const LenzViewState *state = actions->state;
    const LenzSurvey *survey = state->survey;
    const LenzColoursKind kind = lenz_view_state_get_kind(state);
    const bool per_cell = kind == LENZ_COLOURS_ARRAY || kind == LENZ_COLOURS_SIZE;
    const bool field = lenz_view_state_shows_field(state);
    const bool has_fields = survey && survey->step->n_fields > 0;
    const bool has_edges = survey && survey->reentrant->len > 0;
    const struct {
        const char *name;
        bool enabled;
    } rules[] = {
        {"air", survey && survey->has_bodies},
        {"cut", survey},
        {"edges", survey},
        {"probes", survey},
        {"arrows", has_fields},
        {"field-lines", has_fields},
        {"isolate", survey && lenz_step_find_array(survey->step, LENZ_ARRAY_ESTIMATE)},
        {"reentrant", has_edges},
        {"next-edge", has_edges},
        {"keep-scale", per_cell || field},
        {"log-cells", per_cell},
        {"log-fields",
         field && (kind == LENZ_COLOURS_LOSS || state->display.aspect == LENZ_ASPECT_MAGNITUDE)},
        {"swing", lenz_view_state_has_phase(state)},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        g_simple_action_set_enabled(find(actions, rules[i].name), rules[i].enabled);
    for (size_t i = 0; i < G_N_ELEMENTS(switches); i++)
        g_simple_action_set_state(
            find(actions, switches[i].name),
            g_variant_new_boolean(G_STRUCT_MEMBER(bool, state, switches[i].offset)));
}

void lenz_view_actions_install(GtkWidget *view, LenzViewState *state, LenzViewport *viewport)
{
    static const GActionEntry entries[] = {
        {.name = "fit", .activate = on_fit},
        {.name = "look", .activate = on_look, .parameter_type = "i"},
        {.name = "parallel", .state = "false", .change_state = on_parallel},
        {.name = "next-edge", .activate = on_next_edge},
        {.name = "save-picture", .activate = on_save},
    };
    GSimpleActionGroup *group = g_simple_action_group_new();
    Actions *actions = g_new(Actions, 1);
    *actions = (Actions){state, viewport, G_ACTION_MAP(group)};
    g_object_set_data_full(G_OBJECT(view), "lenz-actions", actions, g_free);
    g_object_set_data_full(G_OBJECT(view), "lenz-action-group", group, g_object_unref);

    g_action_map_add_action_entries(actions->map, entries, G_N_ELEMENTS(entries), actions);
    for (size_t i = 0; i < G_N_ELEMENTS(switches); i++) {
        const GActionEntry entry = {
            .name = switches[i].name, .state = "false", .change_state = on_switch};
        g_action_map_add_action_entries(actions->map, &entry, 1, actions);
    }
    gtk_widget_insert_action_group(view, "view", G_ACTION_GROUP(group));
    g_signal_connect_swapped(state, "changed", G_CALLBACK(sync_actions), actions);
    g_signal_connect_swapped(viewport, "camera-changed", G_CALLBACK(sync_projection), actions);
    sync_actions(actions);
}
