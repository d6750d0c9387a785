/* The examples that come with Lenz, as data/examples/index.json lists them. */
#pragma once

#include <glib.h>

/* A column of a paper's table: one value for each step, NAN where it has none. */
typedef struct {
    char *quantity; /* a number of the step's summary, or one of its details */
    GArray *values;
} LenzPublishedColumn;

/* Text is translated. */
typedef struct {
    char *id, *path;
    char *group; /* its title */
    char *title, *description;
    char *picture; /* a path, or NULL */

    char *source, *note;  /* of the published values; may be NULL */
    GPtrArray *published; /* of LenzPublishedColumn; may be empty */
} LenzExample;

LenzExample *lenz_example_ref(const LenzExample *example);
void lenz_example_unref(LenzExample *example);

/* An array that owns its LenzExample, group by group. Any thread may call this. */
GPtrArray *lenz_examples_load(GError **error);

/* NULL if there is none. */
const LenzExample *lenz_examples_find(const GPtrArray *examples, const char *id);
