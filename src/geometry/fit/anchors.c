#include "geometry/fit/anchors.h"

#include "geometry/surface/search.h"
#include "mesh/topology.h"

#include <stdlib.h>

/* The vertices of the first mesh that span the vertex, edge or face in which something lies. A
 * count of 4 stands for the inside of a cell. */
typedef struct {
    int count;
    LenzIndex roots[3]; /* ascending, then zeros */
} Support;

/* An edge or a face of the first mesh on a surface. */
typedef struct {
    Support support;
    LenzIndex patch;
    LenzIndex curve; /* for an edge on one, else LENZ_NONE */
} Anchor;

struct LenzAnchors {
    const LenzFeatures *features;
    LenzIndex n_roots;
    LenzVec3 *roots;
    GArray *list; /* Anchor, sorted: all faces, and the edges of the curved ones */
};

static int compare_anchors(const void *first, const void *second)
{
    const Support *a = &((const Anchor *)first)->support, *b = &((const Anchor *)second)->support;
    for (int k = 0; k < 3; k++)
        if (a->roots[k] != b->roots[k])
            return a->roots[k] - b->roots[k];
    return 0;
}

static const Anchor *find_anchor(const LenzAnchors *anchors, Support support)
{
    if (support.count < 2 || support.count > 3)
        return NULL;
    const Anchor key = {.support = support};
    return bsearch(&key, anchors->list->data, anchors->list->len, sizeof(Anchor), compare_anchors);
}

static Support unite(Support a, Support b)
{
    const Support inside = {.count = 4};
    if (a.count == 4 || b.count == 4)
        return inside;
    Support both = {0};
    for (int i = 0, j = 0; i < a.count || j < b.count;) {
        if (both.count == 3)
            return inside;
        const LenzIndex from_a = i < a.count ? a.roots[i] : INT32_MAX;
        const LenzIndex from_b = j < b.count ? b.roots[j] : INT32_MAX;
        both.roots[both.count++] = MIN(from_a, from_b);
        i += from_a <= from_b;
        j += from_b <= from_a;
    }
    return both;
}

/* The faces of the interfaces and walls, without their patches. */
static GArray *list_skin_faces(const LenzMesh *mesh)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    GArray *faces = g_array_new(FALSE, FALSE, sizeof(LenzSkinFace));
    for (LenzIndex f = 0; f < topology->n_faces; f++) {
        const LenzIndex *cells = topology->face_cells[f];
        if (cells[1] != LENZ_NONE && mesh->regions[cells[0]] == mesh->regions[cells[1]])
            continue;
        LenzIndex v[4];
        lenz_mesh_face_vertices(mesh, f, v);
        const LenzSkinFace face = {{v[0], v[1], v[2]}, {cells[0], cells[1]}, LENZ_NONE};
        g_array_append_val(faces, face);
    }
    return faces;
}

typedef struct {
    const LenzSurface *facets;
    LenzVec3 point;
    LenzIndex curve;
} CurveSearch;

static double keep_curve(LenzIndex facet, double reach, void *data)
{
    CurveSearch *search = data;
    const LenzTriangle t = lenz_surface_triangle(search->facets, facet);
    for (int k = 0; k < 3; k++) {
        const LenzIndex curve = lenz_surface_facet(search->facets, facet)->curves[k];
        const double distance = lenz_segment_distance(t.at[k], t.at[(k + 1) % 3], search->point);
        if (curve != LENZ_NONE && distance <= reach) {
            search->curve = curve;
            reach = distance;
        }
    }
    return reach;
}

static void add_face(LenzAnchors *anchors, const LenzSurface *facets, const LenzTree *tree,
                     const LenzSkinFace *face)
{
    const LenzIndex *v = face->vertices;
    const LenzTriangle t = lenz_skin_triangle(face, anchors->roots);
    const LenzIndex under = lenz_surface_nearest(facets, tree, lenz_triangle_centroid(&t), NULL);
    Anchor anchor = {{3, {v[0], v[1], v[2]}}, lenz_surface_facet(facets, under)->patch, LENZ_NONE};
    g_array_append_val(anchors->list, anchor);

    for (int k = 0; k < 3 && !anchors->features->patches[anchor.patch].is_flat; k++) {
        const int low = k == 2, high = k == 0 ? 1 : 2;
        CurveSearch search = {facets, lenz_vec3_midpoint(t.at[low], t.at[high]), LENZ_NONE};
        lenz_tree_search(tree, (LenzBox){search.point, search.point},
                         1e-4 * lenz_vec3_distance(t.at[low], t.at[high]), keep_curve, &search);
        anchor.support = (Support){2, {v[low], v[high], 0}};
        anchor.curve = search.curve;
        g_array_append_val(anchors->list, anchor);
    }
}

LenzAnchors *lenz_anchors_new(const LenzFeatures *features, const LenzSurface *facets,
                              const LenzMesh *first)
{
    bool is_flat = true;
    for (LenzIndex p = 0; p < features->n_patches; p++)
        is_flat &= features->patches[p].is_flat;
    if (is_flat)
        return NULL;

    LenzAnchors *anchors = g_new(LenzAnchors, 1);
    *anchors = (LenzAnchors){features, first->n_vertices,
                             g_memdup2(first->points, (size_t)first->n_vertices * sizeof(LenzVec3)),
                             g_array_new(FALSE, FALSE, sizeof(Anchor))};
    g_autoptr(LenzTree) tree = lenz_surface_tree_new(facets);
    g_autoptr(GArray) faces = list_skin_faces(first);
    for (guint f = 0; f < faces->len; f++)
        add_face(anchors, facets, tree, &g_array_index(faces, LenzSkinFace, f));
    g_array_sort(anchors->list, compare_anchors);
    return anchors;
}

void lenz_anchors_free(LenzAnchors *anchors)
{
    if (!anchors)
        return;
    g_free(anchors->roots);
    g_array_unref(anchors->list);
    g_free(anchors);
}

static LenzVec3 find_foot(const LenzAnchors *anchors, Support support, LenzVec3 point)
{
    const Anchor *anchor = find_anchor(anchors, support);
    if (!anchor || anchors->features->patches[anchor->patch].is_flat)
        return point;
    if (anchor->curve != LENZ_NONE)
        return lenz_features_onto_curve(anchors->features, anchor->curve, point);
    return lenz_features_onto_patch(anchors->features, anchor->patch, point).point;
}

LenzSkin *lenz_skin_new(const LenzAnchors *anchors, const LenzMesh *mesh)
{
    LenzSkin *skin = g_new(LenzSkin, 1);
    *skin = (LenzSkin){.features = anchors->features,
                       .n_roots = anchors->n_roots,
                       .straight = g_new(LenzVec3, mesh->n_vertices),
                       .feet = g_new(LenzVec3, mesh->n_vertices),
                       .curved = g_array_new(FALSE, FALSE, sizeof(LenzSkinFace)),
                       .flat = g_array_new(FALSE, FALSE, sizeof(LenzSkinFace))};
    g_autofree Support *supports = g_new(Support, mesh->n_vertices);
    for (LenzIndex v = 0; v < anchors->n_roots; v++) {
        supports[v] = (Support){1, {v, 0, 0}};
        skin->straight[v] = skin->feet[v] = anchors->roots[v];
    }
    for (LenzIndex v = anchors->n_roots; v < mesh->n_vertices; v++) {
        const LenzIndex a = mesh->parents[v][0], b = mesh->parents[v][1];
        supports[v] = unite(supports[a], supports[b]);
        skin->straight[v] = lenz_vec3_midpoint(skin->straight[a], skin->straight[b]);
        skin->feet[v] =
            find_foot(anchors, supports[v], lenz_vec3_midpoint(skin->feet[a], skin->feet[b]));
    }

    g_autoptr(GArray) faces = list_skin_faces(mesh);
    for (guint f = 0; f < faces->len; f++) {
        LenzSkinFace *face = &g_array_index(faces, LenzSkinFace, f);
        const LenzIndex *v = face->vertices;
        const Anchor *anchor =
            find_anchor(anchors, unite(unite(supports[v[0]], supports[v[1]]), supports[v[2]]));
        if (!anchor)
            continue;
        face->patch = anchor->patch;
        g_array_append_vals(
            skin->features->patches[face->patch].is_flat ? skin->flat : skin->curved, face, 1);
    }
    return skin;
}

void lenz_skin_free(LenzSkin *skin)
{
    if (!skin)
        return;
    g_free(skin->straight);
    g_free(skin->feet);
    g_array_unref(skin->curved);
    g_array_unref(skin->flat);
    g_free(skin);
}
