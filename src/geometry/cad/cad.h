/* Requests to lenz-cad and its replies. */
#pragma once

#include "geometry/surface/surface.h"

#include <gio/gio.h>

/* A floating LENZ_CAD_OPERAND. Its numbers are sent as they are: of the map it takes only the axes
 * and the offset. `solids` may be NULL. */
GVariant *lenz_cad_operand_new(const char *kind, const double *numbers, int count, const char *data,
                               const GArray *solids, const LenzSimilarity *map);

typedef struct {
    const char *name; /* may be empty */
    double volume;
    const int32_t *owners; /* the bodies of the request that hold it */
    size_t n_owners;
} LenzCadPiece;

typedef struct {
    int n_pieces;
    LenzCadPiece *pieces;
    /* Of all pieces. A facet's `regions` are pieces, or LENZ_OUTSIDE. */
    LenzSurface *surface;
    GVariant *reply;
} LenzCadModel;

/* From a LENZ_CAD_REPLY, of which it keeps a reference. Lengths are multiplied by `scale`. */
LenzCadModel *lenz_cad_model_new(GVariant *reply, double scale);
void lenz_cad_model_free(LenzCadModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCadModel, lenz_cad_model_free)

/* With outward normals. */
LenzSurface *lenz_cad_model_piece_surface(const LenzCadModel *model, int piece);
