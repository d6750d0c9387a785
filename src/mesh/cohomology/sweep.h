/* Inverts the discrete curl on part of a mesh of tetrahedra, whatever its topology.
 *
 * An edge field is given by its line integral along each edge of the topology. A spanning forest
 * fixes the gradients. Every other edge then follows from a face whose other two edges are known.
 * Where no such face is left, one edge becomes a parameter, and faces that close later constrain
 * the parameters. Those that stay free are the first cohomology of the part, relative to the faces
 * on which the field must vanish. The time is linear in the mesh, plus a dense elimination among
 * the parameters, which are about as many as the holes. */
#pragma once

#include "mesh/cohomology/loops.h"

typedef struct LenzCurlSweep LenzCurlSweep;

/* The part consists of the cells whose `cells` is not 0 (NULL for all). Fields vanish on the edges
 * of each face of the topology whose `zero_faces` is not 0 (NULL for none), and on edges outside
 * the part. The arrays are not kept; the mesh must outlive the sweep. */
LenzCurlSweep *lenz_curl_sweep_new(const LenzMesh *mesh, const uint8_t *cells,
                                   const uint8_t *zero_faces);
void lenz_curl_sweep_free(LenzCurlSweep *sweep);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCurlSweep, lenz_curl_sweep_free)

/* A basis of the fields that are curl-free in the part, modulo the gradients of nodal functions
 * that vanish on the zero faces. */
LenzLoops *lenz_curl_sweep_new_loops(const LenzCurlSweep *sweep);

/* Writes a field whose circulation around each face of the part is that face's flux. A face with
 * vertices a < b < c is run through in that order. Returns the largest flux that the field misses,
 * which is rounding unless no such field exists. */
double lenz_curl_sweep_integrate(const LenzCurlSweep *sweep, const double *fluxes,
                                 double *edge_values);
