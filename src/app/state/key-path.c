#include "app/state/key-path.h"

#include <string.h>

int lenz_key_index(const char *key)
{
    return (int)g_ascii_strtoll(key + strcspn(key, "[") + 1, NULL, 10);
}

char *lenz_key_join(const char *prefix, const char *key)
{
    if (!key || !*key)
        return g_strdup(prefix);
    if (*key == '/')
        return g_strdup(key + 1);
    return *prefix ? g_strconcat(prefix, ".", key, NULL) : g_strdup(key);
}

bool lenz_key_is_within(const char *key, const char *prefix)
{
    return *prefix && g_str_has_prefix(key, prefix) && strchr(".[", key[strlen(prefix)]);
}
