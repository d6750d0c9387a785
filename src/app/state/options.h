/* The entries of a drop-down list. */
#pragma once

#include <glib.h>

typedef struct {
    GPtrArray *values; /* of words for the program */
    GPtrArray *labels; /* of translated text */
} LenzOptions;

static inline LenzOptions lenz_options_new(void)
{
    return (LenzOptions){g_ptr_array_new_null_terminated(1, g_free, TRUE),
                         g_ptr_array_new_null_terminated(1, g_free, TRUE)};
}

static inline void lenz_options_clear(LenzOptions *options)
{
    g_clear_pointer(&options->values, g_ptr_array_unref);
    g_clear_pointer(&options->labels, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LenzOptions, lenz_options_clear)

/* Takes over both strings. */
static inline void lenz_options_take(LenzOptions *options, char *value, char *label)
{
    g_ptr_array_add(options->values, value);
    g_ptr_array_add(options->labels, label);
}

static inline void lenz_options_add(LenzOptions *options, const char *value, const char *label)
{
    lenz_options_take(options, g_strdup(value), g_strdup(label));
}

/* The place of `value`, or -1. */
static inline int lenz_options_find(const LenzOptions *options, const char *value)
{
    guint place;
    return g_ptr_array_find_with_equal_func(options->values, value, g_str_equal, &place)
               ? (int)place
               : -1;
}
