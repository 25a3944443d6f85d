/* By the quarks' equations of motion,
 *
 *     fS = f0 (M1 - M2)/(m_Q - m_q)        gP = g0 (M1 + M2)/(m_Q + m_q)
 */
#include "models/scalar_tensor.h"

#include "models/check.h"

#include <math.h>
#include <string.h>

/* Between the u and the d quark, electromagnetism gives as much of M1 - M2 as their masses do, and the first
 * relation fails. No other two quarks are closer than this, in GeV. */
#define LEAST_QUARK_SPLITTING 0.02

enum { N = BARYRAD_FORM_FACTORS, FS = 0, GP = 1, F0 = 2, G0 = 5, F3 = 2, G3 = 5 };
/* The values of q2 for one call of a model. */
enum { BLOCK = 256 };

/* In the standard basis, f3 and g3 are 0 when they are left out. */
static bool has_f0_and_g0(const baryrad_model *model, const baryrad_decay *decay) {
    if (model->basis != BARYRAD_STANDARD || model->is_complete)
        return true;
    double f[N];
    baryrad_model_eval(model, (baryrad_least_q2(decay) + baryrad_greatest_q2(decay)) / 2, f);
    return f[F3] != 0 || f[G3] != 0;
}

static bool check_quark_masses(const double m[2], const baryrad_decay *decay, baryrad_failure why) {
    return (m[0] == 0 && m[1] == 0) || (m[0] > 0 && m[0] < decay->M1 && m[1] >= 0 && m[1] < decay->M1) ||
           baryrad_refuse(why, "the quarks' masses are %g and %g: give them in GeV, or leave both at 0", m[0],
                          m[1]);
}

bool scalar_tensor_open(scalar_tensor_source *source, const baryrad_model *model, const baryrad_decay *decay,
                        const double quark_masses[2], baryrad_failure why) {
    const double m_Q = quark_masses[0], m_q = quark_masses[1];
    *source = (scalar_tensor_source){.model = model, .decay = decay, .basis = BARYRAD_SCALAR_TENSOR};
    for (const baryrad_model *more = model->scalar_tensor; more; more = more->scalar_tensor) {
        source->parts |= more->parts;
        if (more->parts & BARYRAD_HAS_TENSOR)
            source->basis = more->basis;
    }
    if (m_Q > 0 && has_f0_and_g0(model, decay)) {
        if (!(source->parts & BARYRAD_HAS_FS) && fabs(m_Q - m_q) > LEAST_QUARK_SPLITTING) {
            source->fS_per_f0 = (decay->M1 - decay->M2) / (m_Q - m_q);
            source->parts |= BARYRAD_HAS_FS;
        }
        if (!(source->parts & BARYRAD_HAS_GP)) {
            source->gP_per_g0 = (decay->M1 + decay->M2) / (m_Q + m_q);
            source->parts |= BARYRAD_HAS_GP;
        }
    }
    return check_quark_masses(quark_masses, decay, why) && baryrad_check_scalar_tensor(model, decay, why);
}

static void add_derived(const scalar_tensor_source *source, double q2, double own[N], double h[N]) {
    const baryrad_basis basis = source->model->basis;
    if (basis != BARYRAD_HELICITY) {
        const baryrad_map to_standard = baryrad_basis_map(source->decay, basis, q2, 0);
        const baryrad_map to_helicity = baryrad_basis_inverse(source->decay, BARYRAD_HELICITY, q2);
        baryrad_map_apply(&to_standard, own, own);
        baryrad_map_apply(&to_helicity, own, own);
    }
    h[FS] += source->fS_per_f0 * own[F0];
    h[GP] += source->gP_per_g0 * own[G0];
}

static bool eval_block(const scalar_tensor_source *source, size_t count, const double *given, double (*h)[N],
                       baryrad_failure why) {
    const baryrad_model *model = source->model;
    const bool derives = source->fS_per_f0 != 0 || source->gP_per_g0 != 0;
    double q2[BLOCK], own[BLOCK][N];
    /* Rounding may put a q^2 just beyond its range, where a user's function need not be defined. */
    for (size_t k = 0; k < count; k++)
        q2[k] = fmin(fmax(given[k], baryrad_least_q2(source->decay)), baryrad_greatest_q2(source->decay));
    memset(h, 0, count * sizeof *h);
    for (const baryrad_model *more = model->scalar_tensor; more; more = more->scalar_tensor) {
        baryrad_model_eval_batch(more, count, q2, own[0]);
        for (size_t k = 0; k < count; k++)
            for (int i = 0; i < N; i++)
                h[k][i] = more->parts & scalar_tensor_part_of(i) ? own[k][i] : h[k][i];
    }
    if (derives)
        baryrad_model_eval_batch(model, count, q2, own[0]);
    for (size_t k = 0; k < count; k++) {

        if (derives)
            add_derived(source, q2[k], own[k], h[k]);
        if (!baryrad_check_values(source->basis, q2[k], h[k], why))
            return false;
    }
    return true;
}

bool scalar_tensor_eval(const scalar_tensor_source *source, size_t count, const double *q2, double *h,
                        baryrad_failure why) {
    for (size_t first = 0; first < count; first += BLOCK)
        if (!eval_block(source, count - first < BLOCK ? count - first : BLOCK, q2 + first,
                        (double(*)[N])h + first, why))
            return false;
    return true;
}

int scalar_tensor_take(const double given[BARYRAD_ALL_FORM_FACTORS], double f[BARYRAD_ALL_FORM_FACTORS]) {
    int parts = BARYRAD_HAS_FS | BARYRAD_HAS_GP | BARYRAD_HAS_TENSOR;
    for (int i = 0; i < N; i++)
        if (isnan(given[N + i]))
            parts &= ~(int)scalar_tensor_part_of(i);
    memcpy(f, given, N * sizeof *f);
    for (int i = 0; i < N; i++)
        f[N + i] = parts & scalar_tensor_part_of(i) ? given[N + i] : 0;
    return parts;
}

static bool refuse_lacking(baryrad_coupling coupling, const char *what, const char *example,
                           baryrad_failure why) {
    return baryrad_fail(
        why, BARYRAD_BAD_FORM_FACTORS,
        "the coupling %s needs %s, which these form factors lack: add %s to their list or their "
        "dict, or after a model's name, as in default:%s. A file may have them too: see "
        "docs/couplings.md",
        baryrad_coupling_name(coupling), what, example, example);
}

bool scalar_tensor_check_couplings(const baryrad_couplings *couplings, int parts, baryrad_failure why) {
    for (baryrad_coupling i = 0; i < BARYRAD_COUPLINGS; i++) {
        const double *value = couplings->value[i];
        const bool is_scalar = i == BARYRAD_CSL || i == BARYRAD_CSR;
        if (!isfinite(value[0]) || !isfinite(value[1]))
            return baryrad_refuse(why, "the coupling %s is %g%+gj: give a finite one",
                                  baryrad_coupling_name(i), value[0], value[1]);
        if (!baryrad_has_coupling(couplings, i))
            continue;
        if (is_scalar && !(parts & (BARYRAD_HAS_FS | BARYRAD_HAS_GP)))
            return refuse_lacking(i, "the scalar and the pseudoscalar form factor", "fS=VALUE,gP=VALUE", why);
        if (is_scalar && !(parts & BARYRAD_HAS_FS))
            return refuse_lacking(i, "the scalar form factor", "fS=VALUE", why);
        if (is_scalar && !(parts & BARYRAD_HAS_GP))
            return refuse_lacking(i, "the pseudoscalar form factor", "gP=VALUE", why);
        if (i == BARYRAD_CT && !(parts & BARYRAD_HAS_TENSOR))
            return refuse_lacking(i, "the tensor form factors t1 to t4", "t1=VALUE", why);
    }
    return true;
}
