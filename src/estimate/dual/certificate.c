#include "estimate/dual/certificate.h"

#include <glib/gi18n-lib.h>

/* Boundary data below this share of the largest coefficient are rounded zeros. */
#define ROUNDING 1e-12

static int formula_excitation(const LenzProblem *problem)
{
    for (int k = 0; k < problem->n_excitations; k++)
        if (problem->excitations[k].kind == LENZ_EXCITATION_FORMULAS)
            return k;
    return -1;
}

static bool has_boundary_data(const LenzField *field)
{
    double largest = 0, largest_fixed = 0;
    for (LenzIndex dof = 0; dof < field->space->n_dofs; dof++) {
        const double size = cabs(lenz_field_get(field, dof));
        largest = fmax(largest, size);
        if (field->space->states[dof] == LENZ_DOF_FIXED)
            largest_fixed = fmax(largest_fixed, size);
    }
    return largest_fixed > ROUNDING * largest;
}

static const char *find_caveat(const LenzCertificate *certificate)
{
    const LenzProblem *problem = certificate->problem;
    const int formulas = formula_excitation(problem);
    if (formulas < 0)
        return NULL;
    const LenzPair *pair = g_ptr_array_index(certificate->pairs, formulas);
    if (has_boundary_data(pair->potential))
        return _("The boundary data are interpolated, so the error is estimated and not "
                 "guaranteed.");
    for (int k = 0; k < problem->n_coils && pair->drive->oscillation > 0; k++)
        if (lenz_problem_excites_by_voltage(problem, k))
            return _("With both a solid coil and a source current given by formulas, the error is "
                     "estimated and not guaranteed.");
    return pair->drive->caveat;
}

static LenzRule *new_rule(const LenzSolution *solution, int order, bool formulas)
{
    int degree = 2 * order;
    /* The source field of a formula current is one order higher. */
    if (formulas || formula_excitation(solution->problem) >= 0)
        degree = MAX(degree + 2, lenz_formula_degree(solution->space));
    return lenz_rule_new_cell(solution->problem->mesh->shape, degree);
}

static LenzDualSystem *new_dual_system(const LenzProblem *problem, int order, GError **error)
{
    g_autoptr(LenzSpace) space = lenz_dual_space_new(problem, order);
    return lenz_dual_system_new(problem, space, lenz_dual_rate(problem), problem->width == 2,
                                error);
}

static int append_pair(LenzCertificate *certificate, LenzPair *pair)
{
    if (!pair)
        return -1;
    g_ptr_array_add(certificate->pairs, pair);
    return (int)certificate->pairs->len - 1;
}

static bool add_excitation(LenzCertificate *certificate, int k, GError **error)
{
    const LenzSolution *solution = certificate->solution;
    LenzDrive *drive = lenz_drive_new_excitation(
        certificate->problem, k, solution->space->basis->order, certificate->rule, error);
    if (!drive)
        return false;
    const LenzField *potential = solution->responses[k].field;
    const double norm = k < certificate->problem->n_coils ? 0 : solution->norm;
    return append_pair(certificate,
                       lenz_pair_new(&certificate->solver, drive, potential, norm, error)) >= 0;
}

LenzCertificate *lenz_certificate_new(const LenzSolution *solution, int highest_order,
                                      bool formulas, double tolerance, GError **error)
{
    const LenzProblem *problem = solution->problem;
    g_autoptr(LenzCertificate) certificate = g_new0(LenzCertificate, 1);
    certificate->solution = solution;
    certificate->problem = problem;
    certificate->rule = new_rule(solution, highest_order, formulas);
    certificate->pairs = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_pair_free);
    certificate->dual = new_dual_system(problem, solution->space->basis->order, error);
    if (!certificate->dual)
        return NULL;
    certificate->solver = (LenzPairSolver){problem, solution->system, certificate->dual,
                                           certificate->rule, tolerance};
    for (int k = 0; k < problem->n_excitations; k++)
        if (!add_excitation(certificate, k, error))
            return NULL;

    for (int part = 0; part < LENZ_N_FIELD_PARTS; part++)
        certificate->residuals[part] = g_new(double, problem->mesh->n_cells);
    certificate->electric_field = g_new(double, problem->mesh->n_cells);
    certificate->caveat = find_caveat(certificate);
    return g_steal_pointer(&certificate);
}

void lenz_certificate_free(LenzCertificate *certificate)
{
    if (!certificate)
        return;
    for (int part = 0; part < LENZ_N_FIELD_PARTS; part++)
        g_free(certificate->residuals[part]);
    g_free(certificate->electric_field);
    lenz_products_free(certificate->products);
    g_ptr_array_unref(certificate->pairs);
    lenz_dual_system_free(certificate->dual);
    lenz_rule_free(certificate->rule);
    g_free(certificate);
}

int lenz_certificate_add_pair(LenzCertificate *certificate, LenzDrive *drive, int order,
                              GError **error)
{
    if (order == certificate->solution->space->basis->order)
        return append_pair(certificate, lenz_pair_new(&certificate->solver, drive, NULL, 0, error));

    g_autoptr(LenzSpace) space = lenz_problem_new_space(certificate->problem, order);
    g_autoptr(LenzSystem) primal = lenz_system_new(certificate->problem, space, error);
    g_autoptr(LenzDualSystem) dual =
        primal ? new_dual_system(certificate->problem, order, error) : NULL;
    if (!dual) {
        lenz_drive_free(drive);
        return -1;
    }
    LenzPairSolver solver = certificate->solver;
    solver.primal = primal;
    solver.dual = dual;
    solver.tolerance /= 10;
    return append_pair(certificate, lenz_pair_new(&solver, drive, NULL, 0, error));
}

void lenz_certificate_integrate(LenzCertificate *certificate)
{
    if (certificate->products && certificate->products->n_pairs == (int)certificate->pairs->len)
        return;
    g_autofree double complex *weights = lenz_certificate_solution_weights(certificate);
    const LenzCellSquares squares = {
        weights,
        {certificate->residuals[LENZ_MAGNETIC], certificate->residuals[LENZ_ELECTRIC]},
        certificate->electric_field};
    lenz_products_free(certificate->products);
    certificate->products = lenz_products_new(certificate->pairs, certificate->rule, &squares);
}

double complex *lenz_certificate_new_weights(const LenzCertificate *certificate)
{
    return g_new0(double complex, certificate->pairs->len);
}

double complex *lenz_certificate_solution_weights(const LenzCertificate *certificate)
{
    double complex *weights = lenz_certificate_new_weights(certificate);
    for (int k = 0; k < certificate->problem->n_excitations; k++)
        weights[k] = certificate->solution->responses[k].amplitude;
    return weights;
}

static double square(const LenzCertificate *certificate, LenzProduct product,
                     const double complex *weights)
{
    /* Rounding may leave it negative. fmax() would also turn NaN into a perfect result. */
    return fabs(creal(lenz_products_get(certificate->products, product, weights, weights)));
}

/* Without conductors and driven windings the error has no electric part, whatever the phase. */
static bool has_electric_part(const LenzProblem *problem)
{
    if (problem->width == 1)
        return false;
    for (int region = 0; region < problem->n_regions; region++)
        if (problem->media[region].sigma > 0)
            return true;
    for (int k = 0; k < problem->n_coils; k++)
        if (lenz_coil_is_voltage_driven(&lenz_problem_coil_body(problem, k)->coil))
            return true;
    return false;
}

LenzResidual lenz_certificate_residual(const LenzCertificate *certificate,
                                       const double complex *weights)
{
    LenzResidual residual = {
        .harmonic = has_electric_part(certificate->problem),
        .magnetic = square(certificate, LENZ_PRODUCT_MAGNETIC, weights),
        .electric = square(certificate, LENZ_PRODUCT_ELECTRIC, weights),
    };
    for (guint k = 0; k < certificate->pairs->len; k++) {
        const LenzPair *pair = g_ptr_array_index(certificate->pairs, k);
        residual.oscillation +=
            cabs(weights[k]) * pair->drive->oscillation * sqrt(certificate->problem->walls->copies);
    }
    return residual;
}

LenzEnclosure lenz_certificate_enclose(const LenzCertificate *certificate,
                                       const double complex *adjoint, const double complex *primal)
{
    const LenzProducts *products = certificate->products;
    return (LenzEnclosure){
        .primal = lenz_certificate_residual(certificate, primal),
        .adjoint = lenz_certificate_residual(certificate, adjoint),
        .correction = lenz_products_get(products, LENZ_PRODUCT_CORRECTION, adjoint, primal),
        .magnetic = lenz_products_get(products, LENZ_PRODUCT_MAGNETIC_PAIR, adjoint, primal),
        .electric = lenz_products_get(products, LENZ_PRODUCT_ELECTRIC_PAIR, adjoint, primal),
    };
}

double lenz_certificate_distance(const LenzCertificate *certificate, const double complex *weights)
{
    g_autofree double complex *difference = lenz_certificate_solution_weights(certificate);
    for (guint k = 0; k < certificate->pairs->len; k++)
        difference[k] -= weights[k];
    return sqrt(square(certificate, LENZ_PRODUCT_NORM, difference));
}
