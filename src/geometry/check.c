#include "geometry/check.h"

#include "geometry/bodies/contact.h"
#include "geometry/bodies/join.h"
#include "geometry/bodies/terminals.h"
#include "geometry/given-mesh.h"
#include "geometry/meshing/sizes.h"
#include "geometry/report.h"

#include <glib/gi18n-lib.h>

/* A gap below this share of the smaller body's diagonal is more likely a slip than a design. */
#define SLIVER_GAP 1e-3
/* The diagonals, in metres, between which a body raises no doubt about its unit. */
#define LEAST_PLAUSIBLE 2e-4
#define MOST_PLAUSIBLE 20.0
/* Bodies that differ more in size probably differ in unit. */
#define PLAUSIBLE_RATIO 300
/* What a square of one skin depth costs to resolve, and what a run can usually afford. */
#define UNKNOWNS_PER_SKIN_SQUARE 40
#define USUAL_UNKNOWNS 1e6

static char *length_text(double metres)
{
    return lenz_quantity_format(metres, "m", 3);
}

static const char *name_of(const LenzLayout *layout, int body)
{
    return layout->project->bodies[body].name;
}

static void check_gap(const LenzLayout *layout, int a, int b, const LenzPart *first,
                      const LenzPart *second)
{
    const double reach =
        SLIVER_GAP * fmin(lenz_box_diagonal(first->box), lenz_box_diagonal(second->box));
    const LenzApproach gap = lenz_parts_approach(first, second, reach, layout->tolerance);
    if (gap.distance + gap.doubt > reach || gap.distance - gap.doubt <= layout->tolerance)
        return;
    g_autofree char *width = length_text(gap.distance);
    lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "sliver-gap", b, &gap.place,
                    _("A gap of only %s separates “%s” from “%s”. No current crosses it, and it "
                      "needs very flat cells. Close it unless it is meant."),
                    width, name_of(layout, a), name_of(layout, b));
}

static void check_pair(const LenzLayout *layout, int a, int b)
{
    const GPtrArray *first = layout->bodies[a].parts, *second = layout->bodies[b].parts;
    for (guint i = 0; i < first->len; i++)
        for (guint j = 0; j < second->len && !g_cancellable_is_cancelled(layout->cancellable);
             j++) {
            LenzVec3 place;
            if (lenz_parts_overlap(first->pdata[i], second->pdata[j], layout->tolerance, &place)) {
                lenz_report_overlap(layout, a, b, &place);
                return;
            }
            check_gap(layout, a, b, first->pdata[i], second->pdata[j]);
        }
}

static bool touches_wall(const LenzLayout *layout, int index)
{
    if (!layout->mesh_file)
        return lenz_reaches_walls(layout, index) || layout->project->grid.remove_count > 0;
    const LenzSurface *surface = ((const LenzPart *)layout->bodies[index].parts->pdata[0])->surface;
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++)
        if (lenz_surface_facet(surface, f)->regions[1] == LENZ_OUTSIDE)
            return true;
    return false;
}

/* Only what is sure: several solids, or one on a wall, may have a path that the mesh will show. */
static void check_coil(const LenzLayout *layout, int index)
{
    const LenzPlacedBody *body = &layout->bodies[index];
    if (!lenz_is_open_coil(body) || body->parts->len > 1 || touches_wall(layout, index))
        return;
    const LenzVec3 centre = lenz_box_center(body->box);
    lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "no-path", index, &centre,
                    _("The current in the coil “%s” has no path: the body is no closed loop and "
                      "does not reach a wall. Close the loop, or set the air box so that both ends "
                      "lie on its walls."),
                    name_of(layout, index));
}

static void check_size(const LenzLayout *layout, int index)
{
    const double size = lenz_box_diagonal(layout->bodies[index].box);
    const LenzVec3 centre = lenz_box_center(layout->bodies[index].box);
    g_autofree char *text = length_text(size);
    if (size < LEAST_PLAUSIBLE || size > MOST_PLAUSIBLE) {
        lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "size", index, &centre,
                        _("“%s” is %s across. Check the unit of its lengths."),
                        name_of(layout, index), text);
        return;
    }
    for (int other = 0; other < layout->n_bodies; other++)
        if (layout->bodies[other].is_sound &&
            lenz_box_diagonal(layout->bodies[other].box) > PLAUSIBLE_RATIO * size) {
            lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "size", index, &centre,
                            _("“%s” is only %s across, which is tiny beside “%s”. Check the units "
                              "of both."),
                            name_of(layout, index), text, name_of(layout, other));
            return;
        }
}

/* 0 where the sources have no one frequency. */
static double frequency_of(const LenzPhysics *physics)
{
    if (physics->type == LENZ_PHYSICS_HARMONIC)
        return physics->frequency;
    const bool is_sine = physics->type == LENZ_PHYSICS_TRANSIENT && physics->waveform.present &&
                         physics->waveform.type == LENZ_WAVEFORM_SINE;
    return is_sine ? physics->waveform.frequency : 0;
}

static void check_skin(const LenzLayout *layout, int index)
{
    const LenzProject *project = layout->project;
    const LenzPlacedBody *body = &layout->bodies[index];
    const double mu = project->physics.mu0 * body->body->material.mu_r;
    const double depth =
        1 / sqrt(G_PI * frequency_of(&project->physics) * mu * lenz_body_eddy_sigma(body->body));
    const double area = body->area, thickness = lenz_placed_body_thickness(body);
    if (!(depth < thickness))
        return;

    const LenzSurface *surface = ((const LenzPart *)body->parts->pdata[0])->surface;
    double cell = layout->mesh_file ? sqrt(4 / sqrt(3) * area / surface->facets->len)
                                    : lenz_sizes_typical(area, thickness);
    if (project->grid.present)
        cell = lenz_box_size(project->grid.box).x / project->grid.cells[0];
    else if (body->body->mesh_size > 0)
        cell = fmin(cell, body->body->mesh_size);
    const double affordable =
        project->solve.max_unknowns > 0 ? (double)project->solve.max_unknowns : USUAL_UNKNOWNS;
    const bool is_too_thin = UNKNOWNS_PER_SKIN_SQUARE * area / (depth * depth) > 10 * affordable;

    const LenzVec3 place = lenz_surface_point(surface, 0);
    g_autofree char *depth_text = length_text(depth);
    g_autofree char *thickness_text = length_text(thickness);
    g_autofree char *cell_text = length_text(cell);
    lenz_report_add(
        layout->report, is_too_thin ? LENZ_SEVERITY_WARNING : LENZ_SEVERITY_NOTE, "skin-depth",
        index, is_too_thin ? &place : NULL,
        is_too_thin
            ? _("The skin depth in “%s” is only %s, while the body is about %s thick and its "
                "first cells are about %s long. The allowed unknowns may not resolve the "
                "skin: allow more, raise the order, or use symmetry.")
            : _("The skin depth in “%s” is %s. The body is about %s thick and its first "
                "cells are about %s long; refinement will resolve the skin."),
        name_of(layout, index), depth_text, thickness_text, cell_text);
}

static bool has_source(const LenzProject *project)
{
    const LenzPhysics *physics = &project->physics;
    for (int b = 0; b < project->body_count; b++) {
        const LenzCoil *coil = &project->bodies[b].coil;
        if (coil->present &&
            (lenz_coil_is_voltage_driven(coil) ? coil->voltage : coil->current) != 0)
            return true;
    }
    return lenz_vec3_norm2(physics->applied_field) > 0 || physics->source[0] ||
           physics->source_field[0] || physics->exact[0];
}

/* A wall that a body touches is there on purpose, and so is a mirror. */
static void check_air(const LenzLayout *layout)
{
    const LenzVec3 size = lenz_box_size(layout->bounds);
    double least = fmax(size.x, fmax(size.y, size.z));
    int nearest = -1;
    for (int d = 0; d < 3; d++) {
        const double rooms[2] = {layout->bounds.min.at[d] - layout->walls.min.at[d],
                                 layout->walls.max.at[d] - layout->bounds.max.at[d]};
        for (int side = 0; side < 2; side++)
            if (!layout->project->walls[2 * d + side].mirror && rooms[side] > layout->tolerance &&
                rooms[side] < least) {
                least = rooms[side];
                nearest = 2 * d + side;
            }
    }
    if (nearest < 0)
        return;
    LenzVec3 place = lenz_box_center(layout->bounds);
    place.at[nearest / 2] = lenz_box_side(layout->walls, nearest);
    g_autofree char *room = length_text(least);
    lenz_report_add(
        layout->report, LENZ_SEVERITY_WARNING, "tight-air", -1, &place,
        _("A wall is only %s from the bodies, which is less than their size. It can "
          "change results by several per cent. Enlarge the air unless the wall is real."),
        room);
}

/* Dimensionless test problems have no units to doubt, and their walls are part of the problem. */
static bool is_physical(const LenzProject *project)
{
    return project->physics.type != LENZ_PHYSICS_MODEL && !project->grid.present &&
           !project->physics.exact[0];
}

static void check_body(const LenzLayout *layout, int index)
{
    if (lenz_layout_needs_meshing(layout)) {
        lenz_report_cut(layout, index);
        for (int earlier = 0; earlier < index; earlier++)
            if (layout->bodies[earlier].is_sound)
                check_pair(layout, earlier, index);
    }
    check_coil(layout, index);
    check_skin(layout, index);
    if (is_physical(layout->project))
        check_size(layout, index);
}

static void check_project(const LenzLayout *layout)
{
    g_autoptr(GError) error = NULL;
    if (!has_source(layout->project))
        lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "no-source", -1, NULL, "%s",
                        layout->project->physics.type == LENZ_PHYSICS_MODEL
                            ? _("Nothing drives a field. Give a source or an exact solution.")
                            : _("Nothing drives a field. Give a coil a current or a voltage, or "
                                "apply a uniform field."));
    else if (!lenz_project_validate(layout->project, NULL, &error))
        lenz_report_add(layout->report, LENZ_SEVERITY_ERROR, "project", -1, NULL, "%s",
                        error->message);
    if (layout->mesh_file)
        lenz_report_unjoined(layout);
    lenz_report_unused_grid(layout);
    if (is_physical(layout->project) && !lenz_box_is_empty(layout->bounds))
        check_air(layout);
}

static int compare_severities(const void *first, const void *second)
{
    const LenzFinding *a = *(const LenzFinding *const *)first,
                      *b = *(const LenzFinding *const *)second;
    return (int)b->severity - (int)a->severity;
}

GPtrArray *lenz_check_model(const LenzProject *project, LenzGeometryCache *cache,
                            GCancellable *cancellable)
{
    g_autoptr(LenzLayout) layout = lenz_layout_new(project, cache, cancellable);
    for (int b = 0; b < layout->n_bodies; b++)
        if (layout->bodies[b].is_sound)
            check_body(layout, b);
    check_project(layout);
    if (g_cancellable_is_cancelled(cancellable))
        return NULL;
    g_ptr_array_sort(layout->report, compare_severities);
    return g_ptr_array_ref(layout->report);
}
