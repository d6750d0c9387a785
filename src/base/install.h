/* Finds Lenz's own files from the running executable, in an installed tree or a build tree. */
#pragma once

#include <glib.h>

/* The path of "lenz-cli", "lenz", "lenz-cad", "lenz-tetgen" or the module "lenz-ams.so". */
char *lenz_install_find_program(const char *name, GError **error);

/* The path of a file or folder below data/ (installed: share/lenz), such as "examples". */
char *lenz_install_find_data(const char *name, GError **error);

/* The folder of the compiled GSettings schema that belongs to this executable, or NULL. */
char *lenz_install_find_schemas(void);

/* Adopts the user's locale and binds the translations. Call it first in main(). */
void lenz_install_init_locale(void);
