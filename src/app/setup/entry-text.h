/* Between the value of a key and the text of an entry. */
#pragma once

#include "model/edit.h"

typedef enum {
    LENZ_ENTRY_NUMBER,
    LENZ_ENTRY_NUMBERS,
    LENZ_ENTRY_TEXT,
    LENZ_ENTRY_FORMULA,
} LenzEntryKind;

typedef struct {
    LenzEntryKind kind;
    const char *symbol;  /* of the SI unit */
    const char *unit;    /* as shown */
    double shown_factor; /* the shown unit in SI */
    double file_factor;  /* the unit of the project file in SI */
} LenzEntryFormat;

/* `unit` is the one to show, or NULL for that of the project file. It is borrowed. */
LenzEntryFormat lenz_entry_format(const LenzProject *project, const char *key, LenzEntryKind kind,
                                  const char *unit);

/* In the user's locale. A NULL `value` gives empty text. */
char *lenz_entry_print(const LenzEntryFormat *format, JsonNode *value);

JsonNode *lenz_entry_parse(const LenzEntryFormat *format, const char *text, GError **error);
