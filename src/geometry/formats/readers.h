/* One reader for each format. A reader fills the draft from its scanner, which stands at the start.
 * Text has been decoded already unless the file holds binary data. */
#pragma once

#include "geometry/formats/draft.h"

/* Each test gets a copy of the scanner, and looks only at the content. */
bool lenz_is_binary_stl(LenzScanner probe);
bool lenz_is_text_stl(LenzScanner probe);
bool lenz_is_obj(LenzScanner probe);
bool lenz_is_off(LenzScanner probe);
bool lenz_is_ply(LenzScanner probe);
bool lenz_is_tetgen(LenzScanner probe);
bool lenz_is_gmsh(LenzScanner probe);
bool lenz_is_medit(LenzScanner probe);
bool lenz_is_mfem(LenzScanner probe);
bool lenz_is_netgen(LenzScanner probe);
bool lenz_is_vtu(LenzScanner probe);
bool lenz_is_unv(LenzScanner probe);

void lenz_read_binary_stl(LenzDraft *draft);
void lenz_read_text_stl(LenzDraft *draft);
void lenz_read_obj(LenzDraft *draft);
void lenz_read_off(LenzDraft *draft);
void lenz_read_ply(LenzDraft *draft);
void lenz_read_tetgen(LenzDraft *draft);
void lenz_read_gmsh(LenzDraft *draft);
void lenz_read_medit(LenzDraft *draft);
void lenz_read_mfem(LenzDraft *draft);
void lenz_read_netgen(LenzDraft *draft);
void lenz_read_vtu(LenzDraft *draft);
void lenz_read_unv(LenzDraft *draft);
