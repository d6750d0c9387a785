#include "estimate/dual/quantity.h"

#include "estimate/dual/circuit.h"

/* The share of a sum over the mesh that rounding may have changed. */
#define ROUNDING 1e-12

void lenz_quantity_clear(LenzQuantity *quantity)
{
    g_clear_pointer(&quantity->adjoint, g_free);
    g_clear_pointer(&quantity->primal, g_free);
}

LenzInterval lenz_quantity_interval(const LenzQuantity *quantity)
{
    const LenzInterval error = lenz_enclosure_interval(&quantity->enclosure, quantity->factor);
    const double rounding = ROUNDING * fabs(quantity->base);
    return (LenzInterval){quantity->base + error.lower + quantity->rest.lower - rounding,
                          quantity->base + error.upper + quantity->rest.upper + rounding};
}

double lenz_quantity_corrected(const LenzQuantity *quantity)
{
    return quantity->base + creal(quantity->factor * lenz_enclosure_estimate(&quantity->enclosure));
}

double lenz_quantity_remainder_bound(const LenzQuantity *quantity)
{
    return cabs(quantity->factor) * lenz_enclosure_remainder_bound(&quantity->enclosure) +
           fmax(-quantity->rest.lower, quantity->rest.upper);
}

/* Takes the weights. */
static LenzQuantity new_quantity(const LenzCertificate *certificate, double complex *adjoint,
                                 double complex *primal, double complex factor)
{
    return (LenzQuantity){.factor = factor,
                          .enclosure = lenz_certificate_enclose(certificate, adjoint, primal),
                          .adjoint = adjoint,
                          .primal = primal};
}

/* The integral of |x[1]|^2 of the primal solution over a region, or over all if that is -1. */
static double electric_square(const LenzCertificate *certificate, int region)
{
    const LenzMesh *mesh = certificate->problem->mesh;
    double sum = 0;
    for (LenzIndex cell = 0; cell < mesh->n_cells; cell++)
        if (region < 0 || mesh->regions[cell] == region)
            sum += certificate->electric_field[cell];
    return certificate->problem->walls->copies * sum;
}

/* The loss for |x[1]|^2 = 1. */
static double loss_factor(const LenzProblem *problem)
{
    return problem->mean_factor * problem->omega;
}

/* Where the applied field runs along a flux-normal wall it sets H there and A on the other walls,
 * and the energy's adjoint is then no sum of the excitations' pairs. */
static bool applied_field_shears_wall(const LenzProblem *problem)
{
    const LenzMesh *mesh = problem->mesh;
    const LenzTopology *topology = lenz_mesh_topology(mesh);
    const LenzVec3 direction = lenz_vec3_unit(problem->applied_field);
    g_autofree uint8_t *flux_normal = lenz_walls_new_flux_normal(problem->walls, problem->mesh);
    for (LenzIndex face = 0; face < topology->n_faces; face++) {
        if (!flux_normal[face])
            continue;
        const LenzIndex cell = topology->face_cells[face][0];
        const LenzVec3 normal = lenz_vec3_unit(
            lenz_mesh_face_normal(mesh, cell, lenz_mesh_local_face(mesh, cell, face)));
        if (lenz_vec3_norm(lenz_vec3_cross(normal, direction)) > 1e-9)
            return true;
    }
    return false;
}

/* conj(x) . y = |x[0]|^2 + j |x[1]|^2 holds for the true fields. */
static double complex power(const LenzCertificate *certificate, const double complex *weights)
{
    return lenz_products_get(certificate->products, LENZ_PRODUCT_POWER, weights, weights);
}

LenzQuantity lenz_quantity_energy(const LenzCertificate *certificate)
{
    const double factor = certificate->problem->mean_factor / 2;
    g_autofree double complex *solved = lenz_certificate_solution_weights(certificate);
    const double square =
        fmax(0, creal(lenz_products_get(certificate->products, LENZ_PRODUCT_NORM, solved, solved)) -
                    electric_square(certificate, -1));

    LenzQuantity energy = new_quantity(certificate, lenz_circuit_energy_adjoint(certificate),
                                       lenz_circuit_solution(certificate), factor);
    energy.value = factor * square;
    energy.base = factor * creal(power(certificate, energy.primal));
    if (applied_field_shears_wall(certificate->problem)) {
        const double radius = lenz_residual_bound(energy.enclosure.primal) +
                              lenz_certificate_distance(certificate, energy.primal);
        energy.factor = 0;
        energy.base = energy.value;
        energy.rest = lenz_interval_shift(lenz_interval_of_square(factor, sqrt(square), radius),
                                          -energy.base);
    }
    return energy;
}

/* Holds the true |I|^2 less the computed one, for a stranded coil that is driven by voltage. */
static LenzInterval current_square_error(const LenzCertificate *certificate, int coil,
                                         const double complex *primal)
{
    g_autofree double complex *adjoint = lenz_circuit_coil_response(certificate, coil);
    const LenzEnclosure enclosure = lenz_certificate_enclose(certificate, adjoint, primal);
    const double current = cabs(primal[coil]);
    const double complex factor = -I * certificate->problem->omega * cexp(-I * carg(primal[coil]));
    const LenzInterval along = lenz_enclosure_interval(&enclosure, factor);
    const LenzInterval across = lenz_enclosure_interval(&enclosure, -I * factor);

    LenzInterval square = lenz_interval_of_square(
        1, fabs(current + (along.lower + along.upper) / 2), (along.upper - along.lower) / 2);
    square.upper += fmax(across.lower * across.lower, across.upper * across.upper);
    return lenz_interval_shift(square, -current * current);
}

LenzQuantity lenz_quantity_total_loss(const LenzCertificate *certificate)
{
    const LenzProblem *problem = certificate->problem;
    const double factor = loss_factor(problem);
    LenzQuantity loss = new_quantity(certificate, lenz_circuit_loss_adjoint(certificate),
                                     lenz_circuit_solution(certificate), I * factor);
    loss.value = factor * electric_square(certificate, -1);
    loss.base = factor * cimag(power(certificate, loss.primal));

    /* The enclosure also covers the windings whose current the field decides. */
    for (int k = 0; k < problem->n_coils; k++) {
        if (problem->coils[k]->solid || !lenz_circuit_fixes_voltage(problem, k))
            continue;
        const LenzInterval error = current_square_error(certificate, k, loss.primal);
        const double weight = problem->mean_factor * problem->coils[k]->resistance;
        loss.rest.lower -= weight * error.upper;
        loss.rest.upper -= weight * error.lower;
    }
    return loss;
}

/* y . x of two unit currents is their impedance over j omega. */
static LenzQuantity impedance_part(const LenzCertificate *certificate, int row, int row_pair,
                                   int column, double complex factor, const double *values)
{
    LenzQuantity part =
        new_quantity(certificate, lenz_circuit_unit_current(certificate, row, row_pair),
                     lenz_circuit_unit_current(certificate, column, column), factor);
    part.value = values[row * certificate->problem->n_coils + column];
    part.base = creal(factor * lenz_products_get(certificate->products, LENZ_PRODUCT_WORK,
                                                 part.adjoint, part.primal));
    return part;
}

LenzQuantity lenz_quantity_inductance(const LenzCertificate *certificate, int row, int row_pair,
                                      int column)
{
    return impedance_part(certificate, row, row_pair, column, 1,
                          certificate->solution->inductances);
}

LenzQuantity lenz_quantity_resistance(const LenzCertificate *certificate, int row, int row_pair,
                                      int column)
{
    return impedance_part(certificate, row, row_pair, column, I * certificate->problem->omega,
                          certificate->solution->resistances);
}

LenzQuantity lenz_quantity_reading(const LenzCertificate *certificate, int pair,
                                   double complex factor)
{
    g_autofree double complex *solved = lenz_certificate_solution_weights(certificate);
    LenzQuantity reading = new_quantity(certificate, lenz_circuit_pair_response(certificate, pair),
                                        lenz_circuit_solution(certificate), factor);
    reading.value = creal(factor * lenz_circuit_reading(certificate, pair, solved));
    reading.base = creal(factor * lenz_circuit_reading(certificate, pair, reading.primal));
    return reading;
}

/* Bounds the electric part of the primal solution's error. */
static double electric_error(const LenzCertificate *certificate)
{
    g_autofree double complex *primal = lenz_circuit_solution(certificate);
    return lenz_residual_electric_bound(lenz_certificate_residual(certificate, primal)) +
           lenz_certificate_distance(certificate, primal);
}

double lenz_body_loss_value(const LenzCertificate *certificate, int body)
{
    return loss_factor(certificate->problem) * electric_square(certificate, body + 1);
}

/* |x|^2 = 2 Re(conj(x_h) . x) - |x_h|^2 + |x - x_h|^2 over the body. */
LenzQuantity lenz_quantity_body_loss(const LenzCertificate *certificate, int body, int pair)
{
    const double factor = loss_factor(certificate->problem);
    const double error = electric_error(certificate);
    LenzQuantity loss = lenz_quantity_reading(certificate, pair, 2 * factor);
    loss.value = lenz_body_loss_value(certificate, body);
    loss.base -= loss.value;
    loss.rest.upper = factor * error * error;
    return loss;
}

LenzInterval lenz_body_loss_rough_interval(const LenzCertificate *certificate, int body)
{
    return lenz_interval_of_square(loss_factor(certificate->problem),
                                   sqrt(electric_square(certificate, body + 1)),
                                   electric_error(certificate));
}
