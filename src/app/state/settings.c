#include "app/state/settings.h"

#include "base/install.h"

#define RECENT_KEY "recent-files"
#define MAX_RECENT 8

GSettings *lenz_settings_new(void)
{
    g_autofree char *folder = lenz_install_find_schemas();
    g_autoptr(GSettingsSchemaSource) source =
        folder ? g_settings_schema_source_new_from_directory(folder, NULL, TRUE, NULL) : NULL;
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, LENZ_APP_ID, FALSE) : NULL;
    return schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(LENZ_APP_ID);
}

GStrv lenz_settings_dup_recent(GSettings *settings)
{
    g_auto(GStrv) uris = g_settings_get_strv(settings, RECENT_KEY);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (char **uri = uris; *uri; uri++) {
        g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
        if (path && g_file_test(path, G_FILE_TEST_EXISTS))
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

void lenz_settings_add_recent(GSettings *settings, const char *path)
{
    g_autofree char *latest = g_filename_to_uri(path, NULL, NULL);
    if (!latest)
        return;
    g_auto(GStrv) earlier = g_settings_get_strv(settings, RECENT_KEY);
    const char *uris[MAX_RECENT + 1] = {latest};
    int count = 1;
    for (char **uri = earlier; *uri && count < MAX_RECENT; uri++)
        if (!g_str_equal(*uri, latest))
            uris[count++] = *uri;
    g_settings_set_strv(settings, RECENT_KEY, uris);
}
