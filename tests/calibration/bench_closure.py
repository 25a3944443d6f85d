"""The figures of docs/calibration.md. It needs PHOTOS_PREFIX, and takes about 20 minutes on one core.

usage: bench_closure.py [EVENTS]

It leaves each closure's plot in the working folder. docs/images/closure.png is "Lambda_b same.png".
"""

import multiprocessing
import resource
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

import baryrad
from baryrad import plot
from support import foreign, photos

TRUTH = {"g1": 1.1, "f2": 0.8}


def close(title, case, unselected, independent):
    values, calibrations = foreign.variables(independent), {}
    for name, form_factors in (("same", case.own), ("other", case.other)):
        start = time.process_time()
        calibrations[name] = baryrad.calibrate(unselected, form_factors, progress=False)
        seconds = time.process_time() - start
        plot.calibration(calibrations[name]).savefig(f"{title} {name}.png", dpi=100)
        weight = calibrations[name](independent)
        ours = foreign.Comparison(photos.our_events(case, form_factors, 3 * len(independent), 3))
        before, after = ours.chi2(values, independent.weight), ours.chi2(values, weight)
        print(f"  {name} form factors, in {seconds:.0f} s:", end=" ")
        print(f"effective size {foreign.effective_share(weight):.2%}, greatest weight {weight.max():.1f}")
        print("   ", ", ".join(f"{key} {before[key]:.0f} > {after[key]:.1f}" for key in after))
        for key, (expected, found, error) in ours.asymmetries(values, weight).items():
            plain = 3 * values[key].mean()
            print(f"    asymmetry {key}: {plain:.4f} > {found:.4f}, ours {expected:.4f}, error {error:.4f}")
    return calibrations["same"]


def fit(case, simulated, calibration):
    model = foreign.scaled(case.own, simulated.metadata)
    (data,) = photos.our_events(case, model(**TRUTH), min(len(simulated) // 4, 1_000_000), 4)
    for name, weights in (("as it is", None), ("calibrated", calibration)):
        result = foreign.template_fit(simulated, case.own, data, model, weights)
        found = ", ".join(f"{key} {result.values[key]:.4f} +- {result.errors[key]:.4f}" for key in TRUTH)
        print(f"  templates {name}, for {TRUTH}: {found}, chi2/ndf {result.fmin.reduced_chi2:.2f}")


def peak_memory(count, in_parts):
    """In GB, of a process that holds that many events with their coefficients, or gets them in parts."""
    case = photos.cases()["Lambda_c"]
    generator = baryrad.Generator(case.decay, case.own)
    if in_parts:
        events = generator.chunks(count, seed=1, size=100_000, threads=1)
    else:
        momenta = foreign.momenta_of(generator.generate(count, seed=1, threads=1))
        events = baryrad.Events.from_momenta(case.decay, **momenta)
    baryrad.calibrate(events, case.other, progress=False)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9


def main(count):
    # A process inherits the peak of the one that starts it, so these start while this one is small.
    pools = [multiprocessing.get_context("spawn").Pool(1) for _ in range(3)]
    with tempfile.TemporaryDirectory() as folder:
        driver = photos.Photos(folder)
        for name, case in photos.cases().items():
            print(name, flush=True)
            unselected, independent = (driver.events(case, count, seed) for seed in (1, 2))
            calibration = close(name, case, unselected, independent)
            if not case.spins:
                fit(case, independent, calibration)
    for pool, (size, in_parts) in zip(
        pools, ((count, False), (count, True), (10 * count, True)), strict=True
    ):
        with pool:
            peak = pool.apply(peak_memory, (size, in_parts))
        print(f"{size} events {'in parts' if in_parts else 'at once'}: {peak:.2f} GB", flush=True)


if __name__ == "__main__":
    if not photos.INSTALLED:
        sys.exit("bench_closure.py: set PHOTOS_PREFIX to an installation of PHOTOS")
    main(int(float(sys.argv[1])) if sys.argv[1:] else 2_000_000)
