/* An installed executable lies in PREFIX/bin or PREFIX/libexec/lenz, and the prefix may have been
 * moved. Any other lies somewhere in a build tree, whose root holds meson-info. */
#include "base/install.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

static bool has_child(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

/* The nearest folder above the executable that is a build tree or an installation prefix. */
static char *find_root(bool *is_build_tree)
{
    char *folder = g_file_read_link("/proc/self/exe", NULL);
    while (folder && !g_str_equal(folder, "/")) {
        g_autofree char *child = folder;
        folder = g_path_get_dirname(child);
        *is_build_tree = has_child(folder, "meson-info");
        if (*is_build_tree || has_child(folder, LENZ_DATADIR "/lenz"))
            return folder;
    }
    g_free(folder);
    *is_build_tree = false;
    return g_strdup(LENZ_PREFIX);
}

/* Both lists of folders end in NULL; a relative folder starts at the root. */
static char *find(const char *name, const char *const *built, const char *const *installed)
{
    bool is_build_tree;
    g_autofree char *root = find_root(&is_build_tree);
    for (const char *const *place = is_build_tree ? built : installed; *place; place++) {
        g_autofree char *folder = g_canonicalize_filename(*place, root);
        if (has_child(folder, name))
            return g_build_filename(folder, name, NULL);
    }
    return NULL;
}

static char *require(char *path, const char *name, GError **error)
{
    if (!path)
        g_set_error(error, LENZ_ERROR, LENZ_ERROR_SYSTEM,
                    _("“%s”, which is a part of Lenz, is missing. Build or install Lenz again."),
                    name);
    return path;
}

char *lenz_install_find_program(const char *name, GError **error)
{
    static const char *const built[] = {"src/helpers", "src/cli", "src/app", "src/linalg", NULL};
    static const char *const installed[] = {LENZ_LIBEXECDIR "/lenz", LENZ_BINDIR, NULL};
    return require(find(name, built, installed), name, error);
}

char *lenz_install_find_data(const char *name, GError **error)
{
    /* The source comes first: the build tree has a folder for each of its folders, mostly empty. */
    static const char *const built[] = {LENZ_SOURCE_DATA, "../data", "data", NULL};
    static const char *const installed[] = {LENZ_DATADIR "/lenz", NULL};
    return require(find(name, built, installed), name, error);
}

char *lenz_install_find_schemas(void)
{
    static const char *const built[] = {"resources", NULL};
    static const char *const installed[] = {LENZ_DATADIR "/glib-2.0/schemas", NULL};
    g_autofree char *path = find("gschemas.compiled", built, installed);
    return path ? g_path_get_dirname(path) : NULL;
}

void lenz_install_init_locale(void)
{
    static const char *const built[] = {"po", NULL};
    static const char *const installed[] = {LENZ_LOCALEDIR, NULL};
    g_autofree char *folder = find("", built, installed);
    setlocale(LC_ALL, "");
    if (folder)
        bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
