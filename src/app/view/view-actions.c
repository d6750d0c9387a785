#include "app/view/view-actions.h"

#include "app/view/cutting.h"
#include "app/view/navigation.h"
#include "app/view/saving.h"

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
    if (g_str_equal(name, "cut") || g_str_equal(name, "air"))
        lenz_cutting_reopen(state);
    /* Whoever cuts the model open wants to see the result so too. */
    if (g_str_equal(name, "cut") && !state->survey)
        state->cut_is_chosen = true;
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
    lenz_viewport_fit(actions->viewport, lenz_viewport_get_aim(actions->viewport), true);
}

/* Fits the scene as seen along an axis, or from its other side if it already is. Axis -1 is the
 * first view. */
static void on_look(G_GNUC_UNUSED GSimpleAction *action, GVariant *parameter, void *data)
{
    const Actions *actions = data;
    const LenzCamera *now = lenz_viewport_get_aim(actions->viewport);
    const int axis = CLAMP(g_variant_get_int32(parameter), -1, 2);
    LenzCamera camera = actions->state->home;
    camera.parallel = now->parallel;
    if (axis >= 0) {
        const LenzVec3 front = lenz_vec3_scale(axis == 1 ? -1 : 1, lenz_axis_direction(axis));
        const bool is_there = lenz_vec3_dot(lenz_camera_axes(now).back, front) > 0.999;
        lenz_camera_look_from(&camera, lenz_vec3_scale(is_there ? -1 : 1, front));
    }
    lenz_viewport_fit(actions->viewport, &camera, true);
}

static void on_zoom(G_GNUC_UNUSED GSimpleAction *action, GVariant *steps, void *data)
{
    const Actions *actions = data;
    lenz_navigation_zoom(actions->viewport, g_variant_get_int32(steps));
}

/* Through the point at which the user has aimed the camera, or else through the middle. */
static void turn_cut(const Actions *actions, LenzVec3 across)
{
    const LenzVec3 *target = &lenz_viewport_get_aim(actions->viewport)->target;
    lenz_cutting_turn(actions->state, across,
                      lenz_viewport_is_centred(actions->viewport) ? NULL : target);
}

static void on_cut_across(G_GNUC_UNUSED GSimpleAction *action, GVariant *axis, void *data)
{
    turn_cut(data, lenz_axis_direction(CLAMP(g_variant_get_int32(axis), 0, 2)));
}

static void on_cut_facing(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                          void *data)
{
    const Actions *actions = data;
    turn_cut(actions, lenz_camera_axes(lenz_viewport_get_aim(actions->viewport)).back);
}

/* Halves the re-entrant edge that is nearest to where the camera looks. */
static void on_cut_edge(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *parameter,
                        void *data)
{
    LenzViewState *state = ((const Actions *)data)->state;
    double distance;
    const LenzCrease *edge =
        lenz_survey_nearest_edge(state->survey, state->camera.target, &distance);
    const LenzVec3 middle = lenz_vec3_midpoint(edge->from, edge->to);
    lenz_cutting_turn(state, lenz_vec3_sub(edge->to, edge->from), &middle);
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
    LenzCamera camera = *lenz_viewport_get_aim(actions->viewport);
    guint next = 0;
    for (guint i = 0; i < edges->len; i++) {
        const LenzCrease *edge = &g_array_index(edges, LenzCrease, i);
        if (lenz_vec3_distance(lenz_vec3_midpoint(edge->from, edge->to), camera.target) <
            SAME_PLACE * size)
            next = (i + 1) % edges->len;
    }
    lenz_display_face_edge(&state->display, &camera, state->survey,
                           &g_array_index(edges, LenzCrease, next));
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
        {"edges", survey},
        {"probes", survey && state->has_probes},
        {"arrows", has_fields},
        {"field-lines", has_fields},
        {"isolate", survey && lenz_step_find_array(survey->step, LENZ_ARRAY_ESTIMATE)},
        {"reentrant", has_edges},
        {"next-edge", has_edges},
        {"cut-edge", has_edges},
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
        {.name = "zoom", .activate = on_zoom, .parameter_type = "i"},
        {.name = "cut-across", .activate = on_cut_across, .parameter_type = "i"},
        {.name = "cut-facing", .activate = on_cut_facing},
        {.name = "cut-edge", .activate = on_cut_edge},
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

void lenz_view_actions_bind_keys(GtkWidgetClass *view_class)
{
    static const struct {
        guint key;
        const char *action;
        int parameter;
    } keys[] = {
        {GDK_KEY_x, "view.look", 0},
        {GDK_KEY_y, "view.look", 1},
        {GDK_KEY_z, "view.look", 2},
        {GDK_KEY_Home, "view.look", -1},
        {GDK_KEY_plus, "view.zoom", 1},
        {GDK_KEY_equal, "view.zoom", 1},
        {GDK_KEY_KP_Add, "view.zoom", 1},
        {GDK_KEY_minus, "view.zoom", -1},
        {GDK_KEY_KP_Subtract, "view.zoom", -1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_widget_class_add_binding_action(view_class, keys[i].key, 0, keys[i].action, "i",
                                            keys[i].parameter);
    gtk_widget_class_add_binding_action(view_class, GDK_KEY_f, 0, "view.fit", NULL);
    gtk_widget_class_add_binding_action(view_class, GDK_KEY_c, 0, "view.cut-facing", NULL);
}
