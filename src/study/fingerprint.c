#include "study/fingerprint.h"

/* A file that cannot be read keeps its path; the solve will report it. */
static void replace_by_digest(char **path)
{
    if (!*path || !g_file_test(*path, G_FILE_TEST_IS_REGULAR))
        return;
    g_autoptr(GMappedFile) file = g_mapped_file_new(*path, FALSE, NULL);
    if (!file)
        return;
    g_autoptr(GBytes) contents = g_mapped_file_get_bytes(file);
    g_autofree char *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA1, contents);
    g_free(*path);
    *path = g_strconcat(G_DIR_SEPARATOR_S, digest, NULL);
}

char *lenz_project_fingerprint(const LenzProject *project)
{
    g_autoptr(LenzProject) copy = lenz_project_copy(project);
    replace_by_digest(&copy->mesh);
    replace_by_digest(&copy->physics.waveform.file);
    for (int i = 0; i < copy->body_count; i++) {
        LenzBody *body = &copy->bodies[i];
        replace_by_digest(&body->shape.file);
        replace_by_digest(&body->coil.waveform.file);
        for (int k = 0; k < body->subtract_count; k++)
            replace_by_digest(&body->subtract[k].file);
    }
    for (int i = 0; i < copy->probe_count; i++)
        replace_by_digest(&copy->probes[i].measured.file);
    g_autofree char *text = lenz_project_to_text(copy, NULL);
    return g_compute_checksum_for_string(G_CHECKSUM_SHA1, text, -1);
}
