#include "physics/clearance.h"

#include "geometry/surface/tree.h"
#include "geometry/surface/triangle.h"

struct LenzClearance {
    GArray *triangles;
    LenzTree *tree;
};

typedef struct {
    const GArray *triangles;
    LenzVec3 point;
} Query;

static void add_face(LenzClearance *clearance, GArray *items, const LenzMesh *mesh, LenzIndex face)
{
    LenzIndex vertices[4];
    lenz_mesh_face_vertices(mesh, face, vertices);
    for (int first = 0; first + 3 <= mesh->shape->face_size; first++) {
        LenzTriangle triangle;
        LenzTreeItem item = {.box = lenz_box_empty(), .id = (LenzIndex)items->len};
        for (int k = 0; k < 3; k++) {
            triangle.at[k] = mesh->points[vertices[first + k]];
            item.box = lenz_box_include(item.box, triangle.at[k]);
        }
        g_array_append_val(clearance->triangles, triangle);
        g_array_append_val(items, item);
    }
}

LenzClearance *lenz_clearance_new(const LenzMesh *mesh, const LenzWalls *walls)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    LenzClearance *clearance = g_new(LenzClearance, 1);
    clearance->triangles = g_array_new(FALSE, FALSE, sizeof(LenzTriangle));
    g_autoptr(GArray) items = lenz_tree_items_new();
    for (LenzIndex face = 0; face < topology->n_faces; face++) {
        const LenzIndex *cells = topology->face_cells[face];
        if (cells[1] == LENZ_NONE ? !lenz_walls_mirrors_of_face(walls, mesh, face)
                                  : mesh->regions[cells[0]] != mesh->regions[cells[1]])
            add_face(clearance, items, mesh, face);
    }
    clearance->tree = lenz_tree_new(items);
    return clearance;
}

void lenz_clearance_free(LenzClearance *clearance)
{
    if (!clearance)
        return;
    lenz_tree_free(clearance->tree);
    g_array_unref(clearance->triangles);
    g_free(clearance);
}

static double visit(LenzIndex id, double reach, void *data)
{
    const Query *query = data;
    const LenzTriangle *triangle = &g_array_index(query->triangles, LenzTriangle, id);
    return fmin(reach, lenz_triangle_distance(triangle, query->point));
}

double lenz_clearance_at(const LenzClearance *clearance, LenzVec3 point)
{
    Query query = {clearance->triangles, point};
    return lenz_tree_search(clearance->tree, (LenzBox){point, point}, INFINITY, visit, &query);
}
