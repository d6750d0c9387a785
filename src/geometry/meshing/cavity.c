#include "geometry/meshing/cavity.h"

#include "mesh/topology.h"

enum {
    DESCENT_STEPS = 4,
    HALVINGS = 5
};

/* The face opposite each vertex of a right-handed cell, counter-clockwise as seen from it. */
static const int FACES[4][3] = {{1, 3, 2}, {0, 2, 3}, {0, 3, 1}, {0, 1, 2}};

static LenzVec3 point_at(const LenzTets *tets, LenzIndex vertex)
{
    return lenz_tets_vertex(tets, vertex)->point;
}

double lenz_tet_quality(LenzVec3 a, LenzVec3 b, LenzVec3 c, LenzVec3 d)
{
    const LenzVec3 u = lenz_vec3_sub(b, a), v = lenz_vec3_sub(c, a), w = lenz_vec3_sub(d, a);
    const double squares = 4 * (lenz_vec3_norm2(u) + lenz_vec3_norm2(v) + lenz_vec3_norm2(w)) -
                           lenz_vec3_norm2(lenz_vec3_add(u, lenz_vec3_add(v, w)));
    const double mean = squares / 6;
    return G_SQRT2 * lenz_vec3_dot(lenz_vec3_cross(u, v), w) / (mean * sqrt(mean));
}

static double cone_quality(const LenzTets *tets, const LenzIndex face[3], LenzVec3 apex)
{
    return lenz_tet_quality(point_at(tets, face[0]), point_at(tets, face[1]),
                            point_at(tets, face[2]), apex);
}

static void refresh(LenzTets *tets, LenzTet *tet)
{
    tet->quality = cone_quality(tets, tet->vertices, point_at(tets, tet->vertices[3]));
    for (int k = 0; k < 4; k++)
        lenz_tets_vertex(tets, tet->vertices[k])->changed = tets->clock;
}

static void add_tet(LenzTets *tets, const LenzIndex face[3], LenzIndex apex, int32_t region)
{
    LenzTet tet = {{face[0], face[1], face[2], apex}, region, 0};
    refresh(tets, &tet);
    for (int k = 0; k < 4; k++)
        lenz_star_add(&lenz_tets_vertex(tets, tet.vertices[k])->star, (LenzIndex)tets->tets->len);
    g_array_append_val(tets->tets, tet);
}

LenzTets *lenz_tets_new(const LenzMesh *mesh)
{
    LenzTets *tets = g_new(LenzTets, 1);
    *tets = (LenzTets){g_array_new(FALSE, FALSE, sizeof(LenzTetVertex)),
                       g_array_new(FALSE, FALSE, sizeof(LenzTet)), 0};
    for (LenzIndex v = 0; v < mesh->n_vertices; v++) {
        const LenzTetVertex vertex = {.point = mesh->points[v]};
        g_array_append_val(tets->vertices, vertex);
    }
    for (LenzIndex c = 0; c < mesh->n_cells; c++) {
        const LenzIndex *v = lenz_mesh_cell(mesh, c);
        const int swap = lenz_mesh_cell_map(mesh, c).determinant < 0;
        add_tet(tets, (LenzIndex[]){v[swap], v[!swap], v[2]}, v[3], mesh->regions[c]);
        for (int f = 0; f < 4; f++) {
            const LenzIndex other = lenz_mesh_neighbour(mesh, c, f);
            if (other == LENZ_NONE || mesh->regions[other] != mesh->regions[c])
                for (int k = 0; k < 3; k++)
                    lenz_tets_vertex(tets, v[FACES[f][k]])->is_on_surface = true;
        }
    }
    return tets;
}

void lenz_tets_free(LenzTets *tets)
{
    if (!tets)
        return;
    for (LenzIndex v = 0; v < (LenzIndex)tets->vertices->len; v++)
        g_free(lenz_tets_vertex(tets, v)->star.cells);
    g_array_unref(tets->vertices);
    g_array_unref(tets->tets);
    g_free(tets);
}

LenzMesh *lenz_tets_to_mesh(const LenzTets *tets)
{
    g_autofree LenzIndex *numbers = g_new(LenzIndex, tets->vertices->len);
    g_autofree LenzVec3 *points = g_new(LenzVec3, tets->vertices->len);
    g_autofree LenzIndex *cells = g_new(LenzIndex, 4 * (size_t)tets->tets->len);
    g_autofree int32_t *regions = g_new(int32_t, tets->tets->len);
    LenzIndex n_vertices = 0, n_cells = 0;
    for (LenzIndex v = 0; v < (LenzIndex)tets->vertices->len; v++) {
        numbers[v] = n_vertices;
        if (lenz_tets_vertex(tets, v)->star.count > 0)
            points[n_vertices++] = point_at(tets, v);
    }
    for (LenzIndex c = 0; c < (LenzIndex)tets->tets->len; c++) {
        const LenzTet *tet = lenz_tets_cell(tets, c);
        if (tet->vertices[0] == LENZ_NONE)
            continue;
        for (int k = 0; k < 4; k++)
            cells[4 * (size_t)n_cells + k] = numbers[tet->vertices[k]];
        regions[n_cells++] = tet->region;
    }
    return lenz_mesh_new(LENZ_CELL_TET, n_vertices, points, n_cells, cells, regions);
}

/* Whether a face of the same region runs from b to a. */
static bool is_matched(const LenzCavity *cavity, LenzIndex a, LenzIndex b, int32_t region)
{
    for (int i = 0; i < cavity->n_faces; i++) {
        const int k = lenz_find_index(cavity->faces[i], 3, b);
        if (k >= 0 && cavity->faces[i][(k + 1) % 3] == a && cavity->regions[i] == region)
            return true;
    }
    return false;
}

/* An interface or a wall passes from the centre to each edge at which a region's faces end. */
static void find_restraint(LenzCavity *cavity, const LenzTets *tets)
{
    for (int i = 0; i < 3 * cavity->n_faces && cavity->restraint.count < 3; i++) {
        const LenzIndex a = cavity->faces[i / 3][i % 3], b = cavity->faces[i / 3][(i + 1) % 3];
        if (!lenz_tets_vertex(tets, a)->is_on_surface ||
            !lenz_tets_vertex(tets, b)->is_on_surface ||
            is_matched(cavity, a, b, cavity->regions[i / 3]))
            continue;
        const LenzTriangle t = {{cavity->centre, point_at(tets, a), point_at(tets, b)}};
        lenz_restraint_add(&cavity->restraint, lenz_vec3_unit(lenz_triangle_normal(&t)));
    }
}

bool lenz_cavity_init(LenzCavity *cavity, const LenzTets *tets, const LenzIndex *around, int count)
{
    cavity->n_tets = cavity->n_faces = cavity->restraint.count = 0;
    cavity->quality = 1;
    const LenzStar *star = &lenz_tets_vertex(tets, around[0])->star;
    for (int i = 0; i < star->count; i++) {
        const LenzTet *tet = lenz_tets_cell(tets, star->cells[i]);
        int corners[3], found = 0;
        while (found < count &&
               (corners[found] = lenz_find_index(tet->vertices, 4, around[found])) >= 0)
            found++;
        if (found < count)
            continue;
        if (cavity->n_faces + count > LENZ_CAVITY_CAPACITY)
            return false;
        cavity->tets[cavity->n_tets++] = star->cells[i];
        cavity->quality = MIN(cavity->quality, tet->quality);
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < 3; k++)
                cavity->faces[cavity->n_faces][k] = tet->vertices[FACES[corners[j]][k]];
            cavity->regions[cavity->n_faces++] = tet->region;
        }
    }

    bool may_be_on_surface = true;
    cavity->centre = lenz_vec3(0, 0, 0);
    for (int j = 0; j < count; j++) {
        cavity->centre =
            lenz_vec3_add_scaled(cavity->centre, 1.0 / count, point_at(tets, around[j]));
        may_be_on_surface &= lenz_tets_vertex(tets, around[j])->is_on_surface;
    }
    if (may_be_on_surface)
        find_restraint(cavity, tets);
    return cavity->n_tets > 0 && (count < 3 || cavity->restraint.count == 0);
}

double lenz_cavity_quality_from(const LenzCavity *cavity, const LenzTets *tets, LenzIndex apex,
                                double hopeless)
{
    const LenzVec3 point = point_at(tets, apex);
    if (cavity->restraint.count > 0) {
        const LenzVec3 move = lenz_vec3_sub(point, cavity->centre);
        if (!lenz_tets_vertex(tets, apex)->is_on_surface ||
            lenz_vec3_distance(move, lenz_restraint_apply(&cavity->restraint, move)) >
                1e-5 * lenz_vec3_norm(move))
            return -1;
    }
    double least = INFINITY;
    for (int i = 0; i < cavity->n_faces && least > hopeless; i++)
        if (lenz_find_index(cavity->faces[i], 3, apex) < 0)
            least = fmin(least, cone_quality(tets, cavity->faces[i], point));
    return isfinite(least) ? least : -1;
}

/* The sum of quality^-4, which the worst cells rule; infinite if a cell is inverted. */
static double energy(const LenzCavity *cavity, const LenzTets *tets, LenzVec3 apex, double *least)
{
    double sum = 0;
    *least = 1;
    for (int i = 0; i < cavity->n_faces; i++) {
        const double quality = cone_quality(tets, cavity->faces[i], apex);
        *least = MIN(*least, quality);
        if (!(quality > 0))
            return INFINITY;
        sum += 1 / (quality * quality * quality * quality);
    }
    return sum;
}

/* A step down the energy, about as long as Newton's would be. With V the volume and S the sum of
 * the squared edges, grad log quality = grad V / V - 3 grad S / (2 S). */
static LenzVec3 descent(const LenzCavity *cavity, const LenzTets *tets, LenzVec3 apex)
{
    LenzVec3 slope = lenz_vec3(0, 0, 0);
    double stiffness = 0;
    for (int i = 0; i < cavity->n_faces; i++) {
        const LenzIndex *v = cavity->faces[i];
        const LenzTriangle t = {{point_at(tets, v[0]), point_at(tets, v[1]), point_at(tets, v[2])}};
        const LenzVec3 normal = lenz_triangle_normal(&t);
        const LenzVec3 offset = lenz_vec3_sub(apex, lenz_triangle_centroid(&t));
        double squares = 0;
        for (int k = 0; k < 3; k++)
            squares += lenz_vec3_norm2(lenz_vec3_sub(apex, t.at[k])) +
                       lenz_vec3_norm2(lenz_vec3_sub(t.at[(k + 1) % 3], t.at[k]));
        const LenzVec3 gradient = lenz_vec3_add_scaled(
            lenz_vec3_scale(1 / lenz_vec3_dot(normal, offset), normal), -9 / squares, offset);
        const double quality = cone_quality(tets, v, apex);
        const double weight = 1 / (quality * quality * quality * quality);
        slope = lenz_vec3_add_scaled(slope, weight, gradient);
        stiffness += weight * (lenz_vec3_norm2(gradient) + 9 / squares);
    }
    return lenz_restraint_apply(&cavity->restraint, lenz_vec3_scale(1 / stiffness, slope));
}

double lenz_cavity_find_apex(const LenzCavity *cavity, const LenzTets *tets, LenzVec3 *apex)
{
    double least, trial_least;
    *apex = cavity->centre;
    double current = energy(cavity, tets, *apex, &least);
    if (cavity->restraint.count == 3 || !isfinite(current))
        return least;
    for (int step = 0; step < DESCENT_STEPS; step++) {
        const double before = current;
        LenzVec3 move = descent(cavity, tets, *apex);
        for (int i = 0; i < HALVINGS && current == before; i++) {
            const double trial = energy(cavity, tets, lenz_vec3_add(*apex, move), &trial_least);
            if (trial < current) {
                current = trial;
                least = trial_least;
                *apex = lenz_vec3_add(*apex, move);
            }
            move = lenz_vec3_scale(0.5, move);
        }
        if (current > 0.97 * before)
            break;
    }
    return least;
}

void lenz_cavity_fill(const LenzCavity *cavity, LenzTets *tets, LenzIndex apex)
{
    for (int i = 0; i < cavity->n_tets; i++) {
        LenzTet *tet = lenz_tets_cell(tets, cavity->tets[i]);
        for (int k = 0; k < 4; k++)
            lenz_star_remove(&lenz_tets_vertex(tets, tet->vertices[k])->star, cavity->tets[i]);
        tet->vertices[0] = LENZ_NONE;
    }
    for (int i = 0; i < cavity->n_faces; i++)
        if (lenz_find_index(cavity->faces[i], 3, apex) < 0)
            add_tet(tets, cavity->faces[i], apex, cavity->regions[i]);
}

void lenz_cavity_fill_from_point(const LenzCavity *cavity, LenzTets *tets, LenzVec3 apex)
{
    const LenzTetVertex vertex = {.point = apex, .is_on_surface = cavity->restraint.count > 0};
    g_array_append_val(tets->vertices, vertex);
    lenz_cavity_fill(cavity, tets, (LenzIndex)tets->vertices->len - 1);
}

void lenz_tets_move(LenzTets *tets, LenzIndex vertex, LenzVec3 point)
{
    LenzTetVertex *moved = lenz_tets_vertex(tets, vertex);
    moved->point = point;
    for (int i = 0; i < moved->star.count; i++)
        refresh(tets, lenz_tets_cell(tets, moved->star.cells[i]));
}
