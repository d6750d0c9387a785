#include "geometry/bodies/terminals.h"

#include "geometry/bodies/contact.h"
#include "geometry/report.h"
#include "geometry/surface/edges.h"

#include <glib/gi18n-lib.h>

/* A lead is at most this many times thicker or thinner than its coil. */
#define LEAD_RATIO 2.5
/* The end of a conductor is at most this many squares of its thickness, as a flat strip's is. */
#define LARGEST_END 40
/* Any further face must be this many times larger than the two ends. */
#define DISTINCT_AREA 1.2

/* A connected plane face of a coil, on one side of the box around all bodies. */
typedef struct {
    int wall;
    double area;
    LenzVec3 centre;
} End;

/* By Euler's formula, each shell without a handle has vertices - edges + facets = 2. */
static bool has_handle(const LenzPart *part)
{
    g_autoptr(LenzSurface) surface = lenz_surface_copy(part->surface, NULL);
    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    return lenz_surface_n_points(surface) - edges->count + lenz_surface_n_facets(surface) <
           2 * lenz_surface_divide(surface, edges);
}

bool lenz_is_open_coil(const LenzPlacedBody *body)
{
    bool is_open = body->is_sound && body->body->coil.present;
    for (guint p = 0; is_open && p < body->parts->len; p++)
        is_open = !has_handle(body->parts->pdata[p]);
    return is_open;
}

bool lenz_reaches_walls(const LenzLayout *layout, int body)
{
    for (int b = 0; b < layout->n_bodies; b++)
        if (layout->bodies[b].region == body + 1 &&
            lenz_wall_clearance(layout->walls, layout->bodies[b].box) <= layout->tolerance)
            return true;
    return false;
}

static bool may_be_lead(const LenzPlacedBody *coil, const LenzPlacedBody *body)
{
    const double ratio = lenz_placed_body_thickness(body) / lenz_placed_body_thickness(coil);
    return body->is_sound && !body->body->coil.present && body->body->material.mu_r == 1 &&
           body->operands[0].file && body->operands[0].file == coil->operands[0].file &&
           ratio < LEAD_RATIO && ratio > 1 / LEAD_RATIO;
}

static void report_lead(const LenzLayout *layout, int index, const LenzBody *coil)
{
    const LenzBody *lead = layout->bodies[index].body;
    const bool is_alike =
        lead->material.sigma == coil->material.sigma && lead->material.mu_r == coil->material.mu_r;
    lenz_report_add(layout->report, LENZ_SEVERITY_NOTE, "lead", index, NULL,
                    is_alike ? _("“%s” continues the open coil “%s”, and counts as part of it.")
                             : _("“%s” continues the open coil “%s”, and counts as part of it. It "
                                 "takes the coil's material in place of its own."),
                    lead->name, coil->name);
}

static void attach_leads_to(LenzLayout *layout, int coil, const LenzPlacedBody *reached)
{
    for (int b = 0; b < layout->n_bodies; b++) {
        LenzPlacedBody *body = &layout->bodies[b];
        if (body->region != b + 1 || !may_be_lead(&layout->bodies[coil], body) ||
            !lenz_bodies_may_meet(reached, body, layout->tolerance))
            continue;
        body->region = coil + 1;
        report_lead(layout, b, layout->bodies[coil].body);
        attach_leads_to(layout, coil, body);
    }
}

void lenz_attach_leads(LenzLayout *layout)
{
    for (int b = 0; b < layout->n_bodies; b++)
        if (lenz_is_open_coil(&layout->bodies[b]) && !lenz_reaches_walls(layout, b))
            attach_leads_to(layout, b, &layout->bodies[b]);
}

static double *wall_place(LenzBox *box, int wall)
{
    return &(wall % 2 ? &box->max : &box->min)->at[wall / 2];
}

/* The side of the box in which the triangle lies, or -1. */
static int find_wall(LenzBox box, const LenzTriangle *t, double tolerance)
{
    for (int wall = 0; wall < LENZ_WALL_COUNT; wall++) {
        int count = 0;
        for (int k = 0; k < 3; k++)
            count += fabs(t->at[k].at[wall / 2] - lenz_box_side(box, wall)) <= tolerance;
        if (count == 3)
            return wall;
    }
    return -1;
}

static void find_ends(const LenzLayout *layout, const LenzPart *part, GArray *ends)
{
    g_autoptr(LenzSurface) surface = lenz_surface_copy(part->surface, NULL);
    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    const LenzIndex n_planes = lenz_surface_divide_into_planes(surface, edges, layout->tolerance);
    g_autofree End *planes = g_new0(End, n_planes);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(surface); f++) {
        const LenzTriangle t = lenz_surface_triangle(surface, f);
        const int wall = find_wall(layout->bounds, &t, layout->tolerance);
        End *plane = &planes[lenz_surface_facet(surface, f)->patch];
        if (wall >= 0)
            *plane = (End){wall, plane->area + lenz_surface_facet_area(surface, f),
                           lenz_triangle_centroid(&t)};
    }
    for (LenzIndex p = 0; p < n_planes; p++)
        if (planes[p].area > 0)
            g_array_append_val(ends, planes[p]);
}

static int compare_areas(const void *first, const void *second)
{
    const End *a = first, *b = second;
    return (a->area > b->area) - (a->area < b->area);
}

/* The two ends are the smallest faces, unless others are as small. */
static bool find_terminals(const LenzLayout *layout, int coil, End terminals[2])
{
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(End));
    for (int b = 0; b < layout->n_bodies; b++)
        for (guint p = 0; layout->bodies[b].region == coil + 1 && p < layout->bodies[b].parts->len;
             p++)
            find_ends(layout, layout->bodies[b].parts->pdata[p], ends);
    if (ends->len < 2)
        return false;
    g_array_sort(ends, compare_areas);
    const End *sorted = &g_array_index(ends, End, 0);
    memcpy(terminals, sorted, 2 * sizeof(End));
    return sorted[1].area <=
               LARGEST_END * pow(2 * lenz_placed_body_thickness(&layout->bodies[coil]), 2) &&
           (ends->len == 2 || sorted[2].area > DISTINCT_AREA * sorted[1].area);
}

void lenz_move_walls_to_terminals(LenzLayout *layout)
{
    for (int b = 0; b < layout->n_bodies; b++) {
        End terminals[2];
        if (!lenz_is_open_coil(&layout->bodies[b]) || !find_terminals(layout, b, terminals))
            continue;
        for (int i = 0; i < 2; i++)
            *wall_place(&layout->walls, terminals[i].wall) =
                lenz_box_side(layout->bounds, terminals[i].wall);
        lenz_report_add(
            layout->report, LENZ_SEVERITY_NOTE, "terminals", b, &terminals[0].centre,
            _("The coil “%s” is open, so the air ends at its two end faces. Its current "
              "returns through the walls."),
            layout->bodies[b].body->name);
    }
}
