/* Asks what a geometry file leaves open: its unit, shown by the size that it gives, its material,
 * and whether a volume mesh is used as it is. Its responses are "add" and "cancel". */
#pragma once

#include "app/state/additions.h"

#include <adwaita.h>

#define LENZ_TYPE_IMPORT_DIALOG (lenz_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(LenzImportDialog, lenz_import_dialog, LENZ, IMPORT_DIALOG, AdwMessageDialog)

/* `project` is the one that the file will join. Nothing is borrowed. */
LenzImportDialog *lenz_import_dialog_new(GtkWindow *parent, const char *path,
                                         const LenzGeometryInfo *info, const LenzProject *project);

LenzImportChoice lenz_import_dialog_get_choice(LenzImportDialog *self);
