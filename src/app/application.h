/* The application: its windows, shortcuts, preferences and About window. */
#pragma once

#include <adwaita.h>

#define LENZ_TYPE_APPLICATION (lenz_application_get_type())
G_DECLARE_FINAL_TYPE(LenzApplication, lenz_application, LENZ, APPLICATION, AdwApplication)

/* It always handles files, besides what `flags` say. Call it before any thread starts. */
LenzApplication *lenz_application_new(GApplicationFlags flags);
