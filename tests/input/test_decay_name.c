#include "input/card/card_facts.h"
#include "refusal.h"

static decay_card named(const char *name) {
    decay_card card;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    if (!card_resolve(name, &card, why))
        fail_msg("%s gives %s", name, why.text);
    return card;
}

static void usual_spellings_give_the_standard_name(void **state) {
    (void)state;
    const char *const spellings[][16] = {
        {"Lambda -> p e- anti-nu_e", "Lambda -> p e", "lambda->p e nu", "Lambda-->p e",
         "Lambda --> proton electron", "Λ → p e⁻ ν̄", "Λ→pe⁻ν̄ₑ", "Lambda => e p", "Lambda to p e nubar",
         "Lambda_p_e", "Lambda0 p+ e- anti-nu_e", "3122 -> 2212 11 -12",
         "$\\Lambda \\to p e^- \\bar{\\nu}_e$", "Lambda -> p + e + nu", "Lambda -> p e- nu(e)~ (gamma)"},
        {"anti-Lambda -> anti-p e+ nu_e", "anti-Lambda0 -> anti-p- e+ nu_e", "Lambda~ -> p~ e",
         "Lambdabar -> pbar e+", "anti Lambda -> antiproton positron", "Λ̄ → p̄ e⁺ ν", "-3122 -> -2212 -11",
         "Lambda_bar -> p_bar e_plus nu_e", "\\overline{\\Lambda} \\rightarrow \\bar p e^{+}"},
        {"Sigma- -> n mu- anti-nu_mu", "Sigma-->n mu", "Sigma- --> n muon", "Σ−→nμ−ν", "Sigma-_n_mu"},
        {"anti-Sigma+ -> anti-n mu+ nu_mu", "Sigma~+ -> n~ mu+", "Sigma_plus_bar -> n_bar mu"},
        {"Lambda_c+ -> Lambda e+ nu_e", "Lc -> Lambda e", "Lambda(c)+ -> Lambda e+ nu(e)", "Λc⁺→Λe⁺ν"},
        {"anti-Lambda_b0 -> anti-Lambda_c- tau+ nu_tau", "anti-Lambda_b0 -> Lambda_c- tau",
         "anti-Lb -> anti-Lambda_c+ tau", "Lambda(b)~0 -> Lambda(c)~- tau+",
         "Lambda_b~0 -> Lambda_c~- tau+ nu_tau"},
        {"anti-Xi_cc-- -> anti-Xi_c- e- anti-nu_e", "-4422 -4232 11"},
        {"n -> p e- anti-nu_e", "neutron -> proton e", "n0 -> p+ e- anti-nu_e", "n->pe"},
    };
    for (size_t i = 0; i < COUNT(spellings); i++)
        for (size_t k = 0; k < COUNT(spellings[i]) && spellings[i][k]; k++) {
            const decay_card card = named(spellings[i][k]);
            if (strcmp(card_decay_name(&card).text, spellings[i][0]) != 0)
                fail_msg("%s gives %s", spellings[i][k], card_decay_name(&card).text);
        }
}

static void an_antibaryon_has_the_baryons_card_and_its_own_codes(void **state) {
    (void)state;
    const decay_card baryon = named("Lambda_c+ -> Lambda mu"),
                     anti = named("anti-Lambda_c- -> anti-Lambda mu");
    char text[2][CARD_TEXT_SIZE];
    card_format(&baryon, text[0]);
    card_format(&anti, text[1]);
    assert_string_equal(text[0], text[1]);
    int ids[4];
    card_pdg_ids(&baryon, ids);
    assert_memory_equal(ids, ((int[]){4122, 3122, -13, 14}), sizeof ids);
    card_pdg_ids(&anti, ids);
    assert_memory_equal(ids, ((int[]){-4122, -3122, 13, -14}), sizeof ids);
}

static void bad_names_are_refused_with_the_cause(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"Lamda -> p e", "Did you mean Lambda?"},
        {"Lambda -> p", "lacks its lepton"},
        {"Lambda -> e nu", "lacks its daughter"},
        {"Lambda", "with the quotation marks"},
        {" -> p e", "lacks its parent"},
        {"Lambda -> p pi-", "'pi-' is an unknown lepton"},
        {"Lambda -> p e nu gamma", "'gamma' has no place"},
        {"Lambda -> p e/mu", "is an unknown lepton"},
        {"Lambda -> p e mu", "'mu' has no place"},
        {"Sigma -> n e", "ambiguous without its charge"},
        {"Lambda -> p e+", "has the wrong charge"},
        {"anti-Lambda -> anti-p e-", "anti-Lambda -> anti-p gives e+"},
        {"anti-Lambda -> p e", "the parent is an antibaryon"},
        {"Lambda -> p e nu_mu", "this decay gives anti-nu_e"},
        {"Lc -> Lambda e anti-nu", "this decay gives nu_e"},
        {"Lambda -> p tau", "the decay is closed"},
        {"Lambda -> n e", "impossible charges"},
        {"Omega- -> Xi0 e", "'Omega-' has spin 3/2"},
        {"Ω⁻ → Ξ⁰ e", "has spin 3/2"},
        {"-3334 -> -3322 e", "has spin 3/2"},
        {"Omega- Xi0 e- anti-nu_e", "has spin 3/2"},
        {"Xi_c0 -> Xi(1530)- e", "has spin 3/2"},
        {"Lambda_c+ -> Lambda(1520) e", "has spin 3/2"},
        {"Lambda_b0 -> Lambda_c(2625)+ mu", "has spin 3/2"},
        {"Lambda_b0 -> Delta+ mu", "has spin 3/2"},
        {"Omega_b- -> Omega_c0 e", "is not built in"},
        {"no-such-card", "cannot open"},
        {"cards/Lambda_p_e", "cannot open"},
        {"Lambda_p_e.ini", "cannot open"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        decay_card card;
        const baryrad_failure why = BARYRAD_OWN_FAILURE;
        if (card_resolve(cases[i][0], &card, why))
            fail_msg("%s is accepted", cases[i][0]);
        assert_refusal(why, cases[i][1]);
    }
}

static void assert_warning(const char *text, const char *expected) {
    decay_card card;
    const baryrad_failure why = BARYRAD_OWN_FAILURE;
    assert_true(card_parse(text, "card", &card, why));
    const card_notes notes = card_notes_of(&card, false);
    assert_int_equal(notes.count, expected != NULL);
    if (expected && !strstr(notes.lines[0].text, expected))
        fail_msg("%s", notes.lines[0].text);
}

static void doubtful_cards_are_taken_with_a_warning(void **state) {
    (void)state;
    assert_warning("[decay]\nparent=Omega-\nparent_mass=1.67245\nparent_charge=-1\ndaughter=Xi0\nlepton=e",
                   "warning: Omega- has spin 3/2");
    assert_warning("[decay]\nparent=Sigma+\ndaughter=n\nlepton=e", "changes more than one quark");
    assert_warning("[decay]\nparent=Lambda\ndaughter=pbar\ndaughter_mass=0.938\ndaughter_charge=-1\nlepton=e",
                   "pbar is computed as a baryon");
    assert_warning("[decay]\nparent=Baryon\nparent_mass=2\nparent_charge=0\ndaughter=p\nlepton=e", NULL);
    assert_warning("[decay]\nparent=5332\nparent_mass=6.046\nparent_charge=-1\n"
                   "daughter=Omega_c0\ndaughter_mass=2.695\ndaughter_charge=0\nlepton=e",
                   NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(usual_spellings_give_the_standard_name),
        cmocka_unit_test(an_antibaryon_has_the_baryons_card_and_its_own_codes),
        cmocka_unit_test(bad_names_are_refused_with_the_cause),
        cmocka_unit_test(doubtful_cards_are_taken_with_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
