/* Edits that add and remove parts, and undo and redo. */
#include "app/window/private.h"

#include "app/setup/choosers.h"
#include "app/state/additions.h"
#include "app/state/objects.h"
#include "model/edit.h"
#include "model/placement.h"

#include <glib/gi18n-lib.h>

static LenzProject *begin_edit(LenzWindow *self)
{
    lenz_setup_panel_flush(self->setup);
    return lenz_document_draft(lenz_window_get_document(self));
}

/* Opens the last element of `array` (optional), which is the new one. */
static void finish_edit(LenzWindow *self, LenzProject *draft, const GError *error,
                        const char *array)
{
    if (error) {
        lenz_window_set_banner(self, error->message);
        return;
    }
    lenz_document_commit(lenz_window_get_document(self), draft);
    if (!array)
        return;
    g_autoptr(JsonNode) items = lenz_project_get(draft, array);
    g_autofree char *key =
        g_strdup_printf("%s[%u]", array, json_array_get_length(json_node_get_array(items)) - 1);
    lenz_setup_panel_reveal(self->setup, key);
}

static LenzBox bounds_of(const LenzWindow *self, int body)
{
    return lenz_checker_get_bounds(lenz_session_get_checker(self->session), body);
}

static void add_body(LenzWindow *self, const char *shape, bool is_coil)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = begin_edit(self);
    lenz_add_body(draft, shape, is_coil, bounds_of(self, -1), &error);
    finish_edit(self, draft, error, "bodies");
}

LENZ_WINDOW_ACTION(on_add_body)
{
    add_body(self, g_variant_get_string(parameter, NULL), false);
}

LENZ_WINDOW_ACTION(on_add_coil)
{
    add_body(self, g_variant_get_string(parameter, NULL), true);
}

/* A body is cut before it is placed, so the cut goes where the body was. */
static LenzBox bounds_before_placement(const LenzWindow *self, const LenzProject *project, int body)
{
    const LenzPlacement *placement = &project->bodies[body].placement;
    const LenzBox box = bounds_of(self, body);
    if (!lenz_box_is_known(box))
        return box;
    const LenzVec3 center = lenz_placement_undo(placement, lenz_box_center(box));
    const LenzVec3 half = lenz_vec3_scale(0.5 / placement->scale, lenz_box_size(box));
    return (LenzBox){lenz_vec3_sub(center, half), lenz_vec3_add(center, half)};
}

/* The parameter is the key of a body or "grid", and a shape. */
LENZ_WINDOW_ACTION(on_add_cut)
{
    const char *owner, *shape;
    g_variant_get(parameter, "(&s&s)", &owner, &shape);
    const bool is_grid = g_str_equal(owner, "grid");
    g_autofree char *array = lenz_key_join(owner, is_grid ? "remove" : "subtract");
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = begin_edit(self);
    lenz_add_cut(draft, array, shape,
                 is_grid ? draft->grid.box
                         : bounds_before_placement(self, draft, lenz_key_index(owner)),
                 &error);
    finish_edit(self, draft, error, array);
}

LENZ_WINDOW_ACTION(on_duplicate)
{
    const int body = lenz_key_index(g_variant_get_string(parameter, NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = begin_edit(self);
    lenz_duplicate_body(draft, body, bounds_of(self, body), &error);
    finish_edit(self, draft, error, "bodies");
}

LENZ_WINDOW_ACTION(on_remove)
{
    const char *key = g_variant_get_string(parameter, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = begin_edit(self);
    const int n_bodies = draft->body_count;
    /* The bodies of a mesh are its regions, and go with it. */
    if (lenz_project_set(draft, key, "null", &error) && g_str_equal(key, "mesh"))
        lenz_project_set(draft, "bodies", "null", &error);
    if (draft->body_count < n_bodies)
        lenz_document_select(lenz_window_get_document(self), -1);
    finish_edit(self, draft, error, NULL);
}

static void add_probe(LenzWindow *self, const LenzVec3 *from, const LenzVec3 *to)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzProject) draft = begin_edit(self);
    lenz_add_probe(draft, *from, *to, &error);
    finish_edit(self, draft, error, "probes");
}

/* A "point" or a "line" through the middle of the bodies, to be typed over. */
LENZ_WINDOW_ACTION(on_add_probe)
{
    const LenzBox bounds = bounds_of(self, -1);
    const bool is_known = lenz_box_is_known(bounds);
    const bool is_line = g_str_equal(g_variant_get_string(parameter, NULL), "line");
    const LenzVec3 center = is_known ? lenz_box_center(bounds) : lenz_vec3(0, 0, 0);
    const double width = is_known ? lenz_box_size(bounds).x : 1;
    const LenzVec3 reach = lenz_vec3(is_line ? width / 2 : 0, 0, 0);
    const LenzVec3 from = lenz_vec3_sub(center, reach), to = lenz_vec3_add(center, reach);
    add_probe(self, &from, &to);
}

LENZ_WINDOW_ACTION(on_place_probe)
{
    lenz_view_place_probe(lenz_stage_get_view(self->stage),
                          g_str_equal(g_variant_get_string(parameter, NULL), "line"));
}

LENZ_WINDOW_ACTION(on_undo)
{
    /* Text that was refused is no edit of the project yet, so its entry takes it back. */
    if (lenz_setup_panel_flush(self->setup))
        lenz_document_undo(lenz_window_get_document(self));
    else if (gtk_window_get_focus(GTK_WINDOW(self)))
        gtk_widget_activate_action(gtk_window_get_focus(GTK_WINDOW(self)), "text.undo", NULL);
}

LENZ_WINDOW_ACTION(on_redo)
{
    lenz_setup_panel_flush(self->setup);
    lenz_document_redo(lenz_window_get_document(self));
}

static void on_finding_chosen(LenzWindow *self, const LenzFinding *finding)
{
    lenz_stage_show_result(self->stage, false);
    if (finding->has_place)
        lenz_view_fly_to(lenz_stage_get_view(self->stage), finding->place);
}

void lenz_window_init_editing(LenzWindow *self)
{
    static const GActionEntry actions[] = {
        {.name = "add-body", .activate = on_add_body, .parameter_type = "s"},
        {.name = "add-coil", .activate = on_add_coil, .parameter_type = "s"},
        {.name = "add-cut", .activate = on_add_cut, .parameter_type = "(ss)"},
        {.name = "duplicate", .activate = on_duplicate, .parameter_type = "s"},
        {.name = "remove", .activate = on_remove, .parameter_type = "s"},
        {.name = "add-probe", .activate = on_add_probe, .parameter_type = "s"},
        {.name = "place-probe", .activate = on_place_probe, .parameter_type = "s"},
        {.name = "undo", .activate = on_undo},
        {.name = "redo", .activate = on_redo},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    lenz_connect(lenz_stage_get_view(self->stage), "probe-placed", add_probe, self);
    lenz_connect(self->setup, "finding-chosen", on_finding_chosen, self);
}
