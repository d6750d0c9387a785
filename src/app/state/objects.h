/* Shorthands for the GObject patterns that the window uses throughout. */
#pragma once

#include <glib-object.h>

/* A signal with no arguments. */
static inline guint lenz_signal_new(gpointer class, const char *name)
{
    return g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, 0);
}

/* A signal with one argument. */
static inline guint lenz_signal_new_with(gpointer class, const char *name, GType argument)
{
    return g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, 1, argument);
}

/* Calls method(self, the signal's arguments) for as long as `self` lives. */
#define lenz_connect(source, signal, method, self)                                                 \
    g_signal_connect_object(source, signal, G_CALLBACK(method), self, G_CONNECT_SWAPPED)

/* A property that templates set and nobody reads back. */
#define LENZ_PARAM_SETTING (G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS)

static inline void lenz_install_string(gpointer class, guint id, const char *name)
{
    g_object_class_install_property(
        class, id, g_param_spec_string(name, NULL, NULL, NULL, LENZ_PARAM_SETTING));
}

/* Copies first, so `value` may be the string itself. */
static inline void lenz_set_string(char **string, const char *value)
{
    char *copy = g_strdup(value);
    g_free(*string);
    *string = copy;
}

static inline void lenz_install_flag(gpointer class, guint id, const char *name)
{
    g_object_class_install_property(
        class, id, g_param_spec_boolean(name, NULL, NULL, FALSE, LENZ_PARAM_SETTING));
}
