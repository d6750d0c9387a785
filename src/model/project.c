#include "model/project.h"

#include "base/files.h"
#include "base/json.h"
#include "base/text.h"
#include "model/keys.h"
#include "model/materials.h"

#include <string.h>

#define MAX_FILE_SIZE ((gsize)4 << 20)

LenzProject *lenz_project_new(void)
{
    LenzProject *project = g_new0(LenzProject, 1);
    lenz_keys_init(&lenz_project_keys, project);
    project->folder = g_get_current_dir();
    return project;
}

LenzProject *lenz_project_copy(const LenzProject *project)
{
    LenzProject *copy = g_memdup2(project, sizeof *project);
    lenz_keys_deepen(&lenz_project_keys, copy);
    copy->folder = g_strdup(project->folder);
    copy->path = g_strdup(project->path);
    copy->lines = project->lines ? g_hash_table_ref(project->lines) : NULL;
    return copy;
}

void lenz_project_free(LenzProject *project)
{
    if (!project)
        return;
    lenz_keys_clear(&lenz_project_keys, project);
    g_free(project->folder);
    g_free(project->path);
    g_clear_pointer(&project->lines, g_hash_table_unref);
    g_free(project);
}

/* The line of the key or, if the file lacks it, of the nearest object around it. */
static int find_line(const LenzProject *project, const char *key)
{
    g_autofree char *path = g_strdup(key);
    for (size_t length = strlen(path); project->lines && length > 0; length--) {
        if (path[length] != '\0' && path[length] != '.' && path[length] != '[')
            continue;
        path[length] = '\0';
        const int line = GPOINTER_TO_INT(g_hash_table_lookup(project->lines, path));
        if (line > 0)
            return line;
    }
    return 0;
}

void lenz_project_prefix_error(const LenzProject *project, const char *key, GError **error)
{
    g_autofree char *shown = g_utf8_make_valid(key, -1);
    if (*key)
        g_prefix_error(error, "%s: ", shown);
    if (project->lines)
        lenz_file_prefix_error(error, project->path, find_line(project, key));
}

static LenzProject *parse(const char *text, const char *folder, const char *path, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_new();
    project->path = g_strdup(path);
    if (folder) {
        g_free(project->folder);
        project->folder = g_canonicalize_filename(folder, NULL);
    }
    g_autoptr(JsonNode) root = lenz_json_parse_file(text, path, &project->lines, error);
    if (!root)
        return NULL;
    g_autofree char *fault = NULL;
    if (lenz_keys_read(project, root, &fault, error))
        return g_steal_pointer(&project);
    lenz_project_prefix_error(project, fault, error);
    return NULL;
}

LenzProject *lenz_project_parse(const char *text, const char *folder, GError **error)
{
    return parse(text, folder, NULL, error);
}

LenzProject *lenz_project_load(const char *path, GError **error)
{
    g_autofree char *text = lenz_text_load(path, MAX_FILE_SIZE, NULL, error);
    g_autofree char *folder = g_path_get_dirname(path);
    return text ? parse(text, folder, path, error) : NULL;
}

char *lenz_project_to_text(const LenzProject *project, const char *folder)
{
    g_autoptr(JsonNode) root = lenz_keys_write(project, folder, false);
    return lenz_json_print(root);
}

bool lenz_project_save(const LenzProject *project, const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *text = lenz_project_to_text(project, folder);
    return lenz_file_write(path, text, -1, error);
}

int lenz_project_find_body(const LenzProject *project, const char *name)
{
    for (int i = 0; i < project->body_count; i++)
        if (g_strcmp0(project->bodies[i].name, name) == 0)
            return i;
    return -1;
}

double lenz_project_file_scale(const LenzProject *project, LenzUnit chosen, double declared)
{
    if (chosen != LENZ_UNIT_UNSET)
        return lenz_unit_metres(chosen);
    return declared > 0 ? declared : lenz_unit_metres(project->unit);
}

double lenz_body_eddy_sigma(const LenzBody *body)
{
    return body->coil.present && body->coil.type == LENZ_COIL_STRANDED ? 0 : body->material.sigma;
}

double lenz_body_wire_sigma(const LenzBody *body)
{
    return body->material.sigma > 0 ? body->material.sigma : lenz_materials_find("copper")->sigma;
}

LenzVec3 lenz_probe_point(const LenzProbe *probe, int index)
{
    const double share = probe->points > 1 ? index / (probe->points - 1.0) : 0;
    return lenz_vec3_between(probe->from, probe->to, share);
}
