/* The kinds of row that the templates of the set-up use. */
#pragma once

#include "app/setup/row.h"

/* Entries that are stored on Enter or when the focus leaves, and restored by Escape. Properties:
 *   kind         "number" (the default), "numbers" for a list in one entry, "text" or "formula"
 *   count        of the entries, for a vector
 *   unit         of a number typed without one, if that is not the key's own
 *   placeholder  shown in place of an absent value or a zero; an empty entry removes the key
 *   amplitude    whether "peak" or "rms" applies */
#define LENZ_TYPE_ENTRY_ROW (lenz_entry_row_get_type())
G_DECLARE_FINAL_TYPE(LenzEntryRow, lenz_entry_row, LENZ, ENTRY_ROW, LenzRow)

/* A drop-down list. Properties:
 *   chooser  a name of choosers.c
 *   values   separated by "|", for the `labels` of a GtkStringList, unless the chooser has its own
 *   wide     whether the list goes below the title */
#define LENZ_TYPE_CHOICE_ROW (lenz_choice_row_get_type())
G_DECLARE_FINAL_TYPE(LenzChoiceRow, lenz_choice_row, LENZ, CHOICE_ROW, LenzRow)

#define LENZ_TYPE_SWITCH_ROW (lenz_switch_row_get_type())
G_DECLARE_FINAL_TYPE(LenzSwitchRow, lenz_switch_row, LENZ, SWITCH_ROW, LenzRow)

/* The name of a file, and a button to choose another. Property: filter, "geometry" or "table". */
#define LENZ_TYPE_FILE_ROW (lenz_file_row_get_type())
G_DECLARE_FINAL_TYPE(LenzFileRow, lenz_file_row, LENZ, FILE_ROW, LenzRow)

/* Named formulas, one "name = formula" to a line. */
#define LENZ_TYPE_DEFINITIONS_ROW (lenz_definitions_row_get_type())
G_DECLARE_FINAL_TYPE(LenzDefinitionsRow, lenz_definitions_row, LENZ, DEFINITIONS_ROW, LenzRow)

/* A plot of the waveform at its key. */
#define LENZ_TYPE_WAVEFORM_ROW (lenz_waveform_row_get_type())
G_DECLARE_FINAL_TYPE(LenzWaveformRow, lenz_waveform_row, LENZ, WAVEFORM_ROW, LenzRow)
