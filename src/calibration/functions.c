#include "calibration/functions.h"

/* The share of M1 - M2 - m below which the functions of the photons fade. */
#define FADING 0.01
/* A factor of the density counts as no less than this, so that its logarithm has a bound. */
#define LEAST_FACTOR 1e-3

/* The greatest degrees of the products P_a(x) P_b(c) of Legendre's polynomials: b, and a + b. */
enum { COSINE_DEGREE = 4, PLOT_DEGREE = 8, SPIN_DEGREE = 4, SMALL_DEGREE = 2 };

static point_spin spin_of(const rest_event *event, vec3 V) {
    const vec3 missing = vec3_add(event->p.nu.p, 1, event->K.momentum.p);
    const double omega = event->K.momentum.t;
    return (point_spin){(float)V.x,
                        (float)V.y,
                        (float)V.z,
                        (float)vec3_dot(V, vec3_direction(event->p.l.p)),
                        (float)vec3_dot(V, vec3_direction(missing)),
                        omega > 0 ? (float)(vec3_dot(V, event->K.momentum.p) / omega) : 0};
}

/* The Coulomb term is pi alpha/beta, with the lepton's speed in the daughter's rest frame. */
static double log_coulomb(const baryrad_decay *decay, const amplitude_momenta *born) {
    const double per_gamma = decay->m * decay->M2 / vec4_dot(born->l, born->p2);
    const double beta = sqrt(fmax(1 - per_gamma * per_gamma, LEAST_FACTOR * LEAST_FACTOR));
    return log1p(BARYRAD_PI * BARYRAD_ALPHA * (1 / beta - 1));
}

static const double axial_factors[POINT_VARIANTS] = {0.5, 2, -1};

/* It is finite even for 0/0, which the plot's corners can give. */
static float log_factor(double value, double unit) {
    return logf((float)(fmax(value / unit, 0) + LEAST_FACTOR));
}

event_point point_of(const calibration_target *target, const rest_event *event) {
    const baryrad_decay *decay = &target->card->card.decay;
    const amplitude_momenta born = rest_born(decay, event);
    const double omega = event->K.momentum.t, above_m2 = event->v + 2 * event->X_nu;
    const born_terms A0 = target_born(target, event, &born);
    event_point point = {
        .at = {[POINT_X] = (float)(2 * event->p.p2.p.z / target->greatest_p2 - 1),
               [POINT_C] = (float)event->c,
               [POINT_U] = (float)(event->v / above_m2),
               [POINT_Z] = (float)(event->K_nu / event->X_nu),
               [POINT_Y] = (float)(omega / (omega + event->p.l.t)),
               [POINT_T] =
                   (float)((event->K.mass_squared + 2 * event->K_nu) / (above_m2 + decay->m * decay->m)),
               [POINT_S] = (float)(omega / (omega + FADING * decay->release))},
        .log_coulomb = decay->w_N ? (float)log_coulomb(decay, &born) : 0,
        .log_born = log_factor(born_with(A0.plain, 1), target->born_scale),
    };
    const bool has_spin = rest_has_spin(event);
    if (has_spin)
        point.log_spin = log_factor(born_with(A0.with_spins, 1), born_with(A0.plain, 1));
    for (int i = 0; i < POINT_VARIANTS; i++) {
        const double plain = born_with(A0.plain, axial_factors[i]);
        point.other_born[i] = log_factor(plain, target->born_scale);
        point.other_spin[i] = has_spin ? log_factor(born_with(A0.with_spins, axial_factors[i]), plain) : 0;
    }
    if (vec3_dot(event->P, event->P) > 0)
        point.spin[POINT_PARENT] = spin_of(event, event->P);
    if (event->alpha != 0)
        point.spin[POINT_DAUGHTER] = spin_of(event, vec3_scale(event->alpha, event->n));
    if (rest_tau_decays(event))
        point.spin[POINT_LEPTON] = spin_of(event, event->L);
    return point;
}

typedef struct {
    double of_x[PLOT_DEGREE + 1], of_c[COSINE_DEGREE + 1];
    double sine; /* that goes with c */
} plot_polynomials;

static inline void legendre(double x, int degree, double *P) {
    P[0] = 1;
    P[1] = x;
#pragma GCC unroll 8
    for (int n = 2; n <= degree; n++)
        P[n] = (2 - 1.0 / n) * x * P[n - 1] - (1 - 1.0 / n) * P[n - 2];
}

/* The kinds of function. Those of one kind and one degree a + b form a group. */
typedef enum {
    PLOT,
    COULOMB,
    BORN,
    OTHER_BORN,
    ONE_SPIN,
    SPIN_SQUARED,
    SPIN_ALONG,
    BOTH_SPINS,
    SPIN_FACTOR,
    OTHER_SPIN_FACTOR,
    PHOTONS,
    PHOTONS_AND_SPIN,
    KINDS
} function_kind;
_Static_assert(KINDS *(PLOT_DEGREE + 1) == FUNCTIONS_GROUPS, "each kind has a group for each degree");

typedef struct {
    plot_polynomials P;
    double *phi;
    int *groups; /* may be NULL */
    size_t count;
} function_list;

/* Adds factor P_a P_b for a + b up to the degree. */
static inline void put_times(function_list *list, function_kind kind, int degree, double factor) {
    size_t count = list->count;
#pragma GCC unroll 5
    for (int b = 0; b <= COSINE_DEGREE && b <= degree; b++)
#pragma GCC unroll 9
        for (int a = 0; a + b <= degree; a++) {
            if (list->groups)
                list->groups[count] = (int)kind * (PLOT_DEGREE + 1) + a + b;
            list->phi[count++] = factor * list->P.of_c[b] * list->P.of_x[a];
        }
    list->count = count;
}

/* The density is linear in V, but its logarithm is not. A component along x comes with the sine. */
static void put_spin(function_list *list, const point_spin *V) {
    const double along = V->z, across = V->x * list->P.sine;
    put_times(list, ONE_SPIN, SPIN_DEGREE, along);
    put_times(list, ONE_SPIN, SPIN_DEGREE, across);
    put_times(list, SPIN_SQUARED, SMALL_DEGREE, along * along);
    put_times(list, SPIN_SQUARED, SMALL_DEGREE, along * across);
    put_times(list, SPIN_SQUARED, SMALL_DEGREE, across * across);
    put_times(list, SPIN_ALONG, 0, V->lepton);
    put_times(list, SPIN_ALONG, 0, V->missing);
}

static void put_both_spins(function_list *list, const point_spin *A, const point_spin *B) {
    const double xx = A->x * B->x, yy = A->y * B->y, sine = list->P.sine;
    put_times(list, BOTH_SPINS, SMALL_DEGREE, A->z * B->z);
    put_times(list, BOTH_SPINS, SMALL_DEGREE, A->x * B->z * sine);
    put_times(list, BOTH_SPINS, SMALL_DEGREE, A->z * B->x * sine);
    put_times(list, BOTH_SPINS, SMALL_DEGREE, xx + yy);
    put_times(list, BOTH_SPINS, SMALL_DEGREE, (xx - yy) * sine * sine);
}

static void put_photons(function_list *list, function_set set, const event_point *point) {
    const double u = point->at[POINT_U], z = point->at[POINT_Z], y = point->at[POINT_Y],
                 t = point->at[POINT_T];
    const double s = point->at[POINT_S], root_u = sqrt(u), root_t = sqrt(t);
    const double shapes[] = {z,          z * z, z * z * z,      root_u, u,          u * u,
                             z * root_u, z * u, z * z * root_u, y,      y * y,      y * root_u,
                             y * z,      y * u, root_t,         t,      t * root_t, root_t * root_u};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        put_times(list, PHOTONS, SMALL_DEGREE, s * shapes[i]);
    for (int whose = 0; whose < POINT_SPINS; whose++) {
        const point_spin *V = &point->spin[whose];
        const double components[] = {V->z, V->x * list->P.sine, V->photons};
        for (int i = 0; set.has[whose] && i < 3; i++) {
            put_times(list, PHOTONS_AND_SPIN, 0, s * components[i]);
            put_times(list, PHOTONS_AND_SPIN, 0, s * components[i] * z);
            put_times(list, PHOTONS_AND_SPIN, 0, s * components[i] * root_u);
        }
    }
}

static size_t put_all(function_set set, const event_point *point, double *phi, int *groups) {
    const double c = point->at[POINT_C];
    function_list list = {.P.sine = sqrt((1 - c) * (1 + c)), .phi = phi, .groups = groups};
    legendre(point->at[POINT_X], PLOT_DEGREE, list.P.of_x);
    legendre(c, COSINE_DEGREE, list.P.of_c);

    put_times(&list, PLOT, PLOT_DEGREE, 1);
    put_times(&list, COULOMB, 0, point->log_coulomb);
    put_times(&list, BORN, 0, point->log_born);
    for (int i = 0; i < POINT_VARIANTS; i++)
        put_times(&list, OTHER_BORN, 0, point->other_born[i]);
    for (int whose = 0; whose < POINT_SPINS; whose++)
        if (set.has[whose])
            put_spin(&list, &point->spin[whose]);
    for (int second = 1; second < POINT_SPINS; second++)
        for (int first = 0; first < second; first++)
            if (set.has[first] && set.has[second])
                put_both_spins(&list, &point->spin[first], &point->spin[second]);
    if (set.has[POINT_PARENT] || set.has[POINT_DAUGHTER] || set.has[POINT_LEPTON]) {
        put_times(&list, SPIN_FACTOR, 1, point->log_spin);
        for (int i = 0; i < POINT_VARIANTS; i++)
            put_times(&list, OTHER_SPIN_FACTOR, 0, point->other_spin[i]);
    }
    if (point->at[POINT_S] > 0)
        put_photons(&list, set, point);
    return list.count;
}

size_t functions_at(function_set set, const event_point *point, double phi[FUNCTIONS_MOST]) {
    return put_all(set, point, phi, NULL);
}

size_t functions_list(function_set set, int groups[FUNCTIONS_MOST]) {
    double phi[FUNCTIONS_MOST];
    return put_all(set, &(event_point){.at[POINT_S] = 1}, phi, groups);
}

double functions_dot(const double *theta, const double *phi, size_t count) {
    enum { LANES = 8 };
    double lane[LANES] = {0}, sum = 0;
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        for (size_t j = 0; j < LANES; j++)
            lane[j] += theta[i + j] * phi[i + j];
    for (; i < count; i++)
        sum += theta[i] * phi[i];
    for (size_t j = 0; j < LANES; j++)
        sum += lane[j];
    return sum;
}
