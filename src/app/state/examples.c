#include "app/state/examples.h"

#include "base/install.h"
#include "base/json.h"
#include "model/project.h"

#include <glib/gi18n-lib.h>

#define MAX_INDEX_SIZE (1 << 20)

static void column_free(gpointer data)
{
    LenzPublishedColumn *column = data;
    g_free(column->quantity);
    g_array_unref(column->values);
    g_free(column);
}

static void example_clear(gpointer data)
{
    LenzExample *example = data;
    g_free(example->id);
    g_free(example->path);
    g_free(example->group);
    g_free(example->title);
    g_free(example->description);
    g_free(example->picture);
    g_free(example->source);
    g_free(example->note);
    g_ptr_array_unref(example->published);
}

LenzExample *lenz_example_ref(const LenzExample *example)
{
    return g_atomic_rc_box_acquire((gpointer)example);
}

void lenz_example_unref(LenzExample *example)
{
    g_atomic_rc_box_release_full(example, example_clear);
}

static char *translate(const char *text)
{
    return text && *text ? g_strdup(_(text)) : NULL;
}

static char *translate_member(JsonObject *object, const char *name)
{
    return translate(json_object_get_string_member_with_default(object, name, NULL));
}

static LenzPublishedColumn *read_column(JsonObject *object)
{
    LenzPublishedColumn *column = g_new(LenzPublishedColumn, 1);
    column->quantity = g_strdup(json_object_get_string_member(object, "quantity"));
    column->values = g_array_new(FALSE, FALSE, sizeof(double));
    JsonArray *values = json_object_get_array_member(object, "values");
    for (guint i = 0; i < json_array_get_length(values); i++) {
        const double value =
            json_array_get_null_element(values, i) ? NAN : json_array_get_double_element(values, i);
        g_array_append_val(column->values, value);
    }
    return column;
}

static void read_published(LenzExample *example, JsonObject *published)
{
    example->source = translate_member(published, "source");
    example->note = translate_member(published, "note");
    JsonArray *columns = json_object_get_array_member(published, "columns");
    for (guint i = 0; i < json_array_get_length(columns); i++)
        g_ptr_array_add(example->published, read_column(json_array_get_object_element(columns, i)));
}

static LenzExample *read_example(const char *folder, JsonObject *entry, JsonObject *group)
{
    LenzExample *example = g_atomic_rc_box_new0(LenzExample);
    example->id = g_strdup(json_object_get_string_member(entry, "id"));
    example->path = g_strconcat(folder, "/", example->id, ".lenz", NULL);
    example->group = translate_member(group, "title");
    g_autofree char *picture = g_strconcat("pictures/", example->id, ".png", NULL);
    example->picture = lenz_install_find_data(picture, NULL);

    /* A damaged example stays in the list, and says what is wrong when it is opened. */
    g_autoptr(LenzProject) project = lenz_project_load(example->path, NULL);
    example->title = translate(project && project->title ? project->title : example->id);
    example->description = translate(project ? project->description : NULL);

    example->published = g_ptr_array_new_with_free_func(column_free);
    if (json_object_has_member(entry, "published"))
        read_published(example, json_object_get_object_member(entry, "published"));
    return example;
}

GPtrArray *lenz_examples_load(GError **error)
{
    g_autofree char *path = lenz_install_find_data("examples/index.json", error);
    g_autoptr(JsonNode) root = path ? lenz_json_load(path, MAX_INDEX_SIZE, error) : NULL;
    if (!root)
        return NULL;
    g_autofree char *folder = g_path_get_dirname(path);
    JsonArray *groups = json_object_get_array_member(json_node_get_object(root), "groups");
    JsonArray *entries = json_object_get_array_member(json_node_get_object(root), "examples");

    GPtrArray *examples = g_ptr_array_new_with_free_func((GDestroyNotify)lenz_example_unref);
    for (guint g = 0; g < json_array_get_length(groups); g++) {
        JsonObject *group = json_array_get_object_element(groups, g);
        for (guint e = 0; e < json_array_get_length(entries); e++) {
            JsonObject *entry = json_array_get_object_element(entries, e);
            if (g_str_equal(json_object_get_string_member(entry, "group"),
                            json_object_get_string_member(group, "id")))
                g_ptr_array_add(examples, read_example(folder, entry, group));
        }
    }
    return examples;
}

const LenzExample *lenz_examples_find(const GPtrArray *examples, const char *id)
{
    for (guint i = 0; i < examples->len; i++) {
        const LenzExample *example = examples->pdata[i];
        if (g_str_equal(example->id, id))
            return example;
    }
    return NULL;
}
