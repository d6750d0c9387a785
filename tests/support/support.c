#include "support/support.h"

#include <glib/gstdio.h>
#include <string.h>

void lenz_test_check_close(double actual, double expected, double tolerance, const char *expression,
                           const char *file, int line)
{
    if (fabs(actual - expected) <= tolerance * fabs(expected))
        return;
    g_autofree char *message = g_strdup_printf("%s is %.12g, not %.12g within %g", expression,
                                               actual, expected, tolerance);
    g_assertion_message(G_LOG_DOMAIN, file, line, "", message);
}

void lenz_test_check_error(const GError *error, const char *part, const char *file, int line)
{
    if (error && strstr(error->message, part))
        return;
    g_autofree char *message = g_strdup_printf("expected an error that says \"%s\", got: %s", part,
                                               error ? error->message : "none");
    g_assertion_message(G_LOG_DOMAIN, file, line, "", message);
}

static const char *keep_for_test(char *path)
{
    g_test_queue_free(path);
    return path;
}

const char *lenz_test_source_path(const char *relative)
{
    return keep_for_test(g_build_filename(LENZ_SOURCE_ROOT, relative, NULL));
}

const char *lenz_test_sample_path(const char *name)
{
    const char *folder = g_getenv("LENZ_SAMPLES");
    if (!folder)
        folder = lenz_test_source_path("../shared/samples");
    const char *path = keep_for_test(g_build_filename(folder, name, NULL));
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return path;
    g_test_skip("the sample files are absent");
    return NULL;
}

static void remove_tree(gpointer path)
{
    if (!g_file_test(path, G_FILE_TEST_IS_SYMLINK) && g_file_test(path, G_FILE_TEST_IS_DIR)) {
        g_chmod(path, 0700);
        g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
        for (const char *name; folder && (name = g_dir_read_name(folder));) {
            g_autofree char *child = g_build_filename(path, name, NULL);
            remove_tree(child);
        }
    }
    g_remove(path);
}

const char *lenz_test_folder(void)
{
    g_autoptr(GError) error = NULL;
    char *path = g_dir_make_tmp("lenz-test-XXXXXX", &error);
    g_assert_no_error(error);
    g_test_queue_free(path);
    g_test_queue_destroy(remove_tree, path);
    return path;
}

const char *lenz_test_write(const char *folder, const char *name, const void *data, gssize size)
{
    const char *path = keep_for_test(g_build_filename(folder, name, NULL));
    g_autoptr(GError) error = NULL;
    g_file_set_contents_full(path, data, size, G_FILE_SET_CONTENTS_CONSISTENT, 0644, &error);
    g_assert_no_error(error);
    return path;
}
