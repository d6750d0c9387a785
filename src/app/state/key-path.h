/* Keys of a project, such as "bodies[2].coil.turns", as text. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The number in a key's first brackets, such as the body in "bodies[2].coil". */
int lenz_key_index(const char *key);

/* `key` below `prefix`. A key that begins with "/" starts from the top, and NULL is the prefix. */
char *lenz_key_join(const char *prefix, const char *key);

/* Whether `key` is `prefix` or lies below it. */
bool lenz_key_is_within(const char *key, const char *prefix);
