/* Finds a card's decays among the events of a HepMC3 file, and hands them on in batches. */
#include "baryrad_foreign.h"
#include "core/structs.h"
#include "input/card/card_handle.h"
#include "input/card/products.h"
#include "input/hepmc/record.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PARENT, DAUGHTER, LEPTON, NEUTRINO, BARYON, MESON, LEPTON_PRODUCT, TAU_ANALYSER, ROLES };
enum { PHOTON_ID = 22, LEAST_BARYON_ID = 1000 };
/* PHOTOS can keep copies of the particles as they were before radiation, with this status. */
enum { HISTORY = 3 };
/* A batch ends after so many decays or events of the file, so that no call takes long. */
enum { BATCH = 4096, MOST_PHOTONS = 64 };
/* A given alpha or polarization may be the file's, rounded by this much. */
#define ROUNDED_SPIN 0.005

struct baryrad_hepmc {
    hepmc_record record;
    char *path, *notes;
    char doubt[BARYRAD_MESSAGE_SIZE];
    word_text decay_name;
    int ids[4];       /* of the baryon's decay */
    double card_sign; /* -1 if the card is an antibaryon's */
    baryrad_hepmc_options options;
    tau_products of_tau; /* of the baryon's decay */
    double given_polarization[3], given_alpha;

    size_t next_particle; /* in the record's event */
    bool event_has_decay, ended;

    baryrad_hepmc_batch batch;
    baryrad_foreign_events events;
    double p[ROLES][BATCH][4], weight[BATCH], polarization[BATCH][3];
    double photons[2 * BATCH][4];
    int64_t number[BATCH], offsets[BATCH + 1];
    unsigned char antibaryon[BATCH];
};

static bool prepare(baryrad_hepmc *file, const baryrad_card *card, const baryrad_hepmc_options *options,
                    baryrad_failure why) {
    if (options && !baryrad_take_struct(&file->options, options,
                                        BARYRAD_STRUCT_TYPE(baryrad_hepmc_options, ignore_seal), why))
        return false;
    if (file->options.polarization)
        memcpy(file->given_polarization, file->options.polarization, sizeof file->given_polarization);
    file->given_alpha = file->options.alpha ? *file->options.alpha : NAN;
    if (file->options.alpha && !(fabs(file->given_alpha) <= 1))
        return baryrad_refuse(why, "the daughter's alpha is %g: give one from -1 to 1", file->given_alpha);
    if (!products_of_lepton((baryrad_lepton_decay)file->options.lepton_decay, &card->card.decay, false,
                            &file->of_tau, why))
        return false;
    decay_card baryon = card->card;
    baryon.antibaryon = false;
    card_pdg_ids(&baryon, file->ids);
    file->decay_name = card->name;
    file->card_sign = card_spin_sign(&card->card, BARYRAD_SPIN_DAUGHTER);
    file->event_has_decay = true;
    return (file->ids[PARENT] && file->ids[DAUGHTER]) ||
           baryrad_refuse(why,
                          "the PDG codes of %s are unknown: on the card, give each baryon's code as its name",
                          card->name.text);
}

baryrad_hepmc *baryrad_hepmc_open(const char *path, const baryrad_card *card,
                                  const baryrad_hepmc_options *options, char *error, size_t error_size) {
    const baryrad_failure why = {error, error_size};
    if (!path || !card) {
        baryrad_refuse(why, "the path or the card is NULL");
        return NULL;
    }
    baryrad_hepmc *file = calloc(1, sizeof *file);
    char *own_path = strdup(path);
    if (!file || !own_path) {
        baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
    } else if (prepare(file, card, options, why) &&
               hepmc_open(&file->record, own_path, !file->options.ignore_seal, why)) {
        file->path = own_path;
        return file;
    }
    free(own_path);
    free(file);
    return NULL;
}

void baryrad_hepmc_close(baryrad_hepmc *file) {
    if (file) {
        hepmc_close(&file->record);
        free(file->path);
        free(file->notes);
    }
    free(file);
}

typedef struct {
    size_t photon[MOST_PHOTONS], photons;
    size_t other[3], others; /* the counts go on beyond the arrays */
} children;

static children children_of(const hepmc_record *record, size_t mother) {
    children found = {0};
    for (size_t i = 0; i < record->count; i++) {
        if (!hepmc_is_child(record, i, mother) || record->particles[i].status == HISTORY)
            continue;
        if (record->particles[i].pdg_id == PHOTON_ID) {
            if (found.photons++ < MOST_PHOTONS)
                found.photon[found.photons - 1] = i;
        } else if (found.others++ < 3) {
            found.other[found.others - 1] = i;
        }
    }
    return found;
}

/* Whether these children are the daughter, the lepton and the neutrino. If so, it fills in their places. */
static bool match(const baryrad_hepmc *file, const children *found, int sign, size_t places[ROLES]) {
    int matched = 0;
    for (int role = DAUGHTER; found->others == 3 && role <= NEUTRINO; role++)
        for (int i = 0; i < 3; i++)
            if (file->record.particles[found->other[i]].pdg_id == sign * file->ids[role]) {
                places[role] = found->other[i];
                matched |= 1 << role;
            }
    return matched == (1 << DAUGHTER | 1 << LEPTON | 1 << NEUTRINO);
}

static bool is_baryon(const hepmc_particle *particle) {
    return abs(particle->pdg_id) / LEAST_BARYON_ID % 10 != 0;
}

static bool find_products(const hepmc_record *record, size_t places[ROLES], baryrad_failure why) {
    const children found = children_of(record, places[DAUGHTER]);
    const bool first = found.others == 2 && is_baryon(&record->particles[found.other[0]]);
    if (found.others != 2 || first == is_baryon(&record->particles[found.other[1]]))
        return text_refuse(why, record->text.name, 0,
                           "in event %lld the daughter does not decay to a baryon and a meson, which alpha "
                           "needs: leave alpha out, or give events that all have this decay",
                           (long long)record->number);
    places[BARYON] = found.other[!first];
    places[MESON] = found.other[first];
    return true;
}

/* The child with this code, or else `none`. */
static size_t child_with(const hepmc_record *record, const children *found, int pdg_id, size_t none) {
    for (size_t i = 0; i < found->others && i < 3; i++)
        if (record->particles[found->other[i]].pdg_id == pdg_id)
            return found->other[i];
    return none;
}

static bool find_tau_products(const baryrad_hepmc *file, int sign, size_t places[ROLES],
                              baryrad_failure why) {
    const hepmc_record *record = &file->record;
    const tau_products *wanted = &file->of_tau;
    const children found = children_of(record, places[LEPTON]);
    const lepton_product analyser = wanted->count == LEPTON_PRODUCTS ? PRODUCT_NEUTRINO : CHARGED_PRODUCT;
    places[LEPTON_PRODUCT] =
        child_with(record, &found, sign * wanted->pdg_id[CHARGED_PRODUCT], record->count);
    places[TAU_ANALYSER] = child_with(record, &found, sign * wanted->pdg_id[analyser], record->count);
    return (found.others == (size_t)wanted->count && places[LEPTON_PRODUCT] < record->count &&
            places[TAU_ANALYSER] < record->count) ||
           text_refuse(
               why, record->text.name, 0,
               "in event %lld the tau does not decay to %s and its neutrinos: leave lepton_decay out, or "
               "give events that all have this decay",
               (long long)record->number,
               products_lepton_name((baryrad_lepton_decay)file->options.lepton_decay));
}

/* That of the card's decay, or NaN. */
static double alpha_of(const baryrad_hepmc *file) {
    return file->options.alpha ? file->given_alpha : file->card_sign * file->record.baryon_alpha;
}

static bool contradicts(const double given[3], const double own[3]) {
    const double distance = hypot(hypot(given[0] - own[0], given[1] - own[1]), given[2] - own[2]);
    return (own[0] || own[1] || own[2]) && distance > ROUNDED_SPIN;
}

/* Keeps the first doubt of the file. */
static void judge_spins(baryrad_hepmc *file, const hepmc_particle *parent) {
    const baryrad_failure doubt = {file->doubt, sizeof file->doubt};
    const double own_alpha = file->card_sign * file->record.baryon_alpha, *P = parent->polarization;
    if (fabs(file->given_alpha - own_alpha) > ROUNDED_SPIN)
        baryrad_refuse(doubt, "alpha is given as %g, but the file says %g: leave it out to take the file's",
                       file->given_alpha, own_alpha);
    else if (file->options.polarization && contradicts(file->given_polarization, P))
        baryrad_refuse(doubt,
                       "the given polarization is not the file's, which is %g,%g,%g in event %lld: leave it "
                       "out to take the file's",
                       P[0], P[1], P[2], (long long)file->record.number);
    else if (file->record.has_lepton_decay && !file->of_tau.count)
        baryrad_refuse(doubt,
                       "the file's taus decay, but their products are not read, so weights are wrong for "
                       "any variable of those: name the decay with lepton_decay, or --lepton-decay");
    file->batch.doubt = *file->doubt ? file->doubt : NULL;
}

/* The record's own notes may be those of the next listing by the time that the batch is used. */
static bool keep_listing(baryrad_hepmc *file, baryrad_failure why) {
    if (file->batch.listing == file->record.listing)
        return true;
    free(file->notes);
    file->notes = file->record.notes ? strdup(file->record.notes) : NULL;
    file->batch.notes = file->notes;
    file->batch.listing = file->record.listing;
    return file->notes || !file->record.notes || baryrad_fail(why, BARYRAD_NO_MEMORY, "out of memory");
}

/* Adds the particle's decay to the batch, if it is the card's. */
static bool take_decay(baryrad_hepmc *file, size_t parent, baryrad_failure why) {
    const hepmc_record *record = &file->record;
    const hepmc_particle *particles = record->particles;
    if (abs(particles[parent].pdg_id) != abs(file->ids[PARENT]) || particles[parent].status == HISTORY)
        return true;
    const bool anti = particles[parent].pdg_id != file->ids[PARENT], analysed = !isnan(alpha_of(file));
    const children found = children_of(record, parent);
    size_t places[ROLES] = {parent};
    if (!match(file, &found, anti ? -1 : 1, places))
        return true;
    if (found.photons > MOST_PHOTONS)
        return text_refuse(why, record->text.name, 0,
                           "a decay in event %lld has %zu photons: at most %d are read",
                           (long long)record->number, found.photons, MOST_PHOTONS);
    if ((analysed && !find_products(record, places, why)) ||
        (file->of_tau.count && !find_tau_products(file, anti ? -1 : 1, places, why)))
        return false;
    if (!keep_listing(file, why))
        return false;
    if (!file->batch.doubt)
        judge_spins(file, &particles[parent]);
    const size_t k = file->events.count++;
    for (int role = PARENT; role < ROLES; role++)
        memcpy(file->p[role][k], particles[places[role]].p, sizeof particles->p);
    for (size_t i = 0; i < found.photons; i++)
        memcpy(file->photons[(size_t)file->offsets[k] + i], particles[found.photon[i]].p,
               sizeof particles->p);
    file->offsets[k + 1] = file->offsets[k] + (int64_t)found.photons;
    memcpy(file->polarization[k],
           file->options.polarization ? file->given_polarization : particles[parent].polarization,
           sizeof particles->polarization);
    file->number[k] = record->number;
    file->weight[k] = record->weight;
    file->antibaryon[k] = anti;
    file->events.baryon = analysed ? *file->p[BARYON] : NULL;
    file->events.alpha = analysed ? alpha_of(file) : 0;
    file->event_has_decay = true;
    return true;
}

/* The events of a batch share their listing, and so their alpha. */
static bool has_room(const baryrad_hepmc *file) {
    const size_t count = file->events.count;
    const bool same_listing = file->batch.listing == file->record.listing;
    return !count ||
           (count < BATCH && file->offsets[count] + MOST_PHOTONS <= (int64_t)2 * BATCH && same_listing);
}

static bool fill_batch(baryrad_hepmc *file, baryrad_failure why) {
    for (size_t events = 0; !file->ended && has_room(file) && events < BATCH;) {
        if (file->next_particle < file->record.count) {
            if (!take_decay(file, file->next_particle++, why))
                return false;
            continue;
        }
        file->batch.without_decay += !file->event_has_decay;
        const int status = hepmc_next(&file->record, why);
        file->ended = status <= 0;
        if (status < 0)
            return false;
        file->next_particle = 0;
        file->event_has_decay = false;
        events++;
    }
    return !file->ended || file->events.first + file->events.count > 0 ||
           text_refuse(
               why, file->record.text.name, 0,
               "none of its %llu events holds the decay %s, with the PDG codes %d -> %d %d %d or their "
               "opposites: give the file's decay",
               (unsigned long long)file->batch.without_decay, file->decay_name.text, file->ids[PARENT],
               file->ids[DAUGHTER], file->ids[LEPTON], file->ids[NEUTRINO]);
}

const baryrad_hepmc_batch *baryrad_hepmc_read(baryrad_hepmc *file, char *error, size_t error_size) {
    file->events =
        (baryrad_foreign_events){.size = sizeof file->events,
                                 .first = file->events.first + file->events.count,
                                 .parent = *file->p[PARENT],
                                 .daughter = *file->p[DAUGHTER],
                                 .lepton = *file->p[LEPTON],
                                 .neutrino = *file->p[NEUTRINO],
                                 .photons = *file->photons,
                                 .photon_offsets = file->offsets,
                                 .weight = file->weight,
                                 .antibaryon = file->antibaryon,
                                 .polarization = *file->polarization,
                                 .polarization_stride = 3,
                                 .tau_analyser = file->of_tau.count ? *file->p[TAU_ANALYSER] : NULL};
    if (!fill_batch(file, (baryrad_failure){error, error_size}))
        return NULL;
    file->batch.events = &file->events;
    file->batch.number = file->number;
    file->batch.meson = file->events.baryon ? *file->p[MESON] : NULL;
    file->batch.lepton_product = file->of_tau.count ? *file->p[LEPTON_PRODUCT] : NULL;
    file->batch.bytes_read = hepmc_bytes_read(&file->record);
    file->batch.last = file->ended;
    return &file->batch;
}
