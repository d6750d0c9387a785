#include "geometry/report.h"

#include "base/error.h"

static void free_finding(void *data)
{
    LenzFinding *finding = data;
    g_free(finding->message);
    g_free(finding);
}

const char *lenz_severity_name(LenzSeverity severity)
{
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}

GPtrArray *lenz_report_new(void)
{
    return g_ptr_array_new_with_free_func(free_finding);
}

static gboolean has_message(const void *finding, const void *message)
{
    return g_str_equal(((const LenzFinding *)finding)->message, message);
}

void lenz_report_add(GPtrArray *report, LenzSeverity severity, const char *kind, int body,
                     const LenzVec3 *place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (g_ptr_array_find_with_equal_func(report, message, has_message, NULL))
        return;

    LenzFinding *finding = g_new(LenzFinding, 1);
    *finding = (LenzFinding){.severity = severity,
                             .kind = kind,
                             .body = body,
                             .message = g_steal_pointer(&message),
                             .has_place = place != NULL,
                             .place = place ? *place : lenz_vec3(0, 0, 0)};
    g_ptr_array_add(report, finding);
}

bool lenz_report_is_clear(const GPtrArray *report, GError **error)
{
    g_auto(GStrv) messages = lenz_report_messages(report, LENZ_SEVERITY_ERROR);
    if (messages[0])
        lenz_refuse(error, "%s", messages[0]);
    return !messages[0];
}

GStrv lenz_report_messages(const GPtrArray *report, LenzSeverity severity)
{
    g_autoptr(GStrvBuilder) messages = g_strv_builder_new();
    for (guint i = 0; i < report->len; i++) {
        const LenzFinding *finding = report->pdata[i];
        if (finding->severity == severity)
            g_strv_builder_add(messages, finding->message);
    }
    return g_strv_builder_end(messages);
}

char *lenz_place_to_text(LenzVec3 place)
{
    g_auto(GStrv) texts = g_new0(char *, 4);
    for (int d = 0; d < 3; d++) {
        const bool is_rounding = fabs(place.at[d]) < 1e-7 * lenz_vec3_norm(place);
        texts[d] = lenz_quantity_format(is_rounding ? 0 : place.at[d], "m", 4);
    }
    return g_strdup_printf("(%s, %s, %s)", texts[0], texts[1], texts[2]);
}
