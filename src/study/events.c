#include "study/events.h"

#include "base/json.h"
#include "study/json-text.h"

#include <math.h>

static const char *const kind_names[] = {"phase", "step", "paused", "finished", NULL};
static const char *const phase_names[] = {"mesh", "solve", "estimate", "mark", "refine", NULL};
static const char *const command_names[] = {"next", "run", "theta", NULL};

/* -1 if the name is not in the list. */
static int index_of(const char *const *names, const char *name)
{
    for (int i = 0; names[i]; i++)
        if (g_strcmp0(names[i], name) == 0)
            return i;
    return -1;
}

void lenz_event_clear(LenzEvent *event)
{
    g_clear_pointer(&event->message, g_free);
}

char *lenz_event_to_line(const LenzEvent *event)
{
    GString *text = g_string_new("{");
    lenz_json_string_member(text, "event", kind_names[event->kind]);
    lenz_json_string_member(text, "phase", phase_names[event->phase]);
    lenz_json_number_member(text, "step", event->step);
    lenz_json_number_member(text, "fraction", event->fraction);
    lenz_json_string_member(text, "message", event->message);
    g_string_append(text, "}\n");
    return g_string_free(text, FALSE);
}

bool lenz_event_parse(const char *line, LenzEvent *event)
{
    g_autoptr(JsonNode) root = lenz_json_parse(line, NULL, NULL);
    const int kind =
        index_of(kind_names, lenz_json_get_string(lenz_json_get_member(root, "event")));
    const int phase =
        index_of(phase_names, lenz_json_get_string(lenz_json_get_member(root, "phase")));
    const double step = lenz_json_get_number(lenz_json_get_member(root, "step"));
    if (kind < 0 || phase < 0 || !(fabs(step) < G_MAXINT))
        return false;
    *event = (LenzEvent){
        .kind = kind,
        .phase = phase,
        .step = (int)step,
        .fraction = lenz_json_get_number(lenz_json_get_member(root, "fraction")),
        .message = g_strdup(lenz_json_get_string(lenz_json_get_member(root, "message"))),
    };
    return true;
}

char *lenz_command_to_line(LenzCommand command)
{
    GString *text = g_string_new(command_names[command.kind]);
    if (command.kind == LENZ_COMMAND_THETA) {
        g_string_append_c(text, ' ');
        lenz_append_number(text, command.theta);
    }
    g_string_append_c(text, '\n');
    return g_string_free(text, FALSE);
}

bool lenz_command_parse(const char *line, LenzCommand *command)
{
    g_autofree char *copy = g_strdup(line);
    g_auto(GStrv) words = g_strsplit(g_strstrip(copy), " ", 2);
    const int kind = index_of(command_names, words[0]);
    if (kind < 0)
        return false;
    *command = (LenzCommand){.kind = kind};
    if (kind != LENZ_COMMAND_THETA)
        return true;
    char *end = NULL;
    command->theta = words[1] ? g_ascii_strtod(words[1], &end) : NAN;
    return isfinite(command->theta) && command->theta >= 0 && *end == '\0';
}
