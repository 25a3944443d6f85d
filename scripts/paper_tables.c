/* Prints the paper's Tables I-V beside the values computed here.
 *
 *     paper_tables lattices/paper tests/reference
 *
 * The status is 1 if a table is out of its bound, and 2 if a file cannot be read. */
#include "input/card/card.h"
#include "input/csv/csv.h"
#include "physics/paper/appendix.h"
#include "physics/scheme.h"

#include <stdio.h>
#include <stdlib.h>

enum { DELTA, SIGMA, FIRST_VALUE, PATH_SIZE = 4096 };

typedef struct {
    const char *title;
    /* Tables I-III hold one quantity, at the form factors f. Tables IV and V hold the a_ij. */
    double (*quantity)(const scheme_model *model, double delta, double sigma, const double f[6]);
    double f[6];
    const char *column, *other; /* the published column that is compared, and one that is only shown */
    int decimals;
    double bound; /* in units of the last printed digit */
} paper_table;

static double hard_part(appendix_part *add, const baryrad_decay *decay, double delta, double sigma,
                        const double f[6]) {
    baryrad_point point;
    double theta[THETA_COUNT], a[BARYRAD_PAIRS] = {0};
    if (baryrad_point_at(decay, delta, sigma, &point) != BARYRAD_THREE_BODY)
        return NAN;
    theta_at(decay, &point, theta);
    add(decay, &point, theta, a);
    return baryrad_pair_sum(a, f);
}

static double C_A(const scheme_model *model, double delta, double sigma, const double f[6]) {
    return hard_part(appendix_add_C_A, &model->decay, delta, sigma, f);
}

static double hundred_C_NA(const scheme_model *model, double delta, double sigma, const double f[6]) {
    return 100 * hard_part(appendix_add_C_NA, &model->decay, delta, sigma, f);
}

static double percent_of_born(const scheme_model *model, double delta, double sigma, const double f[6]) {
    baryrad_region region;
    double a[BARYRAD_PAIRS], b[BARYRAD_PAIRS];
    scheme_eval(model, delta, sigma, &region, a); /* a failure leaves NaN */
    scheme_born(model, delta, sigma, b);
    return 100 * BARYRAD_ALPHA / BARYRAD_PI * baryrad_pair_sum(a, f) / baryrad_pair_sum(b, f);
}

static const paper_table tables[] = {
    {"Table I: C_A' in GeV^2", C_A, {1, -0.97, 0.789, -0.34, -1.567, 0.766}, "analytical", "numerical", 4, 1},
    {"Table II: 100 C_NA' in GeV^2",
     hundred_C_NA,
     {1, 1.853, -0.432, 1.267, -0.768, 1.765},
     "analytical",
     "numerical",
     4,
     1},
    {"Table III: the correction in percent",
     percent_of_born,
     {1, -0.065, 0, 0.249, 0, 0},
     "paper",
     "toth",
     1,
     0.9},
    {.title = "Table IV: a_ij in GeV^2", .decimals = 3, .bound = 1},
    {.title = "Table V: a_ij in GeV^2", .decimals = 3, .bound = 1},
};

/* Unlike fmax, it keeps a NaN. */
static double worse(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

/* These two print a point, and return its difference in units of the last digit. */
static double compare_quantity(const paper_table *table, const scheme_model *model, const double row[]) {
    const double computed = table->quantity(model, row[DELTA], row[SIGMA], table->f),
                 published = row[FIRST_VALUE];
    printf("%6.2f %8.4f %12.*f %12.*f %12.*f\n", row[DELTA], row[SIGMA], table->decimals + 2, computed,
           table->decimals, published, table->decimals, row[FIRST_VALUE + 1]);
    return fabs(computed - published) * pow(10, table->decimals);
}

static double compare_coefficients(const paper_table *table, const scheme_model *model, const double row[]) {
    baryrad_region region;
    double a[BARYRAD_PAIRS], worst = 0;
    scheme_eval(model, row[DELTA], row[SIGMA], &region, a);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++) {
        const double published = row[FIRST_VALUE + pair];
        if (published == 0 && a[pair] == 0)
            continue;
        printf("%6.2f %8.4f %12.*e %12.*e %12s\n", row[DELTA], row[SIGMA], table->decimals + 2, a[pair],
               table->decimals, published, baryrad_pair_name(pair));
        worst = worse(worst,
                      fabs(a[pair] - published) * pow(10, table->decimals - floor(log10(fabs(published)))));
    }
    return worst;
}

static csv_reader *open_published(const paper_table *table, const char *path, baryrad_failure why) {
    const char *names[FIRST_VALUE + BARYRAD_PAIRS] = {"delta", "sigma", table->column, table->other};
    const size_t count = FIRST_VALUE + (table->quantity ? 2 : BARYRAD_PAIRS);
    for (int pair = 0; !table->quantity && pair < BARYRAD_PAIRS; pair++)
        names[FIRST_VALUE + pair] = baryrad_pair_name(pair);
    return csv_open(path, names, count, count, why);
}

/* Prints a table, and sets `worst` to its largest difference. */
static bool compare_table(int index, const char *cards, const char *references, double *worst,
                          baryrad_failure why) {
    const paper_table *table = &tables[index];
    char path[PATH_SIZE];
    decay_card card;
    scheme_model model;
    snprintf(path, sizeof path, "%s/table%d.ini", cards, index + 1);
    if (!card_read(path, &card, why))
        return false;
    scheme_prepare(&model, &card.decay, card.scheme);
    snprintf(path, sizeof path, "%s/table%d.csv", references, index + 1);
    csv_reader *reader = open_published(table, path, why);
    if (!reader)
        return false;

    printf("%s, for %s -> %s %s nu\n%6s %8s %12s %12s %12s\n", table->title, card.parent, card.daughter,
           card.lepton, "delta", "sigma", "computed", "published", table->quantity ? table->other : "pair");
    double row[FIRST_VALUE + BARYRAD_PAIRS];
    int status, rows = 0;
    for (*worst = 0; (status = csv_next(reader, row, why)) > 0; rows++)
        *worst =
            worse(*worst, (table->quantity ? compare_quantity : compare_coefficients)(table, &model, row));
    csv_close(reader);
    putchar('\n');
    return status == 0 && (rows > 0 || baryrad_refuse(why, "%s has no rows: restore it", path));
}

int main(int argc, char **argv) {
    enum { EXIT_BAD_INPUT = 2 };
    enum { TABLES = sizeof tables / sizeof *tables };
    if (argc != 3) {
        fputs("usage: paper_tables CARD_FOLDER REFERENCE_FOLDER\n", stderr);
        return EXIT_BAD_INPUT;
    }
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    double worst[TABLES];
    for (int i = 0; i < TABLES; i++)
        if (!compare_table(i, argv[1], argv[2], &worst[i], why)) {
            fprintf(stderr, "paper_tables: %s\n", why.text);
            return baryrad_status_of(why.text, why.size) == BARYRAD_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILURE;
        }

    int status = EXIT_SUCCESS;
    puts("Largest differences, in units of the last printed digit");
    for (int i = 0; i < TABLES; i++) {
        const bool agrees = worst[i] <= tables[i].bound;
        printf("%-38s %5.2f (bound %.1f)  %s\n", tables[i].title, worst[i], tables[i].bound,
               agrees ? "agrees" : "DIFFERS");
        if (!agrees)
            status = EXIT_FAILURE;
    }
    return status;
}
