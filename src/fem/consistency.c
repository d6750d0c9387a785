/* The kernel is the gradients of potentials that are constant along every edge that has mass or is
 * fixed. Contracting those edges leaves a graph, and the projection solves its Laplacian. */
#include "fem/consistency.h"

#include "fem/operator-private.h"
#include "linalg/krylov.h"
#include "linalg/vector.h"
#include "mesh/disjoint-sets.h"

/* Below this share of the load, an inconsistency is rounding and does the solver no harm. */
#define NEGLIGIBLE 1e-14

/* The projection reduces its residual by this factor, or gives up after so many steps. */
#define REDUCTION 1e-13
#define MAX_ITERATIONS 10000

typedef struct {
    LenzIndex dof, from, to;
} Link;

typedef struct {
    LenzIndex n_nodes;
    GArray *links;
    double *degrees;
    double target;
} Graph;

static GArray *list_links(const LenzOperator *op)
{
    const LenzSpace *space = op->space;
    const LenzTopology *topology = lenz_mesh_topology(space->mesh);
    g_autofree LenzIndex *sets = lenz_sets_new(space->mesh->n_vertices);
    for (LenzIndex e = 0; e < topology->n_edges; e++)
        if (op->has_mass[e] || space->states[space->edge_dofs[e]] == LENZ_DOF_FIXED)
            lenz_sets_join(sets, topology->edges[e][0], topology->edges[e][1]);
    GArray *links = g_array_new(FALSE, FALSE, sizeof(Link));
    for (LenzIndex e = 0; e < topology->n_edges; e++) {
        const Link link = {space->edge_dofs[e], lenz_sets_find(sets, topology->edges[e][0]),
                           lenz_sets_find(sets, topology->edges[e][1])};
        if (link.from != link.to)
            g_array_append_val(links, link);
    }
    return links;
}

static void apply_laplacian(int width, const double *x, double *y, void *data)
{
    const Graph *graph = data;
    memset(y, 0, (size_t)graph->n_nodes * width * sizeof *y);
    for (guint i = 0; i < graph->links->len; i++) {
        const Link link = g_array_index(graph->links, Link, i);
        for (size_t w = 0, from = link.from, to = link.to; w < (size_t)width; w++) {
            const double difference = x[to * width + w] - x[from * width + w];
            y[to * width + w] += difference;
            y[from * width + w] -= difference;
        }
    }
}

static void divide_by_degrees(int width, const double *x, double *y, void *data)
{
    const Graph *graph = data;
    for (size_t i = 0; i < (size_t)graph->n_nodes * width; i++)
        y[i] = graph->degrees[i / width] > 0 ? x[i] / graph->degrees[i / width] : 0;
}

static bool is_done(const LenzKrylovProgress *progress, void *data)
{
    Graph *graph = data;
    if (progress->iteration == 0)
        graph->target = MAX(graph->target, REDUCTION * progress->error);
    return progress->error <= graph->target || progress->iteration > MAX_ITERATIONS;
}

LenzField *lenz_load_new_consistent(const LenzOperator *op, const LenzField *load, double *share)
{
    const LenzMesh *mesh = op->space->mesh;
    *share = 0;
    if (!memchr(op->has_mass, false, lenz_mesh_topology(mesh)->n_edges))
        return NULL;
    const size_t width = load->width;
    const double norm = lenz_vector_norm(op->space->n_dofs, load->width, load->values);
    g_autoptr(GArray) links = list_links(op);
    g_autofree double *degrees = lenz_vector_new(mesh->n_vertices, 1);
    g_autofree double *divergence = lenz_vector_new(mesh->n_vertices, load->width);
    g_autofree double *potential = lenz_vector_new(mesh->n_vertices, load->width);
    for (guint i = 0; i < links->len; i++) {
        const Link link = g_array_index(links, Link, i);
        degrees[link.from]++;
        degrees[link.to]++;
        for (size_t w = 0; w < width; w++) {
            divergence[link.to * width + w] += load->values[link.dof * width + w];
            divergence[link.from * width + w] -= load->values[link.dof * width + w];
        }
    }
    Graph graph = {mesh->n_vertices, links, degrees, NEGLIGIBLE * norm};
    const LenzKrylovSystem system = {mesh->n_vertices,  load->width, apply_laplacian,
                                     divide_by_degrees, is_done,     &graph};
    lenz_krylov_cg(&system, divergence, potential);

    LenzField *consistent = lenz_field_copy(load);
    double removed = 0;
    for (guint i = 0; i < links->len; i++) {
        const Link link = g_array_index(links, Link, i);
        for (size_t w = 0; w < width; w++) {
            const double part = potential[link.to * width + w] - potential[link.from * width + w];
            consistent->values[link.dof * width + w] -= part;
            removed += part * part;
        }
    }
    *share = norm > 0 ? sqrt(removed) / norm : 0;
    return consistent;
}
