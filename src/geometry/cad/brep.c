/* The format is that of "BRep Format" in the OpenCASCADE documentation, version 1. */
#include "geometry/cad/brep.h"

#include "geometry/surface/edges.h"

typedef enum {
    VERTEX,
    EDGE,
    WIRE,
    FACE,
    SHELL,
    SOLID,
    COMPOUND
} ShapeKind;

/* Shapes count from 1 in the order of writing. A negative number is that shape reversed. */
typedef struct {
    ShapeKind kind;
    char *geometry;
    GArray *children; /* int */
} Shape;

typedef struct {
    GString *lines, *planes;
    int n_lines, n_planes;
    GArray *shapes;
    double tolerance;
} Writer;

/* An edge of a face, directed counter-clockwise. */
typedef struct {
    LenzIndex face, from, to;
    int shape;
} Side;

static void clear_shape(void *data)
{
    Shape *shape = data;
    g_free(shape->geometry);
    g_array_unref(shape->children);
}

static GArray *list_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(int));
}

/* Takes over the text and the list, either of which may be NULL. */
static int add_shape(Writer *writer, ShapeKind kind, GString *geometry, GArray *children)
{
    const Shape shape = {kind, geometry ? g_string_free(geometry, FALSE) : g_strdup(""),
                         children ? children : list_new()};
    g_array_append_val(writer->shapes, shape);
    return (int)writer->shapes->len;
}

static GString *append_number(GString *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_dtostr(digits, sizeof digits, value));
    return g_string_append_c(text, ' ');
}

static GString *append_vector(GString *text, LenzVec3 v)
{
    return append_number(append_number(append_number(text, v.x), v.y), v.z);
}

static int add_vertex(Writer *writer, LenzVec3 point)
{
    GString *text = append_vector(append_number(g_string_new(""), writer->tolerance), point);
    return add_shape(writer, VERTEX, g_string_append(text, "\n0 0\n"), NULL);
}

static int add_edge(Writer *writer, const LenzSurface *surface, const LenzEdge *edge, int *vertices)
{
    GArray *ends = list_new();
    for (int end = 0; end < 2; end++) {
        const LenzIndex v = edge->ends[end];
        if (vertices[v] == 0)
            vertices[v] = add_vertex(writer, lenz_surface_point(surface, v));
        g_array_append_vals(ends, &(int){end == 0 ? vertices[v] : -vertices[v]}, 1);
    }
    const LenzVec3 from = lenz_surface_point(surface, edge->ends[0]);
    const LenzVec3 along = lenz_vec3_sub(lenz_surface_point(surface, edge->ends[1]), from);
    append_vector(append_vector(g_string_append(writer->lines, "1 "), from), lenz_vec3_unit(along));
    g_string_append_c(writer->lines, '\n');

    GString *text = append_number(g_string_new(" "), writer->tolerance);
    g_string_append_printf(text, "1 1 0\n1  %d 0 0 ", ++writer->n_lines);
    g_string_append(append_number(text, lenz_vec3_norm(along)), "\n0\n");
    return add_shape(writer, EDGE, text, ends);
}

static int compare_sides(const void *first, const void *second)
{
    const Side *a = first, *b = second;
    return a->face != b->face ? a->face - b->face : a->from - b->from;
}

/* Writes the edges between planes, and returns their uses in the order of the faces. */
static GArray *add_edges(Writer *writer, const LenzSurface *surface, const LenzEdges *edges)
{
    GArray *sides = g_array_new(FALSE, FALSE, sizeof(Side));
    g_autofree int *vertices = g_new0(int, surface->points->len);
    g_autofree int *shapes = g_new0(int, edges->count);
    for (LenzIndex use = 0; use < 3 * lenz_surface_n_facets(surface); use++) {
        const LenzFacet *facet = lenz_surface_facet(surface, use / 3);
        const LenzEdge *edge = lenz_edges_of_facet(edges, facet, use % 3);
        if (!edge->is_cut)
            continue;
        int *shape = &shapes[edge - edges->at];
        if (*shape == 0)
            *shape = add_edge(writer, surface, edge, vertices);
        const LenzIndex from = facet->vertices[use % 3], to = facet->vertices[(use + 1) % 3];
        const Side side = {facet->patch, from, to, from < to ? *shape : -*shape};
        g_array_append_val(sides, side);
    }
    g_array_sort(sides, compare_sides);
    return sides;
}

/* An unused side that starts at the vertex, or NULL. */
static Side *find_side(Side *sides, size_t count, LenzIndex from)
{
    const Side key = {.face = sides->face, .from = from};
    Side *side = bsearch(&key, sides, count, sizeof(Side), compare_sides);
    while (side && side > sides && side[-1].from == from)
        side--;
    for (; side && side < sides + count && side->from == from; side++)
        if (side->shape != 0)
            return side;
    return NULL;
}

static int add_face(Writer *writer, const LenzSurface *surface, Side *sides, size_t count)
{
    const LenzVec3 origin = lenz_surface_point(surface, sides->from);
    LenzVec3 area = lenz_vec3(0, 0, 0);
    GArray *wires = list_new();
    for (size_t i = 0; i < count; i++) {
        if (sides[i].shape == 0)
            continue;
        GArray *loop = list_new();
        for (Side *side = &sides[i]; side;) {
            const LenzTriangle fan = {{origin, lenz_surface_point(surface, side->from),
                                       lenz_surface_point(surface, side->to)}};
            area = lenz_vec3_add(area, lenz_triangle_normal(&fan));
            g_array_append_val(loop, side->shape);
            side->shape = 0;
            side = side->to == sides[i].from ? NULL : find_side(sides, count, side->to);
        }
        g_array_append_vals(wires, &(int){add_shape(writer, WIRE, NULL, loop)}, 1);
    }

    const LenzVec3 normal = lenz_vec3_unit(area);
    const LenzVec3 along = lenz_vec3_sub(lenz_surface_point(surface, sides->to), origin);
    const LenzVec3 across = lenz_vec3_unit(lenz_vec3_cross(normal, along));
    append_vector(append_vector(g_string_append(writer->planes, "1 "), origin), normal);
    append_vector(append_vector(writer->planes, lenz_vec3_cross(across, normal)), across);
    g_string_append_c(writer->planes, '\n');

    GString *text = append_number(g_string_new("0  "), writer->tolerance);
    g_string_append_printf(text, "%d 0\n", ++writer->n_planes);
    return add_shape(writer, FACE, text, wires);
}

/* The shell of each vertex. */
static LenzIndex *find_shells(LenzSurface *surface, const LenzEdges *edges, LenzIndex *count)
{
    *count = lenz_surface_divide(surface, edges);
    LenzIndex *shells = g_new0(LenzIndex, surface->points->len);
    for (LenzIndex use = 0; use < 3 * lenz_surface_n_facets(surface); use++) {
        const LenzFacet *facet = lenz_surface_facet(surface, use / 3);
        shells[facet->vertices[use % 3]] = facet->patch;
    }
    return shells;
}

static int add_solid(Writer *writer, LenzSurface *surface)
{
    g_autoptr(LenzEdges) edges = lenz_edges_new(surface);
    LenzIndex n_shells;
    g_autofree LenzIndex *shell_of = find_shells(surface, edges, &n_shells);
    lenz_surface_divide_into_planes(surface, edges, writer->tolerance / 2);
    g_autoptr(GArray) sides = add_edges(writer, surface, edges);

    g_autofree GArray **faces = g_new(GArray *, n_shells);
    for (LenzIndex s = 0; s < n_shells; s++)
        faces[s] = list_new();
    Side *all = &g_array_index(sides, Side, 0);
    for (guint start = 0, end = 0; start < sides->len; start = end) {
        while (end < sides->len && all[end].face == all[start].face)
            end++;
        const int face = add_face(writer, surface, all + start, end - start);
        g_array_append_val(faces[shell_of[all[start].from]], face);
    }
    GArray *shells = list_new();
    for (LenzIndex s = 0; s < n_shells; s++)
        if (faces[s]->len > 0)
            g_array_append_vals(shells, &(int){add_shape(writer, SHELL, NULL, faces[s])}, 1);
        else
            g_array_unref(faces[s]);
    return add_shape(writer, SOLID, NULL, shells);
}

static char *finish(const Writer *writer)
{
    static const char *const names[] = {"Ve", "Ed", "Wi", "Fa", "Sh", "So", "Co"};
    static const char *const flags[] = {"0101101", "0101000", "0101100", "0101000",
                                        "0101100", "0100000", "1100000"};
    const int n_shapes = (int)writer->shapes->len;
    GString *text =
        g_string_new("DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\n");
    g_string_append_printf(
        text,
        "Locations 0\nCurve2ds 0\nCurves %d\n%sPolygon3D 0\n"
        "PolygonOnTriangulations 0\nSurfaces %d\n%sTriangulations 0\n\nTShapes %d\n",
        writer->n_lines, writer->lines->str, writer->n_planes, writer->planes->str, n_shapes);
    for (int s = 0; s < n_shapes; s++) {
        const Shape *shape = &g_array_index(writer->shapes, Shape, s);
        g_string_append_printf(text, "%s\n%s\n%s\n", names[shape->kind], shape->geometry,
                               flags[shape->kind]);
        /* The file counts shapes from its end. */
        for (guint i = 0; i < shape->children->len; i++) {
            const int child = g_array_index(shape->children, int, i);
            g_string_append_printf(text, "%c%d 0 ", child > 0 ? '+' : '-',
                                   n_shapes + 1 - abs(child));
        }
        g_string_append(text, "*\n");
    }
    return g_string_free(g_string_append(text, "\n+1 0\n"), FALSE);
}

char *lenz_brep_from_surfaces(const GPtrArray *surfaces, const LenzSimilarity *map,
                              double tolerance)
{
    g_autoptr(GString) lines = g_string_new("");
    g_autoptr(GString) planes = g_string_new("");
    g_autoptr(GArray) shapes = g_array_new(FALSE, FALSE, sizeof(Shape));
    g_array_set_clear_func(shapes, clear_shape);
    Writer writer = {.lines = lines, .planes = planes, .shapes = shapes, .tolerance = tolerance};

    GArray *solids = list_new();
    for (guint i = 0; i < surfaces->len; i++) {
        g_autoptr(LenzSurface) surface = lenz_surface_copy(surfaces->pdata[i], map);
        g_array_append_vals(solids, &(int){add_solid(&writer, surface)}, 1);
    }
    add_shape(&writer, COMPOUND, NULL, solids);
    return finish(&writer);
}
