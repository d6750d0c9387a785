#include "model/goal.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* In the order of LenzGoalKind, from LENZ_GOAL_ENERGY. */
static const char *const quantities[] = {"energy", "loss",  "inductance", "resistance",
                                         "flux",   "field", "weight",     NULL};

static bool find_coil(const LenzProject *project, const char *name, int *body, GError **error)
{
    int matches = 0;
    for (int i = 0; i < project->body_count; i++)
        if (project->bodies[i].coil.present &&
            (!name || g_str_equal(name, project->bodies[i].name))) {
            *body = i;
            matches++;
        }
    if (matches == 0 && name)
        return lenz_refuse(error, _("There is no coil named “%s”."), name);
    return matches == 1 ||
           lenz_refuse(error, _("This goal needs a coil and its name, as in “inductance.coil”."));
}

bool lenz_project_goal(const LenzProject *project, LenzGoal *goal, GError **error)
{
    *goal = (LenzGoal){LENZ_GOAL_NONE, -1};
    const char *text = project->solve.goal;
    if (!text)
        return true;
    const char *dot = strchr(text, '.');
    const char *name = dot ? dot + 1 : NULL;
    g_autofree char *quantity = g_ascii_strdown(text, dot ? dot - text : -1);
    for (int i = 0; quantities[i]; i++)
        if (g_str_equal(quantity, quantities[i]))
            goal->kind = LENZ_GOAL_ENERGY + i;

    switch (goal->kind) {
    case LENZ_GOAL_NONE: {
        g_autofree char *known = g_strjoinv(", ", (char **)quantities);
        return lenz_refuse(error, _("“%s” is not one of: %s."), quantity, known);
    }
    case LENZ_GOAL_INDUCTANCE:
    case LENZ_GOAL_RESISTANCE:
    case LENZ_GOAL_FLUX:
        return find_coil(project, name, &goal->body, error);
    case LENZ_GOAL_LOSS:
        goal->body = name ? lenz_project_find_body(project, name) : -1;
        return !name || goal->body >= 0 ||
               lenz_refuse(error, _("There is no body named “%s”."), name);
    default:
        return !name || lenz_refuse(error, _("The goal “%s” takes no name after it."), quantity);
    }
}
