#include "app/setup/choosers.h"

#include "app/state/additions.h"
#include "app/state/goals.h"
#include "app/state/sweeps.h"
#include "base/json.h"
#include "model/edit.h"
#include "model/materials.h"

#include <glib/gi18n-lib.h>

#define MAINS_FREQUENCY 50.0

static bool set_below(LenzProject *draft, const char *prefix, const char *key, double value,
                      GError **error)
{
    g_autofree char *path = lenz_key_join(prefix, key);
    return lenz_project_set_number(draft, path, value, error);
}

static bool set_plain(LenzProject *draft, const char *key, const char *value,
                      const LenzChecker *checker G_GNUC_UNUSED, GError **error)
{
    return lenz_project_set(draft, key, *value ? value : "null", error);
}

/* ---- The unit of length ---- */

/* A file that takes the project's unit would change its size with it. Only CAD files and UNV can
 * state their own. */
static void pin_unit(const char *file, LenzUnit *unit, LenzUnit project_unit)
{
    if (file && *unit == LENZ_UNIT_UNSET &&
        !g_regex_match_simple("\\.(step|stp|iges|igs|unv)$", file, G_REGEX_CASELESS, 0))
        *unit = project_unit;
}

static void list_units(const LenzProject *project G_GNUC_UNUSED, LenzOptions *options)
{
    for (int unit = 0; unit < LENZ_UNIT_COUNT; unit++)
        lenz_options_add(options, lenz_unit_names[unit], lenz_unit_symbol(unit));
}

static void list_file_units(const LenzProject *project, LenzOptions *options)
{
    lenz_options_add(options, "", _("Automatic"));
    list_units(project, options);
}

static bool set_unit(LenzProject *draft, const char *key G_GNUC_UNUSED, const char *value,
                     const LenzChecker *checker G_GNUC_UNUSED, GError **error G_GNUC_UNUSED)
{
    LenzUnit unit = LENZ_UNIT_M;
    while (unit + 1 < LENZ_UNIT_COUNT && !g_str_equal(lenz_unit_names[unit], value))
        unit++;
    pin_unit(draft->mesh, &draft->mesh_unit, draft->unit);
    for (int i = 0; i < draft->body_count; i++) {
        LenzBody *body = &draft->bodies[i];
        pin_unit(body->shape.file, &body->shape.unit, draft->unit);
        for (int k = 0; k < body->subtract_count; k++)
            pin_unit(body->subtract[k].file, &body->subtract[k].unit, draft->unit);
    }
    lenz_sweeps_rescale(&draft->sweep, lenz_unit_metres(draft->unit) / lenz_unit_metres(unit));
    draft->unit = unit;
    return true;
}

/* ---- Bodies ---- */

static void list_materials(const LenzProject *project G_GNUC_UNUSED, LenzOptions *options)
{
    int count;
    const LenzListedMaterial *materials = lenz_materials_list(&count);
    for (int i = 0; i < count; i++)
        lenz_options_add(options, materials[i].name, _(materials[i].label));
    lenz_options_add(options, "", C_("material", "Custom"));
}

static char *get_material(const LenzProject *project, const char *key)
{
    const LenzMaterial *material = &project->bodies[lenz_key_index(key)].material;
    const LenzListedMaterial *listed = lenz_materials_match(material->sigma, material->mu_r);
    return g_strdup(listed ? listed->name : "");
}

/* A custom material starts from the values that are there. */
static bool set_material(LenzProject *draft, const char *key, const char *value,
                         const LenzChecker *checker G_GNUC_UNUSED, GError **error)
{
    return !*value || lenz_project_set_string(draft, key, value, error);
}

static char *get_role(const LenzProject *project, const char *key)
{
    const LenzCoil *coil = &project->bodies[lenz_key_index(key)].coil;
    return g_strdup(!coil->present ? "" : coil->type == LENZ_COIL_SOLID ? "solid" : "stranded");
}

static bool set_role(LenzProject *draft, const char *key, const char *value,
                     const LenzChecker *checker G_GNUC_UNUSED, GError **error)
{
    if (!*value)
        return lenz_project_set(draft, key, "null", error);
    const LenzBody *body = &draft->bodies[lenz_key_index(key)];
    const bool is_new = !body->coil.present, is_solid = g_str_equal(value, "solid");
    const bool needs_wire = body->material.sigma == 0 || (is_new && !is_solid);
    g_autofree char *type = lenz_key_join(key, "type");
    g_autofree char *material = g_strdup_printf("bodies[%d].material", lenz_key_index(key));
    return lenz_project_set_string(draft, type, value, error) &&
           (!is_solid || set_below(draft, key, "turns", 1, error)) &&
           (!is_new || set_below(draft, key, "current", 1, error)) &&
           (!needs_wire || lenz_project_set_string(draft, material, "copper", error));
}

static char *get_drive(const LenzProject *project, const char *key)
{
    const LenzCoil *coil = &project->bodies[lenz_key_index(key)].coil;
    return g_strdup(lenz_coil_is_voltage_driven(coil) ? "voltage" : "current");
}

static bool set_drive(LenzProject *draft, const char *key, const char *value,
                      const LenzChecker *checker G_GNUC_UNUSED, GError **error)
{
    return set_below(draft, key, value, 1, error);
}

/* ---- Parts that are automatic until the user takes them over ---- */

static char *get_presence(const LenzProject *project, const char *key)
{
    g_autoptr(JsonNode) node = lenz_project_get(project, key);
    return g_strdup(node ? "given" : "");
}

static LenzBox known_or_unit_box(LenzBox box)
{
    return lenz_box_is_known(box) ? box : (LenzBox){lenz_vec3(-1, -1, -1), lenz_vec3(1, 1, 1)};
}

static bool set_terminals(LenzProject *draft, const char *key, const char *value,
                          const LenzChecker *checker, GError **error)
{
    const LenzBox box = known_or_unit_box(lenz_checker_get_bounds(checker, lenz_key_index(key)));
    return *value ? lenz_set_point_pair(draft, key, "from", box.min, "to", box.max, error)
                  : lenz_project_set(draft, key, "null", error);
}

static bool set_air(LenzProject *draft, const char *key, const char *value,
                    const LenzChecker *checker, GError **error)
{
    const LenzBox box = known_or_unit_box(lenz_checker_get_air(checker));
    return *value ? lenz_set_point_pair(draft, key, "min", box.min, "max", box.max, error)
                  : lenz_project_set(draft, key, "null", error);
}

/* ---- Walls ---- */

/* For a key such as "walls.y_max". */
static int wall_index(const char *key)
{
    return 2 * (key[strlen("walls.")] - 'x') + g_str_has_suffix(key, "max");
}

static void list_walls(const LenzProject *project G_GNUC_UNUSED, LenzOptions *options)
{
    lenz_options_add(options, "parallel", _("Flux parallel"));
    lenz_options_add(options, "normal", _("Flux normal"));
    lenz_options_add(options, "mirror-parallel", _("Mirror, flux parallel"));
    lenz_options_add(options, "mirror-normal", _("Mirror, flux normal"));
}

static char *get_wall(const LenzProject *project, const char *key)
{
    const LenzWall *wall = &project->walls[wall_index(key)];
    return g_strconcat(wall->mirror ? "mirror-" : "",
                       wall->flux == LENZ_FLUX_NORMAL ? "normal" : "parallel", NULL);
}

/* A mirror needs a wall that stays put. An automatic one moves to the middle of the bodies. */
static bool set_wall(LenzProject *draft, const char *key, const char *value,
                     const LenzChecker *checker, GError **error)
{
    const int index = wall_index(key), axis = index / 2;
    draft->walls[index] =
        (LenzWall){g_str_has_suffix(value, "normal") ? LENZ_FLUX_NORMAL : LENZ_FLUX_PARALLEL,
                   g_str_has_prefix(value, "mirror")};
    if (!draft->walls[index].mirror || draft->air.present || draft->mesh || draft->grid.present)
        return true;
    if (!set_air(draft, "air", "given", checker, error))
        return false;
    const LenzVec3 middle =
        lenz_box_center(known_or_unit_box(lenz_checker_get_bounds(checker, -1)));
    (index % 2 ? &draft->air.box.max : &draft->air.box.min)->at[axis] = middle.at[axis];
    return true;
}

/* ---- Physics ---- */

static char *get_waveform(const LenzProject *project, const char *key)
{
    g_autofree char *type = lenz_key_join(key, "type");
    return lenz_chooser_get(lenz_chooser_find(NULL), project, type);
}

/* The times are shares of the whole, so that the preview shows the shape at once. */
static bool set_waveform(LenzProject *draft, const char *key, const char *value,
                         const LenzChecker *checker G_GNUC_UNUSED, GError **error)
{
    if (!*value)
        return lenz_project_set(draft, key, "null", error);
    const double end = draft->physics.end_time > 0 ? draft->physics.end_time : 1;
    g_autoptr(JsonBuilder) builder = json_builder_new();
    json_builder_begin_object(builder);
    lenz_json_add_string(builder, "type", value);
    if (g_str_equal(value, "sine"))
        lenz_json_add_double(builder, "frequency", 2 / end);
    if (g_str_equal(value, "pulse") || g_str_equal(value, "trapezoid"))
        lenz_json_add_double(builder, "width", end / 4);
    if (g_str_equal(value, "trapezoid")) {
        lenz_json_add_double(builder, "rise", end / 8);
        lenz_json_add_double(builder, "fall", end / 8);
    }
    if (g_str_equal(value, "formula")) {
        char time[G_ASCII_DTOSTR_BUF_SIZE];
        g_autofree char *formula = g_strdup_printf(
            "1 - exp(-t / %s)", g_ascii_formatd(time, sizeof time, "%.2g", end / 5));
        lenz_json_add_string(builder, "formula", formula);
    }
    json_builder_end_object(builder);
    g_autoptr(JsonNode) waveform = json_builder_get_root(builder);
    return lenz_project_set_node(draft, key, waveform, error);
}

static bool set_physics(LenzProject *draft, const char *key, const char *value,
                        const LenzChecker *checker, GError **error)
{
    if (!lenz_project_set_string(draft, key, value, error))
        return false;
    LenzPhysics *physics = &draft->physics;
    const double frequency = physics->frequency > 0 ? physics->frequency : MAINS_FREQUENCY;
    if (physics->type == LENZ_PHYSICS_HARMONIC)
        physics->frequency = frequency;
    if (physics->type == LENZ_PHYSICS_MODEL && draft->body_count == 0 && !draft->mesh &&
        !draft->air.present && !draft->grid.present) {
        g_autoptr(LenzProject) starter = lenz_starter_model_problem();
        g_autoptr(JsonNode) grid = lenz_project_get(starter, "grid");
        draft->unit = starter->unit;
        return lenz_project_set_node(draft, "grid", grid, error);
    }
    if (physics->type != LENZ_PHYSICS_TRANSIENT || physics->end_time > 0)
        return true;
    physics->end_time = 2 / frequency;
    return physics->waveform.present ||
           set_waveform(draft, "physics.waveform", "sine", checker, error);
}

static char *get_goal(const LenzProject *project, const char *key G_GNUC_UNUSED)
{
    return lenz_goals_current(project);
}

static bool set_goal(LenzProject *draft, const char *key G_GNUC_UNUSED, const char *value,
                     const LenzChecker *checker G_GNUC_UNUSED, GError **error)
{
    return lenz_goals_choose(draft, value, error);
}

/* ---- Sweeps ---- */

static bool set_sweep(LenzProject *draft, const char *key G_GNUC_UNUSED, const char *value,
                      const LenzChecker *checker, GError **error)
{
    const LenzBox bounds = known_or_unit_box(lenz_checker_get_bounds(checker, -1));
    return lenz_sweeps_choose(draft, value, lenz_box_diagonal(bounds), error);
}

static char *get_spacing(const LenzProject *project, const char *key)
{
    return project->sweep.value_count > 0 ? g_strdup("list")
                                          : lenz_chooser_get(lenz_chooser_find(NULL), project, key);
}

static bool set_spacing(LenzProject *draft, const char *key G_GNUC_UNUSED, const char *value,
                        const LenzChecker *checker G_GNUC_UNUSED, GError **error)
{
    return lenz_sweeps_set_spacing(draft, value, error);
}

static const LenzChooser choosers[] = {
    {NULL, NULL, NULL, set_plain},
    {"unit", list_units, NULL, set_unit},
    {"file-unit", list_file_units, NULL, set_plain},
    {"material", list_materials, get_material, set_material},
    {"role", NULL, get_role, set_role},
    {"drive", NULL, get_drive, set_drive},
    {"terminals", NULL, get_presence, set_terminals},
    {"air", NULL, get_presence, set_air},
    {"wall", list_walls, get_wall, set_wall},
    {"physics", NULL, NULL, set_physics},
    {"waveform", NULL, get_waveform, set_waveform},
    {"goal", lenz_goals_list, get_goal, set_goal},
    {"sweep", lenz_sweeps_list, NULL, set_sweep},
    {"spacing", NULL, get_spacing, set_spacing},
};

const LenzChooser *lenz_chooser_find(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(choosers); i++)
        if (g_strcmp0(choosers[i].name, name) == 0)
            return &choosers[i];
    g_return_val_if_reached(choosers);
}

char *lenz_chooser_get(const LenzChooser *chooser, const LenzProject *project, const char *key)
{
    if (chooser->get)
        return chooser->get(project, key);
    g_autoptr(JsonNode) node = lenz_project_get(project, key);
    if (!node || JSON_NODE_HOLDS_NULL(node))
        return g_strdup("");
    if (JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_STRING)
        return json_node_dup_string(node);
    /* A number that is left to Lenz is held as 0. */
    g_autofree char *number = lenz_json_print_line(node);
    return g_strdup(g_str_equal(number, "0") ? "" : number);
}
