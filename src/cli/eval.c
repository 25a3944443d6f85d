/* baryrad eval: the coefficients at the points of a CSV file, from a table or straight from a card. */
#include "baryrad_spin.h"
#include "cli/cli.h"
#include "cli/events/radiative.h"
#include "input/card/card_handle.h"
#include "input/csv/csv.h"
#include "input/text/number.h"
#include "reader/table.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum { BORN, COMPONENT, RADIATIVE, COULOMB };
/* The columns of a point. */
enum { DELTA, SIGMA, T, T2, COLUMNS };

#define KINETIC_HELP                                                                                         \
    "T and T2 are the lepton's and the daughter's kinetic energies. They are in GeV, unless a column "       \
    "names\n"                                                                                                \
    "its unit, as in T2 [eV].\n"

/* A table, or else a card. */
typedef struct {
    baryrad_table *table;
    baryrad_card *card;
    baryrad_component component;
    baryrad_coulomb_option coulomb;
    bool born;
    bool kinetic; /* the points are given by T and T2 */
} evaluator;

static bool open_source(const char *text, evaluator *from, baryrad_failure why) {
    const baryrad_spin spin = baryrad_component_spin(from->component);
    if (from->coulomb != BARYRAD_COULOMB_ORDER_1) {
        cli_source source;
        if (!cli_source_open(&source, text, spin, why))
            return false;
        from->table = source.table;
        return baryrad_set_coulomb(from->table, from->coulomb, why.text, why.size);
    }
    if (cli_is_table(text))
        return (from->table = cli_open_file(text, spin, why)) != NULL;
    decay_card card;
    if (!card_resolve(text, &card, why) || !card_add_spin(&card, spin, text, why))
        return false;
    cli_note_card(&card, !from->born);
    return (from->card = card_handle_new(&card, why)) != NULL;
}

static bool evaluate(const evaluator *from, const double point[2], baryrad_region *region,
                     double values[BARYRAD_PAIRS], char *error, size_t error_size) {
    if (from->table)
        return baryrad_eval_component(from->table, from->component, point[0], point[1],
                                      from->born ? values : NULL, from->born ? NULL : values, NULL, region,
                                      error, error_size);
    return (from->born ? baryrad_card_born : baryrad_card_eval)(from->card, from->component, 1, &point[0],
                                                                &point[1], values, region, error, error_size);
}

static void place_kinetic(const evaluator *from, double point[COLUMNS]) {
    const baryrad_decay *decay = from->table ? &from->table->decay : &from->card->card.decay;
    point[DELTA] = baryrad_delta(decay, point[T]);
    point[SIGMA] = baryrad_inner_sigma(decay, point[T2]);
}

static void print_header(const evaluator *from) {
    fputs("delta,sigma,region", stdout);
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        printf(",%s", baryrad_pair_name(pair));
    puts(from->kinetic ? ",T,T2" : "");
}

static bool print_row(const evaluator *from, const double point[COLUMNS], baryrad_region region,
                      const double values[BARYRAD_PAIRS]) {
    char row[(COLUMNS + 1 + BARYRAD_PAIRS) * NUMBER_TEXT_SIZE];
    char *end = stpcpy(number_append(row, point[0]), ",");
    end = stpcpy(number_append(end, point[1]), ",");
    end = stpcpy(end, baryrad_region_name(region));
    for (int pair = 0; pair < BARYRAD_PAIRS; pair++)
        end = number_append(stpcpy(end, ","), values[pair]);
    for (int column = T; from->kinetic && column <= T2; column++)
        end = number_append(stpcpy(end, ","), point[column]);
    *end++ = '\n';
    return fwrite(row, (size_t)(end - row), 1, stdout) == 1 && !ferror(stdout);
}

static bool print_rows(const evaluator *from, csv_reader *points, baryrad_failure why) {
    double point[COLUMNS], values[BARYRAD_PAIRS];
    bool any_inside = false, any_finite = false;
    int status = csv_next(points, point, why);
    if (status >= 0)
        print_header(from);
    for (; status > 0; status = csv_next(points, point, why)) {
        baryrad_region region;
        char reason[BARYRAD_MESSAGE_SIZE];
        if (from->kinetic)
            place_kinetic(from, point);
        if (!evaluate(from, point, &region, values, reason, sizeof reason))
            return baryrad_fail(why, baryrad_status_of(reason, sizeof reason), "%s:%zu: %s", csv_name(points),
                                csv_line(points), reason);
        if (!print_row(from, point, region, values))
            return baryrad_fail(why, BARYRAD_FAILED, "cannot write to standard output: %s", strerror(errno));
        any_inside |= region != BARYRAD_OUTSIDE;
        any_finite |= isfinite(point[0] + point[1]);
    }
    if (status == 0 && any_finite && !any_inside)
        fprintf(stderr, "warning: %s: no point lies on this decay's plot. %s", csv_name(points),
                from->kinetic ? KINETIC_HELP : CLI_POINT_HELP);
    return status == 0;
}

static bool run(const cli_arguments *arguments, baryrad_failure why) {
    static const char *const columns[COLUMNS] = {"delta", "sigma", "T", "T2"};
    const char *const *values = arguments->values;
    const char *source = arguments->operands[0], *path = arguments->operands[1];
    if (strcmp(source, "-") == 0 && strcmp(path, "-") == 0)
        return baryrad_refuse(why, "SOURCE and POINTS cannot both be standard input");
    if (values[RADIATIVE] && (values[BORN] || values[COMPONENT] || values[COULOMB]))
        return baryrad_refuse(why, "--radiative takes neither --born nor --component nor --coulomb");
    if (values[RADIATIVE])
        return radiative_eval(source, path, why);
    evaluator from = {.component = BARYRAD_00, .born = values[BORN] != NULL};
    if (!cli_component(values[COMPONENT], &from.component, why) ||
        !cli_coulomb(values[COULOMB], &from.coulomb, why))
        return false;
    const csv_request request = {columns,       .count = COLUMNS, .required = 2, .may_be_missing = true,
                                 .log = stderr, .kinetic = 2};
    csv_reader *points = open_source(source, &from, why) ? csv_open_with(path, &request, why) : NULL;
    from.kinetic = points && csv_has(points, T);
    const bool ok = points && print_rows(&from, points, why);
    csv_close(points);
    baryrad_close(from.table);
    baryrad_card_close(from.card);
    return ok;
}

const cli_verb cli_eval = {
    .name = "eval",
    .summary = "print the 21 coefficients at given points",
    .usage = "SOURCE POINTS [--born] [--component NAME] [--coulomb NAME] [--radiative]",
    .help =
        "SOURCE is a table, which is interpolated, or a card or a decay's name, which is computed directly.\n"
        "POINTS is a CSV file with the columns delta and sigma, or T and T2, or - for standard "
        "input.\n" CLI_POINT_HELP KINETIC_HELP "\n"
        "Prints CSV with round-trip precision: delta, sigma, region, and the a_ij from f1f1 to g3g3, in\n"
        "GeV^2. The region is three-body, four-body or outside. A point that the source does not cover\n"
        "gets nan. Points that were given by T and T2 have these as their last columns, in GeV.\n"
        "\n"
        "Options:\n"
        "  --born                 print the Born coefficients b_ij instead\n" CLI_COMPONENT_HELP
            CLI_COULOMB_HELP "                         With these two, a card or a name is read from its "
        "cached table\n" RADIATIVE_HELP "\n"
        "Examples:\n"
        "  baryrad eval xi0.h5 points.csv > coefficients.csv\n"
        "  printf 'delta,sigma\\n0.5,0.907\\n' | baryrad eval \"Xi0 -> Sigma+ e\" - --born --component z0\n",
    .least_operands = 2,
    .most_operands = 2,
    .options = {[BORN] = {"--born", 0, false, false},
                [COMPONENT] = {"--component", 0, true, false},
                [COULOMB] = {"--coulomb", 0, true, false},
                [RADIATIVE] = {"--radiative", 0, false, false}},
    .run = run,
};
