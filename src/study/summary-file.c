/* summary.json, written and read. */
#include "study/summary.h"

#include "base/json.h"
#include "study/block-file.h"
#include "study/json-text.h"

typedef struct {
    const char *key;
    size_t offset;
    bool always; /* written as null when unknown; otherwise left out */
} NumberMember;

static const NumberMember step_numbers[] = {
    {"parameter", offsetof(LenzStepSummary, parameter), false},
    {"time", offsetof(LenzStepSummary, time), false},
    {"time_step", offsetof(LenzStepSummary, time_step), false},
    {"estimate", offsetof(LenzStepSummary, estimate), true},
    {"time_estimate", offsetof(LenzStepSummary, time_estimate), false},
    {"space_estimate", offsetof(LenzStepSummary, space_estimate), false},
    {"bound", offsetof(LenzStepSummary, bound), true},
    {"error", offsetof(LenzStepSummary, error), true},
    {"effectivity", offsetof(LenzStepSummary, effectivity), true},
    {"norm", offsetof(LenzStepSummary, norm), false},
    {"accuracy", offsetof(LenzStepSummary, accuracy), false},
    {0},
};

static const NumberMember seconds_numbers[] = {
    {"mesh", offsetof(LenzSeconds, mesh), true},
    {"assemble", offsetof(LenzSeconds, assemble), true},
    {"solve", offsetof(LenzSeconds, solve), true},
    {"estimate", offsetof(LenzSeconds, estimate), true},
    {"error", offsetof(LenzSeconds, error), true},
    {"output", offsetof(LenzSeconds, output), true},
    {0},
};

static void write_numbers(GString *text, const NumberMember *members, const void *record)
{
    for (const NumberMember *member = members; member->key; member++) {
        const double value = G_STRUCT_MEMBER(double, record, member->offset);
        if (member->always || !isnan(value))
            lenz_json_number_member(text, member->key, value);
    }
}

static void read_numbers(JsonNode *node, const NumberMember *members, void *record)
{
    for (const NumberMember *member = members; member->key; member++)
        G_STRUCT_MEMBER(double, record, member->offset) =
            lenz_json_get_number(lenz_json_get_member(node, member->key));
}

/* An output lies in nested objects, under its quantity, its name and its other name. */
enum {
    OUTPUT_DEPTH = 3
};

static const char *key_at(const LenzOutput *output, int depth)
{
    const char *keys[OUTPUT_DEPTH + 1] = {output->quantity, output->name, output->other, NULL};
    return keys[depth];
}

static bool share_keys(const LenzOutput *a, const LenzOutput *b, int count)
{
    for (int depth = 0; depth < count; depth++)
        if (g_strcmp0(key_at(a, depth), key_at(b, depth)) != 0)
            return false;
    return true;
}

static bool is_first_with_keys(const LenzOutput *all, const LenzOutput *output, int count)
{
    while (!share_keys(all, output, count))
        all++;
    return all == output;
}

static void write_value(GString *text, const LenzOutput *output)
{
    lenz_json_open(text, '{');
    lenz_json_key(text, "value");
    if (output->n_values == 1)
        lenz_json_number(text, output->value[0]);
    else
        lenz_json_numbers(text, output->value, output->n_values);
    if (isfinite(output->lower) && isfinite(output->upper)) {
        lenz_json_number_member(text, "lower", output->lower);
        lenz_json_number_member(text, "upper", output->upper);
    }
    g_string_append_c(text, '}');
}

/* Writes the outputs that share `depth` keys with the one at `first`, which comes first of them. */
static void write_outputs(GString *text, const GArray *outputs, guint first, int depth)
{
    const LenzOutput *all = (const LenzOutput *)outputs->data;
    lenz_json_open(text, '{');
    for (guint i = first; i < outputs->len; i++) {
        if (!share_keys(&all[first], &all[i], depth) || !key_at(&all[i], depth) ||
            !is_first_with_keys(&all[first], &all[i], depth + 1))
            continue;
        lenz_json_key(text, key_at(&all[i], depth));
        if (key_at(&all[i], depth + 1))
            write_outputs(text, outputs, i, depth + 1);
        else
            write_value(text, &all[i]);
    }
    g_string_append_c(text, '}');
}

static void write_vectors(GString *text, const char *key, const LenzVec3 *first, size_t stride,
                          int count)
{
    lenz_json_key(text, key);
    lenz_json_open(text, '[');
    for (int i = 0; i < count; i++)
        lenz_json_numbers(text, G_STRUCT_MEMBER(LenzVec3, first, i * stride).at, 3);
    g_string_append_c(text, ']');
}

static void write_probes(GString *text, const GPtrArray *probes)
{
    lenz_json_open(text, '{');
    for (guint i = 0; i < probes->len; i++) {
        const LenzProbeValues *probe = probes->pdata[i];
        lenz_json_key(text, probe->name);
        lenz_json_open(text, '{');
        lenz_json_string_member(text, "field", probe->field);
        write_vectors(text, "points", probe->points, sizeof(LenzVec3), probe->n_points);
        write_vectors(text, "re", &probe->values->re, sizeof(LenzPhasor3), probe->n_points);
        write_vectors(text, "im", &probe->values->im, sizeof(LenzPhasor3), probe->n_points);
        g_string_append_c(text, '}');
    }
    g_string_append_c(text, '}');
}

static void write_results(GString *text, const LenzStepSummary *step, int indent)
{
    lenz_json_break(text, indent);
    lenz_json_key(text, "outputs");
    write_outputs(text, step->outputs, 0, 0);
    lenz_json_break(text, indent);
    lenz_json_key(text, "probes");
    write_probes(text, step->probes);
}

static void write_step_members(GString *text, const LenzStepSummary *step)
{
    lenz_json_count_member(text, "cells", step->cells);
    lenz_json_count_member(text, "unknowns", step->unknowns);
    lenz_json_count_member(text, "iterations", step->iterations);
    write_numbers(text, step_numbers, step);

    lenz_json_break(text, 5);
    lenz_json_key(text, "details");
    lenz_json_open(text, '{');
    for (guint i = 0; i < step->details->len; i++) {
        const LenzOutput *detail = &g_array_index(step->details, LenzOutput, i);
        lenz_json_optional_member(text, detail->quantity, detail->value[0]);
    }
    g_string_append_c(text, '}');

    lenz_json_break(text, 5);
    lenz_json_key(text, "seconds");
    lenz_json_open(text, '{');
    write_numbers(text, seconds_numbers, &step->seconds);
    g_string_append_c(text, '}');
    write_results(text, step, 5);
}

static void write_step(GString *text, const LenzStepSummary *step, GHashTable *cache)
{
    lenz_json_break(text, 4);
    lenz_json_open(text, '{');
    lenz_json_string_member(text, "file", step->file);
    /* The list of probes stands for its step, since the cache can keep it alive. */
    const char *known = cache ? g_hash_table_lookup(cache, step->probes) : NULL;
    const size_t start = text->len;
    if (known)
        g_string_append(text, known);
    else
        write_step_members(text, step);
    if (cache && !known)
        g_hash_table_insert(cache, g_ptr_array_ref(step->probes), g_strdup(text->str + start));
    g_string_append_c(text, '}');
}

static void write_header(GString *text, const LenzSummary *summary)
{
    lenz_json_break(text, 2);
    lenz_json_number_member(text, "format", LENZ_SUMMARY_FORMAT);
    lenz_json_string_member(text, "version", summary->version);
    lenz_json_string_member(text, "fingerprint", summary->fingerprint);
    lenz_json_string_member(text, "kind", lenz_run_kind_name(summary->kind));
    lenz_json_break(text, 2);
    lenz_json_string_member(text, "status", lenz_status_name(summary->status));
    lenz_json_string_member(text, "message", summary->message);
    lenz_json_break(text, 2);
    lenz_json_number_member(text, "order", summary->order);
    lenz_json_string_member(text, "estimator", summary->estimator);
    lenz_json_string_member(text, "goal", summary->goal);
    lenz_json_number_member(text, "tolerance", summary->tolerance);
    lenz_json_string_member(text, "amplitude", summary->is_rms ? "rms" : "peak");
    lenz_json_string_member(text, "error_against",
                            summary->error_is_relative_to_finest ? "finest" : "exact");
    if (summary->sweep_key) {
        lenz_json_break(text, 2);
        lenz_json_key(text, "sweep");
        lenz_json_open(text, '{');
        lenz_json_string_member(text, "key", summary->sweep_key);
        lenz_json_number_member(text, "points", summary->n_sweep_points);
        g_string_append_c(text, '}');
    }
}

GHashTable *lenz_summary_cache_new(void)
{
    return g_hash_table_new_full(NULL, NULL, (GDestroyNotify)g_ptr_array_unref, g_free);
}

char *lenz_summary_to_json(const LenzSummary *summary)
{
    return lenz_summary_to_json_cached(summary, NULL);
}

char *lenz_summary_to_json_cached(const LenzSummary *summary, GHashTable *cache)
{
    GString *text = g_string_new("{");
    write_header(text, summary);

    lenz_json_break(text, 2);
    lenz_json_key(text, "steps");
    lenz_json_open(text, '[');
    for (guint i = 0; i < summary->steps->len; i++)
        write_step(text, lenz_summary_step(summary, i), cache);
    g_string_append_c(text, ']');

    g_autoptr(LenzStepSummary) nothing = lenz_step_summary_new();
    write_results(text, summary->steps->len > 0 ? lenz_summary_last_step(summary) : nothing, 2);

    lenz_json_break(text, 2);
    lenz_json_key(text, "warnings");
    lenz_json_open(text, '[');
    for (guint i = 0; i < summary->warnings->len; i++) {
        lenz_json_break(text, 4);
        lenz_json_string(text, summary->warnings->pdata[i]);
    }
    g_string_append(text, "]\n}\n");
    return g_string_free(text, FALSE);
}

static GList *member_names(JsonNode *node)
{
    if (!node || !JSON_NODE_HOLDS_OBJECT(node))
        return NULL;
    return json_object_get_members(json_node_get_object(node));
}

static void read_value(JsonNode *node, const char *const *keys, GArray *outputs)
{
    JsonNode *value = lenz_json_get_member(node, "value");
    LenzOutput *output = lenz_outputs_add(outputs, keys[0], keys[1], lenz_json_get_number(value));
    output->other = g_intern_string(keys[2]);
    output->lower = lenz_json_get_number(lenz_json_get_member(node, "lower"));
    output->upper = lenz_json_get_number(lenz_json_get_member(node, "upper"));
    if (lenz_json_get_length(value) == 0)
        return;
    output->n_values = MIN(lenz_json_get_length(value), G_N_ELEMENTS(output->value));
    for (int i = 0; i < output->n_values; i++)
        output->value[i] = lenz_json_get_number(lenz_json_get_element(value, i));
}

static void read_outputs(JsonNode *node, const char **keys, int depth, GArray *outputs)
{
    /* A body may itself be named "value", but then it holds an object. */
    JsonNode *value = lenz_json_get_member(node, "value");
    if (depth > 0 && value && !JSON_NODE_HOLDS_OBJECT(value)) {
        read_value(node, keys, outputs);
        return;
    }
    g_autoptr(GList) names = depth < OUTPUT_DEPTH ? member_names(node) : NULL;
    for (const GList *name = names; name; name = name->next) {
        keys[depth] = name->data;
        read_outputs(lenz_json_get_member(node, name->data), keys, depth + 1, outputs);
        keys[depth] = NULL;
    }
}

static LenzVec3 read_vector(JsonNode *probe, const char *key, int index)
{
    JsonNode *vector = lenz_json_get_element(lenz_json_get_member(probe, key), index);
    LenzVec3 result;
    for (int d = 0; d < 3; d++)
        result.at[d] = lenz_json_get_number(lenz_json_get_element(vector, d));
    return result;
}

static const char *string_member(JsonNode *node, const char *key)
{
    return lenz_json_get_string(lenz_json_get_member(node, key));
}

static int64_t count_member(JsonNode *node, const char *key)
{
    const double value = lenz_json_get_number(lenz_json_get_member(node, key));
    return value >= 0 && value <= G_MAXINT32 ? (int64_t)value : 0;
}

static void read_probes(JsonNode *node, GPtrArray *probes)
{
    g_autoptr(GList) names = member_names(node);
    for (const GList *name = names; name; name = name->next) {
        JsonNode *source = lenz_json_get_member(node, name->data);
        const int n_points = lenz_json_get_length(lenz_json_get_member(source, "points"));
        if (n_points == 0 || !string_member(source, "field"))
            continue;
        LenzProbeValues *probe = g_new0(LenzProbeValues, 1);
        probe->name = g_strdup(name->data);
        probe->field = g_strdup(string_member(source, "field"));
        probe->n_points = n_points;
        probe->points = g_new(LenzVec3, n_points);
        probe->values = g_new(LenzPhasor3, n_points);
        for (int i = 0; i < n_points; i++) {
            probe->points[i] = read_vector(source, "points", i);
            probe->values[i] =
                (LenzPhasor3){read_vector(source, "re", i), read_vector(source, "im", i)};
        }
        g_ptr_array_add(probes, probe);
    }
}

static LenzStepSummary *read_step(JsonNode *node)
{
    LenzStepSummary *step = lenz_step_summary_new();
    const char *file = string_member(node, "file");
    if (file && !g_path_is_absolute(file) && !strstr(file, ".."))
        step->file = g_strdup(file);
    step->cells = count_member(node, "cells");
    step->unknowns = count_member(node, "unknowns");
    step->iterations = (int)count_member(node, "iterations");
    read_numbers(node, step_numbers, step);
    read_numbers(lenz_json_get_member(node, "seconds"), seconds_numbers, &step->seconds);

    JsonNode *details = lenz_json_get_member(node, "details");
    g_autoptr(GList) names = member_names(details);
    for (const GList *name = names; name; name = name->next)
        lenz_outputs_add(step->details, name->data, NULL,
                         lenz_json_get_number(lenz_json_get_member(details, name->data)));
    const char *keys[OUTPUT_DEPTH] = {NULL};
    read_outputs(lenz_json_get_member(node, "outputs"), keys, 0, step->outputs);
    read_probes(lenz_json_get_member(node, "probes"), step->probes);
    return step;
}

/* NULL unless the kind and the status are known words. */
static LenzSummary *read_header(JsonNode *root)
{
    int kind = LENZ_RUN_SWEEP, status = LENZ_STATUS_FAILED;
    while (kind >= 0 && g_strcmp0(string_member(root, "kind"), lenz_run_kind_name(kind)) != 0)
        kind--;
    while (status >= 0 && g_strcmp0(string_member(root, "status"), lenz_status_name(status)) != 0)
        status--;
    if (kind < 0 || status < 0 || !string_member(root, "version"))
        return NULL;

    LenzSummary *summary = lenz_summary_new(kind);
    lenz_summary_set_status(summary, status, string_member(root, "message"));
    g_free(summary->version);
    summary->version = g_strdup(string_member(root, "version"));
    summary->fingerprint = g_strdup(string_member(root, "fingerprint"));
    summary->order = (int)count_member(root, "order");
    summary->estimator = g_strdup(string_member(root, "estimator"));
    summary->goal = g_strdup(string_member(root, "goal"));
    summary->tolerance = lenz_json_get_number(lenz_json_get_member(root, "tolerance"));
    summary->is_rms = g_strcmp0(string_member(root, "amplitude"), "rms") == 0;
    summary->error_is_relative_to_finest =
        g_strcmp0(string_member(root, "error_against"), "finest") == 0;
    summary->sweep_key = g_strdup(string_member(lenz_json_get_member(root, "sweep"), "key"));
    summary->n_sweep_points = (int)count_member(lenz_json_get_member(root, "sweep"), "points");
    return summary;
}

LenzSummary *lenz_summary_load(const char *path, GError **error)
{
    g_autoptr(JsonNode) root = lenz_json_load(path, G_MAXINT32, error);
    if (!root)
        return NULL;
    if (count_member(root, "format") > LENZ_SUMMARY_FORMAT) {
        lenz_block_file_set_too_new(path, error);
        return NULL;
    }
    LenzSummary *summary = read_header(root);
    if (!summary) {
        lenz_block_file_set_damaged(path, error);
        return NULL;
    }
    JsonNode *steps = lenz_json_get_member(root, "steps");
    for (guint i = 0; i < lenz_json_get_length(steps); i++)
        g_ptr_array_add(summary->steps, read_step(lenz_json_get_element(steps, i)));
    JsonNode *warnings = lenz_json_get_member(root, "warnings");
    for (guint i = 0; i < lenz_json_get_length(warnings); i++) {
        const char *warning = lenz_json_get_string(lenz_json_get_element(warnings, i));
        if (warning)
            lenz_summary_warn(summary, warning);
    }
    return summary;
}
