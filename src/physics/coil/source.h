/* A coil on a mesh, as a source field Hs in the lowest-order edge space. Its current density
 * J = curl Hs is exactly divergence-free, zero outside the coil, and carries exactly the coil's
 * ampere-turns. In a stranded coil it tends to a uniform density, in a solid one to that of DC.
 *
 * Fields are given by their line integral along each edge of the topology; see physics/whitney.h.
 * Amperes, volts and ohms are those at the terminals of the whole coil, also in a model that holds
 * only a part of it: its flux linkage is walls->copies times the integral of J . A. */
#pragma once

#include "physics/walls.h"

typedef struct {
    int body; /* its region is body + 1 */
    bool solid;
    /* Hs for 1 A. It has no tangential part on flux-normal walls. */
    double *source_field;
    /* Solid coils only: the electric field of 1 V at DC. It holds in the coil's cells alone, and
     * is curl-free there. The current is walls->copies times the integral of J . voltage_field. */
    double *voltage_field;
    /* In ohms, at DC: of a solid coil, or of the winding of a stranded one. */
    double resistance;
    /* Solid coils only: the resistance of the body as meshed lies between these. */
    double least_resistance, greatest_resistance;
} LenzCoilSource;

LenzCoilSource *lenz_coil_source_new(const LenzProject *project, int body, const LenzMesh *mesh,
                                     const LenzWalls *walls, GError **error);
void lenz_coil_source_free(LenzCoilSource *coil);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCoilSource, lenz_coil_source_free)
