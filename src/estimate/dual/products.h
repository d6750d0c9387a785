/* Integrals of products of the fields of a list of pairs. A sum of pairs with complex weights is a
 * pair again, so these give every integral that a bound needs without another pass over the mesh.
 */
#pragma once

#include "physics/dual/pair.h"

/* Of pair k with pair l, over the whole model; x, y and r are as in physics/dual/pair.h. */
typedef enum {
    LENZ_PRODUCT_READING,       /* what drive k measures of pair l: its load, or a coil's current */
    LENZ_PRODUCT_WORK,          /* y_k . x_l */
    LENZ_PRODUCT_CORRECTION,    /* x_k . r_l + A_k . defect_l */
    LENZ_PRODUCT_MAGNETIC_PAIR, /* r_k[0] . r_l[0] */
    LENZ_PRODUCT_ELECTRIC_PAIR, /* r_k[1] . r_l[1] */
    /* In the rest, pair k is conjugated. */
    LENZ_PRODUCT_POWER,         /* x_k . y_l + A_k . defect_l */
    LENZ_PRODUCT_NORM,          /* x_k . x_l */
    LENZ_PRODUCT_MAGNETIC,      /* r_k[0] . r_l[0] */
    LENZ_PRODUCT_ELECTRIC,      /* r_k[1] . r_l[1] */
    LENZ_PRODUCT_DUAL_MAGNETIC, /* y_k[0] . y_l[0] */
    LENZ_PRODUCT_DUAL_ELECTRIC, /* y_k[1] . y_l[1] */
    LENZ_N_PRODUCTS,
} LenzProduct;

typedef struct {
    int n_pairs;
    double complex (*entries)[LENZ_N_PRODUCTS]; /* [k * n_pairs + l] */
} LenzProducts;

/* One sum of the pairs, cell by cell and without mirror images. The caller owns the arrays. */
typedef struct {
    const double complex *weights;
    double *residuals[LENZ_N_FIELD_PARTS]; /* receive the integrals of |r|^2 */
    double *electric_field;                /* receives that of |x[1]|^2, unless it is NULL */
} LenzCellSquares;

/* `pairs` holds LenzPair, solved with `rule`. `squares` is filled on the way, unless it is NULL. */
LenzProducts *lenz_products_new(const GPtrArray *pairs, const LenzRule *rule,
                                const LenzCellSquares *squares);
void lenz_products_free(LenzProducts *products);

static inline double complex lenz_products_entry(const LenzProducts *products, LenzProduct product,
                                                 int k, int l)
{
    return products->entries[k * products->n_pairs + l][product];
}

/* The product of two sums of pairs, each given by its weights. */
double complex lenz_products_get(const LenzProducts *products, LenzProduct product,
                                 const double complex *left, const double complex *right);
