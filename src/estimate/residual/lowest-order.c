/* The residual terms of Whitney fields in closed form. Such a field is u(c) + curl u x (x - c) / 2
 * in each cell, so H is constant, b u is linear, and neither has a derivative that counts.
 *
 * Cells are taken in blocks that stay in the cache. A cell gathers all its own terms, and a
 * neighbour outside the block is worked out again, so nothing is stored for the whole mesh. */
#include "estimate/residual/terms.h"

#include "fem/interpolate.h"

enum {
    BLOCK_SIZE = 2048,
    COARSE_MESH = 4000,  /* up to this many cells, f is far from linear in a cell */
    FINE_MESH = 100000,  /* from here on it is so nearly linear that four points do */
    PROBED_FACES = 4000, /* are searched for a jump in f */
};

/* The linear field value + slope x (x - centroid), for the real and the imaginary part. */
typedef struct {
    LenzVec3 value[2], slope[2];
} Linear;

typedef struct {
    LenzVec3 centroid;
    LenzCellCoefficients coefficients;
    LenzVec3 flux[2]; /* a curl u */
    Linear induced;   /* b u, with j b in a harmonic problem */
} CellState;

typedef struct {
    const LenzResidualTerms *terms;
    const LenzSolution *solution;
    const LenzMesh *mesh;
    const LenzTopology *topology;
    int width;
    LenzRule *rule;
    double (*projection)[4]; /* from f at each point to its L2 projection at the vertices */
    LenzField *interpolant;  /* of f, which the published variant takes in place of that */
    bool source_jumps;       /* n . f jumps within materials, too */
} Kernel;

/* The Whitney field of the dofs in a cell: its value at the centroid and half its curl. */
static Linear whitney_field(const LenzField *field, const LenzTopology *topology, LenzIndex cell,
                            const LenzCellMap *map)
{
    const LenzIndex *edges = topology->cell_edges + (size_t)cell * 6;
    Linear linear = {0};
    for (int part = 0; part < field->width; part++) {
        double c[6]; /* along 01 02 03 12 13 23 */
        for (int e = 0; e < 6; e++)
            c[e] = field->values[(size_t)field->space->edge_dofs[edges[e]] * field->width + part];
        const LenzVec3 slope =
            lenz_vec3(c[1] - c[2] + c[5], c[2] - c[0] - c[4], c[0] - c[1] + c[3]);
        const LenzVec3 value = lenz_vec3_add(lenz_vec3(c[0], c[1], c[2]),
                                             lenz_vec3_cross(slope, lenz_vec3(0.25, 0.25, 0.25)));
        linear.value[part] = lenz_cell_map_covariant(map, value);
        linear.slope[part] = lenz_cell_map_piola(map, slope);
    }
    return linear;
}

static inline LenzVec3 linear_at(const Linear *linear, int part, LenzVec3 offset)
{
    return lenz_vec3_add(linear->value[part], lenz_vec3_cross(linear->slope[part], offset));
}

static void find_state(const Kernel *kernel, LenzIndex cell, const LenzCellMap *map,
                       CellState *state)
{
    const Linear u = whitney_field(kernel->solution->field, kernel->topology, cell, map);
    state->centroid = lenz_cell_map_point(map, lenz_vec3(0.25, 0.25, 0.25));
    state->coefficients = lenz_cell_coefficients(kernel->solution->problem, cell, map);
    for (int part = 0; part < kernel->width; part++) {
        /* Multiplying by j exchanges the parts. */
        const int from = kernel->width - 1 - part;
        const double b = from > part ? -state->coefficients.b : state->coefficients.b;
        state->flux[part] = lenz_vec3_scale(2 * state->coefficients.a, u.slope[part]);
        state->induced.value[part] = lenz_vec3_scale(b, u.value[from]);
        state->induced.slope[part] = lenz_vec3_scale(b, u.slope[from]);
    }
}

static inline LenzVec3 part_of(const LenzPhasor3 *phasor, int part)
{
    return part ? phasor->im : phasor->re;
}

/* The linear stand-in for f at the vertices. */
static void find_source(const Kernel *kernel, LenzSamples *samples, const CellState *state,
                        LenzVec3 source[2][4])
{
    const LenzIndex cell = samples->at.cell;
    if (kernel->interpolant) {
        const LenzIndex *vertices = lenz_mesh_cell(kernel->mesh, cell);
        const Linear f = whitney_field(kernel->interpolant, kernel->topology, cell, &samples->map);
        for (int part = 0; part < kernel->width; part++)
            for (int v = 0; v < 4; v++)
                source[part][v] = linear_at(
                    &f, part, lenz_vec3_sub(kernel->mesh->points[vertices[v]], state->centroid));
        return;
    }
    lenz_solution_source(kernel->solution, &samples->at, samples->f, NULL);
    for (int part = 0; part < kernel->width; part++)
        for (int v = 0; v < 4; v++) {
            LenzVec3 sum = {0};
            for (int q = 0; q < kernel->rule->n_points; q++)
                sum = lenz_vec3_add_scaled(sum, kernel->projection[q][v],
                                           part_of(&samples->f[q], part));
            source[part][v] = sum;
        }
}

/* The integral of |f - b u|^2. */
static double cell_residual(const Kernel *kernel, LenzSamples *samples, const CellState *state)
{
    const LenzIndex *vertices = lenz_mesh_cell(kernel->mesh, samples->at.cell);
    LenzVec3 source[2][4];
    find_source(kernel, samples, state, source);
    double squares = 0;
    for (int part = 0; part < kernel->width; part++) {
        LenzVec3 sum = {0};
        for (int v = 0; v < 4; v++) {
            const LenzVec3 offset =
                lenz_vec3_sub(kernel->mesh->points[vertices[v]], state->centroid);
            const LenzVec3 residual =
                lenz_vec3_sub(source[part][v], linear_at(&state->induced, part, offset));
            sum = lenz_vec3_add(sum, residual);
            squares += lenz_vec3_norm2(residual);
        }
        squares += lenz_vec3_norm2(sum);
    }
    return samples->map.volume / 20 * squares;
}

/* Adds `sign` times f, or g, as a cell has it at up to three points of one of its faces. */
static void add_face_data(const Kernel *kernel, LenzIndex cell, double sign, int n_points,
                          const LenzVec3 *points, LenzPhasor3 *f, LenzPhasor3 *g)
{
    const LenzCellMap map = lenz_mesh_cell_map(kernel->mesh, cell);
    const LenzVec3 centroid = lenz_cell_map_point(&map, lenz_vec3(0.25, 0.25, 0.25));
    LenzVec3 inside[3];
    LenzPhasor3 values[3];
    for (int q = 0; q < n_points; q++)
        inside[q] = lenz_point_inside(points[q], centroid);
    lenz_solution_source(kernel->solution, &(LenzCellPoints){cell, &map, n_points, inside},
                         f ? values : NULL, f ? NULL : values);
    LenzPhasor3 *sums = f ? f : g;
    for (int q = 0; q < n_points; q++)
        sums[q] = lenz_phasor3_add(sums[q], lenz_phasor3_scale(sign, values[q]));
}

typedef struct {
    LenzIndex cells[2];         /* the second is LENZ_NONE on a wall */
    const CellState *states[2]; /* the second is NULL there */
    LenzVec3 corners[3];
    LenzVec3 normal; /* twice as long as the area */
} Face;

/* The mean of |normal x [H]|^2. */
static double tangential_jump(const Kernel *kernel, const Face *face)
{
    LenzPhasor3 g = {0};
    if (!face->states[1])
        add_face_data(kernel, face->cells[0], 1, 1, face->corners, NULL, &g);
    double squares = 0;
    for (int part = 0; part < kernel->width; part++) {
        const LenzVec3 outside = face->states[1] ? face->states[1]->flux[part] : part_of(&g, part);
        const LenzVec3 jump = lenz_vec3_sub(face->states[0]->flux[part], outside);
        squares += lenz_vec3_norm2(lenz_vec3_cross(face->normal, jump));
    }
    return squares;
}

/* The mean of |normal . [f - b u]|^2, by the rule of the three points half-way from the centre of
 * the face to its corners. */
static double normal_jump(const Kernel *kernel, const Face *face)
{
    const CellState *own = face->states[0], *other = face->states[1];
    const LenzVec3 sum =
        lenz_vec3_add(lenz_vec3_add(face->corners[0], face->corners[1]), face->corners[2]);
    LenzVec3 points[3];
    for (int q = 0; q < 3; q++)
        points[q] = lenz_vec3_add_scaled(lenz_vec3_scale(0.5, face->corners[q]), 1.0 / 6, sum);

    LenzPhasor3 source[3];
    const bool has_source =
        kernel->source_jumps || !other || other->coefficients.b != own->coefficients.b;
    if (has_source) {
        memset(source, 0, sizeof source);
        add_face_data(kernel, face->cells[0], 1, 3, points, source, NULL);
        if (other)
            add_face_data(kernel, face->cells[1], -1, 3, points, source, NULL);
    }

    double squares = 0;
    for (int part = 0; part < kernel->width; part++) {
        /* The jump of b u, as one linear field about the first centroid. */
        LenzVec3 value = own->induced.value[part], slope = own->induced.slope[part];
        if (other) {
            const LenzVec3 offset = lenz_vec3_sub(own->centroid, other->centroid);
            value = lenz_vec3_sub(value, linear_at(&other->induced, part, offset));
            slope = lenz_vec3_sub(slope, other->induced.slope[part]);
        }
        const double constant = lenz_vec3_dot(face->normal, value);
        const LenzVec3 gradient = lenz_vec3_cross(face->normal, slope);
        for (int q = 0; q < 3; q++) {
            double jump =
                constant + lenz_vec3_dot(gradient, lenz_vec3_sub(points[q], own->centroid));
            if (has_source)
                jump -= lenz_vec3_dot(face->normal, part_of(&source[q], part));
            squares += jump * jump;
        }
    }
    return squares / 3;
}

typedef struct {
    LenzIndex first, end;
    CellState *states;
    double *residuals;
} Block;

static const CellState *neighbour_state(const Kernel *kernel, const Block *block, LenzIndex cell,
                                        CellState *storage)
{
    if (cell == LENZ_NONE)
        return NULL;
    if (cell >= block->first && cell < block->end)
        return &block->states[cell - block->first];
    const LenzCellMap map = lenz_mesh_cell_map(kernel->mesh, cell);
    find_state(kernel, cell, &map, storage);
    return storage;
}

static void add_terms(const Kernel *kernel, const Block *block, LenzIndex cell)
{
    const LenzShape *shape = kernel->mesh->shape;
    const LenzIndex *vertices = lenz_mesh_cell(kernel->mesh, cell);
    const LenzVec3 *points = kernel->mesh->points;
    const CellState *own = &block->states[cell - block->first];
    double lengths[6], cell_size = 0;
    for (int e = 0; e < 6; e++) {
        lengths[e] = lenz_vec3_distance(points[vertices[shape->edges[e][0]]],
                                        points[vertices[shape->edges[e][1]]]);
        cell_size = MAX(cell_size, lengths[e]);
    }
    kernel->terms->cell[cell] +=
        block->residuals[cell - block->first] *
        lenz_residual_cell_weight(kernel->terms, cell_size, own->coefficients);

    for (int local = 0; local < 4; local++) {
        const LenzIndex index = kernel->topology->cell_faces[(size_t)cell * 4 + local];
        if (kernel->solution->problem->walls->fixed_faces[index])
            continue;
        const LenzIndex *pair = kernel->topology->face_cells[index];
        CellState storage;
        Face face;
        face.cells[0] = cell;
        face.cells[1] = pair[0] == cell ? pair[1] : pair[0];
        face.states[0] = own;
        face.states[1] = neighbour_state(kernel, block, face.cells[1], &storage);
        double face_size = 0;
        for (int c = 0; c < 3; c++) {
            face.corners[c] = points[vertices[shape->faces[local][c]]];
            face_size = MAX(face_size, lengths[shape->face_edges[local][c]]);
        }
        face.normal = lenz_vec3_span(face.corners[0], face.corners[1], face.corners[2]);
        const double scale = 0.5 / lenz_vec3_norm(face.normal);
        lenz_residual_add_face(kernel->terms, cell, cell_size, face_size, own->coefficients,
                               face.states[1] ? &face.states[1]->coefficients : NULL,
                               scale * tangential_jump(kernel, &face),
                               own->coefficients.b != 0 ? scale * normal_jump(kernel, &face) : 0);
    }
}

static void add_block(const Kernel *kernel, const Block *block, LenzSamples *samples)
{
    for (LenzIndex cell = block->first; cell < block->end; cell++) {
        CellState *state = &block->states[cell - block->first];
        lenz_samples_place(samples, kernel->mesh, cell, kernel->rule->n_points,
                           kernel->rule->points);
        find_state(kernel, cell, &samples->map, state);
        block->residuals[cell - block->first] = cell_residual(kernel, samples, state);
    }
    for (LenzIndex cell = block->first; cell < block->end; cell++)
        add_terms(kernel, block, cell);
}

/* Evaluating f on both sides of every face would cost more than all the rest, so a formula is first
 * tried on a sample of faces. */
static bool source_may_jump(const Kernel *kernel)
{
    const LenzProblem *problem = kernel->solution->problem;
    for (int k = 0; k < problem->n_excitations; k++)
        if (lenz_problem_excites_by_voltage(problem, k))
            return true;
    if (!lenz_formulas_vary(problem->formulas, LENZ_TERM_SOURCE))
        return false;

    const LenzIndex n_faces = kernel->topology->n_faces;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double largest = 0, largest_jump = 0;
    for (LenzIndex i = 0; i < MIN(n_faces, PROBED_FACES); i++) {
        const LenzIndex face = n_faces > PROBED_FACES ? g_rand_int_range(random, 0, n_faces) : i;
        const LenzIndex *cells = kernel->topology->face_cells[face];
        if (cells[1] == LENZ_NONE)
            continue;
        const LenzVec3 centre = lenz_mesh_face_centre(kernel->mesh, face);
        LenzPhasor3 f = {0};
        add_face_data(kernel, cells[0], 1, 1, &centre, &f, NULL);
        largest = MAX(largest, lenz_phasor3_norm2(f));
        add_face_data(kernel, cells[1], -1, 1, &centre, &f, NULL);
        largest_jump = MAX(largest_jump, lenz_phasor3_norm2(f));
    }
    return largest_jump > 1e-12 * largest;
}

static void source_inside(const LenzCellPoints *at, LenzPhasor3 *values, void *solution)
{
    const LenzVec3 centroid = lenz_cell_map_point(at->map, lenz_vec3(0.25, 0.25, 0.25));
    for (int q = 0; q < at->n_points; q++) {
        const LenzVec3 point = lenz_point_inside(at->points[q], centroid);
        lenz_solution_source(solution, &(LenzCellPoints){at->cell, at->map, 1, &point}, &values[q],
                             NULL);
    }
}

static void prepare_source(Kernel *kernel)
{
    const LenzIndex n_cells = kernel->mesh->n_cells;
    const bool is_fine = n_cells >= FINE_MESH;
    int degree = 2;
    if (kernel->terms->variant == LENZ_RESIDUAL_PUBLISHED) {
        kernel->interpolant = lenz_field_new(kernel->solution->space, kernel->width);
        lenz_field_interpolate(kernel->interpolant, LENZ_INTERPOLATE_ALL, is_fine ? 7 : 19,
                               source_inside, (void *)kernel->solution);
    } else if (lenz_formulas_vary(kernel->solution->problem->formulas, LENZ_TERM_SOURCE) &&
               !is_fine) {
        degree = n_cells <= COARSE_MESH / 8 ? 9 : n_cells <= COARSE_MESH ? 6 : 5;
    }

    kernel->rule = lenz_rule_new_cell(kernel->mesh->shape, degree);
    kernel->projection = g_malloc_n(kernel->rule->n_points, sizeof *kernel->projection);
    for (int q = 0; q < kernel->rule->n_points; q++) {
        /* The basis dual to the barycentric coordinates is 20 lambda - 4. */
        const LenzVec3 p = kernel->rule->points[q];
        const double lambda[4] = {1 - p.x - p.y - p.z, p.x, p.y, p.z};
        for (int v = 0; v < 4; v++)
            kernel->projection[q][v] = kernel->rule->weights[q] * (20 * lambda[v] - 4);
    }
    kernel->source_jumps = source_may_jump(kernel);
}

void lenz_residual_add_lowest_order(const LenzResidualTerms *terms)
{
    const LenzMesh *mesh = terms->solution->space->mesh;
    Kernel kernel = {
        .terms = terms,
        .solution = terms->solution,
        .mesh = mesh,
        .topology = lenz_mesh_topology(mesh),
        .width = terms->solution->field->width,
    };
    prepare_source(&kernel);
#pragma omp parallel
    {
        g_autoptr(LenzSamples) samples = lenz_samples_new(kernel.rule->n_points);
        g_autofree CellState *states = g_new(CellState, BLOCK_SIZE);
        g_autofree double *residuals = g_new(double, BLOCK_SIZE);
#pragma omp for schedule(dynamic)
        for (LenzIndex first = 0; first < mesh->n_cells; first += BLOCK_SIZE) {
            const Block block = {first, MIN(first + BLOCK_SIZE, mesh->n_cells), states, residuals};
            add_block(&kernel, &block, samples);
        }
    }
    lenz_rule_free(kernel.rule);
    g_free(kernel.projection);
    lenz_field_free(kernel.interpolant);
}
