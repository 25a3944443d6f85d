"""The manual's whole fit of a million events against release 1.0.0's: bench_fit.py [PACKAGES]

PACKAGES is the folder that holds release 1.0.0's package `baryrad`. Without it, that release's fit runs on
today's package. Each fit has a process of its own, and its CPU time counts from opening the table to the
minimum. The status is 1 if the gain is below the limit.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import baryrad
import numpy as np
from timing import DECAY

CARD = Path(__file__).resolve().parents[2] / "lattices" / "Xi0_Sigma+_e.ini"
LIMIT = 15
PROGRAM = """
import time, baryrad, iminuit, numpy as np

def model(g1, f2):
    return baryrad.Model.dipole({{"f1": 1, "f2": f2, "g1": g1}}, vector_mass=0.97, axial_mass=1.25)

baryrad.build("card.ini", "table.h5")
delta, sigma = np.load("events.npy")
start = time.process_time()
table = baryrad.Table("table.h5")
{}
print(time.process_time() - start, baryrad.__version__, *fit.values, *fit.errors, fit.nfcn, fit.ngrad)
"""
THEN = """
plot = table.bins()
def cost(g1, f2):
    dipoles = model(g1, f2)
    return -2 * np.log(table.contract(delta, sigma, dipoles).total / plot.predict(dipoles).total).sum()
fit = iminuit.Minuit(cost, g1=1.0, f2=2.0).migrad()
"""
NOW = "fit = baryrad.Cost(table.sample(delta, sigma), model).minuit(g1=1.0, f2=2.0).migrad()"


def run(fit, folder, packages):
    command = [sys.executable, "-c", PROGRAM.format(fit)]
    printed = subprocess.check_output(
        command, cwd=folder, env=os.environ | {"PYTHONPATH": packages}, text=True
    )
    print(printed, end="")
    return float(printed.split()[0])


def main():
    today = os.path.dirname(os.path.dirname(baryrad.__file__))
    truth = baryrad.Model.dipole({"f1": 1, "f2": 2.6, "g1": 1.22}, vector_mass=0.97, axial_mass=1.25)
    events = baryrad.generate(DECAY, truth, 1_000_000, seed=1, order=1)
    with tempfile.TemporaryDirectory() as folder:
        np.save(f"{folder}/events.npy", [events.delta, events.sigma])
        shutil.copy(CARD, f"{folder}/card.ini")
        print("seconds, version, g1 and f2, their errors, calls of the value and of the gradient")
        then = run(THEN, folder, os.path.abspath(sys.argv[1]) if sys.argv[1:] else today)
        gain = then / run(NOW, folder, today)
    print(f"{gain:.1f} times as fast")
    return gain < LIMIT


if __name__ == "__main__":
    sys.exit(main())
