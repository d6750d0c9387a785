/* lenz-tetgen: fills a piecewise linear complex with tetrahedra. */
#include "helpers/serve.h"

#include <tetgen.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

namespace
{

enum Child {
    SWITCHES,
    POINTS,
    FACET_START,
    POLYGON_START,
    CORNERS,
    FACET_HOLE_START,
    FACET_HOLES,
    HOLES,
    SEEDS,
};

/* tetgenio deletes the arrays that it is given. */
template <typename T> T *copy_of(const T *values, size_t count)
{
    T *copy = new T[count];
    std::copy_n(values, count, copy);
    return copy;
}

double *read_points(GVariant *request, Child child, int *count)
{
    size_t n_values = 0;
    const double *values = lenz_variant_get_doubles(request, child, &n_values);
    *count = static_cast<int>(n_values / 3);
    return copy_of(values, n_values);
}

void read_facets(GVariant *request, tetgenio &in)
{
    size_t n_starts = 0;
    const int *facet_start = lenz_variant_get_ints(request, FACET_START, &n_starts);
    const int *polygon_start = lenz_variant_get_ints(request, POLYGON_START, nullptr);
    const int *corners = lenz_variant_get_ints(request, CORNERS, nullptr);
    const int *hole_start = lenz_variant_get_ints(request, FACET_HOLE_START, nullptr);
    const double *holes = lenz_variant_get_doubles(request, FACET_HOLES, nullptr);

    in.numberoffacets = static_cast<int>(n_starts) - 1;
    in.facetlist = new tetgenio::facet[in.numberoffacets];
    in.facetmarkerlist = new int[in.numberoffacets];
    for (int f = 0; f < in.numberoffacets; f++) {
        tetgenio::facet &facet = in.facetlist[f];
        in.facetmarkerlist[f] = f + 1;
        facet.numberofpolygons = facet_start[f + 1] - facet_start[f];
        facet.polygonlist = new tetgenio::polygon[facet.numberofpolygons];
        for (int p = 0; p < facet.numberofpolygons; p++) {
            const int *start = &polygon_start[facet_start[f] + p];
            facet.polygonlist[p].numberofvertices = start[1] - start[0];
            facet.polygonlist[p].vertexlist = copy_of(corners + start[0], start[1] - start[0]);
        }
        facet.numberofholes = hole_start[f + 1] - hole_start[f];
        facet.holelist = copy_of(holes + 3 * hole_start[f], 3 * facet.numberofholes);
    }
}

void read_seeds(GVariant *request, tetgenio &in)
{
    size_t n_values = 0;
    const double *seeds = lenz_variant_get_doubles(request, SEEDS, &n_values);
    in.numberofregions = static_cast<int>(n_values / 4);
    in.regionlist = new double[5 * in.numberofregions]();
    for (int r = 0; r < in.numberofregions; r++)
        std::copy_n(seeds + 4 * r, 4, in.regionlist + 5 * r);
}

std::array<int, 3> face_key(int a, int b, int c)
{
    std::array<int, 3> key = {a, b, c};
    std::sort(key.begin(), key.end());
    return key;
}

/* The facet and the two cells of each triangle. TetGen's own list of those cells is unreliable. */
std::vector<int> list_faces(const tetgenio &out)
{
    std::vector<int> faces;
    std::map<std::array<int, 3>, size_t> next_place;
    for (int f = 0; f < out.numberoftrifaces; f++) {
        const int *v = &out.trifacelist[3 * f];
        next_place[face_key(v[0], v[1], v[2])] = faces.size() + 1;
        faces.insert(faces.end(), {out.trifacemarkerlist[f] - 1, -1, -1});
    }
    for (int cell = 0; cell < out.numberoftetrahedra; cell++) {
        const int *v = &out.tetrahedronlist[4 * cell];
        for (int k = 0; k < 4; k++) {
            const auto found = next_place.find(face_key(v[k], v[(k + 1) % 4], v[(k + 2) % 4]));
            if (found != next_place.end())
                faces[found->second++] = cell;
        }
    }
    return faces;
}

GVariant *write_mesh(const tetgenio &out)
{
    const std::vector<int> regions(out.tetrahedronattributelist,
                                   out.tetrahedronattributelist + out.numberoftetrahedra);
    const std::vector<int> faces = list_faces(out);
    GVariant *children[] = {
        lenz_variant_new_doubles(out.pointlist, 3 * out.numberofpoints),
        lenz_variant_new_ints(out.tetrahedronlist, 4 * out.numberoftetrahedra),
        lenz_variant_new_ints(regions.data(), regions.size()),
        lenz_variant_new_ints(faces.data(), faces.size()),
    };
    return g_variant_new_tuple(children, G_N_ELEMENTS(children));
}

GVariant *answer(GVariant *request)
{
    tetgenio in, out;
    in.pointlist = read_points(request, POINTS, &in.numberofpoints);
    in.holelist = read_points(request, HOLES, &in.numberofholes);
    read_facets(request, in);
    read_seeds(request, in);

    const char *wanted = nullptr;
    g_variant_get_child(request, SWITCHES, "&s", &wanted);
    /* Always: facets in, numbers from 0, regions, no chatter. */
    std::string switches = std::string("pzAQ") + wanted;
    try {
        tetrahedralize(switches.data(), &in, &out);
    } catch (int code) {
        lenz_helper_fail(code == 1 ? "Out of memory." : "The facets cross or nearly touch.");
    }
    if (out.numberoftetrahedra == 0)
        lenz_helper_fail("The facets enclose no volume.");
    return write_mesh(out);
}

} // namespace

int main(int argc, char **argv)
{
    return lenz_helper_serve(argc, argv, LENZ_TETGEN_REQUEST, answer);
}
