#include "base/error.h"

GQuark lenz_error_quark(void)
{
    return g_quark_from_static_string("lenz-error");
}

bool lenz_refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(LENZ_ERROR, LENZ_ERROR_INPUT, format, arguments));
    va_end(arguments);
    return false;
}
