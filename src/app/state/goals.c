#include "app/state/goals.h"

#include "app/state/renaming.h"
#include "model/edit.h"
#include "model/goal.h"

#include <glib/gi18n-lib.h>

static const char *const words[] = {
    [LENZ_GOAL_NONE] = "",
    [LENZ_GOAL_ENERGY] = "energy",
    [LENZ_GOAL_LOSS] = "loss",
    [LENZ_GOAL_INDUCTANCE] = "inductance",
    [LENZ_GOAL_RESISTANCE] = "resistance",
    [LENZ_GOAL_FLUX] = "flux",
    [LENZ_GOAL_FIELD] = "field",
    [LENZ_GOAL_WEIGHT] = "weight",
};

static char *spell(const LenzProject *project, LenzGoal goal)
{
    if (goal.body < 0)
        return g_strdup(words[goal.kind]);
    return g_strconcat(words[goal.kind], ".", project->bodies[goal.body].name, NULL);
}

static char *label_for_body(LenzGoalKind kind, const char *name)
{
    switch (kind) {
    case LENZ_GOAL_RESISTANCE:
        return g_strdup_printf(_("The resistance of %s"), name);
    case LENZ_GOAL_INDUCTANCE:
        return g_strdup_printf(_("The inductance of %s"), name);
    case LENZ_GOAL_FLUX:
        return g_strdup_printf(_("The flux linkage of %s"), name);
    default:
        return g_strdup_printf(_("The loss in %s"), name);
    }
}

static void list_for_bodies(const LenzProject *project, LenzGoalKind kind, LenzOptions *options)
{
    for (int i = 0; i < project->body_count; i++) {
        const LenzBody *body = &project->bodies[i];
        if (kind == LENZ_GOAL_LOSS ? lenz_body_eddy_sigma(body) > 0 : body->coil.present)
            lenz_options_take(options, spell(project, (LenzGoal){kind, i}),
                              label_for_body(kind, body->name));
    }
}

static bool has_eddy_currents(const LenzProject *project)
{
    bool conducts = false;
    for (int i = 0; i < project->body_count; i++)
        conducts |= lenz_body_eddy_sigma(&project->bodies[i]) > 0;
    return conducts && project->physics.type == LENZ_PHYSICS_HARMONIC;
}

void lenz_goals_list(const LenzProject *project, LenzOptions *options)
{
    const LenzPhysicsType type = project->physics.type;
    const bool has_outputs = type == LENZ_PHYSICS_STATIC || type == LENZ_PHYSICS_HARMONIC;
    if (has_eddy_currents(project))
        list_for_bodies(project, LENZ_GOAL_RESISTANCE, options);
    if (has_outputs)
        list_for_bodies(project, LENZ_GOAL_INDUCTANCE, options);
    if (has_eddy_currents(project)) {
        lenz_options_add(options, words[LENZ_GOAL_LOSS], _("The total loss"));
        list_for_bodies(project, LENZ_GOAL_LOSS, options);
    }
    lenz_options_add(options, words[LENZ_GOAL_NONE], _("The whole field"));
    if (!has_outputs)
        return;
    lenz_options_add(options, words[LENZ_GOAL_ENERGY], _("The energy"));
    list_for_bodies(project, LENZ_GOAL_FLUX, options);
    lenz_options_add(options, words[LENZ_GOAL_FIELD], _("B around a point"));
    lenz_options_add(options, words[LENZ_GOAL_WEIGHT], _("A weighted integral of B"));
}

char *lenz_goals_current(const LenzProject *project)
{
    LenzGoal goal;
    if (lenz_project_goal(project, &goal, NULL))
        return spell(project, goal);
    return g_strdup(project->solve.goal);
}

bool lenz_goals_choose(LenzProject *project, const char *goal, GError **error)
{
    return *goal ? lenz_project_set_string(project, "solve.goal", goal, error)
                 : lenz_project_set(project, "solve.goal", "null", error);
}

void lenz_goals_follow_edit(const LenzProject *before, LenzProject *after)
{
    LenzGoal goal;
    if (g_strcmp0(before->solve.goal, after->solve.goal) != 0 ||
        !lenz_project_goal(before, &goal, NULL))
        return;
    g_auto(LenzOptions) old_list = lenz_options_new(), new_list = lenz_options_new();
    lenz_goals_list(before, &old_list);
    lenz_goals_list(after, &new_list);
    g_autofree char *old_goal = spell(before, goal);
    g_autofree char *same_goal =
        spell(lenz_body_is_renamed(before, after, goal.body) ? after : before, goal);

    const int old_place = lenz_options_find(&old_list, old_goal);
    const bool is_automatic = old_place == 0 && after->solve.estimator == LENZ_ESTIMATOR_AUTO;
    const bool has_dropped_out = old_place >= 0 && lenz_options_find(&new_list, same_goal) < 0;
    const char *wanted = is_automatic || has_dropped_out ? new_list.values->pdata[0] : same_goal;
    g_autofree char *current = lenz_goals_current(after);
    if (!g_str_equal(current, wanted))
        lenz_goals_choose(after, wanted, NULL);
}
