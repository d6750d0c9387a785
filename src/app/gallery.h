/* The first page: ways to begin, work to recover, recent files, and the examples with pictures.
 * What is clicked is opened through the window's actions. */
#pragma once

#include "app/state/examples.h"

#include <adwaita.h>

#define LENZ_TYPE_GALLERY (lenz_gallery_get_type())
G_DECLARE_FINAL_TYPE(LenzGallery, lenz_gallery, LENZ, GALLERY, AdwBin)

/* Of LenzExample, read on first use. */
const GPtrArray *lenz_gallery_get_examples(LenzGallery *self);
