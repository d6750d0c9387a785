#include "base/error.h"

GQuark lenz_error_quark(void)
{
    return g_quark_from_static_string("lenz-error");
}
