#include "physics/coil/projection.h"

#include "linalg/cholesky.h"

/* A cell with the unknowns of its four nodal functions; LENZ_NONE where p = 0. */
typedef struct {
    LenzIndex unknowns[4];
    LenzVec3 gradients[4];
    double volume;
} Element;

struct LenzProjection {
    const LenzCoilPath *path;
    LenzPotentialKind kind;
    LenzIndex n_nodes, n_unknowns;
    LenzIndex *unknowns; /* of each vertex or face of the mesh */
    Element *elements;
    LenzCholesky *factor; /* NULL if there are no unknowns */
};

static const LenzIndex *cell_nodes(const LenzProjection *projection, LenzIndex cell)
{
    const LenzMesh *mesh = projection->path->mesh;
    return projection->kind == LENZ_POTENTIAL_ON_VERTICES
               ? lenz_mesh_cell(mesh, cell)
               : lenz_mesh_topology(mesh)->cell_faces + 4 * (size_t)cell;
}

/* The nodes on the terminals. In a loop, any one node fixes the constant. */
static uint8_t *new_grounded_nodes(const LenzProjection *projection)
{
    const LenzCoilPath *path = projection->path;
    uint8_t *grounded = g_new0(uint8_t, projection->n_nodes);
    if (!path->terminals) {
        grounded[cell_nodes(projection, path->cells[0])[0]] = true;
        return grounded;
    }
    for (LenzIndex face = 0; face < lenz_mesh_topology(path->mesh)->n_faces; face++) {
        if (!path->terminals[face])
            continue;
        LenzIndex nodes[4] = {face, face, face};
        if (projection->kind == LENZ_POTENTIAL_ON_VERTICES)
            lenz_mesh_face_vertices(path->mesh, face, nodes);
        for (int k = 0; k < 3; k++)
            grounded[nodes[k]] = true;
    }
    return grounded;
}

static void make_elements(LenzProjection *projection)
{
    const LenzCoilPath *path = projection->path;
    g_autofree uint8_t *grounded = new_grounded_nodes(projection);
    projection->unknowns = lenz_indices_new_none(projection->n_nodes);

    /* The function of the face opposite vertex k is 1 - 3 lambda_k. */
    const double factor = projection->kind == LENZ_POTENTIAL_ON_FACES ? -3 : 1;
    projection->elements = g_new(Element, path->n_cells);
    for (LenzIndex i = 0; i < path->n_cells; i++) {
        Element *element = &projection->elements[i];
        const LenzCellMap map = lenz_mesh_cell_map(path->mesh, path->cells[i]);
        element->volume = map.volume;
        lenz_barycentric_gradients(&map, element->gradients);
        for (int k = 0; k < 4; k++) {
            const LenzIndex node = cell_nodes(projection, path->cells[i])[k];
            if (!grounded[node] && projection->unknowns[node] == LENZ_NONE)
                projection->unknowns[node] = projection->n_unknowns++;
            element->unknowns[k] = projection->unknowns[node];
            element->gradients[k] = lenz_vec3_scale(factor, element->gradients[k]);
        }
    }
}

static LenzCholesky *factor_laplacian(const LenzProjection *projection, GError **error)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(LenzTriplet));
    for (LenzIndex i = 0; i < projection->path->n_cells; i++) {
        const Element *element = &projection->elements[i];
        for (int k = 0; k < 4; k++)
            for (int l = 0; l <= k; l++) {
                if (element->unknowns[k] == LENZ_NONE || element->unknowns[l] == LENZ_NONE)
                    continue;
                const LenzTriplet entry = {
                    element->unknowns[k], element->unknowns[l],
                    element->volume * lenz_vec3_dot(element->gradients[k], element->gradients[l])};
                g_array_append_val(entries, entry);
            }
    }
    const LenzParts parts = lenz_parts_serial(projection->n_unknowns);
    g_autoptr(LenzMatrix) matrix = lenz_matrix_new_from_triplets(&parts, 1, &entries);
    return lenz_cholesky_new(matrix, 0, error);
}

LenzProjection *lenz_projection_new(const LenzCoilPath *path, LenzPotentialKind kind,
                                    GError **error)
{
    g_autoptr(LenzProjection) projection = g_new0(LenzProjection, 1);
    projection->path = path;
    projection->kind = kind;
    projection->n_nodes = kind == LENZ_POTENTIAL_ON_FACES ? lenz_mesh_topology(path->mesh)->n_faces
                                                          : path->mesh->n_vertices;
    make_elements(projection);
    if (projection->n_unknowns > 0) {
        projection->factor = factor_laplacian(projection, error);
        if (!projection->factor)
            return NULL;
    }
    return g_steal_pointer(&projection);
}

void lenz_projection_free(LenzProjection *projection)
{
    if (!projection)
        return;
    g_clear_pointer(&projection->factor, lenz_cholesky_free);
    g_free(projection->elements);
    g_free(projection->unknowns);
    g_free(projection);
}

void lenz_projection_apply(const LenzProjection *projection, LenzVec3 *vectors, double *potential)
{
    const LenzIndex n_cells = projection->path->n_cells;
    g_autofree double *p = g_new0(double, projection->n_unknowns + 1);
    for (LenzIndex i = 0; i < n_cells; i++) {
        const Element *element = &projection->elements[i];
        for (int k = 0; k < 4; k++)
            if (element->unknowns[k] != LENZ_NONE)
                p[element->unknowns[k]] +=
                    element->volume * lenz_vec3_dot(vectors[i], element->gradients[k]);
    }
    if (projection->factor)
        lenz_cholesky_solve(projection->factor, 1, p, p);
    for (LenzIndex i = 0; i < n_cells; i++) {
        const Element *element = &projection->elements[i];
        for (int k = 0; k < 4; k++)
            if (element->unknowns[k] != LENZ_NONE)
                vectors[i] = lenz_vec3_add_scaled(vectors[i], -p[element->unknowns[k]],
                                                  element->gradients[k]);
    }
    for (LenzIndex node = 0; potential && node < projection->n_nodes; node++) {
        const LenzIndex unknown = projection->unknowns[node];
        potential[node] = unknown == LENZ_NONE ? 0 : p[unknown];
    }
}
