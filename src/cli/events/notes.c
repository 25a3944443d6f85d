#include "cli/events/notes.h"

#include "input/card/card_facts.h"
#include "models/basis.h"
#include "output/events/text.h"

#include <string.h>

#define PHOTON_PDG_ID 22

/* As a file for --form-factor-file, so that the record outlives a user's own file or model. */
static const char *list_form_factors(const event_request *request, char *text) {
    const baryrad_decay *decay = &request->card.decay;
    const double least = decay->m * decay->m, greatest = baryrad_greatest_q2(decay);
    char *end = stpcpy(text, "q2");
    for (int i = 0; i < BARYRAD_FORM_FACTORS; i++)
        end = stpcpy(stpcpy(end, ","), baryrad_form_factor_name(request->input.basis, i));
    const int count = strcmp(request->input.shape, "constant") == 0 ? 2 : NOTED_Q2_VALUES;
    for (int k = 0; k < count; k++) {
        const double q2 = greatest - (greatest - least) * (1 - k / (count - 1.0));
        double h[BARYRAD_FORM_FACTORS];
        baryrad_model_eval(request->input.model, q2, h);
        end = event_text_numbers(event_text_numbers(end, '\n', 1, &q2), ',', BARYRAD_FORM_FACTORS, h);
    }
    *end = '\0';
    return text;
}

static uint64_t shard_start(const event_request *request, size_t shard) {
    const uint64_t events = (uint64_t)request->events;
    return events / request->shards * shard + events % request->shards * shard / request->shards;
}

static void set_particles(event_record *record, const event_request *request) {
    card_pdg_ids(&request->card, record->pdg_id);
    record->pdg_id[RECORD_PHOTON] = PHOTON_PDG_ID;
    record->mass[RECORD_PARENT] = request->card.decay.M1;
    record->mass[RECORD_DAUGHTER] = request->card.decay.M2;
    record->mass[RECORD_LEPTON] = request->card.decay.m;
    for (record_role role = RECORD_PARENT; role <= RECORD_NEUTRINO; role++)
        record->has[role] = true;
    for (int k = 0; k < 2; k++) {
        record->has[RECORD_BARYON + k] = request->products.mass[0] > 0;
        record->pdg_id[RECORD_BARYON + k] = request->products.pdg_id[k];
        record->mass[RECORD_BARYON + k] = request->products.mass[k];
    }
    record->meson_name = products_meson_word(&request->products);
    for (int k = 0; k < request->of_lepton.count; k++) {
        record->has[RECORD_LEPTON_PRODUCT + k] = true;
        record->pdg_id[RECORD_LEPTON_PRODUCT + k] = request->of_lepton.pdg_id[k];
    }
    record->mass[RECORD_LEPTON_PRODUCT] = request->of_lepton.mass;
}

static void note_particles(event_record *record, const event_request *request) {
    static const struct {
        const char *id, *mass;
    } keys[RECORD_PHOTON] = {{"parent_pdg_id", "parent_mass"},
                             {"daughter_pdg_id", "daughter_mass"},
                             {"lepton_pdg_id", "lepton_mass"},
                             {"neutrino_pdg_id", NULL},
                             {"baryon_pdg_id", "baryon_mass"},
                             {"meson_pdg_id", "meson_mass"},
                             {"lepton_product_pdg_id", "lepton_product_mass"},
                             {"tau_neutrino_pdg_id", NULL},
                             {"product_neutrino_pdg_id", NULL}};
    for (record_role role = RECORD_PARENT; role < RECORD_PHOTON; role++) {
        if (record->has[role])
            record_integer(record, keys[role].id, record->pdg_id[role]);
        if (record->has[role] && keys[role].mass)
            record_number(record, keys[role].mass, record->mass[role]);
    }
    if (strcmp(record->meson_name, "pion") == 0) {
        record_integer(record, "pion_pdg_id", record->pdg_id[RECORD_MESON]);
        record_number(record, "pion_mass", record->mass[RECORD_MESON]);
    }
    if (record->has[RECORD_BARYON])
        record_number(record, "daughter_alpha", request->options.alpha);
    if (record->has[RECORD_LEPTON_PRODUCT])
        record_text(record, "lepton_decay", products_lepton_name(request->options.lepton_decay));
}

static void note_vertices(event_record *record, const event_request *request) {
    static const char *const keys[RECORD_FLYING] = {"parent_lifetime", "daughter_lifetime",
                                                    "lepton_lifetime"};
    record->flight = request->flight;
    record->beams = request->beams;
    if (record->flight)
        record_text(record, "flight", "straight lines from the origin; vertices in mm, lifetimes in s");
    for (record_role role = RECORD_PARENT; role < RECORD_FLYING; role++) {
        record->lifetime[role] = request->lifetime[role];
        if (record->lifetime[role] > 0)
            record_number(record, keys[role], record->lifetime[role]);
    }
    if (record->beams)
        record_text(record, "beams", "two placeholders, each with half of the parent's four-momentum");
}

static void note_parent(event_record *record) {
    static const char *const keys[6] = {"parent_px", "parent_py", "parent_pz",
                                        "parent_Px", "parent_Py", "parent_Pz"};
    for (int k = 0; k < 6; k++)
        record_number(record, keys[k],
                      k < 3 ? record->parent.momentum[k] : record->parent.polarization[k - 3]);
}

static void note_couplings(event_notes *notes, const event_request *request,
                           const baryrad_generator *generator) {
    baryrad_generator_scalar_tensor_nodes(generator, notes->scalar_tensor_nodes);
    baryrad_couplings_format(&request->options.couplings, notes->couplings);
    if (*notes->scalar_tensor_nodes)
        record_text(&notes->record, "scalar_tensor_nodes", notes->scalar_tensor_nodes);
    if (*notes->couplings)
        record_text(&notes->record, "couplings", notes->couplings);
    if (*request->couplings_note)
        record_text(&notes->record, "couplings_note", request->couplings_note);
}

void event_notes_make(event_notes *notes, const event_request *request, const baryrad_card *card,
                      const baryrad_generator *generator) {
    event_record *record = &notes->record;
    const uint64_t first = shard_start(request, request->shard);
    *record = (event_record){.seed = request->seed,
                             .first = first,
                             .count = shard_start(request, request->shard + 1) - first,
                             .parent = request->parent,
                             .coefficients = request->options.coefficients};
    notes->rates = baryrad_generator_integrate(generator, 0);
    record_text(record, "title", BARYRAD_EVENTS_TITLE);
    record_text(record, BARYRAD_EVENTS_MARK_KEY, BARYRAD_EVENTS_MARK);
    record_text(record, "program_version", baryrad_version());
    record_text(record, "decay", baryrad_card_text(card, "decay"));
    record_text(record, "card", baryrad_card_text(card, "card"));
    record_text(record, "form_factors", request->input.description);
    record_text(record, "form_factor_values", list_form_factors(request, notes->form_factor_values));
    baryrad_generator_nodes(generator, notes->form_factor_nodes);
    record_text(record, "form_factor_nodes", notes->form_factor_nodes);
    note_couplings(notes, request, generator);
    record_whole(record, "seed", request->seed);
    record_integer(record, "events_in_all_shards", request->events);
    record_integer(record, "first_event", (long)record->first);
    record_integer(record, "events", (long)record->count);
    record_text(record, "order", request->options.order == BARYRAD_ORDER_1 ? "1" : "all");
    record_number(record, "soft_cut", request->options.soft_cut);
    record_number(record, "least_photon_energy", baryrad_generator_least_photon(generator));
    record_number(record, "total_rate", notes->rates.total);
    record_number(record, "total_rate_error", notes->rates.error);
    record_number(record, "born_rate", notes->rates.born);
    record_text(record, "units", "GeV; rates over G_V^2, in GeV^5");
    set_particles(record, request);
    note_particles(record, request);
    note_vertices(record, request);
    note_parent(record);
}
