/* Pieces of an HTML page. Every text is escaped, so no name can become markup. */
#pragma once

#include <glib.h>

/* Like printf, but escapes the arguments. */
void lenz_html_append(GString *page, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A table row from texts that end with NULL. `tag` is "td" or "th". */
void lenz_html_append_row(GString *page, const char *tag, ...) G_GNUC_NULL_TERMINATED;

/* An image that the page carries within itself. */
void lenz_html_append_image(GString *page, const char *media_type, GBytes *data,
                            const char *description);
