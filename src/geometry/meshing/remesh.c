/* Isotropic remeshing by local edits (Botsch and Kobbelt, 2004), with a size that varies. */
#include "geometry/meshing/remesh.h"

#include "base/error.h"
#include "geometry/meshing/sheet.h"
#include "geometry/report.h"
#include "geometry/surface/search.h"

#include <glib/gi18n-lib.h>

/* Edges are kept between these multiples of the size. */
#define SHORTEST 0.75
#define LONGEST 1.45

/* In a triangle below this, an edge is too long once it exceeds the size. That breaks up fans. */
#define POOR_QUALITY 0.65

enum {
    MAX_ROUNDS = 24,
    SETTLING_ROUNDS = 4,
    MAX_SWEEPS = 12,
    MAX_REPAIRS = 8,
};

static const LenzSheetEdge *edge_at(const GArray *edges, guint index)
{
    return &g_array_index(edges, LenzSheetEdge, index);
}

static void flip_edges(LenzSheet *sheet)
{
    guint flipped = 1;
    for (int sweep = 0; flipped > 0 && sweep < MAX_SWEEPS; sweep++) {
        g_autoptr(GArray) edges = lenz_sheet_list_edges(sheet);
        flipped = 0;
        for (guint i = edges->len; i-- > 0;)
            flipped +=
                lenz_sheet_flip(sheet, edge_at(edges, i)->ends[0], edge_at(edges, i)->ends[1]);
    }
}

static void collapse_short_edges(LenzSheet *sheet)
{
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
        g_autoptr(GArray) edges = lenz_sheet_list_edges(sheet);
        guint collapsed = 0;
        for (guint i = 0; i < edges->len && edge_at(edges, i)->length < SHORTEST; i++)
            collapsed += lenz_sheet_collapse(sheet, edge_at(edges, i)->ends[0],
                                             edge_at(edges, i)->ends[1], LONGEST);
        if (collapsed <= edges->len / 50)
            return;
    }
}

/* Returns whether some edge that it split was far too long. */
static bool split_long_edges(LenzSheet *sheet)
{
    g_autoptr(GArray) edges = lenz_sheet_list_edges(sheet);
    bool was_far = false;
    for (guint i = edges->len; i-- > 0 && edge_at(edges, i)->length > 1;) {
        const LenzSheetEdge *edge = edge_at(edges, i);
        if ((edge->length > LONGEST ||
             lenz_sheet_quality_at(sheet, edge->ends[0], edge->ends[1]) < POOR_QUALITY) &&
            lenz_sheet_split(sheet, edge->ends[0], edge->ends[1]))
            was_far |= edge->length > 1.5 * LONGEST;
    }
    return was_far;
}

static void survey(LenzSheet *sheet, LenzSizes *sizes)
{
    g_autoptr(LenzSurface) surface = lenz_sheet_to_surface(sheet);
    lenz_sizes_survey(sizes, surface);
    lenz_sheet_update_sizes(sheet);
}

/* The sizes are surveyed again as long as the facets still shrink, since large facets may have
 * missed a detail. */
static void adapt(LenzSheet *sheet, LenzSizes *sizes, GCancellable *cancellable)
{
    int settled = 0;
    for (int round = 0; round < MAX_ROUNDS && settled < SETTLING_ROUNDS; round++) {
        if (g_cancellable_is_cancelled(cancellable))
            return;
        if (settled < 2)
            survey(sheet, sizes);
        settled = split_long_edges(sheet) ? 0 : settled + 1;
        flip_edges(sheet);
        collapse_short_edges(sheet);
        flip_edges(sheet);
        lenz_sheet_smooth(sheet);
    }
    flip_edges(sheet);
    lenz_sheet_smooth(sheet);
}

LenzSurface *lenz_remesh(const LenzFeatures *features, LenzSizes *sizes, GCancellable *cancellable,
                         GError **error)
{
    g_autoptr(LenzSheet) sheet = lenz_sheet_new(features, sizes);
    survey(sheet, sizes);
    collapse_short_edges(sheet);
    flip_edges(sheet);

    LenzVec3 place = lenz_vec3(0, 0, 0);
    for (int repair = 0; repair < MAX_REPAIRS; repair++) {
        adapt(sheet, sizes, cancellable);
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return NULL;
        g_autoptr(LenzSurface) surface = lenz_sheet_to_surface(sheet);
        g_autoptr(LenzTree) tree = lenz_surface_tree_new(surface);
        g_autoptr(GArray) clashes = lenz_surface_find_clashes(surface, tree);
        if (clashes->len == 0)
            return g_steal_pointer(&surface);
        place = g_array_index(clashes, LenzClash, 0).point;
        lenz_sizes_resolve(sizes, surface, clashes);
    }
    g_autofree char *where = lenz_place_to_text(place);
    g_set_error(
        error, LENZ_ERROR, LENZ_ERROR_MESHING,
        _("Two curved surfaces come too close to be meshed near %s. Widen the gap there, or "
          "let the bodies overlap."),
        where);
    return NULL;
}
