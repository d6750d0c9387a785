/* Text as people and other programs save it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Gives valid UTF-8 with "\n" line ends and no byte-order mark. Understands UTF-8, UTF-16 and
 * UTF-32 with a mark, UTF-16 without one, and takes anything else as Windows-1252 (Latin-1).
 * Fails for binary data. `length` is optional. */
char *lenz_text_decode(const void *data, gsize size, gsize *length, GError **error);

/* Reads and decodes a file of at most `max_size` bytes. Errors name the file. */
char *lenz_text_load(const char *path, gsize max_size, gsize *length, GError **error);

/* A name from a binary file as valid UTF-8, without surrounding blanks. */
char *lenz_text_decode_name(const char *data, gsize size);

/* The entry of the NULL-terminated `known` that `word` most likely misspells, or NULL. */
const char *lenz_text_nearest(const char *word, const char *const *known);

/* The shortest text that reads back as exactly `value`, whatever the locale. Returns `buffer`. */
const char *lenz_text_from_double(char buffer[G_ASCII_DTOSTR_BUF_SIZE], double value);

/* Rounds to 15 digits, which removes the noise that converting between units leaves. */
double lenz_round_digits(double value);
