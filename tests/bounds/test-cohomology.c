/* Loop fields of shapes whose Betti numbers are known, and of random heaps of cubes. */
#include "mesh/cohomology/sweep.h"
#include "mesh/grid.h"
#include "mesh/refine.h"
#include "support/support.h"

#include <lapacke.h>

typedef struct {
    int min[3], max[3];
} Block;

typedef struct {
    const char *name;
    int n_blocks;
    Block blocks[8];      /* each turns its cubes from air to conductor, or back */
    unsigned flux_normal; /* a bit for each side: 2 axis + upper */
    int n_loops;
} Case;

#define SIZE 9
#define RING_ABOUT_Z                                                                               \
    {{1, 2, 4}, {6, 7, 5}},                                                                        \
    {                                                                                              \
        {2, 3, 4},                                                                                 \
        {                                                                                          \
            5, 6, 5                                                                                \
        }                                                                                          \
    }

static const Case cases[] = {
    {"empty", 0, {{{0}, {0}}}, 0, 0},
    {"brick", 1, {{{2, 2, 2}, {5, 5, 5}}}, 0, 0},
    {"cavity", 2, {{{2, 2, 2}, {7, 7, 7}}, {{3, 3, 3}, {6, 6, 6}}}, 0, 0},
    {"ring", 2, {RING_ABOUT_Z}, 0, 1},
    {"linked-rings", 4, {RING_ABOUT_Z, {{3, 4, 2}, {8, 5, 7}}, {{4, 4, 3}, {7, 5, 6}}}, 0, 2},
    {"ring-shaped-cavity", 3, {{{0, 1, 3}, {7, 8, 6}}, RING_ABOUT_Z}, 0, 1},
    {"bar-between-walls", 1, {{{0, 4, 4}, {SIZE, 5, 5}}}, 0, 1},
    /* No current can cross a flux-normal wall. */
    {"bar-ends-on-normal-wall", 1, {{{0, 4, 4}, {SIZE, 5, 5}}}, 0x01, 0},
    {"flux-between-normal-walls", 0, {{{0}, {0}}}, 0x03, 1},
    {"ring-in-normal-box", 2, {RING_ABOUT_Z}, 0x3f, 1},
    {"all-conductor", 1, {{{0, 0, 0}, {SIZE, SIZE, SIZE}}}, 0x03, 0},
};

static LenzMesh *new_grid(int size)
{
    return lenz_mesh_new_grid(&(LenzGridSpec){.type = LENZ_CELL_TET,
                                              .max = lenz_vec3(size, size, size),
                                              .cells = {size, size, size}},
                              NULL);
}

static uint8_t *new_air(const Case *shape, const LenzMesh *mesh)
{
    uint8_t *air = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++) {
        const LenzVec3 centre = lenz_mesh_cell_centroid(mesh, cell);
        air[cell] = true;
        for (int b = 0; b < shape->n_blocks; b++) {
            bool inside = true;
            for (int d = 0; d < 3; d++)
                inside &= centre.at[d] > shape->blocks[b].min[d] &&
                          centre.at[d] < shape->blocks[b].max[d];
            air[cell] ^= inside;
        }
    }
    return air;
}

static uint8_t *new_sides(const LenzMesh *mesh, unsigned sides, int size)
{
    const LenzIndex n_faces = lenz_mesh_topology(mesh)->n_faces;
    uint8_t *chosen = g_new0(uint8_t, n_faces);
    for (LenzIndex face = 0; face < n_faces; face++) {
        LenzIndex v[4];
        lenz_mesh_face_vertices(mesh, face, v);
        for (int side = 0; side < 6; side++) {
            bool on = (sides >> side & 1) != 0;
            for (int i = 0; i < 3; i++)
                on &= fabs(mesh->points[v[i]].at[side / 2] - side % 2 * size) < 1e-9;
            chosen[face] |= on;
        }
    }
    return chosen;
}

static void face_edges(const LenzMesh *mesh, LenzIndex face, LenzIndex edges[3])
{
    LenzIndex v[4];
    lenz_mesh_face_vertices(mesh, face, v);
    for (int i = 0; i < 3; i++)
        edges[i] = lenz_topology_find_edge(lenz_mesh_topology(mesh), v[i], v[(i + 1) % 3]);
}

static double circulation(const LenzMesh *mesh, LenzIndex face, const double *values)
{
    LenzIndex edges[3];
    face_edges(mesh, face, edges);
    return values[edges[0]] + values[edges[1]] - values[edges[2]];
}

static bool face_in_part(const LenzMesh *mesh, const uint8_t *cells, LenzIndex face)
{
    const LenzIndex *sides = lenz_mesh_topology(mesh)->face_cells[face];
    return cells[sides[0]] || (sides[1] != LENZ_NONE && cells[sides[1]]);
}

static void check_field(const LenzMesh *mesh, const uint8_t *cells, const uint8_t *zero_faces,
                        const double *fluxes, const double *values)
{
    for (LenzIndex face = 0; face < lenz_mesh_topology(mesh)->n_faces; face++) {
        if (face_in_part(mesh, cells, face))
            g_assert_cmpfloat_with_epsilon(circulation(mesh, face, values),
                                           fluxes ? fluxes[face] : 0, 1e-10);
        LenzIndex edges[3];
        face_edges(mesh, face, edges);
        for (int i = 0; i < 3 && zero_faces[face]; i++)
            g_assert_cmpfloat(values[edges[i]], ==, 0);
    }
}

static void test_known_shape(const void *data)
{
    const Case *shape = data;
    g_autoptr(LenzMesh) mesh = new_grid(SIZE);
    g_autofree uint8_t *bisections = g_new(uint8_t, mesh->n_cells);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        bisections[cell] = cell % 97 == 0 ? 4 : 0;
    g_autoptr(LenzMesh) refined = lenz_mesh_bisect(mesh, bisections);

    g_autofree uint8_t *air = new_air(shape, refined);
    g_autofree uint8_t *zero = new_sides(refined, shape->flux_normal, SIZE);
    g_autoptr(LenzCurlSweep) sweep = lenz_curl_sweep_new(refined, air, zero);
    g_autoptr(LenzLoops) loops = lenz_curl_sweep_new_loops(sweep);
    g_assert_cmpint(loops->count, ==, shape->n_loops);
    for (int k = 0; k < loops->count; k++)
        check_field(refined, air, zero, NULL, loops->fields[k]);
}

/* Spoils the matrix, whose rows are `n_columns` long. */
static int rank_of(double *matrix, int n_rows, int n_columns)
{
    g_autofree double *singular = g_new0(double, MIN(n_rows, n_columns));
    LAPACKE_dgesdd(LAPACK_COL_MAJOR, 'N', n_columns, n_rows, matrix, n_columns, singular, NULL, 1,
                   NULL, 1);
    int rank = 0;
    for (int i = 0; i < MIN(n_rows, n_columns); i++)
        rank += singular[i] > 1e-8;
    return rank;
}

/* By dense linear algebra: the loops add their number to the rank of the gradients, and with them
 * span the kernel of the curl. */
static void check_basis(const LenzMesh *mesh, const uint8_t *cells, const uint8_t *zero_faces,
                        const LenzLoops *loops)
{
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    const int n = topology->n_edges;
    g_autofree uint8_t *in_part = g_new0(uint8_t, n);
    g_autofree uint8_t *zero = g_new0(uint8_t, n);
    g_autofree uint8_t *grounded = g_new0(uint8_t, mesh->n_vertices);
    g_autofree double *curl = g_new0(double, (size_t)topology->n_faces *n);
    for (LenzIndex face = 0; face < topology->n_faces; face++) {
        LenzIndex edges[3];
        face_edges(mesh, face, edges);
        for (int i = 0; i < 3; i++) {
            in_part[edges[i]] |= face_in_part(mesh, cells, face);
            zero[edges[i]] |= zero_faces[face];
            grounded[topology->edges[edges[i]][0]] |= zero_faces[face];
            grounded[topology->edges[edges[i]][1]] |= zero_faces[face];
            curl[face * n + edges[i]] = face_in_part(mesh, cells, face) * (i == 2 ? -1 : 1);
        }
    }

    const int n_fields = mesh->n_vertices + loops->count;
    g_autofree double *fields = g_new0(double, (size_t)n_fields *n);
    int n_free = 0;
    for (LenzIndex edge = 0; edge < n; edge++) {
        const bool is_free = in_part[edge] && !zero[edge];
        n_free += is_free;
        for (LenzIndex face = 0; face < topology->n_faces; face++)
            curl[face * n + edge] *= is_free;
        for (int end = 0; end < 2 && is_free; end++)
            if (!grounded[topology->edges[edge][end]])
                fields[topology->edges[edge][end] * n + edge] = 2 * end - 1;
        for (int k = 0; k < loops->count; k++)
            fields[(mesh->n_vertices + k) * n + edge] = loops->fields[k][edge];
    }
    g_autofree double *gradients = g_memdup2(fields, sizeof(double) * mesh->n_vertices * n);
    const int rank = rank_of(fields, n_fields, n);
    g_assert_cmpint(rank, ==, rank_of(gradients, mesh->n_vertices, n) + loops->count);
    g_assert_cmpint(rank, ==, n_free - rank_of(curl, topology->n_faces, n));
}

/* Random tetrahedra touch in edges and vertices and leave many small holes. */
static void test_random_parts(void)
{
    g_autoptr(LenzMesh) mesh = new_grid(3);
    g_autofree uint8_t *cells = g_new(uint8_t, mesh->n_cells);
    int n_loops = 0;
    for (guint32 seed = 0; seed < 24; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        const double density = g_rand_double_range(random, 0.15, 0.8);
        for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
            cells[cell] = g_rand_double(random) < density;
        g_autofree uint8_t *zero = new_sides(mesh, seed % 2 ? g_rand_int(random) : 0, 3);
        g_autoptr(LenzCurlSweep) sweep = lenz_curl_sweep_new(mesh, cells, zero);
        g_autoptr(LenzLoops) loops = lenz_curl_sweep_new_loops(sweep);
        for (int k = 0; k < loops->count; k++)
            check_field(mesh, cells, zero, NULL, loops->fields[k]);
        check_basis(mesh, cells, zero, loops);
        n_loops += loops->count;
    }
    g_assert_cmpint(n_loops, >, 100);
}

/* A large sponge stalls the sweep, so that parameters have to be eliminated. */
static void test_integrate(void)
{
    g_autoptr(LenzMesh) mesh = new_grid(8);
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autofree uint8_t *cells = g_new(uint8_t, mesh->n_cells);
    g_autofree uint8_t *zero = g_new0(uint8_t, topology->n_faces);
    g_autofree double *values = g_new(double, topology->n_edges);
    g_autofree double *fluxes = g_new(double, topology->n_faces);
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        cells[cell] = g_rand_double(random) < 0.5;
    for (LenzIndex edge = 0; edge < topology->n_edges; edge++)
        values[edge] = g_rand_double(random);
    for (LenzIndex face = 0; face < topology->n_faces; face++)
        fluxes[face] = circulation(mesh, face, values);

    g_autoptr(LenzCurlSweep) sweep = lenz_curl_sweep_new(mesh, cells, zero);
    g_assert_cmpfloat(lenz_curl_sweep_integrate(sweep, fluxes, values), <, 1e-10);
    check_field(mesh, cells, zero, fluxes, values);

    LenzIndex leaking = 0;
    while (!face_in_part(mesh, cells, leaking))
        leaking++;
    fluxes[leaking] += 1;
    g_assert_cmpfloat(lenz_curl_sweep_integrate(sweep, fluxes, values), >, 0.1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/cohomology/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_known_shape);
    }
    g_test_add_func("/cohomology/random-parts", test_random_parts);
    g_test_add_func("/cohomology/integrate", test_integrate);
    return g_test_run();
}
