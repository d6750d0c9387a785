/* The checks that involve more than one key. What needs the geometry is in geometry/check.h. */
#include "base/error.h"
#include "model/goal.h"
#include "model/keys.h"
#include "model/sweep.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const LenzProject *project;
    char owner[64]; /* the key path of the part in hand */
    char *fault;
    GError **error;
} Check;

/* Records where the error, which is already set, lies. */
static bool blame(Check *check, const char *key)
{
    check->fault = g_strconcat(check->owner, *check->owner && *key ? "." : "", key, NULL);
    return false;
}

static bool require(Check *check, bool condition, const char *key, const char *message)
{
    return condition || lenz_refuse(check->error, "%s", message) || blame(check, key);
}

G_GNUC_PRINTF(2, 3) static void turn_to(Check *check, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(check->owner, sizeof check->owner, format, arguments);
    va_end(arguments);
}

static bool check_box(Check *check, LenzBox box, const char *key)
{
    const LenzVec3 size = lenz_box_size(box);
    return require(check, size.x > 0 && size.y > 0 && size.z > 0, key,
                   _("Each coordinate of “max” must be larger than that of “min”."));
}

static bool check_direction(Check *check, LenzVec3 direction, const char *key)
{
    const double length = lenz_vec3_norm(direction);
    return require(check, length > 0 && isfinite(length), key, _("A direction cannot be zero."));
}

static bool check_solid(Check *check, const LenzSolid *solid)
{
    const LenzProject *project = check->project;
    const double half_width = MIN(solid->size[0], solid->size[1]) / 2;
    if (solid->kind == LENZ_SOLID_REGION)
        return require(check, project->mesh != NULL, "region",
                       _("A region needs a mesh file in the key “mesh”."));
    if (!require(check, !project->mesh, "",
                 _("With a mesh file, each body must be a “region” of it, not a shape.")))
        return false;

    switch (solid->kind) {
    case LENZ_SOLID_BOX:
        return check_box(check, solid->box, "box.max");
    case LENZ_SOLID_CYLINDER:
        return check_direction(check, solid->axis, "cylinder.axis");
    case LENZ_SOLID_RING:
        return check_direction(check, solid->axis, "ring.axis") &&
               require(check, solid->inner_radius < solid->outer_radius, "ring.outer_radius",
                       _("The outer radius must be larger than the inner radius."));
    case LENZ_SOLID_RACETRACK:
        return check_direction(check, solid->axis, "racetrack.axis") &&
               require(check, solid->thickness < half_width, "racetrack.thickness",
                       _("The thickness must be less than half of the smaller size.")) &&
               require(check, solid->corner_radius <= half_width, "racetrack.corner_radius",
                       _("The corner radius can be at most half of the smaller size."));
    case LENZ_SOLID_FILE:
        return require(check, !project->grid.present, "file",
                       _("A body on a grid must be a built-in shape, not a file."));
    default:
        return true;
    }
}

enum {
    MAY_VARY_IN_SPACE = 1,
    MAY_VARY_IN_TIME = 2,
};

static bool check_formula(Check *check, const char *text, unsigned freedom, const char *key)
{
    if (!text)
        return true;
    g_autoptr(LenzFormula) formula =
        lenz_formula_new(text, &check->project->physics.define, check->error);
    if (!formula)
        return blame(check, key);
    return require(check, (freedom & MAY_VARY_IN_SPACE) || !lenz_formula_varies_in_space(formula),
                   key, _("A waveform may depend on t, but not on x, y or z.")) &&
           require(check, (freedom & MAY_VARY_IN_TIME) || !lenz_formula_varies_in_time(formula),
                   key, _("This formula may depend on x, y and z, but not on t."));
}

static bool check_vector_formula(Check *check, char *const texts[3], unsigned freedom,
                                 const char *key)
{
    for (int d = 0; d < 3; d++) {
        g_autofree char *component = g_strdup_printf("%s[%d]", key, d);
        if (!check_formula(check, texts[d], freedom, component))
            return false;
    }
    return true;
}

static bool check_waveform(Check *check, const LenzWaveformSpec *wave)
{
    if (!wave->present || check->project->physics.type != LENZ_PHYSICS_TRANSIENT)
        return true;
    const double edges = wave->type == LENZ_WAVEFORM_TRAPEZOID ? wave->rise + wave->fall : 0;
    switch (wave->type) {
    case LENZ_WAVEFORM_FORMULA:
        return require(check, wave->formula != NULL, "waveform.formula",
                       _("Give a formula in t, or choose another type of waveform.")) &&
               check_formula(check, wave->formula, MAY_VARY_IN_TIME, "waveform.formula");
    case LENZ_WAVEFORM_SINE:
        return require(check, wave->frequency > 0, "waveform.frequency",
                       _("A frequency above 0 is needed."));
    case LENZ_WAVEFORM_PULSE:
    case LENZ_WAVEFORM_TRAPEZOID:
        return require(check, wave->width + edges > 0, "waveform.width",
                       _("The pulse needs a width above 0.")) &&
               require(check,
                       wave->period == 0 || wave->period * (1 + 1e-12) >= wave->width + edges,
                       "waveform.period", _("The period is shorter than the pulse."));
    case LENZ_WAVEFORM_TABLE:
        return require(check, wave->file != NULL, "waveform.file",
                       _("The name of a file is needed here."));
    default:
        return true;
    }
}

static bool check_body(Check *check, int index)
{
    const LenzBody *body = &check->project->bodies[index];
    turn_to(check, "bodies[%d]", index);
    if (!require(check, lenz_project_find_body(check->project, body->name) == index, "name",
                 _("This name is already in use.")) ||
        !check_solid(check, &body->shape))
        return false;
    for (int i = 0; i < body->subtract_count; i++) {
        turn_to(check, "bodies[%d].subtract[%d]", index, i);
        if (!require(check, !check->project->mesh, "",
                     _("Nothing can be subtracted from a region of a mesh.")) ||
            !check_solid(check, &body->subtract[i]))
            return false;
    }
    if (!body->coil.present)
        return true;
    turn_to(check, "bodies[%d]", index);
    if (!require(check, body->coil.type != LENZ_COIL_SOLID || body->material.sigma > 0,
                 "material.sigma", _("A solid coil needs a material that conducts.")))
        return false;
    turn_to(check, "bodies[%d].coil", index);
    return check_waveform(check, &body->coil.waveform);
}

static bool check_grid(Check *check, const LenzProjectGrid *grid)
{
    for (int i = 0; i < grid->remove_count; i++) {
        turn_to(check, "grid.remove[%d]", i);
        if (!check_box(check, grid->remove[i], "max"))
            return false;
    }
    turn_to(check, "grid");
    return check_box(check, grid->box, "max");
}

static bool check_domain(Check *check)
{
    const LenzProject *project = check->project;
    const int domains = (project->mesh != NULL) + project->grid.present + project->air.present;
    bool has_mirror = false;
    for (int i = 0; i < LENZ_WALL_COUNT; i++)
        has_mirror = has_mirror || project->walls[i].mirror;
    return require(check, domains <= 1, project->air.present ? "air" : "grid",
                   _("Give only one of “air”, “grid” and “mesh”.")) &&
           require(check, domains > 0 || project->body_count > 0, "bodies",
                   _("There is nothing to solve yet. Add a body, a mesh or a grid.")) &&
           require(check, domains > 0 || !has_mirror, "air",
                   _("A plane of symmetry is a side of the air box, so give that box.")) &&
           (!project->air.present || check_box(check, project->air.box, "air.max")) &&
           (!project->grid.present || check_grid(check, &project->grid));
}

static bool check_definitions(Check *check, const LenzDefinitions *define)
{
    if (lenz_formula_check("0", define, NULL, check->error))
        return true;
    LenzDefinitions sound = *define;
    int low = 0, high = define->count; /* the first `low` compile, the first `high` do not */
    while (high - low > 1) {
        sound.count = (low + high) / 2;
        *(lenz_formula_check("0", &sound, NULL, NULL) ? &low : &high) = sound.count;
    }
    g_autofree char *key = g_strconcat("define.", define->names[low], NULL);
    return blame(check, key);
}

static bool check_physics(Check *check)
{
    const LenzPhysics *physics = &check->project->physics;
    const bool is_transient = physics->type == LENZ_PHYSICS_TRANSIENT;
    const unsigned freedom = MAY_VARY_IN_SPACE | (is_transient ? MAY_VARY_IN_TIME : 0);
    turn_to(check, "physics");
    return require(check, physics->type != LENZ_PHYSICS_HARMONIC || physics->frequency > 0,
                   "frequency", _("A frequency above 0 is needed.")) &&
           require(check, !is_transient || physics->end_time > 0, "end_time",
                   _("An end time above 0 is needed.")) &&
           check_definitions(check, &physics->define) &&
           check_waveform(check, &physics->waveform) &&
           check_formula(check, physics->chi, MAY_VARY_IN_SPACE, "chi") &&
           check_formula(check, physics->beta, MAY_VARY_IN_SPACE, "beta") &&
           check_vector_formula(check, physics->source, MAY_VARY_IN_SPACE, "source") &&
           check_vector_formula(check, physics->source_field, freedom, "source_field") &&
           check_vector_formula(check, physics->exact, freedom, "exact") &&
           check_vector_formula(check, physics->exact_curl, freedom, "exact_curl") &&
           check_formula(check, physics->exact_potential, freedom, "exact_potential");
}

static bool check_solve(Check *check)
{
    const LenzSolveSettings *solve = &check->project->solve;
    const bool is_transient = check->project->physics.type == LENZ_PHYSICS_TRANSIENT;
    LenzGoal goal;
    turn_to(check, "solve");
    if (!lenz_project_goal(check->project, &goal, check->error))
        return blame(check, "goal");
    return require(check, solve->estimator != LENZ_ESTIMATOR_GOAL || goal.kind != LENZ_GOAL_NONE,
                   "goal", _("The estimator “goal” needs a goal, such as “loss”.")) &&
           require(check, goal.kind != LENZ_GOAL_WEIGHT || solve->goal_weight[0], "goal_weight",
                   _("The goal “weight” needs three formulas here.")) &&
           check_vector_formula(check, solve->goal_weight, MAY_VARY_IN_SPACE, "goal_weight") &&
           check_direction(check, solve->goal_direction, "goal_direction") &&
           require(check, solve->theta <= 1 || solve->marking == LENZ_MARKING_AVERAGE, "theta",
                   _("For this marking, theta can be at most 1.")) &&
           require(check, !is_transient || solve->time_tolerance > 0 || solve->time_step > 0,
                   "time_step", _("With no time tolerance, give the length of the steps."));
}

static bool check_probes(Check *check)
{
    const LenzProject *project = check->project;
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < project->probe_count; i++) {
        turn_to(check, "probes[%d]", i);
        if (!require(check, g_hash_table_add(names, project->probes[i].name), "name",
                     _("This name is already in use.")))
            return false;
    }
    return true;
}

static bool check_all(Check *check);

/* Only the ends are tried here; each point is checked in full when its turn comes. */
static bool check_sweep(Check *check)
{
    const LenzSweepSpec *sweep = &check->project->sweep;
    if (!sweep->present)
        return true;
    turn_to(check, "sweep");
    const bool is_range = sweep->value_count == 0;
    if (!require(check, sweep->key && !g_str_has_prefix(sweep->key, "sweep"), "key",
                 _("Name the key to sweep, such as “physics.frequency”.")) ||
        !require(check, !is_range || sweep->from != sweep->to || sweep->points == 1, "to",
                 _("Give “values”, or “from” and a different “to”.")) ||
        !require(check,
                 !is_range || sweep->spacing != LENZ_SPACING_LOG || sweep->from * sweep->to > 0,
                 "from", _("A logarithmic sweep cannot reach or cross 0.")))
        return false;
    const int ends[] = {0, lenz_sweep_count(sweep) - 1};
    for (int i = 0; i < 2; i++) {
        g_autoptr(LenzProject) point = lenz_sweep_project(check->project, ends[i], check->error);
        if (!point)
            return blame(check, "");
        Check at_point = {.project = point, .error = check->error};
        if (!check_all(&at_point)) {
            check->fault = at_point.fault;
            return false;
        }
    }
    return true;
}

static bool check_all(Check *check)
{
    /* The swept key, such as the frequency, need not have a value of its own. */
    if (check->project->sweep.present)
        return check_sweep(check);
    if (!check_domain(check) || !check_physics(check))
        return false;
    for (int i = 0; i < check->project->body_count; i++)
        if (!check_body(check, i))
            return false;
    return check_solve(check) && check_probes(check);
}

bool lenz_project_validate(const LenzProject *project, char **key, GError **error)
{
    Check check = {.project = project, .error = error};
    if (check_all(&check))
        return true;
    lenz_project_prefix_error(project, check.fault, error);
    if (key)
        *key = g_steal_pointer(&check.fault);
    g_free(check.fault);
    return false;
}
