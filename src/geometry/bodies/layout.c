#include "geometry/bodies/layout.h"

#include "base/error.h"
#include "geometry/bodies/shapes.h"
#include "geometry/bodies/terminals.h"
#include "geometry/cad/cad.h"
#include "geometry/report.h"
#include "geometry/surface/search.h"
#include "model/placement.h"

#include <glib/gi18n-lib.h>

/* Of the bodies' diagonal. Well above the rounding of files in single precision. */
#define TOLERANCE 2e-6
/* From the middle of the bodies to an automatic wall, in diagonals. A wall at the distance d
 * changes inductance and loss by about (radius / d)^3, so this leaves well under 0.1 %. */
#define AIR_REACH 4

static void free_part(void *data)
{
    LenzPart *part = data;
    lenz_surface_free(part->surface);
    lenz_tree_free(part->tree);
    g_free(part);
}

static void add_part(LenzPlacedBody *body, const LenzSurface *surface, const LenzSimilarity *map,
                     double volume)
{
    LenzPart *part = g_new0(LenzPart, 1);
    part->surface = lenz_surface_copy(surface, map);
    part->tree = lenz_surface_tree_new(part->surface);
    part->box = lenz_surface_bounds(part->surface);
    part->volume = volume * pow(map->scale, 3);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(part->surface); f++) {
        part->sag = fmax(part->sag, lenz_facet_sag(lenz_surface_facet(part->surface, f)));
        body->area += lenz_surface_facet_area(part->surface, f);
    }
    g_ptr_array_add(body->parts, part);
    body->box = lenz_box_join(body->box, part->box);
    body->volume += part->volume;
}

static LenzSimilarity placement_of(const LenzPlacedBody *body)
{
    const LenzPlacement *placement = &body->body->placement;
    LenzSimilarity map = lenz_similarity_scaling(placement->scale);
    for (int d = 0; d < 3; d++)
        map.axes[d] = lenz_placement_turn(placement, map.axes[d]);
    map.offset = lenz_placement_apply(placement, lenz_vec3(0, 0, 0));
    return map;
}

static void report_file(const LenzLayout *layout, const LenzGeometryFile *file, int body)
{
    g_autofree char *name = g_filename_display_basename(file->path);
    const GPtrArray *lists[] = {file->import->notes, file->import->warnings};
    for (int l = 0; l < 2; l++)
        for (guint i = 0; lists[l] && i < lists[l]->len; i++)
            lenz_report_add(layout->report, l == 0 ? LENZ_SEVERITY_NOTE : LENZ_SEVERITY_WARNING,
                            l == 0 ? "repair" : "file", body, NULL, "%s: %s", name,
                            (const char *)lists[l]->pdata[i]);
}

static bool resolve_operand(const LenzLayout *layout, int body, LenzOperand *operand,
                            GError **error)
{
    const LenzSolid *solid = operand->solid;
    if (solid->kind == LENZ_SOLID_REGION) {
        if (!layout->mesh_file)
            return lenz_refuse(error, _("A region needs a mesh file that can be read."));
        operand->file = g_atomic_rc_box_acquire(layout->mesh_file);
        operand->map = lenz_similarity_scaling(layout->mesh_scale);
    } else if (solid->kind == LENZ_SOLID_FILE) {
        operand->file =
            lenz_geometry_cache_load(layout->cache, solid->file, layout->cancellable, error);
        if (!operand->file)
            return false;
        operand->map = lenz_similarity_scaling(
            lenz_project_file_scale(layout->project, solid->unit, operand->file->unit));
        report_file(layout, operand->file, body);
    } else {
        operand->map = lenz_shape_pose(solid);
    }
    if (operand->file)
        operand->chosen = lenz_geometry_file_choose(operand->file, &solid->part,
                                                    solid->kind == LENZ_SOLID_REGION, error);
    return !operand->file || operand->chosen;
}

static const LenzFileSolid *chosen_solid(const LenzOperand *operand, guint index)
{
    return &operand->file->solids[g_array_index(operand->chosen, int, index)];
}

/* Reports a solid that is open or crosses itself, and returns whether it is neither. */
static bool inspect_solid(const LenzLayout *layout, int body, const LenzFileSolid *solid,
                          const LenzSimilarity *map)
{
    const char *name = layout->project->bodies[body].name;
    if (!solid->facts.closed) {
        const LenzVec3 place = lenz_similarity_apply(map, solid->facts.opening);
        g_autofree char *where = lenz_place_to_text(place);
        lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "open-surface", body, &place,
                        _("The surface of “%s” is not closed, so it has no volume. One of its %d "
                          "open edges is at %s. Close the holes, or export a solid."),
                        name, solid->facts.open_edges, where);
        return false;
    }
    if (!solid->crosses_itself)
        return true;
    const LenzVec3 place = lenz_similarity_apply(map, solid->clash);
    g_autofree char *where = lenz_place_to_text(place);
    lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "self-intersection", body, &place,
                    _("The surface of “%s” passes through itself at %s. Mend it there, or export "
                      "its parts as separate solids."),
                    name, where);
    return false;
}

static void inspect_operand(const LenzLayout *layout, int index, const LenzOperand *operand)
{
    LenzPlacedBody *body = &layout->bodies[index];
    if (!operand->file)
        return;
    body->is_faceted |= operand->file->import->kind != LENZ_IMPORT_CAD;
    const LenzSimilarity placement = placement_of(body);
    const LenzSimilarity map = lenz_similarity_compose(&placement, &operand->map);
    for (guint i = 0; i < operand->chosen->len && body->is_sound; i++)
        body->is_sound = inspect_solid(layout, index, chosen_solid(operand, i), &map);
}

static void add_operand_parts(LenzPlacedBody *body, const LenzOperand *operand)
{
    const LenzSimilarity placement = placement_of(body);
    const LenzSimilarity map = lenz_similarity_compose(&placement, &operand->map);
    if (!operand->file) {
        g_autoptr(LenzSurface) surface = lenz_shape_surface(operand->solid);
        add_part(body, surface, &map, lenz_shape_volume(operand->solid));
        return;
    }
    for (guint i = 0; i < operand->chosen->len; i++)
        add_part(body, chosen_solid(operand, i)->surface, &map,
                 chosen_solid(operand, i)->facts.volume);
}

double lenz_cad_scale_for(LenzBox bounds)
{
    return pow(10, 2 - floor(log10(lenz_box_diagonal(bounds))));
}

static GVariant *write_recipe(const LenzPlacedBody *body, const LenzSimilarity *outer, double spin,
                              double tolerance)
{
    g_autofree GVariant **operands = g_new(GVariant *, body->n_operands);
    for (int i = 0; i < body->n_operands; i++) {
        const LenzOperand *operand = &body->operands[i];
        const LenzSimilarity map = lenz_similarity_compose(outer, &operand->map);
        operands[i] = operand->file ? lenz_geometry_file_operand(operand->file, operand->chosen,
                                                                 &map, tolerance / 2)
                                    : lenz_shape_operand(operand->solid, &map, spin);
    }
    return g_variant_new_array(NULL, operands, (size_t)body->n_operands);
}

GVariant *lenz_placed_body_recipe(const LenzPlacedBody *body, const LenzSimilarity *map,
                                  double spin, double tolerance)
{
    const LenzSimilarity placement = placement_of(body);
    const LenzSimilarity outer = lenz_similarity_compose(map, &placement);
    return write_recipe(body, &outer, spin, tolerance);
}

/* Subtracts before placing, so that a body which was only moved is found in the cache. */
static GVariant *call_subtraction(const LenzLayout *layout, const LenzPlacedBody *body,
                                  double *scale, GError **error)
{
    const LenzOperand *first = &body->operands[0];
    LenzBox box = first->file ? lenz_box_empty() : lenz_solid_bounds(first->solid);
    for (guint i = 0; first->file && i < first->chosen->len; i++) {
        const LenzBox own = chosen_solid(first, i)->facts.box;
        box = lenz_box_include(box, lenz_similarity_apply(&first->map, own.min));
        box = lenz_box_include(box, lenz_similarity_apply(&first->map, own.max));
    }
    *scale = lenz_cad_scale_for(box);
    const double tolerance = *scale * TOLERANCE * lenz_box_diagonal(box);
    const LenzSimilarity scaling = lenz_similarity_scaling(*scale);
    g_autoptr(GString) stamps = g_string_new("");
    for (int i = 0; i < body->n_operands; i++)
        g_string_append(stamps, body->operands[i].file ? body->operands[i].file->stamp : "");
    GVariant *request = g_variant_new_parsed("(false, false, %d, [%*])", tolerance,
                                             write_recipe(body, &scaling, 0, tolerance));
    return lenz_geometry_cache_call_cad(layout->cache, request, stamps->str, layout->cancellable,
                                        error);
}

/* Replaces the body's parts by what the subtraction leaves. */
static bool subtract(const LenzLayout *layout, LenzPlacedBody *body, GError **error)
{
    double scale;
    g_autoptr(GVariant) reply = call_subtraction(layout, body, &scale, error);
    if (!reply)
        return false;
    g_autoptr(LenzCadModel) model = lenz_cad_model_new(reply, 1 / scale);
    if (model->n_pieces == 0)
        return lenz_refuse(error, _("Nothing is left of it after the subtraction."));
    for (LenzIndex f = 0; body->is_faceted && f < lenz_surface_n_facets(model->surface); f++)
        lenz_surface_facet(model->surface, f)->face = LENZ_NONE;
    const LenzSimilarity placement = placement_of(body);
    for (int p = 0; p < model->n_pieces; p++) {
        g_autoptr(LenzSurface) surface = lenz_cad_model_piece_surface(model, p);
        add_part(body, surface, &placement, model->pieces[p].volume);
    }
    return true;
}

static bool make_body(const LenzLayout *layout, int index, GError **error)
{
    LenzPlacedBody *body = &layout->bodies[index];
    for (int i = 0; i < body->n_operands; i++) {
        body->operands[i].solid = i == 0 ? &body->body->shape : &body->body->subtract[i - 1];
        if (!resolve_operand(layout, index, &body->operands[i], error))
            return false;
        inspect_operand(layout, index, &body->operands[i]);
    }
    if (body->n_operands > 1 && body->is_sound)
        return subtract(layout, body, error);
    add_operand_parts(body, &body->operands[0]);
    return true;
}

static void place_body(LenzLayout *layout, int index)
{
    const LenzBody *source = &layout->project->bodies[index];
    LenzPlacedBody *body = &layout->bodies[index];
    *body = (LenzPlacedBody){.body = source,
                             .n_operands = 1 + source->subtract_count,
                             .operands = g_new0(LenzOperand, 1 + source->subtract_count),
                             .parts = g_ptr_array_new_with_free_func(free_part),
                             .box = lenz_box_empty(),
                             .region = index + 1,
                             .is_sound = true};
    g_autoptr(GError) error = NULL;
    if (!make_body(layout, index, &error)) {
        body->is_sound = false;
        lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "body", index, NULL,
                        _("The body “%s” cannot be made. %s"), source->name, error->message);
    }
    layout->bounds = lenz_box_join(layout->bounds, body->box);
}

static void load_mesh(LenzLayout *layout)
{
    const LenzProject *project = layout->project;
    g_autoptr(GError) error = NULL;
    g_autoptr(LenzGeometryFile) file =
        lenz_geometry_cache_load(layout->cache, project->mesh, layout->cancellable, &error);
    if (!file) {
        lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "file", -1, NULL, "%s",
                        error->message);
    } else if (!file->mesh) {
        g_autofree char *name = g_filename_display_basename(project->mesh);
        lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "file", -1, NULL,
                        _("%s has no volume cells, so it cannot be the mesh. Use it as the file of "
                          "a body."),
                        name);
    } else {
        report_file(layout, file, -1);
        layout->mesh_scale = lenz_project_file_scale(project, project->mesh_unit, file->unit);
        layout->mesh_file = g_steal_pointer(&file);
    }
}

static LenzBox automatic_walls(const LenzLayout *layout)
{
    const LenzProject *project = layout->project;
    const LenzBox held = layout->bounds;
    if (lenz_box_is_empty(held))
        return (LenzBox){lenz_vec3(-1, -1, -1), lenz_vec3(1, 1, 1)};
    const double reach = AIR_REACH * lenz_box_diagonal(held);
    const LenzVec3 centre = lenz_box_center(held);
    const LenzBox middle = {centre, centre};
    LenzBox walls = lenz_box_widen(middle, reach);
    /* The walls bend the field near them, so they keep away from probes too. */
    for (int i = 0; i < 2 * project->probe_count; i++) {
        const LenzVec3 end = i % 2 ? project->probes[i / 2].to : project->probes[i / 2].from;
        walls = lenz_box_join(walls,
                              lenz_box_widen(middle, AIR_REACH * lenz_vec3_distance(end, centre)));
    }
    return walls;
}

static LenzBox find_walls(const LenzLayout *layout)
{
    if (layout->mesh_file) {
        const LenzBox box = lenz_surface_bounds(layout->mesh_file->interfaces);
        return (LenzBox){lenz_vec3_scale(layout->mesh_scale, box.min),
                         lenz_vec3_scale(layout->mesh_scale, box.max)};
    }
    if (layout->project->grid.present)
        return layout->project->grid.box;
    return layout->project->air.present ? layout->project->air.box : automatic_walls(layout);
}

LenzLayout *lenz_layout_new(const LenzProject *project, LenzGeometryCache *cache,
                            GCancellable *cancellable)
{
    LenzLayout *layout = g_new(LenzLayout, 1);
    *layout =
        (LenzLayout){.project = project,
                     .cache = cache ? lenz_geometry_cache_ref(cache) : lenz_geometry_cache_new(),
                     .cancellable = cancellable,
                     .report = lenz_report_new(),
                     .n_bodies = project->body_count,
                     .bodies = g_new0(LenzPlacedBody, project->body_count),
                     .bounds = lenz_box_empty()};
    if (project->mesh)
        load_mesh(layout);
    for (int b = 0; b < layout->n_bodies; b++)
        place_body(layout, b);
    layout->walls = find_walls(layout);
    layout->tolerance =
        TOLERANCE * fmin(lenz_box_diagonal(layout->bounds), lenz_box_diagonal(layout->walls));
    if (lenz_layout_needs_meshing(layout))
        lenz_attach_leads(layout);
    if (lenz_layout_needs_meshing(layout) && !project->air.present)
        lenz_move_walls_to_terminals(layout);
    return layout;
}

void lenz_layout_free(LenzLayout *layout)
{
    if (!layout)
        return;
    for (LenzPlacedBody *body = layout->bodies; body < layout->bodies + layout->n_bodies; body++) {
        for (int i = 0; i < body->n_operands; i++) {
            lenz_geometry_file_unref(body->operands[i].file);
            g_clear_pointer(&body->operands[i].chosen, g_array_unref);
        }
        g_free(body->operands);
        g_ptr_array_unref(body->parts);
    }
    g_free(layout->bodies);
    lenz_geometry_file_unref(layout->mesh_file);
    lenz_geometry_cache_unref(layout->cache);
    g_ptr_array_unref(layout->report);
    g_free(layout);
}

bool lenz_layout_needs_meshing(const LenzLayout *layout)
{
    return !layout->project->mesh && !layout->project->grid.present;
}

bool lenz_part_contains(const LenzPart *part, LenzVec3 point)
{
    return lenz_surface_encloses(part->surface, part->tree, part->box, point);
}

bool lenz_placed_body_contains(const LenzPlacedBody *body, LenzVec3 point)
{
    bool is_built_in = true;
    for (int i = 0; i < body->n_operands; i++)
        is_built_in &= !body->operands[i].file;
    if (is_built_in)
        return lenz_body_contains(body->body, point);
    for (guint p = 0; p < body->parts->len; p++)
        if (lenz_part_contains(body->parts->pdata[p], point))
            return true;
    return false;
}
