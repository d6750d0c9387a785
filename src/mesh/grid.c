#include "mesh/grid.h"

#include "base/error.h"
#include "mesh/mesh-private.h"
#include "mesh/refine.h"

#include <glib/gi18n-lib.h>

/* Cubes are listed row by row within blocks of at most this many a side. */
#define BLOCK_SIDE 16

/* A cube or a vertex of the grid. */
typedef struct {
    int at[3];
} Site;

typedef struct {
    const LenzGridSpec *spec;
    GArray *cubes;      /* Site */
    LenzIndex *numbers; /* for each site of a vertex; LENZ_NONE where no cube uses it */
    LenzIndex n_vertices;
} Grid;

static LenzIndex *number_at(const Grid *grid, Site site)
{
    const size_t nx = grid->spec->cells[0] + 1, ny = grid->spec->cells[1] + 1;
    return &grid->numbers[(site.at[2] * ny + site.at[1]) * nx + site.at[0]];
}

static LenzVec3 position(const LenzGridSpec *spec, Site site, double offset)
{
    LenzVec3 point;
    for (int d = 0; d < 3; d++) {
        const double t = (site.at[d] + offset) / spec->cells[d];
        point.at[d] = (1 - t) * spec->min.at[d] + t * spec->max.at[d];
    }
    return point;
}

static Site corner(Site cube, int k)
{
    return (Site){{cube.at[0] + (k & 1), cube.at[1] + (k >> 1 & 1), cube.at[2] + (k >> 2)}};
}

static bool is_removed(const LenzGridSpec *spec, Site cube)
{
    const LenzVec3 centre = position(spec, cube, 0.5);
    for (int i = 0; i < spec->n_removed; i++) {
        bool inside = true;
        for (int d = 0; d < 3; d++)
            inside &= spec->removed[i][0].at[d] < centre.at[d] &&
                      centre.at[d] < spec->removed[i][1].at[d];
        if (inside)
            return true;
    }
    return false;
}

static void list_cubes(Grid *grid, Site low, Site high)
{
    int axis = 2;
    for (int d = 1; d >= 0; d--)
        if (high.at[d] - low.at[d] > high.at[axis] - low.at[axis])
            axis = d;
    if (high.at[axis] - low.at[axis] > BLOCK_SIDE) {
        Site first_high = high, second_low = low;
        first_high.at[axis] = second_low.at[axis] = (low.at[axis] + high.at[axis]) / 2;
        list_cubes(grid, low, first_high);
        list_cubes(grid, second_low, high);
        return;
    }
    for (int z = low.at[2]; z < high.at[2]; z++)
        for (int y = low.at[1]; y < high.at[1]; y++)
            for (int x = low.at[0]; x < high.at[0]; x++) {
                const Site cube = {{x, y, z}};
                if (!is_removed(grid->spec, cube))
                    g_array_append_val(grid->cubes, cube);
            }
}

#define UNNUMBERED G_MAXINT32

static void find_vertices(Grid *grid)
{
    const int *n = grid->spec->cells;
    const size_t n_sites = (size_t)(n[0] + 1) * (n[1] + 1) * (n[2] + 1);
    grid->numbers = lenz_indices_new_none(n_sites);
    for (guint i = 0; i < grid->cubes->len; i++)
        for (int k = 0; k < 8; k++) {
            LenzIndex *number = number_at(grid, corner(g_array_index(grid->cubes, Site, i), k));
            grid->n_vertices += *number == LENZ_NONE;
            *number = UNNUMBERED;
        }
}

/* A vertex that the grid of twice the stride lacks halves an edge of that grid's Kuhn mesh. Where
 * the count of cubes is odd, the last layer joins the coarser grid as it is. */
static void set_parents(const Grid *grid, Site site, int stride, LenzIndex parents[2])
{
    Site ends[2] = {site, site};
    for (int d = 0; d < 3; d++)
        if (site.at[d] < grid->spec->cells[d] && site.at[d] % (2 * stride) != 0) {
            ends[0].at[d] -= stride;
            ends[1].at[d] = MIN(site.at[d] + stride, grid->spec->cells[d]);
        }
    const LenzIndex a = *number_at(grid, ends[0]), b = *number_at(grid, ends[1]);
    const bool exist = a != b && a != LENZ_NONE && b != LENZ_NONE;
    parents[0] = exist ? MIN(a, b) : LENZ_NONE;
    parents[1] = exist ? MAX(a, b) : LENZ_NONE;
}

static void number_vertices(Grid *grid, LenzMesh *mesh)
{
    const int *n = grid->spec->cells;
    int stride = 1;
    while (stride < MAX(n[0], MAX(n[1], n[2])))
        stride *= 2;
    for (LenzIndex next = 0; stride >= 1; stride /= 2)
        for (int z = 0; z < n[2] + stride; z += stride)
            for (int y = 0; y < n[1] + stride; y += stride)
                for (int x = 0; x < n[0] + stride; x += stride) {
                    const Site site = {{MIN(x, n[0]), MIN(y, n[1]), MIN(z, n[2])}};
                    if (*number_at(grid, site) != UNNUMBERED)
                        continue;
                    *number_at(grid, site) = next;
                    mesh->points[next] = position(grid->spec, site, 0);
                    set_parents(grid, site, stride, mesh->parents[next++]);
                }
}

static void fill_cells(const Grid *grid, LenzMesh *mesh)
{
    /* The six walks from corner 0 to corner 7. In this order Bey's rule gives Kuhn meshes again. */
    static const int walks[6][2] = {{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}};
#pragma omp parallel for if (grid->cubes->len > 10000)
    for (LenzIndex i = 0; i < (LenzIndex)grid->cubes->len; i++) {
        LenzIndex v[8];
        for (int k = 0; k < 8; k++)
            v[k] = *number_at(grid, corner(g_array_index(grid->cubes, Site, i), k));
        if (grid->spec->type == LENZ_CELL_HEX)
            lenz_mesh_set_cell(mesh, i, v);
        else
            for (int t = 0; t < 6; t++)
                lenz_mesh_set_cell(mesh, 6 * i + t,
                                   (LenzIndex[]){v[0], v[walks[t][0]], v[walks[t][1]], v[7]});
    }
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        mesh->regions[c] = 0;
}

LenzMesh *lenz_mesh_new_grid(const LenzGridSpec *spec, GError **error)
{
    const int *n = spec->cells;
    const int per_cube = spec->type == LENZ_CELL_TET ? 6 : 1;
    if ((double)n[0] * n[1] * n[2] * per_cube > LENZ_MAX_CELLS) {
        lenz_refuse(error,
                    _("A grid of %d × %d × %d has more than the %d cells that Lenz can number. "
                      "Lower grid.cells."),
                    n[0], n[1], n[2], LENZ_MAX_CELLS);
        return NULL;
    }
    g_autoptr(GArray) cubes = g_array_new(FALSE, FALSE, sizeof(Site));
    Grid grid = {.spec = spec, .cubes = cubes};
    list_cubes(&grid, (Site){{0, 0, 0}}, (Site){{n[0], n[1], n[2]}});
    if (cubes->len == 0) {
        lenz_refuse(error, _("The grid has no cells left. Check grid.cells and grid.remove."));
        return NULL;
    }
    find_vertices(&grid);
    LenzMesh *mesh = lenz_mesh_allocate(lenz_shape_get(spec->type), grid.n_vertices,
                                        (LenzIndex)cubes->len * per_cube);
    number_vertices(&grid, mesh);
    fill_cells(&grid, mesh);
    g_free(grid.numbers);
    return mesh;
}
