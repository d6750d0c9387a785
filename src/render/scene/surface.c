#include "render/scene/surface.h"

#include "geometry/surface/triangle.h"
#include "mesh/topology.h"

#define MAX_SPLITS 8

/* A face to draw, or with `face` -1 the section of the cell. */
typedef LenzCellFace Facet;

typedef struct {
    LenzScene *scene;
    const LenzColouring *colouring;
    const LenzMesh *mesh;
    LenzPlane plane;
    bool trims;    /* faces end at the plane */
    double detail; /* a curved field gets triangles of about this size; 0 for no splitting */
} Extractor;

/* What all triangles of a facet share. */
typedef struct {
    LenzIndex cell;
    LenzCellMap map;
    LenzVertex vertex;
    bool varies;
} Paint;

typedef struct {
    LenzVec3 point, edge;
} Corner;

enum {
    BELOW = 1,
    ABOVE = 2
};

/* For each cell, on which sides of the plane it has vertices. */
static uint8_t *find_sides(const LenzMesh *mesh, LenzPlane plane)
{
    g_autofree uint8_t *vertex_sides = g_new(uint8_t, mesh->n_vertices);
    for (LenzIndex vertex = 0; vertex < mesh->n_vertices; vertex++)
        vertex_sides[vertex] = lenz_plane_removes(plane, mesh->points[vertex]) ? ABOVE : BELOW;
    uint8_t *sides = g_new0(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const LenzIndex *vertices = lenz_mesh_cell(mesh, cell);
        uint8_t found = 0;
        for (int k = 0; k < mesh->shape->n_vertices; k++)
            found |= vertex_sides[vertices[k]];
        sides[cell] = found;
    }
    return sides;
}

static uint8_t *choose_cells(const Extractor *extractor, const LenzDisplay *display,
                             const uint8_t *sides)
{
    const LenzMesh *mesh = extractor->mesh;
    const int n_regions = extractor->colouring->survey->step->n_regions;
    g_autofree bool *region_shown = g_new(bool, n_regions);
    for (int region = 0; region < n_regions; region++)
        region_shown[region] = lenz_colouring_shows_region(extractor->colouring, display, region);
    const bool whole_cells = sides && !extractor->trims;
    uint8_t *shown = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        bool keep = region_shown[mesh->regions[cell]];
        if (keep && display->isolate)
            keep = lenz_colouring_singles_out(extractor->colouring, cell);
        if (keep && whole_cells && sides[cell] != BELOW)
            keep = sides[cell] != ABOVE &&
                   !lenz_plane_removes(extractor->plane, lenz_mesh_cell_centroid(mesh, cell));
        shown[cell] = keep;
    }
    return shown;
}

static GArray *list_facets(const Extractor *extractor, const LenzDisplay *display)
{
    const LenzMesh *mesh = extractor->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    g_autofree uint8_t *sides = display->cut.active ? find_sides(mesh, extractor->plane) : NULL;
    g_autofree uint8_t *shown = choose_cells(extractor, display, sides);
    GArray *facets = g_array_new(FALSE, FALSE, sizeof(Facet));

    for (LenzIndex cell = 0; extractor->trims && cell < mesh->n_cells; cell++) {
        if (shown[cell] && sides[cell] == (BELOW | ABOVE))
            g_array_append_vals(facets, &(Facet){cell, -1}, 1);
    }
    if (lenz_cut_is_slice(&display->cut))
        return facets;
    for (LenzIndex face = 0; face < topology->n_faces; face++) {
        const LenzIndex *cells = topology->face_cells[face];
        if (shown[cells[0]] == (cells[1] != LENZ_NONE && shown[cells[1]]))
            continue;
        const LenzIndex cell = cells[shown[cells[0]] ? 0 : 1];
        if (!extractor->trims || sides[cell] != ABOVE)
            g_array_append_vals(facets, &((Facet){cell, lenz_mesh_local_face(mesh, cell, face)}),
                                1);
    }
    return facets;
}

static LenzPolygon face_polygon(const Extractor *extractor, Facet facet)
{
    static const int around_quadrilateral[] = {0, 1, 3, 2};
    const LenzMesh *mesh = extractor->mesh;
    LenzPolygon face = {.count = mesh->shape->face_size};
    for (int k = 0; k < face.count; k++) {
        const int corner = face.count == 4 ? around_quadrilateral[k] : k;
        face.corners[k] = mesh->points[lenz_cell_face_vertex(mesh, facet, corner)];
    }
    return extractor->trims ? lenz_plane_clip(extractor->plane, face.corners, face.count) : face;
}

static LenzPolygon section_polygon(const Extractor *extractor, LenzIndex cell)
{
    const LenzMesh *mesh = extractor->mesh;
    const LenzIndex *vertices = lenz_mesh_cell(mesh, cell);
    LenzPolygon polygon = {0};
    for (int edge = 0; edge < mesh->shape->n_edges && polygon.count < LENZ_MAX_POLYGON_CORNERS;
         edge++) {
        const uint8_t *ends = mesh->shape->edges[edge];
        if (lenz_plane_crossing(extractor->plane, mesh->points[vertices[ends[0]]],
                                mesh->points[vertices[ends[1]]], &polygon.corners[polygon.count]))
            polygon.count++;
    }
    if (polygon.count > 3)
        lenz_plane_sort_corners(extractor->plane, &polygon);
    return polygon;
}

static void set_value(LenzVertex *vertex, LenzPhasor3 value)
{
    lenz_floats_set(vertex->re, value.re);
    lenz_floats_set(vertex->im, value.im);
}

static LenzVertex make_vertex(const Extractor *extractor, const Paint *paint, Corner corner)
{
    LenzVertex vertex = paint->vertex;
    lenz_floats_set(vertex.position, lenz_vec3_sub(corner.point, extractor->scene->origin));
    lenz_floats_set(vertex.edge, corner.edge);
    if (paint->varies)
        set_value(&vertex,
                  lenz_colouring_value(extractor->colouring, paint->cell,
                                       lenz_cell_map_reference(&paint->map, corner.point)));
    return vertex;
}

static Corner blend(const Corner corners[3], double u, double v)
{
    const double weights[] = {1 - u - v, u, v};
    Corner sum = {0};
    for (int k = 0; k < 3; k++) {
        sum.point = lenz_vec3_add_scaled(sum.point, weights[k], corners[k].point);
        sum.edge = lenz_vec3_add_scaled(sum.edge, weights[k], corners[k].edge);
    }
    return sum;
}

static void emit(const Extractor *extractor, LenzIndex cell, LenzVertex a, LenzVertex b,
                 LenzVertex c)
{
    const LenzVertex vertices[] = {a, b, c};
    g_array_append_vals(extractor->scene->solid, vertices, 3);
    g_array_append_val(extractor->scene->cells, cell);
}

/* Splits each side into n parts. */
static void add_triangle(const Extractor *extractor, const Paint *paint, const Corner corners[3],
                         int n)
{
    LenzVertex lattice[MAX_SPLITS + 1][MAX_SPLITS + 1];
    for (int j = 0; j <= n; j++) {
        for (int i = 0; i + j <= n; i++)
            lattice[j][i] =
                make_vertex(extractor, paint, blend(corners, (double)i / n, (double)j / n));
    }
    for (int j = 0; j < n; j++) {
        for (int i = 0; i + j < n; i++) {
            emit(extractor, paint->cell, lattice[j][i], lattice[j][i + 1], lattice[j + 1][i]);
            if (i + j + 1 < n)
                emit(extractor, paint->cell, lattice[j][i + 1], lattice[j + 1][i + 1],
                     lattice[j + 1][i]);
        }
    }
}

static Paint make_paint(const Extractor *extractor, LenzIndex cell, LenzVec3 normal)
{
    const LenzColouring *colouring = extractor->colouring;
    const LenzMesh *mesh = extractor->mesh;
    const bool is_field = lenz_colours_are_field(colouring->kind);
    Paint paint = {
        .cell = cell,
        .map = lenz_mesh_cell_map(mesh, cell),
        .vertex = lenz_scene_vertex(extractor->scene, extractor->scene->origin, normal,
                                    lenz_colouring_fixed(colouring, cell), mesh->regions[cell]),
    };
    paint.vertex.cell_size = cbrtf((float)fabs(paint.map.determinant));
    paint.varies = is_field && colouring->field->degree > 0 && paint.vertex.colour[3] == 0;
    if (!paint.varies)
        set_value(&paint.vertex,
                  lenz_colouring_value(colouring, cell, lenz_shape_centroid(mesh->shape)));
    return paint;
}

static void add_facet(const Extractor *extractor, Facet facet)
{
    const bool is_section = facet.face < 0;
    const LenzPolygon polygon =
        is_section ? section_polygon(extractor, facet.cell) : face_polygon(extractor, facet);
    const LenzVec3 normal =
        is_section ? extractor->plane.normal
                   : lenz_vec3_unit(lenz_mesh_face_normal(extractor->mesh, facet.cell, facet.face));
    const Paint paint = make_paint(extractor, facet.cell, normal);
    const double wanted =
        paint.varies && extractor->detail > 0 ? paint.vertex.cell_size / extractor->detail : 1;
    const int splits = (int)ceil(CLAMP(wanted, 1, MAX_SPLITS));

    for (int k = 1; k + 1 < polygon.count; k++) {
        const LenzTriangle fan = {{polygon.corners[0], polygon.corners[k], polygon.corners[k + 1]}};
        const double turn = lenz_vec3_dot(lenz_triangle_normal(&fan), normal);
        /* A plane that grazes a cell leaves a sliver that nobody could see. */
        if (fabs(turn) < 5e-6 * paint.vertex.cell_size * paint.vertex.cell_size)
            continue;
        /* The diagonals of the fan are no mesh edges, so their coordinates never reach 0. */
        const LenzVec3 inner = lenz_vec3(0, k + 2 < polygon.count, k > 1);
        Corner corners[3];
        for (int i = 0; i < 3; i++) {
            const int from = turn > 0 ? i : 2 - i;
            corners[i] = (Corner){fan.at[from], inner};
            corners[i].edge.at[from] += 1;
        }
        add_triangle(extractor, &paint, corners, splits);
    }
}

void lenz_surface_extract(LenzScene *scene, const LenzColouring *colouring,
                          const LenzDisplay *display)
{
    const LenzMesh *mesh = colouring->survey->step->mesh;
    const double size = lenz_box_diagonal(scene->focus);
    Extractor extractor = {
        .scene = scene,
        .colouring = colouring,
        .mesh = mesh,
        .plane = lenz_cut_plane(&display->cut),
        .trims = lenz_cut_shows_plane(&display->cut),
    };
    /* A plane through mesh faces shows the cells just behind them. */
    extractor.plane.offset -= 1e-9 * size;
    /* The graphics interpolate the vector, which is exact for a linear field on a tetrahedron. */
    if (colouring->field && colouring->field->degree > (mesh->shape->type == LENZ_CELL_TET))
        extractor.detail = size / (50 * colouring->field->degree);

    scene->closed = !lenz_cut_is_slice(&display->cut);
    g_autoptr(GArray) facets = list_facets(&extractor, display);
    for (guint i = 0; i < facets->len; i++)
        add_facet(&extractor, g_array_index(facets, Facet, i));
}
