#include "helpers/gmsh-calls.h"

#include "helpers/serve.h"

#include <gmshc.h>

void lenz_gmsh_check(int status)
{
    if (status == 0)
        return;
    char *message = NULL;
    gmshLoggerGetLastError(&message, &status);
    lenz_helper_fail(message && *message ? message : "OpenCASCADE gave no reason.");
}

void lenz_gmsh_set(const char *option, double value)
{
    int status;
    gmshOptionSetNumber(option, value, &status);
    lenz_gmsh_check(status);
}

GArray *lenz_gmsh_take_entities(int *list, size_t length, int dimension)
{
    GArray *entities = g_array_new(FALSE, FALSE, sizeof(int));
    for (size_t i = 0; i < length; i += 2)
        if (list[i] == dimension)
            g_array_append_vals(entities, &list[i], 2);
    gmshFree(list);
    return entities;
}

int lenz_gmsh_find_entity(const GArray *entities, int tag)
{
    for (int i = 0; i < (int)entities->len / 2; i++)
        if (lenz_gmsh_list(entities)[2 * i + 1] == tag)
            return i;
    return -1;
}
