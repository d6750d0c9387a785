#include "app/state/sweeps.h"

#include "app/state/key-path.h"
#include "app/state/renaming.h"
#include "model/edit.h"
#include "model/sweep.h"

#include <glib/gi18n-lib.h>

#define FIRST_POINT_COUNT 5

static const struct {
    const char *key, *label;
} body_sweeps[] = {
    {"material.sigma", N_("conductivity")},
    {"material.mu_r", N_("permeability")},
    {"move[0]", N_("shift in x")},
    {"move[1]", N_("shift in y")},
    {"move[2]", N_("shift in z")},
    {"scale", N_("scale")},
    {"sphere.radius", N_("radius")},
    {"cylinder.radius", N_("radius")},
    {"cylinder.height", N_("height")},
    {"ring.inner_radius", N_("inner radius")},
    {"ring.outer_radius", N_("outer radius")},
    {"ring.height", N_("height")},
    {"racetrack.height", N_("height")},
    {"box.max[2]", N_("top")},
};

static bool sweep_applies(const LenzBody *body, const char *key)
{
    static const char *const shapes[] = {"box", "sphere", "cylinder", "ring", "racetrack"};
    const bool is_material = g_str_has_prefix(key, "material");
    if (is_material || body->shape.kind == LENZ_SOLID_REGION)
        return is_material;
    return !strchr(key, '.') || (body->shape.kind < (int)G_N_ELEMENTS(shapes) &&
                                 lenz_key_is_within(key, shapes[body->shape.kind]));
}

void lenz_sweeps_list(const LenzProject *project, LenzOptions *options)
{
    lenz_options_add(options, "", C_("what a sweep varies", "Nothing"));
    if (project->physics.type == LENZ_PHYSICS_HARMONIC)
        lenz_options_add(options, "physics.frequency", _("Frequency"));
    for (int i = 0; i < project->body_count; i++) {
        const LenzBody *body = &project->bodies[i];
        for (gsize k = 0; k < G_N_ELEMENTS(body_sweeps); k++)
            if (sweep_applies(body, body_sweeps[k].key))
                lenz_options_take(options,
                                  g_strconcat("bodies.", body->name, ".", body_sweeps[k].key, NULL),
                                  g_strconcat(body->name, ": ", _(body_sweeps[k].label), NULL));
    }
}

bool lenz_sweeps_choose(LenzProject *draft, const char *key, double model_size, GError **error)
{
    if (!lenz_project_set(draft, "sweep", "null", error))
        return false;
    if (!*key)
        return true;
    const double now = lenz_project_get_number(draft, key);
    if (!lenz_project_set_string(draft, "sweep.key", key, error))
        return false;
    LenzSweepSpec *sweep = &draft->sweep;
    sweep->points = FIRST_POINT_COUNT;
    if (now > 0 && (g_str_has_prefix(key, "physics") || strstr(key, ".material."))) {
        sweep->spacing = LENZ_SPACING_LOG;
        sweep->from = g_str_has_suffix(key, "mu_r") ? MAX(now / 10, 1) : now / 10;
        sweep->to = now * 10;
    } else {
        const double step = pow(10, floor(log10(model_size / lenz_unit_metres(draft->unit) / 10)));
        sweep->from = now;
        sweep->to = now + (now == 0 || g_str_has_suffix(key, "]") ? step : now / 5);
    }
    return true;
}

bool lenz_sweeps_set_spacing(LenzProject *draft, const char *spacing, GError **error)
{
    const int count = lenz_sweep_count(&draft->sweep);
    if (g_str_equal(spacing, "list")) {
        g_autoptr(JsonArray) values = json_array_new();
        for (int i = 0; i < count; i++)
            json_array_add_double_element(values, lenz_sweep_value(&draft->sweep, i));
        g_autoptr(JsonNode) list = json_node_init_array(json_node_alloc(), values);
        return lenz_project_set_node(draft, "sweep.values", list, error);
    }
    const double from = lenz_sweep_value(&draft->sweep, 0);
    const double to = lenz_sweep_value(&draft->sweep, count - 1);
    return lenz_project_set_number(draft, "sweep.from", from, error) &&
           lenz_project_set_number(draft, "sweep.to", to, error) &&
           lenz_project_set_number(draft, "sweep.points", count, error) &&
           lenz_project_set_string(draft, "sweep.spacing", spacing, error);
}

void lenz_sweeps_rescale(LenzSweepSpec *sweep, double factor)
{
    LenzKeyInfo info;
    if (!sweep->key || !lenz_project_describe_key(sweep->key, &info) ||
        !g_str_equal(info.symbol, "m"))
        return;
    sweep->from *= factor;
    sweep->to *= factor;
    for (int i = 0; i < sweep->value_count; i++)
        sweep->values[i] *= factor;
}

/* The body that the sweep's key names, or -1. A name may hold dots, so the longest wins. */
static int swept_body(const LenzProject *project, const char **rest)
{
    int found = -1;
    for (int i = 0; i < project->body_count; i++) {
        g_autofree char *prefix = lenz_key_join("bodies", project->bodies[i].name);
        const char *key = project->sweep.key;
        if (lenz_key_is_within(key, prefix) && (found < 0 || key + strlen(prefix) > *rest)) {
            found = i;
            *rest = key + strlen(prefix);
        }
    }
    return found;
}

static bool is_listed(const LenzProject *project)
{
    g_auto(LenzOptions) options = lenz_options_new();
    lenz_sweeps_list(project, &options);
    return lenz_options_find(&options, project->sweep.key) >= 0;
}

void lenz_sweeps_follow_edit(const LenzProject *before, LenzProject *after)
{
    if (!before->sweep.key || g_strcmp0(before->sweep.key, after->sweep.key) != 0)
        return;
    const char *rest = NULL;
    const int body = swept_body(before, &rest);
    if (lenz_body_is_renamed(before, after, body)) {
        g_autofree char *key = g_strconcat("bodies.", after->bodies[body].name, rest, NULL);
        lenz_project_set_string(after, "sweep.key", key, NULL);
    } else if (is_listed(before) && !is_listed(after)) {
        lenz_project_set(after, "sweep", "null", NULL);
    }
}
