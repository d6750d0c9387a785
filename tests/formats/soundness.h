/* What must hold for every import. */
#pragma once

#include "geometry/formats/import.h"

/* Indices are in range, coordinates finite, and names valid text. */
void assert_import_is_sound(const LenzImport *import);

/* Asserts that tetrahedra have positive volume and that no face has more than two of them. Gives
 * the area of the faces that have one. */
double conforming_boundary_area(const LenzImport *import);

double total_volume(const LenzImport *import);
