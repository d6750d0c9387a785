/* Moved. */
#pragma once

#include "physics/coil/source.h"
