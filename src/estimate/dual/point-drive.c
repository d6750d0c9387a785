#include "estimate/dual/point-drive.h"

#include "base/error.h"
#include "fem/lagrange.h"
#include "mesh/locate.h"
#include "physics/clearance.h"

#include <glib/gi18n-lib.h>
#include <lapacke.h>

/* The least automatic radius, as a share of the diagonal of the bodies' box. */
#define LEAST_RADIUS 0.01
/* The share of the distance to the nearest surface that the automatic ball takes. */
#define CLEARANCE 0.9
/* Cells are cut into pieces of at most this share of the radius, and integrated to this degree. */
#define PIECE_SIZE 0.5
#define PIECE_DEGREE 8
#define MAX_IMAGES 8

/* The point and its direction, and their images in the mirror planes. */
typedef struct {
    int count;
    LenzVec3 points[MAX_IMAGES], directions[MAX_IMAGES];
} Images;

static Images find_images(const LenzProblem *problem)
{
    const LenzSolveSettings *solve = &problem->project->solve;
    Images images = {1, {solve->goal_point}, {lenz_vec3_unit(solve->goal_direction)}};
    for (int m = 0; m < problem->walls->n_mirrors; m++) {
        const LenzMirror mirror = problem->walls->mirrors[m];
        for (int i = 0; i < images.count; i++) {
            LenzVec3 point = images.points[i];
            LenzVec3 direction = lenz_vec3_scale(mirror.flux_normal ? -1 : 1, images.directions[i]);
            point.at[mirror.axis] = 2 * mirror.position - point.at[mirror.axis];
            direction.at[mirror.axis] *= -1;
            images.points[images.count + i] = point;
            images.directions[images.count + i] = direction;
        }
        images.count *= 2;
    }
    return images;
}

/* The radius */

/* The diagonal of the box around the bodies, or around the mesh if there are none. */
static double size_of_bodies(const LenzProblem *problem)
{
    const LenzMesh *mesh = problem->mesh;
    LenzBox box = lenz_box_empty();
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        for (int v = 0; v < 4 && mesh->regions[cell] > 0; v++)
            box = lenz_box_include(box, mesh->points[lenz_mesh_cell(mesh, cell)[v]]);
    return lenz_box_diagonal(lenz_box_is_empty(box) ? lenz_mesh_bounds(mesh) : box);
}

static double suitable_radius(const LenzProblem *problem, LenzIndex cell, LenzVec3 point)
{
    if (problem->project->solve.goal_radius > 0)
        return problem->project->solve.goal_radius;
    const double least = LEAST_RADIUS * size_of_bodies(problem);
    if (lenz_cell_may_carry_current(problem, cell))
        return least;
    g_autoptr(LenzClearance) clearance = lenz_clearance_new(problem->mesh, problem->walls);
    return fmax(least, CLEARANCE * lenz_clearance_at(clearance, point));
}

bool lenz_point_goal_radius(const LenzProblem *problem, double *radius, GError **error)
{
    g_autoptr(LenzLocator) locator = lenz_locator_new(problem->mesh);
    const Images images = find_images(problem);
    for (int i = 0; i < images.count; i++) {
        const LenzIndex cell = lenz_locator_find(locator, images.points[i], NULL);
        if (cell != LENZ_NONE) {
            *radius = suitable_radius(problem, cell, images.points[i]);
            return true;
        }
    }
    return lenz_refuse(
        error, _("solve.goal_point lies outside the air box. Move the point or enlarge the box."));
}

/* The weight. The ball may be far smaller than a cell, where no fixed rule would see it. So the
 * weight is projected onto polynomials cell by cell, with a quadrature that finds the ball. */

typedef struct {
    const LenzProblem *problem;
    const LenzRule *rule;
    LenzRule *piece_rule;
    Images images;
    double radius;
    int degree, n_polynomials;
    double *polynomials; /* [point of the rule][polynomial] */
    double *mass_factor; /* Cholesky's, of their mean products over a cell */
} Projector;

/* Means over one cell. */
typedef struct {
    const LenzCellMap *map;
    double bump, square;
    double *moments;     /* [component][polynomial] */
    double *polynomials; /* scratch */
} Means;

typedef struct {
    LenzIndex n_cells;
    LenzVec3 **values; /* for each cell, at the points of the rule; NULL away from the ball */
    double *unresolved;
    double scale;
} PointWeight;

static void integrate_piece(const Projector *projector, const LenzVec3 corners[4], double share,
                            Means *means)
{
    const LenzShape *shape = projector->problem->mesh->shape;
    const LenzCellMap piece = lenz_cell_map_from_corners(shape, corners);
    const int n = projector->n_polynomials;
    for (int i = 0; i < projector->piece_rule->n_points; i++) {
        const LenzVec3 point = lenz_cell_map_point(&piece, projector->piece_rule->points[i]);
        const double weight = share * projector->piece_rule->weights[i];
        LenzVec3 q = {0};
        for (int image = 0; image < projector->images.count; image++) {
            const double distance =
                lenz_vec3_distance(point, projector->images.points[image]) / projector->radius;
            const double root = fmax(0, 1 - distance * distance);
            const double bump = root * root * root * root;
            q = lenz_vec3_add_scaled(q, bump, projector->images.directions[image]);
            means->bump += weight * bump;
        }
        if (lenz_vec3_norm2(q) == 0)
            continue;
        means->square += weight * lenz_vec3_norm2(q);
        lenz_lagrange_evaluate(shape, projector->degree, lenz_cell_map_reference(means->map, point),
                               means->polynomials, NULL);
        for (int d = 0; d < 3; d++)
            for (int p = 0; p < n; p++)
                means->moments[d * n + p] += weight * q.at[d] * means->polynomials[p];
    }
}

static bool may_touch_ball(const Projector *projector, const LenzVec3 corners[4])
{
    const LenzVec3 centre = lenz_vec3_midpoint(lenz_vec3_midpoint(corners[0], corners[1]),
                                               lenz_vec3_midpoint(corners[2], corners[3]));
    double reach = 0;
    for (int v = 0; v < 4; v++)
        reach = fmax(reach, lenz_vec3_distance(centre, corners[v]));
    for (int image = 0; image < projector->images.count; image++)
        if (lenz_vec3_distance(centre, projector->images.points[image]) < reach + projector->radius)
            return true;
    return false;
}

/* Halves the longest edge until the pieces near the ball are small. */
static void integrate_near_ball(const Projector *projector, const LenzVec3 corners[4], double share,
                                Means *means)
{
    if (!may_touch_ball(projector, corners))
        return;
    const LenzShape *shape = projector->problem->mesh->shape;
    const uint8_t *ends = shape->edges[0];
    double longest = 0;
    for (int e = 0; e < shape->n_edges; e++) {
        const double length =
            lenz_vec3_distance(corners[shape->edges[e][0]], corners[shape->edges[e][1]]);
        if (length > longest) {
            longest = length;
            ends = shape->edges[e];
        }
    }
    if (longest <= PIECE_SIZE * projector->radius) {
        integrate_piece(projector, corners, share, means);
        return;
    }
    for (int end = 0; end < 2; end++) {
        LenzVec3 half[4] = {corners[0], corners[1], corners[2], corners[3]};
        half[ends[end]] = lenz_vec3_midpoint(corners[ends[0]], corners[ends[1]]);
        integrate_near_ball(projector, half, share / 2, means);
    }
}

/* Returns the integral of the bump over the cell. */
static double project_cell(const Projector *projector, LenzIndex cell, PointWeight *weight)
{
    const LenzMesh *mesh = projector->problem->mesh;
    const LenzIndex *v = lenz_mesh_cell(mesh, cell);
    const LenzVec3 corners[4] = {mesh->points[v[0]], mesh->points[v[1]], mesh->points[v[2]],
                                 mesh->points[v[3]]};
    if (!may_touch_ball(projector, corners))
        return 0;

    const int n = projector->n_polynomials;
    const LenzRule *rule = projector->rule;
    const LenzCellMap map = lenz_mesh_cell_map(mesh, cell);
    g_autofree double *coefficients = g_new0(double, 3 * n);
    g_autofree double *scratch = g_new(double, n);
    Means means = {.map = &map, .moments = coefficients, .polynomials = scratch};
    integrate_near_ball(projector, corners, 1, &means);
    LAPACKE_dpotrs(LAPACK_COL_MAJOR, 'L', n, 3, projector->mass_factor, n, coefficients, n);

    LenzVec3 *values = weight->values[cell] = g_new0(LenzVec3, rule->n_points);
    for (int i = 0; i < rule->n_points; i++) {
        for (int d = 0; d < 3; d++)
            for (int p = 0; p < n; p++)
                values[i].at[d] += coefficients[d * n + p] * projector->polynomials[i * n + p];
        means.square -= rule->weights[i] * lenz_vec3_norm2(values[i]);
    }
    weight->unresolved[cell] =
        lenz_dual_medium(projector->problem, cell).mu * map.volume * fmax(0, means.square);
    return map.volume * means.bump;
}

static void factor_mass_matrix(Projector *projector)
{
    const LenzRule *rule = projector->rule;
    const int n = projector->n_polynomials;
    for (int i = 0; i < rule->n_points; i++) {
        double *values = projector->polynomials + i * n;
        lenz_lagrange_evaluate(projector->problem->mesh->shape, projector->degree, rule->points[i],
                               values, NULL);
        for (int p = 0; p < n; p++)
            for (int q = 0; q < n; q++)
                projector->mass_factor[p * n + q] += rule->weights[i] * values[p] * values[q];
    }
    LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', n, projector->mass_factor, n);
}

static void evaluate_weight(const LenzCellPoints *at, LenzDriveValue *values, void *data)
{
    const PointWeight *weight = data;
    for (int i = 0; i < at->n_points && weight->values[at->cell]; i++)
        values[i].q.re = lenz_vec3_scale(weight->scale, weight->values[at->cell][i]);
}

static void free_weight(void *data)
{
    PointWeight *weight = data;
    for (LenzIndex cell = 0; cell < weight->n_cells; cell++)
        g_free(weight->values[cell]);
    g_free(weight->values);
    g_free(weight->unresolved);
    g_free(weight);
}

LenzDrive *lenz_drive_new_point(const LenzCertificate *certificate, double radius, int order)
{
    const LenzProblem *problem = certificate->problem;
    const LenzIndex n_cells = problem->mesh->n_cells;
    const int n = lenz_lagrange_size(problem->mesh->shape, order);
    g_autoptr(LenzRule) piece_rule =
        lenz_rule_new_cell(problem->mesh->shape, MAX(PIECE_DEGREE, 2 * order + 2));
    g_autofree double *polynomials = g_new(double, certificate->rule->n_points *n);
    g_autofree double *mass_factor = g_new0(double, n *n);
    Projector projector = {
        problem, certificate->rule, piece_rule, find_images(problem), radius, order,
        n,       polynomials,       mass_factor};
    factor_mass_matrix(&projector);

    PointWeight *weight = g_new(PointWeight, 1);
    *weight = (PointWeight){n_cells, g_new0(LenzVec3 *, n_cells), g_new0(double, n_cells), 0};
    g_autofree double *bumps = g_new(double, n_cells);
#pragma omp parallel for schedule(dynamic, 16)
    for (LenzIndex cell = 0; cell < n_cells; cell++)
        bumps[cell] = project_cell(&projector, cell, weight);
    double total = 0;
    for (LenzIndex cell = 0; cell < n_cells; cell++)
        total += bumps[cell];

    /* Readings sum over the mirror images, which the weight has already taken in. */
    weight->scale = 1 / (total * problem->walls->copies);
    for (LenzIndex cell = 0; cell < n_cells; cell++)
        weight->unresolved[cell] *= weight->scale * weight->scale;
    LenzDrive *drive = lenz_drive_new(evaluate_weight, weight, free_weight);
    drive->unresolved = weight->unresolved;
    return drive;
}
