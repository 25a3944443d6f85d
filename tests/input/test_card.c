#include "input/card/card.h"
#include "input/card/card_entries.h"
#include "refusal.h"

#define XI0 "[decay]\nparent = Xi0\ndaughter = Sigma+\nlepton = e\n"
#define N_TO_P "[decay]\nparent = n\ndaughter = p\nlepton = e\n"

/* Also checks that the card's standard form gives it back. */
static decay_card parsed(const char *text) {
    decay_card card, again;
    char standard[CARD_TEXT_SIZE];
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    if (!card_parse(text, "card", &card, why))
        fail_msg("%.300s\ngives %s", text, why.text);
    card_format(&card, standard);
    assert_true(card_parse(standard, "standard", &again, why));
    assert_memory_equal(&card, &again, sizeof card);
    return card;
}

static void assert_same(const char *text, const char *plain) {
    char a[CARD_TEXT_SIZE], b[CARD_TEXT_SIZE];
    const decay_card first = parsed(text), second = parsed(plain);
    card_format(&first, a);
    card_format(&second, b);
    assert_string_equal(a, b);
}

static void the_standard_form_states_every_value(void **state) {
    (void)state;
    char text[CARD_TEXT_SIZE];
    const decay_card card = parsed("[decay]\nparent = Lc\ndaughter = Λ\nlepton = muon\n");
    card_format(&card, text);
    assert_string_equal(text, "[decay]\nparent = Lambda_c+\ndaughter = Lambda\nlepton = mu\n"
                              "parent_mass = 2.28646\ndaughter_mass = 1.115683\nlepton_mass = 0.1056583755\n"
                              "parent_charge = 1\ndaughter_charge = 0\n"
                              "parent_anomalous_moment = unmeasured\ndaughter_anomalous_moment = -0.613\n"
                              "\n[corrections]\nscheme = full\n\n[lattice]\nnodes = 256x256\n");
    assert_true(card.parent_moment_assumed && !card.daughter_moment_assumed && card.decay.a1 == 0);
    assert_int_equal(card.decay.e_l, 1);
}

static void every_form_gives_the_same_card(void **state) {
    (void)state;
    const char *const forms[] = {
        "\uFEFF[DECAY]\r\nParent=xi0\r\nDAUGHTER=SIGMA+\r\nLepton=E\r\n[Corrections]\r\nScheme=Full",
        "  [ decay ] ; comment\n\tparent\t=\tXi0;a\n\n    daughter: Sigma+ # b\n        lepton = e-\n",
        "[decay]\n\"parent\" = \"Ξ⁰\"\ndaughter = '\\Sigma^{+}'\nlepton = “electron”\n",
        "My card: Xi0 decay, with M1 = 1.3\nNote: new\n==========\n" XI0,
        "[lattice]\nnodes = 256\n[decay]\nlepton = e\n[corrections]\n[decay]\ndaughter = sigma_plus\nparent "
        "= xi^0",
        XI0 "parent_mass = 1,31486\ndaughter_mass = 118.937D-2 GeV\nparent_anomalous_moment = −1,250\n",
        XI0 "parent_charge = -0\ndaughter_charge = +1.0\n[lattice]\nnodes = 256 X 256\n",
        XI0 "[lattice]\nnodes = 256×256\n",
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        assert_same(forms[i], XI0);
    static char long_lines[300200];
    snprintf(long_lines, sizeof long_lines, "%0100000d\n" XI0 "parent_mass = %100000s ; %0100000d\n", 0,
             "1.31486", 0);
    assert_same(long_lines, XI0);
}

static void the_lattice_has_nodes_or_a_tolerance(void **state) {
    (void)state;
    decay_card card = parsed(XI0 "[corrections]\nscheme = paper\n[lattice]\nnodes = 8x8192\n");
    assert_true(card.scheme == SCHEME_PAPER && card.nodes[0] == 8 && card.nodes[1] == 8192 &&
                card.tolerance == 0);
    card = parsed(XI0 "[lattice]\ntolerance = 1d-9\n");
    assert_true(card.nodes[0] == 0 && card.nodes[1] == 0 && card.tolerance == 1e-9);
}

static void spin_is_written_only_if_there_is_some(void **state) {
    (void)state;
    assert_same(XI0 "[corrections]\nspin = None\n", XI0);
    assert_same("Spin: 1/2\n" XI0, XI0);
    assert_int_equal(parsed(XI0 "[corrections]\nspin = parent\n").spin, BARYRAD_SPIN_PARENT);
    assert_int_equal(parsed(XI0 "[corrections]\nspin = daughter\n").spin, BARYRAD_SPIN_DAUGHTER);
    assert_int_equal(parsed(XI0 "[corrections]\nspin = BOTH\n").spin, BARYRAD_SPIN_BOTH);
}

static void the_anomalous_moment_follows_the_resolved_mass(void **state) {
    (void)state;
    assert_near(parsed(N_TO_P).decay.a2, 1.7928473, 1e-15);
    assert_near(parsed(XI0 "daughter_mass = 1.2\n").decay.a2, 2.458 - 0.93827208943 / 1.2, 1e-15);
    const decay_card card =
        parsed(XI0 "parent_anomalous_moment = 0\ndaughter_anomalous_moment = Unmeasured\n");
    assert_true(!card.parent_moment_assumed && card.daughter_moment_assumed && card.decay.a2 == 0);
}

static void other_baryons_need_only_mass_and_charge(void **state) {
    (void)state;
    decay_card card = parsed("[decay]\nparent = Omega-\nparent_mass = 1.67245\nparent_charge = -1\n"
                             "daughter = Xi0\nlepton = e\n");
    assert_string_equal(card.parent, "Omega-");
    assert_true(card.decay.M1 == 1.67245 && card.decay.e1 == -1 && card.parent_moment_assumed);
    card = parsed("[decay]\nparent_mass = 3\ndaughter_mass = 2\nlepton_mass = 0.10566\nparent_charge = 2\n"
                  "daughter_charge = 1\nparent_anomalous_moment = 0.5\n");
    assert_string_equal(card.parent, "A");
    assert_string_equal(card.daughter, "B");
    assert_string_equal(card.lepton, "mu");
    assert_true(card.decay.m == 0.10566 && card.decay.a1 == 0.5 && card.daughter_moment_assumed);
}

static void heavy_test_masses_are_not_taken_for_mev(void **state) {
    (void)state;
    assert_true(parsed(N_TO_P "parent_mass = 100\ndaughter_mass = 97\n").decay.M1 == 100);
    assert_true(parsed(N_TO_P "parent_mass = 1000\ndaughter_mass = 999.9987\n").decay.M1 == 1000);
    assert_true(parsed(N_TO_P "parent_mass = 1e4\ndaughter_mass = 9999.9\n").decay.M1 == 1e4);
    const decay_card card =
        parsed(N_TO_P "parent_mass = 939.57 GeV\ndaughter_mass = 938.27gev\nlepton_mass = 0.511 GeV");
    assert_true(card.decay.M1 == 939.57 && card.decay.m == 0.511);
}

static void bad_cards_are_refused_with_line_and_cause(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"", "card: this is no card"},
        {"delta,sigma\n0.5,0.9\n", "card: this is no card"},
        {"parent = Xi0\n" XI0, "card:1: parent belongs in the section [decay]"},
        {"shceme: paper\n" XI0, "card:1: unknown key 'shceme'. Did you mean scheme?"},
        {"[decya]\n", "card:1: unknown section 'decya'. Did you mean decay?"},
        {"[decay] parent = Xi0\n", "card:1: '[decay] parent = Xi0' is not a section's heading"},
        {"[decay\n", "card:1: '[decay' is not a section's heading"},
        {XI0 "[output]\n", "card:5: unknown section 'output'. Choose from decay, corrections or lattice."},
        {XI0 "scheme = paper\n", "card:5: scheme belongs in the section [corrections]"},
        {XI0 "parent_mas = 1.3\n", "card:5: unknown key 'parent_mas'. Did you mean parent_mass?"},
        {XI0 "parent_moment = 1\n",
         "card:5: unknown key 'parent_moment'. Did you mean parent_anomalous_moment?"},
        {XI0 "\nLepton = e\n", "card:6: lepton is repeated: line 4"},
        {XI0 "  mu\n", "card:5: 'mu' is not of the form key = value"},
        {XI0 "parent_mass = ; later\n", "card:5: parent_mass has no value"},
        {"[decay]\ndaughter = p\nlepton = e\n", "card:1: the key parent is missing"},
        {"[decay]\nparent = n\ndaughter = p\n", "card:1: the key lepton is missing"},
        {"[decay]\nparent = Lamda\n",
         "card:2: parent = 'Lamda' is an unknown particle. Did you mean Lambda?"},
        {"[decay]\nparent = nuetron\n", "Did you mean neutron?"},
        {"[decay]\nparent = Omega_b-\nparent_mass = 6\n", "gives both parent_mass and parent_charge"},
        {"[decay]\nparent = Sigma\n",
         "card:2: parent = 'Sigma' is ambiguous without its charge. Write Sigma+, Sigma0 or Sigma-"},
        {"[decay]\nparent = =cmd()\nparent_mass = 2\nparent_charge = 0\n",
         "card:2: parent = '=cmd()' cannot be a name"},
        {"[decay]\nparent = n\ndaughter = p\nlepton = moun\n",
         "card:4: lepton = 'moun' is an unknown lepton. Did you mean muon?"},
        {"[decay]\nparent = n\ndaughter = p\nlepton = e+\n",
         "card:4: lepton = 'e+' has the wrong charge: n -> p gives e-"},
        {"[decay]\nparent = n\ndaughter = p\nlepton = mu\n", "card:4: the decay is closed"},
        {"[decay]\nparent = p\ndaughter = n\nlepton = e\n", "card:3: the decay is closed"},
        {"[decay]\nparent = Xi0\ndaughter = n\nlepton = e\n",
         "card:3: impossible charges: Xi0 has 0 and n has 0"},
        {"[decay]\nparent = n\ndaughter = p\nlepton_mass = 0.0001\n",
         "card:4: lepton_mass = '0.0001' is no lepton's"},
        {"[decay]\nparent = n\ndaughter = p\nlepton_mass = 0.511\n",
         "card:4: lepton_mass = '0.511' looks like MeV"},
        {XI0 "parent_mass = 2\ndaughter_mass = 1.5\nlepton_mass = 0.25e1\n", "card:7: the decay is closed"},
        {XI0 "parent_mass = 2\ndaughter_mass = 1.75\nlepton_mass = 0.25\n", "card:7: the decay is closed"},
        {XI0 "parent_charge = -1\n", "card:5: impossible charges"},
        {XI0 "parent_charge = 3\n", "card:5: parent_charge = '3' is not a baryon's charge"},
        {XI0 "parent_charge = 0.5\n", "card:5: parent_charge = '0.5' is not a baryon's charge"},
        {XI0 "parent_mass = 1314.86\n", "card:5: parent_mass = '1314.86' looks like MeV"},
        {XI0 "daughter_mass = 1189.37\n", "card:5: daughter_mass = '1189.37' looks like MeV"},
        {XI0 "lepton_mass = 0.511\n", "card:5: lepton_mass = '0.511' looks like MeV"},
        {N_TO_P "parent_mass = 939.565\ndaughter_mass = 938.272\n",
         "card:5: parent_mass = '939.565' looks like MeV"},
        {XI0 "parent_mass = 1314.86 MeV\n", "card:5: parent_mass = '1314.86 MeV' is in MeV"},
        {XI0 "parent_mass = 1,315\n", "card:5: parent_mass = '1,315' is ambiguous"},
        {XI0 "parent_mass = nan\n", "card:5: parent_mass = 'nan' is not a finite number"},
        {XI0 "lepton_mass = 0\n", "card:5: lepton_mass = '0' is not positive"},
        {XI0 "parent_mass = 1e300 GeV\n", "card:5: the masses or moments are too large"},
        {XI0 "parent_anomalous_moment = inf\n", "card:5: parent_anomalous_moment = 'inf' is not a finite"},
        {XI0 "[corrections]\nscheme = papre\n",
         "card:6: scheme = 'papre' is an unknown scheme. Did you mean paper?"},
        {XI0 "[corrections]\nspin = yes\n",
         "card:6: spin = 'yes' does not say whose spin to keep. Choose from none"},
        {XI0 "[corrections]\nspin = both\nscheme = paper\n",
         "card:6: spin = 'both' is not possible: scheme paper is the published formulas, which are summed "
         "over spins"},
        {"[decay]\nparent = Omega-\n", "card:2: parent = 'Omega-' has spin 3/2"},
        {"[decay]\nparent = anti-n\ndaughter = p\nlepton = e\n",
         "card:3: daughter = 'p' is a baryon, but the parent is an antibaryon"},
        {"[decay]\nparent = anti-n\nparent_anomalous_moment = 1.9\n",
         "card:3: parent_anomalous_moment = '1.9' is given for an antibaryon"},
        {XI0 "[lattice]\nnodes = 256x\n", "card:6: nodes = '256x' is not a lattice's size"},
        {XI0 "[lattice]\nnodes = -256\n", "card:6: nodes = '-256' is not a lattice's size"},
        {XI0 "[lattice]\nnodes = 64x64x64\n", "card:6: nodes = '64x64x64' is not a lattice's size"},
        {XI0 "[lattice]\nnodes = 7x256\n", "an axis has 8 to 8192 nodes"},
        {XI0 "[lattice]\nnodes = 18446744073709551872\n", "an axis has 8 to 8192 nodes"},
        {XI0 "[lattice]\nnodes = 2048x2049\n", "past the limit of 4194304 nodes"},
        {XI0 "[lattice]\ntolerance = 1e-10\n",
         "card:6: tolerance = '1e-10' is not a number from 1e-09 to 0.01"},
        {XI0 "[lattice]\nnodes = 64\ntolerance = 1e-6\n",
         "card:7: tolerance = '1e-6' conflicts with nodes on line 6"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        decay_card card;
        const baryrad_failure why = BARYRAD_OWN_FAILURE;
        if (card_parse(cases[i][0], "card", &card, why))
            fail_msg("%s\nis accepted", cases[i][0]);
        assert_refusal(why, cases[i][1]);
    }
}

static void oversized_cards_are_refused(void **state) {
    (void)state;
    static char text[(CARD_MAX_MIB << 20) + 2];
    decay_card card;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    snprintf(text, sizeof text, XI0 "parent_mass = 1.4%0300d\n", 0);
    assert_false(card_parse(text, "card", &card, why));
    assert_refusal(why, "longer than the limit of 160 bytes");
    for (size_t i = 0; i + 1 < sizeof text; i++)
        text[i] = i % 1000 ? '#' : '\n';
    assert_false(card_parse(text, "card", &card, why));
    assert_refusal(why, "larger than the limit of 16 MiB");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_standard_form_states_every_value),
        cmocka_unit_test(every_form_gives_the_same_card),
        cmocka_unit_test(the_lattice_has_nodes_or_a_tolerance),
        cmocka_unit_test(spin_is_written_only_if_there_is_some),
        cmocka_unit_test(the_anomalous_moment_follows_the_resolved_mass),
        cmocka_unit_test(other_baryons_need_only_mass_and_charge),
        cmocka_unit_test(heavy_test_masses_are_not_taken_for_mev),
        cmocka_unit_test(bad_cards_are_refused_with_line_and_cause),
        cmocka_unit_test(oversized_cards_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
