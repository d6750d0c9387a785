/* Arrows on the coils of a model, along the current. */
#pragma once

#include "geometry/preview.h"
#include "render/scene/cut.h"
#include "render/scene/scene.h"

/* The paths of the current in coils of no simple shape, which take a mesh to find. Any number of
 * threads may share them. */
typedef struct LenzCoilPaths LenzCoilPaths;

LenzCoilPaths *lenz_coil_paths_new(void);
LenzCoilPaths *lenz_coil_paths_ref(LenzCoilPaths *paths);
void lenz_coil_paths_unref(LenzCoilPaths *paths);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LenzCoilPaths, lenz_coil_paths_unref)

/* Finds the paths that are not yet known, which may take seconds. A coil that has none gets no
 * arrows; the model check tells why. */
void lenz_coil_paths_find(LenzCoilPaths *paths, const LenzProject *project,
                          const LenzPreview *preview, GCancellable *cancellable);

/* Adds none beyond the cut or the walls. Returns false if some coil was left out because its path
 * is not yet known. */
bool lenz_coil_arrows_add(LenzScene *scene, const LenzProject *project, const LenzPreview *preview,
                          const LenzCut *cut, LenzCoilPaths *paths);
