#include "app/state/result-copy.h"

#include "app/state/file-tree.h"
#include "model/project.h"
#include "study/result.h"

#include <gio/gio.h>

static bool copy_folder(const char *from, const char *to, GError **error);

/* Its paths are relative to its folder, so it is saved anew. */
static bool copy_project(const char *from, const char *to, GError **error)
{
    g_autoptr(LenzProject) project = lenz_project_load(from, error);
    return project && lenz_project_save(project, to, error);
}

static bool copy_entry(const char *from_folder, const char *to_folder, const char *name,
                       GError **error)
{
    g_autofree char *from = g_build_filename(from_folder, name, NULL);
    g_autofree char *to = g_build_filename(to_folder, name, NULL);
    g_autoptr(GFile) source = g_file_new_for_path(from);
    g_autoptr(GFile) target = g_file_new_for_path(to);
    if (g_file_query_file_type(source, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL) ==
        G_FILE_TYPE_DIRECTORY)
        return copy_folder(from, to, error);
    if (g_str_equal(name, LENZ_RESULT_PROJECT))
        return copy_project(from, to, error);
    return g_file_copy(source, target,
                       G_FILE_COPY_NOFOLLOW_SYMLINKS | G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL,
                       NULL, error);
}

static bool copy_folder(const char *from, const char *to, GError **error)
{
    g_autoptr(GFile) target = g_file_new_for_path(to);
    g_autoptr(GDir) listing = g_dir_open(from, 0, error);
    if (!listing || !g_file_make_directory(target, NULL, error))
        return false;
    for (const char *name; (name = g_dir_read_name(listing));)
        if (!copy_entry(from, to, name, error))
            return false;
    return true;
}

bool lenz_result_copy(const char *from, const char *to, GError **error)
{
    g_autofree char *partial = g_strdup_printf("%s.%08x", to, g_random_int());
    if (copy_folder(from, partial, error) && lenz_file_tree_rename(partial, to, error))
        return true;
    lenz_file_tree_remove(partial);
    return false;
}
