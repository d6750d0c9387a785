#include "model/keys.h"

#include "base/constants.h"
#include "base/error.h"
#include "fem/basis.h"
#include "model/materials.h"

#include <glib/gi18n-lib.h>

/* Each table defines OWNER as its struct. */
#define NAMED(key, kind, member)                                                                   \
    .name = key, .type = LENZ_KEY_##kind, .offset = offsetof(OWNER, member)
#define KEY(kind, member) NAMED(#member, kind, member)
#define LIST(count) .count_offset = offsetof(OWNER, count)
#define CHOICES(...)                                                                               \
    .choices = (const char *const[])                                                               \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }
#define TABLE(label, rows) .name = label, .keys = rows, .size = sizeof(OWNER)

#define LARGE 1e30
#define RANGE(low, high) .min = (low), .max = (high)
#define POSITIVE RANGE(0, LARGE), .above_min = true
#define NOT_NEGATIVE RANGE(0, LARGE)
#define LENGTH .symbol = "m", POSITIVE
#define POINT .symbol = "m", .length = 3, RANGE(-LARGE, LARGE)
#define DURATION .symbol = "s", NOT_NEGATIVE
#define BYTES .symbol = "B", RANGE(0, 1e18)
#define UNIT .choices = lenz_unit_names

/* Shapes */

#define OWNER LenzBox
static const LenzKey box_keys[] = {
    {KEY(REAL, min), POINT, .required = true},
    {KEY(REAL, max), POINT, .required = true},
    {0},
};
static const LenzKeyTable box_table = {TABLE("box", box_keys)};
#undef OWNER

#define OWNER LenzSolid
#define CENTER KEY(REAL, center), POINT, .always = true
#define AXIS KEY(REAL, axis), .length = 3, .fallback = {0, 0, 1}, .always = true
static const LenzKey sphere_keys[] = {
    {CENTER},
    {KEY(REAL, radius), LENGTH, .required = true},
    {0},
};
static const LenzKey cylinder_keys[] = {
    {CENTER},
    {AXIS},
    {KEY(REAL, radius), LENGTH, .required = true},
    {KEY(REAL, height), LENGTH, .required = true},
    {0},
};
static const LenzKey ring_keys[] = {
    {CENTER},
    {AXIS},
    {KEY(REAL, inner_radius), LENGTH, .required = true},
    {KEY(REAL, outer_radius), LENGTH, .required = true},
    {KEY(REAL, height), LENGTH, .required = true},
    {0},
};
static const LenzKey racetrack_keys[] = {
    {CENTER},
    {AXIS},
    {KEY(REAL, size), LENGTH, .length = 2, .required = true},
    {KEY(REAL, corner_radius), .symbol = "m", NOT_NEGATIVE, .required = true},
    {KEY(REAL, thickness), LENGTH, .required = true},
    {KEY(REAL, height), LENGTH, .required = true},
    {0},
};
static const LenzKeyTable sphere_table = {TABLE("sphere", sphere_keys)};
static const LenzKeyTable cylinder_table = {TABLE("cylinder", cylinder_keys)};
static const LenzKeyTable ring_table = {TABLE("ring", ring_keys)};
static const LenzKeyTable racetrack_table = {TABLE("racetrack", racetrack_keys)};

/* In the order of LenzSolidKind. */
static const char *const shape_names[] = {"box",       "sphere", "cylinder", "ring",
                                          "racetrack", "file",   "region",   NULL};
#define SHAPES "box sphere cylinder ring racetrack file region"

#define SOLID_KEY(key, kind, base, member)                                                         \
    .name = key, .type = LENZ_KEY_##kind, .offset = (base) + offsetof(LenzSolid, member)
#define SHAPE .excludes = SHAPES " solid unit", .required = true
/* clang-format off */
#define SOLID_KEYS(base)                                                                           \
    {SOLID_KEY("box", OBJECT, base, box), .table = &box_table, SHAPE},                             \
    {SOLID_KEY("sphere", OBJECT, base, kind), .table = &sphere_table, SHAPE},                      \
    {SOLID_KEY("cylinder", OBJECT, base, kind), .table = &cylinder_table, SHAPE},                  \
    {SOLID_KEY("ring", OBJECT, base, kind), .table = &ring_table, SHAPE},                          \
    {SOLID_KEY("racetrack", OBJECT, base, kind), .table = &racetrack_table, SHAPE},                \
    {SOLID_KEY("file", PATH, base, file), .excludes = SHAPES, .required = true},                   \
    {SOLID_KEY("solid", PART, base, part)},                                                        \
    {SOLID_KEY("unit", CHOICE, base, unit), UNIT, .fallback = {LENZ_UNIT_UNSET}},                  \
    {SOLID_KEY("region", PART, base, part), SHAPE}
/* clang-format on */
G_STATIC_ASSERT(offsetof(LenzSolid, kind) == 0); /* the round shapes' tables describe the whole */

static bool solid_applies(const void *object, const char *key)
{
    const LenzSolid *solid = object;
    if (lenz_keys_listed("solid unit", key))
        return solid->kind == LENZ_SOLID_FILE;
    return !lenz_keys_listed(SHAPES, key) || g_str_equal(key, shape_names[solid->kind]);
}

static bool finish_solid(void *object, JsonObject *given, GError **error)
{
    LenzSolid *solid = object;
    for (int kind = 0; shape_names[kind]; kind++)
        if (json_object_has_member(given, shape_names[kind])) {
            solid->kind = kind;
            return true;
        }
    g_autofree char *known = g_strjoinv(", ", (char **)shape_names);
    return lenz_refuse(error, _("A shape is missing. Give one of: %s."), known);
}

static const LenzKey solid_keys[] = {SOLID_KEYS(0), {0}};
static const LenzKeyTable solid_table = {TABLE("shape", solid_keys), .applies = solid_applies,
                                         .finish = finish_solid};
#undef OWNER

/* Sources */

#define OWNER LenzWaveformSpec
static const LenzKey waveform_keys[] = {
    {KEY(CHOICE, type), CHOICES("formula", "sine", "step", "pulse", "trapezoid", "table")},
    {KEY(STRING, formula)},
    {KEY(REAL, frequency), .symbol = "Hz", POSITIVE},
    {KEY(REAL, phase), .symbol = "°"},
    {KEY(REAL, delay), DURATION},
    {KEY(REAL, rise), DURATION},
    {KEY(REAL, width), DURATION},
    {KEY(REAL, fall), DURATION},
    {KEY(REAL, period), DURATION},
    {KEY(PATH, file)},
    {KEY(STRING, time_column)},
    {KEY(STRING, column)},
    {0},
};
static const LenzKeyTable waveform_table = {TABLE("waveform", waveform_keys), .optional = true,
                                            .shorthand = "formula"};
#undef OWNER

#define OWNER LenzTerminals
static const LenzKey terminal_keys[] = {
    {KEY(REAL, from), POINT, .required = true},
    {KEY(REAL, to), POINT, .required = true},
    {0},
};
static const LenzKeyTable terminal_table = {TABLE("terminals", terminal_keys), .optional = true};
#undef OWNER

static bool coil_applies(const void *object, const char *key)
{
    return !g_str_equal(key, "current") || !lenz_coil_is_voltage_driven(object);
}

#define OWNER LenzCoil
static const LenzKey coil_keys[] = {
    {KEY(CHOICE, type), CHOICES("stranded", "solid")},
    {KEY(REAL, turns), POSITIVE, .fallback = {1}},
    {KEY(REAL, current), .symbol = "A", .always = true, .excludes = "voltage"},
    {KEY(REAL, voltage), .symbol = "V", .fallback = {NAN}, .excludes = "current"},
    {KEY(REAL, phase), .symbol = "°"},
    {KEY(REAL, fill_factor), RANGE(0, 1), .above_min = true, .fallback = {1}},
    {KEY(REAL, resistance), .symbol = "Ω", NOT_NEGATIVE, .fallback = {NAN}},
    {KEY(BOOL, reverse)},
    {KEY(REAL, axis), .length = 3},
    {KEY(OBJECT, terminals), .table = &terminal_table},
    {KEY(OBJECT, waveform), .table = &waveform_table},
    {0},
};
static const LenzKeyTable coil_table = {TABLE("coil", coil_keys), .optional = true,
                                        .applies = coil_applies};
#undef OWNER

/* Bodies */

static bool refuse_material(const char *name, GError **error)
{
    int count;
    const LenzListedMaterial *list = lenz_materials_list(&count);
    g_autoptr(GString) known = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(known, "%s%s", i ? ", " : "", list[i].name);
    return lenz_refuse(error,
                       _("The material “%s” is not listed. Give sigma and mu_r, or one of: %s."),
                       name, known->str);
}

static bool finish_material(void *object, JsonObject *given, GError **error)
{
    LenzMaterial *material = object;
    const bool has_sigma = json_object_has_member(given, "sigma");
    const bool has_mu = json_object_has_member(given, "mu_r");
    const LenzListedMaterial *listed = lenz_materials_find(material->name);
    if (!listed)
        return !material->name || has_sigma || has_mu || refuse_material(material->name, error);
    material->sigma = has_sigma ? material->sigma : listed->sigma;
    material->mu_r = has_mu ? material->mu_r : listed->mu_r;
    return true;
}

#define OWNER LenzMaterial
static const LenzKey material_keys[] = {
    {KEY(STRING, name), .resets = "sigma mu_r"},
    {KEY(REAL, sigma), .symbol = "S/m", NOT_NEGATIVE, .always = true},
    {KEY(REAL, mu_r), POSITIVE, .fallback = {1}, .always = true},
    {0},
};
static const LenzKeyTable material_table = {TABLE("material", material_keys), .shorthand = "name",
                                            .finish = finish_material};
#undef OWNER

static bool body_applies(const void *object, const char *key)
{
    return solid_applies(&((const LenzBody *)object)->shape, key);
}

static bool finish_body(void *object, JsonObject *given, GError **error)
{
    return finish_solid(&((LenzBody *)object)->shape, given, error);
}

#define OWNER LenzBody
static const LenzKey body_keys[] = {
    {KEY(STRING, name)},
    SOLID_KEYS(offsetof(LenzBody, shape)),
    {KEY(OBJECT, subtract), LIST(subtract_count), .table = &solid_table},
    {NAMED("scale", REAL, placement.scale), POSITIVE, .fallback = {1}},
    {NAMED("turn", REAL, placement.turn), .symbol = "°", .length = 3},
    {NAMED("pivot", REAL, placement.pivot), POINT},
    {NAMED("move", REAL, placement.move), POINT},
    {KEY(REAL, mesh_size), LENGTH},
    {KEY(OBJECT, material), .table = &material_table},
    {KEY(OBJECT, coil), .table = &coil_table},
    {0},
};
static const LenzKeyTable body_table = {TABLE("body", body_keys), .applies = body_applies,
                                        .finish = finish_body};
#undef OWNER

/* The domain */

#define OWNER LenzAir
static const LenzKey air_keys[] = {
    {NAMED("min", REAL, box.min), POINT, .required = true},
    {NAMED("max", REAL, box.max), POINT, .required = true},
    {0},
};
static const LenzKeyTable air_table = {TABLE("air", air_keys), .optional = true};
#undef OWNER

#define OWNER LenzWall
static const LenzKey wall_keys[] = {
    {KEY(CHOICE, flux), CHOICES("parallel", "normal"), .always = true},
    {KEY(BOOL, mirror)},
    {0},
};
static const LenzKeyTable wall_table = {TABLE("wall", wall_keys), .shorthand = "flux"};
#undef OWNER

#define WALL(key, index)                                                                           \
    .name = key, .type = LENZ_KEY_OBJECT, .offset = (index) * sizeof(LenzWall), .table = &wall_table
static const LenzKey side_keys[] = {
    {WALL("x_min", 0)},
    {WALL("x_max", 1)},
    {WALL("y_min", 2)},
    {WALL("y_max", 3)},
    {WALL("z_min", 4)},
    {WALL("z_max", 5)},
    {0},
};
static const LenzKeyTable side_table = {
    .name = "walls", .keys = side_keys, .size = LENZ_WALL_COUNT * sizeof(LenzWall)};

#define OWNER LenzProjectGrid
static const LenzKey grid_keys[] = {
    {NAMED("min", REAL, box.min), POINT, .required = true},
    {NAMED("max", REAL, box.max), POINT, .required = true},
    {KEY(INT, cells), .length = 3, RANGE(1, 100000), .required = true},
    {KEY(CHOICE, cell), CHOICES("tet", "hex", "beck"), .always = true},
    {KEY(OBJECT, remove), LIST(remove_count), .table = &box_table},
    {0},
};
static const LenzKeyTable grid_table = {TABLE("grid", grid_keys), .optional = true};
#undef OWNER

/* Physics and accuracy */

#define OWNER LenzPhysics
static const LenzKey physics_keys[] = {
    {KEY(CHOICE, type), CHOICES("static", "harmonic", "transient", "model"), .always = true},
    {KEY(REAL, frequency), .symbol = "Hz", POSITIVE},
    {KEY(REAL, end_time), .symbol = "s", POSITIVE},
    {KEY(OBJECT, waveform), .table = &waveform_table},
    {KEY(CHOICE, amplitude), CHOICES("peak", "rms")},
    {KEY(REAL, applied_field), .symbol = "T", .length = 3},
    {KEY(REAL, mu0), POSITIVE, .fallback = {LENZ_MU0}},
    {KEY(DEFINITIONS, define)},
    {KEY(STRING, chi), .fallback_text = "1"},
    {KEY(STRING, beta), .fallback_text = "0"},
    {KEY(STRING, source), .length = 3},
    {KEY(STRING, source_field), .length = 3},
    {KEY(STRING, exact), .length = 3},
    {KEY(STRING, exact_curl), .length = 3},
    {KEY(STRING, exact_potential)},
    {0},
};
static const LenzKeyTable physics_table = {TABLE("physics", physics_keys)};
#undef OWNER

#define OWNER LenzSolveSettings
static const LenzKey solve_keys[] = {
    {KEY(INT, order), RANGE(1, LENZ_MAX_ORDER)},
    {KEY(CHOICE, estimator),
     CHOICES("auto", "residual", "equilibrated", "dual", "goal", "implicit")},
    {KEY(CHOICE, residual_variant), CHOICES("capped", "published", "uncapped", "izsak")},
    {KEY(INT, equilibration_order), RANGE(1, LENZ_MAX_ORDER)},
    {KEY(STRING, goal)},
    {KEY(REAL, goal_point), POINT},
    {KEY(REAL, goal_direction), .length = 3, .fallback = {0, 0, 1}},
    {KEY(REAL, goal_radius), LENGTH},
    {KEY(STRING, goal_weight), .length = 3},
    {KEY(CHOICE, adjoint_order), CHOICES("auto", "same", "higher")},
    {KEY(CHOICE, refine), CHOICES("adaptive", "uniform")},
    {KEY(CHOICE, marking), CHOICES("bulk", "average", "maximum")},
    {KEY(REAL, theta), RANGE(0, 100), .above_min = true},
    {KEY(REAL, linear_tolerance), RANGE(0, 1), .above_min = true},
    {KEY(REAL, mesh_size), LENGTH},
    {KEY(REAL, tolerance), NOT_NEGATIVE, .fallback = {0.01}},
    {KEY(INT, max_steps), RANGE(1, 1e9)},
    {KEY(INT64, max_unknowns), RANGE(1, 1e18)},
    {KEY(INT64, max_memory), BYTES},
    {KEY(CHOICE, time_scheme), CHOICES("auto", "euler", "sdirk")},
    {KEY(CHOICE, time_weights), CHOICES("scaled", "published")},
    {KEY(REAL, time_tolerance), NOT_NEGATIVE, .fallback = {0.01}},
    {KEY(REAL, time_step), DURATION},
    {KEY(REAL, max_time_step), DURATION},
    {KEY(INT64, frame_budget), BYTES},
    {0},
};
static const LenzKeyTable solve_table = {TABLE("solve", solve_keys)};
#undef OWNER

/* Probes and sweeps */

#define OWNER LenzMeasuredSpec
static const LenzKey measured_keys[] = {
    {KEY(PATH, file), .required = true},
    {KEY(CHOICE, component), CHOICES("x", "y", "z", "magnitude"),
     .fallback = {LENZ_COMPONENT_MAGNITUDE}},
    {KEY(STRING, position_column)},
    {KEY(STRING, column)},
    {KEY(STRING, imaginary_column)},
    {KEY(REAL, scale), .fallback = {1}},
    {KEY(REAL, imaginary_scale), .fallback = {1}},
    {0},
};
static const LenzKeyTable measured_table = {TABLE("measured", measured_keys), .optional = true,
                                            .shorthand = "file"};
#undef OWNER

static bool probe_applies(const void *object, const char *key)
{
    const LenzProbe *probe = object;
    const bool is_point = probe->points == 1;
    return lenz_keys_listed("from to points", key) ? !is_point
                                                   : !g_str_equal(key, "at") || is_point;
}

static bool finish_probe(void *object, JsonObject *given, GError **error G_GNUC_UNUSED)
{
    LenzProbe *probe = object;
    if (json_object_has_member(given, "at"))
        probe->points = 1;
    if (probe->points == 1)
        probe->to = probe->from;
    return true;
}

#define OWNER LenzProbe
static const LenzKey probe_keys[] = {
    {KEY(STRING, name)},
    {KEY(CHOICE, field), CHOICES("B", "H", "J", "E"), .always = true},
    {NAMED("at", REAL, from), POINT, .always = true, .excludes = "from to points"},
    {KEY(REAL, from), POINT, .required = true, .excludes = "at"},
    {KEY(REAL, to), POINT, .required = true, .excludes = "at"},
    {KEY(INT, points), RANGE(1, 100000), .fallback = {101}, .always = true, .excludes = "at"},
    {KEY(OBJECT, measured), .table = &measured_table},
    {0},
};
static const LenzKeyTable probe_table = {TABLE("probe", probe_keys), .applies = probe_applies,
                                         .finish = finish_probe};
#undef OWNER

static bool sweep_applies(const void *object, const char *key)
{
    const bool is_range = ((const LenzSweepSpec *)object)->value_count == 0;
    return lenz_keys_listed("from to points spacing", key)
               ? is_range
               : !g_str_equal(key, "values") || !is_range;
}

#define OWNER LenzSweepSpec
static const LenzKey sweep_keys[] = {
    {KEY(STRING, key)},
    {KEY(REAL, values), LIST(value_count), .excludes = "from to points spacing"},
    {KEY(REAL, from), .always = true, .excludes = "values"},
    {KEY(REAL, to), .always = true, .excludes = "values"},
    {KEY(INT, points), RANGE(1, 10000), .fallback = {11}, .always = true, .excludes = "values"},
    {KEY(CHOICE, spacing), CHOICES("linear", "log"), .excludes = "values"},
    {0},
};
static const LenzKeyTable sweep_table = {TABLE("sweep", sweep_keys), .optional = true,
                                         .applies = sweep_applies};
#undef OWNER

static bool finish_project(void *object, JsonObject *given G_GNUC_UNUSED,
                           GError **error G_GNUC_UNUSED)
{
    LenzProject *project = object;
    for (int i = 0; i < project->body_count; i++)
        if (!project->bodies[i].name)
            project->bodies[i].name = g_strdup_printf("body %d", i + 1);
    for (int i = 0; i < project->probe_count; i++)
        if (!project->probes[i].name)
            project->probes[i].name = g_strdup_printf("probe %d", i + 1);
    return true;
}

/* Keys are read in this order, so `unit` must come before every length. */
#define OWNER LenzProject
static const LenzKey project_keys[] = {
    {NAMED("$schema", STRING, schema)},
    {KEY(INT, format), RANGE(1, LENZ_PROJECT_FORMAT), .fallback = {LENZ_PROJECT_FORMAT},
     .always = true},
    {KEY(STRING, title)},
    {KEY(STRING, description)},
    {KEY(CHOICE, unit), UNIT},
    {KEY(PATH, mesh)},
    {KEY(CHOICE, mesh_unit), UNIT, .fallback = {LENZ_UNIT_UNSET}},
    {KEY(OBJECT, grid), .table = &grid_table},
    {KEY(OBJECT, bodies), LIST(body_count), .table = &body_table},
    {KEY(OBJECT, air), .table = &air_table},
    {KEY(OBJECT, walls), .table = &side_table},
    {KEY(OBJECT, physics), .table = &physics_table, .always = true},
    {KEY(OBJECT, solve), .table = &solve_table},
    {KEY(OBJECT, probes), LIST(probe_count), .table = &probe_table},
    {KEY(OBJECT, sweep), .table = &sweep_table},
    {0},
};
const LenzKeyTable lenz_project_keys = {TABLE("project", project_keys), .finish = finish_project};
