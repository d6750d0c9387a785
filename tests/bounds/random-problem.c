#include "random-problem.h"

#include "base/constants.h"

#include <string.h>

#define SIZE 5    /* cubes along each side of the box */
#define CUBE 0.01 /* m */

typedef struct {
    int min[3], max[3];
} Block;

typedef struct {
    GRand *random;
    GString *bodies;
    GPtrArray *goals;
    bool harmonic;
    double frequency;
    int n_coils;
    int conducting_layers; /* conductors stay below, clear of solid coils */
    int owners[SIZE][SIZE][SIZE];
    int n_bodies;
} Draft;

static bool chance(GRand *random, double probability)
{
    return g_rand_double(random) < probability;
}

static double log_uniform(GRand *random, double least, double most)
{
    return exp(g_rand_double_range(random, log(least), log(most)));
}

static void append_box(GString *text, Block block)
{
    g_string_append_printf(text, "'box': {'min': [%d, %d, %d], 'max': [%d, %d, %d]}", block.min[0],
                           block.min[1], block.min[2], block.max[0], block.max[1], block.max[2]);
}

static bool holds(Block block, int x, int y, int z)
{
    return x >= block.min[0] && x < block.max[0] && y >= block.min[1] && y < block.max[1] &&
           z >= block.min[2] && z < block.max[2];
}

/* Opens the body's entry and leaves it open. */
static void begin_body(Draft *draft, Block block, Block hole)
{
    g_string_append_printf(draft->bodies, "%s{'name': 'b%d', ", draft->n_bodies ? ", " : "",
                           draft->n_bodies);
    append_box(draft->bodies, block);
    if (hole.max[0] > hole.min[0]) {
        g_string_append(draft->bodies, ", 'subtract': [{");
        append_box(draft->bodies, hole);
        g_string_append(draft->bodies, "}]");
    }
    draft->n_bodies++;
    for (int i = 0; i < SIZE * SIZE * SIZE; i++) {
        const int x = i % SIZE, y = i / SIZE % SIZE, z = i / (SIZE * SIZE);
        if (holds(block, x, y, z) && !holds(hole, x, y, z))
            draft->owners[x][y][z] = draft->n_bodies;
    }
}

static void append_material(Draft *draft, bool conducts, bool magnetic)
{
    const double mu_r = magnetic ? log_uniform(draft->random, 2, 1000) : 1;
    const double skin = CUBE * log_uniform(draft->random, 1.0 / 30, 10);
    const double sigma = 1 / (G_PI * draft->frequency * LENZ_MU0 * mu_r * skin * skin);
    g_string_append_printf(draft->bodies, ", 'material': {'sigma': %g, 'mu_r': %g}",
                           conducts ? sigma : 0, mu_r);
}

static void add_part(Draft *draft)
{
    GRand *random = draft->random;
    const bool conducts = draft->harmonic && draft->conducting_layers > 0 && chance(random, 0.8);
    Block block, hole = {{0}, {0}};
    for (int d = 0; d < 3; d++) {
        const int room = d == 2 && conducts ? draft->conducting_layers : SIZE;
        const int length = MIN(room, d == 2 ? 1 : 3);
        const int drawn = g_rand_int_range(random, length, room + 1);
        block.min[d] = g_rand_int_range(random, 0, room - drawn + 1);
        block.max[d] = block.min[d] + drawn;
    }
    if (chance(random, 0.7)) {
        const bool cavity = block.max[2] - block.min[2] > 2 && chance(random, 0.5);
        for (int d = 0; d < 2; d++) {
            hole.min[d] = g_rand_int_range(random, block.min[d] + 1, block.max[d] - 1);
            hole.max[d] = hole.min[d] + 1;
        }
        hole.min[2] = block.min[2] + cavity;
        hole.max[2] = block.max[2] - cavity;
    }
    if (conducts)
        g_ptr_array_add(draft->goals, g_strdup_printf("'goal': 'loss.b%d'", draft->n_bodies));
    begin_body(draft, block, hole);
    append_material(draft, conducts, !conducts || chance(random, 0.3));
    g_string_append(draft->bodies, "}");
}

static void add_coil(Draft *draft, int layer, bool solid)
{
    GRand *random = draft->random;
    g_ptr_array_add(draft->goals, g_strdup_printf("'goal': 'inductance.b%d'", draft->n_bodies));
    if (draft->harmonic && (solid || draft->goals->len > 3))
        g_ptr_array_add(draft->goals, g_strdup_printf("'goal': 'resistance.b%d'", draft->n_bodies));
    if (!solid)
        g_ptr_array_add(draft->goals, g_strdup_printf("'goal': 'flux.b%d'", draft->n_bodies));

    begin_body(draft, (Block){{1, 1, layer}, {4, 4, layer + 1}},
               (Block){{2, 2, layer}, {3, 3, layer + 1}});
    if (solid)
        append_material(draft, true, false);
    const int turns = solid ? 1 : g_rand_int_range(random, 1, 20);
    const double reactance = 2 * G_PI * draft->frequency * LENZ_MU0 * CUBE * turns * turns;
    const double current = g_rand_double_range(random, 10, 100) / turns;
    g_string_append_printf(draft->bodies, ", 'coil': {'type': '%s', 'turns': %d, 'axis': [0, 0, 1]",
                           solid ? "solid" : "stranded", turns);
    if (draft->harmonic && chance(random, 0.4))
        g_string_append_printf(draft->bodies, ", 'voltage': %g", reactance * current);
    else
        g_string_append_printf(draft->bodies, ", 'current': %g", current);
    if (!solid)
        g_string_append_printf(draft->bodies, ", 'resistance': %g",
                               reactance * log_uniform(random, 0.01, 10));
    if (draft->harmonic)
        g_string_append_printf(draft->bodies, ", 'phase': %d", g_rand_int_range(random, 0, 360));
    g_string_append(draft->bodies, "}}");
}

static bool every_body_is_left(const Draft *draft)
{
    unsigned seen = 1;
    for (int i = 0; i < SIZE * SIZE * SIZE; i++)
        seen |= 1U << draft->owners[i % SIZE][i / SIZE % SIZE][i / (SIZE * SIZE)];
    return seen == (2U << draft->n_bodies) - 1;
}

static void draw_bodies(Draft *draft)
{
    GRand *random = draft->random;
    do {
        g_string_truncate(draft->bodies, 0);
        g_ptr_array_set_size(draft->goals, 2);
        memset(draft->owners, 0, sizeof draft->owners);
        draft->n_bodies = 0;
        const bool upper_solid = draft->n_coils > 0 && chance(random, 0.3);
        const bool lower_solid = draft->n_coils > 1 && chance(random, 0.3);
        draft->conducting_layers = lower_solid ? 0 : upper_solid ? 2 : SIZE;
        for (int count = g_rand_int_range(random, 1, 4); count > 0; count--)
            add_part(draft);
        if (draft->n_coils > 0)
            add_coil(draft, 3, upper_solid);
        if (draft->n_coils > 1)
            add_coil(draft, 1, lower_solid);
    } while (!every_body_is_left(draft));
}

static char *draw_walls(GRand *random, bool may_mirror)
{
    GString *text = g_string_new(NULL);
    for (int side = 0; side < 6; side++)
        g_string_append_printf(text, "%s'%c_%s': {'flux': '%s', 'mirror': %s}", side ? ", " : "",
                               'x' + side / 2, side % 2 ? "max" : "min",
                               chance(random, 0.2) ? "normal" : "parallel",
                               may_mirror && side % 2 && chance(random, 0.15) ? "true" : "false");
    return g_string_free(text, FALSE);
}

static void distort(LenzMesh *mesh, GRand *random)
{
    for (LenzIndex vertex = 0; vertex < mesh->n_vertices; vertex++)
        for (int d = 0; d < 3; d++) {
            double *coordinate = &mesh->points[vertex].at[d];
            if (*coordinate > CUBE / 2 && *coordinate < (SIZE - 0.5) * CUBE)
                *coordinate += CUBE * g_rand_double_range(random, -0.15, 0.15);
        }
}

static LenzVec3 random_vector(GRand *random, double least, double most)
{
    LenzVec3 vector;
    for (int d = 0; d < 3; d++)
        vector.at[d] = g_rand_double_range(random, least, most);
    return vector;
}

Run *random_problem_new(GRand *random)
{
    g_autoptr(GString) bodies = g_string_new(NULL);
    g_autoptr(GPtrArray) goals = g_ptr_array_new_with_free_func(g_free);
    Draft draft = {.random = random, .bodies = bodies, .goals = goals};
    draft.harmonic = chance(random, 0.85);
    draft.frequency = log_uniform(random, 1, 1e6);
    draft.n_coils = g_rand_int_range(random, 0, 3);

    const LenzVec3 point = random_vector(random, 0.1, SIZE - 0.1);
    g_ptr_array_add(goals, g_strdup("'goal': 'energy'"));
    g_ptr_array_add(goals, g_strdup_printf("'goal': 'field', 'goal_point': [%g, %g, %g], "
                                           "'goal_direction': [1, 2, 3], 'goal_radius': 0.7",
                                           point.x, point.y, point.z));
    draw_bodies(&draft);

    const bool applied = draft.n_coils == 0 || chance(random, 0.25);
    const LenzVec3 field = lenz_vec3_scale(applied, random_vector(random, -1e-3, 1e-3));
    g_autofree char *walls = draw_walls(random, !applied);
    g_autofree char *type = draft.harmonic
                                ? g_strdup_printf("'harmonic', 'frequency': %g", draft.frequency)
                                : g_strdup("'static'");
    const char *goal = g_ptr_array_index(goals, g_rand_int_range(random, 0, (int)goals->len));
    Run *run = run_new("'unit': 'cm', 'grid': {'min': [0, 0, 0], 'max': [5, 5, 5], "
                       "'cells': [5, 5, 5]}, 'bodies': [%s], 'walls': {%s}, "
                       "'physics': {'type': %s, 'applied_field': [%g, %g, %g]}, "
                       "'solve': {%s, 'adjoint_order': '%s'}",
                       bodies->str, walls, type, field.x, field.y, field.z, goal,
                       chance(random, 0.2) ? "higher" : "same");
    distort(run->mesh, random);
    return run;
}
