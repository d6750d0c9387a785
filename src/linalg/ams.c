#include "linalg/ams.h"

#include "base/error.h"
#include "base/install.h"

#include <dlfcn.h>
#include <glib/gi18n-lib.h>

struct LenzAms {
    const LenzAmsModule *module;
    LenzAmsState *state;
};

/* MPI cannot start twice, so the module is never unloaded. */
static const LenzAmsModule *load_module(GError **error)
{
    g_autofree char *path = lenz_install_find_program("lenz-ams.so", error);
    if (!path)
        return NULL;
    void *library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
    const LenzAmsModule *module = library ? dlsym(library, LENZ_AMS_MODULE_SYMBOL) : NULL;
    if (!module)
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                    _("A first mesh this large needs the hypre library, which did not load (%s). "
                      "Install it, or start from a coarser mesh."),
                    dlerror());
    return module;
}

LenzAms *lenz_ams_new(const LenzAmsProblem *problem, GError **error)
{
    const LenzAmsModule *module = load_module(error);
    if (!module)
        return NULL;
    LenzAms *ams = g_new(LenzAms, 1);
    *ams = (LenzAms){module, module->copy_problem(problem)};
    return ams;
}

void lenz_ams_free(LenzAms *ams)
{
    if (!ams)
        return;
    ams->module->free(ams->state);
    g_free(ams);
}

bool lenz_ams_set_up(LenzAms *ams, GError **error)
{
    if (ams->module->set_up(ams->state))
        return true;
    g_set_error_literal(error, LENZ_ERROR, LENZ_ERROR_SOLVER,
                        _("hypre could not set up its solver for the first mesh. Start from a "
                          "coarser mesh."));
    return false;
}

void lenz_ams_cycle(LenzAms *ams, int width, const double *b, double *x)
{
    ams->module->cycle(ams->state, width, b, x);
}
