"""Generated from the C headers, do not edit:

python3 scripts/generate/python_ffi.py > src/bindings/python/baryrad/_ffi.py
"""

# fmt: off
# ruff: noqa: E501
import ctypes
from typing import Any

from baryrad._core.structs import Pointer, Struct

BARYRAD_FORM_FACTORS = 6
BARYRAD_PAIRS = 21
BARYRAD_COMPONENTS = 12
BARYRAD_MAX_Q2_NODES = 16
BARYRAD_COUPLINGS = 5
BARYRAD_COUPLINGS_TEXT_SIZE = 1024
BARYRAD_ALL_FORM_FACTORS = 12
BARYRAD_COUPLING_PAIRS = 25
BARYRAD_SAMPLE_MAX_NODES = 32
BARYRAD_SAMPLE_MAX_BREAKS = 31
BARYRAD_SAMPLE_MAX_FLOATING = 7
BARYRAD_LEAST_EFFECTIVE_SHARE = 0.1
BARYRAD_DEFAULT_SOFT_CUT = 1e-4
BARYRAD_LEAST_SOFT_CUT = 1e-6
BARYRAD_GREATEST_SOFT_CUT = 0.02
BARYRAD_NODES_TEXT_SIZE = 65536
BARYRAD_MAX_PHOTONS = 16
BARYRAD_DEFAULT_CUT_POINTS = 1000000
BARYRAD_LEAST_CUT_POINTS = 100
BARYRAD_CLOSURE_BINS = 20
BARYRAD_CALIBRATION_REPORT_SIZE = 4096
BARYRAD_SCALAR_TENSOR_NAMES = 10
PREDICTION_NODES = 48
PREDICTION_WARNING_SIZE = 512
CARD_TEXT_SIZE = 2048
BARYRAD_THREE_BODY = 0
BARYRAD_FOUR_BODY = 1
BARYRAD_OUTSIDE = 2
BARYRAD_OK = 0
BARYRAD_FAILED = 1
BARYRAD_BAD_INPUT = 2
BARYRAD_NO_MEMORY = 3
BARYRAD_BAD_FILE = 4
BARYRAD_TOO_NEW = 5
BARYRAD_BAD_FORM_FACTORS = 6
BARYRAD_PARTIAL_FORM_FACTORS = 7
BARYRAD_BROKEN_CONSTRAINT = 8
BARYRAD_WRONG_UNITS = 9
BARYRAD_BAD_EVENTS = 10
BARYRAD_NO_LIKELIHOOD = 11
BARYRAD_MISMATCH = 12
BARYRAD_STOPPED = 13
BARYRAD_SOUND = 0
BARYRAD_DOUBTFUL = 1
BARYRAD_WRONG = 2
BARYRAD_COULOMB_ORDER_1 = 0
BARYRAD_COULOMB_SOMMERFELD = 1
BARYRAD_COULOMB_FERMI = 2
class baryrad_density(Struct):
    _fields_ = (
        ("born", ctypes.c_double),
        ("correction", ctypes.c_double),
        ("coulomb", ctypes.c_double),
        ("weight", ctypes.c_double),
    )
BARYRAD_00 = 0
BARYRAD_X0 = 1
BARYRAD_Z0 = 2
BARYRAD_0X = 3
BARYRAD_0Z = 4
BARYRAD_XX = 5
BARYRAD_XZ = 6
BARYRAD_ZX = 7
BARYRAD_ZZ = 8
BARYRAD_YY = 9
BARYRAD_L0 = 10
BARYRAD_N0 = 11
BARYRAD_SPIN_NONE = 0
BARYRAD_SPIN_PARENT = 1
BARYRAD_SPIN_DAUGHTER = 2
BARYRAD_SPIN_BOTH = 3
BARYRAD_STANDARD = 0
BARYRAD_HELICITY = 1
BARYRAD_EVTGEN = 2
BARYRAD_SCALAR_TENSOR = 16
BARYRAD_SCALAR_TENSOR_HELICITY = 17
BARYRAD_COVERED_REGIONS = 0
BARYRAD_THREE_BODY_ONLY = 1
BARYRAD_FOUR_BODY_ONLY = 2
BARYRAD_BOTH_REGIONS = 3
class baryrad_bin(Struct):
    _fields_ = (
        ("delta", ctypes.c_double * 2),
        ("sigma", ctypes.c_double * 2),
        ("q2", ctypes.c_double * 2),
    )
class baryrad_parts(Struct):
    _fields_ = (
        ("born", ctypes.c_double),
        ("three_body", ctypes.c_double),
        ("four_body", ctypes.c_double),
        ("coulomb", ctypes.c_double),
        ("correction", ctypes.c_double),
        ("total", ctypes.c_double),
    )
BARYRAD_LEPTON_ENERGY = 0
BARYRAD_DAUGHTER_ENERGY = 1
BARYRAD_Q2 = 2
BARYRAD_LEPTON_KINETIC_ENERGY = 3
BARYRAD_DAUGHTER_KINETIC_ENERGY = 4
BARYRAD_CVL = 0
BARYRAD_CVR = 1
BARYRAD_CSL = 2
BARYRAD_CSR = 3
BARYRAD_CT = 4
class baryrad_couplings(Struct):
    _fields_ = (
        ("value", ctypes.c_double * 2 * BARYRAD_COUPLINGS),
    )
BARYRAD_HAS_FS = 1
BARYRAD_HAS_GP = 2
BARYRAD_HAS_TENSOR = 4
class baryrad_form_factors(Struct):
    _fields_ = (
        ("basis", ctypes.c_int),
        ("h", ctypes.c_void_p),
        ("stride", ctypes.c_size_t),
    )
class baryrad_spin_matrix(Struct):
    _fields_ = (
        ("born", ctypes.c_double * 4 * 4),
        ("correction", ctypes.c_double * 4 * 4),
    )
class baryrad_spin_events(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("count", ctypes.c_size_t),
        ("parent", ctypes.c_void_p),
        ("daughter", ctypes.c_void_p),
        ("lepton", ctypes.c_void_p),
        ("polarization", ctypes.c_void_p),
        ("polarization_stride", ctypes.c_size_t),
        ("frame", ctypes.c_void_p),
        ("frame_stride", ctypes.c_size_t),
        ("product", ctypes.c_void_p),
        ("alpha", ctypes.c_void_p),
        ("alpha_stride", ctypes.c_size_t),
        ("product_mass", ctypes.c_double),
        ("antibaryon", ctypes.c_void_p),
        ("antibaryon_stride", ctypes.c_size_t),
    )
BARYRAD_BY_DELTA = 0
BARYRAD_BY_SIGMA = 1
BARYRAD_BY_Q2 = 2
BARYRAD_BY_E = 3
BARYRAD_BY_E2 = 4
BARYRAD_BY_COS_THETA_L = 5
BARYRAD_BY_T = 6
BARYRAD_BY_T2 = 7
class baryrad_bins(Struct):
    _fields_ = (
        ("count", ctypes.c_size_t),
        ("variable_count", ctypes.c_size_t),
        ("variables", ctypes.c_void_p),
        ("limits", ctypes.c_void_p),
    )
BARYRAD_LEPTON_ASYMMETRY = 0
BARYRAD_NEUTRINO_ASYMMETRY = 1
BARYRAD_DAUGHTER_ASYMMETRY = 2
BARYRAD_LEPTON_NEUTRINO_CORRELATION = 3
BARYRAD_FORWARD_BACKWARD_ASYMMETRY = 4
BARYRAD_DAUGHTER_POLARIZATION = 5
BARYRAD_TRANSVERSE_POLARIZATION = 6
class baryrad_ratio(Struct):
    _fields_ = (
        ("born", ctypes.c_double),
        ("correction", ctypes.c_double),
        ("total", ctypes.c_double),
    )
class baryrad_sample_events(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("count", ctypes.c_size_t),
        ("weights", ctypes.c_void_p),
        ("floating", ctypes.c_size_t),
        ("delta", ctypes.c_void_p),
        ("sigma", ctypes.c_void_p),
        ("spin", ctypes.c_void_p),
        ("q2", ctypes.c_void_p),
        ("coefficients", ctypes.c_void_p),
    )
class baryrad_work(Struct):
    _fields_ = (
        ("parts", ctypes.c_size_t),
        ("run", ctypes.c_void_p),
        ("job", ctypes.c_void_p),
        ("context", ctypes.c_void_p),
    )
class baryrad_sample_options(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("basis", ctypes.c_int),
        ("coverage", ctypes.c_int),
        ("nodes", ctypes.c_size_t),
        ("break_count", ctypes.c_size_t),
        ("breaks", ctypes.c_void_p),
        ("normalization", ctypes.c_void_p),
        ("refused", ctypes.c_void_p),
        ("every_event", ctypes.c_int),
        ("workers", ctypes.c_void_p),
        ("context", ctypes.c_void_p),
    )
class baryrad_fold_options(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("bin_count", ctypes.c_size_t),
        ("bins", ctypes.c_void_p),
        ("generated_with", ctypes.c_void_p),
        ("generated", ctypes.c_double),
        ("generated_as", ctypes.c_void_p),
        ("workers", ctypes.c_void_p),
        ("context", ctypes.c_void_p),
    )
class baryrad_coupling_events(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("count", ctypes.c_size_t),
        ("weights", ctypes.c_void_p),
        ("coefficients", ctypes.c_void_p),
        ("bins", ctypes.c_void_p),
        ("bin_count", ctypes.c_size_t),
        ("scale_is_known", ctypes.c_size_t),
    )
class baryrad_counts(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("counts", ctypes.c_void_p),
        ("background", ctypes.c_void_p),
        ("shape_count", ctypes.c_size_t),
        ("shapes", ctypes.c_void_p),
        ("shape_variances", ctypes.c_void_p),
        ("exact_templates", ctypes.c_int),
        ("exposure", ctypes.c_double),
    )
class baryrad_term(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("factor", ctypes.c_double),
        ("sample", ctypes.c_void_p),
        ("exposure", ctypes.c_double),
        ("templates", ctypes.c_void_p),
        ("counts", ctypes.c_void_p),
        ("x", ctypes.c_void_p),
        ("jacobian", ctypes.c_void_p),
        ("simulated", ctypes.c_void_p),
        ("folded", ctypes.c_void_p),
    )
BARYRAD_MANY_PHOTONS = 0
BARYRAD_ORDER_1 = 1
BARYRAD_LEPTON_STAYS = 0
BARYRAD_TAU_TO_E = 1
BARYRAD_TAU_TO_MU = 2
BARYRAD_TAU_TO_PI = 3
class baryrad_generator_options(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("basis", ctypes.c_int),
        ("function", ctypes.c_void_p),
        ("context", ctypes.c_void_p),
        ("constants", ctypes.c_double * 6),
        ("order", ctypes.c_int),
        ("soft_cut", ctypes.c_double),
        ("baryon_mass", ctypes.c_double),
        ("meson_mass", ctypes.c_double),
        ("alpha", ctypes.c_double),
        ("coefficients", ctypes.c_int),
        ("correlations", ctypes.c_int),
        ("model", ctypes.c_void_p),
        ("lepton_decay", ctypes.c_int),
        ("reserved", ctypes.c_int),
        ("couplings", baryrad_couplings),
        ("quark_masses", ctypes.c_double * 2),
    )
class baryrad_particles(Struct):
    _fields_ = (
        ("parent_mass", ctypes.c_double),
        ("daughter_mass", ctypes.c_double),
        ("lepton_mass", ctypes.c_double),
        ("parent_anomalous_moment", ctypes.c_double),
        ("daughter_anomalous_moment", ctypes.c_double),
        ("parent_charge", ctypes.c_int),
        ("daughter_charge", ctypes.c_int),
        ("antibaryon", ctypes.c_int),
    )
class baryrad_generator_rates(Struct):
    _fields_ = (
        ("born", ctypes.c_double),
        ("total", ctypes.c_double),
        ("error", ctypes.c_double),
    )
class baryrad_parent(Struct):
    _fields_ = (
        ("momentum", ctypes.c_double * 3),
        ("polarization", ctypes.c_double * 3),
    )
class baryrad_event(Struct):
    _fields_ = (
        ("weight", ctypes.c_double),
        ("q2", ctypes.c_double),
        ("parent", ctypes.c_double * 4),
        ("daughter", ctypes.c_double * 4),
        ("lepton", ctypes.c_double * 4),
        ("neutrino", ctypes.c_double * 4),
        ("baryon", ctypes.c_double * 4),
        ("meson", ctypes.c_double * 4),
        ("photon_count", ctypes.c_int),
        ("photons", ctypes.c_double * 4 * BARYRAD_MAX_PHOTONS),
        ("daughter_polarization", ctypes.c_double * 3),
        ("lepton_polarization", ctypes.c_double * 3),
        ("parent_analyser", ctypes.c_double * 3),
        ("coefficients", ctypes.c_double * 21),
        ("correlations", ctypes.c_double * 4 * 4 * 4),
    )
class baryrad_tally(Struct):
    _fields_ = (
        ("events", ctypes.c_uint64),
        ("trials", ctypes.c_uint64),
        ("above_bound", ctypes.c_uint64),
        ("below_zero", ctypes.c_uint64),
        ("weight_sum", ctypes.c_double),
    )
class baryrad_event_arrays(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("weight", ctypes.c_void_p),
        ("q2", ctypes.c_void_p),
        ("parent", ctypes.c_void_p),
        ("daughter", ctypes.c_void_p),
        ("lepton", ctypes.c_void_p),
        ("neutrino", ctypes.c_void_p),
        ("baryon", ctypes.c_void_p),
        ("meson", ctypes.c_void_p),
        ("photon_count", ctypes.c_void_p),
        ("photons", ctypes.c_void_p),
        ("photon_capacity", ctypes.c_size_t),
        ("daughter_polarization", ctypes.c_void_p),
        ("lepton_polarization", ctypes.c_void_p),
        ("parent_analyser", ctypes.c_void_p),
        ("coefficients", ctypes.c_void_p),
        ("correlations", ctypes.c_void_p),
        ("lepton_product", ctypes.c_void_p),
        ("tau_neutrino", ctypes.c_void_p),
        ("product_neutrino", ctypes.c_void_p),
    )
class baryrad_cuts(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("cone", ctypes.c_double),
        ("veto", ctypes.c_double),
        ("points", ctypes.c_uint64),
        ("first", ctypes.c_uint64),
        ("seed", ctypes.c_uint64),
        ("coulomb", ctypes.c_int),
        ("reserved", ctypes.c_int),
    )
class baryrad_foreign_events(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("count", ctypes.c_size_t),
        ("first", ctypes.c_size_t),
        ("parent", ctypes.c_void_p),
        ("daughter", ctypes.c_void_p),
        ("lepton", ctypes.c_void_p),
        ("neutrino", ctypes.c_void_p),
        ("photons", ctypes.c_void_p),
        ("photon_offsets", ctypes.c_void_p),
        ("weight", ctypes.c_void_p),
        ("antibaryon", ctypes.c_void_p),
        ("polarization", ctypes.c_void_p),
        ("polarization_stride", ctypes.c_size_t),
        ("baryon", ctypes.c_void_p),
        ("alpha", ctypes.c_double),
        ("tau_analyser", ctypes.c_void_p),
    )
class baryrad_hepmc_options(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("polarization", ctypes.c_void_p),
        ("alpha", ctypes.c_void_p),
        ("ignore_seal", ctypes.c_uint64),
        ("lepton_decay", ctypes.c_uint64),
    )
class baryrad_hepmc_batch(Struct):
    _fields_ = (
        ("events", ctypes.c_void_p),
        ("number", ctypes.c_void_p),
        ("meson", ctypes.c_void_p),
        ("without_decay", ctypes.c_uint64),
        ("bytes_read", ctypes.c_uint64),
        ("last", ctypes.c_int),
        ("lepton_product", ctypes.c_void_p),
        ("listing", ctypes.c_uint64),
        ("notes", ctypes.c_char_p),
        ("doubt", ctypes.c_char_p),
    )
class baryrad_calibrator_options(Struct):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("seed", ctypes.c_uint64),
        ("progress", ctypes.c_void_p),
        ("context", ctypes.c_void_p),
    )
class baryrad_closure(Struct):
    _fields_ = (
        ("name", ctypes.c_char_p),
        ("edges", ctypes.c_double * (BARYRAD_CLOSURE_BINS + 1)),
        ("ours", ctypes.c_double * BARYRAD_CLOSURE_BINS),
        ("ours_error", ctypes.c_double * BARYRAD_CLOSURE_BINS),
        ("before", ctypes.c_double * BARYRAD_CLOSURE_BINS),
        ("before_error", ctypes.c_double * BARYRAD_CLOSURE_BINS),
        ("after", ctypes.c_double * BARYRAD_CLOSURE_BINS),
        ("after_error", ctypes.c_double * BARYRAD_CLOSURE_BINS),
        ("chi2_before", ctypes.c_double),
        ("chi2_after", ctypes.c_double),
        ("ndf", ctypes.c_double),
    )
class baryrad_calibration_tally(Struct):
    _fields_ = (
        ("events", ctypes.c_uint64),
        ("with_photons", ctypes.c_uint64),
        ("beyond_range", ctypes.c_uint64),
        ("other_spin", ctypes.c_uint64),
    )
class decay_products(Struct):
    _fields_ = (
        ("mass", ctypes.c_double * 2),
        ("pdg_id", ctypes.c_int * 2),
    )
CHARGED_PRODUCT = 0
TAU_NEUTRINO = CHARGED_PRODUCT + 1
PRODUCT_NEUTRINO = TAU_NEUTRINO + 1
LEPTON_PRODUCTS = PRODUCT_NEUTRINO + 1
class tau_products(Struct):
    _fields_ = (
        ("count", ctypes.c_int),
        ("mass", ctypes.c_double),
        ("pdg_id", ctypes.c_int * LEPTON_PRODUCTS),
    )
class scalar_tensor_choice(Struct):
    _fields_ = (
        ("basis", ctypes.c_int),
        ("parts", ctypes.c_int),
        ("name", ctypes.c_int * BARYRAD_FORM_FACTORS),
    )
class measurement(Struct):
    _fields_ = (
        ("name", ctypes.c_char_p),
        ("source", ctypes.c_char_p),
        ("value", ctypes.c_double),
        ("error", ctypes.c_double),
    )
PREDICTED_RATE = 0
PREDICTED_FRACTION = PREDICTED_RATE + 1
PREDICTED_RATIO = PREDICTED_FRACTION + 1
PREDICTED_CKM = PREDICTED_RATIO + 1
PREDICTED_OBSERVABLE = PREDICTED_CKM + 1
PREDICTED_MEASURED_CORRELATION = (PREDICTED_OBSERVABLE + 7)
PREDICTED_MEASURED_ASYMMETRY = PREDICTED_MEASURED_CORRELATION + 1
PREDICTED_QUANTITIES = PREDICTED_MEASURED_ASYMMETRY + 1
BUDGET_FORM_FACTORS = 0
BUDGET_LATTICE = BUDGET_FORM_FACTORS + 1
BUDGET_CKM = BUDGET_LATTICE + 1
BUDGET_LIFETIME = BUDGET_CKM + 1
BUDGET_MEASURED = BUDGET_LIFETIME + 1
BUDGET_MATCHING = BUDGET_MEASURED + 1
BUDGET_STRUCTURE = BUDGET_MATCHING + 1
BUDGET_HIGHER_ORDERS = BUDGET_STRUCTURE + 1
BUDGET_LINES = BUDGET_HIGHER_ORDERS + 1
class predicted(Struct):
    _fields_ = (
        ("born", ctypes.c_double),
        ("corrected", ctypes.c_double),
        ("error", ctypes.c_double),
        ("budget", ctypes.c_double * BUDGET_LINES),
    )
class prediction_tables(Struct):
    _fields_ = (
        ("table", ctypes.c_void_p),
        ("other", ctypes.c_void_p),
        ("model", ctypes.c_void_p),
        ("ansatz", ctypes.c_void_p),
    )
class prediction(Struct):
    _fields_ = (
        ("ckm", measurement),
        ("lifetime", measurement),
        ("measured", measurement),
        ("long_distance", ctypes.c_double),
        ("short_distance", ctypes.c_double),
        ("ratio_name", ctypes.c_char * 16),
        ("has_lattice_line", ctypes.c_bool),
        ("lattice_systematic", ctypes.c_char_p),
        ("quantities", predicted * PREDICTED_QUANTITIES),
        ("warnings", ctypes.c_char * PREDICTION_WARNING_SIZE * 2),
        ("couplings", baryrad_couplings),
        ("other_couplings", baryrad_couplings),
        ("couplings_note", ctypes.c_char * BARYRAD_COUPLINGS_TEXT_SIZE),
        ("fierz_term", ctypes.c_double),
    )
class baryrad_question(Struct):
    _fields_ = (
        ("ask", ctypes.c_void_p),
        ("q2", ctypes.c_void_p),
        ("h", ctypes.c_void_p),
    )
class event_move(Struct):
    _fields_ = (
        ("source", ctypes.c_void_p),
        ("target", ctypes.c_void_p),
        ("source_couplings", baryrad_couplings),
        ("target_couplings", baryrad_couplings),
        ("factors", ctypes.c_void_p),
        ("coefficients", ctypes.c_void_p),
    )
# Each function's result and arguments.
FUNCTIONS: dict[str, tuple[Any, list[Any]]] = {
    "baryrad_status_of": (ctypes.c_int, [ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_open": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_close": (None, [Pointer]),
    "baryrad_key": (ctypes.c_char_p, [Pointer, ctypes.c_size_t]),
    "baryrad_number": (ctypes.c_double, [Pointer, ctypes.c_char_p]),
    "baryrad_text": (ctypes.c_char_p, [Pointer, ctypes.c_char_p]),
    "baryrad_kernel": (ctypes.c_char_p, [Pointer]),
    "baryrad_version": (ctypes.c_char_p, []),
    "baryrad_pair_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_region_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_coulomb_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_set_coulomb": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_table_coulomb": (ctypes.c_int, [Pointer]),
    "baryrad_coulomb_judge": (ctypes.c_int, [Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_locate": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double]),
    "baryrad_eval": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer]),
    "baryrad_born": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer]),
    "baryrad_coulomb": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer]),
    "baryrad_eval_batch": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer]),
    "baryrad_born_batch": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer]),
    "baryrad_coulomb_batch": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer]),
    "baryrad_contract": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer, Pointer, Pointer]),
    "baryrad_contract_batch": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer]),
    "baryrad_from_energies": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer, Pointer]),
    "baryrad_from_kinetic_energies": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer, Pointer]),
    "baryrad_from_angle": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer, Pointer]),
    "baryrad_from_momenta": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, Pointer, Pointer]),
    "baryrad_momenta_check": (ctypes.c_int, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_kinetic_energies": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, Pointer, Pointer]),
    "baryrad_q2_from_sigma": (ctypes.c_double, [Pointer, ctypes.c_double]),
    "baryrad_sigma_from_q2": (ctypes.c_double, [Pointer, ctypes.c_double]),
    "baryrad_delta_range": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_double, Pointer]),
    "baryrad_sigma_range": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_double, Pointer]),
    "baryrad_extent": (ctypes.c_int, [Pointer, ctypes.c_int, Pointer, Pointer]),
    "baryrad_component_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_spin_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_component_spin": (ctypes.c_int, [ctypes.c_int]),
    "baryrad_antibaryon_sign": (ctypes.c_int, [ctypes.c_int]),
    "baryrad_basis_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_form_factor_name": (ctypes.c_char_p, [ctypes.c_int, ctypes.c_int]),
    "baryrad_to_standard": (None, [Pointer, ctypes.c_int, ctypes.c_double, Pointer, Pointer]),
    "baryrad_from_standard": (None, [Pointer, ctypes.c_int, ctypes.c_double, Pointer, Pointer]),
    "baryrad_to_standard_batch": (None, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, ctypes.c_size_t, Pointer]),
    "baryrad_from_standard_batch": (None, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, ctypes.c_size_t, Pointer]),
    "baryrad_basis_jacobian": (None, [Pointer, ctypes.c_int, ctypes.c_double, Pointer]),
    "baryrad_contract_basis": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_double, ctypes.c_double, Pointer, Pointer, Pointer]),
    "baryrad_contract_basis_batch": (None, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer]),
    "baryrad_table_coverage": (ctypes.c_int, [Pointer]),
    "baryrad_integrate_bins": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_int, ctypes.c_size_t, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_model_constant": (ctypes.c_void_p, [ctypes.c_int, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_model_dipole": (ctypes.c_void_p, [ctypes.c_int, Pointer, ctypes.c_double, ctypes.c_double, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_model_spline": (ctypes.c_void_p, [ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_model_function": (ctypes.c_void_p, [ctypes.c_int, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_model_free": (None, [Pointer]),
    "baryrad_model_eval": (None, [Pointer, ctypes.c_double, Pointer]),
    "baryrad_model_eval_batch": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer]),
    "baryrad_model_basis": (ctypes.c_int, [Pointer]),
    "baryrad_check_model": (ctypes.c_int, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_rate": (ctypes.c_int, [Pointer, Pointer, ctypes.c_int, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_variable_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_variable_range": (None, [Pointer, ctypes.c_int, Pointer]),
    "baryrad_energies_judge": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_spectrum": (ctypes.c_int, [Pointer, Pointer, ctypes.c_int, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_coupling_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_couplings_parse": (ctypes.c_int, [ctypes.c_char_p, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_couplings_format": (None, [Pointer, ctypes.c_char_p]),
    "baryrad_couplings_read": (ctypes.c_int, [ctypes.c_char_p, Pointer, Pointer, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_model_set_scalar_tensor": (ctypes.c_int, [Pointer, Pointer, ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_quark_masses": (ctypes.c_int, [ctypes.c_int, ctypes.c_int, Pointer]),
    "baryrad_card_scalar_tensor": (ctypes.c_int, [Pointer, Pointer, ctypes.c_size_t, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_card_matrix_element": (ctypes.c_int, [Pointer, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_open_spin": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_table_spin": (ctypes.c_int, [Pointer]),
    "baryrad_check_component": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_eval_component": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_double, ctypes.c_double, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_eval_component_batch": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_contract_component": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, baryrad_form_factors, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_contract_matrix": (ctypes.c_int, [Pointer, ctypes.c_size_t, Pointer, Pointer, baryrad_form_factors, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_contract_events": (ctypes.c_int, [Pointer, Pointer, baryrad_form_factors, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_eval_events": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_contract_event_matrix": (ctypes.c_int, [Pointer, Pointer, baryrad_form_factors, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_rate_component": (ctypes.c_int, [Pointer, ctypes.c_int, Pointer, ctypes.c_int, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_spectrum_component": (ctypes.c_int, [Pointer, ctypes.c_int, Pointer, ctypes.c_int, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_bin_variable_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_integrate_component": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_int, ctypes.c_int, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_observable_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_observable_spin": (ctypes.c_int, [ctypes.c_int]),
    "baryrad_observe": (ctypes.c_int, [Pointer, ctypes.c_int, Pointer, ctypes.c_int, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_observe_spectrum": (ctypes.c_int, [Pointer, ctypes.c_int, Pointer, ctypes.c_int, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_integrate_observable": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_int, ctypes.c_int, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_prepare": (ctypes.c_void_p, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_free": (None, [Pointer]),
    "baryrad_sample_q2": (ctypes.c_void_p, [Pointer, Pointer]),
    "baryrad_sample_parameters": (ctypes.c_size_t, [Pointer]),
    "baryrad_sample_take_model": (ctypes.c_int, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_judge": (ctypes.c_int, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_kernel": (ctypes.c_char_p, [Pointer]),
    "baryrad_sample_nll": (ctypes.c_int, [Pointer, Pointer, ctypes.c_double, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_hessian": (ctypes.c_int, [Pointer, Pointer, ctypes.c_double, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_variance": (ctypes.c_int, [Pointer, Pointer, ctypes.c_double, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_density": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_sums_size": (ctypes.c_size_t, [Pointer]),
    "baryrad_sample_sum": (None, [Pointer, Pointer, ctypes.c_size_t, ctypes.c_size_t, Pointer]),
    "baryrad_sample_finish": (ctypes.c_int, [Pointer, Pointer, ctypes.c_double, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_sample_fold": (ctypes.c_void_p, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_templates_free": (None, [Pointer]),
    "baryrad_templates_take_model": (ctypes.c_int, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_templates_judge": (ctypes.c_int, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_templates_predict": (None, [Pointer, Pointer, Pointer]),
    "baryrad_templates_gradient": (None, [Pointer, Pointer, Pointer, Pointer]),
    "baryrad_coupling_templates": (ctypes.c_void_p, [Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_coupling_templates_size": (ctypes.c_double, [Pointer, Pointer]),
    "baryrad_counts_nll": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_counts_judge": (ctypes.c_int, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_fit_variance": (ctypes.c_int, [ctypes.c_size_t, ctypes.c_size_t, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_fit_covariance": (ctypes.c_int, [ctypes.c_size_t, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_card_open": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_card_parse": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_card_close": (None, [Pointer]),
    "baryrad_card_key": (ctypes.c_char_p, [Pointer, ctypes.c_size_t]),
    "baryrad_card_number": (ctypes.c_double, [Pointer, ctypes.c_char_p]),
    "baryrad_card_text": (ctypes.c_char_p, [Pointer, ctypes.c_char_p]),
    "baryrad_card_note": (ctypes.c_char_p, [Pointer, ctypes.c_size_t]),
    "baryrad_card_eval": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_card_born": (ctypes.c_int, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_ansatz_open": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_double, ctypes.c_double, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_ansatz_parse": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_double, ctypes.c_double, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_ansatz_close": (None, [Pointer]),
    "baryrad_ansatz_text": (ctypes.c_char_p, [Pointer, ctypes.c_char_p]),
    "baryrad_ansatz_note": (ctypes.c_char_p, [Pointer, ctypes.c_size_t]),
    "baryrad_ansatz_basis": (ctypes.c_int, [Pointer]),
    "baryrad_ansatz_size": (ctypes.c_size_t, [Pointer]),
    "baryrad_ansatz_parameter": (ctypes.c_char_p, [Pointer, ctypes.c_size_t]),
    "baryrad_ansatz_values": (ctypes.c_void_p, [Pointer]),
    "baryrad_ansatz_covariance": (ctypes.c_void_p, [Pointer]),
    "baryrad_ansatz_eval": (None, [Pointer, Pointer, ctypes.c_size_t, Pointer, Pointer]),
    "baryrad_ansatz_model": (ctypes.c_void_p, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_ansatz_function": (None, [ctypes.c_double, Pointer, Pointer]),
    "baryrad_generator_open": (ctypes.c_void_p, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_generator_open_particles": (ctypes.c_void_p, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_generator_close": (None, [Pointer]),
    "baryrad_generator_least_photon": (ctypes.c_double, [Pointer]),
    "baryrad_generator_warning": (ctypes.c_char_p, [Pointer]),
    "baryrad_generator_nodes": (None, [Pointer, ctypes.c_char_p]),
    "baryrad_generator_scalar_tensor_nodes": (None, [Pointer, ctypes.c_char_p]),
    "baryrad_generator_integrate": (baryrad_generator_rates, [Pointer, ctypes.c_double]),
    "baryrad_generate": (ctypes.c_int, [Pointer, ctypes.c_uint64, ctypes.c_uint64, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_generate_with": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_generate_batch": (ctypes.c_int, [Pointer, ctypes.c_uint64, ctypes.c_uint64, ctypes.c_size_t, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_polarization_from_matrix": (ctypes.c_int, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_polarization_to_matrix": (None, [Pointer, Pointer]),
    "baryrad_card_radiative": (ctypes.c_int, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_cuts_rate_model": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_cuts_rate": (ctypes.c_int, [Pointer, Pointer, ctypes.c_int, Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_cuts_bins": (ctypes.c_int, [Pointer, Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_foreign_check": (ctypes.c_int, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_foreign_coefficients": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_foreign_coupling_coefficients": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_hepmc_open": (ctypes.c_void_p, [ctypes.c_char_p, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_hepmc_close": (None, [Pointer]),
    "baryrad_hepmc_read": (ctypes.c_void_p, [Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_calibrator_open": (ctypes.c_void_p, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_calibrator_close": (None, [Pointer]),
    "baryrad_calibrator_add": (ctypes.c_int, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_calibrator_fit": (ctypes.c_void_p, [Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_calibration_file": (ctypes.c_char_p, [Pointer]),
    "baryrad_calibration_open": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_calibration_parse": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_size_t, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_calibration_close": (None, [Pointer]),
    "baryrad_calibration_card": (ctypes.c_void_p, [Pointer]),
    "baryrad_calibration_model": (ctypes.c_void_p, [Pointer]),
    "baryrad_calibration_number": (ctypes.c_double, [Pointer, ctypes.c_char_p]),
    "baryrad_calibration_closure": (ctypes.c_void_p, [Pointer, ctypes.c_size_t]),
    "baryrad_calibration_report": (None, [Pointer, ctypes.c_char_p]),
    "baryrad_calibration_weights": (ctypes.c_int, [Pointer, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_calibration_check": (ctypes.c_int, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_scalar_tensor_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_scalar_tensor_choose": (ctypes.c_int, [Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_prediction_angle": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_prediction_quantity": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_prediction_line": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_prediction_begin": (ctypes.c_int, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_prediction_couplings": (ctypes.c_int, [Pointer, ctypes.c_char_p, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_prediction_card": (ctypes.c_int, [Pointer, ctypes.c_bool, ctypes.c_int, ctypes.c_size_t, ctypes.c_char_p]),
    "baryrad_prediction_finish": (ctypes.c_int, [Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_locate": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer]),
    "baryrad_loop_conversion": (None, [Pointer, Pointer, ctypes.c_size_t, Pointer, Pointer]),
    "baryrad_loop_placement": (None, [Pointer, Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer]),
    "baryrad_loop_momenta": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, Pointer]),
    "baryrad_loop_range": (None, [Pointer, Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer]),
    "baryrad_loop_jacobian": (None, [Pointer, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer]),
    "baryrad_loop_change_basis": (None, [ctypes.c_double, ctypes.c_double, ctypes.c_int, ctypes.c_int, ctypes.c_size_t, Pointer, Pointer, ctypes.c_size_t, Pointer]),
    "baryrad_loop_pair_sums": (None, [ctypes.c_size_t, Pointer, Pointer, ctypes.c_size_t, Pointer]),
    "baryrad_loop_to_rest": (None, [ctypes.c_size_t, Pointer, ctypes.c_double, Pointer, ctypes.c_double, Pointer]),
    "baryrad_loop_function": (ctypes.c_void_p, [ctypes.c_int, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_hash": (ctypes.c_uint64, [Pointer, ctypes.c_size_t]),
    "baryrad_loop_check_events": (ctypes.c_int, [ctypes.c_int, ctypes.c_char_p, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_curve": (ctypes.c_int, [ctypes.c_size_t, Pointer, ctypes.c_size_t, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_check_model": (ctypes.c_int, [Pointer, ctypes.c_double, ctypes.c_double, ctypes.c_double, ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_products": (ctypes.c_int, [Pointer, ctypes.c_char_p, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_card": (ctypes.c_void_p, [ctypes.c_char_p, ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_is_name": (ctypes.c_int, [ctypes.c_char_p]),
    "baryrad_loop_open_bytes": (ctypes.c_void_p, [Pointer, ctypes.c_size_t, ctypes.c_int, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_angles": (None, [Pointer, ctypes.c_size_t, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer, Pointer]),
    "baryrad_loop_reweight": (ctypes.c_int, [Pointer, ctypes.c_size_t, ctypes.c_size_t, Pointer, Pointer, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_coupling_products": (None, [Pointer, Pointer]),
    "baryrad_loop_lepton_decay": (ctypes.c_int, [ctypes.c_char_p, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_lepton_decay_name": (ctypes.c_char_p, [ctypes.c_int]),
    "baryrad_loop_lepton_products": (ctypes.c_int, [Pointer, ctypes.c_int, Pointer, ctypes.c_char_p, ctypes.c_size_t]),
    "baryrad_loop_meson_word": (ctypes.c_char_p, [Pointer]),
}
