/* Reading and writing whole files. Errors name the file and the cause. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Refuses what is not a regular file or is larger than `max_size`. A zero byte follows the data. */
GBytes *lenz_file_read(const char *path, gsize max_size, GError **error);

/* For what cannot be computed again: after a crash, a power cut or a full disk the file holds the
 * old contents or the new, never a mixture. A negative `size` means that `data` is a string. */
bool lenz_file_write(const char *path, const void *data, gssize size, GError **error);

/* A short text that changes whenever the file is written, made or removed. */
char *lenz_file_stamp(const char *path);

/* Puts "PATH, line N: " before the message, leaving out a NULL `path` or a `line` of 0. */
void lenz_file_prefix_error(GError **error, const char *path, int line);
