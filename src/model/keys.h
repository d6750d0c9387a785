/* The keys of the project file as tables, which drive reading, writing, copying, editing and the
 * JSON Schema. To add a key, add a member to project.h and a row to keys.c. Private to the model.
 */
#pragma once

#include <json-glib/json-glib.h>

#include "model/project.h"

typedef enum {
    LENZ_KEY_BOOL,
    LENZ_KEY_INT,
    LENZ_KEY_INT64,
    LENZ_KEY_REAL,
    LENZ_KEY_CHOICE,      /* an enum */
    LENZ_KEY_STRING,      /* char *; a number is taken as its text */
    LENZ_KEY_PATH,        /* char *, absolute */
    LENZ_KEY_PART,        /* LenzPartChoice */
    LENZ_KEY_DEFINITIONS, /* LenzDefinitions */
    LENZ_KEY_OBJECT,      /* a struct that `table` describes */
} LenzKeyType;

typedef struct LenzKeyTable LenzKeyTable;

typedef struct {
    const char *name;
    LenzKeyType type;
    size_t offset;
    int length;          /* of a fixed array; 0 for a single value */
    size_t count_offset; /* if not 0, the member points to a list whose length is the int here */
    bool required;
    bool always; /* written even at its default, if its object is written */

    const char *symbol; /* "m" is a length in the project's unit, "°" an angle kept in radians */
    double fallback[3];
    const char *fallback_text;
    double min, max; /* as in the file; both 0 for no limits */
    bool above_min;  /* the minimum itself is not allowed */
    const char *const *choices;
    const LenzKeyTable *table;

    const char *excludes; /* keys beside it, between blanks, that cannot be given with it */
    const char *resets;   /* keys that an edit of this one removes as well */
} LenzKey;

struct LenzKeyTable {
    const char *name;
    const LenzKey *keys; /* up to one without a name */
    size_t size;
    bool optional;         /* the struct begins with `bool present` */
    const char *shorthand; /* the key that a plain string in place of the object stands for */

    /* Whether the key belongs to the object in its present state. NULL: all do. */
    bool (*applies)(const void *object, const char *key);
    /* Derives what follows from the keys that were given. May be NULL. */
    bool (*finish)(void *object, JsonObject *given, GError **error);
};

extern const LenzKeyTable lenz_project_keys;

const LenzKey *lenz_keys_find(const LenzKeyTable *table, const char *name);

/* Fails with a message that suggests the nearest key. */
const LenzKey *lenz_keys_require(const LenzKeyTable *table, const char *name, GError **error);

/* Whether `name` is one of the blank-separated `names`, which may be NULL. */
bool lenz_keys_listed(const char *names, const char *name);

static inline bool lenz_key_is_array(const LenzKey *key)
{
    return key->length || key->count_offset;
}

/* The size in memory of one value of the key. */
size_t lenz_key_value_size(const LenzKey *key);

/* SI per number in the file. */
double lenz_key_scale(const LenzKey *key, LenzUnit unit);

/* For a number, a choice or a truth value. */
double lenz_key_load_number(const LenzKey *key, const void *value);
void lenz_key_store_number(const LenzKey *key, void *value, double number);

/* The values of a key within `object`: one, a fixed array or a list. */
char *lenz_key_values(const LenzKey *key, const void *object, int *count);

/* Life cycle of a described struct. `object` is zeroed before init, and is a bitwise copy before
 * deepen. Keys may share a member, as long as it owns no memory. */
void lenz_keys_init(const LenzKeyTable *table, void *object);
void lenz_keys_deepen(const LenzKeyTable *table, void *object);
void lenz_keys_clear(const LenzKeyTable *table, void *object);

/* Fills a new project. On failure `fault` receives the key path, which the message lacks. */
bool lenz_keys_read(LenzProject *project, JsonNode *root, char **fault, GError **error);

/* With `complete`, defaults are written and no shorthand is used. */
JsonNode *lenz_keys_write(const LenzProject *project, const char *folder, bool complete);

/* Puts the file, the line and the key path before the message, as far as they are known. */
void lenz_project_prefix_error(const LenzProject *project, const char *key, GError **error);
