/* Whole folders. Symbolic links are never followed. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Removes as much as it can. */
void lenz_file_tree_remove(const char *path);

/* Of a folder or a file, within one file system. */
bool lenz_file_tree_rename(const char *from, const char *to, GError **error);

/* `to` must not exist, and appears only once it is complete. Any thread may call this. */
bool lenz_file_tree_copy(const char *from, const char *to, GError **error);
