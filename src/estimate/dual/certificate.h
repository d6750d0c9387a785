/* A solution with the dual fields that bound its error.
 *
 * It keeps a list of pairs: first one for each excitation, then the adjoints that were added. A
 * field is a sum of these, given by an array of `weights` with an entry for each pair. Adding a
 * pair makes earlier arrays too short. */
#pragma once

#include "estimate/dual/enclosure.h"
#include "estimate/dual/products.h"
#include "physics/solution.h"

typedef struct {
    const LenzSolution *solution;
    const LenzProblem *problem;
    LenzRule *rule;
    LenzDualSystem *dual;
    LenzPairSolver solver; /* at the order of the solution */
    GPtrArray *pairs;      /* of LenzPair */
    LenzProducts *products;
    /* Of the solution, for each cell: the integrals of |r|^2 and of |x[1]|^2. */
    double *residuals[LENZ_N_FIELD_PARTS], *electric_field;
    /* NULL if the bounds are guaranteed, else a translated sentence that says why not. */
    const char *caveat;
} LenzCertificate;

/* Solves the dual equation for each excitation to a relative `tolerance`, which affects only how
 * tight the bounds are. Pairs of up to `highest_order` may be added; `formulas` says whether their
 * drives hold formulas. The solution must have its system and an excitation, and outlive this. */
LenzCertificate *lenz_certificate_new(const LenzSolution *solution, int highest_order,
                                      bool formulas, double tolerance, GError **error);
void lenz_certificate_free(LenzCertificate *certificate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCertificate, lenz_certificate_free)

/* Takes the drive, solves both equations for it at `order`, and gives the new pair's index, or -1.
 * Call lenz_certificate_integrate() after the last addition, or after none. */
int lenz_certificate_add_pair(LenzCertificate *certificate, LenzDrive *drive, int order,
                              GError **error);
void lenz_certificate_integrate(LenzCertificate *certificate);

/* Weights that are all zero, and those of the primal solution. Free with g_free(). */
double complex *lenz_certificate_new_weights(const LenzCertificate *certificate);
double complex *lenz_certificate_solution_weights(const LenzCertificate *certificate);

/* These refer to the whole model, mirror images included. */
LenzResidual lenz_certificate_residual(const LenzCertificate *certificate,
                                       const double complex *weights);
LenzEnclosure lenz_certificate_enclose(const LenzCertificate *certificate,
                                       const double complex *adjoint, const double complex *primal);

/* The energy norm of the difference between a sum of pairs and the primal solution. */
double lenz_certificate_distance(const LenzCertificate *certificate, const double complex *weights);
