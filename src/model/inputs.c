#include "model/inputs.h"

#include "base/files.h"

static void add_input(GPtrArray *inputs, char **path)
{
    if (*path)
        g_ptr_array_add(inputs, path);
}

GPtrArray *lenz_project_list_inputs(LenzProject *project)
{
    GPtrArray *inputs = g_ptr_array_new();
    add_input(inputs, &project->mesh);
    add_input(inputs, &project->physics.waveform.file);
    for (int i = 0; i < project->body_count; i++) {
        LenzBody *body = &project->bodies[i];
        add_input(inputs, &body->shape.file);
        add_input(inputs, &body->coil.waveform.file);
        for (int k = 0; k < body->subtract_count; k++)
            add_input(inputs, &body->subtract[k].file);
    }
    for (int i = 0; i < project->probe_count; i++)
        add_input(inputs, &project->probes[i].measured.file);
    return inputs;
}

static const char *path_at(const GPtrArray *inputs, guint index)
{
    return *(char **)inputs->pdata[index];
}

bool lenz_project_has_all_inputs(const LenzProject *project)
{
    g_autoptr(GPtrArray) inputs = lenz_project_list_inputs((LenzProject *)project);
    for (guint i = 0; i < inputs->len; i++)
        if (!g_file_test(path_at(inputs, i), G_FILE_TEST_IS_REGULAR))
            return false;
    return inputs->len > 0;
}

char *lenz_project_stamp_inputs(const LenzProject *project)
{
    g_autoptr(GPtrArray) inputs = lenz_project_list_inputs((LenzProject *)project);
    GString *stamps = g_string_new(NULL);
    for (guint i = 0; i < inputs->len; i++) {
        g_autofree char *stamp = lenz_file_stamp(path_at(inputs, i));
        g_string_append(stamps, stamp);
    }
    return g_string_free(stamps, FALSE);
}
