#include "render/scene/creases.h"

#include "mesh/disjoint-sets.h"
#include "mesh/topology.h"

/* An edge or a vertex, as part of one region's surface, and the item that touches it. */
typedef struct {
    int region;
    LenzIndex place;
    guint item;
} Touch;

typedef struct {
    LenzCrease crease;
    bool hollow;
} SharpEdge;

static int compare_touches(const void *a, const void *b)
{
    const Touch *p = a, *q = b;
    return p->region != q->region ? p->region - q->region : p->place - q->place;
}

static GArray *list_edges(const LenzMesh *mesh, const GArray *sides, bool by_region)
{
    const LenzShape *shape = mesh->shape;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    GArray *touches = g_array_sized_new(FALSE, FALSE, sizeof(Touch), sides->len * shape->face_size);
    for (guint i = 0; i < sides->len; i++) {
        const LenzCellFace side = g_array_index(sides, LenzCellFace, i);
        const LenzIndex *edges = topology->cell_edges + (size_t)side.cell * shape->n_edges;
        for (int k = 0; k < shape->face_size; k++) {
            const Touch touch = {by_region ? mesh->regions[side.cell] : 0,
                                 edges[shape->face_edges[side.face][k]], i};
            g_array_append_val(touches, touch);
        }
    }
    g_array_sort(touches, compare_touches);
    return touches;
}

static LenzVec3 face_centre(const LenzMesh *mesh, LenzCellFace side)
{
    const LenzShape *shape = mesh->shape;
    LenzVec3 centre = {0};
    for (int k = 0; k < shape->face_size; k++) {
        const LenzIndex vertex = lenz_cell_face_vertex(mesh, side, k);
        centre = lenz_vec3_add_scaled(centre, 1.0 / shape->face_size, mesh->points[vertex]);
    }
    return centre;
}

/* Also lists both ends of each sharp edge in `ends`. */
static GArray *find_sharp_edges(const LenzMesh *mesh, const GArray *sides, bool by_region,
                                GArray *ends)
{
    g_autoptr(GArray) touches = list_edges(mesh, sides, by_region);
    GArray *sharp = g_array_new(FALSE, FALSE, sizeof(SharpEdge));
    /* A closed surface has an even number of faces at each edge. */
    for (guint i = 0; i + 1 < touches->len; i += 2) {
        const Touch *pair = &g_array_index(touches, Touch, i);
        const LenzCellFace a = g_array_index(sides, LenzCellFace, pair[0].item);
        const LenzCellFace b = g_array_index(sides, LenzCellFace, pair[1].item);
        const LenzVec3 normal_a = lenz_vec3_unit(lenz_mesh_face_normal(mesh, a.cell, a.face));
        const LenzVec3 normal_b = lenz_vec3_unit(lenz_mesh_face_normal(mesh, b.cell, b.face));
        if (lenz_vec3_dot(normal_a, normal_b) > LENZ_CREASE_COSINE)
            continue;
        const LenzIndex *vertices = lenz_mesh_topology(mesh)->edges[pair->place];
        const LenzVec3 from = mesh->points[vertices[0]], to = mesh->points[vertices[1]];
        const SharpEdge edge = {
            .crease = {from, to, lenz_vec3_unit(lenz_vec3_add(normal_a, normal_b)), pair->region},
            .hollow = lenz_vec3_dot(normal_a, lenz_vec3_sub(face_centre(mesh, b), from)) > 0,
        };
        for (int k = 0; k < 2; k++) {
            const Touch end = {pair->region, vertices[k], sharp->len};
            g_array_append_val(ends, end);
        }
        g_array_append_val(sharp, edge);
    }
    return sharp;
}

/* Two runs that share an end become one if they lie on a line. The first edge of a run spans it. */
static void join_if_straight(GArray *sharp, LenzIndex *runs, LenzIndex one, LenzIndex another)
{
    const LenzIndex p = lenz_sets_find(runs, one), q = lenz_sets_find(runs, another);
    SharpEdge *a = &g_array_index(sharp, SharpEdge, MIN(p, q));
    const SharpEdge *b = &g_array_index(sharp, SharpEdge, MAX(p, q));
    const LenzVec3 along = lenz_vec3_unit(lenz_vec3_sub(a->crease.to, a->crease.from));
    const LenzVec3 other = lenz_vec3_unit(lenz_vec3_sub(b->crease.to, b->crease.from));
    if (a == b || a->hollow != b->hollow || fabs(lenz_vec3_dot(along, other)) < 1 - 1e-8)
        return;
    const LenzVec3 ends[] = {b->crease.from, b->crease.to};
    for (int k = 0; k < 2; k++) {
        if (lenz_vec3_dot(lenz_vec3_sub(ends[k], a->crease.from), along) < 0)
            a->crease.from = ends[k];
        if (lenz_vec3_dot(lenz_vec3_sub(ends[k], a->crease.to), along) > 0)
            a->crease.to = ends[k];
    }
    lenz_sets_join(runs, p, q);
}

void lenz_creases_find(const LenzMesh *mesh, const GArray *sides, bool by_region, GArray *all,
                       GArray *hollow)
{
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(Touch));
    g_autoptr(GArray) sharp = find_sharp_edges(mesh, sides, by_region, ends);
    g_autofree LenzIndex *runs = lenz_sets_new(sharp->len);
    g_array_sort(ends, compare_touches);
    for (guint i = 0; i < ends->len; i++) {
        const Touch *end = &g_array_index(ends, Touch, i);
        for (guint k = 1; i + k < ends->len && compare_touches(end, end + k) == 0; k++)
            join_if_straight(sharp, runs, end->item, end[k].item);
    }
    for (guint i = 0; i < sharp->len; i++) {
        const SharpEdge *edge = &g_array_index(sharp, SharpEdge, i);
        if (runs[i] == (LenzIndex)i && all)
            g_array_append_val(all, edge->crease);
        if (runs[i] == (LenzIndex)i && edge->hollow)
            g_array_append_val(hollow, edge->crease);
    }
}
