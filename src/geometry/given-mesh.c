#include "geometry/given-mesh.h"

#include "geometry/report.h"
#include "geometry/surface/search.h"
#include "mesh/grid.h"

#include <glib/gi18n-lib.h>

/* The cut of a box in Beck, Hiptmair, Hoppe and Wohlmuth (2000); corner (x, y, z) is 4x + 2y + z.
 */
static LenzMesh *beck_mesh(LenzBox box)
{
    static const LenzIndex cells[] = {0, 4, 5, 6, 1, 2, 3, 7, 0, 2, 7, 6,
                                      0, 1, 5, 7, 0, 5, 7, 6, 0, 1, 7, 2};
    LenzVec3 corners[8];
    for (int v = 0; v < 8; v++)
        corners[v] = lenz_vec3(v & 4 ? box.max.x : box.min.x, v & 2 ? box.max.y : box.min.y,
                               v & 1 ? box.max.z : box.min.z);
    return lenz_mesh_new(LENZ_CELL_TET, 8, corners, 6, cells, NULL);
}

LenzMesh *lenz_project_grid_mesh(const LenzProjectGrid *grid, GError **error)
{
    if (grid->cell == LENZ_GRID_CELL_BECK)
        return beck_mesh(grid->box);
    g_autofree LenzVec3(*removed)[2] = g_malloc_n((size_t)grid->remove_count, sizeof *removed);
    for (int r = 0; r < grid->remove_count; r++) {
        removed[r][0] = grid->remove[r].min;
        removed[r][1] = grid->remove[r].max;
    }
    const LenzGridSpec spec = {
        .type = grid->cell == LENZ_GRID_CELL_HEX ? LENZ_CELL_HEX : LENZ_CELL_TET,
        .min = grid->box.min,
        .max = grid->box.max,
        .cells = {grid->cells[0], grid->cells[1], grid->cells[2]},
        .n_removed = grid->remove_count,
        .removed = (const LenzVec3(*)[2])removed,
    };
    return lenz_mesh_new_grid(&spec, error);
}

/* Lenz's region for each region of the file. */
static int32_t *number_regions(const LenzLayout *layout)
{
    int32_t *numbers = g_new0(int32_t, layout->mesh_file->n_solids);
    for (int b = 0; b < layout->n_bodies; b++) {
        const LenzOperand *shape = &layout->bodies[b].operands[0];
        for (guint i = 0;
             shape->file == layout->mesh_file && shape->chosen && i < shape->chosen->len; i++)
            numbers[g_array_index(shape->chosen, int, i)] = b + 1;
    }
    return numbers;
}

static LenzMesh *file_mesh(const LenzLayout *layout, GError **error)
{
    const LenzMesh *source = layout->mesh_file->mesh;
    g_autofree int32_t *numbers = number_regions(layout);
    g_autofree LenzVec3 *points = g_new(LenzVec3, source->n_vertices);
    for (LenzIndex v = 0; v < source->n_vertices; v++)
        points[v] = lenz_vec3_scale(layout->mesh_scale, source->points[v]);
    g_autoptr(LenzMesh) mesh = lenz_mesh_new(LENZ_CELL_TET, source->n_vertices, points,
                                             source->n_cells, source->cells, source->regions);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        mesh->regions[c] = numbers[mesh->regions[c]];
    if (lenz_mesh_check(mesh, error))
        return g_steal_pointer(&mesh);
    g_autofree char *name = g_filename_display_basename(layout->mesh_file->path);
    g_prefix_error(error, "%s: ", name);
    return NULL;
}

static LenzMesh *grid_mesh(const LenzLayout *layout, GError **error)
{
    LenzMesh *mesh = lenz_project_grid_mesh(&layout->project->grid, error);
    for (int b = 0; mesh && b < layout->n_bodies; b++)
        for (LenzIndex c = 0; c < mesh->n_cells; c++)
            if (lenz_placed_body_contains(&layout->bodies[b], lenz_mesh_cell_centroid(mesh, c)))
                mesh->regions[c] = b + 1;
    return mesh;
}

LenzMesh *lenz_given_mesh_new(const LenzLayout *layout, GError **error)
{
    return layout->mesh_file ? file_mesh(layout, error) : grid_mesh(layout, error);
}

LenzSurface *lenz_given_mesh_surfaces(const LenzLayout *layout)
{
    if (!layout->mesh_file || !layout->mesh_file->import->midpoints)
        return NULL;
    const LenzSimilarity scaling = lenz_similarity_scaling(layout->mesh_scale);
    g_autofree int32_t *numbers = number_regions(layout);
    LenzSurface *surface = lenz_surface_copy(layout->mesh_file->interfaces, &scaling);
    lenz_surface_merge_regions(surface, numbers, LENZ_OUTSIDE);
    return surface;
}

/* Whether a stroke from inside a wall to its outside meets another wall that is not just the far
 * side of a thin layer of cells. */
static bool faces_other_cells(LenzIndex wall, const GArray *crossings)
{
    for (guint i = 0; i < crossings->len; i++) {
        const LenzCrossing *crossing = &g_array_index(crossings, LenzCrossing, i);
        if (crossing->facet != wall && crossing->share > 0.5 - 1e-3)
            return true;
    }
    return false;
}

void lenz_report_unjoined(const LenzLayout *layout)
{
    const LenzGeometryFile *file = layout->mesh_file;
    g_autoptr(LenzSurface) walls = lenz_surface_of_region(file->interfaces, LENZ_OUTSIDE);
    g_autoptr(LenzTree) tree = lenz_surface_tree_new(walls);
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(LenzCrossing));
    g_autofree int32_t *numbers = number_regions(layout);
    for (LenzIndex f = 0; f < lenz_surface_n_facets(walls); f++) {
        /* A short stroke through a true wall crosses nothing else. Its place is off-centre, since
         * the centres of one side often lie on the edges of the other. */
        const LenzTriangle t = lenz_surface_triangle(walls, f);
        const LenzVec3 point = lenz_triangle_point(&t, lenz_vec3(0.31, 0.327, 0.363));
        const LenzVec3 normal = lenz_triangle_normal(&t);
        /* These normals point out of the outside. */
        const LenzVec3 stroke =
            lenz_vec3_scale(-0.03 * sqrt(lenz_vec3_norm(normal)), lenz_vec3_unit(normal));
        lenz_surface_crossings(walls, tree, lenz_vec3_sub(point, stroke),
                               lenz_vec3_add(point, stroke), crossings);
        if (!faces_other_cells(f, crossings))
            continue;
        const int32_t solid = lenz_surface_facet(walls, f)->regions[0];
        const LenzVec3 place = lenz_vec3_scale(layout->mesh_scale, point);
        g_autofree char *where = lenz_place_to_text(place);
        lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "unjoined", numbers[solid] - 1,
                        &place,
                        _("Region “%s” of the mesh is not joined to its neighbour at %s, so the "
                          "interface acts as a wall. Mesh the parts together, with shared faces."),
                        file->solids[solid].facts.name, where);
        return;
    }
}

void lenz_report_unused_grid(const LenzLayout *layout)
{
    const LenzProjectGrid *grid = &layout->project->grid;
    const bool is_divided = grid->cells[0] > 1 || grid->cells[1] > 1 || grid->cells[2] > 1;
    if (grid->present && grid->cell == LENZ_GRID_CELL_BECK &&
        (is_divided || grid->remove_count > 0))
        lenz_report_add(layout->report, LENZ_SEVERITY_WARNING, "grid", -1, NULL, "%s",
                        _("A “beck” grid is always six cells in the whole box, so “cells” and "
                          "“remove” have no effect. Choose “tet” to use them."));
}
