/* Copies a result folder to another place. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* `to` must not exist, and appears only once it is complete. Any thread may call this. */
bool lenz_result_copy(const char *from, const char *to, GError **error);
