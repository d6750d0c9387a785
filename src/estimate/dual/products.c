#include "estimate/dual/products.h"

#include "base/threads.h"

typedef struct {
    const GPtrArray *pairs;
    const LenzProblem *problem;
    const LenzRule *rule;
    const LenzCellSquares *squares;
} Job;

static inline double complex dot_conjugate(LenzPhasor3 a, LenzPhasor3 b)
{
    return lenz_phasor3_dot(lenz_phasor3_conj(a), b);
}

static inline void add_part(int part, const LenzPairSample *k, const LenzPairSample *l,
                            double weight, double complex *sums)
{
    sums[LENZ_PRODUCT_WORK] += weight * lenz_phasor3_dot(k->y[part], l->x[part]);
    sums[LENZ_PRODUCT_CORRECTION] += weight * lenz_phasor3_dot(k->x[part], l->r[part]);
    sums[LENZ_PRODUCT_MAGNETIC_PAIR + part] += weight * lenz_phasor3_dot(k->r[part], l->r[part]);
    sums[LENZ_PRODUCT_POWER] += weight * dot_conjugate(k->x[part], l->y[part]);
    sums[LENZ_PRODUCT_NORM] += weight * dot_conjugate(k->x[part], l->x[part]);
    sums[LENZ_PRODUCT_MAGNETIC + part] += weight * dot_conjugate(k->r[part], l->r[part]);
    sums[LENZ_PRODUCT_DUAL_MAGNETIC + part] += weight * dot_conjugate(k->y[part], l->y[part]);
}

static void add_cell_products(const Job *job, const LenzCellPoints *at, const LenzPairSample *k,
                              const LenzPairSample *l, double complex *sums)
{
    const bool conducts = lenz_dual_cell_conducts(job->problem, at->cell);
    for (int i = 0; i < at->n_points; i++) {
        const double weight = job->rule->weights[i] * at->map->volume;
        const LenzDriveValue *drive = &k[i].drive;
        add_part(LENZ_MAGNETIC, &k[i], &l[i], weight, sums);
        sums[LENZ_PRODUCT_CORRECTION] += weight * lenz_phasor3_dot(k[i].a, l[i].drive.defect);
        sums[LENZ_PRODUCT_POWER] += weight * dot_conjugate(k[i].a, l[i].drive.defect);

        double complex reading = lenz_phasor3_dot(drive->q, l[i].b);
        if (conducts) {
            add_part(LENZ_ELECTRIC, &k[i], &l[i], weight, sums);
            /* -j omega shift is the electric field of one volt. */
            reading += lenz_phasor3_dot(drive->s, l[i].a) -
                       I * job->problem->omega * lenz_phasor3_dot(drive->shift, l[i].j);
        } else {
            reading += lenz_phasor3_dot(drive->winding, l[i].a);
        }
        sums[LENZ_PRODUCT_READING] += weight * reading;
    }
}

static double unresolved_square(const Job *job, guint k, LenzIndex cell)
{
    const LenzPair *pair = g_ptr_array_index(job->pairs, k);
    return pair->drive->unresolved ? pair->drive->unresolved[cell] : 0;
}

static void write_cell_squares(const Job *job, const LenzCellPoints *at,
                               const LenzPairSample *samples)
{
    const LenzCellSquares *squares = job->squares;
    double magnetic = 0, electric = 0, field = 0;
    for (int i = 0; i < at->n_points; i++) {
        LenzPhasor3 r0 = {0}, r1 = {0}, x1 = {0};
        for (guint k = 0; k < job->pairs->len; k++) {
            const LenzPairSample *sample = &samples[k * at->n_points + i];
            const double complex weight = squares->weights[k];
            r0 = lenz_phasor3_add(r0, lenz_phasor3_scale(weight, sample->r[LENZ_MAGNETIC]));
            r1 = lenz_phasor3_add(r1, lenz_phasor3_scale(weight, sample->r[LENZ_ELECTRIC]));
            x1 = lenz_phasor3_add(x1, lenz_phasor3_scale(weight, sample->x[LENZ_ELECTRIC]));
        }
        const double volume = job->rule->weights[i] * at->map->volume;
        magnetic += volume * lenz_phasor3_norm2(r0);
        electric += volume * lenz_phasor3_norm2(r1);
        field += volume * lenz_phasor3_norm2(x1);
    }
    for (guint k = 0; k < job->pairs->len; k++)
        magnetic += creal(squares->weights[k] * conj(squares->weights[k])) *
                    unresolved_square(job, k, at->cell);
    squares->residuals[LENZ_MAGNETIC][at->cell] = magnetic;
    squares->residuals[LENZ_ELECTRIC][at->cell] = electric;
    if (squares->electric_field)
        squares->electric_field[at->cell] = field;
}

/* `parts` are the real and imaginary parts of the entries. */
static void add_cells(LenzIndex first, LenzIndex end, double *parts, const void *data)
{
    const Job *job = data;
    double complex(*sums)[LENZ_N_PRODUCTS] = (void *)parts;
    const guint n_pairs = job->pairs->len;
    const int n_points = job->rule->n_points;
    g_autofree LenzVec3 *points = g_new(LenzVec3, n_points);
    g_autofree LenzPairSample *samples = g_new(LenzPairSample, n_pairs * n_points);

    for (LenzIndex cell = first; cell < end; cell++) {
        const LenzCellMap map = lenz_mesh_cell_map(job->problem->mesh, cell);
        const LenzCellPoints at =
            lenz_cell_points(cell, &map, job->rule->n_points, job->rule->points, points);
        for (guint k = 0; k < n_pairs; k++)
            lenz_pair_sample(g_ptr_array_index(job->pairs, k), &at, samples + k * n_points);

        for (guint k = 0; k < n_pairs; k++) {
            for (guint l = 0; l < n_pairs; l++)
                add_cell_products(job, &at, samples + k * n_points, samples + l * n_points,
                                  sums[k * n_pairs + l]);
            sums[k * n_pairs + k][LENZ_PRODUCT_MAGNETIC] += unresolved_square(job, k, cell);
        }
        if (job->squares)
            write_cell_squares(job, &at, samples);
    }
}

LenzProducts *lenz_products_new(const GPtrArray *pairs, const LenzRule *rule,
                                const LenzCellSquares *squares)
{
    const LenzPair *first = g_ptr_array_index(pairs, 0);
    const Job job = {pairs, first->problem, rule, squares};
    const size_t n_entries = (size_t)pairs->len * pairs->len;
    LenzProducts *products = g_new(LenzProducts, 1);
    *products = (LenzProducts){(int)pairs->len, g_malloc0_n(n_entries, sizeof *products->entries)};
    lenz_threads_sum(job.problem->mesh->n_cells, add_cells, &job, 2 * n_entries * LENZ_N_PRODUCTS,
                     (double *)products->entries);
    for (size_t i = 0; i < n_entries; i++)
        for (int p = 0; p < LENZ_N_PRODUCTS; p++)
            products->entries[i][p] *= job.problem->walls->copies;
    return products;
}

void lenz_products_free(LenzProducts *products)
{
    if (!products)
        return;
    g_free(products->entries);
    g_free(products);
}

double complex lenz_products_get(const LenzProducts *products, LenzProduct product,
                                 const double complex *left, const double complex *right)
{
    double complex sum = 0;
    for (int k = 0; k < products->n_pairs; k++) {
        const double complex factor = product >= LENZ_PRODUCT_POWER ? conj(left[k]) : left[k];
        for (int l = 0; l < products->n_pairs; l++)
            sum += factor * lenz_products_entry(products, product, k, l) * right[l];
    }
    return sum;
}
