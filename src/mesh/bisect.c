/* Conforming bisection after Arnold, Mukherjee and Pouly, "Locally adapted tetrahedral meshes using
 * bisection", SIAM J. Sci. Comput. 22 (2000). Every face has a marked edge, on which its two cells
 * agree. A cell is cut across its refinement edge, the marked edge of both faces that contain it.
 * This works from any first mesh and yields finitely many shapes.
 *
 * Cells are kept in the order of their family trees, so their depths alone describe those trees.
 * Coarsening grows the trees again from the base mesh, less far. */
#include "mesh/mesh-private.h"
#include "mesh/pair-table.h"
#include "mesh/refine.h"

/* A cell is never cut more often: its edges are by then 2^-40 of the first ones. */
#define MAX_DEPTH 120

/* The refinement edge is v[0] v[1]. The face without v[1 - side] has the marked edge opposite its
 * vertex v[apex[side]]. */
typedef struct {
    LenzIndex v[4];
    LenzIndex next; /* in the order of the trees */
    int32_t region;
    uint8_t apex[2];
    uint8_t flagged;
    uint8_t depth;
} Tet;

typedef struct {
    LenzIndex parents[2];
    int split_round; /* the last round in which an edge at this vertex was split */
    bool present;
} Vertex;

typedef struct {
    GArray *tets;
    GArray *vertices;
    LenzPairTable midpoints;
    int round;
} Forest;

static inline Tet *tet_at(const Forest *forest, LenzIndex i)
{
    return &g_array_index(forest->tets, Tet, i);
}

static inline Vertex *vertex_at(const Forest *forest, LenzIndex i)
{
    return &g_array_index(forest->vertices, Vertex, i);
}

/* The first marks go to the edges that are longest for the mesh size around them. Closure spreads
 * from an edge to longer ones, so plain length would carry it through all of a graded air box. */
typedef struct {
    const LenzMesh *mesh;
    const double *sizes; /* for each vertex: grows with the cells around it */
} Ruler;

static double *average_at_vertices(const LenzMesh *mesh, const double *cell_values)
{
    double *means = g_new0(double, mesh->n_vertices);
    g_autofree int *counts = g_new0(int, mesh->n_vertices);
    for (size_t i = 0; i < 4 * (size_t)mesh->n_cells; i++) {
        const LenzIndex v = mesh->cells[i];
        means[v] += (cell_values[i / 4] - means[v]) / ++counts[v];
    }
    return means;
}

/* Marking a short edge gives worse shapes. So the size is averaged twice, which leaves only the
 * grading, and its root is taken, which weighs small closures against good shapes. */
static double *vertex_sizes(const LenzMesh *mesh)
{
    g_autofree double *cell_sizes = g_new(double, mesh->n_cells);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        cell_sizes[c] = lenz_mesh_cell_longest_edge(mesh, c);
    g_autofree double *rough = average_at_vertices(mesh, cell_sizes);
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzIndex *v = lenz_mesh_cell(mesh, c);
        cell_sizes[c] = sqrt((rough[v[0]] + rough[v[1]] + rough[v[2]] + rough[v[3]]) / 4);
    }
    return average_at_vertices(mesh, cell_sizes);
}

static double relative_length2(const Ruler *ruler, LenzIndex a, LenzIndex b)
{
    return lenz_vec3_norm2(lenz_vec3_sub(ruler->mesh->points[a], ruler->mesh->points[b])) /
           (ruler->sizes[a] * ruler->sizes[b]);
}

/* A strict order of all edges, the same from every cell. */
static bool is_longer(const Ruler *ruler, LenzIndex a, LenzIndex b, LenzIndex c, LenzIndex d)
{
    const double first = relative_length2(ruler, a, b), second = relative_length2(ruler, c, d);
    if (first != second)
        return first > second;
    return MIN(a, b) != MIN(c, d) ? MIN(a, b) < MIN(c, d) : MAX(a, b) < MAX(c, d);
}

static void mark_longest_edges(const Ruler *ruler, LenzIndex cell, Tet *tet)
{
    const LenzMesh *mesh = ruler->mesh;
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    const uint8_t(*edges)[2] = mesh->shape->edges;
    int best = 0;
    for (int e = 1; e < 6; e++)
        if (is_longer(ruler, v[edges[e][0]], v[edges[e][1]], v[edges[best][0]], v[edges[best][1]]))
            best = e;
    for (int k = 0; k < 2; k++) {
        tet->v[k] = v[edges[best][k]];
        tet->v[2 + k] = v[edges[5 - best][k]];
    }
    for (int side = 0; side < 2; side++) {
        const LenzIndex end = tet->v[side], c = tet->v[2], d = tet->v[3];
        const int apex = is_longer(ruler, end, c, end, d) ? 3 : 2;
        tet->apex[side] = is_longer(ruler, c, d, end, tet->v[5 - apex]) ? side : apex;
    }
}

/* Starts with the cells of `roots` and the vertices of `mesh`, which has at least those. */
static Forest forest_new(const LenzMesh *roots, const LenzMesh *mesh)
{
    Forest forest = {
        .tets = g_array_sized_new(FALSE, FALSE, sizeof(Tet), 2 * mesh->n_cells),
        .vertices = g_array_sized_new(FALSE, FALSE, sizeof(Vertex), 2 * mesh->n_vertices),
        .round = 1,
    };
    g_array_set_size(forest.tets, roots->n_cells);
    g_array_set_size(forest.vertices, mesh->n_vertices);
    for (LenzIndex v = 0; v < mesh->n_vertices; v++) {
        const LenzIndex *parents = mesh->parents[v];
        *vertex_at(&forest, v) = (Vertex){{parents[0], parents[1]}, 0, v < roots->n_vertices};
        if (v >= roots->n_vertices)
            lenz_pair_table_add(&forest.midpoints, parents[0], parents[1], v);
    }
    const uint8_t *marks = roots->priv->marks;
    g_autofree double *sizes = marks ? NULL : vertex_sizes(roots);
#pragma omp parallel for if (roots->n_cells > 20000)
    for (LenzIndex c = 0; c < roots->n_cells; c++) {
        Tet *tet = tet_at(&forest, c);
        *tet = (Tet){.next = c + 1 < roots->n_cells ? c + 1 : LENZ_NONE,
                     .region = roots->regions[c],
                     .depth = roots->priv->depths[c]};
        if (!marks) {
            mark_longest_edges(&(Ruler){roots, sizes}, c, tet);
            continue;
        }
        lenz_mesh_get_ordered_cell(roots, c, tet->v);
        tet->apex[0] = marks[c] & 3;
        tet->apex[1] = marks[c] >> 2 & 3;
        tet->flagged = marks[c] >> 4 & 1;
    }
    return forest;
}

static void forest_clear(Forest *forest)
{
    g_array_unref(forest->tets);
    g_array_unref(forest->vertices);
    lenz_pair_table_clear(&forest->midpoints);
}

static LenzIndex split_edge(Forest *forest, LenzIndex a, LenzIndex b)
{
    const LenzIndex fresh = (LenzIndex)forest->vertices->len;
    const LenzIndex middle = lenz_pair_table_add(&forest->midpoints, a, b, fresh);
    if (middle == fresh)
        g_array_append_vals(forest->vertices, &(Vertex){.parents = {a, b}}, 1);
    if (!vertex_at(forest, middle)->present) {
        vertex_at(forest, middle)->present = true;
        vertex_at(forest, a)->split_round = vertex_at(forest, b)->split_round = forest->round;
    }
    return middle;
}

static Tet make_child(const Tet *parent, int side, LenzIndex middle)
{
    const bool planar = parent->apex[0] == parent->apex[1];
    const int apex = parent->apex[side];
    Tet child = *parent;
    /* The marked edge of the inherited face is the next refinement edge. */
    child.v[0] = parent->v[apex == side ? 2 : side];
    child.v[1] = parent->v[apex == 3 ? 2 : 3];
    child.v[2] = parent->v[apex];
    child.v[3] = middle;
    /* The other faces are marked opposite the new vertex, but for the face between the children of
     * a flagged planar cell. */
    child.apex[0] = 3;
    child.apex[1] = planar && parent->flagged ? 2 : 3;
    child.flagged = planar && !parent->flagged;
    child.depth++;
    return child;
}

/* The first child takes the place of cell i. Returns the second. */
static LenzIndex bisect_tet(Forest *forest, LenzIndex i)
{
    const Tet parent = *tet_at(forest, i);
    const LenzIndex middle = split_edge(forest, parent.v[0], parent.v[1]);
    const LenzIndex second = (LenzIndex)forest->tets->len;
    const Tet second_child = make_child(&parent, 1, middle);
    g_array_append_val(forest->tets, second_child);
    *tet_at(forest, i) = make_child(&parent, 0, middle);
    tet_at(forest, i)->next = second;
    return second;
}

static void bisect_repeatedly(Forest *forest, LenzIndex i, int count)
{
    for (; count > 0 && tet_at(forest, i)->depth < MAX_DEPTH; count--)
        bisect_repeatedly(forest, bisect_tet(forest, i), count - 1);
}

/* Looks only at edges both of whose ends saw a split in round `since` or later. */
static bool has_hanging_vertex(const Forest *forest, const Tet *tet, int since)
{
    LenzIndex ends[4];
    int n_ends = 0;
    for (int k = 0; k < 4; k++) {
        ends[n_ends] = tet->v[k];
        n_ends += vertex_at(forest, tet->v[k])->split_round >= since;
    }
    for (int j = 1; j < n_ends; j++)
        for (int k = 0; k < j; k++) {
            const LenzIndex middle = lenz_pair_table_find(&forest->midpoints, ends[j], ends[k]);
            if (middle != LENZ_NONE && vertex_at(forest, middle)->present)
                return true;
        }
    return false;
}

static void remove_hanging_vertices(Forest *forest, LenzIndex i, int since)
{
    for (; has_hanging_vertex(forest, tet_at(forest, i), since); since = 1)
        remove_hanging_vertices(forest, bisect_tet(forest, i), 1);
}

static void make_conforming(Forest *forest)
{
    for (LenzIndex count = 0; count < (LenzIndex)forest->tets->len;) {
        const int since = forest->round++;
        count = (LenzIndex)forest->tets->len;
        for (LenzIndex i = 0; i < count; i++)
            remove_hanging_vertices(forest, i, since);
    }
}

/* Returns each present vertex's number in the new mesh, and their count. */
static LenzIndex *number_present_vertices(const Forest *forest, LenzIndex *count)
{
    LenzIndex *numbers = g_new(LenzIndex, forest->vertices->len);
    *count = 0;
    for (LenzIndex v = 0; v < (LenzIndex)forest->vertices->len; v++)
        numbers[v] = vertex_at(forest, v)->present ? (*count)++ : LENZ_NONE;
    return numbers;
}

static LenzMesh *forest_to_mesh(const Forest *forest, const LenzMesh *old)
{
    LenzIndex n_vertices;
    g_autofree LenzIndex *numbers = number_present_vertices(forest, &n_vertices);
    LenzMesh *mesh = lenz_mesh_allocate(old->shape, n_vertices, (LenzIndex)forest->tets->len);
    for (LenzIndex v = 0; v < (LenzIndex)forest->vertices->len; v++) {
        const LenzIndex *parents = vertex_at(forest, v)->parents, number = numbers[v];
        if (number == LENZ_NONE)
            continue;
        if (parents[0] == LENZ_NONE)
            mesh->parents[number][0] = mesh->parents[number][1] = LENZ_NONE;
        else
            lenz_mesh_set_midpoint(mesh, number, numbers[parents[0]], numbers[parents[1]]);
        if (v < old->n_vertices)
            mesh->points[number] = old->points[v];
    }
    mesh->priv->base = lenz_mesh_ref(old->priv->base ? old->priv->base : old);
    mesh->priv->marks = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex c = 0, i = 0; c < mesh->n_cells; c++, i = tet_at(forest, i)->next) {
        const Tet *tet = tet_at(forest, i);
        const LenzIndex *v = tet->v;
        lenz_mesh_set_cell(
            mesh, c, (LenzIndex[]){numbers[v[0]], numbers[v[1]], numbers[v[2]], numbers[v[3]]});
        mesh->regions[c] = tet->region;
        mesh->priv->depths[c] = tet->depth;
        mesh->priv->marks[c] = tet->apex[0] | tet->apex[1] << 2 | tet->flagged << 4;
    }
    return mesh;
}

static LenzMesh *forest_finish(Forest *forest, const LenzMesh *old)
{
    make_conforming(forest);
    LenzMesh *mesh = forest_to_mesh(forest, old);
    forest_clear(forest);
    return mesh;
}

LenzMesh *lenz_mesh_bisect(const LenzMesh *mesh, const uint8_t *bisections)
{
    g_return_val_if_fail(mesh->shape->type == LENZ_CELL_TET, NULL);
    Forest forest = forest_new(mesh, mesh);
    for (LenzIndex c = 0; c < mesh->n_cells; c++)
        bisect_repeatedly(&forest, c, bisections[c]);
    return forest_finish(&forest, mesh);
}

/* Moves `leaf` past the cells of `mesh` below a tree node at `depth`, and returns the greatest
 * depth that any of them wants to keep. */
static int deepest_wish(const LenzMesh *mesh, const uint8_t *undo, int depth, LenzIndex *leaf)
{
    if (*leaf == mesh->n_cells)
        return 0;
    if (mesh->priv->depths[*leaf] <= depth)
        return depth - undo[(*leaf)++];
    const int first = deepest_wish(mesh, undo, depth + 1, leaf);
    const int second = deepest_wish(mesh, undo, depth + 1, leaf);
    return MAX(first, second);
}

static void regrow(Forest *forest, LenzIndex i, const LenzMesh *mesh, const uint8_t *undo,
                   LenzIndex *leaf)
{
    const int depth = tet_at(forest, i)->depth;
    LenzIndex end = *leaf;
    if (deepest_wish(mesh, undo, depth, &end) > depth) {
        const LenzIndex second = bisect_tet(forest, i);
        regrow(forest, i, mesh, undo, leaf);
        regrow(forest, second, mesh, undo, leaf);
    }
    *leaf = end;
}

LenzMesh *lenz_mesh_coarsen(const LenzMesh *mesh, const uint8_t *undo)
{
    const LenzMesh *base = mesh->priv->base;
    if (!base)
        return lenz_mesh_ref(mesh);
    Forest forest = forest_new(base, mesh);
    LenzIndex leaf = 0;
    for (LenzIndex c = 0; c < base->n_cells; c++)
        regrow(&forest, c, mesh, undo, &leaf);
    return forest_finish(&forest, mesh);
}

int lenz_mesh_cell_depth(const LenzMesh *mesh, LenzIndex cell)
{
    return mesh->priv->depths[cell];
}
