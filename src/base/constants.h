/* Physical constants, in SI. */
#pragma once

#define LENZ_MU0 1.2566370614359173e-6 /* 4 pi 1e-7 H/m */
