/* Prints what bits.f90 must print. */
#include <baryrad_card.h>
#include <baryrad_events.h>
#include <baryrad_spin.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void show(const void *values, size_t size) {
    for (size_t at = 0; at < size; at += sizeof(double)) {
        uint64_t bits;
        memcpy(&bits, (const char *)values + at, sizeof bits);
        printf("%016" PRIX64 "\n", bits);
    }
}

static void show_weights(const baryrad_table *table, const baryrad_generator_options *options,
                         const baryrad_parent *parent, const baryrad_event *e) {
    double a[3][21], delta, sigma;
    baryrad_density density[7];
    printf("%d\n", baryrad_momenta_check(table, 1, e->parent, e->daughter, e->lepton, NULL, 0));
    baryrad_from_momenta(table, e->parent, e->daughter, e->lepton, &delta, &sigma);
    const double regions =
        baryrad_eval(table, delta, sigma, a[0]) + baryrad_born(table, delta, sigma, a[1]) +
        baryrad_coulomb(table, delta, sigma, a[2]) +
        baryrad_contract_basis(table, options->basis, delta, sigma, options->constants, density, density + 1);
    show((double[]){regions, baryrad_q2_from_sigma(table, sigma)}, 2 * sizeof(double));
    show(a, sizeof a);
    show(density, sizeof density);
    const baryrad_spin_events events = {.size = sizeof events,
                                        .count = 1,
                                        .parent = e->parent,
                                        .daughter = e->daughter,
                                        .lepton = e->lepton,
                                        .polarization = parent->polarization,
                                        .product = e->baryon,
                                        .alpha = &options->alpha};
    baryrad_contract_events(table, &events, (baryrad_form_factors){options->basis, options->constants, 0},
                            density, NULL, NULL, NULL, 0);
    show(density, sizeof *density);
}

static void show_resummed(const char *path) {
    char error[2048];
    double a[21], point[4];
    baryrad_table *table = baryrad_open(path, NULL, 0);
    baryrad_set_coulomb(table, BARYRAD_COULOMB_FERMI, error, sizeof error);
    puts(error);
    baryrad_set_coulomb(table, BARYRAD_COULOMB_SOMMERFELD, NULL, 0);
    printf("%d\n", baryrad_coulomb_judge(table, NULL, 0));
    baryrad_from_kinetic_energies(table, 0.06, 0.003, point, point + 1);
    baryrad_kinetic_energies(table, point[0], point[1], point + 2, point + 3);
    baryrad_eval(table, point[0], point[1], a);
    show(point, sizeof point);
    show(a, sizeof a);
    baryrad_close(table);
}

int main(int argc, char **argv) {
    char error[2048];
    baryrad_open("missing.h5", error, sizeof error);
    puts(error);
    baryrad_table *table = baryrad_open_spin(argv[argc - 1], BARYRAD_SPIN_BOTH, NULL, 0);
    puts(baryrad_text(table, "daughter"));
    show_resummed(argv[argc - 1]);
    const baryrad_generator_options options = {.size = sizeof options,
                                               .basis = BARYRAD_HELICITY,
                                               .constants = {1, 1.25, 1, 0.75, 0.75, 0.75},
                                               .order = BARYRAD_ORDER_1,
                                               .soft_cut = 0.001,
                                               .baryon_mass = 0.9383,
                                               .meson_mass = 0.135,
                                               .alpha = 0.5,
                                               .coefficients = 1,
                                               .correlations = 1};
    const baryrad_parent parent = {{1, 2, 3}, {0.5, -0.25, 0.125}};
    baryrad_event e;
    printf("%zu\n%zu\n%zu\n", sizeof options, sizeof e, sizeof(baryrad_spin_events));
    baryrad_card *card = baryrad_card_open("Xi0 -> Sigma+ e", NULL, 0);
    baryrad_generator *generator = baryrad_generator_open(card, &options, NULL, 0);
    const baryrad_generator_rates rates = baryrad_generator_integrate(generator, 0.01);
    show(&(double){baryrad_number(table, "parent_mass")}, sizeof(double));
    show(&rates, sizeof rates);

    for (uint64_t n = 0; n < 100; n++) {
        baryrad_generate(generator, 7, n, &parent, &e, NULL, NULL, 0);
        show(&e, offsetof(baryrad_event, photon_count));
        show(e.photons, (size_t)e.photon_count * sizeof *e.photons);
        show(e.daughter_polarization, sizeof e - offsetof(baryrad_event, daughter_polarization));
        show_weights(table, &options, &parent, &e);
    }
    double point[2];
    baryrad_from_energies(table, 0.0625, 1.1925, point, point + 1);
    show(point, sizeof point);
    baryrad_generate(generator, 7, 100, &(baryrad_parent){.polarization = {2}}, &e, NULL, error,
                     sizeof error);
    puts(error);
    baryrad_generator_close(generator);
    baryrad_card_close(card);
    baryrad_close(table);
    return 0;
}
