#include "input/card/card_decay.h"

#include "input/card/particle.h"
#include "input/text/number.h"

#include <math.h>
#include <string.h>

/* In MeV, every baryon's mass is above the first, and every decay's M1 - M2 is at least the second. */
#define LEAST_BARYON_MEV 900
#define LEAST_GAP_MEV 1

/* In seconds. No baryon is outside this range, and no flight inside it overflows. */
#define LEAST_LIFETIME 1e-30
#define GREATEST_LIFETIME 1e30

#define AMBIGUOUS_COMMA "is ambiguous: the comma may mark decimals or thousands. Use a decimal point"

enum { PARENT, DAUGHTER, LEPTON };

typedef struct {
    const card_entries *entries;
    decay_card *card;
    baryrad_failure why;
    bool in_gev[3];  /* the card states this mass's unit */
    bool anti[2];    /* the card names this baryon's antibaryon */
    int lepton_sign; /* as written, or 0 */
} resolver;

#define REFUSE(in, key, ...) card_refuse((in)->entries, key, (in)->why, __VA_ARGS__)

static bool is_given(const resolver *in, int key) {
    return in->entries->value[key][0] != '\0';
}

static word value_of(const resolver *in, int key) {
    return word_of(in->entries->value[key]);
}

/* The last line that gives one of these keys. */
static size_t last_line(const resolver *in, int first, int last) {
    size_t line = 0;
    for (int key = first; key <= last; key++)
        if (in->entries->line[key] > line)
            line = in->entries->line[key];
    return line;
}

/* ---- Values. Each keeps what it finds unless the card gives its key. ---- */

static bool read_mass(resolver *in, int role, double *mass) {
    const int key = KEY_PARENT_MASS + role;
    word text = value_of(in, key);
    if (!is_given(in, key))
        return true;
    if (word_cut_suffix(&text, "MeV"))
        return REFUSE(in, key, "is in MeV. Write the mass in GeV");
    in->in_gev[role] = word_cut_suffix(&text, "GeV");
    text = word_bare(text);
    if (number_may_be_grouped(text.start, text.length, ','))
        return REFUSE(in, key, AMBIGUOUS_COMMA);
    if (!card_number(text, mass))
        return REFUSE(in, key, "is not a finite number. Write the mass in GeV, as in 1.31486");
    return *mass > 0 || REFUSE(in, key, "is not positive, as a mass must be");
}

static bool read_charge(resolver *in, int role, int *charge) {
    const int key = KEY_PARENT_CHARGE + role;
    double value;
    if (!is_given(in, key))
        return true;
    if (in->anti[role])
        return REFUSE(in, key, "is given for an antibaryon, whose name fixes it. Remove the line");
    if (!card_number(value_of(in, key), &value) || value != floor(value) || value < -1 || value > 2)
        return REFUSE(in, key,
                      "is not a baryon's charge: -1, 0, 1 or 2. For an antibaryon's decay, use the "
                      "baryon's: the correction is the same");
    *charge = (int)value;
    return true;
}

/* NaN stands for an unmeasured moment. */
static bool read_moment(resolver *in, int role, double *moment) {
    const int key = KEY_PARENT_MOMENT + role;
    if (!is_given(in, key))
        return true;
    if (in->anti[role])
        return REFUSE(in, key,
                      "is given for an antibaryon, which leaves its sign in doubt. Name the baryons' decay");
    *moment = NAN;
    return word_is(value_of(in, key), CARD_UNMEASURED) || card_number(value_of(in, key), moment) ||
           REFUSE(in, key, "is not a finite number. Give it in nuclear magnetons, or write " CARD_UNMEASURED);
}

static bool read_lifetime(resolver *in, int role, double *seconds) {
    static const struct {
        const char *name;
        double in_a_second;
    } units[] = {{"fs", 1e15}, {"ps", 1e12}, {"ns", 1e9}, {"s", 1}};
    const int key = KEY_PARENT_LIFETIME + role;
    if (!is_given(in, key))
        return true;
    for (size_t k = 0; k < sizeof units / sizeof *units; k++) {
        word text = value_of(in, key);
        if (!word_cut_suffix(&text, units[k].name) || !card_number(word_bare(text), seconds))
            continue;
        text = word_bare(text);
        if (number_may_be_grouped(text.start, text.length, ','))
            return REFUSE(in, key, AMBIGUOUS_COMMA);
        *seconds /= units[k].in_a_second;
        return (*seconds >= LEAST_LIFETIME && *seconds <= GREATEST_LIFETIME) ||
               REFUSE(in, key, "is not from %g to %g s, as a lifetime must be", LEAST_LIFETIME,
                      GREATEST_LIFETIME);
    }
    return REFUSE(in, key, "is not a number with its unit. Write s, ns, ps or fs after it, as in 1.64 ps");
}

/* ---- Particles ---- */

/* A name goes into tables, indexes and plots, so it is kept to what a particle's name needs. */
static bool is_label(const char *name) {
    const char first = word_fold(word_of(name)).text[0];
    const bool greek = name[0] == '\xCE' || name[0] == '\xCF';
    for (const unsigned char *c = (const unsigned char *)name; *c; c++)
        if (*c < ' ' || *c == 0x7F || (*c == 0xC2 && c[1] < 0xA0) || strchr("\"`<>=,:|&", *c))
            return false;
    return strlen(name) < CARD_NAME_SIZE && (greek || first == '\\' || (first >= 'a' && first <= 'z'));
}

static bool is_described(const resolver *in, int role) {
    return is_given(in, KEY_PARENT_MASS + role) && is_given(in, KEY_PARENT_CHARGE + role);
}

/* A baryon that is not built in needs its mass and its charge, and no name. */
static bool check_described(resolver *in, int role, const particle_identity *identity) {
    const char *role_name = card_key_names[role];
    const bool described = is_described(in, role);
    if (!is_given(in, role))
        return described || text_refuse(in->why, in->entries->name, in->entries->decay_line,
                                        "the key %s is missing from [decay]. Name the baryon, or give both "
                                        "%s_mass and %s_charge",
                                        role_name, role_name, role_name);
    const word_text choices = particle_choices(value_of(in, role));
    if (*choices.text && !(described && (identity->anti || is_given(in, KEY_PARENT_MOMENT + role))))
        return REFUSE(in, role, "is ambiguous without its charge. Write %s%s", choices.text,
                      identity->anti ? ", with anti- before it and the opposite charge" : "");
    if (!described && identity->twice_spin > 1)
        return REFUSE(in, role, "has spin %d/2, but the formulas are those for two baryons of spin 1/2",
                      identity->twice_spin);
    if (!described && identity->id)
        return REFUSE(in, role, "is not built in. Write a card that gives both %s_mass and %s_charge",
                      role_name, role_name);
    if (!described)
        return REFUSE(
            in, role,
            "is an unknown particle. %s Any other baryon needs both %s_mass and %s_charge, on a card",
            particle_baryon_advice(value_of(in, role)).text, role_name, role_name);
    return is_label(in->entries->value[role]) || identity->id > 0 ||
           REFUSE(in, role,
                  "cannot be a name. Start with a letter, use at most "
                  "%d bytes, and leave out \" ` < > = , : | &",
                  CARD_NAME_SIZE - 1);
}

static void set_name(char name[CARD_NAME_SIZE], const char *text) {
    snprintf(name, CARD_NAME_SIZE, "%.*s", CARD_NAME_SIZE - 1, text);
}

static bool resolve_baryon(resolver *in, int role, char *name, double *M, int *e, double *a, bool *assumed) {
    const particle unknown = {.name = is_given(in, role) ? in->entries->value[role]
                                      : role == PARENT   ? "A"
                                                         : "B",
                              .moment = NAN};
    const particle_identity identity = particle_identify(value_of(in, role));
    /* With its own mass and charge, an antibaryon's name is a label like any other. */
    const particle *known = identity.anti && is_described(in, role) ? NULL : identity.built_in;
    if (!known && !check_described(in, role, &identity))
        return false;
    in->anti[role] = known && identity.anti;
    const particle *baryon = known ? known : &unknown;
    set_name(name, baryon->name);
    *M = baryon->mass;
    *e = baryon->charge;
    if (!read_mass(in, role, M) || !read_charge(in, role, e))
        return false;
    *a = baryon->moment - *e * BARYRAD_PROTON_MASS / *M;
    if (!read_moment(in, role, a))
        return false;
    *assumed = isnan(*a);
    if (*assumed || *a == 0) /* and so never -0 */
        *a = 0;
    return true;
}

static bool refuse_mev(resolver *in, int key) {
    return REFUSE(in, key,
                  "looks like MeV. Divide it by 1000 or, if it really is in GeV, write GeV after it");
}

static bool resolve_lepton(resolver *in) {
    double *m = &in->card->decay.m;
    const particle *lepton = particle_lepton(value_of(in, KEY_LEPTON), &in->lepton_sign);
    if (lepton)
        *m = lepton->mass;
    else if (is_given(in, KEY_LEPTON))
        return REFUSE(in, KEY_LEPTON, "is an unknown lepton. %s",
                      particle_lepton_advice(value_of(in, KEY_LEPTON)).text);
    else if (!is_given(in, KEY_LEPTON_MASS))
        return text_refuse(in->why, in->entries->name, in->entries->decay_line,
                           "the key lepton is missing from [decay]. Add lepton = e, mu or tau");
    if (!read_mass(in, LEPTON, m))
        return false;
    if (!lepton)
        lepton = particle_lepton_near(*m);
    if (!lepton && !in->in_gev[LEPTON] && particle_lepton_near(*m / 1000))
        return refuse_mev(in, KEY_LEPTON_MASS);
    if (!lepton)
        return REFUSE(in, KEY_LEPTON_MASS, "is no lepton's mass. To use it, add lepton = e, mu or tau");
    set_name(in->card->lepton, lepton->name);
    return true;
}

/* ---- The decay as a whole ---- */

bool card_mass_needs_unit(const decay_card *card, card_key key) {
    const baryrad_decay *decay = &card->decay;
    if (key == KEY_LEPTON_MASS) {
        const particle *lepton = particle_lepton_near(decay->m / 1000);
        return lepton && strcmp(lepton->name, card->lepton) == 0;
    }
    const double M = key == KEY_PARENT_MASS ? decay->M1 : decay->M2;
    return M >= LEAST_BARYON_MEV && fabs(decay->M1 - decay->M2) >= LEAST_GAP_MEV;
}

static bool check_units(resolver *in) {
    for (int role = PARENT; role <= LEPTON; role++)
        if (!in->in_gev[role] && card_mass_needs_unit(in->card, KEY_PARENT_MASS + role))
            return refuse_mev(in, KEY_PARENT_MASS + role);
    return true;
}

static bool check_baryon_number(resolver *in) {
    const int role = in->anti[PARENT] ? DAUGHTER : PARENT;
    in->card->antibaryon = in->anti[PARENT];
    return in->anti[PARENT] == in->anti[DAUGHTER] ||
           REFUSE(in, role, "is a baryon, but the %s is an antibaryon. Name two baryons, or two antibaryons",
                  card_key_names[!role]);
}

static bool check_charges(resolver *in) {
    const decay_card *card = in->card;
    const int sign = card->antibaryon ? -1 : 1;
    const int e1 = sign * card->decay.e1, e2 = sign * card->decay.e2, e_l = e1 - e2;
    const char *const names[] = {card->antibaryon ? in->entries->value[PARENT] : card->parent,
                                 card->antibaryon ? in->entries->value[DAUGHTER] : card->daughter};
    if (e_l * e_l != 1) {
        const size_t line = last_line(in, KEY_PARENT_CHARGE, KEY_DAUGHTER_CHARGE);
        return text_refuse(
            in->why, in->entries->name, line ? line : last_line(in, KEY_PARENT, KEY_DAUGHTER),
            "impossible charges: %s has %d and %s has %d, but they must differ by the lepton's, "
            "+1 or -1",
            names[PARENT], e1, names[DAUGHTER], e2);
    }
    return in->lepton_sign != -e_l ||
           REFUSE(in, KEY_LEPTON, "has the wrong charge: %s -> %s gives %s%c. Write lepton = %s%s",
                  names[PARENT], names[DAUGHTER], card->lepton, e_l > 0 ? '+' : '-', card->lepton,
                  card->antibaryon ? ", or correct the baryons. An antibaryon's name has its own charge: "
                                     "the antiparticle of Sigma+ is anti-Sigma-"
                                   : "");
}

static bool check_open(resolver *in) {
    const decay_card *card = in->card;
    const baryrad_decay *decay = &card->decay;
    if (decay->M1 - decay->M2 > decay->m && decay->M1 > decay->M2 + decay->m)
        return true;
    size_t line = last_line(in, KEY_PARENT_MASS, KEY_LEPTON_MASS);
    if (line == 0)
        line = in->entries->line[decay->M1 > decay->M2 ? KEY_LEPTON : KEY_DAUGHTER];
    char M1[NUMBER_TEXT_SIZE], M2[NUMBER_TEXT_SIZE], m[NUMBER_TEXT_SIZE];
    return text_refuse(
        in->why, in->entries->name, line,
        "the decay is closed: the mass of %s, %s GeV, must exceed those of %s and %s together, "
        "%s + %s GeV",
        card->parent, number_format(decay->M1, M1), card->daughter, card->lepton,
        number_format(decay->M2, M2), number_format(decay->m, m));
}

bool card_resolve_decay(const card_entries *entries, decay_card *card, baryrad_failure why) {
    resolver in = {.entries = entries, .card = card, .why = why};
    baryrad_decay *d = &card->decay;
    if (!resolve_baryon(&in, PARENT, card->parent, &d->M1, &d->e1, &d->a1, &card->parent_moment_assumed) ||
        !resolve_baryon(&in, DAUGHTER, card->daughter, &d->M2, &d->e2, &d->a2,
                        &card->daughter_moment_assumed) ||
        !resolve_lepton(&in) || !check_units(&in) || !check_baryon_number(&in) || !check_charges(&in) ||
        !check_open(&in) || !read_lifetime(&in, PARENT, &card->parent_lifetime) ||
        !read_lifetime(&in, DAUGHTER, &card->daughter_lifetime))
        return false;
    return (baryrad_decay_derive(d) && isnormal(d->E_m) && isnormal(d->m * d->m)) ||
           text_refuse(why, entries->name, last_line(&in, KEY_PARENT_MASS, KEY_DAUGHTER_MOMENT),
                       "the masses or moments are too large or too small to compute with");
}
