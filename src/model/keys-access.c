/* Looks keys up, and reaches the memory that they describe. */
#include "model/keys.h"

#include "base/error.h"
#include "base/text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

const LenzKey *lenz_keys_find(const LenzKeyTable *table, const char *name)
{
    for (const LenzKey *key = table->keys; key->name; key++)
        if (g_str_equal(key->name, name))
            return key;
    return NULL;
}

const LenzKey *lenz_keys_require(const LenzKeyTable *table, const char *name, GError **error)
{
    const LenzKey *found = lenz_keys_find(table, name);
    if (found)
        return found;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const LenzKey *key = table->keys; key->name; key++)
        g_strv_builder_add(builder, key->name);
    g_auto(GStrv) names = g_strv_builder_end(builder);
    const char *nearest = lenz_text_nearest(name, (const char *const *)names);
    g_autofree char *known = g_strjoinv(", ", names);
    if (nearest)
        lenz_refuse(error, _("The key “%s” is unknown. Did you mean “%s”?"), name, nearest);
    else
        lenz_refuse(error, _("The key “%s” is unknown. The keys here are: %s."), name, known);
    return NULL;
}

bool lenz_keys_listed(const char *names, const char *name)
{
    for (const char *at = names; at && *at; at += *at == ' ') {
        const size_t length = strcspn(at, " ");
        if (strncmp(at, name, length) == 0 && name[length] == '\0')
            return true;
        at += length;
    }
    return false;
}

size_t lenz_key_value_size(const LenzKey *key)
{
    static const size_t sizes[] = {
        [LENZ_KEY_BOOL] = sizeof(bool),
        [LENZ_KEY_INT] = sizeof(int),
        [LENZ_KEY_INT64] = sizeof(int64_t),
        [LENZ_KEY_REAL] = sizeof(double),
        [LENZ_KEY_CHOICE] = sizeof(int),
        [LENZ_KEY_STRING] = sizeof(char *),
        [LENZ_KEY_PATH] = sizeof(char *),
        [LENZ_KEY_PART] = sizeof(LenzPartChoice),
        [LENZ_KEY_DEFINITIONS] = sizeof(LenzDefinitions),
    };
    return key->table ? key->table->size : sizes[key->type];
}

double lenz_key_scale(const LenzKey *key, LenzUnit unit)
{
    if (g_strcmp0(key->symbol, "m") == 0)
        return lenz_unit_metres(unit);
    return g_strcmp0(key->symbol, "°") == 0 ? G_PI / 180 : 1;
}

double lenz_key_load_number(const LenzKey *key, const void *value)
{
    switch (key->type) {
    case LENZ_KEY_BOOL:
        return *(const bool *)value;
    case LENZ_KEY_INT64:
        return (double)*(const int64_t *)value;
    case LENZ_KEY_REAL:
        return *(const double *)value;
    default:
        return *(const int *)value;
    }
}

void lenz_key_store_number(const LenzKey *key, void *value, double number)
{
    if (key->type == LENZ_KEY_BOOL)
        *(bool *)value = number != 0;
    else if (key->type == LENZ_KEY_INT64)
        *(int64_t *)value = (int64_t)number;
    else if (key->type == LENZ_KEY_REAL)
        *(double *)value = number;
    else
        *(int *)value = (int)number;
}

char *lenz_key_values(const LenzKey *key, const void *object, int *count)
{
    char *base = (char *)object;
    if (!key->count_offset) {
        *count = MAX(key->length, 1);
        return base + key->offset;
    }
    char *list;
    memcpy(count, base + key->count_offset, sizeof *count);
    memcpy(&list, base + key->offset, sizeof list);
    return list;
}

void lenz_keys_init(const LenzKeyTable *table, void *object)
{
    for (const LenzKey *key = table->keys; key->name; key++) {
        int count;
        char *value = lenz_key_values(key, object, &count);
        for (int i = 0; i < count; i++, value += lenz_key_value_size(key)) {
            if (key->type <= LENZ_KEY_CHOICE)
                lenz_key_store_number(key, value, key->fallback[i]);
            else if (key->type == LENZ_KEY_STRING)
                *(char **)value = g_strdup(key->fallback_text);
            else if (key->type == LENZ_KEY_OBJECT)
                lenz_keys_init(key->table, value);
        }
    }
}

/* Called with the address of each pointer that the object owns. */
typedef void (*Visit)(void *pointer, size_t size);

static void visit_string(char **text, Visit visit)
{
    if (*text)
        visit(text, strlen(*text) + 1);
}

static void visit_strings(char ***texts, int count, Visit before, Visit visit, Visit after)
{
    before(texts, count * sizeof(char *));
    for (int i = 0; i < count; i++)
        visit_string(&(*texts)[i], visit);
    after(texts, count * sizeof(char *));
}

static void duplicate(void *pointer, size_t size)
{
    *(void **)pointer = g_memdup2(*(void **)pointer, size);
}

static void release(void *pointer, size_t size G_GNUC_UNUSED)
{
    g_clear_pointer((void **)pointer, g_free);
}

static void leave(void *pointer G_GNUC_UNUSED, size_t size G_GNUC_UNUSED)
{
}

/* Copying must reach an array before its elements, and freeing after them. */
static void visit_owned(const LenzKeyTable *table, void *object, bool copy)
{
    const Visit visit = copy ? duplicate : release;
    const Visit before = copy ? duplicate : leave, after = copy ? leave : release;
    const void *seen_part = NULL;
    for (const LenzKey *key = table->keys; key->name; key++) {
        const size_t size = lenz_key_value_size(key);
        int count;
        lenz_key_values(key, object, &count);
        if (key->count_offset)
            before((char *)object + key->offset, count * size);
        char *value = lenz_key_values(key, object, &count);
        for (int i = 0; i < count; i++, value += size) {
            if (key->type == LENZ_KEY_STRING || key->type == LENZ_KEY_PATH) {
                visit_string((char **)value, visit);
            } else if (key->type == LENZ_KEY_PART && value != seen_part) {
                visit_string(&((LenzPartChoice *)value)->name, visit);
                seen_part = value; /* `solid` and `region` share it */
            } else if (key->type == LENZ_KEY_DEFINITIONS) {
                LenzDefinitions *define = (LenzDefinitions *)value;
                visit_strings(&define->names, define->count, before, visit, after);
                visit_strings(&define->texts, define->count, before, visit, after);
            } else if (key->type == LENZ_KEY_OBJECT) {
                visit_owned(key->table, value, copy);
            }
        }
        if (key->count_offset)
            after((char *)object + key->offset, count * size);
    }
}

void lenz_keys_deepen(const LenzKeyTable *table, void *object)
{
    visit_owned(table, object, true);
}

void lenz_keys_clear(const LenzKeyTable *table, void *object)
{
    visit_owned(table, object, false);
}
