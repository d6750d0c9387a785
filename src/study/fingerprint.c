#include "study/fingerprint.h"

#include "model/inputs.h"

#include <stdio.h>

/* A file that cannot be read keeps its path; the solve will report it. It is not mapped, since
 * another program that cut it short would then crash this one. */
static void replace_by_digest(char **path)
{
    FILE *file = g_file_test(*path, G_FILE_TEST_IS_REGULAR) ? fopen(*path, "rbe") : NULL;
    if (!file)
        return;
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA1);
    guchar piece[1 << 16];
    for (size_t size; (size = fread(piece, 1, sizeof piece, file)) > 0;)
        g_checksum_update(digest, piece, (gssize)size);
    fclose(file);
    g_free(*path);
    *path = g_strconcat(G_DIR_SEPARATOR_S, g_checksum_get_string(digest), NULL);
}

char *lenz_project_fingerprint(const LenzProject *project)
{
    g_autoptr(LenzProject) copy = lenz_project_copy(project);
    g_autoptr(GPtrArray) inputs = lenz_project_list_inputs(copy);
    for (guint i = 0; i < inputs->len; i++)
        replace_by_digest(inputs->pdata[i]);
    g_autofree char *text = lenz_project_to_text(copy, NULL);
    return g_compute_checksum_for_string(G_CHECKSUM_SHA1, text, -1);
}
