/* A user's program for release 1.1.0. It gives each struct that may grow, with rubbish behind it. */
#include <baryrad_cuts.h>
#include <baryrad_events.h>
#include <baryrad_models.h>
#include <baryrad_sample.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 50, ROOM = 1024, SEED = 7 };

static char error[1024];

static void need(int done) {
    if (!done) {
        fprintf(stderr, "%s\n", error);
        exit(EXIT_FAILURE);
    }
}

/* A copy of a struct that starts with its size. */
static const void *before_rubbish(const void *given) {
    static _Alignas(double) char places[8][ROOM];
    static int used;
    return memcpy(memset(places[used++], -1, ROOM), given, *(const size_t *)given);
}

static double parent[COUNT][4], daughter[COUNT][4], lepton[COUNT][4], q2[COUNT];

static void generate(const baryrad_card *card, baryrad_ansatz *ansatz) {
    const baryrad_generator_options options = {.size = sizeof options,
                                               .function = baryrad_ansatz_function,
                                               .context = ansatz,
                                               .order = BARYRAD_ORDER_1};
    baryrad_generator *generator =
        baryrad_generator_open(card, before_rubbish(&options), error, sizeof error);
    need(generator != NULL);
    const baryrad_event_arrays arrays = {
        .size = sizeof arrays, .q2 = q2, .parent = *parent, .daughter = *daughter, .lepton = *lepton};
    size_t made;
    baryrad_event event;
    need(baryrad_generate_batch(generator, SEED, 0, COUNT, NULL, 0, before_rubbish(&arrays), &made, NULL,
                                error, sizeof error));
    need(baryrad_generate(generator, SEED, COUNT, NULL, &event, NULL, error, sizeof error));
    printf("%zu\n%.17g\n%.17g\n", made, q2[COUNT - 1], event.lepton_polarization[2]);
    baryrad_generator_close(generator);
}

static void fit(const baryrad_table *table) {
    const double P[3] = {0, 0, 0.5}, x[6] = {1, 1, 0, 0.7, 0, 0};
    const baryrad_spin_events spin = {.size = sizeof spin,
                                      .count = COUNT,
                                      .parent = *parent,
                                      .daughter = *daughter,
                                      .lepton = *lepton,
                                      .polarization = P};
    const baryrad_sample_events events = {
        .size = sizeof events, .count = COUNT, .spin = before_rubbish(&spin)};
    const baryrad_sample_options options = {.size = sizeof options, .nodes = 1};
    baryrad_sample *sample =
        baryrad_sample_prepare(table, before_rubbish(&events), before_rubbish(&options), error, sizeof error);
    double value = 0, rate;
    need(sample && baryrad_sample_nll(sample, x, 0, &value, NULL, error, sizeof error));
    const baryrad_fold_options folded = {.size = sizeof folded, .generated_with = x, .generated = 2 * COUNT};
    baryrad_templates *templates = baryrad_sample_fold(sample, before_rubbish(&folded), error, sizeof error);
    need(templates != NULL);
    baryrad_templates_predict(templates, x, &rate);
    printf("%.17g\n%.17g\n", value, rate);
    baryrad_templates_free(templates);
    baryrad_sample_free(sample);
}

int main(int count, char **arguments) {
    baryrad_table *table =
        count == 2 ? baryrad_open_spin(arguments[1], BARYRAD_SPIN_BOTH, error, sizeof error) : NULL;
    baryrad_card *card = table ? baryrad_card_parse(baryrad_text(table, "card"), error, sizeof error) : NULL;
    need(card != NULL);
    baryrad_ansatz *ansatz = baryrad_ansatz_open("dipole:f1=1,g1=0.7,vector_mass=4", NULL, NULL,
                                                 baryrad_number(table, "parent_mass"),
                                                 baryrad_number(table, "daughter_mass"), error, sizeof error);
    need(ansatz != NULL);
    generate(card, ansatz);
    fit(table);
    baryrad_model *model = baryrad_model_function(BARYRAD_STANDARD, baryrad_ansatz_function, ansatz, NULL, 0);
    const baryrad_cuts cuts = {.size = sizeof cuts, .veto = 0.01, .points = 1000};
    baryrad_parts rate;
    double vetoed, uncertainty;
    need(baryrad_rate(table, model, BARYRAD_COVERED_REGIONS, &rate, NULL, error, sizeof error));
    need(baryrad_cuts_rate(card, before_rubbish(&cuts), BARYRAD_STANDARD, baryrad_ansatz_function, ansatz,
                           &vetoed, &uncertainty, error, sizeof error));
    printf("%.17g\n%.17g\n", rate.total, vetoed);
    baryrad_model_free(model);
    baryrad_ansatz_close(ansatz);
    baryrad_card_close(card);
    baryrad_close(table);
    return EXIT_SUCCESS;
}
