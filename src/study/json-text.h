/*
 * Appends JSON to a string, which is far quicker than building a tree when a summary is rewritten
 * after every step.
 */
#pragma once

#include <glib.h>

/* Each of these writes the comma that its place needs. */
void lenz_json_open(GString *text, char bracket);
void lenz_json_key(GString *text, const char *key);
void lenz_json_string(GString *text, const char *value); /* null for NULL */
void lenz_json_number(GString *text, double value);      /* null unless finite */
void lenz_json_numbers(GString *text, const double *values, int count);

/* Starts the next item on a line of its own. */
void lenz_json_break(GString *text, int indent);

void lenz_json_string_member(GString *text, const char *key, const char *value);
void lenz_json_number_member(GString *text, const char *key, double value);
void lenz_json_count_member(GString *text, const char *key, gint64 count);

/* Leaves the member out when the value is NAN. */
void lenz_json_optional_member(GString *text, const char *key, double value);

/* The shortest decimal that reads back as the same number, whatever the locale. */
void lenz_append_number(GString *text, double value);
