#include "app/state/additions.h"

#include "app/state/document.h"
#include "base/json.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

/* The width of a first body, in the project's unit. */
static const double first_widths[LENZ_UNIT_COUNT] = {
    [LENZ_UNIT_M] = 1,    [LENZ_UNIT_CM] = 10, [LENZ_UNIT_MM] = 100,
    [LENZ_UNIT_UM] = 100, [LENZ_UNIT_IN] = 4,
};

/* Heights and names. All is relative to the width of the shape. */
static const struct {
    const char *shape, *name;
    double height;
} shapes[] = {
    {"box", NC_("name of a new body", "plate"), 0.1},
    {"sphere", NC_("name of a new body", "sphere"), 1},
    {"cylinder", NC_("name of a new body", "cylinder"), 1},
    {"ring", NC_("name of a new body", "ring"), 0.2},
    {"racetrack", NC_("name of a new body", "racetrack"), 0.2},
};

/* A shape's place, in the project's unit. */
typedef struct {
    LenzVec3 center;
    double width, height;
} Slot;

LenzProject *lenz_starter_project(void)
{
    return lenz_project_parse("{\"unit\": \"mm\", \"solve\": {\"tolerance\": 0.005},"
                              " \"physics\": {\"type\": \"harmonic\", \"frequency\": 50}}",
                              NULL, NULL);
}

LenzProject *lenz_starter_model_problem(void)
{
    return lenz_project_parse(
        "{\"grid\": {\"min\": [0, 0, 0], \"max\": [1, 1, 1], \"cells\": [2, 2, 2]},"
        " \"physics\": {\"type\": \"model\", \"chi\": \"1\", \"beta\": \"1\","
        "  \"source\": [\"0\", \"0\", \"(pi^2 + 1) * sin(pi*x)\"],"
        "  \"exact\": [\"0\", \"0\", \"sin(pi*x)\"],"
        "  \"exact_curl\": [\"0\", \"-pi * cos(pi*x)\", \"0\"]},"
        " \"solve\": {\"order\": 1, \"max_unknowns\": 50000}}",
        NULL, NULL);
}

/* ---- Round numbers ---- */

/* The power of ten that gives `size` two digits. */
static double grain_of(double size)
{
    return pow(10, floor(log10(size * (1 + 1e-9))) - 1);
}

static double snap(double value, double grain)
{
    return grain < 1 ? round(value / grain) / round(1 / grain) : round(value / grain) * grain;
}

static LenzVec3 snap_point(LenzVec3 point, double grain)
{
    return lenz_vec3(snap(point.x, grain), snap(point.y, grain), snap(point.z, grain));
}

static LenzVec3 in_unit(const LenzProject *project, LenzVec3 point)
{
    return lenz_vec3_scale(1 / lenz_unit_metres(project->unit), point);
}

/* In the project's unit, and never empty. */
static LenzBox usable_bounds(const LenzProject *project, LenzBox bounds)
{
    const double half = first_widths[project->unit] / 2;
    if (!lenz_box_is_known(bounds) || lenz_box_diagonal(bounds) == 0)
        return (LenzBox){lenz_vec3(-half, -half, -half), lenz_vec3(half, half, half)};
    return (LenzBox){in_unit(project, bounds.min), in_unit(project, bounds.max)};
}

/* ---- Writing parts ---- */

static JsonBuilder *begin_part(void)
{
    JsonBuilder *builder = json_builder_new();
    json_builder_begin_object(builder);
    return builder;
}

static bool set_part(LenzProject *draft, const char *key, JsonBuilder *builder, GError **error)
{
    json_builder_end_object(builder);
    g_autoptr(JsonNode) part = json_builder_get_root(builder);
    return lenz_project_set_node(draft, key, part, error);
}

static char *end_of(const LenzProject *draft, const char *array)
{
    g_autoptr(JsonNode) node = lenz_project_get(draft, array);
    return g_strdup_printf("%s[%u]", array,
                           node ? json_array_get_length(json_node_get_array(node)) : 0);
}

static bool append_part(LenzProject *draft, const char *array, JsonBuilder *builder, GError **error)
{
    g_autofree char *key = end_of(draft, array);
    return set_part(draft, key, builder, error);
}

static void add_name(JsonBuilder *builder, const LenzProject *draft, const char *wanted)
{
    g_autofree char *name = lenz_project_unused_name(draft, wanted);
    lenz_json_add_string(builder, "name", name);
}

static void add_shape(JsonBuilder *builder, const char *shape, Slot slot)
{
    const double width = slot.width;
    const LenzVec3 half = lenz_vec3(width / 2, width / 2, slot.height / 2);
    lenz_json_begin_object(builder, shape);
    if (g_str_equal(shape, "box")) {
        lenz_json_add_vec3(builder, "min", lenz_vec3_sub(slot.center, half));
        lenz_json_add_vec3(builder, "max", lenz_vec3_add(slot.center, half));
    } else {
        lenz_json_add_vec3(builder, "center", slot.center);
        if (!g_str_equal(shape, "sphere"))
            lenz_json_add_double(builder, "height", slot.height);
    }
    if (g_str_equal(shape, "sphere") || g_str_equal(shape, "cylinder")) {
        lenz_json_add_double(builder, "radius", width / 2);
    } else if (g_str_equal(shape, "ring")) {
        lenz_json_add_double(builder, "inner_radius", 0.3 * width);
        lenz_json_add_double(builder, "outer_radius", width / 2);
    } else if (g_str_equal(shape, "racetrack")) {
        lenz_json_begin_array(builder, "size");
        lenz_json_add_double(builder, NULL, width);
        lenz_json_add_double(builder, NULL, 0.8 * width);
        json_builder_end_array(builder);
        lenz_json_add_double(builder, "corner_radius", width / 4);
        lenz_json_add_double(builder, "thickness", 0.15 * width);
    }
    json_builder_end_object(builder);
}

/* ---- Shapes ---- */

static Slot slot_above(const LenzProject *draft, LenzBox bounds, double relative_height)
{
    const double first = first_widths[draft->unit];
    if (!lenz_box_is_known(bounds))
        return (Slot){.width = first, .height = relative_height * first};
    const LenzBox box = usable_bounds(draft, bounds);
    const LenzVec3 size = lenz_box_size(box);
    const double rough = 0.6 * MAX(MIN(size.x, size.y), 0.25 * lenz_box_diagonal(box));
    const double width = snap(rough, 10 * grain_of(rough));
    LenzVec3 center = lenz_box_center(box);
    center.z = box.max.z + (0.1 + relative_height / 2) * width;
    return (Slot){snap_point(center, grain_of(rough)), width, relative_height * width};
}

bool lenz_add_body(LenzProject *draft, const char *shape, bool is_coil, LenzBox bounds,
                   GError **error)
{
    gsize kind = 0;
    while (kind + 1 < G_N_ELEMENTS(shapes) && !g_str_equal(shapes[kind].shape, shape))
        kind++;
    g_autoptr(JsonBuilder) builder = begin_part();
    add_name(builder, draft,
             is_coil ? C_("name of a new body", "coil")
                     : g_dpgettext2(GETTEXT_PACKAGE, "name of a new body", shapes[kind].name));
    add_shape(builder, shape, slot_above(draft, bounds, shapes[kind].height));
    lenz_json_add_string(builder, "material", is_coil ? "copper" : "aluminium");
    if (is_coil) {
        lenz_json_begin_object(builder, "coil");
        lenz_json_add_int(builder, "turns", 100);
        lenz_json_add_int(builder, "current", 1);
        json_builder_end_object(builder);
    }
    return append_part(draft, "bodies", builder, error);
}

bool lenz_add_cut(LenzProject *draft, const char *key, const char *shape, LenzBox bounds,
                  GError **error)
{
    const LenzBox box = usable_bounds(draft, bounds);
    const LenzVec3 size = lenz_box_size(box), center = lenz_box_center(box);
    g_autoptr(JsonBuilder) builder = begin_part();
    if (g_str_equal(shape, "corner")) {
        lenz_json_add_vec3(builder, "min", lenz_vec3(center.x, center.y, box.min.z));
        lenz_json_add_vec3(builder, "max", box.max);
    } else {
        const double width = 0.3 * MAX(MIN(size.x, size.y), 1e-3 * lenz_box_diagonal(box));
        const double grain = grain_of(width);
        add_shape(builder, shape,
                  (Slot){snap_point(center, grain / 10), snap(width, grain),
                         snap(1.2 * size.z + 2 * grain, grain)});
    }
    return append_part(draft, key, builder, error);
}

bool lenz_add_probe(LenzProject *draft, LenzVec3 from, LenzVec3 to, GError **error)
{
    const bool is_point = lenz_vec3_distance(from, to) == 0;
    const LenzVec3 start = in_unit(draft, from), end = in_unit(draft, to);
    const double reach = MAX(lenz_vec3_norm(start), lenz_vec3_norm(end));
    const double grain = reach > 0 ? grain_of(reach) / 1000 : 1;
    g_autoptr(JsonBuilder) builder = begin_part();
    add_name(builder, draft,
             is_point ? C_("name of a new probe", "point") : C_("name of a new probe", "line"));
    lenz_json_add_vec3(builder, is_point ? "at" : "from", snap_point(start, grain));
    if (!is_point)
        lenz_json_add_vec3(builder, "to", snap_point(end, grain));
    return append_part(draft, "probes", builder, error);
}

bool lenz_duplicate_body(LenzProject *draft, int body, LenzBox bounds, GError **error)
{
    g_autofree char *original = g_strdup_printf("bodies[%d]", body);
    g_autoptr(JsonNode) copy = lenz_project_get(draft, original);
    g_autofree char *name = lenz_project_unused_name(draft, draft->bodies[body].name);
    json_object_set_string_member(json_node_get_object(copy), "name", name);
    g_autofree char *key = end_of(draft, "bodies");
    if (!lenz_project_set_node(draft, key, copy, error))
        return false;
    const LenzBox box = usable_bounds(draft, bounds);
    const double shift = lenz_box_size(box).x + 0.1 * lenz_box_diagonal(box);
    draft->bodies[draft->body_count - 1].placement.move.x +=
        snap(shift, grain_of(shift)) * lenz_unit_metres(draft->unit);
    return true;
}

bool lenz_set_point_pair(LenzProject *draft, const char *key, const char *first_name,
                         LenzVec3 first, const char *second_name, LenzVec3 second, GError **error)
{
    g_autoptr(JsonBuilder) builder = begin_part();
    lenz_json_add_vec3(builder, first_name, in_unit(draft, first));
    lenz_json_add_vec3(builder, second_name, in_unit(draft, second));
    return set_part(draft, key, builder, error);
}

/* ---- Files ---- */

static bool has_true_name(const LenzRegionInfo *region)
{
    return region->name[strspn(region->name, "-0123456789")] != '\0';
}

/* `region` is -1 for all of the file. */
static char *name_for_part(const char *path, const LenzGeometryInfo *info, int region)
{
    if (region >= 0 && has_true_name(&info->regions[region]))
        return g_strdup(info->regions[region].name);
    g_autofree char *stem = lenz_document_name_for_path(path);
    return region < 0 ? g_strdup(stem) : g_strdup_printf("%s %s", stem, info->regions[region].name);
}

static bool name_is_unique(const LenzGeometryInfo *info, int region)
{
    for (guint i = 0; i < info->n_regions; i++)
        if (i != (guint)region && g_str_equal(info->regions[i].name, info->regions[region].name))
            return false;
    return true;
}

static bool add_solid(LenzProject *draft, const char *path, const LenzGeometryInfo *info,
                      int region, LenzImportChoice choice, GError **error)
{
    g_autoptr(JsonBuilder) builder = begin_part();
    g_autofree char *name = name_for_part(path, info, region);
    add_name(builder, draft, name);
    lenz_json_add_string(builder, "file", path);
    if (region >= 0 && has_true_name(&info->regions[region]) && name_is_unique(info, region))
        lenz_json_add_string(builder, "solid", info->regions[region].name);
    else if (region >= 0)
        lenz_json_add_int(builder, "solid", region);
    if (choice.unit != LENZ_UNIT_UNSET)
        lenz_json_add_string(builder, "unit", lenz_unit_names[choice.unit]);
    lenz_json_add_string(builder, "material", choice.material);
    return append_part(draft, "bodies", builder, error);
}

static bool use_as_mesh(LenzProject *draft, const char *path, const LenzGeometryInfo *info,
                        LenzUnit unit, GError **error)
{
    static const char *const replaced[] = {"bodies", "air", "grid"};
    for (gsize i = 0; i < G_N_ELEMENTS(replaced); i++)
        if (!lenz_project_set(draft, replaced[i], "null", error))
            return false;
    if (!lenz_project_set_string(draft, "mesh", path, error))
        return false;
    draft->mesh_unit = unit;
    for (guint i = 0; i < info->n_regions; i++) {
        const LenzRegionInfo *region = &info->regions[i];
        g_autofree char *numbered = g_strdup_printf(_("region %s"), region->name);
        g_autoptr(JsonBuilder) builder = begin_part();
        add_name(builder, draft, has_true_name(region) ? region->name : numbered);
        lenz_json_add_string(builder, "region", region->name);
        if (!append_part(draft, "bodies", builder, error))
            return false;
    }
    return true;
}

bool lenz_add_file(LenzProject *draft, const char *path, const LenzGeometryInfo *info,
                   LenzImportChoice choice, GError **error)
{
    if (draft->body_count == 0 && !draft->grid.present && choice.unit != LENZ_UNIT_UNSET)
        draft->unit = choice.unit;
    if (choice.as_mesh)
        return use_as_mesh(draft, path, info, choice.unit, error);
    if (info->n_regions <= 1)
        return add_solid(draft, path, info, -1, choice, error);
    for (guint i = 0; i < info->n_regions; i++)
        if (!add_solid(draft, path, info, (int)i, choice, error))
            return false;
    return true;
}
