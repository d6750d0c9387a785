/* A scene's arrays in the memory of the current OpenGL context. Each is sent when first drawn. */
#pragma once

#include "render/scene/scene.h"

typedef enum {
    LENZ_PART_SOLID,
    LENZ_PART_DRAFT,
    LENZ_PART_GLASS,
    LENZ_PART_SEGMENTS,
    LENZ_PART_ARROWS,
    LENZ_PART_COUNT,
} LenzStockPart;

typedef struct LenzStock LenzStock;

LenzStock *lenz_stock_new(void);
void lenz_stock_free(LenzStock *stock);

/* Keeps a reference. */
void lenz_stock_set_scene(LenzStock *stock, LenzScene *scene);

/* With the program that is in use, whose inputs must suit the part. */
void lenz_stock_draw(LenzStock *stock, LenzStockPart part);
