/* A range of numbers along an axis or a legend, with round ticks and their labels. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define LENZ_MAX_TICKS 24
#define LENZ_UNIT_SIZE 32

typedef struct {
    double min, max; /* min < max, and both positive if `log` */
    bool log;
} LenzScale;

typedef struct {
    int count;
    double values[LENZ_MAX_TICKS];
    char labels[LENZ_MAX_TICKS][32];
    char unit[LENZ_UNIT_SIZE]; /* of the labels: with a prefix or a power of ten where that shortens
                                  them */
} LenzTicks;

/* The scale over these values. It is widened where they are equal, or where there are none
 * (min > max). */
LenzScale lenz_scale_over(double min, double max, bool log);

/* 0 at min and 1 at max, and the reverse. */
double lenz_scale_place(const LenzScale *scale, double value);
double lenz_scale_value(const LenzScale *scale, double place);

/* Names the multiple of `unit` in which values up to `largest` read well, and gives its size. */
double lenz_scale_choose_unit(const char *unit, double largest, char name[LENZ_UNIT_SIZE]);

/* At most about `wanted` ticks. The unit "%" shows 0.01 as 1. `whole` allows no fractions. */
LenzTicks lenz_scale_ticks(const LenzScale *scale, const char *unit, int wanted, bool whole);

/* A value with its unit, for people to read. It knows "%" too. */
char *lenz_scale_format(double value, const char *unit, int digits);

/* "label (unit)", or only the label if the unit is empty. */
char *lenz_scale_caption(const char *label, const char *unit);
