#include "estimate/dual/goal-drives.h"

#include "base/error.h"
#include "base/threads.h"

#include <glib/gi18n-lib.h>

/* Weights by formula */

typedef struct {
    LenzFormula *formula;
    double scale; /* undoes the sum over mirror images that readings take */
} Weight;

static void free_weight(void *data)
{
    Weight *weight = data;
    lenz_formula_free(weight->formula);
    g_free(weight);
}

static void evaluate_weight(const LenzCellPoints *at, LenzDriveValue *values, void *data)
{
    const Weight *weight = data;
    g_autofree LenzVec3 *q = g_new(LenzVec3, at->n_points);
    lenz_formula_evaluate(weight->formula, at->points, at->n_points, 0, (double *)q);
    for (int i = 0; i < at->n_points; i++)
        values[i].q.re = lenz_vec3_scale(weight->scale, q[i]);
}

typedef struct {
    const LenzCertificate *certificate;
    const LenzDrive *drive;
    bool with_exact_curl; /* the product is q . exact_curl, and else q . q */
} Product;

static void add_products(LenzIndex first, LenzIndex end, double *sum, const void *data)
{
    const Product *product = data;
    const LenzProblem *problem = product->certificate->problem;
    const LenzRule *rule = product->certificate->rule;
    g_autofree LenzVec3 *points = g_new(LenzVec3, rule->n_points);
    g_autofree LenzVec3 *curls = g_new(LenzVec3, rule->n_points);
    for (LenzIndex cell = first; cell < end; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(problem->mesh, cell);
        const LenzCellPoints at =
            lenz_cell_points(cell, &map, rule->n_points, rule->points, points);
        g_autofree LenzDriveValue *values = lenz_drive_evaluate(product->drive, &at);
        if (product->with_exact_curl)
            lenz_formulas_vector(problem->formulas, LENZ_TERM_EXACT_CURL, rule->n_points, points,
                                 curls);
        for (int i = 0; i < rule->n_points; i++) {
            const LenzVec3 q = values[i].q.re;
            *sum += rule->weights[i] * map.volume *
                    lenz_vec3_dot(q, product->with_exact_curl ? curls[i] : q);
        }
    }
}

/* Over the whole model. */
static double integrate_product(Product product)
{
    const LenzProblem *problem = product.certificate->problem;
    double sum = 0;
    lenz_threads_sum(problem->mesh->n_cells, add_products, &product, 1, &sum);
    return problem->walls->copies * sum;
}

LenzDrive *lenz_drive_new_weight(const LenzCertificate *certificate, GError **error)
{
    const LenzProject *project = certificate->problem->project;
    LenzFormula *formula =
        lenz_formula_new_vector(project->solve.goal_weight, &project->physics.define, error);
    if (!formula)
        return NULL;
    Weight *weight = g_new(Weight, 1);
    *weight = (Weight){formula, 1.0 / certificate->problem->walls->copies};
    g_autoptr(LenzDrive) drive = lenz_drive_new(evaluate_weight, weight, free_weight);

    const double square = integrate_product((Product){certificate, drive, false});
    if (isfinite(square) && square > 0)
        return g_steal_pointer(&drive);
    lenz_refuse(error, "%s",
                square == 0
                    ? _("solve.goal_weight is zero wherever the mesh samples it. Its formulas take "
                        "metres. For a small spot, use the goal “field” instead.")
                    : _("solve.goal_weight is not finite everywhere in the model. Look for a "
                        "division by zero, or the root or logarithm of a negative number."));
    return NULL;
}

double lenz_drive_read_exact(const LenzCertificate *certificate, const LenzDrive *drive)
{
    if (!lenz_formulas_has(certificate->problem->formulas, LENZ_TERM_EXACT_CURL))
        return NAN;
    return integrate_product((Product){certificate, drive, true});
}

/* The loss in a body */

typedef struct {
    const LenzCertificate *certificate;
    int index;
} Body;

static void evaluate_body_loss(const LenzCellPoints *at, LenzDriveValue *values, void *data)
{
    const Body *body = data;
    const LenzCertificate *certificate = body->certificate;
    const LenzProblem *problem = certificate->problem;
    if (problem->mesh->regions[at->cell] != body->index + 1)
        return;

    const double b = problem->omega * lenz_problem_medium(problem, at->cell).sigma;
    g_autofree LenzPairSample *samples = g_new(LenzPairSample, at->n_points);
    for (int k = 0; k < problem->n_excitations; k++) {
        const double complex factor = b * certificate->solution->responses[k].amplitude;
        lenz_pair_sample(g_ptr_array_index(certificate->pairs, k), at, samples);
        for (int i = 0; i < at->n_points; i++)
            values[i].s = lenz_phasor3_add(
                values[i].s, lenz_phasor3_conj(lenz_phasor3_scale(factor, samples[i].a)));
    }
}

LenzDrive *lenz_drive_new_body_loss(const LenzCertificate *certificate, int body)
{
    return lenz_drive_new(evaluate_body_loss, g_memdup2(&(Body){certificate, body}, sizeof(Body)),
                          g_free);
}
