/* Dofs are numbered in the order in which the cells first meet them, within the parts that let
 * threads work. A part is a range of cells; dofs shared between ranges form the separator. */
#include "fem/space-private.h"

#include <string.h>

enum {
    HAS_GRADIENTS = 1,
    CURL_FREE = 2,
    FIXED = 4,
};

static int entities_in_cell(const LenzShape *shape, int kind)
{
    return kind == LENZ_ENTITY_EDGE   ? shape->n_edges
           : kind == LENZ_ENTITY_FACE ? shape->n_faces
                                      : 1;
}

static LenzIndex entities_in_mesh(const LenzMesh *mesh, int kind)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    return kind == LENZ_ENTITY_EDGE   ? topology->n_edges
           : kind == LENZ_ENTITY_FACE ? topology->n_faces
                                      : mesh->n_cells;
}

static inline const LenzIndex *cell_entities(const LenzMesh *mesh, const LenzTopology *topology,
                                             int kind, const LenzIndex *cell)
{
    if (kind == LENZ_ENTITY_CELL)
        return cell;
    return (kind == LENZ_ENTITY_EDGE ? topology->cell_edges : topology->cell_faces) +
           (size_t)*cell * entities_in_cell(mesh->shape, kind);
}

static inline int rotational_dofs(const LenzBasis *basis, int kind, uint8_t flags)
{
    return kind == LENZ_ENTITY_EDGE || !(flags & CURL_FREE) ? basis->n_rotational[kind] : 0;
}

static inline int entity_dofs(const LenzBasis *basis, int kind, uint8_t flags)
{
    return rotational_dofs(basis, kind, flags) +
           (flags & HAS_GRADIENTS ? basis->n_gradients[kind] : 0);
}

/* More parts serve more threads but lengthen the separator, which one thread does alone. */
static int count_parts(LenzIndex n_cells)
{
    return n_cells < 2000 ? 1 : n_cells < 100000 ? 2 : n_cells < 2000000 ? 4 : LENZ_MAX_PARTS;
}

static LenzIndex first_cell_of_part(const LenzSpace *space, int part)
{
    return (LenzIndex)((int64_t)space->mesh->n_cells * part / space->priv->parts.count);
}

static void flag_fixed_entities(LenzSpace *space, const uint8_t *fixed_faces)
{
    const LenzMesh *mesh = space->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    uint8_t *const *flags = space->priv->flags;
    for (LenzIndex f = 0; f < topology->n_faces; f++) {
        if (!fixed_faces[f])
            continue;
        const LenzIndex cell = topology->face_cells[f][0];
        const LenzIndex *edges = cell_entities(mesh, topology, LENZ_ENTITY_EDGE, &cell);
        const uint8_t *around = mesh->shape->face_edges[lenz_mesh_local_face(mesh, cell, f)];
        for (int k = 0; k < mesh->shape->face_size; k++)
            flags[LENZ_ENTITY_EDGE][edges[around[k]]] |= FIXED;
        if (flags[LENZ_ENTITY_FACE])
            flags[LENZ_ENTITY_FACE][f] |= FIXED;
    }
}

/* Sets the flags that come from the cells, and returns each entity's part. */
static uint8_t *survey_entities(LenzSpace *space, int kind, const uint8_t *cell_kinds)
{
    static const uint8_t flags_of_kind[] = {
        [LENZ_CELL_FULL] = HAS_GRADIENTS,
        [LENZ_CELL_NO_GRADIENTS] = 0,
        [LENZ_CELL_CURL_FREE] = HAS_GRADIENTS | CURL_FREE,
    };
    const LenzMesh *mesh = space->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    const LenzIndex count = entities_in_mesh(mesh, kind);
    const int n_parts = space->priv->parts.count, per_cell = entities_in_cell(mesh->shape, kind);
    uint8_t *flags = space->priv->flags[kind] = g_malloc0(count);
    uint8_t *owners = g_malloc(count + 1);
    memset(owners, LENZ_UNCLAIMED, count);
    for (int part = 0; part < n_parts; part++) {
        const LenzIndex end = first_cell_of_part(space, part + 1);
        for (LenzIndex c = first_cell_of_part(space, part); c < end; c++) {
            const LenzIndex *entities = cell_entities(mesh, topology, kind, &c);
            const uint8_t from_cell = flags_of_kind[cell_kinds ? cell_kinds[c] : LENZ_CELL_FULL];
            for (int k = 0; k < per_cell; k++) {
                flags[entities[k]] |= from_cell;
                lenz_parts_claim(&owners[entities[k]], part, n_parts);
            }
        }
    }
    for (LenzIndex i = 0; i < count; i++)
        space->priv->parts.start[owners[i] + 1] += entity_dofs(space->basis, kind, flags[i]);
    return owners;
}

/* Numbers what a cell is the first to meet in `part`. Returns whether it meets any other part. */
static bool number_cell(LenzSpace *space, uint8_t *const *owners, LenzIndex cell, int part,
                        LenzIndex *next)
{
    const LenzTopology *topology = lenz_mesh_topology(space->mesh);
    bool meets_other = false;
    for (int kind = 0; kind < space->priv->n_kinds; kind++) {
        const LenzIndex *entities = cell_entities(space->mesh, topology, kind, &cell);
        for (int k = 0; k < entities_in_cell(space->mesh->shape, kind); k++) {
            LenzIndex *first = &space->priv->first_dofs[kind][entities[k]];
            meets_other |= owners[kind][entities[k]] != part;
            if (owners[kind][entities[k]] != part || *first != LENZ_NONE)
                continue;
            const uint8_t flags = space->priv->flags[kind][entities[k]];
            *first = *next;
            for (int i = entity_dofs(space->basis, kind, flags); i > 0; i--)
                space->states[(*next)++] = flags & FIXED ? LENZ_DOF_FIXED : LENZ_DOF_FREE;
            if (kind == LENZ_ENTITY_EDGE && (flags & (FIXED | CURL_FREE)) == CURL_FREE)
                space->states[*first] = LENZ_DOF_TIED;
        }
    }
    return meets_other;
}

static void number_dofs(LenzSpace *space, uint8_t *const *owners)
{
    LenzSpacePrivate *numbering = space->priv;
    const int n_parts = numbering->parts.count;
    for (int part = 0; part <= n_parts; part++)
        numbering->parts.start[part + 1] += numbering->parts.start[part];
    space->n_dofs = lenz_parts_size(&numbering->parts);
    space->states = g_malloc(space->n_dofs);
    numbering->border_cells = g_malloc(space->mesh->n_cells);
    for (int kind = 0; kind < numbering->n_kinds; kind++)
        numbering->first_dofs[kind] = lenz_indices_new_none(entities_in_mesh(space->mesh, kind));
    space->edge_dofs = numbering->first_dofs[LENZ_ENTITY_EDGE];

#pragma omp parallel for if (n_parts > 1)
    for (int part = 0; part < n_parts; part++) {
        LenzIndex next = numbering->parts.start[part];
        const LenzIndex end = first_cell_of_part(space, part + 1);
        for (LenzIndex c = first_cell_of_part(space, part); c < end; c++)
            numbering->border_cells[c] = (uint8_t)number_cell(space, owners, c, part, &next);
    }
    LenzIndex next = numbering->parts.start[n_parts];
    for (LenzIndex c = 0; c < space->mesh->n_cells; c++)
        if (numbering->border_cells[c])
            number_cell(space, owners, c, n_parts, &next);
}

static void count_unknowns(LenzSpace *space)
{
    for (LenzIndex i = 0; i < space->n_dofs; i++) {
        space->n_unknowns += space->states[i] == LENZ_DOF_FREE;
        space->priv->has_tied_dofs |= space->states[i] == LENZ_DOF_TIED;
    }
    if (!space->priv->has_tied_dofs)
        return;
    const LenzTopology *topology = lenz_mesh_topology(space->mesh);
    g_autofree uint8_t *vertex_flags = g_malloc0(space->mesh->n_vertices);
    for (LenzIndex e = 0; e < topology->n_edges; e++)
        for (int k = 0; k < 2; k++)
            vertex_flags[topology->edges[e][k]] |= space->priv->flags[LENZ_ENTITY_EDGE][e];
    for (LenzIndex v = 0; v < space->mesh->n_vertices; v++)
        space->n_unknowns += (vertex_flags[v] & (FIXED | CURL_FREE)) == CURL_FREE;
}

LenzSpace *lenz_space_new(const LenzMesh *mesh, int order, const uint8_t *cell_kinds,
                          const uint8_t *fixed_faces)
{
    LenzSpace *space = g_atomic_rc_box_new0(LenzSpace);
    space->mesh = lenz_mesh_ref(mesh);
    space->basis = lenz_basis_new(mesh->shape, order);
    space->priv = g_new0(LenzSpacePrivate, 1);
    space->priv->n_kinds = MIN(order, LENZ_N_ENTITY_KINDS);
    space->priv->parts.count = count_parts(mesh->n_cells);

    uint8_t *owners[LENZ_N_ENTITY_KINDS] = {NULL};
    for (int kind = 0; kind < space->priv->n_kinds; kind++)
        owners[kind] = survey_entities(space, kind, cell_kinds);
    if (fixed_faces)
        flag_fixed_entities(space, fixed_faces);
    number_dofs(space, owners);
    count_unknowns(space);
    for (int kind = 0; kind < LENZ_N_ENTITY_KINDS; kind++)
        g_free(owners[kind]);
    return space;
}

uint8_t *lenz_space_boundary_faces(const LenzMesh *mesh)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    uint8_t *faces = g_malloc(topology->n_faces);
    for (LenzIndex f = 0; f < topology->n_faces; f++)
        faces[f] = topology->face_cells[f][1] == LENZ_NONE;
    return faces;
}

static void clear_space(void *data)
{
    LenzSpace *space = data;
    for (int kind = 0; kind < LENZ_N_ENTITY_KINDS; kind++) {
        g_free(space->priv->first_dofs[kind]);
        g_free(space->priv->flags[kind]);
    }
    g_free(space->priv->border_cells);
    g_free(space->priv);
    g_free(space->states);
    lenz_basis_free(space->basis);
    lenz_mesh_unref(space->mesh);
}

LenzSpace *lenz_space_ref(const LenzSpace *space)
{
    return g_atomic_rc_box_acquire((LenzSpace *)space);
}

void lenz_space_unref(LenzSpace *space)
{
    if (space)
        g_atomic_rc_box_release_full(space, clear_space);
}

int lenz_space_cell_blocks(const LenzSpace *space, LenzIndex cell,
                           LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES])
{
    const LenzTopology *topology = lenz_mesh_topology(space->mesh);
    const LenzBasis *basis = space->basis;
    if (basis->order == 1) {
        const LenzIndex *edges = cell_entities(space->mesh, topology, LENZ_ENTITY_EDGE, &cell);
        for (int k = 0; k < basis->n_functions; k++)
            blocks[k] = (LenzDofBlock){space->edge_dofs[edges[k]], (int16_t)k, 1};
        return basis->n_functions;
    }
    int n_blocks = 0, function = 0;
    for (int kind = 0; kind < space->priv->n_kinds; kind++) {
        const LenzIndex *entities = cell_entities(space->mesh, topology, kind, &cell);
        for (int k = 0; k < entities_in_cell(basis->shape, kind); k++) {
            const uint8_t flags = space->priv->flags[kind][entities[k]];
            const int left_out = basis->n_rotational[kind] - rotational_dofs(basis, kind, flags);
            blocks[n_blocks++] = (LenzDofBlock){space->priv->first_dofs[kind][entities[k]],
                                                (int16_t)(function + left_out),
                                                (int16_t)entity_dofs(basis, kind, flags)};
            function += basis->n_rotational[kind] + basis->n_gradients[kind];
        }
    }
    return n_blocks;
}

void lenz_space_cell_dofs(const LenzSpace *space, LenzIndex cell, LenzIndex *dofs)
{
    const int n_functions = space->basis->n_functions;
    if (space->basis->order == 1) {
        const LenzIndex *edges =
            cell_entities(space->mesh, lenz_mesh_topology(space->mesh), LENZ_ENTITY_EDGE, &cell);
        for (int k = 0; k < n_functions; k++)
            dofs[k] = space->edge_dofs[edges[k]];
        return;
    }
    LenzDofBlock blocks[LENZ_MAX_CELL_ENTITIES];
    const int n_blocks = lenz_space_cell_blocks(space, cell, blocks);
    for (int i = 0; i < n_functions; i++)
        dofs[i] = LENZ_NONE;
    for (int b = 0; b < n_blocks; b++)
        for (int i = 0; i < blocks[b].count; i++)
            dofs[blocks[b].first_function + i] = blocks[b].first_dof + i;
}

void lenz_space_visit_cells(const LenzSpace *space, void (*visit)(LenzIndex cell, void *data),
                            void *data)
{
    const int n_parts = space->priv->parts.count;
    const uint8_t *border = space->priv->border_cells;
#pragma omp parallel for schedule(dynamic) if (n_parts > 1)
    for (int part = 0; part < n_parts; part++) {
        const LenzIndex end = first_cell_of_part(space, part + 1);
        for (LenzIndex c = first_cell_of_part(space, part); c < end; c++)
            if (!border[c])
                visit(c, data);
    }
    for (LenzIndex c = 0; c < space->mesh->n_cells; c++)
        if (border[c])
            visit(c, data);
}
