/* Whole folders. Symbolic links are never followed. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Removes as much as it can. */
void lenz_file_tree_remove(const char *path);

/* Of a folder or a file, within one file system. */
bool lenz_file_tree_rename(const char *from, const char *to, GError **error);
